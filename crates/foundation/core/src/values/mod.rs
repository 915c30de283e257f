//! Numbers, boxes, bytes, dates, URLs, errors and exceptions.

mod data;
mod date;
mod decimal;
mod error;
mod exception;
mod geometry;
mod null;
mod number;
mod range;
mod transformer;
mod url;
mod uuid;
mod value;

use ironstep_runtime::prelude::*;

pub use self::uuid::NSUUID;
pub use data::{NSData, NSMutableData};
pub use date::{NSDate, NSDateInterval, UNIX_TO_REFERENCE, civil};
pub use decimal::{Exact, NSDecimal, NSDecimalNumber, Rounding};
pub use error::*;
pub use exception::*;
pub use geometry::{NSEdgeInsets, NSPoint, NSRect, NSSize, point_from_string, rect_from_string, size_from_string};
pub use null::NSNull;
pub use number::{General, NSNumber, Number};
pub use range::{NOT_FOUND, NSRange};
pub use transformer::NSValueTransformer;
pub use url::{NSURL, NSURLComponents, NSURLQueryItem};
pub use value::NSValue;

/// What a primitive method raises when a subclass has not defined it.
pub fn abstract_method(receiver: &Object, selector: &str) -> Exception {
    Exception::invalid_argument(format!(
        "*** -{selector} only defined for abstract class.  Define -[{} {selector}]!",
        receiver.isa().name()
    ))
}

/// Whether two objects are equal, or both missing.
pub fn same<T: ObjectType>(a: Option<Id<T>>, b: Option<Id<T>>) -> bool {
    match (a, b) {
        (Some(a), Some(b)) => a.as_object().is_equal(Some(b.as_object())),
        (a, b) => a.is_none() && b.is_none(),
    }
}

/// A result for `-hash` that is the same in every run.
pub fn hash_of(value: impl std::hash::Hash) -> usize {
    std::hash::BuildHasher::hash_one(&foldhash::fast::FixedState::default(), value) as usize
}
