//! Foundation's older functions on objects.

use ironstep_core::text::NSString;
use ironstep_runtime::object::{lifetime, memory};
use ironstep_runtime::prelude::*;

unsafe extern "C-unwind" {
    fn object_copy(object: *mut Object, extra_bytes: usize) -> *mut Object;
}

/// That of macOS 10.15.
#[unsafe(export_name = "NSFoundationVersionNumber")]
static FOUNDATION_VERSION: f64 = 1673.126;

#[methods]
impl ClassName for NSObject {
    #[method("className")]
    fn class_name(&self) -> Id<NSString> {
        NSString::new(self.reported_class().name())
    }
}

#[export("NSAllocateObject", retained)]
fn allocate(class: Class, extra_bytes: usize, _zone: *mut NSZone) -> Option<Id<Object>> {
    memory::instantiate(class, extra_bytes)
}

#[export("NSDeallocateObject")]
fn deallocate(object: Option<&Object>) {
    if let Some(object) = object.filter(|object| !object.is_immortal()) {
        // SAFETY: the caller is done with the object.
        unsafe { memory::dispose(object) }
    }
}

#[export("NSCopyObject")]
fn copy(object: *mut Object, extra_bytes: usize, _zone: *mut NSZone) -> *mut Object {
    // SAFETY: the caller gives an object or nil.
    unsafe { object_copy(object, extra_bytes) }
}

#[export("NSShouldRetainWithZone")]
fn should_retain(_object: Option<&Object>, _zone: *mut NSZone) -> bool {
    true
}

#[export("NSIncrementExtraRefCount")]
fn increment(object: &Object) {
    lifetime::root_retain(object);
}

#[export("NSDecrementExtraRefCountWasZero")]
fn decrement(object: &Object) -> bool {
    lifetime::root_release_was_last(object)
}

#[export("NSExtraRefCount")]
fn extra_count(object: &Object) -> usize {
    lifetime::root_retain_count(object).saturating_sub(1)
}
