//! Small blocks that a thread has freed and keeps for reuse. Beyond a handful of each size, `malloc` takes a lock
//! for every call, and programs make and drop objects by the thousand.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::ptr::NonNull;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use ironstep_macros::on_start;

use super::header::SIZE_CLASSES;
use crate::thread::Thread;

/// The most that a thread keeps in each size class, in units of 16 bytes.
const BUDGET: u32 = 256 * 1024 / 16;

static IS_ENABLED: AtomicBool = AtomicBool::new(true);

/// Sends every later block straight to `malloc` and `free`, where a checker sees it.
pub fn stop_keeping_spares() {
    IS_ENABLED.store(false, Relaxed);
    Thread::current().memory.free_all();
}

#[on_start]
fn look_for_checkers() {
    if crate::arch::runs_under_valgrind() || crate::arch::runs_under_sanitizer() {
        stop_keeping_spares();
    }
}

/// Class `n` has `16n + 8` bytes, as `malloc`'s own do. There is no class 0.
#[inline(always)]
pub(super) fn class_for(size: usize) -> usize {
    (size.saturating_add(7) / 16).max(1)
}

/// How much to ask of `malloc`, and the block's class if it can be kept later.
#[inline(always)]
pub(super) fn rounded(size: usize) -> (usize, usize) {
    let class = class_for(size);
    if class < SIZE_CLASSES && IS_ENABLED.load(Relaxed) { (class * 16 + 8, class) } else { (size, 0) }
}

/// A free list for each size class. The link is in a block's last word, so that the header and isa of a freed object
/// can still name an over-release.
pub(crate) struct SpareMemory {
    first: [Cell<*mut u8>; SIZE_CLASSES],
    /// What is left of each budget. It is zero until the thread is sure to be cleaned up.
    room: [Cell<u32>; SIZE_CLASSES],
}

impl SpareMemory {
    pub fn open(&self) {
        self.room[1..].iter().for_each(|room| room.set(BUDGET));
    }

    pub fn free_all(&self) {
        for class in 1..SIZE_CLASSES {
            // SAFETY: the blocks came from `malloc`.
            std::iter::from_fn(|| self.take(class)).for_each(|block| unsafe { libc::free(block.as_ptr().cast()) });
            self.room[class].set(0);
        }
    }

    #[inline(always)]
    pub(super) fn take(&self, class: usize) -> Option<NonNull<u8>> {
        let block = NonNull::new(self.first.get(class)?.get())?;
        // SAFETY: `keep` wrote the link.
        self.first[class].set(unsafe { block.add(class * 16).cast().read() });
        self.room[class].set(self.room[class].get() + class as u32);
        Some(block)
    }

    /// Says whether it took the block.
    ///
    /// # Safety
    /// The block must be free, and [`rounded`] must have given it this class.
    #[inline(always)]
    pub(super) unsafe fn keep(&self, class: usize, block: *mut u8) -> bool {
        let Some(room) = self.room.get(class).filter(|room| room.get() > class as u32) else { return false };
        room.set(room.get() - class as u32);
        // SAFETY: the caller's promise.
        unsafe { block.add(class * 16).cast::<*mut u8>().write(self.first[class].replace(block)) };
        true
    }
}

/// Serves Rust's own small allocations from the same lists.
pub struct Allocator;

// SAFETY: every block is one of `malloc`'s, at least as large as was asked for. A block is kept only while keeping is
// enabled, and so it was when the block was rounded, since it is never enabled again.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promise.
        unsafe {
            if layout.align() > 16 {
                return System.alloc(layout);
            }
            match Thread::current().memory.take(class_for(layout.size())) {
                Some(block) => block.as_ptr(),
                None => libc::malloc(rounded(layout.size()).0).cast(),
            }
        }
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promise.
        unsafe {
            if layout.align() > 16 {
                System.alloc_zeroed(layout)
            } else {
                libc::calloc(1, rounded(layout.size()).0).cast()
            }
        }
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the caller's promise.
        unsafe {
            if layout.align() > 16 || !Thread::current().memory.keep(rounded(layout.size()).1, block) {
                libc::free(block.cast());
            }
        }
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller's promise.
        unsafe {
            if layout.align() > 16 {
                return System.realloc(block, layout, size);
            }
            if class_for(layout.size()) >= SIZE_CLASSES {
                return libc::realloc(block.cast(), rounded(size).0).cast();
            }
            let moved = self.alloc(Layout::from_size_align_unchecked(size, layout.align()));
            if !moved.is_null() {
                moved.copy_from_nonoverlapping(block, layout.size().min(size));
                self.dealloc(block, layout);
            }
            moved
        }
    }
}
