//! What can be done with any CoreFoundation object.

use ironstep_core::text::{NSString, describe};
use ironstep_runtime::exception::fatal;
use ironstep_runtime::object::lifetime;
use ironstep_runtime::prelude::*;
use std::io::Write;

#[messages]
unsafe impl Counted for Object {
    #[method("retainCount")]
    fn reference_count(&self) -> usize;
}

/// Unlike a message, these functions do not accept nil.
pub fn given<'a>(object: Option<&'a Object>, function: &str) -> &'a Object {
    object.unwrap_or_else(|| fatal(format_args!("*** {function}() called with NULL ***")))
}

#[export("CFRetain", retained)]
fn retain(object: Option<&Object>) -> Id<Object> {
    given(object, "CFRetain").retain()
}

#[export("CFRelease")]
fn release(object: Option<&Object>) {
    // SAFETY: the caller gives up a reference that it owns.
    unsafe { lifetime::release(given(object, "CFRelease").as_ptr()) }
}

#[export("CFAutorelease")]
fn autorelease(object: Option<&Object>) -> *mut Object {
    // SAFETY: likewise.
    unsafe { lifetime::autorelease(given(object, "CFAutorelease").as_ptr()) }
}

#[export("CFGetRetainCount")]
fn retain_count(object: Option<&Object>) -> isize {
    given(object, "CFGetRetainCount").reference_count().try_into().unwrap_or(isize::MAX)
}

#[export("CFEqual")]
fn equal(first: Option<&Object>, second: Option<&Object>) -> bool {
    given(first, "CFEqual").is_equal(Some(given(second, "CFEqual")))
}

#[export("CFHash")]
fn hash(object: Option<&Object>) -> usize {
    given(object, "CFHash").hash_code()
}

#[export("CFCopyDescription", retained)]
fn description(object: Option<&Object>) -> Option<Id<NSString>> {
    object.map(|object| NSString::new(&describe(object)))
}

#[export("CFShow")]
fn show(object: Option<&Object>) {
    _ = writeln!(std::io::stderr(), "{}", object.map_or("(null)".into(), describe));
}
