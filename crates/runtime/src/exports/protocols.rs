//! Functions on protocols. The compiler does not record which properties are optional, so all count as required.

use std::ffi::{CStr, c_char};

use super::{Attribute, attribute_string, copy_list};
use crate::prelude::*;

#[derive(Clone, Copy, Default, Encode)]
#[encode(name = "objc_method_description")]
#[repr(C)]
struct Description {
    selector: Option<Sel>,
    types: *const c_char,
}

#[export("objc_getProtocol")]
fn get_protocol(name: Option<&CStr>) -> Option<&'static Protocol> {
    Protocol::named(name?.to_str().ok()?)
}

#[export("objc_copyProtocolList")]
fn copy_all(count: Out<u32>) -> *mut () {
    copy_list(Protocol::all(), count)
}

#[export("protocol_getName")]
fn name(protocol: Option<&Protocol>) -> &'static CStr {
    protocol.map_or(c"nil", Protocol::c_name)
}

#[export("protocol_isEqual")]
fn is_equal(protocol: *mut Object, other: *mut Object) -> bool {
    protocol == other
}

#[export("protocol_conformsToProtocol")]
fn conforms_to(protocol: Option<&Protocol>, other: Option<&Protocol>) -> bool {
    protocol.zip(other).is_some_and(|(protocol, other)| protocol.conforms_to(other))
}

#[export("protocol_getMethodDescription")]
fn method_description(
    protocol: Option<&Protocol>,
    selector: Option<Sel>,
    required: bool,
    instance: bool,
) -> Description {
    let types =
        protocol.zip(selector).and_then(|(protocol, selector)| protocol.method_types(selector, required, instance));
    types.map(|types| Description { selector, types: types.as_ptr() }).unwrap_or_default()
}

/// Not in Apple's headers, but libraries that bridge blocks declare it themselves.
#[export("_protocol_getMethodTypeEncoding")]
fn extended_types(
    protocol: Option<&Protocol>,
    selector: Option<Sel>,
    required: bool,
    instance: bool,
) -> Option<&'static CStr> {
    protocol?.extended_types(selector?, required, instance)
}

#[export("protocol_copyMethodDescriptionList")]
fn copy_methods(protocol: Option<&Protocol>, required: bool, instance: bool, count: Out<u32>) -> *mut () {
    let all = protocol.into_iter().flat_map(Protocol::requirements);
    let wanted = all.filter(|method| (method.is_required, method.is_instance) == (required, instance));
    copy_list(wanted.map(|method| Description { selector: Some(method.selector), types: method.types.as_ptr() }), count)
}

#[export("protocol_getProperty")]
fn property(
    protocol: Option<&Protocol>,
    name: Option<&CStr>,
    required: bool,
    instance: bool,
) -> Option<&'static Property> {
    protocol.filter(|_| required)?.find_property(name?, instance)
}

#[export("protocol_copyPropertyList")]
fn copy_properties(protocol: Option<&Protocol>, count: Out<u32>) -> *mut () {
    copy_some_properties(protocol, count, true, true)
}

#[export("protocol_copyPropertyList2")]
fn copy_some_properties(protocol: Option<&Protocol>, count: Out<u32>, required: bool, instance: bool) -> *mut () {
    copy_list(protocol.filter(|_| required).into_iter().flat_map(|protocol| protocol.properties(instance)), count)
}

#[export("protocol_copyProtocolList")]
fn copy_adopted(protocol: Option<&Protocol>, count: Out<u32>) -> *mut () {
    copy_list(protocol.into_iter().flat_map(Protocol::protocols), count)
}

#[export("objc_allocateProtocol")]
fn allocate(name: Option<&CStr>) -> Option<&'static Protocol> {
    Protocol::allocate(name?)
}

#[export("objc_registerProtocol")]
fn register(protocol: Option<&Protocol>) {
    protocol.into_iter().for_each(Protocol::register);
}

#[export("protocol_addMethodDescription")]
fn add_method(
    protocol: Option<&Protocol>,
    selector: Option<Sel>,
    types: Option<&CStr>,
    required: bool,
    instance: bool,
) {
    if let Some((protocol, selector)) = protocol.zip(selector) {
        protocol.add_method(selector, types.unwrap_or_default(), required, instance);
    }
}

#[export("protocol_addProtocol")]
fn add_protocol(protocol: Option<&Protocol>, adopted: Option<&'static Protocol>) {
    if let Some((protocol, adopted)) = protocol.zip(adopted) {
        protocol.add_protocol(adopted);
    }
}

#[export("protocol_addProperty")]
fn add_property(
    protocol: Option<&Protocol>,
    name: Option<&CStr>,
    attributes: *const Attribute,
    count: u32,
    required: bool,
    instance: bool,
) {
    if let Some((protocol, name)) = protocol.zip(name).filter(|_| required) {
        // SAFETY: the caller vouches for the count.
        protocol.add_property(name, &unsafe { attribute_string(attributes, count) }, instance);
    }
}
