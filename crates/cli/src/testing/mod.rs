//! `ironstep test`.

mod coverage;
mod junit;
mod report;
mod results;
mod runner;
pub mod selection;
mod session;

use crate::arguments::Test;
use crate::build::Tools;
use crate::cache::Cache;
use crate::commands::launcher;
use crate::project::Project;
use anyhow::{Context, Result};
use coverage::Coverage;
use results::Totals;
use session::Session;
use std::fs;
use std::io::Write;
use std::path::Path;
use std::process::ExitCode;

pub fn test(options: Test) -> Result<ExitCode> {
    let project = Project::open(&options.paths, &options.compile)?;
    let tools = Tools::find(Cache::open()?)?;
    let mut plan = project.plan_tests(&tools)?;
    let coverage = options.coverage.as_ref().map(|_| Coverage::prepare(&tools)).transpose()?;
    plan.coverage = coverage.is_some();
    let program = tools.build(&plan)?;

    let mut command = launcher(&program, &plan, &tools, &options.diagnose)?;
    coverage.iter().for_each(|coverage| coverage.watch(&mut command));
    let suites = Session::run(&mut command, &options)?;
    if options.list {
        return Ok(ExitCode::SUCCESS);
    }
    if let Some(path) = &options.junit {
        write(path, &junit::xml(&plan.name.to_string_lossy(), &suites)?)?;
    }
    if let Some((coverage, path)) = coverage.zip(options.coverage) {
        let lcov = coverage.lcov(&program, &plan)?;
        write(&path, &lcov)?;
        let _ = writeln!(std::io::stderr(), "Covered {}; wrote {}", coverage::summary(&lcov), path.display());
    }
    Ok(if Totals::of(&suites).failures == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

fn write(path: &Path, text: &str) -> Result<()> {
    fs::create_dir_all(path.parent().unwrap_or(path))
        .and_then(|()| fs::write(path, text))
        .with_context(|| format!("cannot write {}", path.display()))
}
