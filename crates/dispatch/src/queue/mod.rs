//! Queues: what they are made of, and how they are set up.

mod apply;
mod asynchronous;
mod frames;
mod gate;
pub mod main_thread;
mod specifics;
mod synchronous;

/// What the loom model swaps.
mod primitives {
    pub use std::sync::atomic::AtomicUsize;
    pub use std::sync::{Mutex, MutexGuard};
}

use std::ffi::{CStr, CString};
use std::fmt;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering::SeqCst};
use std::sync::{Arc, OnceLock};

use ironstep_runtime::prelude::*;

use self::gate::{Access, Gate};
use self::specifics::Specifics;
use crate::context::Context;
use crate::engine::futex::Bell;
use crate::engine::thread;
use crate::report::misuse;
use crate::{Job, Qos, Shared, ThreadSafe};

/// How a queue is made.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Attributes {
    pub concurrent: bool,
    /// Nothing runs before [`Queue::activate`].
    pub inactive: bool,
    pub qos: Option<Qos>,
    pub relative_priority: i32,
    /// Whether each asynchronous job has an autorelease pool of its own. `None` leaves it to the target, or means yes.
    pub pool_per_job: Option<bool>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    /// Passes jobs straight to the worker pool. Its gate is unused.
    Global,
    Main,
    Custom,
}

#[class(extends = NSObject, name = "OS_dispatch_queue", protocols = ["OS_dispatch_queue"], create_only)]
pub struct Queue {
    gate: Gate<Job, Arc<Bell>>,
    role: Role,
    attributes: Attributes,
    /// Whether passing the gate is all that a synchronous caller has to do: no other gate, no change of thread.
    stands_alone: AtomicBool,
    /// Changes on suspension and retargeting, and thereby stops a drain between two jobs.
    epoch: AtomicU32,
    inactive: AtomicBool,
    target: Slot<Queue>,
    label: CString,
    specifics: Specifics,
    context: Context,
}

// SAFETY: all of its state is atomic, locked or constant, and it holds only jobs that are `Send`.
unsafe impl ThreadSafe for Queue {}

impl Queue {
    pub fn new(label: &CStr, attributes: Attributes) -> Shared<Queue> {
        Queue::with_role(label, attributes, Role::Custom)
    }

    pub fn serial(label: &str) -> Shared<Queue> {
        Queue::new(&c_label(label), Attributes::default())
    }

    pub fn concurrent(label: &str) -> Shared<Queue> {
        Queue::new(&c_label(label), Attributes { concurrent: true, ..Attributes::default() })
    }

    pub fn global(qos: Qos) -> &'static Queue {
        static GLOBALS: [OnceLock<Shared<Queue>>; Qos::COUNT] = [const { OnceLock::new() }; Qos::COUNT];
        GLOBALS[qos as usize].get_or_init(|| {
            // Programs compare labels with these.
            let label = match qos {
                Qos::UserInteractive => c"com.apple.root.user-interactive-qos",
                Qos::UserInitiated => c"com.apple.root.user-initiated-qos",
                Qos::Default => c"com.apple.root.default-qos",
                Qos::Utility => c"com.apple.root.utility-qos",
                Qos::Background => c"com.apple.root.background-qos",
            };
            Queue::with_role(label, Attributes { concurrent: true, qos: Some(qos), ..Default::default() }, Role::Global)
        })
    }

    pub fn main() -> &'static Queue {
        static MAIN: OnceLock<Shared<Queue>> = OnceLock::new();
        MAIN.get_or_init(|| {
            let attributes = Attributes { qos: Some(Qos::UserInteractive), ..Attributes::default() };
            Queue::with_role(c"com.apple.main-thread", attributes, Role::Main)
        })
    }

    /// The queue whose job is running. Outside any job it is the main queue on the main thread, and else a global one.
    pub fn current() -> Id<Queue> {
        frames::find(|queue, _| Some(queue.retain()))
            .unwrap_or_else(|| if thread::is_main() { Queue::main() } else { Queue::global(Qos::Default) }.retain())
    }

    fn with_role(label: &CStr, attributes: Attributes, role: Role) -> Shared<Queue> {
        let gate = Gate::default();
        if attributes.inactive {
            gate.suspend();
        }
        let data = QueueData {
            gate,
            role,
            attributes,
            stands_alone: AtomicBool::new(role == Role::Custom),
            epoch: AtomicU32::new(0),
            inactive: AtomicBool::new(attributes.inactive),
            target: Slot::default(),
            label: label.to_owned(),
            specifics: Specifics::default(),
            context: Context::default(),
        };
        Queue::create(data).into()
    }

    pub fn label(&self) -> &CStr {
        &self.data().label
    }

    pub fn attributes(&self) -> Attributes {
        self.data().attributes
    }

    /// Its own class, or else that of its nearest target that has one.
    pub fn qos(&self) -> Qos {
        self.find_in_chain(|queue| queue.attributes().qos).unwrap_or_default()
    }

    /// The main queue and the global ones live for ever, and cannot be suspended or retargeted.
    pub fn is_permanent(&self) -> bool {
        self.data().role != Role::Custom
    }

    pub(crate) fn context(&self) -> &Context {
        &self.data().context
    }

    /// Makes this queue run its jobs as jobs of `target`. `None` restores the worker pool.
    pub fn set_target(&self, target: Option<&Queue>) {
        if self.is_permanent() {
            return;
        }
        if target.is_some_and(|target| target.leads_to(self)) {
            misuse(format_args!("dispatch_set_target_queue would make {self} its own target"));
        }
        let data = self.data();
        data.target.set(target.map(|target| target.retain()));
        data.stands_alone.store(target.is_none_or(|target| target.data().role == Role::Global), SeqCst);
        data.epoch.fetch_add(1, SeqCst);
    }

    /// Holds back the jobs that have not started, until a matching [`Queue::resume`].
    pub fn suspend(&self) {
        if !self.is_permanent() {
            self.data().gate.suspend();
            self.data().epoch.fetch_add(1, SeqCst);
        }
    }

    pub fn resume(&self) {
        if self.is_permanent() {
            return;
        }
        let Some(grants) = self.data().gate.resume() else {
            misuse(format_args!("unbalanced dispatch_resume: {self} is not suspended"));
        };
        self.carry_out(grants);
    }

    /// Starts a queue that was made inactive. Otherwise it does nothing.
    pub fn activate(&self) {
        if self.data().inactive.swap(false, SeqCst) {
            self.resume();
        }
    }

    /// Asks this queue, then its target, and so on.
    fn find_in_chain<T>(&self, mut ask: impl FnMut(&Queue) -> Option<T>) -> Option<T> {
        let targets = || std::iter::successors(self.data().target.get(), |queue| queue.data().target.get());
        ask(self).or_else(|| targets().find_map(|queue| ask(&queue)))
    }

    fn leads_to(&self, other: &Queue) -> bool {
        self.find_in_chain(|queue| std::ptr::eq(queue, other).then_some(())).is_some()
    }
}

impl QueueData {
    /// What an entry that is not a barrier needs.
    #[inline]
    fn usual_access(&self) -> Access {
        if self.attributes.concurrent { Access::Shared } else { Access::Exclusive }
    }
}

impl Drop for QueueData {
    fn drop(&mut self) {
        let lost = self.gate.waiting();
        if lost > 0 {
            let label = &self.label;
            misuse(format_args!("queue {label:?} was freed while suspended or inactive, with {lost} jobs still in it"));
        }
        let target = self.target.get();
        self.specifics.destroy_all();
        self.context.finalize(target.as_deref());
    }
}

impl fmt::Display for Queue {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self.data().role {
            Role::Main => write!(out, "the main queue"),
            _ => write!(out, "queue {:?}", self.label()),
        }
    }
}

fn c_label(label: &str) -> CString {
    CString::new(label.replace('\0', " ")).unwrap_or_default()
}
