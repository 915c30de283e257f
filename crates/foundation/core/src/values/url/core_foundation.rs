//! CFURL, which is `NSURL`.

use std::ffi::c_void;

use ironstep_runtime::prelude::*;

use super::percent::{self, QUERY};
use super::{NSURL, decoded};
use crate::text::NSString;

type Allocator = *const c_void;

const UTF8: u32 = 0x0800_0100;
const ASCII: u32 = 0x0600;
const LATIN_1: u32 = 0x0201;

#[export("CFURLCreateWithString", retained)]
fn with_string(_allocator: Allocator, text: Option<&NSString>, base: Option<&NSURL>) -> Option<Id<NSURL>> {
    NSURL::with_relative_string(NSURL::class(), text, base)
}

#[export("CFURLCreateWithFileSystemPath", retained)]
fn with_path(_allocator: Allocator, path: &NSString, _style: isize, is_directory: bool) -> Option<Id<NSURL>> {
    NSURL::for_path_kind(NSURL::class(), path, is_directory)
}

#[export("CFURLCreateCopyAppendingPathComponent", retained)]
fn appending(_allocator: Allocator, url: &NSURL, component: &NSString, is_directory: bool) -> Option<Id<NSURL>> {
    url.appending_kind(component, is_directory)
}

#[export("CFURLCreateCopyDeletingLastPathComponent", retained)]
fn parent(_allocator: Allocator, url: &NSURL) -> Option<Id<NSURL>> {
    url.parent()
}

/// The result must live as long as the URL does.
#[export("CFURLGetString")]
fn text(url: &NSURL) -> *const NSString {
    struct Text(AnyThread<Id<NSString>>);
    &raw const **url.attachment_or_init(|| Text(AnyThread(url.relative_string()))).0
}

#[export("CFURLGetBaseURL")]
fn base(url: &NSURL) -> Option<&NSURL> {
    url.base()
}

#[export("CFURLCopyAbsoluteURL", retained)]
fn absolute(url: &NSURL) -> Id<NSURL> {
    url.absolute_url()
}

#[export("CFURLCopyScheme", retained)]
fn scheme(url: &NSURL) -> Option<Id<NSString>> {
    url.scheme()
}

#[export("CFURLCopyHostName", retained)]
fn host(url: &NSURL) -> Option<Id<NSString>> {
    url.host()
}

#[export("CFURLCopyPath", retained)]
fn path(url: &NSURL) -> Id<NSString> {
    NSString::new(&url.written().path)
}

#[export("CFURLCopyFileSystemPath", retained)]
fn file_system_path(url: &NSURL, _style: isize) -> Option<Id<NSString>> {
    super::string(super::paths::decoded_path(url.written()).as_deref())
}

#[export("CFURLCopyLastPathComponent", retained)]
fn last_component(url: &NSURL) -> Option<Id<NSString>> {
    url.last_path_component()
}

#[export("CFURLHasDirectoryPath")]
fn has_directory_path(url: &NSURL) -> bool {
    url.has_directory_path()
}

#[export("CFURLCreateStringByAddingPercentEscapes", retained)]
fn adding_escapes(
    _allocator: Allocator,
    text: Option<&NSString>,
    kept: Option<&NSString>,
    escaped: Option<&NSString>,
    encoding: u32,
) -> Option<Id<NSString>> {
    let [kept, escaped] = [kept, escaped].map(|set| set.map(NSString::to_string).unwrap_or_default());
    let mut result = String::new();
    for character in text?.to_string().chars() {
        let is_legal = character.is_ascii() && QUERY.has(character as u8);
        if if is_legal { !escaped.contains(character) } else { kept.contains(character) } {
            result.push(character);
            continue;
        }
        let bytes = match encoding {
            UTF8 => character.to_string().into_bytes(),
            ASCII | LATIN_1 => {
                vec![u8::try_from(character).ok().filter(|byte| encoding == LATIN_1 || byte.is_ascii())?]
            }
            _ => return None,
        };
        result += &percent::escape(&bytes, |_| false);
    }
    Some(NSString::new(&result))
}

/// With NULL for `kept` nothing is replaced; with an empty string, everything.
#[export("CFURLCreateStringByReplacingPercentEscapes", retained)]
fn replacing_escapes(_allocator: Allocator, text: Option<&NSString>, kept: Option<&NSString>) -> Option<Id<NSString>> {
    let Some(kept) = kept else { return Some(text?.copied()) };
    let kept: Vec<String> =
        kept.to_string().chars().map(|c| percent::escape(c.to_string().as_bytes(), |_| false)).collect();
    let text = text?.to_string();
    // An escape that stays is escaped once more, so that decoding restores it.
    let (mut protected, mut rest) = (String::new(), &text[..]);
    while let Some(first) = rest.chars().next() {
        let stays =
            kept.iter().find_map(|escape| rest.get(..escape.len()).filter(|start| start.eq_ignore_ascii_case(escape)));
        match stays {
            Some(escape) => protected += &escape.replace('%', "%25"),
            None => protected.push(first),
        }
        rest = &rest[stays.map_or(first.len_utf8(), str::len)..];
    }
    decoded(Some(&protected))
}
