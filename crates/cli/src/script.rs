//! Turns the command line that a `#!` line produces into an ordinary one.

use crate::arguments::Arguments;
use clap::CommandFactory;
use std::ffi::{OsStr, OsString};
use std::fs::{self, File};
use std::io::Read;
use std::os::unix::fs::PermissionsExt;

/// Accepts `ironstep SCRIPT ARGS`, `ironstep run OPTIONS SCRIPT ARGS` and `ironstep "run OPTIONS" SCRIPT ARGS`.
pub fn normalise(mut words: Vec<OsString>) -> Vec<OsString> {
    let Some(first) = words.get(1) else { return words };
    if let Some(split) = first.to_str().filter(|word| word.starts_with("run ")).and_then(shlex::split) {
        words.splice(1..2, split.into_iter().map(OsString::from));
    } else if is_script(first) && Arguments::command().find_subcommand(first).is_none() {
        words.splice(1..1, ["run".into()]);
        words.insert(3, "--".into());
    }
    if words[1] != "run" {
        return words;
    }
    let script = words.iter().skip(2).take_while(|word| *word != "--").position(|word| is_script(word));
    if let Some(next) = script.map(|position| position + 3)
        && words.get(next).is_some_and(|word| word != "--")
        && is_executable(&words[next - 1])
    {
        words.insert(next, "--".into());
    }
    words
}

pub fn is_script(path: &OsStr) -> bool {
    let mut start = [0; 2];
    fs::metadata(path).is_ok_and(|metadata| metadata.is_file())
        && File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok()
        && start == *b"#!"
}

pub fn is_executable(path: impl AsRef<std::path::Path>) -> bool {
    fs::metadata(path).is_ok_and(|metadata| metadata.is_file() && metadata.permissions().mode() & 0o111 != 0)
}
