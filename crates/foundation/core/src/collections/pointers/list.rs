//! The storage of pointer arrays and of CoreFoundation's arrays with callbacks.

use super::rules::{Held, Raw, Rules};
use crate::collections::enumerator::Batch;
use crate::collections::errors::bad_index;
use crate::collections::sequence::{runs, take_ranges};
use crate::collections::storage::{Guarded, release_all};
use crate::collections::{description, equality};
use ironstep_runtime::prelude::*;
use std::cell::Cell;
use std::collections::VecDeque;

#[derive(Default)]
pub struct PointerList {
    pub rules: Cell<Rules>,
    pub items: Guarded<VecDeque<Held>>,
}

impl Drop for PointerList {
    fn drop(&mut self) {
        release_all(self.items.take().into_iter());
    }
}

impl PointerList {
    pub fn new(rules: Rules) -> Self {
        Self { rules: rules.into(), items: Guarded::default() }
    }

    pub fn duplicate(&self) -> Self {
        let copy = Self::new(self.rules.get());
        self.pinned().iter().for_each(|item| copy.push(item.raw()));
        copy
    }

    pub fn len(&self) -> usize {
        self.items.read(VecDeque::len)
    }

    fn held(&self, index: usize) -> Option<Held> {
        self.items.cloned(|items| items.get(index))
    }

    /// Every item, with null for those that have gone.
    pub fn pinned(&self) -> Vec<Held> {
        (0..self.len()).map_while(|index| self.held(index)).map(|item| item.pinned().unwrap_or(Held::NULL)).collect()
    }

    pub fn get(&self, index: usize) -> Option<Raw> {
        self.held(index).map(|item| item.lend().unwrap_or_default())
    }

    pub fn push(&self, raw: Raw) {
        let item = self.rules.get().hold(raw);
        self.items.write(|items| items.push_back(item));
    }

    pub fn insert(&self, method: &str, index: usize, raw: Raw) {
        let item = self.checked(method, index, 1, raw);
        self.items.write(|items| items.insert(index, item));
    }

    pub fn replace(&self, method: &str, index: usize, raw: Raw) {
        let item = self.checked(method, index, 0, raw);
        drop(self.items.write(|items| std::mem::replace(&mut items[index], item)));
    }

    /// Checks before holding, so that a refused item is not freed, and after, since a callback may have run.
    fn checked(&self, method: &str, index: usize, slack: usize, raw: Raw) -> Held {
        let check = || {
            if index >= self.len() + slack {
                bad_index(method, index, self.len())
            }
        };
        check();
        let item = self.rules.get().hold(raw);
        check();
        item
    }

    pub fn remove(&self, method: &str, index: usize) {
        crate::collections::errors::check_index(method, index, self.len());
        drop(self.items.write(|items| items.remove(index)));
    }

    pub fn remove_nulls(&self) {
        let pinned = self.pinned();
        let nulls = runs((0..pinned.len().min(self.len())).filter(|&index| pinned[index].raw().is_null()));
        release_all(self.items.write(|items| take_ranges(items, &nulls)).into_iter());
    }

    pub fn fill(&self, batch: Batch) -> usize {
        batch.watching(&self.items).fill(|index| self.get(*index).inspect(|_| *index += 1).map(Raw::cast))
    }

    pub fn same_contents(&self, owners: [&Object; 2], other: &Self) -> bool {
        let equal = |(own, theirs): (&Held, Held)| self.rules.get().equal(own.raw(), theirs.raw());
        self.len() == other.len()
            && equality::nested(owners[0], owners[1], || self.pinned().iter().zip(other.pinned()).all(equal))
    }

    pub fn describe(&self, owner: &Object) -> String {
        let line = |(index, item): (usize, &Held)| format!("[{index}] {}\n", self.rules.get().describe(item.raw()));
        description::guarded(owner, || self.pinned().iter().enumerate().map(line).collect())
    }
}
