//! `ironstep run`.

use crate::arguments::Run;
use crate::build::Tools;
use crate::build::plan::{Plan, Product};
use crate::cache::Cache;
use crate::diagnosing::Diagnose;
use crate::project::Project;
use anyhow::{Context, Result};
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::{Command, ExitCode};

/// Becomes the program, which so keeps this process's input, output, exit status and signals.
pub fn run(options: Run) -> Result<ExitCode> {
    let project = Project::open(&options.files, &options.compile)?;
    let tools = Tools::find(Cache::open()?)?;
    let plan = project.plan_program(Product::Program, &tools.cache)?;
    let program = tools.build(&plan)?;
    let error = launcher(&program, &plan, &tools, &options.diagnose)?.args(&options.arguments).exec();
    Err(error).with_context(|| format!("cannot start {} (IRONSTEP_CACHE chooses another folder)", program.display()))
}

/// The command that starts a built program, with the environment that `run` and `test` give it.
pub fn launcher(program: &Path, plan: &Plan, tools: &Tools, diagnose: &Diagnose) -> Result<Command> {
    const SYMBOLIZER: &str = "ASAN_SYMBOLIZER_PATH";
    let mut command = Command::new(program);
    diagnose.apply(&mut command, plan);
    if !plan.resources.is_empty() {
        command.env(ironstep_switches::RESOURCES.name, tools.cache.folder_of_links(&plan.resources)?);
    }
    if plan.sanitize.is_some() && std::env::var_os(SYMBOLIZER).is_none() {
        command.envs(tools.clang.tool("llvm-symbolizer").map(|path| (SYMBOLIZER, path)));
    }
    Ok(command)
}
