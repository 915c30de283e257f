//! The storage of map tables, hash tables, and CoreFoundation's dictionaries and sets with callbacks.

use super::rules::{Held, Item, Raw, Rules, as_item};
use crate::collections::enumerator::Batch;
use crate::collections::errors::mutated;
use crate::collections::storage::{Entry, Guarded, Table, release_all};
use crate::collections::{NSEnumerator, description, equality};
use ironstep_runtime::prelude::*;
use std::cell::Cell;

/// An entry whose weak key or value has gone counts as absent. A set has null values.
#[derive(Default)]
pub struct PointerTable {
    pub keys: Cell<Rules>,
    pub values: Cell<Rules>,
    entries: Guarded<Table<Held, Held>>,
    /// The size at which to sweep out the absent entries. Doubling it keeps insertion O(1).
    sweep_at: Cell<usize>,
}

impl Drop for PointerTable {
    fn drop(&mut self) {
        // These callbacks are passed the table, so their calls cannot be put off until it has gone.
        if matches!(self.keys.get(), Rules::Table(_)) { drop(self.entries.take()) } else { self.clear() }
    }
}

impl PointerTable {
    pub fn new(keys: Rules, values: Rules) -> Self {
        Self { keys: keys.into(), values: values.into(), entries: Guarded::default(), sweep_at: Cell::new(0) }
    }

    pub fn duplicate(&self) -> Self {
        let copy = Self::new(self.keys.get(), self.values.get());
        copy.add_all(self);
        copy
    }

    /// Fills the empty table of `owner`, which callbacks are then told about.
    pub fn copy_into(&self, copy: &Self, owner: &Object) {
        copy.keys.set(self.keys.get().serving(owner));
        copy.values.set(self.values.get().serving(owner));
        copy.add_all(self);
    }

    fn add_all(&self, other: &Self) {
        other.pairs().iter().for_each(|(key, value)| self.set(key.raw(), value.raw()));
    }

    pub fn mutations(&self) -> usize {
        self.entries.mutations().get()
    }

    fn is_weak(&self) -> bool {
        self.keys.get().functions().is_weak() || self.values.get().functions().is_weak()
    }

    /// The key and value at a position, neither of them weak.
    fn pair(&self, position: usize) -> Option<(Held, Held)> {
        let entry = self.entries.entry(position)?;
        entry.key.pinned().zip(entry.value.pinned())
    }

    pub fn pairs(&self) -> Vec<(Held, Held)> {
        (0..self.entries.len()).filter_map(|position| self.pair(position)).collect()
    }

    /// The keys and values as they are kept, weak ones too.
    pub fn held(&self) -> Vec<[Held; 2]> {
        (0..).map_while(|position| self.entries.entry(position)).map(|entry| [entry.key, entry.value]).collect()
    }

    pub fn count(&self) -> usize {
        let all = self.entries.len();
        if self.is_weak() { (0..all).filter(|&position| self.pair(position).is_some()).count() } else { all }
    }

    fn position(&self, hash: usize, key: Raw) -> Option<usize> {
        let rules = self.keys.get();
        let matches = |other: &Held| other.pinned().is_some_and(|other| rules.equal(other.raw(), key));
        self.entries.search(hash, matches, |first, second| first.raw() == second.raw())
    }

    fn entry(&self, key: Raw) -> Option<Entry<Held, Held>> {
        self.entries.entry(self.position(self.keys.get().hash(key), key)?)
    }

    pub fn contains(&self, key: Raw) -> bool {
        self.entry(key).is_some_and(|entry| !entry.value.is_gone())
    }

    /// The stored key that equals this one.
    pub fn member(&self, key: Raw) -> Option<Raw> {
        self.entry(key)?.key.lend()
    }

    pub fn get(&self, key: Raw) -> Option<Raw> {
        self.entry(key)?.value.lend()
    }

    pub fn set(&self, key: Raw, value: Raw) {
        if self.entries.len() >= self.sweep_at.get() {
            self.sweep();
        }
        let (value, hash) = (self.values.get().hold(value), self.keys.get().hash(key));
        match self.position(hash, key) {
            Some(position) => self.entries.replace_value(position, value),
            None => {
                let key = self.keys.get().hold(key);
                self.entries.write(|entries| entries.push(Entry { hash, key, value }));
            }
        }
    }

    /// Adds a key unless an equal one is there.
    pub fn add(&self, key: Raw, value: Raw) {
        if !self.contains(key) {
            self.set(key, value);
        }
    }

    /// Puts a set's member in place of an equal one.
    pub fn replace_member(&self, member: Raw) {
        if self.member(member) != Some(member) {
            self.remove(member);
            self.set(member, Raw::default());
        }
    }

    pub fn remove(&self, key: Raw) {
        if let Some(position) = self.position(self.keys.get().hash(key), key) {
            drop(self.entries.write(|entries| entries.swap_remove(position)));
        }
    }

    pub fn clear(&self) {
        self.sweep_at.set(0);
        self.entries.clear();
    }

    fn sweep(&self) {
        let mut swept = Vec::new();
        for position in (0..if self.is_weak() { self.entries.len() } else { 0 }).rev() {
            if self.pair(position).is_none() {
                swept.extend(self.entries.write(|entries| entries.swap_remove(position)));
            }
        }
        self.sweep_at.set(self.entries.len() * 2 + 1);
        release_all(swept.into_iter());
    }

    /// The next key and value from a position on, which it advances.
    pub fn next(&self, position: &mut usize) -> Option<[Raw; 2]> {
        while let Some(entry) = self.entries.entry(*position) {
            *position += 1;
            if let Some((key, value)) = entry.key.lend().zip(entry.value.lend()) {
                return Some([key, value]);
            }
        }
        None
    }

    pub fn fill(&self, batch: Batch) -> usize {
        batch.watching(&self.entries).fill(|position| Some(self.next(position)?[0].cast()))
    }

    pub fn key_objects(&self, method: &str) -> Vec<Id<Object>> {
        self.pairs().iter().filter_map(|(key, _)| self.keys.get().object(method, key)).collect()
    }

    pub fn same_contents(&self, owners: [&Object; 2], other: &Self) -> bool {
        let has = |(key, value): &(Held, Held)| {
            let theirs = other.entry(key.raw()).and_then(|entry| entry.value.pinned());
            theirs.is_some_and(|theirs| self.values.get().equal(value.raw(), theirs.raw()))
        };
        self.count() == other.count() && equality::nested(owners[0], owners[1], || self.pairs().iter().all(has))
    }

    /// A line for each entry, with `separator` before the value; or without values, if there is none.
    pub fn describe(&self, owner: &Object, separator: Option<&str>) -> String {
        let line = |(position, (key, value)): (usize, &(Held, Held))| {
            let value = separator.map(|separator| separator.to_owned() + &self.values.get().describe(value.raw()));
            format!("[{position}] {}{}\n", self.keys.get().describe(key.raw()), value.unwrap_or_default())
        };
        description::guarded(owner, || self.pairs().iter().enumerate().map(line).collect())
    }

    /// Enumerates the keys (`side` 0) or the values (1) of the table that `owner` has.
    pub fn enumerator<O: ObjectType>(owner: &O, table: fn(&O) -> &Self, side: usize) -> Id<NSEnumerator> {
        let (before, position, owner) = (table(owner).mutations(), Cell::new(0), owner.retain());
        let next = move || {
            let mut at = position.get();
            let item = table(&owner).next(&mut at)?[side];
            position.set(at);
            if table(&owner).mutations() == before { Some(item) } else { mutated(owner.as_object()) }
        };
        PointerEnumerator::create(PointerEnumeratorData { next: Box::new(next) }).upcast()
    }
}

#[class(extends = NSEnumerator, name = "__NSPointerEnumerator", create_only)]
struct PointerEnumerator {
    next: Box<dyn Fn() -> Option<Raw>>,
}

#[methods]
impl PointerEnumerator {
    #[method("nextObject")]
    fn next_item(&self) -> Item<'_> {
        as_item((self.data().next)()?)
    }
}
