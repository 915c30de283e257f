//! Run loops, timers, threads, locks and operations.
//!
//! Locks are taken in this order, and no callback runs under any of them: a timer, observer or source; then its run
//! loop. An operation's lock and its queue's are never held together.

mod action;
mod clock;
mod locks;
mod notification_queue;
mod operation;
mod queue_description;
mod run_loop;
#[cfg(test)]
mod tests;
mod thread;
mod timer;

pub use locks::{NSCondition, NSConditionLock, NSLock, NSRecursiveLock};
pub use notification_queue::NSNotificationQueue;
pub use operation::{NSBlockOperation, NSInvocationOperation, NSOperation, NSOperationQueue};
pub use run_loop::{Mode, NSPort, NSRunLoop, Outcome};
pub use thread::NSThread;
pub use timer::NSTimer;

use ironstep_runtime::prelude::*;

/// `NSQualityOfServiceDefault`.
const DEFAULT_QUALITY: isize = -1;
/// `NSQualityOfServiceUserInteractive`.
const MAIN_QUALITY: isize = 0x21;

/// Sends `-init`, so that a convenience initialiser runs a subclass's designated one.
fn initialized<T: ObjectType>(this: Id<T>) -> Id<T> {
    // SAFETY: the method's signature.
    unsafe { send(this, sel!("init"), ()) }
}
