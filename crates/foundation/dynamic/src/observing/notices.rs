//! "Will change" and "did change", and the changes that are between the two on each thread.

use super::change::{Change, ChangeKind, Mutation};
use super::registration::Registration;
use super::table::{Table, Watcher, Watchers};
use crate::cache::cache;
use ironstep_core::collections::{NSIndexSet, NSSet};
use ironstep_core::text::NSString;
use ironstep_runtime::prelude::*;
use ironstep_runtime::thread::PerThread;
use smallvec::SmallVec;
use std::cell::RefCell;
use std::rc::Rc;

/// A change that has been announced and not yet completed.
struct Pending {
    object: usize,
    watchers: Rc<Watchers>,
    /// For each watcher, unless its registration has ended.
    changes: SmallVec<[Option<Change>; 1]>,
}

static PENDING: PerThread<RefCell<Vec<Pending>>> = PerThread::new();

#[inline(always)]
fn with_pending<R>(body: impl FnOnce(&mut Vec<Pending>) -> R) -> R {
    PENDING.with(|pending| body(&mut pending.borrow_mut()))
}

/// Forgets the changes begun since it was made, if an exception keeps them from completing.
pub struct Unwinding(usize);

impl Unwinding {
    #[inline]
    pub fn guard() -> Unwinding {
        Unwinding(with_pending(|pending| pending.len()))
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

impl Pending {
    #[inline(always)]
    fn of(object: &Object, key: &NSString) -> Option<Pending> {
        let watchers = Some(Table::of(object)?.watchers(key)).filter(|watchers| !watchers.list.is_empty())?;
        Some(Pending { object: object.address(), watchers, changes: SmallVec::new() })
    }

    #[inline(always)]
    fn begin(&mut self, object: &Object, mutation: Mutation) {
        for watcher in &self.watchers.list {
            let mutation = if watcher.role.is_last { mutation } else { Mutation::Setting };
            self.changes.push(match mutation {
                Mutation::Setting if !watcher.registration.looks_back() => Some(Change::of(ChangeKind::Setting)),
                _ => watcher.with_root(object, |registration, root| registration.begin(root, mutation)),
            });
        }
    }

    #[inline(always)]
    fn finish(&mut self, object: &Object) {
        // All links are mended before any observer runs, since one may throw.
        for watcher in self.watchers.list.iter().filter(|watcher| watcher.role.leads_on) {
            watcher.with_root(object, |_, root| watcher.registration.relink(root));
        }
        for (watcher, change) in self.watchers.list.iter().zip(&mut self.changes).rev() {
            if let Some(change) = change.take() {
                watcher.with_root(object, |registration, root| registration.finish(root, change));
            }
        }
    }
}

fn will_change(object: &Object, key: &NSString, mutation: Mutation) {
    if let Some(mut change) = Pending::of(object, key) {
        change.begin(object, mutation);
        with_pending(|pending| pending.push(change));
    }
}

fn did_change(object: &Object, key: &NSString) {
    if Table::of(object).is_none() {
        return;
    }
    // Frozen strings are the library's own, and comparing them sends no message.
    let copy = (!key.is_frozen()).then(|| key.frozen());
    let key = copy.as_deref().unwrap_or(key);
    let matches = |change: &Pending| change.object == object.address() && change.watchers.key.text_eq(key);
    let found = with_pending(|pending| pending.iter().rposition(matches).map(|position| pending.remove(position)));
    if let Some(mut change) = found {
        change.finish(object);
    }
}

cache!(HAS_PLAIN_NOTICES: bool);

/// Whether "will change" and "did change" are this file's own, so that [`around_setting`] can stand for them.
#[inline(always)]
pub fn has_plain_notices(class: Class) -> bool {
    let selector = sel!("willChangeValueForKey:");
    HAS_PLAIN_NOTICES.for_selector(class, selector, || {
        [selector, sel!("didChangeValueForKey:")].into_iter().all(|selector| class.is_built_in(selector))
    })
}

/// "Will change", the change and "did change", with the pending change on the stack.
#[inline(always)]
pub fn around_setting(object: &Object, key: &NSString, change: &dyn Fn()) {
    let mut pending = Pending::of(object, key);
    pending.iter_mut().for_each(|pending| pending.begin(object, Mutation::Setting));
    let unwinding = Unwinding::guard();
    change();
    unwinding.dismiss();
    pending.iter_mut().for_each(|pending| pending.finish(object));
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
