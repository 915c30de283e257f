//! The kinds of field that Foundation's classes archive.

use ironstep_core::coding::{NSCoder, class_set, property_list_classes};
use ironstep_core::collections::{NSDictionary, NSSet};
use ironstep_core::text::NSString;
use ironstep_core::values::{NSData, NSError, NSURL};
use ironstep_runtime::prelude::*;

use crate::archive::{Key, NSKeyedArchiver, NSKeyedUnarchiver};
use crate::plist::{Text, Value};

pub fn corrupt<T>(coder: &NSCoder, cause: impl AsRef<str>) -> Option<T> {
    coder.fail_corrupt(cause);
    None
}

pub fn numbered(prefix: &str, index: usize) -> Id<NSString> {
    NSString::new(&format!("{prefix}{index}"))
}

pub fn put<T: ObjectType>(coder: &NSCoder, object: Option<&T>, key: &NSString) {
    coder.encode_object(object.map(|object| object.as_object()), key);
}

pub fn optional<T: ClassType>(coder: &NSCoder, key: &NSString) -> Option<Id<T>> {
    let object = coder.decode_object_of_class(Some(T::class()), key)?;
    coder.expect::<T>(&object, key).map(|object| object.retain())
}

pub fn required<T: ClassType>(coder: &NSCoder, key: &NSString) -> Option<Id<T>> {
    optional(coder, key).or_else(|| corrupt(coder, format!("the archive has no {} for key ({key})", T::class().name())))
}

/// A number that is always there in a layout of Ironstep's own, and so tells it from a Mac's.
pub fn own_number(coder: &NSCoder, key: &NSString) -> Option<usize> {
    if coder.contains(key) {
        return Some(coder.decode_integer(key) as usize);
    }
    corrupt(coder, format!("key ({key}) is missing: this class is read only from Ironstep's own archives"))
}

/// Decodes something that may hold property lists, URLs and errors, as well as the classes already allowed.
pub fn open_ended(coder: &NSCoder, key: &NSString) -> Option<Id<Object>> {
    let usual = class_set(&[&property_list_classes()[..], &[NSURL::class(), NSError::class()]].concat());
    let allowed = [usual.to_vec(), NSSet::objects_of(coder.allowed_classes().as_deref())].concat();
    coder.decode_object_of_classes(Some(&NSSet::from_vec(allowed)), key)
}

pub fn user_info(coder: &NSCoder, key: &NSString) -> Option<Id<NSDictionary>> {
    coder.expect::<NSDictionary>(&*open_ended(coder, key)?, key).map(|info| info.retain())
}

pub fn put_bytes(coder: &NSCoder, bytes: &[u8], key: &NSString) {
    coder.encode_bytes(bytes.as_ptr(), bytes.len(), key);
}

/// The bytes in a field, which holds them itself or refers to data.
pub fn bytes(coder: &NSCoder, key: &NSString) -> Option<Vec<u8>> {
    if coder.downcast::<NSKeyedUnarchiver>().is_some() {
        return required::<NSData>(coder, key).map(|data| data.as_bytes().to_vec());
    }
    let (start, length) = Out::capture(|length| coder.decode_bytes(key, length));
    // SAFETY: a coder gives that many bytes.
    Some(if start.is_null() { Vec::new() } else { unsafe { std::slice::from_raw_parts(start, length) }.to_vec() })
}

/// Puts a string in the field itself, rather than a reference to one.
pub fn put_text(coder: &NSCoder, text: &NSString, key: &NSString) {
    match coder.downcast::<NSKeyedArchiver>() {
        Some(archiver) => archiver.put(Key::Named(key), Value::String(text.into())),
        None => put(coder, Some(&*Text::from(text).to_object()), key),
    }
}

/// The keys of a collection's members: one for a list of references, and the stem of numbered keys.
pub struct Members(pub Option<&'static NSString>, pub &'static str);

impl Members {
    pub fn put(&self, coder: &NSCoder, members: &[Id<Object>]) {
        if let (Some(key), Some(archiver)) = (self.0, coder.downcast::<NSKeyedArchiver>()) {
            let references = members.iter().map(|member| archiver.reference(Some(member))).collect();
            return archiver.put(Key::Named(key), Value::Array(references));
        }
        for (index, member) in members.iter().enumerate() {
            coder.encode_object(Some(member), &numbered(self.1, index));
        }
    }

    /// A member is `None` if it was replaced by nil.
    pub fn get(&self, coder: &NSCoder) -> Option<Vec<Option<Id<Object>>>> {
        let keys = (0..).map(|index| numbered(self.1, index)).take_while(|key| coder.contains(key));
        let Some(unarchiver) = coder.downcast::<NSKeyedUnarchiver>() else {
            return Some(keys.map(|key| coder.decode_object(&key)).collect());
        };
        let references = match self.0.and_then(|key| unarchiver.field(Key::Named(key))) {
            Some(Value::Array(references)) => references,
            Some(_) => return corrupt(coder, "the members of a collection are not a list"),
            None => keys.filter_map(|key| unarchiver.field(Key::Named(&key))).collect(),
        };
        let name = self.0.map_or_else(|| self.1.into(), Text::from);
        let members = references
            .iter()
            .map(|reference| Some(unarchiver.member(reference, &name)).filter(|_| !unarchiver.has_failed()));
        members.collect()
    }
}

/// Packs numbers seven bits to a byte, low bits first, as indexes and runs are archived.
pub fn pack(numbers: impl IntoIterator<Item = usize>) -> Vec<u8> {
    let mut bytes = Vec::new();
    for mut number in numbers {
        while number >= 0x80 {
            bytes.push(number as u8 | 0x80);
            number >>= 7;
        }
        bytes.push(number as u8);
    }
    bytes
}

pub fn packed(coder: &NSCoder, key: &NSString) -> Option<Vec<usize>> {
    let number = |digits: &[u8]| {
        let value = digits
            .iter()
            .rev()
            .try_fold(0_usize, |value, digit| Some(value.checked_mul(0x80)? | usize::from(digit & 0x7F)));
        value.filter(|_| digits.last() < Some(&0x80))
    };
    let numbers: Option<_> = bytes(coder, key)?.split_inclusive(|&byte| byte < 0x80).map(number).collect();
    numbers.or_else(|| corrupt(coder, format!("the numbers for key ({key}) are damaged")))
}
