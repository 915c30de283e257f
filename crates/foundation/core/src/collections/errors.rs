//! The exceptions that collections raise, in Apple's words. A `method` reads as in "NSArray objectAtIndex:".

use crate::values::NSRange;
use ironstep_runtime::prelude::*;
use std::fmt::Display;
use std::ops::Range;

/// A method of an object's own class, to name in a message.
#[derive(Clone, Copy)]
pub struct MethodOf<'a>(pub &'a Object, pub &'static str);

impl Display for MethodOf<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "{} {}", self.0.isa().name(), self.1)
    }
}

#[cold]
pub fn invalid(method: impl Display, problem: impl Display) -> ! {
    Exception::invalid_argument(format!("*** -[{method}]: {problem}")).throw()
}

#[cold]
pub fn out_of_range(method: impl Display, problem: impl Display) -> ! {
    Exception::range(format!("*** -[{method}]: {problem}")).throw()
}

fn bounds(method: &str, count: usize) -> String {
    match count {
        0 if method.contains("OrderedSet") => "bounds for empty ordered set".into(),
        0 => "bounds for empty array".into(),
        _ => format!("bounds [0 .. {}]", count - 1),
    }
}

#[cold]
pub fn bad_index(method: impl Display, index: usize, count: usize) -> ! {
    let method = method.to_string();
    out_of_range(&method, format!("index {index} beyond {}", bounds(&method, count)))
}

#[cold]
pub fn bad_index_in_set(method: impl Display, index: usize, count: usize) -> ! {
    let method = method.to_string();
    out_of_range(&method, format!("index {index} in index set beyond {}", bounds(&method, count)))
}

#[inline]
pub fn check_index(method: impl Display, index: usize, count: usize) {
    if index >= count {
        bad_index(method, index, count);
    }
}

pub fn checked_range(method: impl Display, range: NSRange, count: usize) -> Range<usize> {
    let NSRange { location, length } = range;
    match location.checked_add(length) {
        Some(end) if end <= count => location..end,
        _ => {
            let method = method.to_string();
            out_of_range(&method, format!("range {{{location}, {length}}} extends beyond {}", bounds(&method, count)))
        }
    }
}

/// The argument, which the message calls `what` if it is nil.
#[inline]
pub fn required<T>(method: impl Display, argument: Option<T>, what: &str) -> T {
    argument.unwrap_or_else(|| invalid(method, format_args!("{what} cannot be nil")))
}

#[cold]
pub fn mutated(collection: &Object) -> ! {
    let (class, address) = (collection.isa().name(), collection.address());
    Exception::generic(format!("*** Collection <{class}: {address:#x}> was mutated while being enumerated.")).throw()
}

/// For a primitive that a subclass left out.
#[cold]
pub fn undefined_primitive(object: &Object, face: &str, selector: &'static str) -> ! {
    let missing = MethodOf(object, selector);
    invalid(format!("{face} {selector}"), format!("method only defined for abstract class.  Define -[{missing}]!"))
}
