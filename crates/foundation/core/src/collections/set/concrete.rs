//! The library's own sets.

use super::{Members, NSMutableSet, NSSet};
use crate::collections::NSEnumerator;
use crate::collections::errors::required;
use crate::collections::storage::{ObjectTable, Table};
use ironstep_runtime::prelude::*;

#[inline]
pub fn lend_member<'a, V: Clone + 'static>(table: &'a ObjectTable<V>, object: Option<&Object>) -> Option<&'a Object> {
    let position = table.position(object?)?;
    // SAFETY: the member goes straight to an Objective-C caller.
    unsafe { table.lend(|table| table.key(position)) }
}

#[class(extends = NSSet, name = "__NSSetI")]
pub struct FixedSet {
    pub table: Members,
}

impl Drop for FixedSetData {
    fn drop(&mut self) {
        self.table.clear();
    }
}

#[methods]
impl FixedSet {
    #[inline]
    pub fn table(&self) -> &Members {
        &self.data().table
    }

    #[method("count")]
    fn count(&self) -> usize {
        self.table().len()
    }

    #[method("member:")]
    fn member(&self, object: Option<&Object>) -> Option<&Object> {
        lend_member(self.table(), object)
    }

    #[method("objectEnumerator")]
    fn object_enumerator(&self) -> Id<NSEnumerator> {
        NSEnumerator::watching(self, Self::table, Table::key)
    }

    #[method("copyWithZone:")]
    fn copy_with_zone(&self, _zone: *mut NSZone) -> Id<Self> {
        self.retain()
    }
}

#[class(extends = NSMutableSet, name = "__NSSetM")]
pub struct TableSet {
    pub table: Members,
}

impl Drop for TableSetData {
    fn drop(&mut self) {
        self.table.clear();
    }
}

#[methods]
impl TableSet {
    #[inline]
    pub fn table(&self) -> &Members {
        &self.data().table
    }

    #[method("count")]
    fn count(&self) -> usize {
        self.table().len()
    }

    #[method("member:")]
    fn member(&self, object: Option<&Object>) -> Option<&Object> {
        lend_member(self.table(), object)
    }

    #[method("objectEnumerator")]
    fn object_enumerator(&self) -> Id<NSEnumerator> {
        NSEnumerator::watching(self, Self::table, Table::key)
    }

    #[method("addObject:")]
    fn add_object(&self, object: Option<&Object>) {
        self.table().add(required("__NSSetM addObject:", object, "object").retain(), ());
    }

    #[method("removeObject:")]
    fn remove_object(&self, object: Option<&Object>) {
        drop(self.table().remove(required("__NSSetM removeObject:", object, "object")));
    }
}
