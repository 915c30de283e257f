//! A set of integers, stored as the ranges that it covers.

use std::collections::BTreeMap;
use std::ops::Range;

#[derive(Clone, Default, PartialEq)]
pub struct Ranges {
    /// The end of each range by its start. No range is empty, and no two touch.
    ends: BTreeMap<usize, usize>,
    count: usize,
}

impl Ranges {
    pub fn count(&self) -> usize {
        self.count
    }

    /// The parts of `bounds` that are in the set, ascending.
    pub fn within(&self, bounds: Range<usize>) -> impl DoubleEndedIterator<Item = Range<usize>> {
        let first = self.ends.range(..=bounds.start).next_back().map_or(bounds.start, |(&start, _)| start);
        let clipped = move |(&start, &end): (&usize, &usize)| start.max(bounds.start)..end.min(bounds.end);
        self.ends.range(first..bounds.end.max(first)).map(clipped).filter(|range| !range.is_empty())
    }

    pub fn add(&mut self, Range { mut start, mut end }: Range<usize>) {
        if start >= end {
            return;
        }
        while let Some(touching) = self.take_last(end, start) {
            (start, end) = (start.min(touching.start), end.max(touching.end));
        }
        self.put(start..end);
    }

    pub fn remove(&mut self, Range { start, end }: Range<usize>) {
        while start < end
            && let Some(overlapping) = self.take_last(end - 1, start + 1)
        {
            self.put(overlapping.start..start);
            self.put(end..overlapping.end);
        }
    }

    /// Takes out the last range that starts by `latest_start`, if it reaches `earliest_end`.
    fn take_last(&mut self, latest_start: usize, earliest_end: usize) -> Option<Range<usize>> {
        let (&start, &end) = self.ends.range(..=latest_start).next_back().filter(|(_, end)| **end >= earliest_end)?;
        self.ends.remove(&start);
        self.count -= end - start;
        Some(start..end)
    }

    fn put(&mut self, range: Range<usize>) {
        if !range.is_empty() {
            self.count += range.len();
            self.ends.insert(range.start, range.end);
        }
    }
}

impl FromIterator<Range<usize>> for Ranges {
    fn from_iter<I: IntoIterator<Item = Range<usize>>>(ranges: I) -> Self {
        let mut all = Self::default();
        ranges.into_iter().for_each(|range| all.add(range));
        all
    }
}
