//! Writes floating-point numbers as Apple's serialisers do.

use ironstep_core::values::General;

const DIGITS: u32 = 17;
const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;
/// The stored exponent of a double whose last bit is worth 1.
const UNIT_EXPONENT: u32 = 1023 + FRACTION_BITS;

/// Appends a finite number as C's `%.17g` would, whatever the locale.
#[inline]
pub fn write_real(out: &mut Vec<u8>, value: f64) {
    let magnitude = value.abs();
    if magnitude != 0.0 && !(1e-4..1e15).contains(&magnitude) {
        return out.extend_from_slice(General(value, DIGITS as usize).to_string().as_bytes());
    }
    if value.is_sign_negative() {
        out.push(b'-');
    }
    let whole = magnitude as u64;
    let mut buffer = itoa::Buffer::new();
    if whole as f64 == magnitude {
        return out.extend_from_slice(buffer.format(whole).as_bytes());
    }
    let places = match whole.checked_ilog10() {
        Some(power) => DIGITS - 1 - power,
        None => DIGITS + [0.1, 0.01, 0.001].iter().filter(|&&bound| magnitude < bound).count() as u32,
    };
    let digits = buffer.format(scaled(magnitude, places));
    let (before, after) = digits.split_at(digits.len().saturating_sub(places as usize));
    out.extend_from_slice(if before.is_empty() { b"0" } else { before.as_bytes() });
    out.push(b'.');
    out.resize(out.len() + places as usize - after.len(), b'0');
    out.extend_from_slice(after.trim_end_matches('0').as_bytes());
}

/// The number times ten to the power of `places`, rounded half to even. Within the range above, 128 bits hold the
/// exact product.
#[inline]
fn scaled(magnitude: f64, places: u32) -> u64 {
    let bits = magnitude.to_bits();
    let mantissa = bits & ((1 << FRACTION_BITS) - 1) | 1 << FRACTION_BITS;
    let shift = UNIT_EXPONENT - (bits >> FRACTION_BITS) as u32;
    let product = u128::from(mantissa) * 10_u128.pow(places);
    let just_below_half = (1 << (shift - 1)) - 1;
    ((product + just_below_half + (product >> shift & 1)) >> shift) as u64
}
