//! CFDictionary.

use super::callbacks::{self, Given};
use super::classes::{CallbackDictionary, CallbackDictionaryData};
use super::{get, items, write_items};
use crate::collections::errors::required;
use crate::collections::pointers::{Held, PointerTable, Raw, Rules, as_item};
use crate::collections::{NSDictionary, NSMutableDictionary};
use ironstep_runtime::prelude::*;

type Applier = Option<unsafe extern "C-unwind" fn(Raw, Raw, Raw)>;

fn table_of(dictionary: &NSDictionary) -> Option<&PointerTable> {
    dictionary.exact::<CallbackDictionary>().map(CallbackDictionary::table)
}

fn pairs(dictionary: &NSDictionary) -> Vec<(Held, Held)> {
    let held = |(key, value)| (Held::Strong(key), Held::Strong(value));
    table_of(dictionary).map_or_else(|| dictionary.to_pairs().into_iter().map(held).collect(), PointerTable::pairs)
}

#[export("CFDictionaryCreateMutable", retained)]
fn create_mutable(_allocator: Raw, _capacity: isize, keys: Given, values: Given) -> Id<NSMutableDictionary> {
    if callbacks::is_standard(keys, &callbacks::KEYS) && callbacks::is_standard(values, &callbacks::VALUES) {
        return NSMutableDictionary::from_pairs([]);
    }
    // SAFETY: the caller passes null or the callbacks for keys and for values.
    let [keys, values] = unsafe { [callbacks::read(keys, true), callbacks::read(values, false)] }.map(Rules::Callbacks);
    CallbackDictionary::create(CallbackDictionaryData { table: PointerTable::new(keys, values) }).upcast()
}

#[export("CFDictionaryCreate", retained)]
fn create(
    allocator: Raw,
    keys: *const Raw,
    values: *const Raw,
    count: isize,
    for_keys: Given,
    for_values: Given,
) -> Id<NSDictionary> {
    // SAFETY: the caller passes `count` of each.
    let [keys, values] = [keys, values].map(|list| unsafe { items("CFDictionaryCreate", list, count) });
    let dictionary = create_mutable(allocator, count, for_keys, for_values);
    keys.iter().zip(values).for_each(|(&key, &value)| add(&dictionary, key, value));
    if table_of(&dictionary).is_some() { dictionary.upcast() } else { create_copy(allocator, &dictionary) }
}

#[export("CFDictionaryCreateCopy", retained)]
fn create_copy(_allocator: Raw, dictionary: &NSDictionary) -> Id<NSDictionary> {
    dictionary.copied()
}

#[export("CFDictionaryCreateMutableCopy", retained)]
fn create_mutable_copy(_allocator: Raw, _capacity: isize, dictionary: &NSDictionary) -> Id<NSMutableDictionary> {
    match table_of(dictionary) {
        Some(table) => CallbackDictionary::create(CallbackDictionaryData { table: table.duplicate() }).upcast(),
        None => NSMutableDictionary::from_pairs(dictionary.to_pairs()),
    }
}

#[export("CFDictionaryGetCount")]
fn count(dictionary: &NSDictionary) -> isize {
    dictionary.count().cast_signed()
}

#[export("CFDictionaryGetValue")]
fn value_for(dictionary: &NSDictionary, key: Raw) -> Raw {
    get(dictionary, sel!("objectForKey:"), key.expose_provenance())
}

#[export("CFDictionaryGetValueIfPresent")]
fn value_if_present(dictionary: &NSDictionary, key: Raw, value: Out<Raw>) -> bool {
    let object = || Some(value_for(dictionary, key)).filter(|found| !found.is_null());
    table_of(dictionary).map_or_else(object, |table| table.get(key)).map(|found| value.set(found)).is_some()
}

#[export("CFDictionaryContainsKey")]
fn contains_key(dictionary: &NSDictionary, key: Raw) -> bool {
    value_if_present(dictionary, key, Out::null())
}

#[export("CFDictionaryGetCountOfKey")]
fn count_of_key(dictionary: &NSDictionary, key: Raw) -> isize {
    contains_key(dictionary, key).into()
}

#[export("CFDictionaryGetCountOfValue")]
fn count_of_value(dictionary: &NSDictionary, value: Raw) -> isize {
    let rules = table_of(dictionary).map_or(Rules::Callbacks(callbacks::VALUES), |table| table.values.get());
    pairs(dictionary).iter().filter(|(_, other)| rules.equal(other.raw(), value)).count().cast_signed()
}

#[export("CFDictionaryContainsValue")]
fn contains_value(dictionary: &NSDictionary, value: Raw) -> bool {
    count_of_value(dictionary, value) > 0
}

#[export("CFDictionaryGetKeysAndValues")]
fn get_pairs(dictionary: &NSDictionary, keys: *mut Raw, values: *mut Raw) {
    let Some(pairs) = table_of(dictionary).map(PointerTable::pairs) else {
        return dictionary.get_all(values.cast(), keys.cast());
    };
    // SAFETY: the caller gives null or room for all of each.
    unsafe {
        write_items(keys, pairs.iter().map(|(key, _)| key.raw()));
        write_items(values, pairs.iter().map(|(_, value)| value.raw()));
    }
}

#[export("CFDictionaryApplyFunction")]
fn apply(dictionary: &NSDictionary, applier: Applier, context: Raw) {
    let applier = required("CFDictionaryApplyFunction", applier, "applier");
    // SAFETY: the caller gave the function for this dictionary's entries.
    pairs(dictionary).iter().for_each(|(key, value)| unsafe { applier(key.raw(), value.raw(), context) });
}

/// Unlike `setObject:forKey:`, retains the key and does not copy it.
#[export("CFDictionarySetValue")]
fn set_value(dictionary: &NSMutableDictionary, key: Raw, value: Raw) {
    match (dictionary.own_table(), as_item(key), as_item(value)) {
        (Some(table), Some(key), Some(value)) if dictionary.as_object().downcast::<NSMutableDictionary>().is_some() => {
            table.set(key.retain(), value.retain());
        }
        (_, key, value) => dictionary.set_object(value, key),
    }
}

#[export("CFDictionaryAddValue")]
fn add(dictionary: &NSMutableDictionary, key: Raw, value: Raw) {
    if !contains_key(dictionary, key) {
        set_value(dictionary, key, value);
    }
}

#[export("CFDictionaryReplaceValue")]
fn replace(dictionary: &NSMutableDictionary, key: Raw, value: Raw) {
    if contains_key(dictionary, key) {
        set_value(dictionary, key, value);
    }
}

#[export("CFDictionaryRemoveValue")]
fn remove(dictionary: &NSMutableDictionary, key: Raw) {
    dictionary.remove_key(as_item(key));
}

#[export("CFDictionaryRemoveAllValues")]
fn remove_all(dictionary: &NSMutableDictionary) {
    dictionary.remove_all();
}
