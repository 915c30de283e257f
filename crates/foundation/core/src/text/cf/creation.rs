//! The functions that make strings.

use std::ffi::{CStr, c_void};

use ironstep_runtime::prelude::*;

use super::Allocator;
use super::encodings::to_foundation;
use crate::collections::NSArray;
use crate::text::encoding::{self, Codec};
use crate::text::{NSString, TextBuffer, describing, format, raw};
use crate::values::{NSData, NSRange};

/// The string has its own copy, so a buffer that it was given can go at once. After a failure it stays the caller's.
fn dispose(made: Option<Id<NSString>>, buffer: *const c_void, deallocator: Allocator) -> Option<Id<NSString>> {
    if made.is_some() && !crate::allocator::is_null(deallocator) {
        // SAFETY: any other deallocator means that the caller handed over a block from malloc.
        unsafe { libc::free(buffer.cast_mut()) };
    }
    made
}

#[export("CFStringCreateWithCString", retained)]
pub fn with_c_string(_allocator: Allocator, bytes: &CStr, number: u32) -> Option<Id<NSString>> {
    Codec::of(to_foundation(number))?.decode(bytes.to_bytes())
}

#[export("CFStringCreateWithCStringNoCopy", retained)]
fn taking_c_string(
    allocator: Allocator,
    bytes: *const std::ffi::c_char,
    number: u32,
    deallocator: Allocator,
) -> Option<Id<NSString>> {
    // SAFETY: the caller promises a C string.
    let made = (!bytes.is_null()).then(|| with_c_string(allocator, unsafe { CStr::from_ptr(bytes) }, number))?;
    dispose(made, bytes.cast(), deallocator)
}

#[export("CFStringCreateWithBytes", retained)]
fn with_bytes(
    _allocator: Allocator,
    bytes: *const u8,
    size: isize,
    number: u32,
    is_external: bool,
) -> Option<Id<NSString>> {
    let encoding = match to_foundation(number) {
        encoding::UTF16 if !is_external => encoding::UTF16_LE,
        encoding::UTF32 if !is_external => encoding::UTF32_LE,
        other => other,
    };
    // SAFETY: the caller promises that many bytes.
    Codec::of(encoding)?.decode(unsafe { raw::slice(bytes, size.try_into().ok()?) })
}

#[export("CFStringCreateWithBytesNoCopy", retained)]
fn taking_bytes(
    allocator: Allocator,
    bytes: *const u8,
    size: isize,
    number: u32,
    is_external: bool,
    deallocator: Allocator,
) -> Option<Id<NSString>> {
    dispose(with_bytes(allocator, bytes, size, number, is_external), bytes.cast(), deallocator)
}

#[export("CFStringCreateWithCharacters", retained)]
pub fn with_characters(_allocator: Allocator, characters: *const u16, length: isize) -> Option<Id<NSString>> {
    // SAFETY: the caller promises that many units.
    Some(NSString::from_utf16(unsafe { raw::slice(characters, length.try_into().ok()?) }))
}

#[export("CFStringCreateWithCharactersNoCopy", retained)]
fn taking_characters(
    allocator: Allocator,
    characters: *const u16,
    length: isize,
    deallocator: Allocator,
) -> Option<Id<NSString>> {
    dispose(with_characters(allocator, characters, length), characters.cast(), deallocator)
}

#[export("CFStringCreateWithFormat", retained)]
fn with_format(_allocator: Allocator, _options: Option<&Object>, template: &NSString, rest: Variadic) -> Id<NSString> {
    format(template, rest.list())
}

#[export("CFStringCreateWithFormatAndArguments", retained)]
fn with_arguments(
    _allocator: Allocator,
    _options: Option<&Object>,
    template: &NSString,
    arguments: VaList,
) -> Id<NSString> {
    format(template, arguments)
}

#[export("CFStringCreateCopy", retained)]
fn copy(_allocator: Allocator, string: &NSString) -> Id<NSString> {
    string.frozen()
}

#[export("CFStringCreateWithSubstring", retained)]
fn substring(_allocator: Allocator, string: &NSString, range: NSRange) -> Result<Id<NSString>> {
    string.substring(range)
}

#[export("CFStringCreateFromExternalRepresentation", retained)]
fn from_external(_allocator: Allocator, data: &NSData, number: u32) -> Option<Id<NSString>> {
    encoding::decode(data.as_bytes(), to_foundation(number))
}

#[export("CFStringCreateExternalRepresentation", retained)]
fn to_external(_allocator: Allocator, string: &NSString, number: u32, loss_byte: u8) -> Option<Id<NSData>> {
    let (codec, contents) = (Codec::of(to_foundation(number))?, string.contents());
    let mut bytes = codec.mark();
    let taken = codec.encode_prefix(contents.text(), Some(loss_byte).filter(|&byte| byte != 0), usize::MAX, &mut bytes);
    (taken == contents.text().len()).then(|| NSData::from_vec(bytes))
}

#[export("CFStringCreateByCombiningStrings", retained)]
fn combine(_allocator: Allocator, strings: &NSArray, separator: &NSString) -> Id<NSString> {
    let mut output = TextBuffer::default();
    for (index, string) in strings.to_vec().iter().enumerate() {
        if index > 0 {
            output.push(separator.contents().text());
        }
        output.push(describing::localized_description(string, None).contents().text());
    }
    output.finish()
}

#[export("CFStringCreateArrayBySeparatingStrings", retained)]
fn separate(_allocator: Allocator, string: &NSString, separator: Option<&NSString>) -> Result<Id<NSArray>> {
    string.components(separator)
}
