//! The method cache of a class: an open-addressed table that senders read with no lock and no barrier.
//!
//! Why a reader is safe beside the one writer, who holds the registry's lock:
//! - A bucket's value is written before its key, and a key never changes or leaves.
//! - A change of method overwrites the value in place, so nothing is ever flushed.
//! - A full table is replaced by one twice as large, and kept until the class is disposed of. All the outgrown ones
//!   together are smaller than the current one. A reader in an outgrown table began before the change that it misses.

use std::alloc::{self, Layout};
use std::ptr::{self, NonNull};

use crate::sync::primitives::Ordering::{Acquire, Relaxed, Release};
use crate::sync::primitives::{AtomicPtr, AtomicU32};

/// The head of a table, which its buckets follow.
#[repr(C)]
pub(crate) struct Cache {
    /// The capacity less one, in bytes.
    pub byte_mask: u32,
    count: AtomicU32,
    outgrown: Option<NonNull<Cache>>,
}

#[derive(Default)]
#[repr(C)]
pub(crate) struct Bucket {
    pub key: AtomicPtr<()>,
    pub value: AtomicPtr<()>,
}

/// What every class starts with: a head of zeroes and one empty bucket.
#[unsafe(export_name = "_objc_empty_cache")]
pub(crate) static EMPTY_CACHE: [usize; 4] = [0; 4];

/// A selector, and the byte offset at which the search for it starts.
#[derive(Clone, Copy)]
pub(crate) struct Key {
    pub selector: *mut (),
    pub hint: u32,
}

const BUCKET_SIZE: u32 = size_of::<Bucket>() as u32;

/// The hint of the `serial`th selector to be cached. Selectors that come into use together, as those of one class do,
/// never collide, since an odd multiple of consecutive numbers visits every bucket before it repeats.
pub(crate) fn hint_for(serial: u32) -> u32 {
    serial.wrapping_mul(0x9e37_79b1).wrapping_mul(BUCKET_SIZE)
}

/// A pointer to a table that outlives the value.
#[derive(Clone, Copy)]
pub(crate) struct Table(pub NonNull<Cache>);

impl Table {
    /// # Safety
    /// The slot must hold the empty cache or one that `insert` put there, and `free` must not have been called.
    #[inline(always)]
    pub unsafe fn load(slot: &AtomicPtr<Cache>) -> Self {
        // SAFETY: the caller's promise.
        Self(unsafe { NonNull::new_unchecked(slot.load(Acquire)) })
    }

    #[inline(always)]
    fn head(&self) -> &Cache {
        // SAFETY: the type's invariant.
        unsafe { self.0.as_ref() }
    }

    #[inline(always)]
    fn buckets(&self) -> &[Bucket] {
        let capacity = (self.head().byte_mask / BUCKET_SIZE) as usize + 1;
        // SAFETY: that many buckets follow the head.
        unsafe { std::slice::from_raw_parts(self.0.add(1).as_ptr().cast(), capacity) }
    }

    /// The bucket that has the key, or else the empty one where it belongs.
    #[inline(always)]
    fn find(&self, key: Key) -> Result<&Bucket, &Bucket> {
        let (buckets, mut index) = (self.buckets(), (key.hint / BUCKET_SIZE) as usize);
        loop {
            let bucket = &buckets[index & (buckets.len() - 1)];
            match bucket.key.load(Acquire) {
                found if found == key.selector => return Ok(bucket),
                found if found.is_null() => return Err(bucket),
                _ => index += 1,
            }
        }
    }

    #[inline(always)]
    pub fn get(&self, key: Key) -> Option<*mut ()> {
        self.find(key).ok().map(|bucket| bucket.value.load(Acquire))
    }

    /// Changes the value of a key, and says whether the table has it.
    pub fn update(&self, key: Key, value: *mut ()) -> bool {
        self.find(key).map(|bucket| bucket.value.store(value, Release)).is_ok()
    }

    pub fn keys(&self) -> impl Iterator<Item = *mut ()> {
        self.buckets().iter().map(|bucket| bucket.key.load(Relaxed)).filter(|key| !key.is_null())
    }

    /// Adds a key, growing the table in `slot` to hold about `expected` if it is full. Only one thread may write.
    pub fn insert(
        self,
        slot: &AtomicPtr<Cache>,
        key: Key,
        value: *mut (),
        expected: usize,
        key_of: impl Fn(*mut ()) -> Key,
    ) {
        let (count, capacity) = (self.head().count.load(Relaxed) as usize, self.buckets().len());
        if (count + 1) * 4 <= capacity * 3 {
            return self.put(key, value);
        }
        let larger = Self::allocate(
            (capacity * 2).max((expected * 4 / 3).next_power_of_two()),
            (capacity > 1).then_some(self.0),
        );
        for bucket in self.buckets().iter().filter(|bucket| !bucket.key.load(Relaxed).is_null()) {
            larger.put(key_of(bucket.key.load(Relaxed)), bucket.value.load(Relaxed));
        }
        larger.put(key, value);
        slot.store(larger.0.as_ptr(), Release);
    }

    fn put(&self, key: Key, value: *mut ()) {
        if let Err(bucket) = self.find(key) {
            bucket.value.store(value, Relaxed);
            bucket.key.store(key.selector, Release);
            self.head().count.store(self.head().count.load(Relaxed) + 1, Relaxed);
        }
    }

    fn layout(capacity: usize) -> Layout {
        Layout::array::<Bucket>(capacity + size_of::<Cache>().div_ceil(size_of::<Bucket>()))
            .expect("a cache fits in memory")
    }

    /// The capacity must be a power of two.
    pub fn allocate(capacity: usize, outgrown: Option<NonNull<Cache>>) -> Self {
        let layout = Self::layout(capacity);
        // SAFETY: the layout has room for the head and the buckets, which are all written here.
        unsafe {
            let head =
                NonNull::new(alloc::alloc(layout)).unwrap_or_else(|| alloc::handle_alloc_error(layout)).cast::<Cache>();
            head.write(Cache { byte_mask: (capacity as u32 - 1) * BUCKET_SIZE, count: AtomicU32::new(0), outgrown });
            (0..capacity).for_each(|index| head.add(1).cast::<Bucket>().add(index).write(Bucket::default()));
            Self(head)
        }
    }

    /// Frees the table and those that it outgrew.
    ///
    /// # Safety
    /// No thread may use any of them again.
    pub unsafe fn free(self) {
        let mut next = (!ptr::addr_eq(self.0.as_ptr(), &EMPTY_CACHE)).then_some(self);
        while let Some(table) = next {
            next = table.head().outgrown.map(Self);
            // SAFETY: `allocate` made it with this layout.
            unsafe { alloc::dealloc(table.0.as_ptr().cast(), Self::layout(table.buckets().len())) };
        }
    }
}
