//! What to build, and the compiler flags that follow from it.

use crate::arguments::Sanitizer;
use crate::kit::Kit;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

/// Apple's ABI, with calls that go straight through the GOT. packaging/ironstep.pc has the same list.
const ABI_FLAGS: [&str; 5] = ["-fblocks", "-fcommon", "-fexceptions", "-fPIC", "-fno-plt"];
const OBJC_FLAGS: [&str; 2] = ["-fobjc-runtime=macosx-10.15", "-fobjc-exceptions"];
/// Valgrind cannot read clang's DWARF 5.
const DEBUG_FLAGS: [&str; 3] = ["-gdwarf-4", "-fno-omit-frame-pointer", "-momit-leaf-frame-pointer"];
/// A short loop of sends takes a fifth longer if it straddles two cache lines.
const RELEASE_FLAGS: [&str; 2] = ["-O2", "-falign-loops=32"];
/// Counters live in a mapped file, so that a crash loses none.
const COVERAGE_FLAGS: [&str; 4] =
    ["-fprofile-instr-generate", "-fcoverage-mapping", "-mllvm", "-runtime-counter-relocation"];

#[derive(Clone, Copy, PartialEq)]
pub enum Language {
    C,
    Cxx,
    ObjC,
    ObjCxx,
}

impl Language {
    pub fn of(path: &Path) -> Option<Language> {
        match path.extension()?.to_str()? {
            "c" => Some(Language::C),
            "cpp" | "cc" | "cxx" | "C" => Some(Language::Cxx),
            "m" => Some(Language::ObjC),
            "mm" | "M" => Some(Language::ObjCxx),
            _ => None,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Language::C => "c",
            Language::Cxx => "c++",
            Language::ObjC => "objective-c",
            Language::ObjCxx => "objective-c++",
        }
    }

    pub fn is_cxx(self) -> bool {
        matches!(self, Language::Cxx | Language::ObjCxx)
    }

    pub fn is_objc(self) -> bool {
        matches!(self, Language::ObjC | Language::ObjCxx)
    }
}

pub struct Unit {
    pub path: PathBuf,
    pub language: Language,
    pub arc: bool,
    pub is_test: bool,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Product {
    #[default]
    Program,
    SharedLibrary,
    Tests,
    /// A program that is only loaded, and so needs no `main`.
    Inspection,
}

/// Header maps, which take the name in an import to a file anywhere in the project.
pub struct HeaderMaps {
    pub quoted: PathBuf,
    pub angled: PathBuf,
}

/// Every folder is absolute.
#[derive(Default)]
pub struct Plan {
    pub name: OsString,
    pub product: Product,
    pub units: Vec<Unit>,
    /// Objects and libraries that were named as files.
    pub binaries: Vec<PathBuf>,
    pub resources: Vec<PathBuf>,
    pub include: Vec<PathBuf>,
    pub header_maps: Option<HeaderMaps>,
    pub prefix_header: Option<PathBuf>,
    pub defines: Vec<String>,
    pub cflags: Vec<String>,
    pub library_folders: Vec<PathBuf>,
    pub libraries: Vec<String>,
    pub ldflags: Vec<String>,
    pub all_load: bool,
    pub release: bool,
    pub sanitize: Option<Sanitizer>,
    pub coverage: bool,
    /// Where to write compile_commands.json.
    pub compile_commands: Option<PathBuf>,
    pub verbose: bool,
}

impl Plan {
    /// All of a unit's flags but its language and the prefix header.
    pub fn compile_flags(&self, unit: &Unit, kit: &Kit) -> Vec<OsString> {
        let mut words = [&ABI_FLAGS[..], &DEBUG_FLAGS, if self.release { &RELEASE_FLAGS } else { &["-O0"] }].concat();
        if unit.language.is_objc() {
            words.extend(OBJC_FLAGS);
            words.push(if unit.arc { "-fobjc-arc" } else { "-fobjc-weak" });
            // Clang would cut a literal short at the first byte that is not UTF-8.
            words.push("-Werror=CFString-literal");
        }
        words.extend(unit.language.is_cxx().then_some("-std=gnu++17"));
        words.extend(self.sanitizer_flag());
        if self.coverage {
            words.extend(COVERAGE_FLAGS);
        }
        let mut flags: Vec<OsString> = words.into_iter().map(OsString::from).collect();
        let mut search = |flag: &str, path: &Path| flags.extend([flag.into(), path.into()]);
        self.include.iter().for_each(|folder| search("-I", folder));
        search("-isystem", &kit.headers);
        if let Some(maps) = &self.header_maps {
            search("-iquote", &maps.quoted);
            search("-idirafter", &maps.angled);
        }
        flags.extend(self.defines.iter().map(|define| format!("-D{define}").into()));
        let fits = |flag: &&String| !flag.starts_with("-std=") || flag.contains("++") == unit.language.is_cxx();
        flags.extend(self.cflags.iter().filter(fits).map(OsString::from));
        flags
    }

    /// The places where a library that is linked by name could be, in the folders that were given.
    pub fn candidate_libraries(&self) -> Vec<PathBuf> {
        let names = self.libraries.iter().flat_map(|name| [format!("lib{name}.so"), format!("lib{name}.a")]);
        let paths = names.flat_map(|name| self.library_folders.iter().map(move |folder| folder.join(&name)));
        paths.filter(|path| path.exists()).collect()
    }

    pub fn static_libraries(&self) -> impl Iterator<Item = PathBuf> {
        let files = self.binaries.iter().cloned().chain(self.candidate_libraries());
        files.filter(|file| file.extension().is_some_and(|end| end == "a"))
    }

    pub fn prefix_header_flags(&self) -> Vec<OsString> {
        self.prefix_header.iter().flat_map(|header| ["-include".into(), header.into()]).collect()
    }

    pub fn sanitizer_flag(&self) -> Option<&'static str> {
        self.sanitize.map(|Sanitizer::Address| "-fsanitize=address")
    }
}
