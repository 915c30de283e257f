//! Keeps an object alive between finding it under a spin lock and retaining it by a message, which must wait until
//! the lock is released. Only classes that override their counting methods come here.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::{Object, lifetime};
use crate::sync::primitives::back_off;
use crate::sync::{Lock, Rank};

pub(crate) struct Outstanding {
    address: usize,
    borrowers: usize,
    /// Releases that the last borrower makes for their owners.
    deferred: usize,
}

pub(crate) static LOANS: Lock<Vec<Outstanding>> = Lock::new(Rank::Loans, Vec::new());
/// The length of the list. Whoever needs to see a loan has since taken the spin lock that it was made under.
static COUNT: AtomicUsize = AtomicUsize::new(0);

pub(super) struct Loan(*mut Object);

impl Loan {
    /// Called under the lock that keeps the object alive.
    #[cold]
    pub fn new(object: *mut Object) -> Self {
        let mut loans = LOANS.lock();
        match loans.iter_mut().find(|loan| loan.address == object.addr()) {
            Some(loan) => loan.borrowers += 1,
            None => loans.push(Outstanding { address: object.addr(), borrowers: 1, deferred: 0 }),
        }
        COUNT.store(loans.len(), Relaxed);
        Self(object)
    }
}

impl Drop for Loan {
    fn drop(&mut self) {
        let mut loans = LOANS.lock();
        let Some(index) = loans.iter().position(|loan| loan.address == self.0.addr()) else { return };
        loans[index].borrowers -= 1;
        let deferred = if loans[index].borrowers == 0 { loans.swap_remove(index).deferred } else { 0 };
        COUNT.store(loans.len(), Relaxed);
        drop(loans);
        // SAFETY: each stands for an owner's release.
        (0..deferred).for_each(|_| unsafe { lifetime::release(self.0) });
    }
}

/// A retain that is begun under a lock and finished outside it.
pub(super) struct Retaining(*mut Object, Option<Loan>);

impl Retaining {
    /// # Safety
    /// The lock must keep the object alive, unless it is nil.
    #[inline(always)]
    pub unsafe fn begin(object: *mut Object) -> Self {
        // SAFETY: the caller's promise.
        Self(object, (!unsafe { lifetime::retain_directly(object) }).then(|| Loan::new(object)))
    }

    #[inline(always)]
    pub fn finish(self) -> *mut Object {
        // SAFETY: the loan keeps it alive.
        if self.1.is_some() { unsafe { lifetime::retain(self.0) } } else { self.0 }
    }
}

/// Releases a value that was just taken out from under a lock, or leaves that to its borrower.
///
/// # Safety
/// The caller must own the object, unless it is nil.
#[inline(always)]
pub(super) unsafe fn release_replaced(object: *mut Object) {
    #[cold]
    fn defer(object: *mut Object) -> bool {
        LOANS.lock().iter_mut().find(|loan| loan.address == object.addr()).map(|loan| loan.deferred += 1).is_some()
    }
    if COUNT.load(Relaxed) == 0 || !defer(object) {
        // SAFETY: the caller's promise.
        unsafe { lifetime::release(object) }
    }
}

/// Makes a value that was just taken out from under a lock safe to release at any time.
///
/// # Safety
/// As for [`release_replaced`].
#[inline(always)]
pub(super) unsafe fn own_replaced(object: *mut Object) -> *mut Object {
    if COUNT.load(Relaxed) != 0 {
        // SAFETY: the caller's promise.
        unsafe { release_replaced(lifetime::retain(object)) };
    }
    object
}

/// Returns once no weak load is still asking the dying object whether it can be retained.
#[inline(always)]
pub(super) fn wait_for(object: &Object) {
    let mut attempts = 0;
    while COUNT.load(Relaxed) != 0 && LOANS.lock().iter().any(|loan| loan.address == object.address()) {
        back_off(attempts);
        attempts = attempts.saturating_add(1);
    }
}
