//! The command's own readers, for the `sources` target. The command has no library, so its files are compiled here.
#![allow(dead_code)]

#[path = "../../crates/cli/src/build/adapt.rs"]
mod adapt;
#[path = "../../crates/cli/src/build/dependencies.rs"]
mod dependencies;
#[path = "../../crates/cli/src/build/preamble.rs"]
mod preamble;
#[path = "../../crates/cli/src/project/scan.rs"]
mod scan;
#[path = "../../crates/cli/src/text.rs"]
mod text;

use std::path::Path;

/// Reads the file `source.m` as a source, as a list of dependencies and as clang's messages.
#[unsafe(no_mangle)]
extern "C" fn read_as_the_command_does() {
    let path = Path::new("source.m");
    let Ok((text, _)) = adapt::adapted(path, false) else { return };
    scan::Scan::of(path).expect("a file that can be adapted can be scanned");
    dependencies::of_compiler(&text);
    dependencies::of_linker(&text);
    let lossy = String::from_utf8_lossy(&text);
    adapt::refused_files(&lossy).for_each(drop);
    // Imports are followed, and must not lead out of this folder.
    if !lossy.contains("\"/") && !lossy.contains("..") {
        preamble::leading_imports(path, &text);
    }
}
