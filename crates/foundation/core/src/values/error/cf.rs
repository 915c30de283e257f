//! CFError, which is `NSError`.

use std::ffi::c_void;

use ironstep_runtime::prelude::*;

use super::NSError;
use crate::collections::NSDictionary;
use crate::text::NSString;

crate::string_constant!(
    kCFErrorDomainCocoa = "NSCocoaErrorDomain",
    kCFErrorDomainMach = "NSMachErrorDomain",
    kCFErrorDomainOSStatus = "NSOSStatusErrorDomain",
    kCFErrorDomainPOSIX = "NSPOSIXErrorDomain",
    kCFErrorDescriptionKey = "NSDescription",
    kCFErrorFilePathKey = "NSFilePath",
    kCFErrorURLKey = "NSURL",
    kCFErrorUnderlyingErrorKey = "NSUnderlyingError",
    kCFErrorLocalizedDescriptionKey = "NSLocalizedDescription",
    kCFErrorLocalizedFailureReasonKey = "NSLocalizedFailureReason",
    kCFErrorLocalizedRecoverySuggestionKey = "NSLocalizedRecoverySuggestion",
);

#[export("CFErrorCreate", retained)]
fn create(_allocator: *const c_void, domain: &NSString, code: isize, user_info: Option<&NSDictionary>) -> Id<NSError> {
    NSError::new(domain, code, user_info)
}

#[export("CFErrorGetDomain")]
fn domain(error: &NSError) -> Option<Id<NSString>> {
    error.domain()
}

#[export("CFErrorGetCode")]
fn code(error: &NSError) -> isize {
    error.code()
}

#[export("CFErrorCopyUserInfo", retained)]
fn user_info(error: &NSError) -> Option<Id<NSDictionary>> {
    error.user_info()
}

#[export("CFErrorCopyDescription", retained)]
fn description(error: &NSError) -> Id<NSString> {
    error.localized_description()
}

#[export("CFErrorCopyFailureReason", retained)]
fn failure_reason(error: &NSError) -> Option<Id<Object>> {
    error.failure_reason()
}

#[export("CFErrorCopyRecoverySuggestion", retained)]
fn recovery_suggestion(error: &NSError) -> Option<Id<Object>> {
    error.recovery_suggestion()
}
