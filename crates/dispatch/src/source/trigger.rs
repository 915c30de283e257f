//! What makes each kind of source fire.

use std::os::fd::RawFd;

use ironstep_runtime::prelude::*;

use super::Source;
use crate::engine::alarms::{self, Alarm};
use crate::engine::poller::{Interest, Watch};
use crate::engine::signals::SignalWatch;
use crate::report::warn;
use crate::{Deadline, Job};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SourceKind {
    Add,
    Or,
    Replace,
    Timer,
    Read(RawFd),
    Write(RawFd),
    Signal(i32),
}

impl SourceKind {
    pub(super) fn merge(self, pending: Option<usize>, value: usize) -> Option<usize> {
        let merged = match self {
            SourceKind::Or => pending.unwrap_or(0) | value,
            SourceKind::Add | SourceKind::Signal(_) => pending.unwrap_or(0).wrapping_add(value),
            _ => value,
        };
        (merged != 0).then_some(merged)
    }
}

/// Timers and descriptors are armed for one event at a time, so a suspended or slow source costs nothing meanwhile.
#[derive(Default)]
pub(super) struct Trigger {
    /// The next beat, and the interval.
    schedule: Option<(Deadline, Option<i64>)>,
    listener: Option<Listener>,
    armed: bool,
}

enum Listener {
    Alarm(Alarm),
    Descriptor(Watch),
    Signal {
        _watch: SignalWatch,
    },
    /// The reason has been reported.
    Failed,
}

impl Drop for Listener {
    fn drop(&mut self) {
        if let Listener::Alarm(alarm) = self {
            alarms::cancel(*alarm);
        }
    }
}

impl Trigger {
    pub fn set_timer(&mut self, start: Deadline, interval: Option<i64>) {
        let start = if start <= Deadline::PASSED { Deadline::now() } else { start };
        *self = Trigger { schedule: (start != Deadline::NEVER).then_some((start, interval)), ..Trigger::default() };
    }

    /// Listens for the next event, or returns one that is there already.
    pub fn arm(&mut self, source: &Source) -> Option<usize> {
        if std::mem::replace(&mut self.armed, true) {
            return None;
        }
        match source.kind() {
            SourceKind::Add | SourceKind::Or | SourceKind::Replace => None,
            SourceKind::Timer => {
                let (due, _) = self.schedule?;
                let ring = weakly(source, move |source, ()| source.ring(due));
                self.listener = Some(Listener::Alarm(alarms::set(due, Job::new(move || ring(())))));
                None
            }
            SourceKind::Read(descriptor) => self.arm_descriptor(source, descriptor, Interest::Read),
            SourceKind::Write(descriptor) => self.arm_descriptor(source, descriptor, Interest::Write),
            SourceKind::Signal(signal) => {
                self.listener.get_or_insert_with(|| match SignalWatch::new(signal, weakly(source, Source::record)) {
                    Ok(_watch) => Listener::Signal { _watch },
                    Err(error) => failed(format_args!("signal {signal}: {error}")),
                });
                None
            }
        }
    }

    fn arm_descriptor(&mut self, source: &Source, descriptor: RawFd, interest: Interest) -> Option<usize> {
        if self.listener.is_none() && regular_file_size(descriptor).is_some() {
            return Some(1);
        }
        let listener = self.listener.get_or_insert_with(|| {
            let ready = weakly(source, Source::record);
            Watch::new(descriptor, interest, move || ready(1))
                .map_or_else(|error| failed(format_args!("descriptor {descriptor}: {error}")), Listener::Descriptor)
        });
        let Listener::Descriptor(watch) = listener else { return None };
        match watch.arm() {
            Ok(()) => None,
            Err(error) if error.raw_os_error() == Some(libc::EPERM) => Some(1),
            Err(error) => {
                *listener = failed(format_args!("descriptor {descriptor}: {error}"));
                None
            }
        }
    }

    /// Ends the present event, and gives the data for its handler.
    pub fn consume(&mut self, kind: SourceKind, merged: usize) -> usize {
        self.armed = false;
        match (kind, self.schedule.take()) {
            (SourceKind::Timer, Some((due, Some(interval)))) => {
                let (next, beats) = due.next_beat(interval, Deadline::now());
                self.schedule = Some((next, Some(interval)));
                beats as usize
            }
            (SourceKind::Read(descriptor), _) => bytes_to_read(descriptor),
            (SourceKind::Write(_), _) => libc::PIPE_BUF,
            _ => merged,
        }
    }
}

impl Source {
    /// An alarm that was already ringing when the timer was set again is ignored.
    fn ring(&self, due: Deadline) {
        let mut state = self.state();
        if state.trigger.schedule.is_some_and(|(current, _)| current == due) {
            state.pending = Some(1);
            self.advance(state);
        }
    }
}

/// A callback that does not keep its source alive.
fn weakly<A, F>(source: &Source, action: F) -> impl Fn(A) + Send + Sync + use<A, F>
where
    F: Fn(&Source, A) + Send + Sync,
{
    let source = AnyThread(Weak::new(source));
    move |argument| {
        let source = &source;
        if let Some(source) = source.0.load() {
            action(&source, argument);
        }
    }
}

fn failed(what: std::fmt::Arguments) -> Listener {
    warn(format_args!("a dispatch source will never fire, because it cannot watch {what}"));
    Listener::Failed
}

fn regular_file_size(descriptor: RawFd) -> Option<i64> {
    // SAFETY: all zeros is a valid `stat`, and it is writable.
    unsafe {
        let mut status: libc::stat = std::mem::zeroed();
        let is_regular =
            libc::fstat(descriptor, &raw mut status) == 0 && status.st_mode & libc::S_IFMT == libc::S_IFREG;
        is_regular.then_some(status.st_size)
    }
}

/// Zero means the end of the input.
fn bytes_to_read(descriptor: RawFd) -> usize {
    if let Some(size) = regular_file_size(descriptor) {
        // SAFETY: the call only reads the offset.
        return (size - unsafe { libc::lseek(descriptor, 0, libc::SEEK_CUR) }).max(0) as usize;
    }
    let mut count: libc::c_int = 0;
    // SAFETY: FIONREAD writes one int.
    let known = unsafe { libc::ioctl(descriptor, libc::FIONREAD, &raw mut count) } == 0;
    // A listening socket, for one, has no count but does have something to take.
    if known { count as usize } else { 1 }
}
