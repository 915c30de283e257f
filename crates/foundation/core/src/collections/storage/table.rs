//! A hash table with its entries in order. It stores each hash, so it never calls out, not even to grow.

use hashbrown::HashTable;
use std::collections::VecDeque;
use std::ops::Range;

/// Up to this many entries are scanned, with no index.
const SMALL: usize = 8;

#[derive(Clone)]
pub struct Entry<K, V> {
    pub hash: usize,
    pub key: K,
    pub value: V,
}

pub struct Table<K, V> {
    entries: VecDeque<Entry<K, V>>,
    /// Holds `position + base` for each entry, or is empty while the table is small.
    index: HashTable<u32>,
    /// Moving this renumbers every entry at once, which makes changes at the front O(1).
    base: u32,
}

impl<K, V> Default for Table<K, V> {
    fn default() -> Self {
        Self::with_capacity(0)
    }
}

/// Callers' hashes are often addresses or small integers; the index needs all bits to vary.
#[inline]
fn spread(hash: usize) -> u64 {
    let product = u128::from(hash as u64) * 0x9e37_79b9_7f4a_7c15;
    product as u64 ^ (product >> 64) as u64
}

impl<K, V> Table<K, V> {
    #[inline]
    pub fn with_capacity(capacity: usize) -> Self {
        Self { entries: VecDeque::with_capacity(capacity), index: HashTable::new(), base: 0 }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    #[inline]
    pub fn get(&self, position: usize) -> Option<&Entry<K, V>> {
        self.entries.get(position)
    }

    #[inline]
    pub fn key(&self, position: usize) -> Option<&K> {
        self.get(position).map(|entry| &entry.key)
    }

    #[inline]
    pub fn value(&self, position: usize) -> Option<&V> {
        self.get(position).map(|entry| &entry.value)
    }

    #[inline]
    pub fn value_mut(&mut self, position: usize) -> Option<&mut V> {
        self.entries.get_mut(position).map(|entry| &mut entry.value)
    }

    pub fn into_entries(self) -> impl ExactSizeIterator<Item = Entry<K, V>> {
        self.entries.into_iter()
    }

    /// The position of an entry that has this hash and is accepted.
    #[inline(always)]
    pub fn find(&self, hash: usize, mut accept: impl FnMut(usize, &K) -> bool) -> Option<usize> {
        if self.index.is_empty() {
            return self
                .entries
                .iter()
                .enumerate()
                .position(|(at, entry)| entry.hash == hash && accept(at, &entry.key));
        }
        let position = |slot: &u32| slot.wrapping_sub(self.base) as usize;
        let matches = |slot: &u32| {
            let entry = &self.entries[position(slot)];
            entry.hash == hash && accept(position(slot), &entry.key)
        };
        self.index.find(spread(hash), matches).map(position)
    }

    /// Appends an entry whose key the caller found to be absent.
    #[inline]
    pub fn push(&mut self, entry: Entry<K, V>) {
        self.entries.push_back(entry);
        self.index_new_entry(self.len() - 1);
    }

    pub fn insert(&mut self, position: usize, entry: Entry<K, V>) {
        let position = position.min(self.len());
        if position < self.len() / 2 {
            self.renumber(0..position, -1);
            self.base = self.base.wrapping_sub(1);
        } else {
            self.renumber(position..self.len(), 1);
        }
        self.entries.insert(position, entry);
        self.index_new_entry(position);
    }

    /// Removes an entry and keeps the order of the rest.
    pub fn remove(&mut self, position: usize) -> Option<Entry<K, V>> {
        self.unindex(self.get(position)?.hash, position);
        if position < self.len() / 2 {
            self.renumber(0..position, 1);
            self.base = self.base.wrapping_add(1);
        } else {
            self.renumber(position + 1..self.len(), -1);
        }
        self.entries.remove(position)
    }

    /// Removes an entry in O(1) by moving the last into its place.
    pub fn swap_remove(&mut self, position: usize) -> Option<Entry<K, V>> {
        let last = self.len().checked_sub(1).filter(|&last| position <= last)?;
        self.swap(position, last);
        self.unindex(self.entries[last].hash, last);
        self.entries.pop_back()
    }

    pub fn swap(&mut self, first: usize, second: usize) {
        if first == second || first.max(second) >= self.len() {
            return;
        }
        let (first_hash, second_hash) = (self.entries[first].hash, self.entries[second].hash);
        // With equal hashes, the two slots serve either entry.
        if first_hash != second_hash {
            let (first_slot, second_slot) = (self.slot(first), self.slot(second));
            let parked = self.slot(self.len());
            self.change_slot(first_hash, first_slot, parked);
            self.change_slot(second_hash, second_slot, first_slot);
            self.change_slot(first_hash, parked, second_slot);
        }
        self.entries.swap(first, second);
    }

    /// Lets `change` reorder or take out any entries, at O(n).
    pub fn rebuild<R>(&mut self, change: impl FnOnce(&mut VecDeque<Entry<K, V>>) -> R) -> R {
        let result = change(&mut self.entries);
        self.index.clear();
        if self.len() > SMALL {
            self.build_index();
        }
        result
    }

    #[inline]
    fn slot(&self, position: usize) -> u32 {
        self.base.wrapping_add(position as u32)
    }

    #[inline]
    fn index_new_entry(&mut self, position: usize) {
        if !self.index.is_empty() {
            self.add_slot(position);
        } else if self.len() > SMALL {
            self.build_index();
        }
    }

    #[inline]
    fn add_slot(&mut self, position: usize) {
        let slot = self.slot(position);
        let hash = |slot: &u32| spread(self.entries[slot.wrapping_sub(self.base) as usize].hash);
        if self.index.len() == self.index.capacity() {
            // Slots are small, so growing fourfold costs little memory and halves the rehashing.
            self.index.reserve(self.entries.len() * 2, hash);
        }
        self.index.insert_unique(hash(&slot), slot, hash);
    }

    #[inline(never)]
    fn build_index(&mut self) {
        self.index = HashTable::with_capacity(self.entries.capacity().min(self.len() * 64));
        (0..self.len()).for_each(|position| self.add_slot(position));
    }

    fn unindex(&mut self, hash: usize, position: usize) {
        let slot = self.slot(position);
        if let Ok(found) = self.index.find_entry(spread(hash), |&other| other == slot) {
            found.remove();
        }
    }

    fn change_slot(&mut self, hash: usize, old: u32, new: u32) {
        if let Some(slot) = self.index.find_mut(spread(hash), |&slot| slot == old) {
            *slot = new;
        }
    }

    /// Moves the slots of these entries by one, toward a number that no entry has.
    fn renumber(&mut self, positions: Range<usize>, step: i32) {
        if positions.len() * 8 > self.index.capacity() {
            let (first, count) = (self.slot(positions.start), positions.len() as u32);
            for slot in self.index.iter_mut() {
                *slot = slot.wrapping_add_signed(if slot.wrapping_sub(first) < count { step } else { 0 });
            }
            return;
        }
        for offset in 0..positions.len() {
            let position = if step > 0 { positions.end - 1 - offset } else { positions.start + offset };
            let slot = self.slot(position);
            self.change_slot(self.entries[position].hash, slot, slot.wrapping_add_signed(step));
        }
    }
}
