//! What weak references point to. A weak variable holds its object's anchor and not the object, so a death changes
//! one word and visits no variable.
//!
//! An anchor's memory is never anything but an anchor, so a reader may lock one that has since been reused; it then
//! sees that the variable has changed, and starts again. The object's memory is freed only after `detach`, which
//! takes the lock, so the holder of the lock may touch the object's header.

use std::ptr;

use crate::sync::primitives::Ordering::Relaxed;
use crate::sync::primitives::{AtomicPtr, AtomicU32};
use crate::sync::seqlock::SeqLock;

#[derive(Default)]
#[repr(C)]
pub struct Anchor {
    pub lock: SeqLock,
    /// The weak variables that point here, and one for the object while it lives.
    users: AtomicU32,
    object: AtomicPtr<()>,
}

impl Anchor {
    /// Readies an anchor that has no user.
    #[inline(always)]
    pub fn attach(&self, object: *mut ()) {
        self.users.store(1, Relaxed);
        self.object.store(object, Relaxed);
    }

    /// The caller keeps the object alive.
    #[inline]
    pub fn add_user(&self) {
        let _guard = self.lock.lock();
        self.users.store(self.users.load(Relaxed).saturating_add(1), Relaxed);
    }

    /// Says whether that was the last user.
    #[inline]
    pub fn remove_user(&self) -> bool {
        let _guard = self.lock.lock();
        self.count_down()
    }

    /// Ends the object's use, and says whether that was the last.
    #[inline]
    pub fn detach(&self) -> bool {
        let _guard = self.lock.lock();
        self.object.store(ptr::null_mut(), Relaxed);
        self.count_down()
    }

    #[inline(always)]
    fn count_down(&self) -> bool {
        let users = self.users.load(Relaxed);
        self.users.store(users - u32::from(users != u32::MAX), Relaxed);
        users == 1
    }

    /// Calls `visit` with the object, or null if it is gone, unless the variable no longer points here.
    #[inline(always)]
    pub fn visit<R>(&self, points_here: impl FnOnce() -> bool, visit: impl FnOnce(*mut ()) -> R) -> Option<R> {
        let _guard = self.lock.lock();
        points_here().then(|| visit(self.object.load(Relaxed)))
    }
}
