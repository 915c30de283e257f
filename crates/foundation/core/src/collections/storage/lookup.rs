//! Finds keys in a table with `hash` and `isEqual:`, which may throw, lie or change the table.

use super::{Entry, Guarded, Table, release_all};
use crate::text::NSString;
use ironstep_runtime::prelude::*;
use smallvec::SmallVec;

pub type ObjectTable<V> = Guarded<Table<Id<Object>, V>>;

#[inline(always)]
pub fn hash_of(object: &Object) -> usize {
    NSString::own(object).map_or_else(|| object.hash_code(), NSString::text_hash)
}

#[inline]
pub fn equal(first: &Object, second: &Object) -> bool {
    plainly_equal(first, second).unwrap_or_else(|| first.is_equal(Some(second)))
}

/// The answer, if it needs no message.
#[inline(always)]
fn plainly_equal(first: &Object, second: &Object) -> Option<bool> {
    if std::ptr::eq(first, second) {
        return Some(true);
    }
    match (NSString::stored_ascii(first), NSString::stored_ascii(second)) {
        (Some(first), Some(second)) => Some(first == second),
        _ => equal_as_strings(first, second),
    }
}

#[inline(never)]
fn equal_as_strings(first: &Object, second: &Object) -> Option<bool> {
    Some(NSString::own(first)?.text_eq(NSString::own(second)?))
}

impl<K: Clone + 'static, V: 'static> Guarded<Table<K, V>> {
    pub fn expecting(capacity: usize) -> Self {
        Self::new(Table::with_capacity(capacity.min(crate::collections::cluster::MAX_RESERVED)))
    }

    pub fn replace(&self, other: Self) {
        let table = other.take();
        release_all(self.write(|own| std::mem::replace(own, table)).into_entries());
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.read(Table::len)
    }

    #[inline]
    pub fn key(&self, position: usize) -> Option<K> {
        self.cloned(|table| table.key(position))
    }

    pub fn keys(&self) -> Vec<K> {
        let mut keys = Vec::with_capacity(self.len());
        keys.extend((0..self.len()).map_while(|position| self.key(position)));
        keys
    }

    pub fn clear(&self) {
        release_all(self.take().into_entries());
    }

    fn candidates(&self, hash: usize) -> SmallVec<[usize; 4]> {
        let mut candidates = SmallVec::new();
        self.read(|table| {
            table.find(hash, |position, _| {
                candidates.push(position);
                false
            })
        });
        candidates
    }

    pub fn only_key_with(&self, hash: usize) -> Option<K> {
        if let [position] = self.candidates(hash)[..] { self.key(position) } else { None }
    }

    /// Asks `matches` about each key with this hash. If that changes the table, `same` finds the match again.
    #[inline(never)]
    pub fn search(&self, hash: usize, matches: impl Fn(&K) -> bool, same: impl Fn(&K, &K) -> bool) -> Option<usize> {
        let (candidates, before) = (self.candidates(hash), self.mutations().get());
        let (position, key) = candidates.into_iter().find_map(|at| Some((at, self.key(at).filter(&matches)?)))?;
        if self.mutations().get() == before {
            return Some(position);
        }
        self.read(|table| table.find(hash, |_, other| same(other, &key)))
    }
}

impl<K: Clone + 'static, V: Clone + 'static> Guarded<Table<K, V>> {
    #[inline]
    pub fn value(&self, position: usize) -> Option<V> {
        self.cloned(|table| table.value(position))
    }

    #[inline]
    pub fn entry(&self, position: usize) -> Option<Entry<K, V>> {
        self.cloned(|table| table.get(position))
    }

    /// A copy that hashes nothing anew.
    pub fn duplicate(&self) -> Self {
        let mut copy = Table::with_capacity(self.len());
        (0..self.len()).map_while(|position| self.entry(position)).for_each(|entry| copy.push(entry));
        Self::new(copy)
    }

    /// Replaces the value at a position that a search just gave, then releases the old one.
    #[inline]
    pub fn replace_value(&self, position: usize, mut value: V) {
        self.write(|table| table.value_mut(position).map(|old| std::mem::swap(old, &mut value)));
    }
}

impl<V: Clone + 'static> ObjectTable<V> {
    #[inline(always)]
    pub fn position(&self, key: &Object) -> Option<usize> {
        self.position_with_hash(hash_of(key), key)
    }

    #[inline(always)]
    pub fn position_with_hash(&self, hash: usize, key: &Object) -> Option<usize> {
        let mut must_ask = false;
        let found = self.read(|table| {
            table.find(hash, |_, other| {
                let answer = plainly_equal(other, key);
                must_ask |= answer.is_none();
                answer == Some(true)
            })
        });
        if found.is_some() || !must_ask {
            return found;
        }
        self.search(hash, |other| other.is_equal(Some(key)), |a, b| a.address() == b.address())
    }

    /// Appends the entry. If the key is present, changes nothing and returns its position with the value.
    #[inline]
    pub fn add(&self, key: Id<Object>, value: V) -> Option<(usize, V)> {
        let hash = hash_of(&key);
        if let Some(position) = self.position_with_hash(hash, &key) {
            return Some((position, value));
        }
        self.write(|table| table.push(Entry { hash, key, value }));
        None
    }

    #[inline]
    pub fn set(&self, key: Id<Object>, value: V) {
        if let Some((position, value)) = self.add(key, value) {
            self.replace_value(position, value);
        }
    }

    /// Takes the key's entry out, disturbing the order.
    pub fn remove(&self, key: &Object) -> Option<Entry<Id<Object>, V>> {
        let position = self.position(key)?;
        self.write(|table| table.swap_remove(position))
    }
}

impl ObjectTable<()> {
    /// Keeps the first of each group of equal objects.
    pub fn of_members(members: impl IntoIterator<Item = Id<Object>>) -> Self {
        let members = members.into_iter();
        let table = Self::new(Table::with_capacity(members.size_hint().0));
        for member in members {
            table.add(member, ());
        }
        table
    }
}
