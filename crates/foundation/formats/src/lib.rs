//! JSON, property lists and keyed archives.

pub mod archive;
mod coding;
pub mod json;
mod limits;
pub mod plist;
mod real;
mod source;
mod stream;

use ironstep_core::values::NSError;
use ironstep_runtime::prelude::*;

pub use self::source::Malformed;

/// An `NSError **` parameter.
pub type ErrorOut = Out<Option<Id<NSError>>>;

/// What an operation that reports through an `NSError **` comes to.
pub type Outcome<T> = std::result::Result<T, Id<NSError>>;

/// Passes a failure to the caller's `NSError **`.
pub fn report<T>(outcome: Outcome<T>, error: ErrorOut) -> Option<T> {
    outcome.map_err(|failure| error.set(Some(failure))).ok()
}
