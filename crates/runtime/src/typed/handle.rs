//! The strong handle.

use std::fmt;
use std::mem::ManuallyDrop;
use std::ops::Deref;
use std::ptr::NonNull;

use super::{ClassType, ObjectType};
use crate::object::{Object, lifetime};

/// Owns one retain of an object.
#[repr(transparent)]
pub struct Id<T: ObjectType>(NonNull<T>);

// SAFETY: the object may be used and released on any thread.
unsafe impl<T: ObjectType + Send + Sync> Send for Id<T> {}
// SAFETY: as above.
unsafe impl<T: ObjectType + Send + Sync> Sync for Id<T> {}

impl<T: ObjectType> Id<T> {
    /// Takes over a retain, unless the pointer is null.
    ///
    /// # Safety
    /// The caller must own the object.
    #[inline(always)]
    pub unsafe fn from_raw(object: *mut Object) -> Option<Self> {
        NonNull::new(object.cast()).map(Self)
    }

    /// # Safety
    /// The caller must own the object.
    #[inline(always)]
    pub(crate) unsafe fn adopt(object: NonNull<Object>) -> Self {
        Self(object.cast())
    }

    /// Gives the retain to the caller.
    #[inline(always)]
    pub fn into_raw(self) -> *mut Object {
        ManuallyDrop::new(self).0.as_ptr().cast()
    }

    /// # Safety
    /// The object must answer the messages of a `U`.
    #[inline(always)]
    pub unsafe fn cast<U: ObjectType>(self) -> Id<U> {
        Id(ManuallyDrop::new(self).0.cast())
    }

    /// Forgets the class.
    #[inline(always)]
    pub fn into_object(self) -> Id<Object> {
        // SAFETY: everything is an object.
        unsafe { self.cast() }
    }

    /// The handle as one of the superclass.
    #[inline(always)]
    pub fn upcast(self) -> Id<T::Target>
    where
        T: Deref<Target: ObjectType>,
    {
        // SAFETY: a handle type derefs to its superclass.
        unsafe { self.cast() }
    }

    /// The handle as a `U` if the object is one, and otherwise as it was.
    #[inline]
    pub fn try_cast<U: ClassType>(self) -> Result<Id<U>, Self> {
        // SAFETY: just checked.
        if self.as_object().downcast::<U>().is_some() { Ok(unsafe { self.cast() }) } else { Err(self) }
    }

    /// Gives the retain to the innermost pool. The result must not be used once that is drained.
    #[doc(hidden)]
    #[inline]
    pub fn autorelease<'pool>(self) -> &'pool T {
        // SAFETY: the pool keeps it alive.
        unsafe { &*lifetime::autorelease(self.into_raw()).cast() }
    }
}

impl<T: ObjectType> Deref for Id<T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        // SAFETY: the handle keeps it alive.
        unsafe { self.0.as_ref() }
    }
}

impl<T: ObjectType> Clone for Id<T> {
    #[inline]
    fn clone(&self) -> Self {
        self.retain()
    }
}

impl<T: ObjectType> Drop for Id<T> {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: the handle owned it.
        unsafe { lifetime::release(self.0.as_ptr().cast()) }
    }
}

impl<T: ObjectType> fmt::Debug for Id<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.as_object().fmt(formatter)
    }
}

impl<T: ObjectType + fmt::Display> fmt::Display for Id<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        T::fmt(self, formatter)
    }
}
