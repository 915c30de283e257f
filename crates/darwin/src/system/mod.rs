//! The functions of Darwin's C library that glibc lacks.
//!
//! Each is as unsafe as its C declaration: the caller vouches for every pointer.

mod clocks;
mod locks;
mod memory;
mod process;
mod sorting;
mod strings;
mod threads;

use std::ffi::c_int;

fn set_errno(code: c_int) {
    // SAFETY: the location is the calling thread's own.
    unsafe { *libc::__errno_location() = code };
}
