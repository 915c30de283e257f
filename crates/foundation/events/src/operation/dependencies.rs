//! Operations that wait for others.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

use ironstep_core::collections::NSArray;
use ironstep_core::ns_string;
use ironstep_dispatch::report::warn;
use ironstep_dispatch::{Shared, ThreadSafe};
use ironstep_dynamic::observing::ChangeNotices;
use ironstep_runtime::exception::Finally;
use ironstep_runtime::prelude::*;

use super::NSOperation;
use super::progress::Flag;

/// The search for a cycle gives up after this many operations, so that adding a dependency stays cheap.
const CYCLE_SEARCH_LIMIT: usize = 64;

/// Both collections are keyed by address.
#[derive(Default)]
pub struct Dependencies {
    /// With a number that gives the order of adding. Finished ones stay, as Apple documents.
    all: BTreeMap<usize, (u64, Shared<NSOperation>)>,
    unfinished: BTreeSet<usize>,
    ever_added: u64,
}

impl Drop for Dependencies {
    /// Frees a chain of operations in a loop, since recursion would overflow the stack on a long one.
    fn drop(&mut self) {
        type Doomed = std::mem::ManuallyDrop<Option<Vec<Shared<NSOperation>>>>;
        thread_local!(static DOOMED: RefCell<Doomed> = const { RefCell::new(Doomed::new(None)) });
        let mine = std::mem::take(&mut self.all).into_values().map(|(_, operation)| operation);
        let is_outermost = DOOMED.with_borrow_mut(|doomed| {
            let is_outermost = doomed.is_none();
            doomed.get_or_insert_default().extend(mine);
            is_outermost
        });
        if is_outermost {
            let _done = Finally(|| drop(DOOMED.with_borrow_mut(|doomed| doomed.take())));
            while let Some(operation) = DOOMED.with_borrow_mut(|doomed| doomed.as_mut()?.pop()) {
                drop(operation);
            }
        }
    }
}

#[methods]
impl NSOperation {
    #[method("addDependency:")]
    pub fn add_dependency(&self, other: &NSOperation) {
        if self.state().dependencies.as_ref().is_some_and(|known| known.all.contains_key(&other.address())) {
            return;
        }
        other.watch();
        other.retire_if_finished();
        let (held, waiter) = (other.share(), Weak::new(self));
        self.changing_dependencies(|| {
            let mut state = self.state();
            let dependencies = state.dependencies.get_or_insert_default();
            dependencies.ever_added += 1;
            let _twice = dependencies.all.insert(other.address(), (dependencies.ever_added, held));
            dependencies.unfinished.insert(other.address());
            drop(state);
            let mut theirs = other.state();
            if !theirs.retiring {
                return theirs.dependants.push(waiter);
            }
            drop(theirs);
            self.cross_off(other);
        });
        if other.waits_for(self) {
            warn(format_args!(
                "{}",
                self.complaint("addDependency:", "the dependencies form a cycle, so none of them can start")
            ));
        }
    }

    #[method("removeDependency:")]
    pub fn remove_dependency(&self, other: Option<&NSOperation>) {
        let Some(other) = other else { return };
        self.changing_dependencies(|| {
            self.cross_off(other);
            let _removed = self.state().dependencies.as_mut().and_then(|known| known.all.remove(&other.address()));
        });
    }

    #[method("dependencies")]
    pub fn dependencies(&self) -> Id<NSArray> {
        let mut all: Vec<_> = self.state().dependencies.iter().flat_map(|known| known.all.values().cloned()).collect();
        all.sort_by_key(|(order, _)| *order);
        NSArray::from_vec(all.into_iter().map(|(_, operation)| operation.into_id().into_object()).collect())
    }
}

impl NSOperation {
    pub(super) fn is_blocked(&self) -> bool {
        self.state().dependencies.as_ref().is_some_and(|known| !known.unfinished.is_empty())
    }

    pub(super) fn stop_waiting_for(&self, finished: &NSOperation) {
        let mut state = self.state();
        let Some(known) = state.dependencies.as_mut().filter(|known| known.unfinished.contains(&finished.address()))
        else {
            return;
        };
        // Only the last one changes isReady.
        if known.unfinished.len() > 1 {
            known.unfinished.remove(&finished.address());
            return;
        }
        drop(state);
        self.changing(&[Flag::Ready], || self.cross_off(finished));
        self.offer_if_ready();
    }

    fn cross_off(&self, other: &NSOperation) {
        if let Some(known) = &mut self.state().dependencies {
            known.unfinished.remove(&other.address());
        }
    }

    fn changing_dependencies(&self, change: impl FnOnce()) {
        self.will_change(ns_string!("dependencies"));
        self.changing(&[Flag::Ready], change);
        self.did_change(ns_string!("dependencies"));
        self.offer_if_ready();
    }

    /// Whether this operation is `goal`, or is known to wait for it through unfinished dependencies.
    fn waits_for(&self, goal: &NSOperation) -> bool {
        if goal.state().dependants.is_empty() {
            return false;
        }
        let mut found = vec![self.share()];
        let mut next = 0;
        while let Some(operation) = found.get(next).cloned() {
            if operation.address() == goal.address() {
                return true;
            }
            if let Some(known) = &operation.state().dependencies {
                let unfinished = known.unfinished.iter().take(CYCLE_SEARCH_LIMIT - found.len());
                found.extend(unfinished.filter_map(|address| Some(known.all.get(address)?.1.clone())));
            }
            next += 1;
        }
        false
    }
}
