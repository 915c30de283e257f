//! Any type that serde knows, to and from Foundation's values. It needs the `serde` feature.
//!
//! The shapes are JSON's: a struct or a map is an `NSDictionary` with text for keys, and a number that is not finite is
//! `NSNull`. An `NSData` reads as a sequence of bytes.
//!
//! ```
//! #[derive(serde::Serialize, serde::Deserialize, PartialEq, Debug)]
//! struct Planet {
//!     name: String,
//!     moons: u8,
//! }
//!
//! let mars = Planet { name: "Mars".into(), moons: 2 };
//! let dictionary = ironstep::serde::to_object(&mars).unwrap();
//! assert_eq!(dictionary.value_for_key_path::<u8>("moons").unwrap(), 2);
//! assert_eq!(ironstep::serde::from_object::<Planet>(&dictionary).unwrap(), mars);
//! ```

use std::collections::BTreeMap;

use ironstep_core::values::{NSNull, NSNumber, Number};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value as Tree;

use crate::foundation::{NSArray, NSData, NSDictionary};
use crate::{Error, FromObject, Id, Object, Result, ToObject};

/// How deeply collections may nest. It also stops one that contains itself.
const MAX_DEPTH: usize = 128;

/// The value as strings, numbers, arrays and dictionaries.
pub fn to_object(value: &(impl Serialize + ?Sized)) -> Result<Id<Object>> {
    Ok(object_of(&serde_json::to_value(value).map_err(|error| Error::wrong_type(error.to_string()))?))
}

/// Reads a value from strings, numbers, data, arrays and dictionaries that nest up to 128 deep.
pub fn from_object<T: DeserializeOwned>(object: &Object) -> Result<T> {
    let tree = crate::error::attempt(|| tree_of(object, 0))?;
    serde_json::from_value(tree).map_err(|error| Error::wrong_type(error.to_string()))
}

fn object_of(tree: &Tree) -> Id<Object> {
    match tree {
        Tree::Null => None::<bool>.to_object(),
        Tree::Bool(value) => value.to_object(),
        Tree::Number(value) => match (value.as_i64(), value.as_u64()) {
            (Some(signed), _) => signed.to_object(),
            (_, Some(unsigned)) => unsigned.to_object(),
            _ => value.as_f64().to_object(),
        },
        Tree::String(text) => text.to_object(),
        Tree::Array(members) => Vec::from_iter(members.iter().map(object_of)).to_object(),
        Tree::Object(pairs) => {
            BTreeMap::from_iter(pairs.iter().map(|(key, value)| (key, object_of(value)))).to_object()
        }
    }
}

fn tree_of(object: &Object, depth: usize) -> Result<Tree> {
    if depth > MAX_DEPTH {
        return Err(Error::wrong_type(format!("collections nest more than {MAX_DEPTH} deep")));
    }
    Ok(if let Some(number) = object.raw().downcast::<NSNumber>() {
        match number.value() {
            Number::Bool(value) => value.into(),
            Number::Int(value) => value.into(),
            Number::UInt(value) => value.into(),
            Number::Float(value) => value.into(),
            Number::Double(value) => value.into(),
        }
    } else if object.raw().downcast::<NSNull>().is_some() {
        Tree::Null
    } else if let Some(data) = object.downcast::<NSData>() {
        data.to_vec().into()
    } else if object.downcast::<NSArray>().is_some() {
        let members = Vec::<Id<Object>>::from_object(Some(object))?;
        members.iter().map(|member| tree_of(member, depth + 1)).collect::<Result<_>>()?
    } else if object.downcast::<NSDictionary>().is_some() {
        let pairs = BTreeMap::<String, Id<Object>>::from_object(Some(object))?;
        pairs.into_iter().map(|(key, value)| Ok((key, tree_of(&value, depth + 1)?))).collect::<Result<_>>()?
    } else {
        String::from_object(Some(object))?.into()
    })
}
