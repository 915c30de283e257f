//! Which test is running, and how its code is stopped early.

use std::sync::Mutex;
use std::thread::{self, ThreadId};

use ironstep_core::text::NSString;
use ironstep_events::NSRunLoop;
use ironstep_runtime::prelude::*;
use ironstep_runtime::sync::lock;

use crate::case::XCTestCase;
use crate::issue::XCTIssue;
use crate::runner;
use crate::test::XCTest;

struct Entry {
    test: AnyThread<Id<XCTest>>,
    thread: ThreadId,
    was_in_run_loop: bool,
}

/// Suites, then the case inside them. A test may itself run others.
static ENTRIES: Mutex<Vec<Entry>> = Mutex::new(Vec::new());

/// Makes a test the running one until it is dropped.
pub struct Running(usize);

impl Running {
    pub fn begin(test: &XCTest) -> Running {
        let entry =
            Entry { test: AnyThread(test.retain()), thread: thread::current().id(), was_in_run_loop: is_in_run_loop() };
        lock(&ENTRIES).push(entry);
        Running(test.address())
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        let mut entries = lock(&ENTRIES);
        let ended = entries.iter().rposition(|entry| entry.test.address() == self.0).map(|index| entries.remove(index));
        drop(entries);
        drop(ended);
    }
}

fn is_in_run_loop() -> bool {
    NSRunLoop::current().mode().is_some()
}

fn current_test() -> Option<Id<XCTest>> {
    lock(&ENTRIES).last().map(|entry| entry.test.0.clone())
}

pub fn current_case() -> Option<Id<XCTestCase>> {
    Some(current_test()?.downcast::<XCTestCase>()?.retain())
}

/// Whether an exception thrown from here would reach the test's own code, not a queue's or a run loop's.
pub fn can_interrupt(test: &XCTest) -> bool {
    let (here, is_in_run_loop) = (thread::current().id(), is_in_run_loop());
    lock(&ENTRIES).last().is_some_and(|entry| {
        entry.test.address() == test.address() && entry.thread == here && entry.was_in_run_loop == is_in_run_loop
    })
}

/// Records an issue against the running test.
pub fn record(issue: &XCTIssue) {
    match current_test() {
        Some(test) => record_against(&test, issue),
        None => runner::failed_outside_tests(issue),
    }
}

fn record_against(test: &XCTest, issue: &XCTIssue) {
    match (test.downcast::<XCTestCase>(), test.test_run()) {
        (Some(case), _) => case.record_issue(issue),
        (None, Some(run)) => run.record(issue),
        (None, None) => runner::failed_outside_tests(issue),
    }
}

/// What is thrown to end a test early. It is no `NSException`, so that the test's own handlers let it pass.
#[class(extends = NSObject, name = "_XCTestCaseInterruption")]
pub struct Interruption {
    /// Where and why the test was skipped; none if it has failed.
    skip: Option<Id<XCTIssue>>,
}

#[methods]
impl Interruption {
    pub fn throw(skip: Option<Id<XCTIssue>>) -> ! {
        Exception::from_object(Interruption::create(InterruptionData { skip }).into_object()).throw()
    }

    /// Seen if nothing catches it.
    #[method("description")]
    fn description(&self) -> Id<NSString> {
        NSString::new("a test can only be skipped or stopped from its own code, on its own thread")
    }
}

pub enum Ending {
    Returned,
    Failed,
    Skipped(Id<XCTIssue>),
}

/// Runs a piece of the test's code, and records what it throws.
pub fn attempt(test: &XCTest, body: impl FnOnce()) -> Ending {
    let Err(exception) = catch(body) else { return Ending::Returned };
    let thrown = exception.into_object();
    match thrown.downcast::<Interruption>() {
        Some(interruption) => interruption.data().skip.clone().map_or(Ending::Failed, Ending::Skipped),
        None => {
            // Recording may throw the interruption, which has nothing left to stop.
            let _ = catch(|| record_against(test, &XCTIssue::for_exception(&thrown)));
            Ending::Failed
        }
    }
}
