//! `NSJSONSerialization`.

mod reader;
mod scanner;
mod validity;
mod writer;

use ironstep_core::collections::{NSArray, NSDictionary};
use ironstep_core::ns_string;
use ironstep_core::text::NSString;
use ironstep_core::values::{NSCocoaErrorDomain, NSData, NSDebugDescriptionErrorKey, NSError, NSNumber, code};
use ironstep_runtime::prelude::*;

pub use self::reader::read;
use self::validity::{Refusal, check};
use crate::{ErrorOut, Malformed, Outcome, report, stream};

const WRITING_FRAGMENTS: usize = 1 << 2;

#[class(extends = NSObject, export)]
pub struct NSJSONSerialization;

fn is_container(object: &Object) -> bool {
    object.downcast::<NSDictionary>().is_some() || object.downcast::<NSArray>().is_some()
}

fn reading_error(Malformed { message, offset }: Malformed) -> Id<NSError> {
    let details = [
        (NSDebugDescriptionErrorKey.get(), NSString::new(&message).into_object()),
        (ns_string!("NSJSONSerializationErrorIndex"), NSNumber::from_u64(offset as u64).into_object()),
    ];
    let details = NSDictionary::from_pairs(details.map(|(key, value)| (key.retain().into_object(), value)));
    NSError::new(NSCocoaErrorDomain.get(), code::PROPERTY_LIST_READ_CORRUPT, Some(&details))
}

fn written(cmd: Cmd, object: Option<&Object>, options: usize) -> Result<Outcome<Vec<u8>>> {
    let misuse = |cause| Exception::invalid_argument(format!("*** +[NSJSONSerialization {}]: {cause}", cmd.0));
    let object = object.ok_or_else(|| misuse("value parameter is nil"))?;
    if options & WRITING_FRAGMENTS == 0 && !is_container(object) {
        return Err(misuse("Invalid top-level type in JSON write"));
    }
    match writer::write(object, options).map_err(|refusal| *refusal) {
        Ok(bytes) => Ok(Ok(bytes)),
        Err(Refusal::NotJson(cause)) => Err(Exception::invalid_argument(cause)),
        Err(Refusal::Unwritable(cause)) => Ok(Err(NSError::cocoa(code::PROPERTY_LIST_WRITE_INVALID, cause))),
    }
}

#[methods]
impl NSJSONSerialization {
    #[method("JSONObjectWithData:options:error:")]
    fn object_with(
        _class: Class,
        data: Option<&NSData>,
        options: usize,
        error: ErrorOut,
    ) -> Result<Option<Id<Object>>> {
        let data = data.ok_or_else(|| Exception::invalid_argument("data parameter is nil"))?;
        Ok(report(read(data.as_bytes(), options).map_err(reading_error), error))
    }

    #[method("JSONObjectWithStream:options:error:")]
    fn object_from(_class: Class, input: &Object, options: usize, error: ErrorOut) -> Option<Id<Object>> {
        report(stream::read_all(input).and_then(|bytes| read(&bytes, options).map_err(reading_error)), error)
    }

    #[method("dataWithJSONObject:options:error:")]
    fn data_with(
        _class: Class,
        cmd: Cmd,
        object: Option<&Object>,
        options: usize,
        error: ErrorOut,
    ) -> Result<Option<Id<NSData>>> {
        Ok(report(written(cmd, object, options)?, error).map(NSData::from_vec))
    }

    #[method("writeJSONObject:toStream:options:error:")]
    fn write_to(
        _class: Class,
        cmd: Cmd,
        object: Option<&Object>,
        output: &Object,
        options: usize,
        error: ErrorOut,
    ) -> Result<isize> {
        Ok(report(written(cmd, object, options)?.and_then(|bytes| stream::write_all(output, &bytes)), error)
            .unwrap_or(0))
    }

    #[method("isValidJSONObject:")]
    fn is_valid(_class: Class, object: Option<&Object>) -> bool {
        object.is_some_and(|object| is_container(object) && check(object).is_ok())
    }
}
