//! The functions that read, compare and search strings.

use std::ffi::c_char;

use ironstep_runtime::prelude::*;

use super::encodings::to_foundation;
use super::{LOCALIZED, NO_RANGE, foundation_options};
use crate::text::bounds::ns_range;
use crate::text::encoding;
use crate::text::string::Export;
use crate::text::{NSCharacterSet, NSString, Text, locale};
use crate::values::{NOT_FOUND, NSRange};

#[export("CFStringGetLength")]
fn length(string: &NSString) -> usize {
    string.length()
}

#[export("CFStringGetCharacterAtIndex")]
fn character_at(string: &NSString, index: usize) -> Result<u16> {
    string.character_at(index)
}

#[export("CFStringGetCharacters")]
fn characters(string: &NSString, range: NSRange, buffer: *mut u16) -> Result<()> {
    string.get_characters(buffer, range)
}

#[export("CFStringGetCharactersPtr")]
fn stored_characters(string: &NSString) -> *const u16 {
    // An immutable string keeps its units for its whole life.
    match string.is_frozen().then(|| string.contents()).as_ref().map(|contents| contents.text()) {
        Some(Text::Wide(units)) => units.as_ptr(),
        _ => std::ptr::null(),
    }
}

#[export("CFStringGetCStringPtr")]
fn stored_c_string(string: &NSString, number: u32) -> *const c_char {
    let is_encoded = |text: &&str| match to_foundation(number) {
        encoding::UTF8 => true,
        encoding::ASCII | encoding::LATIN1 | encoding::MAC_ROMAN => text.is_ascii(),
        _ => false,
    };
    string.stored_utf8().filter(is_encoded).map_or(std::ptr::null(), |text| text.as_ptr().cast())
}

#[export("CFStringGetCString")]
fn get_c_string(string: &NSString, buffer: *mut c_char, capacity: isize, number: u32) -> bool {
    string.get_c_string(buffer, capacity.try_into().unwrap_or(0), to_foundation(number))
}

#[allow(clippy::too_many_arguments)]
#[export("CFStringGetBytes")]
fn get_bytes(
    string: &NSString,
    range: NSRange,
    number: u32,
    loss_byte: u8,
    external: bool,
    buffer: *mut u8,
    capacity: isize,
    used: Out<usize>,
) -> Result<usize> {
    let request =
        Export { encoding: to_foundation(number), stand_in: Some(loss_byte).filter(|&byte| byte != 0), external };
    let contents = string.contents();
    let problem = || Exception::range(format!("CFStringGetBytes: range {range} is outside the string"));
    let text = contents.text().slice(range.within(contents.text().len()).ok_or_else(problem)?);
    // SAFETY: the caller promises room for `capacity` bytes.
    let (taken, size) = unsafe { request.write(text, buffer, capacity.try_into().unwrap_or(0)) };
    used.set(size);
    Ok(taken)
}

#[export("CFStringGetRangeOfComposedCharactersAtIndex")]
fn character_range_at(string: &NSString, index: usize) -> Result<NSRange> {
    string.character_range_at(index)
}

#[export("CFStringGetIntValue")]
fn int_value(string: &NSString) -> i32 {
    string.int_value()
}

#[export("CFStringGetDoubleValue")]
fn double_value(string: &NSString) -> f64 {
    string.double_value()
}

#[export("CFStringCompareWithOptions")]
fn compare_part(string: &NSString, other: Option<&NSString>, range: NSRange, flags: usize) -> Result<isize> {
    let locale = (flags & LOCALIZED != 0).then(locale::current).flatten();
    string.compare_in(other, foundation_options(flags), range, locale.as_deref())
}

#[export("CFStringCompare")]
fn compare(string: &NSString, other: Option<&NSString>, flags: usize) -> Result<isize> {
    compare_part(string, other, ns_range(0..string.length()), flags)
}

#[export("CFStringFind")]
fn find(string: &NSString, wanted: Option<&NSString>, flags: usize) -> Result<NSRange> {
    let range = string.range_of_with(wanted, foundation_options(flags))?;
    Ok(if range.location == NOT_FOUND { NO_RANGE } else { range })
}

#[export("CFStringFindWithOptions")]
fn find_within(
    string: &NSString,
    wanted: Option<&NSString>,
    range: NSRange,
    flags: usize,
    result: Out<NSRange>,
) -> Result<bool> {
    let range = string.range_of_within(wanted, foundation_options(flags), range)?;
    Ok((range.location != NOT_FOUND).then(|| result.set(range)).is_some())
}

#[export("CFStringFindCharacterFromSet")]
fn find_member(
    string: &NSString,
    set: Option<&NSCharacterSet>,
    range: NSRange,
    flags: usize,
    result: Out<NSRange>,
) -> Result<bool> {
    let range = string.range_of_member_within(set, foundation_options(flags), range)?;
    Ok((range.location != NOT_FOUND).then(|| result.set(range)).is_some())
}

#[export("CFStringHasPrefix")]
fn has_prefix(string: &NSString, prefix: Option<&NSString>) -> Result<bool> {
    string.has_prefix(prefix)
}

#[export("CFStringHasSuffix")]
fn has_suffix(string: &NSString, suffix: Option<&NSString>) -> Result<bool> {
    string.has_suffix(suffix)
}
