//! One observer's interest in one key path of one object.

use super::change::{Change, ChangeKind, Mutation, SetMutation};
use super::links::Links;
use super::relay::Relay;
use super::table::Table;
use crate::coding::{KeyValueCoding, or_null, receiver};
use crate::senders::{AnyCollection, elements};
use ironstep_core::collections::{NSArray, NSDictionary, NSIndexSet, NSSet};
use ironstep_core::text::NSString;
use ironstep_runtime::prelude::*;
use ironstep_runtime::sync::lock;
use std::collections::BTreeMap;
use std::ffi::c_void;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

/// `NSKeyValueObservingOptions`.
pub mod options {
    pub const NEW: usize = 1;
    pub const OLD: usize = 2;
    pub const INITIAL: usize = 4;
    pub const PRIOR: usize = 8;
}

/// Told of an observer, of this class, that died while registered with an object that lives on.
pub static DEAD_OBSERVER: Hook<fn(observer: Class, observed: &Object, path: &NSString)> = Hook::new();

pub struct Registration {
    pub serial: u64,
    pub observer_address: usize,
    observer: Weak<Object>,
    object: Weak<Object>,
    pub path: Id<NSString>,
    is_nested: bool,
    pub options: usize,
    pub context: *mut c_void,
    active: AtomicBool,
    pub(super) links: Mutex<Links>,
    table: Arc<Table>,
    roster: Arc<Roster>,
}

// SAFETY: the path is immutable, the context is only passed on, and the rest is weak references, atomics and locks.
unsafe impl Send for Registration {}
// SAFETY: as above.
unsafe impl Sync for Registration {}

/// An observer's registrations.
type Roster = Mutex<BTreeMap<u64, Arc<Registration>>>;

/// Attached to an observer, to end its registrations when it dies.
struct Observing {
    class: Class,
    roster: Arc<Roster>,
}

impl Drop for Observing {
    fn drop(&mut self) {
        let registrations = std::mem::take(&mut *lock(&self.roster));
        for registration in registrations.values() {
            registration.cancel();
            registration.table.note_death(registration.observer_address, registration.path.to_string());
            let report = DEAD_OBSERVER.get().filter(|_| self.class != Relay::class());
            if let Some((report, object)) = report.and_then(|report| Some((report, registration.object()?))) {
                report(self.class, &object, &registration.path);
            }
        }
    }
}

impl Registration {
    pub fn add(object: &Object, observer: &Object, path: &NSString, options: usize, context: *mut c_void) {
        static SERIAL: AtomicU64 = AtomicU64::new(0);
        let class = observer.reported_class();
        let registration = Arc::new(Registration {
            serial: SERIAL.fetch_add(1, Relaxed),
            observer_address: observer.address(),
            observer: Weak::new(observer),
            object: Weak::new(object),
            path: path.frozen(),
            is_nested: path.with_str(|path| path.contains('.')),
            options,
            context,
            active: AtomicBool::new(true),
            links: Mutex::default(),
            table: Table::attach(object).clone(),
            roster: observer.attachment_or_init(|| Observing { class, roster: Arc::default() }).roster.clone(),
        });
        // This raises for a path that cannot be followed, before anything refers to the registration.
        registration.relink(object);
        registration.table.register(&registration);
        lock(&registration.roster).insert(registration.serial, registration.clone());
        if options & options::INITIAL != 0 {
            registration.finish(object, Change::of(ChangeKind::Setting));
        }
    }

    pub fn cancel(&self) {
        self.active.store(false, Relaxed);
        self.table.unregister(self);
        lock(&self.roster).remove(&self.serial);
        self.unlink();
    }

    pub fn is_active(&self) -> bool {
        self.active.load(Relaxed)
    }

    /// The object that was registered with, unless it is dying.
    pub fn object(&self) -> Option<Id<Object>> {
        self.object.load()
    }

    /// Whether it has anything to do before a change.
    #[inline]
    pub fn looks_back(&self) -> bool {
        self.wants(options::OLD | options::PRIOR)
    }

    fn wants(&self, option: usize) -> bool {
        self.options & option != 0
    }

    #[inline]
    fn value(&self, object: &Object) -> Option<Id<Object>> {
        let object = receiver(object);
        if self.is_nested { object.value_for_key_path(&self.path) } else { object.value_for_key(&self.path) }
    }

    fn values_at(&self, object: &Object, indexes: &NSIndexSet) -> Id<Object> {
        let values = self.value(object).map(|all| all.elements_at(indexes));
        values.unwrap_or_else(|| NSArray::from_vec(Vec::new())).into_object()
    }

    /// Notes what must be known before a change is made, and sends the prior notification.
    #[inline]
    pub fn begin(&self, object: &Object, mutation: Mutation) -> Change {
        let change = match mutation {
            Mutation::Setting => Change {
                old: self.wants(options::OLD).then(|| or_null(self.value(object))),
                ..Change::of(ChangeKind::Setting)
            },
            Mutation::Indexed(kind, indexes) => Change {
                old: (self.wants(options::OLD) && kind != ChangeKind::Insertion)
                    .then(|| self.values_at(object, indexes)),
                indexes: Some(indexes.copied()),
                ..Change::of(kind)
            },
            Mutation::Unordered(mutation, members) => self.set_change(object, mutation, members),
        };
        if self.wants(options::PRIOR) {
            self.notify(object, &Change { new: None, is_prior: true, ..change.clone() }.into_dictionary());
        }
        change
    }

    fn set_change(&self, object: &Object, mutation: SetMutation, members: &NSSet) -> Change {
        let current = self.wants(options::OLD | options::NEW).then(|| self.value(object)).flatten();
        let (current, members) = (current.as_deref(), Some(members.as_object()));
        // The members of `source` that are, or are not, in `other`.
        let select = |option, source: Option<&Object>, other: Option<&Object>, in_other: bool| {
            self.wants(option).then(|| {
                let mut chosen = source.map(elements).unwrap_or_default();
                chosen.retain(|member| other.and_then(|other| other.member_like(Some(member))).is_some() == in_other);
                NSSet::from_vec(chosen).into_object()
            })
        };
        let added = || select(options::NEW, members, current, false);
        let left_out = || select(options::OLD, current, members, false);
        let (kind, old, new) = match mutation {
            SetMutation::Union => (ChangeKind::Insertion, None, added()),
            SetMutation::Minus => (ChangeKind::Removal, select(options::OLD, members, current, true), None),
            SetMutation::Intersect => (ChangeKind::Removal, left_out(), None),
            SetMutation::Set => (ChangeKind::Replacement, left_out(), added()),
        };
        Change { old, new, ..Change::of(kind) }
    }

    /// Completes a change that has been made, and tells the observer.
    #[inline]
    pub fn finish(&self, object: &Object, mut change: Change) {
        if self.wants(options::NEW) && self.is_active() {
            match (change.kind, &change.indexes) {
                (ChangeKind::Setting, _) => change.new = Some(or_null(self.value(object))),
                (ChangeKind::Removal, _) | (_, None) => {}
                (_, Some(indexes)) => change.new = Some(self.values_at(object, indexes)),
            }
        }
        self.notify(object, &change.into_dictionary());
    }

    #[inline]
    pub fn notify(&self, object: &Object, change: &NSDictionary) {
        if let Some(observer) = self.observer.load().filter(|_| self.is_active()) {
            let arguments = (&*self.path, object, change, self.context);
            // SAFETY: the method's signature.
            unsafe { send_inline(&observer, sel!("observeValueForKeyPath:ofObject:change:context:"), arguments) }
        }
    }
}
