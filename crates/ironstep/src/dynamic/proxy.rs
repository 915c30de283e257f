//! An object that hands its messages to a closure.

use ironstep_dynamic::messaging::{NSInvocation, NSMethodSignature};
use ironstep_runtime::prelude::{self as rt, Defined as _, Sel, class, methods};

use super::Invocation;
use crate::object::foundation::{NSObject, library_class};
use crate::{Class, Id, Result};

type Handler = dyn Fn(&Invocation) -> Result<()> + Send + Sync;

#[class(extends = rt::NSObject, name = "IRSClosureProxy", create_only)]
struct Forwarder {
    model: rt::Class,
    handler: Box<Handler>,
}

#[methods]
impl Forwarder {
    #[method("respondsToSelector:")]
    fn handles(&self, selector: Option<Sel>) -> bool {
        self.signature(selector).is_some()
    }

    #[method("methodSignatureForSelector:")]
    fn signature(&self, selector: Option<Sel>) -> Option<&'static NSMethodSignature> {
        let selector = selector?;
        NSMethodSignature::of_method(self.isa(), selector)
            .or_else(|| super::open_signature(self.data().model, selector).ok())
    }

    #[method("forwardInvocation:")]
    fn forward(&self, inner: &NSInvocation) {
        if let Some(selector) = inner.selector() {
            (self.data().handler)(&Invocation { inner, selector }).unwrap_or_else(|error| error.throw());
        }
    }
}

library_class! {
    /// An object that takes the messages of another class, and hands each to a closure.
    ///
    /// It is no instance of that class, so Rust talks to it with [`send`](crate::Object::send).
    Proxy(Forwarder): NSObject
}

// SAFETY: its data is constant, and the closure is `Send` and `Sync`.
unsafe impl Send for Proxy {}
// SAFETY: as above.
unsafe impl Sync for Proxy {}

impl Proxy {
    /// A proxy for those methods of `model`'s instances that could be [intercepted](crate::Object::intercept). An `Err`
    /// from the handler is raised in the sender.
    pub fn new(model: Class, handler: impl Fn(&Invocation) -> Result<()> + Send + Sync + 'static) -> Id<Self> {
        let forwarder = Forwarder::create(ForwarderData { model: model.0, handler: Box::new(handler) });
        // SAFETY: it is of this class.
        unsafe { Id::assume(forwarder.into_object()) }
    }

    pub(super) fn signature_for(&self, selector: Sel) -> Result<&'static NSMethodSignature> {
        let forwarder: &Forwarder = ironstep_runtime::support::view(self.raw());
        crate::message::reach::check_tampering(self.raw().isa(), selector)?;
        super::open_signature(forwarder.data().model, selector)
    }
}
