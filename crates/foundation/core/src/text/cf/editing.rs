//! The functions of mutable strings.

use std::ffi::CStr;

use ironstep_runtime::prelude::*;

use super::creation::{with_c_string, with_characters};
use super::{Allocator, foundation_options};
use crate::text::bounds::ns_range;
use crate::text::storage::MutableString;
use crate::text::{NSCharacterSet, NSMutableString, NSString, format};
use crate::values::NSRange;

crate::string_constant!(
    kCFStringTransformStripCombiningMarks = ")kCFStringTransformStripCombiningMarks",
    kCFStringTransformStripDiacritics = ")kCFStringTransformStripDiacritics",
    kCFStringTransformToLatin = ")kCFStringTransformToLatin",
    kCFStringTransformLatinCyrillic = ")kCFStringTransformLatinCyrillic",
    kCFStringTransformHiraganaKatakana = ")kCFStringTransformHiraganaKatakana",
    kCFStringTransformFullwidthHalfwidth = ")kCFStringTransformFullwidthHalfwidth",
    kCFStringTransformToXMLHex = ")kCFStringTransformToXMLHex",
);

#[export("CFStringCreateMutable", retained)]
fn create(_allocator: Allocator, _max_length: isize) -> Id<NSMutableString> {
    NSMutableString::new("")
}

#[export("CFStringCreateMutableCopy", retained)]
fn copy(_allocator: Allocator, _max_length: isize, string: &NSString) -> Id<NSMutableString> {
    MutableString::make(string.contents().text().into())
}

#[export("CFStringAppend")]
fn append(string: &NSMutableString, tail: Option<&NSString>) -> Result<()> {
    string.append(tail)
}

#[export("CFStringAppendCharacters")]
fn append_characters(string: &NSMutableString, characters: *const u16, length: isize) -> Result<()> {
    string.append(with_characters(std::ptr::null(), characters, length).as_deref())
}

#[export("CFStringAppendCString")]
fn append_c_string(string: &NSMutableString, bytes: &CStr, number: u32) -> Result<()> {
    let problem = || Exception::invalid_argument("CFStringAppendCString: the bytes are not in the stated encoding");
    string.append(Some(&*with_c_string(std::ptr::null(), bytes, number).ok_or_else(problem)?))
}

#[export("CFStringAppendFormat")]
fn append_format(
    string: &NSMutableString,
    _options: Option<&Object>,
    template: &NSString,
    rest: Variadic,
) -> Result<()> {
    string.append(Some(&format(template, rest.list())))
}

#[export("CFStringInsert")]
fn insert(string: &NSMutableString, index: usize, inserted: Option<&NSString>) -> Result<()> {
    string.insert(inserted, index)
}

#[export("CFStringDelete")]
fn delete(string: &NSMutableString, range: NSRange) -> Result<()> {
    string.delete(range)
}

#[export("CFStringReplace")]
fn replace(string: &NSMutableString, range: NSRange, replacement: Option<&NSString>) -> Result<()> {
    string.replace(range, replacement)
}

#[export("CFStringReplaceAll")]
fn replace_all(string: &NSMutableString, replacement: &NSString) -> Result<()> {
    string.set_string(Some(replacement))
}

#[export("CFStringFindAndReplace")]
fn find_and_replace(
    string: &NSMutableString,
    target: &NSString,
    replacement: &NSString,
    range: NSRange,
    flags: usize,
) -> Result<usize> {
    string.replace_occurrences(Some(target), Some(replacement), foundation_options(flags), range)
}

#[export("CFStringTrimWhitespace")]
fn trim(string: &NSMutableString) -> Result<()> {
    replace_all(string, &*string.trimmed(Some(&NSCharacterSet::spaces(NSCharacterSet::class())))?)
}

#[export("CFStringLowercase")]
fn lowercase(string: &NSMutableString, locale: Option<&Object>) -> Result<()> {
    replace_all(string, &string.lowercase_in(locale))
}

#[export("CFStringUppercase")]
fn uppercase(string: &NSMutableString, locale: Option<&Object>) -> Result<()> {
    replace_all(string, &string.uppercase_in(locale))
}

#[export("CFStringCapitalize")]
fn capitalize(string: &NSMutableString, locale: Option<&Object>) -> Result<()> {
    replace_all(string, &string.capitalized_in(locale))
}

#[export("CFStringNormalize")]
fn normalize(string: &NSMutableString, form: isize) -> Result<()> {
    let normalized = match form {
        0 => string.decomposed(),
        1 => string.decomposed_compatibly(),
        2 => string.precomposed(),
        3 => string.precomposed_compatibly(),
        _ => return Err(Exception::invalid_argument(format!("CFStringNormalize: unknown form {form}"))),
    };
    replace_all(string, &normalized)
}

#[export("CFStringFold")]
fn fold(string: &NSMutableString, flags: usize, locale: Option<&Object>) -> Result<()> {
    replace_all(string, &string.folded(flags, locale))
}

#[export("CFStringTransform")]
fn transform(string: &NSMutableString, range: *mut NSRange, identifier: &NSString, reverse: bool) -> Result<bool> {
    let mut whole = ns_range(0..string.length());
    // SAFETY: the caller passes null or a range to read and update.
    let range = unsafe { range.as_mut() }.unwrap_or(&mut whole);
    string.apply_transform(identifier, reverse, *range, Out::from(range))
}
