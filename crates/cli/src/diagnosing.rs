//! `--check` and `--trace`, which are switches in the environment of the built program.

use crate::build::plan::Plan;
use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser};
use ironstep_switches::{self as switches, Kind};
use std::path::PathBuf;
use std::process::Command;

/// The options that `run` and `test` share.
#[derive(Args)]
#[command(next_help_heading = "Diagnosing")]
pub struct Diagnose {
    /// Look for zombies, retain cycles and other mistakes, and fail if there are any
    #[arg(long)]
    check: bool,
    /// Leave a kind of mistake unchecked; may be repeated
    #[arg(long, value_name = "KIND", value_delimiter = ',', value_parser = kinds())]
    allow: Vec<String>,
    /// Print the messages that match a class, a selector or -[Class selector]; may hold * and be repeated
    #[arg(long, value_name = "PATTERN", allow_hyphen_values = true)]
    trace: Vec<String>,
    /// Write the trace in Chrome's format, for Perfetto
    #[arg(long, value_name = "FILE", requires = "trace")]
    trace_file: Option<PathBuf>,
}

fn kinds() -> PossibleValuesParser {
    Kind::ALL.iter().map(|kind| PossibleValue::new(kind.name()).help(kind.help())).into()
}

impl Diagnose {
    pub fn apply(&self, command: &mut Command, plan: &Plan) {
        let allowed = Vec::from_iter(self.allow.iter().cloned().chain(switches::ALLOW.text()));
        let values = [
            (switches::CHECK, if self.check { "1" } else { "" }.into()),
            (switches::ALLOW, allowed.join(",").into()),
            (switches::TRACE, self.trace.join(",").into()),
            (switches::TRACE_FILE, self.trace_file.clone().unwrap_or_default().into_os_string()),
            (switches::STATIC_LIBRARIES, std::env::join_paths(plan.static_libraries()).unwrap_or_default()),
        ];
        command.envs(
            values.into_iter().filter(|(_, value)| !value.is_empty()).map(|(switch, value)| (switch.name, value)),
        );
    }

    /// The first lines of the findings in what a program wrote to standard error.
    pub fn findings(&self, output: &[u8]) -> Vec<String> {
        let output = String::from_utf8_lossy(if self.check || switches::CHECK.is_on() { output } else { &[] });
        let reports = output.lines().filter_map(|line| Some(line.split_once("ironstep: ")?.1));
        let is_finding = |report: &&str| report.split_once(": ").is_some_and(|(kind, _)| Kind::named(kind).is_some());
        reports.filter(is_finding).map(String::from).collect()
    }
}
