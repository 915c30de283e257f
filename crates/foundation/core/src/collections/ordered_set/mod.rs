//! NSOrderedSet and NSMutableOrderedSet.

mod concrete;
mod creation;
mod mutable;
mod reading;
mod views;

use super::errors::undefined_primitive;
use super::sequence::{Elements, Sequence};
use super::storage::ObjectTable;
use concrete::{FixedOrderedSet, TableOrderedSet};
use ironstep_runtime::prelude::*;

type Members = ObjectTable<()>;

#[class(
    extends = NSObject,
    export,
    protocols = ["NSCopying", "NSMutableCopying", "NSSecureCoding", "NSFastEnumeration"]
)]
pub struct NSOrderedSet;

#[class(extends = NSOrderedSet, export)]
pub struct NSMutableOrderedSet;

#[methods]
impl NSOrderedSet {
    #[method("count")]
    pub fn count(&self) -> usize {
        undefined_primitive(self, "NSOrderedSet", "count")
    }

    #[method("objectAtIndex:")]
    pub fn object_at(&self, _index: usize) -> Id<Object> {
        undefined_primitive(self, "NSOrderedSet", "objectAtIndex:")
    }

    #[method("indexOfObject:")]
    pub fn index_of(&self, _object: Option<&Object>) -> usize {
        undefined_primitive(self, "NSOrderedSet", "indexOfObject:")
    }

    /// The storage, unless the class is a caller's.
    pub(super) fn own_table(&self) -> Option<&Members> {
        match self.exact::<FixedOrderedSet>() {
            Some(set) => Some(set.table()),
            None => self.exact::<TableOrderedSet>().map(TableOrderedSet::table),
        }
    }

    pub(super) fn sequence(&self) -> Sequence<'_> {
        Sequence { owner: self, elements: self.own_table().map_or(Elements::Subclass, Elements::Unique) }
    }

    fn objects_of(set: Option<&NSOrderedSet>) -> Vec<Id<Object>> {
        set.map(NSOrderedSet::to_vec).unwrap_or_default()
    }
}

#[methods]
impl NSMutableOrderedSet {
    #[method("insertObject:atIndex:")]
    pub fn insert_object_at(&self, _object: Option<&Object>, _index: usize) {
        undefined_primitive(self, "NSMutableOrderedSet", "insertObject:atIndex:")
    }

    #[method("removeObjectAtIndex:")]
    pub fn remove_object_at(&self, _index: usize) {
        undefined_primitive(self, "NSMutableOrderedSet", "removeObjectAtIndex:")
    }

    #[method("replaceObjectAtIndex:withObject:")]
    pub fn replace_object_at(&self, _index: usize, _object: Option<&Object>) {
        undefined_primitive(self, "NSMutableOrderedSet", "replaceObjectAtIndex:withObject:")
    }
}
