//! Making and copying dictionaries.

use super::concrete::{FixedDictionary, FixedDictionaryData, TableDictionary, TableDictionaryData, copy_key};
use super::{NSDictionary, NSMutableDictionary, Pair, Pairs};
use crate::collections::cluster::{self, ObjectList};
use crate::collections::errors::{invalid, required};
use crate::collections::storage::Table;
use crate::collections::{NSArray, NSSet};
use ironstep_runtime::prelude::*;

const INIT: &str = "__NSPlaceholderDictionary initWithObjects:forKeys:count:";

/// The last value of a repeated key stays.
fn table_of(pairs: impl IntoIterator<Item = Pair>) -> Pairs {
    let pairs = pairs.into_iter();
    let table = Pairs::new(Table::with_capacity(pairs.size_hint().0));
    pairs.for_each(|(key, value)| table.set(key, value));
    table
}

#[methods]
impl NSDictionary {
    /// The keys are kept as they are, not copied. The last value of a repeated key stays.
    pub fn from_pairs(pairs: impl IntoIterator<Item = (Id<Object>, Id<Object>)>) -> Id<NSDictionary> {
        Self::fixed(table_of(pairs))
    }

    #[inline]
    fn fixed(table: Pairs) -> Id<NSDictionary> {
        FixedDictionary::create(FixedDictionaryData { table }).upcast()
    }

    pub(super) fn pairs_of(dictionary: Option<&NSDictionary>) -> Vec<Pair> {
        dictionary.map(NSDictionary::to_pairs).unwrap_or_default()
    }

    fn copy_table(&self) -> Pairs {
        let copy_pairs = || table_of(self.to_pairs().into_iter().map(|(key, value)| (copy_key(&key), value)));
        self.own_table().map_or_else(copy_pairs, Pairs::duplicate)
    }

    /// Finishes any initialiser of any dictionary.
    pub fn init_with_pairs(this: Id<Self>, pairs: Vec<(Id<Object>, Id<Object>)>) -> Id<Self> {
        let (keys, objects): (Vec<_>, Vec<_>) = pairs.into_iter().unzip();
        Self::init_with_lists(this, objects.as_ptr().cast(), keys.as_ptr().cast(), keys.len())
    }

    fn init_with_table(this: Id<Self>, table: Pairs) -> Id<Self> {
        // Values may be lent out, so a second initialiser must not replace them.
        if let Some(own) = this.own_table().filter(|own| own.len() == 0) {
            own.replace(table);
        }
        this
    }

    #[method("allocWithZone:")]
    fn alloc_with_zone(class: Class, zone: *mut NSZone) -> Id<NSDictionary> {
        if class == NSDictionary::class() {
            Self::fixed(Pairs::default())
        } else if class == NSMutableDictionary::class() {
            NSMutableDictionary::with_table(Pairs::default()).upcast()
        } else {
            Self::super_alloc_with_zone(class, zone)
        }
    }

    #[method("dictionary")]
    fn empty(class: Class) -> Id<NSDictionary> {
        if class == NSMutableDictionary::class() {
            return NSMutableDictionary::with_table(Pairs::default()).upcast();
        }
        Self::with_lists(class, std::ptr::null(), std::ptr::null(), 0)
    }

    #[method("dictionaryWithObject:forKey:")]
    fn with_pair(class: Class, object: Option<&Object>, key: Option<&Object>) -> Id<NSDictionary> {
        Self::with_lists(class, (&raw const object).cast(), (&raw const key).cast(), 1)
    }

    #[method("dictionaryWithObjects:forKeys:count:")]
    fn with_lists(class: Class, objects: ObjectList, keys: ObjectList, count: usize) -> Id<NSDictionary> {
        if class != NSDictionary::class() {
            return Self::init_with_lists(class.alloc(), objects, keys, count);
        }
        // SAFETY: the caller passes `count` of each.
        let (objects, keys) = unsafe { (cluster::listed(INIT, objects, count), cluster::listed(INIT, keys, count)) };
        Self::fixed(Self::literal_table(objects, keys))
    }

    /// As on a Mac, an immutable dictionary keeps the first value of a repeated key.
    #[inline]
    fn literal_table(objects: &[Id<Object>], keys: &[Id<Object>]) -> Pairs {
        let table = Pairs::new(Table::with_capacity(keys.len()));
        keys.iter().zip(objects).for_each(|(key, object)| drop(table.add(copy_key(key), object.clone())));
        table
    }

    #[method("dictionaryWithObjects:forKeys:")]
    fn with_arrays(class: Class, objects: Option<&NSArray>, keys: Option<&NSArray>) -> Id<NSDictionary> {
        Self::init_with_arrays(class.alloc(), objects, keys)
    }

    #[method("dictionaryWithObjectsAndKeys:")]
    fn with_arguments(class: Class, first: Option<&Object>, rest: Variadic) -> Id<NSDictionary> {
        // SAFETY: the caller ends the objects with nil.
        Self::init_alternating(class.alloc(), &unsafe { cluster::until_nil(first, rest) })
    }

    #[method("dictionaryWithDictionary:")]
    fn with_dictionary(class: Class, other: Option<&NSDictionary>) -> Id<NSDictionary> {
        Self::init_with_dictionary(class.alloc(), other)
    }

    #[method("initWithObjects:forKeys:count:")]
    fn init_with_lists(this: Id<Self>, objects: ObjectList, keys: ObjectList, count: usize) -> Id<Self> {
        // SAFETY: the caller passes `count` of each.
        let (objects, keys) = unsafe { (cluster::listed(INIT, objects, count), cluster::listed(INIT, keys, count)) };
        if this.exact::<FixedDictionary>().is_some() {
            return Self::init_with_table(this, Self::literal_table(objects, keys));
        }
        if this.downcast::<NSMutableDictionary>().is_none() {
            return cluster::init_without_storage(this, "initWithObjects:forKeys:count:", count);
        }
        let this = cluster::init_with_capacity(this, count);
        if let Some(mutable) = this.downcast::<NSMutableDictionary>() {
            keys.iter().zip(objects).for_each(|(key, object)| mutable.insert(key, object));
        }
        this
    }

    #[method("initWithObjects:forKeys:")]
    fn init_with_arrays(this: Id<Self>, objects: Option<&NSArray>, keys: Option<&NSArray>) -> Id<Self> {
        let [objects, keys] = [objects, keys].map(|array| array.map(NSArray::snapshot).unwrap_or_default());
        if objects.len() != keys.len() {
            let problem = format!("count of objects ({}) differs from count of keys ({})", objects.len(), keys.len());
            invalid("NSDictionary initWithObjects:forKeys:", problem);
        }
        Self::init_with_lists(this, objects.as_ptr().cast(), keys.as_ptr().cast(), keys.len())
    }

    #[method("initWithObjectsAndKeys:")]
    fn init_with_arguments(this: Id<Self>, first: Option<&Object>, rest: Variadic) -> Id<Self> {
        // SAFETY: the caller ends the objects with nil.
        Self::init_alternating(this, &unsafe { cluster::until_nil(first, rest) })
    }

    fn init_alternating(this: Id<Self>, arguments: &[Id<Object>]) -> Id<Self> {
        let (pairs, []) = arguments.as_chunks() else {
            let problem =
                "second object of each pair must be non-nil.  Or, did you forget to nil-terminate your parameter list?";
            invalid("NSDictionary initWithObjectsAndKeys:", problem)
        };
        Self::init_with_pairs(this, pairs.iter().cloned().map(|[object, key]| (key, object)).collect())
    }

    #[method("initWithDictionary:")]
    pub fn init_with_dictionary(this: Id<Self>, other: Option<&NSDictionary>) -> Id<Self> {
        match other.filter(|_| this.own_table().is_some()) {
            Some(other) => Self::init_with_table(this, other.copy_table()),
            None => Self::init_with_pairs(this, Self::pairs_of(other)),
        }
    }

    #[method("initWithDictionary:copyItems:")]
    fn init_copying(this: Id<Self>, other: Option<&NSDictionary>, copy: bool) -> Id<Self> {
        let copied = |(key, value): Pair| (key, if copy { value.copied() } else { value });
        Self::init_with_pairs(this, Self::pairs_of(other).into_iter().map(copied).collect())
    }

    #[method("sharedKeySetForKeys:")]
    fn shared_key_set(_class: Class, keys: Option<&NSArray>) -> Id<NSSet> {
        NSSet::from_vec(required("NSDictionary sharedKeySetForKeys:", keys, "keys").to_vec())
    }

    #[method("copyWithZone:")]
    fn copy_with_zone(&self, _zone: *mut NSZone) -> Id<NSDictionary> {
        Self::fixed(self.copy_table())
    }

    #[method("mutableCopyWithZone:")]
    fn mutable_copy_with_zone(&self, _zone: *mut NSZone) -> Id<NSMutableDictionary> {
        NSMutableDictionary::with_table(self.copy_table())
    }
}

#[methods]
impl NSMutableDictionary {
    /// The keys are kept as they are, not copied. The last value of a repeated key stays.
    pub fn from_pairs(pairs: impl IntoIterator<Item = (Id<Object>, Id<Object>)>) -> Id<NSMutableDictionary> {
        Self::with_table(table_of(pairs))
    }

    #[inline]
    fn with_table(table: Pairs) -> Id<NSMutableDictionary> {
        TableDictionary::create(TableDictionaryData { table }).upcast()
    }

    #[method("dictionaryWithCapacity:")]
    fn with_capacity(class: Class, capacity: usize) -> Id<NSMutableDictionary> {
        Self::init_with_capacity(class.alloc(), capacity)
    }

    #[method("dictionaryWithSharedKeySet:")]
    fn with_shared_key_set(class: Class, keys: Option<&NSSet>) -> Id<NSMutableDictionary> {
        Self::with_capacity(class, required("NSMutableDictionary dictionaryWithSharedKeySet:", keys, "keySet").count())
    }

    #[method("initWithCapacity:")]
    fn init_with_capacity(this: Id<Self>, capacity: usize) -> Id<Self> {
        let Some(table) = this.own_table() else { return cluster::init_plainly(this, "initWithCapacity:") };
        table.replace(Pairs::expecting(capacity));
        this
    }
}
