//! The `ironstep` command: compiles Objective-C with clang, links it with Ironstep, and runs it or its tests.

mod arguments;
mod build;
mod cache;
mod commands;
mod diagnosing;
mod kit;
mod project;
mod script;
mod testing;
mod text;

use anstyle::{AnsiColor, Style};
use arguments::{Arguments, Subcommand};
use clap::Parser;
use std::io::Write;
use std::process::ExitCode;

const BAD: Style = AnsiColor::Red.on_default().bold();

fn main() -> ExitCode {
    let result = match Arguments::parse_from(script::normalise(std::env::args_os().collect())).command {
        Subcommand::Run(options) => commands::run(options),
        Subcommand::Build(options) => commands::build(options),
        Subcommand::Test(options) => testing::test(options),
        Subcommand::Inspect(options) => commands::inspect(options),
        Subcommand::New { name } => commands::new(&name),
        Subcommand::Completions { shell } => commands::completions(shell),
    };
    result.unwrap_or_else(|error| {
        let _ = writeln!(anstream::stderr(), "ironstep: {BAD}error:{BAD:#} {error:#}");
        ExitCode::FAILURE
    })
}
