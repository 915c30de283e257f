//! Groups and semaphores.

use std::ffi::c_void;

use ironstep_runtime::prelude::*;

use super::block::is_barrier;
use super::time::deadline;
use super::{WorkBlock, bound, escaping, wait_result};
use crate::{Group, Queue, Semaphore};

#[export("dispatch_group_create", retained)]
fn create() -> Id<Group> {
    Group::new().into_id()
}

#[export("dispatch_group_enter")]
fn enter(group: &Group) {
    group.enter();
}

#[export("dispatch_group_leave")]
fn leave(group: &Group) {
    group.leave();
}

#[export("dispatch_group_wait")]
fn wait(group: &Group, timeout: u64) -> isize {
    wait_result(group.wait(deadline(timeout)))
}

#[export("dispatch_group_async")]
fn spawn(group: &Group, queue: &Queue, block: &WorkBlock) {
    let work = escaping(block);
    if !is_barrier(block) {
        return group.spawn(queue, work);
    }
    let member = group.member();
    queue.spawn_barrier(move || {
        let _member = member;
        work();
    });
}

#[export("dispatch_group_async_f")]
fn spawn_f(group: &Group, queue: &Queue, context: *mut c_void, work: *const c_void) {
    group.spawn(queue, bound(context, work));
}

#[export("dispatch_group_notify")]
fn notify(group: &Group, queue: &Queue, block: &WorkBlock) {
    group.notify(queue, escaping(block));
}

#[export("dispatch_group_notify_f")]
fn notify_f(group: &Group, queue: &Queue, context: *mut c_void, work: *const c_void) {
    group.notify(queue, bound(context, work));
}

#[export("dispatch_semaphore_create", retained)]
fn create_semaphore(permits: isize) -> Option<Id<Semaphore>> {
    usize::try_from(permits).ok().map(|permits| Semaphore::new(permits).into_id())
}

#[export("dispatch_semaphore_wait")]
fn wait_for_semaphore(semaphore: &Semaphore, timeout: u64) -> isize {
    wait_result(semaphore.wait(deadline(timeout)))
}

#[export("dispatch_semaphore_signal")]
fn signal_semaphore(semaphore: &Semaphore) -> isize {
    isize::from(semaphore.signal())
}
