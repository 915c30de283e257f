//! The word before an object, which holds its retain count and leads to its record.
//!
//! | Bits | Meaning |
//! |---|---|
//! | 34–63 | Retains beyond the first, signed. It is -1 only between the last release and the setting of `DYING` |
//! | 6–33 | The index of the object's record, or zero |
//! | 2–5 | The size class of its memory, or zero if that is not kept for reuse |
//! | 1 | The memory is the runtime's to free |
//! | 0 | `DYING`: the last release has happened |
//!
//! Why the races are safe:
//! - Only an owner retains, releases or adds a record, so a sole owner who sees no record is alone, and needs no
//!   atomic operation to end the object's life.
//! - A weak load has no ownership, but comes through the record, and retains only if the count is not negative and
//!   `DYING` is clear. One of the two holds from the last release on.

use crate::sync::primitives::Ordering::{AcqRel, Acquire, Relaxed, Release};
use crate::sync::primitives::{AtomicU64, fence};

const DYING: u64 = 1;
const ALLOCATED: u64 = 1 << 1;
const SIZE_SHIFT: u32 = 2;
const RECORD_SHIFT: u32 = 6;
const COUNT_SHIFT: u32 = 34;
const ONE: u64 = 1 << COUNT_SHIFT;
/// A count that reaches this bit is put back to `PINNED` at each retain or release, so the object leaks instead of
/// dying early. `PINNED` lies half-way to the sign, out of reach of the threads that race to put it back.
const SATURATED: u64 = 1 << 62;
const PINNED: u64 = 3 << 61;

pub const SIZE_CLASSES: usize = 1 << (RECORD_SHIFT - SIZE_SHIFT);
pub const MAX_RECORDS: usize = 1 << (COUNT_SHIFT - RECORD_SHIFT);

#[repr(transparent)]
pub struct Header(AtomicU64);

/// The header at one moment.
#[derive(Clone, Copy)]
pub struct State(u64);

#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Released {
    Alive,
    Last,
    TooOften,
}

impl State {
    #[inline(always)]
    pub fn record(self) -> u32 {
        (self.0 >> RECORD_SHIFT) as u32 & (MAX_RECORDS as u32 - 1)
    }

    #[inline(always)]
    pub fn size_class(self) -> usize {
        (self.0 >> SIZE_SHIFT) as usize & (SIZE_CLASSES - 1)
    }

    #[inline(always)]
    pub fn is_allocated(self) -> bool {
        self.0 & ALLOCATED != 0
    }

    #[inline(always)]
    pub fn is_dying(self) -> bool {
        self.0 & (DYING | 1 << 63) != 0
    }

    pub fn retain_count(self) -> usize {
        if self.0 & SATURATED != 0 { usize::MAX } else { (self.0 >> COUNT_SHIFT) as usize + 1 }
    }
}

impl Header {
    /// The header of a new object in the runtime's own memory.
    #[inline(always)]
    pub fn allocated(size_class: usize) -> Self {
        Self(AtomicU64::new(ALLOCATED | (size_class as u64) << SIZE_SHIFT))
    }

    /// The header of a new object in someone else's memory.
    pub fn borrowed() -> Self {
        Self(AtomicU64::new(0))
    }

    /// The header of an object that never dies.
    pub fn pinned() -> Self {
        Self(AtomicU64::new(PINNED))
    }

    #[inline(always)]
    pub fn state(&self) -> State {
        State(self.0.load(Acquire))
    }

    #[inline(always)]
    pub fn retain(&self) {
        if self.0.fetch_add(ONE, Relaxed) & SATURATED != 0 {
            self.pin();
        }
    }

    /// Retains unless the object is dying.
    #[inline(always)]
    pub fn try_retain(&self) -> bool {
        let retained = |word| (!State(word).is_dying()).then(|| if word & SATURATED == 0 { word + ONE } else { word });
        self.0.fetch_update(Acquire, Relaxed, retained).is_ok()
    }

    #[inline(always)]
    pub fn release(&self) -> Released {
        let word = self.0.load(Acquire);
        if word >> RECORD_SHIFT == 0 {
            return self.die(word);
        }
        let before = self.0.fetch_sub(ONE, Release);
        if (ONE..SATURATED).contains(&before) {
            return Released::Alive;
        }
        if before >= SATURATED {
            self.pin();
            return Released::Alive;
        }
        fence(Acquire);
        self.die(before)
    }

    #[inline(always)]
    fn die(&self, word: u64) -> Released {
        self.0.store(word | DYING, Relaxed);
        if word & DYING == 0 { Released::Last } else { Released::TooOften }
    }

    /// For an object that is destroyed without a last release.
    pub fn mark_dying(&self) {
        self.0.fetch_or(DYING, Relaxed);
    }

    /// Makes retains and releases count for nothing from now on.
    #[cold]
    pub fn pin(&self) {
        _ = self.0.fetch_update(Relaxed, Relaxed, |word| Some((word % ONE) | PINNED));
    }

    /// Gives the object a record, or returns the one that another thread gave it first.
    #[inline]
    pub fn set_record(&self, index: u32) -> Result<(), u32> {
        let with_record = |word| (State(word).record() == 0).then_some(word | u64::from(index) << RECORD_SHIFT);
        self.0.fetch_update(AcqRel, Acquire, with_record).map(drop).map_err(|word| State(word).record())
    }

    /// For a destroyed object whose memory stays readable.
    #[inline]
    pub fn forget_record(&self) {
        self.0.store(self.0.load(Relaxed) & !((MAX_RECORDS as u64 - 1) << RECORD_SHIFT), Relaxed);
    }
}
