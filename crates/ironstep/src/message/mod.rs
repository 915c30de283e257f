//! Sends by selector, checked against the method's type encoding.

pub mod block;
pub mod encoding;
pub mod reach;
pub mod value;

use std::cell::RefCell;

use foldhash::HashMap;
use ironstep_dynamic::messaging::NSMethodSignature;
use ironstep_runtime::prelude::{self as rt, ObjectType as _, Sel, sel};

use crate::define::boundary::{self, encode_method};
use crate::error::attempt;
use crate::{Arguments, Class, Error, ErrorKind, Object, Result, Value};
use encoding::Encoder;

/// How many objects a message may be handed on through.
const MAX_FORWARDS: usize = 64;

/// Whose method a checked message reaches.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Route {
    Program,
    Library,
    Missing,
}

pub(crate) fn selector(name: &str) -> Result<Sel> {
    if name.contains('\0') {
        return Err(Error::new(ErrorKind::MissingMethod, format!("{name:?} is not a selector")));
    }
    Ok(Sel::register(name))
}

pub(crate) fn missing(class: rt::Class, selector: Sel) -> Error {
    Error::new(ErrorKind::MissingMethod, format!("{}: there is no such method", reach::title(class, selector)))
}

/// The checks that have passed, and the generation of methods that they hold for.
type Routes = (u64, HashMap<(rt::Class, Sel, usize), Route>);

thread_local!(static ROUTES: RefCell<Routes> = RefCell::default());

/// Checks that safe code may send the message to an instance of the class, with the types that `encoder` writes.
pub(crate) fn route(class: rt::Class, selector: Sel, encoder: Encoder) -> Result<Route> {
    let (key, generation) = ((class, selector, encoder as usize), rt::method_generation());
    let known = ROUTES.try_with(|routes| {
        let (checked_in, routes) = &*routes.borrow();
        routes.get(&key).copied().filter(|_| *checked_in == generation)
    });
    if let Ok(Some(route)) = known {
        return Ok(route);
    }
    let route = reach::check_send(class, selector)?;
    let Some(method) = class.resolve_method(selector) else { return Ok(Route::Missing) };
    encoding::require(method.types().to_bytes(), encoder)
        .map_err(|error| error.within(reach::title(class, selector)))?;
    _ = ROUTES.try_with(|routes| {
        let (checked_in, routes) = &mut *routes.borrow_mut();
        if std::mem::replace(checked_in, generation) != generation {
            routes.clear();
        }
        routes.insert(key, route);
    });
    Ok(route)
}

fn send<A: Arguments, R: Value>(receiver: &rt::Object, selector: Sel, arguments: &A, forwards: usize) -> Result<R> {
    let (class, encoder) = (receiver.isa(), encode_method::<A, R>);
    let (passed, _held) = arguments.lower();
    match route(class, selector, encoder)? {
        Route::Program => {}
        // SAFETY: `arguments` and `_held` keep the objects alive.
        Route::Library => reach::check_arguments(class, selector, &unsafe { A::objects(&passed) })?,
        Route::Missing => match forwarding_target(receiver, selector) {
            Some(_) if forwards == MAX_FORWARDS => return Err(missing(class, selector)),
            Some(target) => return send(&target, selector, arguments, forwards + 1),
            None => check_forwarded(receiver, selector, encoder)?,
        },
    }
    // SAFETY: the types are the method's.
    let result = R::from_raw(unsafe { rt::send(receiver, selector, passed) });
    result.map_err(|error| error.within(format_args!("the result of {}", reach::title(class, selector))))
}

fn forwarding_target(receiver: &rt::Object, selector: Sel) -> Option<rt::Id<rt::Object>> {
    let question = sel!("forwardingTargetForSelector:");
    // SAFETY: the method's signature.
    let target: Option<rt::Id<rt::Object>> =
        receiver.implements(question).then(|| unsafe { rt::send(receiver, question, (selector,)) })?;
    target.filter(|target| target.as_ptr() != receiver.as_ptr())
}

fn check_forwarded(receiver: &rt::Object, selector: Sel, encoder: Encoder) -> Result<()> {
    let (class, question) = (receiver.isa(), sel!("methodSignatureForSelector:"));
    // SAFETY: the method's signature.
    let ask = || unsafe { rt::send::<_, Option<rt::Id<NSMethodSignature>>>(receiver, question, (selector,)) };
    let signature = receiver.implements(question).then(ask).flatten().ok_or_else(|| missing(class, selector))?;
    let types = encoding::of_signature(signature.types());
    encoding::require(&types, encoder).map_err(|error| error.within(reach::title(class, selector)))
}

impl Object {
    /// Sends a message, once its types have been checked against the method's.
    ///
    /// A missing method, a wrong type and an exception are each an `Err`. So is a method of Foundation that could
    /// break memory safety, such as `release` or `performSelector:`.
    ///
    /// ```
    /// use ironstep::{ErrorKind, prelude::*};
    ///
    /// let text = "iron".to_object();
    /// assert_eq!(text.send::<String>("stringByAppendingString:", ("step",)).unwrap(), "ironstep");
    /// assert_eq!(text.send::<f64>("length", ()).unwrap_err().kind(), ErrorKind::WrongType);
    /// ```
    pub fn send<R: Value>(&self, selector: &str, arguments: impl Arguments) -> Result<R> {
        attempt(|| send(self.raw(), self::selector(selector)?, &arguments, 0))
    }

    /// Sends any message, with no check. An exception is still an `Err`.
    ///
    /// # Safety
    /// The arguments and the result must have the method's types, and the method's own rules on memory and threads
    /// must be kept.
    pub unsafe fn send_unchecked<R: Value>(&self, selector: &str, arguments: impl Arguments) -> Result<R> {
        // SAFETY: the caller's promise.
        unsafe { boundary::send(self.raw(), self::selector(selector)?, arguments) }
    }
}

impl Class {
    /// As [`Object::send`], for a class method.
    pub fn send<R: Value>(self, selector: &str, arguments: impl Arguments) -> Result<R> {
        Object::wrap(self.0.as_object()).send(selector, arguments)
    }

    /// As [`Object::send_unchecked`], for a class method.
    ///
    /// # Safety
    /// As for that.
    pub unsafe fn send_unchecked<R: Value>(self, selector: &str, arguments: impl Arguments) -> Result<R> {
        // SAFETY: the caller's promise.
        unsafe { Object::wrap(self.0.as_object()).send_unchecked(selector, arguments) }
    }
}
