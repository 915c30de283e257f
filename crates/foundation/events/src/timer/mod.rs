//! Timers: their schedule, and their life in a run loop.

mod core_foundation;
mod delayed_perform;
mod methods;

use std::cell::Cell;
use std::sync::{Mutex, MutexGuard};

use ironstep_dispatch::engine::time::nanos_from_seconds;
use ironstep_dispatch::{Deadline, Shared, ThreadSafe};
use ironstep_runtime::exception::Finally;
use ironstep_runtime::prelude::*;
use ironstep_runtime::sync::lock;

use crate::action::send_action;
use crate::clock::{deadline_at, reference_seconds};
use crate::run_loop::{Key, Modes};
use crate::{Mode, NSRunLoop, NSThread};

/// What Apple substitutes for an interval that is not positive.
const SHORTEST_INTERVAL: f64 = 0.0001;

type TimerBlock = Block<(Id<NSTimer>,), ()>;

/// What firing does with the timer's `target`.
#[derive(Clone, Copy, Default)]
enum Callout {
    /// Sends the selector, with the timer.
    Selector(Sel),
    /// Sends the selector, with `user_info`.
    DelayedPerform(Sel),
    Block,
    Invocation,
    #[default]
    Nothing,
}

#[derive(Default)]
struct Schedule {
    valid: bool,
    deadline: Deadline,
    /// The deadline as a date, once somebody has given or read one, so that it reads back unchanged.
    date: Option<f64>,
    home: Option<Shared<NSRunLoop>>,
    modes: Modes,
    /// Its key in its home's agenda. It has none while it fires.
    key: Option<Key>,
    firing: bool,
    moved_while_firing: bool,
    tolerance: f64,
}

#[class(extends = NSObject, export)]
pub struct NSTimer {
    schedule: Mutex<Schedule>,
    /// These two are set when the timer is made, and constant afterwards. An interval of zero means once.
    callout: Cell<Callout>,
    interval: Cell<f64>,
    target: Slot<Object>,
    user_info: Slot<Object>,
}

// SAFETY: its state is locked, atomic or constant. Timers made from Rust take only closures that are `Send` and `Sync`.
unsafe impl ThreadSafe for NSTimer {}

fn positive(interval: f64) -> f64 {
    if interval > 0.0 { interval } else { SHORTEST_INTERVAL }
}

impl NSTimer {
    /// A timer that waits to be [added to a run loop](Self::add_to). The closure is dropped when it is invalidated.
    pub fn new(seconds: f64, repeats: bool, work: impl Fn(&NSTimer) + Send + Sync + 'static) -> Id<NSTimer> {
        let block: Id<TimerBlock> = Block::new(move |timer: Id<NSTimer>| work(&timer));
        NSTimer::after(seconds, repeats, Callout::Block, block.into_object(), None)
    }

    /// A timer in the default mode of the calling thread's run loop.
    pub fn schedule(seconds: f64, repeats: bool, work: impl Fn(&NSTimer) + Send + Sync + 'static) -> Id<NSTimer> {
        scheduled(NSTimer::new(seconds, repeats, work))
    }

    /// The target, block or invocation that it keeps alive.
    pub fn target(&self) -> Option<Id<Object>> {
        self.data().target.get()
    }

    #[inline]
    fn after(
        seconds: f64,
        repeats: bool,
        callout: Callout,
        target: Id<Object>,
        user_info: Option<&Object>,
    ) -> Id<NSTimer> {
        let interval = positive(seconds);
        NSTimer::at(Deadline::after_seconds(interval), if repeats { interval } else { 0.0 }, callout, target, user_info)
    }

    #[inline]
    fn at(
        deadline: Deadline,
        interval: f64,
        callout: Callout,
        target: Id<Object>,
        user_info: Option<&Object>,
    ) -> Id<NSTimer> {
        NSTimer::create(NSTimerData {
            schedule: Mutex::new(Schedule { valid: true, deadline, ..Schedule::default() }),
            callout: Cell::new(callout),
            interval: Cell::new(interval),
            target: Slot::new(Some(target)),
            user_info: Slot::new(user_info.map(|info| info.retain())),
        })
    }

    fn locked(&self) -> MutexGuard<'_, Schedule> {
        lock(&self.data().schedule)
    }

    /// A timer belongs to the first run loop that it is added to. Others ignore it.
    pub fn add_to(&self, run_loop: &NSRunLoop, mode: Mode) {
        let mut schedule = self.locked();
        let is_elsewhere = schedule.home.as_deref().is_some_and(|home| !std::ptr::eq(home, run_loop));
        if !schedule.valid || is_elsewhere || schedule.modes.contains(&mode) {
            return;
        }
        run_loop.change(|state| {
            if state.closed {
                return;
            }
            schedule.home.get_or_insert_with(|| run_loop.share());
            schedule.modes.push(mode);
            if !schedule.firing {
                let due = schedule.deadline.0;
                let key = *schedule.key.get_or_insert_with(|| (due, state.next_serial()));
                state.timers.insert(mode, key, self.share());
            }
        });
    }

    fn remove_from(&self, run_loop: &NSRunLoop, mode: Mode) {
        let _this = self.retain();
        let mut schedule = self.locked();
        if schedule.home.as_deref().is_some_and(|home| std::ptr::eq(home, run_loop)) {
            schedule.unlist();
            schedule.modes.retain(|other| *other != mode);
            schedule.list(self);
            if schedule.modes.is_empty() {
                schedule.home = None;
            }
        }
    }

    fn is_in(&self, run_loop: &NSRunLoop, mode: Mode) -> bool {
        let schedule = self.locked();
        let has = |mode| schedule.modes.contains(&mode);
        schedule.home.as_deref().is_some_and(|home| std::ptr::eq(home, run_loop))
            && (has(mode) || (has(Mode::COMMON) && run_loop.state().scope(mode).is_common))
    }

    /// Makes that the time of the next firing, and the beat from which later ones are counted.
    pub fn move_to(&self, deadline: Deadline) {
        self.reschedule(deadline, None);
    }

    fn move_to_date(&self, date: f64) {
        self.reschedule(deadline_at(date), Some(date));
    }

    fn reschedule(&self, deadline: Deadline, date: Option<f64>) {
        let _this = self.retain();
        let mut schedule = self.locked();
        schedule.unlist();
        (schedule.deadline, schedule.date, schedule.moved_while_firing) = (deadline, date, schedule.firing);
        schedule.list(self);
    }

    fn date(&self) -> f64 {
        let mut schedule = self.locked();
        let deadline = schedule.deadline;
        *schedule.date.get_or_insert_with(|| reference_seconds(deadline))
    }

    /// Stops it for good, and releases its target. The caller must hold a reference of its own.
    pub(crate) fn expire(&self) {
        let data = self.data();
        let mut schedule = self.locked();
        if !std::mem::take(&mut schedule.valid) {
            return;
        }
        schedule.unlist();
        let home = schedule.home.take();
        drop(schedule);
        if let (Some(home), Callout::DelayedPerform(_)) = (home, data.callout.get()) {
            self.forget_delayed_perform(&home);
        }
        data.target.set(None);
        data.user_info.set(None);
    }

    /// Fires a timer that its run loop has taken out of one list, where it had that key.
    pub(crate) fn fire_as_scheduled(timer: Shared<NSTimer>, key: Key) {
        let mut schedule = timer.locked();
        if schedule.key != Some(key) {
            // Another thread has just moved or invalidated it.
            return;
        }
        if schedule.modes.len() > 1 {
            schedule.unlist();
        }
        (schedule.key, schedule.firing, schedule.moved_while_firing) = (None, true, false);
        drop(schedule);
        autoreleasepool(move || {
            let timer = timer;
            // A timer that fires once has no more use for its target.
            let data = timer.data();
            let target = if data.interval.get() == 0.0 { data.target.take() } else { data.target.get() };
            let _after = Finally(|| timer.finish_firing());
            timer.call_out(target.as_deref());
        });
    }

    fn finish_firing(&self) {
        let interval = self.data().interval.get();
        if interval == 0.0 {
            return self.expire();
        }
        let mut schedule = self.locked();
        if !schedule.moved_while_firing {
            // Counting from the scheduled time, not from now, keeps the timer from drifting. Missed beats are skipped.
            let (next, _) = schedule.deadline.next_beat(nanos_from_seconds(interval), Deadline::now());
            let step = next.0.saturating_sub(schedule.deadline.0) as f64 / 1e9;
            let is_exact = schedule.deadline > Deadline::PASSED;
            (schedule.deadline, schedule.date) = (next, schedule.date.filter(|_| is_exact).map(|date| date + step));
        }
        schedule.firing = false;
        schedule.list(self);
    }

    fn call_out(&self, target: Option<&Object>) {
        let data = self.data();
        let Some(target) = target else { return };
        match data.callout.get() {
            Callout::Selector(selector) => send_action(target, selector, Some(self.as_object())),
            Callout::DelayedPerform(selector) => send_action(target, selector, data.user_info.get().as_deref()),
            Callout::Invocation => send_action(target, sel!("invoke"), None),
            // SAFETY: with this callout, the target is such a block.
            Callout::Block => unsafe { &*target.as_ptr().cast::<TimerBlock>() }.call((self,)),
            Callout::Nothing => {}
        }
    }
}

impl Schedule {
    /// Takes the timer out of its home's agenda. The caller must hold a reference of its own.
    fn unlist(&mut self) {
        if let (Some(key), Some(home)) = (self.key.take(), &self.home) {
            home.change(|state| self.modes.iter().for_each(|&mode| _ = state.timers.remove(mode, key)));
        }
    }

    fn list(&mut self, timer: &NSTimer) {
        if let Some(home) = self.home.as_ref().filter(|_| !self.firing && !self.modes.is_empty()) {
            self.key = home.change(|state| {
                let key = (!state.closed).then(|| (self.deadline.0, state.next_serial()))?;
                self.modes.iter().for_each(|&mode| state.timers.insert(mode, key, timer.share()));
                Some(key)
            });
        }
    }
}

#[inline]
fn scheduled(timer: Id<NSTimer>) -> Id<NSTimer> {
    NSThread::with_current(|thread| timer.add_to(thread.run_loop(), Mode::DEFAULT));
    timer
}
