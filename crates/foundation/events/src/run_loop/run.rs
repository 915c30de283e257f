//! Running a loop. The steps of a turn come in the order that Apple documents.

use ironstep_runtime::exception::Finally;
use std::time::Duration;

use ironstep_dispatch::report::warn;
use ironstep_dispatch::{Deadline, main_thread};

use super::errands::Timing;
use super::observer::Activity;
use super::{Mode, NSRunLoop, State};
use crate::NSTimer;

/// Why a run ended. The numbers are those of `CFRunLoopRunResult`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// The mode has no timers or sources.
    Finished = 1,
    Stopped = 2,
    TimedOut = 3,
    HandledSource = 4,
}

impl NSRunLoop {
    /// Runs the calling thread's loop in the default mode, for that long or until it has handled a source.
    pub fn run_for(duration: Duration) -> Outcome {
        NSRunLoop::run_in(Mode::DEFAULT, Deadline::after(duration), true)
    }

    /// Runs the calling thread's loop. A timer does not count as a source; the main queue and cross-thread performs do.
    pub fn run_in(mode: Mode, deadline: Deadline, return_after_source: bool) -> Outcome {
        NSRunLoop::current().run_unless_empty(mode, deadline, return_after_source).unwrap_or(Outcome::Finished)
    }

    /// Only for the loop's own thread.
    pub(super) fn run_unless_empty(
        &self,
        mode: Mode,
        deadline: Deadline,
        return_after_source: bool,
    ) -> Option<Outcome> {
        if mode == Mode::COMMON {
            warn(format_args!("a run loop cannot run in NSRunLoopCommonModes, which only names a set of modes"));
            return None;
        }
        let mut state = self.state();
        if self.is_empty(&state, mode) {
            return None;
        }
        let outer = (state.current_mode.replace(mode), std::mem::take(&mut state.stopped));
        drop(state);
        let _restore = Finally(|| {
            let mut state = self.state();
            (state.current_mode, state.stopped) = outer;
        });

        self.notify(mode, Activity::Entry);
        let outcome = loop {
            if self.turn(mode, deadline) && return_after_source {
                break Outcome::HandledSource;
            }
            let state = self.state();
            if deadline.has_passed() {
                break Outcome::TimedOut;
            } else if state.stopped {
                break Outcome::Stopped;
            } else if self.is_empty(&state, mode) {
                break Outcome::Finished;
            }
        };
        self.notify(mode, Activity::Exit);
        Some(outcome)
    }

    /// Says whether a source was handled.
    fn turn(&self, mode: Mode, deadline: Deadline) -> bool {
        self.notify(mode, Activity::BeforeTimers);
        self.notify(mode, Activity::BeforeSources);
        let mut handled = self.run_errands(mode, Timing::Soon) | self.run_sources(mode);
        if !handled && !deadline.has_passed() && !self.has_main_queue_work(&self.state(), mode) {
            self.run_errands(mode, Timing::Idle);
            self.notify(mode, Activity::BeforeWaiting);
            self.sleep(mode, deadline);
            self.notify(mode, Activity::AfterWaiting);
        }
        self.fire_timers(mode);
        if self.has_main_queue_work(&self.state(), mode) {
            handled |= main_thread::drain();
        }
        handled | self.run_errands(mode, Timing::Soon)
    }

    fn sleep(&self, mode: Mode, deadline: Deadline) {
        let mut state = self.state();
        let scope = state.scope(mode);
        if state.stopped || !state.errands.is_empty(scope) || self.is_empty(&state, mode) {
            return;
        }
        let next_timer = state.timers.first_key(scope).map_or(Deadline::NEVER, |(due, _)| Deadline(due));
        // A nested run in another mode may have used up the main queue's ring.
        let until = if self.has_main_queue_work(&state, mode) { Deadline::PASSED } else { deadline.min(next_timer) };
        state.waiting = true;
        drop(state);
        self.bell().wait(until);
        self.state().waiting = false;
    }

    /// Fires the timers that are due now. Those that they schedule wait for the next turn.
    fn fire_timers(&self, mode: Mode) {
        let mut state = self.state();
        let (scope, newest) = (state.scope(mode), state.serial);
        if state.timers.is_empty(scope) {
            return;
        }
        let now = Deadline::now();
        while let Some((key, timer)) =
            state.timers.pop_first_if(scope, |(due, serial)| due <= now.0 && serial <= newest)
        {
            drop(state);
            NSTimer::fire_as_scheduled(timer, key);
            state = self.state();
        }
    }

    pub(super) fn is_empty(&self, state: &State, mode: Mode) -> bool {
        let scope = state.scope(mode);
        let serves_main_queue = || self.is_main() && scope.is_common && !main_thread::is_draining();
        state.timers.is_empty(scope)
            && state.sources.is_empty(scope)
            && state.errands.is_empty(scope)
            && !serves_main_queue()
    }

    fn has_main_queue_work(&self, state: &State, mode: Mode) -> bool {
        self.is_main() && main_thread::has_work() && state.scope(mode).is_common
    }
}
