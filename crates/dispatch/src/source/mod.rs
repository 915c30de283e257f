//! Sources, which merge events and deliver them to a handler on a queue, one delivery at a time.

mod trigger;

use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, Mutex, MutexGuard};

use ironstep_runtime::exception::Finally;
use ironstep_runtime::prelude::*;
use ironstep_runtime::sync::lock;

pub use self::trigger::SourceKind;
use self::trigger::Trigger;
use crate::context::Context;
use crate::report::misuse;
use crate::{Deadline, Qos, Queue, Shared, ThreadSafe};

pub(crate) type Handler = Arc<dyn Fn(&Source) + Send + Sync>;

#[derive(Clone, Copy)]
pub(crate) enum Occasion {
    Registration,
    Event,
    Cancellation,
}

#[derive(Default)]
struct State {
    handlers: [Option<Handler>; 3],
    target: Option<Shared<Queue>>,
    trigger: Trigger,
    /// The merged events that have not been delivered.
    pending: Option<usize>,
    suspensions: usize,
    active: bool,
    registration_due: bool,
    cancelled: bool,
    /// A delivery is on the queue or running.
    delivering: bool,
}

#[class(extends = NSObject, name = "OS_dispatch_source", protocols = ["OS_dispatch_source"], create_only)]
pub struct Source {
    kind: SourceKind,
    state: Mutex<State>,
    /// The data of the present delivery.
    delivered: AtomicUsize,
    mask: usize,
    context: Context,
}

// SAFETY: all of its state is atomic, locked or constant, and its handlers are `Send` and `Sync`.
unsafe impl ThreadSafe for Source {}

impl Source {
    /// A new source does nothing before [`Source::activate`], and stops when its last reference goes.
    pub fn new(kind: SourceKind, queue: Option<&Queue>) -> Shared<Source> {
        Source::with_mask(kind, 0, queue)
    }

    pub(crate) fn with_mask(kind: SourceKind, mask: usize, queue: Option<&Queue>) -> Shared<Source> {
        let state = Mutex::new(State { target: queue.map(Queue::share), ..State::default() });
        Source::create(SourceData { kind, state, delivered: AtomicUsize::new(0), mask, context: Context::default() })
            .into()
    }

    pub fn kind(&self) -> SourceKind {
        self.data().kind
    }

    pub(crate) fn mask(&self) -> usize {
        self.data().mask
    }

    pub(crate) fn context(&self) -> &Context {
        &self.data().context
    }

    /// For a handler: the merged value, the number of beats or signals, or an estimate of the bytes available.
    pub fn event_data(&self) -> usize {
        self.data().delivered.load(SeqCst)
    }

    pub fn on_event(&self, handler: impl Fn(&Source) + Send + Sync + 'static) {
        self.set_handler(Occasion::Event, Some(Arc::new(handler)));
    }

    pub fn on_cancel(&self, handler: impl Fn(&Source) + Send + Sync + 'static) {
        self.set_handler(Occasion::Cancellation, Some(Arc::new(handler)));
    }

    pub(crate) fn set_handler(&self, occasion: Occasion, handler: Option<Handler>) {
        let mut state = self.state();
        let _old = std::mem::replace(&mut state.handlers[occasion as usize], handler);
        self.advance(state);
    }

    pub fn set_target(&self, queue: Option<&Queue>) {
        let _old = std::mem::replace(&mut self.state().target, queue.map(Queue::share));
    }

    /// Sets the first beat of a timer, and the nanoseconds between beats if it repeats. Undelivered beats are dropped.
    pub fn set_timer(&self, start: Deadline, interval: Option<i64>) {
        if self.kind() != SourceKind::Timer {
            misuse(format_args!("dispatch_source_set_timer was given a source that is not a timer"));
        }
        let mut state = self.state();
        state.pending = None;
        state.trigger.set_timer(start, interval);
        self.advance(state);
    }

    /// Merges a value into a data source.
    pub fn merge(&self, value: usize) {
        if !matches!(self.kind(), SourceKind::Add | SourceKind::Or | SourceKind::Replace) {
            misuse(format_args!("dispatch_source_merge_data was given a source that is not a data source"));
        }
        self.record(value);
    }

    fn record(&self, value: usize) {
        let mut state = self.state();
        state.pending = self.kind().merge(state.pending, value);
        self.advance(state);
    }

    pub fn activate(&self) {
        let mut state = self.state();
        state.registration_due |= !std::mem::replace(&mut state.active, true);
        self.advance(state);
    }

    pub fn suspend(&self) {
        self.state().suspensions += 1;
    }

    /// Balances a suspension, or activates a new source.
    pub fn resume(&self) {
        let mut state = self.state();
        if state.suspensions > 0 {
            state.suspensions -= 1;
            self.advance(state);
        } else if state.active {
            misuse(format_args!("unbalanced dispatch_resume: the source is not suspended"));
        } else {
            drop(state);
            self.activate();
        }
    }

    /// Ends the events. The cancellation handler runs after any event handler that has started.
    pub fn cancel(&self) {
        let mut state = self.state();
        state.cancelled = true;
        state.trigger = Trigger::default();
        self.advance(state);
    }

    pub fn is_cancelled(&self) -> bool {
        self.state().cancelled
    }

    fn state(&self) -> MutexGuard<'_, State> {
        lock(&self.data().state)
    }

    /// Does what the new state calls for: listens for the next event, and submits a delivery.
    fn advance(&self, mut state: MutexGuard<'_, State>) {
        if !state.active || state.delivering {
            return;
        }
        if !state.cancelled && state.pending.is_none() {
            state.pending = state.trigger.arm(self);
        }
        if state.next_occasion().is_some() {
            state.delivering = true;
            let (target, source) = (state.target.clone(), self.share());
            drop(state);
            target.as_deref().unwrap_or_else(|| Queue::global(Qos::Default)).spawn(move || source.deliver());
        }
    }

    fn deliver(&self) {
        let _next = Finally(|| {
            let mut state = self.state();
            state.delivering = false;
            self.advance(state);
        });
        let mut state = self.state();
        let Some(occasion) = state.next_occasion() else { return };
        let handler = state.handlers[occasion as usize].clone();
        let mut _spent: [Option<Handler>; 3] = Default::default();
        match occasion {
            Occasion::Registration => {
                state.registration_due = false;
                _spent[0] = state.handlers[occasion as usize].take();
            }
            Occasion::Event => {
                let merged = state.pending.take().unwrap_or(0);
                self.data().delivered.store(state.trigger.consume(self.kind(), merged), SeqCst);
            }
            // Letting go of every handler breaks the cycle through one that captures the source.
            Occasion::Cancellation => _spent = std::mem::take(&mut state.handlers),
        }
        drop(state);
        if let Some(handler) = handler {
            handler(self);
        }
    }
}

impl State {
    fn next_occasion(&self) -> Option<Occasion> {
        if self.suspensions > 0 {
            None
        } else if self.cancelled {
            self.handlers.iter().any(Option::is_some).then_some(Occasion::Cancellation)
        } else if self.registration_due {
            Some(Occasion::Registration)
        } else {
            self.pending.and(self.handlers[Occasion::Event as usize].as_ref()).map(|_| Occasion::Event)
        }
    }
}

impl Drop for SourceData {
    fn drop(&mut self) {
        let target = lock(&self.state).target.take();
        self.context.finalize(target.as_deref());
    }
}
