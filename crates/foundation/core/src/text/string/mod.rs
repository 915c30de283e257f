//! The abstract classes NSString and NSMutableString, whose methods serve every class of the cluster.

mod case;
mod comparison;
mod conversion;
mod creation;
mod derivation;
mod editing;
mod numbers;
mod paths;
mod percent;
mod search;
mod segments;

use ironstep_runtime::prelude::*;

pub(super) use self::conversion::Export;
pub use self::paths::home_directory;
pub use self::percent::{percent_decode, percent_encode};
use super::bounds::{Call, ns_range};
use super::raw;
use super::storage::MutableString;
use crate::values::NSRange;

#[class(extends = NSObject, export, protocols = ["NSCopying", "NSMutableCopying", "NSSecureCoding"])]
pub struct NSString;

#[class(extends = NSString, export)]
pub struct NSMutableString;

#[methods]
impl NSString {
    #[method("length")]
    pub fn length(&self) -> usize {
        Call(self, Cmd(sel!("length"))).abstract_method().throw()
    }

    #[method("characterAtIndex:")]
    pub fn character_at(&self, cmd: Cmd, _index: usize) -> Result<u16> {
        Err(Call(self, cmd).abstract_method())
    }

    #[method("getCharacters:range:")]
    pub(super) fn get_characters(&self, cmd: Cmd, buffer: *mut u16, range: NSRange) -> Result<()> {
        let range = Call(self, cmd).range(range, self.length())?;
        // SAFETY: the caller promises room for the range.
        for (unit, index) in unsafe { raw::slice_mut(buffer, range.len()) }.iter_mut().zip(range) {
            *unit = self.character_at(index)?;
        }
        Ok(())
    }

    #[method("getCharacters:")]
    fn get_all_characters(&self, buffer: *mut u16) -> Result<()> {
        self.get_characters(buffer, ns_range(0..self.length()))
    }

    #[method("copyWithZone:")]
    fn copy_with_zone(&self, _zone: *mut NSZone) -> Id<NSString> {
        self.frozen()
    }

    #[method("mutableCopyWithZone:")]
    fn mutable_copy_with_zone(&self, _zone: *mut NSZone) -> Id<NSMutableString> {
        MutableString::make(self.contents().text().into())
    }

    #[method("description")]
    fn own_description(&self) -> Id<NSString> {
        self.frozen()
    }
}

impl NSMutableString {
    pub fn new(text: &str) -> Id<NSMutableString> {
        let mut buffer = super::TextBuffer::with_capacity(text.len());
        buffer.push_str(text);
        MutableString::make(buffer)
    }
}
