//! `distinct`, `debounce` and `throttle`.

use std::pin::Pin;
use std::task::{Context, Poll, ready};
use std::time::Duration;

use futures_core::Stream;

use super::Shared;
use crate::tasks::Sleep;

/// How many items an operator takes in one poll, so that a source which is always ready lets other tasks run.
const BUDGET: usize = 1024;

/// Operators for any stream. Those with a time use Ironstep's own clock, so they work under any executor.
pub trait StreamOps: Stream + Sized {
    /// Skips each item that equals the one before it.
    fn distinct(self) -> impl Stream<Item = Self::Item> + Unpin
    where
        Self::Item: Clone + PartialEq,
    {
        Distinct { source: Box::pin(self), last: Box::new(None) }
    }

    /// Yields the last item of each burst, once none has come for `quiet`, or at once when the source ends.
    fn debounce(self, quiet: Duration) -> impl Stream<Item = Self::Item> + Unpin {
        Paced::new(self, quiet, Pace::Debounce)
    }

    /// Yields an item at once, and then at most one in each `interval`: the newest. The last is never lost.
    fn throttle(self, interval: Duration) -> impl Stream<Item = Self::Item> + Unpin {
        Paced::new(self, interval, Pace::Throttle)
    }

    /// A stream that can be cloned. Each clone gets every item that is read from the source after it was made.
    fn share(self) -> Shared<Self>
    where
        Self::Item: Clone,
    {
        Shared::new(self)
    }
}

impl<S: Stream> StreamOps for S {}

struct Distinct<S: Stream> {
    source: Pin<Box<S>>,
    last: Box<Option<S::Item>>,
}

impl<S: Stream<Item: Clone + PartialEq>> Stream for Distinct<S> {
    type Item = S::Item;

    fn poll_next(mut self: Pin<&mut Self>, context: &mut Context) -> Poll<Option<S::Item>> {
        for _ in 0..BUDGET {
            let item = ready!(self.source.as_mut().poll_next(context));
            if item.is_none() || item != *self.last {
                (*self.last).clone_from(&item);
                return Poll::Ready(item);
            }
        }
        context.waker().wake_by_ref();
        Poll::Pending
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Pace {
    Debounce,
    Throttle,
}

struct Paced<S: Stream> {
    /// `None` once it has ended.
    source: Option<Pin<Box<S>>>,
    waiting: Option<S::Item>,
    pace: Pace,
    period: Duration,
    /// Until this is over, nothing is yielded.
    hold: Sleep,
}

impl<S: Stream> Unpin for Paced<S> {}

impl<S: Stream> Paced<S> {
    fn new(source: S, period: Duration, pace: Pace) -> Self {
        Self { source: Some(Box::pin(source)), waiting: None, pace, period, hold: Sleep::new(Duration::ZERO) }
    }

    fn take_in(&mut self, context: &mut Context) {
        for _ in 0..BUDGET {
            match self.source.as_mut().map(|source| source.as_mut().poll_next(context)) {
                None | Some(Poll::Pending) => return,
                Some(Poll::Ready(None)) => return self.source = None,
                Some(Poll::Ready(item)) => {
                    let is_first = std::mem::replace(&mut self.waiting, item).is_none();
                    match self.pace {
                        Pace::Debounce => self.hold.restart(self.period),
                        Pace::Throttle if is_first && self.hold.is_over() => return,
                        Pace::Throttle => {}
                    }
                }
            }
        }
        context.waker().wake_by_ref();
    }
}

impl<S: Stream> Stream for Paced<S> {
    type Item = S::Item;

    fn poll_next(self: Pin<&mut Self>, context: &mut Context) -> Poll<Option<S::Item>> {
        let this = self.get_mut();
        this.take_in(context);
        let has_ended = this.source.is_none();
        if this.waiting.is_none() {
            return if has_ended { Poll::Ready(None) } else { Poll::Pending };
        }
        if !(has_ended && this.pace == Pace::Debounce) {
            ready!(Pin::new(&mut this.hold).poll(context));
        }
        this.hold.restart(this.period);
        Poll::Ready(this.waiting.take())
    }
}
