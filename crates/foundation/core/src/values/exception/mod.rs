//! `NSException`, and what the runtime needs to know of it.

mod assertion;
mod call_stack;

use std::sync::OnceLock;

use ironstep_runtime::exception::{DESCRIBE, Description, MAKE, UNCAUGHT_HANDLER, WILL_THROW, stack};
use ironstep_runtime::prelude::*;

use super::same;
use crate::collections::{NSArray, NSDictionary};
use crate::string_constant;
use crate::text::{NSString, describe, format};
pub use call_stack::{return_addresses, stack_symbols};

string_constant!(
    NSGenericException = "NSGenericException",
    NSRangeException = "NSRangeException",
    NSInvalidArgumentException = "NSInvalidArgumentException",
    NSInternalInconsistencyException = "NSInternalInconsistencyException",
    NSMallocException = "NSMallocException",
    NSObjectInaccessibleException = "NSObjectInaccessibleException",
    NSObjectNotAvailableException = "NSObjectNotAvailableException",
    NSDestinationInvalidException = "NSDestinationInvalidException",
    NSPortTimeoutException = "NSPortTimeoutException",
    NSInvalidSendPortException = "NSInvalidSendPortException",
    NSInvalidReceivePortException = "NSInvalidReceivePortException",
    NSPortSendException = "NSPortSendException",
    NSPortReceiveException = "NSPortReceiveException",
    NSOldStyleException = "NSOldStyleException",
    NSInconsistentArchiveException = "NSInconsistentArchiveException",
);

#[class(extends = NSObject, export, protocols = ["NSCopying", "NSSecureCoding"])]
pub struct NSException {
    name: Slot<NSString>,
    reason: Slot<NSString>,
    user_info: Slot<NSDictionary>,
    /// The return addresses at the first throw.
    stack: OnceLock<Vec<usize>>,
}

#[methods]
impl NSException {
    pub fn new(name: &NSString, reason: Option<&NSString>, user_info: Option<&NSDictionary>) -> Id<Self> {
        let exception = Self::create(Default::default());
        exception.fill(Some(name), reason, user_info);
        exception
    }

    fn fill(&self, name: Option<&NSString>, reason: Option<&NSString>, user_info: Option<&NSDictionary>) {
        self.data().name.set(name.map(|name| name.copied()));
        self.data().reason.set(reason.map(|reason| reason.copied()));
        self.data().user_info.set(user_info.map(|user_info| user_info.copied()));
    }

    #[method("exceptionWithName:reason:userInfo:")]
    fn with_name(
        class: Class,
        name: Option<&NSString>,
        reason: Option<&NSString>,
        user_info: Option<&NSDictionary>,
    ) -> Option<Id<Self>> {
        Self::init_with_name(class.alloc(), name, reason, user_info)
    }

    #[method("initWithName:reason:userInfo:")]
    pub fn init_with_name(
        this: Id<Self>,
        name: Option<&NSString>,
        reason: Option<&NSString>,
        user_info: Option<&NSDictionary>,
    ) -> Option<Id<Self>> {
        this.fill(name, reason, user_info);
        Some(this)
    }

    #[method("name")]
    pub fn name(&self) -> Option<Id<NSString>> {
        self.data().name.get()
    }

    #[method("reason")]
    pub fn reason(&self) -> Option<Id<NSString>> {
        self.data().reason.get()
    }

    #[method("userInfo")]
    pub fn user_info(&self) -> Option<Id<NSDictionary>> {
        self.data().user_info.get()
    }

    #[method("callStackReturnAddresses")]
    fn call_stack_return_addresses(&self) -> Option<Id<NSArray>> {
        self.data().stack.get().map(|stack| return_addresses(stack))
    }

    #[method("callStackSymbols")]
    pub fn call_stack_symbols(&self) -> Option<Id<NSArray>> {
        self.data().stack.get().map(|stack| stack_symbols(stack))
    }

    #[method("raise")]
    fn raise(&self) -> Result<()> {
        Err(Exception::from_object(self.retain()))
    }

    #[method("raise:format:")]
    fn raise_format(class: Class, name: Option<&NSString>, template: Option<&NSString>, rest: Variadic) -> Result<()> {
        Self::raise_arguments(class, name, template, rest.list())
    }

    #[method("raise:format:arguments:")]
    fn raise_arguments(
        class: Class,
        name: Option<&NSString>,
        template: Option<&NSString>,
        arguments: VaList,
    ) -> Result<()> {
        let reason = template.map(|template| format(template, arguments));
        Self::with_name(class, name, reason.as_deref(), None).map_or(Ok(()), |exception| exception.raise())
    }

    #[method("description")]
    fn description(&self) -> Option<Id<NSString>> {
        self.reason().or_else(|| self.name()).or_else(|| Some(NSString::new(self.isa().name())))
    }

    #[method("isEqual:")]
    fn equals(&self, other: Option<&Object>) -> bool {
        other.and_then(|other| other.downcast::<Self>()).is_some_and(|other| {
            same(self.name(), other.name())
                && same(self.reason(), other.reason())
                && same(self.user_info(), other.user_info())
        })
    }

    #[method("hash")]
    fn hash(&self) -> usize {
        self.name().map_or(0, |name| name.hash_code())
    }

    #[method("copyWithZone:")]
    fn copy_with_zone(&self, _zone: *mut NSZone) -> Id<Self> {
        self.retain()
    }
}

type Handler = unsafe extern "C-unwind" fn(*mut Object);

#[export("NSGetUncaughtExceptionHandler")]
fn uncaught_handler() -> Option<Handler> {
    UNCAUGHT_HANDLER.get()
}

#[export("NSSetUncaughtExceptionHandler")]
fn set_uncaught_handler(handler: Option<Handler>) {
    UNCAUGHT_HANDLER.replace(handler);
}

fn record_stack(thrown: &Object) {
    if let Some(exception) = thrown.downcast::<NSException>() {
        exception.data().stack.get_or_init(stack::capture);
    }
}

fn describe_thrown(thrown: &Object) -> Description {
    let Some(exception) = thrown.downcast::<NSException>() else {
        return Description { reason: describe(thrown), ..Description::default() };
    };
    let text = |text: Option<Id<NSString>>| text.map_or_else(|| "(null)".into(), |text| text.to_string());
    Description {
        name: Some(text(exception.name())),
        reason: text(exception.reason()),
        stack: exception.data().stack.get().cloned().unwrap_or_default(),
    }
}

#[on_start]
fn fill_hooks() {
    MAKE.set(|name, reason| NSException::new(&NSString::new(name), Some(&NSString::new(reason)), None).into_object());
    WILL_THROW.set(record_stack);
    DESCRIBE.set(describe_thrown);
}
