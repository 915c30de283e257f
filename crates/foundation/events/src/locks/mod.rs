//! `NSLock` and its relatives.

mod condition;
mod condition_lock;
mod mutexes;
mod raw;

use ironstep_core::text::NSString;
use ironstep_dispatch::report::{misuse, warn};
use ironstep_runtime::prelude::*;

pub use self::condition::NSCondition;
pub use self::condition_lock::NSConditionLock;
pub use self::mutexes::{NSLock, NSRecursiveLock};

/// A lock, as its complaints name it.
struct Named<'a>(&'a Object, &'a Slot<NSString>);

impl Named<'_> {
    fn complaint(&self, method: &str, problem: &str) -> String {
        let (class, address) = (self.0.isa(), self.0.address());
        let name = self.1.get().map_or("(null)".to_owned(), |name| name.to_string());
        format!("*** -[{class} {method}]: {problem} (<{class}: {address:#x}> '{name}')")
    }

    #[cold]
    fn deadlock(&self, method: &str) -> ! {
        misuse(format_args!("{}", self.complaint(method, "deadlock: this thread already holds the lock")))
    }

    /// As on a Mac, a wrong unlock is reported and the program goes on.
    #[cold]
    fn wrong_unlock(&self, was_locked: bool) {
        let problem =
            if was_locked { "unlocked from a thread which did not lock it" } else { "unlocked when not locked" };
        warn(format_args!("{}", self.complaint("unlock", problem)));
    }
}
