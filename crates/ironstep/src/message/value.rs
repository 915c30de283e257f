//! The Rust types that a message can carry.

use std::collections::{BTreeMap, HashMap};
use std::hash::{BuildHasher, Hash};
use std::ptr;

use ironstep_runtime::prelude::{self as rt, ObjectType as _};
use ironstep_runtime::typed;

use crate::{Class, Error, FromObject, Id, Object, ObjectType, Result, ToObject};

/// A strong handle as the runtime has it.
pub type RawId = rt::Id<rt::Object>;

/// What can be passed in a message: any [`Value`], a `str`, a slice, or a reference to one of those or to an object.
///
/// # Safety
/// Only this crate and its macros may implement it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be passed in a message",
    note = "pass a number, a `bool`, text, an object, a collection of those, a `Class`, a `Block` or a `CStruct`"
)]
pub unsafe trait Argument {
    #[doc(hidden)]
    type Passed: rt::Value + Copy + 'static;

    /// What to pass, which is valid while `self` and the handle live.
    #[doc(hidden)]
    fn lower(&self) -> (Self::Passed, Option<RawId>);

    #[doc(hidden)]
    #[inline(always)]
    fn object(_passed: Self::Passed) -> *mut rt::Object {
        ptr::null_mut()
    }
}

/// What a method can take and return by value.
///
/// | Rust | Objective-C |
/// |---|---|
/// | Integers and floats | Those of the same size and sign: `isize` is `NSInteger` |
/// | `bool`, `()` | `BOOL`, `void` |
/// | [`Id<T>`], [`Class`], [`Block`](crate::Block) | An object whose class is checked, a class, a block |
/// | `String`, `Vec`, `HashMap`, `BTreeMap` | `NSString`, `NSArray`, `NSDictionary`, copied each way |
/// | `Option` of any in the last two rows | The same, or nil |
/// | A [`CStruct`](crate::CStruct) | A struct with the same fields |
///
/// # Safety
/// Only this crate and its macros may implement it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a value that Objective-C can hand over",
    note = "use an owned value: a number, `bool`, `String`, `Id`, collection of those, `Block` or `CStruct`"
)]
pub unsafe trait Value: Argument + Sized + 'static {
    #[doc(hidden)]
    type Raw: rt::Value<Abi = Abi<Self>> + 'static;

    #[doc(hidden)]
    fn into_raw(self) -> Self::Raw;
    #[doc(hidden)]
    fn from_raw(raw: Self::Raw) -> Result<Self>;
}

/// The form in which C sees an argument.
pub type Abi<T> = <<T as Argument>::Passed as rt::Value>::Abi;

/// # Safety
/// The value must be valid. It stays the caller's.
#[inline(always)]
pub(crate) unsafe fn lift<V: Value>(abi: Abi<V>) -> Result<V> {
    // SAFETY: the caller's promise.
    V::from_raw(unsafe { rt::Value::from_abi(abi) }.expect("every raw form can hold nil"))
}

/// A number, or a struct of numbers.
///
/// # Safety
/// Every pattern of bits must be a value.
#[diagnostic::on_unimplemented(message = "a C struct holds numbers and other C structs, and `{Self}` is neither")]
pub unsafe trait Plain: rt::Encode + Copy {}

/// Makes a type that C takes as it is a [`Value`].
#[doc(hidden)]
#[macro_export]
macro_rules! __unconverted {
    ($($kind:ty),*) => {$(
        // SAFETY: it refers to nothing.
        unsafe impl $crate::Argument for $kind {
            type Passed = Self;

            #[inline(always)]
            fn lower(&self) -> (Self, ::core::option::Option<$crate::__private::RawId>) {
                (*self, ::core::option::Option::None)
            }
        }

        // SAFETY: as above.
        unsafe impl $crate::Value for $kind {
            type Raw = Self;

            #[inline(always)]
            fn into_raw(self) -> Self {
                self
            }

            #[inline(always)]
            fn from_raw(raw: Self) -> $crate::Result<Self> {
                ::core::result::Result::Ok(raw)
            }
        }
    )*};
}

macro_rules! numbers {
    ($($kind:ty),*) => {
        __unconverted!($($kind),*);
        $(
            // SAFETY: it is a number.
            unsafe impl Plain for $kind {}
        )*
    };
}

numbers!(i8, u8, i16, u16, i32, u32, i64, u64, isize, usize, f32, f64);
__unconverted!(bool, ());

// SAFETY: a class lives for ever.
unsafe impl Argument for Class {
    type Passed = Option<rt::Class>;

    fn lower(&self) -> (Self::Passed, Option<RawId>) {
        (Some(self.0), None)
    }
}

// SAFETY: as above.
unsafe impl Value for Class {
    type Raw = Option<rt::Class>;

    fn into_raw(self) -> Self::Raw {
        Some(self.0)
    }

    fn from_raw(raw: Self::Raw) -> Result<Self> {
        raw.map(Self).ok_or_else(|| Error::wrong_type("expected a class, but got Nil"))
    }
}

/// Implements [`Argument`] for a type that is passed as an object.
macro_rules! object_argument {
    ([$($generics:tt)*] $kind:ty, |$this:ident| $lowered:expr) => {
        // SAFETY: the value or the handle keeps the object alive.
        unsafe impl<$($generics)*> Argument for $kind {
            type Passed = *mut rt::Object;

            #[inline(always)]
            fn lower(&self) -> (Self::Passed, Option<RawId>) {
                let $this = self;
                $lowered
            }

            #[inline(always)]
            fn object(passed: Self::Passed) -> *mut rt::Object {
                passed
            }
        }
    };
}

fn converted(value: &(impl ToObject + ?Sized)) -> (*mut rt::Object, Option<RawId>) {
    let object = value.to_object().into_raw();
    (object.as_ptr(), Some(object))
}

#[diagnostic::do_not_recommend]
// SAFETY: the reference keeps the object alive.
unsafe impl<T: ObjectType> Argument for &T {
    type Passed = *mut rt::Object;

    #[inline(always)]
    fn lower(&self) -> (Self::Passed, Option<RawId>) {
        (self.as_object().raw().as_ptr(), None)
    }

    #[inline(always)]
    fn object(passed: Self::Passed) -> *mut rt::Object {
        passed
    }
}

object_argument!([T: ObjectType] Id<T>, |this| (this.as_object().raw().as_ptr(), None));
object_argument!([T: ObjectType] &Id<T>, |this| (this.as_object().raw().as_ptr(), None));
object_argument!([] & str, |this| converted(*this));
object_argument!([T: ToObject] &[T], |this| converted(*this));

// SAFETY: the class is checked.
unsafe impl<T: ObjectType> Value for Id<T> {
    type Raw = Option<RawId>;

    #[inline(always)]
    fn into_raw(self) -> Self::Raw {
        Some(Id::into_raw(self))
    }

    #[inline(always)]
    fn from_raw(raw: Self::Raw) -> Result<Self> {
        let object = Id::wrap(raw.ok_or_else(|| Object::mismatch(None, T::NAME))?);
        object.cast().map_err(|object| Object::mismatch(Some(&object), T::NAME))
    }
}

macro_rules! copied_values {
    ($([$($generics:tt)*] $kind:ty),*) => {$(
        object_argument!([$($generics)*] $kind, |this| converted(this));
        object_argument!([$($generics)*] &$kind, |this| converted(*this));

        // SAFETY: the conversion checks the class.
        unsafe impl<$($generics)*> Value for $kind where Self: FromObject + 'static {
            type Raw = Option<RawId>;

            fn into_raw(self) -> Self::Raw {
                converted(&self).1
            }

            fn from_raw(raw: Self::Raw) -> Result<Self> {
                Self::from_object(raw.as_deref().map(Object::wrap))
            }
        }
    )*};
}

copied_values!(
    [] String,
    [T: ToObject] Vec<T>,
    [K: ToObject + Eq + Hash, V: ToObject, S: BuildHasher] HashMap<K, V, S>,
    [K: ToObject + Ord, V: ToObject] BTreeMap<K, V>
);

/// A passed form that has a nil.
pub trait Nullable {
    /// Nil.
    const NIL: Self;
}

impl<T> Nullable for *mut T {
    const NIL: Self = ptr::null_mut();
}

impl Nullable for Option<rt::Class> {
    const NIL: Self = None;
}

// SAFETY: nil refers to nothing.
unsafe impl<T: Argument<Passed: Nullable>> Argument for Option<T> {
    type Passed = T::Passed;

    #[inline(always)]
    fn lower(&self) -> (Self::Passed, Option<RawId>) {
        self.as_ref().map_or((Nullable::NIL, None), T::lower)
    }

    #[inline(always)]
    fn object(passed: Self::Passed) -> *mut rt::Object {
        T::object(passed)
    }
}

// SAFETY: as above.
unsafe impl<Inner: 'static, T: Value<Raw = Option<Inner>, Passed: Nullable>> Value for Option<T>
where
    Option<Inner>: rt::Value<Abi = Abi<T>>,
{
    type Raw = Option<Inner>;

    #[inline(always)]
    fn into_raw(self) -> Self::Raw {
        self.and_then(T::into_raw)
    }

    #[inline(always)]
    fn from_raw(raw: Self::Raw) -> Result<Self> {
        raw.map(|raw| T::from_raw(Some(raw))).transpose()
    }
}

/// A tuple of up to ten [`Argument`]s. One argument is written `(value,)`.
///
/// # Safety
/// Only this crate may implement it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a tuple of arguments",
    note = "write `()` for no arguments, and `(value,)` for one"
)]
pub unsafe trait Arguments {
    #[doc(hidden)]
    type Passed: typed::Arguments + 'static;
    #[doc(hidden)]
    type Held;

    #[doc(hidden)]
    fn lower(&self) -> (Self::Passed, Self::Held);

    /// For each argument, the object if it is one.
    ///
    /// # Safety
    /// What was lowered must still be alive.
    #[doc(hidden)]
    unsafe fn objects(passed: &Self::Passed) -> Vec<Option<&rt::Object>>;
}

macro_rules! tuples {
    ($([$($name:ident $index:tt)*])*) => {$(
        // SAFETY: it holds what each member holds.
        #[allow(unused_variables, unused_unsafe, clippy::unused_unit)]
        unsafe impl<$($name: Argument),*> Arguments for ($($name,)*) {
            type Passed = ($($name::Passed,)*);
            type Held = [Option<RawId>; <[usize]>::len(&[$($index),*])];

            #[inline(always)]
            fn lower(&self) -> (Self::Passed, Self::Held) {
                let lowered = ($(self.$index.lower(),)*);
                (($(lowered.$index.0,)*), [$(lowered.$index.1),*])
            }

            unsafe fn objects(passed: &Self::Passed) -> Vec<Option<&rt::Object>> {
                // SAFETY: the caller's promise.
                unsafe { vec![$($name::object(passed.$index).as_ref()),*] }
            }
        }
    )*};
}

tuples!(
    [] [A 0] [A 0 B 1] [A 0 B 1 C 2] [A 0 B 1 C 2 D 3] [A 0 B 1 C 2 D 3 E 4] [A 0 B 1 C 2 D 3 E 4 F 5]
    [A 0 B 1 C 2 D 3 E 4 F 5 G 6] [A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7] [A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8]
    [A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8 J 9]
);
