//! Functions on classes and images.

use std::ffi::{CStr, c_int};

use super::{Attribute, attribute_string, copy_list};
use crate::arch::forward::{_objc_msgForward, _objc_msgForward_stret};
use crate::class::object::ClassObject;
use crate::class::registry::REGISTRY;
use crate::exception::fatal;
use crate::loader::Image;
use crate::prelude::*;

#[export("objc_getClass")]
fn get_class(name: Option<&CStr>) -> Option<Class> {
    Class::with_name(name?.to_bytes())
}

#[export("objc_lookUpClass")]
fn look_up_class(name: Option<&CStr>) -> Option<Class> {
    get_class(name)
}

#[export("objc_getMetaClass")]
fn get_metaclass(name: Option<&CStr>) -> Option<Class> {
    get_class(name).map(Class::metaclass)
}

#[export("objc_getRequiredClass")]
fn get_required_class(name: Option<&CStr>) -> Class {
    get_class(name).unwrap_or_else(|| fatal(format_args!("link error: class {:?} not found", name.unwrap_or_default())))
}

#[export("objc_getClassList")]
fn get_class_list(buffer: *mut Class, capacity: c_int) -> c_int {
    let classes = Class::all();
    if !buffer.is_null() {
        // SAFETY: the caller vouches for the capacity.
        unsafe { buffer.copy_from_nonoverlapping(classes.as_ptr(), classes.len().min(capacity.max(0) as usize)) };
    }
    classes.len() as c_int
}

#[export("objc_copyClassList")]
fn copy_class_list(count: Out<u32>) -> *mut () {
    copy_list(Class::all(), count)
}

#[export("objc_copyImageNames")]
fn copy_image_names(count: Out<u32>) -> *mut () {
    let mut paths: Vec<_> = NSObject::class().image_path().into_iter().collect();
    paths.extend(Image::all().into_iter().filter_map(Image::path));
    paths.dedup();
    copy_list(paths.into_iter().map(CStr::as_ptr), count)
}

#[export("objc_copyClassNamesForImage")]
fn copy_class_names(image: Option<&CStr>, count: Out<u32>) -> *mut () {
    let mut classes = Vec::new();
    if NSObject::class().image_path() == image {
        classes.extend(crate::class::definition::definitions().iter().map(|definition| definition.class.realized()));
    }
    classes.extend(Image::all().into_iter().filter(|loaded| loaded.path() == image).flat_map(Image::defined_classes));
    copy_list(classes.into_iter().map(|class| class.c_name().as_ptr()), count)
}

#[export("class_getName")]
fn name(class: Option<Class>) -> &'static CStr {
    class.map_or(c"nil", Class::c_name)
}

#[export("class_isMetaClass")]
fn is_metaclass(class: Option<Class>) -> bool {
    class.is_some_and(Class::is_metaclass)
}

#[export("class_getSuperclass")]
fn superclass(class: Option<Class>) -> Option<Class> {
    class?.superclass()
}

#[export("class_setSuperclass")]
fn set_superclass(class: Class, superclass: Class) -> Option<Class> {
    // SAFETY: the caller vouches for the layout.
    unsafe { class.set_superclass(superclass) }
}

#[export("class_getVersion")]
fn version(class: Option<Class>) -> c_int {
    class.map_or(0, Class::version)
}

#[export("class_setVersion")]
fn set_version(class: Option<Class>, version: c_int) {
    class.into_iter().for_each(|class| class.set_version(version));
}

#[export("class_getInstanceSize")]
fn instance_size(class: Option<Class>) -> usize {
    class.map_or(0, Class::instance_size)
}

#[export("class_getInstanceVariable")]
fn instance_variable(class: Option<Class>, name: Option<&CStr>) -> Option<&'static Ivar> {
    class?.find_ivar(name?.to_bytes())
}

#[export("class_getClassVariable")]
fn class_variable(class: Option<Class>, name: Option<&CStr>) -> Option<&'static Ivar> {
    instance_variable(class.map(Class::metaclass), name)
}

#[export("class_copyIvarList")]
fn copy_ivars(class: Option<Class>, count: Out<u32>) -> *mut () {
    copy_list(class.into_iter().flat_map(Class::ivars), count)
}

#[export("class_addIvar")]
fn add_ivar(class: Option<Class>, name: Option<&CStr>, size: usize, alignment_log2: u8, types: Option<&CStr>) -> bool {
    let (name, types) = (name.unwrap_or_default(), types.unwrap_or_default());
    alignment_log2 < 32 && class.is_some_and(|class| class.add_ivar(name, size, 1 << alignment_log2, types))
}

#[export("class_getIvarLayout")]
fn strong_layout(class: Option<Class>) -> Option<&'static CStr> {
    REGISTRY.lock().layout(class?, false).get()
}

#[export("class_getWeakIvarLayout")]
fn weak_layout(class: Option<Class>) -> Option<&'static CStr> {
    REGISTRY.lock().layout(class?, true).get()
}

#[export("class_setIvarLayout")]
fn set_strong_layout(class: Option<Class>, layout: Option<&CStr>) {
    class.into_iter().for_each(|class| class.set_layout(false, layout));
}

#[export("class_setWeakIvarLayout")]
fn set_weak_layout(class: Option<Class>, layout: Option<&CStr>) {
    class.into_iter().for_each(|class| class.set_layout(true, layout));
}

#[export("class_getInstanceMethod")]
fn instance_method(class: Option<Class>, selector: Option<Sel>) -> Option<Method> {
    class?.resolve_method(selector?)
}

#[export("class_getClassMethod")]
fn class_method(class: Option<Class>, selector: Option<Sel>) -> Option<Method> {
    class?.instance_side().metaclass().resolve_method(selector?)
}

#[export("class_getMethodImplementation")]
fn implementation(class: Option<Class>, selector: Option<Sel>) -> Option<Imp> {
    Some(class?.imp_for(selector?))
}

#[export("class_getMethodImplementation_stret")]
fn implementation_stret(class: Option<Class>, selector: Option<Sel>) -> Option<Imp> {
    implementation(class, selector)
        .map(|imp| if imp as usize == _objc_msgForward as Imp as usize { _objc_msgForward_stret } else { imp })
}

/// Written without the macro, so that a hit in the cache needs no stack frame.
#[unsafe(export_name = "class_respondsToSelector")]
extern "C-unwind" fn responds_to(class: Option<&ClassObject>, selector: Option<Sel>) -> Bool {
    #[cold]
    extern "C-unwind" fn after_miss(class: &ClassObject, selector: Sel) -> Bool {
        class.realized().responds_to(selector).into()
    }
    let (Some(class), Some(selector)) = (class, selector) else { return Bool::NO };
    match class.if_realized().and_then(|class| class.cached(selector)) {
        Some(imp) => crate::class::lookup::exists(imp).into(),
        None => after_miss(class, selector),
    }
}

#[export("class_copyMethodList")]
fn copy_methods(class: Option<Class>, count: Out<u32>) -> *mut () {
    copy_list(class.into_iter().flat_map(Class::methods), count)
}

#[export("class_addMethod")]
fn add_method(class: Option<Class>, selector: Option<Sel>, imp: Option<Imp>, types: Option<&CStr>) -> bool {
    let Some(((class, selector), imp)) = class.zip(selector).zip(imp) else { return false };
    // SAFETY: the caller vouches for the signature.
    unsafe { class.add_method(selector, imp, types.unwrap_or_default()) }
}

#[export("class_replaceMethod")]
fn replace_method(class: Option<Class>, selector: Option<Sel>, imp: Option<Imp>, types: Option<&CStr>) -> Option<Imp> {
    if let Some(hook) = crate::class::ON_SWIZZLE.get()
        && let Some(method) = class?.find_method(selector?)
    {
        hook(method, imp?, types);
    }
    // SAFETY: as above.
    unsafe { class?.replace_method(selector?, imp?, types.unwrap_or_default()) }
}

#[export("class_conformsToProtocol")]
fn conforms_to(class: Option<Class>, protocol: Option<&Protocol>) -> bool {
    class.zip(protocol).is_some_and(|(class, protocol)| class.adopts(protocol))
}

#[export("class_copyProtocolList")]
fn copy_protocols(class: Option<Class>, count: Out<u32>) -> *mut () {
    copy_list(class.into_iter().flat_map(Class::protocols), count)
}

#[export("class_addProtocol")]
fn add_protocol(class: Option<Class>, protocol: Option<&'static Protocol>) -> bool {
    class.zip(protocol).is_some_and(|(class, protocol)| class.add_protocol(protocol))
}

#[export("class_getProperty")]
fn property(class: Option<Class>, name: Option<&CStr>) -> Option<&'static Property> {
    class?.find_property(name?.to_bytes())
}

#[export("class_copyPropertyList")]
fn copy_properties(class: Option<Class>, count: Out<u32>) -> *mut () {
    copy_list(class.into_iter().flat_map(Class::properties), count)
}

#[export("class_addProperty")]
fn add_property(class: Option<Class>, name: Option<&CStr>, attributes: *const Attribute, count: u32) -> bool {
    // SAFETY: the caller vouches for the count.
    let attributes = unsafe { attribute_string(attributes, count) };
    class.zip(name).is_some_and(|(class, name)| class.declare_property(name, &attributes, false))
}

#[export("class_replaceProperty")]
fn replace_property(class: Option<Class>, name: Option<&CStr>, attributes: *const Attribute, count: u32) {
    if let Some((class, name)) = class.zip(name) {
        // SAFETY: as above.
        class.declare_property(name, &unsafe { attribute_string(attributes, count) }, true);
    }
}

#[export("objc_allocateClassPair")]
fn allocate_pair(superclass: Option<Class>, name: Option<&CStr>, extra_bytes: usize) -> Option<Class> {
    Class::allocate(superclass, name?, extra_bytes)
}

#[export("objc_registerClassPair")]
fn register_pair(class: Option<Class>) {
    class.into_iter().for_each(Class::register);
}

#[export("objc_duplicateClass")]
fn duplicate(original: Option<Class>, name: Option<&CStr>, extra_bytes: usize) -> Option<Class> {
    original?.duplicate(name?, extra_bytes)
}

#[export("objc_disposeClassPair")]
fn dispose_pair(class: Option<Class>) {
    // SAFETY: the caller is done with it.
    class.into_iter().for_each(|class| unsafe { class.dispose() });
}
