//! Writes one value as its specifier asks.

use ironstep_runtime::prelude::*;

use super::arguments::Layout;
use super::specifier::{Size, Specifier};
use crate::text::describing::localized_description;
use crate::text::locale::Separators;
use crate::text::view::Text;
use crate::text::{TextBuffer, raw};

pub struct Renderer<'a> {
    pub output: &'a mut TextBuffer,
    pub layout: Layout,
    pub locale: Option<&'a Object>,
    pub separators: Option<&'a Separators>,
}

/// C's own rendering of a finite magnitude, with `.` as the point whatever `setlocale` has said.
fn c_float(value: f64, conversion: u8, precision: Option<usize>, alternate: bool) -> String {
    let template: &[u8] =
        if alternate { &[b'%', b'#', b'.', b'*', conversion, 0] } else { &[b'%', b'.', b'*', conversion, 0] };
    // The largest double has 309 digits before its point.
    let mut bytes = vec![0_u8; precision.unwrap_or(0) + 340];
    let precision = precision.map_or(-1, |digits| digits as i32);
    // SAFETY: the template takes an int and a double, and the buffer has the stated size.
    let size =
        unsafe { libc::snprintf(bytes.as_mut_ptr().cast(), bytes.len(), template.as_ptr().cast(), precision, value) };
    bytes.truncate(size.max(0) as usize);
    String::from_utf8_lossy(&bytes)
        .replace(|mark: char| !mark.is_ascii_alphanumeric() && !matches!(mark, '+' | '-'), ".")
}

pub(super) fn localized(number: &str, separators: &Separators) -> String {
    let (whole, rest) = number.split_at(number.find(|mark: char| !mark.is_ascii_digit()).unwrap_or(number.len()));
    let mut output = String::new();
    for (index, digit) in whole.char_indices() {
        if index > 0 && (whole.len() - index) % 3 == 0 {
            output += &separators.grouping;
        }
        output.push(digit);
    }
    output + &rest.replace('.', &separators.decimal)
}

impl Renderer<'_> {
    #[inline(always)]
    pub fn render(&mut self, specifier: &Specifier, bits: u64) {
        let is_wide = specifier.size == Size::Long;
        match specifier.conversion {
            b'@' => self.object(bits),
            b'd' | b'i' | b'u' | b'o' | b'x' | b'X' => self.integer(specifier, bits),
            b'p' => self.number("0x", 0, &format!("{bits:x}")),
            b'c' if is_wide => self.characters([bits as u32]),
            b'c' => self.characters([u32::from(bits as u8)]),
            b'C' => self.characters([u32::from(bits as u16)]),
            b's' | b'S' => self.c_string(specifier.conversion, is_wide, bits as usize),
            // Writing through a format's argument is only ever an exploit's wish.
            b'n' => {}
            conversion => self.float(conversion, f64::from_bits(bits)),
        }
    }

    /// As on a Mac, width and precision do not apply to objects.
    #[inline(always)]
    fn object(&mut self, bits: u64) {
        // SAFETY: the format's author promises an object or nil.
        match unsafe { (bits as *const Object).as_ref() } {
            Some(object) if let Some(ascii) = crate::text::NSString::stored_ascii(object) => {
                self.output.push(Text::Ascii(ascii));
            }
            Some(object) => match crate::text::NSString::own(object) {
                Some(string) => self.output.push(string.contents().text()),
                None => self.output.push(localized_description(object, self.locale).contents().text()),
            },
            None => self.output.push_str("(null)"),
        }
    }

    fn padded(&mut self, length: usize, write: impl FnOnce(&mut TextBuffer)) {
        let padding = self.layout.width.saturating_sub(length);
        let (before, after) = if self.layout.flags.left { (0, padding) } else { (padding, 0) };
        self.output.push_repeated(' ', before);
        write(self.output);
        self.output.push_repeated(' ', after);
    }

    #[inline(never)]
    fn characters(&mut self, points: impl IntoIterator<Item = u32>) {
        let mut buffer = TextBuffer::default();
        points.into_iter().for_each(|point| buffer.push_point(point));
        self.padded(buffer.text().len(), |output| output.push(buffer.text()));
    }

    #[inline(never)]
    fn c_string(&mut self, conversion: u8, is_wide: bool, address: usize) {
        let limit = self.layout.precision.unwrap_or(usize::MAX);
        if address == 0 {
            return self.characters("(null)".bytes().take(limit).map(u32::from));
        }
        // SAFETY: the format's author promises a string of this type that ends with a zero or reaches the precision.
        unsafe {
            if conversion == b'S' {
                let units = raw::terminated(address as *const u16, limit);
                self.padded(units.len(), |output| output.push(Text::Wide(units)));
            } else if is_wide {
                self.characters(raw::terminated(address as *const u32, limit).iter().copied());
            } else {
                self.bytes(raw::terminated(address as *const u8, limit));
            }
        }
    }

    /// Reads UTF-8, and any byte that is no part of it as Latin-1, so that nothing is lost.
    fn bytes(&mut self, bytes: &[u8]) {
        self.padded(bytes.len(), |output| {
            for chunk in bytes.utf8_chunks() {
                output.push_str(chunk.valid());
                chunk.invalid().iter().for_each(|&byte| output.push_point(byte.into()));
            }
        });
    }

    fn sign(&self, is_negative: bool) -> &'static str {
        match self.layout.flags {
            _ if is_negative => "-",
            flags if flags.plus => "+",
            flags if flags.space => " ",
            _ => "",
        }
    }

    /// Writes `digits` after `prefix`, with zeros between them up to `least_digits` or, if asked, the width.
    fn number(&mut self, prefix: &str, least_digits: usize, digits: &str) {
        let Layout { flags, width, .. } = self.layout;
        let filling = if flags.zeros && !flags.left { width.saturating_sub(prefix.len()) } else { 0 };
        let length = digits.chars().count();
        let zeros = least_digits.max(filling).saturating_sub(length);
        self.padded(prefix.len() + zeros + length, |output| {
            output.push_str(prefix);
            output.push_repeated('0', zeros);
            output.push_str(digits);
        });
    }

    #[inline(always)]
    fn integer(&mut self, specifier: &Specifier, bits: u64) {
        let unused = match specifier.size {
            Size::Char => 56,
            Size::Short => 48,
            Size::Int => 32,
            Size::Long | Size::LongDouble => 0,
        };
        let (signed, unsigned) = ((bits << unused) as i64 >> unused, bits << unused >> unused);
        let Layout { flags, width, precision } = self.layout;
        let is_plain = width == 0 && precision.is_none() && !flags.plus && !flags.space && self.separators.is_none();
        match specifier.conversion {
            b'd' | b'i' if is_plain => self.output.push_str(itoa::Buffer::new().format(signed)),
            b'u' if is_plain => self.output.push_str(itoa::Buffer::new().format(unsigned)),
            b'd' | b'i' => self.laid_out_integer(self.sign(signed < 0), signed.unsigned_abs(), b'u'),
            conversion => self.laid_out_integer("", unsigned, conversion),
        }
    }

    #[inline(never)]
    fn laid_out_integer(&mut self, sign: &str, magnitude: u64, conversion: u8) {
        let Layout { flags, precision, .. } = self.layout;
        let digits = match conversion {
            _ if magnitude == 0 && precision == Some(0) => String::new(),
            b'o' => format!("{magnitude:o}"),
            b'x' => format!("{magnitude:x}"),
            b'X' => format!("{magnitude:X}"),
            _ => {
                self.separators.map_or_else(|| magnitude.to_string(), |marks| localized(&magnitude.to_string(), marks))
            }
        };
        let (prefix, least_digits) = match conversion {
            b'x' if flags.alternate && magnitude != 0 => ("0x", 0),
            b'X' if flags.alternate && magnitude != 0 => ("0X", 0),
            b'o' if flags.alternate && digits != "0" => ("", digits.len() + 1),
            _ => (sign, 0),
        };
        self.layout.flags.zeros &= precision.is_none();
        self.number(prefix, least_digits.max(precision.unwrap_or(0)), &digits);
    }

    #[inline(never)]
    fn float(&mut self, conversion: u8, value: f64) {
        let Layout { flags, precision, .. } = self.layout;
        let sign = if value.is_nan() { "" } else { self.sign(value.is_sign_negative()) };
        if !value.is_finite() {
            self.layout.flags.zeros = false;
            let word = if value.is_nan() { "nan" } else { "inf" };
            return self.number(
                sign,
                0,
                &if conversion.is_ascii_uppercase() { word.to_uppercase() } else { word.into() },
            );
        }
        let digits = match (conversion, precision.unwrap_or(6)) {
            (b'f', decimals @ ..=64) if !flags.alternate => format!("{:.decimals$}", value.abs()),
            _ => c_float(value.abs(), conversion, precision, flags.alternate),
        };
        match (conversion, self.separators) {
            (b'a' | b'A', _) => self.number(&format!("{sign}{}", &digits[..2]), 0, &digits[2..]),
            (_, Some(separators)) => self.number(sign, 0, &localized(&digits, separators)),
            (_, None) => self.number(sign, 0, &digits),
        }
    }
}
