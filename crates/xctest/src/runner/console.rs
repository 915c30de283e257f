//! The report of a program that calls `XCTestMain` itself.

use std::time::Instant;

use super::{Audience, Event, Note, print};

#[derive(Default)]
pub struct Console {
    names: Vec<String>,
    subject: String,
    /// When the present test started, and the number of failures before it.
    start: Option<(Instant, usize)>,
    is_skipped: bool,
    executed: usize,
    skipped: usize,
    failures: usize,
    unexpected: usize,
}

impl Console {
    fn print_note(&self, label: &str, note: &Note) {
        let file = note.file.as_deref().unwrap_or("<unknown>");
        print(format_args!("{file}:{}: {label}{} : {}", note.line, self.subject, note.message));
        note.detail.iter().for_each(|detail| print(format_args!("{detail}")));
    }

    fn end_test(&mut self) {
        let Some((started, earlier_failures)) = self.start.take() else { return };
        let verdict = match std::mem::take(&mut self.is_skipped) {
            _ if self.failures > earlier_failures => "failed",
            true => "skipped",
            false => "passed",
        };
        self.executed += 1;
        self.skipped += usize::from(verdict == "skipped");
        print(format_args!("Test Case '{}' {verdict} ({:.3} seconds).", self.subject, started.elapsed().as_secs_f64()));
    }

    fn print_totals(&self) {
        let counted = |count: usize, noun: &str| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
        let skipped =
            if self.skipped == 0 { String::new() } else { format!("{} skipped and ", counted(self.skipped, "test")) };
        let (tests, failures) = (counted(self.executed, "test"), counted(self.failures, "failure"));
        print(format_args!("\t Executed {tests}, with {skipped}{failures} ({} unexpected)", self.unexpected));
    }
}

impl Audience for Console {
    fn choose(&mut self, names: Vec<String>) -> Vec<usize> {
        self.names = names;
        (0..self.names.len()).collect()
    }

    fn hear(&mut self, event: Event) {
        match event {
            Event::Suite(name) => self.subject = name.into(),
            Event::Start(index) => {
                self.subject = format!("-[{}]", self.names[index].replacen('/', " ", 1));
                self.start = Some((Instant::now(), self.failures));
                print(format_args!("Test Case '{}' started.", self.subject));
            }
            Event::Failure(note) => {
                self.failures += 1;
                self.unexpected += usize::from(note.is_unexpected);
                self.print_note("error: ", &note);
            }
            Event::ExpectedFailure(note) => self.print_note("Expected failure in ", &note),
            Event::Skip(note) => {
                self.is_skipped = true;
                self.print_note("", &note);
            }
            Event::End => self.end_test(),
            Event::Done => self.print_totals(),
        }
    }

    fn exit_status(&self) -> i32 {
        i32::from(self.failures > 0 || self.executed == 0)
    }
}
