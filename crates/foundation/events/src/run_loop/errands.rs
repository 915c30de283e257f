//! Jobs that a run loop runs once: blocks, performs from other threads and queued notifications.

use std::collections::BTreeMap;

use ironstep_dispatch::Job;
use ironstep_runtime::prelude::*;

use super::agenda::{Agenda, Key, Scope};
use super::{Mode, Modes, NSRunLoop};
use crate::action::Action;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Timing {
    /// Before the loop next sleeps.
    Soon,
    /// The same, and it counts as a handled source, so `runMode:beforeDate:` returns.
    Input,
    /// When the loop has nothing else to do.
    Idle,
}

struct Errand {
    job: Job,
    modes: Modes,
    timing: Timing,
}

/// What identifies a cancellable perform: the addresses of its target, its selector and its argument.
type Request = (usize, Sel, usize);

#[derive(Default)]
pub struct Errands {
    all: BTreeMap<Key, Errand>,
    soon: Agenda<()>,
    idle: Agenda<()>,
    requests: BTreeMap<Key, Request>,
}

impl Errands {
    pub fn is_empty(&self, scope: Scope) -> bool {
        self.soon.is_empty(scope) && self.idle.is_empty(scope)
    }

    fn agenda(&mut self, timing: Timing) -> &mut Agenda<()> {
        if timing == Timing::Idle { &mut self.idle } else { &mut self.soon }
    }

    fn remove(&mut self, key: Key) -> Option<Errand> {
        let errand = self.all.remove(&key)?;
        self.requests.remove(&key);
        for &mode in &errand.modes {
            self.agenda(errand.timing).remove(mode, key);
        }
        Some(errand)
    }
}

impl NSRunLoop {
    /// Has the loop's thread run the closure, in any common mode. If that thread exits first, the closure is dropped.
    pub fn perform(&self, work: impl FnOnce() + Send + 'static) {
        self.perform_in(&[Mode::COMMON], work);
    }

    pub fn perform_in(&self, modes: &[Mode], work: impl FnOnce() + Send + 'static) {
        self.add_errand(modes, Timing::Input, Job::new(work));
    }

    pub(crate) fn add_errand(&self, modes: &[Mode], timing: Timing, job: Job) {
        self.insert_errand(Errand { job, modes: Modes::from_slice(modes), timing }, 0, None);
    }

    pub(super) fn add_ordered(
        &self,
        modes: Modes,
        order: i64,
        target: &Object,
        selector: Sel,
        argument: Option<&Object>,
    ) {
        let action = Action::new(target, selector, argument);
        let errand = Errand { job: Job::new(|| action.send()), modes, timing: Timing::Soon };
        self.insert_errand(errand, order, Some((target.address(), selector, argument.map_or(0, |a| a.address()))));
    }

    pub(super) fn cancel_ordered(&self, matches: impl Fn(Request) -> bool) {
        let _cancelled: Vec<Errand> = self.change(|state| {
            let requests = state.errands.requests.iter();
            let keys: Vec<Key> = requests.filter(|(_, request)| matches(**request)).map(|(key, _)| *key).collect();
            keys.into_iter().filter_map(|key| state.errands.remove(key)).collect()
        });
    }

    fn insert_errand(&self, errand: Errand, order: i64, request: Option<Request>) {
        let _refused = self.change(|state| {
            if state.closed || errand.modes.is_empty() {
                return Some(errand);
            }
            let key = (order, state.next_serial());
            for &mode in &errand.modes {
                state.errands.agenda(errand.timing).insert(mode, key, ());
            }
            state.errands.requests.extend(request.map(|request| (key, request)));
            state.errands.all.insert(key, errand)
        });
    }

    /// Runs the errands that are there now, and says whether any was input.
    pub(super) fn run_errands(&self, mode: Mode, timing: Timing) -> bool {
        let mut state = self.state();
        let (scope, newest) = (state.scope(mode), state.serial);
        let mut handled_input = false;
        while let Some((key, ())) = state.errands.agenda(timing).pop_first_if(scope, |(_, serial)| serial <= newest) {
            let Some(errand) = state.errands.remove(key) else { continue };
            drop(state);
            handled_input |= errand.timing == Timing::Input;
            autoreleasepool(|| errand.job.run());
            state = self.state();
        }
        handled_input
    }
}
