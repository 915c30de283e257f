//! Collections that stand for a to-many relationship, and read and change it through its owner.

mod ordered;
mod unordered;

use super::accessor::Variable;
use super::names::{Search, ToMany};
use super::object::KeyValueCoding;
use super::receiver;
use crate::cache::cache;
use crate::senders::AnyCollection;
use ironstep_core::collections::{NSArray, NSOrderedSet, NSSet};
use ironstep_core::text::NSString;
use ironstep_runtime::prelude::*;
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    Array,
    OrderedSet,
    Set,
}

cache!(PLANS: Rc<Plan>);

struct Plan {
    accessors: ToMany,
    /// Where the collection is, if there is no setter.
    variable: Option<Variable>,
}

pub struct Relationship {
    owner: Id<Object>,
    key: Id<NSString>,
    shape: Shape,
    accessors: ToMany,
    variable: Option<Variable>,
}

/// A collection that reads through `countOf<Key>` and its companions.
pub fn reading(shape: Shape, owner: &Object, key: &NSString) -> Id<Object> {
    let relationship = Relationship::new(shape, owner, key);
    if shape == Shape::Set { unordered::reading(relationship) } else { ordered::reading(relationship) }
}

/// A mutable collection whose changes reach the owner and its observers.
pub fn editing(shape: Shape, owner: &Object, key: &NSString) -> Id<Object> {
    let relationship = Relationship::new(shape, owner, key);
    if shape == Shape::Set { unordered::editing(relationship) } else { ordered::editing(relationship) }
}

impl Relationship {
    fn new(shape: Shape, owner: &Object, key: &NSString) -> Relationship {
        let plan = PLANS.for_key(owner.isa(), key, |key| {
            let search = Search::new(owner.isa(), key);
            let variable = search.setter().is_none().then(|| Variable::find(&search, &["_%", "%"])).flatten();
            Rc::new(Plan { accessors: ToMany::find(&search), variable: variable.filter(|found| found.holds_object()) })
        });
        let accessors = plan.accessors;
        let has_mutators = if shape == Shape::Set { accessors.edits_as_set() } else { accessors.edits_in_order() };
        let variable = plan.variable.filter(|_| !has_mutators);
        Relationship { owner: owner.retain(), key: key.copied(), shape, accessors, variable }
    }

    fn empty(&self) -> Id<Object> {
        match self.shape {
            Shape::Array => NSArray::from_vec(Vec::new()).into_object(),
            Shape::OrderedSet => NSOrderedSet::from_vec(Vec::new()).into_object(),
            Shape::Set => NSSet::from_vec(Vec::new()).into_object(),
        }
    }

    /// The collection that the owner holds now, for an owner that has no accessors to read it with.
    fn current(&self) -> Id<Object> {
        let value = match self.variable {
            Some(variable) => variable.read(&self.owner),
            None => receiver(&self.owner).value_for_key(&self.key),
        };
        value.unwrap_or_else(|| self.empty())
    }

    fn count(&self) -> usize {
        match self.accessors.count {
            // SAFETY: `countOf<Key>` takes nothing and returns a count.
            Some(selector) => unsafe { send(&*self.owner, selector, ()) },
            None => self.current().element_count(),
        }
    }

    /// Changes the collection of an owner that has no accessors to do it with: in its variable, or by setting a copy.
    fn edit_whole(&self, edit: impl Fn(&Object)) {
        if let Some(collection) = self.variable.and_then(|variable| variable.read(&self.owner)) {
            return edit(&collection);
        }
        let copy = self.current().editable_copy();
        edit(&copy);
        match self.variable {
            Some(variable) => variable.write(&self.owner, Some(&copy)),
            None => receiver(&self.owner).set_value_for_key(Some(&copy), &self.key),
        }
    }
}
