//! CFNumber and CFBoolean, which are `NSNumber`s.

use std::ffi::c_void;
use std::slice;

use ironstep_runtime::prelude::*;

use super::{NSNumber, Number, copy_out, decode, encode};

/// The encodings of the `CFNumberType`s, which count from one.
const TYPES: &[u8; 16] = b"csiqfdcsiqqfdqqd";

fn encoding_of(number_type: isize) -> Option<u8> {
    TYPES.get(usize::try_from(number_type).ok()?.checked_sub(1)?).copied()
}

fn stored_encoding(number: &NSNumber) -> u8 {
    number.objc_type().to_bytes().first().map_or(b'd', u8::to_ascii_lowercase)
}

#[export("CFNumberCreate", retained)]
fn create(_allocator: *const c_void, number_type: isize, value: *const c_void) -> Option<Id<NSNumber>> {
    let encoding = encoding_of(number_type).filter(|_| !value.is_null())?;
    let (_, size) = encode(Number::Int(0), encoding);
    // SAFETY: the caller passes a value of the type that it names.
    let bytes = unsafe { slice::from_raw_parts(value.cast(), size) };
    Some(NSNumber::typed(decode(&[encoding], bytes)?, encoding))
}

/// Returns whether the conversion was exact.
#[export("CFNumberGetValue")]
fn get_value(number: &NSNumber, number_type: isize, buffer: *mut c_void) -> bool {
    let Some(encoding) = encoding_of(number_type) else { return false };
    let (bytes, size) = encode(number.value(), encoding);
    copy_out(&bytes[..size], buffer);
    decode(&[encoding], &bytes[..size]).is_some_and(|converted| converted.compare(number.value()).is_eq())
}

#[export("CFNumberGetType")]
fn get_type(number: &NSNumber) -> isize {
    const CHAR: isize = 7;
    if matches!(number.value(), Number::Bool(_)) {
        return CHAR;
    }
    let encoding = stored_encoding(number);
    (1..).zip(TYPES).find(|&(_, &known)| known == encoding).map_or(CHAR, |(number_type, _)| number_type)
}

#[export("CFNumberGetByteSize")]
fn byte_size(number: &NSNumber) -> isize {
    encode(number.value(), stored_encoding(number)).1 as isize
}

#[export("CFNumberIsFloatType")]
fn is_float_type(number: &NSNumber) -> bool {
    matches!(stored_encoding(number), b'f' | b'd')
}

#[export("CFNumberCompare")]
fn compare(a: &NSNumber, b: &NSNumber, _context: *mut c_void) -> isize {
    a.order(b) as isize
}

#[export("CFBooleanGetValue")]
fn boolean_value(boolean: &NSNumber) -> bool {
    boolean.value().as_bool()
}
