//! `XCTestExpectation`, and the kinds that fulfil themselves.

pub mod key_value;
pub mod notification;
pub mod predicate;

use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Mutex, MutexGuard};

use ironstep_core::text::NSString;
use ironstep_dispatch::Shared;
use ironstep_events::NSRunLoop;
use ironstep_runtime::prelude::*;
use ironstep_runtime::sync::lock;

use crate::api_violation;

/// Numbers fulfilments, so that a waiter can tell their order.
static FULFILMENTS: AtomicU64 = AtomicU64::new(0);

#[derive(Default)]
struct State {
    is_inverted: bool,
    asserts_for_excess: bool,
    /// Calls of `fulfill` that are needed beyond the first.
    further_calls: usize,
    calls: usize,
    fulfilment: Option<u64>,
    was_awaited: bool,
    waiting_loop: Option<Shared<NSRunLoop>>,
}

#[class(extends = NSObject, export)]
pub struct XCTestExpectation {
    description: Slot<NSString>,
    state: Mutex<State>,
}

#[methods]
impl XCTestExpectation {
    pub fn named(description: &NSString) -> Id<Self> {
        Self::init_with_description(Self::class().alloc(), Some(description))
    }

    #[method("initWithDescription:")]
    pub fn init_with_description(this: Id<Self>, description: Option<&NSString>) -> Id<Self> {
        this.set_description(description);
        this
    }

    #[method("expectationDescription", "description")]
    fn description(&self) -> Id<NSString> {
        self.data().description.get().unwrap_or_else(|| NSString::new("no description"))
    }

    #[method("setExpectationDescription:")]
    fn set_description(&self, description: Option<&NSString>) {
        self.data().description.set(description.map(NSString::frozen));
    }

    #[method("isInverted")]
    pub fn is_inverted(&self) -> bool {
        self.state().is_inverted
    }

    #[method("setInverted:")]
    fn set_inverted(&self, is_inverted: bool) {
        self.state().is_inverted = is_inverted;
    }

    #[method("expectedFulfillmentCount")]
    fn expected_count(&self) -> usize {
        self.state().further_calls + 1
    }

    #[method("setExpectedFulfillmentCount:")]
    fn set_expected_count(&self, count: usize) -> Result<()> {
        let further_calls =
            count.checked_sub(1).ok_or_else(|| api_violation("fulfillment count must be greater than 0."))?;
        self.state().further_calls = further_calls;
        Ok(())
    }

    #[method("assertForOverFulfill")]
    fn asserts_for_excess(&self) -> bool {
        self.state().asserts_for_excess
    }

    #[method("setAssertForOverFulfill:")]
    pub fn set_asserts_for_excess(&self, asserts: bool) {
        self.state().asserts_for_excess = asserts;
    }

    #[method("fulfill")]
    pub fn fulfill(&self) {
        let mut state = self.state();
        state.calls += 1;
        if state.fulfilment.is_none() && state.calls > state.further_calls {
            state.fulfilment = Some(FULFILMENTS.fetch_add(1, Relaxed));
            let waiting_loop = state.waiting_loop.take();
            drop(state);
            waiting_loop.inspect(|waiting_loop| waiting_loop.stop());
        } else if state.fulfilment.is_some() && state.asserts_for_excess {
            drop(state);
            api_violation(format_args!("multiple calls made to -[XCTestExpectation fulfill] for {}.", self.title()))
                .throw();
        }
    }

    /// Sent again and again during a wait.
    #[method("_poll")]
    pub fn poll(&self) {}

    /// Sent when nothing will wait for it any more.
    #[method("_stopWatching")]
    pub fn stop_watching(&self) {}

    fn state(&self) -> MutexGuard<'_, State> {
        lock(&self.data().state)
    }

    pub fn title(&self) -> String {
        self.description().to_string()
    }

    /// A number that is larger for those fulfilled later.
    pub fn fulfilment(&self) -> Option<u64> {
        self.state().fulfilment
    }

    /// Fulfils it if it still needs that and `is_met` agrees.
    fn fulfill_if(&self, is_met: impl FnOnce() -> bool) {
        if self.fulfilment().is_none() && is_met() {
            self.fulfill();
        }
    }

    pub fn was_awaited(&self) -> bool {
        self.state().was_awaited
    }

    pub fn begin_wait(&self) {
        let current = NSRunLoop::current();
        let mut state = self.state();
        (state.was_awaited, state.waiting_loop) = (true, Some(current));
    }

    pub fn end_wait(&self) {
        let _former = self.state().waiting_loop.take();
        self.stop_watching();
    }
}
