//! A closure that runs once, stored without an allocation when it is small.

use std::mem::{ManuallyDrop, MaybeUninit};

type Storage = MaybeUninit<[usize; 3]>;

pub struct Job {
    storage: Storage,
    /// Moves the closure out of the storage, then calls it or only drops it.
    consume: unsafe fn(*mut Storage, call: bool),
}

impl Job {
    #[inline]
    pub fn new<F: FnOnce() + Send + 'static>(work: F) -> Job {
        if fits::<F>() { Job::inline(work) } else { Job::inline(Box::new(work)) }
    }

    #[inline]
    fn inline<F: FnOnce() + Send + 'static>(work: F) -> Job {
        /// # Safety
        /// The storage holds an `F` that nothing else will use.
        unsafe fn consume<F: FnOnce()>(storage: *mut Storage, call: bool) {
            // SAFETY: the caller's promise.
            let work = unsafe { storage.cast::<F>().read() };
            if call {
                work();
            }
        }
        assert!(fits::<F>());
        let mut storage = Storage::uninit();
        // SAFETY: the size and the alignment were just checked.
        unsafe { storage.as_mut_ptr().cast::<F>().write(work) };
        Job { storage, consume: consume::<F> }
    }

    #[inline]
    pub fn run(self) {
        let mut job = ManuallyDrop::new(self);
        // SAFETY: `consume` belongs to this storage, and `drop` will not run.
        unsafe { (job.consume)(&raw mut job.storage, true) }
    }
}

impl Drop for Job {
    fn drop(&mut self) {
        // SAFETY: `consume` belongs to this storage, and the job has not run.
        unsafe { (self.consume)(&raw mut self.storage, false) }
    }
}

const fn fits<F>() -> bool {
    size_of::<F>() <= size_of::<Storage>() && align_of::<F>() <= align_of::<Storage>()
}
