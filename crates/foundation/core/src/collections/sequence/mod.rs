//! What arrays and ordered sets have in common.

mod changing;
mod reading;

pub(super) use changing::{mutable_sequence_methods, permute, take_ranges};
pub(super) use reading::sequence_methods;

use super::cluster::{Collection, is_reverse, with_stop};
use super::enumerator::{Batch, autoreleased};
use super::errors::{bad_index_in_set, mutated, required};
use super::storage::{Guarded, ObjectTable};
use super::{NSEnumerator, NSIndexSet};
use crate::values::NOT_FOUND;
use ironstep_runtime::prelude::*;
use std::borrow::Cow;
use std::collections::VecDeque;
use std::ops::Range;

pub type Ring = VecDeque<Id<Object>>;
pub type ElementBlock<R> = Block<(Id<Object>, usize, *mut Bool), R>;

#[derive(Clone, Copy)]
pub enum Elements<'a> {
    Fixed(&'a [Id<Object>]),
    Ring(&'a Guarded<Ring>),
    Unique(&'a ObjectTable<()>),
    /// Reached through the primitives.
    Subclass,
}

/// Reads an array or an ordered set in the quickest way that its class allows.
#[derive(Clone, Copy)]
pub struct Sequence<'a> {
    pub owner: &'a Object,
    pub elements: Elements<'a>,
}

impl<'a> Sequence<'a> {
    /// Whether the class is one of the library's concrete ones, which override nothing.
    pub fn is_own(self) -> bool {
        !matches!(self.elements, Elements::Subclass)
    }

    #[inline]
    pub fn len(self) -> usize {
        match self.elements {
            Elements::Fixed(objects) => objects.len(),
            Elements::Ring(ring) => ring.read(Ring::len),
            Elements::Unique(table) => table.len(),
            Elements::Subclass => self.owner.send_count(),
        }
    }

    /// The element at an index that was in bounds, though a callback may have changed that.
    #[inline]
    pub fn at(self, index: usize) -> Cow<'a, Id<Object>> {
        let element = match self.elements {
            Elements::Fixed(objects) => objects.get(index).map(Cow::Borrowed),
            Elements::Ring(ring) => ring.cloned(|ring| ring.get(index)).map(Cow::Owned),
            Elements::Unique(table) => table.key(index).map(Cow::Owned),
            Elements::Subclass => Some(Cow::Owned(self.owner.send_object_at(index))),
        };
        element.unwrap_or_else(|| mutated(self.owner))
    }

    #[inline]
    pub fn get(self, index: usize) -> Option<Id<Object>> {
        (index < self.len()).then(|| self.at(index).into_owned())
    }

    /// An element for a caller that does not retain it. A subclass may have made it just now.
    pub fn unretained(self, index: usize) -> *const Object {
        match self.elements {
            Elements::Subclass => autoreleased(self.at(index).into_owned()),
            _ => &**self.at(index),
        }
    }

    /// The element, if there is one, as Objective-C's getters return it: no pool keeps it past its removal.
    ///
    /// # Safety
    /// The result must not be used after the next change.
    #[inline]
    pub unsafe fn lend(self, index: usize) -> Option<&'a Object> {
        // SAFETY: the caller's promise.
        unsafe {
            match self.elements {
                Elements::Fixed(objects) => objects.get(index).map(|object| &**object),
                Elements::Ring(ring) => ring.lend(|ring| ring.get(index)),
                Elements::Unique(table) => table.lend(|table| table.key(index)),
                Elements::Subclass => (index < self.len()).then(|| &*self.unretained(index)),
            }
        }
    }

    pub fn slice(self, range: Range<usize>) -> Vec<Id<Object>> {
        range.map(|index| self.at(index).into_owned()).collect()
    }

    /// The elements as they are now, whatever happens to the collection later.
    pub fn snapshot(self) -> Cow<'a, [Id<Object>]> {
        match self.elements {
            Elements::Fixed(objects) => Cow::Borrowed(objects),
            _ => Cow::Owned(self.slice(0..self.len())),
        }
    }

    pub fn mutations(self) -> usize {
        match self.elements {
            Elements::Ring(ring) => ring.mutations().get(),
            Elements::Unique(table) => table.mutations().get(),
            Elements::Fixed(_) | Elements::Subclass => self.len(),
        }
    }

    /// Runs callbacks whose answers are of no use if they change the collection.
    pub fn undisturbed<R>(self, ask: impl FnOnce() -> R) -> R {
        let before = self.mutations();
        let answer = ask();
        if self.mutations() != before {
            mutated(self.owner);
        }
        answer
    }

    pub fn find(self, mut range: Range<usize>, test: impl Fn(&Object) -> bool) -> usize {
        range.find(|&index| test(&self.at(index))).unwrap_or(NOT_FOUND)
    }

    /// The ranges of an index set, which must lie within the collection.
    pub fn ranges(self, method: &str, indexes: Option<&NSIndexSet>) -> Vec<Range<usize>> {
        let ranges = required(method, indexes, "index set").ranges();
        match ranges.last() {
            Some(last) if last.end > self.len() => bad_index_in_set(method, last.end - 1, self.len()),
            _ => ranges,
        }
    }

    /// Calls `step` on elements until it returns true.
    ///
    /// It may replace elements. Going backwards it may also remove them, as programs often do.
    pub fn visit(self, ranges: &[Range<usize>], options: usize, mut step: impl FnMut(&Object, usize) -> bool) {
        let (count, mut indexes) = (self.len(), ranges.iter().cloned().flatten());
        if is_reverse(options) {
            indexes.rev().any(|index| index < self.len() && step(&self.at(index), index));
        } else {
            indexes.any(|index| if self.len() == count { step(&self.at(index), index) } else { mutated(self.owner) });
        }
    }

    pub fn enumerate(self, ranges: &[Range<usize>], options: usize, block: &ElementBlock<()>) {
        self.visit(ranges, options, |object, index| with_stop(|stop| block.call((object, index, stop))).1);
    }

    pub fn first_passing(self, ranges: &[Range<usize>], options: usize, test: &ElementBlock<bool>) -> usize {
        let mut found = NOT_FOUND;
        self.visit(ranges, options, |object, index| {
            let (passes, stop) = with_stop(|stop| test.call((object, index, stop)));
            if passes {
                found = index;
            }
            passes || stop
        });
        found
    }

    pub fn all_passing(self, ranges: &[Range<usize>], options: usize, test: &ElementBlock<bool>) -> Id<NSIndexSet> {
        let mut found = Vec::new();
        self.visit(ranges, options, |object, index| {
            let (passes, stop) = with_stop(|stop| test.call((object, index, stop)));
            found.extend(passes.then_some(index));
            stop
        });
        NSIndexSet::from_vec(found)
    }

    pub fn whole(self) -> [Range<usize>; 1] {
        [Range { start: 0, end: self.len() }]
    }

    #[inline]
    pub fn fill(self, batch: Batch) -> usize {
        let position = batch.position();
        match self.elements {
            Elements::Fixed(objects) => batch.lend(objects.get(position..).unwrap_or_default()),
            Elements::Ring(ring) => ring.read(|objects| {
                let (front, back) = objects.as_slices();
                let rest =
                    if position < front.len() { front.get(position..) } else { back.get(position - front.len()..) };
                batch.watching(ring).lend(rest.unwrap_or_default())
            }),
            Elements::Unique(table) => batch.of_keys(table),
            Elements::Subclass if position >= self.len() => 0,
            Elements::Subclass => batch.checking_count(self.owner, self.len()).fill_one(|next| {
                *next += 1;
                Some(self.unretained(position))
            }),
        }
    }
}

pub fn forward_enumerator<O: ObjectType>(owner: &O, sequence: fn(&O) -> Sequence) -> Id<NSEnumerator> {
    let (before, owner) = (sequence(owner).mutations(), owner.retain());
    NSEnumerator::from_fn(move |index| {
        let elements = sequence(&owner);
        let next = elements.get(index)?;
        if elements.mutations() == before { Some(next) } else { mutated(elements.owner) }
    })
}

/// Allows removal along the way, as on a Mac.
pub fn reverse_enumerator<O: ObjectType>(owner: &O, sequence: fn(&O) -> Sequence) -> Id<NSEnumerator> {
    let (end, owner) = (std::cell::Cell::new(sequence(owner).len()), owner.retain());
    NSEnumerator::from_fn(move |_| {
        end.set(end.get().min(sequence(&owner).len()).checked_sub(1)?);
        sequence(&owner).get(end.get())
    })
}

/// Ascending indexes as ranges.
pub fn runs(indexes: impl IntoIterator<Item = usize>) -> Vec<Range<usize>> {
    let mut runs: Vec<Range<usize>> = Vec::new();
    for index in indexes {
        match runs.last_mut() {
            Some(last) if last.end >= index => last.end = index + 1,
            _ => runs.push(index..index + 1),
        }
    }
    runs
}
