//! Messages about misuse.

use std::fmt::Arguments;
use std::io::Write;

/// Stops a program that would otherwise hang or corrupt its state.
#[cold]
pub fn misuse(message: Arguments) -> ! {
    warn(message);
    std::process::abort()
}

#[cold]
pub fn warn(message: Arguments) {
    _ = std::io::stderr().write_all(format!("ironstep: {message}\n").as_bytes());
}
