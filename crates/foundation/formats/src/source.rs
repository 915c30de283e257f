//! Turns the bytes of a textual document into text, and names places in it.

use std::borrow::Cow;

/// Why a document cannot be read.
#[derive(Debug)]
pub struct Malformed {
    /// The cause and the position, as a sentence.
    pub message: String,
    /// The position in bytes.
    pub offset: usize,
}

impl Malformed {
    /// Lines count from 1 and columns from 0, as in Apple's messages.
    #[cold]
    pub fn in_text(text: &[u8], offset: usize, cause: &str) -> Self {
        let before = &text[..offset.min(text.len())];
        let line = memchr::memchr_iter(b'\n', before).count() + 1;
        let column = before.len() - memchr::memrchr(b'\n', before).map_or(0, |at| at + 1);
        Malformed { message: format!("{cause} around line {line}, column {column}."), offset }
    }

    #[cold]
    pub fn at_byte(offset: usize, cause: &str) -> Self {
        Malformed { message: format!("{cause} at byte {offset}."), offset }
    }
}

/// Decodes UTF-8, UTF-16 or UTF-32, told apart by a byte-order mark or by the zeros of a first ASCII character.
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, Malformed> {
    match bytes {
        [0xEF, 0xBB, 0xBF, rest @ ..] => utf8(rest),
        [0xFF, 0xFE, 0, 0, rest @ ..] | rest @ [_, 0, 0, 0, ..] => utf32(rest, u32::from_le_bytes),
        [0, 0, 0xFE, 0xFF, rest @ ..] | rest @ [0, 0, 0, _, ..] => utf32(rest, u32::from_be_bytes),
        [0xFF, 0xFE, rest @ ..] | rest @ [_, 0, ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] | rest @ [0, _, ..] => utf16(rest, u16::from_be_bytes),
        _ => utf8(bytes),
    }
}

fn utf8(bytes: &[u8]) -> Result<Cow<'_, str>, Malformed> {
    simdutf8::compat::from_utf8(bytes).map(Cow::Borrowed).map_err(|error| {
        let at = error.valid_up_to();
        let cause = format!("Unable to convert data to string: byte 0x{:02X} is not valid UTF-8", bytes[at]);
        Malformed::in_text(bytes, at, &cause)
    })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<Cow<'_, str>, Malformed> {
    let (units, rest) = bytes.as_chunks();
    collect(char::decode_utf16(units.iter().copied().map(unit)).map(Result::ok), rest, "UTF-16")
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<Cow<'_, str>, Malformed> {
    let (units, rest) = bytes.as_chunks();
    collect(units.iter().copied().map(unit).map(char::from_u32), rest, "UTF-32")
}

fn collect(
    characters: impl Iterator<Item = Option<char>>,
    partial_unit: &[u8],
    encoding: &str,
) -> Result<Cow<'static, str>, Malformed> {
    let mut text = String::new();
    for character in characters.chain((!partial_unit.is_empty()).then_some(None)) {
        let Some(character) = character else {
            let cause = format!("Unable to convert data to string: invalid {encoding}");
            return Err(Malformed::in_text(text.as_bytes(), text.len(), &cause));
        };
        text.push(character);
    }
    Ok(Cow::Owned(text))
}
