//! `CFTypeID`s, which stand for the classes that CoreFoundation's types are.

use std::sync::OnceLock;

use ironstep_core::text::NSString;
use ironstep_runtime::prelude::*;

use crate::cf_objects::given;

/// The ID of an object that has no CoreFoundation type. The others follow it.
const ANY_OBJECT: usize = 1;

macro_rules! types {
    ($($name:ident = $class:literal, $function:literal;)*) => {
        #[allow(clippy::enum_variant_names, clippy::upper_case_acronyms)]
        enum Type { $($name),* }

        const NAMES: &[&str] = &[$(stringify!($name)),*];
        const CLASS_NAMES: &[&str] = &[$($class),*];

        $(const _: () = {
            #[unsafe(export_name = $function)]
            extern "C" fn type_id() -> usize {
                ANY_OBJECT + 1 + Type::$name as usize
            }
        };)*
    };
}

types! {
    CFAllocator = "__NSCFAllocator", "CFAllocatorGetTypeID";
    CFArray = "NSArray", "CFArrayGetTypeID";
    CFBoolean = "__NSCFBoolean", "CFBooleanGetTypeID";
    CFCharacterSet = "NSCharacterSet", "CFCharacterSetGetTypeID";
    CFData = "NSData", "CFDataGetTypeID";
    CFDate = "NSDate", "CFDateGetTypeID";
    CFDictionary = "NSDictionary", "CFDictionaryGetTypeID";
    CFError = "NSError", "CFErrorGetTypeID";
    CFLocale = "NSLocale", "CFLocaleGetTypeID";
    CFNull = "NSNull", "CFNullGetTypeID";
    CFNumber = "NSNumber", "CFNumberGetTypeID";
    CFRunLoop = "NSRunLoop", "CFRunLoopGetTypeID";
    CFRunLoopObserver = "__NSCFRunLoopObserver", "CFRunLoopObserverGetTypeID";
    CFRunLoopSource = "__NSCFRunLoopSource", "CFRunLoopSourceGetTypeID";
    CFRunLoopTimer = "NSTimer", "CFRunLoopTimerGetTypeID";
    CFSet = "NSSet", "CFSetGetTypeID";
    CFString = "NSString", "CFStringGetTypeID";
    CFURL = "NSURL", "CFURLGetTypeID";
    CFUUID = "NSUUID", "CFUUIDGetTypeID";
}

#[export("CFGetTypeID")]
fn type_of(object: Option<&Object>) -> usize {
    static CLASSES: OnceLock<Vec<Option<Class>>> = OnceLock::new();
    let classes = CLASSES.get_or_init(|| CLASS_NAMES.iter().map(|name| Class::named(name)).collect());
    let mut ancestry = given(object, "CFGetTypeID").isa().ancestry();
    let index = ancestry.find_map(|class| classes.iter().position(|&known| known == Some(class)));
    index.map_or(ANY_OBJECT, |index| ANY_OBJECT + 1 + index)
}

#[export("CFCopyTypeIDDescription", retained)]
fn type_name(id: usize) -> Id<NSString> {
    NSString::new(id.checked_sub(ANY_OBJECT + 1).and_then(|index| NAMES.get(index)).unwrap_or(&"CFType"))
}
