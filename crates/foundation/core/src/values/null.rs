//! `NSNull`, of which there is one.

use ironstep_runtime::prelude::*;

use crate::ns_string;
use crate::text::NSString;

#[class(extends = NSObject, export, immortal, protocols = ["NSCopying", "NSSecureCoding"])]
pub struct NSNull;

static NULL: StaticObject<NSNull> = StaticObject::new();

#[unsafe(export_name = "kCFNull")]
static CF_NULL: &StaticObject<NSNull> = &NULL;

#[methods]
impl NSNull {
    pub fn get() -> &'static NSNull {
        &NULL
    }

    #[method("null")]
    fn null(_class: Class) -> &'static NSNull {
        NSNull::get()
    }

    #[method("allocWithZone:")]
    fn alloc_with_zone(_class: Class, _zone: *mut NSZone) -> Id<NSNull> {
        NSNull::get().retain()
    }

    #[method("copyWithZone:")]
    fn copy_with_zone(&self, _zone: *mut NSZone) -> Id<NSNull> {
        self.retain()
    }

    #[method("description")]
    fn description(&self) -> &'static NSString {
        ns_string!("<null>")
    }
}
