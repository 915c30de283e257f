//! Archives numbers and boxed C values.

use std::ffi::{CStr, CString, c_void};

use ironstep_core::coding::NSCoder;
use ironstep_core::ns_string;
use ironstep_core::text::NSString;
use ironstep_core::values::{Exact, NSDecimal, NSDecimalNumber, NSNumber, NSValue, Number};
use ironstep_runtime::call::{Kind, Type};
use ironstep_runtime::prelude::*;

use super::fields::{bytes, corrupt, put, put_bytes, required};
use super::{Archivable, adopt_coding, archive_as_cluster};

adopt_coding!(ValueCoding for NSValue, NumberCoding for NSNumber, DecimalCoding for NSDecimalNumber);
archive_as_cluster!(ValueCluster for NSValue, NumberCluster for NSNumber, DecimalCluster for NSDecimalNumber);

/// The largest C value that an archive may ask to have made.
const MAX_VALUE_SIZE: usize = 1 << 20;

// The values of `NS.special`.
const POINT: isize = 1;
const SIZE: isize = 2;
const RECT: isize = 3;
const RANGE: isize = 4;
const INSETS: isize = 12;

#[messages]
unsafe impl Boxing for Object {
    #[method("initWithBytes:objCType:")]
    fn init_with_value(this: Id<Object>, bytes: *const c_void, encoding: &CStr) -> Option<Id<NSValue>>;
}

impl Archivable for NSNumber {
    fn encode(&self, coder: &NSCoder) {
        match self.value() {
            Number::Bool(flag) => coder.encode_bool(flag, ns_string!("NS.boolval")),
            Number::Int(integer) => coder.encode_int64(integer, ns_string!("NS.intval")),
            Number::UInt(integer) => put(coder, Some(&*NSNumber::from_u64(integer)), ns_string!("NS.number")),
            real => coder.encode_double(real.as_f64(), ns_string!("NS.dblval")),
        }
    }

    fn decode(_this: Id<Self>, coder: &NSCoder) -> Option<Id<Self>> {
        let has = |key: &'static NSString| coder.contains(key).then_some(key);
        (has(ns_string!("NS.boolval")).map(|key| NSNumber::from_bool(coder.decode_bool(key))))
            .or_else(|| has(ns_string!("NS.intval")).map(|key| NSNumber::from_i64(coder.decode_int64(key))))
            .or_else(|| has(ns_string!("NS.dblval")).map(|key| NSNumber::from_f64(coder.decode_double(key))))
            .or_else(|| required(coder, ns_string!("NS.number")))
    }
}

impl Archivable for NSDecimalNumber {
    fn encode(&self, coder: &NSCoder) {
        let (negative, mantissa, exponent) = self.decimal().parts();
        coder.encode_integer(exponent.into(), ns_string!("NS.exponent"));
        coder.encode_int64((u128::BITS - mantissa.leading_zeros()).div_ceil(16).into(), ns_string!("NS.length"));
        coder.encode_bool(negative, ns_string!("NS.negative"));
        coder.encode_bool(mantissa % 10 != 0, ns_string!("NS.compact"));
        // 1 says that the words of the mantissa are little-endian.
        coder.encode_integer(1, ns_string!("NS.mantissa.bo"));
        put_bytes(coder, &mantissa.to_le_bytes(), ns_string!("NS.mantissa"));
    }

    fn decode(this: Id<Self>, coder: &NSCoder) -> Option<Id<Self>> {
        let stored = bytes(coder, ns_string!("NS.mantissa"))?;
        let length = coder.decode_integer(ns_string!("NS.length")) as usize;
        let exponent = i8::try_from(coder.decode_integer(ns_string!("NS.exponent")));
        let (Some(words), Ok(exponent), ..=8) = (stored.as_chunks().0.get(..length), exponent, length) else {
            return corrupt(coder, "a decimal number is damaged");
        };
        let word = if coder.decode_integer(ns_string!("NS.mantissa.bo")) == 2 {
            u16::from_be_bytes
        } else {
            u16::from_le_bytes
        };
        let mantissa = words.iter().rev().fold(0, |high: u128, &low| high << 16 | u128::from(word(low)));
        let exact = Exact::new(mantissa, exponent.into());
        let decimal = match coder.decode_bool(ns_string!("NS.negative")) {
            true if length == 0 => NSDecimal::NAN,
            true => NSDecimal::nearest(exact.negated()),
            false => NSDecimal::nearest(exact),
        };
        Some(Self::init_with_decimal(this, decimal))
    }
}

fn special_of(encoding: &[u8]) -> Option<isize> {
    [POINT, SIZE, RECT, RANGE, INSETS]
        .into_iter()
        .find(|&special| encoding_of(special).is_some_and(|known| known.to_bytes() == encoding))
}

fn encoding_of(special: isize) -> Option<&'static CStr> {
    Some(match special {
        POINT => c"{CGPoint=dd}",
        SIZE => c"{CGSize=dd}",
        RECT => c"{CGRect={CGPoint=dd}{CGSize=dd}}",
        RANGE => c"{_NSRange=QQ}",
        INSETS => c"{NSEdgeInsets=dddd}",
        _ => return None,
    })
}

fn range_keys() -> [&'static NSString; 2] {
    [ns_string!("NS.rangeval.location"), ns_string!("NS.rangeval.length")]
}

fn inset_keys() -> [&'static NSString; 4] {
    [
        ns_string!("NS.edgeval.top"),
        ns_string!("NS.edgeval.left"),
        ns_string!("NS.edgeval.bottom"),
        ns_string!("NS.edgeval.right"),
    ]
}

/// The key of a point, size or rectangle, which is archived as text.
fn shape_key(special: isize) -> &'static NSString {
    match special {
        POINT => ns_string!("NS.pointval"),
        SIZE => ns_string!("NS.sizeval"),
        _ => ns_string!("NS.rectval"),
    }
}

/// Whether a type is only numbers, so that no archive can forge a pointer.
fn is_plain(ty: &Type) -> bool {
    match &ty.kind {
        Kind::Bool | Kind::Signed | Kind::Unsigned | Kind::Float | Kind::Double => true,
        Kind::Array(element, _) => is_plain(element),
        Kind::Struct(fields) => fields.iter().all(|field| is_plain(&field.ty)),
        _ => false,
    }
}

fn plain_size(encoding: &CStr) -> Option<usize> {
    Type::parse(encoding.to_bytes())
        .ok()
        .filter(|(ty, _)| is_plain(ty) && ty.size <= MAX_VALUE_SIZE)
        .map(|(ty, _)| ty.size)
}

impl Archivable for NSValue {
    fn encode(&self, coder: &NSCoder) {
        let (encoding, bytes) = (self.objc_type(), self.to_bytes());
        let Some(special) = special_of(encoding.to_bytes()) else {
            if plain_size(encoding).is_none() {
                Exception::invalid_argument(format!("cannot archive a value of type {encoding:?}")).throw();
            }
            coder.encode_next(Some(&NSString::new(&encoding.to_string_lossy())));
            return coder.encode_value(encoding, bytes.as_ptr().cast());
        };
        coder.encode_integer(special, ns_string!("NS.special"));
        let words = bytes.as_chunks().0.iter().copied();
        match special {
            RANGE => words
                .zip(range_keys())
                .for_each(|(word, key)| put(coder, Some(&*NSNumber::from_u64(u64::from_ne_bytes(word))), key)),
            INSETS => {
                words.zip(inset_keys()).for_each(|(word, key)| coder.encode_double(f64::from_ne_bytes(word), key))
            }
            _ => {
                let reals: Vec<_> = words.map(f64::from_ne_bytes).collect();
                let pairs: Vec<_> =
                    reals.as_chunks().0.iter().map(|[first, second]| format!("{{{first}, {second}}}")).collect();
                let text = if special == RECT { format!("{{{}}}", pairs.join(", ")) } else { pairs.concat() };
                put(coder, Some(&*NSString::new(&text)), shape_key(special));
            }
        }
    }

    fn decode(this: Id<Self>, coder: &NSCoder) -> Option<Id<Self>> {
        let special = coder.decode_integer(ns_string!("NS.special"));
        let (encoding, bytes) = match encoding_of(special) {
            Some(encoding) => (encoding.into(), decode_special(coder, special)?),
            None if special == 0 => decode_typed(coder)?,
            None => return corrupt(coder, format!("cannot decode a value of the special kind {special}")),
        };
        if plain_size(&encoding) != Some(bytes.len()) {
            return corrupt(coder, format!("a value of type {encoding:?} is damaged"));
        }
        Object::init_with_value(this.into_object(), bytes.as_ptr().cast(), &encoding)
    }
}

fn decode_special(coder: &NSCoder, special: isize) -> Option<Vec<u8>> {
    let words: Option<Vec<[u8; 8]>> = match special {
        RANGE => range_keys()
            .iter()
            .map(|key| Some(required::<NSNumber>(coder, key)?.value().as_u64().to_ne_bytes()))
            .collect(),
        INSETS => Some(inset_keys().map(|key| coder.decode_double(key).to_ne_bytes()).into()),
        _ => {
            let text = required::<NSString>(coder, shape_key(special))?.to_string();
            let reals = text.split(['{', '}', ',', ' ']).filter(|part| !part.is_empty());
            reals.map(|real| real.parse().ok().map(f64::to_ne_bytes)).collect()
        }
    };
    Some(words.unwrap_or_default().concat())
}

fn decode_typed(coder: &NSCoder) -> Option<(CString, Vec<u8>)> {
    let encoding = coder
        .decode_next()
        .and_then(|text| CString::new(text.downcast::<NSString>()?.to_string()).ok())
        .unwrap_or_default();
    let Some(size) = plain_size(&encoding) else {
        return corrupt(coder, format!("cannot decode a value of type {encoding:?}"));
    };
    let mut bytes = vec![0; size];
    coder.decode_value(&encoding, bytes.as_mut_ptr().cast(), size);
    Some((encoding, bytes))
}
