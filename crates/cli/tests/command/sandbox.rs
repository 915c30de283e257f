//! A temporary folder to run commands in, and assertions on what they do.

use crate::support::{IRONSTEP, bounded};
use std::ffi::OsStr;
use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus};
use std::time::Duration;
use tempfile::TempDir;

pub struct Sandbox(TempDir);

impl Sandbox {
    pub fn with(files: &[(&str, &str)]) -> Sandbox {
        let sandbox = Sandbox(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, contents)| sandbox.write(name, contents));
        sandbox
    }

    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: impl AsRef<Path>, contents: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
        // A build that starts within a clock tick of a change is not cached.
        std::thread::sleep(Duration::from_millis(12));
    }

    pub fn write_script(&self, name: &str, contents: &str) {
        self.write(name, contents);
        fs::set_permissions(self.path(name), fs::Permissions::from_mode(0o755)).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn command(&self, program: impl AsRef<OsStr>) -> Command {
        let mut command = bounded(program);
        command.current_dir(&self.0);
        command
    }

    /// The command with these arguments, split as a shell would.
    pub fn prepare(&self, arguments: &str) -> Command {
        let mut command = self.command(&*IRONSTEP);
        command.args(shlex::split(arguments).unwrap());
        command
    }

    pub fn ironstep(&self, arguments: &str) -> Outcome {
        Outcome::of(&mut self.prepare(arguments))
    }

    /// Runs a line of shell with the command first on PATH.
    pub fn shell(&self, line: &str) -> Outcome {
        let script = format!("PATH=\"$0:$PATH\"; {line}");
        Outcome::of(self.command("sh").args(["-ec", &script]).arg(IRONSTEP.parent().unwrap()))
    }
}

pub struct Outcome {
    pub status: ExitStatus,
    pub out: String,
    pub error: String,
}

impl Outcome {
    pub fn of(command: &mut Command) -> Outcome {
        let output = command.output().unwrap();
        let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
        Outcome { status: output.status, out: text(&output.stdout), error: text(&output.stderr) }
    }

    #[track_caller]
    pub fn succeeds(self) -> Outcome {
        assert!(self.status.success(), "{}\n{}{}", self.status, self.out, self.error);
        self
    }

    #[track_caller]
    pub fn fails(self) -> Outcome {
        assert!(!self.status.success(), "it succeeded:\n{}{}", self.out, self.error);
        self
    }

    #[track_caller]
    pub fn prints(self, expected: &str) -> Outcome {
        let outcome = self.succeeds();
        assert_eq!(outcome.out, expected, "{}", outcome.error);
        outcome
    }

    /// Each phrase is on standard output or standard error.
    #[track_caller]
    pub fn says(self, phrases: &[&str]) -> Outcome {
        let all = format!("{}{}", self.out, self.error);
        for phrase in phrases {
            assert!(all.contains(phrase), "`{phrase}` is not in:\n{all}");
        }
        self
    }
}

/// A C program that prints the value of an integer expression.
pub fn printing(preamble: &str, expression: &str) -> String {
    format!("#include <stdio.h>\n{preamble}\nint main(void) {{ printf(\"%d\", {expression}); }}\n")
}

pub fn utf16(text: &str) -> Vec<u8> {
    format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()
}
