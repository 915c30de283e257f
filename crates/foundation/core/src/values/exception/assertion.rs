//! `NSAssertionHandler`, which the `NSAssert` macros call.

use ironstep_runtime::prelude::*;

use super::{NSException, NSInternalInconsistencyException};
use crate::string_constant;
use crate::text::{NSString, describe, format, log};

string_constant!(NSAssertionHandlerKey = "NSAssertionHandler");

#[class(extends = NSObject, export)]
pub struct NSAssertionHandler;

/// `NSThread` is defined above this crate.
fn thread_dictionary() -> Option<Id<Object>> {
    let threads = Class::named("NSThread")?;
    // SAFETY: both are `NSThread`'s methods, which take nothing and return an object.
    unsafe {
        let thread: Option<Id<Object>> = send(threads, sel!("currentThread"), ());
        send(thread?, sel!("threadDictionary"), ())
    }
}

fn text_of(string: Option<&NSString>) -> String {
    string.map_or_else(|| "(null)".into(), |string| describe(string))
}

fn fail(
    place: &str,
    file: Option<&NSString>,
    line: isize,
    template: Option<&NSString>,
    arguments: VaList,
) -> Exception {
    let reason = template.map(|template| format(template, arguments));
    log(&format!("*** Assertion failure in {place}, {}:{line}", text_of(file)));
    Exception::from_object(NSException::new(NSInternalInconsistencyException.get(), reason.as_deref(), None))
}

#[methods]
impl NSAssertionHandler {
    #[method("currentHandler")]
    fn current(class: Class) -> Option<Id<Object>> {
        let Some(dictionary) = thread_dictionary() else { return class.new_instance() };
        let key = NSAssertionHandlerKey.get();
        // SAFETY: a thread's dictionary is an `NSMutableDictionary`.
        let stored: Option<Id<Object>> = unsafe { send(&dictionary, sel!("objectForKey:"), (key,)) };
        stored.or_else(|| {
            let handler: Id<Object> = class.new_instance()?;
            // SAFETY: as above.
            let () = unsafe { send(&dictionary, sel!("setObject:forKey:"), (&*handler, key)) };
            Some(handler)
        })
    }

    #[method("handleFailureInMethod:object:file:lineNumber:description:")]
    fn failed_in_method(
        &self,
        selector: Option<Sel>,
        object: Option<&Object>,
        file: Option<&NSString>,
        line: isize,
        template: Option<&NSString>,
        rest: Variadic,
    ) -> Result<()> {
        let sign = if object.is_some_and(|object| object.as_class().is_some()) { '+' } else { '-' };
        let class = object.map_or("(null)", |object| object.reported_class().name());
        let selector = selector.map_or_else(|| "(null)".into(), |selector| selector.to_string());
        Err(fail(&format!("{sign}[{class} {selector}]"), file, line, template, rest.list()))
    }

    #[method("handleFailureInFunction:file:lineNumber:description:")]
    fn failed_in_function(
        &self,
        function: Option<&NSString>,
        file: Option<&NSString>,
        line: isize,
        template: Option<&NSString>,
        rest: Variadic,
    ) -> Result<()> {
        Err(fail(&text_of(function), file, line, template, rest.list()))
    }
}
