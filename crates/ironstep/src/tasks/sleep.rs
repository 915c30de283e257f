//! Waiting for a time, under any executor.

use ironstep_runtime::sync::lock;
use std::pin::Pin;
use std::sync::{Arc, Mutex};
use std::task::{Context, Poll, Waker};
use std::time::{Duration, Instant};

use ironstep_dispatch::{Qos, Queue};

/// A future that is ready once this much time has passed. It works under any executor.
pub fn sleep(duration: Duration) -> impl Future<Output = ()> + Send + Unpin {
    Sleep::new(duration)
}

pub(crate) struct Sleep {
    /// `None` for a time too far off to count.
    end: Option<Instant>,
    /// It holds a waker while an alarm is set.
    alarm: Arc<Mutex<Option<Waker>>>,
}

impl Sleep {
    pub fn new(duration: Duration) -> Self {
        Self { end: Instant::now().checked_add(duration), alarm: Arc::default() }
    }

    /// The end only moves later, so an alarm that is set can stay: the poll that it causes sets another.
    pub fn restart(&mut self, duration: Duration) {
        self.end = Instant::now().checked_add(duration);
    }

    pub fn is_over(&self) -> bool {
        self.end.is_some_and(|end| end <= Instant::now())
    }
}

impl Future for Sleep {
    type Output = ();

    fn poll(self: Pin<&mut Self>, context: &mut Context) -> Poll<()> {
        let Some(end) = self.end else { return Poll::Pending };
        if self.is_over() {
            return Poll::Ready(());
        }
        let replaced = lock(&self.alarm).replace(context.waker().clone());
        if replaced.is_none() {
            let alarm = Arc::downgrade(&self.alarm);
            Queue::global(Qos::Default).after(end.saturating_duration_since(Instant::now()), move || {
                alarm.upgrade().and_then(|alarm| lock(&alarm).take()).into_iter().for_each(Waker::wake);
            });
        }
        Poll::Pending
    }
}
