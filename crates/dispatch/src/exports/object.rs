//! The functions that take any dispatch object.

use std::ffi::c_void;

use ironstep_runtime::prelude::*;

use super::function;
use crate::context::Context;
use crate::report::misuse;
use crate::{Group, Queue, Semaphore, Source};

fn is_permanent(object: &Object) -> bool {
    object.downcast::<Queue>().is_some_and(Queue::is_permanent)
}

#[export("dispatch_retain")]
fn retain(object: &Object) {
    if !is_permanent(object) {
        std::mem::forget(object.retain());
    }
}

#[export("dispatch_release")]
fn release(object: &Object) {
    if !is_permanent(object) {
        // SAFETY: the caller gives up a reference that it owns.
        unsafe { send::<_, ()>(object, sel!("release"), ()) };
    }
}

fn context(object: &Object) -> &Context {
    (object.downcast().map(Queue::context))
        .or_else(|| object.downcast().map(Source::context))
        .or_else(|| object.downcast().map(Group::context))
        .or_else(|| object.downcast().map(Semaphore::context))
        .unwrap_or_else(|| misuse(format_args!("a dispatch context was asked of an object that has none")))
}

#[export("dispatch_get_context")]
fn get_context(object: &Object) -> *mut c_void {
    context(object).get()
}

#[export("dispatch_set_context")]
fn set_context(object: &Object, pointer: *mut c_void) {
    if !is_permanent(object) {
        context(object).set(pointer);
    }
}

#[export("dispatch_set_finalizer_f")]
fn set_finalizer(object: &Object, finalizer: *const c_void) {
    // SAFETY: the C caller vouches for its function.
    unsafe { context(object).set_finalizer(function(finalizer)) };
}

/// Groups and semaphores have nothing to suspend or retarget.
fn on_queue_or_source(object: &Object, on_queue: impl FnOnce(&Queue), on_source: impl FnOnce(&Source)) {
    if let Some(queue) = object.downcast() {
        on_queue(queue);
    } else if let Some(source) = object.downcast() {
        on_source(source);
    }
}

#[export("dispatch_activate")]
fn activate(object: &Object) {
    on_queue_or_source(object, Queue::activate, Source::activate);
}

#[export("dispatch_suspend")]
fn suspend(object: &Object) {
    on_queue_or_source(object, Queue::suspend, Source::suspend);
}

#[export("dispatch_resume")]
fn resume(object: &Object) {
    on_queue_or_source(object, Queue::resume, Source::resume);
}

#[export("dispatch_set_target_queue")]
fn set_target_queue(object: &Object, target: Option<&Queue>) {
    on_queue_or_source(object, |queue| queue.set_target(target), |source| source.set_target(target));
}
