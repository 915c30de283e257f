//! Which `NSThread` stands for the calling thread. Threads that others started get one when they first ask.

use std::cell::Cell;
use std::ffi::c_void;
use std::mem::ManuallyDrop;
use std::sync::OnceLock;

use ironstep_dispatch::engine::thread;
use ironstep_dispatch::report::misuse;
use ironstep_dispatch::{Shared, ThreadSafe};
use ironstep_dynamic::notifications::NSNotificationCenter;
use ironstep_runtime::prelude::*;

use super::{NSThread, NSThreadData, Phase};

thread_local! {
    /// Owns the object until `finish`. It has no destructor, so it can be used at any point of a thread's exit.
    static OWNER: Cell<Option<ManuallyDrop<Shared<NSThread>>>> = const { Cell::new(None) };
    static CURRENT: Cell<*const NSThread> = const { Cell::new(std::ptr::null()) };
}

impl NSThread {
    pub fn main() -> &'static NSThread {
        static MAIN: OnceLock<Shared<NSThread>> = OnceLock::new();
        MAIN.get_or_init(|| running(true))
    }

    #[inline]
    pub fn with_current<R>(use_thread: impl FnOnce(&NSThread) -> R) -> R {
        if CURRENT.get().is_null() {
            adopt_foreign();
        }
        // SAFETY: `OWNER` keeps the object until `finish`, which runs only at the base of the thread's stack.
        use_thread(unsafe { &*CURRENT.get() })
    }

    pub fn is_current(&self) -> bool {
        if self.data().is_main { thread::is_main() } else { std::ptr::eq(CURRENT.get(), self) }
    }
}

fn running(is_main: bool) -> Shared<NSThread> {
    let thread = NSThread::create(NSThreadData { is_main, ..NSThreadData::default() });
    thread.state().phase = Phase::Executing;
    thread.into()
}

pub fn adopt(thread: Shared<NSThread>) {
    CURRENT.set(&raw const *thread);
    OWNER.set(Some(ManuallyDrop::new(thread)));
}

#[cold]
fn adopt_foreign() {
    if thread::is_main() {
        return adopt(NSThread::main().share());
    }
    adopt(running(false));
    NSNotificationCenter::shared().enroll_thread();
    // A key's destructor, unlike a `thread_local!`'s, does not run when the thread calls `exit`.
    extern "C" fn at_thread_exit(_: *mut c_void) {
        finish();
    }
    static KEY: OnceLock<libc::pthread_key_t> = OnceLock::new();
    let key = KEY.get_or_init(|| {
        let mut key = 0;
        // SAFETY: the key is writable.
        if unsafe { libc::pthread_key_create(&raw mut key, Some(at_thread_exit)) } != 0 {
            misuse(format_args!("the process has no thread-specific key left for NSThread"));
        }
        key
    });
    // SAFETY: the key is valid, and the value only has to differ from NULL.
    unsafe { libc::pthread_setspecific(*key, CURRENT.get().cast()) };
}

/// Ends the calling thread's life as an `NSThread`.
pub fn finish() {
    if let Some(thread) = OWNER.take().map(ManuallyDrop::into_inner) {
        thread.wind_up();
        CURRENT.set(std::ptr::null());
        autoreleasepool(|| drop(thread));
    }
}
