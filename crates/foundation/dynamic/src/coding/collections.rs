//! What keys mean to collections and to `NSNull`.

use super::object::{KeyValueCoding, or_null};
use super::{accessor, operators, path, receiver};
use crate::identify;
use crate::senders::{AnyCollection, elements};
use ironstep_core::collections::{NSArray, NSDictionary, NSMutableDictionary, NSOrderedSet, NSSet};
use ironstep_core::text::NSString;
use ironstep_core::values::NSNull;
use ironstep_runtime::exception::Finally;
use ironstep_runtime::prelude::*;
use std::cell::Cell;

/// How deep a key may be passed down through collections. Each level nests a message, so this bounds the stack.
const MAX_NESTING: usize = 1024;

thread_local!(static NESTING: Cell<usize> = const { Cell::new(0) });

/// Counts one level of passing a key down to a collection's elements, until the result is dropped.
fn descend(collection: &Object) -> impl Drop + use<> {
    let depth = NESTING.get();
    if depth == MAX_NESTING {
        let subject = identify(collection);
        let reason = format!("{subject} is nested in itself, or in more than {MAX_NESTING} other collections");
        Exception::invalid_argument(reason).throw();
    }
    NESTING.set(depth + 1);
    Finally(move || NESTING.set(depth))
}

/// Gives a collection class the keys of its elements. `$collect` makes the result from each element's value.
macro_rules! maps_keys_over_elements {
    ($category:ident for $class:ident, $collect:expr) => {
        #[methods]
        impl $category for $class {
            #[method("valueForKey:")]
            fn values_of_elements(&self, key: &NSString) -> Option<Id<Object>> {
                if let Some(name) = path::operator_name(key) {
                    return accessor::read(self, &name);
                }
                let _level = descend(self);
                let values = elements(self).into_iter().map(|element| receiver(&element).value_for_key(key));
                Some($class::from_vec($collect(values).collect()).into_object())
            }

            #[method("valueForKeyPath:")]
            fn values_at_path(&self, path: &NSString) -> Option<Id<Object>> {
                if path.with_str(|path| path.starts_with('@')) {
                    operators::apply(self, path)
                } else {
                    self.super_values_at_path(path)
                }
            }

            #[method("setValue:forKey:")]
            fn set_value_of_elements(&self, value: Option<&Object>, key: &NSString) {
                let _level = descend(self);
                elements(self).iter().for_each(|element| receiver(element).set_value_for_key(value, key));
            }
        }
    };
}

fn with_nulls(values: impl Iterator<Item = Option<Id<Object>>>) -> impl Iterator<Item = Id<Object>> {
    values.map(or_null)
}

maps_keys_over_elements!(ArrayKeys for NSArray, with_nulls);
maps_keys_over_elements!(OrderedSetKeys for NSOrderedSet, Iterator::flatten);
maps_keys_over_elements!(SetKeys for NSSet, Iterator::flatten);

#[methods]
impl DictionaryKeys for NSDictionary {
    #[method("valueForKey:")]
    fn entry_or_property(&self, key: Option<&NSString>) -> Option<Id<Object>> {
        let key = key?;
        match path::operator_name(key) {
            Some(name) => accessor::read(self, &name),
            None => self.entry_for(Some(key)),
        }
    }
}

#[methods]
impl MutableDictionaryKeys for NSMutableDictionary {
    #[method("setValue:forKey:")]
    fn set_or_remove_entry(&self, value: Option<&Object>, key: Option<&NSString>) {
        let key = key.map(|key| key.as_object());
        match value {
            Some(value) => self.set_entry(value, key),
            None => self.remove_entry(key),
        }
    }
}

#[methods]
impl NullKeys for NSNull {
    #[method("valueForKey:")]
    fn null_for_any_key(&self, _key: Option<&NSString>) -> &Object {
        self
    }
}
