//! What the runtime keeps for each thread, and its clean-up when the thread ends.

use crate::sync::lock;
use std::any::Any;
use std::cell::Cell;
use std::ffi::c_void;
use std::marker::PhantomData;
use std::ptr::NonNull;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, OnceLock};

use crate::object::monitor::HeldMonitors;
use crate::object::pool::Pool;
use crate::object::records::SpareRecords;
use crate::object::spare::SpareMemory;
pub use crate::stack_bounds::{stack_bounds, stack_bounds_of};
use crate::sync::Hook;

/// Runs on each thread when it first keeps anything, such as an autorelease pool.
pub static ON_NEW_THREAD: Hook<fn()> = Hook::new();

/// More than there are `PerThread` statics. Each cache of key-value coding and observing has two.
const MAX_VALUES: usize = 32;

/// It lives in zero-filled thread-local storage, so zeroes must be a valid state of every field.
pub(crate) struct Thread {
    pub pool: Pool,
    pub memory: SpareMemory,
    pub records: SpareRecords,
    pub monitors: HeldMonitors,
    /// A bit for each rank of lock that is held. Only debug builds keep it.
    pub held_ranks: Cell<u32>,
    will_clean_up: Cell<bool>,
    /// By the index of a [`PerThread`], which is never zero.
    values: [Cell<Option<NonNull<dyn Any>>>; MAX_VALUES],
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
        self.memory.open();
        ON_NEW_THREAD.get().into_iter().for_each(|hook| hook());
    }
}

extern "C" fn clean_up(_: *mut c_void) {
    let thread = Thread::current();
    crate::exception::terminate_if_thrown(|| {
        thread.pool.drain_and_free();
        while let Some(value) = thread.values.iter().find_map(Cell::take) {
            // SAFETY: `make` leaked this box.
            drop(unsafe { Box::from_raw(value.as_ptr()) });
        }
    });
    thread.records.give_back_all();
    thread.monitors.free();
    thread.memory.free_all();
    // A later destructor may use the runtime again, which asks for another round.
    thread.will_clean_up.set(false);
}

/// A value for each thread, made at first use and dropped when the thread ends. It is quicker to reach than a
/// `thread_local!` in a shared library, and is still there while the thread's last pool drains.
pub struct PerThread<T>(AtomicUsize, PhantomData<fn() -> T>);

impl<T: Default + 'static> PerThread<T> {
    #[allow(clippy::new_without_default)]
    pub const fn new() -> Self {
        Self(AtomicUsize::new(0), PhantomData)
    }

    #[inline(always)]
    pub fn with<R>(&self, body: impl FnOnce(&T) -> R) -> R {
        let value = Thread::current().values[self.0.load(Relaxed) % MAX_VALUES].get().unwrap_or_else(|| self.make());
        // SAFETY: only this key uses the place, and the value lives until the thread's stack is empty.
        body(unsafe { value.cast().as_ref() })
    }

    #[cold]
    fn make(&self) -> NonNull<dyn Any> {
        static KEYS: Mutex<usize> = Mutex::new(0);
        if self.0.load(Relaxed) == 0 {
            let mut keys = lock(&KEYS);
            *keys += usize::from(self.0.compare_exchange(0, *keys + 1, Relaxed, Relaxed).is_ok());
            assert!(*keys < MAX_VALUES, "MAX_VALUES must be raised");
        }
        let thread = Thread::current();
        thread.clean_up_at_exit();
        let place = &thread.values[self.0.load(Relaxed)];
        let value = place.get().unwrap_or_else(|| NonNull::from(Box::leak(Box::<T>::default()) as &mut dyn Any));
        place.set(Some(value));
        value
    }
}
