//! `NSFormatter`, the abstract class.

use ironstep_core::coding::NSCoder;
use ironstep_core::ns_string;
use ironstep_core::text::NSString;
use ironstep_core::values::abstract_method;
use ironstep_runtime::prelude::*;

pub type OutObject = Out<Option<Id<Object>>>;
pub type OutString = Out<Option<Id<NSString>>>;

#[class(extends = NSObject, export, protocols = ["NSCopying", "NSCoding"])]
pub struct NSFormatter;

/// Answers `getObjectValue:forString:errorDescription:` with the result of parsing.
pub fn deliver(parsed: Option<Id<Object>>, object: OutObject, error: OutString) -> bool {
    let is_valid = parsed.is_some();
    if is_valid {
        object.set(parsed)
    } else {
        error.set(Some(ns_string!("The value is invalid.").retain()))
    }
    is_valid
}

#[methods]
impl NSFormatter {
    #[method("stringForObjectValue:")]
    pub fn string_for(&self, _object: Option<&Object>) -> Option<Id<NSString>> {
        abstract_method(self, "stringForObjectValue:").throw()
    }

    #[method("editingStringForObjectValue:")]
    fn editing_string_for(&self, object: Option<&Object>) -> Option<Id<NSString>> {
        self.string_for(object)
    }

    #[method("getObjectValue:forString:errorDescription:")]
    fn get_object(
        &self,
        _object: Out<Option<Id<Object>>>,
        _text: Option<&NSString>,
        _error: Out<Option<Id<NSString>>>,
    ) -> Result<bool> {
        Err(abstract_method(self, "getObjectValue:forString:errorDescription:"))
    }

    #[method("isPartialStringValid:newEditingString:errorDescription:")]
    fn is_partial_valid(
        &self,
        _text: Option<&NSString>,
        _new: Out<Option<Id<NSString>>>,
        _error: Out<Option<Id<NSString>>>,
    ) -> bool {
        true
    }

    /// The abstract class has no state; subclasses call these before coding their own.
    #[method("encodeWithCoder:")]
    fn encode_settings(&self, _coder: &NSCoder) {}

    #[method("initWithCoder:")]
    fn init_from_coder(this: Id<Self>, _coder: &NSCoder) -> Option<Id<Self>> {
        Some(this)
    }

    #[method("copyWithZone:")]
    fn copy_with_zone(&self, _zone: *mut NSZone) -> Id<Self> {
        self.retain()
    }
}
