//! The process's defaults, and when they are written. No Objective-C code runs under its lock.

use ironstep_runtime::exception::warn;
use ironstep_runtime::sync::lock;
use std::cell::Cell;
use std::collections::BTreeMap;
use std::sync::{Mutex, MutexGuard, Once};
use std::time::{Duration, Instant};

use ironstep_formats::plist::{self, Text, Value};

use super::domain::{Domain, Entries};
use crate::system;

pub const ARGUMENT_DOMAIN: &str = "NSArgumentDomain";
pub const GLOBAL_DOMAIN: &str = "NSGlobalDomain";
pub const REGISTRATION_DOMAIN: &str = "NSRegistrationDomain";

/// So many changes in a row are each written at once; the rest of a burst goes in batches.
const BURST: usize = 16;
const BATCH_DELAY: Duration = Duration::from_millis(100);

pub struct Store {
    persistent: BTreeMap<String, Domain>,
    pub volatile: BTreeMap<String, Entries>,
    last_change: Option<Instant>,
    changes_in_burst: usize,
    batch_is_scheduled: bool,
    last_failure: Option<String>,
}

static STORE: Mutex<Store> = Mutex::new(Store {
    persistent: BTreeMap::new(),
    volatile: BTreeMap::new(),
    last_change: None,
    changes_in_burst: 0,
    batch_is_scheduled: false,
    last_failure: None,
});

pub fn store() -> MutexGuard<'static, Store> {
    static START: Once = Once::new();
    let locked = || lock(&STORE);
    START.call_once(|| {
        locked().volatile.extend([(ARGUMENT_DOMAIN.into(), arguments()), (REGISTRATION_DOMAIN.into(), Entries::new())]);
        system::at_exit(save_at_exit);
        system::around_fork(lock_for_fork, unlock_in_parent, unlock_in_child);
    });
    locked()
}

impl Store {
    pub fn domain(&mut self, name: &str) -> &mut Domain {
        if !self.persistent.contains_key(name) {
            self.persistent.insert(name.into(), Domain::new(name));
        }
        self.persistent.get_mut(name).expect("the domain was just added")
    }

    pub fn get(&mut self, domain: &str, key: &Text) -> Option<Value> {
        match self.volatile.get(domain) {
            Some(entries) => entries.get(key).cloned(),
            None => self.domain(domain).get(key),
        }
    }

    pub fn entries(&mut self, domain: &str) -> Entries {
        self.volatile.get(domain).cloned().unwrap_or_else(|| self.domain(domain).entries())
    }

    /// Starts keeping what other processes change in a domain.
    pub fn watch(&mut self, domain: &str) {
        if !self.volatile.contains_key(domain) {
            self.domain(domain).watch();
        }
    }

    /// The keys that other processes changed since the last call, with their old values.
    pub fn outside_changes(&mut self, domain: &str) -> BTreeMap<Text, Option<Value>> {
        if self.volatile.contains_key(domain) { BTreeMap::new() } else { std::mem::take(self.domain(domain).watch()) }
    }

    /// Sets keys, or removes those whose value is `None`.
    pub fn change(&mut self, domain: &str, changes: Vec<(Text, Option<Value>)>) {
        if let Some(entries) = self.volatile.get_mut(domain) {
            for (key, change) in changes {
                match change {
                    Some(value) => entries.insert(key, value),
                    None => entries.remove(&key),
                };
            }
            return;
        }
        let domain = self.domain(domain);
        changes.into_iter().for_each(|(key, change)| domain.set(key, change));
        let in_burst = self.last_change.is_some_and(|last| last.elapsed() < BATCH_DELAY);
        self.changes_in_burst = if in_burst { self.changes_in_burst + 1 } else { 0 };
        if self.changes_in_burst < BURST || !self.schedule_batch() {
            self.save();
        }
        self.last_change = Some(Instant::now());
    }

    fn schedule_batch(&mut self) -> bool {
        let batch = || {
            std::thread::sleep(BATCH_DELAY);
            let mut store = store();
            store.batch_is_scheduled = false;
            store.save();
        };
        self.batch_is_scheduled = self.batch_is_scheduled || std::thread::Builder::new().spawn(batch).is_ok();
        self.batch_is_scheduled
    }

    /// Writes every unsaved change, and says whether all went well.
    pub fn save(&mut self) -> bool {
        let failure = self.persistent.values_mut().fold(None, |failure, domain| domain.save().err().or(failure));
        if let Some(message) = failure.as_ref().filter(|_| failure != self.last_failure) {
            warn(format_args!("{message}"));
        }
        self.last_failure = failure;
        self.last_failure.is_none()
    }
}

/// The pairs `-key value` of the command line. A value is a property list if it reads as one.
fn arguments() -> Entries {
    let mut words = std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned());
    let mut entries = Entries::new();
    while let Some(word) = words.next() {
        if let Some(key) = word.strip_prefix('-').filter(|key| !key.is_empty() && !key.starts_with('-'))
            && let Some(text) = words.next()
        {
            let structured = text.starts_with(['(', '{', '<', '"']).then(|| plist::read_text(&text).ok()).flatten();
            entries.insert(key.into(), structured.map_or_else(|| text.as_str().into(), |(value, _)| value));
        }
    }
    entries
}

extern "C" fn save_at_exit() {
    let mut store = store();
    store.save();
    // Later exit handlers may still change defaults, and no batch would run for them.
    store.last_change = None;
}

thread_local! {
    /// Held across a fork, so that the child does not inherit a save half done.
    static FORK_GUARD: Cell<Option<MutexGuard<'static, Store>>> = const { Cell::new(None) };
}

extern "C" fn lock_for_fork() {
    let mut store = store();
    store.save();
    FORK_GUARD.set(Some(store));
}

extern "C" fn unlock_in_parent() {
    FORK_GUARD.take();
}

extern "C" fn unlock_in_child() {
    if let Some(mut store) = FORK_GUARD.take() {
        store.batch_is_scheduled = false;
        store.last_change = None;
    }
}
