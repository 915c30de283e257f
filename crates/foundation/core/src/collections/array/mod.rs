//! NSArray and NSMutableArray.

mod concrete;
mod creation;
mod mutable;
mod reading;

use super::empty::EmptyArray;
use super::errors::undefined_primitive;
use super::sequence::{Elements, Sequence};
use concrete::{FixedArray, RingArray};
use ironstep_runtime::prelude::*;

#[class(
    extends = NSObject,
    export,
    protocols = ["NSCopying", "NSMutableCopying", "NSSecureCoding", "NSFastEnumeration"]
)]
pub struct NSArray;

#[class(extends = NSArray, export)]
pub struct NSMutableArray;

#[methods]
impl NSArray {
    #[method("count")]
    pub fn count(&self) -> usize {
        undefined_primitive(self, "NSArray", "count")
    }

    #[method("objectAtIndex:")]
    pub fn object_at(&self, _index: usize) -> Id<Object> {
        undefined_primitive(self, "NSArray", "objectAtIndex:")
    }

    /// The elements as they are now: borrowed from an immutable array, retained from any other.
    pub fn snapshot(&self) -> std::borrow::Cow<'_, [Id<Object>]> {
        self.sequence().snapshot()
    }

    /// The elements of an argument for which nil means none.
    pub fn objects_of(array: Option<&NSArray>) -> Vec<Id<Object>> {
        array.map(NSArray::to_vec).unwrap_or_default()
    }

    #[inline]
    pub(super) fn sequence(&self) -> Sequence<'_> {
        let elements = if let Some(array) = self.exact::<FixedArray>() {
            Elements::Fixed(array.objects())
        } else if let Some(array) = self.exact::<RingArray>() {
            Elements::Ring(array.ring())
        } else if self.exact::<EmptyArray>().is_some() {
            Elements::Fixed(&[])
        } else {
            Elements::Subclass
        };
        Sequence { owner: self, elements }
    }
}

#[methods]
impl NSMutableArray {
    #[method("addObject:")]
    pub fn add_object(&self, object: Option<&Object>) {
        self.insert_object_at(object, self.count());
    }

    #[method("insertObject:atIndex:")]
    pub fn insert_object_at(&self, _object: Option<&Object>, _index: usize) {
        undefined_primitive(self, "NSMutableArray", "insertObject:atIndex:")
    }

    #[method("removeLastObject")]
    pub fn remove_last(&self) {
        if let Some(last) = self.count().checked_sub(1) {
            self.remove_object_at(last);
        }
    }

    #[method("removeObjectAtIndex:")]
    pub fn remove_object_at(&self, _index: usize) {
        undefined_primitive(self, "NSMutableArray", "removeObjectAtIndex:")
    }

    #[method("replaceObjectAtIndex:withObject:")]
    pub fn replace_object_at(&self, _index: usize, _object: Option<&Object>) {
        undefined_primitive(self, "NSMutableArray", "replaceObjectAtIndex:withObject:")
    }
}

/// An array of objects of any one type.
pub fn array_of<T: ObjectType>(objects: impl IntoIterator<Item = Id<T>>) -> Id<NSArray> {
    NSArray::from_vec(objects.into_iter().map(Id::into_object).collect())
}
