//! `NSValueTransformer`, its registry and the standard transformers.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, MutexGuard};

use ironstep_runtime::prelude::*;
use ironstep_runtime::sync::lock;

use super::NSNumber;
use crate::collections::NSArray;
use crate::string_constant;
use crate::text::NSString;

string_constant!(NSNegateBooleanTransformerName = "NSNegateBoolean");
string_constant!(NSIsNilTransformerName = "NSIsNil");
string_constant!(NSIsNotNilTransformerName = "NSIsNotNil");

#[class(extends = NSObject, export)]
pub struct NSValueTransformer;

/// Entries are shared, so that no object is retained or released under the lock.
type Registry = BTreeMap<String, Arc<AnyThread<Id<NSValueTransformer>>>>;

fn registry() -> MutexGuard<'static, Registry> {
    static REGISTRY: Mutex<Registry> = Mutex::new(BTreeMap::new());
    lock(&REGISTRY)
}

/// The standard names with their classes, of which the last two come with keyed archives.
const STANDARD: [(&str, &str); 5] = [
    ("NSNegateBoolean", "_NSNegateBooleanTransformer"),
    ("NSIsNil", "_NSIsNilTransformer"),
    ("NSIsNotNil", "_NSIsNotNilTransformer"),
    ("NSKeyedUnarchiveFromData", "_NSKeyedUnarchiveFromDataTransformer"),
    ("NSSecureUnarchiveFromData", "NSSecureUnarchiveFromDataTransformer"),
];

#[methods]
impl NSValueTransformer {
    #[method("setValueTransformer:forName:")]
    fn register(_class: Class, transformer: Option<&NSValueTransformer>, name: &NSString) {
        let name = name.to_string();
        let _replaced = match transformer.map(|transformer| Arc::new(AnyThread(transformer.retain()))) {
            Some(entry) => registry().insert(name, entry),
            None => registry().remove(&name),
        };
    }

    /// A name that is not registered may be that of a class.
    #[method("valueTransformerForName:")]
    fn named(_class: Class, name: Option<&NSString>) -> Option<Id<NSValueTransformer>> {
        let name = name?.to_string();
        let entry = registry().get(&name).cloned();
        if let Some(entry) = entry {
            return Some(entry.0.clone());
        }
        let standard = STANDARD.into_iter().find(|(known, _)| *known == name).map(|(_, class)| class);
        let class = Class::named(standard.unwrap_or(&name)).filter(|class| class.is_subclass_of(Self::class()))?;
        // SAFETY: the class descends from this one, and +new gives an instance or nil.
        let made = Arc::new(AnyThread(unsafe { send::<_, Option<Id<Self>>>(class, sel!("new"), ()) }?));
        let entry = registry().entry(name).or_insert_with(|| made.clone()).clone();
        Some(entry.0.clone())
    }

    #[method("valueTransformerNames")]
    fn names(_class: Class) -> Id<NSArray> {
        let mut names: Vec<String> = registry().keys().cloned().collect();
        names.extend(STANDARD.map(|(name, _)| name.to_owned()));
        names.sort();
        names.dedup();
        NSArray::from_vec(names.iter().map(|name| NSString::new(name).into_object()).collect())
    }

    #[method("transformedValueClass")]
    fn value_class(_class: Class) -> Option<Class> {
        None
    }

    #[method("allowsReverseTransformation")]
    fn is_reversible(_class: Class) -> bool {
        true
    }

    #[method("transformedValue:")]
    pub fn transformed(&self, value: Option<&Object>) -> Option<Id<Object>> {
        value.map(|value| value.retain())
    }

    #[method("reverseTransformedValue:")]
    fn reversed(&self, value: Option<&Object>) -> Result<Option<Id<Object>>> {
        if Self::is_reversible(self.isa()) {
            return Ok(self.transformed(value));
        }
        Err(Exception::generic(format!("{} does not allow reverse transformation", self.isa().name())))
    }
}

macro_rules! boolean_transformer {
    ($type:ident, $name:tt, reversible: $reversible:literal, $test:expr) => {
        #[class(extends = NSValueTransformer, name = $name)]
        struct $type;

        #[methods]
        impl $type {
            #[method("transformedValueClass")]
            fn value_class(_class: Class) -> Option<Class> {
                Some(NSNumber::class())
            }

            #[method("allowsReverseTransformation")]
            fn is_reversible(_class: Class) -> bool {
                $reversible
            }

            #[method("transformedValue:")]
            fn transformed(&self, value: Option<&NSNumber>) -> Id<NSNumber> {
                let test: fn(Option<&NSNumber>) -> bool = $test;
                NSNumber::from_bool(test(value))
            }
        }
    };
}

boolean_transformer!(Negate, "_NSNegateBooleanTransformer", reversible: true, |value| !value.is_some_and(NSNumber::bool_value));
boolean_transformer!(IsNil, "_NSIsNilTransformer", reversible: false, |value| value.is_none());
boolean_transformer!(IsNotNil, "_NSIsNotNilTransformer", reversible: false, |value| value.is_some());
