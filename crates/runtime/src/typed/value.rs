//! How Rust values cross into C and back, and who owns an object on the way.

use std::ffi::{CStr, c_char};
use std::marker::PhantomData;
use std::ptr;

use super::{Encode, Id, ObjectType};
use crate::class::Class;
use crate::class::object::ClassObject;
use crate::exception::Result;
use crate::object::{lifetime, pool};
use crate::selector::Sel;

/// An argument or a result.
///
/// # Safety
/// The conversions must keep to the ownership that each describes.
pub unsafe trait Value: Sized {
    /// The form in which C sees it.
    type Abi: Encode + Copy;
    /// Whether it is an object whose ownership the selector's family decides.
    const IS_COUNTED: bool = false;

    /// For the length of a call.
    fn to_abi(value: &Self) -> Self::Abi;

    /// From a value that the caller does not own. Nil gives `None` if this type cannot hold it.
    ///
    /// # Safety
    /// The raw value must be valid, for as long as this type says.
    unsafe fn from_abi(abi: Self::Abi) -> Option<Self>;

    /// As a result, with a retain for the caller or without.
    #[inline(always)]
    fn into_result(value: Self, _retained: bool) -> Self::Abi {
        Self::to_abi(&value)
    }

    /// From a result, which came with a retain or without.
    ///
    /// # Safety
    /// As for [`from_abi`](Self::from_abi).
    #[inline(always)]
    unsafe fn from_result(abi: Self::Abi, _retained: bool) -> Option<Self> {
        // SAFETY: the caller's promise.
        unsafe { Self::from_abi(abi) }
    }
}

/// Makes a type that C takes as it is a [`Value`].
#[doc(hidden)]
#[macro_export]
macro_rules! plain_value {
    ($($kind:ty),*) => { $($crate::plain_value!(@[] $kind);)* };
    (@[$($generics:tt)*] $kind:ty) => {
        // SAFETY: it owns nothing.
        unsafe impl<$($generics)*> $crate::support::Value for $kind {
            type Abi = Self;
            #[inline(always)]
            fn to_abi(value: &Self) -> Self {
                *value
            }
            #[inline(always)]
            unsafe fn from_abi(abi: Self) -> ::core::option::Option<Self> {
                ::core::option::Option::Some(abi)
            }
        }
    };
}

plain_value!(i8, u8, i16, u16, i32, u32, i64, u64, isize, usize, f32, f64, (), Bool, Option<Sel>);
plain_value!(@[T: Encode] *mut T);
plain_value!(@[T: Encode] *const T);

macro_rules! converted {
    ([$($generics:tt)*] $kind:ty as $abi:ty, |$value:ident| $to:expr, |$raw:ident| $from:expr) => {
        // SAFETY: it owns nothing.
        unsafe impl<$($generics)*> Value for $kind {
            type Abi = $abi;
            #[inline(always)]
            fn to_abi($value: &Self) -> $abi {
                $to
            }
            #[inline(always)]
            #[allow(unused_unsafe)]
            unsafe fn from_abi($raw: $abi) -> Option<Self> {
                // SAFETY: the caller vouches for the raw value.
                unsafe { $from }
            }
        }
    };
}

/// A `Class` as C passes it, which may not be realized.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct RawClass(Option<&'static ClassObject>);

// SAFETY: a pointer to a class.
unsafe impl Encode for RawClass {
    fn encode(out: &mut String) {
        out.push('#');
    }
}

converted!([] bool as Bool, |value| Bool::from(*value), |raw| Some(raw.into()));
converted!([] Sel as Option<Sel>, |value| Some(*value), |raw| raw);
converted!([] Class as RawClass, |value| RawClass(Some(value.object())), |raw| raw.0.map(ClassObject::realized));
converted!([] Option<Class> as RawClass, |value| RawClass(value.map(Class::object)), |raw| Some(Class::from_abi(raw)));
converted!([] & CStr as *const c_char, |value| value.as_ptr(), |raw| (!raw.is_null()).then(|| CStr::from_ptr(raw)));
converted!([] Option<&CStr> as *const c_char, |value| value.map_or(ptr::null(), CStr::as_ptr), |raw| Some(<&CStr>::from_abi(raw)));
converted!([T: Value] Out<T> as *mut T::Abi, |value| value.0, |raw| Some(Out(raw, PhantomData)));

macro_rules! function_pointers {
    ($([$($argument:ident)*])*) => {$(
        function_pointers!(@[$($argument)*] unsafe extern "C-unwind" fn($($argument),*) -> R);
        function_pointers!(@[$($argument)*] extern "C-unwind" fn($($argument),*) -> R);
    )*};
    (@[$($argument:ident)*] $function:ty) => {
        // SAFETY: a pointer to a function, or null.
        unsafe impl<R, $($argument),*> Encode for Option<$function> {
            fn encode(out: &mut String) {
                out.push_str("^?");
            }
        }
        plain_value!(@[R, $($argument),*] Option<$function>);
        converted!([R, $($argument),*] $function as Option<$function>, |value| Some(*value), |raw| raw);
    };
}

function_pointers!([] [A] [A B] [A B C] [A B C D]);

/// Implements [`Value`] for a form of object on top of another.
macro_rules! object_value {
    ($kind:ty as $optional:ty, |$value:ident| $pointer:expr) => {
        // SAFETY: it leaves ownership to the optional form.
        unsafe impl<'a, T: ObjectType> Value for $kind {
            type Abi = *mut T;
            const IS_COUNTED: bool = true;
            #[inline(always)]
            fn to_abi($value: &Self) -> *mut T {
                $pointer
            }
            #[inline(always)]
            unsafe fn from_abi(abi: *mut T) -> Option<Self> {
                // SAFETY: the caller's promise.
                unsafe { <$optional>::from_abi(abi) }.flatten()
            }
            #[inline(always)]
            fn into_result(value: Self, retained: bool) -> *mut T {
                <$optional>::into_result(Some(value), retained)
            }
            #[inline(always)]
            unsafe fn from_result(abi: *mut T, retained: bool) -> Option<Self> {
                // SAFETY: the caller's promise.
                unsafe { <$optional>::from_result(abi, retained) }.flatten()
            }
        }
    };
}

object_value!(&'a T as Option<&'a T>, |value| ptr::from_ref(*value).cast_mut());
object_value!(Id<T> as Option<Id<T>>, |value| ptr::from_ref::<T>(value).cast_mut());

// SAFETY: a reference owns nothing, so a retain that it must give is made, and one that it gets goes to the pool.
unsafe impl<T: ObjectType> Value for Option<&T> {
    type Abi = *mut T;
    const IS_COUNTED: bool = true;

    #[inline(always)]
    fn to_abi(value: &Self) -> *mut T {
        value.map_or(ptr::null(), ptr::from_ref).cast_mut()
    }

    #[inline(always)]
    unsafe fn from_abi(abi: *mut T) -> Option<Self> {
        // SAFETY: the caller's promise.
        Some(unsafe { abi.as_ref() })
    }

    #[inline(always)]
    fn into_result(value: Self, retained: bool) -> *mut T {
        let pointer = Self::to_abi(&value);
        // SAFETY: the reference is to a live object.
        if retained { unsafe { lifetime::retain(pointer.cast()) }.cast() } else { pointer }
    }

    #[inline(always)]
    unsafe fn from_result(abi: *mut T, retained: bool) -> Option<Self> {
        // SAFETY: the caller's promise.
        unsafe { Self::from_abi(if retained { lifetime::autorelease(abi.cast()).cast() } else { abi }) }
    }
}

// SAFETY: the handle owns one retain, which each conversion makes, takes or passes on.
unsafe impl<T: ObjectType> Value for Option<Id<T>> {
    type Abi = *mut T;
    const IS_COUNTED: bool = true;

    #[inline(always)]
    fn to_abi(value: &Self) -> *mut T {
        Value::to_abi(&value.as_deref())
    }

    #[inline(always)]
    unsafe fn from_abi(abi: *mut T) -> Option<Self> {
        // SAFETY: the caller's promise.
        Some(unsafe { Id::from_raw(lifetime::retain(abi.cast())) })
    }

    #[inline(always)]
    fn into_result(value: Self, retained: bool) -> *mut T {
        let pointer = value.map_or(ptr::null_mut(), Id::into_raw);
        // SAFETY: the handle's retain goes with it. No return address lets compiled code claim it, so it stays in
        // the pool as a result from Apple's Foundation does.
        if retained { pointer } else { unsafe { pool::hand_over(pointer, 0) } }.cast()
    }

    #[inline(always)]
    unsafe fn from_result(abi: *mut T, retained: bool) -> Option<Self> {
        // SAFETY: the caller's promise.
        unsafe {
            if retained || pool::take_back(abi.cast()) { Some(Id::from_raw(abi.cast())) } else { Self::from_abi(abi) }
        }
    }
}

/// What a method defined in Rust returns: a value, or a `Result` whose error is thrown.
pub trait Reply {
    /// The form in which C sees it.
    type Raw: Encode + Copy;
    /// As in [`Value`].
    const IS_COUNTED: bool;

    /// Converts the value, or throws.
    fn reply(self, retained: bool) -> Self::Raw;
}

impl<V: Value> Reply for V {
    type Raw = V::Abi;
    const IS_COUNTED: bool = V::IS_COUNTED;

    #[inline(always)]
    fn reply(self, retained: bool) -> V::Abi {
        V::into_result(self, retained)
    }
}

impl<V: Value> Reply for Result<V> {
    type Raw = V::Abi;
    const IS_COUNTED: bool = V::IS_COUNTED;

    #[inline(always)]
    fn reply(self, retained: bool) -> V::Abi {
        V::into_result(self.unwrap_or_else(|exception| exception.throw()), retained)
    }
}

/// `BOOL` as it lies in memory. An argument or a result can be a plain `bool`.
#[derive(Clone, Copy, Default, Debug)]
#[repr(transparent)]
pub struct Bool(i8);

impl Bool {
    /// False.
    pub const NO: Self = Self(0);
    /// True.
    pub const YES: Self = Self(1);

    /// Any value but zero is true.
    #[inline(always)]
    pub fn get(self) -> bool {
        self.0 != 0
    }
}

impl From<bool> for Bool {
    #[inline(always)]
    fn from(value: bool) -> Self {
        Self(value.into())
    }
}

impl From<Bool> for bool {
    #[inline(always)]
    fn from(value: Bool) -> Self {
        value.get()
    }
}

/// The selector that a method was called with.
#[derive(Clone, Copy)]
pub struct Cmd(pub Sel);

/// A pointer, possibly null, through which a method gives a second result. Objects are stored autoreleased.
/// It must not outlive the call that it was passed to.
pub struct Out<T: Value>(*mut T::Abi, PhantomData<T>);

impl<T: Value> Out<T> {
    /// Asks for no result.
    pub fn null() -> Self {
        Self(ptr::null_mut(), PhantomData)
    }

    /// Whether the caller wants no result.
    #[inline]
    pub fn is_null(&self) -> bool {
        self.0.is_null()
    }

    /// Stores the result if the caller wants it.
    #[inline]
    pub fn set(&self, value: T) {
        if !self.is_null() {
            // SAFETY: the caller of the method vouches for the pointer.
            unsafe { self.0.write(T::into_result(value, false)) };
        }
    }

    /// What the caller has put there, for a pointer that goes both ways.
    ///
    /// # Safety
    /// The caller must have written a valid value.
    pub unsafe fn get(&self) -> Option<T> {
        // SAFETY: the caller's promise.
        unsafe { T::from_abi(*self.0.as_ref()?) }
    }

    /// Makes a call, and returns its result with what it stored, which starts as zero or nil.
    ///
    /// # Panics
    /// If `T` cannot be nil and the call stored nothing.
    pub fn capture<R>(call: impl FnOnce(Self) -> R) -> (R, T) {
        let mut place = std::mem::MaybeUninit::zeroed();
        let result = call(Self(place.as_mut_ptr(), PhantomData));
        // SAFETY: zeroes are valid in C's types, and the callee stores only valid values.
        (result, unsafe { T::from_abi(place.assume_init()) }.expect("a captured value can be nil"))
    }
}

impl<T: Value> Clone for Out<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: Value> Copy for Out<T> {}

impl<T: Value<Abi = T>> From<&mut T> for Out<T> {
    fn from(place: &mut T) -> Self {
        Self(place, PhantomData)
    }
}
