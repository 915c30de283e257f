//! Submitting jobs, and running them when the gate lets them in.

use std::collections::VecDeque;
use std::sync::Arc;
use std::sync::atomic::Ordering::{Relaxed, SeqCst};
use std::time::Duration;

use ironstep_runtime::exception::Finally;
use ironstep_runtime::prelude::*;

use super::gate::{Access, Entry, Grant, Grants};
use super::{Queue, Role, frames, main_thread};
use crate::engine::futex::Bell;
use crate::engine::{alarms, pool};
use crate::{Deadline, Job, Shared, ThreadSafe};

/// A drain gives its thread back after this many batches, so that one busy queue cannot keep it.
const BATCHES_PER_DRAIN: usize = 16;

impl Queue {
    /// `dispatch_async`.
    #[inline]
    pub fn spawn(&self, work: impl FnOnce() + Send + 'static) {
        self.spawn_with(self.data().usual_access(), work);
    }

    /// `dispatch_barrier_async`: the job runs after all earlier ones, before all later ones, and alone.
    pub fn spawn_barrier(&self, work: impl FnOnce() + Send + 'static) {
        self.spawn_with(Access::Exclusive, work);
    }

    pub fn after(&self, delay: Duration, work: impl FnOnce() + Send + 'static) {
        self.at(Deadline::after(delay), work);
    }

    /// `dispatch_after`.
    pub fn at(&self, deadline: Deadline, work: impl FnOnce() + Send + 'static) {
        if deadline <= Deadline::PASSED {
            self.spawn(work);
        } else if deadline != Deadline::NEVER {
            let queue = self.share();
            alarms::set(deadline, Job::new(move || queue.spawn(work)));
        }
    }

    #[inline]
    fn spawn_with(&self, access: Access, work: impl FnOnce() + Send + 'static) {
        let data = self.data();
        if data.role == Role::Global {
            let qos = data.attributes.qos.unwrap_or_default();
            pool::submit(qos, Job::new(move || frames::within(Queue::global(qos), Access::Shared, work)));
        } else if let Some(grants) = data.gate.join(Entry::Job(access, Job::new(work))) {
            self.carry_out(grants);
        }
    }

    pub(super) fn carry_out(&self, grants: Grants<Job, Arc<Bell>>) {
        for grant in grants {
            match grant {
                Grant::Wake(bell) => bell.ring(),
                Grant::Shared(job) => self.hand_down(move |queue| queue.run_shared(job)),
                Grant::Drain => {
                    let epoch = self.data().epoch.load(SeqCst);
                    self.hand_down(move |queue| queue.drain(epoch));
                }
            }
        }
    }

    #[inline]
    pub(super) fn leave(&self, access: Access) {
        if let Some(grants) = self.data().gate.leave(access) {
            self.carry_out(grants);
        }
    }

    /// Gives admitted work to whatever runs this queue, and keeps the queue alive until it has run.
    fn hand_down(&self, work: impl FnOnce(&Queue) + Send + 'static) {
        let (data, queue): (_, Shared<Queue>) = (self.data(), self.share());
        let work = move || work(&queue);
        match (data.role, data.target.get()) {
            (Role::Main, _) => main_thread::post(Job::new(work)),
            (_, Some(target)) if target.data().role != Role::Global => target.spawn(work),
            _ => pool::submit(self.qos(), Job::new(work)),
        }
    }

    fn has_pool_per_job(&self) -> bool {
        self.find_in_chain(|queue| queue.attributes().pool_per_job).unwrap_or(true)
    }

    fn run_shared(&self, job: Job) {
        let _leave = Finally(|| self.leave(Access::Shared));
        frames::within(self, Access::Shared, || run(job, self.has_pool_per_job()));
    }

    /// Runs exclusive jobs from the head of the line, until it meets anything else or the epoch changes.
    fn drain(&self, epoch: u32) {
        let data = self.data();
        let pooled = self.has_pool_per_job();
        // The main queue and nested queues yield after each batch, to the run loop and to their siblings.
        let batches = if data.stands_alone.load(Relaxed) { BATCHES_PER_DRAIN } else { 1 };
        let mut drain = Drain { queue: self, batch: VecDeque::new() };
        let batch = &mut drain.batch;
        frames::within(self, Access::Exclusive, || {
            for _ in 0..batches {
                data.gate.take_line(batch);
                let found_work = !batch.is_empty();
                while data.epoch.load(SeqCst) == epoch
                    && let Some(Entry::Job(_, job)) = batch.pop_front_if(|next| next.is_exclusive_job())
                {
                    run(job, pooled);
                }
                if !found_work || !batch.is_empty() {
                    break;
                }
            }
        });
    }
}

#[inline]
fn run(job: Job, pooled: bool) {
    if pooled { autoreleasepool(|| job.run()) } else { job.run() }
}

/// Ends a drain even when a job raises, which a caller of the main run loop may catch.
struct Drain<'a> {
    queue: &'a Queue,
    batch: VecDeque<Entry<Job, Arc<Bell>>>,
}

impl Drop for Drain<'_> {
    fn drop(&mut self) {
        let grants = self.queue.data().gate.end_drain(std::mem::take(&mut self.batch));
        self.queue.carry_out(grants);
    }
}
