//! Exceptions: values inside Rust, and C++ exceptions on their way through other languages.

pub(crate) mod cxx;
mod finally;
mod report;
pub mod stack;
mod watchers;

use std::borrow::Cow;
use std::ffi::c_void;
use std::fmt;

pub use finally::Finally;
pub use report::{
    ADVISE, BEFORE_ABORT, UNCAUGHT_HANDLER, fatal, flush_output, report_uncaught, terminate_if_thrown, warn,
};

use crate::arch::unwind::{call_catching, objc_exception_throw};
use crate::object::Object;
use crate::sync::Hook;
use crate::typed::{Id, ObjectType};

/// Makes an `NSException` from a name and a reason.
pub static MAKE: Hook<fn(&str, &str) -> Id<Object>> = Hook::new();
/// Told of each object just before it is thrown, so that an `NSException` can record the stack.
pub static WILL_THROW: Hook<fn(&Object)> = Hook::new();
/// Says what a thrown object is.
pub static DESCRIBE: Hook<fn(&Object) -> Description> = Hook::new();

/// What reports say of a thrown object.
#[derive(Clone, Default, Debug)]
pub struct Description {
    /// Absent if the object is not an `NSException`.
    pub name: Option<String>,
    /// An `NSException`'s reason, or another object's description.
    pub reason: String,
    /// The return addresses at the first throw, if they were recorded.
    pub stack: Vec<usize>,
}

enum Thrown {
    Object(Id<Object>),
    Described { name: Cow<'static, str>, reason: String },
}

/// An Objective-C exception that was caught, or is about to be thrown.
pub struct Exception(Box<Thrown>);

/// A result whose error is thrown when it leaves a method.
pub type Result<T, E = Exception> = std::result::Result<T, E>;

impl Exception {
    /// An `NSException` with this name and reason.
    #[cold]
    pub fn new(name: impl Into<Cow<'static, str>>, reason: impl Into<String>) -> Self {
        Self(Box::new(Thrown::Described { name: name.into(), reason: reason.into() }))
    }

    /// An `NSInvalidArgumentException`.
    pub fn invalid_argument(reason: impl Into<String>) -> Self {
        Self::new("NSInvalidArgumentException", reason)
    }

    /// An `NSRangeException`.
    pub fn range(reason: impl Into<String>) -> Self {
        Self::new("NSRangeException", reason)
    }

    /// An `NSInternalInconsistencyException`.
    pub fn inconsistency(reason: impl Into<String>) -> Self {
        Self::new("NSInternalInconsistencyException", reason)
    }

    /// An `NSGenericException`.
    pub fn generic(reason: impl Into<String>) -> Self {
        Self::new("NSGenericException", reason)
    }

    /// Any object, as `@throw` takes.
    pub fn from_object<T: ObjectType>(object: Id<T>) -> Self {
        Self(Box::new(Thrown::Object(object.into_object())))
    }

    /// The object that is thrown.
    pub fn into_object(self) -> Id<Object> {
        match *self.0 {
            Thrown::Object(object) => object,
            Thrown::Described { name, reason } => match MAKE.get() {
                Some(make) => make(&name, &reason),
                None => fatal(format_args!("{name}: {reason}")),
            },
        }
    }

    /// The name, reason and stack.
    pub fn describe(&self) -> Description {
        match &*self.0 {
            Thrown::Object(object) => describe(object),
            Thrown::Described { name, reason } => {
                Description { name: Some(name.to_string()), reason: reason.clone(), stack: Vec::new() }
            }
        }
    }

    /// Throws it. Rust's frames unwind as they do for a panic, up to the nearest [`catch`] or `@catch`.
    #[cold]
    pub fn throw(self) -> ! {
        // SAFETY: the pool keeps the object alive, as it does one that Objective-C throws.
        unsafe { objc_exception_throw(self.into_object().autorelease().as_ptr()) }
    }
}

fn describe(object: &Object) -> Description {
    let described = DESCRIBE.get().and_then(|describe| catch(|| describe(object)).ok());
    described.unwrap_or_else(|| Description { reason: format!("{object:?}"), ..Description::default() })
}

impl fmt::Display for Exception {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let Description { name, reason, .. } = self.describe();
        write!(formatter, "{}: {reason}", name.as_deref().unwrap_or("thrown object"))
    }
}

impl fmt::Debug for Exception {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

impl std::error::Error for Exception {}

/// Runs `body`, and catches any object that it throws. Panics and C++ exceptions pass through.
#[inline]
pub fn catch<R, F: FnOnce() -> R>(body: F) -> Result<R> {
    unsafe extern "C-unwind" fn run<R, F: FnOnce() -> R>(state: *mut c_void) {
        // SAFETY: `catch` passes this pair.
        let (body, result) = unsafe { &mut *state.cast::<(Option<F>, Option<R>)>() };
        *result = body.take().map(|body| body());
    }
    let mut state = (Some(body), None);
    // SAFETY: the function and its state match, and there is no result only if something was caught.
    unsafe {
        let thrown = call_catching((&raw mut state).cast(), run::<R, F>);
        state.1.ok_or_else(|| finish_catch(thrown))
    }
}

#[cold]
unsafe fn finish_catch(thrown: *mut c_void) -> Exception {
    // SAFETY: the caller has just caught it.
    unsafe {
        let object = cxx::objc_begin_catch(thrown).as_ref().map(Object::retain);
        cxx::objc_end_catch();
        object.map_or_else(|| Exception::generic("nil was thrown"), Exception::from_object)
    }
}
