//! Making and copying arrays.

use super::concrete::{FixedArray, FixedArrayData, Objects, RingArray, RingArrayData};
use super::{NSArray, NSMutableArray};
use crate::collections::cluster::{self, MAX_RESERVED, ObjectList};
use crate::collections::storage::Guarded;
use ironstep_runtime::prelude::*;

const INIT: &str = "__NSPlaceholderArray initWithObjects:count:";

#[methods]
impl NSArray {
    pub fn from_vec(objects: Vec<Id<Object>>) -> Id<NSArray> {
        Self::fixed(objects.into())
    }

    #[inline]
    fn fixed(objects: Objects) -> Id<NSArray> {
        FixedArray::create(FixedArrayData { objects: objects.into() }).upcast()
    }

    #[inline]
    fn make(class: Class, objects: Objects) -> Id<NSArray> {
        if class == NSArray::class() {
            Self::fixed(objects)
        } else if class == NSMutableArray::class() {
            NSMutableArray::from_vec(objects.into_vec()).upcast()
        } else {
            Self::init_with_vec(class.alloc(), objects.into_vec())
        }
    }

    /// Finishes any initialiser of any array.
    pub fn init_with_vec(this: Id<Self>, objects: Vec<Id<Object>>) -> Id<Self> {
        if let Some(array) = this.exact::<FixedArray>() {
            // Elements may be lent out, so a second initialiser must not replace them.
            drop(array.data().objects.set(objects.into()));
        } else if let Some(array) = this.exact::<RingArray>() {
            drop(array.ring().write(|ring| std::mem::replace(ring, objects.into())));
        } else {
            return cluster::init_subclass(this, &objects);
        }
        this
    }

    #[method("allocWithZone:")]
    fn alloc_with_zone(class: Class, zone: *mut NSZone) -> Id<NSArray> {
        if class == NSArray::class() {
            FixedArray::create(FixedArrayData::default()).upcast()
        } else if class == NSMutableArray::class() {
            NSMutableArray::from_vec(Vec::new()).upcast()
        } else {
            Self::super_alloc_with_zone(class, zone)
        }
    }

    #[method("array")]
    fn empty(class: Class) -> Id<NSArray> {
        Self::make(class, Objects::new())
    }

    #[method("arrayWithObject:")]
    fn with_object(class: Class, object: Option<&Object>) -> Id<NSArray> {
        Self::make(class, cluster::only(INIT, object).collect())
    }

    #[method("arrayWithObjects:count:")]
    fn with_list(class: Class, objects: ObjectList, count: usize) -> Id<NSArray> {
        // SAFETY: the caller passes `count` objects.
        Self::make(class, unsafe { cluster::listed(INIT, objects, count) }.iter().cloned().collect())
    }

    #[method("arrayWithObjects:")]
    fn with_arguments(class: Class, first: Option<&Object>, rest: Variadic) -> Id<NSArray> {
        // SAFETY: the caller ends the objects with nil.
        Self::make(class, unsafe { cluster::until_nil(first, rest) }.into())
    }

    #[method("arrayWithArray:")]
    fn with_array(class: Class, other: Option<&NSArray>) -> Id<NSArray> {
        Self::make(class, Self::objects_of(other).into())
    }

    #[method("initWithObjects:count:")]
    fn init_with_list(this: Id<Self>, objects: ObjectList, count: usize) -> Id<Self> {
        // SAFETY: the caller passes `count` objects.
        let objects = unsafe { cluster::listed(INIT, objects, count) };
        if this.exact::<FixedArray>().is_some() || this.exact::<RingArray>().is_some() {
            Self::init_with_vec(this, objects.to_vec())
        } else if this.downcast::<NSMutableArray>().is_some() {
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
    pub fn init_with_array(this: Id<Self>, other: Option<&NSArray>) -> Id<Self> {
        Self::init_with_vec(this, Self::objects_of(other))
    }

    #[method("initWithArray:copyItems:")]
    fn init_copying(this: Id<Self>, other: Option<&NSArray>, copy: bool) -> Id<Self> {
        Self::init_with_vec(this, cluster::copied_if(copy, Self::objects_of(other)))
    }

    #[method("copyWithZone:")]
    fn copy_with_zone(&self, _zone: *mut NSZone) -> Id<NSArray> {
        Self::from_vec(self.to_vec())
    }

    #[method("mutableCopyWithZone:")]
    fn mutable_copy_with_zone(&self, _zone: *mut NSZone) -> Id<NSMutableArray> {
        NSMutableArray::from_vec(self.to_vec())
    }
}

#[methods]
impl NSMutableArray {
    #[inline]
    pub fn from_vec(objects: Vec<Id<Object>>) -> Id<NSMutableArray> {
        RingArray::create(RingArrayData { ring: Guarded::new(objects.into()) }).upcast()
    }

    #[method("arrayWithCapacity:")]
    fn with_capacity(class: Class, capacity: usize) -> Id<NSMutableArray> {
        Self::init_with_capacity(class.alloc(), capacity)
    }

    #[method("initWithCapacity:")]
    fn init_with_capacity(this: Id<Self>, capacity: usize) -> Id<Self> {
        let Some(array) = this.exact::<RingArray>() else { return cluster::init_plainly(this, "initWithCapacity:") };
        array.ring().write(|ring| ring.reserve(capacity.min(MAX_RESERVED)));
        this
    }
}
