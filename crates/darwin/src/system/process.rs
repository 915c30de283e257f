//! The program's name, its exit handlers and its random numbers.

use ironstep_runtime::exception::fatal;
use ironstep_runtime::prelude::*;
use std::ffi::{c_char, c_int, c_uint, c_void};

unsafe extern "C" {
    static mut program_invocation_short_name: *const c_char;
    fn __cxa_atexit(handler: unsafe extern "C-unwind" fn(*mut c_void), context: *mut c_void, image: usize) -> c_int;
    safe fn srand(seed: c_uint);
    safe fn srandom(seed: c_uint);
}

#[unsafe(no_mangle)]
extern "C" fn getprogname() -> *const c_char {
    // SAFETY: glibc sets it before any of our code runs.
    unsafe { program_invocation_short_name }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn setprogname(path: *const c_char) {
    // SAFETY: the path ends in a zero. The copy is never freed, since earlier callers may hold a name.
    unsafe {
        let slash = libc::strrchr(path, c_int::from(b'/'));
        program_invocation_short_name = libc::strdup(if slash.is_null() { path } else { slash.add(1) });
    }
}

#[unsafe(no_mangle)]
extern "C-unwind" fn atexit_b(block: &Block<(), ()>) -> c_int {
    unsafe extern "C-unwind" fn run(block: *mut c_void) {
        // SAFETY: the context is the box below, and an exit handler runs once.
        unsafe { Box::from_raw(block.cast::<Id<Block<(), ()>>>()) }.call(());
    }
    // SAFETY: `run` expects this context.
    unsafe { __cxa_atexit(run, Box::into_raw(Box::new(block.copied())).cast(), 0) }
}

// glibc has the arc4random family only from 2.36.

#[unsafe(no_mangle)]
unsafe extern "C" fn arc4random_buf(buffer: *mut c_void, length: usize) {
    let mut filled = 0;
    while filled < length {
        // SAFETY: the caller gives `length` writable bytes.
        match usize::try_from(unsafe { libc::getrandom(buffer.byte_add(filled), length - filled, 0) }) {
            Ok(count) => filled += count,
            Err(_) => {
                let error = std::io::Error::last_os_error();
                if error.kind() != std::io::ErrorKind::Interrupted {
                    fatal(format_args!("arc4random: the kernel gave no random bytes: {error}"));
                }
            }
        }
    }
}

#[unsafe(no_mangle)]
extern "C" fn arc4random() -> u32 {
    let mut number = 0_u32;
    // SAFETY: the number is writable, and any bits will do.
    unsafe { arc4random_buf((&raw mut number).cast(), size_of::<u32>()) };
    number
}

#[unsafe(no_mangle)]
extern "C" fn arc4random_uniform(limit: u32) -> u32 {
    if limit < 2 {
        return 0;
    }
    // Numbers from here up would make the low results likelier.
    let uneven = u32::MAX - u32::MAX % limit;
    loop {
        let number = arc4random();
        if number < uneven {
            return number % limit;
        }
    }
}

#[unsafe(no_mangle)]
extern "C" fn sranddev() {
    srand(arc4random());
}

#[unsafe(no_mangle)]
extern "C" fn srandomdev() {
    srandom(arc4random());
}
