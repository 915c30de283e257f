//! The runtime's locks, their order, and what happens to them at a `fork`.

mod append_list;
mod fork;
mod hook;
mod lock;
pub(crate) mod seqlock;

use std::sync::{Mutex, MutexGuard, PoisonError};

pub(crate) use append_list::AppendList;
pub use hook::Hook;
pub(crate) use lock::{Held, Lock, Rank, assert_no_lock_is_held};

/// Locks a plain mutex, ignoring poison. Its holder must leave what it guards whole wherever an exception can pass.
#[inline]
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// What the lock-free protocols are built on. Their models replace this module with loom's.
pub(crate) mod primitives {
    pub use std::sync::atomic::{AtomicPtr, AtomicU8, AtomicU32, AtomicU64, AtomicUsize, Ordering, fence};

    pub(crate) use super::fork::generation as fork_generation;

    /// Keeps the lock order for a spin lock.
    pub fn enter_spin_lock() -> super::Held {
        super::Held::enter(super::Rank::Spin)
    }
    pub type SpinToken = super::Held;

    /// Waits a moment for another thread, longer as `attempts` grows.
    pub fn back_off(attempts: u32) {
        match attempts {
            0..64 => std::hint::spin_loop(),
            64..128 => std::thread::yield_now(),
            // Yielding never runs a holder of lower real-time priority.
            _ => std::thread::sleep(std::time::Duration::from_micros(50)),
        }
    }
}
