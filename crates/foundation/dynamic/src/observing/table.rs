//! What an observed object knows: who watches each of its keys, and who registered with it.

use super::automatic::OBSERVED;
use super::registration::Registration;
use crate::recent::{Key, Recent, Version};
use hashbrown::HashMap;
use ironstep_core::text::NSString;
use ironstep_runtime::prelude::*;
use ironstep_runtime::sync::lock;
use std::collections::{BTreeMap, VecDeque};
use std::rc::Rc;
use std::sync::{Arc, Mutex};

/// How many dead observers an object remembers, so that a late removal of one is not taken for a mistake.
const REMEMBERED_DEATHS: usize = 32;

/// What a key means to a registration.
#[derive(Clone, Copy)]
pub struct Role {
    /// The key belongs to the object that was registered with.
    pub on_root: bool,
    /// The key ends the observed path, so its to-many changes are the path's.
    pub is_last: bool,
    /// The key's value leads to other watched objects.
    pub leads_on: bool,
}

#[derive(Clone)]
pub struct Watcher {
    pub registration: Arc<Registration>,
    pub role: Role,
    /// The pass over the registration's links that last confirmed this one.
    pub epoch: u64,
}

pub struct Watchers {
    pub key: Id<NSString>,
    pub list: Vec<Watcher>,
}

static RECENT: Recent<Rc<Watchers>> = Recent::new();
/// A longer list is not worth the memory that remembering it would hold on to.
const MOST_REMEMBERED: usize = 16;

#[derive(Default)]
struct State {
    /// By key, then in the order of registration.
    watchers: HashMap<Box<str>, BTreeMap<u64, Watcher>>,
    /// By the observer's address, then in the order of registration.
    registrations: BTreeMap<(usize, u64), Arc<Registration>>,
    dead_observers: VecDeque<(usize, String)>,
}

/// Shared with the registrations that are linked to it, so it may outlive its object.
#[derive(Default)]
pub struct Table(Mutex<State>, Version);

#[derive(Default)]
struct Attached(Arc<Table>);

impl Drop for Attached {
    fn drop(&mut self) {
        let state = std::mem::take(&mut *lock(&self.0.0));
        state.registrations.values().for_each(|registration| registration.cancel());
    }
}

/// Whether anything watches any key of the object.
pub fn is_observed(object: &Object) -> bool {
    Table::of(object).is_some_and(|table| !lock(&table.0).watchers.is_empty())
}

impl Table {
    #[inline]
    pub fn of(object: &Object) -> Option<&Arc<Table>> {
        object.attachment::<Attached>().map(|attached| &attached.0)
    }

    pub fn attach(object: &Object) -> &Arc<Table> {
        &object.attachment_or_init(Attached::default).0
    }

    /// The key's watchers at this moment, oldest first.
    #[inline(always)]
    pub fn watchers(&self, key: &NSString) -> Rc<Watchers> {
        let known = (std::ptr::from_ref(self).addr(), key.address(), self.1.get());
        RECENT.get(known).unwrap_or_else(|| self.find_watchers(key, known))
    }

    #[inline(never)]
    fn find_watchers(&self, key: &NSString, known: Key) -> Rc<Watchers> {
        let find = |key: &str| lock(&self.0).watchers.get(key).map(|all| all.values().cloned().collect());
        let watchers = Rc::new(Watchers { list: key.with_str(find).unwrap_or_default(), key: key.frozen() });
        if key.is_frozen() && watchers.list.len() <= MOST_REMEMBERED {
            RECENT.put(known, watchers.clone());
        }
        watchers
    }

    /// Adds or renews a watcher.
    pub fn watch(&self, key: &str, watcher: Watcher) {
        let mut state = lock(&self.0);
        state.watchers.entry_ref(key).or_default().insert(watcher.registration.serial, watcher);
        self.1.advance();
    }

    /// Removes a registration's watcher, unless the pass `epoch` confirmed it.
    pub fn unwatch(&self, key: &str, serial: u64, epoch: u64) {
        let mut state = lock(&self.0);
        let Some(watchers) = state.watchers.get_mut(key) else { return };
        if watchers.get(&serial).is_some_and(|watcher| watcher.epoch != epoch) {
            watchers.remove(&serial);
            self.1.advance();
        }
        if watchers.is_empty() {
            state.watchers.remove(key);
        }
    }

    /// Gives the object its class back if nothing watches it.
    pub fn restore_class(&self, object: &Object) {
        let state = lock(&self.0);
        if state.watchers.is_empty() {
            OBSERVED.leave(object);
        }
    }

    pub fn register(&self, registration: &Arc<Registration>) {
        lock(&self.0).registrations.insert((registration.observer_address, registration.serial), registration.clone());
    }

    pub fn unregister(&self, registration: &Registration) {
        lock(&self.0).registrations.remove(&(registration.observer_address, registration.serial));
    }

    /// The observer's latest registration that `fits`, which must not send messages.
    pub fn latest(&self, observer: usize, fits: impl Fn(&Registration) -> bool) -> Option<Arc<Registration>> {
        let state = lock(&self.0);
        let own = state.registrations.range((observer, 0)..=(observer, u64::MAX));
        own.rev().map(|(_, registration)| registration).find(|registration| fits(registration)).cloned()
    }

    pub fn note_death(&self, observer: usize, path: String) {
        let mut state = lock(&self.0);
        state.dead_observers.truncate(REMEMBERED_DEATHS - 1);
        state.dead_observers.push_front((observer, path));
    }

    /// Whether a registration of this observer ended with its death. Each such end answers once.
    pub fn take_death(&self, observer: usize, path: &str) -> bool {
        let deaths = &mut lock(&self.0).dead_observers;
        deaths
            .iter()
            .position(|dead| (dead.0, &*dead.1) == (observer, path))
            .and_then(|position| deaths.remove(position))
            .is_some()
    }

    /// Every registration that watches a key, oldest first.
    pub fn watching(&self) -> Vec<Arc<Registration>> {
        let state = lock(&self.0);
        let all: BTreeMap<_, _> = state.watchers.values().flatten().collect();
        all.into_values().map(|watcher| watcher.registration.clone()).collect()
    }
}
