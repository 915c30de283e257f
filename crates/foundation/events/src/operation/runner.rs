//! The dispatch jobs that start a queue's operations.
//!
//! A runner takes one operation, and calls the next runner if another could start too. After an ordinary operation it
//! goes on to the next by itself, so a busy queue wakes no threads.

use std::cell::Cell;
use std::sync::MutexGuard;
use std::sync::atomic::Ordering::SeqCst;

use ironstep_dispatch::{Qos, Queue, Shared, ThreadSafe};
use ironstep_runtime::exception::Finally;
use ironstep_runtime::prelude::*;

use super::plan::Plan;
use super::queue::State;
use super::{NSOperation, NSOperationQueue};

/// What the calling thread is starting.
struct Running<'a> {
    queue: &'a NSOperationQueue,
    operation: &'a NSOperation,
    /// The operation finishes when, and only when, its `main` returns.
    is_ordinary: bool,
}

thread_local!(static RUNNING: Cell<*const Running<'static>> = const { Cell::new(std::ptr::null()) });

fn with_running<T>(ask: impl FnOnce(&Running) -> Option<T>) -> Option<T> {
    // SAFETY: `start` takes the pointer out again before its frame ends.
    unsafe { RUNNING.get().as_ref() }.and_then(ask)
}

pub fn current_queue() -> Option<Id<NSOperationQueue>> {
    with_running(|running| Some(running.queue.retain()))
}

fn is_running(operation: &NSOperation) -> bool {
    with_running(|running| (running.is_ordinary && std::ptr::eq(running.operation, operation)).then_some(())).is_some()
}

/// Whether the calling code is an operation that stays in `queue` until it returns.
pub fn is_holding_up(queue: &NSOperationQueue) -> bool {
    with_running(|running| (running.is_ordinary && std::ptr::eq(running.queue, queue)).then_some(())).is_some()
}

/// Why the calling thread could wait for the operation for ever.
pub fn would_never_finish(operation: &NSOperation) -> Option<&'static str> {
    let (queue, _) = operation.place()?;
    if is_running(operation) {
        Some("deadlock: the operation waits for itself")
    } else if is_holding_up(&queue) && queue.state().plan.limit == Some(1) {
        Some("deadlock: its queue runs one operation at a time, and the waiting one is running")
    } else if queue.runs_on_calling_thread() && !operation.is_executing() && !operation.is_finished() {
        Some("deadlock: the main thread waits for an operation of the main queue")
    } else {
        None
    }
}

impl NSOperationQueue {
    pub(super) fn revise(&self, change: impl FnOnce(&mut Plan<Shared<NSOperation>>)) {
        let mut state = self.state();
        change(&mut state.plan);
        self.call_runner(state);
    }

    pub(super) fn call_runner(&self, mut state: MutexGuard<'_, State>) {
        if state.seekers > 0 || !state.plan.can_start() {
            return;
        }
        state.seekers += 1;
        let (underlying, qos) = (state.underlying.clone(), state.quality.and_then(Qos::from_class).unwrap_or_default());
        drop(state);
        let queue = self.share();
        match underlying {
            // Each operation is a job of its own there, and takes turns with the dispatch queue's other work.
            Some(underlying) => underlying.spawn(move || _ = queue.start_next(false)),
            None => Queue::global(qos).spawn(move || while autoreleasepool(|| queue.start_next(true)) {}),
        }
    }

    /// For a runner that is counted as a seeker. Says whether it is counted as one again.
    fn start_next(&self, may_follow: bool) -> bool {
        let mut state = self.state();
        state.seekers -= 1;
        if may_follow && state.underlying.is_some() {
            self.call_runner(state);
            return false;
        }
        let Some((ticket, operation)) = state.plan.start_next() else { return false };
        self.call_runner(state);
        if !operation.may_start() {
            self.revise(|plan| plan.put_back(ticket));
            // It may have become ready again while it counted as started.
            operation.offer_if_ready();
            return false;
        }
        let is_ordinary = !operation.overrides(sel!("start")) && !operation.overrides(sel!("isFinished"));
        let follows = is_ordinary && may_follow;
        operation.data().runner_follows.store(follows, SeqCst);
        start(&Running { queue: self, operation: &operation, is_ordinary });
        follows && !operation.data().runner_follows.swap(false, SeqCst)
    }
}

fn start(running: &Running) {
    let outer = RUNNING.replace(std::ptr::from_ref(running).cast());
    let _restore = Finally(|| RUNNING.set(outer));
    running.operation.start();
}
