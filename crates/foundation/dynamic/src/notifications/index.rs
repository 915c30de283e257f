//! A center's registrations, found by what they match and by who made them. Nothing here sends a message.

use hashbrown::HashMap;
use ironstep_core::text::hash_str;
use ironstep_runtime::prelude::*;
use smallvec::SmallVec;
use std::collections::BTreeMap;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// The hash or address that stands for "any name" or "any sender".
const ANY: usize = 0;

pub type Entries = SmallVec<[Arc<Entry>; 4]>;

pub enum Observer {
    Weak(Weak<Object>),
    /// The token of a block, which the center owns.
    Owned(Id<Object>),
}

/// Attached to a sender that some registration names. A weak reference would not do: senders post from `dealloc`.
#[derive(Default)]
struct Mortality(Arc<AtomicBool>);

impl Drop for Mortality {
    fn drop(&mut self) {
        self.0.store(true, Relaxed);
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Identity {
    observer: usize,
    name: usize,
    sender: usize,
    serial: u64,
}

pub struct Entry {
    identity: Identity,
    observer: Observer,
    pub selector: Sel,
    name: Option<Box<str>>,
    sender_died: Option<Arc<AtomicBool>>,
    removed: AtomicBool,
}

// SAFETY: an entry only retains, releases and loads its observer, which any thread may do.
unsafe impl Send for Entry {}
// SAFETY: as above.
unsafe impl Sync for Entry {}

fn hash_of(name: Option<&str>) -> usize {
    name.map_or(ANY, |name| hash_str(name) | 1)
}

fn address_of(sender: Option<&Object>) -> usize {
    sender.map_or(ANY, |sender| sender.address())
}

impl Entry {
    pub fn new(
        observer: Observer,
        address: usize,
        selector: Sel,
        name: Option<&str>,
        sender: Option<&Object>,
    ) -> Entry {
        let mortal = sender.filter(|sender| sender.tagged_payload().is_none());
        Entry {
            identity: Identity { observer: address, name: hash_of(name), sender: address_of(sender), serial: 0 },
            observer,
            selector,
            name: name.map(Box::from),
            sender_died: mortal.map(|sender| sender.attachment_or_init(Mortality::default).0.clone()),
            removed: AtomicBool::new(false),
        }
    }

    /// The observer, unless the registration has ended or either party has died.
    pub fn observer(&self) -> Option<Id<Object>> {
        if self.removed.load(Relaxed) || self.sender_died.as_ref().is_some_and(|died| died.load(Relaxed)) {
            return None;
        }
        match &self.observer {
            Observer::Weak(observer) => observer.load(),
            Observer::Owned(token) => Some(token.clone()),
        }
    }

    /// Whether the center may forget the entry. A block stays until its token is removed, as the token may be unowned.
    pub fn is_dead(&self) -> bool {
        self.owns_nothing() && self.observer().is_none()
    }

    pub fn owns_nothing(&self) -> bool {
        matches!(self.observer, Observer::Weak(_))
    }
}

#[derive(Default)]
pub struct Index {
    /// By name and sender, in the order of registration.
    by_filter: HashMap<(usize, usize), BTreeMap<u64, Arc<Entry>>>,
    by_observer: BTreeMap<Identity, Arc<Entry>>,
    unnamed: usize,
    last_serial: u64,
    added_since_sweep: usize,
}

impl Index {
    pub fn add(&mut self, mut entry: Entry) {
        self.last_serial += 1;
        self.added_since_sweep += 1;
        self.unnamed += usize::from(entry.name.is_none());
        entry.identity.serial = self.last_serial;
        let (identity, entry) = (entry.identity, Arc::new(entry));
        self.by_filter.entry((identity.name, identity.sender)).or_default().insert(identity.serial, entry.clone());
        self.by_observer.insert(identity, entry);
    }

    /// Every entry, if so many have come that it is time to look for dead ones. The cost for each addition is constant.
    pub fn due_for_sweep(&mut self) -> Entries {
        if self.added_since_sweep < 64 + self.by_observer.len() / 2 {
            return Entries::new();
        }
        self.added_since_sweep = 0;
        self.by_observer.values().cloned().collect()
    }

    /// The entries that a notification reaches, oldest first.
    pub fn collect_matching(&self, name: &str, sender: Option<&Object>, found: &mut Entries) {
        let (hash, sender) = (hash_of(Some(name)), address_of(sender));
        for hash in [hash, ANY].into_iter().take(1 + usize::from(self.unnamed > 0)) {
            for sender in [ANY, sender].into_iter().take(1 + usize::from(sender != ANY)) {
                for entry in self.by_filter.get(&(hash, sender)).into_iter().flat_map(BTreeMap::values) {
                    if entry.name.as_deref().is_none_or(|wanted| wanted == name) {
                        found.push(entry.clone());
                    }
                }
            }
        }
        if found.len() > 1 {
            found.sort_by_key(|entry| entry.identity.serial);
        }
    }

    /// Removes an observer's entries, and returns them so that they can be dropped outside the lock.
    pub fn remove_observer(&mut self, observer: usize, name: Option<&str>, sender: Option<&Object>) -> Entries {
        let (hash, sender) = (hash_of(name), address_of(sender));
        let mut first = Identity { observer, name: 0, sender: 0, serial: 0 };
        let mut last = Identity { observer, name: usize::MAX, sender: usize::MAX, serial: u64::MAX };
        if name.is_some() {
            (first.name, last.name) = (hash, hash);
            if sender != ANY {
                (first.sender, last.sender) = (sender, sender);
            }
        }
        let candidates = self.by_observer.range(first..=last).map(|(_, entry)| entry);
        let removed: Entries = candidates
            .filter(|entry| name.is_none() || entry.name.as_deref() == name)
            .filter(|entry| sender == ANY || entry.identity.sender == sender)
            .cloned()
            .collect();
        removed.iter().for_each(|entry| self.remove(entry));
        removed
    }

    pub fn remove(&mut self, entry: &Entry) {
        let identity = entry.identity;
        if self.by_observer.remove(&identity).is_none() {
            return;
        }
        entry.removed.store(true, Relaxed);
        self.added_since_sweep = self.added_since_sweep.saturating_sub(1);
        self.unnamed -= usize::from(entry.name.is_none());
        if let hashbrown::hash_map::Entry::Occupied(mut peers) = self.by_filter.entry((identity.name, identity.sender))
        {
            peers.get_mut().remove(&identity.serial);
            if peers.get().is_empty() {
                peers.remove();
            }
        }
    }
}
