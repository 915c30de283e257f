//! NSDictionary's methods beyond the primitives.

use super::NSDictionary;
use super::concrete::TableDictionary;
use crate::collections::cluster::{self, ObjectBuffer, with_stop};
use crate::collections::enumerator::{Batch, autoreleased};
use crate::collections::errors::{mutated, required};
use crate::collections::sorting::{self, Comparator, Order};
use crate::collections::storage::{Table, equal};
use crate::collections::{NSArray, NSEnumerator, NSFastEnumerationState, NSSet, description, equality};
use crate::text::NSString;
use ironstep_runtime::prelude::*;

type PairBlock<R> = Block<(Id<Object>, Id<Object>, *mut Bool), R>;

#[methods]
impl NSDictionary {
    #[method("objectForKeyedSubscript:")]
    fn subscript(&self, key: Option<&Object>) -> Option<Id<Object>> {
        self.object_for_key(key)
    }

    #[method("allKeys")]
    pub fn all_keys(&self) -> Id<NSArray> {
        NSArray::from_vec(self.keys())
    }

    #[method("allValues")]
    pub fn all_values(&self) -> Id<NSArray> {
        NSArray::from_vec(match self.own_table() {
            Some(table) => (0..).map_while(|position| table.value(position)).collect(),
            None => self.to_pairs().into_iter().map(|(_, value)| value).collect(),
        })
    }

    #[method("allKeysForObject:")]
    fn keys_for(&self, object: Option<&Object>) -> Id<NSArray> {
        let matching =
            self.to_pairs().into_iter().filter(|(_, value)| object.is_some_and(|object| equal(object, value)));
        NSArray::from_vec(matching.map(|(key, _)| key).collect())
    }

    #[method("objectsForKeys:notFoundMarker:")]
    fn objects_for(&self, keys: Option<&NSArray>, marker: Option<&Object>) -> Id<NSArray> {
        let marker = required("NSDictionary objectsForKeys:notFoundMarker:", marker, "marker");
        let keys = NSArray::objects_of(keys);
        NSArray::from_vec(keys.iter().map(|key| self.get(key).unwrap_or_else(|| marker.retain())).collect())
    }

    #[method("getObjects:andKeys:")]
    pub(in crate::collections) fn get_all(&self, objects: ObjectBuffer, keys: ObjectBuffer) {
        self.get_some(objects, keys, self.count());
    }

    #[method("getObjects:andKeys:count:")]
    fn get_some(&self, objects: ObjectBuffer, keys: ObjectBuffer, count: usize) {
        let (own_keys, own_objects): (Vec<_>, Vec<_>) = self.to_pairs().into_iter().take(count).unzip();
        // A subclass may have made them just now.
        let unretained =
            |object: Id<Object>| if self.own_table().is_some() { &raw const *object } else { autoreleased(object) };
        // SAFETY: the caller gives room for `count` of each.
        unsafe {
            cluster::write_objects(objects, own_objects.into_iter().map(unretained));
            cluster::write_objects(keys, own_keys.into_iter().map(unretained));
        }
    }

    #[method("hash")]
    fn hash(&self) -> usize {
        self.count()
    }

    #[method("isEqual:")]
    fn is_equal_to(&self, other: Option<&Object>) -> bool {
        other.and_then(Object::downcast).is_some_and(|other| self.is_equal_to_dictionary(Some(other)))
    }

    #[method("isEqualToDictionary:")]
    fn is_equal_to_dictionary(&self, other: Option<&NSDictionary>) -> bool {
        other.is_some_and(|other| equality::same_contents(self, other))
    }

    #[method("objectEnumerator")]
    pub fn object_enumerator(&self) -> Id<NSEnumerator> {
        match self.exact::<TableDictionary>() {
            Some(mutable) => NSEnumerator::watching(mutable, TableDictionary::table, Table::value),
            None => self.all_values().object_enumerator(),
        }
    }

    #[method("countByEnumeratingWithState:objects:count:")]
    fn next_batch(&self, state: *mut NSFastEnumerationState, buffer: ObjectBuffer, capacity: usize) -> usize {
        // SAFETY: these are the method's arguments.
        let batch = unsafe { Batch::new(state, buffer, capacity) };
        match self.own_table() {
            Some(table) => batch.of_keys(table),
            None => batch.checking_count(self, self.count()).of_enumerator(|| self.key_enumerator()),
        }
    }

    /// Calls `step` until it returns true. It may replace values, but not add or remove keys.
    fn visit(&self, mut step: impl FnMut(&Object, &Object) -> bool) {
        let (count, mut visited) = (self.count(), 0);
        let _stopped = self.try_for_each(|key, value| {
            visited += 1;
            if step(key, value) {
                return Err(());
            }
            if visited < count && self.count() != count { mutated(self) } else { Ok(()) }
        });
    }

    #[method("enumerateKeysAndObjectsUsingBlock:")]
    fn enumerate(&self, block: &PairBlock<()>) {
        self.enumerate_with(0, block);
    }

    #[method("enumerateKeysAndObjectsWithOptions:usingBlock:")]
    fn enumerate_with(&self, _options: usize, block: &PairBlock<()>) {
        self.visit(|key, value| with_stop(|stop| block.call((key, value, stop))).1);
    }

    #[method("keysOfEntriesPassingTest:")]
    fn keys_passing(&self, test: &PairBlock<bool>) -> Id<NSSet> {
        self.keys_passing_with(0, test)
    }

    #[method("keysOfEntriesWithOptions:passingTest:")]
    fn keys_passing_with(&self, _options: usize, test: &PairBlock<bool>) -> Id<NSSet> {
        let mut keys = Vec::new();
        self.visit(|key, value| {
            let (passes, stop) = with_stop(|stop| test.call((key, value, stop)));
            keys.extend(passes.then(|| key.retain()));
            stop
        });
        NSSet::from_vec(keys)
    }

    fn keys_by_value(&self, order: impl FnOnce(&[Id<Object>]) -> Order) -> Id<NSArray> {
        let (keys, values): (Vec<_>, Vec<_>) = self.to_pairs().into_iter().unzip();
        NSArray::from_vec(sorting::arranged(&keys, &order(&values)))
    }

    #[method("keysSortedByValueUsingSelector:")]
    fn keys_by_selector(&self, selector: Sel) -> Id<NSArray> {
        self.keys_by_value(|values| sorting::order_by_selector(values, selector))
    }

    #[method("keysSortedByValueUsingComparator:")]
    fn keys_by_block(&self, comparator: &Comparator) -> Id<NSArray> {
        self.keys_by_value(|values| sorting::order_by_block(values, comparator))
    }

    #[method("keysSortedByValueWithOptions:usingComparator:")]
    fn keys_by_block_with(&self, _options: usize, comparator: &Comparator) -> Id<NSArray> {
        self.keys_by_block(comparator)
    }

    #[method("description")]
    fn description(&self) -> Id<NSString> {
        self.description_at(None, 0)
    }

    #[method("descriptionWithLocale:")]
    fn description_in(&self, locale: Option<&Object>) -> Id<NSString> {
        self.description_at(locale, 0)
    }

    #[method("descriptionWithLocale:indent:")]
    fn description_at(&self, locale: Option<&Object>, level: usize) -> Id<NSString> {
        description::of(self, locale, level)
    }

    #[method("descriptionInStringsFileFormat")]
    fn description_as_strings_file(&self) -> Id<NSString> {
        description::strings_file(self)
    }
}
