//! Percent-encoding, with the characters that RFC 3986 allows in each part of a URL.

/// The punctuation that a part may hold besides `-._~`.
#[derive(Clone, Copy)]
pub struct Allowed<'a>(pub &'a str);

pub const USER: Allowed = Allowed("!$&'()*+,;=");
pub const PASSWORD: Allowed = Allowed("!$&'()*+,;=:");
pub const HOST: Allowed = USER;
pub const IP_LITERAL: Allowed = Allowed("!$&'()*+,;=:[]");
pub const PATH: Allowed = Allowed("!$&'()*+,;=:@/");
pub const QUERY: Allowed = Allowed("!$&'()*+,;=:@/?");
pub const QUERY_ITEM: Allowed = Allowed("!$'()*+,;:@/?");

/// The byte of the escape that starts `bytes`.
fn escape_at(bytes: &[u8]) -> Option<u8> {
    let digit = |byte: u8| char::from(byte).to_digit(16);
    match *bytes {
        [b'%', high, low, ..] => Some((digit(high)? * 16 + digit(low)?) as u8),
        _ => None,
    }
}

/// Escapes each byte unless `keeps` says otherwise, given the text from that byte on.
pub fn escape(text: &[u8], keeps: impl Fn(&[u8]) -> bool) -> String {
    let mut result = String::with_capacity(text.len());
    for (index, &byte) in text.iter().enumerate() {
        if keeps(&text[index..]) {
            result.push(byte.into());
        } else {
            result.push('%');
            result.extend([byte >> 4, byte & 15].map(|digit| char::from(b"0123456789ABCDEF"[usize::from(digit)])));
        }
    }
    result
}

impl Allowed<'_> {
    pub fn has(self, byte: u8) -> bool {
        byte.is_ascii_alphanumeric() || b"-._~".contains(&byte) || self.0.as_bytes().contains(&byte)
    }

    pub fn encode(self, text: impl AsRef<[u8]>) -> String {
        escape(text.as_ref(), |rest| self.has(rest[0]))
    }

    /// Encodes what is not allowed, but leaves the escapes that are there.
    pub fn repair(self, text: &str) -> String {
        escape(text.as_bytes(), |rest| self.has(rest[0]) || escape_at(rest).is_some())
    }

    pub fn accepts(self, text: &str) -> bool {
        let bytes = text.as_bytes();
        (0..bytes.len()).all(|index| self.has(bytes[index]) || escape_at(&bytes[index..]).is_some())
    }
}

pub fn decode_bytes(text: &str) -> Vec<u8> {
    let (mut rest, mut bytes) = (text.as_bytes(), Vec::with_capacity(text.len()));
    while let [first, ..] = *rest {
        let (byte, used) = escape_at(rest).map_or((first, 1), |byte| (byte, 3));
        bytes.push(byte);
        rest = &rest[used..];
    }
    bytes
}

/// None unless the escapes spell UTF-8.
pub fn decode(text: &str) -> Option<String> {
    String::from_utf8(decode_bytes(text)).ok()
}
