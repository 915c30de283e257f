//! Runs every program under tests/cases, plain, with `--release` and with `--check`, and compiles
//! the examples in the manual.
//!
//! A program must exit with 0, and print `NAME.out` if there is one. `NAME.mrc.m` is built without ARC.
//! After a first line `// run: WORDS` it must instead fail, with each word on standard error; `// check: WORDS`
//! says the same of a run under `--check`. `NAME.err` is a snapshot of the plain run's standard error.
//! A line `// allow: KIND,…` excuses deliberate mistakes under `--check`.
//! To make or renew snapshots, create the file and set `UPDATE_SNAPSHOTS=1`.

mod support;

use libtest_mimic::{Arguments, Failed, Trial};
use regex_lite::Regex;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use support::{CHECKOUT, IRONSTEP, bounded};

const TIMED_OUT: i32 = 124;

fn main() -> ExitCode {
    let mut trials = Vec::new();
    let cases = CHECKOUT.join("tests/cases");
    for program in files(&cases, &["m", "mm", "c", "cpp"]) {
        // The optimiser may do anything with a program that has a mistake.
        let modes: &[&str] = match fs::read(&program).unwrap() {
            text if text.starts_with(b"// check:") => &["plain"],
            text if text.starts_with(b"// run:") => &["plain", "release"],
            _ => &["plain", "release", "checked"],
        };
        for &mode in modes {
            let name = format!("{}::{mode}", program.strip_prefix(&cases).unwrap().display());
            let program = program.clone();
            trials.push(Trial::test(name, move || judge(&program, mode)));
        }
    }
    assert!(!trials.is_empty(), "no programs in {}", cases.display());
    for page in files(&CHECKOUT.join("docs"), &["md"]).into_iter().chain(files(&CHECKOUT.join("README.md"), &["md"])) {
        for (line, code) in objc_blocks(&fs::read_to_string(&page).unwrap()) {
            let name = format!("{}:{line}", page.strip_prefix(&*CHECKOUT).unwrap().display());
            trials.push(Trial::test(name, move || compile(&code)));
        }
    }
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}

fn files(folder: &Path, extensions: &[&str]) -> Vec<PathBuf> {
    let paths = walkdir::WalkDir::new(folder).sort_by_file_name().into_iter().flatten().map(|entry| entry.into_path());
    paths.filter(|path| path.extension().is_some_and(|end| extensions.iter().any(|known| end == *known))).collect()
}

fn judge(program: &Path, mode: &str) -> Result<(), Failed> {
    let source = String::from_utf8_lossy(&fs::read(program)?).into_owned();
    let first_line: Vec<&str> = source.lines().next().unwrap_or_default().split_whitespace().collect();
    let (kind, words) = match &first_line[..] {
        ["//", kind @ ("run:" | "check:"), words @ ..] => (Some(*kind), words),
        _ => (None, &[][..]),
    };
    let name = program.file_name().unwrap().to_str().unwrap();
    let is_checked = mode == "checked" || kind == Some("check:");
    let flags = [(mode == "release", "--release"), (name.contains(".mrc."), "--no-arc"), (is_checked, "--check")];
    let flags = flags.into_iter().filter_map(|(applies, flag)| applies.then_some(flag));
    let allowed =
        source.lines().filter_map(|line| Some(format!("--allow={}", line.trim().strip_prefix("// allow: ")?)));
    let flags: Vec<_> = flags.map(String::from).chain(allowed).collect();
    let folder = tempfile::tempdir()?;
    let run = |arguments: &[&str]| {
        // A warning quotes the source, and so could supply an expected word.
        let mut command = bounded(&*IRONSTEP);
        command.args(arguments).arg("--cflag=-w").args(&flags).arg(program).current_dir(&folder).output()
    };
    let output = run(&["run"])?;
    let (printed, report) = (String::from_utf8_lossy(&output.stdout), String::from_utf8_lossy(&output.stderr));

    let is_unbuilt = report.contains("ironstep: error: cannot ");
    if output.status.success() != kind.is_none() || output.status.code() == Some(TIMED_OUT) || is_unbuilt {
        return Err(format!("{}\n{printed}{report}", output.status).into());
    }
    // The file's own name must not stand in for the kind of fault.
    let anonymous = report.replace(name, "");
    let is_reported = |word: &str| if word.contains(name) { report.contains(word) } else { anonymous.contains(word) };
    if let Some(word) = words.iter().find(|word| !is_reported(word)) {
        return Err(format!("the report lacks `{word}`:\n{report}").into());
    }
    if let Ok(expected) = fs::read(program.with_extension("out")) {
        compare(&String::from_utf8_lossy(&expected), &printed)?;
    }
    let snapshot = program.with_extension("err");
    if snapshot.exists() && mode == "plain" {
        let report = normalised(&report, program);
        if std::env::var_os("UPDATE_SNAPSHOTS").is_some() {
            fs::write(&snapshot, &report)?;
        }
        compare(&fs::read_to_string(&snapshot)?, &report)?;
    }
    Ok(())
}

fn compare(expected: &str, actual: &str) -> Result<(), Failed> {
    let ended = |text| str::lines(text).map(Some).chain([None]);
    match ended(expected).zip(ended(actual)).enumerate().find(|(_, (one, other))| one != other) {
        Some((index, (expected, printed))) => {
            Err(format!("line {}:\n  expected {expected:?}\n  printed  {printed:?}\n\n{actual}", index + 1).into())
        }
        None => Ok(()),
    }
}

/// Takes out of a report what differs between runs, machines and builds of the library.
fn normalised(report: &str, program: &Path) -> String {
    let report = report.replace(&format!("{}/", program.parent().unwrap().display()), "");
    let changes = [
        (r"0x[0-9a-fA-F]{5,}", "0xADDRESS"),
        (r"(?m)^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d\.\d+ (\S+)\[\d+:\w+\]", "DATE $1[ID]"),
        (r"(?m)(^|[\s('])(?:/[^\s/]+)+/", "$1"),
        (r"\.(rs|c):\d+(:\d+)?", ".$1"),
    ];
    changes.iter().fold(report, |text, (from, to)| Regex::new(from).unwrap().replace_all(&text, *to).into_owned())
}

/// Each block's first line number and its code.
fn objc_blocks(page: &str) -> Vec<(usize, String)> {
    let mut lines = page.lines().zip(1..);
    let mut blocks = Vec::new();
    while let Some((_, number)) = lines.find(|(line, _)| line.trim() == "```objc") {
        let code = lines.by_ref().take_while(|(line, _)| line.trim() != "```").map(|(line, _)| line.to_owned() + "\n");
        blocks.push((number + 1, code.collect()));
    }
    blocks
}

/// A block with a `main` must link too.
fn compile(code: &str) -> Result<(), Failed> {
    let folder = tempfile::tempdir()?;
    fs::write(folder.path().join("example.m"), code)?;
    let mut command = bounded(&*IRONSTEP);
    command.args(["build", "example.m"]).args((!code.contains("int main(")).then_some("--shared"));
    let output = command.current_dir(&folder).output()?;
    if output.status.success() { Ok(()) } else { Err(String::from_utf8_lossy(&output.stderr).into()) }
}
