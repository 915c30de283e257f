//! NSMapTable.

use super::functions::{Functions, STRONG, WEAK};
use super::{Item, NSPointerFunctions, PointerTable, Raw, Rules, as_item, as_raw};
use crate::collections::cluster::ObjectBuffer;
use crate::collections::enumerator::Batch;
use crate::collections::{NSArray, NSDictionary, NSEnumerator, NSFastEnumerationState};
use crate::text::NSString;
use ironstep_runtime::prelude::*;

#[class(extends = NSObject, export, protocols = ["NSCopying", "NSFastEnumeration"])]
pub struct NSMapTable {
    table: PointerTable,
}

#[methods]
impl NSMapTable {
    fn table(&self) -> &PointerTable {
        &self.data().table
    }

    #[method("strongToStrongObjectsMapTable")]
    fn strong_to_strong(class: Class) -> Id<NSMapTable> {
        Self::with_options(class, STRONG, STRONG)
    }

    #[method("weakToStrongObjectsMapTable")]
    fn weak_to_strong(class: Class) -> Id<NSMapTable> {
        Self::with_options(class, WEAK, STRONG)
    }

    #[method("strongToWeakObjectsMapTable")]
    fn strong_to_weak(class: Class) -> Id<NSMapTable> {
        Self::with_options(class, STRONG, WEAK)
    }

    #[method("weakToWeakObjectsMapTable")]
    fn weak_to_weak(class: Class) -> Id<NSMapTable> {
        Self::with_options(class, WEAK, WEAK)
    }

    #[method("mapTableWithKeyOptions:valueOptions:")]
    fn with_options(class: Class, keys: usize, values: usize) -> Id<NSMapTable> {
        Self::init_with_options(class.alloc(), keys, values, 0)
    }

    #[method("initWithKeyOptions:valueOptions:capacity:")]
    fn init_with_options(this: Id<Self>, keys: usize, values: usize, _capacity: usize) -> Id<Self> {
        Self::finish_init(this, Functions::new(keys), Functions::new(values))
    }

    #[method("initWithKeyPointerFunctions:valuePointerFunctions:capacity:")]
    fn init_with_functions(
        this: Id<Self>,
        keys: &NSPointerFunctions,
        values: &NSPointerFunctions,
        _capacity: usize,
    ) -> Id<Self> {
        Self::finish_init(this, keys.get(), values.get())
    }

    fn finish_init(this: Id<Self>, keys: Functions, values: Functions) -> Id<Self> {
        this.table().keys.set(Rules::Functions(keys));
        this.table().values.set(Rules::Functions(values));
        this
    }

    #[method("keyPointerFunctions")]
    fn key_functions(&self) -> Id<NSPointerFunctions> {
        self.table().keys.get().functions().to_object()
    }

    #[method("valuePointerFunctions")]
    fn value_functions(&self) -> Id<NSPointerFunctions> {
        self.table().values.get().functions().to_object()
    }

    #[method("count", "hash")]
    pub fn count(&self) -> usize {
        self.table().count()
    }

    #[method("objectForKey:")]
    fn get(&self, key: Item) -> Item<'_> {
        as_item(self.table().get(as_raw(key))?)
    }

    /// A nil object removes the key, and a nil key is ignored; zero is a fine integer for either.
    #[method("setObject:forKey:")]
    fn set(&self, object: Item, key: Item) {
        let table = self.table();
        if key.is_none() && table.keys.get().functions().holds_objects() {
            return;
        }
        if object.is_none() && table.values.get().functions().holds_objects() {
            return table.remove(as_raw(key));
        }
        table.set(as_raw(key), as_raw(object));
    }

    #[method("removeObjectForKey:")]
    fn remove(&self, key: Item) {
        self.table().remove(as_raw(key));
    }

    #[method("removeAllObjects")]
    fn remove_all(&self) {
        self.table().clear();
    }

    #[method("keyEnumerator")]
    fn key_enumerator(&self) -> Id<NSEnumerator> {
        PointerTable::enumerator(self, Self::table, 0)
    }

    #[method("objectEnumerator")]
    fn object_enumerator(&self) -> Id<NSEnumerator> {
        PointerTable::enumerator(self, Self::table, 1)
    }

    #[method("countByEnumeratingWithState:objects:count:")]
    fn next_batch(&self, state: *mut NSFastEnumerationState, buffer: ObjectBuffer, capacity: usize) -> usize {
        // SAFETY: these are the method's arguments.
        self.table().fill(unsafe { Batch::new(state, buffer, capacity) })
    }

    #[method("dictionaryRepresentation")]
    fn to_dictionary(&self) -> Id<NSDictionary> {
        let (method, table) = ("NSMapTable dictionaryRepresentation", self.table());
        NSDictionary::from_pairs(table.pairs().iter().filter_map(|(key, value)| {
            let key = table.keys.get().object(method, key)?;
            let key = if key.responds_to(sel!("copyWithZone:")) { key.copied() } else { key };
            Some((key, table.values.get().object(method, value)?))
        }))
    }

    #[method("isEqual:")]
    fn is_equal_to(&self, other: Option<&Object>) -> bool {
        other
            .and_then(Object::downcast::<Self>)
            .is_some_and(|other| self.table().same_contents([self, other], other.table()))
    }

    #[method("copyWithZone:", "mutableCopyWithZone:")]
    fn copy_with_zone(&self, _zone: *mut NSZone) -> Id<Self> {
        Self::create(NSMapTableData { table: self.table().duplicate() })
    }

    #[method("description")]
    fn description(&self) -> Id<NSString> {
        NSString::new(&format!("NSMapTable {{\n{}}}\n", self.table().describe(self, Some(" -> "))))
    }
}

#[export("NSMapGet")]
fn map_get(map: &NSMapTable, key: Raw) -> Raw {
    map.table().get(key).unwrap_or_default()
}

#[export("NSMapMember")]
fn map_member(map: &NSMapTable, key: Raw, stored_key: Out<Raw>, value: Out<Raw>) -> bool {
    let Some(found) = map.table().member(key).zip(map.table().get(key)) else { return false };
    stored_key.set(found.0);
    value.set(found.1);
    true
}

#[export("NSMapInsert")]
fn map_insert(map: &NSMapTable, key: Raw, value: Raw) {
    map.set(as_item(value), as_item(key));
}

/// Returns the key that was there already, if any.
#[export("NSMapInsertIfAbsent")]
fn map_insert_if_absent(map: &NSMapTable, key: Raw, value: Raw) -> Raw {
    if map.table().contains(key) {
        return map.table().member(key).unwrap_or_default();
    }
    map_insert(map, key, value);
    Raw::default()
}

#[export("NSMapRemove")]
fn map_remove(map: &NSMapTable, key: Raw) {
    map.remove(as_item(key));
}

#[export("NSCountMapTable")]
fn count_map_table(map: &NSMapTable) -> usize {
    map.count()
}

#[export("NSResetMapTable")]
fn reset_map_table(map: &NSMapTable) {
    map.remove_all();
}

#[export("NSAllMapTableKeys")]
fn all_map_table_keys(map: &NSMapTable) -> Id<NSArray> {
    NSArray::from_vec(map.table().key_objects("NSMapTable keyEnumerator"))
}

#[export("NSAllMapTableValues")]
fn all_map_table_values(map: &NSMapTable) -> Id<NSArray> {
    let rules = map.table().values.get();
    let pairs = map.table().pairs();
    NSArray::from_vec(
        pairs.iter().filter_map(|(_, value)| rules.object("NSMapTable objectEnumerator", value)).collect(),
    )
}
