//! The methods of `NSKeyedUnarchiver`.

use std::cell::{Cell, RefCell};
use std::ffi::{CStr, c_void};

use ironstep_core::coding::{NSCoder, class_set};
use ironstep_core::collections::NSSet;
use ironstep_core::text::NSString;
use ironstep_core::values::{NSData, NSError, code};
use ironstep_runtime::prelude::*;

use super::classes::Substitutes;
use super::decoding::Graph;
use super::document::Document;
use super::hooks::{Delegate, willing};
use super::{Key, NSKeyedArchiveRootObjectKey};
use crate::plist::Value;
use crate::{ErrorOut, report};

static SHARED_CLASSES: Substitutes = Substitutes::new();

#[class(extends = NSCoder, export)]
pub struct NSKeyedUnarchiver {
    pub(super) graph: RefCell<Graph>,
    pub(super) delegate: Weak<Object>,
    pub(super) is_secure: Cell<bool>,
    pub(super) is_finished: Cell<bool>,
    pub(super) failure: Slot<NSError>,
    /// Whether a failure sets `failure` rather than raising.
    keeps_failure: Cell<bool>,
    classes: Substitutes,
}

impl NSKeyedUnarchiver {
    /// Decodes an archive's root object securely.
    fn root(
        class: Class,
        data: Option<&NSData>,
        error: ErrorOut,
        decode: impl FnOnce(&Self, &NSString) -> Option<Id<Object>>,
    ) -> Option<Id<Object>> {
        let unarchiver = NSKeyedUnarchiver::init_from_data(class.alloc(), data, error)?;
        unarchiver.top_level(error, || decode(&unarchiver, NSKeyedArchiveRootObjectKey.get()))
    }

    fn open(&self, data: Option<&NSData>) -> Result<(), String> {
        let document = Document::read(data.ok_or("data is nil")?.as_bytes())?;
        self.data().graph.replace(Graph::new(document));
        Ok(())
    }

    pub(super) fn substitute_class(&self, name: &str) -> Option<Class> {
        let name = NSString::new(name);
        self.class_for(&name).or_else(|| NSKeyedUnarchiver::shared_class_for(self.isa(), &name))
    }

    /// The field as `convert` reads it, or zero if there is none.
    fn scalar<T: Default>(&self, key: &NSString, kind: &str, convert: impl FnOnce(&Value) -> Option<T>) -> T {
        let Some(field) = self.field(Key::Named(key)) else { return T::default() };
        convert(&field).or_else(|| self.corrupt(format!("value for key ({key}) is not {kind}"))).unwrap_or_default()
    }
}

#[methods]
impl NSKeyedUnarchiver {
    #[method("unarchivedObjectOfClass:fromData:error:")]
    pub fn object_of_class(class: Class, allowed: Class, data: Option<&NSData>, error: ErrorOut) -> Option<Id<Object>> {
        Self::root(class, data, error, |coder, key| coder.decode_object_of_class(Some(allowed), key))
    }

    #[method("unarchivedObjectOfClasses:fromData:error:")]
    pub(super) fn object_of_classes(
        class: Class,
        allowed: Option<&NSSet>,
        data: Option<&NSData>,
        error: ErrorOut,
    ) -> Option<Id<Object>> {
        Self::root(class, data, error, |coder, key| coder.decode_object_of_classes(allowed, key))
    }

    #[method("unarchivedArrayOfObjectsOfClass:fromData:error:")]
    fn array_of_class(class: Class, allowed: Class, data: Option<&NSData>, error: ErrorOut) -> Option<Id<Object>> {
        Self::array_of_classes(class, &class_set(&[allowed]), data, error)
    }

    #[method("unarchivedArrayOfObjectsOfClasses:fromData:error:")]
    fn array_of_classes(class: Class, allowed: &NSSet, data: Option<&NSData>, error: ErrorOut) -> Option<Id<Object>> {
        Self::root(class, data, error, |coder, key| coder.decode_array_of_classes(allowed, key))
    }

    #[method("unarchivedDictionaryWithKeysOfClass:objectsOfClass:fromData:error:")]
    fn dictionary_of_class(
        class: Class,
        keys: Class,
        objects: Class,
        data: Option<&NSData>,
        error: ErrorOut,
    ) -> Option<Id<Object>> {
        Self::dictionary_of_classes(class, &class_set(&[keys]), &class_set(&[objects]), data, error)
    }

    #[method("unarchivedDictionaryWithKeysOfClasses:objectsOfClasses:fromData:error:")]
    fn dictionary_of_classes(
        class: Class,
        keys: &NSSet,
        objects: &NSSet,
        data: Option<&NSData>,
        error: ErrorOut,
    ) -> Option<Id<Object>> {
        Self::root(class, data, error, |coder, key| coder.decode_dictionary_of_classes(keys, objects, key))
    }

    #[method("unarchiveTopLevelObjectWithData:error:")]
    fn any_object_or_error(class: Class, data: Option<&NSData>, error: ErrorOut) -> Option<Id<Object>> {
        Self::root(class, data, error, |coder, key| {
            coder.data().is_secure.set(false);
            coder.decode_object(key)
        })
    }

    #[method("unarchiveObjectWithData:")]
    pub fn any_object(class: Class, data: Option<&NSData>) -> Result<Option<Id<Object>>> {
        let unarchiver = NSKeyedUnarchiver::init_with_data(class.alloc(), data)?;
        Ok(unarchiver.and_then(|unarchiver| unarchiver.decode_object(NSKeyedArchiveRootObjectKey.get())))
    }

    #[method("initForReadingFromData:error:")]
    fn init_from_data(this: Id<Self>, data: Option<&NSData>, error: ErrorOut) -> Option<Id<Self>> {
        report(this.open(data).map_err(|cause| NSError::cocoa(code::CODER_READ_CORRUPT, cause)), error)?;
        this.data().is_secure.set(true);
        this.data().keeps_failure.set(true);
        Some(this)
    }

    #[method("initForReadingWithData:")]
    fn init_with_data(this: Id<Self>, data: Option<&NSData>) -> Result<Option<Id<Self>>> {
        if data.is_none_or(|data| data.length() == 0) {
            return Ok(None);
        }
        let refusal =
            |cause| Exception::invalid_argument(format!("*** -[NSKeyedUnarchiver initForReadingWithData:]: {cause}"));
        this.open(data).map_err(refusal)?;
        Ok(Some(this))
    }

    #[method("finishDecoding")]
    fn finish(&self) {
        let data = self.data();
        if data.is_finished.get() {
            return;
        }
        if let Some(delegate) = willing(&data.delegate, sel!("unarchiverWillFinish:")) {
            delegate.will_finish_decoding(self);
        }
        data.is_finished.set(true);
        if let Some(delegate) = willing(&data.delegate, sel!("unarchiverDidFinish:")) {
            delegate.did_finish_decoding(self);
        }
    }

    #[method("delegate")]
    fn delegate(&self) -> Option<Id<Object>> {
        self.data().delegate.load()
    }

    #[method("setDelegate:")]
    fn set_delegate(&self, delegate: Option<&Object>) {
        self.data().delegate.store(delegate);
    }

    #[method("requiresSecureCoding")]
    fn is_secure(&self) -> bool {
        self.data().is_secure.get()
    }

    #[method("setRequiresSecureCoding:")]
    fn set_secure(&self, secure: bool) {
        self.data().is_secure.set(secure);
    }

    #[method("decodingFailurePolicy")]
    fn policy(&self) -> isize {
        self.data().keeps_failure.get().into()
    }

    #[method("setDecodingFailurePolicy:")]
    fn set_policy(&self, policy: isize) {
        self.data().keeps_failure.set(policy != 0);
    }

    #[method("failWithError:")]
    fn fail(&self, error: &NSError) {
        if !self.data().keeps_failure.get() {
            self.super_fail(error);
        } else if self.data().failure.get().is_none() {
            self.data().failure.set(Some(error.retain()));
        }
    }

    #[method("error")]
    fn failure(&self) -> Option<Id<NSError>> {
        self.data().failure.get()
    }

    #[method("_takeError")]
    fn take_failure(&self) -> Option<Id<NSError>> {
        self.data().failure.get().inspect(|_| self.data().failure.set(None))
    }

    #[method("setClass:forClassName:")]
    fn set_shared_class(_class: Class, class: Option<Class>, name: &NSString) {
        SHARED_CLASSES.set(name.to_string(), class.map(|class| class.name().into()));
    }

    #[method("classForClassName:")]
    fn shared_class_for(_class: Class, name: &NSString) -> Option<Class> {
        Class::named(&SHARED_CLASSES.get(&name.to_string())?)
    }

    #[method("setClass:forClassName:")]
    fn set_class(&self, class: Option<Class>, name: &NSString) {
        self.data().classes.set(name.to_string(), class.map(|class| class.name().into()));
    }

    #[method("classForClassName:")]
    fn class_for(&self, name: &NSString) -> Option<Class> {
        Class::named(&self.data().classes.get(&name.to_string())?)
    }
}

#[methods]
impl NSKeyedUnarchiver {
    #[method("allowsKeyedCoding")]
    fn is_keyed(&self) -> bool {
        true
    }

    #[method("systemVersion")]
    fn system_version(&self) -> u32 {
        2000
    }

    #[method("versionForClassName:")]
    fn version_for_class(&self, _name: &NSString) -> isize {
        isize::MAX
    }

    #[method("containsValueForKey:")]
    fn has(&self, key: &NSString) -> bool {
        self.field(Key::Named(key)).is_some()
    }

    #[method("allowedClasses")]
    fn allowed(&self) -> Option<Id<NSSet>> {
        self.allowed_now().map(|classes| class_set(&classes))
    }

    #[method("decodeObjectForKey:")]
    fn decode_for_key(&self, key: &NSString) -> Option<Id<Object>> {
        self.object_in(Key::Named(key), None)
    }

    #[method("decodeObjectOfClass:forKey:")]
    fn decode_of_class(&self, class: Option<Class>, key: &NSString) -> Option<Id<Object>> {
        self.object_in(Key::Named(key), Some(class.as_slice().into()))
    }

    #[method("decodeObjectOfClasses:forKey:")]
    fn decode_of_classes(&self, classes: Option<&NSSet>, key: &NSString) -> Option<Id<Object>> {
        let classes = classes.map(NSSet::to_vec).unwrap_or_default();
        self.object_in(Key::Named(key), Some(classes.iter().filter_map(|class| class.as_class()).collect()))
    }

    #[method("decodeBoolForKey:")]
    fn decode_flag(&self, key: &NSString) -> bool {
        self.scalar(key, "a boolean", |field| if let Value::Bool(flag) = field { Some(*flag) } else { None })
    }

    #[method("decodeInt64ForKey:")]
    fn decode_whole(&self, key: &NSString) -> i64 {
        self.scalar(key, "an integer number", |field| {
            if let Value::Integer(whole) = field { Some(*whole as i64) } else { None }
        })
    }

    #[method("decodeDoubleForKey:")]
    fn decode_real(&self, key: &NSString) -> f64 {
        self.scalar(key, "a floating-point number", |field| match *field {
            Value::Real(real) => Some(real),
            Value::Float(float) => Some(float.into()),
            Value::Integer(whole) => Some(whole as f64),
            _ => None,
        })
    }

    /// The bytes belong to the archive's table, which lives as long as the unarchiver.
    #[method("decodeBytesForKey:returnedLength:")]
    fn decode_buffer(&self, key: &NSString, length: Out<usize>) -> *const u8 {
        let bytes = self.scalar(key, "a run of bytes", |field| match field {
            Value::Data(bytes) => Some(Some((bytes.as_ptr(), bytes.len()))),
            Value::String(text) if text.is(super::NULL) => Some(None),
            _ => None,
        });
        length.set(bytes.map_or(0, |(_, length)| length));
        bytes.map_or(std::ptr::null(), |(start, _)| start)
    }

    #[method("decodeObject")]
    fn decode_in_order(&self) -> Option<Id<Object>> {
        self.object_in(Key::Next, None)
    }

    #[method("decodeDataObject")]
    fn decode_data_in_order(&self) -> Option<Id<NSData>> {
        let data = self.object_in(Key::Next, Some([NSData::class()].into()))?;
        data.downcast::<NSData>()
            .map(|data| data.retain())
            .or_else(|| self.corrupt("the next value is not data".into()))
    }

    #[method("decodeValueOfObjCType:at:size:")]
    fn decode_typed(&self, encoding: &CStr, address: *mut c_void, size: usize) -> Result<()> {
        // SAFETY: the caller passes room for `size` bytes.
        unsafe { self.decode_c_value(encoding, address.cast(), size) }
    }
}
