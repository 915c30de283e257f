//! The collections that have callers' own callbacks.

use crate::collections::cluster::ObjectBuffer;
use crate::collections::enumerator::Batch;
use crate::collections::errors::bad_index;
use crate::collections::pointers::{Item, PointerList, PointerTable, Raw, as_item, as_raw};
use crate::collections::{
    NSEnumerator, NSFastEnumerationState, NSMutableArray, NSMutableDictionary, NSMutableSet, equality,
};
use crate::text::NSString;
use ironstep_runtime::prelude::*;

fn debug_text(kind: &str, collection: &Object, lines: String) -> Id<NSString> {
    NSString::new(&format!("<{kind} {:#x}> {{\n{lines}}}", collection.address()))
}

#[class(extends = NSMutableArray, name = "__NSCFArray")]
pub struct CallbackArray {
    pub list: PointerList,
}

#[methods]
impl CallbackArray {
    pub fn list(&self) -> &PointerList {
        &self.data().list
    }

    #[method("count")]
    fn count(&self) -> usize {
        self.list().len()
    }

    #[method("objectAtIndex:", "objectAtIndexedSubscript:")]
    fn item_at(&self, index: usize) -> Item<'_> {
        as_item(self.list().get(index).unwrap_or_else(|| bad_index("__NSCFArray objectAtIndex:", index, self.count())))
    }

    #[method("insertObject:atIndex:")]
    fn insert(&self, item: Item, index: usize) {
        self.list().insert("__NSCFArray insertObject:atIndex:", index, as_raw(item));
    }

    #[method("removeObjectAtIndex:")]
    fn remove(&self, index: usize) {
        self.list().remove("__NSCFArray removeObjectAtIndex:", index);
    }

    #[method("replaceObjectAtIndex:withObject:")]
    fn replace(&self, index: usize, item: Item) {
        self.list().replace("__NSCFArray replaceObjectAtIndex:withObject:", index, as_raw(item));
    }

    #[method("countByEnumeratingWithState:objects:count:")]
    fn next_batch(&self, state: *mut NSFastEnumerationState, buffer: ObjectBuffer, capacity: usize) -> usize {
        // SAFETY: these are the method's arguments.
        self.list().fill(unsafe { Batch::new(state, buffer, capacity) })
    }

    #[method("isEqual:")]
    fn is_equal_to(&self, other: Option<&Object>) -> bool {
        other.is_some_and(|other| match other.exact::<Self>() {
            Some(same_kind) => self.list().same_contents([self, other], same_kind.list()),
            None => equality::same_contents(self, other),
        })
    }

    #[method("description", "debugDescription")]
    fn description(&self) -> Id<NSString> {
        debug_text("CFArray", self, self.list().describe(self))
    }
}

#[class(extends = NSMutableDictionary, name = "__NSCFDictionary")]
pub struct CallbackDictionary {
    pub table: PointerTable,
}

#[methods]
impl CallbackDictionary {
    pub fn table(&self) -> &PointerTable {
        &self.data().table
    }

    #[method("count")]
    fn count(&self) -> usize {
        self.table().count()
    }

    #[method("objectForKey:", "objectForKeyedSubscript:")]
    fn item_for(&self, key: Item) -> Item<'_> {
        as_item(self.table().get(as_raw(key))?)
    }

    #[method("keyEnumerator")]
    fn key_enumerator(&self) -> Id<NSEnumerator> {
        PointerTable::enumerator(self, Self::table, 0)
    }

    #[method("setObject:forKey:")]
    fn set(&self, item: Item, key: Item) {
        self.table().set(as_raw(key), as_raw(item));
    }

    #[method("removeObjectForKey:")]
    fn remove(&self, key: Item) {
        self.table().remove(as_raw(key));
    }

    #[method("removeAllObjects")]
    fn remove_all(&self) {
        self.table().clear();
    }

    #[method("countByEnumeratingWithState:objects:count:")]
    fn next_batch(&self, state: *mut NSFastEnumerationState, buffer: ObjectBuffer, capacity: usize) -> usize {
        // SAFETY: these are the method's arguments.
        self.table().fill(unsafe { Batch::new(state, buffer, capacity) })
    }

    #[method("copyWithZone:", "mutableCopyWithZone:")]
    fn copy_with_zone(&self, _zone: *mut NSZone) -> Id<Self> {
        Self::create(CallbackDictionaryData { table: self.table().duplicate() })
    }

    #[method("isEqual:")]
    fn is_equal_to(&self, other: Option<&Object>) -> bool {
        other.is_some_and(|other| match other.exact::<Self>() {
            Some(same_kind) => self.table().same_contents([self, other], same_kind.table()),
            None => equality::same_contents(self, other),
        })
    }

    #[method("description")]
    fn description(&self) -> Id<NSString> {
        debug_text("CFDictionary", self, self.table().describe(self, Some(" = ")))
    }
}

#[class(extends = NSMutableSet, name = "__NSCFSet")]
pub struct CallbackSet {
    pub table: PointerTable,
}

#[methods]
impl CallbackSet {
    pub fn table(&self) -> &PointerTable {
        &self.data().table
    }

    #[method("count")]
    fn count(&self) -> usize {
        self.table().count()
    }

    #[method("member:")]
    fn stored(&self, item: Item) -> Item<'_> {
        as_item(self.table().member(as_raw(item))?)
    }

    #[method("containsObject:")]
    fn contains(&self, item: Item) -> bool {
        self.table().contains(as_raw(item))
    }

    #[method("objectEnumerator")]
    fn object_enumerator(&self) -> Id<NSEnumerator> {
        PointerTable::enumerator(self, Self::table, 0)
    }

    #[method("addObject:")]
    fn add(&self, item: Item) {
        self.table().add(as_raw(item), Raw::default());
    }

    #[method("removeObject:")]
    fn remove(&self, item: Item) {
        self.table().remove(as_raw(item));
    }

    #[method("removeAllObjects")]
    fn remove_all(&self) {
        self.table().clear();
    }

    #[method("countByEnumeratingWithState:objects:count:")]
    fn next_batch(&self, state: *mut NSFastEnumerationState, buffer: ObjectBuffer, capacity: usize) -> usize {
        // SAFETY: these are the method's arguments.
        self.table().fill(unsafe { Batch::new(state, buffer, capacity) })
    }

    #[method("copyWithZone:", "mutableCopyWithZone:")]
    fn copy_with_zone(&self, _zone: *mut NSZone) -> Id<Self> {
        Self::create(CallbackSetData { table: self.table().duplicate() })
    }

    #[method("isEqual:")]
    fn is_equal_to(&self, other: Option<&Object>) -> bool {
        other.is_some_and(|other| match other.exact::<Self>() {
            Some(same_kind) => self.table().same_contents([self, other], same_kind.table()),
            None => equality::same_contents(self, other),
        })
    }

    #[method("description")]
    fn description(&self) -> Id<NSString> {
        debug_text("CFSet", self, self.table().describe(self, None))
    }
}
