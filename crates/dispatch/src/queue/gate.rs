//! The states of a queue: who is inside, and who waits in line.
//!
//! A gate admits any number of shared entries or one exclusive entry, in order of arrival. Every entry of a serial
//! queue is exclusive; on a concurrent queue only barriers are. The gate runs nothing: it returns [`Grant`]s, which
//! its caller carries out. `tests/gate_model.rs` compiles this file against loom.
//!
//! The state word lets an uncontended `dispatch_sync` enter and leave with one atomic operation each:
//!
//! | Bits | Meaning |
//! |---|---|
//! | `QUEUED` | The line has, or lately had, entries, or the gate is suspended. It changes only under the lock |
//! | `EXCLUSIVE` | One thread is inside, or a drain has been granted |
//! | the rest | The number of shared entries inside |
//!
//! - Nobody overtakes: entering without the lock is a compare-and-swap from a word that lacks `QUEUED`.
//! - `admit` can trust a word that shows room: while `QUEUED` is set, threads without the lock can only leave.
//! - No wake-up is lost: joining sets `QUEUED` before it looks for room, and leaving makes room as it reads `QUEUED`.
//!   Both modify the one word, so whichever comes second sees the other and admits.

use std::collections::VecDeque;
use std::sync::PoisonError;
use std::sync::atomic::Ordering::{AcqRel, Acquire, Relaxed, Release};

use smallvec::SmallVec;

use super::primitives::{AtomicUsize, Mutex, MutexGuard};

const QUEUED: usize = 1;
const EXCLUSIVE: usize = 2;
const ONE_SHARED: usize = 4;

/// An empty line gives back a buffer with room for more entries than this.
const KEPT_CAPACITY: usize = 4096;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    Shared,
    Exclusive,
}

impl Access {
    fn weight(self) -> usize {
        match self {
            Access::Shared => ONE_SHARED,
            Access::Exclusive => EXCLUSIVE,
        }
    }

    fn has_room(self, word: usize) -> bool {
        match self {
            Access::Shared => word & EXCLUSIVE == 0,
            Access::Exclusive => word & !QUEUED == 0,
        }
    }
}

pub enum Entry<J, W> {
    Job(Access, J),
    /// A thread that will do its own work once it is woken.
    Waiter(Access, W),
}

impl<J, W> Entry<J, W> {
    /// Whether it is for a drain to run.
    #[inline]
    pub fn is_exclusive_job(&self) -> bool {
        matches!(self, Entry::Job(Access::Exclusive, _))
    }
}

/// Something that has been let in, and must leave when it is done.
pub enum Grant<J, W> {
    /// The exclusive jobs at the head of the line: get them from `take_line`, and leave through `end_drain`.
    Drain,
    Shared(J),
    Wake(W),
}

pub type Grants<J, W> = SmallVec<[Grant<J, W>; 1]>;

struct Line<J, W> {
    entries: VecDeque<Entry<J, W>>,
    suspensions: usize,
}

pub struct Gate<J, W> {
    word: AtomicUsize,
    line: Mutex<Line<J, W>>,
}

impl<J, W> Default for Gate<J, W> {
    fn default() -> Self {
        Gate { word: AtomicUsize::new(0), line: Mutex::new(Line { entries: VecDeque::new(), suspensions: 0 }) }
    }
}

impl<J, W> Gate<J, W> {
    /// Enters if there is room and nobody waits.
    #[inline]
    pub fn try_enter(&self, access: Access) -> bool {
        match access {
            Access::Exclusive => self.word.compare_exchange(0, EXCLUSIVE, Acquire, Relaxed).is_ok(),
            Access::Shared => {
                let enter = |word| (word & (QUEUED | EXCLUSIVE) == 0).then_some(word + ONE_SHARED);
                self.word.fetch_update(Acquire, Relaxed, enter).is_ok()
            }
        }
    }

    /// Leaves. `None`, the usual answer, means that nobody waits.
    #[inline]
    #[must_use]
    pub fn leave(&self, access: Access) -> Option<Grants<J, W>> {
        let before = self.word.fetch_sub(access.weight(), Release);
        (before & QUEUED != 0).then(|| self.admit(&mut self.lock()))
    }

    #[inline]
    #[must_use]
    pub fn join(&self, entry: Entry<J, W>) -> Option<Grants<J, W>> {
        let mut line = self.lock();
        line.entries.push_back(entry);
        (self.close() & EXCLUSIVE == 0).then(|| self.admit(&mut line))
    }

    /// For the holder of [`Grant::Drain`]: swaps the whole line into the empty `batch`, unless the gate is suspended.
    pub fn take_line(&self, batch: &mut VecDeque<Entry<J, W>>) {
        let mut line = self.lock();
        if line.suspensions == 0 {
            std::mem::swap(&mut line.entries, batch);
        }
    }

    /// Ends a drain. `rest`, which did not run, goes back to the head of the line.
    #[must_use]
    pub fn end_drain(&self, mut rest: VecDeque<Entry<J, W>>) -> Grants<J, W> {
        let mut line = self.lock();
        if !rest.is_empty() || line.entries.capacity() == 0 {
            rest.append(&mut line.entries);
            std::mem::swap(&mut line.entries, &mut rest);
        }
        // A suspension that ended during the drain may have found the line empty and opened the gate.
        self.close();
        self.word.fetch_sub(EXCLUSIVE, Release);
        self.admit(&mut line)
    }

    pub fn suspend(&self) {
        let mut line = self.lock();
        line.suspensions += 1;
        self.close();
    }

    /// `None` if the gate was not suspended.
    #[must_use]
    pub fn resume(&self) -> Option<Grants<J, W>> {
        let mut line = self.lock();
        line.suspensions = line.suspensions.checked_sub(1)?;
        Some(self.admit(&mut line))
    }

    /// The number of entries in the line.
    pub fn waiting(&self) -> usize {
        self.lock().entries.len()
    }

    fn lock(&self) -> MutexGuard<'_, Line<J, W>> {
        self.line.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Sets `QUEUED` and returns the word. The lock must be held.
    #[inline]
    fn close(&self) -> usize {
        let word = self.word.load(Acquire);
        if word & QUEUED == 0 { self.word.fetch_or(QUEUED, AcqRel) } else { word }
    }

    /// Lets in as much of the line as has room.
    #[inline(never)]
    fn admit(&self, line: &mut Line<J, W>) -> Grants<J, W> {
        let mut grants = Grants::new();
        if line.suspensions > 0 {
            return grants;
        }
        while let Some(Entry::Job(access, _) | Entry::Waiter(access, _)) = line.entries.front() {
            let access = *access;
            if !access.has_room(self.word.load(Acquire)) {
                return grants;
            }
            self.word.fetch_add(access.weight(), Acquire);
            grants.push(match line.entries.pop_front_if(|entry| !entry.is_exclusive_job()) {
                Some(Entry::Job(_, job)) => Grant::Shared(job),
                Some(Entry::Waiter(_, waiter)) => Grant::Wake(waiter),
                None => Grant::Drain,
            });
        }
        if line.entries.capacity() > KEPT_CAPACITY {
            line.entries = VecDeque::new();
        }
        self.word.fetch_and(!QUEUED, Release);
        grants
    }
}
