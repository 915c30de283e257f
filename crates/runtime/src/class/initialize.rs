//! `+initialize`: once for each class, superclass first, while other threads that need the class wait.

use std::sync::Condvar;

use super::Class;
use super::flags::Flags;
use super::registry::REGISTRY;
use crate::sync::{Lock, Rank};
use crate::thread::Thread;
use crate::typed::send;

pub(crate) struct Progress {
    /// Classes whose initialization has begun and does not yet count as done, and the thread that began it.
    started: Vec<(Class, usize)>,
    /// Those of them whose method has returned, and who wait for a superclass's.
    returned: Vec<Class>,
    /// Threads that are blocked, and on which class.
    waiting: Vec<(usize, Class)>,
}

pub(crate) static PROGRESS: Lock<Progress> =
    Lock::new(Rank::Initialization, Progress { started: Vec::new(), returned: Vec::new(), waiting: Vec::new() });
static CHANGED: Condvar = Condvar::new();

fn is_initialized(class: Class) -> bool {
    class.flags().has(Flags::INITIALIZED)
}

impl Progress {
    /// The thread that must make progress for the class to be done.
    fn runner(&self, class: Class) -> Option<usize> {
        let running = class.ancestry().find(|ancestor| !self.returned.contains(ancestor))?;
        self.started.iter().find(|(started, _)| *started == running).map(|&(_, thread)| thread)
    }

    /// Whether the class waits for this thread, at once or through other threads. The thread then goes on with the
    /// class half initialized, as it would if all that work were its own, and not into a deadlock.
    fn leads_to(&self, class: Class, thread: usize) -> bool {
        let blocker = |&runner: &usize| self.runner(self.waiting.iter().find(|(waiter, _)| *waiter == runner)?.1);
        std::iter::successors(self.runner(class), blocker).take(self.waiting.len() + 1).any(|runner| runner == thread)
    }

    fn finish(&mut self, class: Class) {
        self.returned.push(class);
        let mut registry = REGISTRY.lock();
        while let Some(index) = self.returned.iter().position(|class| class.superclass().is_none_or(is_initialized)) {
            let done = self.returned.swap_remove(index);
            self.started.retain(|(started, _)| *started != done);
            registry.change_flags(done.object(), Flags::INITIALIZED, 0);
            registry.change_flags(done.metaclass().object(), Flags::INITIALIZED, 0);
            registry.derive_flags(done.metaclass());
        }
        if !self.waiting.is_empty() {
            CHANGED.notify_all();
        }
    }
}

/// An `+initialize` that throws counts as done.
struct Finish(Class);

impl Drop for Finish {
    fn drop(&mut self) {
        PROGRESS.lock().finish(self.0);
    }
}

impl Class {
    /// Returns once this class may get messages from this thread.
    #[inline]
    pub(crate) fn initialize(self) {
        if !is_initialized(self) {
            self.initialize_ancestry();
        }
    }

    #[cold]
    fn initialize_ancestry(self) {
        let pending: Vec<_> = self.ancestry().take_while(|&class| !is_initialized(class)).collect();
        pending.into_iter().rev().for_each(Self::initialize_alone);
    }

    fn initialize_alone(self) {
        let (thread, mut progress) = (Thread::current().id(), PROGRESS.lock());
        while progress.started.iter().any(|(started, _)| *started == self) {
            if progress.leads_to(self, thread) {
                return;
            }
            progress.waiting.push((thread, self));
            progress = progress.wait(&CHANGED);
            progress.waiting.retain(|(waiter, _)| *waiter != thread);
        }
        if is_initialized(self) {
            return;
        }
        progress.started.push((self, thread));
        drop(progress);
        let _finish = Finish(self);
        if self.metaclass().find_method(crate::sel!("initialize")).is_some() {
            // SAFETY: the method's signature.
            unsafe { send::<_, ()>(self, crate::sel!("initialize"), ()) };
        }
    }
}

/// In the child of a fork, what other threads had begun will never return, so it counts as done.
pub(crate) fn forget_other_threads() {
    let (thread, mut progress) = (Thread::current().id(), PROGRESS.lock());
    progress.waiting.clear();
    let is_abandoned = |&&(class, runner): &&(Class, usize)| runner != thread && !progress.returned.contains(&class);
    let abandoned: Vec<_> = progress.started.iter().filter(is_abandoned).map(|&(class, _)| class).collect();
    abandoned.into_iter().for_each(|class| progress.finish(class));
}
