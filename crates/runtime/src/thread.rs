//! What the runtime keeps for each thread, and its clean-up when the thread ends.

use std::cell::Cell;
use std::ffi::c_void;
use std::sync::OnceLock;

use crate::object::memory::SpareMemory;
use crate::object::monitor::HeldMonitors;
use crate::object::pool::Pool;
use crate::object::records::SpareRecords;
use crate::sync::Hook;

/// Runs on each thread when it first keeps anything, such as an autorelease pool.
pub static ON_NEW_THREAD: Hook<fn()> = Hook::new();

/// It lives in zero-filled thread-local storage, so zeroes must be a valid state of every field.
pub(crate) struct Thread {
    pub pool: Pool,
    pub memory: SpareMemory,
    pub records: SpareRecords,
    pub monitors: HeldMonitors,
    /// A bit for each rank of lock that is held. Only debug builds keep it.
    pub held_ranks: Cell<u32>,
    will_clean_up: Cell<bool>,
}

impl Thread {
    /// The reference cannot leave its thread, since the type is not `Sync`.
    #[inline(always)]
    pub fn current() -> &'static Self {
        // SAFETY: the storage has this type's size and alignment, and zeroes are valid.
        unsafe { &*crate::arch::thread_storage() }
    }

    /// A number, never zero, that no other running thread has.
    #[inline(always)]
    pub fn id(&self) -> usize {
        std::ptr::from_ref(self).addr()
    }

    #[inline(always)]
    pub fn will_clean_up(&self) -> bool {
        self.will_clean_up.get()
    }

    /// Called before the thread first keeps anything.
    pub fn clean_up_at_exit(&self) {
        static KEY: OnceLock<libc::pthread_key_t> = OnceLock::new();
        if self.will_clean_up.replace(true) {
            return;
        }
        let key = KEY.get_or_init(|| {
            let mut key = 0;
            // SAFETY: `key` is writable.
            if unsafe { libc::pthread_key_create(&mut key, Some(clean_up)) } != 0 {
                crate::exception::fatal(format_args!("the process has no thread-specific keys left"));
            }
            key
        });
        // SAFETY: the key exists. Any value but null makes its destructor run.
        unsafe { libc::pthread_setspecific(*key, std::ptr::dangling()) };
        ON_NEW_THREAD.get().into_iter().for_each(|hook| hook());
    }
}

extern "C" fn clean_up(_: *mut c_void) {
    let thread = Thread::current();
    crate::exception::terminate_if_thrown(|| thread.pool.drain_and_free());
    thread.memory.free_all();
    thread.records.give_back_all();
    thread.monitors.free();
    // A later destructor may use the runtime again, which asks for another round.
    thread.will_clean_up.set(false);
}
