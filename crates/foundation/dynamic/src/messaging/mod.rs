//! Messages as objects, and the forwarding of those that a receiver lacks.

mod forwarding;
mod invocation;
mod signature;

pub use invocation::NSInvocation;
pub use signature::{NSMethodSignature, Signatures};
