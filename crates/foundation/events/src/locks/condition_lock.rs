//! `NSConditionLock`.

use std::sync::Mutex;

use ironstep_core::text::NSString;
use ironstep_core::values::NSDate;
use ironstep_dispatch::Deadline;
use ironstep_dispatch::engine::futex::Announcer;
use ironstep_dispatch::engine::thread;
use ironstep_runtime::prelude::*;
use ironstep_runtime::sync::lock;

use super::Named;
use crate::clock::deadline_of;

#[derive(Default)]
struct State {
    owner: Option<u32>,
    condition: isize,
}

#[class(extends = NSObject, export, protocols = ["NSLocking"])]
pub struct NSConditionLock {
    state: Mutex<State>,
    unlocked: Announcer,
    name: Slot<NSString>,
}

#[methods]
impl NSConditionLock {
    #[method("initWithCondition:")]
    fn init_with_condition(this: Id<Self>, condition: isize) -> Id<Self> {
        lock(&this.data().state).condition = condition;
        this
    }

    #[method("condition")]
    pub fn condition(&self) -> isize {
        lock(&self.data().state).condition
    }

    #[method("lock")]
    pub fn lock(&self) {
        self.acquire(None, Deadline::NEVER);
    }

    #[method("tryLock")]
    pub fn try_lock(&self) -> bool {
        self.acquire(None, Deadline::PASSED)
    }

    #[method("lockBeforeDate:")]
    fn lock_before(&self, date: Option<&NSDate>) -> bool {
        self.acquire(None, deadline_of(date))
    }

    #[method("lockWhenCondition:")]
    pub fn lock_when(&self, condition: isize) {
        self.acquire(Some(condition), Deadline::NEVER);
    }

    #[method("tryLockWhenCondition:")]
    pub fn try_lock_when(&self, condition: isize) -> bool {
        self.acquire(Some(condition), Deadline::PASSED)
    }

    #[method("lockWhenCondition:beforeDate:")]
    fn lock_when_before(&self, condition: isize, date: Option<&NSDate>) -> bool {
        self.acquire(Some(condition), deadline_of(date))
    }

    #[method("unlock")]
    pub fn unlock(&self) {
        self.relinquish(None);
    }

    #[method("unlockWithCondition:")]
    pub fn unlock_with(&self, condition: isize) {
        self.relinquish(Some(condition));
    }

    fn acquire(&self, wanted: Option<isize>, deadline: Deadline) -> bool {
        let (data, me) = (self.data(), Some(thread::id()));
        if deadline == Deadline::NEVER && lock(&data.state).owner == me {
            self.named().deadlock("lock");
        }
        data.unlocked.wait_until(deadline, || {
            let mut state = lock(&data.state);
            let is_free = state.owner.is_none() && wanted.is_none_or(|wanted| wanted == state.condition);
            if is_free {
                state.owner = me;
            }
            is_free
        })
    }

    fn relinquish(&self, condition: Option<isize>) {
        // The next owner may hold the only reference, and drop it at once.
        let this = self.retain();
        let mut state = lock(&this.data().state);
        let owner = state.owner.take();
        state.condition = condition.unwrap_or(state.condition);
        drop(state);
        if owner != Some(thread::id()) {
            this.named().wrong_unlock(owner.is_some());
        }
        this.data().unlocked.announce_to_all();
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
