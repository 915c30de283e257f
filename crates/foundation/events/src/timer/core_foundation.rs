//! `CFRunLoopTimerRef`, which is an `NSTimer`.

use std::ffi::c_void;

use ironstep_core::text::NSString;
use ironstep_runtime::prelude::*;

use super::{Callout, NSTimer, NSTimerData, TimerBlock};
use crate::run_loop::{CallbackContext, Info};
use crate::{Mode, NSRunLoop};

#[export("CFRunLoopTimerCreateWithHandler", retained)]
fn create_with_handler(
    _allocator: *const c_void,
    date: f64,
    interval: f64,
    _flags: usize,
    _order: isize,
    handler: &TimerBlock,
) -> Id<NSTimer> {
    let timer = NSTimer::create(NSTimerData::default());
    timer.set_up(date, (interval > 0.0).then_some(interval), Callout::Block, handler.copied().into_object());
    timer
}

#[export("CFRunLoopTimerCreate", retained)]
fn create(
    allocator: *const c_void,
    date: f64,
    interval: f64,
    flags: usize,
    order: isize,
    callout: *const c_void,
    context: *const c_void,
) -> Id<NSTimer> {
    type Function = unsafe extern "C-unwind" fn(&NSTimer, *mut c_void);
    // SAFETY: the header declares the parameters with these types.
    let (callout, info) = unsafe {
        (std::mem::transmute::<*const c_void, Option<Function>>(callout), Info::new(context.cast::<CallbackContext>()))
    };
    let handler: Id<TimerBlock> = Block::new(move |timer: Id<NSTimer>| {
        if let Some(callout) = callout {
            // SAFETY: the C caller vouches for its function and context.
            unsafe { callout(&timer, info.pointer()) };
        }
    });
    create_with_handler(allocator, date, interval, flags, order, &handler)
}

#[export("CFRunLoopTimerGetNextFireDate")]
fn next_fire_date(timer: &NSTimer) -> f64 {
    timer.date()
}

#[export("CFRunLoopTimerSetNextFireDate")]
fn set_next_fire_date(timer: &NSTimer, date: f64) {
    timer.move_to_date(date);
}

#[export("CFRunLoopTimerGetInterval")]
fn interval(timer: &NSTimer) -> f64 {
    timer.time_interval()
}

#[export("CFRunLoopTimerDoesRepeat")]
fn repeats(timer: &NSTimer) -> bool {
    timer.time_interval() > 0.0
}

#[export("CFRunLoopTimerGetTolerance")]
fn tolerance(timer: &NSTimer) -> f64 {
    timer.tolerance()
}

#[export("CFRunLoopTimerSetTolerance")]
fn set_tolerance(timer: &NSTimer, tolerance: f64) {
    timer.set_tolerance(tolerance);
}

#[export("CFRunLoopTimerInvalidate")]
fn invalidate(timer: &NSTimer) {
    timer.invalidate();
}

#[export("CFRunLoopTimerIsValid")]
fn is_valid(timer: &NSTimer) -> bool {
    timer.is_valid()
}

#[export("CFRunLoopAddTimer")]
fn add(run_loop: &NSRunLoop, timer: &NSTimer, mode: &NSString) {
    timer.add_to(run_loop, Mode::of(mode));
}

#[export("CFRunLoopRemoveTimer")]
fn remove(run_loop: &NSRunLoop, timer: &NSTimer, mode: &NSString) {
    timer.remove_from(run_loop, Mode::of(mode));
}

#[export("CFRunLoopContainsTimer")]
fn contains(run_loop: &NSRunLoop, timer: &NSTimer, mode: &NSString) -> bool {
    timer.is_in(run_loop, Mode::of(mode))
}
