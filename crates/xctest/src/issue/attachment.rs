//! Attachments and activities. There is no result bundle, so attachments go to the test's output.

use std::cell::Cell;

use ironstep_core::collections::NSDictionary;
use ironstep_core::text::NSString;
use ironstep_core::values::NSData;
use ironstep_runtime::prelude::*;

use crate::runner;

const DATA: &str = "public.data";
const TEXT: &str = "public.plain-text";
const DELETE_ON_SUCCESS: isize = 1;

#[class(extends = NSObject, export)]
pub struct XCTAttachment {
    identifier: Slot<NSString>,
    name: Slot<NSString>,
    payload: Slot<NSData>,
    user_info: Slot<NSDictionary>,
    lifetime: Cell<Option<isize>>,
}

#[methods]
impl XCTAttachment {
    #[method("attachmentWithUniformTypeIdentifier:name:payload:userInfo:")]
    fn with_parts(
        class: Class,
        identifier: Option<&NSString>,
        name: Option<&NSString>,
        payload: Option<&NSData>,
        user_info: Option<&NSDictionary>,
    ) -> Id<Self> {
        Self::init_with_parts(class.alloc(), identifier, name, payload, user_info)
    }

    #[method("attachmentWithData:")]
    fn with_data(class: Class, payload: &NSData) -> Id<Self> {
        Self::with_parts(class, None, None, Some(payload), None)
    }

    #[method("attachmentWithData:uniformTypeIdentifier:")]
    fn with_typed_data(class: Class, payload: &NSData, identifier: &NSString) -> Id<Self> {
        Self::with_parts(class, Some(identifier), None, Some(payload), None)
    }

    #[method("attachmentWithString:")]
    fn with_string(class: Class, text: &NSString) -> Id<Self> {
        Self::with_typed_data(class, &NSData::from_slice(text.to_string().as_bytes()), &NSString::new(TEXT))
    }

    #[method("initWithUniformTypeIdentifier:name:payload:userInfo:")]
    fn init_with_parts(
        this: Id<Self>,
        identifier: Option<&NSString>,
        name: Option<&NSString>,
        payload: Option<&NSData>,
        user_info: Option<&NSDictionary>,
    ) -> Id<Self> {
        this.data().identifier.set(identifier.map(NSString::frozen));
        this.data().payload.set(payload.map(|payload| NSData::from_slice(payload.as_bytes())));
        this.set_name(name);
        this.set_user_info(user_info);
        this
    }

    #[method("uniformTypeIdentifier")]
    fn identifier(&self) -> Id<NSString> {
        self.data().identifier.get().unwrap_or_else(|| NSString::new(DATA))
    }

    #[method("name")]
    fn name(&self) -> Option<Id<NSString>> {
        self.data().name.get()
    }

    #[method("setName:")]
    fn set_name(&self, name: Option<&NSString>) {
        self.data().name.set(name.map(NSString::frozen));
    }

    #[method("userInfo")]
    fn user_info(&self) -> Option<Id<NSDictionary>> {
        self.data().user_info.get()
    }

    #[method("setUserInfo:")]
    fn set_user_info(&self, user_info: Option<&NSDictionary>) {
        self.data().user_info.set(user_info.map(|info| NSDictionary::from_pairs(info.to_pairs())));
    }

    #[method("lifetime")]
    fn lifetime(&self) -> isize {
        self.data().lifetime.get().unwrap_or(DELETE_ON_SUCCESS)
    }

    #[method("setLifetime:")]
    fn set_lifetime(&self, lifetime: isize) {
        self.data().lifetime.set(Some(lifetime));
    }

    /// Prints text whole, and the type and size of anything else.
    pub fn show(&self) {
        let name = self.name().map(|name| format!(" '{name}'", name = &*name)).unwrap_or_default();
        let bytes = self.data().payload.get().map(|payload| payload.as_bytes().to_vec()).unwrap_or_default();
        match self.identifier().to_string().as_str() {
            TEXT => runner::print(format_args!("Attachment{name}: {}", String::from_utf8_lossy(&bytes))),
            identifier => runner::print(format_args!("Attachment{name}: {} bytes of {identifier}", bytes.len())),
        }
    }
}

#[class(extends = NSObject, name = "_XCTActivity", protocols = ["XCTActivity"], create_only)]
struct Activity {
    name: Id<NSString>,
}

#[methods]
impl Activity {
    #[method("name")]
    fn name(&self) -> Id<NSString> {
        self.data().name.clone()
    }

    #[method("addAttachment:")]
    fn add_attachment(&self, attachment: &XCTAttachment) {
        attachment.show();
    }
}

#[class(extends = NSObject, export)]
pub struct XCTContext;

#[methods]
impl XCTContext {
    #[method("runActivityNamed:block:")]
    fn run_activity(_class: Class, name: &NSString, block: &Block<(Id<Object>,), ()>) {
        block.call((Activity::create(ActivityData { name: name.frozen() }).into_object(),));
    }
}
