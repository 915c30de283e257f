//! Percent-encoding.

use ironstep_runtime::prelude::*;

use super::NSString;
use crate::text::NSCharacterSet;
use crate::text::encoding::{Codec, UTF8};

/// Escapes every byte beyond ASCII, and those that `is_allowed` refuses.
pub fn percent_encode(bytes: &[u8], is_allowed: impl Fn(u8) -> bool) -> String {
    const DIGITS: &[u8; 16] = b"0123456789ABCDEF";
    let mut output = String::with_capacity(bytes.len());
    for &byte in bytes {
        if byte.is_ascii() && is_allowed(byte) {
            output.push(byte.into());
        } else {
            output.extend([b'%', DIGITS[usize::from(byte >> 4)], DIGITS[usize::from(byte & 15)]].map(char::from));
        }
    }
    output
}

/// `None` if two hexadecimal digits do not follow each `%`.
pub fn percent_decode(bytes: &[u8]) -> Option<Vec<u8>> {
    let (mut rest, mut output) = (bytes.iter(), Vec::with_capacity(bytes.len()));
    while let Some(&byte) = rest.next() {
        let mut digit = || char::from(*rest.next()?).to_digit(16);
        output.push(if byte == b'%' { (digit()? << 4 | digit()?) as u8 } else { byte });
    }
    Some(output)
}

#[methods]
impl NSString {
    #[method("stringByAddingPercentEncodingWithAllowedCharacters:")]
    fn adding_percent_encoding(&self, allowed: &NSCharacterSet) -> Option<Id<NSString>> {
        let allowed = allowed.membership();
        Some(NSString::new(&percent_encode(&self.encoded(UTF8)?, |byte| allowed.contains(byte.into()))))
    }

    #[method("stringByRemovingPercentEncoding")]
    fn removing_percent_encoding(&self) -> Option<Id<NSString>> {
        NSString::from_utf8(&percent_decode(&self.encoded(UTF8)?)?)
    }

    #[method("stringByAddingPercentEscapesUsingEncoding:")]
    fn adding_percent_escapes(&self, encoding: usize) -> Option<Id<NSString>> {
        let is_legal = |byte: u8| byte.is_ascii_alphanumeric() || b"!$&'()*+,-./:;=?@_~".contains(&byte);
        Some(NSString::new(&percent_encode(&self.encoded(encoding)?, is_legal)))
    }

    #[method("stringByReplacingPercentEscapesUsingEncoding:")]
    fn replacing_percent_escapes(&self, encoding: usize) -> Option<Id<NSString>> {
        Codec::of(encoding)?.decode(&percent_decode(&self.encoded(encoding)?)?)
    }
}
