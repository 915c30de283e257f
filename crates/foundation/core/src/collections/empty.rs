//! The objects that clang makes `@[]` and `@{}` refer to.

use super::errors::bad_index;
use super::{NSArray, NSDictionary, NSEnumerator};
use ironstep_runtime::prelude::*;

#[unsafe(export_name = "__NSArray0__")]
static ARRAY: &StaticObject<EmptyArray> = {
    static INSTANCE: StaticObject<EmptyArray> = StaticObject::new();
    &INSTANCE
};

#[unsafe(export_name = "__NSDictionary0__")]
static DICTIONARY: &StaticObject<EmptyDictionary> = {
    static INSTANCE: StaticObject<EmptyDictionary> = StaticObject::new();
    &INSTANCE
};

#[class(extends = NSArray, name = "__NSArray0", immortal)]
pub struct EmptyArray;

#[methods]
impl EmptyArray {
    /// For programs that make a collection of the class of another.
    #[method("allocWithZone:")]
    fn alloc_with_zone(_class: Class, _zone: *mut NSZone) -> Id<NSArray> {
        NSArray::class().alloc()
    }

    #[method("count")]
    fn count(&self) -> usize {
        0
    }

    #[method("objectAtIndex:")]
    fn object_at(&self, index: usize) -> Id<Object> {
        bad_index("__NSArray0 objectAtIndex:", index, 0)
    }

    #[method("copyWithZone:")]
    fn copy_with_zone(&self, _zone: *mut NSZone) -> Id<Self> {
        self.retain()
    }
}

#[class(extends = NSDictionary, name = "__NSDictionary0", immortal)]
pub struct EmptyDictionary;

#[methods]
impl EmptyDictionary {
    #[method("allocWithZone:")]
    fn alloc_with_zone(_class: Class, _zone: *mut NSZone) -> Id<NSDictionary> {
        NSDictionary::class().alloc()
    }

    #[method("count")]
    fn count(&self) -> usize {
        0
    }

    #[method("objectForKey:", "objectForKeyedSubscript:")]
    fn object_for_key(&self, _key: Option<&Object>) -> Option<&Object> {
        None
    }

    #[method("keyEnumerator")]
    fn key_enumerator(&self) -> Id<NSEnumerator> {
        NSEnumerator::from_fn(|_| None)
    }

    #[method("copyWithZone:")]
    fn copy_with_zone(&self, _zone: *mut NSZone) -> Id<Self> {
        self.retain()
    }
}
