//! One process of the test program, and the protocol with the `XCTestMain` inside it.
//!
//! The process gets a socket, named by `IRONSTEP_TEST_FD`. It sends each [`Event`] as a line of JSON, then waits
//! for a line in reply, so that what the tests print stays in order with what the command prints.

use anyhow::{Context, Result};
use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::io::{FdFlags, fcntl_setfd, ioctl_fionread};
use rustix::process::{Pid, Signal, kill_process};
use serde::Deserialize;
use std::fs::File;
use std::io::{Read, Write};
use std::os::fd::{AsRawFd, OwnedFd};
use std::os::unix::net::UnixStream;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};

/// A child of the tests may keep the pipes open, so the end of the process is looked for this often.
const TICK: Timespec = Timespec { tv_sec: 0, tv_nsec: 20_000_000 };
/// How long a hung process gets to print its backtrace.
const GRACE: Duration = Duration::from_secs(10);

#[derive(Deserialize)]
#[serde(tag = "event", rename_all = "snake_case")]
pub enum Event {
    /// Every `Class/testName`, in running order. The reply is a JSON array of the indexes to run.
    Tests {
        names: Vec<String>,
    },
    /// Sent before a class's `+setUp`.
    Suite {
        name: String,
    },
    Start {
        index: usize,
    },
    Failure(Issue),
    ExpectedFailure(Issue),
    Skip(Issue),
    End,
    Done,
}

#[derive(Clone, Default, Deserialize)]
#[serde(default)]
pub struct Issue {
    pub message: String,
    pub file: Option<String>,
    pub line: Option<u64>,
    /// An exception or a crash, not a failed assertion.
    pub unexpected: bool,
    /// Hints and a backtrace.
    pub detail: Option<String>,
}

pub enum Happening {
    Event(Event),
    Output(Stream, Vec<u8>),
    Exit { status: ExitStatus, timed_out: bool },
}

#[derive(Clone, Copy)]
pub enum Stream {
    Out,
    Error,
}

pub struct Runner {
    child: Child,
    /// Standard output, standard error and the socket, each until it is closed.
    channels: [Option<File>; 3],
    unread: Vec<u8>,
    timeout: Duration,
    clock: Instant,
    timed_out: bool,
}

impl Runner {
    pub fn start(command: &mut Command, timeout: Duration) -> Result<Runner> {
        let (ours, theirs) = UnixStream::pair()?;
        fcntl_setfd(&theirs, FdFlags::empty())?;
        command.env(ironstep_switches::TEST_FD.name, theirs.as_raw_fd().to_string());
        command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn().context("cannot start the tests")?;
        let channels: [Option<OwnedFd>; 3] =
            [child.stdout.take().map(Into::into), child.stderr.take().map(Into::into), Some(ours.into())];
        let channels = channels.map(|channel| channel.map(File::from));
        Ok(Runner { child, channels, unread: Vec::new(), timeout, clock: Instant::now(), timed_out: false })
    }

    /// Gives the process its whole timeout again.
    pub fn restart_clock(&mut self) {
        if !self.timed_out {
            self.clock = Instant::now();
        }
    }

    /// Lets the process go on after an event. If it has died, `wait` will say so.
    pub fn reply(&mut self, line: &str) {
        if let Some(socket) = &mut self.channels[2] {
            let _ = socket.write_all(format!("{line}\n").as_bytes());
        }
    }

    /// Waits briefly, and returns what has happened, in order.
    pub fn wait(&mut self) -> Result<Vec<Happening>> {
        let status = self.child.try_wait()?;
        if status.is_none() {
            self.enforce_timeout()?;
            self.wait_for_input()?;
        }
        // The socket is read first: all that was printed before an event is by then in the pipes.
        let received = self.take_waiting(2)?;
        self.unread.extend(received);
        let mut happenings = vec![
            Happening::Output(Stream::Out, self.take_waiting(0)?),
            Happening::Output(Stream::Error, self.take_waiting(1)?),
        ];
        while let Some(end) = self.unread.iter().position(|&byte| byte == b'\n') {
            let line: Vec<u8> = self.unread.drain(..=end).collect();
            let line = String::from_utf8_lossy(&line);
            let event = serde_json::from_str(&line).with_context(|| format!("the tests sent `{}`", line.trim_end()))?;
            happenings.push(Happening::Event(event));
        }
        happenings.extend(status.map(|status| Happening::Exit { status, timed_out: self.timed_out }));
        Ok(happenings)
    }

    fn enforce_timeout(&mut self) -> Result<()> {
        if self.timed_out && self.clock.elapsed() > GRACE {
            self.child.kill()?;
        } else if !self.timed_out && !self.timeout.is_zero() && self.clock.elapsed() > self.timeout {
            kill_process(Pid::from_child(&self.child), Signal::QUIT)?;
            (self.timed_out, self.clock) = (true, Instant::now());
        }
        Ok(())
    }

    fn wait_for_input(&mut self) -> Result<()> {
        let mut open: Vec<_> = self.channels.iter().flatten().map(|file| PollFd::new(file, PollFlags::IN)).collect();
        let tick = if open.is_empty() { Timespec { tv_sec: 0, tv_nsec: 1_000_000 } } else { TICK };
        rustix::io::retry_on_intr(|| poll(&mut open, Some(&tick)))?;
        let is_ready: Vec<bool> = open.iter().map(|channel| !channel.revents().is_empty()).collect();
        for (channel, is_ready) in self.channels.iter_mut().filter(|channel| channel.is_some()).zip(is_ready) {
            // Ready with nothing to read means closed.
            channel.take_if(|file| is_ready && ioctl_fionread(&*file).unwrap_or(0) == 0);
        }
        Ok(())
    }

    fn take_waiting(&mut self, channel: usize) -> Result<Vec<u8>> {
        let Some(file) = &mut self.channels[channel] else { return Ok(Vec::new()) };
        let mut bytes = vec![0; ioctl_fionread(&*file)? as usize];
        file.read_exact(&mut bytes)?;
        Ok(bytes)
    }
}

impl Drop for Runner {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
