//! What a thread has just looked up. Finding it again takes no lock, no hash table and no atomic count.

use ironstep_runtime::thread::PerThread;
use std::cell::RefCell;
use std::sync::atomic::{AtomicU64, Ordering};

const PLACES: usize = 128;

/// Two addresses, and a number that changes whenever the answer may have.
pub type Key = (usize, usize, u64);

struct Places<V>([RefCell<Option<(Key, V)>>; PLACES]);

impl<V> Default for Places<V> {
    fn default() -> Self {
        Places(std::array::from_fn(|_| RefCell::new(None)))
    }
}

/// A value stays until another takes its place, so it must not keep users' objects alive.
pub struct Recent<V>(PerThread<Places<V>>);

#[inline(always)]
fn place_of((first, second, _): Key) -> usize {
    (first ^ second).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (usize::BITS - PLACES.ilog2())
}

impl<V: Clone + 'static> Recent<V> {
    pub const fn new() -> Self {
        Recent(PerThread::new())
    }

    #[inline(always)]
    pub fn get(&self, key: Key) -> Option<V> {
        self.0.with(|places| match &*places.0[place_of(key)].borrow() {
            Some((known, value)) if *known == key => Some(value.clone()),
            _ => None,
        })
    }

    pub fn put(&self, key: Key, value: V) {
        drop(self.0.with(|places| places.0[place_of(key)].replace(Some((key, value)))));
    }
}

/// The number in a [`Key`] for something that changes under a lock.
pub struct Version(AtomicU64);

impl Default for Version {
    /// Each starts in a range of its own, since a new owner may have the address of a dead one.
    fn default() -> Self {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        Version(AtomicU64::new(NEXT.fetch_add(1 << 16, Ordering::Relaxed)))
    }
}

impl Version {
    #[inline(always)]
    pub fn get(&self) -> u64 {
        self.0.load(Ordering::Acquire)
    }

    /// Called under the lock, at each change.
    #[inline]
    pub fn advance(&self) {
        let next = self.get() + 1;
        self.0.store(if next.is_multiple_of(1 << 16) { Version::default().get() } else { next }, Ordering::Release);
    }
}
