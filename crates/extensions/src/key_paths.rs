//! Asking which key paths key-value coding can follow.

use ironstep_core::collections::{NSArray, NSOrderedSet, NSSet};
use ironstep_core::text::NSString;
use ironstep_core::values::{NSNumber, NSValue};
use ironstep_dynamic::coding::{Getter, KeyValueCoding, MAX_KEYS, getter_for, has_setter, receiver};
use ironstep_runtime::prelude::*;
use std::collections::BTreeMap;

/// How many paths `key_paths` lists at most.
const MAX_PATHS: usize = 1 << 18;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Access {
    Read,
    Observe,
    Write,
}

/// What is known of the value that a path has reached.
enum Reached {
    Object(Id<Object>),
    /// It is nil, but declared to be of this class.
    Declared(Class),
    /// It is nil and may be anything, so no key can be ruled out.
    Unknown,
}

fn overrides(class: Class, selectors: &[Sel]) -> bool {
    selectors.iter().any(|&selector| class.imp_for(selector) as usize != NSObject::class().imp_for(selector) as usize)
}

fn reads_keys_itself(class: Class) -> bool {
    overrides(class, &[sel!("valueForKey:"), sel!("valueForUndefinedKey:")])
}

fn is_to_many(class: Class) -> bool {
    [NSArray::class(), NSSet::class(), NSOrderedSet::class()].into_iter().any(|kind| class.is_subclass_of(kind))
}

/// The class that a type such as `@"NSString<NSCopying>"` names.
fn class_in(encoding: &[u8]) -> Option<Class> {
    let name = encoding.strip_prefix(b"@\"")?.split(|byte| b"\"<".contains(byte)).next()?;
    Class::named(std::str::from_utf8(name).ok()?)
}

fn declared_class(class: Class, key: &NSString) -> Option<Class> {
    let of_property = || class_in(class.find_property(key.to_string())?.attribute("T")?);
    match getter_for(class, key) {
        Getter::Value(accessor) if accessor.returns_number() => Some(NSNumber::class()),
        Getter::Value(_) => Some(NSValue::class()),
        Getter::Variable(variable) => class_in(variable.encoding().to_bytes()),
        _ => of_property(),
    }
}

/// Follows the path as far as it must. It returns the reason why it cannot work, or raises what a getter does.
fn follow(object: &Object, path: &str, access: Access) -> Result<(), String> {
    let keys: Vec<_> = path.splitn(MAX_KEYS + 1, '.').collect();
    if keys.len() > MAX_KEYS {
        return Err(format!("it has more than {MAX_KEYS} keys"));
    }
    let mut reached = Reached::Object(object.retain());
    for (position, text) in keys.iter().enumerate() {
        let (key, is_last) = (NSString::new(text), position + 1 == keys.len());
        let (class, object) = match &reached {
            Reached::Object(object) => (object.isa(), Some(receiver(object))),
            Reached::Declared(class) => (*class, None),
            Reached::Unknown => {
                return if keys[position..].contains(&"") { Err("a key is empty".into()) } else { Ok(()) };
            }
        };
        let name = || object.map_or(class, |object| object.reported_class());
        if access == Access::Observe && is_to_many(class) && !text.starts_with('@') {
            return Err(format!("observing the key \"{text}\" of a collection's elements is not supported"));
        }
        if is_last && access == Access::Write {
            let writes_itself = overrides(class, &[sel!("setValue:forKey:"), sel!("setValue:forUndefinedKey:")]);
            let problem = || format!("{} cannot set the key \"{text}\"", name());
            return (writes_itself || has_setter(class, &key)).then_some(()).ok_or_else(problem);
        }
        if let Some(object) =
            object.filter(|_| access != Access::Write && overrides(class, &[sel!("valueForKeyPath:")]))
        {
            object.value_for_key_path(&NSString::new(&keys[position..].join(".")));
            return Ok(());
        }
        let is_custom = reads_keys_itself(class);
        if !is_custom && matches!(getter_for(class, &key), Getter::Undefined) {
            return Err(format!("{} has no key \"{text}\"", name()));
        }
        // The last getter is not called, unless nothing else can tell whether the key exists.
        reached = match object.filter(|_| is_custom || !is_last).and_then(|object| object.value_for_key(&key)) {
            Some(next) => Reached::Object(next),
            None if is_last => break,
            None => catch(|| declared_class(class, &key)).ok().flatten().map_or(Reached::Unknown, Reached::Declared),
        };
    }
    Ok(())
}

pub(crate) fn require_path(object: &Object, path: &NSString, access: Access) -> Result<()> {
    let outcome = catch(|| follow(object, &path.to_string(), access));
    outcome.unwrap_or_else(|exception| Err(exception.describe().reason)).map_err(|problem| {
        Exception::invalid_argument(format!("the key path \"{path:.200}\" cannot be used: {problem}"))
    })
}

/// Whether `valueForKeyPath:` would succeed. Past a nil, keys are judged by the class that was declared for it.
pub fn has_key_path(object: &Object, path: &NSString) -> bool {
    require_path(object, path, Access::Read).is_ok()
}

/// The properties of a class by name, each with its declared class. Those that every object has are left out.
fn properties(class: Class) -> BTreeMap<String, Option<Class>> {
    let is_universal = |name: &str| ["hash", "superclass", "description", "debugDescription"].contains(&name);
    let owners = class.ancestry().filter(|&owner| owner == class || owner.superclass().is_some());
    let mut found = BTreeMap::new();
    for property in owners.flat_map(Class::properties) {
        let name = property.name().to_string_lossy();
        if !is_universal(&name) {
            found.entry(name.into_owned()).or_insert_with(|| property.attribute("T").and_then(class_in));
        }
    }
    found
}

/// The paths of at most `depth` keys through the declared properties of a class, in alphabetical order.
pub fn key_paths(class: Class, depth: usize) -> Result<Vec<String>> {
    let (mut paths, mut level) = (Vec::new(), vec![(String::new(), class)]);
    let mut known = hashbrown::HashMap::new();
    for _ in 0..depth.min(MAX_KEYS) {
        for (prefix, owner) in std::mem::take(&mut level) {
            for (name, declared) in known.entry(owner).or_insert_with(|| properties(owner)).iter() {
                paths.push(format!("{prefix}{name}"));
                level.extend(declared.map(|declared| (format!("{prefix}{name}."), declared)));
            }
            if paths.len() > MAX_PATHS {
                let reason = format!("{class} has more than {MAX_PATHS} key paths to a depth of {depth}");
                return Err(Exception::invalid_argument(reason));
            }
        }
    }
    paths.sort_unstable();
    Ok(paths)
}
