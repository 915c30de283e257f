//! NSIndexSet's methods that take a block. They see the set as it was when they began.

use super::{ALL, NSIndexSet, clamped};
use crate::collections::cluster::{is_reverse, with_stop};
use crate::values::{NOT_FOUND, NSRange};
use ironstep_runtime::prelude::*;

type IndexBlock<R> = Block<(usize, *mut Bool), R>;
type RangeBlock = Block<(NSRange, *mut Bool), ()>;

const EVERYWHERE: NSRange = NSRange { location: 0, length: ALL.end };

/// Calls `step` until it returns true.
fn visit<I: DoubleEndedIterator>(mut items: I, options: usize, step: impl FnMut(I::Item) -> bool) {
    if is_reverse(options) {
        items.rev().any(step)
    } else {
        items.any(step)
    };
}

#[methods]
impl NSIndexSet {
    fn visit_indexes(&self, range: NSRange, options: usize, step: impl FnMut(usize) -> bool) {
        visit(self.ranges_in(clamped(range)).into_iter().flatten(), options, step);
    }

    #[method("enumerateIndexesUsingBlock:")]
    fn enumerate(&self, block: &IndexBlock<()>) {
        self.enumerate_in(EVERYWHERE, 0, block);
    }

    #[method("enumerateIndexesWithOptions:usingBlock:")]
    fn enumerate_with(&self, options: usize, block: &IndexBlock<()>) {
        self.enumerate_in(EVERYWHERE, options, block);
    }

    #[method("enumerateIndexesInRange:options:usingBlock:")]
    fn enumerate_in(&self, range: NSRange, options: usize, block: &IndexBlock<()>) {
        self.visit_indexes(range, options, |index| with_stop(|stop| block.call((index, stop))).1);
    }

    #[method("enumerateRangesUsingBlock:")]
    fn enumerate_ranges(&self, block: &RangeBlock) {
        self.enumerate_ranges_in(EVERYWHERE, 0, block);
    }

    #[method("enumerateRangesWithOptions:usingBlock:")]
    fn enumerate_ranges_with(&self, options: usize, block: &RangeBlock) {
        self.enumerate_ranges_in(EVERYWHERE, options, block);
    }

    #[method("enumerateRangesInRange:options:usingBlock:")]
    fn enumerate_ranges_in(&self, range: NSRange, options: usize, block: &RangeBlock) {
        let parts = self.ranges_in(clamped(range)).into_iter().map(|part| NSRange::new(part.start, part.len()));
        visit(parts, options, |part| with_stop(|stop| block.call((part, stop))).1);
    }

    #[method("indexPassingTest:")]
    fn first_passing(&self, test: &IndexBlock<bool>) -> usize {
        self.first_passing_in(EVERYWHERE, 0, test)
    }

    #[method("indexWithOptions:passingTest:")]
    fn first_passing_with(&self, options: usize, test: &IndexBlock<bool>) -> usize {
        self.first_passing_in(EVERYWHERE, options, test)
    }

    #[method("indexInRange:options:passingTest:")]
    fn first_passing_in(&self, range: NSRange, options: usize, test: &IndexBlock<bool>) -> usize {
        let mut found = NOT_FOUND;
        self.visit_indexes(range, options, |index| {
            let (passes, stop) = with_stop(|stop| test.call((index, stop)));
            found = if passes { index } else { NOT_FOUND };
            passes || stop
        });
        found
    }

    #[method("indexesPassingTest:")]
    fn all_passing(&self, test: &IndexBlock<bool>) -> Id<NSIndexSet> {
        self.all_passing_in(EVERYWHERE, 0, test)
    }

    #[method("indexesWithOptions:passingTest:")]
    fn all_passing_with(&self, options: usize, test: &IndexBlock<bool>) -> Id<NSIndexSet> {
        self.all_passing_in(EVERYWHERE, options, test)
    }

    #[method("indexesInRange:options:passingTest:")]
    fn all_passing_in(&self, range: NSRange, options: usize, test: &IndexBlock<bool>) -> Id<NSIndexSet> {
        let mut found = Vec::new();
        self.visit_indexes(range, options, |index| {
            let (passes, stop) = with_stop(|stop| test.call((index, stop)));
            found.extend(passes.then_some(index));
            stop
        });
        Self::from_vec(found)
    }
}
