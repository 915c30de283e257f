//! The thread that runs short jobs at given times, for `dispatch_after` and timer sources.

use std::collections::BTreeMap;
use std::sync::Mutex;

use ironstep_runtime::prelude::autoreleasepool;
use ironstep_runtime::sync::lock;

use super::futex::Bell;
use super::job::Job;
use super::thread;
use super::time::Deadline;

/// Names a pending alarm. Alarms with one deadline ring in the order in which they were set.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Alarm(Deadline, u64);

struct Alarms {
    pending: BTreeMap<Alarm, Job>,
    ever_set: u64,
}

static ALARMS: Mutex<Alarms> = Mutex::new(Alarms { pending: BTreeMap::new(), ever_set: 0 });
static EARLIEST_CHANGED: Bell = Bell::new();

/// The job must not block: all alarms share one thread.
pub fn set(deadline: Deadline, job: Job) -> Alarm {
    let mut alarms = lock(&ALARMS);
    let alarm = Alarm(deadline, alarms.ever_set);
    alarms.ever_set += 1;
    let is_earliest = alarms.pending.first_key_value().is_none_or(|(first, _)| alarm < *first);
    alarms.pending.insert(alarm, job);
    drop(alarms);
    if alarm.1 == 0 {
        thread::spawn_service(c"dispatch-timers", serve);
    } else if is_earliest {
        EARLIEST_CHANGED.ring();
    }
    alarm
}

/// Does nothing if the alarm has already rung.
pub fn cancel(alarm: Alarm) {
    let job = lock(&ALARMS).pending.remove(&alarm);
    drop(job);
}

fn serve() {
    loop {
        match take_due() {
            Ok(job) => autoreleasepool(|| job.run()),
            Err(next) => _ = EARLIEST_CHANGED.wait(next),
        }
    }
}

/// The job of an alarm that is due, or else the time of the next.
fn take_due() -> Result<Job, Deadline> {
    match lock(&ALARMS).pending.first_entry() {
        Some(first) if first.key().0.has_passed() => Ok(first.remove()),
        Some(first) => Err(first.key().0),
        None => Err(Deadline::NEVER),
    }
}
