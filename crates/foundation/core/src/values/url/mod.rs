//! `NSURL`: making one from text, and reading its parts.

mod components;
mod core_foundation;
mod files;
mod parts;
mod paths;
mod percent;
mod query_item;

use std::sync::OnceLock;

use ironstep_runtime::prelude::*;

use super::{NSData, NSNumber, same};
use crate::text::NSString;
pub use components::NSURLComponents;
use parts::Parts;
pub use query_item::NSURLQueryItem;

struct Reference {
    written: Parts,
    /// An absolute URL, and what `written` resolves to against it.
    base: Option<(Id<NSURL>, Parts)>,
}

#[class(extends = NSObject, export, protocols = ["NSCopying", "NSSecureCoding"])]
pub struct NSURL {
    reference: OnceLock<Reference>,
}

fn string(text: Option<&str>) -> Option<Id<NSString>> {
    text.map(NSString::new)
}

fn decoded(text: Option<&str>) -> Option<Id<NSString>> {
    Some(NSString::new(&percent::decode(text?)?))
}

fn port_number(parts: &Parts) -> Option<Id<NSNumber>> {
    parts.port.as_ref()?.parse().ok().map(NSNumber::from_i64)
}

#[methods]
impl NSURL {
    pub fn parse(text: &str) -> Option<Id<NSURL>> {
        Some(NSURL::from_parts(Parts::parse(text, false)?, None))
    }

    fn from_parts(written: Parts, base: Option<&NSURL>) -> Id<NSURL> {
        NSURL::finish(NSURL::create(Default::default()), written, base)
    }

    fn finish(this: Id<NSURL>, written: Parts, base: Option<&NSURL>) -> Id<NSURL> {
        let base = base.filter(|_| written.scheme.is_none());
        let base = base.map(|base| (base.absolute_url(), written.resolved_against(base.resolved())));
        // A second initialisation changes nothing: a URL is immutable.
        let _ = this.data().reference.set(Reference { written, base });
        this
    }

    fn reference(&self) -> &Reference {
        self.data().reference.get_or_init(|| Reference { written: Parts::default(), base: None })
    }

    fn written(&self) -> &Parts {
        &self.reference().written
    }

    fn resolved(&self) -> &Parts {
        self.reference().base.as_ref().map_or(self.written(), |(_, resolved)| resolved)
    }

    fn base(&self) -> Option<&NSURL> {
        self.reference().base.as_ref().map(|(base, _)| &**base)
    }

    #[method("URLWithString:")]
    fn with_string(class: Class, text: Option<&NSString>) -> Option<Id<Self>> {
        NSURL::with_relative_string(class, text, None)
    }

    #[method("URLWithString:relativeToURL:")]
    pub fn with_relative_string(class: Class, text: Option<&NSString>, base: Option<&NSURL>) -> Option<Id<Self>> {
        let text = text?;
        NSURL::init_with_relative_string(class.alloc(), text, base)
    }

    #[method("URLWithString:encodingInvalidCharacters:")]
    fn with_any_string(class: Class, text: Option<&NSString>, repairs: bool) -> Option<Id<Self>> {
        let text = text?;
        NSURL::init_with_any_string(class.alloc(), text, repairs)
    }

    #[method("initWithString:")]
    fn init_with_string(this: Id<Self>, text: &NSString) -> Option<Id<Self>> {
        NSURL::init_with_relative_string(this, text, None)
    }

    #[method("initWithString:relativeToURL:")]
    pub fn init_with_relative_string(this: Id<Self>, text: &NSString, base: Option<&NSURL>) -> Option<Id<Self>> {
        Some(NSURL::finish(this, text.with_str(|text| Parts::parse(text, false))?, base))
    }

    #[method("initWithString:encodingInvalidCharacters:")]
    fn init_with_any_string(this: Id<Self>, text: &NSString, repairs: bool) -> Option<Id<Self>> {
        Some(NSURL::finish(this, text.with_str(|text| Parts::parse(text, repairs))?, None))
    }

    #[method("initWithScheme:host:path:")]
    fn init_with_scheme(
        this: Id<Self>,
        scheme: &NSString,
        host: Option<&NSString>,
        path: &NSString,
    ) -> Result<Option<Id<Self>>> {
        let (host, path) = (host.map(NSString::to_string).unwrap_or_default(), path.to_string());
        if !path.starts_with('/') {
            return Err(Exception::invalid_argument(format!(
                "*** -[NSURL initWithScheme:host:path:]: path {path} is not absolute."
            )));
        }
        let parts = Parts::parse(&format!("{scheme}://{host}{}", percent::PATH.encode(path)), true);
        Ok(parts.map(|parts| NSURL::finish(this, parts, None)))
    }

    #[method("absoluteString")]
    pub fn absolute_string(&self) -> Id<NSString> {
        NSString::new(&self.resolved().to_string())
    }

    #[method("relativeString")]
    pub fn relative_string(&self) -> Id<NSString> {
        NSString::new(&self.written().to_string())
    }

    #[method("URLWithDataRepresentation:relativeToURL:")]
    fn with_data(class: Class, data: &NSData, base: Option<&NSURL>) -> Option<Id<Self>> {
        NSURL::init_with_data(class.alloc(), data, base)
    }

    /// Bytes that are not UTF-8 are read as Latin-1.
    #[method("initWithDataRepresentation:relativeToURL:")]
    fn init_with_data(this: Id<Self>, data: &NSData, base: Option<&NSURL>) -> Option<Id<Self>> {
        let bytes = data.as_bytes();
        let text =
            String::from_utf8(bytes.to_vec()).unwrap_or_else(|_| bytes.iter().copied().map(char::from).collect());
        Some(NSURL::finish(this, Parts::parse(&text, true)?, base))
    }

    #[method("dataRepresentation")]
    fn data_representation(&self) -> Id<NSData> {
        NSData::from_vec(self.written().to_string().into_bytes())
    }

    #[method("baseURL")]
    pub fn base_url(&self) -> Option<&NSURL> {
        self.base()
    }

    #[method("absoluteURL")]
    pub fn absolute_url(&self) -> Id<NSURL> {
        if self.base().is_some() { NSURL::from_parts(self.resolved().clone(), None) } else { self.retain() }
    }

    #[method("scheme")]
    pub fn scheme(&self) -> Option<Id<NSString>> {
        string(self.resolved().scheme.as_deref())
    }

    #[method("resourceSpecifier")]
    fn resource_specifier(&self) -> Id<NSString> {
        let (text, parts) = (self.written().to_string(), self.written());
        let rest = &text[parts.scheme.as_ref().map_or(0, |scheme| scheme.len() + 1)..];
        NSString::new(if rest.starts_with("///") { &rest[2..] } else { rest })
    }

    #[method("user")]
    fn user(&self) -> Option<Id<NSString>> {
        decoded(self.resolved().user.as_deref())
    }

    #[method("password")]
    fn password(&self) -> Option<Id<NSString>> {
        string(self.resolved().password.as_deref())
    }

    #[method("host")]
    fn host(&self) -> Option<Id<NSString>> {
        decoded(
            self.resolved().host.as_deref().filter(|host| !host.is_empty()).map(|host| host.trim_matches(['[', ']'])),
        )
    }

    #[method("port")]
    fn port(&self) -> Option<Id<NSNumber>> {
        port_number(self.resolved())
    }

    #[method("query")]
    fn query(&self) -> Option<Id<NSString>> {
        string(self.resolved().query.as_deref())
    }

    #[method("fragment")]
    fn fragment(&self) -> Option<Id<NSString>> {
        string(self.resolved().fragment.as_deref())
    }

    #[method("description")]
    fn description(&self) -> Id<NSString> {
        NSString::new(&match self.base() {
            Some(base) => format!("{} -- {}", self.written(), base.written()),
            None => self.written().to_string(),
        })
    }

    #[method("isEqual:")]
    fn equals(&self, other: Option<&Object>) -> bool {
        let base = |url: &NSURL| url.base().map(|base| base.retain());
        let other = other.and_then(|other| other.downcast::<NSURL>());
        other.is_some_and(|other| self.written() == other.written() && same(base(self), base(other)))
    }

    #[method("hash")]
    fn hash(&self) -> usize {
        super::hash_of(self.written())
    }

    #[method("copyWithZone:")]
    fn copy_with_zone(&self, _zone: *mut NSZone) -> Id<Self> {
        self.retain()
    }
}
