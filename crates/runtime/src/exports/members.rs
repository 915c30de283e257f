//! Functions on selectors, methods, ivars and properties.

use std::ffi::{CStr, CString, c_char};

use super::{Attribute, copy_list, copy_text};
use crate::call::Type;
use crate::class::ON_SWIZZLE;
use crate::prelude::*;
use crate::selector::intern;

#[export("sel_getName")]
fn selector_name(selector: Option<Sel>) -> &'static CStr {
    selector.map_or(c"<null selector>", Sel::as_c_str)
}

#[export("sel_registerName")]
fn register_name(name: Option<&CStr>) -> Option<Sel> {
    name.map(Sel::from_c_str)
}

#[export("sel_getUid")]
fn get_uid(name: Option<&CStr>) -> Option<Sel> {
    register_name(name)
}

#[export("sel_isMapped")]
fn is_mapped(name: Option<&CStr>) -> bool {
    name.is_some_and(|name| {
        Sel::existing(name.to_bytes()).is_some_and(|known| known.as_c_str().as_ptr() == name.as_ptr())
    })
}

#[export("sel_isEqual")]
fn is_equal(first: Option<Sel>, second: Option<Sel>) -> bool {
    first == second
}

#[export("method_getName")]
fn method_name(method: Option<Method>) -> Option<Sel> {
    method.map(Method::selector)
}

#[export("method_getImplementation")]
fn implementation(method: Option<Method>) -> Option<Imp> {
    method.map(Method::implementation)
}

#[export("method_setImplementation")]
fn set_implementation(method: Option<Method>, imp: Option<Imp>) -> Option<Imp> {
    if let Some(hook) = ON_SWIZZLE.get() {
        hook(method?, imp?, None);
    }
    // SAFETY: the caller vouches for the signature.
    Some(unsafe { method?.set_implementation(imp?) })
}

#[export("method_exchangeImplementations")]
fn exchange(first: Option<Method>, second: Option<Method>) {
    if let Some((first, second)) = first.zip(second) {
        if let Some(hook) = ON_SWIZZLE.get() {
            hook(first, second.implementation(), Some(second.types()));
            hook(second, first.implementation(), Some(first.types()));
        }
        // SAFETY: the caller vouches for the signatures.
        unsafe { first.exchange(second) }
    }
}

#[export("method_getTypeEncoding")]
fn method_types(method: Option<Method>) -> Option<&'static CStr> {
    method.map(Method::types)
}

#[export("method_getDescription")]
fn description(method: Option<Method>) -> *const () {
    method.map_or(std::ptr::null(), |method| method.description().cast())
}

/// The encodings of the result and of each argument, without their offsets.
fn parts(method: Option<Method>) -> Vec<&'static [u8]> {
    let list = method.and_then(|method| Type::parse_list(method.types().to_bytes()).ok());
    list.into_iter().flatten().map(|(_, text)| text).collect()
}

fn argument_type(method: Option<Method>, index: u32) -> Option<&'static [u8]> {
    parts(method).get(index as usize + 1).copied()
}

/// Fills the buffer as `strncpy` does.
unsafe fn fill(buffer: *mut c_char, capacity: usize, text: Option<&[u8]>) {
    if !buffer.is_null() {
        let text = text.unwrap_or_default();
        // SAFETY: the caller vouches for the capacity.
        unsafe {
            buffer.write_bytes(0, capacity);
            buffer.copy_from_nonoverlapping(text.as_ptr().cast(), text.len().min(capacity));
        }
    }
}

#[export("method_getNumberOfArguments")]
fn argument_count(method: Option<Method>) -> u32 {
    parts(method).len().saturating_sub(1) as u32
}

#[export("method_copyReturnType")]
fn copy_return_type(method: Option<Method>) -> *mut c_char {
    copy_text(method.map(|_| parts(method).first().copied().unwrap_or_default()))
}

#[export("method_copyArgumentType")]
fn copy_argument_type(method: Option<Method>, index: u32) -> *mut c_char {
    copy_text(argument_type(method, index))
}

#[export("method_getReturnType")]
fn get_return_type(method: Option<Method>, buffer: *mut c_char, capacity: usize) {
    // SAFETY: the caller vouches for the capacity.
    unsafe { fill(buffer, capacity, parts(method).first().copied()) }
}

#[export("method_getArgumentType")]
fn get_argument_type(method: Option<Method>, index: u32, buffer: *mut c_char, capacity: usize) {
    // SAFETY: as above.
    unsafe { fill(buffer, capacity, argument_type(method, index)) }
}

#[export("ivar_getName")]
fn ivar_name(ivar: Option<&'static Ivar>) -> Option<&'static CStr> {
    ivar.map(Ivar::name)
}

#[export("ivar_getTypeEncoding")]
fn ivar_types(ivar: Option<&'static Ivar>) -> Option<&'static CStr> {
    ivar.map(Ivar::types)
}

#[export("ivar_getOffset")]
fn ivar_offset(ivar: Option<&'static Ivar>) -> usize {
    ivar.map_or(0, Ivar::offset)
}

#[export("property_getName")]
fn property_name(property: Option<&'static Property>) -> Option<&'static CStr> {
    property.map(Property::name)
}

#[export("property_getAttributes")]
fn property_attributes(property: Option<&'static Property>) -> Option<&'static CStr> {
    property.map(Property::attributes)
}

#[export("property_copyAttributeList")]
fn copy_attributes(property: Option<&'static Property>, count: Out<u32>) -> *mut () {
    let kept = |text: &[u8]| intern(&CString::new(text).unwrap_or_default()).as_ptr();
    let list = property.into_iter().flat_map(Property::attribute_list);
    copy_list(list.map(|(name, value)| Attribute { name: kept(name), value: kept(value) }), count)
}

#[export("property_copyAttributeValue")]
fn copy_attribute_value(property: Option<&'static Property>, name: Option<&CStr>) -> *mut c_char {
    copy_text(property.zip(name).and_then(|(property, name)| property.attribute(name.to_bytes())))
}
