//! The proxies for sets.

use super::Relationship;
use crate::observing::{Mutation, SetMutation, announce_if_automatic};
use crate::senders::AnyCollection;
use ironstep_core::collections::{NSArray, NSMutableSet, NSSet};
use ironstep_runtime::prelude::*;

pub fn reading(relationship: Relationship) -> Id<Object> {
    Set::create(SetData { relationship }).into_object()
}

pub fn editing(relationship: Relationship) -> Id<Object> {
    MutableSet::create(MutableSetData { relationship }).into_object()
}

impl Relationship {
    fn member(&self, like: Option<&Object>) -> Option<Id<Object>> {
        match self.accessors.member {
            // SAFETY: `memberOf<Key>:` takes and returns an object.
            Some(selector) => unsafe { send(&*self.owner, selector, (like,)) },
            None => self.current().member_like(like),
        }
    }

    fn enumerator(&self) -> Id<Object> {
        match self.accessors.enumerator {
            // SAFETY: `enumeratorOf<Key>` takes nothing and returns an enumerator.
            Some(selector) => unsafe { send(&*self.owner, selector, ()) },
            None => self.current().element_enumerator(),
        }
    }

    fn mutate(&self, mutation: SetMutation, members: Option<&NSSet>) {
        // A copy, since the argument may be the very set that is changing.
        let members = &*NSSet::from_vec(members.map(NSSet::to_vec).unwrap_or_default());
        announce_if_automatic(&self.owner, &self.key, Mutation::Unordered(mutation, members), &|| {
            if self.accessors.edits_as_set() {
                return self.mutate_with_accessors(mutation, members);
            }
            self.edit_whole(|all| match mutation {
                SetMutation::Union => all.add_members(members),
                SetMutation::Minus => all.remove_members(members),
                SetMutation::Intersect => all.keep_members(members),
                SetMutation::Set => all.replace_members(members),
            });
        });
    }

    fn mutate_with_accessors(&self, mutation: SetMutation, members: &NSSet) {
        let accessors = &self.accessors;
        match mutation {
            SetMutation::Union => self.pass(accessors.add_member, accessors.add_members, members),
            SetMutation::Minus => self.pass(accessors.remove_member, accessors.remove_members, members),
            SetMutation::Intersect if accessors.intersect.is_some() => self.pass(None, accessors.intersect, members),
            SetMutation::Intersect => {
                let mut others = self.enumerator().all_elements().to_vec();
                others.retain(|other| members.member_like(Some(other)).is_none());
                self.mutate_with_accessors(SetMutation::Minus, &NSSet::from_vec(others));
            }
            SetMutation::Set => {
                self.mutate_with_accessors(SetMutation::Intersect, members);
                self.mutate_with_accessors(SetMutation::Union, members);
            }
        }
    }

    /// Gives the members to the accessor for one, or to that for several.
    fn pass(&self, one: Option<Sel>, many: Option<Sel>, members: &NSSet) {
        // SAFETY: the accessors take an object or a set.
        unsafe {
            match (one, many) {
                (_, Some(many)) if one.is_none() || members.element_count() != 1 => {
                    send(&*self.owner, many, (members,))
                }
                (Some(one), _) => members.to_vec().iter().for_each(|member| send(&*self.owner, one, (&**member,))),
                _ => {}
            }
        }
    }
}

#[class(extends = NSSet, name = "NSKeyValueSet", create_only)]
struct Set {
    relationship: Relationship,
}

#[class(extends = NSMutableSet, name = "NSKeyValueMutableSet", create_only)]
struct MutableSet {
    relationship: Relationship,
}

macro_rules! reads_members {
    ($($class:ident),+) => {$(
        #[methods]
        impl $class {
            #[method("count")]
            fn related_count(&self) -> usize {
                self.data().relationship.count()
            }

            #[method("member:")]
            fn related_member(&self, like: Option<&Object>) -> Option<Id<Object>> {
                self.data().relationship.member(like)
            }

            #[method("objectEnumerator")]
            fn related_enumerator(&self) -> Id<Object> {
                self.data().relationship.enumerator()
            }
        }
    )+};
}
reads_members!(Set, MutableSet);

#[methods]
impl MutableSet {
    #[method("addObject:")]
    fn add_one(&self, member: &Object) {
        self.add_many(Some(&NSSet::from_vec(vec![member.retain()])));
    }

    #[method("addObjectsFromArray:")]
    fn add_from_array(&self, members: Option<&NSArray>) {
        self.add_many(Some(&NSSet::from_vec(members.map(NSArray::to_vec).unwrap_or_default())));
    }

    #[method("unionSet:")]
    fn add_many(&self, members: Option<&NSSet>) {
        self.data().relationship.mutate(SetMutation::Union, members);
    }

    #[method("removeObject:")]
    fn remove_one(&self, member: &Object) {
        self.remove_many(Some(&NSSet::from_vec(vec![member.retain()])));
    }

    #[method("minusSet:")]
    fn remove_many(&self, members: Option<&NSSet>) {
        self.data().relationship.mutate(SetMutation::Minus, members);
    }

    #[method("removeAllObjects")]
    fn remove_every(&self) {
        self.keep_only(None);
    }

    #[method("intersectSet:")]
    fn keep_only(&self, members: Option<&NSSet>) {
        self.data().relationship.mutate(SetMutation::Intersect, members);
    }

    #[method("setSet:")]
    fn replace_every(&self, members: Option<&NSSet>) {
        self.data().relationship.mutate(SetMutation::Set, members);
    }
}
