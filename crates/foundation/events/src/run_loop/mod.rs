//! Run loops. `NSRunLoop` and `CFRunLoopRef` are one object.

mod agenda;
mod core_foundation;
mod errands;
mod member;
mod methods;
mod mode;
mod observer;
mod port;
mod run;
mod source;

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{Mutex, MutexGuard};

use ironstep_dispatch::engine::futex::Bell;
use ironstep_dispatch::{Deadline, Shared, ThreadSafe, main_thread};
use ironstep_runtime::prelude::*;
use ironstep_runtime::sync::lock;

pub(crate) use self::agenda::Key;
use self::agenda::{Agenda, Scope};
pub(crate) use self::core_foundation::{CallbackContext, Info};
use self::errands::Errands;
pub(crate) use self::errands::Timing;
use self::member::Member;
pub use self::mode::Mode;
pub(crate) use self::mode::Modes;
use self::observer::Observer;
pub use self::port::NSPort;
pub use self::run::Outcome;
use self::source::Source;
use crate::{NSThread, NSTimer};

#[derive(Default)]
pub(crate) struct State {
    pub timers: Agenda<Shared<NSTimer>>,
    /// The timers of delayed performs, by the address of their target and then their own.
    pub delayed_performs: BTreeMap<(usize, usize), Shared<NSTimer>>,
    observers: Agenda<Shared<Observer>>,
    sources: Agenda<Shared<Source>>,
    errands: Errands,
    /// Besides the default mode, which is always common.
    common_modes: Modes,
    /// The mode of the innermost run.
    current_mode: Option<Mode>,
    /// Whether the innermost run has been told to stop.
    stopped: bool,
    waiting: bool,
    /// Its thread has exited, so it accepts nothing more.
    pub closed: bool,
    serial: u64,
}

impl State {
    pub fn next_serial(&mut self) -> u64 {
        self.serial += 1;
        self.serial
    }

    pub fn scope(&self, mode: Mode) -> Scope {
        Scope { mode, is_common: mode == Mode::DEFAULT || self.common_modes.contains(&mode) }
    }
}

#[class(extends = NSObject, export, create_only)]
pub struct NSRunLoop {
    state: Mutex<State>,
    /// The main thread's loop sleeps on the main queue's bell instead.
    own_bell: Option<Bell>,
    /// Spares a loop without observers four visits to its lock on each turn.
    ever_observed: AtomicBool,
}

// SAFETY: its state is locked, and only its own thread runs what it holds.
unsafe impl ThreadSafe for NSRunLoop {}

impl NSRunLoop {
    pub(crate) fn new(is_main: bool) -> Shared<NSRunLoop> {
        let own_bell = (!is_main).then(Bell::new);
        NSRunLoop::create(NSRunLoopData { state: Mutex::default(), own_bell, ever_observed: AtomicBool::new(false) })
            .into()
    }

    pub fn current() -> Shared<NSRunLoop> {
        NSThread::with_current(|thread| thread.run_loop().share())
    }

    pub fn main() -> &'static NSRunLoop {
        NSThread::main().run_loop()
    }

    /// Ends the innermost run, if there is one, at the end of its present turn.
    pub fn stop(&self) {
        self.change(|state| state.stopped = state.current_mode.is_some());
    }

    pub fn wake(&self) {
        self.bell().ring();
    }

    pub fn mode(&self) -> Option<Mode> {
        self.state().current_mode
    }

    pub fn add_common_mode(&self, mode: Mode) {
        self.change(|state| {
            if !state.scope(mode).is_common {
                state.common_modes.push(mode);
            }
        });
    }

    /// When the mode's next timer is due.
    fn next_deadline(&self, mode: Mode) -> Option<Deadline> {
        let state = self.state();
        state.timers.first_key(state.scope(mode)).map(|(due, _)| Deadline(due))
    }

    pub(crate) fn state(&self) -> MutexGuard<'_, State> {
        lock(&self.data().state)
    }

    /// Changes the state, and wakes the loop if it is asleep. The change must return what it removes, so that nothing
    /// is released under the lock.
    #[inline]
    pub(crate) fn change<R>(&self, change: impl FnOnce(&mut State) -> R) -> R {
        let mut state = self.state();
        let (result, waiting) = (change(&mut state), state.waiting);
        drop(state);
        if waiting {
            self.wake();
        }
        result
    }

    fn is_main(&self) -> bool {
        self.data().own_bell.is_none()
    }

    fn bell(&self) -> &Bell {
        self.data().own_bell.as_ref().unwrap_or(&main_thread::BELL)
    }

    fn is_observed(&self) -> bool {
        self.data().ever_observed.load(SeqCst)
    }

    /// Lets go of everything, because the thread is exiting.
    pub(crate) fn close(&self) {
        let held = std::mem::replace(&mut *self.state(), State { closed: true, ..State::default() });
        held.timers.into_items().for_each(|(_, timer)| timer.expire());
        held.observers.into_items().for_each(|(mode, observer)| observer.leave(self, mode));
        held.sources.into_items().for_each(|(mode, source)| source.leave(self, mode));
    }
}
