//! Finding and applying the differences of arrays and ordered sets.

use super::change::{Change, INSERT, REMOVE};
use super::{NSOrderedCollectionDifference as Difference, edits};
use crate::collections::errors::invalid;
use crate::collections::storage::equal;
use crate::collections::{NSArray, NSMutableArray, NSMutableOrderedSet, NSOrderedSet};
use crate::values::NOT_FOUND;
use ironstep_runtime::prelude::*;
use std::collections::BTreeMap;

const OMIT_INSERTED: usize = 1;
const OMIT_REMOVED: usize = 2;
const INFER_MOVES: usize = 4;

type Equivalence = Block<(Id<Object>, Id<Object>), bool>;

/// Pairs the removal and the insertion of each object that has exactly one of each.
fn infer_moves(changes: &mut [Change], objects: &[&Object]) {
    let mut by_hash = BTreeMap::<usize, Vec<Vec<usize>>>::new();
    for (at, object) in objects.iter().enumerate() {
        let groups = by_hash.entry(object.hash_code()).or_default();
        match groups.iter_mut().find(|group| equal(objects[group[0]], object)) {
            Some(group) => group.push(at),
            None => groups.push(vec![at]),
        }
    }
    for group in by_hash.values().flatten() {
        if let [one, other] = group[..]
            && changes[one].kind != changes[other].kind
        {
            (changes[one].partner, changes[other].partner) = (changes[other].index, changes[one].index);
        }
    }
}

fn difference(old: &[Id<Object>], new: &[Id<Object>], options: usize, test: Option<&Equivalence>) -> Id<Difference> {
    let same =
        |x: usize, y: usize| test.map_or_else(|| equal(&old[x], &new[y]), |test| test.call((&*old[x], &*new[y])));
    let [removed, inserted] = edits::between(old.len(), new.len(), &same);
    let (mut changes, mut objects) = (Vec::new(), Vec::new());
    for (kind, indexes, source, omit) in [(REMOVE, removed, old, OMIT_REMOVED), (INSERT, inserted, new, OMIT_INSERTED)]
    {
        for index in indexes {
            let object = (options & omit == 0).then(|| source[index].clone());
            changes.push(Change { object, kind, index, partner: NOT_FOUND });
            objects.push(&*source[index]);
        }
    }
    if options & INFER_MOVES != 0 && test.is_none() {
        infer_moves(&mut changes, &objects);
    }
    Difference::new(changes)
}

/// `None` if an index is out of range or an inserted object was omitted.
fn applied(objects: Vec<Id<Object>>, difference: &Difference) -> Option<Vec<Id<Object>>> {
    let mut slots: Vec<_> = objects.into_iter().map(Some).collect();
    for removal in difference.changes().filter(|change| change.kind == REMOVE) {
        *slots.get_mut(removal.index)? = None;
    }
    let (mut kept, mut result) = (slots.into_iter().flatten(), Vec::new());
    for insertion in difference.changes().filter(|change| change.kind == INSERT) {
        while result.len() < insertion.index {
            result.push(kept.next()?);
        }
        result.push(insertion.object?);
    }
    result.extend(kept);
    Some(result)
}

macro_rules! differences {
    ($class:ident, $mutable:ident, $plain:tt, $with_options:tt, $with_test:tt, $applying:tt) => {
        #[methods]
        impl $class {
            #[method $plain]
            fn difference_from(&self, old: &$class) -> Id<Difference> {
                self.difference_with(old, 0)
            }

            #[method $with_options]
            fn difference_with(&self, old: &$class, options: usize) -> Id<Difference> {
                difference(&old.to_vec(), &self.to_vec(), options, None)
            }

            #[method $with_test]
            fn difference_by(&self, old: &$class, options: usize, test: &Equivalence) -> Id<Difference> {
                difference(&old.to_vec(), &self.to_vec(), options, Some(test))
            }

            #[method $applying]
            fn applying(&self, difference: &Difference) -> Option<Id<$class>> {
                applied(self.to_vec(), difference).map($class::from_vec)
            }
        }

        #[methods]
        impl $mutable {
            #[method("applyDifference:")]
            fn apply(&self, difference: &Difference) {
                if applied(self.to_vec(), difference).is_none() {
                    invalid(concat!(stringify!($mutable), " applyDifference:"), "the difference does not fit");
                }
                for Change { object, kind, index, .. } in difference.changes() {
                    if kind == REMOVE { self.remove_object_at(index) } else { self.insert_object_at(object.as_deref(), index) }
                }
            }
        }
    };
}

differences! {
    NSArray, NSMutableArray, ("differenceFromArray:"), ("differenceFromArray:withOptions:"),
    ("differenceFromArray:withOptions:usingEquivalenceTest:"), ("arrayByApplyingDifference:")
}

differences! {
    NSOrderedSet, NSMutableOrderedSet, ("differenceFromOrderedSet:"), ("differenceFromOrderedSet:withOptions:"),
    ("differenceFromOrderedSet:withOptions:usingEquivalenceTest:"), ("orderedSetByApplyingDifference:")
}
