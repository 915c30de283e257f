//! A borrowed run of UTF-16 code units, whichever way they are stored.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::ops::Range;

use super::buffer::TextBuffer;

/// Bytes known to be below 0x80, so that each is one code unit and together they are a `str`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Ascii<'a>(&'a [u8]);

impl<'a> Ascii<'a> {
    #[inline]
    pub fn new(bytes: &'a [u8]) -> Option<Self> {
        bytes.is_ascii().then_some(Self(bytes))
    }

    /// # Safety
    /// Every byte must be below 0x80.
    #[inline]
    pub(super) const unsafe fn trusted(bytes: &'a [u8]) -> Self {
        Self(bytes)
    }

    #[inline]
    pub fn bytes(self) -> &'a [u8] {
        self.0
    }

    #[inline]
    pub fn as_str(self) -> &'a str {
        // SAFETY: ASCII is valid UTF-8.
        unsafe { std::str::from_utf8_unchecked(self.0) }
    }

    #[inline]
    pub fn slice(self, range: Range<usize>) -> Self {
        Self(&self.0[range])
    }
}

#[derive(Clone, Copy)]
pub enum Text<'a> {
    Ascii(Ascii<'a>),
    /// Any units: lone surrogates, or nothing but ASCII, included.
    Wide(&'a [u16]),
}

pub fn is_high_surrogate(unit: u16) -> bool {
    unit & 0xfc00 == 0xd800
}

pub fn is_low_surrogate(unit: u16) -> bool {
    unit & 0xfc00 == 0xdc00
}

/// How many code units a code point takes.
pub fn width(point: u32) -> usize {
    1 + usize::from(point > 0xffff)
}

#[inline]
fn is_well_formed(units: &[u16]) -> bool {
    // Without an early exit, the search for a surrogate is done with vectors.
    let has_surrogate = units.iter().fold(false, |found, unit| found | (unit & 0xf800 == 0xd800));
    !has_surrogate || encoding_rs::mem::utf16_valid_up_to(units) == units.len()
}

fn combine(high: u16, low: u16) -> u32 {
    0x10000 + ((u32::from(high) & 0x3ff) << 10) + (u32::from(low) & 0x3ff)
}

impl<'a> Text<'a> {
    pub const EMPTY: Text<'static> = Text::Ascii(Ascii(&[]));

    #[inline]
    pub fn len(self) -> usize {
        match self {
            Text::Ascii(ascii) => ascii.0.len(),
            Text::Wide(units) => units.len(),
        }
    }

    #[inline]
    pub fn is_empty(self) -> bool {
        self.len() == 0
    }

    #[inline]
    pub fn get(self, index: usize) -> Option<u16> {
        match self {
            Text::Ascii(ascii) => ascii.0.get(index).map(|&byte| byte.into()),
            Text::Wide(units) => units.get(index).copied(),
        }
    }

    /// The unit at `index` if it is ASCII.
    #[inline]
    pub fn byte(self, index: usize) -> Option<u8> {
        self.get(index).filter(|&unit| unit < 0x80).map(|unit| unit as u8)
    }

    #[inline]
    pub fn slice(self, range: Range<usize>) -> Self {
        match self {
            Text::Ascii(ascii) => Text::Ascii(ascii.slice(range)),
            Text::Wide(units) => Text::Wide(&units[range]),
        }
    }

    #[inline]
    pub fn after(self, start: usize) -> Self {
        self.slice(start..self.len())
    }

    pub fn units(self) -> impl DoubleEndedIterator<Item = u16> + ExactSizeIterator + 'a {
        (0..self.len()).map(move |index| self.get(index).unwrap_or_default())
    }

    /// The code point that starts at `index`. A lone surrogate stands for itself.
    #[inline]
    pub fn point(self, index: usize) -> Option<u32> {
        let unit = self.get(index)?;
        if is_high_surrogate(unit)
            && let Some(low) = self.get(index + 1).filter(|&next| is_low_surrogate(next))
        {
            return Some(combine(unit, low));
        }
        Some(unit.into())
    }

    /// The code point that ends at `index`.
    pub fn point_before(self, index: usize) -> Option<u32> {
        let last = index.checked_sub(1)?;
        self.point(if self.splits_pair(last) { last - 1 } else { last })
    }

    pub fn splits_pair(self, index: usize) -> bool {
        index > 0 && self.get(index).is_some_and(is_low_surrogate) && self.get(index - 1).is_some_and(is_high_surrogate)
    }

    /// Each code point with its index.
    pub fn points(self) -> impl Iterator<Item = (usize, u32)> + 'a {
        let mut next = 0;
        std::iter::from_fn(move || {
            let (index, point) = (next, self.point(next)?);
            next += width(point);
            Some((index, point))
        })
    }

    pub fn points_backwards(self) -> impl Iterator<Item = (usize, u32)> + 'a {
        let mut index = self.len();
        std::iter::from_fn(move || {
            let point = self.slice(0..index).point_before(index)?;
            index -= width(point);
            Some((index, point))
        })
    }

    /// The text as UTF-8, unless it holds a lone surrogate.
    pub fn to_str(self) -> Option<Cow<'a, str>> {
        match self {
            Text::Ascii(ascii) => Some(ascii.as_str().into()),
            Text::Wide(units) => is_well_formed(units).then(|| self.to_lossy()),
        }
    }

    /// Lends the text as UTF-8, unless it holds a lone surrogate. Short text is converted on the stack.
    #[inline]
    pub fn with_utf8<R>(self, body: impl FnOnce(&[u8]) -> R) -> Option<R> {
        const SHORT: usize = 128;
        match self {
            Text::Ascii(ascii) => Some(body(ascii.0)),
            Text::Wide(units) if units.len() <= SHORT => {
                let mut bytes = [0; 3 * SHORT];
                let size = encoding_rs::mem::convert_utf16_to_utf8(units, &mut bytes);
                is_well_formed(units).then(|| body(&bytes[..size]))
            }
            Text::Wide(_) => Some(body(self.to_str()?.as_bytes())),
        }
    }

    /// The text as UTF-8, with U+FFFD for each lone surrogate, which keeps UTF-16 offsets true.
    pub fn to_lossy(self) -> Cow<'a, str> {
        match self {
            Text::Ascii(ascii) => ascii.as_str().into(),
            Text::Wide(units) => {
                let mut text = "\0".repeat(units.len() * 3);
                let size = encoding_rs::mem::convert_utf16_to_str(units, &mut text);
                text.truncate(size);
                text.into()
            }
        }
    }

    /// Rewrites each well-formed stretch, and keeps the lone surrogates between them.
    pub fn map_valid(self, mut rewrite: impl FnMut(&str) -> String) -> TextBuffer {
        let mut output = TextBuffer::with_capacity(self.len());
        let mut rest = self;
        while !rest.is_empty() {
            let valid = match rest {
                Text::Ascii(_) => rest.len(),
                Text::Wide(units) => encoding_rs::mem::utf16_valid_up_to(units),
            };
            output.push_str(&rewrite(&rest.slice(0..valid).to_lossy()));
            let end = rest.len().min(valid + 1);
            output.push(rest.slice(valid..end));
            rest = rest.after(end);
        }
        output
    }

    #[inline]
    pub fn starts_with(self, prefix: Text) -> bool {
        prefix.len() <= self.len() && self.slice(0..prefix.len()) == prefix
    }

    #[inline]
    pub fn ends_with(self, suffix: Text) -> bool {
        self.len().checked_sub(suffix.len()).is_some_and(|start| self.after(start) == suffix)
    }

    /// Where an ASCII character first occurs.
    #[inline(always)]
    pub fn position(self, wanted: u8) -> Option<usize> {
        match self {
            Text::Ascii(ascii) if ascii.0.len() < 16 => ascii.0.iter().position(|&byte| byte == wanted),
            Text::Ascii(ascii) => memchr::memchr(wanted, ascii.0),
            Text::Wide(units) => units.iter().position(|&unit| unit == wanted.into()),
        }
    }

    /// Orders by code unit.
    pub fn literal_order(self, other: Text) -> Ordering {
        match (self, other) {
            (Text::Ascii(left), Text::Ascii(right)) => left.cmp(&right),
            _ => self.units().cmp(other.units()),
        }
    }

    /// Fills `buffer`, which has this text's length.
    pub fn copy_to(self, buffer: &mut [u16]) {
        match self {
            Text::Ascii(ascii) => buffer.iter_mut().zip(ascii.0).for_each(|(unit, &byte)| *unit = byte.into()),
            Text::Wide(units) => buffer.copy_from_slice(units),
        }
    }
}

impl PartialEq for Text<'_> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        match (*self, *other) {
            (Text::Ascii(left), Text::Ascii(right)) => left == right,
            (Text::Wide(left), Text::Wide(right)) => left == right,
            (Text::Ascii(ascii), Text::Wide(units)) | (Text::Wide(units), Text::Ascii(ascii)) => {
                ascii.0.len() == units.len() && ascii.0.iter().zip(units).all(|(&byte, &unit)| u16::from(byte) == unit)
            }
        }
    }
}
