//! NSSet, NSMutableSet and NSCountedSet.

mod concrete;
mod counted;
mod creation;
mod reading;

pub use counted::NSCountedSet;

use super::errors::undefined_primitive;
use super::storage::ObjectTable;
use super::{NSArray, NSEnumerator};
use concrete::{FixedSet, TableSet};
use ironstep_runtime::prelude::*;

type Members = ObjectTable<()>;

#[class(
    extends = NSObject,
    export,
    protocols = ["NSCopying", "NSMutableCopying", "NSSecureCoding", "NSFastEnumeration"]
)]
pub struct NSSet;

#[class(extends = NSSet, export)]
pub struct NSMutableSet;

#[methods]
impl NSSet {
    #[method("count")]
    pub fn count(&self) -> usize {
        undefined_primitive(self, "NSSet", "count")
    }

    #[method("member:")]
    pub fn member(&self, _object: Option<&Object>) -> Option<Id<Object>> {
        undefined_primitive(self, "NSSet", "member:")
    }

    #[method("objectEnumerator")]
    pub fn object_enumerator(&self) -> Id<NSEnumerator> {
        undefined_primitive(self, "NSSet", "objectEnumerator")
    }

    /// The storage of the library's plain sets.
    #[inline]
    pub(super) fn own_table(&self) -> Option<&Members> {
        match self.exact::<FixedSet>() {
            Some(set) => Some(set.table()),
            None => self.exact::<TableSet>().map(TableSet::table),
        }
    }

    pub fn to_vec(&self) -> Vec<Id<Object>> {
        self.own_table().map_or_else(|| self.object_enumerator().to_vec(), Members::keys)
    }

    /// The members of an argument for which nil means none.
    pub fn objects_of(set: Option<&NSSet>) -> Vec<Id<Object>> {
        set.map(NSSet::to_vec).unwrap_or_default()
    }
}

#[methods]
impl NSMutableSet {
    #[method("addObject:")]
    pub fn add_object(&self, _object: Option<&Object>) {
        undefined_primitive(self, "NSMutableSet", "addObject:")
    }

    #[method("removeObject:")]
    pub fn remove_object(&self, _object: Option<&Object>) {
        undefined_primitive(self, "NSMutableSet", "removeObject:")
    }

    fn add_each(&self, objects: &[Id<Object>]) {
        objects.iter().for_each(|object| self.add_object(Some(object)));
    }

    fn remove_each(&self, objects: &[Id<Object>]) {
        objects.iter().for_each(|object| self.remove_object(Some(object)));
    }

    /// Removes the members that pass the test; or none, if it throws.
    pub fn remove_where(&self, test: impl Fn(&Object) -> bool) {
        let passing: Vec<_> = self.to_vec().into_iter().filter(|member| test(member)).collect();
        match self.downcast::<NSCountedSet>() {
            Some(counted) => passing.iter().for_each(|member| counted.limit_count(member, 0)),
            None => self.remove_each(&passing),
        }
    }

    #[method("addObjectsFromArray:")]
    pub fn add_objects(&self, array: Option<&NSArray>) {
        self.add_each(&NSArray::objects_of(array));
    }

    #[method("unionSet:")]
    pub fn union(&self, other: Option<&NSSet>) {
        self.add_each(&NSSet::objects_of(other));
    }

    #[method("minusSet:")]
    pub fn minus(&self, other: Option<&NSSet>) {
        match other {
            Some(other) if other.count() > self.count() => self.remove_where(|member| other.contains(Some(member))),
            _ => self.remove_each(&NSSet::objects_of(other)),
        }
    }

    #[method("intersectSet:")]
    pub fn intersect(&self, other: Option<&NSSet>) {
        self.remove_where(|member| !other.is_some_and(|other| other.contains(Some(member))));
    }

    #[method("setSet:")]
    pub fn set_set(&self, other: Option<&NSSet>) {
        if other.is_none_or(|other| other.address() != self.address()) {
            let kept = other.map(NSSet::retain);
            self.remove_all();
            self.union(kept.as_deref());
        }
    }

    #[method("removeAllObjects")]
    pub fn remove_all(&self) {
        self.own_table().map_or_else(|| self.remove_each(&self.to_vec()), Members::clear);
    }
}
