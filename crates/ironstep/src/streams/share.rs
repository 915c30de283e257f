//! One stream, read by several.

use ironstep_runtime::sync::lock;
use std::pin::Pin;
use std::sync::{Arc, Mutex};
use std::task::{Context, Poll, Wake, Waker, ready};

use futures_core::Stream;

use super::{Buffer, Emitter, Events};

struct Hub<S: Stream> {
    /// `None` once it has ended.
    source: Option<Pin<Box<S>>>,
    readers: Vec<Emitter<S::Item>>,
}

/// Wakes every reader, since the one that polled the source last may never poll again.
#[derive(Default)]
struct Sleepers(Mutex<Vec<Waker>>);

impl Wake for Sleepers {
    fn wake(self: Arc<Self>) {
        let wakers = std::mem::take(&mut *lock(&self.0));
        wakers.into_iter().for_each(Waker::wake);
    }
}

/// What [`share`](super::StreamOps::share) returns. Whichever clone is polled reads the source for all, and one that
/// lags has a [`Buffer`] of its own. The source is dropped with the last clone. It is polled under a lock, so
/// it must not poll or clone this stream itself.
#[must_use = "a stream does nothing unless it is polled"]
pub struct Shared<S: Stream> {
    hub: Arc<Mutex<Hub<S>>>,
    sleepers: Arc<Sleepers>,
    own: Events<S::Item>,
}

impl<S: Stream> Shared<S> {
    pub(super) fn new(source: S) -> Self {
        let (emitter, own) = Events::channel();
        let hub = Hub { source: Some(Box::pin(source)), readers: vec![emitter] };
        Self { hub: Arc::new(Mutex::new(hub)), sleepers: Arc::default(), own }
    }

    /// Changes what is kept for this clone while it lags.
    pub fn with_buffer(self, buffer: Buffer) -> Self {
        Self { own: self.own.with_buffer(buffer), ..self }
    }
}

impl<S: Stream> Clone for Shared<S> {
    fn clone(&self) -> Self {
        let ((emitter, own), mut hub) = (Events::channel(), lock(&self.hub));
        hub.readers.retain(|reader| !reader.is_abandoned());
        if hub.source.is_some() {
            hub.readers.push(emitter);
        }
        Self { hub: self.hub.clone(), sleepers: self.sleepers.clone(), own }
    }
}

impl<S: Stream<Item: Clone>> Stream for Shared<S> {
    type Item = S::Item;

    fn poll_next(self: Pin<&mut Self>, context: &mut Context) -> Poll<Option<S::Item>> {
        let this = self.get_mut();
        loop {
            let mut hub = lock(&this.hub);
            if let Poll::Ready(item) = Pin::new(&mut this.own).poll_next(context) {
                return Poll::Ready(item);
            }
            let mut sleepers = lock(&this.sleepers.0);
            if !sleepers.iter().any(|sleeper| sleeper.will_wake(context.waker())) {
                sleepers.push(context.waker().clone());
            }
            drop(sleepers);
            let Some(source) = &mut hub.source else { return Poll::Ready(None) };
            let waker = Waker::from(this.sleepers.clone());
            match ready!(source.as_mut().poll_next(&mut Context::from_waker(&waker))) {
                Some(item) => hub.readers.iter().for_each(|reader| reader.emit(item.clone())),
                None => *hub = Hub { source: None, readers: Vec::new() },
            }
        }
    }
}
