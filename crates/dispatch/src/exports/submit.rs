//! Submitting blocks and functions to queues.

use std::ffi::c_void;

use ironstep_runtime::prelude::*;

use super::block::is_barrier;
use super::time::deadline;
use super::{WorkBlock, borrowed, bound, escaping};
use crate::Queue;
use crate::report::misuse;

#[export("dispatch_async")]
fn spawn(queue: &Queue, block: &WorkBlock) {
    if is_barrier(block) { queue.spawn_barrier(escaping(block)) } else { queue.spawn(escaping(block)) }
}

#[export("dispatch_async_f")]
fn spawn_f(queue: &Queue, context: *mut c_void, work: *const c_void) {
    queue.spawn(bound(context, work));
}

#[export("dispatch_barrier_async")]
fn spawn_barrier(queue: &Queue, block: &WorkBlock) {
    queue.spawn_barrier(escaping(block));
}

#[export("dispatch_barrier_async_f")]
fn spawn_barrier_f(queue: &Queue, context: *mut c_void, work: *const c_void) {
    queue.spawn_barrier(bound(context, work));
}

#[export("dispatch_sync")]
fn sync(queue: &Queue, block: &WorkBlock) {
    if is_barrier(block) { sync_barrier(queue, block) } else { queue.sync(borrowed(block)) }
}

#[export("dispatch_sync_f")]
fn sync_f(queue: &Queue, context: *mut c_void, work: *const c_void) {
    queue.sync(bound(context, work));
}

#[export("dispatch_barrier_sync")]
fn sync_barrier(queue: &Queue, block: &WorkBlock) {
    queue.sync_barrier(borrowed(block));
}

#[export("dispatch_barrier_sync_f")]
fn sync_barrier_f(queue: &Queue, context: *mut c_void, work: *const c_void) {
    queue.sync_barrier(bound(context, work));
}

/// The `and_wait` forms differ from `sync` in giving the work an autorelease pool, as `async` does.
fn run_and_wait(queue: &Queue, barrier: bool, work: impl FnOnce() + Send) {
    let work = || autoreleasepool(work);
    if barrier { queue.sync_barrier(work) } else { queue.sync(work) }
}

#[export("dispatch_async_and_wait")]
fn and_wait(queue: &Queue, block: &WorkBlock) {
    run_and_wait(queue, is_barrier(block), borrowed(block));
}

#[export("dispatch_async_and_wait_f")]
fn and_wait_f(queue: &Queue, context: *mut c_void, work: *const c_void) {
    run_and_wait(queue, false, bound(context, work));
}

#[export("dispatch_barrier_async_and_wait")]
fn barrier_and_wait(queue: &Queue, block: &WorkBlock) {
    run_and_wait(queue, true, borrowed(block));
}

#[export("dispatch_barrier_async_and_wait_f")]
fn barrier_and_wait_f(queue: &Queue, context: *mut c_void, work: *const c_void) {
    run_and_wait(queue, true, bound(context, work));
}

#[export("dispatch_after")]
fn after(when: u64, queue: &Queue, block: &WorkBlock) {
    queue.at(deadline(when), escaping(block));
}

#[export("dispatch_after_f")]
fn after_f(when: u64, queue: &Queue, context: *mut c_void, work: *const c_void) {
    queue.at(deadline(when), bound(context, work));
}

fn or_automatic(queue: Option<&Queue>) -> &Queue {
    queue.unwrap_or_else(|| Queue::global(Queue::current().qos()))
}

#[export("dispatch_apply")]
fn apply(count: usize, queue: Option<&Queue>, block: &Block<(usize,), ()>) {
    let block = AnyThread(block);
    or_automatic(queue).apply(count, move |index| block.call((index,)));
}

#[export("dispatch_apply_f")]
fn apply_f(count: usize, queue: Option<&Queue>, context: *mut c_void, work: *const c_void) {
    type Body = unsafe extern "C-unwind" fn(*mut c_void, usize);
    // SAFETY: the header declares the parameter with this type.
    let work = unsafe { std::mem::transmute::<*const c_void, Option<Body>>(work) };
    let work = work.unwrap_or_else(|| misuse(format_args!("dispatch_apply_f was given NULL to call")));
    let context = context.expose_provenance();
    // SAFETY: the C caller vouches for its function and context.
    or_automatic(queue).apply(count, |index| unsafe { work(std::ptr::with_exposed_provenance_mut(context), index) });
}
