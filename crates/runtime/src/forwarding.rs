//! What happens to a message that has no method.

use std::cell::Cell;

use crate::arch::Frame;
use crate::arch::send::{objc_msgSend, objc_msgSend_stret};
use crate::class::Imp;
use crate::exception::Exception;
use crate::object::Object;
use crate::sel;
use crate::selector::Sel;
use crate::sync::Hook;
use crate::typed::boundary::Message;
use crate::typed::{ObjectType, send, send_inline};

/// Turns the frame into an invocation and forwards that. The flag says that there is a hidden result argument.
pub static FORWARD_INVOCATION: Hook<fn(&mut Frame, bool)> = Hook::new();
/// Told of each message that is about to be refused, for the sake of the report. The words are those where
/// its first two arguments would be, and may be anything.
pub static ON_UNRECOGNIZED: Hook<fn(&Object, Sel, [u64; 2])> = Hook::new();
/// What `objc_setForwardHandler` set, without a hidden result argument and with one.
pub(crate) static HANDLERS: [Hook<Imp>; 2] = [Hook::new(), Hook::new()];

thread_local! {
    static LAST_ARGUMENTS: Cell<[u64; 2]> = const { Cell::new([0; 2]) };
}

/// Returns the function to go on to, or nothing if the frame has its results.
pub(crate) extern "C-unwind" fn forward(frame: &mut Frame, stret: bool) -> Option<Imp> {
    if let Some(handler) = HANDLERS[usize::from(stret)].get() {
        return Some(handler);
    }
    // SAFETY: the frame is that of a message.
    let (receiver, selector) = unsafe { frame.message(stret) };
    if receiver.implements(sel!("forwardingTargetForSelector:")) {
        // SAFETY: the method's signature.
        let target: *mut Object = unsafe { send_inline(receiver, sel!("forwardingTargetForSelector:"), (selector,)) };
        if !target.is_null() && target != receiver.as_ptr() {
            frame.integers[usize::from(stret)] = target.expose_provenance() as u64;
            return Some(if stret { objc_msgSend_stret } else { objc_msgSend });
        }
    }
    LAST_ARGUMENTS.set([2, 3].map(|index| frame.integers[index + usize::from(stret)]));
    FORWARD_INVOCATION.get().unwrap_or_else(|| refuse(receiver, selector))(frame, stret);
    None
}

/// Sends `doesNotRecognizeSelector:`, and raises if there is no such method or it returns.
#[cold]
pub fn refuse(receiver: &Object, selector: Sel) -> ! {
    if receiver.implements(sel!("doesNotRecognizeSelector:")) {
        // SAFETY: the method's signature.
        unsafe { send::<_, ()>(receiver, sel!("doesNotRecognizeSelector:"), (selector,)) };
    }
    unrecognized_selector(receiver, selector).throw()
}

/// The exception for a message that nothing handles.
#[cold]
pub fn unrecognized_selector(receiver: &Object, selector: Sel) -> Exception {
    if let Some(hook) = ON_UNRECOGNIZED.get() {
        hook(receiver, selector, LAST_ARGUMENTS.take());
    }
    let (message, address) = (Message(receiver.as_ptr(), selector), receiver.address());
    let kind = if receiver.isa().is_metaclass() { "class" } else { "instance" };
    Exception::invalid_argument(format!("{message}: unrecognized selector sent to {kind} {address:#x}"))
}
