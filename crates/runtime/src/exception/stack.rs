//! Backtraces. Addresses are cheap to capture, and are turned into names and lines only for a report.

use std::fmt::Write;
use std::path::PathBuf;

/// The most frames that are captured.
pub const MAX_DEPTH: usize = 256;

/// A function on the stack.
#[derive(Clone, Debug)]
pub struct Place {
    /// Its name, or else its address.
    pub function: String,
    /// The file and line, if it has debug information.
    pub source: Option<(PathBuf, u32)>,
    /// Whether it is part of Ironstep, of Rust's library or of the C or C++ runtime.
    pub is_system: bool,
}

/// The return addresses of the running thread, innermost first.
pub fn capture() -> Vec<usize> {
    let mut addresses = Vec::with_capacity(32);
    // SAFETY: on Linux it only calls the unwinder, which is thread-safe.
    unsafe {
        backtrace::trace_unsynchronized(|frame| {
            addresses.extend(Some(frame.ip().addr()).filter(|&address| address != 0));
            addresses.len() < MAX_DEPTH
        });
    }
    addresses
}

fn file_name_at(address: usize) -> &'static str {
    crate::loader::path_at(address)
        .and_then(|path| path.to_bytes().rsplit(|&byte| byte == b'/').next())
        .map_or("", |name| str::from_utf8(name).unwrap_or("?"))
}

/// Whether the code at an address is that of Ironstep's library, or of the C or C++ runtime.
pub fn is_system(address: usize) -> bool {
    let file = file_name_at(address);
    ["libironstep", "libc.so", "ld-linux", "libstdc++.so", "libgcc_s.so"].iter().any(|name| file.starts_with(name))
}

/// The functions at a return address: more than one where calls were inlined.
pub fn resolve(address: usize) -> Vec<Place> {
    const SYSTEM_NAMES: [&str; 5] = ["ironstep_", "std::", "core::", "backtrace::", "objc_"];
    let mut places = Vec::new();
    if !is_system(address) {
        backtrace::resolve(std::ptr::without_provenance_mut(address), |symbol| {
            let Some(function) = symbol.name().map(|name| format!("{name:#}")) else { return };
            let bare = function.trim_start_matches('<');
            let is_system = bare == "_start" || SYSTEM_NAMES.iter().any(|name| bare.starts_with(name));
            places.push(Place {
                source: symbol.filename().map(PathBuf::from).zip(symbol.lineno()),
                function,
                is_system,
            });
        });
    }
    if places.is_empty() {
        let function = format!("{address:#x} in {}", file_name_at(address));
        places.push(Place { function, source: None, is_system: is_system(address) });
    }
    places
}

/// One line for each of the program's own functions, or for every function if none is the program's.
pub fn format(addresses: &[usize]) -> String {
    let mut places: Vec<_> = addresses.iter().flat_map(|&address| resolve(address)).collect();
    if places.iter().any(|place| !place.is_system) {
        places.retain(|place| !place.is_system);
    }
    let mut text = String::new();
    for (index, place) in places.iter().enumerate() {
        let source = place.source.as_ref().map(|(file, line)| format!(" at {}:{line}", file.display()));
        _ = writeln!(text, "{index:>4}  {}{}", place.function, source.unwrap_or_default());
    }
    text
}
