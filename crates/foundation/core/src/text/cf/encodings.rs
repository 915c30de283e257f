//! Core Foundation's numbers and names for encodings.

use std::sync::OnceLock;

use ironstep_runtime::prelude::*;

use crate::text::encoding::{self, Codec, Encoding, Entry, FROM_CORE_FOUNDATION, catalogue, entry};
use crate::text::{NSString, Text};

const INVALID: u32 = u32::MAX;

#[export("CFStringConvertEncodingToNSStringEncoding")]
pub fn to_foundation(number: u32) -> usize {
    let known = catalogue().iter().find(|entry| entry.core_foundation == number);
    known.map_or(number as Encoding | FROM_CORE_FOUNDATION, |entry| entry.encoding)
}

#[export("CFStringConvertNSStringEncodingToEncoding")]
fn from_foundation(encoding: usize) -> u32 {
    entry(encoding).map_or(INVALID, |entry| entry.core_foundation)
}

/// A name for each encoding of the catalogue. Callers do not own them, and may keep them for good.
struct Names(OnceLock<AnyThread<Vec<Option<Id<NSString>>>>>, fn(&Entry) -> Option<&'static str>);

impl Names {
    fn get(&self, number: u32) -> Option<&NSString> {
        let make = || AnyThread(catalogue().iter().map(|entry| self.1(entry).map(NSString::new)).collect());
        self.0.get_or_init(make)[catalogue().iter().position(|entry| entry.core_foundation == number)?].as_deref()
    }
}

#[export("CFStringConvertEncodingToIANACharSetName")]
fn iana_name(number: u32) -> Option<&'static NSString> {
    static NAMES: Names = Names(OnceLock::new(), |entry| entry.iana);
    NAMES.get(number)
}

#[export("CFStringGetNameOfEncoding")]
fn title(number: u32) -> Option<&'static NSString> {
    static TITLES: Names = Names(OnceLock::new(), |entry| Some(entry.title));
    TITLES.get(number)
}

#[export("CFStringGetListOfAvailableEncodings")]
fn available_encodings() -> *const u32 {
    static TERMINATED: OnceLock<Vec<u32>> = OnceLock::new();
    TERMINATED.get_or_init(|| catalogue().iter().map(|entry| entry.core_foundation).chain([INVALID]).collect()).as_ptr()
}

#[export("CFStringConvertIANACharSetNameToEncoding")]
fn from_iana_name(name: &NSString) -> u32 {
    let named =
        |name: &str| catalogue().iter().find(|entry| entry.iana.is_some_and(|iana| iana.eq_ignore_ascii_case(name)));
    let known = name.with_str(|name| match name.to_ascii_lowercase().as_str() {
        // The web's list of aliases would take these for windows-1252.
        "ascii" => entry(encoding::ASCII),
        "latin1" => entry(encoding::LATIN1),
        name => named(name).or_else(|| named(encoding_rs::Encoding::for_label(name.as_bytes())?.name())),
    });
    known.map_or(INVALID, |entry| entry.core_foundation)
}

#[export("CFStringGetSystemEncoding")]
fn system_encoding() -> u32 {
    from_foundation(encoding::UTF8)
}

#[export("CFStringGetFastestEncoding")]
fn fastest_encoding(string: &NSString) -> u32 {
    from_foundation(if matches!(string.contents().text(), Text::Ascii(_)) { encoding::ASCII } else { encoding::UTF16 })
}

#[export("CFStringIsEncodingAvailable")]
fn is_available(number: u32) -> bool {
    Codec::of(to_foundation(number)).is_some()
}

#[export("CFStringGetMaximumSizeForEncoding")]
fn maximum_size(length: isize, number: u32) -> isize {
    Codec::of(to_foundation(number)).and_then(|codec| length.checked_mul(codec.widest_unit() as isize)).unwrap_or(-1)
}
