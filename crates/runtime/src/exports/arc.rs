//! What compiled code calls for lifetimes: the entry points of clang's ARC specification, allocation, and
//! synthesized accessors. Each asks of its caller what that specification says.
#![allow(non_snake_case)]

use std::ffi::{c_int, c_void};
use std::ptr::null_mut;

use crate::arch::with_return_address;
use crate::class::flags::Flags;
use crate::class::object::ClassObject;
use crate::object::lifetime::{autorelease, release, retain, store_strong};
use crate::object::weak::Variable;
use crate::object::{Object, monitor, pool, property};
use crate::root::{NSZone, allocate};
use crate::sel;
use crate::selector::Sel;
use crate::typed::{Bool, send};

type Raw = *mut Object;

/// Defines exported functions whose bodies rely on the compiler's promises about their arguments.
macro_rules! entry_points {
    ($(fn $name:ident($($argument:ident: $kind:ty),*) $(-> $result:ty)? $body:block)*) => {$(
        #[unsafe(no_mangle)]
        #[allow(unused_unsafe)]
        unsafe extern "C-unwind" fn $name($($argument: $kind),*) $(-> $result)? {
            // SAFETY: the compiler passes live objects, and variables of the kind that the function is for.
            unsafe { $body }
        }
    )*};
}

entry_points! {
    fn objc_retain(object: Raw) -> Raw { retain(object) }
    fn objc_release(object: Raw) { release(object) }
    fn objc_autorelease(object: Raw) -> Raw { autorelease(object) }
    fn objc_retainAutorelease(object: Raw) -> Raw { autorelease(retain(object)) }
    fn objc_retainBlock(block: Raw) -> Raw { crate::block::copy(block) }
    fn objc_storeStrong(variable: *mut Raw, object: Raw) { store_strong(variable, object) }
    fn objc_autoreleasePoolPush() -> usize { pool::push() }
    fn objc_autoreleasePoolPop(token: usize) { pool::pop(token) }

    fn objc_initWeak(variable: *mut Variable, object: Option<&Object>) -> Raw {
        variable.write(Variable::new(object));
        (*variable).if_holding(object)
    }
    fn objc_storeWeak(variable: &Variable, object: Option<&Object>) -> Raw {
        variable.store(object);
        variable.if_holding(object)
    }
    fn objc_loadWeakRetained(variable: &Variable) -> Raw { variable.load_retained() }
    fn objc_loadWeak(variable: &Variable) -> Raw { autorelease(variable.load_retained()) }
    fn objc_destroyWeak(variable: *mut Variable) { variable.drop_in_place() }
    fn objc_moveWeak(destination: *mut Variable, source: &Variable) { destination.write(source.take()) }
    fn objc_copyWeak(destination: *mut Variable, source: &Variable) {
        let object = source.load_retained();
        destination.write(Variable::new(object.as_ref()));
        release(object)
    }

    fn objc_alloc(class: Option<&ClassObject>) -> Raw {
        class.map_or(null_mut(), |class| plainly_allocated(class).unwrap_or_else(|| message(as_raw(class), sel!("alloc"))))
    }
    fn objc_allocWithZone(class: Option<&ClassObject>) -> Raw {
        let by_message = |class| send(&*as_raw(class), sel!("allocWithZone:"), (null_mut::<NSZone>(),));
        class.map_or(null_mut(), |class| plainly_allocated(class).unwrap_or_else(|| by_message(class)))
    }
    fn objc_alloc_init(class: Option<&ClassObject>) -> Raw {
        match class.and_then(|class| Some((plainly_allocated(class)?, class.flags()))) {
            Some((object, flags)) if flags.has(Flags::PLAIN_INIT) => object,
            Some((object, _)) => message(object, sel!("init")),
            None => message(objc_alloc(class), sel!("init")),
        }
    }

    fn objc_getProperty(object: Raw, _selector: Sel, offset: isize, atomic: Bool) -> Raw {
        let variable = object.byte_offset(offset).cast::<Raw>();
        if atomic.get() { autorelease(property::load_retained(variable)) } else { variable.read() }
    }
    fn objc_setProperty(object: Raw, _selector: Sel, offset: isize, value: Raw, atomic: Bool, copies: i8) {
        let value = match copies {
            0 => retain(value),
            2 => message(value, sel!("mutableCopy")),
            _ => copy(value),
        };
        set(object, offset, value, atomic.get())
    }
    fn objc_setProperty_atomic(object: Raw, _selector: Sel, value: Raw, offset: isize) {
        set(object, offset, retain(value), true)
    }
    fn objc_setProperty_nonatomic(object: Raw, _selector: Sel, value: Raw, offset: isize) {
        store_strong(object.byte_offset(offset).cast(), value)
    }
    fn objc_setProperty_atomic_copy(object: Raw, _selector: Sel, value: Raw, offset: isize) {
        set(object, offset, copy(value), true)
    }
    fn objc_setProperty_nonatomic_copy(object: Raw, _selector: Sel, value: Raw, offset: isize) {
        set(object, offset, copy(value), false)
    }
    fn objc_copyStruct(destination: *mut u8, source: *const u8, size: usize, atomic: Bool, _has_strong: Bool) {
        if atomic.get() { property::copy_struct(destination, source, size) } else { destination.copy_from(source, size) }
    }
    fn objc_copyCppObjectAtomic(destination: *mut c_void, source: *const c_void, assign: CppCopy) {
        property::with_cxx_lock(|| assign(destination, source))
    }

    fn objc_sync_enter(object: Option<&Object>) -> c_int {
        object.into_iter().for_each(monitor::enter);
        0
    }
    fn objc_sync_exit(object: Raw) -> c_int { if object.is_null() || monitor::exit(object.addr()) { 0 } else { -1 } }
}

type CppCopy = unsafe extern "C-unwind" fn(*mut c_void, *const c_void);

with_return_address!(objc_autoreleaseReturnValue => hand_over);
with_return_address!(objc_retainAutoreleaseReturnValue => retain_and_hand_over);
with_return_address!(objc_retainAutoreleasedReturnValue => claim_or_retain);
with_return_address!(objc_unsafeClaimAutoreleasedReturnValue => claim_and_release);

unsafe extern "C-unwind" fn hand_over(object: Raw, return_address: usize) -> Raw {
    // SAFETY: the caller gives up its ownership.
    unsafe { pool::hand_over(object, return_address) }
}

unsafe extern "C-unwind" fn retain_and_hand_over(object: Raw, return_address: usize) -> Raw {
    // SAFETY: the object is alive.
    unsafe { pool::hand_over(retain(object), return_address) }
}

unsafe extern "C-unwind" fn claim_or_retain(object: Raw, return_address: usize) -> Raw {
    let is_uncounted = object.addr().cast_signed() <= 0;
    // SAFETY: the object is alive.
    if is_uncounted || pool::claim(object, return_address) { object } else { unsafe { retain(object) } }
}

unsafe extern "C-unwind" fn claim_and_release(object: Raw, return_address: usize) -> Raw {
    if pool::claim(object, return_address) {
        // SAFETY: the claim made it ours.
        unsafe { release(object) };
    }
    object
}

fn as_raw(class: &ClassObject) -> Raw {
    std::ptr::from_ref(class).cast_mut().cast()
}

/// A new instance, if the class has been initialized and allocates as the root class does.
#[inline(always)]
fn plainly_allocated(class: &ClassObject) -> Option<Raw> {
    let is_plain =
        std::ptr::from_ref(class).addr().cast_signed() > 0 && class.metaclass().flags().has(Flags::PLAIN_ALLOC);
    is_plain.then(|| allocate(class.realized()).into_raw())
}

/// Sends a message that takes nothing and returns an object, whoever owns that.
#[inline(always)]
unsafe fn message(receiver: Raw, selector: Sel) -> Raw {
    // SAFETY: the caller's promise.
    unsafe { receiver.as_ref().map_or(null_mut(), |receiver| send(receiver, selector, ())) }
}

#[inline(always)]
unsafe fn copy(value: Raw) -> Raw {
    // SAFETY: the value is alive, and this is the method's signature.
    unsafe { value.as_ref().map_or(null_mut(), |value| send(value, sel!("copyWithZone:"), (null_mut::<NSZone>(),))) }
}

#[inline(always)]
unsafe fn set(object: Raw, offset: isize, value: Raw, atomic: bool) {
    // SAFETY: the variable is strong, and takes over the caller's ownership of the value.
    unsafe {
        let variable = object.byte_offset(offset).cast::<Raw>();
        if atomic { property::store(variable, value) } else { release(variable.replace(value)) }
    }
}
