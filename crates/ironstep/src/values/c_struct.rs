//! Structs of numbers, which messages carry as they are and key-value coding boxes in an `NSValue`.

use std::ffi::c_void;

use ironstep_core::values::NSValue;
use ironstep_runtime::prelude::{self as rt, ClassType as _};

use crate::message::encoding;
use crate::message::value::Plain;
use crate::{Error, Id, Object, Result};

/// Writes the encoding of a field.
pub fn encode_field<T: Plain>(out: &mut String) {
    T::encode(out);
}

/// Puts the struct in an `NSValue`.
pub fn boxed<T: Plain>(value: &T) -> Id<Object> {
    let types = std::ffi::CString::new(encoding::text(T::encode)).unwrap_or_default();
    let arguments = (std::ptr::from_ref(value).cast::<c_void>(), types.as_c_str());
    // SAFETY: the method's signature, and the encoding is the value's.
    Id::wrap::<NSValue>(unsafe { rt::send(NSValue::class(), rt::sel!("valueWithBytes:objCType:"), arguments) })
}

/// Takes the struct out of an `NSValue` that has the same fields.
pub fn unboxed<T: Plain>(object: Option<&Object>) -> Result<T> {
    let value: &NSValue = super::require(object)?;
    let bytes = value.to_bytes();
    let is_same = encoding::agree(value.objc_type().to_bytes(), encoding::text(T::encode).as_bytes());
    if !is_same || bytes.len() != size_of::<T>() {
        let name = std::any::type_name::<T>();
        return Err(Error::wrong_type(format!("expected {name}, but got a value of type {:?}", value.objc_type())));
    }
    // SAFETY: there are enough bytes, and any are a value.
    Ok(unsafe { bytes.as_ptr().cast::<T>().read_unaligned() })
}

/// What `#[derive(CStruct)]` implements.
#[doc(hidden)]
#[macro_export]
macro_rules! __plain_struct {
    ($name:ident, $opening:literal, $($field:ty),*) => {
        // SAFETY: the struct has C's layout, and these fields.
        unsafe impl $crate::__private::Encode for $name {
            fn encode(out: &mut ::std::string::String) {
                out.push_str($opening);
                $($crate::__private::encode_field::<$field>(out);)*
                out.push('}');
            }
        }

        // SAFETY: so is each field.
        unsafe impl $crate::__private::Plain for $name {}

        $crate::__private::plain_value!($name);
        $crate::__unconverted!($name);

        impl $crate::ToObject for $name {
            fn to_object(&self) -> $crate::Id<$crate::Object> {
                $crate::__private::boxed(self)
            }
        }

        impl $crate::FromObject for $name {
            fn from_object(object: ::core::option::Option<&$crate::Object>) -> $crate::Result<Self> {
                $crate::__private::unboxed(object)
            }
        }
    };
}
