//! `os_unfair_lock`, `OSSpinLock` and the `OSAtomic` stack, all on one futex word.

use ironstep_runtime::exception::fatal;
use std::cell::Cell;
use std::ffi::c_void;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicPtr, AtomicU32};

/// Zero when free. Otherwise the holder's number, with `WAITERS` set if a thread may be asleep on it.
#[repr(transparent)]
struct Word(AtomicU32);

const WAITERS: u32 = 1 << 31;
/// The holder of a lock that does not record which thread has it.
const ANYONE: u32 = 1;
const SPINS: usize = 64;

impl Word {
    fn holder(&self) -> u32 {
        self.0.load(Relaxed) & !WAITERS
    }

    fn try_lock(&self, holder: u32) -> bool {
        self.0.compare_exchange(0, holder, Acquire, Relaxed).is_ok()
    }

    fn lock(&self, holder: u32) {
        if !self.try_lock(holder) {
            self.wait(holder);
        }
    }

    #[cold]
    fn wait(&self, holder: u32) {
        for _ in 0..SPINS {
            if self.0.load(Relaxed) == 0 && self.try_lock(holder) {
                return;
            }
            std::hint::spin_loop();
        }
        // A thread that has slept cannot know whether others still do, so it keeps the mark.
        while let Err(seen) = self.0.compare_exchange(0, holder | WAITERS, Acquire, Relaxed) {
            if self.0.compare_exchange(seen, seen | WAITERS, Relaxed, Relaxed).is_ok() {
                futex(self.0.as_ptr(), libc::FUTEX_WAIT, seen | WAITERS);
            }
        }
    }

    fn unlock(&self) {
        let address = self.0.as_ptr();
        if self.0.swap(0, Release) & WAITERS != 0 {
            futex(address, libc::FUTEX_WAKE, 1);
        }
    }
}

fn futex(word: *mut u32, operation: i32, value: u32) {
    let forever = std::ptr::null::<libc::timespec>();
    // SAFETY: the kernel checks the address and never writes to it.
    unsafe { libc::syscall(libc::SYS_futex, word, operation | libc::FUTEX_PRIVATE_FLAG, value, forever) };
}

/// Our own numbering rather than the kernel's, so that the child of a fork still holds its locks.
fn this_thread() -> u32 {
    static NEXT: AtomicU32 = AtomicU32::new(0);
    thread_local!(static NUMBER: Cell<u32> = const { Cell::new(0) });
    NUMBER.with(|number| {
        if number.get() == 0 {
            number.set(NEXT.fetch_add(1, Relaxed) % (WAITERS - 1) + 1);
        }
        number.get()
    })
}

#[cold]
fn misuse(what: &str) -> ! {
    fatal(format_args!("BUG IN CLIENT OF os_unfair_lock: {what}"))
}

#[unsafe(no_mangle)]
extern "C" fn os_unfair_lock_lock(lock: &Word) {
    let thread = this_thread();
    if !lock.try_lock(thread) {
        if lock.holder() == thread {
            misuse("trying to lock it recursively");
        }
        lock.wait(thread);
    }
}

#[unsafe(no_mangle)]
extern "C" fn os_unfair_lock_trylock(lock: &Word) -> bool {
    lock.try_lock(this_thread())
}

#[unsafe(no_mangle)]
extern "C" fn os_unfair_lock_unlock(lock: &Word) {
    if lock.holder() != this_thread() {
        misuse("unlocking a lock not owned by the current thread");
    }
    lock.unlock();
}

#[unsafe(no_mangle)]
extern "C" fn os_unfair_lock_assert_owner(lock: &Word) {
    if lock.holder() != this_thread() {
        misuse("assertion failed: the lock is not owned by the current thread");
    }
}

#[unsafe(no_mangle)]
extern "C" fn os_unfair_lock_assert_not_owner(lock: &Word) {
    if lock.holder() == this_thread() {
        misuse("assertion failed: the lock is owned by the current thread");
    }
}

#[unsafe(export_name = "OSSpinLockLock")]
extern "C" fn spin_lock(lock: &Word) {
    lock.lock(ANYONE);
}

#[unsafe(export_name = "OSSpinLockTry")]
extern "C" fn spin_try(lock: &Word) -> bool {
    lock.try_lock(ANYONE)
}

#[unsafe(export_name = "OSSpinLockUnlock")]
extern "C" fn spin_unlock(lock: &Word) {
    lock.unlock();
}

/// `OSQueueHead`.
#[repr(C)]
struct Stack {
    top: AtomicPtr<c_void>,
    lock: Word,
}

#[unsafe(export_name = "OSAtomicEnqueue")]
unsafe extern "C" fn push(stack: &Stack, record: *mut c_void, link_offset: usize) {
    stack.lock.lock(ANYONE);
    // SAFETY: the caller's record has a pointer at that offset.
    unsafe { record.byte_add(link_offset).cast::<*mut c_void>().write(stack.top.load(Relaxed)) };
    stack.top.store(record, Relaxed);
    stack.lock.unlock();
}

#[unsafe(export_name = "OSAtomicDequeue")]
unsafe extern "C" fn pop(stack: &Stack, link_offset: usize) -> *mut c_void {
    stack.lock.lock(ANYONE);
    let record = stack.top.load(Relaxed);
    if !record.is_null() {
        // SAFETY: `push` wrote the link.
        stack.top.store(unsafe { record.byte_add(link_offset).cast::<*mut c_void>().read() }, Relaxed);
    }
    stack.lock.unlock();
    record
}
