//! Programs that are compiled on their own, with this crate as their only dependency. Calling rustc on the library
//! that is already built takes moments, where a second cargo project would build all of Foundation again.

use std::fs;
use std::os::unix::process::ExitStatusExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

const SIGABRT: i32 = 6;

fn rustc(source: &Path) -> Command {
    let dependencies = std::env::current_exe().unwrap().parent().unwrap().to_owned();
    let is_library = |path: &PathBuf| {
        let name = path.file_name().unwrap().to_string_lossy();
        name.starts_with("libironstep-") && name.ends_with(".rlib")
    };
    let libraries = fs::read_dir(&dependencies).unwrap().map(|entry| entry.unwrap().path()).filter(is_library);
    let newest = libraries.max_by_key(|path| path.metadata().unwrap().modified().unwrap()).unwrap();
    let mut command = Command::new(Path::new(env!("CARGO")).with_file_name("rustc"));
    command.current_dir(env!("CARGO_MANIFEST_DIR")).arg(source).args(["--edition=2024", "-Funsafe_code", "-L"]);
    command.arg(dependencies).arg(format!("--extern=ironstep={}", newest.display()));
    command.args(["--out-dir", env!("CARGO_TARGET_TMPDIR")]);
    command
}

fn errors(output: &Output) -> String {
    String::from_utf8_lossy(&output.stderr).into()
}

fn sources(folder: &str) -> Vec<PathBuf> {
    let entries = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).unwrap();
    let paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    assert!(!paths.is_empty());
    paths
}

/// Each `//~ text` in a file is part of an error at that line, and there are no other errors.
#[test]
fn misuses_do_not_compile() {
    for source in sources("tests/misuses") {
        let errors = errors(
            &rustc(&source).args(["--emit=metadata", "--crate-type=lib", "--error-format=short"]).output().unwrap(),
        );
        let text = fs::read_to_string(&source).unwrap();
        let marks = text.lines().zip(1..).filter_map(|(line, number)| Some((number, line.split_once("//~ ")?.1)));
        let mut unexpected: Vec<_> = errors.lines().filter(|line| line.contains(": error")).collect();
        for (number, expected) in marks {
            let here: Vec<_> = unexpected.extract_if(.., |error| error.contains(&format!(".rs:{number}:"))).collect();
            assert!(here.iter().any(|error| error.contains(expected)), "line {number} lacks {expected:?}:\n{errors}");
        }
        assert!(unexpected.is_empty(), "{unexpected:#?}");
    }
}

fn build_and_run(source: &Path, name: &str) -> Output {
    let built = rustc(source).args(["-Cstrip=debuginfo", "--crate-name", name]).output().unwrap();
    assert!(built.status.success(), "{}", errors(&built));
    let program = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    let output = Command::new("sh").args(["-c", "ulimit -c 0; exec \"$0\""]).arg(&program).output().unwrap();
    fs::remove_file(program).unwrap();
    output
}

/// Each `//~ text` in a file is part of what the program says as it aborts.
#[test]
fn what_types_cannot_refuse_stops_the_program() {
    for source in sources("tests/aborts") {
        let output = build_and_run(&source, &source.file_stem().unwrap().to_string_lossy());
        assert_eq!(output.status.signal(), Some(SIGABRT), "{}: {}", source.display(), errors(&output));
        for (_, expected) in fs::read_to_string(&source).unwrap().lines().filter_map(|line| line.split_once("//~ ")) {
            assert!(errors(&output).contains(expected), "{expected:?} is not in:\n{}", errors(&output));
        }
    }
}

#[test]
fn a_crate_outside_the_workspace_runs() {
    let output = build_and_run(Path::new("tests/outside/src/main.rs"), "outside");
    assert_eq!(String::from_utf8_lossy(&output.stdout), "Hello, WORLD\n", "{}", errors(&output));
}
