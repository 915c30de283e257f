//! Immutable strings, with their characters in the object's own allocation.
//!
//! Text beyond ASCII stays in the form that it arrived in. The other form is made when first asked for and then kept,
//! so text that only passes through is never converted, and indexing takes constant time.

use std::ffi::c_char;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use ironstep_runtime::prelude::*;

use super::{hash_str, primitives};
use crate::text::NSString;
use crate::text::view::{Ascii, Text};

/// Copies `bytes` to a new object's tail, whose zeroes then end them.
///
/// # Safety
/// The tail must have room.
#[inline]
unsafe fn fill(tail: *mut u8, bytes: &[u8]) {
    // SAFETY: the caller's promise; a new object cannot overlap `bytes`.
    unsafe { tail.copy_from_nonoverlapping(bytes.as_ptr(), bytes.len()) }
}

#[class(extends = NSString, name = "__NSCFString", create_only)]
pub struct AsciiString {
    length: usize,
    /// Zero until it is first needed.
    hash: AtomicUsize,
}

impl AsciiString {
    #[inline]
    pub fn make(ascii: Ascii) -> Id<NSString> {
        let length = ascii.bytes().len();
        let string = Self::create_with_tail(AsciiStringData { length, hash: AtomicUsize::new(0) }, length + 1);
        // SAFETY: the tail was sized for this.
        unsafe { fill(string.tail(), ascii.bytes()) };
        string.upcast()
    }

    #[inline(always)]
    pub fn ascii(&self) -> Ascii<'_> {
        // SAFETY: `make` put that much ASCII in the tail.
        unsafe { Ascii::trusted(std::slice::from_raw_parts(self.tail(), self.data().length)) }
    }

    #[inline(always)]
    pub fn cached_hash(&self) -> usize {
        let cache = &self.data().hash;
        let mut hash = cache.load(Relaxed);
        if hash == 0 {
            hash = hash_str(self.ascii().as_str());
            cache.store(hash, Relaxed);
        }
        hash
    }
}

primitives!(AsciiString, this, length: this.data().length, text: Text::Ascii(this.ascii()));

#[class(extends = NSString, name = "__NSUTF8String", create_only)]
pub struct Utf8String {
    size: usize,
    /// In UTF-16 units; zero until it is first needed.
    length: AtomicUsize,
    units: OnceLock<Box<[u16]>>,
}

impl Utf8String {
    pub fn make(text: &str) -> Id<NSString> {
        let data = Utf8StringData { size: text.len(), length: AtomicUsize::new(0), units: OnceLock::new() };
        let string = Self::create_with_tail(data, text.len() + 1);
        // SAFETY: the tail was sized for this.
        unsafe { fill(string.tail(), text.as_bytes()) };
        string.upcast()
    }

    #[inline]
    pub fn as_str(&self) -> &str {
        // SAFETY: `make` put a `str` of that size in the tail.
        unsafe { std::str::from_utf8_unchecked(std::slice::from_raw_parts(self.tail(), self.data().size)) }
    }

    fn unit_count(&self) -> usize {
        let cache = &self.data().length;
        if cache.load(Relaxed) == 0 {
            cache.store(crate::text::unicode::utf16_length(self.as_str()), Relaxed);
        }
        cache.load(Relaxed)
    }

    pub fn units(&self) -> &[u16] {
        self.data().units.get_or_init(|| {
            let mut units = vec![0; self.data().size];
            let length = encoding_rs::mem::convert_str_to_utf16(self.as_str(), &mut units);
            units.truncate(length);
            units.into()
        })
    }
}

primitives!(Utf8String, this, length: this.unit_count(), text: Text::Wide(this.units()));

#[class(extends = NSString, name = "__NSUTF16String", create_only)]
pub struct Utf16String {
    length: usize,
    /// With a NUL at the end; `None` inside if there is a lone surrogate.
    utf8: OnceLock<Option<Box<str>>>,
}

impl Utf16String {
    pub fn make(units: &[u16]) -> Id<NSString> {
        let data = Utf16StringData { length: units.len(), utf8: OnceLock::new() };
        let string = Self::create_with_tail(data, size_of_val(units));
        // SAFETY: the tail was sized for this, and is aligned like the data before it.
        unsafe { string.tail().cast::<u16>().copy_from_nonoverlapping(units.as_ptr(), units.len()) };
        string.upcast()
    }

    #[inline]
    pub fn units(&self) -> &[u16] {
        // SAFETY: `make` put that many units in the tail.
        unsafe { std::slice::from_raw_parts(self.tail().cast(), self.data().length) }
    }

    pub fn utf8(&self) -> Option<&str> {
        let convert = || Some((Text::Wide(self.units()).to_str()?.into_owned() + "\0").into());
        self.data().utf8.get_or_init(convert).as_deref()?.strip_suffix('\0')
    }
}

primitives!(Utf16String, this, length: this.data().length, text: Text::Wide(this.units()));

/// Owns a C string that a method hands out.
#[class(extends = NSObject, name = "__NSCStringHolder", create_only)]
pub struct PooledBytes {
    _size: usize,
}

impl PooledBytes {
    pub fn autoreleased(bytes: &[u8]) -> *const c_char {
        const TERMINATOR: usize = size_of::<u32>();
        let holder = Self::create_with_tail(PooledBytesData { _size: bytes.len() }, bytes.len() + TERMINATOR);
        let start = holder.tail();
        // SAFETY: the tail was sized for this.
        unsafe { fill(start, bytes) };
        holder.autorelease();
        start.cast_const().cast()
    }
}
