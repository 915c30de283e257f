//! The callbacks that `NSCreateHashTable` and `NSCreateMapTable` take, and the standard sets of them.

use super::rules::{Raw, as_item};
use crate::collections::storage::{equal, hash_of};
use crate::text::{NSString, describe};
use ironstep_runtime::prelude::*;

type Hash = Option<unsafe extern "C-unwind" fn(Raw, Raw) -> usize>;
type IsEqual = Option<unsafe extern "C-unwind" fn(Raw, Raw, Raw) -> i8>;
type Own = Option<unsafe extern "C-unwind" fn(Raw, Raw)>;
type Describe = Option<unsafe extern "C-unwind" fn(Raw, Raw) -> Raw>;

/// Each callback takes the table, then the items.
#[derive(Clone, Copy, Encode)]
#[repr(C)]
pub struct MemberCallbacks {
    hash: Hash,
    is_equal: IsEqual,
    retain: Own,
    release: Own,
    describe: Describe,
}

#[derive(Clone, Copy, Encode)]
#[repr(C)]
pub struct KeyCallbacks {
    pub members: MemberCallbacks,
    pub not_a_key: usize,
}

#[derive(Clone, Copy, Encode)]
#[repr(C)]
pub struct ValueCallbacks {
    retain: Own,
    release: Own,
    describe: Describe,
}

impl From<ValueCallbacks> for MemberCallbacks {
    fn from(ValueCallbacks { retain, release, describe }: ValueCallbacks) -> Self {
        Self { retain, release, describe, ..POINTERS }
    }
}

/// Callbacks, with the address of the table that they serve.
#[derive(Clone, Copy)]
pub struct TableCallbacks {
    pub callbacks: MemberCallbacks,
    pub table: usize,
    /// The one pointer that cannot be a key, if these are a map's keys.
    pub not_a_key: Option<usize>,
}

impl TableCallbacks {
    pub fn new(callbacks: MemberCallbacks, table: &Object) -> Self {
        Self { callbacks, table: table.as_ptr().expose_provenance(), not_a_key: None }
    }

    fn table(&self) -> Raw {
        std::ptr::with_exposed_provenance(self.table)
    }

    pub fn hash(&self, item: Raw) -> usize {
        // SAFETY: the callback was given for this table's items.
        self.callbacks.hash.map_or(item.addr(), |hash| unsafe { hash(self.table(), item) })
    }

    pub fn equal(&self, first: Raw, second: Raw) -> bool {
        // SAFETY: the callback was given for this table's items.
        self.callbacks.is_equal.is_some_and(|equal| unsafe { equal(self.table(), first, second) } != 0)
    }

    /// Says whether the item will need `release`.
    pub fn retain(&self, item: Raw) -> bool {
        self.tell(self.callbacks.retain, item);
        self.callbacks.release.is_some()
    }

    pub fn release(&self, item: Raw) {
        self.tell(self.callbacks.release, item);
    }

    fn tell(&self, callback: Own, item: Raw) {
        if let Some(callback) = callback {
            // SAFETY: the callback was given for this table's items.
            unsafe { callback(self.table(), item) }
        }
    }

    pub fn describe(&self, item: Raw) -> Option<String> {
        // SAFETY: the callback was given for this table's items.
        as_item(unsafe { self.callbacks.describe?(self.table(), item) })?.downcast().map(NSString::to_string)
    }
}

extern "C-unwind" fn hash_object(_table: Raw, item: Raw) -> usize {
    as_item(item).map_or(0, hash_of)
}

extern "C-unwind" fn equal_objects(_table: Raw, first: Raw, second: Raw) -> i8 {
    as_item(first).zip(as_item(second)).is_some_and(|(first, second)| equal(first, second)).into()
}

extern "C-unwind" fn retain_object(_table: Raw, item: Raw) {
    std::mem::forget(as_item(item).map(Object::retain));
}

unsafe extern "C-unwind" fn release_object(_table: Raw, item: Raw) {
    // SAFETY: the item is nil or an object that the table retained.
    drop(unsafe { Id::<Object>::from_raw(item.cast_mut().cast()) });
}

unsafe extern "C-unwind" fn free_pointer(_table: Raw, item: Raw) {
    // SAFETY: a table of owned pointers is given blocks from `malloc`.
    unsafe { libc::free(item.cast_mut()) }
}

fn pooled(text: &str) -> Raw {
    NSString::new(text).autorelease().as_ptr().cast()
}

extern "C-unwind" fn describe_object(_table: Raw, item: Raw) -> Raw {
    as_item(item).map_or(Raw::default(), |object| pooled(&describe(object)))
}

extern "C-unwind" fn describe_integer(_table: Raw, item: Raw) -> Raw {
    pooled(&item.addr().cast_signed().to_string())
}

unsafe extern "C-unwind" fn hash_first_int(_table: Raw, item: Raw) -> usize {
    // SAFETY: the item is null or a struct that starts with an `int`.
    unsafe { item.cast::<u32>().as_ref() }.map_or(0, |&first| first as usize)
}

unsafe extern "C-unwind" fn equal_first_ints(table: Raw, first: Raw, second: Raw) -> i8 {
    // SAFETY: as above.
    unsafe { hash_first_int(table, first) == hash_first_int(table, second) }.into()
}

const POINTERS: MemberCallbacks =
    MemberCallbacks { hash: None, is_equal: None, retain: None, release: None, describe: None };
const OWNED_POINTERS: MemberCallbacks = MemberCallbacks { release: Some(free_pointer), ..POINTERS };
const INTEGERS: MemberCallbacks = MemberCallbacks { describe: Some(describe_integer), ..POINTERS };
const OBJECTS: MemberCallbacks = MemberCallbacks {
    hash: Some(hash_object),
    is_equal: Some(equal_objects),
    retain: Some(retain_object),
    release: Some(release_object),
    describe: Some(describe_object),
};
const UNRETAINED_OBJECTS: MemberCallbacks = MemberCallbacks { retain: None, release: None, ..OBJECTS };

const fn keys(members: MemberCallbacks, not_a_key: usize) -> KeyCallbacks {
    KeyCallbacks { members, not_a_key }
}

const fn values(MemberCallbacks { retain, release, describe, .. }: MemberCallbacks) -> ValueCallbacks {
    ValueCallbacks { retain, release, describe }
}

macro_rules! standard {
    ($kind:ty: $($name:literal = $value:expr;)*) => {$(
        const _: () = {
            #[unsafe(export_name = $name)]
            static CALLBACKS: $kind = $value;
        };
    )*};
}

standard! { MemberCallbacks:
    "NSIntegerHashCallBacks" = INTEGERS;
    "NSNonOwnedPointerHashCallBacks" = POINTERS;
    "NSOwnedPointerHashCallBacks" = OWNED_POINTERS;
    "NSObjectHashCallBacks" = OBJECTS;
    "NSNonRetainedObjectHashCallBacks" = UNRETAINED_OBJECTS;
    "NSOwnedObjectIdentityHashCallBacks" = MemberCallbacks { hash: None, is_equal: None, ..OBJECTS };
    "NSPointerToStructHashCallBacks" =
        MemberCallbacks { hash: Some(hash_first_int), is_equal: Some(equal_first_ints), ..POINTERS };
}

standard! { KeyCallbacks:
    "NSIntegerMapKeyCallBacks" = keys(INTEGERS, isize::MIN.cast_unsigned());
    "NSNonOwnedPointerMapKeyCallBacks" = keys(POINTERS, 0);
    "NSNonOwnedPointerOrNullMapKeyCallBacks" = keys(POINTERS, usize::MAX);
    "NSOwnedPointerMapKeyCallBacks" = keys(OWNED_POINTERS, 0);
    "NSObjectMapKeyCallBacks" = keys(OBJECTS, 0);
    "NSNonRetainedObjectMapKeyCallBacks" = keys(UNRETAINED_OBJECTS, 0);
}

standard! { ValueCallbacks:
    "NSIntegerMapValueCallBacks" = values(INTEGERS);
    "NSNonOwnedPointerMapValueCallBacks" = values(POINTERS);
    "NSOwnedPointerMapValueCallBacks" = values(OWNED_POINTERS);
    "NSObjectMapValueCallBacks" = values(OBJECTS);
    "NSNonRetainedObjectMapValueCallBacks" = values(UNRETAINED_OBJECTS);
}
