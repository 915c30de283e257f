//! The expectations that a case makes, and its waits for them.

use ironstep_core::collections::{NSArray, array_of};
use ironstep_core::text::{NSString, describe};
use ironstep_core::values::NSError;
use ironstep_dynamic::notifications::NSNotificationCenter;
use ironstep_dynamic::predicates::NSPredicate;
use ironstep_runtime::prelude::*;
use ironstep_runtime::sync::lock;

use super::XCTestCase;
use crate::api_violation;
use crate::expectation::XCTestExpectation;
use crate::expectation::key_value::{self, XCTKVOExpectation};
use crate::expectation::notification::{self, XCTNSNotificationExpectation};
use crate::expectation::predicate::{self, XCTNSPredicateExpectation};
use crate::test::XCTestErrorDomain;
use crate::waiter::{Verdict, XCTWaiter};

type WaitHandler = Block<(Option<Id<NSError>>,), ()>;

#[methods]
impl XCTestCase {
    #[method("expectationWithDescription:")]
    fn expectation(&self, description: Option<&NSString>) -> Id<XCTestExpectation> {
        let expectation = XCTestExpectation::init_with_description(XCTestExpectation::class().alloc(), description);
        expectation.set_asserts_for_excess(true);
        self.keep(&expectation)
    }

    #[method("keyValueObservingExpectationForObject:keyPath:expectedValue:")]
    fn expect_value(&self, object: &Object, path: &NSString, value: Option<&Object>) -> Id<XCTestExpectation> {
        self.keep(&XCTKVOExpectation::init_with_value(XCTKVOExpectation::class().alloc(), path, object, value))
    }

    #[method("keyValueObservingExpectationForObject:keyPath:handler:")]
    fn expect_change(
        &self,
        object: &Object,
        path: &NSString,
        handler: Option<&key_value::Handler>,
    ) -> Id<XCTestExpectation> {
        self.keep(&XCTKVOExpectation::with_handler(path, object, handler))
    }

    #[method("expectationForNotification:object:handler:")]
    fn expect_notification(
        &self,
        name: &NSString,
        object: Option<&Object>,
        handler: Option<&notification::Handler>,
    ) -> Id<XCTestExpectation> {
        self.expect_notification_from(name, object, NSNotificationCenter::shared(), handler)
    }

    #[method("expectationForNotification:object:notificationCenter:handler:")]
    fn expect_notification_from(
        &self,
        name: &NSString,
        object: Option<&Object>,
        center: &NSNotificationCenter,
        handler: Option<&notification::Handler>,
    ) -> Id<XCTestExpectation> {
        let expectation: Id<XCTNSNotificationExpectation> = XCTNSNotificationExpectation::class().alloc();
        expectation.set_handler(handler);
        self.keep(&XCTNSNotificationExpectation::init_with_center(expectation, name, object, center))
    }

    #[method("expectationForPredicate:evaluatedWithObject:handler:")]
    fn expect_truth(
        &self,
        predicate: &NSPredicate,
        object: Option<&Object>,
        handler: Option<&predicate::Handler>,
    ) -> Id<XCTestExpectation> {
        let expectation = XCTNSPredicateExpectation::init_with_predicate(
            XCTNSPredicateExpectation::class().alloc(),
            predicate,
            object,
        );
        expectation.set_handler(handler);
        self.keep(&expectation)
    }

    #[method("waitForExpectationsWithTimeout:handler:")]
    fn wait_for_own(&self, seconds: f64, handler: Option<&WaitHandler>) -> Result<()> {
        let expectations = self.take_unwaited();
        if expectations.is_empty() {
            return Err(api_violation("call made to wait without any expectations having been set."));
        }
        let waiter = XCTWaiter::for_case(self);
        let verdict = waiter.decide(&array_of(expectations), seconds, false)?;
        // The handler is due even if telling the case of the failure stops the test.
        let told = catch(|| waiter.announce(&verdict));
        let code = match verdict {
            Verdict::Completed => None,
            Verdict::TimedOut(_) => Some(0),
            _ => Some(1),
        };
        handler.inspect(|handler| handler.call((code.map(|code| NSError::new(XCTestErrorDomain.get(), code, None)),)));
        told.map(|()| self.stop_if_due())
    }

    #[method("waitForExpectations:")]
    fn wait(&self, expectations: &NSArray) {
        self.wait_in_order(expectations, false);
    }

    #[method("waitForExpectations:enforceOrder:")]
    fn wait_in_order(&self, expectations: &NSArray, is_ordered: bool) {
        self.wait_fully(expectations, f64::INFINITY, is_ordered);
    }

    #[method("waitForExpectations:timeout:")]
    fn wait_at_most(&self, expectations: &NSArray, seconds: f64) {
        self.wait_fully(expectations, seconds, false);
    }

    #[method("waitForExpectations:timeout:enforceOrder:")]
    fn wait_fully(&self, expectations: &NSArray, seconds: f64, is_ordered: bool) {
        XCTWaiter::for_case(self).wait_fully(expectations, seconds, is_ordered);
        self.stop_if_due();
    }

    #[method("waiter:didTimeoutWithUnfulfilledExpectations:")]
    fn waiter_timed_out(&self, waiter: &XCTWaiter, expectations: &NSArray) {
        let names: Vec<_> =
            expectations.snapshot().iter().map(|expectation| format!("\"{}\"", describe(expectation))).collect();
        self.fail(&format!(
            "Asynchronous wait failed: Exceeded timeout of {} seconds, with unfulfilled expectations: {}.",
            waiter.timeout(),
            names.join(", ")
        ));
    }

    #[method("waiter:fulfillmentDidViolateOrderingConstraintsForExpectation:requiredExpectation:")]
    fn waiter_saw_disorder(&self, _waiter: &XCTWaiter, early: &XCTestExpectation, required: &XCTestExpectation) {
        self.fail(&format!(
            "Failed due to expectation fulfilled in incorrect order: requires '{}', actually fulfilled '{}'",
            required.title(),
            early.title()
        ));
    }

    #[method("waiter:didFulfillInvertedExpectation:")]
    fn waiter_saw_inverted(&self, _waiter: &XCTWaiter, expectation: &XCTestExpectation) {
        self.fail(&format!("Fulfilled inverted expectation \"{}\".", expectation.title()));
    }

    #[method("nestedWaiter:wasInterruptedByTimedOutWaiter:")]
    fn waiter_was_interrupted(&self, _waiter: &XCTWaiter, _outer: &XCTWaiter) {
        self.fail("Asynchronous waiter failed: Interrupted by timeout of containing waiter.");
    }

    fn keep(&self, expectation: &XCTestExpectation) -> Id<XCTestExpectation> {
        let kept = expectation.retain();
        lock(&self.data().expectations).push(kept);
        expectation.retain()
    }

    fn take_unwaited(&self) -> Vec<Id<XCTestExpectation>> {
        let mut expectations = std::mem::take(&mut *lock(&self.data().expectations));
        expectations.retain(|expectation| !expectation.was_awaited());
        expectations
    }

    /// A test that ended early is not blamed for what it had no chance to wait for.
    pub(super) fn abandon_expectations(&self, is_to_blame: bool) {
        let unwaited = self.take_unwaited();
        unwaited.iter().for_each(|expectation| expectation.stop_watching());
        if is_to_blame && !unwaited.is_empty() {
            let names: Vec<_> = unwaited.iter().map(|expectation| format!("'{}'", expectation.title())).collect();
            let plural = if names.len() == 1 { "" } else { "s" };
            self.fail(&format!("Failed due to unwaited expectation{plural} {}.", names.join(", ")));
        }
    }
}
