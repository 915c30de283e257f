//! `NSData`, the face of its cluster.

mod base64;
mod core_foundation;
mod mutable;
mod storage;

use std::ffi::c_void;
use std::ops::Range;

use ironstep_runtime::prelude::*;
use memchr::memmem;

use super::value::copy_out;
use super::{NSRange, abstract_method};
use crate::text::NSString;
pub use mutable::NSMutableData;
use storage::{Buffer, Deallocator, Frozen, Growable, Lent, Owner, copy_of, passed};

const SEARCH_BACKWARDS: usize = 1;
const SEARCH_ANCHORED: usize = 2;

#[class(extends = NSObject, export, protocols = ["NSCopying", "NSMutableCopying", "NSSecureCoding"])]
pub struct NSData;

/// Hexadecimal digits, with a space after every `group` bytes.
fn hexadecimal(bytes: &[u8], group: usize) -> String {
    let mut text = String::with_capacity(bytes.len() * 3);
    for (index, &byte) in bytes.iter().enumerate() {
        if index > 0 && index % group == 0 {
            text.push(' ');
        }
        text.extend([byte >> 4, byte & 15].map(|digit| char::from(b"0123456789abcdef"[usize::from(digit)])));
    }
    text
}

/// The length and the bytes, of which long data shows only the ends.
pub(super) fn summary(bytes: &[u8]) -> String {
    let shown = match bytes.len() {
        ..=24 => hexadecimal(bytes, usize::MAX),
        length => format!("{} ... {} ", hexadecimal(&bytes[..16], 4), hexadecimal(&bytes[length - 8..], 4)),
    };
    format!("{{length = {}, bytes = 0x{shown}}}", bytes.len())
}

#[methods]
impl NSData {
    pub fn from_vec(bytes: Vec<u8>) -> Id<NSData> {
        Frozen::holding(Buffer::Owned(bytes))
    }

    pub fn from_slice(bytes: &[u8]) -> Id<NSData> {
        NSData::from_vec(bytes.to_vec())
    }

    /// The contents. Mutable data must not change while the slice is in use.
    pub fn as_bytes(&self) -> &[u8] {
        let (start, length) = match self.exact::<Frozen>() {
            Some(data) => data.contents(),
            None => self.exact::<Growable>().map_or_else(|| (self.bytes(), self.length()), Growable::contents),
        };
        passed(start, length).unwrap_or_else(|exception| exception.throw())
    }

    /// Finishes an initialiser of `NSData`, `NSMutableData` or a subclass.
    pub fn init_with_vec(this: Id<NSData>, bytes: Vec<u8>) -> Id<NSData> {
        let class = this.isa();
        if class == NSData::class() || class == Frozen::class() {
            NSData::from_vec(bytes)
        } else if class == NSMutableData::class() || class == Growable::class() {
            NSMutableData::from_vec(bytes).upcast()
        } else if let Some(subclass) = this.downcast::<NSMutableData>() {
            subclass.set_data(Some(&NSData::from_vec(bytes)));
            this
        } else {
            abstract_method(&this, "initWithBytes:length:").throw()
        }
    }

    fn init_lent(this: Id<NSData>, lent: Lent) -> Result<Id<NSData>> {
        let bytes = passed(lent.start, lent.length)?;
        if this.isa() == NSData::class() {
            return Ok(Frozen::holding(Buffer::Lent(lent)));
        }
        Ok(NSData::init_with_vec(this, copy_of(bytes)?))
    }

    fn checked(&self, range: NSRange, selector: &str) -> Result<Range<usize>> {
        let length = self.as_bytes().len();
        range.within(length).ok_or_else(|| {
            Exception::range(format!(
                "*** -[{} {selector}]: range {range} exceeds data length {length}",
                self.isa().name()
            ))
        })
    }

    #[method("length")]
    pub fn length(&self) -> usize {
        abstract_method(self, "length").throw()
    }

    #[method("bytes")]
    pub fn bytes(&self) -> *const c_void {
        abstract_method(self, "bytes").throw()
    }

    #[method("init")]
    fn init(this: Id<Self>) -> Id<NSData> {
        let is_face = this.isa() == NSData::class() || this.isa() == NSMutableData::class();
        if is_face { NSData::init_with_vec(this, Vec::new()) } else { this }
    }

    #[method("initWithBytes:length:")]
    fn init_with_bytes(this: Id<Self>, bytes: *const c_void, length: usize) -> Id<NSData> {
        let copy = passed(bytes, length).and_then(copy_of).unwrap_or_else(|exception| exception.throw());
        NSData::init_with_vec(this, copy)
    }

    #[method("initWithData:")]
    fn init_with_data(this: Id<Self>, data: Option<&NSData>) -> Id<NSData> {
        let bytes = data.map_or(&[][..], NSData::as_bytes);
        NSData::init_with_bytes(this, bytes.as_ptr().cast(), bytes.len())
    }

    #[method("initWithBytesNoCopy:length:")]
    fn init_taking(this: Id<Self>, start: *mut c_void, length: usize) -> Result<Id<NSData>> {
        NSData::init_no_copy(this, start, length, true)
    }

    #[method("initWithBytesNoCopy:length:freeWhenDone:")]
    fn init_no_copy(this: Id<Self>, start: *mut c_void, length: usize, frees: bool) -> Result<Id<NSData>> {
        NSData::init_lent(this, Lent { start, length, owner: if frees { Owner::Malloc } else { Owner::Caller } })
    }

    #[method("initWithBytesNoCopy:length:deallocator:")]
    fn init_with_deallocator(
        this: Id<Self>,
        start: *mut c_void,
        length: usize,
        block: Option<&Deallocator>,
    ) -> Result<Id<NSData>> {
        let owner = block.map_or(Owner::Caller, |block| Owner::Block(block.copied()));
        NSData::init_lent(this, Lent { start, length, owner })
    }

    #[method("data")]
    fn empty(class: Class) -> Id<NSData> {
        NSData::init(class.alloc())
    }

    #[method("dataWithBytes:length:")]
    fn with_bytes(class: Class, bytes: *const c_void, length: usize) -> Result<Id<NSData>> {
        if class == NSData::class() {
            return passed(bytes, length).and_then(copy_of).map(NSData::from_vec);
        }
        Ok(NSData::init_with_bytes(class.alloc(), bytes, length))
    }

    #[method("dataWithData:")]
    fn with_data(class: Class, data: Option<&NSData>) -> Id<NSData> {
        NSData::init_with_data(class.alloc(), data)
    }

    #[method("dataWithBytesNoCopy:length:")]
    fn taking(class: Class, start: *mut c_void, length: usize) -> Result<Id<NSData>> {
        NSData::init_taking(class.alloc(), start, length)
    }

    #[method("dataWithBytesNoCopy:length:freeWhenDone:")]
    fn no_copy(class: Class, start: *mut c_void, length: usize, frees: bool) -> Result<Id<NSData>> {
        NSData::init_no_copy(class.alloc(), start, length, frees)
    }

    #[method("getBytes:")]
    fn get_all(&self, buffer: *mut c_void) {
        copy_out(self.as_bytes(), buffer);
    }

    #[method("getBytes:length:")]
    fn get_prefix(&self, buffer: *mut c_void, length: usize) {
        let bytes = self.as_bytes();
        copy_out(&bytes[..length.min(bytes.len())], buffer);
    }

    #[method("getBytes:range:")]
    fn get_range(&self, buffer: *mut c_void, range: NSRange) -> Result<()> {
        copy_out(self.part(range, "getBytes:range:")?, buffer);
        Ok(())
    }

    fn part(&self, range: NSRange, selector: &str) -> Result<&[u8]> {
        Ok(self.as_bytes().get(self.checked(range, selector)?).unwrap_or_default())
    }

    #[method("subdataWithRange:")]
    fn subdata(&self, range: NSRange) -> Result<Id<NSData>> {
        copy_of(self.part(range, "subdataWithRange:")?).map(NSData::from_vec)
    }

    #[method("rangeOfData:options:range:")]
    fn find(&self, wanted: &NSData, options: usize, range: NSRange) -> Result<NSRange> {
        let (bytes, wanted) = (self.part(range, "rangeOfData:options:range:")?, wanted.as_bytes());
        let found = match (options & SEARCH_ANCHORED != 0, options & SEARCH_BACKWARDS != 0) {
            _ if wanted.is_empty() => None,
            (false, false) => memmem::find(bytes, wanted),
            (false, true) => memmem::rfind(bytes, wanted),
            (true, false) => bytes.starts_with(wanted).then_some(0),
            (true, true) => bytes.strip_suffix(wanted).map(<[u8]>::len),
        };
        Ok(found.map_or(NSRange::NOT_FOUND, |at| NSRange::new(range.location + at, wanted.len())))
    }

    #[method("enumerateByteRangesUsingBlock:")]
    fn enumerate(&self, block: &Block<(*const c_void, NSRange, *mut Bool), ()>) {
        let (mut stop, length) = (Bool::default(), self.length());
        if length > 0 {
            block.call((self.bytes(), NSRange::new(0, length), &raw mut stop));
        }
    }

    #[method("isEqual:", "isEqualToData:")]
    fn equals(&self, other: Option<&Object>) -> bool {
        other.and_then(|other| other.downcast::<NSData>()).is_some_and(|other| self.as_bytes() == other.as_bytes())
    }

    #[method("hash")]
    fn hash(&self) -> usize {
        super::hash_of(self.as_bytes())
    }

    #[method("copyWithZone:")]
    fn copy_with_zone(&self, _zone: *mut NSZone) -> Result<Id<NSData>> {
        copy_of(self.as_bytes()).map(NSData::from_vec)
    }

    #[method("mutableCopyWithZone:")]
    fn mutable_copy_with_zone(&self, _zone: *mut NSZone) -> Result<Id<NSMutableData>> {
        copy_of(self.as_bytes()).map(NSMutableData::from_vec)
    }

    #[method("description")]
    fn description(&self) -> Id<NSString> {
        NSString::new(&summary(self.as_bytes()))
    }

    #[method("debugDescription")]
    fn debug_description(&self) -> Id<NSString> {
        NSString::new(&format!("<{}>", hexadecimal(self.as_bytes(), 4)))
    }
}
