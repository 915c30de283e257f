//! The handlers that a program can set.

use crate::exception::UNCAUGHT_HANDLER;
use crate::exception::cxx::{MATCHER, Matcher, PREPROCESSOR, Preprocessor, is_instance};
use crate::forwarding::HANDLERS;
use crate::prelude::*;

type Callback = unsafe extern "C-unwind" fn(*mut Object);

static MUTATION_HANDLER: Hook<Callback> = Hook::new();

#[export("objc_setEnumerationMutationHandler")]
fn set_mutation_handler(handler: Option<Callback>) {
    MUTATION_HANDLER.replace(handler);
}

#[export("objc_enumerationMutation")]
fn enumeration_mutation(collection: &Object) -> Result<()> {
    let raise = || Exception::generic(format!("*** Collection {collection:?} was mutated while being enumerated."));
    // SAFETY: it takes the collection.
    MUTATION_HANDLER.get().map(|handler| unsafe { handler(collection.as_ptr()) }).ok_or_else(raise)
}

#[export("objc_setForwardHandler")]
fn set_forward_handler(handler: Option<Imp>, stret_handler: Option<Imp>) {
    HANDLERS[0].replace(handler);
    HANDLERS[1].replace(stret_handler);
}

#[export("objc_setUncaughtExceptionHandler")]
fn set_uncaught_handler(handler: Option<Callback>) -> Callback {
    extern "C-unwind" fn ignore(_: *mut Object) {}
    UNCAUGHT_HANDLER.replace(handler).unwrap_or(ignore)
}

#[export("objc_setExceptionPreprocessor")]
fn set_preprocessor(preprocessor: Option<Preprocessor>) -> Preprocessor {
    extern "C-unwind" fn unchanged(object: *mut Object) -> *mut Object {
        object
    }
    PREPROCESSOR.replace(preprocessor).unwrap_or(unchanged)
}

#[export("objc_setExceptionMatcher")]
fn set_matcher(matcher: Option<Matcher>) -> Matcher {
    MATCHER.replace(matcher).unwrap_or(is_instance)
}
