//! The standard callbacks, and reading a caller's.

use crate::collections::pointers::{Callbacks, Raw, as_item, as_raw};
use crate::collections::storage::{equal, hash_of};
use crate::text::{NSString, describe};
use ironstep_runtime::prelude::*;
use std::mem::ManuallyDrop;

fn leaked(object: Option<Id<Object>>) -> Raw {
    as_raw(ManuallyDrop::new(object).as_deref())
}

extern "C-unwind" fn retain_object(_allocator: Raw, item: Raw) -> Raw {
    leaked(as_item(item).map(Object::retain))
}

extern "C-unwind" fn copy_object(_allocator: Raw, item: Raw) -> Raw {
    leaked(as_item(item).map(|object| object.copied()))
}

unsafe extern "C-unwind" fn release_object(_allocator: Raw, item: Raw) {
    // SAFETY: the item is nil or an object that the collection retained.
    drop(unsafe { std::mem::transmute::<Raw, Option<Id<Object>>>(item) });
}

extern "C-unwind" fn describe_object(item: Raw) -> Option<Id<NSString>> {
    as_item(item).map(|object| NSString::new(&describe(object)))
}

pub extern "C-unwind" fn equal_objects(first: Raw, second: Raw) -> u8 {
    as_item(first).zip(as_item(second)).is_some_and(|(first, second)| equal(first, second)).into()
}

extern "C-unwind" fn hash_object(item: Raw) -> usize {
    as_item(item).map_or(0, hash_of)
}

const FOR_OBJECTS: Callbacks = Callbacks {
    version: 0,
    retain: Some(retain_object),
    release: Some(release_object),
    copy_description: Some(describe_object),
    equal: Some(equal_objects),
    hash: Some(hash_object),
};

// Readers of the callbacks for values stop before `hash`.
#[unsafe(export_name = "kCFTypeArrayCallBacks")]
pub static ARRAY: Callbacks = FOR_OBJECTS;
#[unsafe(export_name = "kCFTypeDictionaryKeyCallBacks")]
pub static KEYS: Callbacks = FOR_OBJECTS;
#[unsafe(export_name = "kCFTypeDictionaryValueCallBacks")]
pub static VALUES: Callbacks = FOR_OBJECTS;
#[unsafe(export_name = "kCFTypeSetCallBacks")]
pub static SET: Callbacks = FOR_OBJECTS;
#[unsafe(export_name = "kCFCopyStringDictionaryKeyCallBacks")]
static COPIED_KEYS: Callbacks = Callbacks { retain: Some(copy_object), ..FOR_OBJECTS };
#[unsafe(export_name = "kCFCopyStringSetCallBacks")]
static COPIED_MEMBERS: Callbacks = Callbacks { retain: Some(copy_object), ..FOR_OBJECTS };

/// The address of a caller's callbacks, or null for none at all.
pub type Given = Raw;

pub fn is_standard(given: Given, standard: &'static Callbacks) -> bool {
    std::ptr::addr_eq(given, standard)
}

/// # Safety
/// `given` must be null or point to callbacks, which end with `hash` if `hashed`.
pub unsafe fn read(given: Given, hashed: bool) -> Callbacks {
    let mut callbacks = Callbacks::default();
    if !given.is_null() {
        let size = if hashed { size_of::<Callbacks>() } else { std::mem::offset_of!(Callbacks, hash) };
        // SAFETY: the caller's promise; both structs begin alike.
        unsafe { (&raw mut callbacks).cast::<u8>().copy_from_nonoverlapping(given.cast(), size) };
    }
    callbacks
}
