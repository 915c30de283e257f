//! Sleeping until a word changes, and two small primitives built on that.

use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::{Acquire, Release, SeqCst};

use super::time::Deadline;

/// Sleeps while `word` holds `expected`. It may return for no reason; false means that the deadline has passed.
pub fn wait(word: &AtomicU32, expected: u32, deadline: Deadline) -> bool {
    if deadline.has_passed() {
        return false;
    }
    let limit = deadline.timespec();
    let limit = if deadline == Deadline::NEVER { std::ptr::null() } else { &raw const limit };
    let operation = libc::FUTEX_WAIT_BITSET | libc::FUTEX_PRIVATE_FLAG;
    // SAFETY: the word and the time limit outlive the call.
    unsafe { libc::syscall(libc::SYS_futex, word.as_ptr(), operation, expected, limit, 0usize, u32::MAX) };
    true
}

pub fn wake(word: &AtomicU32, sleepers: i32) {
    // SAFETY: the kernel uses the address only as a key.
    unsafe { libc::syscall(libc::SYS_futex, word.as_ptr(), libc::FUTEX_WAKE | libc::FUTEX_PRIVATE_FLAG, sleepers) };
}

pub fn sleep_until(deadline: Deadline) {
    while wait(&AtomicU32::new(0), 0, deadline) {}
}

/// A wake-up call for one sleeper. A ring that comes before the sleep is kept.
#[derive(Default)]
pub struct Bell(AtomicU32);

impl Bell {
    const QUIET: u32 = 0;
    const RUNG: u32 = 1;
    const ASLEEP: u32 = 2;

    pub const fn new() -> Bell {
        Bell(AtomicU32::new(Bell::QUIET))
    }

    pub fn ring(&self) {
        if self.0.swap(Bell::RUNG, Release) == Bell::ASLEEP {
            wake(&self.0, 1);
        }
    }

    /// Consumes a ring, and says whether one came in time.
    pub fn wait(&self, deadline: Deadline) -> bool {
        if self.0.compare_exchange(Bell::QUIET, Bell::ASLEEP, Acquire, Acquire).is_ok() {
            while self.0.load(Acquire) == Bell::ASLEEP && wait(&self.0, Bell::ASLEEP, deadline) {}
        }
        self.0.swap(Bell::QUIET, Acquire) == Bell::RUNG
    }

    /// Like `wait`, for a ring that is likely to come sooner than a sleep would end.
    pub fn wait_eagerly(&self) {
        for _ in 0..100 {
            if self.0.load(Acquire) == Bell::RUNG {
                break;
            }
            std::hint::spin_loop();
        }
        self.wait(Deadline::NEVER);
    }
}

/// Lets any number of threads wait for a condition that lives elsewhere. Announcing costs one load when nobody waits.
///
/// The condition must be changed and tested with `SeqCst` operations or under a lock.
#[derive(Default)]
pub struct Announcer {
    round: AtomicU32,
    listeners: AtomicU32,
}

impl Announcer {
    pub const fn new() -> Announcer {
        Announcer { round: AtomicU32::new(0), listeners: AtomicU32::new(0) }
    }

    /// Says whether `holds` came true in time.
    pub fn wait_until(&self, deadline: Deadline, mut holds: impl FnMut() -> bool) -> bool {
        if holds() {
            return true;
        }
        self.listeners.fetch_add(1, SeqCst);
        let held = loop {
            let round = self.round.load(SeqCst);
            if holds() {
                break true;
            }
            if !wait(&self.round, round, deadline) {
                break false;
            }
        };
        self.listeners.fetch_sub(1, SeqCst);
        held
    }

    /// Says whether anybody was waiting.
    pub fn announce_to_one(&self) -> bool {
        self.announce(1)
    }

    pub fn announce_to_all(&self) {
        self.announce(i32::MAX);
    }

    fn announce(&self, sleepers: i32) -> bool {
        let anybody = self.listeners.load(SeqCst) != 0;
        if anybody {
            self.round.fetch_add(1, SeqCst);
            wake(&self.round, sleepers);
        }
        anybody
    }
}
