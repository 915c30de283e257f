//! Mutexes that know their place in the one lock order.

use std::ops::{Deref, DerefMut};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

use crate::thread::Thread;

/// The lock order: a thread may take a lock only if it comes later than all that it holds. Debug builds check this,
/// and that no message is sent under any of them. `fork.rs` takes the mutexes in this order.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Rank {
    /// Which thread runs which `+initialize`.
    Initialization,
    /// Classes, methods, caches, protocols and images.
    Classes,
    /// The spin lock of a record or of an atomic property.
    Spin,
    /// The headers of objects that have none in their own memory.
    SideTable,
    /// Objects that are being retained by a message.
    Loans,
    /// The supply of free records.
    Records,
    /// The supply of trampolines for blocks.
    Trampolines,
    /// Registering a name.
    Selectors,
}

/// Marks a rank as held by this thread.
pub(crate) struct Held(#[cfg(debug_assertions)] Rank);

impl Held {
    #[inline(always)]
    pub fn enter(rank: Rank) -> Self {
        if cfg!(debug_assertions) {
            let held = &Thread::current().held_ranks;
            assert!(held.get() >> rank as u32 == 0, "{rank:?} was locked out of order, with {:#b} held", held.get());
            held.set(held.get() | 1 << rank as u32);
        }
        Self(
            #[cfg(debug_assertions)]
            rank,
        )
    }
}

#[cfg(debug_assertions)]
impl Drop for Held {
    fn drop(&mut self) {
        let held = &Thread::current().held_ranks;
        held.set(held.get() & !(1 << self.0 as u32));
    }
}

/// Called before user code runs.
#[inline(always)]
pub(crate) fn assert_no_lock_is_held() {
    debug_assert_eq!(Thread::current().held_ranks.get(), 0, "user code would run under a runtime lock");
}

pub(crate) struct Lock<T> {
    rank: Rank,
    mutex: Mutex<T>,
}

pub(crate) struct Guard<'a, T> {
    guard: MutexGuard<'a, T>,
    held: Held,
}

impl<T> Lock<T> {
    pub const fn new(rank: Rank, value: T) -> Self {
        Self { rank, mutex: Mutex::new(value) }
    }

    #[inline]
    pub fn lock(&self) -> Guard<'_, T> {
        Guard { held: Held::enter(self.rank), guard: self.mutex.lock().unwrap_or_else(PoisonError::into_inner) }
    }
}

impl<T> Guard<'_, T> {
    pub fn wait(self, condition: &Condvar) -> Self {
        Self { guard: condition.wait(self.guard).unwrap_or_else(PoisonError::into_inner), held: self.held }
    }
}

impl<T> Deref for Guard<'_, T> {
    type Target = T;
    fn deref(&self) -> &T {
        &self.guard
    }
}

impl<T> DerefMut for Guard<'_, T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.guard
    }
}
