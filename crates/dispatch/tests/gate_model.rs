//! A loom model of the states of a queue, over the real `gate.rs`.
//!
//! Loom fails a test on a deadlock, and on any access to the protected cell that the gate has not ordered.

#[path = "../src/queue/gate.rs"]
mod gate;

mod primitives {
    pub use loom::sync::atomic::AtomicUsize;
    pub use loom::sync::{Mutex, MutexGuard};
}

use std::collections::VecDeque;
use std::sync::Arc;

use gate::Access::{self, Exclusive, Shared};
use gate::{Entry, Gate, Grant};
use loom::cell::UnsafeCell;
use loom::sync::mpsc::{Sender, channel};

/// A queue whose exclusive work appends its number to a log, and whose shared work reads the log. Granted jobs run
/// on the thread that got the grant.
#[derive(Default)]
struct Model {
    gate: Gate<u32, Sender<()>>,
    log: UnsafeCell<Vec<u32>>,
    /// Each shared job's number, and the length of the log that it saw.
    reads: std::sync::Mutex<Vec<(u32, usize)>>,
}

// SAFETY: loom checks every access to the cell.
unsafe impl Sync for Model {}

impl Model {
    fn work(&self, access: Access, number: u32) {
        match access {
            // SAFETY: loom panics before the closure runs if the access races.
            Exclusive => self.log.with_mut(|log| unsafe { (*log).push(number) }),
            Shared => {
                let length = self.log().len();
                self.reads.lock().unwrap().push((number, length));
            }
        }
    }

    fn log(&self) -> Vec<u32> {
        // SAFETY: as in `work`.
        self.log.with(|log| unsafe { (*log).clone() })
    }

    fn carry_out(&self, grants: Option<gate::Grants<u32, Sender<()>>>) {
        for grant in grants.into_iter().flatten() {
            match grant {
                Grant::Drain => self.drain(),
                Grant::Shared(number) => {
                    self.work(Shared, number);
                    self.carry_out(self.gate.leave(Shared));
                }
                Grant::Wake(waiter) => waiter.send(()).unwrap(),
            }
        }
    }

    fn drain(&self) {
        let mut batch = VecDeque::new();
        self.gate.take_line(&mut batch);
        while let Some(&Entry::Job(Exclusive, number)) = batch.front() {
            batch.pop_front();
            self.work(Exclusive, number);
        }
        self.carry_out(Some(self.gate.end_drain(batch)));
    }

    fn spawn(&self, access: Access, number: u32) {
        self.carry_out(self.gate.join(Entry::Job(access, number)));
    }

    fn sync(&self, access: Access, number: u32) {
        if !self.gate.try_enter(access) {
            let (waiter, woken) = channel();
            self.carry_out(self.gate.join(Entry::Waiter(access, waiter)));
            woken.recv().unwrap();
        }
        self.work(access, number);
        self.carry_out(self.gate.leave(access));
    }

    fn resume(&self) {
        self.carry_out(Some(self.gate.resume().expect("it was suspended")));
    }

    fn position(&self, number: u32) -> usize {
        self.log().iter().position(|&other| other == number).expect("every job runs")
    }
}

/// Runs the threads in every order, then checks that the gate is idle and that `verify` holds.
fn check(threads: &'static [fn(&Model)], verify: fn(&Model)) {
    let mut builder = loom::model::Builder::new();
    builder.preemption_bound = Some(if threads.len() > 2 { 2 } else { 4 });
    builder.check(move || {
        let model = Arc::new(Model::default());
        let start = |body: &'static fn(&Model)| {
            let model = model.clone();
            loom::thread::spawn(move || body(&model))
        };
        let others: Vec<_> = threads[1..].iter().map(start).collect();
        threads[0](&model);
        others.into_iter().for_each(|thread| thread.join().unwrap());
        assert_eq!(model.gate.waiting(), 0);
        assert!(model.gate.resume().is_none());
        assert!(model.gate.try_enter(Exclusive), "an idle gate is open");
        verify(&model);
    });
}

#[test]
fn sync_callers_exclude_each_other() {
    check(&[|m| m.sync(Exclusive, 1), |m| m.sync(Exclusive, 2), |m| m.sync(Exclusive, 3)], |m| {
        assert_eq!(m.log().len(), 3)
    });
}

#[test]
fn sync_does_not_overtake_async() {
    fn async_then_sync(m: &Model) {
        m.spawn(Exclusive, 1);
        m.sync(Exclusive, 2);
    }
    fn sync_then_async(m: &Model) {
        m.sync(Exclusive, 3);
        m.spawn(Exclusive, 4);
    }
    check(&[async_then_sync, sync_then_async], |m| {
        assert!(m.position(1) < m.position(2) && m.position(3) < m.position(4));
    });
}

#[test]
fn a_barrier_divides_readers() {
    fn around_a_barrier(m: &Model) {
        m.spawn(Shared, 1);
        m.spawn(Exclusive, 2);
        m.sync(Shared, 3);
    }
    check(&[around_a_barrier, |m| m.sync(Shared, 4)], |m| {
        let reads = m.reads.lock().unwrap();
        assert!(reads.len() == 3 && reads.contains(&(1, 0)) && reads.contains(&(3, 1)));
    });
}

#[test]
fn the_last_reader_admits_a_barrier() {
    check(&[|m| m.sync(Shared, 1), |m| m.spawn(Shared, 2), |m| m.sync(Exclusive, 3)], |m| {
        assert_eq!((m.log().len(), m.reads.lock().unwrap().len()), (1, 2));
    });
}

#[test]
fn suspension_holds_work_back_and_loses_none() {
    fn suspend_for_a_while(m: &Model) {
        m.gate.suspend();
        m.spawn(Shared, 1);
        assert!(m.reads.lock().unwrap().is_empty());
        m.resume();
    }
    fn submit(m: &Model) {
        m.spawn(Exclusive, 2);
        m.sync(Exclusive, 3);
    }
    check(&[suspend_for_a_while, submit], |m| {
        assert_eq!((m.log(), m.reads.lock().unwrap().len()), (vec![2, 3], 1));
    });
}

#[test]
fn a_suspension_within_a_drain_keeps_the_order() {
    fn flicker(m: &Model) {
        m.gate.suspend();
        m.resume();
        m.sync(Exclusive, 1);
    }
    fn submit(m: &Model) {
        m.spawn(Exclusive, 2);
        m.spawn(Shared, 3);
        m.spawn(Exclusive, 4);
    }
    check(&[flicker, submit], |m| {
        let seen = m.reads.lock().unwrap()[0].1;
        assert!(m.position(2) < seen && seen <= m.position(4));
    });
}
