//! CFArray, CFDictionary and CFSet.
//!
//! With the standard callbacks these are the ordinary Foundation collections. With any others they are the subclasses
//! in `classes`, whose primitives pass items through untouched.

mod array;
mod callbacks;
mod classes;
mod dictionary;
mod set;

use super::pointers::Raw;
use ironstep_runtime::prelude::*;

/// A CFIndex as a count or an index. A negative one becomes too large to be valid.
fn unsigned(index: isize) -> usize {
    index.cast_unsigned()
}

/// # Safety
/// `items` must be null or hold `count` items for `'a`.
unsafe fn items<'a>(function: &str, items: *const Raw, count: isize) -> &'a [Raw] {
    if count < 0 || (count > 0 && items.is_null()) {
        Exception::invalid_argument(format!("*** {function}(): cannot read {count} values at {items:p}")).throw();
    }
    // SAFETY: the caller's promise.
    if count == 0 { &[] } else { unsafe { std::slice::from_raw_parts(items, unsigned(count)) } }
}

/// # Safety
/// `buffer` must be null or have room for all the items.
unsafe fn write_items(buffer: *mut Raw, items: impl IntoIterator<Item = Raw>) {
    // SAFETY: the caller's promise.
    unsafe { super::cluster::write_objects(buffer.cast(), items.into_iter().map(Raw::cast)) }
}

/// Sends a getter with one argument, and neither retains nor messages the result.
fn get(collection: &Object, getter: Sel, argument: usize) -> Raw {
    // SAFETY: each getter that this is used for takes one word and returns a pointer.
    unsafe { send::<_, Raw>(collection, getter, (argument,)) }
}
