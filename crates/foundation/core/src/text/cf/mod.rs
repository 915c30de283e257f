//! CFString, which is NSString. Indexes and ranges are read as unsigned, so negative ones are out of bounds.

mod creation;
mod editing;
mod encodings;
mod reading;
mod tokenizer;

use std::ffi::c_void;

use super::unicode::folding::Options;
use crate::values::NSRange;

type Allocator = *const c_void;

/// `kCFNotFound` is -1.
const NO_RANGE: NSRange = NSRange { location: usize::MAX, length: 0 };

const NON_LITERAL: usize = 16;
const LOCALIZED: usize = 32;

/// Core Foundation compares literally unless told otherwise; Foundation does the opposite.
fn foundation_options(flags: usize) -> usize {
    let shared = Options::FOLDS | Options::BACKWARDS | Options::ANCHORED | Options::NUMERIC | Options::FORCED_ORDERING;
    flags & shared | if flags & NON_LITERAL == 0 { Options::LITERAL } else { 0 }
}
