//! The subcommands other than `test`.

mod build;
mod inspect;
mod new;
mod run;

pub use build::build;
pub use inspect::inspect;
pub use new::new;
pub use run::{launcher, run};

use crate::arguments::Arguments;
use anyhow::Result;
use clap::CommandFactory;
use std::io::Write;
use std::process::ExitCode;

pub fn completions(shell: clap_complete::Shell) -> Result<ExitCode> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "ironstep", &mut script);
    std::io::stdout().write_all(&script)?;
    Ok(ExitCode::SUCCESS)
}
