//! Grows the worker pool while jobs wait behind workers that are blocked.
//!
//! A worker can block in any system call, so the monitor asks the kernel about those that have held one job for a
//! whole tick. Its thread exists only while there is a backlog, and for a moment after.

use std::io::Read;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;

use super::futex::sleep_until;
use super::pool::{self, WORKER_LIMIT};
use super::thread;
use super::time::Deadline;

const TICK: Duration = Duration::from_millis(1);
const SLOWEST_TICK: Duration = Duration::from_millis(16);
const QUIET_TICKS_BEFORE_EXIT: u32 = 20;
/// Workers that compute may be spinning on a job that has not started. When nothing moves for this long (times the
/// number of surplus workers), one more is added.
const PATIENCE: Duration = Duration::from_millis(10);
const STALL_WORTH_REPORTING: Duration = Duration::from_secs(5);

pub(super) fn start() {
    thread::spawn_service(c"dispatch-monitor", watch);
}

fn watch() {
    let mut taken = pool::locked().taken;
    let (mut tick, mut stalled_for, mut quiet_ticks, mut reported) = (TICK, Duration::ZERO, 0, false);
    loop {
        sleep_until(Deadline::after(tick));
        let mut pool = pool::locked();
        let taken_before = std::mem::replace(&mut taken, pool.taken);
        stalled_for = if taken == taken_before { stalled_for + tick } else { Duration::ZERO };
        if pool::backlog() == 0 || !pool.is_saturated() {
            (tick, stalled_for) = (TICK, Duration::ZERO);
            quiet_ticks += 1;
            if quiet_ticks >= QUIET_TICKS_BEFORE_EXIT {
                pool.monitored = false;
                return;
            }
            continue;
        }
        quiet_ticks = 0;
        let (workers, width) = (pool.workers.len(), pool.width);
        let lingering = pool.workers.iter().filter(|worker| worker.job_number.load(Relaxed) <= taken_before);
        let lingering: Vec<u32> = lingering.map(|worker| worker.thread_id.load(Relaxed)).collect();
        drop(pool);

        let wanted = if workers < WORKER_LIMIT { workers_wanted(workers, width, &lingering, stalled_for) } else { 0 };
        for _ in 0..wanted.min(pool::backlog()).min(WORKER_LIMIT - workers) {
            pool::add_worker(pool::locked());
        }
        tick = if wanted > 0 { TICK } else { (tick * 2).min(SLOWEST_TICK) };
        if workers >= WORKER_LIMIT && stalled_for >= STALL_WORTH_REPORTING && !reported {
            reported = true;
            crate::report::warn(format_args!(
                "all {WORKER_LIMIT} dispatch workers have been stuck for {} seconds, so {} more jobs cannot start",
                STALL_WORTH_REPORTING.as_secs(),
                pool::backlog()
            ));
        }
    }
}

fn workers_wanted(workers: usize, width: usize, lingering: &[u32], stalled_for: Duration) -> usize {
    let running = workers - lingering.iter().filter(|&&id| !is_runnable(id)).count();
    if running == 0 {
        // The waiting jobs will probably block too, so grow in proportion.
        width.max(workers / 4)
    } else if running < width {
        width - running
    } else {
        usize::from(stalled_for >= PATIENCE * (running - width + 1) as u32)
    }
}

/// Without /proc, every lingering worker counts as blocked.
fn is_runnable(thread_id: u32) -> bool {
    let mut line = [0; 64];
    let read =
        std::fs::File::open(format!("/proc/self/task/{thread_id}/stat")).and_then(|mut file| file.read(&mut line));
    // The line starts "id (name) state", and the name may itself contain brackets.
    let name_end = line.iter().rposition(|&byte| byte == b')');
    read.is_ok() && name_end.and_then(|end| line.get(end + 2)) == Some(&b'R')
}
