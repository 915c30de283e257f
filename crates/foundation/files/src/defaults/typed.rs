//! The accessors of `NSUserDefaults` that convert.

use ironstep_core::collections::{NSArray, NSDictionary};
use ironstep_core::text::NSString;
use ironstep_core::values::{NSData, NSNumber, NSURL, Number};
use ironstep_formats::archive::{NSKeyedArchiver, NSKeyedUnarchiver};
use ironstep_runtime::prelude::*;

use super::NSUserDefaults;

/// A file URL is stored as its path and any other URL as an archive, as on a Mac.
pub fn storable(object: Id<Object>) -> Id<Object> {
    let Some(url) = object.downcast::<NSURL>() else { return object };
    match url.path().filter(|_| url.is_file_url()) {
        Some(path) => path.into_object(),
        None => NSKeyedArchiver::archive(NSKeyedArchiver::class(), Some(url), true).into_object(),
    }
}

impl NSUserDefaults {
    fn typed<T: ClassType>(&self, key: Option<&NSString>) -> Option<Id<T>> {
        self.object(key)?.downcast::<T>().map(|object| object.retain())
    }

    fn number(&self, key: Option<&NSString>, parse: impl FnOnce(&NSString) -> Number) -> Number {
        let convert = |object: Id<Object>| {
            object.downcast::<NSNumber>().map(NSNumber::value).or_else(|| object.downcast().map(parse))
        };
        self.object(key).and_then(convert).unwrap_or(Number::Int(0))
    }
}

#[methods]
impl NSUserDefaults {
    #[method("stringForKey:")]
    fn string(&self, key: Option<&NSString>) -> Option<Id<NSString>> {
        let object = self.object(key)?;
        object
            .downcast::<NSString>()
            .map(|text| text.retain())
            .or_else(|| object.downcast().map(NSNumber::string_value))
    }

    #[method("arrayForKey:")]
    fn array(&self, key: Option<&NSString>) -> Option<Id<NSArray>> {
        self.typed(key)
    }

    #[method("stringArrayForKey:")]
    pub fn strings(&self, key: Option<&NSString>) -> Option<Id<NSArray>> {
        self.array(key).filter(|array| array.snapshot().iter().all(|item| item.downcast::<NSString>().is_some()))
    }

    #[method("dictionaryForKey:")]
    fn dictionary(&self, key: Option<&NSString>) -> Option<Id<NSDictionary>> {
        self.typed(key)
    }

    #[method("dataForKey:")]
    fn bytes(&self, key: Option<&NSString>) -> Option<Id<NSData>> {
        self.typed(key)
    }

    #[method("URLForKey:")]
    fn url(&self, key: Option<&NSString>) -> Option<Id<Object>> {
        let object = self.object(key)?;
        match object.downcast::<NSString>() {
            Some(path) => (path.length() > 0).then(|| NSURL::file(&path.expanding_tilde().to_string()).into_object()),
            None => NSKeyedUnarchiver::object_of_class(
                NSKeyedUnarchiver::class(),
                NSURL::class(),
                object.downcast(),
                Out::null(),
            ),
        }
    }

    #[method("integerForKey:")]
    fn integer(&self, key: Option<&NSString>) -> isize {
        self.number(key, |text| Number::Int(text.long_long_value())).as_i64() as isize
    }

    #[method("floatForKey:")]
    fn float(&self, key: Option<&NSString>) -> f32 {
        self.double(key) as f32
    }

    #[method("doubleForKey:")]
    fn double(&self, key: Option<&NSString>) -> f64 {
        self.number(key, |text| Number::Double(text.double_value())).as_f64()
    }

    #[method("boolForKey:")]
    fn flag(&self, key: Option<&NSString>) -> bool {
        self.number(key, |text| Number::Bool(text.bool_value())).as_bool()
    }

    #[method("setInteger:forKey:")]
    fn set_integer(&self, value: isize, key: &NSString) -> Result<()> {
        self.set_object(Some(&NSNumber::from_i64(value as i64)), key)
    }

    #[method("setFloat:forKey:")]
    fn set_float(&self, value: f32, key: &NSString) -> Result<()> {
        self.set_object(Some(&NSNumber::from_f32(value)), key)
    }

    #[method("setDouble:forKey:")]
    fn set_double(&self, value: f64, key: &NSString) -> Result<()> {
        self.set_object(Some(&NSNumber::from_f64(value)), key)
    }

    #[method("setBool:forKey:")]
    fn set_flag(&self, value: bool, key: &NSString) -> Result<()> {
        self.set_object(Some(&NSNumber::from_bool(value)), key)
    }

    #[method("setURL:forKey:")]
    fn set_url(&self, url: Option<&NSURL>, key: &NSString) -> Result<()> {
        self.set_object(url.map(|url| storable(url.retain().into_object())).as_deref(), key)
    }
}
