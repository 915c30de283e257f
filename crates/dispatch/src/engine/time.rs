//! Moments on the monotonic clock.

use std::sync::atomic::{AtomicI64, Ordering::Relaxed};
use std::time::Duration;

const NANOS_PER_SECOND: i64 = 1_000_000_000;

/// Nanoseconds on the monotonic clock. Arithmetic saturates, so anything some centuries away is [`Self::NEVER`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Deadline(pub i64);

impl Deadline {
    pub const PASSED: Deadline = Deadline(0);
    pub const NEVER: Deadline = Deadline(i64::MAX);

    #[inline]
    pub fn now() -> Deadline {
        Deadline(read_clock(libc::CLOCK_MONOTONIC))
    }

    pub fn after(delay: Duration) -> Deadline {
        Deadline::now().plus(i64::try_from(delay.as_nanos()).unwrap_or(i64::MAX))
    }

    /// NaN counts as no delay.
    #[inline]
    pub fn after_seconds(seconds: f64) -> Deadline {
        Deadline::now().plus(nanos_from_seconds(seconds))
    }

    /// The moment when the wall clock, as it is set now, shows that many nanoseconds since 1970.
    pub fn at_wall_nanos(nanos: i64) -> Deadline {
        if nanos == i64::MAX { Deadline::NEVER } else { Deadline(nanos.saturating_sub(wall_offset())) }
    }

    pub fn wall_nanos(self) -> i64 {
        self.0.saturating_add(wall_offset())
    }

    #[inline]
    pub fn plus(self, nanos: i64) -> Deadline {
        if self == Deadline::NEVER { self } else { Deadline(self.0.saturating_add(nanos)) }
    }

    pub fn has_passed(self) -> bool {
        self <= Deadline::PASSED || (self != Deadline::NEVER && self <= Deadline::now())
    }

    /// The first of `self + interval`, `self + 2 × interval`, ... that lies after `now`, and how many steps that took.
    pub fn next_beat(self, interval: i64, now: Deadline) -> (Deadline, u64) {
        let interval = i128::from(interval.max(1));
        let beats = (i128::from(now.0) - i128::from(self.0)).max(0) / interval + 1;
        let next = i64::try_from(i128::from(self.0) + beats * interval).unwrap_or(i64::MAX);
        (Deadline(next), u64::try_from(beats).unwrap_or(u64::MAX))
    }

    pub(crate) fn timespec(self) -> libc::timespec {
        let nanos = self.0.max(0);
        libc::timespec { tv_sec: nanos / NANOS_PER_SECOND, tv_nsec: nanos % NANOS_PER_SECOND }
    }
}

/// Saturates at both ends; NaN is zero.
#[inline]
pub fn nanos_from_seconds(seconds: f64) -> i64 {
    (seconds * 1e9) as i64
}

pub(crate) fn nanos_from_timespec(time: &libc::timespec) -> i64 {
    time.tv_sec.saturating_mul(NANOS_PER_SECOND).saturating_add(time.tv_nsec)
}

pub(crate) fn wall_nanos_now() -> i64 {
    read_clock(libc::CLOCK_REALTIME)
}

/// The wall clock minus the monotonic clock. It is kept until the wall clock is set, so that equal dates give equal
/// deadlines, and it errs on the low side, so that a date never comes early.
fn wall_offset() -> i64 {
    const TOLERANCE: i64 = 1_000_000;
    const READINGS: usize = 4;
    static OFFSET: AtomicI64 = AtomicI64::new(0);
    let (known, (lowest, highest)) = (OFFSET.load(Relaxed), offset_bounds());
    if (lowest - TOLERANCE..=highest).contains(&known) {
        return known;
    }
    // A page fault or a context switch makes a reading vague, so the sharpest of several is kept.
    let sharpest = (0..READINGS).map(|_| offset_bounds().0).fold(lowest, i64::max);
    OFFSET.store(sharpest, Relaxed);
    sharpest
}

fn offset_bounds() -> (i64, i64) {
    let before = Deadline::now().0;
    let wall = wall_nanos_now();
    (wall - Deadline::now().0, wall - before)
}

#[inline]
fn read_clock(clock: libc::clockid_t) -> i64 {
    let mut time = libc::timespec { tv_sec: 0, tv_nsec: 0 };
    // SAFETY: `time` is writable.
    unsafe { libc::clock_gettime(clock, &raw mut time) };
    nanos_from_timespec(&time)
}
