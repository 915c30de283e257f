//! Objects, classes, selectors and protocols as text.

use ironstep_runtime::prelude::*;

use super::NSString;
use crate::collections::ancestry::Ancestry;

#[messages]
unsafe impl Described for Object {
    #[method("description")]
    fn description(&self) -> Option<Id<NSString>>;
    #[method("debugDescription")]
    fn debug_description(&self) -> Option<Id<NSString>>;
    #[method("descriptionWithLocale:")]
    fn description_in(&self, locale: Option<&Object>) -> Option<Id<NSString>>;
    #[method("class")]
    fn shown_class(&self) -> Option<Class>;
}

/// An object's `description`, or dots if that is already being made or lies too deep, as in a long chain of errors.
pub fn describe(object: &Object) -> String {
    const MAX_DEPTH: usize = 256;
    thread_local!(static DESCRIBING: Ancestry = const { Ancestry::new() });
    let ask = || object.description().map_or_else(|| "(null)".into(), |text| text.to_string());
    Ancestry::descend(&DESCRIBING, [object.address(), 0], (1, MAX_DEPTH), ask).unwrap_or_else(|_| "...".into())
}

/// What `%@` shows. The class is asked rather than the object, so that a proxy or a mock sees one message only.
pub(super) fn localized_description(object: &Object, locale: Option<&Object>) -> Id<NSString> {
    let is_localizable = object.isa().responds_to(sel!("descriptionWithLocale:"));
    let text = if is_localizable { object.description_in(locale) } else { object.description() };
    text.unwrap_or_else(|| NSString::new("(null)"))
}

fn class_and_address(object: &Object) -> Id<NSString> {
    NSString::new(&format!("<{}: {:#x}>", object.shown_class().unwrap_or(object.isa()).name(), object.address()))
}

#[methods]
impl ObjectDescriptions for NSObject {
    #[method("description")]
    fn default_description(&self) -> Id<NSString> {
        class_and_address(self)
    }

    #[method("debugDescription")]
    fn default_debug_description(&self) -> Option<Id<NSString>> {
        self.as_object().description()
    }

    #[method("description")]
    fn class_description(class: Class) -> Id<NSString> {
        NSString::new(class.name())
    }

    #[method("debugDescription")]
    fn class_debug_description(class: Class) -> Option<Id<NSString>> {
        class.as_object().description()
    }
}

#[methods]
impl ProxyDescriptions for NSProxy {
    #[method("description", "debugDescription")]
    fn proxy_description(&self) -> Id<NSString> {
        NSString::new(&format!("<{}: {:#x}>", self.isa().name(), self.address()))
    }

    #[method("description", "debugDescription")]
    fn proxy_class_description(class: Class) -> Id<NSString> {
        NSString::new(class.name())
    }
}

#[export("NSStringFromClass")]
pub fn string_from_class(class: Option<Class>) -> Option<Id<NSString>> {
    Some(NSString::new(class?.name()))
}

#[export("NSClassFromString")]
pub fn class_from_string(name: Option<&NSString>) -> Option<Class> {
    name?.with_str(Class::named)
}

#[export("NSStringFromSelector")]
pub fn string_from_selector(selector: Option<Sel>) -> Option<Id<NSString>> {
    Some(NSString::new(selector?.name()))
}

#[export("NSSelectorFromString")]
pub fn selector_from_string(name: Option<&NSString>) -> Option<Sel> {
    name?.with_str(|name| (!name.contains('\0')).then(|| Sel::register(name)))
}

#[export("NSStringFromProtocol")]
pub fn string_from_protocol(protocol: Option<&Protocol>) -> Option<Id<NSString>> {
    Some(NSString::new(protocol?.name()))
}

#[export("NSProtocolFromString")]
pub fn protocol_from_string(name: Option<&NSString>) -> Option<&'static Protocol> {
    name?.with_str(Protocol::named)
}
