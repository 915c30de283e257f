//! `NSURLComponents`.

use ironstep_runtime::prelude::*;

use super::parts::{Parts, allowed_in_host, is_scheme};
use super::percent::{self, Allowed, PASSWORD, PATH, QUERY, QUERY_ITEM, USER};
use super::{NSURL, NSURLQueryItem, decoded, port_number, string};
use crate::collections::NSArray;
use crate::text::NSString;
use crate::values::{NOT_FOUND, NSNumber, NSRange, hash_of};

#[class(extends = NSObject, export, protocols = ["NSCopying", "NSSecureCoding"])]
pub struct NSURLComponents {
    parts: DataCell<Parts>,
}

fn invalid(selector: Sel) -> Exception {
    Exception::invalid_argument(format!(
        "*** -[NSURLComponents {}]: invalid characters in the argument",
        selector.name()
    ))
}

fn checked(selector: Sel, text: String, allowed: Allowed) -> Result<String> {
    if allowed.accepts(&text) { Ok(text) } else { Err(invalid(selector)) }
}

#[methods]
impl NSURLComponents {
    fn parts(&self) -> Parts {
        self.data().parts.read(Parts::clone)
    }

    fn finish(this: Id<Self>, new: Parts) -> Id<Self> {
        this.data().parts.write(|parts| *parts = new);
        this
    }

    fn items(&self, read: fn(&str) -> Option<String>) -> Option<Id<NSArray>> {
        let query = self.data().parts.read(|parts| parts.query.clone())?;
        let items = query.split('&').filter(|_| !query.is_empty()).map(|item| {
            let (name, value) = item.split_once('=').map_or((item, None), |(name, value)| (name, Some(value)));
            let (name, value) = (string(read(name).as_deref()), string(value.and_then(read).as_deref()));
            NSURLQueryItem::with_name(NSURLQueryItem::class(), name.as_deref(), value.as_deref()).into_object()
        });
        Some(NSArray::from_vec(items.collect()))
    }

    /// `write` gets each name and value, and the characters that it may hold unescaped.
    fn set_items(&self, items: Option<&NSArray>, write: impl Fn(String, Allowed) -> Result<String>) -> Result<()> {
        let item_text = |item: &Id<Object>| {
            let item = item.downcast::<NSURLQueryItem>().ok_or_else(|| {
                Exception::invalid_argument(format!("NSURLComponents: {} is not a query item", item.isa().name()))
            })?;
            let name = write(item.name().to_string(), QUERY_ITEM)?;
            let value = item.value().map(|value| write(value.to_string(), Allowed("!$'()*+,;:@/?="))).transpose()?;
            Ok(value.map_or_else(|| name.clone(), |value| format!("{name}={value}")))
        };
        let texts = items.map(|items| items.to_vec().iter().map(item_text).collect::<Result<Vec<_>>>()).transpose()?;
        self.data().parts.write(|parts| parts.query = texts.map(|texts| texts.join("&")));
        Ok(())
    }

    #[method("componentsWithString:")]
    fn with_string(class: Class, text: &NSString) -> Option<Id<Self>> {
        Self::init_with_string(class.alloc(), text)
    }

    #[method("componentsWithURL:resolvingAgainstBaseURL:")]
    fn with_url(class: Class, url: &NSURL, resolves: bool) -> Id<Self> {
        Self::init_with_url(class.alloc(), url, resolves)
    }

    #[method("initWithString:")]
    fn init_with_string(this: Id<Self>, text: &NSString) -> Option<Id<Self>> {
        Some(Self::finish(this, text.with_str(|text| Parts::parse(text, false))?))
    }

    #[method("componentsWithString:encodingInvalidCharacters:")]
    fn with_any_string(class: Class, text: &NSString, repairs: bool) -> Option<Id<Self>> {
        Self::init_with_any_string(class.alloc(), text, repairs)
    }

    #[method("initWithString:encodingInvalidCharacters:")]
    fn init_with_any_string(this: Id<Self>, text: &NSString, repairs: bool) -> Option<Id<Self>> {
        Some(Self::finish(this, text.with_str(|text| Parts::parse(text, repairs))?))
    }

    #[method("initWithURL:resolvingAgainstBaseURL:")]
    fn init_with_url(this: Id<Self>, url: &NSURL, resolves: bool) -> Id<Self> {
        Self::finish(this, if resolves { url.resolved() } else { url.written() }.clone())
    }

    #[method("URL")]
    fn url(&self) -> Option<Id<NSURL>> {
        self.url_relative_to(None)
    }

    #[method("URLRelativeToURL:")]
    fn url_relative_to(&self, base: Option<&NSURL>) -> Option<Id<NSURL>> {
        NSURL::with_relative_string(NSURL::class(), self.text().as_deref(), base)
    }

    #[method("string")]
    fn text(&self) -> Option<Id<NSString>> {
        string(self.data().parts.read(|parts| parts.is_consistent().then(|| parts.to_string())).as_deref())
    }

    #[method("scheme")]
    fn scheme(&self) -> Option<Id<NSString>> {
        string(self.parts().scheme.as_deref())
    }

    #[method("setScheme:")]
    fn set_scheme(&self, cmd: Cmd, scheme: Option<&NSString>) -> Result<()> {
        let scheme = scheme.map(NSString::to_string);
        if !scheme.as_deref().is_none_or(is_scheme) {
            return Err(invalid(cmd.0));
        }
        self.data().parts.write(|parts| parts.scheme = scheme);
        Ok(())
    }

    #[method("port")]
    fn port(&self) -> Option<Id<NSNumber>> {
        port_number(&self.parts())
    }

    #[method("setPort:")]
    fn set_port(&self, port: Option<&NSNumber>) -> Result<()> {
        let port = port.map(NSNumber::i64_value);
        if port.is_some_and(i64::is_negative) {
            return Err(Exception::invalid_argument(
                "*** -[NSURLComponents setPort:]: attempted to set a negative port",
            ));
        }
        self.data().parts.write(|parts| parts.port = port.map(|port| port.to_string()));
        Ok(())
    }

    #[method("queryItems")]
    fn query_items(&self) -> Option<Id<NSArray>> {
        self.items(percent::decode)
    }

    #[method("percentEncodedQueryItems")]
    fn encoded_query_items(&self) -> Option<Id<NSArray>> {
        self.items(|text| Some(text.to_owned()))
    }

    #[method("setQueryItems:")]
    fn set_query_items(&self, items: Option<&NSArray>) -> Result<()> {
        self.set_items(items, |text, _| Ok(QUERY_ITEM.encode(text)))
    }

    #[method("setPercentEncodedQueryItems:")]
    fn set_encoded_query_items(&self, cmd: Cmd, items: Option<&NSArray>) -> Result<()> {
        self.set_items(items, |text, allowed| checked(cmd.0, text, allowed))
    }

    #[method("isEqual:")]
    fn equals(&self, other: Option<&Object>) -> bool {
        other.and_then(|other| other.downcast::<Self>()).is_some_and(|other| self.parts() == other.parts())
    }

    #[method("hash")]
    fn hash(&self) -> usize {
        self.data().parts.read(|parts| hash_of(parts))
    }

    #[method("copyWithZone:")]
    fn copy_with_zone(&self, _zone: *mut NSZone) -> Id<Self> {
        Self::finish(self.isa().alloc(), self.parts())
    }

    #[method("description")]
    fn description(&self) -> Id<NSString> {
        let Parts { scheme, user, password, host, port, path, query, fragment } = self.parts();
        let [scheme, user, password, host, port, query, fragment] =
            [scheme, user, password, host, port, query, fragment].map(|part| part.unwrap_or_else(|| "(null)".into()));
        NSString::new(&format!(
            "<NSURLComponents {:#x}> {{scheme = {scheme}, user = {user}, password = {password}, host = {host}, \
             port = {port}, path = {path}, query = {query}, fragment = {fragment}}}",
            self.address()
        ))
    }
}

/// A part's storage, so that the path, which is never missing, can share the accessors of the others.
trait Part {
    fn assign(&mut self, text: Option<String>);
}

impl Part for String {
    fn assign(&mut self, text: Option<String>) {
        *self = text.unwrap_or_default();
    }
}

impl Part for Option<String> {
    fn assign(&mut self, text: Option<String>) {
        *self = text;
    }
}

/// The plain and the percent-encoded property of each part. `$allowed` picks the characters, given the text.
macro_rules! encoded_parts {
    ($($field:ident, $allowed:expr, $get_selector:tt, $set:ident $set_selector:tt,
       $get_raw:ident $get_raw_selector:tt, $set_raw:ident $set_raw_selector:tt;)*) => {
        #[methods]
        impl NSURLComponents {$(
            #[method($get_selector)]
            fn $field(&self) -> Option<Id<NSString>> {
                decoded(Option::<String>::from(self.parts().$field).as_deref())
            }

            #[method $get_raw_selector]
            fn $get_raw(&self) -> Option<Id<NSString>> {
                string(Option::<String>::from(self.parts().$field).as_deref())
            }

            #[method $set_selector]
            fn $set(&self, text: Option<&NSString>) {
                let allowed: fn(&str) -> Allowed<'static> = $allowed;
                let text = text.map(|text| text.with_str(|text| allowed(text).encode(text)));
                self.data().parts.write(|parts| parts.$field.assign(text));
            }

            #[method $set_raw_selector]
            fn $set_raw(&self, cmd: Cmd, text: Option<&NSString>) -> Result<()> {
                let allowed: fn(&str) -> Allowed<'static> = $allowed;
                let text = text.map(|text| text.with_str(|text| checked(cmd.0, text.into(), allowed(text)))).transpose()?;
                self.data().parts.write(|parts| parts.$field.assign(text));
                Ok(())
            }
        )*}
    };
}

encoded_parts! {
    user, |_| USER, "user", set_user("setUser:"),
        encoded_user("percentEncodedUser"), set_encoded_user("setPercentEncodedUser:");
    password, |_| PASSWORD, "password", set_password("setPassword:"),
        encoded_password("percentEncodedPassword"), set_encoded_password("setPercentEncodedPassword:");
    host, allowed_in_host, "host", set_host("setHost:"),
        encoded_host("percentEncodedHost"), set_encoded_host("setPercentEncodedHost:");
    path, |_| PATH, "path", set_path("setPath:"),
        encoded_path("percentEncodedPath"), set_encoded_path("setPercentEncodedPath:");
    query, |_| QUERY, "query", set_query("setQuery:"),
        encoded_query("percentEncodedQuery"), set_encoded_query("setPercentEncodedQuery:");
    fragment, |_| QUERY, "fragment", set_fragment("setFragment:"),
        encoded_fragment("percentEncodedFragment"), set_encoded_fragment("setPercentEncodedFragment:");
}

/// The ranges of the parts in `string`, each with its index for `Parts::place_of`.
macro_rules! part_ranges {
    ($($index:literal $name:ident $selector:tt),*) => {
        #[methods]
        impl NSURLComponents {$(
            #[method $selector]
            fn $name(&self) -> NSRange {
                let place = self.parts().place_of($index);
                place.map_or(NSRange::new(NOT_FOUND, 0), |(start, length)| NSRange::new(start, length))
            }
        )*}
    };
}

part_ranges! {
    0 scheme_range("rangeOfScheme"), 1 user_range("rangeOfUser"), 2 password_range("rangeOfPassword"),
    3 host_range("rangeOfHost"), 4 port_range("rangeOfPort"), 5 path_range("rangeOfPath"),
    6 query_range("rangeOfQuery"), 7 fragment_range("rangeOfFragment")
}
