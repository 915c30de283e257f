//! The library's own dictionaries.

use super::{NSDictionary, NSMutableDictionary, Pairs};
use crate::collections::NSEnumerator;
use crate::collections::errors::{invalid, required};
use crate::collections::storage::Table;
use crate::text::{NSString, describe};
use ironstep_runtime::prelude::*;

#[inline]
pub fn copy_key(key: &Object) -> Id<Object> {
    if NSString::own(key).is_some_and(NSString::is_frozen) { key.retain() } else { key.copied() }
}

#[inline]
fn lend_value<'a>(table: &'a Pairs, key: Option<&Object>) -> Option<&'a Object> {
    let position = table.position(key?)?;
    // SAFETY: the value goes straight to an Objective-C caller.
    unsafe { table.lend(|table| table.value(position)) }
}

#[class(extends = NSDictionary, name = "__NSDictionaryI")]
pub struct FixedDictionary {
    pub table: Pairs,
}

impl Drop for FixedDictionaryData {
    fn drop(&mut self) {
        self.table.clear();
    }
}

#[methods]
impl FixedDictionary {
    #[inline]
    pub fn table(&self) -> &Pairs {
        &self.data().table
    }

    pub fn pair(&self, position: usize) -> Option<(&Object, &Object)> {
        let table = self.table();
        // SAFETY: a fixed dictionary is filled once, while it is empty, and never changed.
        unsafe { table.lend(|table| table.key(position)).zip(table.lend(|table| table.value(position))) }
    }

    #[method("count")]
    fn count(&self) -> usize {
        self.table().len()
    }

    #[method("objectForKey:", "objectForKeyedSubscript:")]
    fn object_for_key(&self, key: Option<&Object>) -> Option<&Object> {
        lend_value(self.table(), key)
    }

    #[method("keyEnumerator")]
    fn key_enumerator(&self) -> Id<NSEnumerator> {
        NSEnumerator::watching(self, Self::table, Table::key)
    }

    #[method("copyWithZone:")]
    fn copy_with_zone(&self, _zone: *mut NSZone) -> Id<Self> {
        self.retain()
    }
}

#[class(extends = NSMutableDictionary, name = "__NSDictionaryM")]
pub struct TableDictionary {
    pub table: Pairs,
}

impl Drop for TableDictionaryData {
    fn drop(&mut self) {
        self.table.clear();
    }
}

#[methods]
impl TableDictionary {
    #[inline]
    pub fn table(&self) -> &Pairs {
        &self.data().table
    }

    #[method("count")]
    fn count(&self) -> usize {
        self.table().len()
    }

    #[method("objectForKey:", "objectForKeyedSubscript:")]
    fn object_for_key(&self, key: Option<&Object>) -> Option<&Object> {
        lend_value(self.table(), key)
    }

    #[method("keyEnumerator")]
    fn key_enumerator(&self) -> Id<NSEnumerator> {
        NSEnumerator::watching(self, Self::table, Table::key)
    }

    #[method("setObject:forKey:")]
    fn set_object(&self, object: Option<&Object>, key: Option<&Object>) {
        let method = "__NSDictionaryM setObject:forKey:";
        let key = required(method, key, "key");
        let object =
            object.unwrap_or_else(|| invalid(method, format!("object cannot be nil (key: {})", describe(key))));
        self.table().set(copy_key(key), object.retain());
    }

    #[method("setObject:forKeyedSubscript:")]
    fn set_subscript(&self, object: Option<&Object>, key: Option<&Object>) {
        let key = required("__NSDictionaryM setObject:forKeyedSubscript:", key, "key");
        match object {
            Some(object) => self.table().set(copy_key(key), object.retain()),
            None => drop(self.table().remove(key)),
        }
    }

    #[method("removeObjectForKey:")]
    fn remove_key(&self, key: Option<&Object>) {
        drop(self.table().remove(required("__NSDictionaryM removeObjectForKey:", key, "key")));
    }
}
