//! Objects, and the traits of the types that stand for them.

mod class;
pub mod foundation;
mod handle;

use std::marker::{PhantomData, PhantomPinned};
use std::{fmt, ptr};

use ironstep_runtime::prelude::{self as rt, ObjectType as _};
use ironstep_runtime::support::ClassObject;

pub use class::{Class, Protocol};
pub use handle::{Id, Weak};

use crate::error::attempt;
use crate::{Error, FromObject, Guard, Result, catch};

/// A type that stands for an object. It is used behind a reference, an [`Id`] or a [`Weak`].
///
/// # Safety
/// Only this crate and its macros may implement it.
#[diagnostic::on_unimplemented(message = "`{Self}` is not a class or a protocol's handle")]
pub unsafe trait ObjectType: Sized + 'static {
    /// The name of the class or the protocol.
    const NAME: &'static str;

    #[doc(hidden)]
    fn describes(object: &Object) -> bool;

    /// The same object, with its class forgotten.
    #[inline(always)]
    fn as_object(&self) -> &Object {
        // SAFETY: no handle type has a size, and everything is an object.
        unsafe { &*ptr::from_ref(self).cast() }
    }

    /// A strong handle to the object.
    #[inline(always)]
    fn retain(&self) -> Id<Self> {
        // SAFETY: it is this object.
        unsafe { Id::assume(self.as_object().raw().retain()) }
    }

    /// A weak handle to the object.
    fn downgrade(&self) -> Weak<Self> {
        Weak::new(self)
    }
}

/// The type of one class's instances.
///
/// # Safety
/// Only this crate and its macros may implement it.
#[diagnostic::on_unimplemented(message = "`{Self}` is not a class")]
pub unsafe trait ClassType: ObjectType {
    #[doc(hidden)]
    fn class_object() -> &'static ClassObject;

    /// The class.
    #[inline]
    fn class() -> Class {
        Class(Self::class_object().realized())
    }
}

/// A class that can be made with no arguments, and so can have subclasses.
///
/// # Safety
/// Only this crate and its macros may implement it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be a superclass",
    note = "extend `NSObject`, `Control`, or a class of your own that is not `create_only`"
)]
pub unsafe trait Extensible: ClassType {
    /// An instance with default data, which has been sent `init`.
    ///
    /// # Panics
    /// If `init` raises, or returns nil or an object of another class.
    #[track_caller]
    fn new() -> Id<Self> {
        let made = Self::class().new_instance().and_then(|object| object.to());
        made.unwrap_or_else(|error| panic!("cannot make an instance of {}: {error}", Self::NAME))
    }
}

/// The compiler names this in its error when such an object would cross threads.
trait ObjectThatMayNotBeThreadSafe {}

/// The body of every handle type. It has no size, so a reference to a tagged value is valid.
#[repr(C)]
pub struct Opaque([u8; 0], PhantomData<PhantomPinned>, PhantomData<dyn ObjectThatMayNotBeThreadSafe>);

/// Any object: Objective-C's `id`. Every class's type derefs to it.
///
/// It is neither `Send` nor `Sync`, since the object may be a mutable collection or of a `local` class.
#[repr(C)]
pub struct Object(Opaque);

// SAFETY: it describes everything.
unsafe impl ObjectType for Object {
    const NAME: &'static str = "object";

    #[inline(always)]
    fn describes(_: &Object) -> bool {
        true
    }
}

impl Object {
    #[inline(always)]
    pub(crate) fn raw(&self) -> &rt::Object {
        // SAFETY: both stand for any object.
        unsafe { &*ptr::from_ref(self).cast() }
    }

    #[inline(always)]
    pub(crate) fn wrap(raw: &rt::Object) -> &Self {
        // SAFETY: both stand for any object.
        unsafe { &*ptr::from_ref(raw).cast() }
    }

    /// The object as a `T`, if its real class is `T`, inherits from it or conforms to it.
    #[inline]
    pub fn downcast<T: ObjectType>(&self) -> Option<&T> {
        // SAFETY: just checked.
        T::describes(self).then(|| unsafe { &*ptr::from_ref(self).cast() })
    }

    /// As [`downcast`](Self::downcast), with an error that names both types.
    #[inline]
    pub(crate) fn require<T: ObjectType>(object: Option<&Self>) -> Result<&T> {
        object.and_then(Self::downcast).ok_or_else(|| Self::mismatch(object, T::NAME))
    }

    #[cold]
    pub(crate) fn mismatch(object: Option<&Self>, expected: &str) -> Error {
        let found = object.map_or("nil", |object| object.raw().reported_class().name());
        Error::wrong_type(format!("expected {expected}, but got {found}"))
    }

    /// The object's class. A subclass that observation or interception has slipped in is skipped.
    pub fn class_of(&self) -> Class {
        Class(self.raw().reported_class())
    }

    /// Converts the object to a Rust value.
    pub fn to<T: FromObject>(&self) -> Result<T> {
        attempt(|| T::from_object(Some(self)))
    }

    /// Whether the two are one object. `==` sends `isEqual:` instead.
    pub fn is(&self, other: &Self) -> bool {
        ptr::eq(self, other)
    }

    /// What `respondsToSelector:` answers.
    pub fn responds_to(&self, selector: &str) -> bool {
        crate::message::selector(selector).and_then(|selector| catch(|| self.raw().responds_to(selector))) == Ok(true)
    }

    /// Calls `callback` once the object has been destroyed, on the thread of its last release.
    pub fn on_dealloc(&self, callback: impl FnOnce() + Send + 'static) -> Guard {
        Guard::of_token(ironstep_extensions::on_dealloc(self.raw(), || crate::without_panics(callback)))
    }
}

impl PartialEq for Object {
    fn eq(&self, other: &Self) -> bool {
        self.raw().is_equal(Some(other.raw()))
    }
}

/// What `description` answers.
impl fmt::Display for Object {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match catch(|| ironstep_core::text::describe(self.raw())) {
            Ok(description) => formatter.pad(&description),
            Err(_) => fmt::Debug::fmt(self, formatter),
        }
    }
}

impl fmt::Debug for Object {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.raw().fmt(formatter)
    }
}

/// Whether the object's real class is `T` or inherits from it.
#[inline]
pub fn is_instance<T: ClassType>(object: &Object) -> bool {
    object.raw().isa().ancestry().any(|class| ptr::eq(class.object(), T::class_object()))
}

/// Implements what every handle type has.
#[doc(hidden)]
#[macro_export]
macro_rules! __handle_type {
    ($handle:ident, $name:expr, $parent:ty) => {
        $crate::__handle_type!($handle, $name, $parent, |object| $crate::__private::is_instance::<$handle>(object));
    };
    ($handle:ident, $name:expr, $parent:ty, |$object:ident| $test:expr) => {
        // SAFETY: the type has no size, and the test is the one for its class or protocol.
        unsafe impl $crate::ObjectType for $handle {
            const NAME: &'static str = $name;

            #[inline(always)]
            fn describes($object: &$crate::Object) -> bool {
                $test
            }
        }

        impl ::core::ops::Deref for $handle {
            type Target = $parent;

            #[inline(always)]
            fn deref(&self) -> &$parent {
                // SAFETY: an instance of a class is one of its superclass.
                unsafe { &*::core::ptr::from_ref(self).cast() }
            }
        }

        impl ::core::fmt::Debug for $handle {
            fn fmt(&self, formatter: &mut ::core::fmt::Formatter) -> ::core::fmt::Result {
                ::core::fmt::Debug::fmt($crate::ObjectType::as_object(self), formatter)
            }
        }
    };
}
