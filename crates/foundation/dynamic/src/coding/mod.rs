//! Key-value coding.

mod accessor;
mod boxing;
mod collections;
pub(crate) mod names;
mod object;
mod operators;
pub(crate) mod path;
mod proxies;

pub use accessor::{Getter, getter_for, has_setter};
pub use object::{KeyValueCoding, NSUndefinedKeyException};
pub(crate) use object::{as_key, is_null, or_null};
pub use path::MAX_KEYS;

use ironstep_runtime::prelude::*;

/// Any object as a receiver of `NSObject`'s messages, which a proxy forwards.
#[inline]
pub fn receiver(object: &Object) -> &NSObject {
    ironstep_runtime::typed::boundary::view(object)
}
