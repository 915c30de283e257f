//! Makes Foundation's objects from a [`Value`].

use hashbrown::HashMap;
use ironstep_core::collections::{NSArray, NSDictionary, NSMutableArray, NSMutableDictionary};
use ironstep_core::text::NSString;
use ironstep_core::values::{NSData, NSDate, NSMutableData, NSNumber};
use ironstep_runtime::prelude::*;

use super::value::{Text, Value};

#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Mutability {
    Immutable,
    Containers,
    ContainersAndLeaves,
}

pub fn object_of(value: &Value, mutability: Mutability) -> Id<Object> {
    Maker { mutability, shared: HashMap::new() }.object(value)
}

impl Text {
    pub fn to_object(&self) -> Id<NSString> {
        match self {
            Text::Unicode(text) => NSString::new(text),
            Text::Units(units) => NSString::from_utf16(units),
        }
    }
}

/// A reference within a keyed archive, as it appears when the archive is read as a property list.
#[class(extends = NSObject, name = "__NSKeyedArchiverUID", create_only)]
pub struct Uid {
    index: u32,
}

#[methods]
impl Uid {
    pub fn index(&self) -> u32 {
        self.data().index
    }

    #[method("description")]
    fn description(&self) -> Id<NSString> {
        NSString::new(&format!("<CFKeyedArchiverUID {:#x}>{{value = {}}}", self.address(), self.index()))
    }

    #[method("isEqual:")]
    fn equals(&self, other: Option<&Object>) -> bool {
        other.and_then(|other| other.downcast::<Uid>()).is_some_and(|other| other.index() == self.index())
    }

    #[method("hash")]
    fn hash(&self) -> usize {
        self.index() as usize
    }
}

struct Maker {
    mutability: Mutability,
    /// The immutable objects made from values that appear more than once.
    shared: HashMap<usize, Id<Object>>,
}

impl Maker {
    fn object(&mut self, value: &Value) -> Id<Object> {
        let is_container = matches!(value, Value::Array(_) | Value::Dictionary(_));
        let mutable =
            self.mutability >= if is_container { Mutability::Containers } else { Mutability::ContainersAndLeaves };
        self.object_as(value, mutable)
    }

    fn object_as(&mut self, value: &Value, mutable: bool) -> Id<Object> {
        let address = value.shared_address().filter(|_| !mutable);
        if let Some(object) = address.and_then(|address| self.shared.get(&address)) {
            return object.clone();
        }
        let object = self.new_object(value, mutable);
        if let Some(address) = address {
            self.shared.insert(address, object.clone());
        }
        object
    }

    fn new_object(&mut self, value: &Value, mutable: bool) -> Id<Object> {
        match value {
            Value::Bool(flag) => NSNumber::from_bool(*flag).into_object(),
            Value::Integer(integer @ ..0) => NSNumber::from_i64(*integer as i64).into_object(),
            Value::Integer(integer) => NSNumber::from_u64(*integer as u64).into_object(),
            Value::Float(float) => NSNumber::from_f32(*float).into_object(),
            Value::Real(real) => NSNumber::from_f64(*real).into_object(),
            Value::Date(seconds) => NSDate::at(*seconds).into_object(),
            Value::Uid(index) => Uid::create(UidData { index: *index }).into_object(),
            Value::String(text) if mutable => text.to_object().mutable_copied(),
            Value::String(text) => text.to_object().into_object(),
            Value::Data(bytes) if mutable => NSMutableData::from_vec(bytes.to_vec()).into_object(),
            Value::Data(bytes) => NSData::from_slice(bytes).into_object(),
            Value::Array(items) => {
                let items = items.iter().map(|item| self.object(item)).collect();
                if mutable {
                    NSMutableArray::from_vec(items).into_object()
                } else {
                    NSArray::from_vec(items).into_object()
                }
            }
            Value::Dictionary(entries) => {
                let pairs = entries
                    .iter()
                    .map(|(key, value)| (self.object_as(&Value::String(key.clone()), false), self.object(value)));
                if mutable {
                    NSMutableDictionary::from_pairs(pairs).into_object()
                } else {
                    NSDictionary::from_pairs(pairs).into_object()
                }
            }
        }
    }
}
