//! The concrete classes of numbers. Only integers past 56 bits and extreme doubles need memory.

use ironstep_runtime::prelude::*;

use super::{NSNumber, Number};

/// Payload: a signed 56-bit value or a float's bits, above four bits that index `SMALL_TYPES`.
#[class(extends = NSNumber, name = "__NSCFNumber", immortal, tag = 3)]
struct SmallNumber;

/// Payload: a double's 52 bits of fraction and 7 of exponent, above its sign.
#[class(extends = NSNumber, name = "__NSCFDouble", immortal, tag = 4)]
struct SmallDouble;

#[class(extends = NSNumber, name = "__NSCFWideNumber", create_only)]
struct WideNumber {
    value: Number,
}

#[class(extends = NSNumber, name = "__NSCFBoolean", immortal)]
struct Boolean;

/// Programs compare numbers' classes, and on a Mac all but the Booleans have the same one.
macro_rules! pass_as_small_number {
    ($($class:ident),*) => {$(
        #[methods]
        impl $class {
            #[method("class")]
            fn shared_class(&self) -> Class {
                SmallNumber::class()
            }

            #[method("isKindOfClass:")]
            fn has_kind(&self, class: Option<Class>) -> bool {
                class.is_some_and(|class| SmallNumber::class().is_subclass_of(class) || class == self.isa())
            }
        }
    )*};
}

pass_as_small_number!(SmallDouble, WideNumber);

static TRUE: StaticObject<Boolean> = StaticObject::new();
static FALSE: StaticObject<Boolean> = StaticObject::new();

#[unsafe(export_name = "kCFBooleanTrue")]
static CF_TRUE: &StaticObject<Boolean> = &TRUE;
#[unsafe(export_name = "kCFBooleanFalse")]
static CF_FALSE: &StaticObject<Boolean> = &FALSE;

const SMALL_TYPES: [u8; 5] = *b"qiscf";
const FLOAT_INDEX: u64 = 4;
const PAYLOAD_MASK: u64 = (1 << 60) - 1;
/// Subtracted from a double's exponent, so that 7 bits cover 2^-63 to 2^64 and zero keeps its own pattern.
const EXPONENT_SHIFT: u64 = (1023 - 64) << 53;

#[inline(never)]
fn wide(value: Number) -> Id<NSNumber> {
    WideNumber::create(WideNumberData { value }).upcast()
}

impl NSNumber {
    #[inline]
    pub fn from_bool(value: bool) -> Id<NSNumber> {
        if value { &TRUE } else { &FALSE }.retain().upcast()
    }

    #[inline]
    pub fn from_i64(value: i64) -> Id<NSNumber> {
        NSNumber::typed(Number::Int(value), b'q')
    }

    #[inline]
    pub fn from_u64(value: u64) -> Id<NSNumber> {
        NSNumber::typed(Number::unsigned(value), b'q')
    }

    #[inline]
    pub fn from_f32(value: f32) -> Id<NSNumber> {
        SmallNumber::tagged(u64::from(value.to_bits()) << 4 | FLOAT_INDEX).upcast()
    }

    #[inline]
    pub fn from_f64(value: f64) -> Id<NSNumber> {
        let sign_last = value.to_bits().rotate_left(1);
        let shifted = sign_last.wrapping_sub(EXPONENT_SHIFT);
        if sign_last <= 1 {
            SmallDouble::tagged(sign_last).upcast()
        } else if (2..=PAYLOAD_MASK).contains(&shifted) {
            SmallDouble::tagged(shifted).upcast()
        } else {
            wide(Number::Double(value))
        }
    }

    #[inline(never)]
    fn from_unsigned(whole: u64) -> Id<NSNumber> {
        i64::try_from(whole).map_or_else(|_| wide(Number::UInt(whole)), NSNumber::from_i64)
    }

    /// A number that came from the C type `encoding`. An unsigned type reports the next wider signed one.
    #[inline(always)]
    pub fn typed(value: Number, encoding: u8) -> Id<NSNumber> {
        match value {
            Number::Int(whole) if whole << 8 >> 8 == whole => {
                let index = match encoding {
                    b'i' | b'S' => 1,
                    b's' | b'C' => 2,
                    b'c' => 3,
                    _ => 0,
                };
                SmallNumber::tagged((whole << 4) as u64 & PAYLOAD_MASK | index).upcast()
            }
            Number::Int(_) => wide(value),
            Number::UInt(whole) => NSNumber::from_unsigned(whole),
            Number::Bool(value) => NSNumber::from_bool(value),
            Number::Float(value) => NSNumber::from_f32(value),
            Number::Double(value) => NSNumber::from_f64(value),
        }
    }

    /// The value of one of the library's own binary numbers, without a message.
    #[inline(always)]
    pub fn own(object: &Object) -> Option<Number> {
        NSNumber::in_pointer(object).or_else(|| NSNumber::own_in_memory(object))
    }

    #[inline(always)]
    pub(super) fn in_pointer(object: &Object) -> Option<Number> {
        if let Some(payload) = SmallNumber::payload_of(object) {
            return Some(match payload & 15 {
                FLOAT_INDEX => Number::Float(f32::from_bits((payload >> 4) as u32)),
                _ => Number::Int((payload << 4) as i64 >> 8),
            });
        }
        if let Some(payload) = SmallDouble::payload_of(object) {
            let sign_last = if payload <= 1 { payload } else { payload + EXPONENT_SHIFT };
            return Some(Number::Double(f64::from_bits(sign_last.rotate_right(1))));
        }
        None
    }

    #[inline(never)]
    fn own_in_memory(object: &Object) -> Option<Number> {
        match object.address() {
            address if address == TRUE.address() => Some(Number::Bool(true)),
            address if address == FALSE.address() => Some(Number::Bool(false)),
            _ => object.downcast::<WideNumber>().map(|number| number.data().value),
        }
    }

    /// The letter of `-objCType`, for the numbers that `own` knows.
    pub(super) fn own_type(&self) -> Option<u8> {
        if let Some(payload) = SmallNumber::payload_of(self) {
            return SMALL_TYPES.get((payload & 15) as usize).copied();
        }
        Some(match NSNumber::own(self)? {
            Number::Bool(_) => b'c',
            Number::Int(_) => b'q',
            Number::UInt(_) => b'Q',
            Number::Float(_) => b'f',
            Number::Double(_) => b'd',
        })
    }
}
