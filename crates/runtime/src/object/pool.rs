//! Autorelease pools: one stack for each thread, in which null marks the start of a pool.
//!
//! A returned object goes on the stack like any other, with a note of where its function returns to. A caller that
//! claims it straight away takes it off again, so neither side touches the count.

use std::cell::Cell;
use std::ptr::{self, NonNull};

use super::{Object, lifetime};
use crate::class::flags::Flags;
use crate::exception::fatal;
use crate::thread::Thread;

const FIRST_CAPACITY: usize = 512;
/// A stack larger than this shrinks once it is mostly empty.
const KEPT_CAPACITY: usize = 1 << 16;

pub(crate) struct Pool {
    entries: Cell<*mut *mut Object>,
    length: Cell<usize>,
    capacity: Cell<usize>,
    /// The length just after the last returned object was added, or zero.
    handed_at: Cell<usize>,
    return_address: Cell<usize>,
}

impl Pool {
    #[inline(always)]
    fn push(&self, entry: *mut Object) -> usize {
        let length = self.length.get();
        if length == self.capacity.get() {
            self.resize((length * 2).max(FIRST_CAPACITY));
        }
        // SAFETY: there is room.
        unsafe { self.entries.get().add(length).write(entry) };
        self.length.set(length + 1);
        length + 1
    }

    #[cold]
    fn resize(&self, capacity: usize) {
        Thread::current().clean_up_at_exit();
        // SAFETY: the stack is null or came from `realloc`.
        let entries = unsafe { libc::realloc(self.entries.get().cast(), capacity * size_of::<usize>()) };
        if entries.is_null() {
            fatal(format_args!("out of memory for {capacity} autoreleased objects"));
        }
        self.entries.set(entries.cast());
        self.capacity.set(capacity);
    }

    /// The entry that made the stack this long.
    #[inline(always)]
    fn entry(&self, length: usize) -> Option<*mut Object> {
        // SAFETY: the index is within the stack.
        (length.wrapping_sub(1) < self.length.get()).then(|| unsafe { self.entries.get().add(length - 1).read() })
    }

    /// A release may add more, so the stack is read anew each time.
    #[inline]
    fn drain_to(&self, length: usize) {
        while self.length.get() > length {
            let top = self.entry(self.length.get()).unwrap_or_default();
            self.length.set(self.length.get() - 1);
            self.handed_at.set(0);
            // SAFETY: the pool owned it.
            unsafe { lifetime::release(top) };
        }
    }

    pub fn drain_and_free(&self) {
        self.drain_to(0);
        self.capacity.set(0);
        // SAFETY: the stack is null or came from `realloc`.
        unsafe { libc::free(self.entries.replace(ptr::null_mut()).cast()) };
    }

    #[inline(always)]
    fn take_if_handed(&self, object: *mut Object) -> bool {
        let length = self.handed_at.replace(0);
        let is_handed = length == self.length.get() && self.entry(length) == Some(object);
        if is_handed {
            self.length.set(length - 1);
        }
        is_handed
    }
}

/// # Safety
/// The caller gives up its ownership of the object.
#[inline(always)]
pub(crate) unsafe fn add(object: NonNull<Object>) {
    Thread::current().pool.push(object.as_ptr());
}

/// Starts a pool, and returns its token.
#[inline(always)]
pub fn push() -> usize {
    Thread::current().pool.push(ptr::null_mut())
}

/// Drains a pool and those inside it.
///
/// # Safety
/// Nothing may still rely on the pool to keep an object alive.
#[inline]
pub unsafe fn pop(token: usize) {
    let pool = &Thread::current().pool;
    if !pool.entry(token).is_some_and(<*mut Object>::is_null) {
        bad_pop(pool, token);
    }
    pool.drain_to(token - 1);
    if pool.capacity.get() > KEPT_CAPACITY && token < pool.capacity.get() / 8 {
        pool.resize((token * 2).max(FIRST_CAPACITY));
    }
}

#[cold]
fn bad_pop(pool: &Pool, token: usize) -> ! {
    // SAFETY: the pool owns its entries.
    let occupant = pool.entry(token).and_then(|entry| unsafe { entry.as_ref() });
    let place =
        occupant.map(|object| format!(", and an instance of {} is in its place", object.isa())).unwrap_or_default();
    fatal(format_args!(
        "Invalid or prematurely-freed autorelease pool (NSAutoreleasePool or @autoreleasepool): \
         it was drained already or belongs to another thread{place}"
    ))
}

/// Runs `body` in a pool of its own. If it throws, the enclosing pool takes over what is left, which may include
/// the exception.
#[inline]
pub fn autoreleasepool<R>(body: impl FnOnce() -> R) -> R {
    let token = push();
    let result = body();
    // SAFETY: what leaves a closure is owned or borrowed from outside it.
    unsafe { pop(token) };
    result
}

/// Every object that this thread's pools hold, once for each release that it is due.
pub fn pending() -> Vec<*mut Object> {
    let pool = &Thread::current().pool;
    (1..=pool.length.get()).filter_map(|length| pool.entry(length)).filter(|entry| !entry.is_null()).collect()
}

/// Autoreleases a function's result so that its caller can claim it.
///
/// # Safety
/// The caller gives up its ownership of the object, unless it is nil.
#[inline(always)]
pub(crate) unsafe fn hand_over(object: *mut Object, return_address: usize) -> *mut Object {
    // SAFETY: the caller's promise.
    unsafe {
        if object.addr().cast_signed() <= 0 || !(*object).class_object().flags().has(Flags::FAST_COUNT) {
            return lifetime::autorelease(object);
        }
    }
    let pool = &Thread::current().pool;
    pool.handed_at.set(pool.push(object));
    pool.return_address.set(return_address);
    object
}

/// Takes over a result, if the function that has just returned to this call site handed it over.
#[inline(always)]
pub(crate) fn claim(object: *mut Object, return_address: usize) -> bool {
    let pool = &Thread::current().pool;
    crate::arch::CLAIM_DISTANCES.contains(&return_address.wrapping_sub(pool.return_address.get()))
        && pool.take_if_handed(object)
}

/// Called by Rust before a call whose result it will pass to [`take_back`].
#[inline(always)]
pub(crate) fn expect_result() {
    Thread::current().pool.handed_at.set(0);
}

/// Takes over a result, if it was handed over since [`expect_result`].
#[inline(always)]
pub(crate) fn take_back(object: *mut Object) -> bool {
    Thread::current().pool.take_if_handed(object)
}
