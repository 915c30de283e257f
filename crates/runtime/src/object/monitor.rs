//! `@synchronized`: a futex in the object's record. Each thread lists the monitors that it holds, which is what
//! makes them recursive.

use std::cell::Cell;
use std::ptr;
use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};

use super::Object;
use super::record::Record;
use crate::thread::Thread;

const FREE: u32 = 0;
const HELD: u32 = 1;
const CONTENDED: u32 = 2;

pub(crate) struct Monitor(AtomicU32);

impl Monitor {
    #[inline(always)]
    fn lock(&self) {
        if self.0.compare_exchange(FREE, HELD, Acquire, Relaxed).is_err() {
            self.wait();
        }
    }

    #[cold]
    fn wait(&self) {
        (0..100).take_while(|_| self.0.load(Relaxed) == HELD).for_each(|_| std::hint::spin_loop());
        while self.0.swap(CONTENDED, Acquire) != FREE {
            self.futex(libc::FUTEX_WAIT, CONTENDED);
        }
    }

    #[inline(always)]
    fn unlock(&self) {
        if self.0.swap(FREE, Release) == CONTENDED {
            self.futex(libc::FUTEX_WAKE, 1);
        }
    }

    #[cold]
    fn futex(&self, operation: i32, value: u32) {
        // SAFETY: the word is never freed.
        unsafe { libc::syscall(libc::SYS_futex, &self.0, operation | libc::FUTEX_PRIVATE_FLAG, value, 0_usize) };
    }

    /// For an object that dies inside its own `@synchronized`.
    #[inline]
    pub(super) fn reset(&self, record: &Record) {
        if self.0.load(Relaxed) != FREE {
            Thread::current().monitors.with(|held| held.retain(|entry| !ptr::eq(entry.record, record)));
            self.0.store(FREE, Relaxed);
        }
    }
}

#[derive(Clone, Copy)]
struct Held {
    address: usize,
    record: &'static Record,
}

/// One entry for each time that the thread entered a monitor and has not yet left. The box makes zero
/// a valid state.
#[allow(clippy::box_collection)]
pub(crate) struct HeldMonitors {
    count: Cell<usize>,
    /// An entry that was made while there was none, until the list is next used.
    outermost: Cell<Option<Held>>,
    list: Cell<Option<Box<Vec<Held>>>>,
}

impl HeldMonitors {
    #[inline(always)]
    fn with<R>(&self, action: impl FnOnce(&mut Vec<Held>) -> R) -> R {
        let mut held = self.list.take().unwrap_or_else(|| {
            Thread::current().clean_up_at_exit();
            Box::default()
        });
        held.extend(self.outermost.take());
        let result = action(&mut held);
        self.count.set(held.len());
        self.list.set(Some(held));
        result
    }

    pub fn free(&self) {
        self.list.take();
        self.outermost.take();
        self.count.take();
    }
}

/// Waits for the object's monitor, unless this thread holds it.
#[inline(always)]
pub fn enter(object: &Object) {
    let (monitors, entry) =
        (&Thread::current().monitors, Held { address: object.address(), record: object.ensure_record() });
    if monitors.count.get() == 0 {
        entry.record.monitor.lock();
        monitors.outermost.set(Some(entry));
        monitors.count.set(1);
    } else {
        enter_nested(monitors, entry);
    }
}

#[inline(never)]
fn enter_nested(monitors: &HeldMonitors, entry: Held) {
    monitors.with(|held| {
        if !held.iter().rev().any(|other| ptr::eq(other.record, entry.record)) {
            entry.record.monitor.lock();
        }
        held.push(entry);
    });
}

/// Leaves the monitor, and says whether this thread held it. The object may be dead by now.
#[inline(always)]
pub fn exit(address: usize) -> bool {
    let monitors = &Thread::current().monitors;
    let Some(only) = monitors.outermost.get().filter(|entry| entry.address == address) else {
        return exit_nested(monitors, address);
    };
    monitors.outermost.set(None);
    monitors.count.set(0);
    only.record.monitor.unlock();
    true
}

#[inline(never)]
fn exit_nested(monitors: &HeldMonitors, address: usize) -> bool {
    monitors.with(|held| {
        let Some(index) = held.iter().rposition(|entry| entry.address == address) else { return false };
        let record = held.remove(index).record;
        if !held.iter().rev().any(|entry| ptr::eq(entry.record, record)) {
            record.monitor.unlock();
        }
        true
    })
}
