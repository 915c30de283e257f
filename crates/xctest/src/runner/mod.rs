//! `XCTestMain`, and the reports of the tests that it runs. Tests that those tests run themselves are not reported.

mod command;
mod console;
mod crashes;

use std::collections::{HashMap, HashSet, VecDeque};
use std::fmt::Arguments;
use std::io::Write;
use std::sync::Mutex;

use ironstep_core::collections::NSArray;
use ironstep_files::NSBundle;
use ironstep_runtime::exception::flush_output;
use ironstep_runtime::prelude::*;
use ironstep_runtime::sync::lock;

use self::command::Command;
use self::console::Console;
use crate::expected_failure::XCTExpectedFailure;
use crate::issue::{XCTAttachment, XCTIssue};
use crate::observation;
use crate::suite::XCTestSuite;
use crate::test::XCTest;

/// An issue as plain text.
struct Note {
    message: String,
    file: Option<String>,
    line: usize,
    is_unexpected: bool,
    detail: Option<String>,
}

impl Note {
    fn of(issue: &XCTIssue) -> Note {
        let (file, line) = issue.place();
        Note {
            message: issue.summary().to_string(),
            file: file.map(|file| file.to_string()),
            line,
            is_unexpected: issue.is_unexpected(),
            detail: issue.detail().map(|detail| detail.to_string()),
        }
    }
}

enum Event {
    /// A class's `+setUp` comes next.
    Suite(&'static str),
    Start(usize),
    Failure(Note),
    ExpectedFailure(Note),
    Skip(Note),
    End,
    Done,
}

trait Audience: Send {
    /// Gives the indexes of the tests to run.
    fn choose(&mut self, names: Vec<String>) -> Vec<usize>;
    fn hear(&mut self, event: Event);
    fn exit_status(&self) -> i32;
}

struct Session {
    audience: Box<dyn Audience>,
    /// The places in the list of each chosen test that has yet to run, by its address.
    pending: HashMap<usize, VecDeque<usize>>,
    /// The addresses of all chosen tests.
    chosen: HashSet<usize>,
    is_in_test: bool,
}

impl Session {
    fn tell(&mut self, event: Event) {
        flush_output();
        self.audience.hear(event);
    }
}

static SESSION: Mutex<Option<Session>> = Mutex::new(None);

/// Prints a line in order with what the tests have printed.
pub fn print(line: Arguments) {
    flush_output();
    let _ = writeln!(std::io::stdout(), "{line}");
}

/// Passes the event on, unless it is about a test that another test is running.
fn tell_about(test: &XCTest, event: Event) {
    if let Some(session) = &mut *lock(&SESSION)
        && (session.chosen.contains(&test.address()) || !session.is_in_test)
    {
        session.tell(event);
    }
}

pub fn setting_up(class: Class) {
    if let Some(session) = lock(&SESSION).as_mut().filter(|session| !session.is_in_test) {
        session.tell(Event::Suite(class.name()));
    }
}

/// Reports the start and end of a chosen test around `run`.
pub fn following(test: &XCTest, run: impl FnOnce()) {
    let started = lock(&SESSION).as_mut().filter(|session| !session.is_in_test).and_then(|session| {
        let index = session.pending.get_mut(&test.address())?.pop_front()?;
        session.is_in_test = true;
        session.tell(Event::Start(index));
        Some(())
    });
    run();
    if let (Some(()), Some(session)) = (started, &mut *lock(&SESSION)) {
        session.is_in_test = false;
        session.tell(Event::End);
    }
}

pub fn failed(test: &XCTest, issue: &XCTIssue) {
    tell_about(test, Event::Failure(Note::of(issue)));
    let attachments = NSArray::objects_of(issue.attachments().as_deref());
    attachments.iter().filter_map(|attachment| attachment.downcast()).for_each(XCTAttachment::show);
}

/// With no runner to count the failure, it is raised, so that it cannot pass unseen.
pub fn failed_outside_tests(issue: &XCTIssue) {
    let note = Note::of(issue);
    let mut session = lock(&SESSION);
    let Some(session) = session.as_mut() else {
        drop(session);
        let place = format!("{}:{}", note.file.as_deref().unwrap_or("<unknown>"), note.line);
        Exception::inconsistency(format!("{place}: {} (no test is running)", note.message)).throw()
    };
    session.tell(Event::Failure(note));
}

pub fn failed_as_expected(test: &XCTest, failure: &XCTExpectedFailure) {
    let detail = failure.reason().as_deref().map(|reason| format!("Reason: {reason}"));
    tell_about(test, Event::ExpectedFailure(Note { detail, ..Note::of(&failure.issue()) }));
}

pub fn skipped(test: &XCTest, notice: &XCTIssue) {
    tell_about(test, Event::Skip(Note::of(notice)));
}

/// `Class/testName`.
fn path_of(test: &XCTest) -> String {
    let title = test.title();
    let parts = title.strip_prefix("-[").and_then(|title| title.strip_suffix(']')?.split_once(' '));
    format!("{}/{}", test.reported_class().name(), parts.map_or(&*title, |(_, method)| method))
}

#[export("XCTestMain")]
fn main() -> i32 {
    crashes::watch();
    autoreleasepool(|| {
        let mut audience: Box<dyn Audience> = match Command::connect() {
            Some(command) => Box::new(command),
            None => Box::new(Console::default()),
        };
        let all = XCTestSuite::of_all_classes(XCTestSuite::class());
        let tests = all.cases();
        let wanted: HashSet<usize> =
            audience.choose(tests.iter().map(|test| path_of(test)).collect()).into_iter().collect();
        let mut pending: HashMap<usize, VecDeque<usize>> = HashMap::new();
        for (index, test) in tests.iter().enumerate().filter(|(index, _)| wanted.contains(index)) {
            pending.entry(test.address()).or_default().push_back(index);
        }
        let chosen = pending.keys().copied().collect();
        *lock(&SESSION) = Some(Session { audience, pending, chosen, is_in_test: false });

        let mut indexes = 0..;
        if all.prune(&mut || indexes.next().is_some_and(|index| wanted.contains(&index))) {
            observation::bundle_will_start(NSBundle::main(NSBundle::class()));
            all.run_test();
            observation::bundle_did_finish(NSBundle::main(NSBundle::class()));
        }
        let Some(mut session) = lock(&SESSION).take() else { return 1 };
        session.tell(Event::Done);
        // Cases live until the process ends, as on a Mac, where their `dealloc` never runs.
        std::mem::forget(tests);
        session.audience.exit_status()
    })
}
