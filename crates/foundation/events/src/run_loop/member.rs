//! What observers and sources have in common: they join modes of run loops until they are invalidated.

use ironstep_runtime::sync::lock;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use ironstep_dispatch::{Shared, ThreadSafe};

use super::agenda::{Agenda, Key};
use super::{Mode, NSRunLoop, State};

type Place = (Shared<NSRunLoop>, Mode);

pub struct Membership {
    key: Key,
    /// `None` once invalid.
    places: Mutex<Option<Vec<Place>>>,
}

impl Membership {
    pub fn new(order: isize) -> Membership {
        static SERIAL: AtomicU64 = AtomicU64::new(0);
        Membership { key: (order as i64, SERIAL.fetch_add(1, Relaxed)), places: Mutex::new(Some(Vec::new())) }
    }
}

pub(super) trait Member: ThreadSafe {
    fn membership(&self) -> &Membership;
    fn agenda(state: &mut State) -> &mut Agenda<Shared<Self>>;
    fn did_join(&self, run_loop: &NSRunLoop, mode: Mode);
    fn did_leave(&self, _run_loop: &NSRunLoop, _mode: Mode) {}
    /// Lets go of the callback.
    fn did_invalidate(&self);

    fn order(&self) -> isize {
        self.membership().key.0 as isize
    }

    fn is_valid(&self) -> bool {
        lock(&self.membership().places).is_some()
    }

    fn is_in(&self, run_loop: &NSRunLoop, mode: Mode) -> bool {
        let mut state = run_loop.state();
        let scope = state.scope(mode);
        Self::agenda(&mut state).contains(scope, self.membership().key)
    }

    fn join(&self, run_loop: &NSRunLoop, mode: Mode) {
        let mut guard = lock(&self.membership().places);
        let Some(places) = guard.as_mut().filter(|places| find(places, run_loop, mode).is_none()) else { return };
        let insert = |state: &mut State| Self::agenda(state).insert(mode, self.membership().key, self.share());
        if run_loop.change(|state| (!state.closed).then(|| insert(state))).is_some() {
            places.push((run_loop.share(), mode));
            drop(guard);
            self.did_join(run_loop, mode);
        }
    }

    fn leave(&self, run_loop: &NSRunLoop, mode: Mode) {
        let mut guard = lock(&self.membership().places);
        let Some(_place) = guard.as_mut().and_then(|places| Some(places.remove(find(places, run_loop, mode)?))) else {
            return;
        };
        let _held = run_loop.change(|state| Self::agenda(state).remove(mode, self.membership().key));
        drop(guard);
        self.did_leave(run_loop, mode);
    }

    fn invalidate(&self) {
        // The run loops may hold the only references.
        let _this = self.share();
        let Some(places) = lock(&self.membership().places).take() else { return };
        for (run_loop, mode) in places {
            let _held = run_loop.change(|state| Self::agenda(state).remove(mode, self.membership().key));
            self.did_leave(&run_loop, mode);
        }
        self.did_invalidate();
    }
}

fn find(places: &[Place], run_loop: &NSRunLoop, mode: Mode) -> Option<usize> {
    places.iter().position(|place| std::ptr::eq(&*place.0, run_loop) && place.1 == mode)
}
