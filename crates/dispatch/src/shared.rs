//! References that may cross threads.

use std::ops::Deref;

use ironstep_runtime::prelude::*;

/// A class whose instances can be used, and released, on any thread.
///
/// # Safety
/// Everything that can be done through `&Self` must be safe from several threads at once.
pub unsafe trait ThreadSafe: ObjectType + Sized {
    /// A strong reference that is `Send` and `Sync`.
    #[inline]
    fn share(&self) -> Shared<Self> {
        Shared(self.retain())
    }
}

pub struct Shared<T: ThreadSafe>(Id<T>);

// SAFETY: the promise of `ThreadSafe`.
unsafe impl<T: ThreadSafe> Send for Shared<T> {}
// SAFETY: as above.
unsafe impl<T: ThreadSafe> Sync for Shared<T> {}

impl<T: ThreadSafe> Shared<T> {
    pub fn into_id(self) -> Id<T> {
        self.0
    }
}

impl<T: ThreadSafe> From<Id<T>> for Shared<T> {
    #[inline]
    fn from(object: Id<T>) -> Self {
        Shared(object)
    }
}

impl<T: ThreadSafe> Clone for Shared<T> {
    #[inline]
    fn clone(&self) -> Self {
        Shared(self.0.clone())
    }
}

impl<T: ThreadSafe> Deref for Shared<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        &self.0
    }
}
