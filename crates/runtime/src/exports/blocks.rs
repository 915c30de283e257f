//! `<Block.h>`, and implementations made from blocks.

use std::ffi::{c_int, c_void};

use crate::block::{self, imp, shared_variable};
use crate::object::lifetime;
use crate::prelude::*;

const OBJECT: c_int = 3;
const BLOCK: c_int = 7;
const SHARED_VARIABLE: c_int = 8;
const WEAK: c_int = 16;

#[export("_Block_copy")]
fn copy(block: *mut Object) -> *mut Object {
    // SAFETY: the caller passes a block.
    unsafe { block::copy(block) }
}

#[export("_Block_release")]
fn release(block: *mut Object) {
    // SAFETY: the caller owns it.
    unsafe { lifetime::release(block) }
}

/// Any other kind comes from the helper of a `__block` variable, which without ARC does not own its object.
#[export("_Block_object_assign")]
fn capture(destination: *mut *mut c_void, captured: *mut c_void, kind: c_int) {
    // SAFETY: the compiler says what was captured.
    unsafe {
        destination.write(match kind & !WEAK {
            OBJECT => lifetime::retain(captured.cast()).cast(),
            BLOCK => block::copy(captured.cast()).cast(),
            SHARED_VARIABLE => shared_variable::share(captured.cast()).cast(),
            _ => captured,
        });
    }
}

#[export("_Block_object_dispose")]
fn release_capture(captured: *mut c_void, kind: c_int) {
    // SAFETY: as above.
    unsafe {
        match kind & !WEAK {
            OBJECT | BLOCK => lifetime::release(captured.cast()),
            SHARED_VARIABLE => shared_variable::release(captured.cast()),
            _ => {}
        }
    }
}

#[export("imp_implementationWithBlock")]
fn implementation_with_block(block: &Object) -> Result<Imp> {
    if block::inspect(block).is_none() {
        return Err(Exception::invalid_argument(format!("imp_implementationWithBlock(): {block:?} is not a block")));
    }
    // SAFETY: just checked.
    Ok(unsafe { imp::with_block(block) })
}

#[export("imp_getBlock")]
fn block_of(imp: Option<Imp>) -> *mut Object {
    imp.and_then(imp::block_of).unwrap_or_default()
}

#[export("imp_removeBlock")]
fn remove_block(imp: Option<Imp>) -> bool {
    // SAFETY: the caller is done with it.
    imp.and_then(|imp| unsafe { imp::remove(imp) }).is_some()
}
