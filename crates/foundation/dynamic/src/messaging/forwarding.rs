//! The last step of forwarding, `forwardInvocation:`, and what `NSProxy` does with it.

use super::{NSInvocation, NSMethodSignature};
use crate::identify;
use ironstep_runtime::arch::Frame;
use ironstep_runtime::forwarding::{self, FORWARD_INVOCATION};
use ironstep_runtime::prelude::*;

#[messages]
unsafe impl Forwarder for Object {
    #[method("methodSignatureForSelector:")]
    fn forwarding_signature(&self, selector: Sel) -> Option<&NSMethodSignature>;
    #[method("forwardInvocation:")]
    fn forward(&self, invocation: &NSInvocation);
}

#[on_start]
fn install_forwarding() {
    FORWARD_INVOCATION.set(forward_invocation);
}

fn forward_invocation(frame: &mut Frame, stret: bool) {
    // SAFETY: the runtime passes the frame of a message in progress.
    let (receiver, selector) = unsafe { frame.message(stret) };
    let can_forward = receiver.implements(sel!("methodSignatureForSelector:"));
    let Some(signature) = can_forward.then(|| receiver.forwarding_signature(selector)).flatten() else {
        forwarding::refuse(receiver, selector)
    };
    if !receiver.implements(sel!("forwardInvocation:")) {
        forwarding::refuse(receiver, selector);
    }
    let invocation = NSInvocation::new(signature).autorelease();
    let call = invocation.call();
    if call.signature().returns_in_memory() && !stret {
        Exception::invalid_argument(format!(
            "{} gave a signature for {selector} that returns a large struct, but the sender expects none",
            identify(receiver)
        ))
        .throw();
    }
    // SAFETY: the receiver vouches that the signature is the message's.
    unsafe { call.read_frame(frame) };
    if stret && !call.signature().returns_in_memory() && call.signature().arguments.len() >= 2 {
        // A catch-all signature such as "v@:" knows nothing of the result's address, which precedes the receiver.
        invocation.set_target(Some(receiver));
        invocation.set_selector(Some(selector));
    }
    receiver.forward(invocation);
    // SAFETY: as above.
    unsafe { call.return_to(frame) };
}

#[methods]
impl Forwarding for NSObject {
    #[method("forwardInvocation:")]
    fn forward_invocation(&self, invocation: &NSInvocation) {
        refuse(self, invocation);
    }

    #[method("forwardInvocation:")]
    fn class_forward_invocation(class: Class, invocation: &NSInvocation) {
        refuse(class.as_object(), invocation);
    }
}

fn refuse(receiver: &Object, invocation: &NSInvocation) {
    // SAFETY: the method takes a selector and returns nothing.
    unsafe { send::<_, ()>(receiver, sel!("doesNotRecognizeSelector:"), (invocation.selector(),)) }
}

#[methods]
impl ProxyForwarding for NSProxy {
    #[method("methodSignatureForSelector:")]
    fn proxy_signature_for(&self, _selector: Option<Sel>) -> Result<Option<&'static NSMethodSignature>> {
        Err(not_overridden("methodSignatureForSelector:"))
    }

    #[method("methodSignatureForSelector:")]
    fn proxy_class_signature_for(class: Class, selector: Sel) -> Option<&'static NSMethodSignature> {
        NSMethodSignature::of_method(class.metaclass(), selector)
    }

    #[method("instanceMethodSignatureForSelector:")]
    fn proxy_instance_signature_for(class: Class, selector: Sel) -> Option<&'static NSMethodSignature> {
        NSMethodSignature::of_method(class, selector)
    }

    #[method("forwardInvocation:")]
    fn proxy_class_forward_invocation(class: Class, invocation: &NSInvocation) {
        refuse(class.as_object(), invocation);
    }

    #[method("forwardInvocation:")]
    fn proxy_forward_invocation(&self, _invocation: Option<&NSInvocation>) -> Result<()> {
        Err(not_overridden("forwardInvocation:"))
    }
}

fn not_overridden(method: &str) -> Exception {
    Exception::invalid_argument(format!("*** -[NSProxy {method}] called!"))
}
