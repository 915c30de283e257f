//! Coding by key, secure decoding, and how a failure to decode is reported.

use ironstep_runtime::prelude::*;

use super::{NSCoder, NSInvalidUnarchiveOperationException};
use crate::collections::{NSArray, NSDictionary, NSSet};
use crate::ns_string;
use crate::text::{NSString, describe};
use crate::values::{NSData, NSDate, NSDebugDescriptionErrorKey, NSError, NSException, NSNumber, code};

/// Where the exception of `-failWithError:` keeps its error.
fn error_key() -> &'static NSString {
    ns_string!("__NSCoderError")
}

pub fn class_set(classes: &[Class]) -> Id<NSSet> {
    NSSet::from_vec(classes.iter().map(|class| class.as_object().retain()).collect())
}

pub fn property_list_classes() -> [Class; 6] {
    [NSArray::class(), NSDictionary::class(), NSString::class(), NSNumber::class(), NSData::class(), NSDate::class()]
}

/// The error that stands for an exception raised while coding: the one it carries, or a new one with `code`.
pub fn error_for(exception: Exception, code: isize) -> Id<NSError> {
    let thrown = exception.into_object();
    let Some(exception) = thrown.downcast::<NSException>() else { return NSError::cocoa(code, describe(&thrown)) };
    let carried = exception.user_info().and_then(|info| info.get(error_key()));
    let carried = carried.and_then(|error| Some(error.downcast::<NSError>()?.retain()));
    carried.unwrap_or_else(|| NSError::cocoa(code, describe(exception)))
}

#[methods]
impl NSCoder {
    #[method("allowsKeyedCoding")]
    pub fn allows_keys(&self) -> bool {
        false
    }

    #[method("containsValueForKey:")]
    pub fn contains(&self, _key: &NSString) -> bool {
        self.undefined("containsValueForKey:")
    }

    #[method("encodeObject:forKey:", "encodeConditionalObject:forKey:")]
    pub fn encode_object(&self, _object: Option<&Object>, _key: &NSString) {
        self.undefined("encodeObject:forKey:")
    }

    #[method("decodeObjectForKey:")]
    pub fn decode_object(&self, _key: &NSString) -> Option<Id<Object>> {
        self.undefined("decodeObjectForKey:")
    }

    #[method("encodeBool:forKey:")]
    pub fn encode_bool(&self, _value: bool, _key: &NSString) {
        self.undefined("encodeBool:forKey:")
    }

    #[method("decodeBoolForKey:")]
    pub fn decode_bool(&self, _key: &NSString) -> bool {
        self.undefined("decodeBoolForKey:")
    }

    #[method("encodeInt64:forKey:")]
    pub fn encode_int64(&self, _value: i64, _key: &NSString) {
        self.undefined("encodeInt64:forKey:")
    }

    #[method("decodeInt64ForKey:")]
    pub fn decode_int64(&self, _key: &NSString) -> i64 {
        self.undefined("decodeInt64ForKey:")
    }

    #[method("encodeDouble:forKey:")]
    pub fn encode_double(&self, _value: f64, _key: &NSString) {
        self.undefined("encodeDouble:forKey:")
    }

    #[method("decodeDoubleForKey:")]
    pub fn decode_double(&self, _key: &NSString) -> f64 {
        self.undefined("decodeDoubleForKey:")
    }

    #[method("encodeBytes:length:forKey:")]
    pub fn encode_bytes(&self, _bytes: *const u8, _length: usize, _key: &NSString) {
        self.undefined("encodeBytes:length:forKey:")
    }

    #[method("decodeBytesForKey:returnedLength:")]
    pub fn decode_bytes(&self, _key: &NSString, _length: Out<usize>) -> *const u8 {
        self.undefined("decodeBytesForKey:returnedLength:")
    }

    #[method("encodeInt:forKey:", "encodeInt32:forKey:")]
    fn encode_int32(&self, value: i32, key: &NSString) {
        self.encode_int64(value.into(), key);
    }

    #[method("decodeIntForKey:", "decodeInt32ForKey:")]
    fn decode_int32(&self, cmd: Cmd, key: &NSString) -> Result<i32> {
        let value = self.decode_int64(key);
        i32::try_from(value).map_err(|_| {
            let call = format!("-[{} {}]", self.isa().name(), cmd.0);
            Exception::range(format!("*** {call}: value ({value}) for key ({key}) too large to fit in 32-bit integer"))
        })
    }

    #[method("encodeInteger:forKey:")]
    pub fn encode_integer(&self, value: isize, key: &NSString) {
        self.encode_int64(value as i64, key);
    }

    #[method("decodeIntegerForKey:")]
    pub fn decode_integer(&self, key: &NSString) -> isize {
        self.decode_int64(key) as isize
    }

    #[method("encodeFloat:forKey:")]
    fn encode_float(&self, value: f32, key: &NSString) {
        self.encode_double(value.into(), key);
    }

    #[method("decodeFloatForKey:")]
    fn decode_float(&self, key: &NSString) -> f32 {
        self.decode_double(key) as f32
    }
}

#[methods]
impl NSCoder {
    #[method("requiresSecureCoding")]
    pub fn requires_secure_coding(&self) -> bool {
        false
    }

    #[method("allowedClasses")]
    pub fn allowed_classes(&self) -> Option<Id<NSSet>> {
        None
    }

    #[method("decodeObjectOfClasses:forKey:")]
    pub fn decode_object_of_classes(&self, _classes: Option<&NSSet>, key: &NSString) -> Option<Id<Object>> {
        // A secure subclass must do its own checking.
        if self.requires_secure_coding() {
            self.undefined("decodeObjectOfClasses:forKey:")
        } else {
            self.decode_object(key)
        }
    }

    #[method("decodeObjectOfClass:forKey:")]
    pub fn decode_object_of_class(&self, class: Option<Class>, key: &NSString) -> Option<Id<Object>> {
        self.decode_object_of_classes(Some(&class_set(class.as_slice())), key)
    }

    #[method("decodePropertyListForKey:")]
    fn decode_property_list(&self, key: &NSString) -> Option<Id<Object>> {
        self.decode_object_of_classes(Some(&class_set(&property_list_classes())), key)
    }

    #[method("decodeArrayOfObjectsOfClass:forKey:")]
    fn decode_array_of_class(&self, class: Class, key: &NSString) -> Option<Id<Object>> {
        self.decode_array_of_classes(&class_set(&[class]), key)
    }

    #[method("decodeArrayOfObjectsOfClasses:forKey:")]
    pub fn decode_array_of_classes(&self, classes: &NSSet, key: &NSString) -> Option<Id<Object>> {
        let allowed = [classes.to_vec(), vec![NSArray::class().as_object().retain()]].concat();
        let decoded = self.decode_object_of_classes(Some(&NSSet::from_vec(allowed)), key)?;
        let items = self.expect::<NSArray>(&decoded, key)?.to_vec();
        self.all_are(&items, classes, key).then_some(decoded)
    }

    #[method("decodeDictionaryWithKeysOfClass:objectsOfClass:forKey:")]
    fn decode_dictionary_of_class(&self, keys: Class, objects: Class, key: &NSString) -> Option<Id<Object>> {
        self.decode_dictionary_of_classes(&class_set(&[keys]), &class_set(&[objects]), key)
    }

    #[method("decodeDictionaryWithKeysOfClasses:objectsOfClasses:forKey:")]
    pub fn decode_dictionary_of_classes(&self, keys: &NSSet, objects: &NSSet, key: &NSString) -> Option<Id<Object>> {
        let allowed = [keys.to_vec(), objects.to_vec(), vec![NSDictionary::class().as_object().retain()]].concat();
        let decoded = self.decode_object_of_classes(Some(&NSSet::from_vec(allowed)), key)?;
        let (names, values): (Vec<_>, Vec<_>) =
            self.expect::<NSDictionary>(&decoded, key)?.to_pairs().into_iter().unzip();
        (self.all_are(&names, keys, key) && self.all_are(&values, objects, key)).then_some(decoded)
    }

    /// Fails the decoding unless the object is a `T`.
    pub fn expect<'o, T: ClassType>(&self, object: &'o Object, key: &NSString) -> Option<&'o T> {
        object.downcast().or_else(|| {
            self.fail_unexpected(object, key);
            None
        })
    }

    fn all_are(&self, members: &[Id<Object>], classes: &NSSet, key: &NSString) -> bool {
        let classes: Vec<Class> = classes.to_vec().iter().filter_map(|class| class.as_class()).collect();
        let stranger = members.iter().find(|member| !classes.iter().any(|&class| member.isa().is_subclass_of(class)));
        stranger.inspect(|stranger| self.fail_unexpected(stranger, key)).is_none()
    }

    fn fail_unexpected(&self, object: &Object, key: &NSString) {
        self.fail_corrupt(format!("value for key '{key}' was of unexpected class '{}'", object.isa().name()));
    }
}

#[methods]
impl NSCoder {
    #[method("decodingFailurePolicy")]
    fn failure_policy(&self) -> isize {
        0
    }

    #[method("error")]
    pub fn error(&self) -> Option<Id<NSError>> {
        None
    }

    /// Gives the error and forgets it, so that decoding can go on.
    #[method("_takeError")]
    fn take_error(&self) -> Option<Id<NSError>> {
        self.error()
    }

    #[method("failWithError:")]
    pub fn fail_with(&self, error: &NSError) {
        let detail = error.user_info().and_then(|info| info.get(NSDebugDescriptionErrorKey.get()));
        let reason = detail.map_or_else(|| error.localized_description().to_string(), |detail| describe(&detail));
        let info = NSDictionary::from_pairs([(error_key().retain().into_object(), error.retain().into_object())]);
        let exception =
            NSException::new(NSInvalidUnarchiveOperationException.get(), Some(&NSString::new(&reason)), Some(&info));
        Exception::from_object(exception.into_object()).throw()
    }

    /// Reports damaged data, by raising or by setting the error as the coder's policy says.
    pub fn fail_corrupt(&self, reason: impl AsRef<str>) {
        self.fail_with(&NSError::cocoa(code::CODER_READ_CORRUPT, reason));
    }

    #[method("decodeTopLevelObjectForKey:error:")]
    pub fn decode_top_level(&self, key: &NSString, error: Out<Option<Id<NSError>>>) -> Option<Id<Object>> {
        self.top_level(error, || self.decode_object(key))
    }

    #[method("decodeTopLevelObjectOfClass:forKey:error:")]
    fn decode_top_level_of_class(
        &self,
        class: Class,
        key: &NSString,
        error: Out<Option<Id<NSError>>>,
    ) -> Option<Id<Object>> {
        self.top_level(error, || self.decode_object_of_class(Some(class), key))
    }

    #[method("decodeTopLevelObjectOfClasses:forKey:error:")]
    fn decode_top_level_of_classes(
        &self,
        classes: Option<&NSSet>,
        key: &NSString,
        error: Out<Option<Id<NSError>>>,
    ) -> Option<Id<Object>> {
        self.top_level(error, || self.decode_object_of_classes(classes, key))
    }

    /// Runs `decode`, turning any failure, and a missing value, into an error.
    pub fn top_level(
        &self,
        error: Out<Option<Id<NSError>>>,
        decode: impl FnOnce() -> Option<Id<Object>>,
    ) -> Option<Id<Object>> {
        let failure = match (catch(decode), self.take_error()) {
            (Ok(Some(object)), None) => return Some(object),
            (_, Some(failure)) => failure,
            (Err(exception), None) => error_for(exception, code::CODER_READ_CORRUPT),
            (Ok(None), None) => NSError::cocoa(code::CODER_VALUE_NOT_FOUND, "the archive has no object for the key"),
        };
        error.set(Some(failure));
        None
    }
}
