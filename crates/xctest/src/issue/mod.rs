//! `XCTIssue`: a failure, and where it happened.

mod attachment;
mod source;

use std::cell::Cell;

use ironstep_core::collections::NSArray;
use ironstep_core::text::{NSString, describe};
use ironstep_core::values::{NSError, NSException};
use ironstep_runtime::exception::{ADVISE, stack};
use ironstep_runtime::prelude::*;

pub use self::attachment::XCTAttachment;
use self::source::{XCTSourceCodeContext, XCTSourceCodeLocation};

/// An `XCTIssueType`.
#[derive(Clone, Copy, PartialEq)]
pub struct Kind(isize);

impl Kind {
    pub const ASSERTION_FAILURE: Kind = Kind(0);
    pub const THROWN_ERROR: Kind = Kind(1);
    pub const UNCAUGHT_EXCEPTION: Kind = Kind(2);
    pub const UNMATCHED_EXPECTED_FAILURE: Kind = Kind(5);

    pub fn of_failure(is_expected: bool) -> Kind {
        if is_expected { Kind::ASSERTION_FAILURE } else { Kind::UNCAUGHT_EXCEPTION }
    }
}

#[class(extends = NSObject, export, protocols = ["NSCopying", "NSMutableCopying"])]
pub struct XCTIssue {
    kind: Cell<isize>,
    summary: Slot<NSString>,
    detail: Slot<NSString>,
    context: Slot<XCTSourceCodeContext>,
    error: Slot<NSError>,
    attachments: Slot<NSArray>,
}

#[methods]
impl XCTIssue {
    pub fn at(kind: Kind, summary: &NSString, file: Option<&NSString>, line: usize) -> Id<XCTIssue> {
        let location = file.map(|file| XCTSourceCodeLocation::new(file, line as isize));
        let context = XCTSourceCodeContext::new(location.as_deref());
        XCTIssue::init_fully(XCTIssue::class().alloc(), kind.0, summary, None, Some(&context), None, None)
    }

    pub fn for_error(error: Option<&NSError>) -> Id<XCTIssue> {
        let summary = format!("failed: caught error: \"{}\"", error.map_or("(null)".into(), |error| describe(error)));
        let issue = XCTIssue::at(Kind::THROWN_ERROR, &NSString::new(&summary), None, 0);
        issue.data().error.set(error.map(|error| error.retain()));
        issue
    }

    pub fn for_exception(thrown: &Object) -> Id<XCTIssue> {
        let Thrown { name, reason } = Thrown::new(thrown);
        let frames = Exception::from_object(thrown.retain()).describe().stack;
        let mut places = frames.iter().flat_map(|&address| stack::resolve(address));
        let source = places.find(|place| !place.is_system).and_then(|place| place.source);
        let (file, line) = source.map(|(file, line)| (NSString::new(&file.to_string_lossy()), line as usize)).unzip();
        let summary = NSString::new(&format!("{reason} ({name})"));
        let issue = XCTIssue::at(Kind::UNCAUGHT_EXCEPTION, &summary, file.as_deref(), line.unwrap_or(0));
        issue.explain(thrown);
        issue
    }

    /// Adds where an exception was raised, a hint if there is one, and the stack.
    pub fn explain(&self, thrown: &Object) {
        let description = Exception::from_object(thrown.retain()).describe();
        let advice = ADVISE.get().map(|advise| advise(thrown, &description)).unwrap_or_default();
        let detail = advice + &stack::format(&description.stack);
        self.data().detail.set((!detail.is_empty()).then(|| NSString::new(&detail)));
    }

    #[method("initWithType:compactDescription:detailedDescription:sourceCodeContext:associatedError:attachments:")]
    fn init_fully(
        this: Id<Self>,
        kind: isize,
        summary: &NSString,
        detail: Option<&NSString>,
        context: Option<&XCTSourceCodeContext>,
        error: Option<&NSError>,
        attachments: Option<&NSArray>,
    ) -> Id<Self> {
        let data = this.data();
        data.kind.set(kind);
        data.summary.set(Some(summary.frozen()));
        data.detail.set(detail.map(NSString::frozen));
        data.context.set(Some(context.map_or_else(|| XCTSourceCodeContext::new(None), |context| context.retain())));
        data.error.set(error.map(|error| error.retain()));
        data.attachments.set(Some(NSArray::from_vec(NSArray::objects_of(attachments))));
        this
    }

    #[method("initWithType:compactDescription:")]
    fn init_with_summary(this: Id<Self>, kind: isize, summary: &NSString) -> Id<Self> {
        XCTIssue::init_fully(this, kind, summary, None, None, None, None)
    }

    #[method("type")]
    fn kind(&self) -> isize {
        self.data().kind.get()
    }

    #[method("compactDescription", "description")]
    pub fn summary(&self) -> Id<NSString> {
        self.data().summary.get().unwrap_or_else(|| NSString::new(""))
    }

    #[method("detailedDescription")]
    pub fn detail(&self) -> Option<Id<NSString>> {
        self.data().detail.get()
    }

    #[method("sourceCodeContext")]
    fn context(&self) -> Option<Id<XCTSourceCodeContext>> {
        self.data().context.get()
    }

    #[method("associatedError")]
    fn error(&self) -> Option<Id<NSError>> {
        self.data().error.get()
    }

    #[method("attachments")]
    pub fn attachments(&self) -> Option<Id<NSArray>> {
        self.data().attachments.get()
    }

    #[method("copyWithZone:")]
    pub fn copy_with_zone(&self, _zone: *mut NSZone) -> Id<XCTIssue> {
        self.copy_as(XCTIssue::class())
    }

    #[method("mutableCopyWithZone:")]
    fn mutable_copy_with_zone(&self, _zone: *mut NSZone) -> Id<XCTIssue> {
        self.copy_as(XCTMutableIssue::class())
    }

    fn copy_as(&self, class: Class) -> Id<XCTIssue> {
        XCTIssue::init_fully(
            class.alloc(),
            self.kind(),
            &self.summary(),
            self.detail().as_deref(),
            self.context().as_deref(),
            self.error().as_deref(),
            self.attachments().as_deref(),
        )
    }

    /// Whether it is an exception or an error, which the totals count apart.
    pub fn is_unexpected(&self) -> bool {
        matches!(Kind(self.kind()), Kind::UNCAUGHT_EXCEPTION | Kind::THROWN_ERROR)
    }

    /// The file and line.
    pub fn place(&self) -> (Option<Id<NSString>>, usize) {
        let location = self.context().and_then(|context| context.location());
        location.map_or((None, 0), |location| (location.path(), location.line().max(0) as usize))
    }
}

#[class(extends = XCTIssue, export)]
pub struct XCTMutableIssue;

#[methods]
impl XCTMutableIssue {
    #[method("setType:")]
    fn set_kind(&self, kind: isize) {
        self.fields().kind.set(kind);
    }

    #[method("setCompactDescription:")]
    fn set_summary(&self, summary: &NSString) {
        self.fields().summary.set(Some(summary.frozen()));
    }

    #[method("setDetailedDescription:")]
    fn set_detail(&self, detail: Option<&NSString>) {
        self.fields().detail.set(detail.map(NSString::frozen));
    }

    #[method("setSourceCodeContext:")]
    fn set_context(&self, context: &XCTSourceCodeContext) {
        self.fields().context.set(Some(context.retain()));
    }

    #[method("setAssociatedError:")]
    fn set_error(&self, error: Option<&NSError>) {
        self.fields().error.set(error.map(|error| error.retain()));
    }

    #[method("setAttachments:")]
    fn set_attachments(&self, attachments: Option<&NSArray>) {
        self.fields().attachments.set(Some(NSArray::from_vec(NSArray::objects_of(attachments))));
    }

    #[method("addAttachment:")]
    fn add_attachment(&self, attachment: &XCTAttachment) {
        let mut attachments = NSArray::objects_of(self.attachments().as_deref());
        attachments.push(attachment.retain().into_object());
        self.fields().attachments.set(Some(NSArray::from_vec(attachments)));
    }

    fn fields(&self) -> &XCTIssueData {
        XCTIssue::data(self)
    }
}

/// The words for a thrown object, which need not be an `NSException`.
pub struct Thrown {
    pub name: String,
    pub reason: String,
}

impl Thrown {
    pub fn new(thrown: &Object) -> Thrown {
        let text = |text: Option<Id<NSString>>| text.map_or("(null)".into(), |text| text.to_string());
        match thrown.downcast::<NSException>() {
            Some(exception) => Thrown { name: text(exception.name()), reason: text(exception.reason()) },
            None => Thrown { name: thrown.reported_class().name().into(), reason: describe(thrown) },
        }
    }
}
