//! Making and copying sets.

use super::concrete::{FixedSet, FixedSetData, TableSet, TableSetData};
use super::{Members, NSMutableSet, NSSet};
use crate::collections::NSArray;
use crate::collections::cluster::{self, ObjectList};
use ironstep_runtime::prelude::*;

const INIT: &str = "__NSPlaceholderSet initWithObjects:count:";

#[methods]
impl NSSet {
    pub fn from_vec(objects: Vec<Id<Object>>) -> Id<NSSet> {
        Self::fixed(Members::of_members(objects))
    }

    fn fixed(table: Members) -> Id<NSSet> {
        FixedSet::create(FixedSetData { table }).upcast()
    }

    fn copy_table(&self) -> Members {
        self.own_table().map_or_else(|| Members::of_members(self.to_vec()), Members::duplicate)
    }

    /// Finishes any initialiser of any set.
    pub fn init_with_vec(this: Id<Self>, objects: Vec<Id<Object>>) -> Id<Self> {
        let Some(own) = this.own_table() else { return cluster::init_subclass(this, &objects) };
        own.replace(Members::of_members(objects));
        this
    }

    #[method("allocWithZone:")]
    fn alloc_with_zone(class: Class, zone: *mut NSZone) -> Id<NSSet> {
        if class == NSSet::class() {
            Self::fixed(Members::default())
        } else if class == NSMutableSet::class() {
            NSMutableSet::with_table(Members::default()).upcast()
        } else {
            Self::super_alloc_with_zone(class, zone)
        }
    }

    #[method("set")]
    fn empty(class: Class) -> Id<NSSet> {
        Self::init_with_vec(class.alloc(), Vec::new())
    }

    #[method("setWithObject:")]
    fn with_object(class: Class, object: Option<&Object>) -> Id<NSSet> {
        Self::init_with_vec(class.alloc(), cluster::only(INIT, object).collect())
    }

    #[method("setWithObjects:count:")]
    fn with_list(class: Class, objects: ObjectList, count: usize) -> Id<NSSet> {
        Self::init_with_list(class.alloc(), objects, count)
    }

    #[method("setWithObjects:")]
    fn with_arguments(class: Class, first: Option<&Object>, rest: Variadic) -> Id<NSSet> {
        // SAFETY: the caller ends the objects with nil.
        Self::init_with_vec(class.alloc(), unsafe { cluster::until_nil(first, rest) })
    }

    #[method("setWithArray:")]
    fn with_array(class: Class, array: Option<&NSArray>) -> Id<NSSet> {
        Self::init_with_array(class.alloc(), array)
    }

    #[method("setWithSet:")]
    fn with_set(class: Class, other: Option<&NSSet>) -> Id<NSSet> {
        Self::init_with_set(class.alloc(), other)
    }

    #[method("initWithObjects:count:")]
    fn init_with_list(this: Id<Self>, objects: ObjectList, count: usize) -> Id<Self> {
        // SAFETY: the caller passes `count` objects.
        let objects = unsafe { cluster::listed(INIT, objects, count) };
        if this.own_table().is_some() {
            Self::init_with_vec(this, objects.to_vec())
        } else if this.downcast::<NSMutableSet>().is_some() {
            cluster::init_by_adding(this, objects)
        } else {
            cluster::init_without_storage(this, "initWithObjects:count:", count)
        }
    }

    #[method("initWithObjects:")]
    fn init_with_arguments(this: Id<Self>, first: Option<&Object>, rest: Variadic) -> Id<Self> {
        // SAFETY: the caller ends the objects with nil.
        Self::init_with_vec(this, unsafe { cluster::until_nil(first, rest) })
    }

    #[method("initWithArray:")]
    pub fn init_with_array(this: Id<Self>, array: Option<&NSArray>) -> Id<Self> {
        Self::init_with_vec(this, NSArray::objects_of(array))
    }

    #[method("initWithSet:")]
    fn init_with_set(this: Id<Self>, other: Option<&NSSet>) -> Id<Self> {
        Self::init_with_vec(this, Self::objects_of(other))
    }

    #[method("initWithSet:copyItems:")]
    fn init_copying(this: Id<Self>, other: Option<&NSSet>, copy: bool) -> Id<Self> {
        Self::init_with_vec(this, cluster::copied_if(copy, Self::objects_of(other)))
    }

    #[method("copyWithZone:")]
    fn copy_with_zone(&self, _zone: *mut NSZone) -> Id<NSSet> {
        Self::fixed(self.copy_table())
    }

    #[method("mutableCopyWithZone:")]
    fn mutable_copy_with_zone(&self, _zone: *mut NSZone) -> Id<NSMutableSet> {
        NSMutableSet::with_table(self.copy_table())
    }
}

#[methods]
impl NSMutableSet {
    pub fn from_vec(objects: Vec<Id<Object>>) -> Id<NSMutableSet> {
        Self::with_table(Members::of_members(objects))
    }

    fn with_table(table: Members) -> Id<NSMutableSet> {
        TableSet::create(TableSetData { table }).upcast()
    }

    #[method("setWithCapacity:")]
    fn with_capacity(class: Class, capacity: usize) -> Id<NSMutableSet> {
        Self::init_with_capacity(class.alloc(), capacity)
    }

    #[method("initWithCapacity:")]
    fn init_with_capacity(this: Id<Self>, capacity: usize) -> Id<Self> {
        let Some(table) = this.own_table() else { return cluster::init_plainly(this, "initWithCapacity:") };
        table.replace(Members::expecting(capacity));
        this
    }
}
