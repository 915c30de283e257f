//! Finds and starts the command under test.

use std::env;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::LazyLock;

pub static CHECKOUT: LazyLock<PathBuf> =
    LazyLock::new(|| Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").canonicalize().unwrap());

/// `IRONSTEP_UNDER_TEST`, or the command that cargo built, with its library beside it.
pub static IRONSTEP: LazyLock<PathBuf> = LazyLock::new(|| {
    if let Some(command) = env::var_os("IRONSTEP_UNDER_TEST") {
        return command.into();
    }
    let command = PathBuf::from(env!("CARGO_BIN_EXE_ironstep"));
    // `cargo test` does not build a cdylib.
    if env::var_os("IRONSTEP_LIBRARY_IS_BUILT").is_none() {
        let folder = command.parent().and_then(Path::file_name).and_then(OsStr::to_str).unwrap();
        let profile = if folder == "debug" { "dev" } else { folder };
        let build = ["build", "--quiet", "--package", "ironstep-library", "--profile", profile];
        assert!(Command::new(env!("CARGO")).args(build).status().unwrap().success(), "the library does not build");
    }
    command
});

/// A command that is ended if it hangs, and uses the tests' own cache.
pub fn bounded(program: impl AsRef<OsStr>) -> Command {
    let mut command = Command::new("/usr/bin/timeout");
    command.args(["--foreground", "--kill-after=5", "120"]).arg(program).stdin(Stdio::null());
    command.env("IRONSTEP_CACHE", env!("CARGO_TARGET_TMPDIR"));
    // Cargo's library path would hide a program that cannot find the library by itself.
    command.env_remove("LD_LIBRARY_PATH").env_remove("CLICOLOR_FORCE");
    command
}
