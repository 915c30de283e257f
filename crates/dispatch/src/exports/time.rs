//! `dispatch_time_t`: monotonic nanoseconds, or negated nanoseconds since 1970 for the wall clock.

use ironstep_runtime::prelude::*;

use crate::Deadline;
use crate::engine::time::{nanos_from_timespec, wall_nanos_now};

const NOW: u64 = 0;
const FOREVER: u64 = !0;
const WALL_NOW: u64 = !1;

pub fn deadline(when: u64) -> Deadline {
    match when {
        NOW | WALL_NOW => Deadline::PASSED,
        FOREVER => Deadline::NEVER,
        _ if when.cast_signed() < 0 => Deadline::at_wall_nanos(when.cast_signed().saturating_neg()),
        _ => Deadline(when.cast_signed()),
    }
}

fn wall_time(nanos: i64, delta: i64) -> u64 {
    // The two smallest values would read as the constants above.
    match nanos.saturating_add(delta).max(3) {
        i64::MAX => FOREVER,
        sum => sum.wrapping_neg().cast_unsigned(),
    }
}

#[export("dispatch_time")]
fn time(when: u64, delta: i64) -> u64 {
    let base = match when {
        FOREVER => return FOREVER,
        WALL_NOW => return wall_time(wall_nanos_now(), delta),
        _ if when.cast_signed() < 0 => return wall_time(when.cast_signed().saturating_neg(), delta),
        NOW => Deadline::now(),
        _ => Deadline(when.cast_signed()),
    };
    match base.plus(delta) {
        Deadline::NEVER => FOREVER,
        Deadline(nanos) => nanos.max(1).cast_unsigned(),
    }
}

#[export("dispatch_walltime")]
fn walltime(when: *const std::ffi::c_void, delta: i64) -> u64 {
    // SAFETY: the caller passes a timespec or NULL.
    let when = unsafe { when.cast::<libc::timespec>().as_ref() };
    wall_time(when.map_or_else(wall_nanos_now, nanos_from_timespec), delta)
}
