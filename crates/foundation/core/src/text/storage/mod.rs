//! The concrete classes of the string cluster, and direct access to what they hold.

pub mod constant;
mod immutable;
mod mutable;
mod short;

use std::fmt;
use std::hash::{BuildHasher, Hasher};
use std::sync::Arc;

use ironstep_runtime::prelude::*;

use self::constant::ConstantString;
use self::immutable::{AsciiString, Utf8String, Utf16String};
pub(super) use self::mutable::MutableString;
use self::short::{Short, TaggedString};
use super::NSString;
use super::bounds::ns_range;
use super::buffer::TextBuffer;
use super::view::{Ascii, Text};

/// How a string keeps its characters.
enum Form<'a> {
    Short(Short),
    /// Followed in memory by a NUL.
    Ascii(Ascii<'a>),
    /// Never all ASCII.
    Utf8(&'a Utf8String),
    Wide(&'a [u16]),
    Mutable(&'a MutableString),
    /// A user's subclass, known only through its primitive methods.
    Foreign,
}

/// A string's characters at one moment. They stay valid whatever happens to the string meanwhile.
pub struct Contents<'a>(Held<'a>);

enum Held<'a> {
    Borrowed(Text<'a>),
    Short(Short),
    Shared(Arc<TextBuffer>),
}

impl Contents<'_> {
    #[inline]
    pub fn text(&self) -> Text<'_> {
        match &self.0 {
            Held::Borrowed(text) => *text,
            Held::Short(short) => Text::Ascii(short.ascii()),
            Held::Shared(buffer) => buffer.text(),
        }
    }
}

/// What `-hash` answers for a string with this text.
#[inline]
pub fn hash_str(text: &str) -> usize {
    let mut hasher = foldhash::fast::FixedState::default().build_hasher();
    hasher.write(text.as_bytes());
    hasher.finish() as usize
}

impl NSString {
    #[inline]
    pub fn new(text: &str) -> Id<NSString> {
        match Ascii::new(text.as_bytes()) {
            Some(ascii) => Self::from_ascii(ascii),
            None => Utf8String::make(text),
        }
    }

    /// Returns `None` for malformed UTF-8.
    #[inline]
    pub fn from_utf8(bytes: &[u8]) -> Option<Id<NSString>> {
        match Ascii::new(bytes) {
            Some(ascii) => Some(Self::from_ascii(ascii)),
            None => simdutf8::basic::from_utf8(bytes).ok().map(Utf8String::make),
        }
    }

    pub fn from_utf16(units: &[u16]) -> Id<NSString> {
        if encoding_rs::mem::is_basic_latin(units) {
            TextBuffer::build(units.len(), |buffer| buffer.push(Text::Wide(units)))
        } else {
            Utf16String::make(units)
        }
    }

    #[inline]
    pub fn from_ascii(ascii: Ascii) -> Id<NSString> {
        TaggedString::make(ascii).unwrap_or_else(|| AsciiString::make(ascii))
    }

    #[inline]
    pub fn from_text(text: Text) -> Id<NSString> {
        match text {
            Text::Ascii(ascii) => Self::from_ascii(ascii),
            Text::Wide(units) => Self::from_utf16(units),
        }
    }

    #[inline(always)]
    fn form_of(object: &Object) -> Form<'_> {
        if object.is_tagged() {
            TaggedString::payload_of(object).map_or(Form::Foreign, |payload| Form::Short(Short::new(payload)))
        } else if let Some(string) = object.exact::<AsciiString>() {
            Form::Ascii(string.ascii())
        } else if let Some(string) = object.exact::<ConstantString>() {
            match string.text() {
                Text::Ascii(ascii) => Form::Ascii(ascii),
                Text::Wide(units) => Form::Wide(units),
            }
        } else if let Some(string) = object.exact::<MutableString>() {
            Form::Mutable(string)
        } else if let Some(string) = object.exact::<Utf8String>() {
            Form::Utf8(string)
        } else if let Some(string) = object.exact::<Utf16String>() {
            Form::Wide(string.units())
        } else {
            Form::Foreign
        }
    }

    #[inline(always)]
    fn form(&self) -> Form<'_> {
        Self::form_of(self)
    }

    /// The object as a string, if it is of one of the library's own concrete classes.
    #[inline(always)]
    pub fn own(object: &Object) -> Option<&NSString> {
        let is_own = !matches!(Self::form_of(object), Form::Foreign);
        // SAFETY: every class that `form_of` knows descends from NSString.
        is_own.then(|| unsafe { &*std::ptr::from_ref(object).cast::<NSString>() })
    }

    /// Whether this is one of the library's immutable strings, for which a copy is a retain.
    #[inline(always)]
    pub fn is_frozen(&self) -> bool {
        !matches!(self.form(), Form::Mutable(_) | Form::Foreign)
    }

    /// An immutable string of the library's own with the same characters.
    #[inline]
    pub fn frozen(&self) -> Id<NSString> {
        if self.is_frozen() { self.retain() } else { Self::from_text(self.contents().text()) }
    }

    #[inline(always)]
    pub fn contents(&self) -> Contents<'_> {
        Contents(match self.form() {
            Form::Short(short) => Held::Short(short),
            Form::Ascii(ascii) => Held::Borrowed(Text::Ascii(ascii)),
            Form::Utf8(string) => Held::Borrowed(Text::Wide(string.units())),
            Form::Wide(units) => Held::Borrowed(Text::Wide(units)),
            Form::Mutable(string) => Held::Shared(string.snapshot()),
            Form::Foreign => Held::Shared(self.read_through_primitives()),
        })
    }

    #[cold]
    fn read_through_primitives(&self) -> Arc<TextBuffer> {
        let mut units = vec![0; self.length()];
        if let Err(exception) = self.get_characters(units.as_mut_ptr(), ns_range(0..units.len())) {
            exception.throw();
        }
        Arc::new(Text::Wide(&units).into())
    }

    /// Lends the text as UTF-8, with U+FFFD for each lone surrogate.
    #[inline]
    pub fn with_str<R>(&self, body: impl FnOnce(&str) -> R) -> R {
        let (short, contents, converted);
        body(match self.form() {
            Form::Ascii(ascii) => ascii.as_str(),
            Form::Utf8(string) => string.as_str(),
            Form::Short(value) => {
                short = value;
                short.ascii().as_str()
            }
            _ => {
                contents = self.contents();
                converted = contents.text().to_lossy();
                &converted
            }
        })
    }

    /// The text as UTF-8 with a NUL after it, where the string holds it so for its whole life.
    #[inline(always)]
    pub(super) fn stored_utf8(&self) -> Option<&str> {
        match self.form() {
            Form::Ascii(ascii) => Some(ascii.as_str()),
            Form::Utf8(string) => Some(string.as_str()),
            Form::Wide(_) if let Some(literal) = self.exact::<ConstantString>() => literal.utf8(),
            _ => self.exact::<Utf16String>()?.utf8(),
        }
    }

    pub fn to_utf16(&self) -> Vec<u16> {
        self.contents().text().units().collect()
    }

    /// What NSString's `-hash` answers.
    #[inline(always)]
    pub fn text_hash(&self) -> usize {
        match self.exact::<AsciiString>() {
            Some(string) => string.cached_hash(),
            None => self.hash_anew(),
        }
    }

    #[inline(never)]
    fn hash_anew(&self) -> usize {
        self.with_str(hash_str)
    }

    /// What NSString's `-isEqualToString:` answers.
    #[inline]
    pub fn text_eq(&self, other: &NSString) -> bool {
        if std::ptr::eq(self, other) {
            return true;
        }
        match (self.form(), other.form()) {
            (Form::Ascii(left), Form::Ascii(right)) => left == right,
            (Form::Short(_), Form::Short(_)) => false,
            (Form::Short(short), Form::Ascii(ascii)) | (Form::Ascii(ascii), Form::Short(short)) => {
                short.ascii() == ascii
            }
            _ => self.eq_across_forms(other),
        }
    }

    fn eq_across_forms(&self, other: &NSString) -> bool {
        match (self.form(), other.form()) {
            (Form::Utf8(left), Form::Utf8(right)) => left.as_str() == right.as_str(),
            (Form::Utf8(_), Form::Ascii(_) | Form::Short(_)) | (Form::Ascii(_) | Form::Short(_), Form::Utf8(_)) => {
                false
            }
            _ => self.length() == other.length() && self.contents().text() == other.contents().text(),
        }
    }

    /// The text, if the object is an immutable ASCII string on the heap or in the program.
    #[inline(always)]
    pub fn stored_ascii(object: &Object) -> Option<Ascii<'_>> {
        if let Form::Ascii(ascii) = Self::form_of(object) { Some(ascii) } else { None }
    }

    /// Both texts, if both are immutable ASCII on the heap or in the program: the usual case of a sort.
    #[inline]
    pub(super) fn both_ascii<'a>(&'a self, other: &'a NSString) -> Option<(Ascii<'a>, Ascii<'a>)> {
        Some((Self::stored_ascii(self)?, Self::stored_ascii(other)?))
    }

    /// Copies C string bytes, with a wide enough NUL after them, to memory that the current pool frees.
    pub(super) fn pooled_c_string(bytes: &[u8]) -> *const std::ffi::c_char {
        immutable::PooledBytes::autoreleased(bytes)
    }
}

impl fmt::Display for NSString {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.with_str(|text| formatter.pad(text))
    }
}

/// Defines the primitive methods of a concrete class from an expression for its text.
macro_rules! primitives {
    ($class:ident, $this:ident, length: $length:expr, text: $text:expr) => {
        #[methods]
        impl $class {
            #[method("length")]
            fn stored_length(&self) -> usize {
                let $this = self;
                $length
            }

            #[method("characterAtIndex:")]
            fn stored_character(&self, cmd: Cmd, index: usize) -> Result<u16> {
                let $this = self;
                let unit = $text.get(index);
                unit.ok_or_else(|| $crate::text::bounds::Call(self, cmd).bad_index(index, $length))
            }

            #[method("getCharacters:range:")]
            fn stored_characters(&self, cmd: Cmd, buffer: *mut u16, range: $crate::values::NSRange) -> Result<()> {
                let $this = self;
                let range = $crate::text::bounds::Call(self, cmd).range(range, $length)?;
                // SAFETY: the caller promises room for the range.
                let buffer = unsafe { $crate::text::raw::slice_mut(buffer, range.len()) };
                $text.slice(range.start..range.start + buffer.len()).copy_to(buffer);
                Ok(())
            }
        }
    };
}
use primitives;

pub(super) fn is_immutable_class(class: Class) -> bool {
    [ConstantString::class(), TaggedString::class(), AsciiString::class(), Utf8String::class(), Utf16String::class()]
        .contains(&class)
}
