//! The runtime's C functions. Those that Apple lets take NULL do so here, and answer as Apple's do.

mod arc;
mod blocks;
mod classes;
mod handlers;
mod hooks;
mod members;
mod objects;
mod protocols;

use std::ffi::{CStr, c_char};

use crate::class::{Ivar, Method, Property};
use crate::exception::fatal;
use crate::typed::{Encode, Out};

/// Gives handles that C treats as opaque the encoding of a pointer.
macro_rules! opaque {
    ($($kind:ty => $name:literal),*) => {$(
        // SAFETY: a pointer, or null.
        unsafe impl Encode for Option<$kind> {
            fn encode(out: &mut String) {
                out.push_str(concat!("^{", $name, "=}"));
            }
        }
        crate::plain_value!(Option<$kind>);
    )*};
}

opaque!(Method => "objc_method", &'static Ivar => "objc_ivar", &'static Property => "objc_property");

/// Memory that the caller frees.
fn zeroed(bytes: usize) -> *mut u8 {
    // SAFETY: it has no preconditions.
    let memory = unsafe { libc::calloc(1, bytes) };
    if memory.is_null() {
        fatal(format_args!("out of memory for a list of {bytes} bytes"));
    }
    memory.cast()
}

/// An array that ends with a zeroed entry, or NULL if it would be empty.
fn copy_list<T: Copy>(items: impl IntoIterator<Item = T>, count: Out<u32>) -> *mut () {
    let items: Vec<T> = items.into_iter().collect();
    count.set(items.len() as u32);
    if items.is_empty() {
        return std::ptr::null_mut();
    }
    let list = zeroed((items.len() + 1) * size_of::<T>()).cast::<T>();
    // SAFETY: there is room.
    unsafe { list.copy_from_nonoverlapping(items.as_ptr(), items.len()) };
    list.cast()
}

fn copy_text(text: Option<&[u8]>) -> *mut c_char {
    text.map_or(std::ptr::null_mut(), |text| {
        let copy = zeroed(text.len() + 1);
        // SAFETY: there is room.
        unsafe { copy.copy_from_nonoverlapping(text.as_ptr(), text.len()) };
        copy.cast()
    })
}

/// `objc_property_attribute_t`.
#[derive(Clone, Copy, ironstep_macros::Encode)]
#[repr(C)]
struct Attribute {
    name: *const c_char,
    value: *const c_char,
}

/// # Safety
/// There must be that many attributes. One with no value is left out.
unsafe fn attribute_string(attributes: *const Attribute, count: u32) -> std::ffi::CString {
    // SAFETY: the caller's promise.
    unsafe {
        let list = if attributes.is_null() { &[] } else { std::slice::from_raw_parts(attributes, count as usize) };
        let whole = list.iter().filter(|attribute| !attribute.name.is_null() && !attribute.value.is_null());
        Property::join_attributes(
            whole.map(|attribute| (CStr::from_ptr(attribute.name), CStr::from_ptr(attribute.value))),
        )
    }
}
