//! NSOrderedCollectionDifference.

mod change;
mod edits;
mod sequences;

use super::cluster::ObjectBuffer;
use super::enumerator::Batch;
use super::errors::invalid;
use super::{NSArray, NSFastEnumerationState, NSIndexSet};
use crate::values::NOT_FOUND;
use change::{Change, INSERT, REMOVE};
use ironstep_runtime::prelude::*;
use std::cell::OnceCell;

const INIT: &str = "NSOrderedCollectionDifference initWithChanges:";

type Transform = Block<(Id<Object>,), Option<Id<Object>>>;

#[class(extends = NSObject, export, protocols = ["NSFastEnumeration"])]
pub struct NSOrderedCollectionDifference {
    /// In the order in which they apply: removals from the last, then insertions from the first.
    changes: OnceCell<Vec<Id<Object>>>,
}

fn changes_at(kind: isize, indexes: &NSIndexSet, objects: Option<&NSArray>) -> Vec<Change> {
    if objects.is_some_and(|objects| objects.count() != indexes.count()) {
        invalid(INIT, "the count of objects differs from the count of indexes");
    }
    let mut objects = NSArray::objects_of(objects).into_iter();
    indexes
        .to_vec()
        .into_iter()
        .map(|index| Change { object: objects.next(), kind, index, partner: NOT_FOUND })
        .collect()
}

#[methods]
impl NSOrderedCollectionDifference {
    fn new(changes: Vec<Change>) -> Id<Self> {
        Self::finish(Self::create(Default::default()), changes)
    }

    fn finish(this: Id<Self>, mut changes: Vec<Change>) -> Id<Self> {
        let rank = |kind, index: usize| if kind == REMOVE { (0, !index) } else { (1, index) };
        changes.sort_by_key(|change| rank(change.kind, change.index));
        if changes.windows(2).any(|pair| (pair[0].kind, pair[0].index) == (pair[1].kind, pair[1].index)) {
            invalid(INIT, "two changes of one type have the same index");
        }
        for change in changes.iter().filter(|change| change.partner != NOT_FOUND) {
            let wanted = rank(REMOVE - change.kind, change.partner);
            let found = changes.binary_search_by_key(&wanted, |other| rank(other.kind, other.index));
            if !found.is_ok_and(|at| changes[at].partner == change.index) {
                invalid(INIT, format!("the associated index {} is not associated in return", change.partner));
            }
        }
        drop(this.data().changes.set(changes.iter().map(Change::to_object).collect()));
        this
    }

    fn objects(&self) -> &[Id<Object>] {
        self.data().changes.get_or_init(Vec::new)
    }

    fn changes(&self) -> impl DoubleEndedIterator<Item = Change> {
        self.objects().iter().map(|change| Change::of(change))
    }

    #[method("initWithChanges:")]
    fn init_with_changes(this: Id<Self>, changes: &NSArray) -> Id<Self> {
        Self::finish(this, changes.to_vec().iter().map(|change| Change::of(change)).collect())
    }

    #[method("initWithInsertIndexes:insertedObjects:removeIndexes:removedObjects:")]
    fn init_with_indexes(
        this: Id<Self>,
        inserts: &NSIndexSet,
        inserted: Option<&NSArray>,
        removes: &NSIndexSet,
        removed: Option<&NSArray>,
    ) -> Id<Self> {
        Self::init_with_more(this, inserts, inserted, removes, removed, None)
    }

    #[method("initWithInsertIndexes:insertedObjects:removeIndexes:removedObjects:additionalChanges:")]
    fn init_with_more(
        this: Id<Self>,
        inserts: &NSIndexSet,
        inserted: Option<&NSArray>,
        removes: &NSIndexSet,
        removed: Option<&NSArray>,
        more: Option<&NSArray>,
    ) -> Id<Self> {
        let more = NSArray::objects_of(more).iter().map(|change| Change::of(change)).collect();
        Self::finish(this, [changes_at(INSERT, inserts, inserted), changes_at(REMOVE, removes, removed), more].concat())
    }

    #[method("insertions")]
    fn insertions(&self) -> Id<NSArray> {
        NSArray::from_vec(self.objects().iter().filter(|change| Change::of(change).kind == INSERT).cloned().collect())
    }

    #[method("removals")]
    fn removals(&self) -> Id<NSArray> {
        NSArray::from_vec(
            self.objects().iter().rev().filter(|change| Change::of(change).kind == REMOVE).cloned().collect(),
        )
    }

    #[method("hasChanges")]
    fn has_changes(&self) -> bool {
        !self.objects().is_empty()
    }

    #[method("inverseDifference")]
    fn inverse(&self) -> Id<Self> {
        Self::new(self.changes().map(|change| Change { kind: REMOVE - change.kind, ..change }).collect())
    }

    #[method("differenceByTransformingChangesWithBlock:")]
    fn transformed(&self, transform: &Transform) -> Id<Self> {
        let transformed =
            |change: &Id<Object>| transform.call((&**change,)).unwrap_or_else(|| invalid(INIT, "a change is nil"));
        Self::new(self.objects().iter().map(|change| Change::of(&transformed(change))).collect())
    }

    #[method("countByEnumeratingWithState:objects:count:")]
    fn next_batch(&self, state: *mut NSFastEnumerationState, buffer: ObjectBuffer, capacity: usize) -> usize {
        // SAFETY: these are the method's arguments.
        let batch = unsafe { Batch::new(state, buffer, capacity) };
        let rest = self.objects().get(batch.position()..).unwrap_or_default();
        batch.lend(rest)
    }

    #[method("isEqual:")]
    fn is_equal_to(&self, other: Option<&Object>) -> bool {
        other.and_then(Object::downcast::<Self>).is_some_and(|other| {
            self.objects().len() == other.objects().len()
                && self.objects().iter().zip(other.objects()).all(|(one, other)| one.is_equal(Some(other)))
        })
    }

    #[method("hash")]
    fn hash(&self) -> usize {
        self.objects().len()
    }
}
