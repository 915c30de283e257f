//! Strong and weak handles.

use std::fmt;
use std::marker::PhantomData;
use std::ops::Deref;

use ironstep_runtime::prelude::{self as rt, ObjectType as _};

use super::{Object, ObjectType};

/// A strong handle, like an `Arc`. It is `Send` and `Sync` if the class is.
#[repr(transparent)]
pub struct Id<T: ObjectType>(rt::Id<rt::Object>, PhantomData<fn(T) -> T>);

// SAFETY: the object may be used and released on any thread.
unsafe impl<T: ObjectType + Send + Sync> Send for Id<T> {}
// SAFETY: as above.
unsafe impl<T: ObjectType + Send + Sync> Sync for Id<T> {}

impl<T: ObjectType> Unpin for Id<T> {}

impl Id<Object> {
    #[inline(always)]
    pub(crate) fn wrap<T: rt::ObjectType>(raw: rt::Id<T>) -> Self {
        Self(raw.into_object(), PhantomData)
    }
}

impl<T: ObjectType> Id<T> {
    /// # Safety
    /// `T` must describe the object.
    #[inline(always)]
    pub(crate) unsafe fn assume(raw: rt::Id<rt::Object>) -> Self {
        Self(raw, PhantomData)
    }

    #[inline(always)]
    pub(crate) fn into_raw(self) -> rt::Id<rt::Object> {
        self.0
    }

    /// The handle with its class forgotten.
    #[inline]
    pub fn into_object(self) -> Id<Object> {
        Id::wrap(self.0)
    }

    /// The handle as a `U` if the object is one, and otherwise as it was. This casts up as well as down.
    #[inline]
    pub fn cast<U: ObjectType>(self) -> Result<Id<U>, Self> {
        if U::describes(Object::wrap(&self.0)) { Ok(Id(self.0, PhantomData)) } else { Err(self) }
    }
}

impl<T: ObjectType> Deref for Id<T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        // SAFETY: the handle keeps the object alive, and `T` describes it.
        unsafe { &*self.0.as_ptr().cast() }
    }
}

impl<T: ObjectType> Clone for Id<T> {
    #[inline]
    fn clone(&self) -> Self {
        Self(self.0.clone(), PhantomData)
    }
}

/// Sends `isEqual:`.
impl<T: ObjectType, U: ObjectType> PartialEq<Id<U>> for Id<T> {
    fn eq(&self, other: &Id<U>) -> bool {
        self.as_object() == other.as_object()
    }
}

impl<T: ObjectType> fmt::Display for Id<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self.as_object(), formatter)
    }
}

impl<T: ObjectType> fmt::Debug for Id<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        fmt::Debug::fmt(self.as_object(), formatter)
    }
}

/// A handle that does not keep its object alive. The default one is empty.
pub struct Weak<T: ObjectType>(rt::Weak<rt::Object>, PhantomData<fn(T) -> T>);

// SAFETY: loads are atomic, and yield a handle that may be on any thread.
unsafe impl<T: ObjectType + Send + Sync> Send for Weak<T> {}
// SAFETY: as above.
unsafe impl<T: ObjectType + Send + Sync> Sync for Weak<T> {}

impl<T: ObjectType> Weak<T> {
    /// A weak handle to the object.
    pub fn new(object: &T) -> Self {
        Self(rt::Weak::new(object.as_object().raw()), PhantomData)
    }

    /// A strong handle, unless the object has died.
    #[inline]
    pub fn load(&self) -> Option<Id<T>> {
        self.0.load().map(|raw| Id(raw, PhantomData))
    }

    /// Points the handle at another object, or at none.
    pub fn store(&self, object: Option<&T>) {
        self.0.store(object.map(|object| object.as_object().raw()));
    }
}

impl<T: ObjectType> Default for Weak<T> {
    fn default() -> Self {
        Self(rt::Weak::default(), PhantomData)
    }
}

impl<T: ObjectType> Clone for Weak<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone(), PhantomData)
    }
}

impl<T: ObjectType> fmt::Debug for Weak<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_tuple("Weak").field(&self.load()).finish()
    }
}
