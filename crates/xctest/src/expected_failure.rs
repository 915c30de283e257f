//! Known failures, which do not fail the test.

use std::cell::Cell;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Mutex};

use ironstep_core::text::NSString;
use ironstep_runtime::prelude::*;
use ironstep_runtime::sync::lock;

use crate::case::XCTestCase;
use crate::issue::{Kind, XCTIssue};
use crate::running::{Ending, Interruption, attempt, current_case};
use crate::{Action, api_violation, observation, runner};

type Matcher = Block<(Id<XCTIssue>,), bool>;

#[class(extends = NSObject, export, protocols = ["NSCopying"])]
pub struct XCTExpectedFailureOptions {
    matcher: Slot<Matcher>,
    is_disabled: Cell<bool>,
    is_lenient: Cell<bool>,
}

#[methods]
impl XCTExpectedFailureOptions {
    #[method("nonStrictOptions")]
    fn lenient(_class: Class) -> Id<Self> {
        Self::create(XCTExpectedFailureOptionsData { is_lenient: true.into(), ..Default::default() })
    }

    #[method("issueMatcher")]
    fn matcher(&self) -> Id<Matcher> {
        self.data().matcher.get().unwrap_or_else(|| Block::new(|_: Id<XCTIssue>| true))
    }

    #[method("setIssueMatcher:")]
    fn set_matcher(&self, matcher: Option<&Matcher>) {
        self.data().matcher.set(matcher.map(Block::copied));
    }

    #[method("isEnabled")]
    fn is_enabled(&self) -> bool {
        !self.data().is_disabled.get()
    }

    #[method("setEnabled:")]
    fn set_enabled(&self, is_enabled: bool) {
        self.data().is_disabled.set(!is_enabled);
    }

    #[method("isStrict")]
    fn is_strict(&self) -> bool {
        !self.data().is_lenient.get()
    }

    #[method("setStrict:")]
    fn set_strict(&self, is_strict: bool) {
        self.data().is_lenient.set(!is_strict);
    }

    #[method("copyWithZone:")]
    fn copy_with_zone(&self, _zone: *mut NSZone) -> Id<Self> {
        let copy = Self::create(XCTExpectedFailureOptionsData::default());
        copy.set_matcher(Some(&self.matcher()));
        copy.set_enabled(self.is_enabled());
        copy.set_strict(self.is_strict());
        copy
    }
}

#[class(extends = NSObject, export, create_only)]
pub struct XCTExpectedFailure {
    reason: Option<Id<NSString>>,
    issue: Id<XCTIssue>,
}

#[methods]
impl XCTExpectedFailure {
    #[method("failureReason")]
    pub fn reason(&self) -> Option<Id<NSString>> {
        self.data().reason.clone()
    }

    #[method("issue")]
    pub fn issue(&self) -> Id<XCTIssue> {
        self.data().issue.clone()
    }
}

/// One call of `XCTExpectFailure`.
struct Allowance {
    reason: Option<Id<NSString>>,
    matcher: Option<Id<Matcher>>,
    is_strict: bool,
    is_used: AtomicBool,
}

/// Those in force in a case, oldest first.
#[derive(Default)]
pub struct Allowances(Mutex<Vec<Arc<AnyThread<Allowance>>>>);

impl Allowances {
    /// Reports the issue as expected, if it is.
    pub fn excuse(&self, case: &XCTestCase, issue: &XCTIssue) -> bool {
        let in_force = lock(&self.0).clone();
        let accepts = |matcher: &Id<Matcher>| matcher.call((issue.retain(),));
        let Some(allowance) = in_force.iter().rfind(|allowance| allowance.matcher.as_ref().is_none_or(accepts)) else {
            return false;
        };
        allowance.is_used.store(true, Relaxed);
        let failure = XCTExpectedFailure::create(XCTExpectedFailureData {
            reason: allowance.reason.clone(),
            issue: issue.retain(),
        });
        runner::failed_as_expected(case, &failure);
        observation::did_expect(case, &failure);
        true
    }

    /// Gives the number that were in force before.
    fn open(&self, reason: Option<&NSString>, options: Option<&XCTExpectedFailureOptions>) -> usize {
        let allowance = options.is_none_or(|options| options.is_enabled()).then(|| Allowance {
            reason: reason.map(NSString::frozen),
            matcher: options.map(|options| options.matcher()),
            is_strict: options.is_none_or(|options| options.is_strict()),
            is_used: AtomicBool::new(false),
        });
        let mut in_force = lock(&self.0);
        let before = in_force.len();
        in_force.extend(allowance.map(|allowance| Arc::new(AnyThread(allowance))));
        before
    }

    pub fn close_all(&self, case: &XCTestCase) {
        self.close_after(0, case, case.test_run().is_some_and(|run| run.has_been_skipped()));
    }

    fn close_after(&self, kept: usize, case: &XCTestCase, is_skipped: bool) {
        let mut in_force = lock(&self.0);
        let kept = kept.min(in_force.len());
        let closed = in_force.split_off(kept);
        drop(in_force);
        for unused in
            closed.iter().filter(|allowance| allowance.is_strict && !allowance.is_used.load(Relaxed) && !is_skipped)
        {
            let reason = unused.reason.as_deref().map(|reason| format!(" '{reason}'")).unwrap_or_default();
            let summary = NSString::new(&format!("Expected failure{reason} but none recorded"));
            case.record_issue(&XCTIssue::at(Kind::UNMATCHED_EXPECTED_FAILURE, &summary, None, 0));
        }
    }
}

fn running_case() -> Result<Id<XCTestCase>> {
    current_case().ok_or_else(|| api_violation("XCTExpectFailure was called while no test was running."))
}

#[export("XCTExpectFailure")]
fn expect_failure(reason: Option<&NSString>) -> Result<()> {
    expect_failure_with_options(reason, None)
}

#[export("XCTExpectFailureWithOptions")]
fn expect_failure_with_options(reason: Option<&NSString>, options: Option<&XCTExpectedFailureOptions>) -> Result<()> {
    running_case()?.allowances().open(reason, options);
    Ok(())
}

#[export("XCTExpectFailureInBlock")]
fn expect_failure_in(reason: Option<&NSString>, block: &Action) -> Result<()> {
    expect_failure_with_options_in(reason, None, block)
}

#[export("XCTExpectFailureWithOptionsInBlock")]
fn expect_failure_with_options_in(
    reason: Option<&NSString>,
    options: Option<&XCTExpectedFailureOptions>,
    block: &Action,
) -> Result<()> {
    let case = running_case()?;
    let outer = case.allowances().open(reason, options);
    let ending = attempt(&case, || block.call(()));
    case.allowances().close_after(outer, &case, matches!(ending, Ending::Skipped(_)));
    match ending {
        Ending::Returned => Ok(()),
        Ending::Failed => Interruption::throw(None),
        Ending::Skipped(notice) => Interruption::throw(Some(notice)),
    }
}
