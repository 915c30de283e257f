//! Where the main queue meets the main thread.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};

use ironstep_runtime::prelude::*;
use ironstep_runtime::sync::lock;

use super::{Queue, frames};
use crate::engine::futex::Bell;
use crate::engine::thread;
use crate::report::misuse;
use crate::{Deadline, Job};

/// What the main thread sleeps on, in its run loop or in `dispatch_main`. It rings when the main queue gets work.
pub static BELL: Bell = Bell::new();

/// The gate grants one drain at a time, so the main queue is never re-entered from a nested run loop.
static DRAIN: Mutex<Option<Job>> = Mutex::new(None);
static HAS_WORK: AtomicBool = AtomicBool::new(false);

pub(super) fn post(drain: Job) {
    *lock(&DRAIN) = Some(drain);
    HAS_WORK.store(true, SeqCst);
    BELL.ring();
}

pub fn has_work() -> bool {
    HAS_WORK.load(SeqCst)
}

/// Whether the calling code is a job of the main queue, so that no other can start.
pub fn is_draining() -> bool {
    frames::access_to(Queue::main()).is_some()
}

/// Runs the jobs that the main queue holds now, and says whether it had any. Off the main thread it does nothing.
pub fn drain() -> bool {
    if !has_work() || !thread::is_main() {
        return false;
    }
    HAS_WORK.store(false, SeqCst);
    let drain = lock(&DRAIN).take();
    drain.map(|drain| autoreleasepool(|| drain.run())).is_some()
}

/// `dispatch_main`.
pub fn serve_for_ever() -> ! {
    if !thread::is_main() {
        misuse(format_args!("dispatch_main must be called on the main thread"));
    }
    if is_draining() {
        misuse(format_args!("dispatch_main was called from a block on the main queue, which would never end"));
    }
    loop {
        if !drain() {
            BELL.wait(Deadline::NEVER);
        }
    }
}
