//! Groups, which count outstanding work.

use std::sync::Mutex;

use ironstep_runtime::exception::Finally;
use ironstep_runtime::prelude::*;
use ironstep_runtime::sync::lock;

use crate::context::Context;
use crate::engine::futex::Announcer;
use crate::report::misuse;
use crate::{Deadline, Job, Queue, Shared, ThreadSafe};

#[derive(Default)]
struct State {
    outstanding: usize,
    /// How often the count has reached zero, so that a waiter notices even if the group is entered again at once.
    times_emptied: u64,
    followers: Vec<(Shared<Queue>, Job)>,
    /// An entered group keeps itself alive, since C code may release it before the last leave.
    keep_alive: Option<Shared<Group>>,
}

#[class(extends = NSObject, name = "OS_dispatch_group", protocols = ["OS_dispatch_group"])]
pub struct Group {
    state: Mutex<State>,
    emptied: Announcer,
    context: Context,
}

// SAFETY: all of its state is locked or atomic, and `Send`.
unsafe impl ThreadSafe for Group {}

impl Group {
    pub fn new() -> Shared<Group> {
        Group::create(GroupData::default()).into()
    }

    pub fn enter(&self) {
        let mut state = lock(&self.data().state);
        state.outstanding += 1;
        state.keep_alive.get_or_insert_with(|| self.share());
    }

    pub fn leave(&self) {
        let data = self.data();
        let mut state = lock(&data.state);
        state.outstanding = state.outstanding.checked_sub(1).unwrap_or_else(|| {
            misuse(format_args!("unbalanced dispatch_group_leave: the group was left more often than it was entered"))
        });
        if state.outstanding > 0 {
            return;
        }
        state.times_emptied += 1;
        let (followers, _keep_alive) = (std::mem::take(&mut state.followers), state.keep_alive.take());
        drop(state);
        for (queue, job) in followers {
            queue.spawn(|| job.run());
        }
        data.emptied.announce_to_all();
    }

    /// Enters, and returns a guard that leaves.
    pub(crate) fn member(&self) -> impl Send + use<> {
        self.enter();
        let group = self.share();
        Finally(move || group.leave())
    }

    /// `dispatch_group_async`.
    pub fn spawn(&self, queue: &Queue, work: impl FnOnce() + Send + 'static) {
        let member = self.member();
        queue.spawn(move || {
            let _member = member;
            work();
        });
    }

    /// Submits the job as soon as the group is empty.
    pub fn notify(&self, queue: &Queue, work: impl FnOnce() + Send + 'static) {
        let mut state = lock(&self.data().state);
        if state.outstanding > 0 {
            state.followers.push((queue.share(), Job::new(work)));
        } else {
            drop(state);
            queue.spawn(work);
        }
    }

    /// Says whether the group became empty in time.
    pub fn wait(&self, deadline: Deadline) -> bool {
        let data = self.data();
        let before = lock(&data.state).times_emptied;
        data.emptied.wait_until(deadline, || {
            let state = lock(&data.state);
            state.outstanding == 0 || state.times_emptied != before
        })
    }

    pub(crate) fn context(&self) -> &Context {
        &self.data().context
    }
}
