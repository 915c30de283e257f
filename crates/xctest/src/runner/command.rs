//! The socket to `ironstep test`. Each event is a line of JSON, and each gets a line in reply.

use std::io::{BufRead, BufReader, Write};
use std::os::fd::FromRawFd;
use std::os::unix::net::UnixStream;

use ironstep_switches::TEST_FD;
use serde_json::{Value, json};

use super::{Audience, Event, Note};

unsafe extern "C" {
    static stdout: *mut libc::FILE;
}

pub struct Command(BufReader<UnixStream>);

impl Command {
    /// None unless the command started this process.
    pub fn connect() -> Option<Command> {
        let descriptor = TEST_FD.text()?.parse().ok()?;
        // SAFETY: no test has started a thread yet, and the command gave this process the descriptor to own.
        unsafe {
            // The tests' children must not take it for theirs.
            std::env::remove_var(TEST_FD.name);
            if libc::fcntl(descriptor, libc::F_SETFD, libc::FD_CLOEXEC) != 0 {
                return None;
            }
            // Output goes to a pipe, and a crash would lose what is buffered.
            libc::setvbuf(stdout, std::ptr::null_mut(), libc::_IOLBF, 0);
            Some(Command(BufReader::new(UnixStream::from_raw_fd(descriptor))))
        }
    }

    fn exchange(&mut self, event: &Value) -> String {
        let mut reply = String::new();
        let sent = self.0.get_mut().write_all(format!("{event}\n").as_bytes());
        if !matches!(sent.and_then(|()| self.0.read_line(&mut reply)), Ok(1..)) {
            _ = writeln!(std::io::stderr(), "XCTest: the connection to `ironstep test` was closed");
            // SAFETY: it only ends the process.
            unsafe { libc::_exit(1) };
        }
        reply
    }
}

fn with_note(event: &str, note: Note) -> Value {
    json!({
        "event": event,
        "message": note.message,
        "file": note.file,
        "line": note.line,
        "unexpected": note.is_unexpected,
        "detail": note.detail,
    })
}

impl Audience for Command {
    fn choose(&mut self, names: Vec<String>) -> Vec<usize> {
        serde_json::from_str(&self.exchange(&json!({ "event": "tests", "names": names }))).unwrap_or_default()
    }

    fn hear(&mut self, event: Event) {
        self.exchange(&match event {
            Event::Suite(name) => json!({ "event": "suite", "name": name }),
            Event::Start(index) => json!({ "event": "start", "index": index }),
            Event::Failure(note) => with_note("failure", note),
            Event::ExpectedFailure(note) => with_note("expected_failure", note),
            Event::Skip(note) => with_note("skip", note),
            Event::End => json!({ "event": "end" }),
            Event::Done => json!({ "event": "done" }),
        });
    }

    /// The command counts the failures, and would take any other status for a fault at exit.
    fn exit_status(&self) -> i32 {
        0
    }
}
