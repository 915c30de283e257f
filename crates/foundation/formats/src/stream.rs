//! Moves a whole document through an open `NSStream`.

use ironstep_core::values::{NSError, code};
use ironstep_runtime::prelude::*;

use crate::Outcome;

const CHUNK: usize = 1 << 16;

#[messages]
unsafe impl Stream for Object {
    #[method("read:maxLength:")]
    fn read_into(&self, buffer: *mut u8, most: usize) -> isize;
    #[method("write:maxLength:")]
    fn write_from(&self, bytes: *const u8, most: usize) -> isize;
    #[method("streamError")]
    fn stream_error(&self) -> Option<Id<NSError>>;
}

fn failure(stream: &Object, code: isize, cause: &str) -> Id<NSError> {
    stream.stream_error().unwrap_or_else(|| NSError::cocoa(code, cause))
}

pub fn read_all(stream: &Object) -> Outcome<Vec<u8>> {
    let (mut bytes, mut chunk) = (Vec::new(), vec![0; CHUNK]);
    loop {
        let count = usize::try_from(stream.read_into(chunk.as_mut_ptr(), CHUNK));
        match count.ok().and_then(|count| chunk.get(..count)) {
            Some([]) => return Ok(bytes),
            Some(part) => bytes.extend_from_slice(part),
            None => {
                return Err(failure(stream, code::PROPERTY_LIST_READ_STREAM, "The stream is not open for reading."));
            }
        }
    }
}

/// Gives the number of bytes.
pub fn write_all(stream: &Object, bytes: &[u8]) -> Outcome<isize> {
    let mut rest = bytes;
    while !rest.is_empty() {
        let count = usize::try_from(stream.write_from(rest.as_ptr(), rest.len())).ok().filter(|&count| count > 0);
        let refusal =
            || failure(stream, code::PROPERTY_LIST_WRITE_STREAM, "The stream is full, or not open for writing.");
        rest = count.and_then(|count| rest.get(count..)).ok_or_else(refusal)?;
    }
    Ok(bytes.len() as isize)
}
