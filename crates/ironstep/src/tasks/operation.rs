//! Operations with dependencies and cancellation.

use std::future::poll_fn;
use std::pin::Pin;
use std::sync::{Arc, Mutex, OnceLock};

use futures_core::Stream;
use ironstep_core::text::NSString;
use ironstep_events::{NSBlockOperation, NSOperation, NSOperationQueue};
use ironstep_runtime::prelude::{self as rt, AnyThread};
use ironstep_runtime::sync::lock;

use crate::error::attempt;
use crate::{Error, Events, Guard, Result, autoreleasepool};

/// An `NSOperation` that runs a closure once. Clones are handles to the same one.
pub struct Operation(AnyThread<rt::Id<NSOperation>>);

impl Operation {
    /// An operation that runs `work`, unless it is cancelled first. Long work should ask
    /// [`is_cancelled`](Self::is_cancelled) as it goes.
    pub fn new(work: impl FnOnce(&Operation) + Send + 'static) -> Self {
        let this = Arc::new(OnceLock::<AnyThread<rt::Weak<NSOperation>>>::new());
        let (own, work) = (this.clone(), Mutex::new(Some(work)));
        let operation = NSBlockOperation::new(move || {
            let work = lock(&work).take();
            if let Some((work, operation)) = work.zip(own.get().and_then(|weak| weak.load())) {
                work(&Self(AnyThread(operation)));
            }
        });
        let operation = operation.upcast();
        this.get_or_init(|| AnyThread(rt::Weak::new(&*operation)));
        Self(AnyThread(operation))
    }

    /// Keeps this operation from starting until the other has finished, which a cancelled one also does.
    pub fn add_dependency(&self, other: &Operation) {
        autoreleasepool(|| self.0.add_dependency(&other.0));
    }

    /// Keeps it from starting, or asks it to stop.
    pub fn cancel(&self) {
        autoreleasepool(|| self.0.cancel());
    }

    /// Whether it was cancelled before it finished.
    pub fn is_cancelled(&self) -> bool {
        self.0.is_cancelled()
    }

    /// Whether it has run, or its queue has passed it over as cancelled.
    pub fn is_finished(&self) -> bool {
        self.0.is_finished()
    }

    /// Blocks the thread until it has finished.
    pub fn wait(&self) {
        self.0.wait_until_finished();
    }

    /// A future that is ready once it has finished.
    pub fn finished(&self) -> impl Future<Output = ()> + Send + use<> {
        let (operation, (emitter, changes)) = (self.clone(), Events::channel());
        let token = autoreleasepool(|| {
            let path = NSString::new("isFinished");
            ironstep_extensions::observe(&self.0, &self.0, &path, 0, move |_, _| emitter.emit(()))
        });
        let mut changes = changes.guarded_by(Guard::of_token(token.expect("an operation has that key")));
        async move {
            while !operation.is_finished() {
                poll_fn(|context| Pin::new(&mut changes).poll_next(context)).await;
            }
        }
    }
}

impl Clone for Operation {
    fn clone(&self) -> Self {
        Self(AnyThread(self.0.0.clone()))
    }
}

/// An `NSOperationQueue`: it runs each operation on a worker thread once its dependencies have finished.
pub struct OperationQueue(AnyThread<rt::Id<NSOperationQueue>>);

impl OperationQueue {
    /// A queue that runs as many operations at once as suits the machine.
    pub fn new() -> Self {
        Self(AnyThread(NSOperationQueue::new()))
    }

    /// Limits how many operations run at once.
    pub fn set_limit(&self, limit: usize) {
        // Only a negative limit is refused.
        _ = autoreleasepool(|| self.0.set_limit(limit.try_into().unwrap_or(isize::MAX)));
    }

    /// Stops starting operations, or starts again.
    pub fn set_suspended(&self, is_suspended: bool) {
        autoreleasepool(|| self.0.set_suspended(is_suspended));
    }

    /// Adds an operation. It fails if that is already in a queue or has finished.
    pub fn add(&self, operation: &Operation) -> Result<()> {
        attempt(|| self.0.add_operation(Some(&operation.0)).map_err(Error::caught))
    }

    /// Cancels every operation in the queue.
    pub fn cancel_all(&self) {
        autoreleasepool(|| self.0.cancel_all());
    }

    /// Blocks the thread until the queue is empty.
    pub fn wait(&self) {
        autoreleasepool(|| self.0.wait_until_all_finished());
    }
}

impl Default for OperationQueue {
    fn default() -> Self {
        Self::new()
    }
}

impl Clone for OperationQueue {
    fn clone(&self) -> Self {
        Self(AnyThread(self.0.0.clone()))
    }
}
