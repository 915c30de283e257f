//! Reads binary property lists (`bplist00`).
//!
//! The `plist` crate does not serve here: it rounds dates, rejects lone surrogates and copies shared values without bound.

use super::value::{Text, Value};
use crate::limits::{MAX_EXPANSION, MAX_NESTING, VALUE_WEIGHT, too_deep, too_large};
use crate::source::Malformed;

pub const MAGIC: &[u8] = b"bplist00";
const TRAILER_SIZE: usize = 32;

/// The high half of an object's first byte. The low half is a length, or [`LONG_LENGTH`].
pub mod marker {
    pub const FALSE: u8 = 0x08;
    pub const TRUE: u8 = 0x09;
    pub const INTEGER: u8 = 0x10;
    pub const FLOAT: u8 = 0x22;
    pub const REAL: u8 = 0x23;
    pub const DATE: u8 = 0x33;
    pub const DATA: u8 = 0x40;
    pub const ASCII: u8 = 0x50;
    pub const UTF16: u8 = 0x60;
    pub const UID: u8 = 0x80;
    pub const ARRAY: u8 = 0xA0;
    pub const DICTIONARY: u8 = 0xD0;
    /// An integer object with the length follows.
    pub const LONG_LENGTH: u8 = 0x0F;
}

/// The most that a file of this size may weigh with its shared values written out.
pub fn allowed_weight(file_size: usize) -> u64 {
    MAX_EXPANSION + 2 * VALUE_WEIGHT * file_size as u64
}

pub fn read(bytes: &[u8]) -> Result<Value, Malformed> {
    let Some(trailer_at) = bytes.len().checked_sub(TRAILER_SIZE).filter(|&at| at > MAGIC.len()) else {
        return Err(Malformed::at_byte(bytes.len(), "Unexpected end of a binary property list"));
    };
    let trailer = &bytes[trailer_at..];
    let (offset_size, reference_size) = (usize::from(trailer[6]), usize::from(trailer[7]));
    let [count, top, table_at] = [8, 16, 24].map(|at| big_endian(&trailer[at..at + 8]) as usize);
    let offsets = (count.checked_mul(offset_size))
        .and_then(|size| bytes[..trailer_at].get(table_at..)?.get(..size))
        .filter(|_| (1..=8).contains(&offset_size) && (1..=8).contains(&reference_size))
        .ok_or_else(|| Malformed::at_byte(trailer_at, "Damaged or cut-off trailer of a binary property list"))?;
    let mut reader = Reader {
        objects: &bytes[..table_at],
        offsets,
        offset_size,
        reference_size,
        states: vec![State::Unread; count],
        unread_bytes: 2 * bytes.len(),
        allowed_weight: allowed_weight(bytes.len()),
    };
    reader.object(top, trailer_at, 0).map(|node| node.value)
}

fn big_endian(bytes: &[u8]) -> u128 {
    bytes.iter().fold(0, |value, &byte| value << 8 | u128::from(byte))
}

#[derive(Clone)]
struct Node {
    value: Value,
    weight: u64,
    /// The levels of containers in the value, itself included.
    height: usize,
}

#[derive(Clone)]
enum State {
    Unread,
    Reading,
    Read(Node),
}

struct Reader<'a> {
    objects: &'a [u8],
    offsets: &'a [u8],
    offset_size: usize,
    reference_size: usize,
    states: Vec<State>,
    /// Runs out only if objects overlap, which would make reading quadratic.
    unread_bytes: usize,
    allowed_weight: u64,
}

impl<'a> Reader<'a> {
    fn object(&mut self, index: usize, referrer: usize, depth: usize) -> Result<Node, Malformed> {
        let fail = |cause: &str| Err(Malformed::at_byte(referrer, cause));
        match self.states.get(index) {
            None => return fail("Reference to an object that does not exist"),
            Some(State::Reading) => return fail("A collection that contains itself"),
            Some(State::Read(node)) if depth + node.height > MAX_NESTING => return fail(&too_deep()),
            Some(State::Read(node)) => return Ok(node.clone()),
            Some(State::Unread) => {}
        }
        let at = big_endian(&self.offsets[index * self.offset_size..][..self.offset_size]) as usize;
        let Some(&first) = self.objects.get(at).filter(|_| at >= MAGIC.len()) else {
            return fail("Reference to an object outside the file");
        };
        self.states[index] = State::Reading;
        let node = if matches!(first & 0xF0, marker::ARRAY | marker::DICTIONARY) {
            self.container(first, at, depth)?
        } else {
            let value = self.leaf(first, at)?;
            Node { weight: VALUE_WEIGHT + value.payload_size() as u64, height: 0, value }
        };
        self.states[index] = State::Read(node.clone());
        Ok(node)
    }

    fn container(&mut self, first: u8, at: usize, depth: usize) -> Result<Node, Malformed> {
        if depth == MAX_NESTING {
            return Err(Malformed::at_byte(at, &too_deep()));
        }
        let is_array = first & 0xF0 == marker::ARRAY;
        let references = self.counted(first, at, self.reference_size * if is_array { 1 } else { 2 })?;
        let (mut weight, mut height) = (VALUE_WEIGHT, 1);
        let mut items = Vec::new();
        for reference in references.chunks_exact(self.reference_size) {
            let item = self.object(big_endian(reference) as usize, at, depth + 1)?;
            weight += item.weight;
            height = height.max(item.height + 1);
            if weight > self.allowed_weight {
                return Err(Malformed::at_byte(at, &too_large()));
            }
            items.push(item.value);
        }
        if is_array {
            return Ok(Node { value: Value::Array(items.into()), weight, height });
        }
        let values = items.split_off(items.len() / 2);
        let entries = items.into_iter().zip(values).map(|entry| match entry {
            (Value::String(key), value) => Ok((key, value)),
            _ => Err(Malformed::at_byte(at, "A dictionary with a key that is not a string")),
        });
        Ok(Node { value: Value::Dictionary(entries.collect::<Result<_, _>>()?), weight, height })
    }

    fn leaf(&mut self, first: u8, at: usize) -> Result<Value, Malformed> {
        let low = usize::from(first & 0x0F);
        let out_of_range = || Malformed::at_byte(at, "An integer that is out of range");
        Ok(match (first, first & 0xF0) {
            (marker::FALSE, _) => Value::Bool(false),
            (marker::TRUE, _) => Value::Bool(true),
            (marker::FLOAT, _) => Value::Float(f32::from_bits(self.number(at, 4)? as u32)),
            (marker::REAL, _) => Value::Real(f64::from_bits(self.number(at, 8)? as u64)),
            (marker::DATE, _) => Value::Date(f64::from_bits(self.number(at, 8)? as u64)),
            // Integers are signed from eight bytes up.
            (_, marker::INTEGER) if low == 3 => Value::Integer((self.number(at, 8)? as i64).into()),
            (_, marker::INTEGER) if low <= 4 => {
                Value::integer(self.number(at, 1 << low)? as i128).ok_or_else(out_of_range)?
            }
            (_, marker::UID) => Value::Uid(self.number(at, low + 1)?.try_into().map_err(|_| out_of_range())?),
            (_, marker::DATA) => Value::Data(self.counted(first, at, 1)?.into()),
            (_, marker::ASCII) => match str::from_utf8(self.counted(first, at, 1)?) {
                Ok(text) => text.into(),
                Err(_) => return Err(Malformed::at_byte(at, "An ASCII string with other bytes in it")),
            },
            (_, marker::UTF16) => {
                let pairs = self.counted(first, at, 2)?.as_chunks().0;
                Value::String(Text::from_units(&pairs.iter().copied().map(u16::from_be_bytes).collect::<Vec<_>>()))
            }
            _ => return Err(Malformed::at_byte(at, &format!("Unknown kind of object 0x{first:02X}"))),
        })
    }

    /// The number that follows the marker at `at`.
    fn number(&mut self, at: usize, size: usize) -> Result<u128, Malformed> {
        self.take(at + 1, size).map(big_endian)
    }

    /// The contents of an object that states its number of items.
    fn counted(&mut self, first: u8, at: usize, item_size: usize) -> Result<&'a [u8], Malformed> {
        if first & 0x0F != marker::LONG_LENGTH {
            return self.take(at + 1, usize::from(first & 0x0F) * item_size);
        }
        let size = match self.objects.get(at + 1) {
            Some(integer @ 0x10..=0x13) => 1 << (integer & 3),
            _ => return Err(Malformed::at_byte(at, "A length that is not an integer")),
        };
        let count = self.number(at + 1, size)? as usize;
        self.take(at + 2 + size, count.saturating_mul(item_size))
    }

    fn take(&mut self, at: usize, size: usize) -> Result<&'a [u8], Malformed> {
        let bytes = self.objects.get(at..).and_then(|rest| rest.get(..size));
        let bytes = bytes.ok_or_else(|| Malformed::at_byte(at, "An object that runs past the end of the data"))?;
        self.unread_bytes =
            self.unread_bytes.checked_sub(size).ok_or_else(|| Malformed::at_byte(at, "Objects that overlap"))?;
        Ok(bytes)
    }
}
