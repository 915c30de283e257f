//! Conversion between strings and bytes.

use std::borrow::Cow;

use ironstep_runtime::prelude::*;
use unicode_normalization::UnicodeNormalization;

use super::NSString;
use super::view::{Ascii, Text, width};

/// An NSStringEncoding.
pub type Encoding = usize;

pub const ASCII: Encoding = 1;
pub const UTF8: Encoding = 4;
pub const LATIN1: Encoding = 5;
pub const UTF16: Encoding = 10;
pub const WINDOWS_1252: Encoding = 12;
pub const MAC_ROMAN: Encoding = 30;
pub const UTF16_BE: Encoding = 0x9000_0100;
pub const UTF16_LE: Encoding = 0x9400_0100;
pub const UTF32: Encoding = 0x8c00_0100;
pub const UTF32_BE: Encoding = 0x9800_0100;
pub const UTF32_LE: Encoding = 0x9c00_0100;

/// An encoding without a name of its own in Foundation is its CFStringEncoding with this bit.
pub(super) const FROM_CORE_FOUNDATION: Encoding = 0x8000_0000;

const BYTE_ORDER_MARK: u32 = 0xfeff;

/// The known encodings: Foundation's number, Core Foundation's, the IANA name and the name for people. One string
/// rather than a table of them, since a table's pointers would have to be relocated at every start.
const CATALOGUE: &str = "\
1 600 us-ascii Western (ASCII)
3 920 euc-jp Japanese (EUC)
4 8000100 utf-8 Unicode (UTF-8)
5 201 iso-8859-1 Western (ISO Latin 1)
7 bff - Non-lossy ASCII
8 420 shift_jis Japanese (Windows, DOS)
9 202 iso-8859-2 Central European (ISO Latin 2)
a 100 utf-16 Unicode (UTF-16)
b 502 windows-1251 Cyrillic (Windows)
c 500 windows-1252 Western (Windows Latin 1)
d 503 windows-1253 Greek (Windows)
e 504 windows-1254 Turkish (Windows Latin 5)
f 501 windows-1250 Central European (Windows Latin 2)
15 820 iso-2022-jp Japanese (ISO 2022-JP)
1e 0 macintosh Western (Mac OS Roman)
90000100 10000100 utf-16be Unicode (UTF-16BE)
94000100 14000100 utf-16le Unicode (UTF-16LE)
8c000100 c000100 utf-32 Unicode (UTF-32)
98000100 18000100 utf-32be Unicode (UTF-32BE)
9c000100 1c000100 utf-32le Unicode (UTF-32LE)
80000007 7 x-mac-cyrillic Cyrillic (Mac OS)
80000203 203 iso-8859-3 Western (ISO Latin 3)
80000204 204 iso-8859-4 Central European (ISO Latin 4)
80000205 205 iso-8859-5 Cyrillic (ISO 8859-5)
80000206 206 iso-8859-6 Arabic (ISO 8859-6)
80000207 207 iso-8859-7 Greek (ISO 8859-7)
80000208 208 iso-8859-8 Hebrew (ISO 8859-8)
8000020a 20a iso-8859-10 Nordic (ISO Latin 6)
8000020d 20d iso-8859-13 Baltic (ISO Latin 7)
8000020e 20e iso-8859-14 Celtic (ISO Latin 8)
8000020f 20f iso-8859-15 Western (ISO Latin 9)
80000210 210 iso-8859-16 Romanian (ISO Latin 10)
8000041b 41b ibm866 Russian (DOS)
8000041d 41d windows-874 Thai (Windows, DOS)
80000505 505 windows-1255 Hebrew (Windows)
80000506 506 windows-1256 Arabic (Windows)
80000507 507 windows-1257 Baltic (Windows)
80000508 508 windows-1258 Vietnamese (Windows)
80000631 631 gbk Chinese (GBK)
80000632 632 gb18030 Chinese (GB 18030)
80000940 940 euc-kr Korean (EUC)
80000a01 a01 shift_jis Japanese (Shift JIS)
80000a02 a02 koi8-r Cyrillic (KOI8-R)
80000a03 a03 big5 Traditional Chinese (Big 5)
80000a08 a08 koi8-u Ukrainian (KOI8-U)";

pub(super) struct Entry {
    pub encoding: Encoding,
    pub core_foundation: u32,
    pub iana: Option<&'static str>,
    pub title: &'static str,
}

pub(super) fn catalogue() -> &'static [Entry] {
    static ENTRIES: std::sync::OnceLock<Vec<Entry>> = std::sync::OnceLock::new();
    let parse = |line: &'static str| {
        let mut fields = line.splitn(4, ' ');
        Some(Entry {
            encoding: Encoding::from_str_radix(fields.next()?, 16).ok()?,
            core_foundation: u32::from_str_radix(fields.next()?, 16).ok()?,
            iana: Some(fields.next()?).filter(|&name| name != "-"),
            title: fields.next()?,
        })
    };
    ENTRIES.get_or_init(|| CATALOGUE.lines().filter_map(parse).collect())
}

pub(super) fn entry(encoding: Encoding) -> Option<&'static Entry> {
    catalogue().iter().find(|entry| entry.encoding == encoding)
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Order {
    /// Written in this machine's order after a mark; read by the mark, and as big-endian without one.
    Marked,
    Big,
    Little,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Codec {
    Ascii,
    Latin1,
    /// ASCII with `\ooo` and `\uXXXX` escapes.
    Escaped,
    Utf8,
    Utf16(Order),
    Utf32(Order),
    Legacy(&'static encoding_rs::Encoding),
}

/// Reads `SIZE`-byte units.
fn read_units<const SIZE: usize>(bytes: &[u8], order: Order) -> Option<impl Iterator<Item = u32>> {
    let read = |unit: &[u8; SIZE], little: bool| {
        (0..SIZE).fold(0, |value, at| value << 8 | u32::from(unit[if little { SIZE - 1 - at } else { at }]))
    };
    let (units, rest) = bytes.as_chunks::<SIZE>();
    let is_mark =
        |little| order == Order::Marked && units.first().is_some_and(|unit| read(unit, little) == BYTE_ORDER_MARK);
    let (little, marks) = (order == Order::Little || is_mark(true), usize::from(is_mark(true) || is_mark(false)));
    rest.is_empty().then(|| units[marks..].iter().map(move |unit| read(unit, little)))
}

fn unescape(mut rest: &str) -> Option<Vec<u16>> {
    let mut units = Vec::with_capacity(rest.len());
    while let Some((plain, escape)) = rest.split_once('\\') {
        units.extend(plain.encode_utf16());
        let number = |digits: &str, radix| u16::from_str_radix(digits, radix).ok().filter(|_| !digits.starts_with('+'));
        let (unit, size) = match escape.bytes().next()? {
            b'\\' => (b'\\'.into(), 1),
            b'u' | b'U' => (number(escape.get(1..5)?, 16)?, 5),
            _ => (number(escape.get(..3)?, 8)?, 3),
        };
        units.push(unit);
        rest = &escape[size..];
    }
    units.extend(rest.encode_utf16());
    Some(units)
}

impl Codec {
    pub fn of(encoding: Encoding) -> Option<Codec> {
        Some(match encoding {
            UTF8 => Codec::Utf8,
            ASCII => Codec::Ascii,
            LATIN1 => Codec::Latin1,
            7 => Codec::Escaped,
            UTF16 => Codec::Utf16(Order::Marked),
            UTF16_BE => Codec::Utf16(Order::Big),
            UTF16_LE => Codec::Utf16(Order::Little),
            UTF32 => Codec::Utf32(Order::Marked),
            UTF32_BE => Codec::Utf32(Order::Big),
            UTF32_LE => Codec::Utf32(Order::Little),
            _ => Codec::Legacy(encoding_rs::Encoding::for_label(entry(encoding)?.iana?.as_bytes())?),
        })
    }

    /// The most bytes that one UTF-16 unit can need.
    pub fn widest_unit(self) -> usize {
        match self {
            Codec::Ascii | Codec::Latin1 => 1,
            Codec::Legacy(encoding) if encoding.is_single_byte() => 1,
            Codec::Utf16(_) => 2,
            Codec::Utf8 => 3,
            Codec::Utf32(_) => 4,
            Codec::Escaped => 6,
            Codec::Legacy(_) => 8,
        }
    }

    #[inline]
    pub fn decode_utf8(bytes: &[u8]) -> Option<Id<NSString>> {
        NSString::from_utf8(bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes))
    }

    pub fn decode(self, bytes: &[u8]) -> Option<Id<NSString>> {
        Some(match self {
            Codec::Utf8 => Self::decode_utf8(bytes)?,
            Codec::Ascii => NSString::from_ascii(Ascii::new(bytes)?),
            Codec::Latin1 => NSString::new(&encoding_rs::mem::decode_latin1(bytes)),
            Codec::Escaped => NSString::from_utf16(&unescape(Ascii::new(bytes)?.as_str())?),
            Codec::Utf16(order) => {
                NSString::from_utf16(&read_units::<2>(bytes, order)?.map(|unit| unit as u16).collect::<Vec<_>>())
            }
            Codec::Utf32(order) => {
                NSString::new(&read_units::<4>(bytes, order)?.map(char::from_u32).collect::<Option<String>>()?)
            }
            Codec::Legacy(encoding) => {
                NSString::new(&encoding.decode_without_bom_handling_and_without_replacement(bytes)?)
            }
        })
    }

    /// The byte-order mark that starts this encoding's external form.
    pub fn mark(self) -> Vec<u8> {
        let mut bytes = Vec::new();
        if matches!(self, Codec::Utf16(Order::Marked) | Codec::Utf32(Order::Marked)) {
            self.write(BYTE_ORDER_MARK, &mut bytes);
        }
        bytes
    }

    /// Adds one code point, if the encoding has it.
    fn write(self, point: u32, bytes: &mut Vec<u8>) -> bool {
        let character = char::from_u32(point);
        let (mut utf8, mut utf16) = ([0; 4], [point as u16, 0]);
        let units: &[u16] = match character {
            Some(character) => character.encode_utf16(&mut utf16),
            None => &utf16[..1],
        };
        match (self, character) {
            (Codec::Escaped, Some('\\')) => bytes.extend(br"\\"),
            (Codec::Ascii | Codec::Escaped, _) if point < 0x80 => bytes.push(point as u8),
            (Codec::Latin1, _) if point < 0x100 => bytes.push(point as u8),
            (Codec::Escaped, _) if point < 0x100 => bytes.extend(format!("\\{point:03o}").bytes()),
            (Codec::Escaped, _) => bytes.extend(units.iter().flat_map(|unit| format!("\\u{unit:04x}").into_bytes())),
            (Codec::Utf16(Order::Big), _) => bytes.extend(units.iter().flat_map(|unit| unit.to_be_bytes())),
            (Codec::Utf16(_), _) => bytes.extend(units.iter().flat_map(|unit| unit.to_le_bytes())),
            (Codec::Utf32(Order::Big), Some(_)) => bytes.extend(point.to_be_bytes()),
            (Codec::Utf32(_), Some(_)) => bytes.extend(point.to_le_bytes()),
            (Codec::Utf8, Some(character)) => bytes.extend(character.encode_utf8(&mut utf8).bytes()),
            (Codec::Legacy(encoding), Some(character)) => match encoding.encode(character.encode_utf8(&mut utf8)) {
                (encoded, _, false) => bytes.extend(encoded.iter()),
                _ => return false,
            },
            _ => return false,
        }
        true
    }

    /// Adds the character without its accents if the encoding has that, and else `stand_in`.
    fn write_approximation(self, point: u32, stand_in: u8, bytes: &mut Vec<u8>) {
        let is_accent = super::unicode::is_diacritic(point);
        let base = char::from_u32(point).and_then(|character| std::iter::once(character).nfd().next());
        if !is_accent && !base.is_some_and(|base| self.write(base.into(), bytes)) {
            self.write(stand_in.into(), bytes);
        }
    }

    /// Adds whole characters while they can be encoded and `bytes` stays within `capacity`. Returns the units taken.
    pub fn encode_prefix(self, text: Text, stand_in: Option<u8>, capacity: usize, bytes: &mut Vec<u8>) -> usize {
        let mut taken = 0;
        for (_, point) in text.points() {
            let before = bytes.len();
            if !self.write(point, bytes) {
                let Some(stand_in) = stand_in else { break };
                self.write_approximation(point, stand_in, bytes);
            }
            if bytes.len() > capacity {
                bytes.truncate(before);
                break;
            }
            taken += width(point);
        }
        taken
    }

    /// All of `text`, with no byte-order mark.
    pub fn encode(self, text: Text<'_>, lossy: bool) -> Option<Cow<'_, [u8]>> {
        match (self, text) {
            (Codec::Utf8 | Codec::Ascii | Codec::Latin1, Text::Ascii(ascii)) => return Some(ascii.bytes().into()),
            (Codec::Utf8, _) if !lossy => return Some(text.to_str()?.into_owned().into_bytes().into()),
            (Codec::Legacy(encoding), _) => {
                if let Some((bytes, _, false)) = text.to_str().as_deref().map(|text| encoding.encode(text)) {
                    return Some(bytes.into_owned().into());
                }
            }
            _ => {}
        }
        let mut bytes = Vec::with_capacity(text.len());
        (self.encode_prefix(text, lossy.then_some(b'?'), usize::MAX, &mut bytes) == text.len()).then(|| bytes.into())
    }
}

/// Decodes a file's bytes in a stated encoding, without any byte-order mark.
pub fn decode(bytes: &[u8], encoding: Encoding) -> Option<Id<NSString>> {
    let mark: &[u8] = match encoding {
        UTF16_BE => &[0xfe, 0xff],
        UTF16_LE => &[0xff, 0xfe],
        UTF32_BE => &[0, 0, 0xfe, 0xff],
        UTF32_LE => &[0xff, 0xfe, 0, 0],
        _ => &[],
    };
    Codec::of(encoding)?.decode(bytes.strip_prefix(mark).unwrap_or(bytes))
}

/// Tells a file's Unicode encoding by its byte-order mark, or by the zeros in its first two characters.
pub fn detect(bytes: &[u8]) -> Encoding {
    match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => UTF32,
        [0xff, 0xfe, ..] | [0xfe, 0xff, ..] => UTF16,
        [0, 0, 0, 1..=0x7f, ..] => UTF32_BE,
        [1..=0x7f, 0, 0, 0, ..] => UTF32_LE,
        [0, 1..=0x7f] | [0, 1..=0x7f, 0, 1..=0xff, ..] => UTF16_BE,
        [1..=0x7f, 0] | [1..=0x7f, 0, 1..=0xff, 0, ..] => UTF16_LE,
        _ => UTF8,
    }
}

/// Decodes a file in whichever Unicode encoding it was saved.
pub fn decode_file(bytes: &[u8]) -> Option<(Id<NSString>, Encoding)> {
    [detect(bytes), UTF8].into_iter().find_map(|encoding| Some((decode(bytes, encoding)?, encoding)))
}
