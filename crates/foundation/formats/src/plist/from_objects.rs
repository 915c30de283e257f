//! Copies Foundation's objects into a [`Value`].

use hashbrown::HashMap;
use ironstep_core::collections::{NSArray, NSDictionary};
use ironstep_core::text::NSString;
use ironstep_core::values::{NSData, NSDate, NSNumber, Number};
use ironstep_runtime::prelude::*;

use super::to_objects::Uid;
use super::value::{Text, Value};
use crate::limits::{MAX_EXPANSION, MAX_NESTING, VALUE_WEIGHT, too_deep, too_large};

/// Smaller values are copied again wherever they appear, which is quicker than remembering them.
const REMEMBERED_WEIGHT: u64 = 1024;

/// Fails with the cause if the object is not a property list. `depth` counts the containers that will hold it.
pub fn value_of(object: &Object, depth: usize) -> Result<Value, String> {
    Copier::default().copy(object, depth).map(|copy| copy.value)
}

impl From<&NSString> for Text {
    fn from(string: &NSString) -> Text {
        let contents = string.contents();
        contents.text().to_str().map_or_else(|| Text::Units(string.to_utf16().into()), |text| (&*text).into())
    }
}

impl From<Number> for Value {
    fn from(number: Number) -> Value {
        match number {
            Number::Bool(flag) => Value::Bool(flag),
            Number::Int(integer) => Value::Integer(integer.into()),
            Number::UInt(integer) => Value::Integer(integer.into()),
            Number::Float(float) => Value::Float(float),
            Number::Double(real) => Value::Real(real),
        }
    }
}

#[derive(Clone)]
struct Copy {
    value: Value,
    weight: u64,
    /// The levels of containers in the value, itself included.
    height: usize,
}

#[derive(Default)]
struct Copier {
    /// Holds each object too, so that its address is not reused.
    remembered: HashMap<usize, (Id<Object>, Copy)>,
    expansion: u64,
}

impl Copier {
    fn copy(&mut self, object: &Object, depth: usize) -> Result<Copy, String> {
        if let Some((_, copy)) = self.remembered.get(&object.address()) {
            self.expansion += copy.weight;
            return match self.expansion {
                _ if depth + copy.height > MAX_NESTING => Err(too_deep()),
                ..=MAX_EXPANSION => Ok(copy.clone()),
                _ => Err(too_large()),
            };
        }
        let copy = match leaf(object) {
            Some(value) => Copy { weight: VALUE_WEIGHT + value.payload_size() as u64, height: 0, value },
            None => self.container(object, depth)?,
        };
        if copy.weight >= REMEMBERED_WEIGHT {
            self.remembered.insert(object.address(), (object.retain(), copy.clone()));
        }
        Ok(copy)
    }

    fn container(&mut self, object: &Object, depth: usize) -> Result<Copy, String> {
        let (mut weight, mut height) = (VALUE_WEIGHT, 1);
        let mut member = |member: &Object| {
            let copy = self.copy(member, depth + 1)?;
            weight += copy.weight;
            height = height.max(copy.height + 1);
            Ok(copy.value)
        };
        let value = match (object.downcast::<NSArray>(), object.downcast::<NSDictionary>()) {
            (None, None) => {
                return Err(format!("property lists cannot contain objects of type '{}'", object.isa().name()));
            }
            _ if depth >= MAX_NESTING => return Err(too_deep()),
            (Some(array), _) => {
                Value::Array(array.to_vec().iter().map(|item| member(item)).collect::<Result<_, String>>()?)
            }
            (_, Some(dictionary)) => {
                let entry = |(key, value): &(Id<Object>, Id<Object>)| match key.downcast::<NSString>() {
                    Some(key) => Ok((key.into(), member(value)?)),
                    None => Err(format!(
                        "property list dictionaries may only have keys which are strings, not '{}'",
                        key.isa().name()
                    )),
                };
                Value::Dictionary(dictionary.to_pairs().iter().map(entry).collect::<Result<_, String>>()?)
            }
        };
        Ok(Copy { value, weight, height })
    }
}

fn leaf(object: &Object) -> Option<Value> {
    (object.downcast::<NSString>().map(|string| Value::String(string.into())))
        .or_else(|| Some(object.downcast::<NSNumber>()?.value().into()))
        .or_else(|| Some(Value::Data(object.downcast::<NSData>()?.as_bytes().into())))
        .or_else(|| Some(Value::Date(object.downcast::<NSDate>()?.seconds())))
        .or_else(|| Some(Value::Uid(object.downcast::<Uid>()?.index())))
}
