//! Types for Foundation's classes: for downcasts, categories and signatures.
//!
//! Values come from [`ToObject`](crate::ToObject), go back with [`Object::to`], and answer [`Object::send`]. None of
//! the types is `Send`, since an instance may be mutable.

use ironstep_core::{collections, text, values};
use ironstep_runtime::prelude as rt;

use super::{Extensible, Id, Object};
use crate::define::ThreadSafeSuperclass;

/// Declares the type for one of the library's classes.
macro_rules! library_class {
    ($(#[$doc:meta])* $name:ident($class:ty): $parent:ty) => {
        $(#[$doc])*
        #[repr(C)]
        pub struct $name($crate::object::Opaque);

        $crate::__handle_type!($name, <$class as rt::ClassType>::NAME, $parent);

        // SAFETY: it is the class that the type is named for.
        unsafe impl $crate::ClassType for $name {
            #[inline(always)]
            fn class_object() -> &'static ironstep_runtime::support::ClassObject {
                <$class as rt::ClassType>::class_object()
            }
        }
    };
}
pub(crate) use library_class;

library_class! {
    /// The root class.
    NSObject(rt::NSObject): Object
}
library_class! {
    /// Text.
    NSString(text::NSString): NSObject
}
library_class! {
    /// A number or a truth value.
    NSNumber(values::NSNumber): NSObject
}
library_class! {
    /// Bytes.
    NSData(values::NSData): NSObject
}
library_class! {
    /// A list of objects.
    NSArray(collections::NSArray): NSObject
}
library_class! {
    /// A map from objects to objects.
    NSDictionary(collections::NSDictionary): NSObject
}

// SAFETY: it has no data.
unsafe impl Extensible for NSObject {}
// SAFETY: as above.
unsafe impl ThreadSafeSuperclass for NSObject {}

impl NSData {
    /// A copy of the bytes.
    pub fn from_bytes(bytes: &[u8]) -> Id<Self> {
        // SAFETY: it is of this class.
        unsafe { Id::assume(values::NSData::from_slice(bytes).into_object()) }
    }

    /// A copy of its bytes.
    pub fn to_vec(&self) -> Vec<u8> {
        self.raw().downcast::<values::NSData>().map(|data| data.as_bytes().to_vec()).unwrap_or_default()
    }
}
