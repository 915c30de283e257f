//! Reading numbers from the start of a text. Each reader returns the value and the units that it took.

use smallvec::SmallVec;

use super::digit;
use crate::text::view::Text;

pub fn sign(text: Text) -> (bool, usize) {
    match text.byte(0) {
        Some(b'-') => (true, 1),
        Some(b'+') => (false, 1),
        _ => (false, 0),
    }
}

fn digits(text: Text<'_>, start: usize, radix: u32) -> impl Iterator<Item = u8> {
    text.after(start.min(text.len())).units().map_while(move |unit| match radix {
        10 => digit(unit.into()),
        _ => char::from_u32(unit.into())?.to_digit(radix).map(|value| value as u8),
    })
}

/// Stops growing at a size that no caller's type can hold.
pub fn magnitude(text: Text, start: usize, radix: u32) -> Option<(i128, usize)> {
    let add = |(value, end): (i128, usize), digit: u8| {
        ((value * i128::from(radix) + i128::from(digit)).min(1 << 100), end + 1)
    };
    Some(digits(text, start, radix).fold((0, start), add)).filter(|&(_, end)| end > start)
}

pub fn integer(text: Text) -> Option<(i128, usize)> {
    let (is_negative, start) = sign(text);
    magnitude(text, start, 10).map(|(value, end)| (if is_negative { -value } else { value }, end))
}

pub fn clamp_i32(value: i128) -> i32 {
    value.clamp(i32::MIN.into(), i32::MAX.into()) as i32
}

pub fn clamp_i64(value: i128) -> i64 {
    value.clamp(i64::MIN.into(), i64::MAX.into()) as i64
}

fn has_hex_prefix(text: Text, at: usize) -> bool {
    text.byte(at) == Some(b'0') && matches!(text.byte(at + 1), Some(b'x' | b'X'))
}

pub fn hex_integer(text: Text) -> Option<(i128, usize)> {
    has_hex_prefix(text, 0).then(|| magnitude(text, 2, 16)).flatten().or_else(|| magnitude(text, 0, 16))
}

/// A number's digits, how many of them follow the point, its exponent and its end.
struct Parts {
    digits: SmallVec<[u8; 48]>,
    fraction: usize,
    exponent: i128,
    end: usize,
}

fn parts(text: Text, start: usize, radix: u32, point: u16, exponent_letter: u8) -> Option<Parts> {
    let mut all: SmallVec<_> = digits(text, start, radix).collect();
    let (whole, mut end) = (all.len(), start + all.len());
    if text.get(end) == Some(point) {
        all.extend(digits(text, end + 1, radix));
        end = start + all.len() + 1;
    }
    let has_letter = text.byte(end).is_some_and(|letter| letter.eq_ignore_ascii_case(&exponent_letter));
    let (exponent, end) = match has_letter.then(|| integer(text.after(end + 1))).flatten() {
        Some((exponent, size)) => (exponent, end + 1 + size),
        None => (0, end),
    };
    (!all.is_empty()).then(|| Parts { fraction: all.len() - whole, digits: all, exponent, end })
}

pub fn decimal(text: Text, point: u16) -> Option<(f64, usize)> {
    let (is_negative, start) = sign(text);
    let Parts { mut digits, fraction, exponent, end } = parts(text, start, 10, point, b'e')?;
    digits.iter_mut().for_each(|digit| *digit += b'0');
    digits.push(b'e');
    digits.extend_from_slice(itoa::Buffer::new().format(clamp_i32(exponent - fraction as i128)).as_bytes());
    let value: f64 = std::str::from_utf8(&digits).ok()?.parse().ok()?;
    Some((if is_negative { -value } else { value }, end))
}

/// Reads what `%a` writes.
pub fn hex_decimal(text: Text) -> Option<(f64, usize)> {
    let (is_negative, start) = sign(text);
    has_hex_prefix(text, start).then_some(())?;
    let Parts { digits, fraction, exponent, end } = parts(text, start + 2, 16, b'.'.into(), b'p')?;
    // With the point folded into the exponent, the C locale's separator does not matter.
    let digits: String = digits.iter().filter_map(|&value| char::from_digit(value.into(), 16)).collect();
    let written = format!("0x{digits}p{}\0", clamp_i32(exponent - 4 * fraction as i128));
    // SAFETY: the text ends with a NUL.
    let value = unsafe { libc::strtod(written.as_ptr().cast(), std::ptr::null_mut()) };
    Some((if is_negative { -value } else { value }, end))
}
