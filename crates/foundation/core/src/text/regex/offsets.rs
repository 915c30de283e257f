//! Translates between the UTF-16 offsets of the API and the UTF-8 offsets of the engine.

use std::sync::Mutex;

use crate::text::NSString;
use crate::text::unicode::utf16_length;

/// From this size on, a string remembers its last offset, so that a loop of searches along it stays linear.
const WORTH_REMEMBERING: usize = 2048;

#[derive(Clone, Copy, Default)]
struct Place {
    byte: usize,
    unit: usize,
}

#[derive(Default)]
struct Bookmark(Mutex<Place>);

/// Walks from the last place that it was asked about.
pub struct Offsets<'a> {
    text: &'a str,
    length: usize,
    place: Place,
    bookmark: Option<&'a Bookmark>,
}

impl<'a> Offsets<'a> {
    /// `text` is the string's own text.
    pub fn new(string: &'a NSString, text: &'a str, length: usize) -> Self {
        let remembers = text.len() >= WORTH_REMEMBERING && text.len() != length && string.is_frozen();
        let bookmark = remembers.then(|| string.attachment_or_init(Bookmark::default));
        let place = bookmark.and_then(|bookmark| bookmark.0.lock().ok().map(|place| *place)).unwrap_or_default();
        Self { text, length, place, bookmark }
    }

    fn is_ascii(&self) -> bool {
        self.text.len() == self.length
    }

    pub fn unit_of(&mut self, byte: usize) -> usize {
        let from = self.place;
        self.place.unit = match byte {
            _ if self.is_ascii() => byte,
            _ if byte >= from.byte => from.unit + utf16_length(&self.text[from.byte..byte]),
            _ => from.unit - utf16_length(&self.text[byte..from.byte]),
        };
        self.place.byte = byte;
        self.place.unit
    }

    /// An offset inside a surrogate pair moves to its end or, if not `rounds_up`, its start.
    pub fn byte_of(&mut self, unit: usize, rounds_up: bool) -> usize {
        match unit {
            _ if self.is_ascii() => return unit,
            0 => return 0,
            _ if unit >= self.length => return self.text.len(),
            _ => {}
        }
        self.forward_to(unit);
        while self.place.unit > unit
            && let Some(character) = self.text[..self.place.byte].chars().next_back()
        {
            self.place =
                Place { byte: self.place.byte - character.len_utf8(), unit: self.place.unit - character.len_utf16() };
        }
        if rounds_up {
            self.forward_to(unit);
        }
        self.place.byte
    }

    fn forward_to(&mut self, unit: usize) {
        while self.place.unit < unit
            && let Some(character) = self.text[self.place.byte..].chars().next()
        {
            self.place =
                Place { byte: self.place.byte + character.len_utf8(), unit: self.place.unit + character.len_utf16() };
        }
    }
}

impl Drop for Offsets<'_> {
    fn drop(&mut self) {
        if let Some(mut place) = self.bookmark.and_then(|bookmark| bookmark.0.lock().ok()) {
            *place = self.place;
        }
    }
}
