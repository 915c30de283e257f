//! Writes JSON straight from the objects' own storage.

use ironstep_core::collections::{NSArray, NSDictionary};
use ironstep_core::text::NSString;
use ironstep_core::values::Number;
use ironstep_runtime::prelude::*;

use super::scanner::find_special;
use super::validity::{Checked, Node, check, key_of, unwritable};
use crate::real::write_real;

const PRETTY: usize = 1 << 0;
const SORTED_KEYS: usize = 1 << 1;
const PLAIN_SLASHES: usize = 1 << 3;

/// Past this much output, the graph is checked once for sharing that would make it endless.
const UNCHECKED_SIZE: usize = 16 << 20;

/// Writes JSON with the `NSJSONWritingOptions` given.
pub fn write(root: &Object, options: usize) -> Checked<Vec<u8>> {
    let mut writer = Writer { out: Vec::with_capacity(256), options, root, check_at: UNCHECKED_SIZE };
    writer.value(root, 0)?;
    Ok(writer.out)
}

struct Writer<'a> {
    out: Vec<u8>,
    options: usize,
    root: &'a Object,
    check_at: usize,
}

impl Writer<'_> {
    fn value(&mut self, object: &Object, depth: usize) -> Checked<()> {
        match Node::of(object, depth)? {
            Node::String(string) => return self.string(string),
            Node::Array(array) => return self.array(array, depth + 1),
            Node::Dictionary(dictionary) => return self.dictionary(dictionary, depth + 1),
            Node::Null => self.text("null"),
            Node::Number(Number::Bool(flag)) => self.text(if flag { "true" } else { "false" }),
            Node::Number(Number::Int(integer)) => self.text(itoa::Buffer::new().format(integer)),
            Node::Number(Number::UInt(integer)) => self.text(itoa::Buffer::new().format(integer)),
            Node::Number(real) => write_real(&mut self.out, real.as_f64()),
            Node::Decimal(decimal) => self.text(&decimal.decimal().to_string()),
        }
        Ok(())
    }

    #[inline]
    fn text(&mut self, text: &str) {
        self.out.extend_from_slice(text.as_bytes());
    }

    #[inline]
    fn new_line(&mut self, depth: usize) {
        if self.options & PRETTY != 0 {
            self.out.push(b'\n');
            self.out.resize(self.out.len() + 2 * depth, b' ');
        }
    }

    /// Starts a member. Each is followed by a comma, and [`Self::close`] takes back the last.
    #[inline]
    fn open_member(&mut self, depth: usize) -> Checked<()> {
        if self.out.len() > self.check_at {
            self.check_at = usize::MAX;
            check(self.root)?;
        }
        self.new_line(depth);
        Ok(())
    }

    #[inline]
    fn close(&mut self, end: u8, depth: usize) {
        if self.out.pop_if(|last| *last == b',').is_none() {
            self.new_line(0);
        }
        self.new_line(depth - 1);
        self.out.push(end);
    }

    fn array(&mut self, array: &NSArray, depth: usize) -> Checked<()> {
        self.out.push(b'[');
        for item in array.snapshot().iter() {
            self.open_member(depth)?;
            self.value(item, depth)?;
            self.out.push(b',');
        }
        self.close(b']', depth);
        Ok(())
    }

    fn dictionary(&mut self, dictionary: &NSDictionary, depth: usize) -> Checked<()> {
        self.out.push(b'{');
        if self.options & SORTED_KEYS == 0 {
            dictionary.try_for_each(|key, value| self.entry(key_of(key)?, value, depth))?;
        } else {
            let pairs = dictionary.to_pairs();
            let entries = pairs.iter().map(|(key, value)| Ok((key_of(key)?, value)));
            let mut entries = entries.collect::<Checked<Vec<_>>>()?;
            entries.sort_by_cached_key(|(key, _)| sort_key(key));
            entries.into_iter().try_for_each(|(key, value)| self.entry(key, value, depth))?;
        }
        self.close(b'}', depth);
        Ok(())
    }

    #[inline]
    fn entry(&mut self, key: &NSString, value: &Object, depth: usize) -> Checked<()> {
        self.open_member(depth)?;
        self.string(key)?;
        if self.options & PRETTY == 0 {
            self.out.push(b':');
        } else {
            self.text(" : ");
        }
        self.value(value, depth)?;
        self.out.push(b',');
        Ok(())
    }

    fn string(&mut self, string: &NSString) -> Checked<()> {
        let may_be_altered = string.with_str(|text| {
            self.quoted(text.as_bytes());
            !text.is_ascii() && text.contains(char::REPLACEMENT_CHARACTER)
        });
        if may_be_altered && string.contents().text().to_str().is_none() {
            return unwritable("A string has a lone surrogate, and failed to convert to UTF8".into());
        }
        Ok(())
    }

    #[inline]
    fn quoted(&mut self, mut rest: &[u8]) {
        let slash = if self.options & PLAIN_SLASHES == 0 { b'/' } else { b'"' };
        self.out.push(b'"');
        while let Some(at) = find_special(rest, b'"', slash) {
            self.out.extend_from_slice(&rest[..at]);
            self.escape(rest[at]);
            rest = &rest[at + 1..];
        }
        self.out.extend_from_slice(rest);
        self.out.push(b'"');
    }

    fn escape(&mut self, byte: u8) {
        let letter = match byte {
            0x08 => b'b',
            0x0C => b'f',
            b'\n' => b'n',
            b'\r' => b'r',
            b'\t' => b't',
            ..0x20 => return self.text(&format!("\\u{byte:04x}")),
            _ => byte,
        };
        self.out.extend([b'\\', letter]);
    }
}

/// Orders keys as a Mac does: without regard to case, and runs of digits by value. The exact text breaks ties.
fn sort_key(key: &NSString) -> (Vec<u32>, String) {
    let exact = key.to_string();
    let folded: Vec<char> = exact.chars().flat_map(char::to_lowercase).collect();
    let mut ranks = Vec::with_capacity(folded.len());
    for run in folded.chunk_by(|one, other| one.is_ascii_digit() && other.is_ascii_digit()) {
        let digits = &run[run.iter().take_while(|&&digit| digit == '0').count()..];
        if run[0].is_ascii_digit() {
            ranks.extend(['0'.into(), digits.len() as u32]);
        }
        ranks.extend(digits.iter().map(|&character| u32::from(character)));
    }
    (ranks, exact)
}
