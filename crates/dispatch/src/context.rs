//! C callbacks, and the context pointer that every dispatch object has.

use ironstep_runtime::sync::lock;
use std::ffi::c_void;
use std::sync::Mutex;

use crate::{Qos, Queue};

/// `dispatch_function_t`.
pub type Function = unsafe extern "C-unwind" fn(*mut c_void);

/// A C function with its argument.
#[derive(Clone, Copy)]
pub struct Callback {
    function: Function,
    argument: *mut c_void,
}

// SAFETY: `new` requires that it can be called on any thread.
unsafe impl Send for Callback {}
// SAFETY: as above.
unsafe impl Sync for Callback {}

impl Callback {
    /// # Safety
    /// The function must accept that argument, on any thread, whenever it is called.
    pub unsafe fn new(function: Function, argument: *mut c_void) -> Callback {
        Callback { function, argument }
    }

    #[inline]
    pub fn call(self) {
        // SAFETY: the promise made to `new`.
        unsafe { (self.function)(self.argument) }
    }
}

#[derive(Default)]
pub struct Context(Mutex<(usize, Option<Function>)>);

impl Context {
    pub fn get(&self) -> *mut c_void {
        std::ptr::with_exposed_provenance_mut(lock(&self.0).0)
    }

    pub fn set(&self, pointer: *mut c_void) {
        lock(&self.0).0 = pointer.expose_provenance();
    }

    /// # Safety
    /// The function must accept the context that the object ends with, on any thread.
    pub unsafe fn set_finalizer(&self, finalizer: Option<Function>) {
        lock(&self.0).1 = finalizer;
    }

    /// Submits the finalizer, if there is one and a context for it.
    pub fn finalize(&self, queue: Option<&Queue>) {
        let finalizer = lock(&self.0).1.take();
        if let Some(finalizer) = finalizer.filter(|_| !self.get().is_null()) {
            // SAFETY: the promise made to `set_finalizer`.
            let callback = unsafe { Callback::new(finalizer, self.get()) };
            queue.unwrap_or_else(|| Queue::global(Qos::Default)).spawn(move || callback.call());
        }
    }
}

impl Drop for Context {
    fn drop(&mut self) {
        self.finalize(None);
    }
}
