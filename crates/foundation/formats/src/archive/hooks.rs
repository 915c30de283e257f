//! The messages through which objects and delegates take part in archiving.

use ironstep_core::coding::Substitution;
use ironstep_core::collections::NSArray;
use ironstep_core::text::NSString;
use ironstep_runtime::prelude::*;

use super::{NSKeyedArchiver, NSKeyedUnarchiver};

#[methods]
impl KeyedSubstitution for NSObject {
    #[method("classForKeyedArchiver")]
    fn default_class_for_archiver(&self) -> Option<Class> {
        self.class_for_coder()
    }

    #[method("replacementObjectForKeyedArchiver:")]
    fn default_replacement(&self, archiver: &NSKeyedArchiver) -> Option<Id<Object>> {
        self.replacement_for_coder(Some(archiver))
    }

    #[method("classFallbacksForKeyedArchiver")]
    fn default_fallbacks(_class: Class) -> Option<Id<NSArray>> {
        Some(NSArray::from_vec(Vec::new()))
    }

    #[method("classForKeyedUnarchiver")]
    fn default_class_for_unarchiver(class: Class) -> Class {
        class
    }
}

// Sent to archived objects and their classes, which need not descend from NSObject.
#[messages]
unsafe impl Archived for Object {
    #[method("classForKeyedArchiver")]
    fn class_for_archiver(&self) -> Option<Class>;
    #[method("replacementObjectForKeyedArchiver:")]
    fn replacement_for_archiver(&self, archiver: &NSKeyedArchiver) -> Option<Id<Object>>;
    #[method("classFallbacksForKeyedArchiver")]
    fn class_fallbacks(&self) -> Option<Id<NSArray>>;
    #[method("classForKeyedUnarchiver")]
    fn class_for_unarchiver(&self) -> Option<Class>;
    #[method("supportsSecureCoding")]
    fn supports_secure_coding(&self) -> bool;
}

#[messages]
unsafe impl Delegate for Object {
    #[method("archiver:willEncodeObject:")]
    fn will_encode(&self, archiver: &NSKeyedArchiver, object: &Object) -> Option<Id<Object>>;
    #[method("archiver:didEncodeObject:")]
    fn did_encode(&self, archiver: &NSKeyedArchiver, object: &Object);
    #[method("archiver:willReplaceObject:withObject:")]
    fn will_replace_encoded(&self, archiver: &NSKeyedArchiver, object: &Object, replacement: Option<&Object>);
    #[method("archiverWillFinish:")]
    fn will_finish_encoding(&self, archiver: &NSKeyedArchiver);
    #[method("archiverDidFinish:")]
    fn did_finish_encoding(&self, archiver: &NSKeyedArchiver);

    #[method("unarchiver:cannotDecodeObjectOfClassName:originalClasses:")]
    fn class_instead(&self, unarchiver: &NSKeyedUnarchiver, name: &NSString, ancestry: &NSArray) -> Option<Class>;
    #[method("unarchiver:willReplaceObject:withObject:")]
    fn will_replace_decoded(&self, unarchiver: &NSKeyedUnarchiver, object: &Object, replacement: &Object);
    #[method("unarchiverWillFinish:")]
    fn will_finish_decoding(&self, unarchiver: &NSKeyedUnarchiver);
    #[method("unarchiverDidFinish:")]
    fn did_finish_decoding(&self, unarchiver: &NSKeyedUnarchiver);
}

/// Sends `awakeAfterUsingCoder:`, which takes over the object and returns an owned one.
pub fn awake(object: Id<Object>, unarchiver: &NSKeyedUnarchiver) -> Option<Id<Object>> {
    // SAFETY: these are the method's types, and the ownership is as its declaration says.
    unsafe {
        let receiver = &*object.into_raw();
        Id::from_raw(send::<_, *mut Object>(receiver, sel!("awakeAfterUsingCoder:"), (unarchiver,)))
    }
}

/// Sends `unarchiver:didDecodeObject:`, which takes over the object and returns an owned one.
pub fn did_decode(delegate: &Object, unarchiver: &NSKeyedUnarchiver, object: Id<Object>) -> Option<Id<Object>> {
    // SAFETY: these are the method's types, and the ownership is as its declaration says.
    unsafe {
        Id::from_raw(send::<_, *mut Object>(
            delegate,
            sel!("unarchiver:didDecodeObject:"),
            (unarchiver, object.into_raw()),
        ))
    }
}

/// The delegate, if there is one that has the method.
pub fn willing(delegate: &Weak<Object>, selector: Sel) -> Option<Id<Object>> {
    delegate.load().filter(|delegate| delegate.responds_to(selector))
}
