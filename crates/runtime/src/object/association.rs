//! Associated objects.

use std::ffi::c_void;
use std::ptr;

use super::association_table::Stored;
use super::loans::{self, Retaining};
use super::record::Record;
use super::{Object, lifetime, weak};
use crate::sync::Hook;
use crate::typed::{Id, ObjectType};

/// Told of each call of `objc_setAssociatedObject`, with its owner, key and value. It answers how to hold the value.
pub static ON_SET: Hook<SetWatcher> = Hook::new();
type SetWatcher = fn(&Object, *const c_void, *mut Object, Holding) -> Holding;
/// Given the owner and the value at each read of a [`Holding::Watched`] association. It answers what is read.
pub static ON_READ: Hook<fn(&Object, *mut Object) -> *mut Object> = Hook::new();

/// How an association holds its value.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[repr(u8)]
pub enum Holding {
    /// Not at all.
    Assign = 1,
    Strong,
    /// Strongly, and a reader gets a retain of its own.
    Atomic,
    Weak,
    /// Not at all, and reads go through [`ON_READ`].
    Watched,
}

impl Holding {
    fn of(kind: u8) -> Self {
        [Self::Assign, Self::Strong, Self::Atomic, Self::Weak, Self::Watched][usize::from(kind - 1)]
    }

    /// # Safety
    /// The value must be alive, unless it is only assigned.
    #[inline(always)]
    unsafe fn hold(self, value: *mut Object) -> Stored {
        // SAFETY: the caller's promise.
        let word = unsafe {
            match self {
                Self::Assign | Self::Watched => value.cast(),
                Self::Strong | Self::Atomic => lifetime::retain(value).cast(),
                Self::Weak => weak::reference(value.as_ref()),
            }
        };
        (word, self as u8)
    }
}

/// Takes what has just left a table.
#[inline(always)]
fn let_go((word, kind): Stored) {
    // SAFETY: the table held the word in this way.
    unsafe {
        match Holding::of(kind) {
            Holding::Assign | Holding::Watched => {}
            Holding::Strong | Holding::Atomic => loans::release_replaced(word.cast()),
            Holding::Weak => weak::unreference(word),
        }
    }
}

impl Record {
    /// A retained value, and how it is held. Assigned values come back as they are.
    fn load_association(&self, key: usize) -> Option<(*mut Object, Holding)> {
        let guard = self.anchor.lock.lock();
        let (word, kind) = self.associations.get(key)?;
        let value = match Holding::of(kind) {
            Holding::Assign | Holding::Watched => word.cast(),
            Holding::Strong | Holding::Atomic => {
                // SAFETY: the lock keeps the entry, and so the value.
                let retaining = unsafe { Retaining::begin(word.cast()) };
                drop(guard);
                retaining.finish()
            }
            Holding::Weak => {
                drop(guard);
                let is_unchanged = || self.associations.get(key) == Some((word, kind));
                // This runs under the value's lock, which is the owner's too if they are one object.
                let is_current = || match weak::record_in(word).is_some_and(|record| ptr::eq(record, self)) {
                    true => is_unchanged(),
                    false => self.anchor.lock.try_read(is_unchanged) == Some(true),
                };
                match weak::load_word(word, is_current) {
                    Some(value) => value,
                    None => return self.load_association(key),
                }
            }
        };
        Some((value, Holding::of(kind)))
    }
}

impl Object {
    /// Associates a value, or removes the association if it is null.
    ///
    /// # Safety
    /// The value must be alive, unless it is only assigned.
    #[inline]
    pub unsafe fn associate(&self, key: *const c_void, value: *mut Object, holding: Holding) {
        let old = if value.is_null() {
            let Some(record) = self.record() else { return };
            let _guard = record.anchor.lock.lock();
            record.associations.remove(key.addr())
        } else {
            // SAFETY: the caller's promise.
            let (stored, record) = (unsafe { holding.hold(value) }, self.ensure_record());
            let _guard = record.anchor.lock.lock();
            record.associations.insert(key.addr(), stored)
        };
        old.into_iter().for_each(let_go);
    }

    /// The value as `objc_getAssociatedObject` gives it: an atomic or weak one is autoreleased.
    #[inline(always)]
    pub fn associated_pointer(&self, key: *const c_void) -> *mut Object {
        let Some(record) = self.record() else { return ptr::null_mut() };
        match record.anchor.lock.try_read(|| record.associations.get(key.addr())) {
            Some(None) => ptr::null_mut(),
            Some(Some((word, kind))) if kind <= Holding::Strong as u8 => word.cast(),
            _ => load_autoreleased(self, record, key.addr()),
        }
    }

    /// The value, retained, unless it is only assigned and so may be dead.
    pub fn associated(&self, key: *const c_void) -> Option<Id<Object>> {
        let is_held = |found: &(_, Holding)| !matches!(found.1, Holding::Assign | Holding::Watched);
        let (value, _) = self.record()?.load_association(key.addr()).filter(is_held)?;
        // SAFETY: it came retained.
        unsafe { Id::from_raw(value) }
    }

    /// Associates the value atomically unless the key has one, and returns whichever the key then has.
    pub fn associate_if_absent(&self, key: *const c_void, value: Id<Object>) -> Id<Object> {
        let record = self.ensure_record();
        loop {
            if let Some(existing) = self.associated(key) {
                return existing;
            }
            // SAFETY: the value is alive.
            let stored = unsafe { Holding::Atomic.hold(value.as_ptr()) };
            let guard = record.anchor.lock.lock();
            let is_free = record.associations.get(key.addr()).is_none_or(|old| !is_strong(old));
            let unwanted = if is_free { record.associations.insert(key.addr(), stored) } else { Some(stored) };
            drop(guard);
            unwanted.into_iter().for_each(let_go);
            if is_free {
                return value;
            }
        }
    }

    /// Each key, with its value's address and how that is held. A weak value's address is null.
    pub fn associations(&self) -> Vec<(*const c_void, *mut Object, Holding)> {
        let Some(record) = self.record() else { return Vec::new() };
        let _guard = record.anchor.lock.lock();
        let describe = |key| {
            let (word, kind) = record.associations.get(key)?;
            let value = if kind == Holding::Weak as u8 { ptr::null_mut() } else { word.cast() };
            Some((ptr::without_provenance(key), value, Holding::of(kind)))
        };
        record.associations.keys().filter_map(describe).collect()
    }

    /// Removes every association.
    pub fn remove_associations(&self) {
        let Some(record) = self.record() else { return };
        let guard = record.anchor.lock.lock();
        let (first, rest) = record.associations.take_all();
        drop(guard);
        first.into_iter().chain(rest).for_each(let_go);
    }
}

fn is_strong((_, kind): Stored) -> bool {
    matches!(Holding::of(kind), Holding::Strong | Holding::Atomic)
}

#[inline(never)]
fn load_autoreleased(owner: &Object, record: &Record, key: usize) -> *mut Object {
    match record.load_association(key) {
        None => ptr::null_mut(),
        Some((value, Holding::Assign)) => value,
        Some((value, Holding::Watched)) => ON_READ.get().map_or(value, |read| read(owner, value)),
        // SAFETY: it came retained.
        Some((value, _)) => unsafe { lifetime::autorelease(value) },
    }
}

/// Says whether there were any. No other thread may use a dying object, so it takes no lock.
#[inline]
pub(super) fn remove_all_of_dying(record: &Record) -> bool {
    let (first, rest) = record.associations.take_all();
    let had_any = first.is_some() || !rest.is_empty();
    first.into_iter().for_each(let_go);
    rest.into_iter().for_each(let_go);
    had_any
}
