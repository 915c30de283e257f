//! `NSOperation`: its states and settings.
//!
//! An operation is finished when it says so, which a subclass does through KVO. [`progress`] hears that and *retires*
//! the operation: its dependants, its queue, its waiters and its completion block then go on.

mod block;
mod dependencies;
mod invocation;
mod plan;
mod progress;
mod queue;
mod runner;

use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{Mutex, MutexGuard};

use ironstep_core::text::NSString;
use ironstep_dispatch::engine::futex::Announcer;
use ironstep_dispatch::{Deadline, Shared, ThreadSafe};
use ironstep_runtime::exception::Finally;
use ironstep_runtime::prelude::*;
use ironstep_runtime::sync::lock;

pub use self::block::NSBlockOperation;
use self::dependencies::Dependencies;
pub use self::invocation::NSInvocationOperation;
use self::plan::Ticket;
use self::progress::Flag;
pub use self::queue::NSOperationQueue;
use crate::action::WorkBlock;

#[derive(Default)]
struct State {
    /// Its queue, which it keeps alive, until it retires.
    place: Option<(Shared<NSOperationQueue>, Ticket)>,
    was_enqueued: bool,
    dependencies: Option<Box<Dependencies>>,
    dependants: Vec<Weak<NSOperation>>,
    retiring: bool,
    priority: isize,
    quality: Option<isize>,
    thread_priority: Option<f64>,
}

#[class(extends = NSObject, export)]
pub struct NSOperation {
    state: Mutex<State>,
    started: AtomicBool,
    executing: AtomicBool,
    finished: AtomicBool,
    cancelled: AtomicBool,
    /// Set last of all, for `waitUntilFinished`.
    retired: AtomicBool,
    did_retire: Announcer,
    is_watched: AtomicBool,
    /// The runner that started it will look for the next operation itself, so its queue need not wake another.
    runner_follows: AtomicBool,
    completion: Slot<WorkBlock>,
    name: Slot<NSString>,
}

// SAFETY: its state is locked or atomic, and Apple requires the same of subclasses.
unsafe impl ThreadSafe for NSOperation {}

impl NSOperation {
    fn state(&self) -> MutexGuard<'_, State> {
        lock(&self.data().state)
    }

    fn place(&self) -> Option<(Shared<NSOperationQueue>, Ticket)> {
        self.state().place.clone()
    }

    fn complaint(&self, method: &str, problem: &str) -> String {
        format!("*** -[{} {method}]: {problem}", self.isa())
    }

    fn finish(&self) {
        let data = self.data();
        let flags: &[Flag] =
            if data.executing.load(SeqCst) { &[Flag::Finished, Flag::Executing] } else { &[Flag::Finished] };
        self.changing(flags, || {
            data.executing.store(false, SeqCst);
            data.finished.store(true, SeqCst);
        });
        self.retire_if_finished();
    }
}

#[methods]
impl NSOperation {
    #[method("start")]
    pub fn start(&self) {
        let (this, data) = (self.retain(), self.data());
        if data.finished.load(SeqCst) {
            return;
        }
        let cancelled = this.is_cancelled();
        if !cancelled && !this.is_ready() {
            Exception::invalid_argument(this.complaint("start", "receiver is not yet ready to execute")).throw();
        }
        if data.started.swap(true, SeqCst) {
            Exception::invalid_argument(this.complaint("start", "receiver is already executing")).throw();
        }
        let _finish = Finally(|| this.finish());
        if !cancelled {
            this.changing(&[Flag::Executing], || data.executing.store(true, SeqCst));
            autoreleasepool(|| this.run_main());
        }
    }

    #[method("main")]
    fn run_main(&self) {}

    #[method("cancel")]
    pub fn cancel(&self) {
        let data = self.data();
        if !data.cancelled.load(SeqCst) && !data.finished.load(SeqCst) {
            let flags: &[Flag] = if self.is_blocked() { &[Flag::Cancelled, Flag::Ready] } else { &[Flag::Cancelled] };
            self.changing(flags, || data.cancelled.store(true, SeqCst));
            self.offer_if_ready();
        }
    }

    #[method("waitUntilFinished")]
    pub fn wait_until_finished(&self) {
        let data = self.data();
        self.watch();
        self.retire_if_finished();
        if let Some(reason) = runner::would_never_finish(self).filter(|_| !data.finished.load(SeqCst)) {
            Exception::inconsistency(self.complaint("waitUntilFinished", reason)).throw();
        }
        data.did_retire.wait_until(Deadline::NEVER, || data.retired.load(SeqCst));
    }

    #[method("isCancelled")]
    pub fn is_cancelled(&self) -> bool {
        self.data().cancelled.load(SeqCst)
    }

    #[method("isExecuting")]
    pub fn is_executing(&self) -> bool {
        self.data().executing.load(SeqCst)
    }

    #[method("isFinished")]
    pub fn is_finished(&self) -> bool {
        self.data().finished.load(SeqCst)
    }

    #[method("isReady")]
    pub fn is_ready(&self) -> bool {
        self.data().cancelled.load(SeqCst) || !self.is_blocked()
    }

    #[method("isAsynchronous", "isConcurrent")]
    fn is_asynchronous(&self) -> bool {
        false
    }

    #[method("completionBlock")]
    fn completion_block(&self) -> Option<Id<WorkBlock>> {
        self.data().completion.get()
    }

    #[method("setCompletionBlock:")]
    pub fn set_completion_block(&self, block: Option<&WorkBlock>) {
        self.watch();
        self.data().completion.set(block.map(|block| block.copied()));
    }

    #[method("name")]
    pub fn name(&self) -> Option<Id<NSString>> {
        self.data().name.get()
    }

    #[method("setName:")]
    pub fn set_name(&self, name: Option<&NSString>) {
        self.data().name.set(name.map(|name| name.copied()));
    }

    #[method("queuePriority")]
    pub fn queue_priority(&self) -> isize {
        self.state().priority
    }

    /// Other values go towards normal, to the nearest of the five constants.
    #[method("setQueuePriority:")]
    pub fn set_queue_priority(&self, priority: isize) {
        let priority = priority.clamp(-8, 8) / 4 * 4;
        self.state().priority = priority;
        if let Some((queue, ticket)) = self.place() {
            queue.revise(|plan| plan.set_priority(ticket, priority));
        }
    }

    #[method("qualityOfService")]
    fn quality(&self) -> isize {
        self.state().quality.unwrap_or(crate::DEFAULT_QUALITY)
    }

    #[method("setQualityOfService:")]
    fn set_quality(&self, quality: isize) {
        self.state().quality = Some(quality);
    }

    #[method("threadPriority")]
    fn thread_priority(&self) -> f64 {
        self.state().thread_priority.unwrap_or(0.5)
    }

    #[method("setThreadPriority:")]
    fn set_thread_priority(&self, priority: f64) {
        self.state().thread_priority = Some(priority.clamp(0.0, 1.0));
    }
}
