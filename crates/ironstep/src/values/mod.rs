//! Conversions between Rust's values and Foundation's objects.

pub mod c_struct;
#[cfg(feature = "serde")]
pub mod serde;

use std::collections::{BTreeMap, HashMap};
use std::hash::{BuildHasher, Hash};

use ironstep_core::collections::{NSArray, NSDictionary};
use ironstep_core::text::NSString;
use ironstep_core::values::{NSNull, NSNumber, Number};
use ironstep_runtime::prelude as rt;

use crate::{Error, Id, Object, ObjectType, Result};

/// A value that has a form as an object: text is an `NSString`, numbers and `bool` are `NSNumber`s, slices are
/// `NSArray`s, maps are `NSDictionary`s, and `None` is `NSNull`.
///
/// ```
/// use ironstep::ToObject;
///
/// let array = vec![Some(1), None].to_object();
/// assert_eq!(array.to::<Vec<Option<u8>>>().unwrap(), [Some(1), None]);
/// assert!(array.to::<Vec<u8>>().is_err());
/// ```
pub trait ToObject {
    /// The object. That of a map raises an exception if a key cannot be copied.
    fn to_object(&self) -> Id<Object>;

    /// The object, or `None` where Objective-C would have nil.
    fn to_nullable(&self) -> Option<Id<Object>> {
        Some(self.to_object())
    }
}

/// A value that can be read from an object. A number that an integer type cannot hold exactly is an error.
pub trait FromObject: Sized {
    /// Converts the object, which is `None` for nil. [`Object::to`] is the usual way to call it.
    fn from_object(object: Option<&Object>) -> Result<Self>;
}

pub(crate) fn require<T: rt::ClassType>(object: Option<&Object>) -> Result<&T> {
    object.and_then(|object| object.raw().downcast()).ok_or_else(|| Object::mismatch(object, T::NAME))
}

pub(crate) fn convert<T: FromObject>(raw: Option<&rt::Object>) -> Result<T> {
    T::from_object(raw.map(Object::wrap))
}

impl<T: ToObject + ?Sized> ToObject for &T {
    fn to_object(&self) -> Id<Object> {
        T::to_object(self)
    }

    fn to_nullable(&self) -> Option<Id<Object>> {
        T::to_nullable(self)
    }
}

impl ToObject for Object {
    fn to_object(&self) -> Id<Object> {
        self.retain()
    }
}

impl<T: ObjectType> ToObject for Id<T> {
    fn to_object(&self) -> Id<Object> {
        self.clone().into_object()
    }
}

impl<T: ObjectType> FromObject for Id<T> {
    fn from_object(object: Option<&Object>) -> Result<Self> {
        Object::require(object).map(T::retain)
    }
}

impl<T: ToObject> ToObject for Option<T> {
    fn to_object(&self) -> Id<Object> {
        self.as_ref().map_or_else(|| Id::wrap(rt::ObjectType::retain(NSNull::get())), T::to_object)
    }

    fn to_nullable(&self) -> Option<Id<Object>> {
        self.as_ref()?.to_nullable()
    }
}

impl<T: FromObject> FromObject for Option<T> {
    fn from_object(object: Option<&Object>) -> Result<Self> {
        let present = object.filter(|object| object.raw().downcast::<NSNull>().is_none());
        present.map(|object| T::from_object(Some(object))).transpose()
    }
}

impl ToObject for str {
    fn to_object(&self) -> Id<Object> {
        Id::wrap(NSString::new(self))
    }
}

impl ToObject for String {
    fn to_object(&self) -> Id<Object> {
        self.as_str().to_object()
    }
}

impl FromObject for String {
    fn from_object(object: Option<&Object>) -> Result<Self> {
        require(object).map(NSString::to_string)
    }
}

fn number(object: Option<&Object>) -> Result<Number> {
    require(object).map(NSNumber::value)
}

fn real(number: Number) -> f64 {
    match number {
        Number::Bool(value) => value.into(),
        Number::Int(value) => value as f64,
        Number::UInt(value) => value as f64,
        Number::Float(value) => value.into(),
        Number::Double(value) => value,
    }
}

fn integer<T: TryFrom<i128>>(object: Option<&Object>) -> Result<T> {
    let whole = match number(object)? {
        Number::Int(value) => Some(value.into()),
        Number::UInt(value) => Some(value.into()),
        other => Some(real(other)).filter(|value| value.fract() == 0.0).map(|value| value as i128),
    };
    whole.and_then(|whole| T::try_from(whole).ok()).ok_or_else(|| {
        let shown = object.map(Object::to_string).unwrap_or_default();
        Error::wrong_type(format!("{shown} does not fit in {}", std::any::type_name::<T>()))
    })
}

macro_rules! numbers {
    ($($($kind:ty),* => $make:ident, $read:expr;)*) => {$($(
        impl ToObject for $kind {
            fn to_object(&self) -> Id<Object> {
                Id::wrap(NSNumber::$make(*self as _))
            }
        }

        impl FromObject for $kind {
            fn from_object(object: Option<&Object>) -> Result<Self> {
                let read: fn(Option<&Object>) -> Result<Self> = $read;
                read(object)
            }
        }
    )*)*};
}

numbers! {
    i8, i16, i32, i64, isize => from_i64, integer;
    u8, u16, u32, u64, usize => from_u64, integer;
    f32 => from_f32, |object| Ok(real(number(object)?) as f32);
    f64 => from_f64, |object| number(object).map(real);
    bool => from_bool, |object| Ok(real(number(object)?) != 0.0);
}

impl<T: ToObject> ToObject for [T] {
    fn to_object(&self) -> Id<Object> {
        Id::wrap(NSArray::from_vec(self.iter().map(|member| member.to_object().into_raw()).collect()))
    }
}

impl<T: ToObject> ToObject for Vec<T> {
    fn to_object(&self) -> Id<Object> {
        self.as_slice().to_object()
    }
}

impl<T: FromObject> FromObject for Vec<T> {
    fn from_object(object: Option<&Object>) -> Result<Self> {
        let members = NSArray::objects_of(Some(require(object)?)).into_iter().enumerate();
        let read = |(index, member): (usize, rt::Id<rt::Object>)| {
            convert(Some(&member)).map_err(|error| error.within(format_args!("at index {index}")))
        };
        members.map(read).collect()
    }
}

fn dictionary(pairs: impl IntoIterator<Item = (impl ToObject, impl ToObject)>) -> Id<Object> {
    let pairs = pairs.into_iter().map(|(key, value)| (key.to_object().into_raw(), value.to_object().into_raw()));
    Id::wrap(NSDictionary::from_pairs(pairs.collect::<Vec<_>>()))
}

fn map<K: FromObject, V: FromObject, Map: FromIterator<(K, V)>>(object: Option<&Object>) -> Result<Map> {
    let read = |(key, value): (rt::Id<rt::Object>, rt::Id<rt::Object>)| {
        let place = |error: Error| error.within(format_args!("at key {}", Object::wrap(&key)));
        Ok((convert(Some(&key)).map_err(place)?, convert(Some(&value)).map_err(place)?))
    };
    require::<NSDictionary>(object)?.to_pairs().into_iter().map(read).collect()
}

impl<K: ToObject, V: ToObject, S> ToObject for HashMap<K, V, S> {
    fn to_object(&self) -> Id<Object> {
        dictionary(self)
    }
}

impl<K: FromObject + Eq + Hash, V: FromObject, S: BuildHasher + Default> FromObject for HashMap<K, V, S> {
    fn from_object(object: Option<&Object>) -> Result<Self> {
        map(object)
    }
}

impl<K: ToObject, V: ToObject> ToObject for BTreeMap<K, V> {
    fn to_object(&self) -> Id<Object> {
        dictionary(self)
    }
}

impl<K: FromObject + Ord, V: FromObject> FromObject for BTreeMap<K, V> {
    fn from_object(object: Option<&Object>) -> Result<Self> {
        map(object)
    }
}
