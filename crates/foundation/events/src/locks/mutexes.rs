//! `NSLock` and `NSRecursiveLock`.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use ironstep_core::text::NSString;
use ironstep_core::values::NSDate;
use ironstep_runtime::prelude::*;

use super::Named;
use super::raw::RawLock;
use crate::clock::deadline_of;
use ironstep_dispatch::Deadline;

#[class(extends = NSObject, export, protocols = ["NSLocking"])]
pub struct NSLock {
    raw: RawLock,
    name: Slot<NSString>,
}

#[methods]
impl NSLock {
    #[method("lock")]
    pub fn lock(&self) {
        self.data().raw.lock(self.named());
    }

    #[method("tryLock")]
    pub fn try_lock(&self) -> bool {
        self.data().raw.try_lock()
    }

    #[method("lockBeforeDate:")]
    fn lock_before(&self, date: Option<&NSDate>) -> bool {
        let (raw, deadline) = (&self.data().raw, deadline_of(date));
        if deadline == Deadline::NEVER && raw.is_mine() {
            self.named().deadlock("lockBeforeDate:");
        }
        raw.lock_before(deadline)
    }

    #[method("unlock")]
    pub fn unlock(&self) {
        self.data().raw.unlock(self.named());
    }

    #[method("name")]
    fn name(&self) -> Option<Id<NSString>> {
        self.data().name.get()
    }

    #[method("setName:")]
    fn set_name(&self, name: Option<&NSString>) {
        self.data().name.set(name.map(|name| name.copied()));
    }

    fn named(&self) -> Named<'_> {
        Named(self.as_object(), &self.data().name)
    }
}

#[class(extends = NSObject, export, protocols = ["NSLocking"])]
pub struct NSRecursiveLock {
    raw: RawLock,
    /// How often the owner has locked it again. Only the owner touches this.
    depth: AtomicUsize,
    name: Slot<NSString>,
}

#[methods]
impl NSRecursiveLock {
    #[method("lock")]
    pub fn lock(&self) {
        if !self.lock_again() {
            self.data().raw.lock(self.named());
        }
    }

    #[method("tryLock")]
    pub fn try_lock(&self) -> bool {
        self.lock_again() || self.data().raw.try_lock()
    }

    #[method("lockBeforeDate:")]
    fn lock_before(&self, date: Option<&NSDate>) -> bool {
        self.lock_again() || self.data().raw.lock_before(deadline_of(date))
    }

    #[method("unlock")]
    pub fn unlock(&self) {
        let data = self.data();
        match (data.raw.is_mine(), data.depth.load(Relaxed)) {
            (false, _) => self.named().wrong_unlock(data.raw.is_locked()),
            (true, 0) => data.raw.unlock(self.named()),
            (true, depth) => data.depth.store(depth - 1, Relaxed),
        }
    }

    fn lock_again(&self) -> bool {
        let data = self.data();
        let is_mine = data.raw.is_mine();
        if is_mine {
            data.depth.store(data.depth.load(Relaxed) + 1, Relaxed);
        }
        is_mine
    }

    #[method("name")]
    fn name(&self) -> Option<Id<NSString>> {
        self.data().name.get()
    }

    #[method("setName:")]
    fn set_name(&self, name: Option<&NSString>) {
        self.data().name.set(name.map(|name| name.copied()));
    }

    fn named(&self) -> Named<'_> {
        Named(self.as_object(), &self.data().name)
    }
}
