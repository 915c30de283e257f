//! `XCTWaiter`, which runs the run loop until expectations are settled.

use std::cell::{Cell, RefCell};
use std::collections::HashSet;
use std::time::Duration;

use ironstep_core::collections::{NSArray, array_of};
use ironstep_dispatch::Deadline;
use ironstep_events::{Mode, NSRunLoop, NSTimer};
use ironstep_runtime::prelude::*;

use crate::case::XCTestCase;
use crate::expectation::XCTestExpectation;
use crate::{api_violation, tell};

/// A fulfilment stops the loop at once. This is how often predicates and outer waiters are looked at.
const POLL_INTERVAL: Duration = Duration::from_millis(50);

type Expectation = Id<XCTestExpectation>;

pub enum Verdict {
    Completed,
    TimedOut(Vec<Expectation>),
    OutOfOrder { early: Expectation, required: Expectation },
    Inverted(Expectation),
    Interrupted(Id<XCTWaiter>),
}

impl Verdict {
    /// Its `XCTWaiterResult`.
    fn code(&self) -> isize {
        match self {
            Verdict::Completed => 1,
            Verdict::TimedOut(_) => 2,
            Verdict::OutOfOrder { .. } => 3,
            Verdict::Inverted(_) => 4,
            Verdict::Interrupted(_) => 5,
        }
    }

    /// None while the wait must go on.
    fn reach(expectations: &[Expectation], is_ordered: bool, is_time_up: bool) -> Option<Verdict> {
        // Reading the last first, one that is fulfilled in order cannot seem to be ahead of an earlier one.
        let mut seen: Vec<_> =
            expectations.iter().rev().map(|expectation| (expectation, expectation.fulfilment())).collect();
        seen.reverse();
        let (inverted, wanted): (Vec<_>, Vec<_>) =
            seen.into_iter().partition(|(expectation, _)| expectation.is_inverted());
        if let Some((expectation, _)) = inverted.iter().find(|(_, fulfilment)| fulfilment.is_some()) {
            return Some(Verdict::Inverted((*expectation).clone()));
        }
        let is_swapped = |first: Option<u64>, second: Option<u64>| {
            second.is_some_and(|second| first.is_none_or(|first| first > second))
        };
        if is_ordered && let Some(pair) = wanted.windows(2).find(|pair| is_swapped(pair[0].1, pair[1].1)) {
            return Some(Verdict::OutOfOrder { early: pair[1].0.clone(), required: pair[0].0.clone() });
        }
        let missing: Vec<_> =
            wanted.iter().filter(|(_, fulfilment)| fulfilment.is_none()).map(|(one, _)| (*one).clone()).collect();
        match missing.is_empty() {
            true => (inverted.is_empty() || is_time_up).then_some(Verdict::Completed),
            false => is_time_up.then_some(Verdict::TimedOut(missing)),
        }
    }
}

thread_local! {
    /// The waiters that are waiting on this thread, outermost first.
    static WAITING: RefCell<Vec<(Id<XCTWaiter>, Deadline)>> = const { RefCell::new(Vec::new()) };
}

/// Undoes what a wait has set up, even if a callback throws.
struct Wait<'a> {
    expectations: &'a [Expectation],
    /// Keeps the run loop from being empty, so that it sleeps.
    timer: Id<NSTimer>,
}

impl<'a> Wait<'a> {
    fn begin(waiter: &XCTWaiter, expectations: &'a [Expectation], deadline: Deadline) -> Wait<'a> {
        expectations.iter().for_each(|expectation| expectation.begin_wait());
        WAITING.with_borrow_mut(|waiting| waiting.push((waiter.retain(), deadline)));
        Wait { expectations, timer: NSTimer::schedule(3600.0, true, |_| {}) }
    }

    fn timed_out_outer_waiter(&self) -> Option<Id<XCTWaiter>> {
        WAITING.with_borrow(|waiting| {
            waiting.iter().rev().skip(1).find(|(_, deadline)| deadline.has_passed()).map(|(outer, _)| outer.clone())
        })
    }
}

impl Drop for Wait<'_> {
    fn drop(&mut self) {
        self.timer.invalidate();
        WAITING.with_borrow_mut(Vec::pop);
        self.expectations.iter().for_each(|expectation| expectation.end_wait());
    }
}

fn awaitable(array: &NSArray) -> Result<Vec<Expectation>> {
    let mut seen = HashSet::new();
    let check = |object: &Id<Object>| match object.downcast::<XCTestExpectation>() {
        None => Err(api_violation(format_args!("an instance of {} is not an expectation.", object.isa().name()))),
        Some(expectation) if !seen.insert(expectation.address()) => {
            Err(api_violation("each expectation can appear only once in the 'expectations' parameter."))
        }
        Some(expectation) if expectation.was_awaited() => Err(api_violation(format_args!(
            "expectations can only be waited on once, `{}` has already been waited on",
            expectation.title()
        ))),
        Some(expectation) => Ok(expectation.retain()),
    };
    array.snapshot().iter().map(check).collect()
}

#[class(extends = NSObject, export)]
pub struct XCTWaiter {
    delegate: Weak<Object>,
    timeout: Cell<f64>,
    fulfilled: Slot<NSArray>,
}

#[methods]
impl XCTWaiter {
    fn new() -> Id<Self> {
        Self::create(XCTWaiterData::default())
    }

    pub fn for_case(case: &XCTestCase) -> Id<Self> {
        Self::init_with_delegate(Self::class().alloc(), Some(case))
    }

    pub fn wait_for(expectation: Expectation) {
        if expectation.fulfilment().is_none() {
            Self::new().wait(&array_of([expectation]));
        }
    }

    #[method("initWithDelegate:")]
    fn init_with_delegate(this: Id<Self>, delegate: Option<&Object>) -> Id<Self> {
        this.set_delegate(delegate);
        this
    }

    #[method("delegate")]
    fn delegate(&self) -> Option<Id<Object>> {
        self.data().delegate.load()
    }

    #[method("setDelegate:")]
    fn set_delegate(&self, delegate: Option<&Object>) {
        self.data().delegate.store(delegate);
    }

    #[method("fulfilledExpectations")]
    fn fulfilled(&self) -> Id<NSArray> {
        self.data().fulfilled.get().unwrap_or_else(|| NSArray::from_vec(Vec::new()))
    }

    #[method("waitForExpectations:")]
    fn wait(&self, expectations: &NSArray) -> isize {
        self.wait_in_order(expectations, false)
    }

    #[method("waitForExpectations:enforceOrder:")]
    fn wait_in_order(&self, expectations: &NSArray, is_ordered: bool) -> isize {
        self.wait_fully(expectations, f64::INFINITY, is_ordered)
    }

    #[method("waitForExpectations:timeout:")]
    fn wait_at_most(&self, expectations: &NSArray, seconds: f64) -> isize {
        self.wait_fully(expectations, seconds, false)
    }

    #[method("waitForExpectations:timeout:enforceOrder:")]
    pub fn wait_fully(&self, expectations: &NSArray, seconds: f64, is_ordered: bool) -> isize {
        let verdict = self.decide(expectations, seconds, is_ordered).unwrap_or_else(|exception| exception.throw());
        self.announce(&verdict);
        verdict.code()
    }

    #[method("waitForExpectations:")]
    fn class_wait(_class: Class, expectations: &NSArray) -> isize {
        Self::new().wait(expectations)
    }

    #[method("waitForExpectations:enforceOrder:")]
    fn class_wait_in_order(_class: Class, expectations: &NSArray, is_ordered: bool) -> isize {
        Self::new().wait_in_order(expectations, is_ordered)
    }

    #[method("waitForExpectations:timeout:")]
    fn class_wait_at_most(_class: Class, expectations: &NSArray, seconds: f64) -> isize {
        Self::new().wait_at_most(expectations, seconds)
    }

    #[method("waitForExpectations:timeout:enforceOrder:")]
    fn class_wait_fully(_class: Class, expectations: &NSArray, seconds: f64, is_ordered: bool) -> isize {
        Self::new().wait_fully(expectations, seconds, is_ordered)
    }

    pub fn timeout(&self) -> f64 {
        self.data().timeout.get()
    }

    /// Waits, without telling the delegate.
    pub fn decide(&self, expectations: &NSArray, seconds: f64, is_ordered: bool) -> Result<Verdict> {
        let mut expectations = awaitable(expectations)?;
        self.data().timeout.set(seconds);
        let deadline = Deadline::after_seconds(seconds);
        let wait = Wait::begin(self, &expectations, deadline);
        let verdict = loop {
            expectations.iter().for_each(|expectation| expectation.poll());
            let verdict = Verdict::reach(&expectations, is_ordered, deadline.has_passed());
            if let Some(verdict) = verdict.or_else(|| wait.timed_out_outer_waiter().map(Verdict::Interrupted)) {
                break verdict;
            }
            NSRunLoop::run_in(Mode::DEFAULT, deadline.min(Deadline::after(POLL_INTERVAL)), false);
        };
        drop(wait);
        expectations.retain(|expectation| expectation.fulfilment().is_some());
        expectations.sort_by_key(|expectation| expectation.fulfilment());
        self.data().fulfilled.set(Some(array_of(expectations)));
        Ok(verdict)
    }

    pub fn announce(&self, verdict: &Verdict) {
        let Some(delegate) = self.delegate() else { return };
        match verdict {
            Verdict::Completed => {}
            Verdict::TimedOut(missing) => {
                tell!(&delegate, "waiter:didTimeoutWithUnfulfilledExpectations:", self, array_of(missing.clone()))
            }
            Verdict::OutOfOrder { early, required } => tell!(
                &delegate,
                "waiter:fulfillmentDidViolateOrderingConstraintsForExpectation:requiredExpectation:",
                self,
                &**early,
                &**required
            ),
            Verdict::Inverted(expectation) => {
                tell!(&delegate, "waiter:didFulfillInvertedExpectation:", self, &**expectation)
            }
            Verdict::Interrupted(outer) => {
                tell!(&delegate, "nestedWaiter:wasInterruptedByTimedOutWaiter:", self, &**outer)
            }
        }
    }
}
