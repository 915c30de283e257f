//! The Rust API, as a program uses it. It is one binary, since each takes a while to link.

mod associated;
mod classes;
mod compiler;
mod dynamic;
mod messages;
mod observing;
mod snapshot;
mod streams;

use std::fmt::Debug;
use std::path::Path;

use ironstep::{ErrorKind, Result};

#[track_caller]
fn failure<T: Debug>(result: Result<T>) -> ErrorKind {
    result.unwrap_err().kind()
}

/// Compares the text with a file, or with `UPDATE_SNAPSHOTS` set rewrites the file.
#[track_caller]
fn assert_snapshot(file: &Path, actual: &str) {
    if std::env::var_os("UPDATE_SNAPSHOTS").is_some() {
        std::fs::write(file, actual).unwrap();
    }
    let expected = std::fs::read_to_string(file).unwrap_or_default();
    let lacking = |text: &str, other: &str, mark: char| -> String {
        let lines = text.lines().filter(|line| !other.lines().any(|same| same == *line));
        lines.map(|line| format!("{mark} {line}\n")).collect()
    };
    let difference = lacking(&expected, actual, '-') + &lacking(actual, &expected, '+');
    assert!(expected == actual, "{} differs; if that is meant, set UPDATE_SNAPSHOTS\n{difference}", file.display());
}
