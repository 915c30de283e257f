//! The methods that turn a string into bytes.

use std::ffi::{c_char, c_void};
use std::sync::OnceLock;

use ironstep_runtime::prelude::*;

use super::NSString;
use crate::text::bounds::{Call, ns_range};
use crate::text::encoding::{self, Codec, Encoding};
use crate::text::raw;
use crate::text::view::Text;
use crate::values::{NSData, NSRange};

crate::string_constant!(
    NSCharacterConversionException = "NSCharacterConversionException",
    NSParseErrorException = "NSParseErrorException",
);

const ALLOW_LOSSY: usize = 1;
const EXTERNAL_REPRESENTATION: usize = 2;

impl NSString {
    /// The bytes for a file: with a byte-order mark where the encoding leaves the order open.
    pub fn encoded(&self, encoding: Encoding) -> Option<Vec<u8>> {
        self.external_form(encoding, false)
    }

    fn external_form(&self, encoding: Encoding, lossy: bool) -> Option<Vec<u8>> {
        let codec = Codec::of(encoding)?;
        if codec == Codec::Utf8
            && let Some(text) = self.stored_utf8()
        {
            return Some(text.into());
        }
        let mut bytes = codec.encode(self.contents().text(), lossy)?.into_owned();
        bytes.splice(..0, codec.mark());
        Some(bytes)
    }

    /// Lends the exact bytes, with no byte-order mark.
    fn with_bytes<R>(&self, encoding: Encoding, body: impl FnOnce(&[u8]) -> R) -> Option<R> {
        if encoding == encoding::UTF8 {
            return match self.stored_utf8() {
                Some(text) => Some(body(text.as_bytes())),
                None => self.contents().text().with_utf8(body),
            };
        }
        Some(body(&Codec::of(encoding)?.encode(self.contents().text(), false)?))
    }

    #[inline]
    pub(super) fn c_string_in(&self, encoding: Encoding) -> *const c_char {
        match self.stored_utf8() {
            Some(text) if encoding == encoding::UTF8 || (encoding == encoding::ASCII && text.is_ascii()) => {
                text.as_ptr().cast()
            }
            _ => self.with_bytes(encoding, NSString::pooled_c_string).unwrap_or(std::ptr::null()),
        }
    }
}

#[methods]
impl NSString {
    #[method("availableStringEncodings")]
    fn available_encodings(_class: Class) -> *const usize {
        static TERMINATED: OnceLock<Vec<Encoding>> = OnceLock::new();
        TERMINATED
            .get_or_init(|| encoding::catalogue().iter().map(|entry| entry.encoding).chain([0]).collect())
            .as_ptr()
    }

    #[method("defaultCStringEncoding")]
    fn default_encoding(_class: Class) -> usize {
        encoding::UTF8
    }

    #[method("localizedNameOfStringEncoding:")]
    fn name_of_encoding(_class: Class, encoding: usize) -> Id<NSString> {
        NSString::new(encoding::entry(encoding).map_or("", |entry| entry.title))
    }

    #[method("fastestEncoding")]
    fn fastest_encoding(&self) -> usize {
        if matches!(self.contents().text(), Text::Ascii(_)) { encoding::ASCII } else { encoding::UTF16 }
    }

    #[method("smallestEncoding")]
    fn smallest_encoding(&self) -> usize {
        [encoding::ASCII, encoding::MAC_ROMAN]
            .into_iter()
            .find(|&narrow| self.can_convert(narrow))
            .unwrap_or(encoding::UTF16)
    }

    #[method("UTF8String", "cString")]
    pub fn utf8_string(&self) -> *const c_char {
        self.c_string_in(encoding::UTF8)
    }

    #[method("cStringUsingEncoding:")]
    fn c_string(&self, encoding: usize) -> *const c_char {
        self.c_string_in(encoding)
    }

    #[method("getCString:maxLength:encoding:")]
    pub(in crate::text) fn get_c_string(&self, buffer: *mut c_char, capacity: usize, encoding: usize) -> bool {
        let extra_zeros = match Codec::of(encoding) {
            Some(wide @ (Codec::Utf16(_) | Codec::Utf32(_))) => wide.widest_unit() - 1,
            _ => 0,
        };
        // SAFETY: the caller promises room for `capacity` bytes.
        let write =
            |bytes: &[u8]| unsafe { raw::write_c_string(&[bytes, &[0; 3][..extra_zeros]].concat(), buffer, capacity) };
        self.with_bytes(encoding, write).unwrap_or(false)
    }

    #[method("dataUsingEncoding:")]
    fn data_using(&self, encoding: usize) -> Option<Id<NSData>> {
        self.encoded(encoding).map(NSData::from_vec)
    }

    #[method("dataUsingEncoding:allowLossyConversion:")]
    fn data_using_lossily(&self, encoding: usize, lossy: bool) -> Option<Id<NSData>> {
        self.external_form(encoding, lossy).map(NSData::from_vec)
    }

    #[method("canBeConvertedToEncoding:")]
    fn can_convert(&self, encoding: usize) -> bool {
        self.with_bytes(encoding, |_| ()).is_some()
    }

    #[method("lengthOfBytesUsingEncoding:")]
    fn length_of_bytes(&self, encoding: usize) -> usize {
        self.with_bytes(encoding, <[u8]>::len).unwrap_or(0)
    }

    #[method("maximumLengthOfBytesUsingEncoding:")]
    fn maximum_length_of_bytes(&self, encoding: usize) -> usize {
        Codec::of(encoding).and_then(|codec| self.length().checked_mul(codec.widest_unit())).unwrap_or(0)
    }

    #[allow(clippy::too_many_arguments)]
    #[method("getBytes:maxLength:usedLength:encoding:options:range:remainingRange:")]
    fn get_bytes(
        &self,
        cmd: Cmd,
        buffer: *mut c_void,
        capacity: usize,
        used: Out<usize>,
        encoding: usize,
        options: usize,
        range: NSRange,
        remaining: Out<NSRange>,
    ) -> Result<bool> {
        let contents = self.contents();
        let range = Call(self, cmd).range(range, contents.text().len())?;
        let request = Export {
            encoding,
            stand_in: (options & ALLOW_LOSSY != 0).then_some(b'?'),
            external: options & EXTERNAL_REPRESENTATION != 0,
        };
        // SAFETY: the caller promises room for `capacity` bytes.
        let (taken, size) = unsafe { request.write(contents.text().slice(range.clone()), buffer.cast(), capacity) };
        used.set(size);
        remaining.set(ns_range(range.start + taken..range.end));
        Ok(taken > 0 || range.is_empty())
    }
}

/// How to put as much text as fits in a caller's buffer.
pub(in crate::text) struct Export {
    pub encoding: Encoding,
    pub stand_in: Option<u8>,
    pub external: bool,
}

impl Export {
    /// Returns the units taken and the bytes that they need. A null buffer only measures.
    ///
    /// # Safety
    /// Unless null, `buffer` must have room for `capacity` bytes.
    pub unsafe fn write(&self, text: Text, buffer: *mut u8, capacity: usize) -> (usize, usize) {
        let capacity = if buffer.is_null() { usize::MAX } else { capacity };
        let Some(codec) = Codec::of(self.encoding) else { return (0, 0) };
        let mut bytes = if self.external { codec.mark() } else { Vec::new() };
        if bytes.len() > capacity {
            return (0, 0);
        }
        let taken = codec.encode_prefix(text, self.stand_in, capacity, &mut bytes);
        if !buffer.is_null() {
            // SAFETY: `bytes` is within `capacity`.
            unsafe { raw::slice_mut(buffer, bytes.len()) }.copy_from_slice(&bytes);
        }
        (taken, bytes.len())
    }
}
