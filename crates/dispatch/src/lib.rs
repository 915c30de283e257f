//! Dispatch queues, groups, semaphores and sources.
//!
//! [`Queue`], [`Group`], [`Semaphore`] and [`Source`] are the Objective-C objects of `<dispatch/dispatch.h>`, with
//! methods that take closures. The C functions in `exports` are thin layers over them.

mod context;
pub mod engine;
mod exports;
mod group;
mod qos;
mod queue;
pub mod report;
mod semaphore;
mod shared;
mod source;

pub use engine::job::Job;
pub use engine::time::Deadline;
pub use group::Group;
pub use qos::Qos;
pub use queue::{Attributes, Queue, main_thread};
pub use semaphore::Semaphore;
pub use shared::{Shared, ThreadSafe};
pub use source::{Source, SourceKind};
