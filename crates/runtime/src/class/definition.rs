//! What `#[class]` and `#[methods]` leave for the runtime. Methods are listed by code and not by tables, so that
//! they need no relocation when the library loads.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::Imp;
use super::method::{Encoder, NewMethod, Types};
use super::object::ClassObject;
use crate::object::Object;
use crate::selector::Sel;
use crate::start::section;
use crate::typed::{ClassType, Defined, boundary::AbortOnPanic, data_address, encode_method};

section!(pub(crate) fn definitions() -> [&'static Definition] in "ironstep_classes");
section!(fn method_blocks() -> [MethodBlock] in "ironstep_methods");

type Constructor = unsafe extern "C-unwind" fn(*mut Object, Sel) -> *mut Object;
type Destructor = unsafe extern "C-unwind" fn(*mut Object, Sel);

/// A class defined in Rust.
pub struct Definition {
    pub(crate) name: &'static str,
    pub(crate) class: &'static ClassObject,
    pub(crate) superclass: Option<fn() -> &'static ClassObject>,
    /// Names, parted by spaces.
    pub(crate) protocols: &'static str,
    pub(crate) immortal: bool,
    pub(crate) create_only: bool,
    /// False for a program's class, whose methods the `ironstep` crate checks and adds.
    pub(crate) is_library: bool,
    pub(crate) data_size: usize,
    pub(crate) data_alignment: usize,
    /// Where the data lies in an instance, which is known once the superclass is realized.
    pub(crate) data_offset: AtomicUsize,
    constructor: Option<Constructor>,
    destructor: Option<Destructor>,
}

impl Definition {
    pub const fn new<T: Defined>(
        class: &'static ClassObject,
        superclass: Option<fn() -> &'static ClassObject>,
        protocols: &'static str,
        immortal: bool,
        constructor: Option<Constructor>,
    ) -> Self {
        assert!(align_of::<T::Data>() <= 16, "instance data cannot be aligned to more than 16 bytes");
        Self {
            name: T::NAME,
            class,
            superclass,
            protocols,
            immortal,
            create_only: constructor.is_none(),
            is_library: true,
            data_size: size_of::<T::Data>(),
            data_alignment: align_of::<T::Data>(),
            data_offset: AtomicUsize::new(0),
            constructor: if size_of::<T::Data>() > 0 { constructor } else { None },
            destructor: if std::mem::needs_drop::<T::Data>() { Some(destruct::<T>) } else { None },
        }
    }

    /// The same definition, for a class of a program.
    pub const fn of_program(mut self) -> Self {
        self.is_library = false;
        self
    }

    #[inline(always)]
    pub(crate) fn data_offset(&self) -> usize {
        self.data_offset.load(Relaxed)
    }

    /// The methods that make and drop the data, under the names that the compiler gives its own.
    pub(super) fn add_data_methods(&self, sink: &mut MethodSink) {
        // SAFETY: both have the signatures of these methods.
        unsafe {
            if let Some(constructor) = self.constructor {
                sink.add(false, ".cxx_construct", constructor as _, encode_method::<(), &Object>);
            }
            if let Some(destructor) = self.destructor {
                sink.add(false, ".cxx_destruct", destructor as _, encode_method::<(), ()>);
            }
        }
    }
}

/// # Safety
/// The object must be a new instance of `T`.
pub unsafe extern "C-unwind" fn construct<T: Defined<Data: Default>>(object: *mut Object, _: Sel) -> *mut Object {
    let guard = AbortOnPanic;
    // SAFETY: the caller's promise.
    unsafe { data_address::<T>(object).write(T::Data::default()) };
    std::mem::forget(guard);
    object
}

unsafe extern "C-unwind" fn destruct<T: Defined>(object: *mut Object, _: Sel) {
    let guard = AbortOnPanic;
    // SAFETY: the runtime calls this once, on a dying instance of `T`.
    unsafe { data_address::<T>(object).drop_in_place() };
    std::mem::forget(guard);
}

/// One `#[methods]` block.
pub struct MethodBlock {
    class_name_hash: u64,
    add: fn(&mut MethodSink),
}

/// FNV-1a, which can run at compile time.
const fn hash_name(name: &[u8]) -> u64 {
    let (mut hash, mut index) = (0xcbf2_9ce4_8422_2325_u64, 0);
    while index < name.len() {
        hash = (hash ^ name[index] as u64).wrapping_mul(0x100_0000_01b3);
        index += 1;
    }
    hash
}

impl MethodBlock {
    pub const fn new<T: ClassType>(add: fn(&mut MethodSink)) -> Self {
        Self { class_name_hash: hash_name(T::NAME.as_bytes()), add }
    }
}

/// Gathers the methods that Rust code gives one class.
#[derive(Default)]
pub struct MethodSink {
    /// Instance and class methods of the class itself, then those of its categories.
    pub(super) lists: [[Vec<NewMethod>; 2]; 2],
    in_category: bool,
}

impl MethodSink {
    pub(super) fn gather(class_name: Sel) -> Self {
        let (mut sink, hash) = (Self::default(), hash_name(class_name.as_c_str().to_bytes()));
        for block in method_blocks().iter().filter(|block| block.class_name_hash == hash) {
            (block.add)(&mut sink);
        }
        sink.in_category = false;
        sink
    }

    /// Says which category the next methods belong to; none if the name is empty.
    pub fn name_category(&mut self, name: &'static str) {
        self.in_category = !name.is_empty();
    }

    /// # Safety
    /// `imp` must be a function with the signature that `encoder` writes.
    #[inline(never)]
    pub unsafe fn add(&mut self, on_class: bool, selector: &'static str, imp: *const (), encoder: Encoder) {
        // SAFETY: the caller's promise.
        let imp = unsafe { std::mem::transmute::<*const (), Imp>(imp) };
        let method = NewMethod { selector: Sel::from_bytes(selector.as_bytes()), imp, types: Types::Lazy(encoder) };
        self.lists[usize::from(self.in_category)][usize::from(on_class)].push(method);
    }
}
