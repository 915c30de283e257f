//! The objects that a thread is in the middle of describing or comparing, to find cycles and bound the stack.

use ironstep_runtime::exception::Finally;
use std::cell::Cell;
use std::thread::LocalKey;

/// A list that lives in the stack frames of its members, so it sees through callers' own methods too.
pub struct Ancestry(Cell<*const Ancestor>);

struct Ancestor {
    identity: [usize; 2],
    depth: usize,
    parent: *const Ancestor,
}

pub enum Refusal {
    Cycle,
    TooDeep,
}

impl Ancestry {
    pub const fn new() -> Self {
        Self(Cell::new(std::ptr::null()))
    }

    /// Runs `work` with one more ancestor, which adds `weight` to the depth.
    pub fn descend<R>(
        list: &'static LocalKey<Ancestry>,
        identity: [usize; 2],
        (weight, limit): (usize, usize),
        work: impl FnOnce() -> R,
    ) -> Result<R, Refusal> {
        let parent = list.with(|list| list.0.get());
        // SAFETY: each ancestor is in a frame that is still running on this thread, and `_restore` unlinks it.
        let follow = |ancestor: *const Ancestor| unsafe { ancestor.as_ref() };
        let depth = follow(parent).map_or(0, |parent| parent.depth) + weight;
        if std::iter::successors(follow(parent), |child| follow(child.parent)).any(|older| older.identity == identity) {
            return Err(Refusal::Cycle);
        }
        if depth > limit {
            return Err(Refusal::TooDeep);
        }
        let ancestor = Ancestor { identity, depth, parent };
        let _restore = Finally(|| list.with(|list| list.0.set(parent)));
        list.with(|list| list.0.set(&raw const ancestor));
        Ok(work())
    }
}
