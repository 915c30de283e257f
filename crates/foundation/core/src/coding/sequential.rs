//! Coding without keys: values are read back in the order written.

use std::ffi::{CStr, CString, c_void};

use ironstep_runtime::call::Type;
use ironstep_runtime::prelude::*;

use super::NSCoder;
use crate::text::NSString;
use crate::values::{NSData, NSError};

/// The encoding and the size of each type in a list.
fn types_in(list: &CStr) -> Result<Vec<(CString, usize)>> {
    let types = Type::parse_list(list.to_bytes()).map_err(|error| Exception::invalid_argument(error.to_string()))?;
    Ok(types.into_iter().map(|(ty, text)| (CString::new(text).unwrap_or_default(), ty.size)).collect())
}

fn array_type(element: &CStr, count: usize) -> CString {
    CString::new([format!("[{count}").as_bytes(), element.to_bytes(), b"]"].concat()).unwrap_or_default()
}

#[methods]
impl NSCoder {
    #[method("encodeValueOfObjCType:at:")]
    pub fn encode_value(&self, _encoding: &CStr, _address: *const c_void) {
        self.undefined("encodeValueOfObjCType:at:")
    }

    #[method("decodeValueOfObjCType:at:")]
    fn decode_unsized_value(&self, encoding: &CStr, address: *mut c_void) -> Result<()> {
        let size = types_in(encoding)?.first().map_or(0, |(_, size)| *size);
        self.decode_value(encoding, address, size);
        Ok(())
    }

    #[method("decodeValueOfObjCType:at:size:")]
    pub fn decode_value(&self, encoding: &CStr, address: *mut c_void, _size: usize) {
        // An older subclass defines the form without a size instead.
        let older = sel!("decodeValueOfObjCType:at:");
        if self.isa().imp_for(older) as usize == NSCoder::class().imp_for(older) as usize {
            self.undefined("decodeValueOfObjCType:at:size:")
        }
        self.decode_unsized_value(encoding, address).unwrap_or_else(|exception| exception.throw());
    }

    #[method("encodeDataObject:")]
    pub fn encode_data(&self, _data: &NSData) {
        self.undefined("encodeDataObject:")
    }

    #[method("decodeDataObject")]
    pub fn decode_data(&self) -> Option<Id<NSData>> {
        self.undefined("decodeDataObject")
    }

    #[method("versionForClassName:")]
    fn version_for_class(&self, _name: &NSString) -> isize {
        self.undefined("versionForClassName:")
    }

    #[method("systemVersion")]
    fn system_version(&self) -> u32 {
        1000
    }

    #[method("encodeObject:")]
    pub fn encode_next(&self, object: Option<&Object>) {
        self.encode_value(c"@", (&raw const object).cast());
    }

    #[method(
        "encodeRootObject:",
        "encodeBycopyObject:",
        "encodeByrefObject:",
        "encodeConditionalObject:",
        "encodePropertyList:"
    )]
    fn encode_next_plainly(&self, object: Option<&Object>) {
        self.encode_next(object);
    }

    #[method("decodeObject")]
    pub fn decode_next(&self) -> Option<Id<Object>> {
        // An object decoded by type belongs to the caller.
        let mut object: Option<Id<Object>> = None;
        self.decode_value(c"@", (&raw mut object).cast(), size_of::<usize>());
        object
    }

    #[method("decodePropertyList")]
    fn decode_next_property_list(&self) -> Option<Id<Object>> {
        self.decode_next()
    }

    #[method("decodeTopLevelObjectAndReturnError:")]
    fn decode_top_level_next(&self, error: Out<Option<Id<NSError>>>) -> Option<Id<Object>> {
        self.top_level(error, || self.decode_next())
    }

    #[method("encodeValuesOfObjCTypes:")]
    fn encode_values(&self, types: &CStr, rest: Variadic) -> Result<()> {
        for (encoding, _) in types_in(types)? {
            // SAFETY: the caller passes an address for each type.
            self.encode_value(&encoding, unsafe { rest.next() });
        }
        Ok(())
    }

    #[method("decodeValuesOfObjCTypes:")]
    fn decode_values(&self, types: &CStr, rest: Variadic) -> Result<()> {
        for (encoding, size) in types_in(types)? {
            // SAFETY: the caller passes an address for each type.
            self.decode_value(&encoding, unsafe { rest.next() }, size);
        }
        Ok(())
    }

    #[method("encodeArrayOfObjCType:count:at:")]
    fn encode_array(&self, element: &CStr, count: usize, address: *const c_void) {
        self.encode_value(&array_type(element, count), address);
    }

    #[method("decodeArrayOfObjCType:count:at:")]
    fn decode_array(&self, element: &CStr, count: usize, address: *mut c_void) -> Result<()> {
        self.decode_unsized_value(&array_type(element, count), address)
    }

    #[method("encodeBytes:length:")]
    fn encode_next_bytes(&self, bytes: *const c_void, length: usize) {
        // SAFETY: the caller passes that many bytes.
        let bytes = if bytes.is_null() { &[] } else { unsafe { std::slice::from_raw_parts(bytes.cast(), length) } };
        self.encode_data(&NSData::from_slice(bytes));
    }

    #[method("decodeBytesWithReturnedLength:")]
    fn decode_next_bytes(&self, length: Out<usize>) -> *mut c_void {
        let data = self.decode_data();
        length.set(data.as_ref().map_or(0, |data| data.length()));
        data.map_or(std::ptr::null_mut(), |data| data.autorelease().bytes().cast_mut())
    }
}
