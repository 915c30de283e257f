//! `NSObject`'s key-value coding methods.

use super::names::Search;
use super::proxies::{self, Shape};
use super::{accessor, path, receiver};
use crate::cache::cache;
use crate::identify;
use ironstep_core::collections::{NSArray, NSDictionary};
use ironstep_core::text::NSString;
use ironstep_core::values::{NSException, NSNull};
use ironstep_core::{ns_string, string_constant};
use ironstep_runtime::prelude::*;

string_constant!(NSUndefinedKeyException = "NSUnknownKeyException");
cache!(VALIDATORS: Option<Sel>);

type InOut = *mut *mut Object;

#[methods]
impl KeyValueCoding for NSObject {
    #[method("accessInstanceVariablesDirectly")]
    fn accesses_variables_directly(_class: Class) -> bool {
        true
    }

    #[method("valueForKey:")]
    fn lend_value(&self, key: &NSString) -> *mut Object {
        accessor::lend(self, key)
    }

    /// Sends `valueForKey:`.
    #[inline]
    fn value_for_key(&self, key: &NSString) -> Option<Id<Object>> {
        // SAFETY: the method's signature.
        unsafe { send_inline(self, sel!("valueForKey:"), (key,)) }
    }

    #[method("setValue:forKey:")]
    fn set_value_for_key(&self, value: Option<&Object>, key: &NSString) {
        accessor::write(self, key, value);
    }

    #[method("valueForKeyPath:")]
    fn lend_value_at_path(&self, path: &NSString) -> *mut Object {
        // SAFETY: the methods' signatures. What a getter returns stays alive without a retain of ours.
        unsafe {
            let Some(path) = path::split(path) else { return send_inline(self, sel!("valueForKey:"), (path,)) };
            match send_inline::<_, Option<&Object>>(self, sel!("valueForKey:"), (&*path.key,)) {
                Some(next) => send_inline(next, sel!("valueForKeyPath:"), (&*path.rest,)),
                None => std::ptr::null_mut(),
            }
        }
    }

    /// Sends `valueForKeyPath:`.
    #[inline]
    fn value_for_key_path(&self, path: &NSString) -> Option<Id<Object>> {
        // SAFETY: the method's signature.
        unsafe { send_inline(self, sel!("valueForKeyPath:"), (path,)) }
    }

    #[method("setValue:forKeyPath:")]
    fn set_value_for_key_path(&self, value: Option<&Object>, path: &NSString) {
        let Some(path) = path::split(path) else { return self.set_value_for_key(value, path) };
        if let Some(next) = self.value_for_key(&path.key) {
            receiver(&next).set_value_for_key_path(value, &path.rest);
        }
    }

    #[method("valueForUndefinedKey:")]
    fn value_for_undefined_key(&self, key: Option<&NSString>) -> Option<Id<Object>> {
        undefined_key(self, "valueForUndefinedKey:", key).throw()
    }

    #[method("setValue:forUndefinedKey:")]
    fn set_value_for_undefined_key(&self, _value: Option<&Object>, key: Option<&NSString>) {
        undefined_key(self, "setValue:forUndefinedKey:", key).throw()
    }

    #[method("setNilValueForKey:")]
    fn set_nil_value_for_key(&self, key: Option<&NSString>) {
        let (object, key) = (identify(self), key.unwrap_or(ns_string!("(null)")));
        let reason = format!("[{object} setNilValueForKey]: could not set nil as the value for the key {key}.");
        Exception::invalid_argument(reason).throw()
    }

    #[method("dictionaryWithValuesForKeys:")]
    fn dictionary_with_values(&self, keys: Option<&NSArray>) -> Id<NSDictionary> {
        let keys = keys.map(NSArray::to_vec).unwrap_or_default();
        let values: Vec<_> = keys.iter().map(|key| or_null(self.value_for_key(as_key(key)))).collect();
        NSDictionary::from_pairs(keys.into_iter().zip(values))
    }

    #[method("setValuesForKeysWithDictionary:")]
    fn set_values(&self, values: Option<&NSDictionary>) {
        for (key, value) in values.map(NSDictionary::to_pairs).unwrap_or_default() {
            self.set_value_for_key(Some(&*value).filter(|value| !is_null(value)), as_key(&key));
        }
    }

    #[method("validateValue:forKey:error:")]
    fn validate_value(&self, value: InOut, key: &NSString, error: InOut) -> bool {
        let find = |key: &str| Search::new(self.isa(), key).selector("validate^:error:");
        // SAFETY: a validation method takes the addresses of a value and of an error, and returns a BOOL.
        VALIDATORS.for_key(self.isa(), key, find).is_none_or(|selector| unsafe { send(self, selector, (value, error)) })
    }

    #[method("validateValue:forKeyPath:error:")]
    fn validate_value_at_path(&self, value: InOut, path: &NSString, error: InOut) -> bool {
        let Some(path) = path::split(path) else { return self.validate_value(value, path, error) };
        self.value_for_key(&path.key)
            .is_some_and(|next| receiver(&next).validate_value_at_path(value, &path.rest, error))
    }

    #[method("mutableArrayValueForKey:")]
    fn mutable_array_for_key(&self, key: &NSString) -> Option<Id<Object>> {
        Some(proxies::editing(Shape::Array, self, key))
    }

    #[method("mutableOrderedSetValueForKey:")]
    fn mutable_ordered_set_for_key(&self, key: &NSString) -> Option<Id<Object>> {
        Some(proxies::editing(Shape::OrderedSet, self, key))
    }

    #[method("mutableSetValueForKey:")]
    fn mutable_set_for_key(&self, key: &NSString) -> Option<Id<Object>> {
        Some(proxies::editing(Shape::Set, self, key))
    }

    #[method("mutableArrayValueForKeyPath:")]
    fn mutable_array_for_path(&self, path: &NSString) -> Option<Id<Object>> {
        let Some(path) = path::split(path) else { return self.mutable_array_for_key(path) };
        receiver(&*self.value_for_key(&path.key)?).mutable_array_for_path(&path.rest)
    }

    #[method("mutableOrderedSetValueForKeyPath:")]
    fn mutable_ordered_set_for_path(&self, path: &NSString) -> Option<Id<Object>> {
        let Some(path) = path::split(path) else { return self.mutable_ordered_set_for_key(path) };
        receiver(&*self.value_for_key(&path.key)?).mutable_ordered_set_for_path(&path.rest)
    }

    #[method("mutableSetValueForKeyPath:")]
    fn mutable_set_for_path(&self, path: &NSString) -> Option<Id<Object>> {
        let Some(path) = path::split(path) else { return self.mutable_set_for_key(path) };
        receiver(&*self.value_for_key(&path.key)?).mutable_set_for_path(&path.rest)
    }
}

pub fn is_null(value: &Object) -> bool {
    value.address() == NSNull::get().address()
}

pub fn or_null(value: Option<Id<Object>>) -> Id<Object> {
    value.unwrap_or_else(|| NSNull::get().retain().into_object())
}

pub fn as_key(key: &Object) -> &NSString {
    key.downcast().unwrap_or_else(|| {
        Exception::invalid_argument(format!("a key must be a string, and {} is not one", identify(key))).throw()
    })
}

fn undefined_key(object: &Object, method: &str, key: Option<&NSString>) -> Exception {
    let key = key.unwrap_or(ns_string!("(null)"));
    let reason =
        format!("[{} {method}]: this class is not key value coding-compliant for the key {key}.", identify(object));
    let user_info = NSDictionary::from_pairs([
        (ns_string!("NSTargetObjectUserInfoKey").retain().into_object(), object.retain()),
        (ns_string!("NSUnknownUserInfoKey").retain().into_object(), key.frozen().into_object()),
    ]);
    let exception = NSException::new(NSUndefinedKeyException.get(), Some(&NSString::new(&reason)), Some(&user_info));
    Exception::from_object(exception.into_object())
}
