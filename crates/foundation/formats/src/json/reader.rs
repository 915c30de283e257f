//! Builds objects straight from JSON text.

use ironstep_core::collections::{NSArray, NSDictionary, NSMutableArray, NSMutableDictionary};
use ironstep_core::text::{NSMutableString, NSString};
use ironstep_core::values::{NSDecimalNumber, NSNull, NSNumber};
use ironstep_runtime::prelude::*;

use super::scanner::{Numeral, Scan, Scanner, UNEXPECTED_END};
use crate::limits::{MAX_NESTING, too_deep};
use crate::source::{self, Malformed};

const MUTABLE_CONTAINERS: usize = 1 << 0;
const MUTABLE_LEAVES: usize = 1 << 1;
const FRAGMENTS: usize = 1 << 2;
const JSON5: usize = 1 << 3;
const DICTIONARY_ASSUMED: usize = 1 << 4;

/// Stands for [`too_deep`], since a cause is a constant.
const TOO_DEEP: &str = "too deep";
const RECENT_KEYS: usize = 128;

/// Reads JSON with the `NSJSONReadingOptions` given.
pub fn read(bytes: &[u8], options: usize) -> Result<Id<Object>, Malformed> {
    let text = source::decode(bytes)?;
    let mut reader = Reader {
        scanner: Scanner::new(&text, options & JSON5 != 0),
        options,
        items: Vec::new(),
        pairs: Vec::new(),
        recent_keys: [const { None }; RECENT_KEYS],
    };
    reader.document().map_err(|cause| match cause {
        TOO_DEEP => reader.scanner.malformed(&too_deep()),
        _ => reader.scanner.malformed(cause),
    })
}

struct Reader<'a> {
    scanner: Scanner<'a>,
    options: usize,
    /// The members of every open container, so that each is made once, at its final size.
    items: Vec<Id<Object>>,
    pairs: Vec<(Id<Object>, Id<Object>)>,
    /// Records repeat their keys, and share the strings through this cache.
    recent_keys: [Option<(&'a str, Id<Object>)>; RECENT_KEYS],
}

impl<'a> Reader<'a> {
    fn document(&mut self) -> Scan<Id<Object>> {
        let root = match self.scanner.peek() {
            Some(b'{') => self.value(0)?,
            _ if self.options & DICTIONARY_ASSUMED != 0 => self.dictionary(None, 1)?,
            None => return Err("Unable to parse empty data"),
            Some(first) if first == b'[' || self.options & FRAGMENTS != 0 => self.value(0)?,
            Some(_) => {
                return Err("JSON text did not start with array or object and option to allow fragments not set");
            }
        };
        if self.scanner.peek().is_some() { Err("Garbage at end") } else { Ok(root) }
    }

    #[inline]
    fn value(&mut self, depth: usize) -> Scan<Id<Object>> {
        match self.scanner.peek().ok_or(UNEXPECTED_END)? {
            b'"' => self.string(b'"'),
            b'\'' if self.scanner.json5 => self.string(b'\''),
            b'{' | b'[' if depth == MAX_NESTING => Err(TOO_DEEP),
            opening @ (b'{' | b'[') => {
                self.scanner.at += 1;
                if opening == b'{' { self.dictionary(Some(b'}'), depth + 1) } else { self.array(depth + 1) }
            }
            b't' if self.scanner.eat("true") => Ok(NSNumber::from_bool(true).into_object()),
            b'f' if self.scanner.eat("false") => Ok(NSNumber::from_bool(false).into_object()),
            b'n' if self.scanner.eat("null") => Ok(NSNull::get().retain().into_object()),
            _ => Ok(match self.scanner.number()? {
                Numeral::Signed(integer) => NSNumber::from_i64(integer).into_object(),
                Numeral::Unsigned(integer) => NSNumber::from_u64(integer).into_object(),
                Numeral::Real(real) => NSNumber::from_f64(real).into_object(),
                Numeral::Long(digits) => NSDecimalNumber::parse(digits).into_object(),
            }),
        }
    }

    #[inline]
    fn string(&mut self, quote: u8) -> Scan<Id<Object>> {
        let text = match self.scanner.plain_string(quote) {
            Some(text) => text,
            None => self.scanner.string(quote)?,
        };
        Ok(if self.options & MUTABLE_LEAVES == 0 {
            NSString::new(text).into_object()
        } else {
            NSMutableString::new(text).into_object()
        })
    }

    #[inline]
    fn key(&mut self) -> Scan<Id<Object>> {
        const NO_KEY: &str = "No string key for value in object";
        let text = match self.scanner.peek().ok_or(UNEXPECTED_END)? {
            quote if quote == b'"' || (quote == b'\'' && self.scanner.json5) => {
                match self.scanner.plain_string(quote) {
                    Some(text) => text,
                    None => return Ok(NSString::new(self.scanner.string(quote)?).into_object()),
                }
            }
            _ if self.scanner.json5 => self.scanner.identifier().ok_or(NO_KEY)?,
            _ => return Err(NO_KEY),
        };
        let sample = |at: usize| usize::from(text.as_bytes().get(at).copied().unwrap_or(0));
        let slot = text.len() * 31 + sample(0) * 17 + sample(text.len() / 2) * 5 + sample(text.len().wrapping_sub(1));
        Ok(match &mut self.recent_keys[slot % RECENT_KEYS] {
            Some((known, key)) if *known == text => key.clone(),
            recent => recent.insert((text, NSString::new(text).into_object())).1.clone(),
        })
    }

    /// Passes over the end of a container if it is next; `None` stands for the end of the text.
    #[inline]
    fn closes(&mut self, end: Option<u8>) -> bool {
        let closes = self.scanner.peek() == end;
        self.scanner.at += usize::from(closes && end.is_some());
        closes
    }

    /// After a member: passes over a comma (true) or the container's end (false).
    #[inline]
    fn continues(&mut self, end: Option<u8>, otherwise: &'static str) -> Scan<bool> {
        match self.scanner.peek() {
            Some(b',') => {
                self.scanner.at += 1;
                Ok(!(self.scanner.json5 && self.closes(end)))
            }
            _ if self.closes(end) => Ok(false),
            Some(_) => Err(otherwise),
            None => Err(UNEXPECTED_END),
        }
    }

    fn array(&mut self, depth: usize) -> Scan<Id<Object>> {
        let start = self.items.len();
        let mut more = !self.closes(Some(b']'));
        while more {
            let item = self.value(depth)?;
            self.items.push(item);
            more = self.continues(Some(b']'), "Badly formed array")?;
        }
        let items = self.items.drain(start..).collect();
        Ok(match self.options & MUTABLE_CONTAINERS {
            0 => NSArray::from_vec(items).into_object(),
            _ => NSMutableArray::from_vec(items).into_object(),
        })
    }

    fn dictionary(&mut self, end: Option<u8>, depth: usize) -> Scan<Id<Object>> {
        let start = self.pairs.len();
        let mut more = !self.closes(end);
        while more {
            let key = self.key()?;
            if !self.closes(Some(b':')) {
                return Err("No ':' after a key in object");
            }
            let value = self.value(depth)?;
            self.pairs.push((key, value));
            more = self.continues(end, "Badly formed object")?;
        }
        let pairs = self.pairs.drain(start..);
        Ok(match self.options & MUTABLE_CONTAINERS {
            0 => NSDictionary::from_pairs(pairs).into_object(),
            _ => NSMutableDictionary::from_pairs(pairs).into_object(),
        })
    }
}
