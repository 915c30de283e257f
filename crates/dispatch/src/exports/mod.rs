//! The functions of `<dispatch/dispatch.h>`, one file for each header.

mod block;
mod group;
mod object;
mod once;
mod queue;
mod source;
mod submit;
mod time;

use std::ffi::c_void;

use ironstep_runtime::prelude::*;

use crate::context::{Callback, Function};
use crate::report::misuse;

/// `dispatch_block_t`.
type WorkBlock = Block<(), ()>;

/// What a wait returns when it times out, as on a Mac.
const TIMED_OUT: isize = 49;

fn wait_result(in_time: bool) -> isize {
    if in_time { 0 } else { TIMED_OUT }
}

/// A copy of the block, as a closure. Whoever submits a block accepts that another thread may run it.
#[inline]
fn escaping(block: &WorkBlock) -> impl Fn() + Send + Sync + use<> {
    let block = AnyThread(block.copied());
    move || block.call(())
}

/// The block as a closure, without a copy.
#[inline]
fn borrowed(block: &WorkBlock) -> impl Fn() + Send + Sync {
    let block = AnyThread(block);
    move || block.call(())
}

/// A C caller's `dispatch_function_t`.
fn function(pointer: *const c_void) -> Option<Function> {
    // SAFETY: a nullable function pointer has the representation of a pointer, and calling it is unsafe anyway.
    unsafe { std::mem::transmute::<*const c_void, Option<Function>>(pointer) }
}

/// The pair of arguments of an `_f` function, as a closure.
fn bound(context: *mut c_void, work: *const c_void) -> impl Fn() + Send + Sync + use<> {
    let work = function(work).unwrap_or_else(|| misuse(format_args!("a dispatch function was given NULL to call")));
    // SAFETY: the C caller vouches for its function and context.
    let callback = unsafe { Callback::new(work, context) };
    move || callback.call()
}
