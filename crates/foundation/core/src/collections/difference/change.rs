//! NSOrderedCollectionChange.

use crate::collections::errors::invalid;
use crate::text::{NSString, describe};
use crate::values::NOT_FOUND;
use ironstep_runtime::prelude::*;
use std::cell::OnceCell;

pub const INSERT: isize = 0;
pub const REMOVE: isize = 1;

#[derive(Clone, Default)]
pub struct Change {
    pub object: Option<Id<Object>>,
    pub kind: isize,
    pub index: usize,
    /// The index of the other half of a move, or `NOT_FOUND`.
    pub partner: usize,
}

impl Change {
    pub fn to_object(&self) -> Id<Object> {
        NSOrderedCollectionChange::create(NSOrderedCollectionChangeData { change: self.clone().into() }).into_object()
    }

    pub fn of(object: &Object) -> Change {
        let refuse = || invalid(super::INIT, format!("{} is not a change", describe(object)));
        object.downcast::<NSOrderedCollectionChange>().unwrap_or_else(refuse).change().clone()
    }
}

#[class(extends = NSObject, export)]
pub struct NSOrderedCollectionChange {
    change: OnceCell<Change>,
}

#[methods]
impl NSOrderedCollectionChange {
    fn change(&self) -> &Change {
        self.data().change.get_or_init(Change::default)
    }

    #[method("changeWithObject:type:index:")]
    fn with_index(class: Class, object: Option<&Object>, kind: isize, index: usize) -> Id<Self> {
        Self::init_with_index(class.alloc(), object, kind, index)
    }

    #[method("changeWithObject:type:index:associatedIndex:")]
    fn with_partner(class: Class, object: Option<&Object>, kind: isize, index: usize, partner: usize) -> Id<Self> {
        Self::init_with_partner(class.alloc(), object, kind, index, partner)
    }

    #[method("initWithObject:type:index:")]
    fn init_with_index(this: Id<Self>, object: Option<&Object>, kind: isize, index: usize) -> Id<Self> {
        Self::init_with_partner(this, object, kind, index, NOT_FOUND)
    }

    #[method("initWithObject:type:index:associatedIndex:")]
    fn init_with_partner(
        this: Id<Self>,
        object: Option<&Object>,
        kind: isize,
        index: usize,
        partner: usize,
    ) -> Id<Self> {
        if !matches!(kind, INSERT | REMOVE) {
            invalid("NSOrderedCollectionChange initWithObject:type:index:", format!("unknown type {kind}"));
        }
        drop(this.data().change.set(Change { object: object.map(Object::retain), kind, index, partner }));
        this
    }

    #[method("object")]
    fn changed_object(&self) -> Option<Id<Object>> {
        self.change().object.clone()
    }

    #[method("changeType")]
    fn kind(&self) -> isize {
        self.change().kind
    }

    #[method("index", "hash")]
    fn index(&self) -> usize {
        self.change().index
    }

    #[method("associatedIndex")]
    fn partner(&self) -> usize {
        self.change().partner
    }

    #[method("isEqual:")]
    fn is_equal_to(&self, other: Option<&Object>) -> bool {
        other.and_then(Object::downcast::<Self>).is_some_and(|other| {
            let (one, other) = (self.change(), other.change());
            (one.kind, one.index, one.partner) == (other.kind, other.index, other.partner)
                && one.object.as_ref().map_or(other.object.is_none(), |one| one.is_equal(other.object.as_deref()))
        })
    }

    #[method("description")]
    fn description(&self) -> Id<NSString> {
        let Change { object, kind, index, .. } = self.change();
        let action = if *kind == INSERT { "insertion" } else { "removal" };
        let object = object.as_deref().map_or("(null)".into(), describe);
        NSString::new(&format!(
            "<NSOrderedCollectionChange: {:#x}>({action} of {object} at index {index})",
            self.address()
        ))
    }
}
