//! Things that a run loop keeps in order, for each mode.

use std::collections::BTreeMap;

use smallvec::SmallVec;

use super::Mode;

/// A deadline or an order, then a serial number that breaks ties by age.
pub type Key = (i64, u64);

/// The lists that a run in one mode consults.
#[derive(Clone, Copy)]
pub struct Scope {
    pub mode: Mode,
    pub is_common: bool,
}

/// An item in several modes has the same key in each.
pub struct Agenda<V>(Vec<(Mode, BTreeMap<Key, V>)>);

impl<V> Default for Agenda<V> {
    fn default() -> Self {
        Agenda(Vec::new())
    }
}

impl Scope {
    #[inline]
    fn covers(self, mode: Mode) -> bool {
        mode == self.mode || (mode == Mode::COMMON && self.is_common)
    }
}

impl<V> Agenda<V> {
    #[inline]
    pub fn insert(&mut self, mode: Mode, key: Key, item: V) {
        match self.0.iter_mut().find(|(other, _)| *other == mode) {
            Some((_, list)) => _ = list.insert(key, item),
            None => self.0.push((mode, BTreeMap::from([(key, item)]))),
        }
    }

    pub fn remove(&mut self, mode: Mode, key: Key) -> Option<V> {
        self.0.iter_mut().find(|(other, _)| *other == mode)?.1.remove(&key)
    }

    pub fn contains(&self, scope: Scope, key: Key) -> bool {
        self.lists(scope).any(|list| list.contains_key(&key))
    }

    pub fn is_empty(&self, scope: Scope) -> bool {
        self.lists(scope).all(BTreeMap::is_empty)
    }

    pub fn first_key(&self, scope: Scope) -> Option<Key> {
        self.lists(scope).filter_map(|list| list.keys().next().copied()).min()
    }

    /// Takes the first item out of one of its lists, if it is `wanted`.
    #[inline]
    pub fn pop_first_if(&mut self, scope: Scope, wanted: impl FnOnce(Key) -> bool) -> Option<(Key, V)> {
        let lists = self.0.iter_mut().filter(|(mode, _)| scope.covers(*mode));
        let first = lists.filter_map(|(_, list)| list.first_entry()).min_by_key(|entry| *entry.key())?;
        wanted(*first.key()).then(|| first.remove_entry())
    }

    /// The items that are `wanted`, each once and in order.
    pub fn select(&self, scope: Scope, wanted: impl Fn(&V) -> bool) -> SmallVec<[(Key, V); 4]>
    where
        V: Clone,
    {
        let mut chosen: SmallVec<[(&Key, &V); 4]> = self.lists(scope).flatten().filter(|(_, v)| wanted(v)).collect();
        chosen.sort_by_key(|(key, _)| **key);
        chosen.dedup_by_key(|(key, _)| **key);
        chosen.into_iter().map(|(key, item)| (*key, item.clone())).collect()
    }

    /// Every item, once for each of its modes.
    pub fn into_items(self) -> impl Iterator<Item = (Mode, V)> {
        self.0.into_iter().flat_map(|(mode, list)| list.into_values().map(move |item| (mode, item)))
    }

    fn lists(&self, scope: Scope) -> impl Iterator<Item = &BTreeMap<Key, V>> {
        self.0.iter().filter(move |(mode, _)| scope.covers(*mode)).map(|(_, list)| list)
    }
}
