//! Mach's clocks, whose unit here is the nanosecond.

use std::ffi::c_int;

const NANOSECONDS: u64 = 1_000_000_000;
const KERN_SUCCESS: c_int = 0;
const KERN_INVALID_ARGUMENT: c_int = 4;
const KERN_ABORTED: c_int = 14;

#[unsafe(no_mangle)]
pub(super) extern "C" fn clock_gettime_nsec_np(clock: libc::clockid_t) -> u64 {
    let mut time = libc::timespec { tv_sec: 0, tv_nsec: 0 };
    // SAFETY: `time` is writable. A failure leaves it at zero, which is this function's error value.
    unsafe { libc::clock_gettime(clock, &raw mut time) };
    time.tv_sec as u64 * NANOSECONDS + time.tv_nsec as u64
}

pub(super) fn timespec(nanoseconds: u64) -> libc::timespec {
    libc::timespec { tv_sec: (nanoseconds / NANOSECONDS) as i64, tv_nsec: (nanoseconds % NANOSECONDS) as i64 }
}

#[unsafe(no_mangle)]
extern "C" fn mach_absolute_time() -> u64 {
    clock_gettime_nsec_np(libc::CLOCK_MONOTONIC)
}

#[unsafe(no_mangle)]
extern "C" fn mach_approximate_time() -> u64 {
    clock_gettime_nsec_np(libc::CLOCK_MONOTONIC_COARSE)
}

#[unsafe(no_mangle)]
extern "C" fn mach_continuous_time() -> u64 {
    clock_gettime_nsec_np(libc::CLOCK_BOOTTIME)
}

#[unsafe(no_mangle)]
extern "C" fn mach_timebase_info(ratio: Option<&mut [u32; 2]>) -> c_int {
    let Some(ratio) = ratio else { return KERN_INVALID_ARGUMENT };
    *ratio = [1, 1];
    KERN_SUCCESS
}

#[unsafe(no_mangle)]
extern "C" fn mach_wait_until(deadline: u64) -> c_int {
    let deadline = timespec(deadline);
    // SAFETY: the deadline is readable, and an absolute wait reports no remainder.
    let error = unsafe {
        libc::clock_nanosleep(libc::CLOCK_MONOTONIC, libc::TIMER_ABSTIME, &raw const deadline, std::ptr::null_mut())
    };
    if error == 0 { KERN_SUCCESS } else { KERN_ABORTED }
}
