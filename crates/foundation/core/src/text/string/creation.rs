//! Allocation, initializers and their convenience constructors.

use std::ffi::{CStr, c_void};

use ironstep_runtime::prelude::*;

use super::{NSMutableString, NSString};
use crate::text::bounds::Call;
use crate::text::encoding::{Codec, Encoding};
use crate::text::format::{format, format_localized};
use crate::text::storage::{MutableString, is_immutable_class};
use crate::text::{locale, raw};
use crate::values::NSData;

/// What `[NSString alloc]` returns: an initializer swaps it for a string of the right size.
#[class(extends = NSString, name = "NSPlaceholderString", immortal)]
struct Placeholder;

static PLACEHOLDER: StaticObject<Placeholder> = StaticObject::new();

#[methods]
impl Placeholder {
    #[method("init")]
    fn init_empty(_this: Id<Self>) -> Id<NSString> {
        NSString::new("")
    }
}

/// Whether `class` is NSString or one of its private immutable subclasses.
fn is_library_immutable(class: Class) -> bool {
    class == NSString::class() || is_immutable_class(class)
}

/// Ends an initializer: gives `this` the characters of `made`, or stands `made` in for it.
fn adopt(this: Id<NSString>, made: Id<NSString>) -> Id<NSString> {
    if this.exact::<Placeholder>().is_some() {
        return made;
    }
    if let Some(mutable) = this.exact::<MutableString>() {
        let contents = made.contents();
        mutable.edit(|buffer| *buffer = contents.text().into());
        return this;
    }
    adopt_in_subclass(this, &made)
}

#[cold]
fn adopt_in_subclass(this: Id<NSString>, made: &NSString) -> Id<NSString> {
    let designated = sel!("initWithCharactersNoCopy:length:freeWhenDone:");
    let has_own = !this.isa().is_built_in(designated);
    if !has_own {
        return fill_subclass(this, made);
    }
    let units = made.to_utf16();
    // SAFETY: the copy fills a new block of that size, which the initializer then owns.
    let block = unsafe {
        let block = libc::malloc(size_of_val(&units[..]).max(1)).cast::<u16>();
        raw::slice_mut(block, units.len()).copy_from_slice(&units);
        block
    };
    NSString::init_taking_characters(this, block, units.len(), true)
}

/// A mutable subclass is filled through its primitive. An immutable one has no way in, so a plain string replaces it.
fn fill_subclass(this: Id<NSString>, made: &NSString) -> Id<NSString> {
    if let Some(mutable) = this.downcast::<NSMutableString>() {
        mutable.set_string(Some(made)).unwrap_or_else(|exception| exception.throw());
        return this;
    }
    made.retain()
}

/// Ends a convenience constructor.
#[inline]
fn construct(class: Class, made: Id<NSString>) -> Id<NSString> {
    if class == NSString::class() {
        return made;
    }
    NSString::init_with_string(class.alloc(), Some(&made)).unwrap_or_else(|exception| exception.throw())
}

fn from_c_string(call: Call, bytes: Option<&CStr>, encoding: Encoding) -> Result<Option<Id<NSString>>> {
    let bytes = bytes.ok_or_else(|| call.invalid("NULL cString"))?;
    Ok(Codec::of(encoding).and_then(|codec| codec.decode(bytes.to_bytes())))
}

fn from_characters(characters: *const u16, length: usize) -> Id<NSString> {
    // SAFETY: the method's caller promises that many units.
    NSString::from_utf16(unsafe { raw::slice(characters, length) })
}

fn from_bytes(bytes: *const c_void, length: usize, encoding: Encoding) -> Option<Id<NSString>> {
    // SAFETY: the method's caller promises that many bytes.
    Codec::of(encoding)?.decode(unsafe { raw::slice(bytes.cast(), length) })
}

#[methods]
impl NSString {
    #[method("allocWithZone:")]
    fn alloc_with_zone(class: Class, zone: *mut NSZone) -> Id<NSString> {
        if is_library_immutable(class) {
            PLACEHOLDER.retain().upcast()
        } else if class == NSMutableString::class() {
            MutableString::make(Default::default()).upcast()
        } else {
            Self::super_alloc_with_zone(class, zone)
        }
    }

    #[method("string")]
    fn empty(class: Class) -> Option<Id<NSString>> {
        class.new_instance()
    }

    #[method("stringWithString:")]
    fn with_string(class: Class, string: Option<&NSString>) -> Result<Id<NSString>> {
        NSString::init_with_string(class.alloc(), string)
    }

    #[method("stringWithCharacters:length:")]
    fn with_characters(class: Class, characters: *const u16, length: usize) -> Id<NSString> {
        construct(class, from_characters(characters, length))
    }

    #[method("stringWithUTF8String:", "stringWithCString:")]
    fn with_utf8(class: Class, cmd: Cmd, bytes: Option<&CStr>) -> Result<Option<Id<NSString>>> {
        let bytes = bytes.ok_or_else(|| Call(class.as_object(), cmd).invalid("NULL cString"))?;
        Ok(Codec::decode_utf8(bytes.to_bytes()).map(|made| construct(class, made)))
    }

    #[method("stringWithCString:encoding:")]
    fn with_c_string(class: Class, cmd: Cmd, bytes: Option<&CStr>, encoding: usize) -> Result<Option<Id<NSString>>> {
        Ok(from_c_string(Call(class.as_object(), cmd), bytes, encoding)?.map(|made| construct(class, made)))
    }

    #[method("stringWithFormat:")]
    fn with_format(class: Class, cmd: Cmd, template: Option<&NSString>, rest: Variadic) -> Result<Id<NSString>> {
        Ok(construct(class, format(Call(class.as_object(), cmd).given(template)?, rest.list())))
    }

    #[method("localizedStringWithFormat:")]
    fn with_localized_format(class: Class, template: &NSString, rest: Variadic) -> Id<NSString> {
        construct(class, format_localized(template, locale::current().as_deref(), rest.list()))
    }

    #[method("initWithString:")]
    pub fn init_with_string(this: Id<Self>, cmd: Cmd, string: Option<&NSString>) -> Result<Id<NSString>> {
        let made = Call(&this, cmd).given(string)?.frozen();
        Ok(adopt(this, made))
    }

    #[method("initWithCharacters:length:")]
    fn init_with_characters(this: Id<Self>, characters: *const u16, length: usize) -> Id<NSString> {
        adopt(this, from_characters(characters, length))
    }

    #[method("initWithCharactersNoCopy:length:freeWhenDone:")]
    fn init_taking_characters(this: Id<Self>, characters: *mut u16, length: usize, frees: bool) -> Id<NSString> {
        let made = from_characters(characters, length);
        if frees {
            // SAFETY: the caller handed over this block from malloc.
            unsafe { libc::free(characters.cast()) };
        }
        fill_subclass(this, &made)
    }

    #[method("initWithUTF8String:")]
    fn init_with_utf8(this: Id<Self>, cmd: Cmd, bytes: Option<&CStr>) -> Result<Option<Id<NSString>>> {
        Ok(from_c_string(Call(&this, cmd), bytes, crate::text::encoding::UTF8)?.map(|made| adopt(this, made)))
    }

    #[method("initWithCString:encoding:")]
    fn init_with_c_string(
        this: Id<Self>,
        cmd: Cmd,
        bytes: Option<&CStr>,
        encoding: usize,
    ) -> Result<Option<Id<NSString>>> {
        Ok(from_c_string(Call(&this, cmd), bytes, encoding)?.map(|made| adopt(this, made)))
    }

    #[method("initWithData:encoding:")]
    fn init_with_data(this: Id<Self>, data: Option<&NSData>, encoding: usize) -> Option<Id<NSString>> {
        Some(adopt(this, Codec::of(encoding)?.decode(data.map_or(&[], |data| data.as_bytes()))?))
    }

    #[method("initWithBytes:length:encoding:")]
    fn init_with_bytes(this: Id<Self>, bytes: *const c_void, length: usize, encoding: usize) -> Option<Id<NSString>> {
        Some(adopt(this, from_bytes(bytes, length, encoding)?))
    }

    #[method("initWithBytesNoCopy:length:encoding:freeWhenDone:")]
    fn init_taking_bytes(
        this: Id<Self>,
        bytes: *mut c_void,
        length: usize,
        encoding: usize,
        frees: bool,
    ) -> Option<Id<NSString>> {
        let made = from_bytes(bytes, length, encoding)?;
        if frees {
            // SAFETY: the caller handed over this block from malloc. After a failure it stays the caller's.
            unsafe { libc::free(bytes) };
        }
        Some(adopt(this, made))
    }

    #[method("initWithFormat:")]
    fn init_with_format(this: Id<Self>, template: &NSString, rest: Variadic) -> Id<NSString> {
        adopt(this, format(template, rest.list()))
    }

    #[method("initWithFormat:arguments:")]
    fn init_with_arguments(this: Id<Self>, template: &NSString, arguments: VaList) -> Id<NSString> {
        adopt(this, format(template, arguments))
    }

    #[method("initWithFormat:locale:")]
    fn init_localized(this: Id<Self>, template: &NSString, locale: Option<&Object>, rest: Variadic) -> Id<NSString> {
        adopt(this, format_localized(template, locale, rest.list()))
    }

    #[method("initWithFormat:locale:arguments:")]
    fn init_localized_with_arguments(
        this: Id<Self>,
        template: &NSString,
        locale: Option<&Object>,
        arguments: VaList,
    ) -> Id<NSString> {
        adopt(this, format_localized(template, locale, arguments))
    }
}

#[methods]
impl NSMutableString {
    #[method("stringWithCapacity:")]
    fn with_capacity(class: Class, capacity: usize) -> Id<NSMutableString> {
        NSMutableString::init_with_capacity(class.alloc(), capacity)
    }

    #[method("initWithCapacity:")]
    fn init_with_capacity(this: Id<Self>, capacity: usize) -> Id<NSMutableString> {
        // Only a hint, so an absurd one must not fail.
        const LARGEST_HINT: usize = 1 << 20;
        if let Some(mutable) = this.exact::<MutableString>() {
            mutable.edit(|buffer| *buffer = crate::text::TextBuffer::with_capacity(capacity.min(LARGEST_HINT)));
        }
        this
    }
}
