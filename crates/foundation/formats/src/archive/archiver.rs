//! The methods of `NSKeyedArchiver`.

use std::cell::{Cell, RefCell};
use std::ffi::{CStr, c_void};

use ironstep_core::coding::{NSCoder, error_for};
use ironstep_core::text::NSString;
use ironstep_core::values::{NSData, NSMutableData, code};
use ironstep_runtime::prelude::*;

use super::classes::Substitutes;
use super::encoding::{Graph, refuse};
use super::hooks::{Delegate, willing};
use super::{Key, NSKeyedArchiveRootObjectKey};
use crate::plist::{self, Format, Value};
use crate::{ErrorOut, report};

static SHARED_NAMES: Substitutes = Substitutes::new();

#[class(extends = NSCoder, export)]
pub struct NSKeyedArchiver {
    pub(super) graph: RefCell<Graph>,
    pub(super) delegate: Weak<Object>,
    pub(super) is_secure: Cell<bool>,
    pub(super) is_finished: Cell<bool>,
    writes_xml: Cell<bool>,
    names: Substitutes,
    output: Slot<NSMutableData>,
}

impl NSKeyedArchiver {
    /// The archive of one object.
    pub fn archive(class: Class, root: Option<&Object>, secure: bool) -> Id<NSData> {
        let archiver = NSKeyedArchiver::init_requiring(class.alloc(), secure);
        archiver.encode_for_key(root, NSKeyedArchiveRootObjectKey.get());
        archiver.encoded_data()
    }

    pub(super) fn substitute_name(&self, class: Class) -> Option<String> {
        let name = self.name_for(class).or_else(|| NSKeyedArchiver::shared_name_for(self.isa(), class));
        name.map(|name| name.to_string())
    }
}

#[methods]
impl NSKeyedArchiver {
    #[method("archivedDataWithRootObject:")]
    fn archived_data(class: Class, root: Option<&Object>) -> Id<NSData> {
        NSKeyedArchiver::archive(class, root, false)
    }

    #[method("archivedDataWithRootObject:requiringSecureCoding:error:")]
    fn archived_data_or_error(
        class: Class,
        root: Option<&Object>,
        secure: bool,
        error: ErrorOut,
    ) -> Option<Id<NSData>> {
        let archived = catch(|| NSKeyedArchiver::archive(class, root, secure));
        report(archived.map_err(|exception| error_for(exception, code::CODER_INVALID_VALUE)), error)
    }

    #[method("initRequiringSecureCoding:")]
    fn init_requiring(this: Id<Self>, secure: bool) -> Id<Self> {
        this.data().is_secure.set(secure);
        this
    }

    #[method("initForWritingWithMutableData:")]
    fn init_for_writing(this: Id<Self>, output: &NSMutableData) -> Id<Self> {
        this.data().output.set(Some(output.retain()));
        this
    }

    #[method("finishEncoding")]
    fn finish(&self) {
        let data = self.data();
        if data.is_finished.get() {
            return;
        }
        if let Some(delegate) = willing(&data.delegate, sel!("archiverWillFinish:")) {
            delegate.will_finish_encoding(self);
        }
        data.is_finished.set(true);
        let document = data.graph.borrow_mut().take_document();
        let format = if data.writes_xml.get() { Format::Xml } else { Format::Binary };
        let bytes = plist::write(&document, format).unwrap_or_else(|cause| refuse(&cause));
        match data.output.get() {
            Some(output) => output.append_bytes(bytes.as_ptr().cast(), bytes.len()),
            None => data.output.set(Some(NSMutableData::from_vec(bytes))),
        }
        if let Some(delegate) = willing(&data.delegate, sel!("archiverDidFinish:")) {
            delegate.did_finish_encoding(self);
        }
    }

    #[method("encodedData")]
    fn encoded_data(&self) -> Id<NSData> {
        self.finish();
        self.data().output.get().map_or_else(|| refuse("the archive could not be finished"), Id::upcast)
    }

    #[method("delegate")]
    fn delegate(&self) -> Option<Id<Object>> {
        self.data().delegate.load()
    }

    #[method("setDelegate:")]
    fn set_delegate(&self, delegate: Option<&Object>) {
        self.data().delegate.store(delegate);
    }

    #[method("outputFormat")]
    fn output_format(&self) -> usize {
        (if self.data().writes_xml.get() { Format::Xml } else { Format::Binary }) as usize
    }

    #[method("setOutputFormat:")]
    fn set_output_format(&self, raw: usize) -> Result<()> {
        let format = Format::from_raw(raw).filter(|&format| format != Format::OpenStep);
        let unknown = || format!("*** -[NSKeyedArchiver setOutputFormat:]: format {raw} is neither XML nor binary");
        self.data().writes_xml.set(format.ok_or_else(|| Exception::invalid_argument(unknown()))? == Format::Xml);
        Ok(())
    }

    #[method("requiresSecureCoding")]
    fn is_secure(&self) -> bool {
        self.data().is_secure.get()
    }

    #[method("setRequiresSecureCoding:")]
    fn set_secure(&self, secure: bool) {
        self.data().is_secure.set(secure);
    }

    #[method("setClassName:forClass:")]
    fn set_shared_name(_class: Class, name: Option<&NSString>, class: Class) {
        SHARED_NAMES.set(class.name().into(), name.map(NSString::to_string));
    }

    #[method("classNameForClass:")]
    fn shared_name_for(_class: Class, class: Class) -> Option<Id<NSString>> {
        SHARED_NAMES.get(class.name()).map(|name| NSString::new(&name))
    }

    #[method("setClassName:forClass:")]
    fn set_name(&self, name: Option<&NSString>, class: Class) {
        self.data().names.set(class.name().into(), name.map(NSString::to_string));
    }

    #[method("classNameForClass:")]
    fn name_for(&self, class: Class) -> Option<Id<NSString>> {
        self.data().names.get(class.name()).map(|name| NSString::new(&name))
    }
}

#[methods]
impl NSKeyedArchiver {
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

    #[method("encodeObject:forKey:")]
    fn encode_for_key(&self, object: Option<&Object>, key: &NSString) {
        self.put(Key::Named(key), self.reference(object));
    }

    #[method("encodeConditionalObject:forKey:")]
    fn encode_conditional_for_key(&self, object: Option<&Object>, key: &NSString) {
        self.put(Key::Named(key), self.conditional_reference(object));
    }

    #[method("encodeBool:forKey:")]
    fn encode_flag(&self, value: bool, key: &NSString) {
        self.put(Key::Named(key), Value::Bool(value));
    }

    #[method("encodeInt64:forKey:")]
    fn encode_whole(&self, value: i64, key: &NSString) {
        self.put(Key::Named(key), Value::Integer(value.into()));
    }

    #[method("encodeFloat:forKey:")]
    fn encode_single(&self, value: f32, key: &NSString) {
        self.put(Key::Named(key), Value::Float(value));
    }

    #[method("encodeDouble:forKey:")]
    fn encode_real(&self, value: f64, key: &NSString) {
        self.put(Key::Named(key), Value::Real(value));
    }

    #[method("encodeBytes:length:forKey:")]
    fn encode_buffer(&self, bytes: *const u8, length: usize, key: &NSString) {
        // SAFETY: the caller passes that many bytes.
        let bytes = if bytes.is_null() { &[] } else { unsafe { std::slice::from_raw_parts(bytes, length) } };
        self.put(Key::Named(key), Value::Data(bytes.into()));
    }

    #[method("encodeObject:", "encodeDataObject:")]
    fn encode_in_order(&self, object: Option<&Object>) {
        self.put(Key::Next, self.reference(object));
    }

    #[method("encodeConditionalObject:")]
    fn encode_conditional_in_order(&self, object: Option<&Object>) {
        self.put(Key::Next, self.conditional_reference(object));
    }

    #[method("encodeValueOfObjCType:at:")]
    fn encode_typed(&self, encoding: &CStr, address: *const c_void) -> Result<()> {
        // SAFETY: the caller passes the address of a value of that type.
        unsafe { self.encode_c_value(encoding, address.cast()) }
    }
}
