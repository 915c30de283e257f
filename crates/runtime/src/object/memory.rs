//! Making and destroying instances.

use std::ptr::NonNull;

use super::header::Header;
pub use super::spare::stop_keeping_spares;
use super::{Object, side_table, spare};
use crate::class::flags::Flags;
use crate::class::{Class, Imp};
use crate::exception::fatal;
use crate::sel;
use crate::selector::Sel;
use crate::sync::Hook;
use crate::thread::Thread;
use crate::typed::{Id, ObjectType};

const WORD: usize = size_of::<usize>();

/// Stands in for `malloc`, for instances. It must be set before the first is made, with [`ON_FREE`] and
/// [`stop_keeping_spares`].
pub static ON_ALLOCATE: Hook<fn(Class, usize) -> *mut u8> = Hook::new();
/// Told of each instance that is about to be sent `dealloc`.
pub static ON_DEALLOC: Hook<fn(&Object)> = Hook::new();
/// Stands in for `free`. It gets the destroyed instance, and the block that holds it.
pub static ON_FREE: Hook<unsafe fn(&Object, *mut u8)> = Hook::new();

/// Memory for an instance of a class that has `NATIVE`, with its header and isa and nothing else written. The
/// object starts one word into the block, or two if it is `wide`.
#[inline(always)]
pub(crate) fn allocate(class: Class, size: usize, wide: bool) -> NonNull<Object> {
    let offset = if wide { 2 * WORD } else { WORD };
    let total = size.saturating_add(offset);
    let size_class = spare::class_for(total);
    match Thread::current().memory.take(size_class) {
        // SAFETY: the block has room.
        Some(block) => unsafe { start_object(block.add(offset), class, size_class) },
        None => allocate_anew(class, total, offset),
    }
}

/// # Safety
/// There must be room for a header before `place` and an isa at it.
#[inline(always)]
unsafe fn start_object(place: NonNull<u8>, class: Class, size_class: usize) -> NonNull<Object> {
    // SAFETY: the caller's promise.
    unsafe {
        place.cast::<Header>().sub(1).write(Header::allocated(size_class));
        place.cast::<Class>().write(class);
    }
    place.cast()
}

#[inline(never)]
fn allocate_anew(class: Class, total: usize, offset: usize) -> NonNull<Object> {
    let (size, size_class) = spare::rounded(total);
    // SAFETY: the block has room, and once it has an isa it is an object.
    unsafe {
        let fresh = || ON_ALLOCATE.get().map_or_else(|| libc::malloc(size).cast(), |allocate| allocate(class, size));
        let block = Thread::current().memory.take_from_depot(size_class).or_else(|| NonNull::new(fresh()));
        start_object(block.unwrap_or_else(|| out_of_memory(class, size)).add(offset), class, size_class)
    }
}

#[cold]
fn out_of_memory(class: Class, size: usize) -> ! {
    fatal(format_args!("out of memory for an instance of {class}, of {size} bytes"))
}

/// A zeroed instance whose ivars are not yet constructed.
#[inline(always)]
pub(crate) fn allocate_zeroed(class: Class, extra_bytes: usize) -> NonNull<Object> {
    let (flags, size) = (class.flags(), class.instance_size().saturating_add(extra_bytes));
    // SAFETY: each block has `size` bytes from the object on.
    unsafe {
        if !flags.has(Flags::NATIVE) {
            let object = NonNull::new(libc::calloc(1, size)).unwrap_or_else(|| out_of_memory(class, size));
            object.cast::<Class>().write(class);
            return object.cast();
        }
        let object = allocate(class, size, flags.has(Flags::WIDE));
        zero(object.cast().add(WORD), size - WORD);
        object
    }
}

/// Short runs take two stores that may overlap, and no call.
#[inline(always)]
pub(crate) unsafe fn zero(start: NonNull<u8>, length: usize) {
    #[inline(always)]
    unsafe fn at_both_ends<const SIZE: usize>(start: NonNull<u8>, length: usize) {
        // SAFETY: the run is at least that long.
        unsafe { [start, start.add(length - SIZE)].into_iter().for_each(|place| place.write_bytes(0, SIZE)) }
    }
    // SAFETY: the caller vouches for the run.
    unsafe {
        match length {
            0 => {}
            8..=16 => at_both_ends::<8>(start, length),
            17..=32 => at_both_ends::<16>(start, length),
            33..=64 => at_both_ends::<32>(start, length),
            _ => start.write_bytes(0, length),
        }
    }
}

/// Whether [`instantiate`] can make an instance of the class.
#[inline(always)]
pub fn is_instantiable(class: Class) -> bool {
    class.flags().0 & (Flags::IMMORTAL | Flags::CREATE_ONLY) == 0
}

/// A new instance, unless the class's instances are static or made only by Rust.
#[inline(always)]
pub fn instantiate(class: Class, extra_bytes: usize) -> Option<Id<Object>> {
    if !is_instantiable(class) {
        return None;
    }
    let object = allocate_zeroed(class, extra_bytes);
    // SAFETY: it is a new instance, with one owner.
    unsafe {
        construct(object.as_ptr(), class);
        Some(Id::adopt(object))
    }
}

/// Constructs the ivars of `class` and its superclasses, those of the root first.
///
/// # Safety
/// The object must be a new instance of the class or of a subclass.
#[inline(always)]
pub(crate) unsafe fn construct(object: *mut Object, class: Class) {
    unsafe fn construct_all(object: *mut Object, class: Class) {
        // SAFETY: the caller's promise, and the signature of `.cxx_construct`.
        unsafe {
            class.superclass().into_iter().for_each(|superclass| construct(object, superclass));
            class.info().constructor.get().into_iter().for_each(|imp| call(imp, object, sel!(".cxx_construct")));
        }
    }
    if class.flags().has(Flags::CONSTRUCTS) {
        // SAFETY: the caller's promise.
        unsafe { construct_all(object, class) };
    }
}

#[inline(always)]
unsafe fn call(imp: Imp, object: *mut Object, selector: Sel) {
    // SAFETY: the caller knows that the method takes no argument.
    unsafe { std::mem::transmute::<Imp, unsafe extern "C-unwind" fn(*mut Object, Sel)>(imp)(object, selector) }
}

/// Makes an instance in memory that the caller supplies.
///
/// # Safety
/// The memory must be zeroed, aligned and large enough.
pub(crate) unsafe fn construct_in(memory: &Object, class: Class) {
    side_table::forget(memory);
    side_table::adopt(memory, class);
    // SAFETY: the caller's promise.
    unsafe {
        memory.as_ptr().cast::<Class>().write(class);
        construct(memory.as_ptr(), class);
    }
}

#[inline(always)]
unsafe fn destruct_ivars(object: &Object, class: Class) {
    for class in class.ancestry().take_while(|class| class.flags().has(Flags::DESTRUCTS)) {
        if let Some(destructor) = class.info().destructor.get() {
            // SAFETY: the signature of `.cxx_destruct`.
            unsafe { call(destructor, object.as_ptr(), sel!(".cxx_destruct")) };
        }
    }
}

/// The usual end of an object, without the general case's questions.
///
/// # Safety
/// That must have been its last release, and its class must have `INLINE_HEADER`.
#[inline(always)]
pub(super) unsafe fn dispose_counted(object: &Object) {
    // SAFETY: the caller's promise.
    unsafe {
        destruct_ivars(object, object.isa());
        if object.inline_header().state().record() != 0 {
            object.retire_record();
        }
        recycle(object);
    }
}

/// Destroys the ivars, associations and weak references of an object, and says whether it has a header before it.
///
/// # Safety
/// Nothing may use the object again.
#[inline(always)]
pub(crate) unsafe fn destruct(object: &Object) -> bool {
    let class = object.isa();
    if let Some(header) = object.header().filter(|header| !header.state().is_dying()) {
        header.mark_dying();
    }
    // SAFETY: the caller's promise.
    unsafe { destruct_ivars(object, class) };
    object.retire_record();
    let is_allocated = object.header().is_some_and(|header| header.state().is_allocated());
    if !object.class_object().flags().has(Flags::INLINE_HEADER) {
        side_table::forget(object);
    }
    is_allocated
}

/// Destroys an object and frees its memory. An immortal one is left alone.
///
/// # Safety
/// Nothing may use the object again, and its memory must come from the runtime or `malloc`.
#[inline]
pub unsafe fn dispose(object: &Object) {
    // SAFETY: the caller's promise.
    unsafe {
        if object.is_immortal() {
        } else if destruct(object) {
            recycle(object);
        } else {
            libc::free(object.as_ptr().cast());
        }
    }
}

#[inline(always)]
fn block_of(object: *const Object) -> *mut u8 {
    object.cast::<u8>().cast_mut().map_addr(|address| (address - WORD) & !15)
}

/// # Safety
/// The object must be destroyed, and `allocate` must have made it.
#[inline(always)]
unsafe fn recycle(object: &Object) {
    // SAFETY: the caller's promise.
    unsafe {
        if !Thread::current().memory.keep(object.inline_header().state().size_class(), block_of(object)) {
            offer_and_free(object);
        }
    }
}

#[inline(never)]
unsafe fn offer_and_free(object: &Object) {
    Thread::current().clean_up_at_exit();
    // SAFETY: the caller's promise.
    unsafe {
        match ON_FREE.get() {
            Some(free) => free(object, block_of(object)),
            None => libc::free(block_of(object).cast()),
        }
    }
}
