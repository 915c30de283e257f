//! NSCountedSet.

use super::concrete::lend_member;
use super::{NSMutableSet, NSSet};
use crate::collections::cluster::ObjectBuffer;
use crate::collections::enumerator::Batch;
use crate::collections::errors::required;
use crate::collections::storage::{ObjectTable, Table};
use crate::collections::{NSEnumerator, NSFastEnumerationState, description};
use crate::text::{NSString, describe};
use ironstep_runtime::prelude::*;

#[class(extends = NSMutableSet, export)]
pub struct NSCountedSet {
    counts: ObjectTable<usize>,
}

impl Drop for NSCountedSetData {
    fn drop(&mut self) {
        self.counts.clear();
    }
}

/// How often a set holds an object: once at most, unless it is counted.
pub fn multiplicity(set: &NSSet, object: &Object) -> usize {
    match set.downcast::<NSCountedSet>() {
        Some(counted) => counted.count_for(Some(object)),
        None => usize::from(set.contains(Some(object))),
    }
}

#[methods]
impl NSCountedSet {
    pub fn empty() -> Id<NSCountedSet> {
        Self::create(NSCountedSetData::default())
    }

    fn counts(&self) -> &ObjectTable<usize> {
        &self.data().counts
    }

    pub fn add_times(&self, object: &Object, times: usize) {
        if times > 0
            && let Some((position, _)) = self.counts().add(object.retain(), times)
        {
            self.counts().replace_value(position, times.saturating_add(self.counts().value(position).unwrap_or(0)));
        }
    }

    fn lower_count(&self, object: &Object, lower: impl FnOnce(usize) -> usize) {
        let Some(position) = self.counts().position(object) else { return };
        match self.counts().value(position).map_or(0, lower) {
            0 => drop(self.counts().write(|counts| counts.swap_remove(position))),
            count => self.counts().replace_value(position, count),
        }
    }

    pub(super) fn limit_count(&self, object: &Object, limit: usize) {
        self.lower_count(object, |count| count.min(limit));
    }

    fn counted_members(set: Option<&NSSet>) -> Vec<(usize, Id<Object>)> {
        let counted = |set| NSSet::to_vec(set).into_iter().map(|member| (multiplicity(set, &member), member)).collect();
        set.map(counted).unwrap_or_default()
    }

    #[method("initWithSet:")]
    fn init_with_set(this: Id<Self>, other: Option<&NSSet>) -> Id<Self> {
        let this = crate::collections::cluster::init_with_capacity(this, 0);
        this.union(other);
        this
    }

    #[method("count")]
    pub fn count(&self) -> usize {
        self.counts().len()
    }

    #[method("countForObject:")]
    pub fn count_for(&self, object: Option<&Object>) -> usize {
        object.and_then(|object| self.counts().value(self.counts().position(object)?)).unwrap_or(0)
    }

    #[method("member:")]
    fn lent_member(&self, object: Option<&Object>) -> Option<&Object> {
        lend_member(self.counts(), object)
    }

    #[method("objectEnumerator")]
    pub fn object_enumerator(&self) -> Id<NSEnumerator> {
        NSEnumerator::watching(self, Self::counts, Table::key)
    }

    #[method("countByEnumeratingWithState:objects:count:")]
    fn next_batch(&self, state: *mut NSFastEnumerationState, buffer: ObjectBuffer, capacity: usize) -> usize {
        // SAFETY: these are the method's arguments.
        unsafe { Batch::new(state, buffer, capacity) }.of_keys(self.counts())
    }

    #[method("addObject:")]
    pub fn add_object(&self, object: Option<&Object>) {
        self.add_times(required("NSCountedSet addObject:", object, "object"), 1);
    }

    #[method("removeObject:")]
    pub fn remove_object(&self, object: Option<&Object>) {
        self.lower_count(required("NSCountedSet removeObject:", object, "object"), |count| count - 1);
    }

    #[method("removeAllObjects")]
    pub fn remove_all(&self) {
        self.counts().clear();
    }

    #[method("unionSet:")]
    pub fn union(&self, other: Option<&NSSet>) {
        Self::counted_members(other).iter().for_each(|(times, member)| self.add_times(member, *times));
    }

    #[method("minusSet:")]
    pub fn minus(&self, other: Option<&NSSet>) {
        for (times, member) in Self::counted_members(other) {
            self.lower_count(&member, |count| count.saturating_sub(times));
        }
    }

    #[method("intersectSet:")]
    pub fn intersect(&self, other: Option<&NSSet>) {
        for member in self.to_vec() {
            self.limit_count(&member, other.map_or(0, |other| multiplicity(other, &member)));
        }
    }

    #[method("copyWithZone:", "mutableCopyWithZone:")]
    fn copy_with_zone(&self, _zone: *mut NSZone) -> Id<NSCountedSet> {
        Self::create(NSCountedSetData { counts: self.counts().duplicate() })
    }

    #[method("description")]
    fn description(&self) -> Id<NSString> {
        let members = description::guarded(self, || {
            let counted = Self::counted_members(Some(self));
            counted
                .iter()
                .map(|(times, member)| format!("{} [{times}]", describe(member)))
                .collect::<Vec<_>>()
                .join(", ")
        });
        NSString::new(&format!("<{}: {:#x}> ({members})", self.isa().name(), self.address()))
    }
}
