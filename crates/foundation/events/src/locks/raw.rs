//! A mutex that knows its owner, has timeouts and needs no guard.

use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};

use ironstep_dispatch::Deadline;
use ironstep_dispatch::engine::{futex, thread};

use super::Named;

/// Somebody may be asleep on the word. Its other bits are the owner's thread id, or zero.
const CONTENDED: u32 = 1 << 31;
const SPINS: u32 = 60;

#[derive(Default)]
pub struct RawLock(AtomicU32);

impl RawLock {
    #[inline]
    pub fn try_lock(&self) -> bool {
        self.0.compare_exchange(0, thread::id(), Acquire, Relaxed).is_ok()
    }

    #[inline]
    pub fn is_mine(&self) -> bool {
        self.0.load(Relaxed) & !CONTENDED == thread::id()
    }

    pub fn is_locked(&self) -> bool {
        self.0.load(Relaxed) != 0
    }

    #[inline]
    pub(super) fn lock(&self, name: Named) {
        if !self.try_lock() {
            if self.is_mine() {
                name.deadlock("lock");
            }
            self.lock_before(Deadline::NEVER);
        }
    }

    pub fn lock_before(&self, deadline: Deadline) -> bool {
        for _ in 0..SPINS {
            if self.0.load(Relaxed) == 0 && self.try_lock() {
                return true;
            }
            std::hint::spin_loop();
        }
        // Having slept, we cannot know whether others still sleep, so we take the lock as contended.
        while let Err(word) = self.0.compare_exchange(0, thread::id() | CONTENDED, Acquire, Relaxed) {
            let marked = self.0.compare_exchange(word, word | CONTENDED, Relaxed, Relaxed).is_ok();
            if marked && !futex::wait(&self.0, word | CONTENDED, deadline) {
                return false;
            }
        }
        true
    }

    #[inline]
    pub(super) fn unlock(&self, name: Named) {
        if !self.is_mine() {
            name.wrong_unlock(self.is_locked());
        }
        if self.0.swap(0, Release) & CONTENDED != 0 {
            futex::wake(&self.0, 1);
        }
    }
}
