//! The proxies for arrays and ordered sets.

use super::{Relationship, Shape};
use crate::observing::{ChangeKind, Mutation, announce_if_automatic, is_observed};
use crate::senders::AnyCollection;
use ironstep_core::collections::{NSArray, NSIndexSet, NSMutableArray, NSMutableOrderedSet, NSOrderedSet};
use ironstep_core::values::NOT_FOUND;
use ironstep_runtime::prelude::*;

pub fn reading(relationship: Relationship) -> Id<Object> {
    match relationship.shape {
        Shape::Array => Array::create(ArrayData { relationship }).into_object(),
        _ => OrderedSet::create(OrderedSetData { relationship }).into_object(),
    }
}

pub fn editing(relationship: Relationship) -> Id<Object> {
    match relationship.shape {
        Shape::Array => MutableArray::create(MutableArrayData { relationship }).into_object(),
        _ => MutableOrderedSet::create(MutableOrderedSetData { relationship }).into_object(),
    }
}

fn index_set(indexes: impl IntoIterator<Item = usize>) -> Id<NSIndexSet> {
    NSIndexSet::from_vec(indexes.into_iter().collect())
}

fn alone(element: &Object) -> Id<NSArray> {
    NSArray::from_vec(vec![element.retain()])
}

impl Relationship {
    fn element_at(&self, index: usize) -> Id<Object> {
        // SAFETY: these accessors take an index or an index set, and return an object or an array.
        unsafe {
            match (self.accessors.element_at, self.accessors.elements_at) {
                (Some(selector), _) => send(&*self.owner, selector, (index,)),
                (_, Some(selector)) => {
                    send::<_, Id<Object>>(&*self.owner, selector, (&*index_set([index]),)).element_at(0)
                }
                _ => self.current().element_at(index),
            }
        }
    }

    fn index_of(&self, element: Option<&Object>) -> usize {
        match self.accessors.index_of {
            // SAFETY: `indexIn<Key>OfObject:` takes an object and returns an index.
            Some(selector) => unsafe { send(&*self.owner, selector, (element,)) },
            None => self.current().index_of_element(element),
        }
    }

    /// Refuses a change that does not fit, before any observer hears of it, and returns its indexes.
    fn check(&self, indexes: &NSIndexSet, elements: Option<&NSArray>, growth: usize) -> Vec<usize> {
        let (indexes, limit, key) = (indexes.to_vec(), self.count() + growth, &*self.key);
        if let Some(count) = elements.map(|elements| elements.count()).filter(|&count| count != indexes.len()) {
            let reason = format!("{count} objects do not match {} indexes for the key {key}", indexes.len());
            Exception::invalid_argument(reason).throw();
        }
        if let Some(last) = indexes.last().filter(|&&last| last >= limit) {
            let count = limit - growth;
            Exception::range(format!("index {last} beyond bounds of the {count} objects for the key {key}")).throw();
        }
        indexes
    }

    fn announce(&self, kind: ChangeKind, indexes: &NSIndexSet, change: &dyn Fn()) {
        announce_if_automatic(&self.owner, &self.key, Mutation::Indexed(kind, indexes), change);
    }

    fn insert(&self, elements: &NSArray, indexes: &NSIndexSet) {
        let list = self.check(indexes, Some(elements), elements.count());
        self.announce(ChangeKind::Insertion, indexes, &|| self.insert_quietly(elements, indexes, &list));
    }

    fn remove(&self, indexes: &NSIndexSet) {
        let list = self.check(indexes, None, 0);
        self.announce(ChangeKind::Removal, indexes, &|| self.remove_quietly(indexes, &list));
    }

    fn replace(&self, indexes: &NSIndexSet, elements: &NSArray) {
        let (list, owner) = (self.check(indexes, Some(elements), 0), &*self.owner);
        // SAFETY: the accessors take the arguments that their names promise.
        self.announce(ChangeKind::Replacement, indexes, &|| unsafe {
            match choose(self.accessors.replace_one, self.accessors.replace_many, &list) {
                _ if !self.accessors.edits_in_order() => self.edit_whole(|all| all.replace_elements(indexes, elements)),
                Some(Chosen::Many(selector)) => send(owner, selector, (indexes, elements)),
                Some(Chosen::One(selector)) => {
                    for (&index, element) in list.iter().zip(elements.to_vec()) {
                        send::<_, ()>(owner, selector, (index, &*element));
                    }
                }
                None => {
                    self.remove_quietly(indexes, &list);
                    self.insert_quietly(elements, indexes, &list);
                }
            }
        });
    }

    fn insert_quietly(&self, elements: &NSArray, indexes: &NSIndexSet, list: &[usize]) {
        let chosen = choose(self.accessors.insert_one, self.accessors.insert_many, list);
        // SAFETY: the accessors take the arguments that their names promise.
        unsafe {
            match chosen.filter(|_| self.accessors.edits_in_order()) {
                Some(Chosen::Many(selector)) => send(&*self.owner, selector, (elements, indexes)),
                Some(Chosen::One(selector)) => {
                    for (&index, element) in list.iter().zip(elements.to_vec()) {
                        send::<_, ()>(&*self.owner, selector, (&*element, index));
                    }
                }
                None => self.edit_whole(|all| all.insert_elements(elements, indexes)),
            }
        }
    }

    fn remove_quietly(&self, indexes: &NSIndexSet, list: &[usize]) {
        let chosen = choose(self.accessors.remove_one, self.accessors.remove_many, list);
        // SAFETY: the accessors take the arguments that their names promise.
        unsafe {
            match chosen.filter(|_| self.accessors.edits_in_order()) {
                Some(Chosen::Many(selector)) => send(&*self.owner, selector, (indexes,)),
                Some(Chosen::One(selector)) => {
                    list.iter().rev().for_each(|&index| send(&*self.owner, selector, (index,)))
                }
                None => self.edit_whole(|all| all.remove_elements(indexes)),
            }
        }
    }

    /// Inserts the elements that an ordered set lacks, each as near to its index as those left out allow.
    fn insert_distinct(&self, elements: &NSArray, indexes: &NSIndexSet) {
        let list = self.check(indexes, Some(elements), elements.count());
        let firsts = NSOrderedSet::from_vec(elements.to_vec());
        let (mut kept, mut places, mut distinct) = (Vec::new(), Vec::new(), 0);
        for (position, (index, element)) in list.into_iter().zip(elements.to_vec()).enumerate() {
            let is_first = firsts.index_of_element(Some(&element)) == distinct;
            distinct += usize::from(is_first);
            if is_first && self.index_of(Some(&element)) == NOT_FOUND {
                places.push(index - (position - kept.len()));
                kept.push(element);
            }
        }
        if !kept.is_empty() {
            self.insert(&NSArray::from_vec(kept), &index_set(places));
        }
    }
}

enum Chosen {
    One(Sel),
    Many(Sel),
}

/// Of the accessors for one element and for several, the one that suits the number of indexes, or else the other.
fn choose(one: Option<Sel>, many: Option<Sel>, indexes: &[usize]) -> Option<Chosen> {
    let (one, many) = (one.map(Chosen::One), many.map(Chosen::Many));
    if indexes.len() == 1 { one.or(many) } else { many.or(one) }
}

#[class(extends = NSArray, name = "NSKeyValueArray", create_only)]
struct Array {
    relationship: Relationship,
}

#[class(extends = NSOrderedSet, name = "NSKeyValueOrderedSet", create_only)]
struct OrderedSet {
    relationship: Relationship,
}

#[class(extends = NSMutableArray, name = "NSKeyValueMutableArray", create_only)]
struct MutableArray {
    relationship: Relationship,
}

#[class(extends = NSMutableOrderedSet, name = "NSKeyValueMutableOrderedSet", create_only)]
struct MutableOrderedSet {
    relationship: Relationship,
}

macro_rules! reads_elements {
    ($($class:ident),+) => {$(
        #[methods]
        impl $class {
            #[method("count")]
            fn related_count(&self) -> usize {
                self.data().relationship.count()
            }

            #[method("objectAtIndex:")]
            fn related_at(&self, index: usize) -> Id<Object> {
                self.data().relationship.element_at(index)
            }
        }
    )+};
}
reads_elements!(Array, OrderedSet, MutableArray, MutableOrderedSet);

macro_rules! finds_elements {
    ($($class:ident),+) => {$(
        #[methods]
        impl $class {
            #[method("indexOfObject:")]
            fn related_index(&self, element: Option<&Object>) -> usize {
                self.data().relationship.index_of(element)
            }
        }
    )+};
}
finds_elements!(OrderedSet, MutableOrderedSet);

macro_rules! edits_elements {
    ($class:ident, $insert:ident) => {
        #[methods]
        impl $class {
            #[method("insertObject:atIndex:")]
            fn insert_one(&self, element: &Object, index: usize) {
                self.data().relationship.$insert(&alone(element), &index_set([index]));
            }

            #[method("insertObjects:atIndexes:")]
            fn insert_many(&self, elements: &NSArray, indexes: &NSIndexSet) {
                self.data().relationship.$insert(elements, indexes);
            }

            #[method("addObject:")]
            fn add_one(&self, element: &Object) {
                self.insert_one(element, self.related_count());
            }

            /// Observers hear of each element, as on a Mac. Without any, one change spares a copy for each.
            #[method("addObjectsFromArray:")]
            fn add_many(&self, elements: Option<&NSArray>) {
                match elements.filter(|elements| elements.count() > 0) {
                    Some(elements) if is_observed(&self.data().relationship.owner) => {
                        elements.to_vec().iter().for_each(|element| self.add_one(element));
                    }
                    Some(elements) => {
                        self.insert_many(elements, &index_set((self.related_count()..).take(elements.count())))
                    }
                    None => {}
                }
            }

            #[method("removeObjectAtIndex:")]
            fn remove_one(&self, index: usize) {
                self.data().relationship.remove(&index_set([index]));
            }

            #[method("removeObjectsAtIndexes:")]
            fn remove_many(&self, indexes: &NSIndexSet) {
                self.data().relationship.remove(indexes);
            }

            #[method("removeLastObject")]
            fn remove_final(&self) {
                if let Some(last) = self.related_count().checked_sub(1) {
                    self.remove_one(last);
                }
            }

            #[method("removeAllObjects")]
            fn remove_every(&self) {
                let indexes = 0..self.related_count();
                if indexes.is_empty() || is_observed(&self.data().relationship.owner) {
                    indexes.rev().for_each(|index| self.remove_one(index));
                } else {
                    self.remove_many(&index_set(indexes));
                }
            }

            #[method("replaceObjectAtIndex:withObject:")]
            fn replace_one(&self, index: usize, element: &Object) {
                self.data().relationship.replace(&index_set([index]), &alone(element));
            }

            #[method("replaceObjectsAtIndexes:withObjects:")]
            fn replace_many(&self, indexes: &NSIndexSet, elements: &NSArray) {
                self.data().relationship.replace(indexes, elements);
            }
        }
    };
}
edits_elements!(MutableArray, insert);
edits_elements!(MutableOrderedSet, insert_distinct);
