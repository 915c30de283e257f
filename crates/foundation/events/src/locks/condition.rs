//! `NSCondition`.

use std::sync::atomic::{AtomicU32, Ordering::SeqCst};

use ironstep_core::text::NSString;
use ironstep_core::values::NSDate;
use ironstep_dispatch::Deadline;
use ironstep_dispatch::engine::futex;
use ironstep_runtime::prelude::*;

use super::Named;
use super::raw::RawLock;
use crate::clock::deadline_of;

#[class(extends = NSObject, export, protocols = ["NSLocking"])]
pub struct NSCondition {
    raw: RawLock,
    /// Counts signals. A waiter reads it before it unlocks, so it cannot sleep through one.
    signals: AtomicU32,
    waiters: AtomicU32,
    name: Slot<NSString>,
}

#[methods]
impl NSCondition {
    #[method("lock")]
    pub fn lock(&self) {
        self.data().raw.lock(self.named());
    }

    #[method("unlock")]
    pub fn unlock(&self) {
        self.data().raw.unlock(self.named());
    }

    #[method("wait")]
    pub fn wait(&self) {
        self.wait_before(Deadline::NEVER);
    }

    #[method("waitUntilDate:")]
    fn wait_until(&self, date: Option<&NSDate>) -> bool {
        self.wait_before(deadline_of(date))
    }

    #[method("signal")]
    pub fn signal(&self) {
        self.wake(1);
    }

    #[method("broadcast")]
    pub fn broadcast(&self) {
        self.wake(i32::MAX);
    }

    fn wait_before(&self, deadline: Deadline) -> bool {
        let data = self.data();
        data.waiters.fetch_add(1, SeqCst);
        let seen = data.signals.load(SeqCst);
        data.raw.unlock(self.named());
        let in_time = loop {
            if !futex::wait(&data.signals, seen, deadline) {
                break false;
            }
            if data.signals.load(SeqCst) != seen {
                break true;
            }
        };
        data.waiters.fetch_sub(1, SeqCst);
        data.raw.lock_before(Deadline::NEVER);
        in_time
    }

    fn wake(&self, sleepers: i32) {
        let data = self.data();
        if data.waiters.load(SeqCst) > 0 {
            data.signals.fetch_add(1, SeqCst);
            futex::wake(&data.signals, sleepers);
        }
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
