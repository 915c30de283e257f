//! Bounded operations on C strings.

use super::set_errno;
use std::ffi::{CStr, c_char};
use std::num::IntErrorKind;

#[unsafe(no_mangle)]
unsafe extern "C" fn strlcpy(destination: *mut c_char, source: *const c_char, capacity: usize) -> usize {
    // SAFETY: the source ends in a zero, and at most `capacity` bytes are written.
    unsafe {
        let length = libc::strlen(source);
        if let Some(room) = capacity.checked_sub(1) {
            let kept = length.min(room);
            destination.copy_from(source, kept);
            destination.add(kept).write(0);
        }
        length
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn strlcat(destination: *mut c_char, source: *const c_char, capacity: usize) -> usize {
    // SAFETY: `used` is at most `capacity`, so the copy gets the rest of the caller's buffer.
    unsafe {
        let used = libc::strnlen(destination, capacity);
        used + strlcpy(destination.add(used), source, capacity - used)
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn strnstr(text: *const c_char, wanted: *const c_char, limit: usize) -> *mut c_char {
    // SAFETY: `wanted` ends in a zero, and `text` does so or has `limit` bytes.
    unsafe { libc::memmem(text.cast(), libc::strnlen(text, limit), wanted.cast(), libc::strlen(wanted)).cast() }
}

fn number_within(text: &CStr, least: i64, most: i64) -> Result<i64, (&'static CStr, i32)> {
    let [invalid, small, large] =
        [(c"invalid", libc::EINVAL), (c"too small", libc::ERANGE), (c"too large", libc::ERANGE)];
    let text = text.to_str().ok().filter(|_| least <= most).ok_or(invalid)?;
    match text.trim_ascii_start().parse::<i64>() {
        Ok(number) if number < least => Err(small),
        Ok(number) if number > most => Err(large),
        Ok(number) => Ok(number),
        Err(error) => Err(match error.kind() {
            IntErrorKind::NegOverflow => small,
            IntErrorKind::PosOverflow => large,
            _ => invalid,
        }),
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn strtonum(text: *const c_char, least: i64, most: i64, problem: *mut *const c_char) -> i64 {
    // SAFETY: the text ends in a zero.
    let (number, message) = match number_within(unsafe { CStr::from_ptr(text) }, least, most) {
        Ok(number) => (number, std::ptr::null()),
        Err((message, code)) => {
            set_errno(code);
            (0, message.as_ptr())
        }
    };
    if !problem.is_null() {
        // SAFETY: the caller gives a writable pointer or null.
        unsafe { problem.write(message) };
    }
    number
}
