//! Runs the chosen tests, in a new process each time that one crashes or hangs.

use super::report::Report;
use super::results::Suite;
use super::runner::{Event, Happening, Issue, Runner, Stream};
use super::selection::{select, split};
use crate::arguments::Test;
use anyhow::{Context, Result, bail, ensure};
use std::collections::BTreeSet;
use std::io::Write;
use std::os::unix::process::ExitStatusExt;
use std::process::{Command, ExitStatus};

/// How far a process has come.
enum Stage {
    Loading,
    /// In the `+setUp` of this class.
    SettingUp(String),
    Testing,
    Done,
}

pub struct Session<'a> {
    options: &'a Test,
    report: Report,
    /// Empty until the first process has listed the tests.
    names: Vec<String>,
    remaining: BTreeSet<usize>,
    stage: Stage,
    /// Whether this process has reported a mistake, which explains why it fails at exit.
    has_findings: bool,
}

impl Session<'_> {
    pub fn run(command: &mut Command, options: &Test) -> Result<Vec<Suite>> {
        let is_whole = options.filter.is_empty() && options.shard.is_none();
        let report = Report::new(if is_whole { "All tests" } else { "Selected tests" });
        let mut session = Session {
            options,
            report,
            names: Vec::new(),
            remaining: BTreeSet::new(),
            stage: Stage::Loading,
            has_findings: false,
        };
        loop {
            (session.stage, session.has_findings) = (Stage::Loading, false);
            session.follow(Runner::start(command, options.timeout)?)?;
            if session.remaining.is_empty() {
                return Ok(if options.list { Vec::new() } else { session.report.finish() });
            }
        }
    }

    fn follow(&mut self, mut runner: Runner) -> Result<()> {
        loop {
            for happening in runner.wait()? {
                match happening {
                    Happening::Output(stream, bytes) => self.on_output(stream, &bytes),
                    Happening::Event(event) => {
                        // A test that fails in an endless loop must still time out.
                        if !matches!(event, Event::Failure(_) | Event::ExpectedFailure(_) | Event::Skip(_)) {
                            runner.restart_clock();
                        }
                        runner.reply(&self.on_event(event)?);
                    }
                    Happening::Exit { status, timed_out } => return self.on_exit(status, timed_out),
                }
            }
        }
    }

    fn on_output(&mut self, stream: Stream, bytes: &[u8]) {
        self.report.output(stream, bytes);
        if matches!(stream, Stream::Error) {
            for message in self.options.diagnose.findings(bytes) {
                self.has_findings = true;
                self.report.failure(Issue { message, ..Issue::default() });
            }
        }
    }

    /// Gives the reply.
    fn on_event(&mut self, event: Event) -> Result<String> {
        match event {
            Event::Tests { names } => {
                self.on_list(names)?;
                return Ok(serde_json::to_string(&self.remaining)?);
            }
            Event::Suite { name } => {
                self.report.begin_suite(&name);
                self.stage = Stage::SettingUp(name);
            }
            Event::Start { index } => {
                self.remaining.remove(&index);
                self.report
                    .begin_case(self.names.get(index).context("the tests started one that they had not listed")?);
                self.stage = Stage::Testing;
            }
            Event::Failure(issue) => self.report.failure(issue),
            Event::ExpectedFailure(issue) => self.report.expected_failure(&issue),
            Event::Skip(issue) => self.report.skip(issue),
            Event::End => self.report.end_case(),
            Event::Done => {
                let left_out = std::mem::take(&mut self.remaining);
                self.fail_unrun(left_out, "The test did not run");
                self.report.end_suite();
                self.stage = Stage::Done;
            }
        }
        Ok(String::new())
    }

    fn on_list(&mut self, names: Vec<String>) -> Result<()> {
        if !self.names.is_empty() {
            ensure!(names == self.names, "cannot go on after the crash: the tests are not the same in a new process");
            return Ok(());
        }
        let chosen = select(&names, self.options)?;
        if self.options.list {
            let _ = chosen.iter().try_for_each(|&index| writeln!(std::io::stdout(), "{}", names[index]));
        } else {
            self.remaining.extend(chosen);
            self.report.begin();
        }
        self.names = names;
        Ok(())
    }

    fn on_exit(&mut self, status: ExitStatus, timed_out: bool) -> Result<()> {
        let fate = match status.signal() {
            _ if timed_out => format!("timed out after {} seconds", self.options.timeout.as_secs_f64()),
            Some(_) => format!("crashed with {}", status.to_string().replacen(':', "", 1)),
            None => format!("exited with status {}", status.code().unwrap_or_default()),
        };
        match &self.stage {
            Stage::Loading => bail!("the test program {fate} before its first test"),
            Stage::SettingUp(class) => {
                let (unrun, others) = self.remaining.iter().partition(|&&index| split(&self.names[index]).0 == class);
                let message = format!("+[{class} setUp] {fate}");
                self.remaining = others;
                ensure!(!BTreeSet::is_empty(&unrun), "{message}");
                self.fail_unrun(unrun, &message);
            }
            Stage::Testing if self.report.is_in_case() => {
                self.report.failure(unexpected(format!("The test {fate}")));
                self.report.end_case();
            }
            Stage::Testing => {
                self.report.failure(unexpected(format!("The program {fate} between tests or in +tearDown")))
            }
            Stage::Done if status.success() || (self.has_findings && status.code() == Some(1)) => {}
            Stage::Done => self.report.failure(unexpected(format!("The program {fate} after its last test"))),
        }
        Ok(())
    }

    fn fail_unrun(&mut self, indexes: BTreeSet<usize>, message: &str) {
        for index in indexes {
            self.report.begin_case(&self.names[index]);
            self.report.failure(unexpected(message.into()));
            self.report.end_case();
        }
    }
}

fn unexpected(message: String) -> Issue {
    Issue { message, unexpected: true, ..Issue::default() }
}
