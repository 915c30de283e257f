//! Records results as they come, and prints them in the format of Apple's `xctest`.

use super::results::{Case, Suite, Totals};
use super::runner::{Issue, Stream};
use super::selection::split;
use crate::BAD;
use anstyle::{AnsiColor, Style};
use std::fmt::Arguments;
use std::io::{self, Write};
use std::time::Instant;

const GOOD: Style = AnsiColor::Green.on_default();
const NOTABLE: Style = AnsiColor::Yellow.on_default();

pub struct Report {
    /// Stands for the whole run, and takes the failures that belong to no class.
    whole: Suite,
    finished: Vec<Suite>,
    suite: Option<Suite>,
    case: Option<Case>,
    is_at_line_start: bool,
}

impl Report {
    pub fn new(title: &str) -> Report {
        Report { whole: Suite::new(title), finished: Vec::new(), suite: None, case: None, is_at_line_start: true }
    }

    pub fn begin(&mut self) {
        let title = self.whole.name.clone();
        self.line(format_args!("Test Suite '{title}' started at {}.", now()));
    }

    /// Does nothing when the class's tests are only going on in a new process.
    pub fn begin_suite(&mut self, name: &str) {
        if self.suite.as_ref().is_none_or(|suite| suite.name != name) {
            self.end_suite();
            self.line(format_args!("Test Suite '{name}' started at {}.", now()));
            self.suite = Some(Suite::new(name));
        }
    }

    pub fn end_suite(&mut self) {
        if let Some(suite) = self.suite.take() {
            self.summary(&suite.name, suite.started, &Totals::of([&suite]));
            self.finished.push(suite);
        }
    }

    pub fn begin_case(&mut self, name: &str) {
        let (class, method) = split(name);
        self.begin_suite(class);
        self.line(format_args!("Test Case '-[{class} {method}]' started."));
        self.case = Some(Case::new(method));
    }

    pub fn is_in_case(&self) -> bool {
        self.case.is_some()
    }

    pub fn end_case(&mut self) {
        let subject = self.subject();
        let (Some(mut case), Some(suite)) = (self.case.take(), &mut self.suite) else { return };
        case.time = case.started.elapsed();
        let (style, verdict) = if case.is_skipped() { (NOTABLE, "skipped") } else { verdict(case.failures.len()) };
        let seconds = case.time.as_secs_f64();
        suite.cases.push(case);
        self.line(format_args!("Test Case '{subject}' {style}{verdict}{style:#} ({seconds:.3} seconds)."));
    }

    pub fn failure(&mut self, issue: Issue) {
        self.issue(&issue, &format!("{BAD}error:{BAD:#} "), "");
        self.current().failures.push(issue);
    }

    pub fn expected_failure(&mut self, issue: &Issue) {
        self.issue(issue, &format!("{NOTABLE}Expected failure in{NOTABLE:#} "), "");
    }

    pub fn skip(&mut self, issue: Issue) {
        let label = match &issue.message[..] {
            message if message.starts_with("Test skipped") => "",
            "" => "Test skipped",
            _ => "Test skipped - ",
        };
        self.issue(&issue, "", label);
        self.current().skip = Some(issue);
    }

    /// Passes on what the tests printed.
    pub fn output(&mut self, stream: Stream, bytes: &[u8]) {
        let Some(&last) = bytes.last() else { return };
        self.current().keep_output(stream, bytes);
        let _ = match stream {
            Stream::Out => {
                self.is_at_line_start = last == b'\n';
                io::stdout().write_all(bytes).and_then(|()| io::stdout().flush())
            }
            Stream::Error => io::stderr().write_all(bytes),
        };
    }

    /// Prints the totals, and gives every suite.
    pub fn finish(mut self) -> Vec<Suite> {
        self.end_suite();
        let totals = Totals::of(self.finished.iter().chain([&self.whole]));
        self.summary(&self.whole.name.clone(), self.whole.started, &totals);
        self.finished.extend(Some(self.whole).filter(|whole| !whole.outside.failures.is_empty()));
        self.finished
    }

    fn current(&mut self) -> &mut Case {
        self.case.as_mut().unwrap_or(&mut self.suite.as_mut().unwrap_or(&mut self.whole).outside)
    }

    fn subject(&self) -> String {
        let suite = &self.suite.as_ref().unwrap_or(&self.whole).name;
        self.case.as_ref().map_or(suite.clone(), |case| format!("-[{suite} {}]", case.method))
    }

    fn issue(&mut self, issue: &Issue, before_subject: &str, before_message: &str) {
        let (place, subject) = (place(issue), self.subject());
        self.line(format_args!("{place}: {before_subject}{subject} : {before_message}{}", issue.message));
        if let Some(detail) = issue.detail.as_deref().filter(|detail| !detail.is_empty()) {
            self.line(format_args!("{}", detail.trim_end()));
        }
    }

    fn summary(&mut self, name: &str, started: Instant, totals: &Totals) {
        let (style, verdict) = verdict(totals.failures);
        let (in_tests, in_all) = (totals.time.as_secs_f64(), started.elapsed().as_secs_f64());
        self.line(format_args!("Test Suite '{name}' {style}{verdict}{style:#} at {}.", now()));
        self.line(format_args!("\t {style}{totals}{style:#} in {in_tests:.3} ({in_all:.3}) seconds"));
    }

    /// A reader that has gone away does not stop the tests.
    fn line(&mut self, text: Arguments) {
        let fresh_line = if std::mem::replace(&mut self.is_at_line_start, true) { "" } else { "\n" };
        let _ = writeln!(anstream::stdout(), "{fresh_line}{text}");
    }
}

pub fn place(issue: &Issue) -> String {
    format!("{}:{}", issue.file.as_deref().unwrap_or("<unknown>"), issue.line.unwrap_or(0))
}

fn verdict(failures: usize) -> (Style, &'static str) {
    if failures == 0 { (GOOD, "passed") } else { (BAD, "failed") }
}

fn now() -> String {
    jiff::Zoned::now().strftime("%Y-%m-%d %H:%M:%S%.3f").to_string()
}
