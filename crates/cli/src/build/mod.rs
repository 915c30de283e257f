//! Carries out a [`Plan`]: compiles its units in parallel, and links them.

mod adapt;
pub mod clang;
mod compile;
mod database;
mod dependencies;
mod explain;
mod link;
pub mod plan;
mod preamble;

use crate::cache::{Cache, digest};
use crate::kit::Kit;
use anyhow::{Context, Result};
use clang::Clang;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use plan::Plan;
use std::collections::{BTreeSet, HashMap};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use std::{env, fmt, thread};

/// The variables that change what clang and the linker find.
const SEARCH_VARIABLES: [&str; 6] =
    ["CPATH", "C_INCLUDE_PATH", "CPLUS_INCLUDE_PATH", "OBJC_INCLUDE_PATH", "OBJCPLUS_INCLUDE_PATH", "LIBRARY_PATH"];

pub struct Tools {
    pub cache: Cache,
    pub clang: Clang,
    pub kit: Kit,
}

impl Tools {
    pub fn find(cache: Cache) -> Result<Tools> {
        Ok(Tools { clang: Clang::choose(&cache)?, kit: Kit::find()?, cache })
    }

    /// The product's path in the cache.
    pub fn build(&self, plan: &Plan) -> Result<PathBuf> {
        let searched: Vec<_> = plan.include.iter().map(|folder| compile::header_names(folder, 2)).collect();
        let builder = Builder {
            tools: self,
            plan,
            setting: digest((&self.clang, SEARCH_VARIABLES.map(env::var_os), searched)),
            neighbours: compile::neighbours(&plan.units),
            current_folder: env::current_dir().context("cannot find the current folder")?,
            adapted_headers: Mutex::default(),
            progress: progress_bar(plan.units.len())?,
        };
        if let Some(path) = &plan.compile_commands {
            builder.write_compile_commands(path)?;
        }
        let objects = builder.compile_all()?;
        builder.progress.set_message("linking");
        builder.link(&objects).map_err(|error| builder.explain(error, &format!("link {}", plan.name.display())))
    }
}

struct Builder<'a> {
    tools: &'a Tools,
    plan: &'a Plan,
    /// Stands for all that affects every step without being among its flags.
    setting: String,
    neighbours: HashMap<&'a Path, String>,
    current_folder: PathBuf,
    /// The headers that clang has refused so far, which later units need not try again.
    adapted_headers: Mutex<BTreeSet<PathBuf>>,
    progress: ProgressBar,
}

impl Builder<'_> {
    /// Stops at the first file that fails, so that an error in a header is shown once.
    fn compile_all(&self) -> Result<Vec<PathBuf>> {
        let units = &self.plan.units;
        let results: Vec<OnceLock<Result<PathBuf>>> = units.iter().map(|_| OnceLock::new()).collect();
        let next = AtomicUsize::new(0);
        let work = || {
            loop {
                let index = next.fetch_add(1, Relaxed);
                let Some(unit) = units.get(index) else { break };
                self.progress.set_message(unit.path.file_name().unwrap_or_default().display().to_string());
                if results[index].get_or_init(|| self.compile(unit)).is_err() {
                    next.store(units.len(), Relaxed);
                }
                self.progress.inc(1);
            }
        };
        let workers = thread::available_parallelism().map_or(1, usize::from).min(units.len());
        thread::scope(|scope| {
            for _ in 1..workers {
                scope.spawn(work);
            }
            work();
        });
        let finished = results.into_iter().map_while(OnceLock::into_inner).zip(units);
        finished
            .map(|(result, unit)| {
                result.map_err(|error| self.explain(error, &format!("compile {}", unit.path.display())))
            })
            .collect()
    }

    /// Runs clang or the linker, and shows its warnings. Its errors are in the [`Failure`].
    fn run(&self, command: &mut Command) -> Result<()> {
        if self.plan.verbose {
            self.show(format!("{command:?}\n").as_bytes());
        }
        let output = command.output().with_context(|| format!("cannot start {}", command.get_program().display()))?;
        let messages = [output.stdout, output.stderr].concat();
        if !output.status.success() {
            return Err(Failure { status: output.status, messages }.into());
        }
        self.show(&messages);
        Ok(())
    }

    fn show(&self, messages: &[u8]) {
        if !messages.is_empty() {
            let _ = self.progress.suspend(|| io::stderr().write_all(messages));
        }
    }

    fn explain(&self, error: anyhow::Error, action: &str) -> anyhow::Error {
        self.progress.finish_and_clear();
        explain::explain(error, action, self.tools.clang.version)
    }

    fn adapted_headers(&self) -> MutexGuard<'_, BTreeSet<PathBuf>> {
        self.adapted_headers.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Drawn only on a terminal.
fn progress_bar(files: usize) -> Result<ProgressBar> {
    if files < 2 {
        return Ok(ProgressBar::hidden());
    }
    let style = ProgressStyle::with_template("{prefix:.green.bold} [{bar:25}] {pos}/{len} {wide_msg}")?;
    let bar = ProgressBar::new(files as u64).with_style(style.progress_chars("=> "));
    Ok(bar.with_prefix("Compiling").with_finish(ProgressFinish::AndClear))
}

/// A run of clang or the linker that failed.
#[derive(Debug)]
struct Failure {
    status: ExitStatus,
    messages: Vec<u8>,
}

impl Failure {
    fn plain_messages(&self) -> String {
        anstream::adapter::strip_str(&String::from_utf8_lossy(&self.messages)).to_string()
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "it ended with {}", self.status)
    }
}

impl std::error::Error for Failure {}
