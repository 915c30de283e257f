//! Checks of callers' ranges and arguments, with Apple's exceptions.

use std::ops::Range;

use ironstep_runtime::prelude::*;

use crate::values::{NOT_FOUND, NSRange};

pub fn ns_range(range: Range<usize>) -> NSRange {
    NSRange { location: range.start, length: range.len() }
}

pub fn found(range: Option<Range<usize>>) -> NSRange {
    range.map_or(NSRange { location: NOT_FOUND, length: 0 }, ns_range)
}

/// The message being answered, for the reason of an exception.
#[derive(Clone, Copy)]
pub struct Call<'a>(pub &'a Object, pub Cmd);

impl Call<'_> {
    #[cold]
    pub fn reason(self, problem: impl std::fmt::Display) -> String {
        let class = self.0.isa();
        format!("*** {}[{} {}]: {problem}", if class.is_metaclass() { '+' } else { '-' }, class.name(), self.1.0.name())
    }

    #[cold]
    pub fn invalid(self, problem: &str) -> Exception {
        Exception::invalid_argument(self.reason(problem))
    }

    #[inline]
    pub fn given<T>(self, argument: Option<T>) -> Result<T> {
        argument.ok_or_else(|| self.invalid("nil argument"))
    }

    #[inline]
    pub fn range(self, range: NSRange, length: usize) -> Result<Range<usize>> {
        match range.location.checked_add(range.length) {
            Some(end) if end <= length => Ok(range.location..end),
            _ => Err(self.bad_range(range, length)),
        }
    }

    #[cold]
    fn bad_range(self, NSRange { location, length }: NSRange, limit: usize) -> Exception {
        Exception::range(self.reason(format!("Range {{{location}, {length}}} out of bounds; string length {limit}")))
    }

    #[cold]
    pub fn bad_index(self, index: usize, length: usize) -> Exception {
        Exception::range(self.reason(format!("Index {index} out of bounds; string length {length}")))
    }

    /// Checks a position between units, so that `length` itself is allowed.
    #[inline]
    pub fn position(self, index: usize, length: usize) -> Result<usize> {
        if index <= length { Ok(index) } else { Err(self.bad_index(index, length)) }
    }

    #[cold]
    pub fn abstract_method(self) -> Exception {
        let (class, selector) = (self.0.isa().name(), self.1.0.name());
        Exception::invalid_argument(format!(
            "*** -{selector} only defined for abstract class.  Define -[{class} {selector}]!"
        ))
    }
}
