//! Compares collections without recursing, so that any depth and any cycle gets an answer.

use super::ancestry::{Ancestry, Refusal};
use super::sequence::Sequence;
use super::storage::equal;
use super::{NSArray, NSDictionary, NSOrderedSet, NSSet};
use crate::text::NSString;
use ironstep_runtime::prelude::*;
use smallvec::SmallVec;

/// Comparisons must still recurse through keys and through callers' own `isEqual:`.
const MAX_RECURSION: usize = 1024;
/// Small comparisons end before it pays to look for cycles and shared parts.
const UNRECORDED_PAIRS: usize = 64;

thread_local!(static COMPARING: Ancestry = const { Ancestry::new() });

#[derive(Clone, Copy)]
pub enum Family<'a> {
    Array(&'a NSArray),
    Dictionary(&'a NSDictionary),
    Set(&'a NSSet),
    OrderedSet(&'a NSOrderedSet),
}

impl<'a> Family<'a> {
    pub fn of(object: &'a Object) -> Option<Self> {
        (object.downcast().map(Self::Array))
            .or_else(|| object.downcast().map(Self::Dictionary))
            .or_else(|| object.downcast().map(Self::Set))
            .or_else(|| object.downcast().map(Self::OrderedSet))
    }

    pub fn object(self) -> &'a Object {
        match self {
            Self::Array(array) => array,
            Self::Dictionary(dictionary) => dictionary,
            Self::Set(set) => set,
            Self::OrderedSet(set) => set,
        }
    }

    /// Whether the class is one of the library's concrete ones, which override nothing.
    pub fn is_own(self) -> bool {
        match self {
            Self::Array(array) => array.sequence().is_own(),
            Self::Dictionary(dictionary) => dictionary.own_table().is_some(),
            Self::Set(set) => set.own_table().is_some(),
            Self::OrderedSet(set) => set.own_table().is_some(),
        }
    }
}

/// Runs a comparison that may recurse. A pair that is already being compared counts as equal.
pub fn nested(first: &Object, second: &Object, compare: impl FnOnce() -> bool) -> bool {
    match Ancestry::descend(&COMPARING, [first.address(), second.address()], (1, MAX_RECURSION), compare) {
        Ok(equal) => equal,
        Err(Refusal::Cycle) => true,
        Err(Refusal::TooDeep) => {
            let problem = format!("comparisons are nested more than {MAX_RECURSION} deep");
            super::errors::invalid(super::errors::MethodOf(first, "isEqual:"), problem)
        }
    }
}

pub fn same_contents(first: &Object, second: &Object) -> bool {
    std::ptr::eq(first, second) || nested(first, second, || Comparison::default().run(first, second))
}

#[derive(Default)]
struct Comparison {
    pending: SmallVec<[[Id<Object>; 2]; 4]>,
}

impl Comparison {
    fn run(&mut self, first: &Object, second: &Object) -> bool {
        if !self.compare_level(first, second) {
            return false;
        }
        // Holds the pairs too, so that their addresses are not used again.
        let mut seen = None;
        let mut compared = 0;
        while let Some(pair) = self.pending.pop() {
            compared += 1;
            let addresses = [pair[0].address(), pair[1].address()];
            let repeated = compared > UNRECORDED_PAIRS
                && seen.get_or_insert_with(hashbrown::HashMap::new).insert(addresses, pair.clone()).is_some();
            if !repeated && !self.compare_level(&pair[0], &pair[1]) {
                return false;
            }
        }
        true
    }

    fn compare_level(&mut self, first: &Object, second: &Object) -> bool {
        match Family::of(first).zip(Family::of(second)) {
            Some((Family::Array(a), Family::Array(b))) => self.sequences(a.sequence(), b.sequence()),
            Some((Family::OrderedSet(a), Family::OrderedSet(b))) => self.sequences(a.sequence(), b.sequence()),
            Some((Family::Set(a), Family::Set(b))) => {
                a.count() == b.count() && a.to_vec().iter().all(|member| self.member(member, b))
            }
            Some((Family::Dictionary(a), Family::Dictionary(b))) => {
                let has = |key: &Object, value: &Object| {
                    b.get(key).filter(|other| self.element(value, other)).map(drop).ok_or(())
                };
                a.count() == b.count() && a.try_for_each(has).is_ok()
            }
            _ => false,
        }
    }

    fn sequences(&mut self, first: Sequence, second: Sequence) -> bool {
        first.len() == second.len() && (0..first.len()).all(|index| self.element(&first.at(index), &second.at(index)))
    }

    /// False if the two differ; true if they are equal or left for later.
    fn element(&mut self, first: &Object, second: &Object) -> bool {
        if std::ptr::eq(first, second) || !is_own_collection(first) || !is_own_collection(second) {
            return equal(first, second);
        }
        self.pending.push([first.retain(), second.retain()]);
        true
    }

    fn member(&mut self, member: &Object, set: &NSSet) -> bool {
        let table = set.own_table().filter(|_| is_own_collection(member));
        match table.and_then(|table| table.only_key_with(member.hash_code())) {
            Some(candidate) => self.element(member, &candidate),
            None => set.contains(Some(member)),
        }
    }
}

fn is_own_collection(object: &Object) -> bool {
    object.tagged_payload().is_none()
        && NSString::own(object).is_none()
        && Family::of(object).is_some_and(Family::is_own)
}
