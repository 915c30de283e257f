//! The methods that NSMutableArray and NSMutableOrderedSet both have.

use std::collections::VecDeque;
use std::ops::Range;

/// Takes out the items in ascending ranges, in one pass.
pub fn take_ranges<T>(items: &mut VecDeque<T>, ranges: &[Range<usize>]) -> Vec<T> {
    let (mut kept, mut next) = (ranges.first().map_or(0, |first| first.start), 0);
    for (at, range) in ranges.iter().enumerate() {
        next = ranges.get(at + 1).map_or(range.end, |following| following.start).min(items.len());
        for position in range.end..next {
            items.swap(kept, position);
            kept += 1;
        }
    }
    items.drain(kept.min(next)..next).collect()
}

/// Rearranges the items from `start` on; `order` holds their old positions, counted from there.
pub fn permute<T>(items: &mut VecDeque<T>, start: usize, mut order: Vec<usize>) {
    let Some(items) = items.make_contiguous().get_mut(start..start + order.len()) else { return };
    for first in 0..order.len() {
        let mut at = first;
        while order[at] != first && order[at] != at {
            let source = std::mem::replace(&mut order[at], at);
            items.swap(at, source);
            at = source;
        }
        order[at] = at;
    }
}

/// The class must have `splice`, `remove_ranges`, `replace_ranges` and `rearrange`, which are given valid indexes.
macro_rules! mutable_sequence_methods {
    ($class:ident) => {
        use ironstep_runtime::prelude::*;
        use std::ops::Range;
        use $crate::collections::errors::{MethodOf, bad_index_in_set, checked_range, invalid, required};
        use $crate::collections::sorting::{self, Comparator, Order};
        use $crate::collections::{NSArray, NSIndexSet};
        use $crate::values::NSRange;

        #[methods]
        impl $class {
            #[method("addObjectsFromArray:")]
            pub fn add_objects(&self, other: Option<&NSArray>) {
                let (objects, end) = (NSArray::objects_of(other), self.count());
                self.splice(end..end, objects);
            }

            #[method("insertObjects:atIndexes:")]
            pub fn insert_objects(&self, objects: Option<&NSArray>, indexes: Option<&NSIndexSet>) {
                let method = concat!(stringify!($class), " insertObjects:atIndexes:");
                let (objects, indexes) = Self::paired(method, objects, indexes);
                let (ranges, new_count) = (indexes.ranges(), self.count() + objects.len());
                if let Some(last) = ranges.last().filter(|last| last.end > new_count) {
                    bad_index_in_set(method, last.end - 1, new_count);
                }
                self.insert_in_ranges(&ranges, objects);
            }

            fn insert_in_ranges(&self, ranges: &[Range<usize>], objects: Vec<Id<Object>>) {
                let mut objects = objects.into_iter();
                let mut insert = |at: usize, range: &Range<usize>| {
                    self.splice(at..at, objects.by_ref().take(range.len()).collect());
                };
                if ranges.len() <= 8 || !self.sequence().is_own() {
                    return ranges.iter().for_each(|range| insert(range.start.min(self.count()), range));
                }
                // Appending and then rearranging moves each element once, not once for each range.
                let (mut old, mut order) = (0..self.count(), Order::new());
                for range in ranges {
                    order.extend(old.by_ref().take(range.start.saturating_sub(order.len())));
                    let end = self.count();
                    insert(end, range);
                    order.extend(end..self.count());
                }
                order.extend(old);
                if order.len() != self.count() {
                    $crate::collections::errors::mutated(self);
                }
                self.rearrange(0, order);
            }

            #[method("replaceObjectsAtIndexes:withObjects:")]
            pub fn replace_objects(&self, indexes: Option<&NSIndexSet>, objects: Option<&NSArray>) {
                let method = concat!(stringify!($class), " replaceObjectsAtIndexes:withObjects:");
                let (objects, indexes) = Self::paired(method, objects, indexes);
                self.replace_ranges(&self.sequence().ranges(method, Some(indexes)), objects);
            }

            fn paired<'a>(
                method: &str,
                objects: Option<&NSArray>,
                indexes: Option<&'a NSIndexSet>,
            ) -> (Vec<Id<Object>>, &'a NSIndexSet) {
                let (objects, indexes) = (NSArray::objects_of(objects), required(method, indexes, "index set"));
                let (given, wanted) = (objects.len(), indexes.count());
                if given != wanted {
                    invalid(method, format!("count of array ({given}) differs from count of index set ({wanted})"));
                }
                (objects, indexes)
            }

            #[method("setObject:atIndexedSubscript:")]
            pub fn set_object_at(&self, object: Option<&Object>, index: usize) {
                let (method, count) = (MethodOf(self, "setObject:atIndexedSubscript:"), self.count());
                let object = Some(required(method, object, "object"));
                match index.cmp(&count) {
                    std::cmp::Ordering::Less => self.replace_object_at(index, object),
                    std::cmp::Ordering::Equal => self.insert_object_at(object, index),
                    std::cmp::Ordering::Greater => $crate::collections::errors::bad_index(method, index, count),
                }
            }

            #[method("removeAllObjects")]
            pub fn remove_all(&self) {
                self.remove_ranges(&self.sequence().whole());
            }

            #[method("removeObjectsInRange:")]
            pub fn remove_range(&self, range: NSRange) {
                self.remove_ranges(&[checked_range(MethodOf(self, "removeObjectsInRange:"), range, self.count())]);
            }

            #[method("removeObjectsAtIndexes:")]
            pub fn remove_objects_at(&self, indexes: Option<&NSIndexSet>) {
                let method = concat!(stringify!($class), " removeObjectsAtIndexes:");
                self.remove_ranges(&self.sequence().ranges(method, indexes));
            }

            /// Removes the elements of the range that pass the test; or none, if it throws.
            pub fn remove_where(&self, range: Range<usize>, test: impl Fn(&Object) -> bool) {
                let elements = self.sequence();
                let passing = range.filter(|&index| test(&elements.at(index)));
                self.remove_ranges(&elements.undisturbed(|| $crate::collections::sequence::runs(passing)));
            }

            #[method("sortUsingComparator:")]
            fn sort_by_block(&self, comparator: &Comparator) {
                self.sort(0..self.count(), |objects| sorting::order_by_block(objects, comparator));
            }

            #[method("sortWithOptions:usingComparator:")]
            fn sort_with(&self, _options: usize, comparator: &Comparator) {
                self.sort_by_block(comparator);
            }

            #[method("sortUsingDescriptors:")]
            fn sort_by_descriptors(&self, by: Option<&NSArray>) {
                self.sort(0..self.count(), |objects| $crate::collections::sort_descriptor::order_by(objects, by));
            }

            /// Changes nothing until every comparison is made.
            pub(in $crate::collections) fn sort(
                &self,
                range: Range<usize>,
                order: impl FnOnce(&[Id<Object>]) -> Order,
            ) {
                let elements = self.sequence();
                self.rearrange(range.start, elements.undisturbed(|| order(&elements.slice(range))));
            }
        }
    };
}
pub(crate) use mutable_sequence_methods;
