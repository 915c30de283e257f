//! A stream that a callback feeds.

use ironstep_runtime::sync::lock;
use std::collections::VecDeque;
use std::pin::Pin;
use std::sync::{Arc, Mutex, Weak};
use std::task::{Context, Poll, Waker};

use futures_core::{FusedStream, Stream};

use crate::{Guard, Result};

/// What a stream keeps for a reader that is slower than its source. The source never waits.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
#[non_exhaustive]
pub enum Buffer {
    /// At most this many items: when it is full, the oldest is dropped.
    Newest(usize),
    /// At most this many items: when it is full, the new one is dropped.
    Oldest(usize),
    /// Every item.
    Unbounded,
}

/// The newest 1,024.
impl Default for Buffer {
    fn default() -> Self {
        Self::Newest(1024)
    }
}

struct State<T> {
    items: VecDeque<T>,
    buffer: Buffer,
    dropped: u64,
    is_closed: bool,
    reader: Option<Waker>,
}

impl<T> State<T> {
    /// Takes out what the buffer has no room for, to be dropped once the lock is let go.
    fn excess(&mut self) -> Vec<T> {
        let excess: Vec<_> = match self.buffer {
            Buffer::Newest(room) => self.items.drain(..self.items.len().saturating_sub(room)).collect(),
            Buffer::Oldest(room) => self.items.drain(room.min(self.items.len())..).collect(),
            Buffer::Unbounded => Vec::new(),
        };
        self.dropped += excess.len() as u64;
        excess
    }
}

/// A stream of changes, notifications, ticks, control events or calls. It needs no particular executor.
///
/// It listens from the moment that it is made until it is dropped. When its source dies it yields what it still holds,
/// and ends. A slow reader gets the newest 1,024 items, unless [`with_buffer`](Self::with_buffer) says otherwise.
#[must_use = "a stream stops listening when it is dropped"]
pub struct Events<T> {
    state: Arc<Mutex<State<T>>>,
    guard: Option<Guard>,
}

/// Feeds an [`Events`], from any thread. Dropping it ends the stream.
pub struct Emitter<T>(Weak<Mutex<State<T>>>);

impl<T> Events<T> {
    /// A stream of your own events, and what feeds it.
    pub fn channel() -> (Emitter<T>, Self) {
        let state =
            State { items: VecDeque::new(), buffer: Buffer::default(), dropped: 0, is_closed: false, reader: None };
        let state = Arc::new(Mutex::new(state));
        (Emitter(Arc::downgrade(&state)), Self { state, guard: None })
    }

    /// The stream of a registration whose callback owns the emitter, so that both end together.
    pub(crate) fn of_source(register: impl FnOnce(Emitter<T>) -> Result<Guard>) -> Result<Self> {
        let (emitter, events) = Self::channel();
        Ok(events.guarded_by(register(emitter)?))
    }

    pub(crate) fn guarded_by(mut self, guard: Guard) -> Self {
        self.guard = Some(guard);
        self
    }

    /// Changes what is kept for a slow reader.
    pub fn with_buffer(self, buffer: Buffer) -> Self {
        let mut state = lock(&self.state);
        state.buffer = buffer;
        let _excess = state.excess();
        drop(state);
        self
    }

    /// How many items the buffer has dropped.
    pub fn dropped(&self) -> u64 {
        lock(&self.state).dropped
    }

    /// The next item, if one is waiting.
    pub fn try_next(&mut self) -> Option<T> {
        lock(&self.state).items.pop_front()
    }
}

impl<T> Emitter<T> {
    /// Adds an item. If the stream has been dropped, so is the item.
    pub fn emit(&self, item: T) {
        self.change(|state| {
            state.items.push_back(item);
            state.excess()
        });
    }

    /// Whether the stream has been dropped.
    pub fn is_abandoned(&self) -> bool {
        self.0.strong_count() == 0
    }

    pub(crate) fn emit_some(&self, item: Option<T>) {
        item.into_iter().for_each(|item| self.emit(item));
    }

    fn change<R>(&self, change: impl FnOnce(&mut State<T>) -> R) {
        let Some(shared) = self.0.upgrade() else { return };
        let mut state = lock(&shared);
        let (_unwanted, reader) = (change(&mut state), state.reader.take());
        drop(state);
        reader.into_iter().for_each(Waker::wake);
    }
}

impl<T> Drop for Emitter<T> {
    fn drop(&mut self) {
        self.change(|state| state.is_closed = true);
    }
}

impl<T> Stream for Events<T> {
    type Item = T;

    fn poll_next(self: Pin<&mut Self>, context: &mut Context) -> Poll<Option<T>> {
        let mut state = lock(&self.state);
        if state.is_closed || !state.items.is_empty() {
            return Poll::Ready(state.items.pop_front());
        }
        let _replaced = state.reader.replace(context.waker().clone());
        drop(state);
        Poll::Pending
    }
}

impl<T> FusedStream for Events<T> {
    fn is_terminated(&self) -> bool {
        let state = lock(&self.state);
        state.is_closed && state.items.is_empty()
    }
}
