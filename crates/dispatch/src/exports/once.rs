//! `dispatch_once`. A predicate holds zero, then the id of the thread that runs the work, then `DONE`.

use std::ffi::c_void;
use std::sync::atomic::{AtomicIsize, Ordering::SeqCst};

use ironstep_runtime::exception::Finally;
use ironstep_runtime::prelude::*;

use super::{WorkBlock, borrowed, bound};
use crate::Deadline;
use crate::engine::futex::Announcer;
use crate::engine::thread;
use crate::report::misuse;

/// The header tests for this value inline.
const DONE: isize = !0;
/// The kernel's bound on thread ids.
const HIGHEST_THREAD_ID: isize = 1 << 22;

static ANY_FINISHED: Announcer = Announcer::new();

fn run_once(predicate: *mut isize, work: impl FnOnce()) {
    // SAFETY: the caller passes a `dispatch_once_t`, which is only ever used atomically.
    let predicate = unsafe { AtomicIsize::from_ptr(predicate) };
    let me = thread::id() as isize;
    while let Err(holder) = predicate.compare_exchange(0, me, SeqCst, SeqCst) {
        match holder {
            DONE => return,
            _ if holder == me => misuse(format_args!("deadlock: dispatch_once was called again from its own block")),
            1..=HIGHEST_THREAD_ID => _ = ANY_FINISHED.wait_until(Deadline::NEVER, || predicate.load(SeqCst) != holder),
            _ => misuse(format_args!("dispatch_once was given a predicate that did not start as zero")),
        }
    }
    // After an exception the next caller tries again.
    let outcome = std::cell::Cell::new(0);
    let _publish = Finally(|| {
        predicate.store(outcome.get(), SeqCst);
        ANY_FINISHED.announce_to_all();
    });
    work();
    outcome.set(DONE);
}

#[export("dispatch_once")]
fn once(predicate: *mut isize, block: &WorkBlock) {
    run_once(predicate, borrowed(block));
}

#[export("dispatch_once_f")]
fn once_f(predicate: *mut isize, context: *mut c_void, work: *const c_void) {
    run_once(predicate, bound(context, work));
}
