//! The command line.

use crate::diagnosing::Diagnose;
use crate::testing::selection::Shard;
use clap::{Args, Parser, ValueEnum, ValueHint};
use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

/// Runs Objective-C programs and their XCTest suites on Linux.
#[derive(Parser)]
#[command(name = "ironstep", version, after_long_help = ironstep_switches::help())]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Subcommand,
}

#[derive(clap::Subcommand)]
pub enum Subcommand {
    /// Compile a program and run it
    Run(Run),
    /// Compile a program or a shared library
    Build(Build),
    /// Compile XCTest suites and run them
    Test(Test),
    /// Show a class with all its categories, as one @interface
    Inspect(Inspect),
    /// Start a project with a program, a class and a test
    New {
        /// The folder to make
        name: PathBuf,
    },
    /// Print the completion script for a shell
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
pub struct Run {
    /// Sources (.m .mm .c .cpp), folders of them, objects and libraries [default: those of ironstep.toml]
    pub files: Vec<PathBuf>,
    /// Arguments for the program
    #[arg(last = true, value_name = "ARGS")]
    pub arguments: Vec<OsString>,
    #[command(flatten)]
    pub diagnose: Diagnose,
    #[command(flatten)]
    pub compile: Compile,
}

#[derive(Args)]
pub struct Build {
    /// Sources (.m .mm .c .cpp), folders of them, objects and libraries [default: those of ironstep.toml]
    pub files: Vec<PathBuf>,
    /// The file to write [default: named after the project or the first source]
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    /// Make a shared library
    #[arg(long)]
    pub shared: bool,
    #[command(flatten)]
    pub compile: Compile,
}

#[derive(Args)]
pub struct Test {
    /// Files and folders that hold the tests and their sources [default: the project, or this folder]
    pub paths: Vec<PathBuf>,
    /// Run only a Class or a Class/testName; may hold * and be repeated
    #[arg(long, value_name = "PATTERN")]
    pub filter: Vec<String>,
    /// Print the tests' names, and run nothing
    #[arg(long)]
    pub list: bool,
    /// Run part I of N, counting from 1
    #[arg(long, value_name = "I/N")]
    pub shard: Option<Shard>,
    /// Write the results as JUnit XML
    #[arg(long, value_name = "FILE")]
    pub junit: Option<PathBuf>,
    /// Fail a test that takes longer; 0 sets no limit
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = seconds)]
    pub timeout: Duration,
    /// Write line coverage in lcov's format [default FILE: lcov.info]
    #[arg(long, value_name = "FILE", num_args = 0..=1, require_equals = true, default_missing_value = "lcov.info")]
    pub coverage: Option<PathBuf>,
    #[command(flatten)]
    pub diagnose: Diagnose,
    #[command(flatten)]
    pub compile: Compile,
}

#[derive(Args)]
#[command(override_usage = "ironstep inspect [OPTIONS] [FILES-OR-BINARY]... [CLASS]")]
pub struct Inspect {
    /// Sources, libraries or one built program, then perhaps a class [default: the project, and all its classes]
    #[arg(value_name = "FILES")]
    pub files: Vec<PathBuf>,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub compile: Compile,
}

/// The options of every subcommand that builds.
#[derive(Args)]
#[command(next_help_heading = "Compiling")]
pub struct Compile {
    /// Optimise
    #[arg(long)]
    pub release: bool,
    /// Use manual retain and release
    #[arg(long)]
    pub no_arc: bool,
    /// Search a folder for headers
    #[arg(short = 'I', value_name = "FOLDER", value_hint = ValueHint::DirPath)]
    pub include: Vec<PathBuf>,
    /// Define a macro
    #[arg(short = 'D', value_name = "NAME[=VALUE]")]
    pub defines: Vec<String>,
    /// Search a folder for libraries, when linking and when running
    #[arg(short = 'L', value_name = "FOLDER", value_hint = ValueHint::DirPath)]
    pub library_folders: Vec<PathBuf>,
    /// Link a library
    #[arg(short = 'l', value_name = "NAME")]
    pub libraries: Vec<String>,
    /// Link every member of static libraries, so that their categories are kept
    #[arg(long)]
    pub all_load: bool,
    /// Detect memory errors and leaks
    #[arg(long, value_name = "KIND")]
    pub sanitize: Option<Sanitizer>,
    /// Pass a flag to clang when compiling
    #[arg(long = "cflag", value_name = "FLAG", allow_hyphen_values = true)]
    pub cflags: Vec<String>,
    /// Pass a flag to clang when linking
    #[arg(long = "ldflag", value_name = "FLAG", allow_hyphen_values = true)]
    pub ldflags: Vec<String>,
    /// Write compile_commands.json, for clangd
    #[arg(long)]
    pub compile_commands: bool,
    /// Print each command that is run
    #[arg(short, long)]
    pub verbose: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Sanitizer {
    Address,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.strip_suffix('s').unwrap_or(text).parse().ok();
    seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok()).ok_or("give seconds, such as 30 or 0.5")
}
