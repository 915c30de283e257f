//! Turns scalars and structs into `NSNumber`s and `NSValue`s, and back.

use ironstep_core::text::NSString;
use ironstep_core::values::{NSNumber, NSValue, Number};
use ironstep_runtime::call::{Kind, Parameter};
use ironstep_runtime::prelude::*;
use smallvec::{SmallVec, smallvec};
use std::ffi::{CStr, c_void};

/// Room for one value, at least a word long.
pub type Bytes = SmallVec<[u8; 32]>;

pub fn room_for(parameter: &Parameter) -> Bytes {
    match parameter.ty.size {
        0..=32 => Bytes::from_buf([0; 32]),
        size => smallvec![0; size],
    }
}

#[messages]
unsafe impl Boxed for Object {
    #[method("boolValue")]
    fn unbox_bool(&self) -> bool;
    #[method("charValue")]
    fn unbox_i8(&self) -> i8;
    #[method("unsignedCharValue")]
    fn unbox_u8(&self) -> u8;
    #[method("shortValue")]
    fn unbox_i16(&self) -> i16;
    #[method("unsignedShortValue")]
    fn unbox_u16(&self) -> u16;
    #[method("intValue")]
    fn unbox_i32(&self) -> i32;
    #[method("unsignedIntValue")]
    fn unbox_u32(&self) -> u32;
    #[method("longLongValue")]
    fn unbox_i64(&self) -> i64;
    #[method("unsignedLongLongValue")]
    fn unbox_u64(&self) -> u64;
    #[method("floatValue")]
    fn unbox_f32(&self) -> f32;
    #[method("doubleValue")]
    fn unbox_f64(&self) -> f64;
    #[method("getValue:size:")]
    fn unbox_bytes(&self, bytes: *mut c_void, size: usize);
}

/// Boxes the value, of a type that is not an object's, at the start of `bytes`.
pub fn boxed(parameter: &Parameter, bytes: &Bytes) -> Id<Object> {
    let word = u64::from_le_bytes(*bytes.first_chunk().expect("there is room for a word"));
    let as_value = || NSValue::new(&bytes[..parameter.ty.size], without_qualifiers(&parameter.encoding)).into_object();
    boxed_word(parameter, word).map_or_else(as_value, Id::into_object)
}

/// The number in the low bits of `word`, if the type is a number's.
#[inline(always)]
pub fn boxed_word(parameter: &Parameter, word: u64) -> Option<Id<NSNumber>> {
    let size = parameter.ty.size;
    let code = *parameter.encoding.to_bytes().last()?;
    let spare_bits = 64 - 8 * size.clamp(1, 8);
    let (signed, word) = ((word << spare_bits) as i64 >> spare_bits, word << spare_bits >> spare_bits);
    Some(match (&parameter.ty.kind, size) {
        (Kind::Bool, _) => NSNumber::from_bool(word != 0),
        (Kind::Signed, ..=8) => NSNumber::typed(Number::Int(signed), code),
        (Kind::Unsigned, ..=8) => NSNumber::typed(i64::try_from(word).map_or(Number::UInt(word), Number::Int), code),
        (Kind::Float, _) => NSNumber::from_f32(f32::from_bits(word as u32)),
        (Kind::Double, _) => NSNumber::from_f64(f64::from_bits(word)),
        _ => return None,
    })
}

fn without_qualifiers(encoding: &CStr) -> &CStr {
    &encoding[encoding.to_bytes().iter().take_while(|byte| b"rnNoORV".contains(byte)).count()..]
}

/// Asks `value` for a value of the parameter's type, with the message that Apple's guide gives for it.
pub fn unboxed(parameter: &Parameter, value: &Object) -> Bytes {
    let mut bytes = room_for(parameter);
    match unboxed_word(parameter, value) {
        Some(word) => bytes[..8].copy_from_slice(&word.to_le_bytes()),
        None => value.unbox_bytes(bytes.as_mut_ptr().cast(), parameter.ty.size),
    }
    bytes
}

/// The same, widened to a register, if the type is a number's.
#[inline(always)]
pub fn unboxed_word(parameter: &Parameter, value: &Object) -> Option<u64> {
    Some(match (&parameter.ty.kind, parameter.ty.size) {
        (Kind::Bool, _) => value.unbox_bool().into(),
        (Kind::Signed, 1) => unboxed_char(value) as u64,
        (Kind::Signed, 2) => value.unbox_i16() as u64,
        (Kind::Signed, 4) => value.unbox_i32() as u64,
        (Kind::Signed, 8) => value.unbox_i64() as u64,
        (Kind::Unsigned, 1) => value.unbox_u8().into(),
        (Kind::Unsigned, 2) => value.unbox_u16().into(),
        (Kind::Unsigned, 4) => value.unbox_u32().into(),
        (Kind::Unsigned, 8) => value.unbox_u64(),
        (Kind::Float, _) => value.unbox_f32().to_bits().into(),
        (Kind::Double, _) => value.unbox_f64().to_bits(),
        _ => return None,
    })
}

/// `BOOL` is a `char` here. Where it is a `bool`, a string can set one, though strings have no `charValue`.
#[inline]
fn unboxed_char(value: &Object) -> i8 {
    if value.implements(sel!("charValue")) || value.downcast::<NSString>().is_none() {
        return value.unbox_i8();
    }
    match value.unbox_i32() as i8 {
        0 => value.unbox_bool().into(),
        number => number,
    }
}
