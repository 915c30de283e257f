//! What became of each test.

use super::runner::{Issue, Stream};
use std::fmt;
use std::time::{Duration, Instant};

/// How much of the end of each stream a report keeps for one test.
const KEPT_OUTPUT: usize = 256 * 1024;

pub struct Suite {
    pub name: String,
    pub started: Instant,
    pub cases: Vec<Case>,
    /// What happened outside any test, as in `+setUp`.
    pub outside: Case,
}

impl Suite {
    pub fn new(name: &str) -> Suite {
        Suite { name: name.into(), started: Instant::now(), cases: Vec::new(), outside: Case::new("") }
    }
}

pub struct Case {
    pub method: String,
    pub started: Instant,
    pub time: Duration,
    pub failures: Vec<Issue>,
    pub skip: Option<Issue>,
    output: [Vec<u8>; 2],
}

impl Case {
    pub fn new(method: &str) -> Case {
        let (started, time) = (Instant::now(), Duration::ZERO);
        Case { method: method.into(), started, time, failures: Vec::new(), skip: None, output: Default::default() }
    }

    pub fn is_skipped(&self) -> bool {
        self.skip.is_some() && self.failures.is_empty()
    }

    pub fn keep_output(&mut self, stream: Stream, bytes: &[u8]) {
        let kept = &mut self.output[stream as usize];
        kept.extend(bytes);
        kept.drain(..kept.len().saturating_sub(KEPT_OUTPUT));
    }

    pub fn output(&self, stream: Stream) -> String {
        String::from_utf8_lossy(&self.output[stream as usize]).into_owned()
    }
}

/// Shows as `Executed 7 tests, with 1 test skipped and 3 failures (0 unexpected)`.
#[derive(Default)]
pub struct Totals {
    tests: usize,
    skipped: usize,
    pub failures: usize,
    unexpected: usize,
    pub time: Duration,
}

impl Totals {
    pub fn of<'a>(suites: impl IntoIterator<Item = &'a Suite>) -> Totals {
        let mut totals = Totals::default();
        for suite in suites {
            totals.tests += suite.cases.len();
            totals.skipped += suite.cases.iter().filter(|case| case.is_skipped()).count();
            for case in suite.cases.iter().chain([&suite.outside]) {
                totals.failures += case.failures.len();
                totals.unexpected += case.failures.iter().filter(|failure| failure.unexpected).count();
                totals.time += case.time;
            }
        }
        totals
    }
}

impl fmt::Display for Totals {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let counted = |count: usize, noun: &str| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
        write!(formatter, "Executed {}, with ", counted(self.tests, "test"))?;
        if self.skipped > 0 {
            write!(formatter, "{} skipped and ", counted(self.skipped, "test"))?;
        }
        write!(formatter, "{} ({} unexpected)", counted(self.failures, "failure"), self.unexpected)
    }
}
