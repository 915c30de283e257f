//! NSDictionary and NSMutableDictionary.

mod concrete;
mod creation;
mod reading;

use super::errors::{invalid, undefined_primitive};
use super::storage::ObjectTable;
use super::{NSArray, NSEnumerator};
use concrete::{FixedDictionary, TableDictionary};
use ironstep_runtime::prelude::*;

type Pairs = ObjectTable<Id<Object>>;
type Pair = (Id<Object>, Id<Object>);

#[class(
    extends = NSObject,
    export,
    protocols = ["NSCopying", "NSMutableCopying", "NSSecureCoding", "NSFastEnumeration"]
)]
pub struct NSDictionary;

#[class(extends = NSDictionary, export)]
pub struct NSMutableDictionary;

#[methods]
impl NSDictionary {
    #[method("count")]
    pub fn count(&self) -> usize {
        undefined_primitive(self, "NSDictionary", "count")
    }

    #[method("objectForKey:")]
    pub fn object_for_key(&self, _key: Option<&Object>) -> Option<Id<Object>> {
        undefined_primitive(self, "NSDictionary", "objectForKey:")
    }

    #[method("keyEnumerator")]
    pub fn key_enumerator(&self) -> Id<NSEnumerator> {
        undefined_primitive(self, "NSDictionary", "keyEnumerator")
    }

    /// The storage, unless the class is a caller's.
    #[inline]
    pub(super) fn own_table(&self) -> Option<&Pairs> {
        match self.exact::<FixedDictionary>() {
            Some(dictionary) => Some(dictionary.table()),
            None => self.exact::<TableDictionary>().map(TableDictionary::table),
        }
    }

    #[inline]
    pub fn get(&self, key: &Object) -> Option<Id<Object>> {
        match self.own_table() {
            Some(table) => table.value(table.position(key)?),
            None => self.object_for_key(Some(key)),
        }
    }

    pub fn keys(&self) -> Vec<Id<Object>> {
        self.own_table().map_or_else(|| self.key_enumerator().to_vec(), Pairs::keys)
    }

    pub fn to_pairs(&self) -> Vec<(Id<Object>, Id<Object>)> {
        let mut pairs = Vec::with_capacity(self.own_table().map_or(0, Pairs::len));
        match self.own_table() {
            Some(table) => pairs.extend((0..).map_while(|at| table.entry(at)).map(|entry| (entry.key, entry.value))),
            None => pairs.extend(self.keys().into_iter().filter_map(|key| self.get(&key).map(|value| (key, value)))),
        }
        pairs
    }

    /// Calls `step` with each key and value. An immutable dictionary's are not retained for it.
    pub fn try_for_each<E>(
        &self,
        mut step: impl FnMut(&Object, &Object) -> std::result::Result<(), E>,
    ) -> std::result::Result<(), E> {
        match self.exact::<FixedDictionary>() {
            Some(fixed) => (0..).map_while(|at| fixed.pair(at)).try_for_each(|(key, value)| step(key, value)),
            None => self.to_pairs().iter().try_for_each(|(key, value)| step(key, value)),
        }
    }
}

#[methods]
impl NSMutableDictionary {
    #[method("setObject:forKey:")]
    pub fn set_object(&self, _object: Option<&Object>, _key: Option<&Object>) {
        undefined_primitive(self, "NSMutableDictionary", "setObject:forKey:")
    }

    #[method("removeObjectForKey:")]
    pub fn remove_key(&self, _key: Option<&Object>) {
        undefined_primitive(self, "NSMutableDictionary", "removeObjectForKey:")
    }

    pub fn insert(&self, key: &Object, value: &Object) {
        self.set_object(Some(value), Some(key));
    }

    #[method("setObject:forKeyedSubscript:")]
    fn set_subscript(&self, object: Option<&Object>, key: Option<&Object>) {
        if key.is_none() {
            invalid("NSMutableDictionary setObject:forKeyedSubscript:", "key cannot be nil");
        }
        if object.is_some() { self.set_object(object, key) } else { self.remove_key(key) }
    }

    #[method("addEntriesFromDictionary:")]
    pub fn add_entries(&self, other: Option<&NSDictionary>) {
        NSDictionary::pairs_of(other).iter().for_each(|(key, value)| self.insert(key, value));
    }

    #[method("setDictionary:")]
    pub fn set_dictionary(&self, other: Option<&NSDictionary>) {
        let pairs = NSDictionary::pairs_of(other);
        self.remove_all();
        pairs.iter().for_each(|(key, value)| self.insert(key, value));
    }

    #[method("removeAllObjects")]
    pub fn remove_all(&self) {
        match self.own_table() {
            Some(table) => table.clear(),
            None => self.keys().iter().for_each(|key| self.remove_key(Some(key))),
        }
    }

    #[method("removeObjectsForKeys:")]
    fn remove_keys(&self, keys: Option<&NSArray>) {
        NSArray::objects_of(keys).iter().for_each(|key| self.remove_key(Some(key)));
    }
}
