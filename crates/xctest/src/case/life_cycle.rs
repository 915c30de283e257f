//! The steps of running one case.

use std::sync::atomic::Ordering::Relaxed;

use ironstep_core::text::NSString;
use ironstep_core::values::NSError;
use ironstep_runtime::prelude::*;
use ironstep_runtime::sync::lock;

use super::XCTestCase;
use crate::expectation::XCTestExpectation;
use crate::issue::XCTIssue;
use crate::run::XCTestRun;
use crate::running::{Ending, Interruption, Running, attempt};
use crate::test::Completion;
use crate::waiter::XCTWaiter;
use crate::{Action, api_violation};

#[methods]
impl XCTestCase {
    #[method("performTest:")]
    fn perform_case(&self, run: &XCTestRun) {
        self.adopt_run(run);
        let _running = Running::begin(self);
        run.start();
        self.step(|| self.invoke());
        self.step(|| self.allowances().close_all(self));
        run.stop();
    }

    #[method("invokeTest")]
    fn invoke(&self) {
        let has_returned = self.step(|| {
            self.with_completion(|completion| self.set_up_later(completion));
            self.with_error(|error| self.try_set_up(error));
            self.set_up();
        }) && self.call_test_method();
        self.step(|| self.abandon_expectations(has_returned));

        while let Some(block) = self.next_teardown_block() {
            self.step(|| block.call(()));
        }
        self.step(|| self.tear_down());
        self.step(|| self.with_error(|error| self.try_tear_down(error)));
        self.step(|| self.with_completion(|completion| self.tear_down_later(completion)));
        if self.next_teardown_block().is_some() {
            self.step(|| api_violation("a teardown block was added after tear-down had begun.").throw());
        }
    }

    #[method("addTeardownBlock:")]
    fn add_teardown_block(&self, block: &Action) {
        let block = block.copied();
        lock(&self.data().teardown_blocks).push(block);
    }

    /// What set-up autoreleased lives on through tear-down, which can check that the test's own objects are gone.
    fn call_test_method(&self) -> bool {
        let Some(invocation) = self.invocation() else { return true };
        autoreleasepool(|| self.step(|| invocation.invoke_with_target(Some(self))))
    }

    fn next_teardown_block(&self) -> Option<Id<Action>> {
        lock(&self.data().teardown_blocks).pop()
    }

    /// Whether the body ran to its end.
    fn step(&self, body: impl FnOnce()) -> bool {
        let ending = attempt(self, body);
        if let (Ending::Skipped(notice), Some(run)) = (&ending, self.test_run()) {
            run.skip(notice);
        }
        !self.data().is_stop_due.swap(false, Relaxed) && matches!(ending, Ending::Returned)
    }

    fn with_error(&self, body: impl FnOnce(Out<Option<Id<NSError>>>) -> bool) {
        let (has_succeeded, error) = Out::capture(body);
        if !has_succeeded {
            self.give_up(error.as_deref());
        }
    }

    fn with_completion(&self, body: impl FnOnce(&Completion)) {
        let called = XCTestExpectation::named(&NSString::new("the completion handler"));
        let outcome = std::sync::Arc::new(AnyThread(Slot::<NSError>::default()));
        let completion: Id<Completion> = Block::new({
            let (called, outcome) = (AnyThread(called.clone()), outcome.clone());
            move |error: Option<Id<NSError>>| {
                outcome.set(error);
                called.fulfill();
            }
        });
        body(&completion);
        XCTWaiter::wait_for(called);
        outcome.get().inspect(|error| self.give_up(Some(error)));
    }

    fn give_up(&self, error: Option<&NSError>) {
        self.record_issue(&XCTIssue::for_error(error));
        Interruption::throw(None)
    }
}
