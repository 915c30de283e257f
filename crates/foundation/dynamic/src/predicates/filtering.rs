//! Filtering collections with a predicate.

use super::{NSPredicate, refuse};
use ironstep_core::collections::{NSArray, NSMutableArray, NSMutableOrderedSet, NSMutableSet, NSOrderedSet, NSSet};
use ironstep_runtime::prelude::*;

fn failing(predicate: Option<&NSPredicate>) -> impl Fn(&Object) -> bool {
    let predicate = predicate.unwrap_or_else(|| refuse("nil is not a valid predicate for filtering"));
    |object| !predicate.evaluate(Some(object))
}

fn passing(mut objects: Vec<Id<Object>>, predicate: Option<&NSPredicate>) -> Vec<Id<Object>> {
    let fails = failing(predicate);
    objects.retain(|object| !fails(object));
    objects
}

#[methods]
impl FilteredArray for NSArray {
    #[method("filteredArrayUsingPredicate:")]
    fn filtered(&self, predicate: Option<&NSPredicate>) -> Id<NSArray> {
        NSArray::from_vec(passing(self.to_vec(), predicate))
    }
}

#[methods]
impl FilteringArray for NSMutableArray {
    #[method("filterUsingPredicate:")]
    fn filter(&self, predicate: Option<&NSPredicate>) {
        self.remove_where(0..self.count(), failing(predicate));
    }
}

#[methods]
impl FilteredSet for NSSet {
    #[method("filteredSetUsingPredicate:")]
    fn filtered(&self, predicate: Option<&NSPredicate>) -> Id<NSSet> {
        NSSet::from_vec(passing(self.to_vec(), predicate))
    }
}

#[methods]
impl FilteringSet for NSMutableSet {
    #[method("filterUsingPredicate:")]
    fn filter(&self, predicate: Option<&NSPredicate>) {
        self.remove_where(failing(predicate));
    }
}

#[methods]
impl FilteredOrderedSet for NSOrderedSet {
    #[method("filteredOrderedSetUsingPredicate:")]
    fn filtered(&self, predicate: Option<&NSPredicate>) -> Id<NSOrderedSet> {
        NSOrderedSet::from_vec(passing(self.to_vec(), predicate))
    }
}

#[methods]
impl FilteringOrderedSet for NSMutableOrderedSet {
    #[method("filterUsingPredicate:")]
    fn filter(&self, predicate: Option<&NSPredicate>) {
        self.remove_where(0..self.count(), failing(predicate));
    }
}
