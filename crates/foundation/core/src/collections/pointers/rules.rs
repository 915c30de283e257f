//! How a pointer collection keeps, compares and describes its items.

use super::functions::Functions;
use super::table_callbacks::TableCallbacks;
use crate::collections::enumerator::autoreleased;
use crate::text::NSString;
use ironstep_runtime::prelude::*;
use std::ffi::c_void;
use std::sync::Arc;

/// An item, which only the collection's rules can make sense of. The caller vouches that it fits them.
pub type Raw = *const c_void;

/// An item that a method declares as `id`. It is never messaged or retained unless the rules say that it is an object.
pub type Item<'a> = Option<&'a Object>;

pub fn as_raw(item: Item) -> Raw {
    item.map_or(std::ptr::null(), |object| std::ptr::from_ref(object).cast())
}

pub fn as_item<'a>(raw: Raw) -> Item<'a> {
    // SAFETY: `Object` has no size, so any address but null makes a reference to one.
    unsafe { raw.cast::<Object>().as_ref() }
}

/// CoreFoundation's callbacks for keys and set members; those for values lack `hash`.
#[derive(Clone, Copy, Default)]
#[repr(C)]
pub struct Callbacks {
    pub version: isize,
    pub retain: Option<unsafe extern "C-unwind" fn(Raw, Raw) -> Raw>,
    pub release: Option<unsafe extern "C-unwind" fn(Raw, Raw)>,
    pub copy_description: Option<unsafe extern "C-unwind" fn(Raw) -> Option<Id<NSString>>>,
    pub equal: Option<unsafe extern "C-unwind" fn(Raw, Raw) -> u8>,
    pub hash: Option<unsafe extern "C-unwind" fn(Raw) -> usize>,
}

#[derive(Clone, Copy)]
pub enum Rules {
    Functions(Functions),
    Callbacks(Callbacks),
    Table(TableCallbacks),
}

impl Default for Rules {
    fn default() -> Self {
        Self::Functions(Functions::default())
    }
}

impl Rules {
    pub fn hold(&self, raw: Raw) -> Held {
        let owned = |raw: Raw| Held::Owned(Arc::new(Owned { address: raw.expose_provenance(), rules: *self }));
        match self {
            Self::Functions(functions) => functions.hold(raw, owned),
            Self::Table(callbacks) => {
                if callbacks.retain(raw) {
                    owned(raw)
                } else {
                    Held::Plain(raw)
                }
            }
            Self::Callbacks(callbacks) => {
                // SAFETY: the callback was given for this collection's items.
                let raw = callbacks.retain.map_or(raw, |retain| unsafe { retain(std::ptr::null(), raw) });
                if callbacks.release.is_some() { owned(raw) } else { Held::Plain(raw) }
            }
        }
    }

    pub fn hash(&self, raw: Raw) -> usize {
        match self {
            Self::Functions(functions) => functions.hash(raw),
            Self::Table(callbacks) => callbacks.hash(raw),
            // SAFETY: the callback was given for this collection's items.
            Self::Callbacks(callbacks) => callbacks.hash.map_or(raw.addr(), |hash| unsafe { hash(raw) }),
        }
    }

    pub fn equal(&self, first: Raw, second: Raw) -> bool {
        first == second
            || match self {
                Self::Functions(functions) => functions.equal(first, second),
                Self::Table(callbacks) => callbacks.equal(first, second),
                // SAFETY: the callback was given for this collection's items.
                Self::Callbacks(callbacks) => callbacks.equal.is_some_and(|equal| unsafe { equal(first, second) } != 0),
            }
    }

    pub fn describe(&self, raw: Raw) -> String {
        let text = match self {
            Self::Functions(functions) => functions.describe(raw),
            Self::Table(callbacks) => callbacks.describe(raw),
            Self::Callbacks(callbacks) => {
                // SAFETY: the callback was given for this collection's items.
                callbacks.copy_description.and_then(|copy| unsafe { copy(raw) }).map(|text| text.to_string())
            }
        };
        text.unwrap_or_else(|| format!("<{:#x}>", raw.addr()))
    }

    /// The same rules for another table.
    pub fn serving(self, owner: &Object) -> Self {
        let Self::Table(callbacks) = self else { return self };
        Self::Table(TableCallbacks { table: owner.as_ptr().expose_provenance(), ..callbacks })
    }

    /// Whether null is an item like any other, and not the absence of an object.
    pub fn holds_null(&self) -> bool {
        !matches!(self, Self::Functions(functions) if functions.holds_objects())
    }

    pub fn can_be_key(&self, raw: Raw) -> bool {
        match self {
            Self::Table(callbacks) => callbacks.not_a_key != Some(raw.addr()),
            _ => !raw.is_null() || self.holds_null(),
        }
    }

    pub fn functions(&self) -> Functions {
        if let Self::Functions(functions) = self { *functions } else { Functions::default() }
    }

    /// The item as an object, for a method that needs one.
    pub fn object(&self, method: &str, held: &Held) -> Option<Id<Object>> {
        if !self.functions().holds_objects() {
            crate::collections::errors::invalid(method, "the items are not objects");
        }
        as_item(held.pinned()?.raw()).map(Object::retain)
    }
}

/// An item as a collection keeps it. A clone keeps it valid while a callback runs.
#[derive(Clone)]
pub enum Held {
    Plain(Raw),
    Strong(Id<Object>),
    Weak(Arc<AnyThread<Weak<Object>>>),
    Owned(Arc<Owned>),
}

/// An item that a callback must let go of.
pub struct Owned {
    address: usize,
    rules: Rules,
}

impl Drop for Owned {
    fn drop(&mut self) {
        let raw = std::ptr::with_exposed_provenance(self.address);
        match self.rules {
            Rules::Functions(functions) => functions.relinquish(raw),
            Rules::Table(callbacks) => callbacks.release(raw),
            Rules::Callbacks(callbacks) => {
                // SAFETY: the callback was given for this collection's items.
                callbacks.release.map_or((), |release| unsafe { release(std::ptr::null(), raw) })
            }
        }
    }
}

impl Held {
    pub const NULL: Self = Self::Plain(std::ptr::null());

    /// A form that is not weak; `None` if the object has gone.
    pub fn pinned(&self) -> Option<Self> {
        if let Self::Weak(weak) = self { weak.0.load().map(Self::Strong) } else { Some(self.clone()) }
    }

    /// The item, if it is not weak; otherwise an address that only identifies the entry.
    pub fn raw(&self) -> Raw {
        match self {
            Self::Plain(raw) => *raw,
            Self::Strong(object) => as_raw(Some(object)),
            Self::Weak(weak) => Arc::as_ptr(weak).cast(),
            Self::Owned(owned) => std::ptr::with_exposed_provenance(owned.address),
        }
    }

    /// The item for a caller that does not retain it; `None` if the object has gone.
    pub fn lend(&self) -> Option<Raw> {
        if let Self::Weak(weak) = self { Some(autoreleased(weak.0.load()?).cast()) } else { Some(self.raw()) }
    }

    pub fn is_gone(&self) -> bool {
        matches!(self, Self::Weak(weak) if weak.0.load().is_none())
    }
}
