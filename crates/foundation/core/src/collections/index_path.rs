//! NSIndexPath.

use super::errors::{checked_range, invalid, required};
use crate::text::NSString;
use crate::values::{NOT_FOUND, NSRange};
use ironstep_runtime::prelude::*;
use smallvec::SmallVec;
use std::cell::OnceCell;
use std::hash::BuildHasher;

#[class(extends = NSObject, export, protocols = ["NSCopying", "NSSecureCoding"])]
pub struct NSIndexPath {
    indexes: OnceCell<SmallVec<[usize; 2]>>,
}

#[methods]
impl NSIndexPath {
    pub fn new(indexes: &[usize]) -> Id<NSIndexPath> {
        Self::create(NSIndexPathData { indexes: SmallVec::from_slice(indexes).into() })
    }

    pub fn indexes(&self) -> &[usize] {
        self.data().indexes.get().map_or(&[], |indexes| indexes)
    }

    #[method("indexPathWithIndex:")]
    fn with_index(class: Class, index: usize) -> Id<NSIndexPath> {
        Self::init_with_index(class.alloc(), index)
    }

    #[method("indexPathWithIndexes:length:")]
    fn with_indexes(class: Class, indexes: *const usize, length: usize) -> Id<NSIndexPath> {
        Self::init_with_indexes(class.alloc(), indexes, length)
    }

    #[method("initWithIndex:")]
    fn init_with_index(this: Id<Self>, index: usize) -> Id<Self> {
        Self::init_with_indexes(this, &raw const index, 1)
    }

    #[method("initWithIndexes:length:")]
    fn init_with_indexes(this: Id<Self>, indexes: *const usize, length: usize) -> Id<Self> {
        if length == 0 {
            return this;
        }
        if indexes.is_null() {
            invalid("NSIndexPath initWithIndexes:length:", format!("indexes is NULL but length is {length}"));
        }
        // SAFETY: the caller passes `length` indexes.
        Self::init_with_slice(this, unsafe { std::slice::from_raw_parts(indexes, length) })
    }

    pub fn init_with_slice(this: Id<Self>, indexes: &[usize]) -> Id<Self> {
        this.data().indexes.get_or_init(|| indexes.into());
        this
    }

    #[method("length")]
    pub fn length(&self) -> usize {
        self.indexes().len()
    }

    #[method("indexAtPosition:")]
    pub fn index_at(&self, position: usize) -> usize {
        self.indexes().get(position).copied().unwrap_or(NOT_FOUND)
    }

    #[method("getIndexes:")]
    fn get_indexes(&self, buffer: *mut usize) {
        self.get_indexes_in(buffer, NSRange::new(0, self.length()));
    }

    #[method("getIndexes:range:")]
    fn get_indexes_in(&self, buffer: *mut usize, range: NSRange) {
        let part = &self.indexes()[checked_range("NSIndexPath getIndexes:range:", range, self.indexes().len())];
        if !buffer.is_null() {
            // SAFETY: the caller gives room for the range.
            unsafe { buffer.copy_from_nonoverlapping(part.as_ptr(), part.len()) };
        }
    }

    #[method("indexPathByAddingIndex:")]
    fn adding(&self, index: usize) -> Id<NSIndexPath> {
        Self::new(&[self.indexes(), &[index]].concat())
    }

    #[method("indexPathByRemovingLastIndex")]
    fn removing_last(&self) -> Id<NSIndexPath> {
        Self::new(self.indexes().split_last().map_or(&[], |(_, rest)| rest))
    }

    #[method("compare:")]
    fn compare(&self, other: Option<&NSIndexPath>) -> isize {
        self.indexes().cmp(required("NSIndexPath compare:", other, "index path").indexes()) as isize
    }

    #[method("isEqual:")]
    fn is_equal_to(&self, other: Option<&Object>) -> bool {
        other.and_then(Object::downcast::<Self>).is_some_and(|other| self.indexes() == other.indexes())
    }

    #[method("hash")]
    fn hash(&self) -> usize {
        foldhash::fast::FixedState::default().hash_one(self.indexes()) as usize
    }

    #[method("copyWithZone:")]
    fn copy_with_zone(&self, _zone: *mut NSZone) -> Id<Self> {
        self.retain()
    }

    #[method("description")]
    fn description(&self) -> Id<NSString> {
        let path = self.indexes().iter().map(usize::to_string).collect::<Vec<_>>().join(" - ");
        let (class, address, length) = (self.isa().name(), self.address(), self.length());
        NSString::new(&format!("<{class}: {address:#x}> {{length = {length}, path = {path}}}"))
    }
}
