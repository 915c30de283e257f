//! `NSMutableData`: every edit in terms of `setLength:` and `mutableBytes`.

use std::ffi::c_void;
use std::ops::Range;
use std::slice;

use ironstep_runtime::prelude::*;

use super::storage::{Growable, copy_of, passed, too_large, zeros};
use super::{NSData, NSRange, abstract_method};

#[class(extends = NSData, export)]
pub struct NSMutableData;

#[methods]
impl NSMutableData {
    pub fn from_vec(bytes: Vec<u8>) -> Id<NSMutableData> {
        Growable::holding(bytes)
    }

    fn resize(&self, length: usize) -> Result<()> {
        self.exact::<Growable>().map_or_else(|| self.set_length(length), |data| data.resize(length))
    }

    /// Runs `edit`, which sends no message, on the first `length` bytes.
    fn edit(&self, length: usize, edit: impl FnOnce(&mut [u8])) -> Result<()> {
        let (start, available) = match self.exact::<Growable>() {
            Some(data) => data.contents(),
            None => (self.mutable_bytes().cast_const(), self.length()),
        };
        if available < length || start.is_null() && length > 0 {
            return Err(Exception::inconsistency(format!("-[{} setLength:] made no room", self.isa().name())));
        }
        if length > 0 {
            // SAFETY: the data owns this many writable bytes, and nothing else runs meanwhile.
            edit(unsafe { slice::from_raw_parts_mut(start.cast_mut().cast(), length) });
        }
        Ok(())
    }

    /// Replaces `range`, which is in bounds, with `count` bytes from `source`, or with zeros if that is null.
    pub(super) fn splice(&self, range: Range<usize>, source: *const c_void, count: usize) -> Result<()> {
        let current = self.as_bytes();
        let (old, aliased) = (current.len(), current.as_ptr_range().contains(&source.cast()));
        let new = old.saturating_sub(range.len()).checked_add(count).ok_or_else(|| too_large(count))?;
        let mut bytes = if source.is_null() { None } else { Some(passed(source, count)?) };
        // The source may be part of this data, which is about to move.
        let copy = bytes.filter(|_| aliased).map(copy_of).transpose()?;
        bytes = copy.as_deref().or(bytes);
        if new > old {
            self.resize(new)?;
        }
        self.edit(old.max(new).max(range.end), |all| {
            all.copy_within(range.end.min(old)..old, range.start + count);
            let target = &mut all[range.start..][..count];
            match bytes {
                Some(bytes) => target.copy_from_slice(bytes),
                None => target.fill(0),
            }
        })?;
        if new < old { self.resize(new) } else { Ok(()) }
    }

    /// Writes over `range`, which may reach past the end.
    fn overwrite(&self, range: NSRange, source: *const c_void, selector: &str) -> Result<()> {
        let room = self.as_bytes().len().checked_sub(range.location).filter(|_| range.end().is_some());
        let inside = room.map_or(range, |room| NSRange::new(range.location, range.length.min(room)));
        self.splice(self.checked(inside, selector)?, source, range.length)
    }

    #[method("mutableBytes")]
    pub fn mutable_bytes(&self) -> *mut c_void {
        abstract_method(self, "mutableBytes").throw()
    }

    #[method("setLength:")]
    pub fn set_length(&self, _length: usize) -> Result<()> {
        Err(abstract_method(self, "setLength:"))
    }

    #[method("initWithCapacity:")]
    fn init_with_capacity(this: Id<Self>, capacity: usize) -> Id<NSData> {
        const MAX_RESERVED: usize = 1 << 26;
        NSData::init_with_vec(this.upcast(), Vec::with_capacity(capacity.min(MAX_RESERVED)))
    }

    #[method("initWithLength:")]
    fn init_with_length(this: Id<Self>, length: usize) -> Option<Id<NSData>> {
        Some(NSData::init_with_vec(this.upcast(), zeros(length)?))
    }

    #[method("dataWithCapacity:")]
    fn with_capacity(class: Class, capacity: usize) -> Id<NSData> {
        NSMutableData::init_with_capacity(class.alloc(), capacity)
    }

    #[method("dataWithLength:")]
    fn with_length(class: Class, length: usize) -> Option<Id<NSData>> {
        NSMutableData::init_with_length(class.alloc(), length)
    }

    #[method("appendBytes:length:")]
    pub fn append_bytes(&self, bytes: *const c_void, count: usize) {
        let end = self.as_bytes().len();
        passed(bytes, count)
            .and_then(|_| self.splice(end..end, bytes, count))
            .unwrap_or_else(|exception| exception.throw());
    }

    #[method("appendData:")]
    pub fn append_data(&self, other: Option<&NSData>) {
        let bytes = other.map_or(&[][..], NSData::as_bytes);
        self.append_bytes(bytes.as_ptr().cast(), bytes.len());
    }

    #[method("increaseLengthBy:")]
    fn increase_length(&self, extra: usize) -> Result<()> {
        self.resize(self.as_bytes().len().checked_add(extra).ok_or_else(|| too_large(extra))?)
    }

    #[method("replaceBytesInRange:withBytes:")]
    fn replace(&self, range: NSRange, bytes: *const c_void) -> Result<()> {
        self.overwrite(range, bytes, "replaceBytesInRange:withBytes:")
    }

    #[method("replaceBytesInRange:withBytes:length:")]
    fn replace_resizing(&self, range: NSRange, bytes: *const c_void, count: usize) -> Result<()> {
        self.splice(self.checked(range, "replaceBytesInRange:withBytes:length:")?, bytes, count)
    }

    #[method("resetBytesInRange:")]
    fn reset(&self, range: NSRange) -> Result<()> {
        self.overwrite(range, std::ptr::null(), "resetBytesInRange:")
    }

    #[method("setData:")]
    pub fn set_data(&self, data: Option<&NSData>) {
        let bytes = data.map_or(&[][..], NSData::as_bytes);
        self.splice(0..self.as_bytes().len(), bytes.as_ptr().cast(), bytes.len())
            .unwrap_or_else(|exception| exception.throw());
    }
}
