//! One object's associations: one entry in place, and a hash table for the rest.
//!
//! Writers hold the record's lock. A reader may take none, and checks afterwards that no writer was at work; until
//! then it may see torn entries, but never freed memory, since outgrown tables are kept until the object dies.

use std::ptr;

use crate::sync::primitives::Ordering::{Acquire, Relaxed, Release};
use crate::sync::primitives::{AtomicPtr, AtomicU8, AtomicUsize};

/// A value, and how it is held. Kind zero marks an empty entry.
pub type Stored = (*mut (), u8);

#[derive(Default)]
struct Entry {
    key: AtomicUsize,
    value: AtomicPtr<()>,
    kind: AtomicU8,
}

impl Entry {
    #[inline(always)]
    fn get(&self) -> Option<(usize, Stored)> {
        let kind = self.kind.load(Relaxed);
        (kind != 0).then(|| (self.key.load(Relaxed), (self.value.load(Relaxed), kind)))
    }

    #[inline(always)]
    fn get_for(&self, key: usize) -> Option<Stored> {
        self.get().filter(|entry| entry.0 == key).map(|entry| entry.1)
    }

    #[inline(always)]
    fn set(&self, key: usize, (value, kind): Stored) {
        self.key.store(key, Relaxed);
        self.value.store(value, Relaxed);
        self.kind.store(kind, Relaxed);
    }

    #[inline(always)]
    fn take(&self) -> Option<Stored> {
        self.get().map(|entry| entry.1).inspect(|_| self.kind.store(0, Relaxed))
    }
}

struct Table {
    entries: Box<[Entry]>,
    count: AtomicUsize,
    outgrown: *mut Table,
}

impl Table {
    #[inline(always)]
    fn home(&self, key: usize) -> usize {
        key.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (usize::BITS - self.entries.len().trailing_zeros())
    }

    /// The index of the key, or of the empty entry where it belongs. Only a torn table has neither.
    #[inline(always)]
    fn position(&self, key: usize) -> usize {
        let mut index = self.home(key);
        for _ in 0..self.entries.len() {
            if self.entries[index].get().is_none_or(|entry| entry.0 == key) {
                break;
            }
            index = (index + 1) & (self.entries.len() - 1);
        }
        index
    }

    /// Closes the gap, so that a search needs no tombstones.
    fn remove(&self, key: usize) -> Option<Stored> {
        let (mut gap, mask) = (self.position(key), self.entries.len() - 1);
        let removed = self.entries[gap].take()?;
        self.count.store(self.count.load(Relaxed) - 1, Relaxed);
        let mut index = (gap + 1) & mask;
        while let Some((key, stored)) = self.entries[index].get() {
            if index.wrapping_sub(self.home(key)) & mask >= index.wrapping_sub(gap) & mask {
                self.entries[gap].set(key, stored);
                self.entries[index].take();
                gap = index;
            }
            index = (index + 1) & mask;
        }
        Some(removed)
    }
}

#[derive(Default)]
pub struct Associations {
    first: Entry,
    rest: AtomicPtr<Table>,
}

impl Associations {
    #[inline(always)]
    fn table(&self) -> Option<&Table> {
        // SAFETY: tables live until `free`.
        unsafe { self.rest.load(Acquire).as_ref() }
    }

    #[inline(always)]
    pub fn get(&self, key: usize) -> Option<Stored> {
        self.first
            .get_for(key)
            .or_else(|| self.table().and_then(|table| table.entries[table.position(key)].get_for(key)))
    }

    /// Stores the value and returns the one that it replaces.
    #[inline(always)]
    pub fn insert(&self, key: usize, stored: Stored) -> Option<Stored> {
        let old = self.first.get_for(key);
        if old.is_some() || self.first.get().is_none() && self.get(key).is_none() {
            self.first.set(key, stored);
            return old;
        }
        self.insert_in_table(key, stored)
    }

    fn insert_in_table(&self, key: usize, stored: Stored) -> Option<Stored> {
        let has_room = |table: &&Table| (table.count.load(Relaxed) + 1) * 4 <= table.entries.len() * 3;
        let table = self.table().filter(has_room).unwrap_or_else(|| self.grow());
        let entry = &table.entries[table.position(key)];
        let old = entry.get_for(key);
        entry.set(key, stored);
        table.count.store(table.count.load(Relaxed) + usize::from(old.is_none()), Relaxed);
        old
    }

    fn grow(&self) -> &Table {
        let old = self.table().map_or(&[][..], |table| &table.entries);
        let entries = (0..(old.len() * 2).max(4)).map(|_| Entry::default()).collect();
        let count = AtomicUsize::new(self.table().map_or(0, |table| table.count.load(Relaxed)));
        let table = Box::leak(Box::new(Table { entries, count, outgrown: self.rest.load(Relaxed) }));
        for (key, stored) in old.iter().filter_map(Entry::get) {
            table.entries[table.position(key)].set(key, stored);
        }
        self.rest.store(table, Release);
        table
    }

    pub fn remove(&self, key: usize) -> Option<Stored> {
        if self.first.get_for(key).is_some() { self.first.take() } else { self.table()?.remove(key) }
    }

    fn entries(&self) -> impl Iterator<Item = &Entry> {
        std::iter::once(&self.first).chain(self.table().into_iter().flat_map(|table| &table.entries))
    }

    pub fn keys(&self) -> impl Iterator<Item = usize> {
        self.entries().filter_map(Entry::get).map(|entry| entry.0)
    }

    /// Empties the table. The entry in place comes apart from the rest, so that the usual case allocates nothing.
    #[inline]
    pub fn take_all(&self) -> (Option<Stored>, Vec<Stored>) {
        let rest = self.table().map(|table| {
            table.count.store(0, Relaxed);
            table.entries.iter().filter_map(Entry::take).collect()
        });
        (self.first.take(), rest.unwrap_or_default())
    }

    /// # Safety
    /// No other thread may be reading.
    #[inline]
    pub unsafe fn free(&self) {
        let mut next = self.rest.load(Relaxed);
        self.rest.store(ptr::null_mut(), Relaxed);
        while !next.is_null() {
            // SAFETY: `grow` leaked this box.
            next = unsafe { Box::from_raw(next) }.outgrown;
        }
    }
}
