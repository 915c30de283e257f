//! Kinds of change, and the dictionary that describes one.

use crate::senders::AnyCollection;
use ironstep_core::collections::{NSArray, NSDictionary, NSIndexSet, NSSet};
use ironstep_core::string_constant;
use ironstep_core::text::NSString;
use ironstep_core::values::NSNumber;
use ironstep_runtime::prelude::*;

string_constant!(
    NSKeyValueChangeKindKey = "kind",
    NSKeyValueChangeNewKey = "new",
    NSKeyValueChangeOldKey = "old",
    NSKeyValueChangeIndexesKey = "indexes",
    NSKeyValueChangeNotificationIsPriorKey = "notificationIsPrior",
);

/// `NSKeyValueChange`.
#[derive(Clone, Copy, PartialEq)]
pub enum ChangeKind {
    Setting = 1,
    Insertion,
    Removal,
    Replacement,
}

/// `NSKeyValueSetMutationKind`.
#[derive(Clone, Copy)]
pub enum SetMutation {
    Union = 1,
    Minus,
    Intersect,
    Set,
}

/// What is about to happen to a key.
#[derive(Clone, Copy)]
pub enum Mutation<'a> {
    Setting,
    Indexed(ChangeKind, &'a NSIndexSet),
    Unordered(SetMutation, &'a NSSet),
}

impl<'a> Mutation<'a> {
    pub fn indexed(kind: usize, indexes: &'a NSIndexSet) -> Mutation<'a> {
        match kind {
            1 => Mutation::Setting,
            2 => Mutation::Indexed(ChangeKind::Insertion, indexes),
            3 => Mutation::Indexed(ChangeKind::Removal, indexes),
            4 => Mutation::Indexed(ChangeKind::Replacement, indexes),
            _ => Exception::invalid_argument(format!("{kind} is not an NSKeyValueChange")).throw(),
        }
    }

    pub fn unordered(kind: usize, members: &'a NSSet) -> Mutation<'a> {
        let kinds = [SetMutation::Union, SetMutation::Minus, SetMutation::Intersect, SetMutation::Set];
        match kinds.into_iter().find(|&known| known as usize == kind) {
            Some(kind) => Mutation::Unordered(kind, members),
            None => Exception::invalid_argument(format!("{kind} is not an NSKeyValueSetMutationKind")).throw(),
        }
    }
}

/// What an observer is told.
#[derive(Clone)]
pub struct Change {
    pub kind: ChangeKind,
    pub old: Option<Id<Object>>,
    pub new: Option<Id<Object>>,
    pub indexes: Option<Id<NSIndexSet>>,
    pub is_prior: bool,
}

impl Change {
    pub fn of(kind: ChangeKind) -> Change {
        Change { kind, old: None, new: None, indexes: None, is_prior: false }
    }

    pub fn into_dictionary(self) -> Id<NSDictionary> {
        ChangeDictionary::create(ChangeDictionaryData { change: self }).upcast()
    }
}

/// A dictionary with no table: it answers from the fields of a change.
#[class(extends = NSDictionary, name = "NSKeyValueChangeDictionary", create_only)]
struct ChangeDictionary {
    change: Change,
}

#[inline(always)]
fn keys() -> [&'static NSString; 5] {
    [
        NSKeyValueChangeNewKey.get(),
        NSKeyValueChangeOldKey.get(),
        NSKeyValueChangeKindKey.get(),
        NSKeyValueChangeIndexesKey.get(),
        NSKeyValueChangeNotificationIsPriorKey.get(),
    ]
}

#[methods]
impl ChangeDictionary {
    /// The value for the key at this position in `keys`.
    #[inline]
    fn field(&self, position: usize) -> Option<Id<Object>> {
        let change = &self.data().change;
        match position {
            0 => change.new.clone(),
            1 => change.old.clone(),
            2 => Some(NSNumber::from_i64(change.kind as i64).into_object()),
            3 => change.indexes.clone().map(Id::into_object),
            _ => change.is_prior.then(|| NSNumber::from_bool(true).into_object()),
        }
    }

    fn present_keys(&self) -> impl Iterator<Item = &'static NSString> {
        keys().into_iter().enumerate().filter(|&(position, _)| self.field(position).is_some()).map(|(_, key)| key)
    }

    #[method("count")]
    fn field_count(&self) -> usize {
        self.present_keys().count()
    }

    #[method("objectForKey:", "objectForKeyedSubscript:")]
    fn field_named(&self, key: Option<&Object>) -> Option<Id<Object>> {
        let key = key?;
        let identical = keys().into_iter().position(|known| known.address() == key.address());
        self.field(identical.or_else(|| keys().iter().position(|known| known.is_equal(Some(key))))?)
    }

    #[method("keyEnumerator")]
    fn field_names(&self) -> Id<Object> {
        NSArray::from_vec(self.present_keys().map(|key| key.retain().into_object()).collect()).element_enumerator()
    }
}
