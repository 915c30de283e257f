//! `NSRange`.

use std::fmt;
use std::ops::Range;

use ironstep_runtime::prelude::*;

use crate::text::NSString;

/// `NSNotFound`.
pub const NOT_FOUND: usize = isize::MAX as usize;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Encode)]
#[repr(C)]
#[encode(name = "_NSRange")]
pub struct NSRange {
    pub location: usize,
    pub length: usize,
}

impl NSRange {
    /// The result of a search that found nothing.
    pub const NOT_FOUND: NSRange = NSRange::new(NOT_FOUND, 0);

    pub const fn new(location: usize, length: usize) -> NSRange {
        NSRange { location, length }
    }

    /// The index after the last, unless it overflows.
    pub fn end(self) -> Option<usize> {
        self.location.checked_add(self.length)
    }

    /// The indexes, if they all lie in a sequence of `length` items.
    pub fn within(self, length: usize) -> Option<Range<usize>> {
        self.end().filter(|&end| end <= length).map(|end| self.location..end)
    }

    fn saturating_end(self) -> usize {
        self.location.saturating_add(self.length)
    }
}

impl From<Range<usize>> for NSRange {
    fn from(range: Range<usize>) -> NSRange {
        NSRange::new(range.start, range.len())
    }
}

impl fmt::Display for NSRange {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{{{}, {}}}", self.location, self.length)
    }
}

#[export("NSUnionRange")]
fn union(a: NSRange, b: NSRange) -> NSRange {
    (a.location.min(b.location)..a.saturating_end().max(b.saturating_end())).into()
}

#[export("NSIntersectionRange")]
fn intersection(a: NSRange, b: NSRange) -> NSRange {
    let shared = a.location.max(b.location)..a.saturating_end().min(b.saturating_end());
    if shared.is_empty() { NSRange::default() } else { shared.into() }
}

#[export("NSStringFromRange")]
fn to_string(range: NSRange) -> Id<NSString> {
    NSString::new(&range.to_string())
}

#[export("NSRangeFromString")]
fn from_string(text: Option<&NSString>) -> NSRange {
    let text = text.map(NSString::to_string).unwrap_or_default();
    let mut numbers = text.split(|c: char| !c.is_ascii_digit()).filter(|digits| !digits.is_empty());
    let mut next = || numbers.next().map_or(0, |digits| digits.parse().unwrap_or(usize::MAX));
    NSRange::new(next(), next())
}
