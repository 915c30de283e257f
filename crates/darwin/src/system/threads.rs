//! Darwin's `pthread_*_np` functions.

use super::clocks::{clock_gettime_nsec_np, timespec};
use ironstep_runtime::thread::stack_bounds_of;
use libc::pthread_t;
use std::ffi::{c_char, c_int, c_void};
use std::mem::MaybeUninit;

#[unsafe(no_mangle)]
extern "C" fn pthread_main_np() -> c_int {
    // SAFETY: neither call has preconditions.
    c_int::from(unsafe { libc::gettid() == libc::getpid() })
}

#[unsafe(no_mangle)]
extern "C" fn pthread_yield_np() {
    std::thread::yield_now();
}

#[unsafe(no_mangle)]
unsafe extern "C" fn pthread_get_stackaddr_np(thread: pthread_t) -> *mut c_void {
    // SAFETY: the caller names a live thread.
    unsafe { stack_bounds_of(thread) }.end as *mut c_void
}

#[unsafe(no_mangle)]
unsafe extern "C" fn pthread_get_stacksize_np(thread: pthread_t) -> usize {
    // SAFETY: the caller names a live thread.
    unsafe { stack_bounds_of(thread) }.len()
}

#[unsafe(no_mangle)]
unsafe extern "C" fn pthread_mach_thread_np(thread: pthread_t) -> u32 {
    let mut clock = 0;
    // SAFETY: the caller names a thread that has not been joined, and `clock` is writable.
    let error = unsafe { libc::pthread_getcpuclockid(thread, &raw mut clock) };
    // Linux's number for a thread's CPU clock is the complement of the thread's, above three flag bits.
    if error == 0 { !(clock >> 3) as u32 } else { 0 }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn pthread_threadid_np(thread: pthread_t, identifier: Option<&mut MaybeUninit<u64>>) -> c_int {
    let Some(identifier) = identifier else { return libc::EINVAL };
    // SAFETY: the caller names a thread that has not been joined, or none.
    let number = unsafe { pthread_mach_thread_np(if thread == 0 { libc::pthread_self() } else { thread }) };
    identifier.write(number.into());
    if number == 0 { libc::ESRCH } else { 0 }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn ironstep_name_current_thread(name: *const c_char) -> c_int {
    // SAFETY: the name ends in a zero. Unlike glibc's function, this call shortens a long name.
    if unsafe { libc::prctl(libc::PR_SET_NAME, name) } == 0 { 0 } else { libc::EINVAL }
}

// A wait is a point of cancellation, which unwinds.
unsafe extern "C-unwind" {
    fn pthread_cond_clockwait(
        condition: *mut libc::pthread_cond_t,
        mutex: *mut libc::pthread_mutex_t,
        clock: libc::clockid_t,
        deadline: &libc::timespec,
    ) -> c_int;
}

#[unsafe(no_mangle)]
unsafe extern "C-unwind" fn pthread_cond_timedwait_relative_np(
    condition: *mut libc::pthread_cond_t,
    mutex: *mut libc::pthread_mutex_t,
    delay: &libc::timespec,
) -> c_int {
    let (Ok(seconds), Ok(nanoseconds)) = (u64::try_from(delay.tv_sec), u64::try_from(delay.tv_nsec)) else {
        return libc::EINVAL;
    };
    let delay = seconds.saturating_mul(1_000_000_000).saturating_add(nanoseconds);
    let deadline = timespec(clock_gettime_nsec_np(libc::CLOCK_MONOTONIC).saturating_add(delay));
    // SAFETY: the caller holds the mutex, as for any wait.
    unsafe { pthread_cond_clockwait(condition, mutex, libc::CLOCK_MONOTONIC, &deadline) }
}
