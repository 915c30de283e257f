//! Writes floating-point numbers as Apple's serialisers do.

use ironstep_core::values::General;

/// Appends a finite number as C's `%.17g` would, whatever the locale.
#[inline]
pub fn write_real(out: &mut Vec<u8>, value: f64) {
    // A small multiple of 1/256 has at most 17 digits, so its shortest form is also its exact one.
    let scaled = value * 256.0;
    if value.abs() < 1e7 && scaled == scaled as i64 as f64 {
        let mut buffer = ryu::Buffer::new();
        let text = buffer.format_finite(value);
        out.extend_from_slice(text.strip_suffix(".0").unwrap_or(text).as_bytes());
    } else {
        out.extend_from_slice(General(value, 17).to_string().as_bytes());
    }
}
