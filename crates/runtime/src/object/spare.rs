//! Small blocks that were freed and are kept for reuse. Beyond a handful of each size, `malloc` takes a lock
//! for every call, and programs make and drop objects by the thousand.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::ptr::{NonNull, null_mut};
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicBool, AtomicPtr, AtomicUsize};

use ironstep_macros::on_start;

use super::header::SIZE_CLASSES;
use crate::thread::Thread;

/// The most blocks that a thread keeps in each size class.
const BATCH: u32 = 128;
/// The most that the process keeps beyond those, in each size class.
const DEPOT_BYTES: usize = 8 << 20;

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

/// Full lists of one size class, on their way from threads that free to threads that allocate. A list belongs to
/// whoever swaps it out of its place. `height` is only a hint, so a race on it can at worst hide a list for a while.
struct Depot {
    height: AtomicUsize,
    places: [AtomicPtr<u8>; 1024],
}

static DEPOTS: [Depot; SIZE_CLASSES] =
    [const { Depot { height: AtomicUsize::new(0), places: [const { AtomicPtr::new(null_mut()) }; _] } }; _];

impl Depot {
    fn put(&self, class: usize, list: *mut u8) -> bool {
        let capacity = (DEPOT_BYTES / (class * 16 + 16) / BATCH as usize).min(self.places.len());
        (self.height.load(Relaxed)..capacity).any(|index| {
            self.height.store(index + 1, Relaxed);
            self.places[index].compare_exchange(null_mut(), list, Release, Relaxed).is_ok()
        })
    }

    #[inline]
    fn take(&self) -> Option<NonNull<u8>> {
        (0..self.height.load(Relaxed)).rev().find_map(|index| {
            self.height.store(index, Relaxed);
            NonNull::new(self.places[index].swap(null_mut(), Acquire))
        })
    }
}

/// A thread's free list for each size class. The link is in a block's last word, so that the header and isa of a
/// freed object can still name an over-release.
pub(crate) struct SpareMemory {
    first: [Cell<*mut u8>; SIZE_CLASSES],
    /// How many more blocks each list takes. It is zero until the thread is sure to be cleaned up.
    room: [Cell<u32>; SIZE_CLASSES],
    is_open: Cell<bool>,
}

impl SpareMemory {
    pub fn open(&self) {
        self.is_open.set(true);
        self.room[1..].iter().for_each(|room| room.set(BATCH));
    }

    pub fn free_all(&self) {
        self.is_open.set(false);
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
        self.room[class].set(self.room[class].get() + 1);
        Some(block)
    }

    /// For a thread whose own list is empty.
    #[inline]
    pub(super) fn take_from_depot(&self, class: usize) -> Option<NonNull<u8>> {
        let list = DEPOTS.get(class).filter(|_| self.is_open.get())?.take()?;
        self.first[class].set(list.as_ptr());
        self.room[class].set(0);
        self.take(class)
    }

    /// Says whether it took the block.
    ///
    /// # Safety
    /// The block must be free, and [`rounded`] must have given it this class.
    #[inline(always)]
    pub(super) unsafe fn keep(&self, class: usize, block: *mut u8) -> bool {
        if self.room[class].get() == 0 && !self.make_room(class) {
            return false;
        }
        self.room[class].set(self.room[class].get() - 1);
        // SAFETY: the caller's promise.
        unsafe { block.add(class * 16).cast::<*mut u8>().write(self.first[class].replace(block)) };
        true
    }

    #[cold]
    fn make_room(&self, class: usize) -> bool {
        let has_room = class != 0 && self.is_open.get() && DEPOTS[class].put(class, self.first[class].get());
        if has_room {
            self.first[class].set(null_mut());
            self.room[class].set(BATCH);
        }
        has_room
    }
}

#[inline(never)]
fn allocate_anew(size: usize) -> *mut u8 {
    let (size, class) = rounded(size);
    // SAFETY: it has no preconditions.
    Thread::current()
        .memory
        .take_from_depot(class)
        .map_or_else(|| unsafe { libc::malloc(size).cast() }, NonNull::as_ptr)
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
                None => allocate_anew(layout.size()),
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
