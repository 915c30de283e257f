//! What can go wrong, and how an Objective-C exception becomes a value.

use std::fmt;

use ironstep_runtime::exception::{self, Exception};
use ironstep_runtime::object::pool;

/// Why an operation failed.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The receiver has no such method.
    MissingMethod,
    /// A value or a signature is not of the type that was asked for.
    WrongType,
    /// Safe code may not do this, since it could break the runtime's or Foundation's rules.
    Refused,
    /// An Objective-C exception was raised.
    Exception,
}

/// A failure. When it leaves a method it is raised as an `NSException` with its name and reason.
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct Error(Box<(ErrorKind, String, String)>);

/// A result whose error is an [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    /// An exception with this name and reason.
    pub fn exception(name: impl Into<String>, reason: impl Into<String>) -> Self {
        Self(Box::new((ErrorKind::Exception, name.into(), reason.into())))
    }

    /// A value that cannot be converted.
    pub fn wrong_type(reason: impl Into<String>) -> Self {
        Self::new(ErrorKind::WrongType, reason)
    }

    #[cold]
    pub(crate) fn new(kind: ErrorKind, reason: impl Into<String>) -> Self {
        Self(Box::new((kind, "NSInvalidArgumentException".into(), reason.into())))
    }

    pub(crate) fn refused(reason: impl Into<String>) -> Self {
        Self::new(ErrorKind::Refused, reason)
    }

    #[cold]
    pub(crate) fn caught(exception: Exception) -> Self {
        let description = exception.describe();
        Self::exception(description.name.unwrap_or_else(|| "NSGenericException".into()), description.reason)
    }

    /// The same error, saying where it happened.
    #[cold]
    pub(crate) fn within(mut self, place: impl fmt::Display) -> Self {
        self.0.2 = format!("{place}: {}", self.0.2);
        self
    }

    #[cold]
    pub(crate) fn throw(self) -> ! {
        let (_, name, reason) = *self.0;
        Exception::new(name, reason).throw()
    }

    /// The kind of failure.
    pub fn kind(&self) -> ErrorKind {
        self.0.0
    }

    /// The exception's name, such as `NSRangeException`.
    pub fn name(&self) -> &str {
        &self.0.1
    }

    /// What happened.
    pub fn reason(&self) -> &str {
        &self.0.2
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self.kind() {
            ErrorKind::Exception => write!(formatter, "{}: {}", self.name(), self.reason()),
            _ => formatter.write_str(self.reason()),
        }
    }
}

impl std::error::Error for Error {}

/// Runs `body` in an autorelease pool, and catches any Objective-C exception. A panic passes through.
pub fn catch<R>(body: impl FnOnce() -> R) -> Result<R> {
    pool::autoreleasepool(|| exception::catch(body).map_err(Error::caught))
}

/// Runs `body`, and then releases what Objective-C autoreleased in it.
pub fn autoreleasepool<R>(body: impl FnOnce() -> R) -> R {
    pool::autoreleasepool(body)
}

/// [`catch`], for a body that has errors of its own.
pub(crate) fn attempt<R>(body: impl FnOnce() -> Result<R>) -> Result<R> {
    catch(body)?
}
