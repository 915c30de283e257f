//! Running a caller's own closure inside a queue.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use ironstep_runtime::exception::Finally;
use ironstep_runtime::prelude::*;

use super::frames::{self, Frames};
use super::gate::{Access, Entry};
use super::{Queue, Role};
use crate::engine::futex::Bell;
use crate::engine::thread;
use crate::report::misuse;

impl Queue {
    /// `dispatch_sync`. The closure runs on the calling thread, unless the queue is or targets the main queue.
    #[inline]
    pub fn sync<R: Send>(&self, work: impl FnOnce() -> R + Send) -> R {
        self.sync_with(self.data().usual_access(), work)
    }

    /// `dispatch_barrier_sync`.
    pub fn sync_barrier<R: Send>(&self, work: impl FnOnce() -> R + Send) -> R {
        self.sync_with(if self.data().role == Role::Global { Access::Shared } else { Access::Exclusive }, work)
    }

    /// Whether the calling code is a job of this queue, or of one that targets it.
    pub fn is_current(&self) -> bool {
        self.is_held_by_main_thread() || frames::access_to(self).is_some()
    }

    /// Whether the calling code is alone in this queue.
    pub fn is_current_exclusively(&self) -> bool {
        self.is_held_by_main_thread() || frames::access_to(self) == Some(Access::Exclusive)
    }

    fn is_held_by_main_thread(&self) -> bool {
        self.data().role == Role::Main && thread::is_main()
    }

    #[inline]
    fn sync_with<R: Send>(&self, access: Access, work: impl FnOnce() -> R + Send) -> R {
        let data = self.data();
        if data.stands_alone.load(Relaxed) && data.gate.try_enter(access) {
            let _leave = Finally(|| self.leave(access));
            return frames::within(self, access, work);
        }
        let (mut work, mut result) = (Some(work), None);
        self.pass_through(access, &mut || result = work.take().map(|work| frames::within(self, access, work)));
        result.unwrap_or_else(|| misuse(format_args!("a block given to dispatch_sync raised on the main thread")))
    }

    /// Enters this queue and then each of its targets, in the order in which a drain holds them.
    #[inline(never)]
    fn pass_through(&self, access: Access, work: &mut dyn FnMut()) {
        let data = self.data();
        match data.role {
            Role::Global => work(),
            Role::Main => {
                self.refuse_deadlock(access);
                self.run_on_main_thread(work);
            }
            Role::Custom => {
                if !data.gate.try_enter(access) {
                    self.refuse_deadlock(access);
                    if frames::access_to(self).is_some() {
                        // A reader inside a reader: waiting for the barrier that waits for us would never end.
                        return work();
                    }
                    self.wait_in_line(access);
                }
                let _leave = Finally(|| self.leave(access));
                match data.target.get() {
                    Some(target) => target.pass_through(target.data().usual_access(), work),
                    None => work(),
                }
            }
        }
    }

    fn refuse_deadlock(&self, access: Access) {
        if self.is_current_exclusively() || (access == Access::Exclusive && self.is_current()) {
            misuse(format_args!("deadlock: dispatch_sync onto {self}, which the current thread is already running"));
        }
        if let Some(target) = self.find_in_chain(|queue| queue.is_current_exclusively().then(|| queue.to_string())) {
            misuse(format_args!(
                "deadlock: dispatch_sync onto {self}, which targets {target}, which the current thread is already running"
            ));
        }
    }

    fn wait_in_line(&self, access: Access) {
        let bell = Arc::new(Bell::new());
        if let Some(grants) = self.data().gate.join(Entry::Waiter(access, bell.clone())) {
            self.carry_out(grants);
        }
        bell.wait_eagerly();
    }

    fn run_on_main_thread(&self, work: &mut dyn FnMut()) {
        let done = Arc::new(Bell::new());
        let ring = Finally({
            let done = done.clone();
            move || done.ring()
        });
        // SAFETY: this only forgets a lifetime, and we wait below until the job has finished with the closure.
        let work = unsafe { std::mem::transmute::<&mut dyn FnMut(), &'static mut dyn FnMut()>(work) };
        // What the caller gave is `Send`. Its frames go along, so that a deadlock through them is still seen.
        let borrowed = AnyThread((work, Frames::current()));
        self.spawn(move || {
            let _ring = ring;
            let borrowed = borrowed;
            let (work, frames) = borrowed.0;
            // SAFETY: the frames' thread sleeps until `_ring` is dropped.
            unsafe { frames.adopt(work) };
        });
        done.wait_eagerly();
    }
}
