//! Reads XML property lists. Entities that a document defines are refused, so nothing expands.

use base64::Engine;
use base64::engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig};
use jiff::Timestamp;
use jiff::civil::DateTime;
use quick_xml::events::Event;

use super::value::{Text, Value};
use super::{REFERENCE_DATE, UID_KEY};
use crate::limits::{MAX_NESTING, too_deep};
use crate::source::Malformed;

const BASE64: GeneralPurpose = GeneralPurpose::new(
    &base64::alphabet::STANDARD,
    GeneralPurposeConfig::new()
        .with_decode_padding_mode(DecodePaddingMode::Indifferent)
        .with_decode_allow_trailing_bits(true),
);

pub fn read(text: &str) -> Result<Value, Malformed> {
    let mut reader = Reader { events: quick_xml::Reader::from_str(text), event_at: 0 };
    reader.events.config_mut().expand_empty_elements = true;
    reader.document().map_err(|cause| Malformed::in_text(text.as_bytes(), reader.event_at, &cause))
}

#[derive(Clone, Copy, PartialEq)]
enum Tag {
    Plist,
    Array,
    Dict,
    Key,
    String,
    Data,
    Date,
    Integer,
    Real,
    Bool(bool),
}

impl Tag {
    fn named(name: &[u8]) -> Result<Tag, String> {
        Ok(match name {
            b"plist" => Tag::Plist,
            b"array" => Tag::Array,
            b"dict" => Tag::Dict,
            b"key" => Tag::Key,
            b"string" => Tag::String,
            b"data" => Tag::Data,
            b"date" => Tag::Date,
            b"integer" => Tag::Integer,
            b"real" => Tag::Real,
            b"true" => Tag::Bool(true),
            b"false" => Tag::Bool(false),
            _ => return Err(format!("Encountered unknown tag {}", String::from_utf8_lossy(name))),
        })
    }
}

struct Reader<'a> {
    events: quick_xml::Reader<&'a [u8]>,
    event_at: usize,
}

impl<'a> Reader<'a> {
    fn document(&mut self) -> Result<Value, String> {
        let tag = self.child()?.ok_or("Encountered no property list")?;
        let value = if tag == Tag::Plist {
            let tag = self.child()?.ok_or("Encountered empty plist tag")?;
            let value = self.value(tag, 0)?;
            if self.child()?.is_some() {
                return Err("Encountered a second value (a plist can only include one object)".into());
            }
            value
        } else {
            self.value(tag, 0)?
        };
        match self.markup()? {
            Event::Eof => Ok(value),
            _ => Err("Encountered more after the end of the property list".into()),
        }
    }

    fn event(&mut self) -> Result<Event<'a>, String> {
        self.event_at = self.events.buffer_position() as usize;
        self.events.read_event().map_err(|error| format!("Malformed XML ({error})"))
    }

    /// The next event that is not white space, a comment or part of the prologue.
    fn markup(&mut self) -> Result<Event<'a>, String> {
        loop {
            match self.event()? {
                Event::Comment(_) | Event::Decl(_) | Event::DocType(_) | Event::PI(_) => {}
                Event::Text(text) if text.trim_ascii().is_empty() => {}
                event => return Ok(event),
            }
        }
    }

    /// The tag that opens the next child, or `None` at the parent's end.
    fn child(&mut self) -> Result<Option<Tag>, String> {
        match self.markup()? {
            Event::Start(start) => Tag::named(start.name().as_ref()).map(Some),
            Event::End(_) => Ok(None),
            Event::Eof => Err("Encountered unexpected EOF".into()),
            _ => Err("Encountered unexpected text while looking for an open tag".into()),
        }
    }

    fn value(&mut self, tag: Tag, depth: usize) -> Result<Value, String> {
        match tag {
            Tag::Plist => Err("Encountered a plist tag inside a property list".into()),
            Tag::Array | Tag::Dict if depth == MAX_NESTING => Err(too_deep()),
            Tag::Array => {
                let mut items = Vec::new();
                while let Some(tag) = self.child()? {
                    items.push(self.value(tag, depth + 1)?);
                }
                Ok(Value::Array(items.into()))
            }
            Tag::Dict => self.dictionary(depth),
            _ => leaf(tag, &self.text()?),
        }
    }

    fn dictionary(&mut self, depth: usize) -> Result<Value, String> {
        let mut entries: Vec<(Text, Value)> = Vec::new();
        while let Some(tag) = self.child()? {
            if tag != Tag::Key {
                return Err("Found non-key inside <dict>".into());
            }
            let key = self.text()?;
            let tag = self.child()?.filter(|&tag| tag != Tag::Key);
            let tag = tag.ok_or_else(|| format!("Value missing for key \"{}\" inside <dict>", excerpt(&key)))?;
            entries.push((key.as_str().into(), self.value(tag, depth + 1)?));
        }
        if let [(key, Value::Integer(uid))] = entries.as_slice()
            && key.is(UID_KEY)
            && let Ok(uid) = u32::try_from(*uid)
        {
            return Ok(Value::Uid(uid));
        }
        Ok(Value::Dictionary(entries.into()))
    }

    /// The text up to the end of the current element.
    fn text(&mut self) -> Result<String, String> {
        let mut text = String::new();
        loop {
            match self.event()? {
                Event::Text(part) => text.push_str(&String::from_utf8_lossy(&part)),
                Event::CData(part) => text.push_str(&String::from_utf8_lossy(&part)),
                Event::GeneralRef(name) => {
                    let name = String::from_utf8_lossy(&name);
                    let unknown = || format!("Encountered unknown ampersand-escape sequence &{};", excerpt(&name));
                    text.push(entity(&name).ok_or_else(unknown)?);
                }
                Event::Comment(_) | Event::PI(_) => {}
                Event::End(_) => return Ok(text),
                Event::Eof => return Err("Encountered unexpected EOF".into()),
                _ => return Err("Encountered a tag inside a value".into()),
            }
        }
    }
}

fn entity(name: &str) -> Option<char> {
    match name.strip_prefix('#') {
        Some(code) => char::from_u32(
            code.strip_prefix('x').map_or_else(|| code.parse(), |hex| u32::from_str_radix(hex, 16)).ok()?,
        ),
        None => quick_xml::escape::resolve_xml_entity(name)?.chars().next(),
    }
}

fn leaf(tag: Tag, text: &str) -> Result<Value, String> {
    let trimmed = text.trim();
    let (value, expected) = match tag {
        Tag::Bool(flag) => (trimmed.is_empty().then_some(Value::Bool(flag)), "content for <true/> or <false/>"),
        Tag::Integer => (integer(trimmed), "<integer>"),
        Tag::Real => (trimmed.parse().ok().map(Value::Real), "<real>"),
        Tag::Date => (date(trimmed).map(Value::Date), "<date> (YYYY-MM-DDTHH:MM:SSZ)"),
        Tag::Data => {
            let digits: Vec<u8> = text.bytes().filter(|byte| !byte.is_ascii_whitespace()).collect();
            (BASE64.decode(digits).ok().map(|bytes| Value::Data(bytes.into())), "<data> (Base64)")
        }
        _ => return Ok(text.into()),
    };
    value.ok_or_else(|| format!("\"{}\" is not valid {expected}", excerpt(trimmed)))
}

fn integer(text: &str) -> Option<Value> {
    let (sign, digits) = text.strip_prefix('-').map_or((1, text), |digits| (-1, digits));
    let magnitude = match digits.strip_prefix("0x").or_else(|| digits.strip_prefix("0X")) {
        Some(hex) => u64::from_str_radix(hex, 16),
        None => digits.parse(),
    };
    Value::integer(sign * i128::from(magnitude.ok()?))
}

fn date(text: &str) -> Option<f64> {
    // The format lets a date leave out its smaller units.
    let civil = match text.strip_suffix('Z').unwrap_or(text) {
        year if year.len() == 4 => format!("{year}-01-01").parse(),
        month if month.len() == 7 => format!("{month}-01").parse(),
        civil => civil.parse::<DateTime>(),
    };
    match text.parse::<Timestamp>() {
        Ok(instant) => Some(jiff::tz::Offset::UTC.to_datetime(instant)),
        Err(_) => civil.ok(),
    }
    .map(|moment| moment.duration_since(REFERENCE_DATE).as_secs_f64())
}

fn excerpt(text: &str) -> &str {
    &text[..text.floor_char_boundary(40)]
}
