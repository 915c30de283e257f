//! The queues that the calling thread is inside, as a list that runs through its stack.

use std::cell::Cell;

use ironstep_runtime::exception::Finally;
use ironstep_runtime::prelude::*;

use super::Queue;
use super::gate::Access;

struct Frame<'a> {
    queue: &'a Queue,
    access: Access,
    outer: Frames,
}

/// The innermost frame, or null.
#[derive(Clone, Copy)]
pub struct Frames(*const Frame<'static>);

thread_local!(static INNERMOST: Cell<Frames> = const { Cell::new(Frames(std::ptr::null())) });

impl Frames {
    pub fn current() -> Frames {
        INNERMOST.get()
    }

    /// Runs `work` as if inside these frames.
    ///
    /// # Safety
    /// The frames must stay on their stack until it returns.
    #[inline]
    pub unsafe fn adopt<R>(self, work: impl FnOnce() -> R) -> R {
        let before = INNERMOST.replace(self);
        let _restore = Finally(|| INNERMOST.set(before));
        work()
    }
}

#[inline]
pub fn within<R>(queue: &Queue, access: Access, work: impl FnOnce() -> R) -> R {
    let frame = Frame { queue, access, outer: Frames::current() };
    // SAFETY: `frame` and those outside it outlive the call.
    unsafe { Frames((&raw const frame).cast()).adopt(work) }
}

/// Asks each frame, innermost first.
pub fn find<T>(mut ask: impl FnMut(&Queue, Access) -> Option<T>) -> Option<T> {
    // SAFETY: `adopt` keeps only live frames in the list.
    let frame = |frames: Frames| unsafe { frames.0.as_ref() };
    std::iter::successors(frame(Frames::current()), |inner| frame(inner.outer)).find_map(|at| ask(at.queue, at.access))
}

/// How the calling thread is inside `queue`, directly or through a queue that targets it.
pub fn access_to(queue: &Queue) -> Option<Access> {
    let held = |inner: &Queue, access| match std::ptr::eq(inner, queue) {
        true => Some(access),
        false => inner.leads_to(queue).then(|| queue.data().usual_access()),
    };
    find(|inner, access| held(inner, access).filter(|&access| access == Access::Exclusive)).or_else(|| find(held))
}
