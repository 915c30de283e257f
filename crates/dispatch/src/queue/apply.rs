//! Parallel loops.

use ironstep_runtime::exception::Finally;
use ironstep_runtime::sync::lock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

use super::gate::Access;
use super::{Queue, frames};
use crate::engine::futex::Bell;
use crate::engine::pool;
use crate::{Deadline, Job, ThreadSafe};

/// Each thread takes about this many slices of a long loop: few enough to be cheap, enough to balance.
const SLICES_PER_THREAD: usize = 64;

/// Lends the caller's loop to helpers, which may start long after it is over.
struct Loan {
    state: Mutex<LoanState>,
    returned: Bell,
}

struct LoanState {
    work: Option<&'static (dyn Fn() + Sync)>,
    borrowers: usize,
}

impl Loan {
    fn help(&self) {
        let mut state = lock(&self.state);
        let Some(work) = state.work else { return };
        state.borrowers += 1;
        drop(state);
        let _return = Finally(|| {
            lock(&self.state).borrowers -= 1;
            self.returned.ring();
        });
        work();
    }

    fn recall(&self) {
        lock(&self.state).work = None;
        while lock(&self.state).borrowers > 0 {
            self.returned.wait(Deadline::NEVER);
        }
    }
}

impl Queue {
    /// `dispatch_apply`: calls `body` with each index below `count` and waits. The calls overlap if the queue and all
    /// of its targets are concurrent.
    pub fn apply(&self, count: usize, body: impl Fn(usize) + Sync) {
        if count == 0 {
            return;
        }
        let is_serial = self.find_in_chain(|queue| (!queue.attributes().concurrent).then_some(())).is_some();
        let threads = if is_serial { 1 } else { pool::width().min(count) };
        let (queue, next) = (self.share(), AtomicUsize::new(0));
        let slice = (count / (threads * SLICES_PER_THREAD)).max(1);
        let take_slices = || {
            let advance = |start: usize| (start < count).then(|| start.saturating_add(slice));
            while let Ok(start) = next.fetch_update(Relaxed, Relaxed, advance) {
                (start..start.saturating_add(slice).min(count)).for_each(&body);
            }
        };
        let help = || frames::within(&queue, Access::Shared, take_slices);
        self.sync(|| {
            // SAFETY: this only forgets a lifetime. `recall` ends every use before the closure goes away.
            let work = unsafe { std::mem::transmute::<&(dyn Fn() + Sync), &'static (dyn Fn() + Sync)>(&help) };
            let state = Mutex::new(LoanState { work: Some(work), borrowers: 0 });
            let loan = Arc::new(Loan { state, returned: Bell::new() });
            let _recall = Finally(|| loan.recall());
            for _ in 1..threads {
                let loan = loan.clone();
                pool::submit(queue.qos(), Job::new(move || loan.help()));
            }
            take_slices();
        });
    }
}
