//! The `CFRunLoop` functions, and the contexts that their callbacks carry.

use std::ffi::c_void;

use ironstep_core::collections::NSArray;
use ironstep_core::string_constant;
use ironstep_core::text::NSString;
use ironstep_dispatch::{Deadline, Job};
use ironstep_runtime::prelude::*;

use super::{Mode, Modes, NSRunLoop, Outcome, Timing};
use crate::action::{WorkBlock, escaping};
use crate::clock::reference_seconds;

string_constant!(kCFRunLoopDefaultMode = "kCFRunLoopDefaultMode");
string_constant!(kCFRunLoopCommonModes = "kCFRunLoopCommonModes");

/// The fields that the contexts of timers, observers and sources start with.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct CallbackContext {
    pub version: isize,
    info: *mut c_void,
    retain: Option<unsafe extern "C-unwind" fn(*mut c_void) -> *mut c_void>,
    release: Option<unsafe extern "C-unwind" fn(*mut c_void)>,
    copy_description: *const c_void,
}

/// A context's `info`, retained through the context's own callbacks.
pub struct Info(Option<CallbackContext>);

impl Info {
    /// # Safety
    /// `context` is NULL or a context whose callbacks accept its `info`.
    pub unsafe fn new(context: *const CallbackContext) -> Info {
        // SAFETY: the caller's promise.
        unsafe {
            let retained =
                |context: &CallbackContext| context.retain.map_or(context.info, |retain| retain(context.info));
            Info(context.as_ref().map(|context| CallbackContext { info: retained(context), ..*context }))
        }
    }

    pub fn pointer(&self) -> *mut c_void {
        self.0.map_or(std::ptr::null_mut(), |context| context.info)
    }
}

impl Drop for Info {
    fn drop(&mut self) {
        if let Some(release) = self.0.and_then(|context| context.release) {
            // SAFETY: the promise made to `new`.
            unsafe { release(self.pointer()) };
        }
    }
}

#[export("CFRunLoopGetCurrent")]
fn current() -> *const NSRunLoop {
    // The thread keeps its loop alive.
    &raw const *NSRunLoop::current()
}

#[export("CFRunLoopGetMain")]
fn main_loop() -> &'static NSRunLoop {
    NSRunLoop::main()
}

#[export("CFRunLoopCopyCurrentMode", retained)]
fn copy_current_mode(run_loop: &NSRunLoop) -> Option<Id<NSString>> {
    run_loop.mode().map(|mode| mode.name().retain())
}

#[export("CFRunLoopAddCommonMode")]
fn add_common_mode(run_loop: &NSRunLoop, mode: &NSString) {
    run_loop.add_common_mode(Mode::of(mode));
}

#[export("CFRunLoopGetNextTimerFireDate")]
fn next_fire_date(run_loop: &NSRunLoop, mode: &NSString) -> f64 {
    run_loop.next_deadline(Mode::of(mode)).map_or(0.0, reference_seconds)
}

#[export("CFRunLoopRun")]
fn run() {
    while !matches!(NSRunLoop::run_in(Mode::DEFAULT, Deadline::NEVER, false), Outcome::Stopped | Outcome::Finished) {}
}

#[export("CFRunLoopRunInMode")]
fn run_in_mode(mode: &NSString, seconds: f64, return_after_source: bool) -> i32 {
    NSRunLoop::run_in(Mode::of(mode), Deadline::after_seconds(seconds), return_after_source) as i32
}

#[export("CFRunLoopIsWaiting")]
fn is_waiting(run_loop: &NSRunLoop) -> bool {
    run_loop.state().waiting
}

#[export("CFRunLoopWakeUp")]
fn wake_up(run_loop: &NSRunLoop) {
    run_loop.wake();
}

#[export("CFRunLoopStop")]
fn stop(run_loop: &NSRunLoop) {
    run_loop.stop();
}

#[export("CFRunLoopPerformBlock")]
fn perform_block(run_loop: &NSRunLoop, modes: &Object, block: &WorkBlock) -> Result<()> {
    let modes = match (modes.downcast::<NSString>(), modes.downcast::<NSArray>()) {
        (Some(name), _) => Modes::from_slice(&[Mode::of(name)]),
        (_, Some(names)) => Mode::list(Some(names), Mode::DEFAULT)?,
        _ => return Err(Exception::invalid_argument("CFRunLoopPerformBlock needs a mode or an array of modes")),
    };
    run_loop.add_errand(&modes, Timing::Soon, Job::new(escaping(block)));
    Ok(())
}
