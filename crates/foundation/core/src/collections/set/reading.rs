//! NSSet's methods beyond the primitives.

use super::counted::multiplicity;
use super::{NSCountedSet, NSSet};
use crate::collections::cluster::{self, ObjectBuffer, with_stop};
use crate::collections::enumerator::Batch;
use crate::collections::errors::{mutated, required};
use crate::collections::{NSArray, NSFastEnumerationState, description, equality};
use crate::text::NSString;
use ironstep_runtime::prelude::*;

type MemberBlock<R> = Block<(Id<Object>, *mut Bool), R>;

#[methods]
impl NSSet {
    #[method("allObjects")]
    pub fn all_objects(&self) -> Id<NSArray> {
        NSArray::from_vec(self.to_vec())
    }

    #[method("anyObject")]
    fn lend_any(&self) -> Option<&Object> {
        match self.own_table() {
            // SAFETY: the member goes straight to an Objective-C caller.
            Some(table) => unsafe { table.lend(|table| table.key(0)) },
            None => self.object_enumerator().next_object().map(Id::autorelease),
        }
    }

    #[method("containsObject:")]
    pub fn contains(&self, object: Option<&Object>) -> bool {
        object.is_some_and(|object| match self.own_table() {
            Some(table) => table.position(object).is_some(),
            None => self.member(Some(object)).is_some(),
        })
    }

    #[method("intersectsSet:")]
    pub fn intersects(&self, other: Option<&NSSet>) -> bool {
        other.is_some_and(|other| {
            let (smaller, larger) = if self.count() <= other.count() { (self, other) } else { (other, self) };
            smaller.to_vec().iter().any(|member| larger.contains(Some(member)))
        })
    }

    #[method("isSubsetOfSet:")]
    pub fn is_subset_of(&self, other: Option<&NSSet>) -> bool {
        let contained = |member: &Id<Object>| other.is_some_and(|other| other.contains(Some(member)));
        self.count() <= other.map_or(0, NSSet::count) && self.to_vec().iter().all(contained)
    }

    #[method("hash")]
    fn hash(&self) -> usize {
        self.count()
    }

    #[method("isEqual:")]
    fn is_equal_to(&self, other: Option<&Object>) -> bool {
        other.and_then(Object::downcast).is_some_and(|other| self.is_equal_to_set(Some(other)))
    }

    #[method("isEqualToSet:")]
    fn is_equal_to_set(&self, other: Option<&NSSet>) -> bool {
        let Some(other) = other else { return false };
        if self.downcast::<NSCountedSet>().or(other.downcast()).is_none() {
            return equality::same_contents(self, other);
        }
        let same_count = |member: &Id<Object>| multiplicity(self, member) == multiplicity(other, member);
        self.count() == other.count() && equality::nested(self, other, || self.to_vec().iter().all(same_count))
    }

    #[method("setByAddingObject:")]
    fn adding(&self, object: Option<&Object>) -> Id<NSSet> {
        self.joined_with(vec![required("NSSet setByAddingObject:", object, "object").retain()])
    }

    #[method("setByAddingObjectsFromSet:")]
    pub fn adding_set(&self, other: Option<&NSSet>) -> Id<NSSet> {
        self.joined_with(Self::objects_of(other))
    }

    #[method("setByAddingObjectsFromArray:")]
    fn adding_array(&self, array: Option<&NSArray>) -> Id<NSSet> {
        self.joined_with(NSArray::objects_of(array))
    }

    fn joined_with(&self, more: Vec<Id<Object>>) -> Id<NSSet> {
        Self::from_vec(self.to_vec().into_iter().chain(more).collect())
    }

    #[method("makeObjectsPerformSelector:")]
    fn make_perform(&self, selector: Sel) {
        self.make_perform_with(selector, None);
    }

    #[method("makeObjectsPerformSelector:withObject:")]
    fn make_perform_with(&self, selector: Sel, argument: Option<&Object>) {
        self.to_vec().iter().for_each(|member| cluster::perform(member, selector, argument));
    }

    #[method("countByEnumeratingWithState:objects:count:")]
    fn next_batch(&self, state: *mut NSFastEnumerationState, buffer: ObjectBuffer, capacity: usize) -> usize {
        // SAFETY: these are the method's arguments.
        let batch = unsafe { Batch::new(state, buffer, capacity) };
        match self.own_table() {
            Some(table) => batch.of_keys(table),
            None => batch.checking_count(self, self.count()).of_enumerator(|| self.object_enumerator()),
        }
    }

    /// Calls `step` until it returns true.
    fn visit(&self, mut step: impl FnMut(&Object) -> bool) {
        let count = self.count();
        self.to_vec().iter().any(|member| if self.count() == count { step(member) } else { mutated(self) });
    }

    #[method("enumerateObjectsUsingBlock:")]
    fn enumerate(&self, block: &MemberBlock<()>) {
        self.enumerate_with(0, block);
    }

    #[method("enumerateObjectsWithOptions:usingBlock:")]
    fn enumerate_with(&self, _options: usize, block: &MemberBlock<()>) {
        self.visit(|member| with_stop(|stop| block.call((member, stop))).1);
    }

    #[method("objectsPassingTest:")]
    fn passing(&self, test: &MemberBlock<bool>) -> Id<NSSet> {
        self.passing_with(0, test)
    }

    #[method("objectsWithOptions:passingTest:")]
    fn passing_with(&self, _options: usize, test: &MemberBlock<bool>) -> Id<NSSet> {
        let mut passing = Vec::new();
        self.visit(|member| {
            let (passes, stop) = with_stop(|stop| test.call((member, stop)));
            passing.extend(passes.then(|| member.retain()));
            stop
        });
        Self::from_vec(passing)
    }

    #[method("sortedArrayUsingDescriptors:")]
    fn sorted_by_descriptors(&self, descriptors: Option<&NSArray>) -> Id<NSArray> {
        self.all_objects().sorted_by_descriptors(descriptors)
    }

    #[method("description")]
    fn description(&self) -> Id<NSString> {
        self.description_at(None, 0)
    }

    #[method("descriptionWithLocale:")]
    fn description_in(&self, locale: Option<&Object>) -> Id<NSString> {
        self.description_at(locale, 0)
    }

    #[method("descriptionWithLocale:indent:")]
    fn description_at(&self, locale: Option<&Object>, level: usize) -> Id<NSString> {
        description::of(self, locale, level)
    }
}
