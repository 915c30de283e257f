//! How a layer calls one that is built on top of it.

use std::marker::PhantomData;
use std::sync::atomic::{AtomicPtr, Ordering};

/// A function pointer that a higher layer may fill in, usually from an `#[on_start]` function.
pub struct Hook<F>(AtomicPtr<()>, PhantomData<fn(F) -> F>);

impl<F: Copy + Send + Sync> Hook<F> {
    /// An empty hook. `F` must be a function pointer type.
    pub const fn new() -> Self {
        assert!(size_of::<F>() == size_of::<usize>() && size_of::<Option<F>>() == size_of::<usize>());
        Self(AtomicPtr::new(std::ptr::null_mut()), PhantomData)
    }

    #[inline]
    pub fn get(&self) -> Option<F> {
        // SAFETY: `replace` stored an `Option<F>` of this size, and a function pointer's `None` is null.
        unsafe { std::mem::transmute_copy(&self.0.load(Ordering::Acquire)) }
    }

    pub fn set(&self, function: F) {
        self.replace(Some(function));
    }

    pub fn replace(&self, function: Option<F>) -> Option<F> {
        // SAFETY: as in `get`.
        unsafe { std::mem::transmute_copy(&self.0.swap(std::mem::transmute_copy(&function), Ordering::AcqRel)) }
    }
}

impl<F: Copy + Send + Sync> Default for Hook<F> {
    fn default() -> Self {
        Self::new()
    }
}
