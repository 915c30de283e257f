//! What the process says as it ends.

use std::fmt::{self, Write as _};
use std::io::Write as _;

use super::{Description, Exception, catch, stack};
use crate::object::Object;
use crate::sync::Hook;
use crate::typed::ObjectType;

/// What `objc_setUncaughtExceptionHandler` set. It runs before the report.
pub static UNCAUGHT_HANDLER: Hook<unsafe extern "C-unwind" fn(*mut Object)> = Hook::new();
/// Gives lines to add to the report of an exception: where it happened, and how to mend it.
pub static ADVISE: Hook<fn(&Object, &Description) -> String> = Hook::new();
/// Told of each report that is followed by an abort.
pub static BEFORE_ABORT: Hook<fn(&str)> = Hook::new();

/// Writes out what the program has printed, so that it comes before a report and is not lost.
pub fn flush_output() {
    // SAFETY: null stands for every stream.
    unsafe { libc::fflush(std::ptr::null_mut()) };
}

fn abort_with(report: &str) -> ! {
    flush_output();
    _ = std::io::stderr().write_all(report.as_bytes());
    if let Some(hook) = BEFORE_ABORT.replace(None) {
        hook(report);
    }
    std::process::abort()
}

/// Ends the process for a fault that nothing can recover from, with a backtrace.
#[cold]
pub fn fatal(message: fmt::Arguments) -> ! {
    abort_with(&format!("ironstep: {message}\n{}", stack::format(&stack::capture())))
}

/// Prints a warning.
#[cold]
pub fn warn(message: fmt::Arguments) {
    _ = std::io::stderr().write_all(format!("ironstep: {message}\n").as_bytes());
}

/// Calls the program's handler, reports the exception and ends the process.
#[cold]
pub fn report_uncaught(exception: Exception) -> ! {
    let object = exception.into_object();
    if let Some(handler) = UNCAUGHT_HANDLER.get() {
        // SAFETY: it takes the thrown object.
        _ = catch(|| unsafe { handler(object.as_ptr()) });
    }
    let mut description = super::describe(&object);
    if description.stack.is_empty() {
        description.stack = stack::capture();
    }
    let mut report = String::from("*** Terminating app due to uncaught exception ");
    _ = match &description.name {
        Some(name) => writeln!(report, "'{name}', reason: '{}'", description.reason),
        None => writeln!(report, "of class '{}': {}", object.isa(), description.reason),
    };
    report += &ADVISE.get().and_then(|advise| catch(|| advise(&object, &description)).ok()).unwrap_or_default();
    abort_with(&format!("{report}*** First throw call stack:\n{}", stack::format(&description.stack)))
}

/// Runs `body` where nothing further out can catch an exception, as at the top of a thread.
#[inline]
pub fn terminate_if_thrown<R>(body: impl FnOnce() -> R) -> R {
    catch(body).unwrap_or_else(|exception| report_uncaught(exception))
}
