//! `XCTestRun` and its kin: the results of one run of a test.

use std::sync::Mutex;

use ironstep_core::collections::{NSArray, array_of};
use ironstep_core::text::NSString;
use ironstep_core::values::NSDate;
use ironstep_runtime::prelude::*;
use ironstep_runtime::sync::lock;

use crate::issue::{Kind, XCTIssue};
use crate::test::XCTest;
use crate::{observation, runner};

#[derive(Clone, Copy, Default)]
struct Tally {
    failures: usize,
    unexpected: usize,
    is_skipped: bool,
}

#[class(extends = NSObject, export)]
pub struct XCTestRun {
    /// The test owns its run.
    test: Weak<XCTest>,
    started: Slot<NSDate>,
    stopped: Slot<NSDate>,
    tally: Mutex<Tally>,
    /// The runs of a suite's members.
    parts: Mutex<Vec<Id<XCTestRun>>>,
}

#[methods]
impl XCTestRun {
    #[method("testRunWithTest:")]
    pub fn with_test(class: Class, test: &XCTest) -> Id<XCTestRun> {
        XCTestRun::init_with_test(class.alloc(), test)
    }

    #[method("initWithTest:")]
    fn init_with_test(this: Id<Self>, test: &XCTest) -> Id<Self> {
        this.data().test.store(Some(test));
        this
    }

    #[method("test")]
    pub fn test(&self) -> Option<Id<XCTest>> {
        self.data().test.load()
    }

    #[method("start")]
    pub fn start(&self) {
        self.data().started.set(Some(NSDate::now()));
        self.test().inspect(|test| observation::will_start(test));
    }

    #[method("stop")]
    pub fn stop(&self) {
        self.data().stopped.set(Some(NSDate::now()));
        self.test().inspect(|test| observation::did_finish(test));
    }

    #[method("startDate")]
    fn start_date(&self) -> Option<Id<NSDate>> {
        self.data().started.get()
    }

    #[method("stopDate")]
    fn stop_date(&self) -> Option<Id<NSDate>> {
        self.data().stopped.get()
    }

    #[method("totalDuration")]
    pub fn total_duration(&self) -> f64 {
        self.start_date().zip(self.stop_date()).map_or(0.0, |(start, stop)| stop.seconds() - start.seconds())
    }

    #[method("testDuration")]
    pub fn test_duration(&self) -> f64 {
        self.total_duration()
    }

    #[method("recordIssue:")]
    pub fn record(&self, issue: &XCTIssue) {
        let is_unexpected = issue.is_unexpected();
        let mut tally = lock(&self.data().tally);
        *(if is_unexpected { &mut tally.unexpected } else { &mut tally.failures }) += 1;
        drop(tally);
        if let Some(test) = self.test() {
            runner::failed(&test, issue);
            observation::did_record(&test, issue);
        }
    }

    #[method("recordFailureWithDescription:inFile:atLine:expected:")]
    fn record_failure(&self, description: &NSString, file: Option<&NSString>, line: usize, is_expected: bool) {
        self.record(&XCTIssue::at(Kind::of_failure(is_expected), description, file, line));
    }

    #[method("testCaseCount")]
    fn case_count(&self) -> usize {
        self.test().map_or(0, |test| test.case_count())
    }

    #[method("executionCount")]
    pub fn execution_count(&self) -> usize {
        usize::from(self.stop_date().is_some())
    }

    #[method("skipCount")]
    pub fn skip_count(&self) -> usize {
        usize::from(self.has_been_skipped())
    }

    #[method("failureCount")]
    fn failure_count(&self) -> usize {
        self.tally().failures + self.parts().iter().map(|part| part.failure_count()).sum::<usize>()
    }

    #[method("unexpectedExceptionCount")]
    pub fn unexpected_count(&self) -> usize {
        self.tally().unexpected + self.parts().iter().map(|part| part.unexpected_count()).sum::<usize>()
    }

    #[method("totalFailureCount")]
    pub fn total_failure_count(&self) -> usize {
        self.failure_count() + self.unexpected_count()
    }

    #[method("hasSucceeded")]
    pub fn has_succeeded(&self) -> bool {
        self.stop_date().is_some() && self.total_failure_count() == 0
    }

    #[method("hasBeenSkipped")]
    pub fn has_been_skipped(&self) -> bool {
        self.tally().is_skipped
    }

    /// `notice` says where and why.
    pub fn skip(&self, notice: &XCTIssue) {
        lock(&self.data().tally).is_skipped = true;
        self.test().inspect(|test| runner::skipped(test, notice));
    }

    pub fn add_part(&self, part: &XCTestRun) {
        let part = part.retain();
        lock(&self.data().parts).push(part);
    }

    fn tally(&self) -> Tally {
        *lock(&self.data().tally)
    }

    fn parts(&self) -> Vec<Id<XCTestRun>> {
        lock(&self.data().parts).clone()
    }
}

#[class(extends = XCTestRun, export)]
pub struct XCTestCaseRun;

#[class(extends = XCTestRun, export)]
pub struct XCTestSuiteRun;

#[methods]
impl XCTestSuiteRun {
    #[method("testRuns")]
    fn test_runs(&self) -> Id<NSArray> {
        array_of(self.parts())
    }

    #[method("addTestRun:")]
    fn add_test_run(&self, run: &XCTestRun) {
        self.add_part(run);
    }

    #[method("testDuration")]
    fn time_in_parts(&self) -> f64 {
        self.parts().iter().fold(0.0, |sum, part| sum + part.test_duration())
    }

    #[method("executionCount")]
    fn executed_parts(&self) -> usize {
        self.parts().iter().map(|part| part.execution_count()).sum()
    }

    #[method("skipCount")]
    fn skipped_parts(&self) -> usize {
        self.parts().iter().map(|part| part.skip_count()).sum()
    }
}
