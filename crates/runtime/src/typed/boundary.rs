//! What the entry of a method or function defined in Rust does before and after its body.

use std::fmt;
use std::ptr::NonNull;

use super::{Id, ObjectType, Value};
use crate::class::Class;
use crate::class::object::ClassObject;
use crate::exception::{Exception, fatal};
use crate::object::Object;
use crate::selector::Sel;

/// The same object through another handle type. That is harmless in itself, since a handle has no fields.
#[inline(always)]
pub fn view<T: ObjectType, U: ObjectType>(object: &T) -> &U {
    // SAFETY: neither type has a size.
    unsafe { &*std::ptr::from_ref(object).cast() }
}

/// Ends the process if a panic reaches it, so that a panic never passes for an exception.
pub struct AbortOnPanic;

impl Drop for AbortOnPanic {
    #[cold]
    fn drop(&mut self) {
        if std::thread::panicking() {
            fatal(format_args!("Rust code panicked inside a method, block or function called through Objective-C"));
        }
    }
}

/// A method that is being called, for messages.
#[derive(Clone, Copy)]
pub struct Message(pub *mut Object, pub Sel);

impl fmt::Display for Message {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        // SAFETY: a method's receiver is an object.
        let class = unsafe { &*self.0 }.isa();
        write!(formatter, "{}[{class} {}]", if class.is_metaclass() { '+' } else { '-' }, self.1)
    }
}

/// A function that is being called, for messages.
#[derive(Clone, Copy)]
pub struct Function(pub &'static str);

impl fmt::Display for Function {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}()", self.0)
    }
}

/// Converts an argument, and raises `NSInvalidArgumentException` if it is nil and the type cannot hold that.
///
/// # Safety
/// The raw value must be valid during the call.
#[inline(always)]
pub unsafe fn argument<V: Value>(abi: V::Abi, callee: impl fmt::Display, position: usize) -> V {
    #[cold]
    #[inline(never)]
    fn refuse(callee: impl fmt::Display, position: usize) -> ! {
        let which = if position > 1 { format!(" {position}") } else { String::new() };
        Exception::invalid_argument(format!("*** {callee}: nil argument{which}")).throw()
    }
    // SAFETY: the caller's promise.
    match unsafe { V::from_abi(abi) } {
        Some(value) => value,
        None => refuse(callee, position),
    }
}

/// # Safety
/// The receiver must be a class.
#[inline(always)]
pub unsafe fn class_receiver(receiver: *mut Object) -> Class {
    // SAFETY: the caller's promise.
    unsafe { &*receiver.cast::<ClassObject>() }.realized()
}

/// # Safety
/// The receiver must be alive, and the caller must own it if it is `consumed`.
#[inline(always)]
pub unsafe fn owned_receiver<T: ObjectType>(receiver: *mut Object, consumed: bool) -> Id<T> {
    // SAFETY: the caller's promise.
    unsafe { if consumed { Id::adopt(NonNull::new_unchecked(receiver)) } else { (*receiver.cast::<T>()).retain() } }
}

/// For an override that returned from a method which must throw.
#[cold]
pub fn returned_unexpectedly(selector: &str) -> ! {
    Exception::inconsistency(format!("{selector} returned, but it must raise an exception")).throw()
}
