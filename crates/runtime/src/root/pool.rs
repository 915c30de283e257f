//! `NSAutoreleasePool`. It is the first entry of its own pool, so draining an outer pool ends it too.

use std::cell::Cell;

use crate::object::{memory, pool};
use crate::prelude::*;

#[class(extends = NSObject, export)]
struct NSAutoreleasePool {
    /// Zero once it is being drained.
    token: Cell<usize>,
}

#[methods]
impl NSAutoreleasePool {
    #[method("init")]
    fn init(&self) -> *mut Object {
        self.data().token.set(pool::push());
        // SAFETY: `release` below takes the entry for what it is.
        unsafe { pool::add(self.as_object().into()) };
        self.as_ptr()
    }

    #[method("release", "drain")]
    fn drain(&self) {
        let token = self.data().token.take();
        if token != 0 {
            // SAFETY: the program asks for it, and a drained pool is not used again.
            unsafe {
                pool::pop(token);
                memory::dispose(self);
            }
        }
    }

    #[method("retain", "autorelease")]
    fn refuse(&self, cmd: Cmd) -> Result<*mut Object> {
        Err(Exception::invalid_argument(format!("*** -[NSAutoreleasePool {0}]: Cannot {0} an autorelease pool", cmd.0)))
    }

    #[method("addObject:")]
    fn add_object(&self, object: Option<&Object>) {
        Self::add_to_innermost_body(Self::class(), object);
    }

    #[method("addObject:")]
    fn add_to_innermost(_class: Class, object: Option<&Object>) {
        // SAFETY: the sender gives up its ownership.
        object.into_iter().for_each(|object| unsafe { pool::add(object.into()) });
    }
}
