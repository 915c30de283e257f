//! NSMutableArray's methods beyond the primitives.

use super::NSMutableArray;
use super::concrete::RingArray;
use crate::collections::errors::check_index;
use crate::collections::sequence::{Ring, permute, take_ranges};
use crate::collections::sorting::CompareFunction;
use crate::collections::storage::{Guarded, equal, release_all};
use std::ffi::c_void;

crate::collections::sequence::mutable_sequence_methods!(NSMutableArray);

#[methods]
impl NSMutableArray {
    fn own_ring(&self) -> Option<&Guarded<Ring>> {
        self.exact::<RingArray>().map(RingArray::ring)
    }

    fn splice(&self, range: Range<usize>, objects: Vec<Id<Object>>) {
        let Some(ring) = self.own_ring() else {
            self.remove_ranges(std::slice::from_ref(&range));
            for (index, object) in (range.start..).zip(&objects) {
                if index == self.count() {
                    self.add_object(Some(object))
                } else {
                    self.insert_object_at(Some(object), index)
                }
            }
            return;
        };
        if range.is_empty() && objects.is_empty() {
            return;
        }
        let removed = ring.write(|ring| {
            let removed = take_ranges(ring, std::slice::from_ref(&range));
            let tail = ring.len().saturating_sub(range.start);
            ring.rotate_right(tail);
            ring.extend(objects);
            ring.rotate_left(tail);
            removed
        });
        release_all(removed.into_iter());
    }

    fn remove_ranges(&self, ranges: &[Range<usize>]) {
        match self.own_ring() {
            Some(_) if ranges.iter().all(Range::is_empty) => {}
            Some(ring) => release_all(ring.write(|ring| take_ranges(ring, ranges)).into_iter()),
            None => ranges.iter().cloned().flatten().rev().for_each(|index| self.remove_object_at(index)),
        }
    }

    fn replace_ranges(&self, ranges: &[Range<usize>], objects: Vec<Id<Object>>) {
        for (index, object) in ranges.iter().cloned().flatten().zip(&objects) {
            self.replace_object_at(index, Some(object));
        }
    }

    fn rearrange(&self, start: usize, order: Order) {
        if let Some(ring) = self.own_ring() {
            return ring.write(|ring| permute(ring, start, order));
        }
        let range = start..start + order.len();
        self.replace_ranges(
            std::slice::from_ref(&range),
            sorting::arranged(&self.sequence().slice(range.clone()), &order),
        );
    }

    #[method("exchangeObjectAtIndex:withObjectAtIndex:")]
    pub fn exchange(&self, first: usize, second: usize) {
        let method = MethodOf(self, "exchangeObjectAtIndex:withObjectAtIndex:");
        check_index(method, first.max(second), self.sequence().len());
        if let Some(ring) = self.own_ring() {
            return ring.write(|ring| ring.swap(first, second));
        }
        let (first_object, second_object) = (self.object_at(first), self.object_at(second));
        self.replace_object_at(first, Some(&second_object));
        self.replace_object_at(second, Some(&first_object));
    }

    #[method("removeObject:")]
    pub fn remove_object(&self, object: Option<&Object>) {
        self.remove_object_in(object, self.full_range());
    }

    #[method("removeObject:inRange:")]
    fn remove_object_in(&self, object: Option<&Object>, range: NSRange) {
        let range = checked_range("NSMutableArray removeObject:inRange:", range, self.count());
        if let Some(object) = object {
            self.remove_where(range, |element| equal(object, element));
        }
    }

    #[method("removeObjectIdenticalTo:")]
    pub fn remove_identical(&self, object: Option<&Object>) {
        self.remove_identical_in(object, self.full_range());
    }

    #[method("removeObjectIdenticalTo:inRange:")]
    fn remove_identical_in(&self, object: Option<&Object>, range: NSRange) {
        let range = checked_range("NSMutableArray removeObjectIdenticalTo:inRange:", range, self.count());
        if let Some(object) = object {
            self.remove_where(range, |element| std::ptr::eq(object, element));
        }
    }

    #[method("removeObjectsInArray:")]
    fn remove_objects_in(&self, other: Option<&NSArray>) {
        if let Some(is_listed) = other.map(NSArray::membership) {
            self.remove_where(0..self.count(), is_listed);
        }
    }

    #[method("replaceObjectsInRange:withObjectsFromArray:")]
    pub fn replace_range(&self, range: NSRange, other: Option<&NSArray>) {
        let objects = NSArray::objects_of(other);
        self.splice(
            checked_range("NSMutableArray replaceObjectsInRange:withObjectsFromArray:", range, self.count()),
            objects,
        );
    }

    #[method("replaceObjectsInRange:withObjectsFromArray:range:")]
    fn replace_range_from(&self, range: NSRange, other: Option<&NSArray>, other_range: NSRange) {
        let method = "NSMutableArray replaceObjectsInRange:withObjectsFromArray:range:";
        let other_range = checked_range(method, other_range, other.map_or(0, NSArray::count));
        let objects = other.map(|other| other.sequence().slice(other_range)).unwrap_or_default();
        self.splice(checked_range(method, range, self.count()), objects);
    }

    #[method("setArray:")]
    pub fn set_array(&self, other: Option<&NSArray>) {
        self.replace_range(self.full_range(), other);
    }

    #[method("sortUsingSelector:")]
    fn sort_by_selector(&self, selector: Sel) {
        self.sort(0..self.count(), |objects| sorting::order_by_selector(objects, selector));
    }

    #[method("sortUsingFunction:context:")]
    fn sort_by_function(&self, function: Option<CompareFunction>, context: *mut c_void) {
        let function = required("NSMutableArray sortUsingFunction:context:", function, "function");
        self.sort(0..self.count(), |objects| sorting::order_by_function(objects, function, context));
    }
}
