//! Values that must stay on one thread, inside things that need not.

use std::cell::Cell;
use std::mem::ManuallyDrop;
use std::ops::{Deref, DerefMut};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// Unlike `std::thread::current`, it is quick and works while the thread exits.
fn this_thread() -> u64 {
    static NEXT: AtomicU64 = AtomicU64::new(1);
    thread_local!(static NUMBER: Cell<u64> = const { Cell::new(0) });
    if NUMBER.get() == 0 {
        NUMBER.set(NEXT.fetch_add(1, Relaxed));
    }
    NUMBER.get()
}

/// Makes any value `Send` and `Sync`, by letting only the thread that wrapped it use it.
///
/// On another thread, dereferencing it panics and dropping it leaks the value.
///
/// ```
/// use std::rc::Rc;
///
/// let local = ironstep::Local::new(Rc::new(7));
/// assert_eq!(**local, 7);
/// std::thread::scope(|scope| assert!(scope.spawn(|| local.try_get().is_none()).join().unwrap()));
/// ```
pub struct Local<T> {
    thread: u64,
    value: ManuallyDrop<T>,
}

// SAFETY: no other thread reaches the value, even to drop it.
unsafe impl<T> Send for Local<T> {}
// SAFETY: as above.
unsafe impl<T> Sync for Local<T> {}

impl<T> Local<T> {
    /// Ties the value to the calling thread.
    pub fn new(value: T) -> Self {
        Self { thread: this_thread(), value: ManuallyDrop::new(value) }
    }

    /// The value, if this is its thread.
    pub fn try_get(&self) -> Option<&T> {
        (self.thread == this_thread()).then_some(&self.value)
    }

    #[track_caller]
    fn require_thread(&self) {
        let name = std::any::type_name::<T>();
        assert!(self.thread == this_thread(), "a local {name} was used on a thread other than the one that made it");
    }
}

impl<T> Deref for Local<T> {
    type Target = T;

    #[track_caller]
    fn deref(&self) -> &T {
        self.require_thread();
        &self.value
    }
}

impl<T> DerefMut for Local<T> {
    #[track_caller]
    fn deref_mut(&mut self) -> &mut T {
        self.require_thread();
        &mut self.value
    }
}

impl<T: Clone> Clone for Local<T> {
    fn clone(&self) -> Self {
        Self::new(T::clone(self))
    }
}

impl<T: Default> Default for Local<T> {
    fn default() -> Self {
        Self::new(T::default())
    }
}

impl<T> Drop for Local<T> {
    fn drop(&mut self) {
        if self.thread == this_thread() {
            // SAFETY: it is not used again.
            unsafe { ManuallyDrop::drop(&mut self.value) }
        }
    }
}
