//! The names of classes in archives, and which classes secure coding accepts.

use std::collections::BTreeMap;
use std::sync::{Mutex, MutexGuard};

use ironstep_runtime::prelude::*;
use ironstep_runtime::sync::lock;

use super::hooks::Archived;

/// A table of substitutes that a coder, or a class of coders, keeps by name.
#[derive(Default)]
pub struct Substitutes(Mutex<BTreeMap<String, String>>);

impl Substitutes {
    pub const fn new() -> Self {
        Substitutes(Mutex::new(BTreeMap::new()))
    }

    fn table(&self) -> MutexGuard<'_, BTreeMap<String, String>> {
        lock(&self.0)
    }

    pub fn get(&self, name: &str) -> Option<String> {
        self.table().get(name).cloned()
    }

    pub fn set(&self, name: String, substitute: Option<String>) {
        match substitute {
            Some(substitute) => self.table().insert(name, substitute),
            None => self.table().remove(&name),
        };
    }
}

/// The class that a name in an archive stands for by default.
pub fn named(name: &str) -> Option<Class> {
    // A Mac writes some objects under the names of private classes.
    Class::named(match name {
        "NSDecimalNumberPlaceholder" => "NSDecimalNumber",
        _ if name.starts_with("NS") && name.ends_with("RegularExpressionCheckingResult") => "NSTextCheckingResult",
        _ => name,
    })
}

/// Fails with the cause unless the class has adopted `NSSecureCoding`.
pub fn check_adopts_secure_coding(class: Class) -> Result<(), String> {
    let class_object = class.as_object();
    if class_object.responds_to(sel!("supportsSecureCoding")) && class_object.supports_secure_coding() {
        return Ok(());
    }
    let name = class.name();
    Err(format!("This decoder will only decode classes that adopt NSSecureCoding. Class '{name}' does not adopt it."))
}

/// Fails with the cause unless the class's own way of decoding is one that it vouches for.
pub fn check_decodes_securely(class: Class) -> Result<(), String> {
    check_adopts_secure_coding(class)?;
    let (decode, vouch) = (sel!("initWithCoder:"), sel!("supportsSecureCoding"));
    if levels_to_definition(class, decode) >= levels_to_definition(class.as_object().isa(), vouch) {
        return Ok(());
    }
    let name = class.name();
    Err(format!(
        "Class '{name}' has a superclass that supports secure coding, but '{name}' overrides -initWithCoder: \
         and does not override +supportsSecureCoding."
    ))
}

/// How many classes, from this one up, share its method for the selector.
fn levels_to_definition(class: Class, selector: Sel) -> usize {
    let method = |class: Class| class.find_method(selector);
    let own = method(class);
    class.ancestry().take_while(|&ancestor| method(ancestor) == own).count()
}
