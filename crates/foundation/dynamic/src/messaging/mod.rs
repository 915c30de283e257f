//! Messages as objects, and the forwarding of those that a receiver lacks.

mod forwarding;
mod invocation;
mod signature;

pub use invocation::NSInvocation;
pub use signature::{NSMethodSignature, Signatures};

use ironstep_runtime::arch::send::{objc_msgSend, objc_msgSend_stret};
use ironstep_runtime::call::Signature;
use ironstep_runtime::prelude::*;
use std::ffi::c_void;

/// A selector as a register holds it.
#[inline]
pub(crate) fn word_of(selector: Sel) -> u64 {
    selector.as_c_str().as_ptr().expose_provenance() as u64
}

/// The function that sends a message of this signature.
#[inline]
pub(crate) fn messenger(signature: &Signature) -> *const c_void {
    let function: Imp = if signature.returns_in_memory() { objc_msgSend_stret } else { objc_msgSend };
    function as *const c_void
}
