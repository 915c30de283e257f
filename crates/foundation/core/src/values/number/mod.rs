//! `NSNumber`, the face of its cluster.

mod core_foundation;
mod scalar;
mod storage;

use std::cmp::Ordering;
use std::ffi::{c_char, c_void};

use ironstep_runtime::prelude::*;

use super::value::copy_out;
use super::{NSDecimalNumber, NSValue, abstract_method, decimal};
use crate::text::{NSString, localize_number};
pub use scalar::{General, Number};

#[class(extends = NSValue, export)]
pub struct NSNumber;

/// Reads a C number of the type `encoding`.
fn decode(encoding: &[u8], bytes: &[u8]) -> Option<Number> {
    let mut word = [0; 8];
    word.get_mut(..bytes.len())?.copy_from_slice(bytes);
    let bits = u64::from_le_bytes(word);
    Some(match encoding {
        b"B" => Number::Bool(bits != 0),
        b"c" => Number::Int((bits as i8).into()),
        b"s" => Number::Int((bits as i16).into()),
        b"i" | b"l" => Number::Int((bits as i32).into()),
        b"q" => Number::Int(bits as i64),
        b"C" | b"S" | b"I" | b"L" | b"Q" => Number::unsigned(bits),
        b"f" => Number::Float(f32::from_bits(bits as u32)),
        b"d" => Number::Double(f64::from_bits(bits)),
        _ => return None,
    })
}

/// The bytes of `value` as the C type `encoding`, and their count.
fn encode(value: Number, encoding: u8) -> ([u8; 8], usize) {
    let (bits, size) = match encoding {
        b'c' => (value.as_i64() as u64, 1),
        b's' => (value.as_i64() as u64, 2),
        b'i' => (value.as_i64() as u64, 4),
        b'f' => (value.as_f32().to_bits().into(), 4),
        b'd' => (value.as_f64().to_bits(), 8),
        _ => (value.as_i64() as u64, 8),
    };
    (bits.to_le_bytes(), size)
}

#[inline(always)]
fn make(class: Class, value: Number, encoding: u8) -> Id<NSNumber> {
    if class == NSNumber::class() {
        NSNumber::typed(value, encoding)
    } else {
        make_for_subclass(class, value, encoding)
    }
}

#[cold]
fn make_for_subclass(class: Class, value: Number, encoding: u8) -> Id<NSNumber> {
    if class.is_subclass_of(NSDecimalNumber::class()) {
        NSDecimalNumber::init_with_decimal(class.alloc(), value.into()).upcast()
    } else {
        NSNumber::typed(value, encoding)
    }
}

#[methods]
impl NSNumber {
    /// The value; for a decimal number, the nearest one.
    #[inline(always)]
    pub fn value(&self) -> Number {
        NSNumber::own(self).unwrap_or_else(|| self.subclass_value())
    }

    /// The value of a tagged number never passes through memory, as it would if both cases shared one.
    #[inline(always)]
    fn converted<T>(&self, convert: impl Fn(Number) -> T) -> T {
        #[inline(never)]
        fn from_memory<T>(number: &NSNumber, convert: impl Fn(Number) -> T) -> T {
            convert(number.value())
        }
        match NSNumber::in_pointer(self) {
            Some(value) => convert(value),
            None => from_memory(self, convert),
        }
    }

    #[cold]
    fn subclass_value(&self) -> Number {
        if let Some(number) = self.downcast::<NSDecimalNumber>() {
            return number.decimal().to_number();
        }
        let encoding = self.objc_type();
        decode(encoding.to_bytes(), &self.to_bytes()).unwrap_or_else(|| {
            Exception::invalid_argument(format!("{}: {encoding:?} is not a numeric type", self.isa().name())).throw()
        })
    }

    /// The number in a box, if it holds one.
    pub(super) fn unboxing(value: &NSValue) -> Option<Id<NSNumber>> {
        let encoding = value.objc_type().to_bytes();
        decode(encoding, &value.to_bytes()).map(|number| NSNumber::typed(number, encoding[0]))
    }

    /// What `-compare:` gives.
    #[inline]
    pub fn order(&self, other: &NSNumber) -> Ordering {
        match (NSNumber::own(self), NSNumber::own(other)) {
            (Some(a), Some(b)) => a.compare(b),
            _ => decimal::compare(self, other).unwrap_or_else(|| self.value().compare(other.value())),
        }
    }

    #[method("objCType")]
    fn type_pointer(&self) -> *const c_char {
        match self.own_type() {
            Some(b'c') => c"c",
            Some(b's') => c"s",
            Some(b'i') => c"i",
            Some(b'q') => c"q",
            Some(b'Q') => c"Q",
            Some(b'f') => c"f",
            Some(_) => c"d",
            None => abstract_method(self, "objCType").throw(),
        }
        .as_ptr()
    }

    #[method("getValue:")]
    fn get_value(&self, buffer: *mut c_void) -> Result<()> {
        let encoding = self.own_type().ok_or_else(|| abstract_method(self, "getValue:"))?;
        let (bytes, size) = encode(self.value(), encoding);
        copy_out(&bytes[..size], buffer);
        Ok(())
    }

    #[method("compare:")]
    fn compare(&self, other: Option<&Object>) -> Result<isize> {
        let other = other
            .ok_or_else(|| Exception::invalid_argument(format!("-[{} compare:]: nil argument", self.isa().name())))?;
        if let (Some(a), Some(b)) = (NSNumber::own(self), NSNumber::own(other)) {
            return Ok(a.compare(b) as isize);
        }
        let other = other.downcast().ok_or_else(|| {
            let (receiver, argument) = (self.isa().name(), other.isa().name());
            Exception::invalid_argument(format!("-[{receiver} compare:]: cannot compare a number with {argument}"))
        })?;
        Ok(self.order(other) as isize)
    }

    #[method("isEqual:", "isEqualToNumber:", "isEqualToValue:")]
    fn equals(&self, other: Option<&Object>) -> bool {
        let Some(other) = other else { return false };
        match (NSNumber::own(self), NSNumber::own(other)) {
            (Some(a), Some(b)) => a.compare(b).is_eq(),
            _ => other.downcast().is_some_and(|other| self.order(other).is_eq()),
        }
    }

    #[method("hash")]
    fn hash(&self) -> usize {
        self.value().hash_code()
    }

    #[method("description", "stringValue")]
    pub fn string_value(&self) -> Id<NSString> {
        self.description_with_locale(None)
    }

    #[method("descriptionWithLocale:")]
    fn description_with_locale(&self, locale: Option<&Object>) -> Id<NSString> {
        match self.value() {
            value if locale.is_some() => NSString::new(&localize_number(&value.to_string(), locale)),
            Number::Int(whole) => NSString::new(itoa::Buffer::new().format(whole)),
            value => NSString::new(&value.to_string()),
        }
    }
}

/// For each C type: its encoding, its conversions, and the selectors that make, initialise and read a number.
macro_rules! c_types {
    ($($type:ty, $encoding:literal, $wrap:path, $unwrap:ident,
       $with:ident $with_selectors:tt, $init:ident $init_selectors:tt, $get:ident $get_selectors:tt;)*) => {
        #[methods]
        impl NSNumber {$(
            #[method $with_selectors]
            fn $with(class: Class, value: $type) -> Id<NSNumber> {
                make(class, $wrap(value as _), $encoding)
            }

            #[method $init_selectors]
            fn $init(this: Id<Self>, value: $type) -> Id<NSNumber> {
                make(this.isa(), $wrap(value as _), $encoding)
            }

            #[method $get_selectors]
            pub fn $get(&self) -> $type {
                self.converted(|value| value.$unwrap()) as _
            }
        )*}
    };
}

c_types! {
    bool, b'B', Number::Bool, as_bool,
        with_bool("numberWithBool:"), init_bool("initWithBool:"), bool_value("boolValue");
    i8, b'c', Number::Int, as_i64,
        with_i8("numberWithChar:"), init_i8("initWithChar:"), i8_value("charValue");
    u8, b'C', Number::Int, as_u64,
        with_u8("numberWithUnsignedChar:"), init_u8("initWithUnsignedChar:"), u8_value("unsignedCharValue");
    i16, b's', Number::Int, as_i64,
        with_i16("numberWithShort:"), init_i16("initWithShort:"), i16_value("shortValue");
    u16, b'S', Number::Int, as_u64,
        with_u16("numberWithUnsignedShort:"), init_u16("initWithUnsignedShort:"), u16_value("unsignedShortValue");
    i32, b'i', Number::Int, as_i64,
        with_i32("numberWithInt:"), init_i32("initWithInt:"), i32_value("intValue");
    u32, b'I', Number::Int, as_u64,
        with_u32("numberWithUnsignedInt:"), init_u32("initWithUnsignedInt:"), u32_value("unsignedIntValue");
    i64, b'q', Number::Int, as_i64,
        with_i64("numberWithLong:", "numberWithLongLong:", "numberWithInteger:"),
        init_i64("initWithLong:", "initWithLongLong:", "initWithInteger:"),
        i64_value("longValue", "longLongValue", "integerValue");
    u64, b'Q', Number::unsigned, as_u64,
        with_u64("numberWithUnsignedLong:", "numberWithUnsignedLongLong:", "numberWithUnsignedInteger:"),
        init_u64("initWithUnsignedLong:", "initWithUnsignedLongLong:", "initWithUnsignedInteger:"),
        u64_value("unsignedLongValue", "unsignedLongLongValue", "unsignedIntegerValue");
    f32, b'f', Number::Float, as_f32,
        with_f32("numberWithFloat:"), init_f32("initWithFloat:"), f32_value("floatValue");
    f64, b'd', Number::Double, as_f64,
        with_f64("numberWithDouble:"), init_f64("initWithDouble:"), f64_value("doubleValue");
}
