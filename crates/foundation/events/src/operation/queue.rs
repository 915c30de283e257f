//! `NSOperationQueue`: taking operations in, and its settings.

use std::sync::{Mutex, MutexGuard, OnceLock};

use ironstep_core::collections::NSArray;
use ironstep_core::ns_string;
use ironstep_core::text::NSString;
use ironstep_dispatch::engine::futex::Announcer;
use ironstep_dispatch::engine::thread;
use ironstep_dispatch::{Deadline, Queue, Shared, ThreadSafe};
use ironstep_dynamic::observing::{ChangeNotices, is_observed};
use ironstep_runtime::prelude::*;
use ironstep_runtime::sync::lock;
use smallvec::SmallVec;

use super::plan::{Plan, Ticket};
use super::{NSBlockOperation, NSOperation, runner};
use crate::action::WorkBlock;

const UNLIMITED: isize = -1;

#[derive(Default)]
pub(super) struct State {
    pub plan: Plan<Shared<NSOperation>>,
    /// Runners that are about to look for an operation. While there is one, no other needs starting.
    pub seekers: usize,
    pub underlying: Option<Shared<Queue>>,
    pub quality: Option<isize>,
}

#[class(extends = NSObject, export)]
pub struct NSOperationQueue {
    state: Mutex<State>,
    emptied: Announcer,
    is_main: bool,
    name: Slot<NSString>,
}

// SAFETY: its state is locked.
unsafe impl ThreadSafe for NSOperationQueue {}

impl NSOperationQueue {
    pub fn new() -> Id<NSOperationQueue> {
        NSOperationQueue::create(NSOperationQueueData::default())
    }

    pub fn main() -> &'static NSOperationQueue {
        static MAIN: OnceLock<Shared<NSOperationQueue>> = OnceLock::new();
        MAIN.get_or_init(|| {
            let queue = NSOperationQueue::create(NSOperationQueueData { is_main: true, ..Default::default() });
            queue.data().name.set(Some(NSString::new("NSOperationQueue Main Queue")));
            let mut state = queue.state();
            state.plan.limit = Some(1);
            (state.underlying, state.quality) = (Some(Queue::main().share()), Some(crate::MAIN_QUALITY));
            drop(state);
            queue.into()
        })
    }

    pub(super) fn state(&self) -> MutexGuard<'_, State> {
        lock(&self.data().state)
    }

    pub(super) fn runs_on_calling_thread(&self) -> bool {
        self.data().is_main && thread::is_main()
    }

    /// Takes a finished operation out.
    pub(super) fn dismiss(&self, ticket: Ticket, runner_follows: bool) {
        let mut is_empty = false;
        self.changing_operations(|| {
            let mut state = self.state();
            let _operation = state.plan.remove(ticket);
            state.seekers += usize::from(runner_follows);
            is_empty = state.plan.is_empty();
            self.call_runner(state);
        });
        if is_empty {
            self.data().emptied.announce_to_all();
        }
    }

    fn changing_operations(&self, change: impl FnOnce()) {
        if !is_observed(self) {
            return change();
        }
        let keys = [ns_string!("operations"), ns_string!("operationCount")];
        keys.iter().for_each(|key| self.will_change(key));
        change();
        keys.iter().rev().for_each(|key| self.did_change(key));
    }

    /// Adds all or, with an exception, none. They become ready together, so that priorities decide among them.
    fn enqueue(&self, operations: &[&NSOperation], is_barrier: bool, method: &str) -> Result<()> {
        for (index, operation) in operations.iter().enumerate() {
            if let Err(problem) = operation.claim() {
                operations[..index].iter().for_each(|claimed| claimed.state().was_enqueued = false);
                return Err(Exception::invalid_argument(format!(
                    "*** -[NSOperationQueue {method}]: operation {problem}"
                )));
            }
        }
        let mut tickets = SmallVec::<[Ticket; 1]>::new();
        self.changing_operations(|| {
            tickets.extend(operations.iter().map(|operation| self.admit(operation, is_barrier)))
        });
        let mut candidates = operations.iter();
        tickets.retain(|_| candidates.next().is_some_and(|operation| operation.may_start()));
        self.revise(|plan| tickets.iter().for_each(|&ticket| plan.mark_ready(ticket)));
        Ok(())
    }

    fn admit(&self, operation: &NSOperation, is_barrier: bool) -> Ticket {
        operation.watch();
        let (priority, held) = (operation.queue_priority(), operation.share());
        let ticket = self.state().plan.add(held, priority, is_barrier);
        let mut state = operation.state();
        if state.retiring {
            // It finished on its own in the meantime.
            drop(state);
            self.dismiss(ticket, false);
        } else {
            state.place = Some((self.share(), ticket));
        }
        ticket
    }
}

impl NSOperation {
    /// Reserves the operation for one queue.
    fn claim(&self) -> std::result::Result<(), &'static str> {
        if self.is_finished() {
            Err("is finished and cannot be enqueued")
        } else if self.is_executing() {
            Err("is executing and cannot be enqueued")
        } else if std::mem::replace(&mut self.state().was_enqueued, true) {
            Err("is already enqueued on a queue")
        } else {
            Ok(())
        }
    }
}

#[methods]
impl NSOperationQueue {
    #[method("mainQueue")]
    fn main_queue(_class: Class) -> &'static NSOperationQueue {
        NSOperationQueue::main()
    }

    #[method("currentQueue")]
    fn current_queue(_class: Class) -> Option<Id<NSOperationQueue>> {
        runner::current_queue().or_else(|| thread::is_main().then(|| NSOperationQueue::main().retain()))
    }

    #[method("addOperation:")]
    pub fn add_operation(&self, operation: Option<&NSOperation>) -> Result<()> {
        self.enqueue(operation.as_slice(), false, "addOperation:")
    }

    #[method("addOperations:waitUntilFinished:")]
    fn add_operations(&self, operations: Option<&NSArray>, wait: bool) -> Result<()> {
        const METHOD: &str = "addOperations:waitUntilFinished:";
        let objects = operations.map(NSArray::to_vec).unwrap_or_default();
        let operations: Option<Vec<&NSOperation>> = objects.iter().map(|object| object.downcast()).collect();
        let operations = operations.ok_or_else(|| {
            Exception::invalid_argument(format!(
                "*** -[NSOperationQueue {METHOD}]: the array holds something other than operations"
            ))
        })?;
        self.enqueue(&operations, false, METHOD)?;
        operations.iter().filter(|_| wait).for_each(|operation| operation.wait_until_finished());
        Ok(())
    }

    #[method("addOperationWithBlock:")]
    fn add_block(&self, block: &WorkBlock) -> Result<()> {
        // Through the message, since subclasses override it to see every operation.
        self.add_operation(Some(&NSBlockOperation::for_block(block)))
    }

    #[method("addBarrierBlock:")]
    fn add_barrier(&self, block: &WorkBlock) -> Result<()> {
        self.enqueue(&[&NSBlockOperation::for_block(block)], true, "addBarrierBlock:")
    }

    #[method("cancelAllOperations")]
    pub fn cancel_all(&self) {
        let operations = self.state().plan.items();
        operations.iter().for_each(|operation| operation.cancel());
    }

    #[method("waitUntilAllOperationsAreFinished")]
    pub fn wait_until_all_finished(&self) {
        let is_empty = || self.state().plan.is_empty();
        if !is_empty() && (self.runs_on_calling_thread() || runner::is_holding_up(self)) {
            Exception::inconsistency(
                "*** -[NSOperationQueue waitUntilAllOperationsAreFinished]: deadlock: the queue needs the waiting thread",
            )
            .throw();
        }
        self.data().emptied.wait_until(Deadline::NEVER, is_empty);
    }

    #[method("operations")]
    pub fn operations(&self) -> Id<NSArray> {
        let operations = self.state().plan.items();
        NSArray::from_vec(operations.into_iter().map(|operation| operation.into_id().into_object()).collect())
    }

    #[method("operationCount")]
    pub fn operation_count(&self) -> usize {
        self.state().plan.len()
    }

    #[method("maxConcurrentOperationCount")]
    pub fn limit(&self) -> isize {
        self.state().plan.limit.map_or(UNLIMITED, usize::cast_signed)
    }

    #[method("setMaxConcurrentOperationCount:")]
    pub fn set_limit(&self, limit: isize) -> Result<()> {
        if limit < UNLIMITED {
            return Err(Exception::invalid_argument(
                "*** -[NSOperationQueue setMaxConcurrentOperationCount:]: count cannot be negative",
            ));
        }
        if !self.data().is_main {
            self.revise(|plan| plan.limit = usize::try_from(limit).ok());
        }
        Ok(())
    }

    #[method("isSuspended")]
    pub fn is_suspended(&self) -> bool {
        self.state().plan.suspended
    }

    #[method("setSuspended:")]
    pub fn set_suspended(&self, suspended: bool) {
        if !self.data().is_main {
            // KVO announces the property's name by itself, and programs observe the getter's too.
            self.will_change(ns_string!("isSuspended"));
            self.revise(|plan| plan.suspended = suspended);
            self.did_change(ns_string!("isSuspended"));
        }
    }

    #[method("name")]
    pub fn name(&self) -> Id<NSString> {
        self.data().name.get().unwrap_or_else(|| NSString::new(&format!("NSOperationQueue {:#x}", self.address())))
    }

    #[method("setName:")]
    pub fn set_name(&self, name: Option<&NSString>) {
        self.data().name.set(name.map(|name| name.copied()));
    }

    #[method("qualityOfService")]
    fn quality(&self) -> isize {
        self.state().quality.unwrap_or(crate::DEFAULT_QUALITY)
    }

    #[method("setQualityOfService:")]
    fn set_quality(&self, quality: isize) {
        self.state().quality = Some(quality);
    }

    #[method("underlyingQueue")]
    fn underlying_queue(&self) -> Option<Id<Queue>> {
        self.state().underlying.clone().map(Shared::into_id)
    }

    #[method("setUnderlyingQueue:")]
    pub fn set_underlying_queue(&self, queue: Option<&Queue>) -> Result<()> {
        let mut state = self.state();
        if !state.plan.is_empty() {
            return Err(Exception::invalid_argument(
                "*** -[NSOperationQueue setUnderlyingQueue:]: operation queue must be empty in order to change underlying dispatch queue",
            ));
        }
        if !self.data().is_main {
            let _old = std::mem::replace(&mut state.underlying, queue.map(Queue::share));
            drop(state);
        }
        Ok(())
    }
}
