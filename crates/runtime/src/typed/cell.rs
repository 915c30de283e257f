//! What the fields of a class are made of.

use std::cell::UnsafeCell;
use std::marker::PhantomData;
use std::ops::{Deref, DerefMut};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::{Id, ObjectType};
use crate::exception::Exception;
use crate::object::{Object, property, weak};

/// A zeroing weak reference.
pub struct Weak<T: ObjectType>(weak::Variable, PhantomData<Id<T>>);

impl<T: ObjectType> Weak<T> {
    /// A reference to the object, or an empty one if that is absent or deallocating.
    #[inline]
    pub fn new<'a>(object: impl Into<Option<&'a T>>) -> Self {
        Self(weak::Variable::new(object.into().map(T::as_object)), PhantomData)
    }

    /// The object, if it is alive.
    #[inline]
    pub fn load(&self) -> Option<Id<T>> {
        // SAFETY: it comes retained.
        unsafe { Id::from_raw(self.0.load_retained()) }
    }

    /// Points the reference at another object.
    #[inline]
    pub fn store(&self, object: Option<&T>) {
        self.0.store(object.map(T::as_object));
    }
}

impl<T: ObjectType> Default for Weak<T> {
    fn default() -> Self {
        Self(weak::Variable::default(), PhantomData)
    }
}

impl<T: ObjectType> Clone for Weak<T> {
    fn clone(&self) -> Self {
        Self::new(self.load().as_deref())
    }
}

/// A strong, atomic property.
pub struct Slot<T: ObjectType>(UnsafeCell<Option<Id<T>>>);

// SAFETY: every access is under the property's lock.
unsafe impl<T: ObjectType + Send + Sync> Sync for Slot<T> {}

impl<T: ObjectType> Slot<T> {
    /// A slot with this value.
    pub const fn new(value: Option<Id<T>>) -> Self {
        Self(UnsafeCell::new(value))
    }

    fn variable(&self) -> *mut *mut Object {
        self.0.get().cast()
    }

    /// The value.
    #[inline]
    pub fn get(&self) -> Option<Id<T>> {
        // SAFETY: the variable is strong, and the value comes retained.
        unsafe { Id::from_raw(property::load_retained(self.variable())) }
    }

    /// Takes the value out.
    #[inline]
    pub fn take(&self) -> Option<Id<T>> {
        // SAFETY: the variable is strong, and gives up its retain.
        unsafe { Id::from_raw(property::take(self.variable())) }
    }

    /// Replaces the value.
    #[inline]
    pub fn set(&self, value: Option<Id<T>>) {
        // SAFETY: the variable is strong, and takes over the retain.
        unsafe { property::store(self.variable(), value.map_or(std::ptr::null_mut(), Id::into_raw)) }
    }
}

impl<T: ObjectType> Default for Slot<T> {
    fn default() -> Self {
        Self::new(None)
    }
}

/// The contents of a mutable Foundation object. As on a Mac, any number of threads may read at once, so readers are
/// not counted, and a closure must not send a message or reach the cell again. Use during a write raises.
#[derive(Default)]
pub struct DataCell<T> {
    value: UnsafeCell<T>,
    is_being_written: AtomicBool,
}

struct Writing<'a>(&'a AtomicBool);

impl Drop for Writing<'_> {
    #[inline(always)]
    fn drop(&mut self) {
        self.0.store(false, Relaxed);
    }
}

#[cold]
fn used_during_a_change() -> ! {
    Exception::generic("*** A mutable object was used while it was being changed, probably by another thread").throw()
}

impl<T> DataCell<T> {
    #[inline]
    pub const fn new(value: T) -> Self {
        Self { value: UnsafeCell::new(value), is_being_written: AtomicBool::new(false) }
    }

    #[inline(always)]
    pub fn read<R>(&self, look: impl FnOnce(&T) -> R) -> R {
        if self.is_being_written.load(Relaxed) {
            used_during_a_change();
        }
        // SAFETY: no write is under way, and the closure starts none.
        look(unsafe { &*self.value.get() })
    }

    #[inline(always)]
    pub fn write<R>(&self, change: impl FnOnce(&mut T) -> R) -> R {
        self.read(|_| self.is_being_written.store(true, Relaxed));
        let _writing = Writing(&self.is_being_written);
        // SAFETY: no read is under way, since its closure would have had to start this write.
        change(unsafe { &mut *self.value.get() })
    }

    pub fn get_mut(&mut self) -> &mut T {
        self.value.get_mut()
    }
}

/// Lets Foundation move objects between threads, as Objective-C lets any program do. What is safe to do with them
/// there is the calling program's business, so it is no part of the Rust API.
#[derive(Clone, Copy, Default)]
#[repr(transparent)]
pub struct AnyThread<T>(pub T);

// SAFETY: see the type's comment.
unsafe impl<T> Send for AnyThread<T> {}
// SAFETY: as above.
unsafe impl<T> Sync for AnyThread<T> {}

impl<T> Deref for AnyThread<T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T> DerefMut for AnyThread<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut T {
        &mut self.0
    }
}
