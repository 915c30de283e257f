//! Sending a message from Rust.

use std::ffi::c_void;
use std::mem::transmute;

use super::boundary::AbortOnPanic;
use super::{Encode, Id, ObjectType, Value};
use crate::arch::returns_in_memory;
use crate::arch::send::{objc_msgSend, objc_msgSend_stret, objc_msgSendSuper2, objc_msgSendSuper2_stret};
use crate::class::method::Encoder;
use crate::class::{Class, Imp};
use crate::exception::{Exception, Result, catch};
use crate::object::{Object, lifetime, pool};
use crate::selector::{Family, Sel};

/// A tuple of [`Value`]s.
pub trait Arguments: Sized {
    /// The tuple of the forms in which C sees them.
    type Abi;
    /// Each one's encoder and size.
    #[doc(hidden)]
    const ENCODINGS: &'static [(Encoder, usize)];

    /// # Safety
    /// The function must take the two leading values and these.
    #[doc(hidden)]
    unsafe fn call_method<R>(&self, function: Imp, receiver: *const c_void, selector: Sel) -> R;

    /// # Safety
    /// The function must take the block and these.
    #[doc(hidden)]
    unsafe fn call_block<R>(&self, function: Imp, block: *const c_void) -> R;

    /// A function that takes a block and these, and passes them to `B`.
    #[doc(hidden)]
    fn block_entry<B: BlockBody<Self>>() -> Imp;
}

/// What a block made in Rust does.
#[doc(hidden)]
pub trait BlockBody<A> {
    type Raw;

    /// # Safety
    /// The block must be one that was made for this body.
    unsafe fn run(block: *const c_void, arguments: A) -> Self::Raw;
}

macro_rules! tuples {
    ($([$($name:ident $index:tt)*])*) => {$(
        impl<$($name: Value),*> Arguments for ($($name,)*) {
            type Abi = ($($name::Abi,)*);
            const ENCODINGS: &'static [(Encoder, usize)] = &[$(($name::Abi::encode, size_of::<$name::Abi>())),*];

            #[inline(always)]
            unsafe fn call_method<R>(&self, function: Imp, receiver: *const c_void, selector: Sel) -> R {
                // SAFETY: the caller's promise.
                unsafe {
                    let function = transmute::<Imp, unsafe extern "C-unwind" fn(*const c_void, Sel, $($name::Abi),*) -> R>(function);
                    function(receiver, selector, $($name::to_abi(&self.$index)),*)
                }
            }

            #[inline(always)]
            unsafe fn call_block<R>(&self, function: Imp, block: *const c_void) -> R {
                // SAFETY: the caller's promise.
                unsafe {
                    let function = transmute::<Imp, unsafe extern "C-unwind" fn(*const c_void, $($name::Abi),*) -> R>(function);
                    function(block, $($name::to_abi(&self.$index)),*)
                }
            }

            fn block_entry<Body: BlockBody<Self>>() -> Imp {
                #[allow(non_snake_case)]
                unsafe extern "C-unwind" fn entry<Body: BlockBody<($($name,)*)>, $($name: Value),*>(
                    block: *const c_void, $($name: $name::Abi),*
                ) -> Body::Raw {
                    let guard = AbortOnPanic;
                    // SAFETY: the caller of a block passes the types of its signature.
                    let result = unsafe { Body::run(block, ($(super::boundary::argument($name, "a block", $index + 1),)*)) };
                    std::mem::forget(guard);
                    result
                }
                // SAFETY: it is called with its own signature.
                unsafe { transmute::<*const (), Imp>(entry::<Body, $($name),*> as *const ()) }
            }
        }
    )*};
}

tuples!(
    [] [A 0] [A 0 B 1] [A 0 B 1 C 2] [A 0 B 1 C 2 D 3] [A 0 B 1 C 2 D 3 E 4] [A 0 B 1 C 2 D 3 E 4 F 5]
    [A 0 B 1 C 2 D 3 E 4 F 5 G 6] [A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7] [A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8]
    [A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8 J 9]
);

/// What a message can be sent to: a reference, a handle or a class.
pub trait Receiver: Sized {
    #[doc(hidden)]
    fn receiver(&self) -> *mut Object;

    /// With a retain, for an `init` method to consume.
    #[doc(hidden)]
    #[inline(always)]
    fn into_consumed(self) -> *mut Object {
        // SAFETY: the receiver is alive.
        unsafe { lifetime::retain(self.receiver()) }
    }
}

impl<T: ObjectType> Receiver for &T {
    #[inline(always)]
    fn receiver(&self) -> *mut Object {
        T::as_ptr(self)
    }
}

impl<T: ObjectType> Receiver for &Id<T> {
    #[inline(always)]
    fn receiver(&self) -> *mut Object {
        T::as_ptr(self)
    }
}

impl<T: ObjectType> Receiver for Id<T> {
    #[inline(always)]
    fn receiver(&self) -> *mut Object {
        T::as_ptr(self)
    }

    #[inline(always)]
    fn into_consumed(self) -> *mut Object {
        self.into_raw()
    }
}

impl Receiver for Class {
    #[inline(always)]
    fn receiver(&self) -> *mut Object {
        self.as_object().as_ptr()
    }
}

/// What a send yields: a value, or a `Result` that also catches what the method throws.
pub trait Returned {
    #[doc(hidden)]
    type Value: Value;

    #[doc(hidden)]
    fn gather(call: impl FnOnce() -> Self::Value) -> Self;
}

impl<V: Value> Returned for V {
    type Value = V;

    #[inline(always)]
    fn gather(call: impl FnOnce() -> V) -> V {
        call()
    }
}

impl<V: Value> Returned for Result<V> {
    type Value = V;

    #[inline(always)]
    fn gather(call: impl FnOnce() -> V) -> Self {
        catch(call)
    }
}

/// Runs `call` with the receiver, keeping to the selector's convention on ownership.
#[inline(always)]
unsafe fn deliver<R: Returned>(
    receiver: impl Receiver,
    selector: Sel,
    call: impl FnOnce(*mut Object) -> <R::Value as Value>::Abi,
) -> R {
    crate::sync::assert_no_lock_is_held();
    R::gather(
        #[inline(always)]
        || {
            let family = if R::Value::IS_COUNTED { selector.family() } else { Family::Plain };
            let (target, _owner) = if family == Family::Init {
                (receiver.into_consumed(), None)
            } else {
                (receiver.receiver(), Some(receiver))
            };
            if R::Value::IS_COUNTED {
                pool::expect_result();
            }
            // SAFETY: the sender vouches for the result's type.
            unsafe { R::Value::from_result(call(target), family != Family::Plain) }
                .unwrap_or_else(|| returned_nil(selector))
        },
    )
}

#[cold]
fn returned_nil(selector: Sel) -> ! {
    Exception::inconsistency(format!("{selector} returned nil where a value is required")).throw()
}

/// Sends a message. The selector's family decides who owns the receiver and the result.
///
/// # Safety
/// The arguments and the result must have the method's types.
#[inline(always)]
pub unsafe fn send<A: Arguments, R: Returned>(receiver: impl Receiver, selector: Sel, arguments: A) -> R {
    let in_memory = returns_in_memory(size_of::<<R::Value as Value>::Abi>());
    let function: Imp = if in_memory { objc_msgSend_stret } else { objc_msgSend };
    // SAFETY: the caller's promise.
    unsafe { deliver(receiver, selector, |target| arguments.call_method(function, target.cast(), selector)) }
}

/// A [`send`] that looks in the cache here. It takes more code, but the processor predicts the call by its own
/// history and not by that of every message, so it suits the hottest paths.
///
/// # Safety
/// As for [`send`].
#[inline(always)]
pub unsafe fn send_inline<A: Arguments, R: Returned>(receiver: &Object, selector: Sel, arguments: A) -> R {
    const { assert!(!returns_in_memory(size_of::<<R::Value as Value>::Abi>())) };
    let function = receiver.cached_implementation(selector).unwrap_or(objc_msgSend);
    // SAFETY: the caller's promise.
    unsafe { deliver(receiver, selector, |target| arguments.call_method(function, target.cast(), selector)) }
}

/// Sends a message to the implementation above `class`, which is a metaclass for a class method.
///
/// # Safety
/// As for [`send`], and the receiver must be an instance of the class.
#[inline(always)]
pub unsafe fn send_super<A: Arguments, R: Returned>(
    receiver: impl Receiver,
    class: Class,
    selector: Sel,
    arguments: A,
) -> R {
    let in_memory = returns_in_memory(size_of::<<R::Value as Value>::Abi>());
    let function: Imp = if in_memory { objc_msgSendSuper2_stret } else { objc_msgSendSuper2 };
    let call = |target| {
        let start = [target, class.as_object().as_ptr()];
        // SAFETY: the caller's promise.
        unsafe { arguments.call_method(function, start.as_ptr().cast(), selector) }
    };
    // SAFETY: as above.
    unsafe { deliver(receiver, selector, call) }
}
