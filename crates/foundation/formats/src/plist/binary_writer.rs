//! Writes binary property lists, storing equal strings and numbers once.

use hashbrown::HashMap;

use super::binary_reader::{MAGIC, allowed_weight, marker};
use super::value::{Text, Value};
use crate::limits::{VALUE_WEIGHT, too_large};

pub fn write(root: &Value) -> Result<Vec<u8>, String> {
    let mut table = Table::default();
    table.add(root);
    let reference_size = byte_width(table.entries.len() as u64);
    let mut out = MAGIC.to_vec();
    let mut offsets = Vec::with_capacity(table.entries.len());
    for entry in &table.entries {
        offsets.push(out.len() as u64);
        match entry.object {
            Object::Key(text) => write_text(&mut out, text),
            Object::Value(value) => write_head(&mut out, value),
        }
        for &child in &entry.children {
            write_unsigned(&mut out, child as u64, reference_size);
        }
    }
    let table_at = out.len() as u64;
    let offset_size = byte_width(table_at);
    for offset in offsets {
        write_unsigned(&mut out, offset, offset_size);
    }
    out.extend([0, 0, 0, 0, 0, 0, offset_size as u8, reference_size as u8]);
    out.extend([table.entries.len() as u64, 0, table_at].into_iter().flat_map(u64::to_be_bytes));
    // What the reader would refuse is not written.
    if table.entries[0].weight > allowed_weight(out.len()) { Err(too_large()) } else { Ok(out) }
}

#[derive(Clone, Copy)]
enum Object<'a> {
    Key(&'a Text),
    Value(&'a Value),
}

/// What makes two objects the same one in the file.
#[derive(PartialEq, Eq, Hash)]
enum Identity<'a> {
    Text(&'a Text),
    Integer(i128),
    Uid(u32),
    Bool(bool),
    Address(usize),
}

struct Entry<'a> {
    object: Object<'a>,
    children: Vec<usize>,
    weight: u64,
}

#[derive(Default)]
struct Table<'a> {
    entries: Vec<Entry<'a>>,
    indexes: HashMap<Identity<'a>, usize>,
}

impl<'a> Table<'a> {
    fn add(&mut self, value: &'a Value) -> usize {
        let identity = match value {
            Value::String(text) => Some(Identity::Text(text)),
            Value::Integer(integer) => Some(Identity::Integer(*integer)),
            Value::Uid(uid) => Some(Identity::Uid(*uid)),
            Value::Bool(flag) => Some(Identity::Bool(*flag)),
            _ => value.shared_address().map(Identity::Address),
        };
        let next = self.entries.len();
        let index = self.intern(identity, Object::Value(value), value.payload_size());
        if index != next {
            return index;
        }
        let mut children = Vec::new();
        match value {
            Value::Array(items) => children.extend(items.iter().map(|item| self.add(item))),
            Value::Dictionary(entries) => {
                let keys = entries.iter().map(|(key, _)| key);
                children.extend(keys.map(|key| self.intern(Some(Identity::Text(key)), Object::Key(key), key.size())));
                children.extend(entries.iter().map(|(_, item)| self.add(item)));
            }
            _ => return index,
        }
        let weight = children.iter().fold(VALUE_WEIGHT, |sum, &child| sum.saturating_add(self.entries[child].weight));
        self.entries[index] = Entry { object: Object::Value(value), children, weight };
        index
    }

    fn intern(&mut self, identity: Option<Identity<'a>>, object: Object<'a>, payload_size: usize) -> usize {
        let next = self.entries.len();
        let index = identity.map_or(next, |identity| *self.indexes.entry(identity).or_insert(next));
        if index == next {
            self.entries.push(Entry { object, children: Vec::new(), weight: VALUE_WEIGHT + payload_size as u64 });
        }
        index
    }
}

/// Writes all of a value but the references to its members.
fn write_head(out: &mut Vec<u8>, value: &Value) {
    let mut marked = |first: u8, bytes: &[u8]| {
        out.push(first);
        out.extend_from_slice(bytes);
    };
    match value {
        Value::Bool(flag) => marked(if *flag { marker::TRUE } else { marker::FALSE }, &[]),
        Value::Float(float) => marked(marker::FLOAT, &float.to_be_bytes()),
        Value::Real(real) => marked(marker::REAL, &real.to_be_bytes()),
        Value::Date(seconds) => marked(marker::DATE, &seconds.to_be_bytes()),
        Value::Uid(uid) => {
            let size = byte_width((*uid).into());
            marked(marker::UID | (size - 1) as u8, &uid.to_be_bytes()[4 - size..]);
        }
        Value::Integer(integer) => write_integer(out, *integer),
        Value::String(text) => write_text(out, text),
        Value::Data(bytes) => {
            write_count(out, marker::DATA, bytes.len());
            out.extend_from_slice(bytes);
        }
        Value::Array(items) => write_count(out, marker::ARRAY, items.len()),
        Value::Dictionary(entries) => write_count(out, marker::DICTIONARY, entries.len()),
    }
}

fn write_text(out: &mut Vec<u8>, text: &Text) {
    let units = match text {
        Text::Unicode(text) if text.is_ascii() => {
            write_count(out, marker::ASCII, text.len());
            return out.extend_from_slice(text.as_bytes());
        }
        Text::Unicode(text) => text.encode_utf16().collect(),
        Text::Units(units) => units.to_vec(),
    };
    write_count(out, marker::UTF16, units.len());
    out.extend(units.into_iter().flat_map(u16::to_be_bytes));
}

fn write_count(out: &mut Vec<u8>, kind: u8, count: usize) {
    out.push(kind | count.min(marker::LONG_LENGTH.into()) as u8);
    if count >= marker::LONG_LENGTH.into() {
        write_integer(out, count as i128);
    }
}

fn write_integer(out: &mut Vec<u8>, integer: i128) {
    let size = i64::try_from(integer).map_or(16, |integer| byte_width(integer as u64));
    out.push(marker::INTEGER | size.trailing_zeros() as u8);
    out.extend_from_slice(&integer.to_be_bytes()[16 - size..]);
}

fn write_unsigned(out: &mut Vec<u8>, value: u64, size: usize) {
    out.extend_from_slice(&value.to_be_bytes()[8 - size..]);
}

fn byte_width(value: u64) -> usize {
    match value {
        0..=0xFF => 1,
        0x100..=0xFFFF => 2,
        0x1_0000..=0xFFFF_FFFF => 4,
        _ => 8,
    }
}
