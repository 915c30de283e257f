//! How an operation's changes of state are announced and heard.
//!
//! A subclass reports through KVO. Manual notices arrive at `didChangeValueForKey:`, which this class overrides. Those
//! that KVO makes by itself, for a setter or a dependent key, reach only observers, so a subclass that answers
//! `isFinished` or `isReady` on its own also gets a [`Watcher`]. A notice only prompts a look at the getter.

use std::ffi::c_void;
use std::sync::OnceLock;
use std::sync::atomic::Ordering::SeqCst;

use ironstep_core::ns_string;
use ironstep_core::text::NSString;
use ironstep_dispatch::{Qos, Queue};
use ironstep_dynamic::observing::{ChangeNotices, KeyValueObserving, is_observed};
use ironstep_runtime::prelude::*;

use super::NSOperation;
use crate::action::escaping;

#[derive(Clone, Copy)]
pub enum Flag {
    Ready,
    Executing,
    Finished,
    Cancelled,
}

impl Flag {
    /// Programs observe both the getter's name and the property's.
    fn keys(self) -> [&'static NSString; 2] {
        match self {
            Flag::Ready => [ns_string!("isReady"), ns_string!("ready")],
            Flag::Executing => [ns_string!("isExecuting"), ns_string!("executing")],
            Flag::Finished => [ns_string!("isFinished"), ns_string!("finished")],
            Flag::Cancelled => [ns_string!("isCancelled"), ns_string!("cancelled")],
        }
    }
}

#[class(extends = NSObject, name = "__NSOperationWatcher")]
pub struct Watcher {}

#[methods]
impl Watcher {
    #[method("observeValueForKeyPath:ofObject:change:context:")]
    fn observe(&self, key: &NSString, operation: &NSOperation, _change: Option<&Object>, _context: *mut c_void) {
        operation.hear(key);
    }
}

#[methods]
impl NSOperation {
    #[method("didChangeValueForKey:")]
    fn did_change_value(&self, key: &NSString) {
        // An observer may let go of the last reference.
        let this = self.retain();
        this.super_did_change_value(key);
        this.hear(key);
    }
}

impl NSOperation {
    /// Makes a change between KVO notices. The caller acts on it afterwards, once every observer has been told.
    pub(super) fn changing(&self, flags: &[Flag], change: impl FnOnce()) {
        if !is_observed(self) {
            return change();
        }
        let keys = flags.iter().flat_map(|flag| flag.keys());
        keys.clone().for_each(|key| self.will_change(key));
        change();
        keys.rev().for_each(|key| self.super_did_change_value(key));
    }

    fn hear(&self, key: &NSString) {
        key.with_str(|key| match key {
            "isFinished" | "finished" => self.retire_if_finished(),
            "isReady" | "ready" => self.offer_if_ready(),
            _ => {}
        });
    }

    pub(super) fn overrides(&self, selector: Sel) -> bool {
        !std::ptr::fn_addr_eq(self.isa().imp_for(selector), NSOperation::class().imp_for(selector))
    }

    /// Called as soon as anything depends on the operation's progress.
    pub(super) fn watch(&self) {
        static WATCHER: OnceLock<AnyThread<Id<Watcher>>> = OnceLock::new();
        if self.data().is_watched.swap(true, SeqCst) {
            return;
        }
        for (getter, flag) in [(sel!("isFinished"), Flag::Finished), (sel!("isReady"), Flag::Ready)] {
            for key in flag.keys().into_iter().filter(|_| self.overrides(getter)) {
                let watcher = WATCHER.get_or_init(|| AnyThread(Watcher::create(WatcherData::default())));
                self.add_key_observer(watcher.as_object(), key, 0, std::ptr::null_mut());
            }
        }
    }

    pub(super) fn may_start(&self) -> bool {
        self.is_ready() || self.is_cancelled()
    }

    pub(super) fn offer_if_ready(&self) {
        if let Some((queue, ticket)) = self.place().filter(|_| self.may_start()) {
            queue.revise(|plan| plan.mark_ready(ticket));
        }
    }

    pub(super) fn retire_if_finished(&self) {
        if !self.is_finished() {
            return;
        }
        let (this, data) = (self.retain(), self.data());
        let mut state = this.state();
        if std::mem::replace(&mut state.retiring, true) {
            return;
        }
        let (dependants, place) = (std::mem::take(&mut state.dependants), state.place.take());
        drop(state);
        // Dependants come before the queue, so that they compete for the slot that it frees.
        dependants.iter().filter_map(Weak::load).for_each(|dependant| dependant.stop_waiting_for(&this));
        if let Some(completion) = data.completion.get() {
            data.completion.set(None);
            let (completion, operation) = (escaping(&completion), AnyThread(this.clone()));
            Queue::global(Qos::Default).spawn(move || {
                // Completion blocks often reach their operation through a weak reference.
                let _operation = operation;
                completion();
            });
        }
        if let Some((queue, ticket)) = place {
            queue.dismiss(ticket, data.runner_follows.swap(false, SeqCst));
        }
        data.retired.store(true, SeqCst);
        data.did_retire.announce_to_all();
    }
}
