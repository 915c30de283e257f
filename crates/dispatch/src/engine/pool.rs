//! The worker pool behind the global queues.
//!
//! It starts a thread for each processor as work arrives. Beyond that, the [monitor](super::monitor) adds threads
//! while work waits and the workers are blocked. A worker that has been idle for a while exits.

use std::collections::VecDeque;
use std::sync::atomic::{AtomicU32, AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard};
use std::time::Duration;

use ironstep_runtime::prelude::autoreleasepool;
use ironstep_runtime::sync::lock;

use super::futex::Bell;
use super::job::Job;
use super::time::Deadline;
use super::{monitor, thread};
use crate::Qos;

/// The most worker threads that exist at once.
pub const WORKER_LIMIT: usize = 512;
const IDLE_LIFETIME: Duration = Duration::from_secs(1);
/// How often a worker looks for more work before it sleeps. Waking it costs far more than this.
const SEARCH_ROUNDS: u32 = 8;
/// Every so many jobs the lowest class goes first, so that a busy high class cannot starve it.
const FAIRNESS_PERIOD: u64 = 32;

#[derive(Default)]
pub(super) struct Worker {
    pub thread_id: AtomicU32,
    /// The value of `Pool::taken` when it took its present job.
    pub job_number: AtomicU64,
    bell: Bell,
}

pub(super) struct Pool {
    /// Waiting jobs, most urgent class first.
    lanes: [VecDeque<Job>; Qos::COUNT],
    pub workers: Vec<Arc<Worker>>,
    /// The last to fall asleep wakes first, so the others time out.
    idle: Vec<Arc<Worker>>,
    /// Workers that are awake with no job. While there is one, nobody else needs waking: if it takes a job and sees
    /// more, it calls the next.
    searching: usize,
    /// How many jobs have ever been taken.
    pub taken: u64,
    /// The number of processors, or zero before the first job.
    pub width: usize,
    pub monitored: bool,
}

static POOL: Mutex<Pool> = Mutex::new(Pool {
    lanes: [const { VecDeque::new() }; Qos::COUNT],
    workers: Vec::new(),
    idle: Vec::new(),
    searching: 0,
    taken: 0,
    width: 0,
    monitored: false,
});

/// The number of waiting jobs. It is written under the lock; searching workers read it without.
static BACKLOG: AtomicUsize = AtomicUsize::new(0);

pub(super) fn locked() -> MutexGuard<'static, Pool> {
    lock(&POOL)
}

pub(crate) fn backlog() -> usize {
    BACKLOG.load(Relaxed)
}

/// How many jobs can make progress at once.
pub(crate) fn width() -> usize {
    static WIDTH: std::sync::OnceLock<usize> = std::sync::OnceLock::new();
    *WIDTH.get_or_init(|| std::thread::available_parallelism().map_or(1, usize::from).clamp(2, WORKER_LIMIT))
}

pub(crate) fn submit(qos: Qos, job: Job) {
    let mut pool = locked();
    pool.lanes[qos as usize].push_back(job);
    BACKLOG.store(backlog() + 1, Relaxed);
    call_help(pool);
}

/// Sees to it that somebody will look at the backlog.
fn call_help(mut pool: MutexGuard<'static, Pool>) {
    if pool.searching > 0 || backlog() == 0 {
        return;
    }
    if pool.width == 0 {
        pool.width = width();
    }
    if let Some(worker) = pool.idle.pop() {
        pool.searching += 1;
        drop(pool);
        worker.bell.ring();
    } else if pool.workers.len() < pool.width {
        add_worker(pool);
    } else if !pool.monitored {
        pool.monitored = true;
        drop(pool);
        monitor::start();
    }
}

pub(super) fn add_worker(mut pool: MutexGuard<'static, Pool>) {
    let worker = Arc::new(Worker::default());
    pool.workers.push(worker.clone());
    pool.searching += 1;
    drop(pool);
    let started = thread::spawn(None, {
        let worker = worker.clone();
        move || work(&worker)
    });
    if let Err(error) = started {
        let mut pool = locked();
        pool.searching -= 1;
        pool.workers.retain(|other| !Arc::ptr_eq(other, &worker));
        if pool.workers.is_empty() {
            crate::report::misuse(format_args!("no worker thread could be started: {error}"));
        }
        // Others may have counted on this searcher.
        if let Some(sleeper) = pool.idle.pop() {
            pool.searching += 1;
            sleeper.bell.ring();
        }
    }
}

impl Pool {
    fn take(&mut self, worker: &Worker) -> Option<Job> {
        let mut lanes = self.lanes.iter_mut().filter(|lane| !lane.is_empty());
        let lane = if self.taken % FAIRNESS_PERIOD == FAIRNESS_PERIOD - 1 { lanes.next_back() } else { lanes.next() };
        let job = lane?.pop_front()?;
        BACKLOG.store(backlog() - 1, Relaxed);
        self.taken += 1;
        worker.job_number.store(self.taken, Relaxed);
        Some(job)
    }

    /// Whether every worker has a job.
    pub(super) fn is_saturated(&self) -> bool {
        self.searching == 0 && self.idle.is_empty()
    }
}

fn work(worker: &Arc<Worker>) {
    thread::set_name(c"dispatch-worker");
    worker.thread_id.store(thread::id(), Relaxed);
    let mut next = search(worker);
    while let Some(job) = next {
        autoreleasepool(|| job.run());
        let mut pool = locked();
        next = pool.take(worker);
        if next.is_none() {
            pool.searching += 1;
            drop(pool);
            next = search(worker);
        }
    }
}

/// Finds a job for a worker that is counted as searching, sleeping if need be. `None` retires the worker.
fn search(worker: &Arc<Worker>) -> Option<Job> {
    loop {
        for _ in 0..SEARCH_ROUNDS {
            if backlog() > 0 {
                break;
            }
            std::thread::yield_now();
        }
        let mut pool = locked();
        pool.searching -= 1;
        if let Some(job) = pool.take(worker) {
            call_help(pool);
            return Some(job);
        }
        pool.idle.push(worker.clone());
        drop(pool);
        if !worker.bell.wait(Deadline::after(IDLE_LIFETIME)) {
            if retire(worker) {
                return None;
            }
            worker.bell.wait(Deadline::NEVER);
        }
    }
}

/// False if somebody has just picked the worker and is about to ring.
fn retire(worker: &Arc<Worker>) -> bool {
    let mut pool = locked();
    let Some(place) = pool.idle.iter().position(|other| Arc::ptr_eq(other, worker)) else { return false };
    pool.idle.remove(place);
    pool.workers.retain(|other| !Arc::ptr_eq(other, worker));
    if pool.workers.is_empty() && backlog() == 0 {
        pool.lanes.iter_mut().for_each(VecDeque::shrink_to_fit);
    }
    true
}
