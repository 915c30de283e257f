//! Run loops, their timers, and futures on them.

use ironstep_runtime::sync::lock;
use std::future::poll_fn;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::task::{Context, Poll, Wake, Waker};
use std::time::{Duration, Instant};

use ironstep_dispatch::{Shared, ThreadSafe};
use ironstep_events::{Mode, NSRunLoop, NSTimer};

use super::{Task, job};
use crate::{Buffer, Events, Guard, Local, autoreleasepool};

/// How long one run lasts if nothing happens.
const LONG_WAIT: Duration = Duration::from_secs(3600);

/// A thread's run loop. Its work is done while the thread is in [`block_on`](Self::block_on) or
/// [`run_for`](Self::run_for), or runs the loop from Objective-C.
#[derive(Clone)]
pub struct RunLoop(Shared<NSRunLoop>);

struct Wakeup {
    run_loop: RunLoop,
    is_due: AtomicBool,
}

impl Wake for Wakeup {
    fn wake(self: Arc<Self>) {
        if !self.is_due.swap(true, Ordering::AcqRel) {
            self.run_loop.perform(|| {});
        }
    }
}

impl RunLoop {
    /// The calling thread's.
    pub fn current() -> Self {
        Self(NSRunLoop::current())
    }

    /// The main thread's.
    pub fn main() -> Self {
        Self(NSRunLoop::main().share())
    }

    /// Runs the calling thread's loop until the future is ready.
    pub fn block_on<T>(future: impl Future<Output = T>) -> T {
        let wakeup = Arc::new(Wakeup { run_loop: Self::current(), is_due: AtomicBool::new(false) });
        // A loop with nothing in it would return at once instead of sleeping.
        let _occupant = wakeup.run_loop.every(LONG_WAIT, || {});
        let (waker, mut future) = (Waker::from(wakeup.clone()), std::pin::pin!(future));
        loop {
            if let Poll::Ready(output) = autoreleasepool(|| future.as_mut().poll(&mut Context::from_waker(&waker))) {
                return output;
            }
            autoreleasepool(|| NSRunLoop::run_for(if wakeup.is_due() { Duration::ZERO } else { LONG_WAIT }));
            wakeup.is_due.swap(false, Ordering::AcqRel);
        }
    }

    /// Runs the calling thread's loop for this long.
    pub fn run_for(duration: Duration) {
        Self::block_on(super::sleep(duration));
    }

    /// Has the loop's thread run the closure. If that thread exits first, the closure is dropped.
    pub fn perform(&self, work: impl FnOnce() + Send + 'static) {
        self.0.perform(job(work));
    }

    /// Runs a future on the loop's thread.
    pub fn spawn<T: Send + 'static>(&self, future: impl Future<Output = T> + Send + 'static) -> Task<T> {
        let run_loop = self.clone();
        Task::spawn(future, move |runnable| run_loop.perform(|| _ = runnable.run()))
    }

    /// Runs a future that is not `Send` on the calling thread's loop.
    pub fn spawn_local<T: Send + 'static>(future: impl Future<Output = T> + 'static) -> Task<T> {
        let mut future = Local::new(Box::pin(future));
        Self::current().spawn(poll_fn(move |context| future.as_mut().poll(context)))
    }

    /// A timer that calls `callback` once, after `delay`, unless the guard has been dropped.
    pub fn after(&self, delay: Duration, callback: impl FnOnce() + Send + 'static) -> Guard {
        let callback = Mutex::new(Some(callback));
        self.timer(delay, false, move || {
            let callback = lock(&callback).take();
            callback.into_iter().for_each(|callback| callback());
        })
    }

    /// A timer that calls `callback` at each interval, until the guard is dropped. Beats that are missed are skipped.
    pub fn every(&self, interval: Duration, callback: impl Fn() + Send + Sync + 'static) -> Guard {
        self.timer(interval, true, callback)
    }

    /// The time of each beat of a timer. A slow reader gets only the newest. The stream ends with the loop's thread.
    pub fn ticks(&self, interval: Duration) -> Events<Instant> {
        let (emitter, events) = Events::channel();
        events.with_buffer(Buffer::Newest(1)).guarded_by(self.every(interval, move || emitter.emit(Instant::now())))
    }

    fn timer(&self, interval: Duration, repeats: bool, callback: impl Fn() + Send + Sync + 'static) -> Guard {
        let timer = Shared::from(NSTimer::new(interval.as_secs_f64(), repeats, move |_| callback()));
        timer.add_to(&self.0, Mode::COMMON);
        Guard::new(move || timer.invalidate())
    }
}

impl Wakeup {
    fn is_due(&self) -> bool {
        self.is_due.load(Ordering::Acquire)
    }
}
