//! Compiles Objective-C files into a Rust program that depends on `ironstep`. It needs clang.
//!
//! In `build.rs`:
//!
//! ```no_run
//! ironstep_build::Build::new().file("objc/Greeter.m").compile("greeter");
//! ```
//!
//! Nothing checks the Objective-C code: as with any foreign code, whoever links it vouches for it.

#![warn(missing_docs)]

use std::env;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

const CRATE: &str = env!("CARGO_MANIFEST_DIR");
const ABI_FLAGS: [&str; 6] =
    ["-fobjc-runtime=macosx-10.15", "-fobjc-exceptions", "-fblocks", "-fcommon", "-fexceptions", "-fno-plt"];

/// The files to compile, and how.
#[derive(Clone, Debug, Default)]
pub struct Build {
    files: Vec<PathBuf>,
    folders: Vec<PathBuf>,
    flags: Vec<OsString>,
    without_arc: bool,
}

impl Build {
    /// No files yet, with ARC and Ironstep's headers.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a `.m` file.
    pub fn file(&mut self, path: impl AsRef<Path>) -> &mut Self {
        self.files.push(path.as_ref().into());
        self
    }

    /// Adds a folder of headers.
    pub fn include(&mut self, folder: impl AsRef<Path>) -> &mut Self {
        self.folders.push(folder.as_ref().into());
        self
    }

    /// Passes a flag to clang.
    pub fn flag(&mut self, flag: impl Into<OsString>) -> &mut Self {
        self.flags.push(flag.into());
        self
    }

    /// Turns automatic reference counting on or off.
    pub fn arc(&mut self, is_on: bool) -> &mut Self {
        self.without_arc = !is_on;
        self
    }

    /// Compiles the files into a static library of this name, and has cargo link all of it. The compiler is `$OBJC`,
    /// or `clang`. A change to a file, to a header beside one or to an included folder compiles them again.
    ///
    /// # Panics
    /// If the compiler is missing or fails, after showing why.
    pub fn compile(&self, name: &str) {
        let mut build = cc::Build::new();
        build.compiler(env::var_os("OBJC").unwrap_or_else(|| "clang".into())).extra_warnings(false);
        build.flag("-isystem").flag(Path::new(CRATE).join("../../include")).includes(&self.folders);
        build.flags(ABI_FLAGS).flag(if self.without_arc { "-fobjc-weak" } else { "-fobjc-arc" }).flags(&self.flags);
        // Nothing names a category, so the linker would leave out a file that has only those.
        build.files(&self.files).link_lib_modifier("+whole-archive").compile(name);
        compile_start_object();

        println!("cargo::rerun-if-env-changed=OBJC");
        for path in self.files.iter().chain(&self.folders).cloned().chain(self.nearby_headers()) {
            println!("cargo::rerun-if-changed={}", path.display());
        }
    }

    fn nearby_headers(&self) -> impl Iterator<Item = PathBuf> {
        let folders = self.files.iter().filter_map(|file| Path::new(".").join(file).parent()?.read_dir().ok());
        let paths = folders.flatten().flatten().map(|entry| entry.path());
        paths.filter(|path| path.extension().is_some_and(|extension| extension == "h"))
    }
}

/// The object that registers the program's classes. Its references keep their lists from `--gc-sections`.
fn compile_start_object() {
    static COMPILED: std::sync::Once = std::sync::Once::new();
    COMPILED.call_once(|| {
        let source = Path::new(CRATE).join("../runtime/src/arch/x86_64/start.s");
        cc::Build::new().file(source).link_lib_modifier("+whole-archive").compile("ironstep_start");
        println!("cargo::rustc-link-arg=-Wl,-z,nostart-stop-gc");
    });
}
