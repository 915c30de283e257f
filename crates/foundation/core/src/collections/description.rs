//! Describes collections as Apple does, in the style of OpenStep property lists.

use super::ancestry::Ancestry;
use super::equality::Family;
use super::{NSDictionary, sorting};
use crate::text::{NSMutableString, NSString, describe};
use crate::values::NSData;
use ironstep_runtime::prelude::*;
use std::fmt::Write;

/// What lies deeper, or inside itself, is shown as `ELIDED`.
const MAX_DEPTH: usize = 1024;
/// Going through a caller's `description` counts as this many levels, because each quoting doubles the backslashes.
const QUOTING_DEPTH: usize = 64;
/// Past this many bytes nested collections are `ELIDED` too, since sharing can double the text at every level.
const MAX_LENGTH: usize = 128 << 20;
const ELIDED: &str = "...";

thread_local!(static DESCRIBING: Ancestry = const { Ancestry::new() });

#[messages]
unsafe impl Describing for Object {
    #[method("description")]
    fn send_description(&self) -> Option<Id<NSString>>;
    #[method("descriptionWithLocale:")]
    fn send_description_in(&self, locale: Option<&Object>) -> Option<Id<NSString>>;
    #[method("descriptionWithLocale:indent:")]
    fn send_description_at(&self, locale: Option<&Object>, level: usize) -> Option<Id<NSString>>;
    #[method("appendString:")]
    fn send_append(&self, text: &NSString);
}

/// Describes an array, a dictionary, a set or an ordered set.
pub fn of(collection: &Object, locale: Option<&Object>, level: usize) -> Id<NSString> {
    let mut writer = Writer { text: String::new(), locale };
    if let Some(family) = Family::of(collection) {
        writer.collection(family, level.min(MAX_DEPTH), QUOTING_DEPTH);
    }
    NSString::new(&writer.text)
}

/// For a collection with a style of its own.
pub fn guarded(collection: &Object, contents: impl FnOnce() -> String) -> String {
    let identity = [collection.address(), 0];
    Ancestry::descend(&DESCRIBING, identity, (QUOTING_DEPTH, MAX_DEPTH), contents).unwrap_or_else(|_| ELIDED.into())
}

pub fn strings_file(dictionary: &NSDictionary) -> Id<NSString> {
    let mut writer = Writer { text: String::new(), locale: None };
    for (key, value) in sorted_pairs(dictionary) {
        for (object, ending) in [(key, " = "), (value, ";\n")] {
            match object.downcast::<NSString>() {
                Some(string) => writer.quoted(string),
                None => writer.element(&object, 0),
            }
            writer.text.push_str(ending);
        }
    }
    NSString::new(&writer.text)
}

/// Appends as strings, so that halves of a surrogate pair join up.
pub fn joined(objects: &[Id<Object>], separator: Option<&NSString>) -> Id<NSString> {
    let text = NSMutableString::new("");
    for (index, object) in objects.iter().enumerate() {
        if let Some(separator) = separator.filter(|_| index > 0) {
            text.send_append(separator);
        }
        match object.downcast::<NSString>() {
            Some(string) => text.send_append(string),
            None => text.send_append(&object.send_description().unwrap_or_else(|| NSString::new("(null)"))),
        }
    }
    text.upcast()
}

/// Sorted by key if all keys are strings.
fn sorted_pairs(dictionary: &NSDictionary) -> Vec<(Id<Object>, Id<Object>)> {
    let (keys, values): (Vec<_>, Vec<_>) = dictionary.to_pairs().into_iter().unzip();
    if !keys.iter().all(|key| key.downcast::<NSString>().is_some()) {
        return keys.into_iter().zip(values).collect();
    }
    let order = sorting::order_by_selector(&keys, sel!("compare:"));
    order.into_iter().map(|position| (keys[position].clone(), values[position].clone())).collect()
}

struct Writer<'a> {
    text: String,
    locale: Option<&'a Object>,
}

impl Writer<'_> {
    fn indent(&mut self, level: usize) {
        self.text.push_str(&"    ".repeat(level));
    }

    fn collection(&mut self, family: Family, level: usize, weight: usize) {
        let (open, close) = match family {
            Family::Array(_) => ("(", ")"),
            Family::Dictionary(_) => ("{", "}"),
            Family::Set(_) | Family::OrderedSet(_) => ("{(", ")}"),
        };
        self.indent(level);
        self.text.push_str(open);
        let limit = if self.text.len() > MAX_LENGTH { 0 } else { MAX_DEPTH };
        let written = Ancestry::descend(&DESCRIBING, [family.object().address(), 0], (weight, limit), || {
            self.text.push('\n');
            match family {
                Family::Array(array) => self.list(&array.snapshot(), level + 1),
                Family::Set(set) => self.list(&set.to_vec(), level + 1),
                Family::OrderedSet(set) => self.list(&set.to_vec(), level + 1),
                Family::Dictionary(dictionary) => self.pairs(dictionary, level + 1),
            }
            self.indent(level);
        });
        if written.is_err() {
            self.text.push_str(ELIDED);
        }
        self.text.push_str(close);
    }

    fn list(&mut self, objects: &[Id<Object>], level: usize) {
        for (index, object) in objects.iter().enumerate() {
            self.indent(level);
            self.element(object, level);
            self.text.push_str(if index + 1 < objects.len() { ",\n" } else { "\n" });
        }
    }

    fn pairs(&mut self, dictionary: &NSDictionary, level: usize) {
        for (key, value) in sorted_pairs(dictionary) {
            self.indent(level);
            self.element(&key, level);
            self.text.push_str(" = ");
            self.element(&value, level);
            self.text.push_str(";\n");
        }
    }

    fn element(&mut self, object: &Object, level: usize) {
        if let Some(string) = object.downcast::<NSString>() {
            self.word(string);
        } else if let Some(family) = Family::of(object).filter(|family| family.is_own()) {
            self.collection(family, level, 1);
        } else if object.downcast::<NSData>().is_some() {
            self.text.push_str(&describe(object));
        } else if object.responds_to(sel!("descriptionWithLocale:indent:")) {
            let text = object.send_description_at(self.locale, level);
            self.text.push_str(&text.map_or("(null)".into(), |text| text.to_string()));
        } else {
            let localised = self.locale.is_some() && object.responds_to(sel!("descriptionWithLocale:"));
            let text = if localised { object.send_description_in(self.locale) } else { object.send_description() };
            self.word(&text.unwrap_or_else(|| NSString::new("(null)")));
        }
    }

    fn word(&mut self, string: &NSString) {
        let is_plain = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_alphanumeric());
        if string.with_str(|text| is_plain(text).then(|| self.text.push_str(text))).is_none() {
            self.quoted(string);
        }
    }

    fn quoted(&mut self, string: &NSString) {
        self.text.push('"');
        for unit in string.to_utf16() {
            match u8::try_from(unit).ok().filter(u8::is_ascii) {
                Some(byte @ (b'"' | b'\\')) => self.text.extend(['\\', char::from(byte)]),
                Some(byte @ 7..=12) => self.text.extend(['\\', char::from(b"abtnvf"[usize::from(byte - 7)])]),
                Some(byte) => self.text.push(char::from(byte)),
                None => _ = write!(self.text, "\\U{unit:04x}"),
            }
        }
        self.text.push('"');
    }
}
