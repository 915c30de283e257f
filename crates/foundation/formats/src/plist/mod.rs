//! Property lists: the three formats, read into and written from a [`Value`].

mod binary_reader;
mod binary_writer;
mod from_objects;
mod openstep;
mod serialization;
mod to_objects;
mod value;
mod xml_reader;
mod xml_writer;

use std::borrow::Cow;

pub use from_objects::value_of;
pub use serialization::{NSPropertyListSerialization, deserialize, serialize};
pub use to_objects::{Mutability, object_of};
pub use value::{Text, Value};

use crate::source::{self, Malformed};

const REFERENCE_DATE: jiff::civil::DateTime = jiff::civil::datetime(2001, 1, 1, 0, 0, 0, 0);

/// XML spells a [`Value::Uid`] as a dictionary with this one key.
const UID_KEY: &str = "CF$UID";

/// The values of `NSPropertyListFormat`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Format {
    OpenStep = 1,
    Xml = 100,
    Binary = 200,
}

impl Format {
    pub fn from_raw(raw: usize) -> Option<Format> {
        [Format::OpenStep, Format::Xml, Format::Binary].into_iter().find(|&format| format as usize == raw)
    }
}

/// Reads a property list in any format.
pub fn read(bytes: &[u8]) -> Result<(Value, Format), Malformed> {
    if bytes.is_empty() {
        return Err(Malformed { message: "Cannot parse a NULL or zero-length data".into(), offset: 0 });
    }
    if bytes.starts_with(binary_reader::MAGIC) {
        return Ok((binary_reader::read(bytes)?, Format::Binary));
    }
    if bytes.starts_with(b"bplist") {
        return Err(Malformed::at_byte(6, "Unknown version of binary property list"));
    }
    read_text(&decode(bytes)?)
}

/// Reads an XML or OpenStep property list.
pub fn read_text(text: &str) -> Result<(Value, Format), Malformed> {
    // A file saved with CRLF has it from its first line on. In any other, a CRLF belongs to a string.
    let saved_with_crlf = text.split_once('\n').is_some_and(|(line, _)| line.ends_with('\r'));
    let text = if saved_with_crlf { Cow::Owned(text.replace("\r\n", "\n")) } else { Cow::Borrowed(text) };
    if is_xml(&text) {
        Ok((xml_reader::read(&text)?, Format::Xml))
    } else {
        Ok((openstep::read(&text)?, Format::OpenStep))
    }
}

/// Fails with the cause if the format cannot hold the value.
pub fn write(value: &Value, format: Format) -> Result<Vec<u8>, String> {
    match format {
        Format::Xml => xml_writer::write(value),
        Format::Binary => binary_writer::write(value),
        Format::OpenStep => Err("Property list format kCFPropertyListOpenStepFormat not supported for writing".into()),
    }
}

/// OpenStep data opens with `<` too, but holds only hexadecimal digits.
fn is_xml(text: &str) -> bool {
    let tag = text.trim_start().strip_prefix('<');
    tag.and_then(|tag| tag.chars().find(|next| !next.is_ascii_hexdigit() && !next.is_whitespace()))
        .is_some_and(|next| next != '>')
}

fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, Malformed> {
    let Some(label) = declared_encoding(bytes) else { return source::decode(bytes) };
    let fail = |cause| Malformed::in_text(bytes, 0, &format!("{cause} ({})", String::from_utf8_lossy(&label)));
    let encoding = encoding_rs::Encoding::for_label(&label).ok_or_else(|| fail("Encountered unknown encoding"))?;
    // A declaration that reads as ASCII is not UTF-16, whatever it says.
    if encoding.output_encoding() == encoding_rs::UTF_8 {
        return source::decode(bytes);
    }
    let text = encoding.decode_without_bom_handling_and_without_replacement(bytes);
    text.ok_or_else(|| fail("The text is not valid in its declared encoding"))
}

fn declared_encoding(bytes: &[u8]) -> Option<Vec<u8>> {
    let bytes = bytes.starts_with(b"<?xml").then_some(bytes)?;
    let quick_xml::events::Event::Decl(declaration) = quick_xml::Reader::from_reader(bytes).read_event().ok()? else {
        return None;
    };
    Some(declaration.encoding()?.ok()?.into_owned())
}
