//! A property list as plain Rust data, which can be shared between threads and used under a lock.

use std::borrow::Cow;
use std::sync::Arc;

/// Cloning is cheap: a value that a document uses twice is held once.
#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Bool(bool),
    /// Anything from `i64::MIN` to `u64::MAX`.
    Integer(i128),
    Float(f32),
    Real(f64),
    /// Seconds since the start of 2001.
    Date(f64),
    /// An index into a keyed archive's `$objects`.
    Uid(u32),
    String(Text),
    Data(Arc<[u8]>),
    Array(Arc<[Value]>),
    Dictionary(Arc<[(Text, Value)]>),
}

/// The contents of a string.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Text {
    Unicode(Arc<str>),
    /// UTF-16 with a lone surrogate, which `str` cannot hold.
    Units(Arc<[u16]>),
}

impl Text {
    pub fn from_units(units: &[u16]) -> Text {
        String::from_utf16(units).map_or_else(|_| Text::Units(units.into()), |text| Text::Unicode(text.into()))
    }

    pub fn lossy(&self) -> Cow<'_, str> {
        match self {
            Text::Unicode(text) => Cow::Borrowed(text),
            Text::Units(units) => Cow::Owned(String::from_utf16_lossy(units)),
        }
    }

    pub fn is(&self, other: &str) -> bool {
        matches!(self, Text::Unicode(text) if **text == *other)
    }

    pub fn size(&self) -> usize {
        match self {
            Text::Unicode(text) => text.len(),
            Text::Units(units) => units.len() * 2,
        }
    }
}

impl From<&str> for Text {
    fn from(text: &str) -> Text {
        Text::Unicode(text.into())
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Value {
        Value::String(text.into())
    }
}

impl Value {
    /// Whether an integer is one that NSNumber can hold.
    pub fn integer(value: i128) -> Option<Value> {
        (i128::from(i64::MIN)..=i128::from(u64::MAX)).contains(&value).then_some(Value::Integer(value))
    }

    pub fn dictionary<'k>(entries: impl IntoIterator<Item = (&'k str, Value)>) -> Value {
        Value::Dictionary(entries.into_iter().map(|(key, value)| (key.into(), value)).collect())
    }

    /// Searches a dictionary entry by entry.
    pub fn get(&self, key: &str) -> Option<&Value> {
        let Value::Dictionary(entries) = self else { return None };
        entries.iter().rfind(|(name, _)| name.is(key)).map(|(_, value)| value)
    }

    /// The bytes of a string or of data, else 0.
    pub fn payload_size(&self) -> usize {
        match self {
            Value::String(text) => text.size(),
            Value::Data(bytes) => bytes.len(),
            _ => 0,
        }
    }

    /// The address of contents that another value holds too.
    pub fn shared_address(&self) -> Option<usize> {
        fn shared<T: ?Sized>(contents: &Arc<T>) -> Option<usize> {
            (Arc::strong_count(contents) > 1).then(|| Arc::as_ptr(contents).addr())
        }
        match self {
            Value::String(Text::Unicode(text)) => shared(text),
            Value::String(Text::Units(units)) => shared(units),
            Value::Data(bytes) => shared(bytes),
            Value::Array(items) => shared(items),
            Value::Dictionary(entries) => shared(entries),
            _ => None,
        }
    }
}
