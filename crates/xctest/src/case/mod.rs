//! `XCTestCase`: making cases, and recording their issues.

mod life_cycle;
mod measuring;
mod waiting;

use std::collections::BTreeSet;
use std::sync::Mutex;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

use ironstep_core::collections::{NSArray, array_of};
use ironstep_core::text::NSString;
use ironstep_dynamic::messaging::{NSInvocation, NSMethodSignature};
use ironstep_runtime::prelude::*;

use crate::expectation::XCTestExpectation;
use crate::expected_failure::Allowances;
use crate::issue::{Kind, XCTAttachment, XCTIssue};
use crate::run::XCTestCaseRun;
use crate::running::{Interruption, can_interrupt};
use crate::suite::XCTestSuite;
use crate::test::XCTest;
use crate::{Action, runner};

#[class(extends = XCTest, export, protocols = ["XCTActivity", "XCTWaiterDelegate"])]
pub struct XCTestCase {
    invocation: Slot<NSInvocation>,
    stops_at_failure: AtomicBool,
    /// A failure could not stop the test where it happened, so the wait around it must.
    is_stop_due: AtomicBool,
    teardown_blocks: Mutex<Vec<Id<Action>>>,
    expectations: Mutex<Vec<Id<XCTestExpectation>>>,
    allowances: Allowances,
    measurement: Mutex<measuring::Progress>,
}

#[methods]
impl XCTestCase {
    #[method("testCaseWithInvocation:")]
    pub fn with_invocation(class: Class, invocation: Option<&NSInvocation>) -> Option<Id<XCTestCase>> {
        XCTestCase::init_with_invocation(class.alloc(), invocation)
    }

    #[method("testCaseWithSelector:")]
    pub fn with_selector(class: Class, selector: Sel) -> Option<Id<XCTestCase>> {
        class.responds_to(selector).then(|| XCTestCase::init_with_selector(class.alloc(), selector))?
    }

    #[method("initWithInvocation:")]
    fn init_with_invocation(this: Id<Self>, invocation: Option<&NSInvocation>) -> Option<Id<Self>> {
        this.set_invocation(invocation);
        Some(this)
    }

    #[method("initWithSelector:")]
    fn init_with_selector(this: Id<Self>, selector: Sel) -> Option<Id<Self>> {
        let invocation = invocation_of(this.isa(), selector);
        XCTestCase::init_with_invocation(this, invocation.as_deref())
    }

    #[method("testInvocations")]
    pub fn invocations(class: Class) -> Option<Id<NSArray>> {
        let methods = class.ancestry().take_while(|&class| class != XCTestCase::class()).flat_map(Class::methods);
        let names: BTreeSet<_> = methods
            .filter(|method| method.types().to_bytes().starts_with(b"v"))
            .map(|method| method.selector().name())
            .filter(|name| name.starts_with("test") && !name.contains(':'))
            .map(|name| (name.to_lowercase(), name))
            .collect();
        Some(array_of(names.into_iter().filter_map(|(_, name)| invocation_of(class, Sel::register(name)))))
    }

    #[method("defaultTestSuite")]
    pub fn default_suite(class: Class) -> Option<Id<XCTestSuite>> {
        Some(XCTestSuite::of_class(XCTestSuite::class(), class).unwrap_or_else(|exception| exception.throw()))
    }

    #[method("setUp")]
    pub fn class_set_up(_class: Class) {}

    #[method("tearDown")]
    pub fn class_tear_down(_class: Class) {}

    #[method("invocation")]
    fn invocation(&self) -> Option<Id<NSInvocation>> {
        self.data().invocation.get()
    }

    #[method("setInvocation:")]
    fn set_invocation(&self, invocation: Option<&NSInvocation>) {
        self.data().invocation.set(invocation.map(|invocation| invocation.retain()));
    }

    #[method("name")]
    fn method_name(&self) -> Id<NSString> {
        let selector = self.invocation().and_then(|invocation| invocation.selector());
        NSString::new(&format!("-[{} {}]", self.reported_class().name(), selector.map_or("(null)", Sel::name)))
    }

    #[method("testCaseCount")]
    fn one(&self) -> usize {
        1
    }

    #[method("testRunClass")]
    fn case_run_class(&self) -> Option<Class> {
        Some(XCTestCaseRun::class())
    }

    #[method("continueAfterFailure")]
    fn continues_after_failure(&self) -> bool {
        !self.data().stops_at_failure.load(Relaxed)
    }

    #[method("setContinueAfterFailure:")]
    fn set_continues_after_failure(&self, continues: bool) {
        self.data().stops_at_failure.store(!continues, Relaxed);
    }

    #[method("addAttachment:")]
    fn add_attachment(&self, attachment: &XCTAttachment) {
        attachment.show();
    }

    #[method("recordIssue:")]
    pub fn record_issue(&self, issue: &XCTIssue) {
        if self.overrides_record_failure() {
            let (file, line) = issue.place();
            self.record_failure(&issue.summary(), file.as_deref(), line, !issue.is_unexpected());
        } else {
            self.accept(issue);
        }
    }

    /// The older method. A subclass that overrides either one sees every failure, once.
    #[method("recordFailureWithDescription:inFile:atLine:expected:")]
    fn record_failure(&self, description: &NSString, file: Option<&NSString>, line: usize, is_expected: bool) {
        let issue = XCTIssue::at(Kind::of_failure(is_expected), description, file, line);
        if self.overrides_record_failure() { self.accept(&issue) } else { self.record_issue(&issue) }
    }

    fn overrides_record_failure(&self) -> bool {
        let method = self.isa().find_method(sel!("recordFailureWithDescription:inFile:atLine:expected:"));
        method.is_some_and(|method| method.owner() != Self::class())
    }

    fn accept(&self, issue: &XCTIssue) {
        if !self.allowances().excuse(self, issue) {
            match self.test_run() {
                Some(run) => run.record(issue),
                None => runner::failed_outside_tests(issue),
            }
        }
        if !self.continues_after_failure() {
            self.data().is_stop_due.store(true, Relaxed);
            self.stop_if_due();
        }
    }

    pub fn fail(&self, message: &str) {
        self.record_issue(&XCTIssue::at(Kind::ASSERTION_FAILURE, &NSString::new(message), None, 0));
    }

    pub fn stop_if_due(&self) {
        if can_interrupt(self) && self.data().is_stop_due.swap(false, Relaxed) {
            Interruption::throw(None);
        }
    }

    pub fn allowances(&self) -> &Allowances {
        &self.data().allowances
    }
}

fn invocation_of(class: Class, selector: Sel) -> Option<Id<NSInvocation>> {
    let invocation = NSInvocation::new(NSMethodSignature::of_method(class, selector)?);
    invocation.set_selector(Some(selector));
    Some(invocation)
}
