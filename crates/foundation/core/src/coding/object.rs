//! What every object answers to a coder.

use std::collections::BTreeMap;
use std::sync::Mutex;

use ironstep_runtime::prelude::*;
use ironstep_runtime::sync::lock;

use super::NSCoder;

/// The versions that classes have set, by name.
static VERSIONS: Mutex<BTreeMap<String, isize>> = Mutex::new(BTreeMap::new());

#[messages]
unsafe impl Coding for Object {
    #[method("encodeWithCoder:")]
    fn encode_with(&self, coder: &NSCoder);
    #[method("initWithCoder:")]
    fn init_with_coder(this: Id<Object>, coder: &NSCoder) -> Option<Id<Object>>;
}

#[methods]
impl Substitution for NSObject {
    #[method("classForCoder")]
    fn class_for_coder(&self) -> Option<Class> {
        Some(self.reported_class())
    }

    #[method("replacementObjectForCoder:")]
    fn replacement_for_coder(&self, _coder: Option<&NSCoder>) -> Option<Id<Object>> {
        Some(self.retain().into_object())
    }

    #[method("awakeAfterUsingCoder:")]
    fn awake_after_coder(&self, _coder: Option<&NSCoder>) -> Option<&Object> {
        // The method takes over its receiver's reference and returns one, so returning it untouched balances.
        Some(self.as_object())
    }

    #[method("version")]
    fn version(class: Class) -> isize {
        lock(&VERSIONS).get(class.name()).copied().unwrap_or(0)
    }

    #[method("setVersion:")]
    fn set_version(class: Class, version: isize) {
        lock(&VERSIONS).insert(class.name().into(), version);
    }
}
