//! Running work and futures: on run loops, dispatch queues and operation queues.

mod operation;
mod queue;
mod run_loop;
mod sleep;

use std::pin::Pin;
use std::task::{Context, Poll};

pub use operation::{Operation, OperationQueue};
pub use queue::Queue;
pub use run_loop::RunLoop;
pub(crate) use sleep::Sleep;
pub use sleep::sleep;

/// A future that is running. Awaiting it gives its output, or resumes its panic. Dropping it cancels it.
#[must_use = "dropping a task cancels it; await it, or call `detach`"]
#[derive(Debug)]
pub struct Task<T>(async_task::Task<T>);

impl<T: Send + 'static> Task<T> {
    fn spawn(
        future: impl Future<Output = T> + Send + 'static,
        schedule: impl Fn(async_task::Runnable) + Send + Sync + 'static,
    ) -> Self {
        let (runnable, task) = async_task::Builder::new().propagate_panic(true).spawn(|()| future, schedule);
        runnable.schedule();
        Self(task)
    }
}

impl<T> Task<T> {
    /// Lets it run to its end unwatched.
    pub fn detach(self) {
        self.0.detach();
    }

    /// Whether it has its output.
    pub fn is_finished(&self) -> bool {
        self.0.is_finished()
    }
}

impl<T> Future for Task<T> {
    type Output = T;

    fn poll(mut self: Pin<&mut Self>, context: &mut Context) -> Poll<T> {
        Pin::new(&mut self.0).poll(context)
    }
}

/// Runs a job as a callback, in a pool of its own.
fn job(work: impl FnOnce() + Send + 'static) -> impl FnOnce() + Send + 'static {
    || crate::without_panics(|| crate::autoreleasepool(work))
}
