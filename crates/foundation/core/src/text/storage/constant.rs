//! String literals, as clang lays them out and as `ns_string!` makes them.

use std::ffi::c_void;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use ironstep_runtime::prelude::*;

use super::primitives;
use crate::text::NSString;
use crate::text::view::{Ascii, Text};

const ASCII_FLAGS: u32 = 0x7c8;

/// The UTF-8 of the literals beyond ASCII that were first asked for it, each with a NUL at the end.
static CONVERTED: [OnceLock<Option<Box<str>>>; 1024] = [const { OnceLock::new() }; _];
static CONVERTED_COUNT: AtomicU32 = AtomicU32::new(0);

#[class(extends = NSString, name = "__NSCFConstantString", symbol = "__CFConstantStringClassReference", immortal)]
pub struct ConstantString;

/// The memory of a literal. Its characters end with a NUL that `length` leaves out.
#[repr(C)]
pub struct Literal {
    isa: *const c_void,
    flags: u32,
    /// Padding to the compiler. For UTF-16, it becomes one more than the literal's place in `CONVERTED`.
    converted: AtomicU32,
    characters: *const u8,
    length: usize,
}

// SAFETY: what changes in a literal is atomic.
unsafe impl Sync for Literal {}

unsafe extern "C" {
    static __CFConstantStringClassReference: c_void;
}

impl Literal {
    pub const fn new(terminated: &'static str) -> Self {
        assert!(terminated.is_ascii(), "a string constant must be ASCII: use NSString::new for other text");
        assert!(matches!(terminated.as_bytes().last(), Some(0)));
        let isa = &raw const __CFConstantStringClassReference;
        Self {
            isa,
            flags: ASCII_FLAGS,
            converted: AtomicU32::new(0),
            characters: terminated.as_ptr(),
            length: terminated.len() - 1,
        }
    }

    #[inline]
    pub const fn get(&'static self) -> &'static NSString {
        // SAFETY: a literal is an immortal instance of a subclass of NSString.
        unsafe { &*std::ptr::from_ref(self).cast() }
    }
}

/// An exported `NSString *const`.
#[repr(transparent)]
pub struct StringConstant(pub &'static Literal);

impl StringConstant {
    #[inline]
    pub const fn get(&self) -> &'static NSString {
        self.0.get()
    }
}

/// An ASCII literal as a `&'static NSString`, at no cost at run time.
#[macro_export]
macro_rules! ns_string {
    ($text:expr) => {{
        static LITERAL: $crate::text::Literal = $crate::text::Literal::new(concat!($text, "\0"));
        LITERAL.get()
    }};
}

/// Exports string constants: `string_constant!(NSFooKey = "foo", NSBarKey = "bar")`.
#[macro_export]
macro_rules! string_constant {
    ($($(#[$attribute:meta])* $name:ident = $text:expr),+ $(,)?) => {$(
        $(#[$attribute])*
        #[allow(non_upper_case_globals)]
        #[unsafe(no_mangle)]
        pub static $name: $crate::text::StringConstant = {
            static LITERAL: $crate::text::Literal = $crate::text::Literal::new(concat!($text, "\0"));
            $crate::text::StringConstant(&LITERAL)
        };
    )+};
}

impl ConstantString {
    /// For a UTF-16 literal. The text is followed in memory by a NUL.
    pub fn utf8(&self) -> Option<&'static str> {
        // SAFETY: as in `text`. The compiler puts literals in a writable section.
        let place = &unsafe { &*std::ptr::from_ref(self).cast::<Literal>() }.converted;
        if place.load(Relaxed) == 0 {
            place.store(CONVERTED_COUNT.fetch_add(1, Relaxed) + 1, Relaxed);
        }
        let convert = || Some((self.text().to_str()?.into_owned() + "\0").into());
        CONVERTED.get(place.load(Relaxed) as usize - 1)?.get_or_init(convert).as_deref()?.strip_suffix('\0')
    }

    #[inline(always)]
    pub fn text(&self) -> Text<'_> {
        // SAFETY: +alloc never makes this class, so the instance is a literal, whose flags tell its characters' type.
        unsafe {
            let literal = &*std::ptr::from_ref(self).cast::<Literal>();
            if literal.flags == ASCII_FLAGS {
                Text::Ascii(Ascii::trusted(std::slice::from_raw_parts(literal.characters, literal.length)))
            } else {
                Text::Wide(std::slice::from_raw_parts(literal.characters.cast(), literal.length))
            }
        }
    }
}

primitives!(ConstantString, this, length: this.text().len(), text: this.text());
