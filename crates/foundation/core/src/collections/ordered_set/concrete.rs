//! The library's own ordered sets.

use super::{Members, NSMutableOrderedSet, NSOrderedSet};
use crate::collections::errors::{MethodOf, bad_index, check_index, required};
use crate::collections::storage::{Entry, hash_of};
use crate::values::NOT_FOUND;
use ironstep_runtime::prelude::*;

fn lend_element<'a>(set: &Object, table: &'a Members, index: usize) -> &'a Object {
    // SAFETY: the element goes straight to an Objective-C caller.
    let element = unsafe { table.lend(|table| table.key(index)) };
    element.unwrap_or_else(|| bad_index(MethodOf(set, "objectAtIndex:"), index, table.len()))
}

fn index_in(table: &Members, object: Option<&Object>) -> usize {
    object.and_then(|object| table.position(object)).unwrap_or(NOT_FOUND)
}

#[class(extends = NSOrderedSet, name = "__NSOrderedSetI")]
pub struct FixedOrderedSet {
    pub table: Members,
}

impl Drop for FixedOrderedSetData {
    fn drop(&mut self) {
        self.table.clear();
    }
}

#[methods]
impl FixedOrderedSet {
    pub fn table(&self) -> &Members {
        &self.data().table
    }

    #[method("count")]
    fn count(&self) -> usize {
        self.table().len()
    }

    #[method("objectAtIndex:")]
    fn object_at(&self, index: usize) -> &Object {
        lend_element(self, self.table(), index)
    }

    #[method("indexOfObject:")]
    fn index_of(&self, object: Option<&Object>) -> usize {
        index_in(self.table(), object)
    }

    #[method("copyWithZone:")]
    fn copy_with_zone(&self, _zone: *mut NSZone) -> Id<Self> {
        self.retain()
    }
}

#[class(extends = NSMutableOrderedSet, name = "__NSOrderedSetM")]
pub struct TableOrderedSet {
    pub table: Members,
}

impl Drop for TableOrderedSetData {
    fn drop(&mut self) {
        self.table.clear();
    }
}

#[methods]
impl TableOrderedSet {
    pub fn table(&self) -> &Members {
        &self.data().table
    }

    #[method("count")]
    fn count(&self) -> usize {
        self.table().len()
    }

    #[method("objectAtIndex:")]
    fn object_at(&self, index: usize) -> &Object {
        lend_element(self, self.table(), index)
    }

    #[method("indexOfObject:")]
    fn index_of(&self, object: Option<&Object>) -> usize {
        index_in(self.table(), object)
    }

    #[method("insertObject:atIndex:")]
    fn insert_object_at(&self, object: Option<&Object>, index: usize) {
        let (method, table) = ("__NSOrderedSetM insertObject:atIndex:", self.table());
        let key = required(method, object, "object").retain();
        if index > table.len() {
            bad_index(method, index, table.len());
        }
        let hash = hash_of(&key);
        if table.position_with_hash(hash, &key).is_none() {
            table.write(|table| table.insert(index, Entry { hash, key, value: () }));
        }
    }

    #[method("removeObjectAtIndex:")]
    fn remove_object_at(&self, index: usize) {
        check_index("__NSOrderedSetM removeObjectAtIndex:", index, self.table().len());
        drop(self.table().write(|table| table.remove(index)));
    }

    /// Does nothing if the object is a member at another index.
    #[method("replaceObjectAtIndex:withObject:")]
    fn replace_object_at(&self, index: usize, object: Option<&Object>) {
        let (method, table) = ("__NSOrderedSetM replaceObjectAtIndex:withObject:", self.table());
        let key = required(method, object, "object").retain();
        let hash = hash_of(&key);
        let is_elsewhere = table.position_with_hash(hash, &key).is_some_and(|position| position != index);
        check_index(method, index, table.len());
        if !is_elsewhere {
            drop(table.write(|table| {
                table.push(Entry { hash, key, value: () });
                table.swap_remove(index)
            }));
        }
    }
}
