//! The structures that clang emits under `-fobjc-runtime=macosx`. Their pointers are to static data of an image
//! that stays loaded, which is what makes the accessors safe.

use std::ffi::{CStr, c_char, c_void};
use std::marker::PhantomData;
use std::sync::atomic::{AtomicPtr, AtomicUsize};

use crate::class::Imp;
use crate::class::object::ClassObject;

/// A C string that is never freed, or null.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Text(*const c_char);

// SAFETY: the text is immutable and never freed.
unsafe impl Send for Text {}
// SAFETY: as above.
unsafe impl Sync for Text {}

impl Text {
    pub const NULL: Self = Self(std::ptr::null());

    pub const fn new(text: &'static CStr) -> Self {
        Self(text.as_ptr())
    }

    pub fn get(self) -> Option<&'static CStr> {
        // SAFETY: the type's invariant.
        (!self.0.is_null()).then(|| unsafe { CStr::from_ptr(self.0) })
    }

    pub fn or_empty(self) -> &'static CStr {
        self.get().unwrap_or_default()
    }
}

/// A pointer, possibly null, to a count and its entries.
#[repr(transparent)]
pub struct List<T>(*const [u32; 2], PhantomData<T>);

impl<T> List<T> {
    pub fn entries(&self) -> &'static [T] {
        // SAFETY: a list is an entry size, a count and that many entries.
        unsafe {
            self.0.as_ref().map_or(&[], |head| std::slice::from_raw_parts(self.0.add(1).cast(), head[1] as usize))
        }
    }
}

/// A pointer, possibly null, to a word-sized count and that many protocols.
#[repr(transparent)]
pub struct ProtocolList(*const usize);

impl ProtocolList {
    pub fn entries(&self) -> &'static [&'static Protocol] {
        // SAFETY: the layout given above.
        unsafe { self.0.as_ref().map_or(&[], |&count| std::slice::from_raw_parts(self.0.add(1).cast(), count)) }
    }
}

#[repr(C)]
pub struct Method {
    pub name: Text,
    pub types: Text,
    pub imp: Option<Imp>,
}

#[repr(C)]
pub struct Ivar {
    /// Absent for an unnamed bit-field.
    pub offset: Option<&'static AtomicUsize>,
    pub name: Text,
    pub types: Text,
    pub alignment_log2: u32,
    pub size: u32,
}

#[repr(C)]
pub struct Property {
    pub name: Text,
    pub attributes: Text,
}

/// The read-only half of a class or metaclass.
#[repr(C)]
pub struct ClassData {
    pub flags: u32,
    pub instance_start: u32,
    pub instance_size: u32,
    pub strong_layout: Text,
    pub name: Text,
    pub methods: List<Method>,
    pub protocols: ProtocolList,
    pub ivars: List<Ivar>,
    pub weak_layout: Text,
    pub properties: List<Property>,
}

impl ClassData {
    pub const META: u32 = 1;
    pub const ROOT: u32 = 1 << 1;
    pub const ARC: u32 = 1 << 7;
}

#[repr(C)]
pub struct Category {
    pub name: Text,
    /// Absent if the class is weakly imported and missing.
    pub class: Option<&'static ClassObject>,
    pub instance_methods: List<Method>,
    pub class_methods: List<Method>,
    pub protocols: ProtocolList,
    pub instance_properties: List<Property>,
    pub class_properties: List<Property>,
}

impl Category {
    /// Whether it has the mark of `IRONSTEP_BACKFILL`, and so adds only the methods that its class lacks.
    pub fn is_backfill(&self) -> bool {
        self.class_methods.entries().iter().any(|method| method.name.or_empty() == c"ironstep_backfill")
    }
}

#[repr(C)]
pub struct Protocol {
    isa: *const c_void,
    pub name: Text,
    pub protocols: ProtocolList,
    /// Required instance, required class, optional instance and optional class methods.
    pub methods: [List<Method>; 4],
    pub instance_properties: List<Property>,
    size: u32,
    flags: u32,
    /// For each method in the order above, its types with class names and block signatures.
    pub extended_types: *const Text,
    demangled_name: Text,
    pub class_properties: List<Property>,
}

// SAFETY: compiled metadata is immutable.
unsafe impl Sync for Category {}
// SAFETY: as above.
unsafe impl Sync for Protocol {}
// SAFETY: as above.
unsafe impl Sync for ClassData {}

/// The bounds of a section, both null if the image lacks it.
#[repr(C)]
pub struct Section<T>(*const T, *const T);

impl<T> Section<T> {
    pub fn entries(&self) -> &'static [T] {
        if self.0 == self.1 {
            return &[];
        }
        // SAFETY: the linker set the bounds around an array of `T`.
        unsafe { std::slice::from_raw_parts(self.0, self.1.offset_from_unsigned(self.0)) }
    }
}

/// The table that the start object of an image hands over.
#[repr(C)]
pub struct Sections {
    pub version: usize,
    pub selector_references: Section<AtomicPtr<c_char>>,
    pub classes: Section<&'static ClassObject>,
    pub classes_with_load: Section<&'static ClassObject>,
    pub categories: Section<&'static Category>,
    pub categories_with_load: Section<&'static Category>,
    pub protocols: Section<&'static Protocol>,
    pub protocol_references: Section<AtomicPtr<Protocol>>,
    pub class_references: Section<AtomicPtr<ClassObject>>,
    pub super_references: Section<AtomicPtr<ClassObject>>,
}

impl Sections {
    fn definitions(&self) -> [usize; 3] {
        [self.classes.0.addr(), self.categories.0.addr(), self.protocols.0.addr()]
    }

    pub fn defines_nothing(&self) -> bool {
        self.classes.entries().is_empty()
            && self.categories.entries().is_empty()
            && self.protocols.entries().is_empty()
            && self.class_references.entries().is_empty()
    }

    pub fn has_the_bounds_of(&self, other: &Self) -> bool {
        self.definitions() == other.definitions() && self.class_references.0 == other.class_references.0
    }
}

// SAFETY: the table is immutable.
unsafe impl Sync for Sections {}

/// The start of every block.
#[repr(C)]
pub struct BlockLiteral {
    pub isa: *const ClassObject,
    pub flags: u32,
    pub reserved: u32,
    pub invoke: Imp,
    pub descriptor: *const BlockDescriptor,
}

impl BlockLiteral {
    pub const ON_HEAP: u32 = 1 << 24;
    pub const HAS_HELPERS: u32 = 1 << 25;
    pub const GLOBAL: u32 = 1 << 28;
    pub const RETURNS_IN_MEMORY: u32 = 1 << 29;
    pub const HAS_SIGNATURE: u32 = 1 << 30;
}

/// Followed by [`Helpers`] and by a signature, each if the block's flags say so.
#[repr(C)]
pub struct BlockDescriptor {
    pub reserved: usize,
    pub size: usize,
}

/// How to copy and to dispose of what a block or a `__block` variable holds.
#[repr(C)]
pub struct Helpers {
    pub copy: unsafe extern "C-unwind" fn(destination: *mut c_void, source: *mut c_void),
    pub dispose: unsafe extern "C-unwind" fn(*mut c_void),
}

/// The start of a `__block` variable, followed by [`Helpers`] if it has the block flag for them.
#[repr(C)]
pub struct SharedVariable {
    pub isa: *const c_void,
    pub forwarding: AtomicPtr<SharedVariable>,
    pub flags: std::sync::atomic::AtomicU32,
    pub size: u32,
}

/// What a `@catch` clause names: a C++ `type_info` followed by the class, which `id` lacks.
#[repr(C)]
pub struct CatchType {
    pub vtable: *const c_void,
    pub name: Text,
    pub class: Option<&'static ClassObject>,
}

// SAFETY: it is immutable.
unsafe impl Sync for CatchType {}
