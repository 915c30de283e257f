//! Type encodings from Rust types.

use std::ffi::c_void;
use std::fmt::Write;

use super::{Arguments, ObjectType, Reply};
use crate::class::Class;
use crate::class::method::Encoder;
use crate::selector::Sel;

/// A type that C has too.
///
/// # Safety
/// The encoding must describe the type's layout.
pub unsafe trait Encode {
    /// Whether C passes it in a vector register.
    const IS_FLOAT: bool = false;

    /// Appends the type's encoding.
    fn encode(out: &mut String);

    /// Appends the encoding of a pointer to the type.
    fn encode_pointer(out: &mut String) {
        out.push('^');
        Self::encode(out);
    }
}

macro_rules! encodings {
    ($($kind:ty => $code:literal $({ $($item:item)* })?),* $(,)?) => {$(
        // SAFETY: the code is clang's for the C type of this layout.
        unsafe impl Encode for $kind {
            fn encode(out: &mut String) {
                out.push_str($code);
            }
            $($($item)*)?
        }
    )*};
}

encodings! {
    i8 => "c" { fn encode_pointer(out: &mut String) { out.push('*'); } },
    u8 => "C" { fn encode_pointer(out: &mut String) { out.push('*'); } },
    i16 => "s", u16 => "S", i32 => "i", u32 => "I", i64 => "q", u64 => "Q", isize => "q", usize => "Q",
    f32 => "f" { const IS_FLOAT: bool = true; },
    f64 => "d" { const IS_FLOAT: bool = true; },
    () => "v", c_void => "v", bool => "B", super::Bool => "c",
    Class => "#", Option<Class> => "#", Sel => ":", Option<Sel> => ":",
}

// SAFETY: an object is only ever passed by pointer.
unsafe impl<T: ObjectType> Encode for T {
    fn encode(out: &mut String) {
        out.push_str("{objc_object=#}");
    }

    fn encode_pointer(out: &mut String) {
        out.push_str(T::ENCODING);
    }
}

// SAFETY: a thin pointer.
unsafe impl<T: Encode> Encode for *mut T {
    fn encode(out: &mut String) {
        T::encode_pointer(out);
    }
}

// SAFETY: a thin pointer.
unsafe impl<T: Encode> Encode for *const T {
    fn encode(out: &mut String) {
        let start = out.len();
        T::encode_pointer(out);
        if out[start..].starts_with(['^', '*']) {
            out.insert(start, 'r');
        }
    }
}

// SAFETY: an array has C's layout.
unsafe impl<T: Encode, const LENGTH: usize> Encode for [T; LENGTH] {
    fn encode(out: &mut String) {
        _ = write!(out, "[{LENGTH}");
        T::encode(out);
        out.push(']');
    }
}

/// Writes the encoding of a method, with the frame offsets that clang gives it.
pub fn encode_method<A: Arguments, R: Reply>(out: &mut String) {
    fn write(out: &mut String, result: Encoder, arguments: &[(Encoder, usize)]) {
        let sizes = arguments.iter().map(|&(_, size)| size.max(4));
        result(out);
        _ = write!(out, "{}@0:8", 16 + sizes.clone().sum::<usize>());
        let mut offset = 16;
        for ((encode, _), size) in arguments.iter().zip(sizes) {
            encode(out);
            _ = write!(out, "{offset}");
            offset += size;
        }
    }
    write(out, R::Raw::encode, A::ENCODINGS);
}
