//! `objc_addExceptionHandler`: a function to call if an exception is caught in the caller's frame or further out.

use std::cell::RefCell;
use std::ffi::c_void;

use crate::object::Object;
use crate::prelude::export;
use crate::thread::PerThread;

type Handler = unsafe extern "C-unwind" fn(*mut Object, *mut c_void);

struct Watcher {
    token: usize,
    /// An address on the stack just below the frame that added it.
    depth: usize,
    handler: Handler,
    context: *mut c_void,
}

#[derive(Default)]
struct Watchers {
    last_token: usize,
    list: Vec<Watcher>,
}

static WATCHERS: PerThread<RefCell<Watchers>> = PerThread::new();

crate::arch::with_stack_pointer!(objc_addExceptionHandler => add);

extern "C" fn add(handler: Option<Handler>, context: *mut c_void, depth: usize) -> usize {
    let Some(handler) = handler else { return 0 };
    WATCHERS.with(|watchers| {
        let watchers = &mut *watchers.borrow_mut();
        watchers.last_token += 1;
        watchers.list.push(Watcher { token: watchers.last_token, depth, handler, context });
        watchers.last_token
    })
}

#[export("objc_removeExceptionHandler")]
fn remove(token: usize) {
    WATCHERS.with(|watchers| watchers.borrow_mut().list.retain(|watcher| watcher.token != token));
}

/// Calls and removes, newest first, those added by the frame with this stack pointer or by frames inside it.
pub(super) fn notify(stack_pointer: usize) {
    let next = || WATCHERS.with(|watchers| watchers.borrow_mut().list.pop_if(|watcher| watcher.depth < stack_pointer));
    while let Some(watcher) = next() {
        // SAFETY: it takes an exception, which Apple also leaves nil, and its context.
        unsafe { (watcher.handler)(std::ptr::null_mut(), watcher.context) };
    }
}
