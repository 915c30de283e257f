//! Dispatch queues.

use std::time::Duration;

use ironstep_dispatch::{self as dispatch, Qos, Shared, ThreadSafe};

use super::{Task, job};

/// A dispatch queue.
///
/// ```
/// use ironstep::{Queue, RunLoop};
///
/// let task = Queue::serial("sums").spawn(async { 2 + 2 });
/// assert_eq!(RunLoop::block_on(task), 4);
/// ```
#[derive(Clone)]
pub struct Queue(Shared<dispatch::Queue>);

impl Queue {
    /// A queue that runs one job at a time, in order.
    pub fn serial(label: &str) -> Self {
        Self(dispatch::Queue::serial(label))
    }

    /// The shared queue that runs jobs side by side.
    pub fn global() -> Self {
        Self(dispatch::Queue::global(Qos::Default).share())
    }

    /// The queue that the main thread's [`RunLoop`](super::RunLoop) serves.
    pub fn main() -> Self {
        Self(dispatch::Queue::main().share())
    }

    /// Whether the calling code is a job of this queue.
    pub fn is_current(&self) -> bool {
        self.0.is_current()
    }

    /// Submits a job.
    pub fn perform(&self, work: impl FnOnce() + Send + 'static) {
        self.0.spawn(job(work));
    }

    /// Submits a job once `delay` has passed.
    pub fn perform_after(&self, delay: Duration, work: impl FnOnce() + Send + 'static) {
        self.0.after(delay, job(work));
    }

    /// Runs a future. Each poll is a job of this queue.
    pub fn spawn<T: Send + 'static>(&self, future: impl Future<Output = T> + Send + 'static) -> Task<T> {
        let queue = self.clone();
        Task::spawn(future, move |runnable| queue.perform(|| _ = runnable.run()))
    }
}
