//! The two ends of a typed send: what a sender passes, and what a method's entry checks.

use std::ops::Deref;
use std::ptr::NonNull;

use ironstep_runtime::prelude::{self as rt, Sel};
use ironstep_runtime::support::{self, Message};
use ironstep_runtime::typed::Receiver;

use crate::message::value::{Abi, lift};
use crate::{Arguments, Block, Class, ClassType, Error, FromObject, Id, Object, ObjectType, Result};
use crate::{ToObject, Value};

/// What a method returns: a value, or a `Result` whose error is raised in the method and caught by the sender.
#[diagnostic::on_unimplemented(
    message = "a method cannot return `{Self}`",
    note = "return an owned value, such as a number, a `String`, a `Vec`, an `Id`, or an `ironstep::Result` of one"
)]
pub trait Returned: Sized {
    /// What Objective-C sees.
    type Value: Value;

    /// The value, or the error to raise.
    fn into_result(self) -> Result<Self::Value>;
    /// Makes a call.
    fn gather(call: impl FnOnce() -> Result<Self::Value>) -> Self;
}

#[diagnostic::do_not_recommend]
impl<V: Value> Returned for V {
    type Value = V;

    #[inline(always)]
    fn into_result(self) -> Result<V> {
        Ok(self)
    }

    #[inline(always)]
    fn gather(call: impl FnOnce() -> Result<V>) -> V {
        call().unwrap_or_else(|error| error.throw())
    }
}

impl<V: Value> Returned for Result<V> {
    type Value = V;

    #[inline(always)]
    fn into_result(self) -> Self {
        self
    }

    #[inline(always)]
    fn gather(call: impl FnOnce() -> Self) -> Self {
        crate::error::attempt(call)
    }
}

type RawResult<R> = <<R as Returned>::Value as Value>::Raw;

/// The form in which C sees a result.
pub type ResultAbi<R> = <RawResult<R> as rt::Value>::Abi;

/// Writes a method's type encoding.
pub fn encode_method<A: Arguments, R: Returned>(out: &mut String) {
    support::encode_method::<A::Passed, RawResult<R>>(out);
}

/// A receiver.
#[inline(always)]
pub fn borrowed<T: ObjectType>(object: &T) -> &rt::Object {
    object.as_object().raw()
}

/// A receiver that `init` consumes.
#[inline(always)]
pub fn owned<T: ObjectType>(object: Id<T>) -> rt::Id<rt::Object> {
    object.into_raw()
}

/// The receiver of one of `T`'s class methods.
#[track_caller]
pub fn subclass<T: ClassType>(class: Class) -> rt::Class {
    assert!(class.is_subclass_of(T::class()), "a class method of {} was called with {class}", T::NAME);
    class.0
}

/// # Safety
/// The receiver's method must have these types.
#[inline(always)]
pub unsafe fn send<A: Arguments, R: Returned>(receiver: impl Receiver, selector: Sel, arguments: A) -> R {
    R::gather(move || {
        let (passed, _held) = arguments.lower();
        // SAFETY: the caller's promise.
        R::Value::from_raw(unsafe { rt::send(receiver, selector, passed) })
    })
}

/// # Safety
/// As for [`send`], and the receiver must be an instance of `T`, or with `on_class` a subclass.
#[inline(always)]
pub unsafe fn send_super<T: ClassType, A: Arguments, R: Returned>(
    receiver: impl Receiver,
    on_class: bool,
    selector: Sel,
    arguments: A,
) -> R {
    R::gather(move || {
        let (passed, _held) = arguments.lower();
        let class = if on_class { T::class().0.metaclass() } else { T::class().0 };
        // SAFETY: the caller's promise. A superclass's method was checked against this one.
        R::Value::from_raw(unsafe { rt::send_super(receiver, class, selector, passed) })
    })
}

/// An object that the caller keeps alive. What it lends cannot outlive it.
pub struct Lent<T>(NonNull<T>);

impl<T: ObjectType> Lent<T> {
    /// # Safety
    /// It must be a `T` that outlives this.
    #[inline(always)]
    pub unsafe fn new(object: *mut rt::Object) -> Self {
        // SAFETY: the caller's promise.
        Self(unsafe { NonNull::new_unchecked(object.cast()) })
    }
}

impl<T> Deref for Lent<T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        // SAFETY: see `new`.
        unsafe { self.0.as_ref() }
    }
}

/// What a method can take by reference.
#[diagnostic::on_unimplemented(
    message = "a method cannot take `&{Self}`",
    note = "it can borrow an object, a `str`, a slice or a `Block`"
)]
pub trait Lendable {
    /// The form in which C sees it.
    type Abi;
    /// What the entry keeps while the body runs.
    type Held: Deref<Target = Self>;

    /// # Safety
    /// The value must be valid while the result lives.
    unsafe fn hold(abi: Self::Abi) -> Result<Self::Held>;
}

#[diagnostic::do_not_recommend]
impl<T: ObjectType> Lendable for T {
    type Abi = *mut rt::Object;
    type Held = Lent<T>;

    #[inline(always)]
    unsafe fn hold(abi: Self::Abi) -> Result<Lent<T>> {
        // SAFETY: the caller's promise, and the class is checked.
        unsafe { Object::require::<T>(abi.as_ref().map(Object::wrap)).map(|_| Lent::new(abi)) }
    }
}

macro_rules! lend_owned {
    ([$($generics:tt)*] $borrowed:ty, $owned:ty, $held:ty) => {
        impl<$($generics)*> Lendable for $borrowed {
            type Abi = Abi<$owned>;
            type Held = $held;

            unsafe fn hold(abi: Self::Abi) -> Result<$held> {
                // SAFETY: the caller's promise.
                unsafe { lift::<$owned>(abi) }.map(Into::into)
            }
        }
    };
}

lend_owned!([] str, String, String);
lend_owned!([T: ToObject + FromObject + 'static] [T], Vec<T>, Vec<T>);
lend_owned!([A: Arguments + 'static, R: Value] Block<A, R>, Block<A, R>, Box<Self>);

#[cold]
fn refuse(error: Error, message: Message, index: usize) -> ! {
    error.within(format_args!("{message}, argument {}", index + 1)).throw()
}

/// # Safety
/// The value must be valid.
#[inline(always)]
pub unsafe fn accept<V: Value>(abi: Abi<V>, message: Message, index: usize) -> V {
    // SAFETY: the caller's promise.
    unsafe { lift(abi) }.unwrap_or_else(|error| refuse(error, message, index))
}

/// # Safety
/// The value must be valid while the result lives.
#[inline(always)]
pub unsafe fn lend<T: Lendable + ?Sized>(abi: T::Abi, message: Message, index: usize) -> T::Held {
    // SAFETY: the caller's promise.
    unsafe { T::hold(abi) }.unwrap_or_else(|error| refuse(error, message, index))
}

/// # Safety
/// It must be the receiver of an `init` method of `T` that returns `R`.
#[inline(always)]
pub unsafe fn owned_receiver<T: ObjectType, R: Returned>(receiver: *mut rt::Object) -> Id<T> {
    // SAFETY: the caller's promise. Only a method that returns an object consumes its receiver.
    unsafe { Id::assume(support::owned_receiver(receiver, <RawResult<R> as rt::Value>::IS_COUNTED)) }
}

/// # Safety
/// The receiver must be a class.
#[inline(always)]
pub unsafe fn class_receiver(receiver: *mut rt::Object) -> Class {
    // SAFETY: the caller's promise.
    Class(unsafe { support::class_receiver(receiver) })
}

/// Converts a method's result, or raises its error.
#[inline(always)]
pub fn reply<R: Returned>(result: R, retained: bool) -> ResultAbi<R> {
    rt::Value::into_result(result.into_result().unwrap_or_else(|error| error.throw()).into_raw(), retained)
}
