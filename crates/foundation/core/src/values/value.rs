//! `NSValue`: a box for any C value.

use std::ffi::{CStr, c_char, c_void};
use std::{ptr, slice};

use ironstep_runtime::prelude::*;
use smallvec::{SmallVec, smallvec};

use super::{NSEdgeInsets, NSNumber, NSPoint, NSRange, NSRect, NSSize, abstract_method};
use crate::text::NSString;

const RANGE: &CStr = c"{_NSRange=QQ}";
const POINT: &CStr = c"{CGPoint=dd}";
const SIZE: &CStr = c"{CGSize=dd}";
const RECT: &CStr = c"{CGRect={CGPoint=dd}{CGSize=dd}}";
const INSETS: &CStr = c"{NSEdgeInsets=dddd}";
const POINTER: &CStr = c"^v";

type Bytes = SmallVec<[u8; 32]>;

#[class(extends = NSObject, export, protocols = ["NSCopying", "NSSecureCoding"])]
pub struct NSValue;

/// Its tail holds `size` bytes of value, then the encoding with its NUL.
#[class(extends = NSValue, name = "NSConcreteValue", create_only)]
struct ConcreteValue {
    size: usize,
}

impl ConcreteValue {
    fn contents(&self) -> &[u8] {
        // SAFETY: `NSValue::new` wrote this much to the tail, which never changes.
        unsafe { slice::from_raw_parts(self.tail(), self.data().size) }
    }
}

fn size_of_type(encoding: &CStr) -> Result<usize> {
    let parsed = ironstep_runtime::call::Type::parse(encoding.to_bytes());
    parsed.map(|(kind, _)| kind.size).map_err(|error| Exception::invalid_argument(format!("NSValue: {error}")))
}

/// Copies a value of type `encoding` from a caller's pointer.
fn boxed(bytes: *const c_void, encoding: &CStr) -> Result<Id<NSValue>> {
    let size = size_of_type(encoding)?;
    if bytes.is_null() {
        return Err(Exception::invalid_argument("NSValue: the pointer to the value is NULL"));
    }
    // SAFETY: the caller passes a value of the type that it names.
    Ok(NSValue::new(unsafe { slice::from_raw_parts(bytes.cast(), size) }, encoding))
}

/// C types without padding, for which every bit pattern is a value.
trait Plain: Copy {}
impl Plain for NSRange {}
impl Plain for NSPoint {}
impl Plain for NSSize {}
impl Plain for NSRect {}
impl Plain for NSEdgeInsets {}
impl Plain for *mut c_void {}

#[methods]
impl NSValue {
    /// Boxes `bytes`, which hold one value of type `encoding`.
    pub fn new(bytes: &[u8], encoding: &CStr) -> Id<NSValue> {
        let encoding = encoding.to_bytes_with_nul();
        let value =
            ConcreteValue::create_with_tail(ConcreteValueData { size: bytes.len() }, bytes.len() + encoding.len());
        // SAFETY: the tail is new and has room for both.
        unsafe {
            value.tail().copy_from_nonoverlapping(bytes.as_ptr(), bytes.len());
            value.tail().add(bytes.len()).copy_from_nonoverlapping(encoding.as_ptr(), encoding.len());
        }
        value.upcast()
    }

    pub fn objc_type(&self) -> &CStr {
        let encoding = self.type_pointer();
        // SAFETY: -objCType gives a C string that lives as long as the receiver.
        if encoding.is_null() { c"" } else { unsafe { CStr::from_ptr(encoding) } }
    }

    pub fn to_bytes(&self) -> Bytes {
        if let Some(value) = self.exact::<ConcreteValue>() {
            return value.contents().into();
        }
        let size = size_of_type(self.objc_type()).unwrap_or_else(|exception| exception.throw());
        // A subclass stores through a typed pointer, so the buffer must be aligned.
        let mut words: SmallVec<[u128; 2]> = smallvec![0; size.div_ceil(16)];
        self.get_value(words.as_mut_ptr().cast());
        words.iter().flat_map(|word| word.to_ne_bytes()).take(size).collect()
    }

    fn pack<T: Plain>(value: T, encoding: &CStr) -> Id<NSValue> {
        // SAFETY: a `Plain` value has no padding, so all its bytes are initialised.
        NSValue::new(unsafe { slice::from_raw_parts((&raw const value).cast(), size_of::<T>()) }, encoding)
    }

    fn unpack<T: Plain>(&self) -> T {
        let bytes = self.bytes_of_size(size_of::<T>()).unwrap_or_else(|exception| exception.throw());
        // SAFETY: the size matches, and any bits make a `Plain` value.
        unsafe { ptr::read_unaligned(bytes.as_ptr().cast()) }
    }

    fn bytes_of_size(&self, size: usize) -> Result<Bytes> {
        let bytes = self.to_bytes();
        if bytes.len() == size {
            return Ok(bytes);
        }
        Err(Exception::invalid_argument(format!(
            "Cannot get value with size {size}. The type encoded as {} is expected to be {} bytes",
            self.objc_type().to_string_lossy(),
            bytes.len()
        )))
    }

    #[method("objCType")]
    fn type_pointer(&self) -> *const c_char {
        abstract_method(self, "objCType").throw()
    }

    #[method("getValue:")]
    fn get_value(&self, _buffer: *mut c_void) {
        abstract_method(self, "getValue:").throw()
    }

    #[method("getValue:size:")]
    fn get_sized_value(&self, buffer: *mut c_void, size: usize) -> Result<()> {
        copy_out(&self.bytes_of_size(size)?, buffer);
        Ok(())
    }

    #[method("valueWithBytes:objCType:", "value:withObjCType:")]
    fn with_bytes(_class: Class, bytes: *const c_void, encoding: &CStr) -> Result<Id<NSValue>> {
        boxed(bytes, encoding)
    }

    #[method("initWithBytes:objCType:")]
    fn init_with_bytes(this: Id<Self>, bytes: *const c_void, encoding: &CStr) -> Result<Id<NSValue>> {
        let value = boxed(bytes, encoding)?;
        Ok(match this.downcast::<NSNumber>().and_then(|_| NSNumber::unboxing(&value)) {
            Some(number) => number.upcast(),
            None => value,
        })
    }

    #[method("valueWithNonretainedObject:")]
    fn with_nonretained(_class: Class, object: *mut Object) -> Id<NSValue> {
        NSValue::pack(object.cast::<c_void>(), POINTER)
    }

    #[method("nonretainedObjectValue")]
    fn nonretained(&self) -> *mut Object {
        self.unpack::<*mut c_void>().cast()
    }

    #[method("valueWithPointer:")]
    fn with_pointer(_class: Class, pointer: *const c_void) -> Id<NSValue> {
        NSValue::pack(pointer.cast_mut(), POINTER)
    }

    #[method("pointerValue")]
    pub fn pointer_value(&self) -> *mut c_void {
        self.unpack()
    }

    #[method("isEqualToValue:")]
    fn is_equal_to_value(&self, other: Option<&NSValue>) -> bool {
        other.is_some_and(|other| self.objc_type() == other.objc_type() && self.to_bytes() == other.to_bytes())
    }

    #[method("isEqual:")]
    fn equals(&self, other: Option<&Object>) -> bool {
        self.is_equal_to_value(other.and_then(|other| other.downcast()))
    }

    #[method("hash")]
    fn hash(&self) -> usize {
        super::hash_of(self.to_bytes())
    }

    #[method("copyWithZone:")]
    fn copy_with_zone(&self, _zone: *mut NSZone) -> Id<NSValue> {
        self.retain()
    }

    #[method("description")]
    fn description(&self) -> Id<NSString> {
        NSString::new(&match self.objc_type() {
            encoding if encoding == RANGE => format!("NSRange: {}", self.unpack::<NSRange>()),
            encoding if encoding == POINT => format!("NSPoint: {}", self.unpack::<NSPoint>()),
            encoding if encoding == SIZE => format!("NSSize: {}", self.unpack::<NSSize>()),
            encoding if encoding == RECT => format!("NSRect: {}", self.unpack::<NSRect>()),
            encoding if encoding == INSETS => format!("NSEdgeInsets: {}", self.unpack::<NSEdgeInsets>()),
            _ => super::data::summary(&self.to_bytes()),
        })
    }
}

macro_rules! boxed_structs {
    ($($type:ty, $encoding:ident, $with:ident = $with_selector:tt, $get:ident = $get_selector:tt;)*) => {
        #[methods]
        impl NSValue {$(
            #[method($with_selector)]
            pub fn $with(_class: Class, value: $type) -> Id<NSValue> {
                NSValue::pack(value, $encoding)
            }

            #[method($get_selector)]
            pub fn $get(&self) -> $type {
                self.unpack()
            }
        )*}
    };
}

boxed_structs! {
    NSRange, RANGE, with_range = "valueWithRange:", range_value = "rangeValue";
    NSPoint, POINT, with_point = "valueWithPoint:", point_value = "pointValue";
    NSSize, SIZE, with_size = "valueWithSize:", size_value = "sizeValue";
    NSRect, RECT, with_rect = "valueWithRect:", rect_value = "rectValue";
    NSEdgeInsets, INSETS, with_insets = "valueWithEdgeInsets:", insets_value = "edgeInsetsValue";
}

#[methods]
impl ConcreteValue {
    #[method("objCType")]
    fn type_pointer(&self) -> *const c_char {
        self.tail().wrapping_add(self.data().size).cast()
    }

    #[method("getValue:")]
    fn get_value(&self, buffer: *mut c_void) {
        copy_out(self.contents(), buffer);
    }
}

/// Fills the buffer that the sender of a `get…` message passed.
pub(super) fn copy_out(bytes: &[u8], buffer: *mut c_void) {
    if bytes.is_empty() {
        return;
    }
    if buffer.is_null() {
        Exception::invalid_argument(format!("cannot copy {} bytes to a NULL buffer", bytes.len())).throw();
    }
    // SAFETY: the contract of each such method makes the sender provide this much room.
    unsafe { buffer.cast::<u8>().copy_from(bytes.as_ptr(), bytes.len()) }
}
