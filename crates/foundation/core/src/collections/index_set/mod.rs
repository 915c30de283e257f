//! NSIndexSet.

mod enumeration;
mod mutable;
mod ranges;

pub use mutable::NSMutableIndexSet;

use super::errors::{MethodOf, out_of_range};
use super::sequence::runs;
use super::storage::Guarded;
use crate::text::NSString;
use crate::values::{NOT_FOUND, NSRange};
use ironstep_runtime::prelude::*;
use ranges::Ranges;
use std::ops::Range;

/// Every index that a set can hold.
const ALL: Range<usize> = 0..NOT_FOUND;

/// A range to look in, which may be as long as the caller likes.
fn clamped(range: NSRange) -> Range<usize> {
    range.location..range.location.saturating_add(range.length)
}

#[class(extends = NSObject, export, protocols = ["NSCopying", "NSMutableCopying", "NSSecureCoding"])]
pub struct NSIndexSet {
    ranges: Guarded<Ranges>,
}

#[methods]
impl NSIndexSet {
    pub fn from_vec(mut indexes: Vec<usize>) -> Id<NSIndexSet> {
        indexes.sort_unstable();
        Self::from_ranges(runs(indexes))
    }

    pub fn from_ranges(ranges: impl IntoIterator<Item = Range<usize>>) -> Id<NSIndexSet> {
        Self::create(NSIndexSetData { ranges: Guarded::new(ranges.into_iter().collect()) })
    }

    pub fn to_vec(&self) -> Vec<usize> {
        self.ranges().into_iter().flatten().collect()
    }

    /// Ascending, with a gap after each.
    pub fn ranges(&self) -> Vec<Range<usize>> {
        self.ranges_in(ALL)
    }

    fn ranges_in(&self, bounds: Range<usize>) -> Vec<Range<usize>> {
        self.storage().read(|ranges| ranges.within(bounds).collect())
    }

    fn storage(&self) -> &Guarded<Ranges> {
        &self.data().ranges
    }

    /// A range to put in the set.
    fn checked(&self, selector: &'static str, range: NSRange) -> Range<usize> {
        if range.length > 0 && clamped(range).end > ALL.end {
            let problem = format!("Range {range} exceeds maximum index value of NSNotFound - 1");
            out_of_range(MethodOf(self, selector), problem);
        }
        clamped(range)
    }

    #[method("indexSet")]
    fn empty(class: Class) -> Id<NSIndexSet> {
        Self::with_range(class, NSRange::new(0, 0))
    }

    #[method("indexSetWithIndex:")]
    fn with_index(class: Class, index: usize) -> Id<NSIndexSet> {
        Self::init_with_index(class.alloc(), index)
    }

    #[method("indexSetWithIndexesInRange:")]
    fn with_range(class: Class, range: NSRange) -> Id<NSIndexSet> {
        Self::init_with_range(class.alloc(), range)
    }

    #[method("initWithIndex:")]
    fn init_with_index(this: Id<Self>, index: usize) -> Id<Self> {
        Self::init_with_range(this, NSRange::new(index, 1))
    }

    #[method("initWithIndexesInRange:")]
    pub fn init_with_range(this: Id<Self>, range: NSRange) -> Id<Self> {
        let range = this.checked("initWithIndexesInRange:", range);
        this.storage().write(|ranges| ranges.add(range));
        this
    }

    #[method("initWithIndexSet:")]
    pub fn init_with_index_set(this: Id<Self>, other: Option<&NSIndexSet>) -> Id<Self> {
        let copy = other.map(|other| other.storage().read(Ranges::clone)).unwrap_or_default();
        this.storage().write(|ranges| *ranges = copy);
        this
    }

    #[method("copyWithZone:")]
    fn copy_with_zone(&self, _zone: *mut NSZone) -> Id<NSIndexSet> {
        self.exact::<NSIndexSet>().map_or_else(|| Self::from_ranges(self.ranges()), NSIndexSet::retain)
    }

    #[method("mutableCopyWithZone:")]
    fn mutable_copy_with_zone(&self, _zone: *mut NSZone) -> Id<NSIndexSet> {
        Self::init_with_index_set(NSMutableIndexSet::class().alloc(), Some(self))
    }

    #[method("count", "hash")]
    pub fn count(&self) -> usize {
        self.storage().read(Ranges::count)
    }

    fn first_in(&self, bounds: Range<usize>) -> usize {
        self.storage().read(|ranges| ranges.within(bounds).next().map_or(NOT_FOUND, |range| range.start))
    }

    fn last_in(&self, bounds: Range<usize>) -> usize {
        self.storage().read(|ranges| ranges.within(bounds).next_back().map_or(NOT_FOUND, |range| range.end - 1))
    }

    #[method("firstIndex")]
    pub fn first_index(&self) -> usize {
        self.first_in(ALL)
    }

    #[method("lastIndex")]
    pub fn last_index(&self) -> usize {
        self.last_in(ALL)
    }

    #[method("indexGreaterThanIndex:")]
    fn index_after(&self, index: usize) -> usize {
        self.first_in(index.saturating_add(1)..ALL.end)
    }

    #[method("indexGreaterThanOrEqualToIndex:")]
    fn index_from(&self, index: usize) -> usize {
        self.first_in(index..ALL.end)
    }

    #[method("indexLessThanIndex:")]
    fn index_before(&self, index: usize) -> usize {
        self.last_in(0..index)
    }

    #[method("indexLessThanOrEqualToIndex:")]
    fn index_up_to(&self, index: usize) -> usize {
        self.last_in(0..index.saturating_add(1))
    }

    /// Leaves `range` as the part that is still to be read.
    #[method("getIndexes:maxCount:inIndexRange:")]
    fn get_indexes(&self, buffer: *mut usize, capacity: usize, range: *mut NSRange) -> usize {
        // SAFETY: the caller passes null or its range.
        let range = unsafe { range.as_mut() };
        let bounds = range.as_deref().map_or(ALL, |range| clamped(*range));
        let indexes: Vec<_> =
            self.storage().read(|ranges| ranges.within(bounds.clone()).flatten().take(capacity).collect());
        if let Some(last) = indexes.last() {
            // SAFETY: the caller gives room for `capacity` indexes.
            unsafe { buffer.copy_from_nonoverlapping(indexes.as_ptr(), indexes.len()) };
            if let Some(range) = range {
                *range = NSRange::new(last + 1, bounds.end - last - 1);
            }
        }
        indexes.len()
    }

    #[method("countOfIndexesInRange:")]
    fn count_in(&self, range: NSRange) -> usize {
        self.storage().read(|ranges| ranges.within(clamped(range)).map(|part| part.len()).sum())
    }

    fn covers(&self, range: Range<usize>) -> bool {
        self.storage().read(|ranges| ranges.within(range.clone()).next() == Some(range))
    }

    #[method("containsIndex:")]
    pub fn contains(&self, index: usize) -> bool {
        self.covers(index..index.saturating_add(1))
    }

    #[method("containsIndexesInRange:")]
    fn contains_range(&self, range: NSRange) -> bool {
        self.covers(clamped(range))
    }

    #[method("containsIndexes:")]
    fn contains_all(&self, other: Option<&NSIndexSet>) -> bool {
        other.into_iter().flat_map(NSIndexSet::ranges).all(|range| self.covers(range))
    }

    #[method("intersectsIndexesInRange:")]
    fn intersects(&self, range: NSRange) -> bool {
        self.first_in(clamped(range)) != NOT_FOUND
    }

    #[method("isEqual:")]
    fn is_equal_to(&self, other: Option<&Object>) -> bool {
        self.is_equal_to_index_set(other.and_then(Object::downcast))
    }

    #[method("isEqualToIndexSet:")]
    fn is_equal_to_index_set(&self, other: Option<&NSIndexSet>) -> bool {
        other.map(NSIndexSet::storage).is_some_and(|other| self.storage().read(|own| other.read(|other| own == other)))
    }

    #[method("description")]
    fn description(&self) -> Id<NSString> {
        let show =
            |Range { start, end }| if end - start == 1 { format!("{start}") } else { format!("{start}-{}", end - 1) };
        let parts: Vec<String> = self.ranges().into_iter().map(show).collect();
        let contents = match parts.len() {
            0 => "(no indexes)".into(),
            runs => format!("[number of indexes: {} (in {runs} ranges), indexes: ({})]", self.count(), parts.join(" ")),
        };
        NSString::new(&format!("<{}: {:#x}>{contents}", self.isa().name(), self.address()))
    }
}
