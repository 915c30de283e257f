//! `XCTestObservationCenter`, and the messages that its observers get.

use std::sync::Mutex;

use ironstep_files::NSBundle;
use ironstep_runtime::prelude::*;
use ironstep_runtime::sync::lock;

use crate::case::XCTestCase;
use crate::expected_failure::XCTExpectedFailure;
use crate::issue::XCTIssue;
use crate::suite::XCTestSuite;
use crate::test::XCTest;
use crate::{Action, tell};

#[class(extends = NSObject, export, immortal)]
pub struct XCTestObservationCenter;

static CENTER: StaticObject<XCTestObservationCenter> = StaticObject::new();
static OBSERVERS: Mutex<Vec<AnyThread<Id<Object>>>> = Mutex::new(Vec::new());

#[methods]
impl XCTestObservationCenter {
    #[method("sharedTestObservationCenter")]
    fn shared(_class: Class) -> &'static XCTestObservationCenter {
        &CENTER
    }

    #[method("addTestObserver:")]
    fn add(&self, observer: &Object) {
        let observer = AnyThread(observer.retain());
        let mut observers = lock(&OBSERVERS);
        if observers.iter().all(|known| known.address() != observer.address()) {
            observers.push(observer);
        }
    }

    #[method("removeTestObserver:")]
    fn remove(&self, observer: &Object) {
        let _removed: Vec<_> = lock(&OBSERVERS).extract_if(.., |known| known.address() == observer.address()).collect();
    }

    /// Undocumented, but test frameworks use it to run tests that are meant to fail.
    #[method("_suspendObservationForBlock:")]
    fn suspend(&self, block: &Action) -> Result<()> {
        let suspended = std::mem::take(&mut *lock(&OBSERVERS));
        let outcome = catch(|| block.call(()));
        lock(&OBSERVERS).splice(0..0, suspended);
        outcome
    }
}

fn observers() -> Vec<Id<Object>> {
    lock(&OBSERVERS).iter().map(|observer| observer.0.clone()).collect()
}

pub fn bundle_will_start(bundle: &NSBundle) {
    observers().iter().for_each(|observer| tell!(observer, "testBundleWillStart:", bundle));
}

pub fn bundle_did_finish(bundle: &NSBundle) {
    observers().iter().rev().for_each(|observer| tell!(observer, "testBundleDidFinish:", bundle));
}

fn is_suite(test: &XCTest) -> bool {
    test.downcast::<XCTestSuite>().is_some()
}

pub fn will_start(test: &XCTest) {
    for observer in &observers() {
        match is_suite(test) {
            true => tell!(observer, "testSuiteWillStart:", test),
            false => tell!(observer, "testCaseWillStart:", test),
        }
    }
}

pub fn did_finish(test: &XCTest) {
    for observer in observers().iter().rev() {
        match is_suite(test) {
            true => tell!(observer, "testSuiteDidFinish:", test),
            false => tell!(observer, "testCaseDidFinish:", test),
        }
    }
}

pub fn did_record(test: &XCTest, issue: &XCTIssue) {
    let (summary, (file, line)) = (issue.summary(), issue.place());
    let (summary, file) = (&*summary, file.as_deref());
    for observer in &observers() {
        match is_suite(test) {
            true if observer.responds_to(sel!("testSuite:didRecordIssue:")) => {
                tell!(observer, "testSuite:didRecordIssue:", test, issue)
            }
            true => tell!(observer, "testSuite:didFailWithDescription:inFile:atLine:", test, summary, file, line),
            false if observer.responds_to(sel!("testCase:didRecordIssue:")) => {
                tell!(observer, "testCase:didRecordIssue:", test, issue)
            }
            false => tell!(observer, "testCase:didFailWithDescription:inFile:atLine:", test, summary, file, line),
        }
    }
}

pub fn did_expect(case: &XCTestCase, failure: &XCTExpectedFailure) {
    observers().iter().for_each(|observer| tell!(observer, "testCase:didRecordExpectedFailure:", case, failure));
}
