//! Ivars and declared properties.

use crate::sync::lock;
use std::ffi::{CStr, CString};

use super::Class;
use super::object::Origin;
use super::registry::{REGISTRY, Registry};
use crate::abi::{self, Text};
use crate::object::{Object, lifetime, weak};
use crate::selector::intern;
use crate::typed::ObjectType;

const WORD: usize = size_of::<usize>();

/// An instance variable.
#[derive(Clone, Debug)]
pub struct Ivar {
    pub(super) name: &'static CStr,
    pub(super) types: &'static CStr,
    pub(super) offset: usize,
    pub(super) size: usize,
}

/// How an ivar holds an object.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum IvarOwnership {
    /// `__strong` under ARC.
    Strong,
    /// `__weak`.
    Weak,
    /// `__unsafe_unretained` under ARC, or not an object.
    Unretained,
    /// Its class counts by hand.
    Unknown,
}

impl Ivar {
    pub(super) fn new(name: &'static CStr, types: &'static CStr, offset: usize, size: usize) -> &'static Self {
        Box::leak(Box::new(Self { name, types, offset, size }))
    }

    /// Its name.
    pub fn name(&self) -> &'static CStr {
        self.name
    }

    /// Its type encoding.
    pub fn types(&self) -> &'static CStr {
        self.types
    }

    /// Where it lies in an instance.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// Its size in bytes.
    pub fn size(&self) -> usize {
        self.size
    }

    /// The object in the ivar, which is autoreleased if the ivar is weak.
    ///
    /// # Safety
    /// The object must have the ivar, which must hold a pointer in this way.
    #[inline]
    pub unsafe fn load(&self, object: &Object, ownership: IvarOwnership) -> *mut Object {
        let variable = object.as_ptr().wrapping_byte_add(self.offset);
        // SAFETY: the caller's promise.
        unsafe {
            match ownership {
                IvarOwnership::Weak => lifetime::autorelease((*variable.cast::<weak::Variable>()).load_retained()),
                _ => variable.cast::<*mut Object>().read_unaligned(),
            }
        }
    }

    /// Stores an object. `Unknown` stores it without a retain.
    ///
    /// # Safety
    /// As for [`load`](Self::load).
    #[inline]
    pub unsafe fn store(&self, object: &Object, value: *mut Object, ownership: IvarOwnership) {
        let variable = object.as_ptr().wrapping_byte_add(self.offset);
        // SAFETY: the caller's promise.
        unsafe {
            match ownership {
                IvarOwnership::Weak => (*variable.cast::<weak::Variable>()).store(value.as_ref()),
                IvarOwnership::Strong => lifetime::store_strong(variable.cast(), value),
                _ => variable.cast::<*mut Object>().write_unaligned(value),
            }
        }
    }
}

impl IvarOwnership {
    /// Takes `Unknown` for `Strong`, as key-value coding does.
    pub fn or_strong(self) -> Self {
        if self == Self::Unknown { Self::Strong } else { self }
    }
}

/// The words that a layout marks. Each of its bytes skips as many as its high half says, and marks its low half's.
fn marked_words(layout: Text) -> impl Iterator<Item = usize> {
    let runs = layout.or_empty().to_bytes().iter().scan(0, |end, &byte| {
        *end += usize::from(byte >> 4) + usize::from(byte & 15);
        Some(*end - usize::from(byte & 15)..*end)
    });
    runs.flatten()
}

impl Registry {
    pub(super) fn ivars(&self, class: Class) -> &[&'static Ivar] {
        self.members(class).fields.as_ref().map_or(&[], |fields| &fields.ivars)
    }

    fn properties(&self, class: Class) -> &[&'static Property] {
        self.members(class).fields.as_ref().map_or(&[], |fields| &fields.properties)
    }

    pub(crate) fn layout(&self, class: Class, weak: bool) -> Text {
        let set = self.members(class).fields.as_ref().and_then(|fields| fields.layouts[usize::from(weak)]);
        set.unwrap_or(match class.info().origin {
            Origin::Compiled(data) if weak => data.weak_layout,
            Origin::Compiled(data) => data.strong_layout,
            _ => Text::NULL,
        })
    }

    /// Layouts count words from the class's first own ivar.
    fn marked_offsets(&self, class: Class, weak: bool) -> impl Iterator<Item = usize> + use<> {
        let start = self.ivars(class).first().map_or(0, |first| first.offset.next_multiple_of(WORD));
        marked_words(self.layout(class, weak)).map(move |word| start + word * WORD)
    }
}

impl Class {
    /// The ivars of this class itself.
    pub fn ivars(self) -> Vec<&'static Ivar> {
        REGISTRY.lock().ivars(self).to_vec()
    }

    /// The ivar that this class has or inherits.
    pub fn find_ivar(self, name: impl AsRef<[u8]>) -> Option<&'static Ivar> {
        let registry = REGISTRY.lock();
        self.ancestry()
            .flat_map(|class| registry.ivars(class))
            .copied()
            .find(|ivar| ivar.name.to_bytes() == name.as_ref())
    }

    /// How an ivar of this class or a superclass holds an object.
    pub fn ivar_ownership(self, ivar: &Ivar) -> IvarOwnership {
        let registry = REGISTRY.lock();
        let starts_before =
            |class: &Class| registry.ivars(*class).first().is_some_and(|first| first.offset <= ivar.offset);
        let Some(owner) = self.ancestry().find(starts_before) else { return IvarOwnership::Unknown };
        let is_marked = |weak| registry.marked_offsets(owner, weak).any(|offset| offset == ivar.offset);
        match owner.info().origin {
            _ if is_marked(true) => IvarOwnership::Weak,
            _ if is_marked(false) => IvarOwnership::Strong,
            Origin::Compiled(data) if data.flags & abi::ClassData::ARC != 0 => IvarOwnership::Unretained,
            _ => IvarOwnership::Unknown,
        }
    }

    /// The offset of every weak word in an instance, or of every word that ARC holds strongly.
    pub fn reference_offsets(self, weak: bool) -> Vec<usize> {
        let registry = REGISTRY.lock();
        self.ancestry().flat_map(|class| registry.marked_offsets(class, weak)).collect()
    }

    /// Where the data of the class's ancestors that are defined in Rust ends.
    pub(crate) fn rust_data_end(self) -> usize {
        self.ancestry()
            .find(|class| matches!(class.info().origin, Origin::Defined(_)))
            .map_or(0, |class| class.object().unaligned_size())
    }

    /// The properties that this class itself and its categories declare.
    pub fn properties(self) -> Vec<&'static Property> {
        REGISTRY.lock().properties(self).to_vec()
    }

    /// The property that this class declares or inherits.
    pub fn find_property(self, name: impl AsRef<[u8]>) -> Option<&'static Property> {
        let registry = REGISTRY.lock();
        let mut all = self.ancestry().flat_map(|class| registry.properties(class)).copied();
        all.find(|property| property.name().to_bytes() == name.as_ref())
    }

    /// Declares a property, and says whether it did. One that this class has is kept unless `replace` is set.
    pub fn declare_property(self, name: &CStr, attributes: &CStr, replace: bool) -> bool {
        let mut registry = REGISTRY.lock();
        let properties = &mut registry.fields_mut(self).properties;
        match properties.iter_mut().find(|property| property.name() == name) {
            Some(_) if !replace => return false,
            Some(existing) => *existing = Property::new(name, attributes),
            None => properties.insert(0, Property::new(name, attributes)),
        }
        true
    }
}

/// A declared property.
#[repr(transparent)]
pub struct Property(abi::Property);

impl Property {
    /// The property that the compiler described.
    pub fn compiled(property: &'static abi::Property) -> &'static Self {
        // SAFETY: the type is transparent.
        unsafe { &*std::ptr::from_ref(property).cast() }
    }

    /// Equal declarations share one, which is never freed, so making and disposing of classes leaks nothing.
    pub(crate) fn new(name: &CStr, attributes: &CStr) -> &'static Self {
        use std::collections::BTreeMap;
        static MADE: std::sync::Mutex<BTreeMap<[&CStr; 2], &Property>> = std::sync::Mutex::new(BTreeMap::new());
        let texts = [name, attributes].map(intern);
        let make = || {
            &*Box::leak(Box::new(Self(abi::Property { name: Text::new(texts[0]), attributes: Text::new(texts[1]) })))
        };
        lock(&MADE).entry(texts).or_insert_with(make)
    }

    /// Its name.
    pub fn name(&self) -> &'static CStr {
        self.0.name.or_empty()
    }

    /// Its attribute string, such as `T@"NSString",C,N,V_name`.
    pub fn attributes(&self) -> &'static CStr {
        self.0.attributes.or_empty()
    }

    /// Each attribute's name and value. A name is one character, or is in quotes.
    pub fn attribute_list(&self) -> Vec<(&'static [u8], &'static [u8])> {
        let mut depth = 0_usize;
        // The name of a C++ template in a type can hold commas.
        let ends_attribute = move |&byte: &u8| {
            depth =
                depth.saturating_add_signed(isize::from(b"{(".contains(&byte)) - isize::from(b"})".contains(&byte)));
            byte == b',' && depth == 0
        };
        let split = |attribute: &'static [u8]| match attribute {
            [b'"', rest @ ..] => rest.iter().position(|&byte| byte == b'"').map(|end| (&rest[..end], &rest[end + 1..])),
            _ => attribute.split_at_checked(1),
        };
        self.attributes().to_bytes().split(ends_attribute).filter_map(split).collect()
    }

    /// The value of one attribute, which is empty for a flag.
    pub fn attribute(&self, name: impl AsRef<[u8]>) -> Option<&'static [u8]> {
        self.attribute_list().into_iter().find(|attribute| attribute.0 == name.as_ref()).map(|attribute| attribute.1)
    }

    pub(crate) fn join_attributes<'a>(attributes: impl Iterator<Item = (&'a CStr, &'a CStr)>) -> CString {
        let spell = |(name, value): (&CStr, &CStr)| {
            let quote: &[u8] = if name.count_bytes() > 1 { b"\"" } else { b"" };
            [quote, name.to_bytes(), quote, value.to_bytes()].concat()
        };
        CString::new(attributes.map(spell).collect::<Vec<_>>().join(&b',')).unwrap_or_default()
    }
}
