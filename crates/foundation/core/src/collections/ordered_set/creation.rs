//! Making and copying ordered sets.

use super::concrete::{FixedOrderedSet, FixedOrderedSetData, TableOrderedSet, TableOrderedSetData};
use super::{Members, NSMutableOrderedSet, NSOrderedSet};
use crate::collections::cluster::{self, ObjectList, copied_if};
use crate::collections::errors::checked_range;
use crate::collections::sequence::Sequence;
use crate::collections::{NSArray, NSSet};
use crate::values::NSRange;
use ironstep_runtime::prelude::*;

const INIT: &str = "__NSPlaceholderOrderedSet initWithObjects:count:";

fn part(method: &str, source: Option<Sequence>, range: NSRange) -> Vec<Id<Object>> {
    let range = checked_range(method, range, source.map_or(0, Sequence::len));
    source.map(|source| source.slice(range)).unwrap_or_default()
}

#[methods]
impl NSOrderedSet {
    pub fn from_vec(objects: Vec<Id<Object>>) -> Id<NSOrderedSet> {
        Self::fixed(Members::of_members(objects))
    }

    fn fixed(table: Members) -> Id<NSOrderedSet> {
        FixedOrderedSet::create(FixedOrderedSetData { table }).upcast()
    }

    fn copy_table(&self) -> Members {
        self.own_table().map_or_else(|| Members::of_members(self.to_vec()), Members::duplicate)
    }

    /// Finishes any initialiser of any ordered set.
    pub fn init_with_vec(this: Id<Self>, objects: Vec<Id<Object>>) -> Id<Self> {
        let Some(own) = this.own_table() else { return cluster::init_subclass(this, &objects) };
        own.replace(Members::of_members(objects));
        this
    }

    #[method("allocWithZone:")]
    fn alloc_with_zone(class: Class, zone: *mut NSZone) -> Id<NSOrderedSet> {
        if class == NSOrderedSet::class() {
            Self::fixed(Members::default())
        } else if class == NSMutableOrderedSet::class() {
            NSMutableOrderedSet::with_table(Members::default()).upcast()
        } else {
            Self::super_alloc_with_zone(class, zone)
        }
    }

    #[method("orderedSet")]
    fn empty(class: Class) -> Id<NSOrderedSet> {
        Self::init_with_vec(class.alloc(), Vec::new())
    }

    #[method("orderedSetWithObject:")]
    fn with_object(class: Class, object: Option<&Object>) -> Id<NSOrderedSet> {
        Self::init_with_object(class.alloc(), object)
    }

    #[method("orderedSetWithObjects:count:")]
    fn with_list(class: Class, objects: ObjectList, count: usize) -> Id<NSOrderedSet> {
        Self::init_with_list(class.alloc(), objects, count)
    }

    #[method("orderedSetWithObjects:")]
    fn with_arguments(class: Class, first: Option<&Object>, rest: Variadic) -> Id<NSOrderedSet> {
        // SAFETY: the caller ends the objects with nil.
        Self::init_with_vec(class.alloc(), unsafe { cluster::until_nil(first, rest) })
    }

    #[method("orderedSetWithArray:")]
    fn with_array(class: Class, array: Option<&NSArray>) -> Id<NSOrderedSet> {
        Self::init_with_array(class.alloc(), array)
    }

    #[method("orderedSetWithArray:range:copyItems:")]
    fn with_array_part(class: Class, array: Option<&NSArray>, range: NSRange, copy: bool) -> Id<NSOrderedSet> {
        Self::init_with_array_part(class.alloc(), array, range, copy)
    }

    #[method("orderedSetWithOrderedSet:")]
    fn with_other(class: Class, other: Option<&NSOrderedSet>) -> Id<NSOrderedSet> {
        Self::init_with_other(class.alloc(), other)
    }

    #[method("orderedSetWithOrderedSet:range:copyItems:")]
    fn with_other_part(class: Class, other: Option<&NSOrderedSet>, range: NSRange, copy: bool) -> Id<NSOrderedSet> {
        Self::init_with_other_part(class.alloc(), other, range, copy)
    }

    #[method("orderedSetWithSet:")]
    fn with_set(class: Class, set: Option<&NSSet>) -> Id<NSOrderedSet> {
        Self::init_with_set(class.alloc(), set)
    }

    #[method("orderedSetWithSet:copyItems:")]
    fn copying_set(class: Class, set: Option<&NSSet>, copy: bool) -> Id<NSOrderedSet> {
        Self::init_copying_set(class.alloc(), set, copy)
    }

    #[method("initWithObjects:count:")]
    fn init_with_list(this: Id<Self>, objects: ObjectList, count: usize) -> Id<Self> {
        // SAFETY: the caller passes `count` objects.
        let objects = unsafe { cluster::listed(INIT, objects, count) };
        if this.own_table().is_some() {
            Self::init_with_vec(this, objects.to_vec())
        } else if this.downcast::<NSMutableOrderedSet>().is_some() {
            cluster::init_by_adding(this, objects)
        } else {
            cluster::init_without_storage(this, "initWithObjects:count:", count)
        }
    }

    #[method("initWithObject:")]
    fn init_with_object(this: Id<Self>, object: Option<&Object>) -> Id<Self> {
        Self::init_with_vec(this, cluster::only(INIT, object).collect())
    }

    #[method("initWithObjects:")]
    fn init_with_arguments(this: Id<Self>, first: Option<&Object>, rest: Variadic) -> Id<Self> {
        // SAFETY: the caller ends the objects with nil.
        Self::init_with_vec(this, unsafe { cluster::until_nil(first, rest) })
    }

    #[method("initWithArray:")]
    pub fn init_with_array(this: Id<Self>, array: Option<&NSArray>) -> Id<Self> {
        Self::init_copying_array(this, array, false)
    }

    #[method("initWithArray:copyItems:")]
    fn init_copying_array(this: Id<Self>, array: Option<&NSArray>, copy: bool) -> Id<Self> {
        Self::init_with_vec(this, copied_if(copy, NSArray::objects_of(array)))
    }

    #[method("initWithArray:range:copyItems:")]
    fn init_with_array_part(this: Id<Self>, array: Option<&NSArray>, range: NSRange, copy: bool) -> Id<Self> {
        let objects = part("NSOrderedSet initWithArray:range:copyItems:", array.map(NSArray::sequence), range);
        Self::init_with_vec(this, copied_if(copy, objects))
    }

    #[method("initWithOrderedSet:")]
    fn init_with_other(this: Id<Self>, other: Option<&NSOrderedSet>) -> Id<Self> {
        Self::init_copying_other(this, other, false)
    }

    #[method("initWithOrderedSet:copyItems:")]
    fn init_copying_other(this: Id<Self>, other: Option<&NSOrderedSet>, copy: bool) -> Id<Self> {
        Self::init_with_vec(this, copied_if(copy, Self::objects_of(other)))
    }

    #[method("initWithOrderedSet:range:copyItems:")]
    fn init_with_other_part(this: Id<Self>, other: Option<&NSOrderedSet>, range: NSRange, copy: bool) -> Id<Self> {
        let objects = part("NSOrderedSet initWithOrderedSet:range:copyItems:", other.map(Self::sequence), range);
        Self::init_with_vec(this, copied_if(copy, objects))
    }

    #[method("initWithSet:")]
    fn init_with_set(this: Id<Self>, set: Option<&NSSet>) -> Id<Self> {
        Self::init_copying_set(this, set, false)
    }

    #[method("initWithSet:copyItems:")]
    fn init_copying_set(this: Id<Self>, set: Option<&NSSet>, copy: bool) -> Id<Self> {
        Self::init_with_vec(this, copied_if(copy, NSSet::objects_of(set)))
    }

    #[method("copyWithZone:")]
    fn copy_with_zone(&self, _zone: *mut NSZone) -> Id<NSOrderedSet> {
        Self::fixed(self.copy_table())
    }

    #[method("mutableCopyWithZone:")]
    fn mutable_copy_with_zone(&self, _zone: *mut NSZone) -> Id<NSMutableOrderedSet> {
        NSMutableOrderedSet::with_table(self.copy_table())
    }
}

#[methods]
impl NSMutableOrderedSet {
    pub fn from_vec(objects: Vec<Id<Object>>) -> Id<NSMutableOrderedSet> {
        Self::with_table(Members::of_members(objects))
    }

    fn with_table(table: Members) -> Id<NSMutableOrderedSet> {
        TableOrderedSet::create(TableOrderedSetData { table }).upcast()
    }

    #[method("orderedSetWithCapacity:")]
    fn with_capacity(class: Class, capacity: usize) -> Id<NSMutableOrderedSet> {
        Self::init_with_capacity(class.alloc(), capacity)
    }

    #[method("initWithCapacity:")]
    fn init_with_capacity(this: Id<Self>, capacity: usize) -> Id<Self> {
        let Some(table) = this.own_table() else { return cluster::init_plainly(this, "initWithCapacity:") };
        table.replace(Members::expecting(capacity));
        this
    }
}
