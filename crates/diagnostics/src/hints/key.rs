//! Hints for a key that a class does not have.

use ironstep_runtime::prelude::*;

use super::{all_methods, nearest};

pub fn hint(reason: &str) -> Option<String> {
    let (receiver, key) = reason.split_once("this class is not key value coding-compliant for the key ")?;
    let class = Class::named(receiver.strip_prefix("[<")?.split([' ', ':']).next()?)?;
    let (key, is_setting) = (key.strip_suffix('.').unwrap_or(key), receiver.contains("setValue:"));
    let keys = keys(class);
    if keys.iter().any(|known| known == key) {
        let problem = if is_setting { "has no setter" } else { "has no getter" };
        return Some(format!("`{key}` of {class} {problem}, and no ivar that key-value coding may use"));
    }
    if key.contains('.') {
        let method = if is_setting { "setValue:forKeyPath:" } else { "valueForKeyPath:" };
        return Some(format!("`{key}` is a key path; use `{method}`"));
    }
    nearest(key, keys, |key| key).map(|near| format!("{class} has the key `{near}`; did you mean that?"))
}

/// Those of its properties, ivars and getters.
fn keys(class: Class) -> Vec<String> {
    let properties =
        class.ancestry().flat_map(Class::properties).map(|property| property.name().to_string_lossy().into());
    let ivars = class.ancestry().flat_map(Class::ivars).map(|ivar| ivar.name().to_string_lossy());
    let getters = all_methods(class).map(|method| method.selector().name()).filter(|name| !name.contains(':'));
    properties.chain(ivars.map(|name| name.trim_start_matches('_').into())).chain(getters.map(String::from)).collect()
}
