//! Collects the counters of every test process into one lcov file.

use crate::build::Tools;
use crate::build::plan::Plan;
use anyhow::{Context, Result, ensure};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use tempfile::TempDir;

pub struct Coverage {
    counters: TempDir,
    merger: PathBuf,
    exporter: PathBuf,
}

impl Coverage {
    pub fn prepare(tools: &Tools) -> Result<Coverage> {
        let version = tools.clang.version;
        let tool = |name| {
            tools
                .clang
                .tool(name)
                .with_context(|| format!("--coverage needs {name}: `sudo apt-get install llvm-{version}`"))
        };
        Ok(Coverage { counters: tools.cache.scratch()?, merger: tool("llvm-profdata")?, exporter: tool("llvm-cov")? })
    }

    /// `%p` gives each process its own file, and `%c` keeps that up to date, so that a crash loses nothing.
    pub fn watch(&self, command: &mut Command) {
        command.env("LLVM_PROFILE_FILE", self.counters.path().join("%p%c.profraw"));
    }

    /// The records of the files that are not tests, or of all if the tests hold the code too.
    pub fn lcov(&self, program: &Path, plan: &Plan) -> Result<String> {
        let counters: Vec<_> = fs::read_dir(&self.counters)?.flatten().map(|entry| entry.path()).collect();
        let merged = self.counters.path().join("merged");
        output_of(Command::new(&self.merger).args(["merge", "-sparse", "-o"]).arg(&merged).args(counters))?;
        let mut export = Command::new(&self.exporter);
        let all = output_of(export.args(["export", "-format=lcov", "-instr-profile"]).arg(merged).arg(program))?;
        let is_test = |record: &str| {
            let file = record.lines().find_map(|line| line.strip_prefix("SF:")).unwrap_or_default();
            plan.units.iter().any(|unit| unit.is_test && unit.path == Path::new(file))
        };
        let tested: String = all.split_inclusive("end_of_record\n").filter(|record| !is_test(record)).collect();
        Ok(if tested.is_empty() { all } else { tested })
    }
}

/// As in `12 of 16 lines (75.0%)`.
pub fn summary(lcov: &str) -> String {
    let sum = |tag| lcov.lines().filter_map(|line| line.strip_prefix(tag)?.parse::<u32>().ok()).sum::<u32>();
    let (hit, found) = (sum("LH:"), sum("LF:"));
    format!("{hit} of {found} lines ({:.1}%)", 100.0 * f64::from(hit) / f64::from(found.max(1)))
}

fn output_of(command: &mut Command) -> Result<String> {
    let program = command.get_program().display().to_string();
    let output = command.output().with_context(|| format!("cannot start {program}"))?;
    ensure!(output.status.success(), "{program} failed: {}", String::from_utf8_lossy(&output.stderr).trim_end());
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}
