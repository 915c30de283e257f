//! A spin lock for a few instructions' work, which also lets readers go without it.

use crate::sync::primitives::Ordering::{Acquire, Relaxed, Release};
use crate::sync::primitives::{AtomicU32, SpinToken, back_off, enter_spin_lock, fence, fork_generation};

/// Bit 0 says that it is locked. Bits 1 to 7 are then the holder's fork generation. The rest count the unlocks, so
/// a reader who sees the same unlocked word before and after its reads saw no writer.
#[derive(Default)]
#[repr(transparent)]
pub(crate) struct SeqLock(AtomicU32);

const LOCKED: u32 = 1;
const HOLDER: u32 = 0xff;

pub(crate) struct SeqGuard<'a> {
    lock: &'a SeqLock,
    unlocked: u32,
    _token: SpinToken,
}

impl SeqLock {
    #[inline(always)]
    pub fn lock(&self) -> SeqGuard<'_> {
        let token = enter_spin_lock();
        let holder = (fork_generation() << 1 | LOCKED) & HOLDER;
        let mut attempts = 0;
        loop {
            let word = self.0.load(Relaxed);
            let sequence = word & !HOLDER;
            if word & HOLDER != holder && self.0.compare_exchange(word, sequence | holder, Acquire, Relaxed).is_ok() {
                // A reader who sees one of the holder's writes must then see the lock.
                fence(Release);
                return SeqGuard { lock: self, unlocked: sequence.wrapping_add(HOLDER + 1), _token: token };
            }
            back_off(attempts);
            attempts = attempts.saturating_add(1);
        }
    }

    /// The result of `read`, unless a writer was at work. It may see torn values, and must not act on them.
    #[inline(always)]
    pub fn try_read<R>(&self, read: impl FnOnce() -> R) -> Option<R> {
        let before = self.0.load(Acquire);
        let result = read();
        fence(Acquire);
        (before & LOCKED == 0 && self.0.load(Relaxed) == before).then_some(result)
    }
}

impl Drop for SeqGuard<'_> {
    #[inline(always)]
    fn drop(&mut self) {
        self.lock.0.store(self.unlocked, Release);
    }
}
