//! NSMutableIndexSet.

use super::{ALL, NSIndexSet, clamped};
use crate::collections::errors::{MethodOf, out_of_range};
use crate::values::NSRange;
use ironstep_runtime::prelude::*;

#[class(extends = NSIndexSet, export)]
pub struct NSMutableIndexSet;

#[methods]
impl NSMutableIndexSet {
    #[method("addIndex:")]
    pub fn add_index(&self, index: usize) {
        self.add_range(NSRange::new(index, 1));
    }

    #[method("addIndexesInRange:")]
    pub fn add_range(&self, range: NSRange) {
        let range = self.checked("addIndexesInRange:", range);
        self.storage().write(|ranges| ranges.add(range));
    }

    #[method("addIndexes:")]
    fn add_indexes(&self, other: Option<&NSIndexSet>) {
        for range in other.into_iter().flat_map(NSIndexSet::ranges) {
            self.storage().write(|ranges| ranges.add(range));
        }
    }

    #[method("removeIndex:")]
    pub fn remove_index(&self, index: usize) {
        self.remove_range(NSRange::new(index, 1));
    }

    #[method("removeIndexesInRange:")]
    pub fn remove_range(&self, range: NSRange) {
        self.storage().write(|ranges| ranges.remove(clamped(range)));
    }

    #[method("removeIndexes:")]
    fn remove_indexes(&self, other: Option<&NSIndexSet>) {
        for range in other.into_iter().flat_map(NSIndexSet::ranges) {
            self.storage().write(|ranges| ranges.remove(range));
        }
    }

    #[method("removeAllIndexes")]
    fn remove_all(&self) {
        self.storage().take();
    }

    /// A shift to the left overwrites the indexes that it lands on, and loses those that fall below zero.
    #[method("shiftIndexesStartingAtIndex:by:")]
    fn shift(&self, start: usize, delta: isize) {
        let moved = self.ranges_in(start..ALL.end);
        if moved.last().is_some_and(|last| last.end.saturating_add_signed(delta) > ALL.end) {
            let problem = format!("shifting by {delta} would exceed maximum index value of NSNotFound - 1");
            out_of_range(MethodOf(self, "shiftIndexesStartingAtIndex:by:"), problem);
        }
        self.storage().write(|ranges| {
            ranges.remove(start.saturating_add_signed(delta.min(0))..ALL.end);
            for range in moved {
                ranges.add(range.start.saturating_add_signed(delta)..range.end.saturating_add_signed(delta));
            }
        });
    }
}
