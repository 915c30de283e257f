//! Writes XML property lists in Apple's layout: tabs, sorted keys, wrapped Base64.

use base64::prelude::{BASE64_STANDARD, Engine};
use jiff::SignedDuration;

use super::value::{Text, Value};
use super::{REFERENCE_DATE, UID_KEY};
use crate::real::write_real;

const PROLOGUE: &str = concat!(
    "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n",
    "<!DOCTYPE plist PUBLIC \"-//Apple//DTD PLIST 1.0//EN\" \"http://www.apple.com/DTDs/PropertyList-1.0.dtd\">\n",
    "<plist version=\"1.0\">\n",
);

pub fn write(root: &Value) -> Result<Vec<u8>, String> {
    let mut writer = Writer { out: PROLOGUE.into() };
    writer.value(root, 0)?;
    writer.line(0, &["</plist>"]);
    Ok(writer.out)
}

struct Writer {
    out: Vec<u8>,
}

impl Writer {
    fn line(&mut self, depth: usize, parts: &[&str]) {
        self.out.resize(self.out.len() + depth, b'\t');
        parts.iter().for_each(|part| self.out.extend_from_slice(part.as_bytes()));
        self.out.push(b'\n');
    }

    fn element(&mut self, depth: usize, tag: &str, content: &str) {
        self.line(depth, &["<", tag, ">", content, "</", tag, ">"]);
    }

    fn value(&mut self, value: &Value, depth: usize) -> Result<(), String> {
        match value {
            Value::Bool(flag) => self.line(depth, &[if *flag { "<true/>" } else { "<false/>" }]),
            Value::Integer(integer) => self.element(depth, "integer", itoa::Buffer::new().format(*integer)),
            Value::Float(float) => self.element(depth, "real", &real((*float).into())),
            Value::Real(number) => self.element(depth, "real", &real(*number)),
            Value::Date(seconds) => self.element(depth, "date", &date(*seconds)?),
            Value::String(text) => self.element(depth, "string", &escaped(text)?),
            Value::Uid(uid) => self.value(&Value::dictionary([(UID_KEY, Value::Integer((*uid).into()))]), depth)?,
            Value::Data(bytes) => self.data(bytes, depth),
            Value::Array(items) if items.is_empty() => self.line(depth, &["<array/>"]),
            Value::Array(items) => {
                self.line(depth, &["<array>"]);
                items.iter().try_for_each(|item| self.value(item, depth + 1))?;
                self.line(depth, &["</array>"]);
            }
            Value::Dictionary(entries) if entries.is_empty() => self.line(depth, &["<dict/>"]),
            Value::Dictionary(entries) => {
                let mut sorted: Vec<_> = entries.iter().collect();
                sorted.sort_by_key(|(key, _)| key);
                self.line(depth, &["<dict>"]);
                for (key, item) in sorted {
                    self.element(depth + 1, "key", &escaped(key)?);
                    self.value(item, depth + 1)?;
                }
                self.line(depth, &["</dict>"]);
            }
        }
        Ok(())
    }

    fn data(&mut self, bytes: &[u8], depth: usize) {
        // Lines are 76 columns, with a tab counting as eight.
        let indent = depth.min(8);
        self.line(depth, &["<data>"]);
        for chunk in bytes.chunks((76 - 8 * indent) / 4 * 3) {
            self.line(indent, &[&BASE64_STANDARD.encode(chunk)]);
        }
        self.line(depth, &["</data>"]);
    }
}

fn escaped(text: &Text) -> Result<String, String> {
    let Text::Unicode(text) = text else { return Err("XML cannot hold a string with a lone surrogate".into()) };
    let mut out = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '<' => out.push_str("&lt;"),
            '>' => out.push_str("&gt;"),
            '&' => out.push_str("&amp;"),
            '\t' | '\n' | ' '.. => out.push(character),
            control => out.push_str(&format!("&#{};", u32::from(control))),
        }
    }
    Ok(out)
}

fn real(value: f64) -> String {
    match value {
        f64::INFINITY => "+infinity".into(),
        f64::NEG_INFINITY => "-infinity".into(),
        0.0 => "0.0".into(),
        _ if value.is_nan() => "nan".into(),
        _ => {
            let mut digits = Vec::new();
            write_real(&mut digits, value);
            String::from_utf8_lossy(&digits).into_owned()
        }
    }
}

fn date(seconds: f64) -> Result<String, String> {
    let moment = SignedDuration::try_from_secs_f64(seconds.floor()).and_then(|span| REFERENCE_DATE.checked_add(span));
    moment.map(|moment| format!("{moment}Z")).map_err(|_| "XML cannot hold a date beyond the year 9999".into())
}
