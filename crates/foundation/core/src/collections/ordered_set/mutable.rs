//! NSMutableOrderedSet's methods beyond the primitives.

use super::{NSMutableOrderedSet, NSOrderedSet};
use crate::collections::NSSet;
use crate::collections::cluster::{self, ObjectList};
use crate::collections::errors::{bad_index, check_index};
use crate::collections::sequence::{permute, runs, take_ranges};
use crate::collections::storage::release_all;
use crate::values::NOT_FOUND;

crate::collections::sequence::mutable_sequence_methods!(NSMutableOrderedSet);

#[methods]
impl NSMutableOrderedSet {
    /// Objects that are members already are left out.
    fn splice(&self, range: Range<usize>, objects: Vec<Id<Object>>) {
        self.remove_ranges(std::slice::from_ref(&range));
        // Appending and then turning them into place moves the later members once, not once for each.
        let old_count = self.count();
        let start = if self.own_table().is_some() && objects.len() > 8 { old_count } else { range.start };
        for object in objects.iter().filter(|object| self.own_table().is_some() || !self.contains(Some(object))) {
            self.insert_object_at(Some(object), start + self.count().saturating_sub(old_count));
        }
        if start > range.start {
            let (later, all) = (start - range.start, self.count().saturating_sub(range.start));
            self.rearrange(range.start, (later..all).chain(0..later).collect());
        }
    }

    fn remove_ranges(&self, ranges: &[Range<usize>]) {
        let count: usize = ranges.iter().map(Range::len).sum();
        let is_at_an_end = matches!(ranges, [only] if only.start == 0 || only.end == self.count());
        match self.own_table() {
            Some(table) if count > 8 && !is_at_an_end || count > 0 && count == table.len() => {
                release_all(table.write(|table| table.rebuild(|entries| take_ranges(entries, ranges))).into_iter());
            }
            Some(table) => {
                let mut removed = Vec::with_capacity(count);
                for range in ranges.iter().rev() {
                    // Working from the nearer end keeps each removal there O(1).
                    let nearest = |index| if range.start == 0 { 0 } else { index };
                    removed.extend(
                        range.clone().rev().filter_map(|index| table.write(|table| table.remove(nearest(index)))),
                    );
                }
                release_all(removed.into_iter());
            }
            None => ranges.iter().cloned().flatten().rev().for_each(|index| self.remove_object_at(index)),
        }
    }

    /// Removes all first, so that the new objects may include any of the old ones.
    fn replace_ranges(&self, ranges: &[Range<usize>], objects: Vec<Id<Object>>) {
        self.remove_ranges(ranges);
        self.insert_in_ranges(ranges, objects);
    }

    fn rearrange(&self, start: usize, order: Order) {
        if let Some(table) = self.own_table() {
            return table.write(|table| table.rebuild(|entries| permute(entries, start, order)));
        }
        let range = start..start + order.len();
        self.splice(range.clone(), sorting::arranged(&self.sequence().slice(range), &order));
    }

    #[method("addObject:")]
    pub fn add_object(&self, object: Option<&Object>) {
        if self.own_table().is_some() || !self.contains(object) {
            self.insert_object_at(object, self.count());
        }
    }

    #[method("addObjects:count:")]
    fn add_list(&self, objects: ObjectList, count: usize) {
        self.replace_with_list(NSRange { location: self.count(), length: 0 }, objects, count);
    }

    #[method("replaceObjectsInRange:withObjects:count:")]
    fn replace_with_list(&self, range: NSRange, objects: ObjectList, count: usize) {
        let method = "NSMutableOrderedSet replaceObjectsInRange:withObjects:count:";
        // SAFETY: the caller passes `count` objects.
        let objects = unsafe { cluster::listed(method, objects, count) }.to_vec();
        self.splice(checked_range(method, range, self.count()), objects);
    }

    #[method("setObject:atIndex:")]
    fn set_object_at_index(&self, object: Option<&Object>, index: usize) {
        self.set_object_at(object, index);
    }

    #[method("exchangeObjectAtIndex:withObjectAtIndex:")]
    pub fn exchange(&self, first: usize, second: usize) {
        let (low, high) = (first.min(second), first.max(second));
        check_index("NSMutableOrderedSet exchangeObjectAtIndex:withObjectAtIndex:", high, self.sequence().len());
        if let Some(table) = self.own_table() {
            table.write(|table| table.swap(low, high));
        } else if low < high {
            self.replace_ranges(&runs([low, high]), vec![self.object_at(high), self.object_at(low)]);
        }
    }

    #[method("moveObjectsAtIndexes:toIndex:")]
    fn move_objects(&self, indexes: Option<&NSIndexSet>, index: usize) {
        let method = "NSMutableOrderedSet moveObjectsAtIndexes:toIndex:";
        let ranges = self.sequence().ranges(method, indexes);
        let moved = self.objects_at(indexes).to_vec();
        let staying = self.count().saturating_sub(moved.len());
        if index > staying {
            bad_index(method, index, staying);
        }
        self.remove_ranges(&ranges);
        self.splice(index..index, moved);
    }

    #[method("removeObject:")]
    pub fn remove_object(&self, object: Option<&Object>) {
        match self.index_of(object) {
            NOT_FOUND => {}
            index => self.remove_object_at(index),
        }
    }

    fn remove_each(&self, objects: &[Id<Object>]) {
        let indexes =
            || objects.iter().map(|object| self.index_of(Some(object))).filter(|&index| index != NOT_FOUND).collect();
        let mut indexes: Vec<usize> = self.sequence().undisturbed(indexes);
        indexes.sort_unstable();
        self.remove_ranges(&runs(indexes));
    }

    #[method("removeObjectsInArray:")]
    fn remove_objects_in(&self, array: Option<&NSArray>) {
        self.remove_each(&NSArray::objects_of(array));
    }

    #[method("sortRange:options:usingComparator:")]
    fn sort_range(&self, range: NSRange, _options: usize, comparator: &Comparator) {
        let range = checked_range("NSMutableOrderedSet sortRange:options:usingComparator:", range, self.count());
        self.sort(range, |objects| sorting::order_by_block(objects, comparator));
    }

    #[method("unionOrderedSet:")]
    fn union_ordered_set(&self, other: Option<&NSOrderedSet>) {
        self.add_objects(other.map(NSOrderedSet::array).as_deref());
    }

    #[method("unionSet:")]
    fn union_set(&self, other: Option<&NSSet>) {
        self.add_objects(other.map(NSSet::all_objects).as_deref());
    }

    #[method("minusOrderedSet:")]
    fn minus_ordered_set(&self, other: Option<&NSOrderedSet>) {
        self.remove_each(&NSOrderedSet::objects_of(other));
    }

    #[method("minusSet:")]
    fn minus_set(&self, other: Option<&NSSet>) {
        self.remove_each(&NSSet::objects_of(other));
    }

    #[method("intersectOrderedSet:")]
    fn intersect_ordered_set(&self, other: Option<&NSOrderedSet>) {
        self.intersect_set(other.map(NSOrderedSet::set).as_deref());
    }

    #[method("intersectSet:")]
    fn intersect_set(&self, other: Option<&NSSet>) {
        self.remove_where(0..self.count(), |member| !other.is_some_and(|other| other.contains(Some(member))));
    }
}
