//! Atomic properties, guarded by spin locks that are picked by address.

use std::sync::atomic::{AtomicPtr, Ordering::Relaxed};

use super::loans::{self, Retaining};
use super::{Object, monitor};
use crate::sync::seqlock::{SeqGuard, SeqLock};

#[repr(align(64))]
struct Stripe(SeqLock);

// SAFETY: a zeroed lock is unlocked.
static STRIPES: [Stripe; 64] = unsafe { std::mem::zeroed() };

#[inline(always)]
fn lock<T>(variable: *const T) -> SeqGuard<'static> {
    STRIPES[(variable.addr() >> 4 ^ variable.addr() >> 10) % STRIPES.len()].0.lock()
}

/// The value, with a retain for the caller.
///
/// # Safety
/// The variable must be strong, and written only by [`store`].
#[inline]
pub unsafe fn load_retained(variable: *const *mut Object) -> *mut Object {
    let guard = lock(variable);
    // SAFETY: the lock keeps the value in the variable.
    let retaining = unsafe { Retaining::begin(variable.read()) };
    drop(guard);
    retaining.finish()
}

/// # Safety
/// The variable must be strong, and the caller gives up its ownership of the value.
#[inline]
pub unsafe fn store(variable: *mut *mut Object, value: *mut Object) {
    // SAFETY: the caller's promise.
    unsafe {
        let word = AtomicPtr::from_ptr(variable);
        if value.is_null() && word.load(Relaxed).is_null() {
            return;
        }
        let guard = lock(variable);
        let old = word.load(Relaxed);
        word.store(value, Relaxed);
        drop(guard);
        loans::release_replaced(old);
    }
}

/// Leaves nil in the variable, and gives the caller the value.
///
/// # Safety
/// As for [`load_retained`].
#[inline]
pub unsafe fn take(variable: *mut *mut Object) -> *mut Object {
    let guard = lock(variable);
    // SAFETY: the caller's promise.
    unsafe {
        let word = AtomicPtr::from_ptr(variable);
        let value = word.load(Relaxed);
        word.store(std::ptr::null_mut(), Relaxed);
        drop(guard);
        loans::own_replaced(value)
    }
}

/// Copies a struct to or from a property, without saying which. Copying out under one lock and in under the other
/// serves both, and never holds two.
///
/// # Safety
/// Both must have that size.
pub unsafe fn copy_struct(destination: *mut u8, source: *const u8, size: usize) {
    let guard = lock(source);
    // SAFETY: the caller's promise.
    let copy = smallvec::SmallVec::<[u8; 128]>::from_slice(unsafe { std::slice::from_raw_parts(source, size) });
    drop(guard);
    let _guard = lock(destination);
    // SAFETY: as above.
    unsafe { destination.copy_from_nonoverlapping(copy.as_ptr(), size) };
}

/// Runs a C++ copy constructor or assignment of an atomic property. That is user code, so the lock is one that
/// users' own code can be under: a monitor.
pub fn with_cxx_lock(copy: impl FnOnce()) {
    struct Leave(usize);
    impl Drop for Leave {
        fn drop(&mut self) {
            monitor::exit(self.0);
        }
    }
    let owner = <crate::protocol::Protocol as crate::typed::ClassType>::class().metaclass().as_object();
    monitor::enter(owner);
    let _leave = Leave(owner.address());
    copy();
}
