//! CFCharacterSet, which is `NSCharacterSet`.

use std::ffi::c_void;

use ironstep_runtime::prelude::*;

use super::NSCharacterSet;
use super::standard::Standard::{self, *};
use crate::text::NSString;
use crate::values::NSRange;

type Allocator = *const c_void;

/// In the order of `CFCharacterSetPredefinedSet`, which counts from one.
const PREDEFINED: [Standard; 15] = [
    Control,
    Blank,
    Space,
    Digit,
    Letter,
    Lowercase,
    Uppercase,
    Mark,
    Decomposable,
    Alphanumeric,
    Punctuation,
    Illegal,
    Titlecase,
    Symbol,
    Newline,
];

#[export("CFCharacterSetGetPredefined")]
fn predefined(which: usize) -> Option<&'static NSCharacterSet> {
    Some(PREDEFINED.get(which.checked_sub(1)?)?.shared())
}

#[export("CFCharacterSetCreateWithCharactersInRange", retained)]
fn with_range(_allocator: Allocator, range: NSRange) -> Result<Id<NSCharacterSet>> {
    NSCharacterSet::with_range(NSCharacterSet::class(), range)
}

#[export("CFCharacterSetCreateWithCharactersInString", retained)]
fn with_characters(_allocator: Allocator, characters: &NSString) -> Id<NSCharacterSet> {
    NSCharacterSet::with_characters(NSCharacterSet::class(), characters)
}

#[export("CFCharacterSetCreateInvertedSet", retained)]
fn inverted(_allocator: Allocator, set: &NSCharacterSet) -> Id<NSCharacterSet> {
    set.inverted()
}

#[export("CFCharacterSetIsCharacterMember")]
fn has_unit(set: &NSCharacterSet, unit: u16) -> bool {
    set.has_unit(unit)
}

#[export("CFCharacterSetIsLongCharacterMember")]
fn has_point(set: &NSCharacterSet, point: u32) -> bool {
    set.has_point(point)
}
