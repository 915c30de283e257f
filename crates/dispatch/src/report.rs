//! Messages about misuse.

use std::fmt::Arguments;

pub use ironstep_runtime::exception::warn;

/// Stops a program that would otherwise hang or corrupt its state.
#[cold]
pub fn misuse(message: Arguments) -> ! {
    warn(message);
    std::process::abort()
}
