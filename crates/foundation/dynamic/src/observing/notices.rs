//! "Will change" and "did change", and the changes that are between the two on each thread.

use super::change::{Change, Mutation};
use super::registration::Registration;
use super::table::{Table, Watcher, Watchers};
use ironstep_core::collections::{NSIndexSet, NSSet};
use ironstep_core::text::NSString;
use ironstep_runtime::prelude::*;
use smallvec::SmallVec;
use std::cell::RefCell;

/// A change that has been announced and not yet completed.
struct Pending {
    object: usize,
    key: Id<NSString>,
    notices: SmallVec<[(Watcher, Change); 1]>,
}

thread_local!(static PENDING: RefCell<Vec<Pending>> = const { RefCell::new(Vec::new()) });

/// A thread that is exiting may have lost its list already; its changes then go unannounced.
#[inline]
fn with_pending<R>(body: impl FnOnce(&mut Vec<Pending>) -> R) -> Option<R> {
    PENDING.try_with(|pending| body(&mut pending.borrow_mut())).ok()
}

/// Forgets the changes begun since it was made, if an exception keeps them from completing.
pub struct Unwinding(usize);

impl Unwinding {
    #[inline]
    pub fn guard() -> Unwinding {
        Unwinding(with_pending(|pending| pending.len()).unwrap_or(0))
    }

    #[inline]
    pub fn dismiss(self) {
        std::mem::forget(self);
    }
}

impl Drop for Unwinding {
    fn drop(&mut self) {
        drop(with_pending(|pending| pending.split_off(self.0.min(pending.len()))));
    }
}

impl Watcher {
    /// Runs `body` with the object that was registered with, given the one that is changing.
    #[inline]
    fn with_root<R>(&self, changing: &Object, body: impl FnOnce(&Registration, &Object) -> R) -> Option<R> {
        if !self.registration.is_active() {
            return None;
        }
        let elsewhere = if self.role.on_root { None } else { Some(self.registration.object()?) };
        Some(body(&self.registration, elsewhere.as_deref().unwrap_or(changing)))
    }
}

fn will_change(object: &Object, key: &NSString, mutation: Mutation) {
    let Some(table) = Table::of(object) else { return };
    let mut watchers = Watchers::new();
    key.with_str(|key| table.collect_watchers(key, &mut watchers));
    if watchers.is_empty() {
        return;
    }
    let mut notices = SmallVec::new();
    for watcher in watchers {
        let mutation = if watcher.role.is_last { mutation } else { Mutation::Setting };
        if let Some(change) = watcher.with_root(object, |registration, root| registration.begin(root, mutation)) {
            notices.push((watcher, change));
        }
    }
    let change = Pending { object: object.address(), key: key.frozen(), notices };
    with_pending(|pending| pending.push(change));
}

fn did_change(object: &Object, key: &NSString) {
    if Table::of(object).is_none() {
        return;
    }
    // Frozen strings are the library's own, and comparing them sends no message.
    let copy = (!key.is_frozen()).then(|| key.frozen());
    let key = copy.as_deref().unwrap_or(key);
    let matches = |change: &Pending| {
        change.object == object.address() && (change.key.address() == key.address() || change.key.text_eq(key))
    };
    let found = with_pending(|pending| pending.iter().rposition(matches).map(|position| pending.remove(position)));
    let Some(Pending { mut notices, .. }) = found.flatten() else { return };
    // All links are mended before any observer runs, since one may throw.
    for (watcher, _) in notices.iter().filter(|(watcher, _)| watcher.role.leads_on) {
        watcher.with_root(object, |_, root| watcher.registration.relink(root));
    }
    while let Some((watcher, change)) = notices.pop() {
        watcher.with_root(object, |registration, root| registration.finish(root, change));
    }
}

#[methods]
impl ChangeNotices for NSObject {
    #[method("willChangeValueForKey:")]
    fn will_change(&self, key: &NSString) {
        will_change(self, key, Mutation::Setting);
    }

    #[method("didChangeValueForKey:")]
    fn did_change(&self, key: &NSString) {
        did_change(self, key);
    }

    #[method("willChange:valuesAtIndexes:forKey:")]
    fn will_change_at(&self, kind: usize, indexes: &NSIndexSet, key: &NSString) {
        will_change(self, key, Mutation::indexed(kind, indexes));
    }

    #[method("didChange:valuesAtIndexes:forKey:")]
    fn did_change_at(&self, _kind: usize, _indexes: &NSIndexSet, key: &NSString) {
        did_change(self, key);
    }

    #[method("willChangeValueForKey:withSetMutation:usingObjects:")]
    fn will_change_members(&self, key: &NSString, kind: usize, members: Option<&NSSet>) {
        let members = members.map_or_else(|| NSSet::from_vec(Vec::new()), |members| members.retain());
        will_change(self, key, Mutation::unordered(kind, &members));
    }

    #[method("didChangeValueForKey:withSetMutation:usingObjects:")]
    fn did_change_members(&self, key: &NSString, _kind: usize, _members: Option<&NSSet>) {
        did_change(self, key);
    }
}
