//! Starting and naming threads.
//!
//! `std::thread` wraps a thread in a catch-all, which turns an Objective-C exception into Rust's abort. A bare
//! pthread has no handler at all, so the runtime reports the exception as uncaught, with its stack intact.

use std::cell::Cell;
use std::ffi::{CStr, c_void};
use std::io;
use std::mem::MaybeUninit;

use super::job::Job;

unsafe extern "C" {
    // libc's declaration takes a start routine that cannot unwind.
    fn pthread_create(
        thread: *mut libc::pthread_t,
        attributes: *const libc::pthread_attr_t,
        start: extern "C-unwind" fn(*mut c_void) -> *mut c_void,
        argument: *mut c_void,
    ) -> libc::c_int;
}

/// Starts a detached thread. Without a stack size it gets the system's.
pub fn spawn(stack_size: Option<usize>, body: impl FnOnce() + Send + 'static) -> io::Result<()> {
    extern "C-unwind" fn start(job: *mut c_void) -> *mut c_void {
        // SAFETY: `spawn` gave this box away.
        let job = *unsafe { Box::from_raw(job.cast::<Job>()) };
        job.run();
        std::ptr::null_mut()
    }
    let job = Box::into_raw(Box::new(Job::new(body)));
    let (mut attributes, mut thread) = (MaybeUninit::uninit(), 0);
    let attributes = attributes.as_mut_ptr();
    // SAFETY: the attributes are initialised before use, and the box is taken back only if no thread has it.
    unsafe {
        libc::pthread_attr_init(attributes);
        libc::pthread_attr_setdetachstate(attributes, libc::PTHREAD_CREATE_DETACHED);
        if let Some(size) = stack_size {
            libc::pthread_attr_setstacksize(attributes, size);
        }
        let error = pthread_create(&raw mut thread, attributes, start, job.cast());
        libc::pthread_attr_destroy(attributes);
        if error != 0 {
            drop(Box::from_raw(job));
            return Err(io::Error::from_raw_os_error(error));
        }
    }
    Ok(())
}

/// Starts one of the library's own threads, without which work would wait for ever.
pub(crate) fn spawn_service(name: &'static CStr, body: impl FnOnce() + Send + 'static) {
    let started = spawn(None, move || {
        set_name(name);
        body();
    });
    if let Err(error) = started {
        crate::report::misuse(format_args!("the thread {name:?} could not be started: {error}"));
    }
}

/// Names the calling thread for debuggers. The kernel keeps 15 bytes.
pub fn set_name(name: &CStr) {
    // SAFETY: the name is a C string.
    unsafe { libc::prctl(libc::PR_SET_NAME, name.as_ptr()) };
}

/// The kernel's number for the calling thread, which is never zero.
#[inline]
pub fn id() -> u32 {
    thread_local!(static ID: Cell<u32> = const { Cell::new(0) });
    if ID.get() == 0 {
        // SAFETY: the call has no preconditions.
        ID.set(unsafe { libc::gettid() }.cast_unsigned());
    }
    ID.get()
}

#[inline]
pub fn is_main() -> bool {
    thread_local!(static IS_MAIN: Cell<Option<bool>> = const { Cell::new(None) });
    IS_MAIN.get().unwrap_or_else(|| {
        let answer = id() == std::process::id();
        IS_MAIN.set(Some(answer));
        answer
    })
}
