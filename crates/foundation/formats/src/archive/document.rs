//! The outline of an archive that is being read.

use std::sync::Arc;

use super::FORMAT_VERSION;
use crate::plist::{self, Text, Value};

/// Up to so many fields are searched one by one.
const FEW: usize = 16;

pub struct Document {
    pub table: Arc<[Value]>,
    pub top: Fields,
}

impl Document {
    /// Fails with the cause if the bytes are not a keyed archive.
    pub fn read(bytes: &[u8]) -> Result<Document, String> {
        let (root, _) =
            plist::read(bytes).map_err(|malformed| format!("incomprehensible archive: {}", malformed.message))?;
        let (Some(Value::Array(table)), Some(top)) = (root.get("$objects"), root.get("$top").and_then(Fields::of))
        else {
            return Err("the property list is not a keyed archive: it lacks $objects or $top".into());
        };
        if root.get("$version") != Some(&Value::Integer(FORMAT_VERSION)) {
            return Err(format!("the archive's $version is not {FORMAT_VERSION}"));
        }
        Ok(Document { table: table.clone(), top })
    }
}

/// The fields of one object.
#[derive(Clone, Default)]
pub struct Fields(Arc<[(Text, Value)]>);

impl Fields {
    pub fn of(value: &Value) -> Option<Fields> {
        let Value::Dictionary(fields) = value else { return None };
        if fields.len() <= FEW {
            return Some(Fields(fields.clone()));
        }
        let mut sorted = fields.to_vec();
        sorted.sort_by(|(one, _), (other, _)| one.cmp(other));
        Some(Fields(sorted.into()))
    }

    pub fn get(&self, name: &Text) -> Option<&Value> {
        let at = match self.0.len() {
            ..=FEW => self.0.iter().position(|(key, _)| key == name),
            _ => self.0.binary_search_by(|(key, _)| key.cmp(name)).ok(),
        };
        at.map(|at| &self.0[at].1)
    }
}
