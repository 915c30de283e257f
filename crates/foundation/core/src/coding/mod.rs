//! `NSCoder`, the abstract class through which objects archive themselves.

mod keyed;
mod object;
mod sequential;

use ironstep_runtime::prelude::*;

pub use self::keyed::{class_set, error_for, property_list_classes};
pub use self::object::{Coding, Substitution};
use crate::string_constant;

string_constant!(NSInvalidArchiveOperationException = "NSInvalidArchiveOperationException");
string_constant!(NSInvalidUnarchiveOperationException = "NSInvalidUnarchiveOperationException");

#[class(extends = NSObject, export)]
pub struct NSCoder;

impl NSCoder {
    /// Raises for a primitive method that the subclass lacks.
    fn undefined(&self, selector: &str) -> ! {
        crate::values::abstract_method(self, selector).throw()
    }
}
