//! `__block` variables, which move to the heap when a block that captures them does.

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::{AcqRel, Acquire, Relaxed, Release};

use crate::abi::{BlockLiteral, Helpers, SharedVariable};
use crate::exception::fatal;

/// A copy on the heap keeps its count in its unused isa.
pub(super) unsafe fn count<'a>(variable: *mut SharedVariable) -> &'a AtomicUsize {
    // SAFETY: the caller passes a copy on the heap.
    unsafe { &*variable.cast() }
}

pub(super) unsafe fn helpers<'a>(variable: *mut SharedVariable) -> Option<&'a Helpers> {
    // SAFETY: the flag says that they follow.
    unsafe { ((*variable).flags.load(Relaxed) & BlockLiteral::HAS_HELPERS != 0).then(|| &*variable.add(1).cast()) }
}

/// The variable on the heap, with one more owner.
///
/// # Safety
/// It must be a `__block` variable.
pub unsafe fn share(variable: *mut SharedVariable) -> *mut SharedVariable {
    // SAFETY: the caller's promise. The variable gives its own size.
    unsafe {
        let current = (*variable).forwarding.load(Acquire);
        if (*current).flags.load(Relaxed) & BlockLiteral::ON_HEAP != 0 {
            count(current).fetch_add(1, Relaxed);
            return current;
        }
        let size = (*variable).size as usize;
        let copy = libc::malloc(size).cast::<SharedVariable>();
        if copy.is_null() {
            fatal(format_args!("out of memory for a __block variable of {size} bytes"));
        }
        copy.cast::<u8>().copy_from_nonoverlapping(variable.cast(), size);
        // One owner is the block, and one the scope that declared the variable.
        count(copy).store(2, Relaxed);
        (*copy).flags.store((*variable).flags.load(Relaxed) | BlockLiteral::ON_HEAP, Relaxed);
        (*copy).forwarding.store(copy, Relaxed);
        (*variable).forwarding.store(copy, Release);
        if let Some(helpers) = helpers(variable) {
            (helpers.copy)(copy.cast(), variable.cast());
        }
        copy
    }
}

/// # Safety
/// The caller must be an owner of the `__block` variable.
pub unsafe fn release(variable: *mut SharedVariable) {
    // SAFETY: the caller's promise.
    unsafe {
        let current = (*variable).forwarding.load(Acquire);
        if (*current).flags.load(Relaxed) & BlockLiteral::ON_HEAP != 0 && count(current).fetch_sub(1, AcqRel) == 1 {
            helpers(current).into_iter().for_each(|helpers| (helpers.dispose)(current.cast()));
            libc::free(current.cast());
        }
    }
}
