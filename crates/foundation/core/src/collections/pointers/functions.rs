//! NSPointerFunctions.

use super::rules::{Held, Raw, as_item, as_raw};
use crate::collections::errors::{invalid, required};
use crate::collections::storage::{equal, hash_of};
use crate::text::{NSString, describe};
use ironstep_runtime::prelude::*;
use std::cell::Cell;
use std::ffi::{CStr, c_void};
use std::hash::BuildHasher;
use std::sync::Arc;

pub const STRONG: usize = 0;
const ZEROING_WEAK: usize = 1;
const MALLOC: usize = 3;
pub const WEAK: usize = 5;
const OBJECT: usize = 0;
const OBJECT_POINTER: usize = 2;
const C_STRING: usize = 3;
const STRUCT: usize = 4;
const INTEGER: usize = 5;
const COPY_IN: usize = 1 << 16;

type Size = Option<unsafe extern "C-unwind" fn(Raw) -> usize>;
type Hash = Option<unsafe extern "C-unwind" fn(Raw, Size) -> usize>;
type IsEqual = Option<unsafe extern "C-unwind" fn(Raw, Raw, Size) -> i8>;
type Describe = Option<unsafe extern "C-unwind" fn(Raw) -> Raw>;
type Acquire = Option<unsafe extern "C-unwind" fn(Raw, Size, i8) -> *mut c_void>;
type Relinquish = Option<unsafe extern "C-unwind" fn(Raw, Size)>;

/// Options, and the caller's functions that override them.
#[derive(Clone, Copy, Default)]
pub struct Functions {
    options: usize,
    size: Size,
    hash: Hash,
    is_equal: IsEqual,
    describe: Describe,
    acquire: Acquire,
    relinquish: Relinquish,
}

impl Functions {
    pub fn new(options: usize) -> Self {
        let functions = Self { options, ..Self::default() };
        if functions.memory() > WEAK || functions.personality() > INTEGER {
            invalid("NSPointerFunctions initWithOptions:", format!("unknown options {options:#x}"));
        }
        functions
    }

    /// `None` unless the options keep objects strongly or weakly.
    pub(super) fn for_objects(options: usize) -> Option<Self> {
        let functions = Self { options, ..Self::default() };
        let is_kept = functions.memory() == STRONG || functions.is_weak();
        (is_kept && matches!(functions.personality(), OBJECT | OBJECT_POINTER)).then_some(functions)
    }

    pub(super) fn options(&self) -> usize {
        self.options
    }

    pub(super) fn is_customised(&self) -> bool {
        self.hash.is_some() || self.is_equal.is_some() || self.acquire.is_some() || self.relinquish.is_some()
    }

    fn memory(&self) -> usize {
        self.options & 0xff
    }

    fn personality(&self) -> usize {
        self.options >> 8 & 0xff
    }

    fn copies(&self) -> bool {
        self.options & COPY_IN != 0
    }

    pub fn is_weak(&self) -> bool {
        matches!(self.memory(), WEAK | ZEROING_WEAK)
    }

    pub fn holds_objects(&self) -> bool {
        self.is_weak() || matches!(self.personality(), OBJECT | OBJECT_POINTER)
    }

    fn retains(&self) -> bool {
        self.holds_objects() && (self.memory() == STRONG || self.copies())
    }

    fn copies_bytes(&self) -> bool {
        self.copies() && matches!(self.personality(), C_STRING | STRUCT)
    }

    /// The contents of a C string, with its NUL, or of a struct.
    fn bytes<'a>(&self, raw: Raw) -> Option<&'a [u8]> {
        match self.personality() {
            _ if raw.is_null() => None,
            // SAFETY: the personality says that items are C strings.
            C_STRING => Some(unsafe { CStr::from_ptr(raw.cast()) }.to_bytes_with_nul()),
            STRUCT => {
                let size =
                    required("NSPointerFunctions sizeFunction", self.size, "the size function of a struct personality");
                // SAFETY: the function gives the size of the struct at this address.
                Some(unsafe { std::slice::from_raw_parts(raw.cast(), size(raw)) })
            }
            _ => None,
        }
    }

    pub(super) fn hold(&self, raw: Raw, owned: impl FnOnce(Raw) -> Held) -> Held {
        let Some(object) = as_item(raw) else { return Held::NULL };
        if let Some(acquire) = self.acquire {
            // SAFETY: the function was given for this collection's items.
            return owned(unsafe { acquire(raw, self.size, self.copies().into()) });
        }
        if self.is_weak() {
            Held::Weak(Arc::new(AnyThread(Weak::new(Some(object)))))
        } else if self.retains() {
            let object = if self.copies() { object.copied() } else { object.retain() };
            if self.relinquish.is_none() {
                Held::Strong(object)
            } else {
                owned(as_raw(Some(&std::mem::ManuallyDrop::new(object))))
            }
        } else if let Some(bytes) = self.copies_bytes().then(|| self.bytes(raw)).flatten() {
            owned(duplicate(bytes))
        } else if self.memory() == MALLOC || self.relinquish.is_some() {
            owned(raw)
        } else {
            Held::Plain(raw)
        }
    }

    pub(super) fn relinquish(&self, raw: Raw) {
        if let Some(relinquish) = self.relinquish {
            // SAFETY: the function was given for this collection's items.
            unsafe { relinquish(raw, self.size) }
        } else if self.retains() {
            // SAFETY: the item is an object or nil, and acquiring it retained it.
            drop(unsafe { std::mem::transmute::<Raw, Option<Id<Object>>>(raw) });
        } else if self.memory() == MALLOC || self.copies_bytes() {
            // SAFETY: the item came from `malloc` and is the collection's alone.
            unsafe { libc::free(raw.cast_mut()) }
        }
    }

    pub(super) fn hash(&self, raw: Raw) -> usize {
        match (self.hash, as_item(raw)) {
            // SAFETY: the function was given for this collection's items.
            (Some(hash), _) => unsafe { hash(raw, self.size) },
            (None, Some(object)) if self.personality() == OBJECT => hash_of(object),
            _ => self
                .bytes(raw)
                .map_or(raw.addr(), |bytes| foldhash::fast::FixedState::default().hash_one(bytes) as usize),
        }
    }

    /// For items at different addresses.
    pub(super) fn equal(&self, first: Raw, second: Raw) -> bool {
        match (self.is_equal, as_item(first).zip(as_item(second))) {
            // SAFETY: the function was given for this collection's items.
            (Some(is_equal), _) => unsafe { is_equal(first, second, self.size) != 0 },
            (None, Some((first, second))) if self.personality() == OBJECT => equal(first, second),
            _ => self.bytes(first).is_some_and(|bytes| Some(bytes) == self.bytes(second)),
        }
    }

    pub(super) fn describe(&self, raw: Raw) -> Option<String> {
        match (self.describe, self.personality()) {
            // SAFETY: the function was given for this collection's items.
            (Some(function), _) => as_item(unsafe { function(raw) })?.downcast().map(NSString::to_string),
            (None, OBJECT | OBJECT_POINTER) => as_item(raw).map(describe),
            (None, C_STRING) => Some(String::from_utf8_lossy(self.bytes(raw)?.split_last()?.1).into_owned()),
            (None, INTEGER) => Some(raw.addr().cast_signed().to_string()),
            _ => None,
        }
    }

    pub fn to_object(self) -> Id<NSPointerFunctions> {
        NSPointerFunctions::create(NSPointerFunctionsData { functions: Cell::new(self) })
    }
}

/// A copy that `free` releases, since a caller's relinquish function may be the one to do it.
fn duplicate(bytes: &[u8]) -> Raw {
    // SAFETY: any size may be asked for.
    let copy = unsafe { libc::malloc(bytes.len().max(1)) };
    if copy.is_null() {
        std::alloc::handle_alloc_error(std::alloc::Layout::for_value(bytes));
    }
    // SAFETY: the new block has room for the bytes.
    unsafe { copy.cast::<u8>().copy_from_nonoverlapping(bytes.as_ptr(), bytes.len()) };
    copy
}

#[class(extends = NSObject, export, protocols = ["NSCopying"])]
pub struct NSPointerFunctions {
    functions: Cell<Functions>,
}

#[methods]
impl NSPointerFunctions {
    pub(super) fn get(&self) -> Functions {
        self.data().functions.get()
    }

    fn set(&self, functions: Functions) {
        self.data().functions.set(functions);
    }

    #[method("pointerFunctionsWithOptions:")]
    fn with_options(class: Class, options: usize) -> Id<NSPointerFunctions> {
        Self::init_with_options(class.alloc(), options)
    }

    #[method("initWithOptions:")]
    fn init_with_options(this: Id<Self>, options: usize) -> Id<Self> {
        this.set(Functions::new(options));
        this
    }

    #[method("copyWithZone:")]
    fn copy_with_zone(&self, _zone: *mut NSZone) -> Id<Self> {
        self.get().to_object()
    }

    #[method("sizeFunction")]
    fn size_function(&self) -> Size {
        self.get().size
    }

    #[method("setSizeFunction:")]
    fn set_size_function(&self, size: Size) {
        self.set(Functions { size, ..self.get() });
    }

    #[method("hashFunction")]
    fn hash_function(&self) -> Hash {
        self.get().hash
    }

    #[method("setHashFunction:")]
    fn set_hash_function(&self, hash: Hash) {
        self.set(Functions { hash, ..self.get() });
    }

    #[method("isEqualFunction")]
    fn is_equal_function(&self) -> IsEqual {
        self.get().is_equal
    }

    #[method("setIsEqualFunction:")]
    fn set_is_equal_function(&self, is_equal: IsEqual) {
        self.set(Functions { is_equal, ..self.get() });
    }

    #[method("descriptionFunction")]
    fn describe_function(&self) -> Describe {
        self.get().describe
    }

    #[method("setDescriptionFunction:")]
    fn set_describe_function(&self, describe: Describe) {
        self.set(Functions { describe, ..self.get() });
    }

    #[method("acquireFunction")]
    fn acquire_function(&self) -> Acquire {
        self.get().acquire
    }

    #[method("setAcquireFunction:")]
    fn set_acquire_function(&self, acquire: Acquire) {
        self.set(Functions { acquire, ..self.get() });
    }

    #[method("relinquishFunction")]
    fn relinquish_function(&self) -> Relinquish {
        self.get().relinquish
    }

    #[method("setRelinquishFunction:")]
    fn set_relinquish_function(&self, relinquish: Relinquish) {
        self.set(Functions { relinquish, ..self.get() });
    }
}
