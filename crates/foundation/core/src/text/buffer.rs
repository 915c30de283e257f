//! Growable text: one byte for each unit until something beyond ASCII arrives.

use std::fmt;
use std::ops::Range;

use encoding_rs::mem::is_basic_latin;
use ironstep_runtime::prelude::*;

use super::NSString;
use super::view::{Ascii, Text};

#[derive(Clone)]
enum Units {
    Ascii(Vec<u8>),
    Wide(Vec<u16>),
}

#[derive(Clone)]
pub struct TextBuffer(Units);

impl Default for TextBuffer {
    fn default() -> Self {
        Self(Units::Ascii(Vec::new()))
    }
}

impl From<Text<'_>> for TextBuffer {
    fn from(text: Text) -> Self {
        let mut buffer = Self::with_capacity(text.len());
        buffer.push(text);
        buffer
    }
}

impl From<Vec<u16>> for TextBuffer {
    fn from(units: Vec<u16>) -> Self {
        Self(Units::Wide(units))
    }
}

impl TextBuffer {
    #[inline]
    pub fn with_capacity(capacity: usize) -> Self {
        Self(Units::Ascii(Vec::with_capacity(capacity)))
    }

    /// The string that `write` makes.
    #[inline(always)]
    pub fn build(capacity: usize, write: impl FnOnce(&mut Self)) -> Id<NSString> {
        let mut buffer = Self::with_capacity(capacity);
        write(&mut buffer);
        buffer.finish()
    }

    #[inline]
    pub fn text(&self) -> Text<'_> {
        match &self.0 {
            // SAFETY: this module only ever adds ASCII to that variant.
            Units::Ascii(bytes) => Text::Ascii(unsafe { Ascii::trusted(bytes) }),
            Units::Wide(units) => Text::Wide(units),
        }
    }

    #[inline]
    pub fn finish(&self) -> Id<NSString> {
        NSString::from_text(self.text())
    }

    #[inline(always)]
    pub fn push(&mut self, text: Text) {
        match (&mut self.0, text) {
            (Units::Ascii(bytes), Text::Ascii(ascii)) => bytes.extend_from_slice(ascii.bytes()),
            _ => self.push_mixed(text),
        }
    }

    fn push_mixed(&mut self, text: Text) {
        match (&mut self.0, text) {
            (Units::Ascii(bytes), Text::Wide(units)) if is_basic_latin(units) => {
                bytes.extend(units.iter().map(|&unit| unit as u8));
            }
            (_, Text::Wide(units)) => self.widened().extend_from_slice(units),
            (_, Text::Ascii(ascii)) => self.widened().extend(ascii.bytes().iter().map(|&byte| u16::from(byte))),
        }
    }

    #[inline]
    pub fn push_str(&mut self, text: &str) {
        match Ascii::new(text.as_bytes()) {
            Some(ascii) => self.push(Text::Ascii(ascii)),
            None => self.widened().extend(text.encode_utf16()),
        }
    }

    /// Adds a code point, or a lone surrogate.
    pub fn push_point(&mut self, point: u32) {
        match char::from_u32(point) {
            Some(character) => self.push_str(character.encode_utf8(&mut [0; 4])),
            None => self.widened().push(u16::try_from(point).unwrap_or(0xfffd)),
        }
    }

    pub fn push_repeated(&mut self, character: char, count: usize) {
        (0..count).for_each(|_| self.push_point(character.into()));
    }

    pub fn replace(&mut self, range: Range<usize>, text: Text) {
        match (&mut self.0, text) {
            (Units::Ascii(bytes), Text::Ascii(ascii)) => drop(bytes.splice(range, ascii.bytes().iter().copied())),
            (Units::Ascii(bytes), Text::Wide(units)) if is_basic_latin(units) => {
                bytes.splice(range, units.iter().map(|&unit| unit as u8));
            }
            _ => drop(self.widened().splice(range, text.units())),
        }
    }

    fn widened(&mut self) -> &mut Vec<u16> {
        if let Units::Ascii(bytes) = &self.0 {
            let mut units = Vec::with_capacity(bytes.capacity());
            units.extend(bytes.iter().map(|&byte| u16::from(byte)));
            self.0 = Units::Wide(units);
        }
        match &mut self.0 {
            Units::Wide(units) => units,
            Units::Ascii(_) => unreachable!("the buffer was just widened"),
        }
    }
}

impl fmt::Write for TextBuffer {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.push_str(text);
        Ok(())
    }
}
