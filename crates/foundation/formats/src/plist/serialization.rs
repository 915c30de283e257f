//! `NSPropertyListSerialization`, and the property lists in strings.

use ironstep_core::collections::NSDictionary;
use ironstep_core::text::{NSString, describe};
use ironstep_core::values::{NSData, NSDebugDescriptionErrorKey, NSError, code};
use ironstep_runtime::prelude::*;

use super::{Format, Mutability, object_of, value_of};
use crate::{ErrorOut, Outcome, report, stream};

#[class(extends = NSObject, export)]
pub struct NSPropertyListSerialization;

/// The bytes of a property list of objects.
pub fn serialize(list: &Object, format: Format) -> Outcome<Vec<u8>> {
    let value =
        value_of(list, 0).map_err(|cause| format!("Property list invalid for format: {} ({cause})", format as usize));
    value
        .and_then(|value| super::write(&value, format))
        .map_err(|cause| NSError::cocoa(code::PROPERTY_LIST_WRITE_STREAM, cause))
}

/// The objects in the bytes of a property list.
pub fn deserialize(bytes: &[u8], mutability: Mutability) -> Outcome<(Id<Object>, Format)> {
    let (value, format) =
        super::read(bytes).map_err(|malformed| NSError::cocoa(code::PROPERTY_LIST_READ_CORRUPT, malformed.message))?;
    Ok((object_of(&value, mutability), format))
}

fn data_with(list: Option<&Object>, format: usize) -> Outcome<Id<NSData>> {
    let refusal = |cause: String| NSError::cocoa(code::PROPERTY_LIST_WRITE_STREAM, cause);
    let list = list.ok_or_else(|| refusal(format!("Property list invalid for format: {format} (the list is nil)")))?;
    let format = Format::from_raw(format).ok_or_else(|| refusal(format!("Unknown format option {format}")))?;
    serialize(list, format).map(NSData::from_vec)
}

fn list_with(bytes: &[u8], options: usize, format: Out<usize>) -> Outcome<Id<Object>> {
    let mutability = match options & 3 {
        0 => Mutability::Immutable,
        1 => Mutability::Containers,
        _ => Mutability::ContainersAndLeaves,
    };
    let (list, found) = deserialize(bytes, mutability)?;
    format.set(found as usize);
    Ok(list)
}

fn report_in_words<T>(outcome: Outcome<T>, description: Out<Option<Id<NSString>>>) -> Option<T> {
    let cause = outcome.as_ref().err().and_then(|error| error.user_info()?.get(NSDebugDescriptionErrorKey.get()));
    description.set(cause.map(|cause| NSString::new(&describe(&cause))));
    outcome.ok()
}

#[methods]
impl NSPropertyListSerialization {
    #[method("propertyList:isValidForFormat:")]
    fn is_valid(_class: Class, list: Option<&Object>, format: usize) -> bool {
        matches!(Format::from_raw(format), Some(Format::Xml | Format::Binary))
            && list.is_some_and(|list| value_of(list, 0).is_ok())
    }

    #[method("dataWithPropertyList:format:options:error:")]
    fn data(
        _class: Class,
        list: Option<&Object>,
        format: usize,
        _options: usize,
        error: ErrorOut,
    ) -> Option<Id<NSData>> {
        report(data_with(list, format), error)
    }

    #[method("propertyListWithData:options:format:error:")]
    fn list(
        _class: Class,
        data: Option<&NSData>,
        options: usize,
        format: Out<usize>,
        error: ErrorOut,
    ) -> Result<Option<Id<Object>>> {
        let data = data.ok_or_else(|| Exception::invalid_argument("data parameter is nil"))?;
        Ok(report(list_with(data.as_bytes(), options, format), error))
    }

    #[method("writePropertyList:toStream:format:options:error:")]
    fn write_to(
        _class: Class,
        list: Option<&Object>,
        output: &Object,
        format: usize,
        _options: usize,
        error: ErrorOut,
    ) -> isize {
        report(data_with(list, format).and_then(|data| stream::write_all(output, data.as_bytes())), error).unwrap_or(0)
    }

    #[method("propertyListWithStream:options:format:error:")]
    fn list_from(
        _class: Class,
        input: &Object,
        options: usize,
        format: Out<usize>,
        error: ErrorOut,
    ) -> Option<Id<Object>> {
        report(stream::read_all(input).and_then(|bytes| list_with(&bytes, options, format)), error)
    }

    #[method("dataFromPropertyList:format:errorDescription:")]
    fn data_or_words(
        _class: Class,
        list: Option<&Object>,
        format: usize,
        words: Out<Option<Id<NSString>>>,
    ) -> Option<Id<NSData>> {
        report_in_words(data_with(list, format), words)
    }

    #[method("propertyListFromData:mutabilityOption:format:errorDescription:")]
    fn list_or_words(
        _class: Class,
        data: Option<&NSData>,
        options: usize,
        format: Out<usize>,
        words: Out<Option<Id<NSString>>>,
    ) -> Option<Id<Object>> {
        report_in_words(list_with(data.map_or(&[], NSData::as_bytes), options, format), words)
    }
}

fn parse_error(reason: String) -> Exception {
    Exception::new("NSParseErrorException", reason)
}

#[methods]
impl PropertyListText for NSString {
    #[method("propertyList")]
    fn property_list(&self) -> Result<Id<Object>> {
        let (value, _) = self.with_str(super::read_text).map_err(|malformed| parse_error(malformed.message))?;
        Ok(object_of(&value, Mutability::Immutable))
    }

    #[method("propertyListFromStringsFileFormat")]
    fn strings_table(&self) -> Result<Id<NSDictionary>> {
        let table = self.property_list()?.downcast::<NSDictionary>().map(|table| table.retain());
        table.ok_or_else(|| parse_error("The text is a property list, but not a table of strings".into()))
    }
}
