//! Compiles one source file through the cache.

use super::plan::Unit;
use super::{Builder, Failure, adapt, dependencies, preamble};
use crate::cache::digest;
use crate::project::files::is_header;
use anstream::{AutoStream, ColorChoice};
use anyhow::Result;
use std::collections::{BTreeSet, HashMap, HashSet};
use std::ffi::OsString;
use std::fs;
use std::path::{self, Path, PathBuf};
use walkdir::WalkDir;

impl Builder<'_> {
    pub(super) fn compile(&self, unit: &Unit) -> Result<PathBuf> {
        let source = path::absolute(&unit.path)?;
        let (text, needs_adapting) = adapt::adapted(&source, self.has_modules())?;
        let mut flags = self.plan.compile_flags(unit, &self.tools.kit);
        match self.precompiled_header(unit, &text, &flags) {
            Some(header) => flags.extend(["-include-pch".into(), header.into()]),
            None => flags.extend(self.plan.prefix_header_flags()),
        }
        // Clang would take a leading dash or at-sign for an option or a file of options.
        let is_plain = !matches!(unit.path.as_os_str().as_encoded_bytes(), [b'-' | b'@', ..]);
        flags.extend(["-c", "-x", unit.language.name()].map(OsString::from));
        flags.push(if is_plain { unit.path.clone() } else { Path::new(".").join(&unit.path) }.into());

        let key = (&self.setting, &flags, &self.current_folder, &self.neighbours[folder_of(unit)]);
        let name = Path::new(source.file_name().unwrap_or_default()).with_extension("o");
        self.tools.cache.step(key, name, |object| self.run_compiler(&flags, needs_adapting.then_some(&source), object))
    }

    /// None when there is none to use, or it does not compile: the source's own messages will then be clearer.
    fn precompiled_header(&self, unit: &Unit, text: &[u8], flags: &[OsString]) -> Option<PathBuf> {
        let reads_others_first = self.plan.cflags.iter().any(|flag| flag.starts_with("-i"));
        if !unit.language.is_objc() || self.has_modules() || reads_others_first {
            return None;
        }
        let imports = match &self.plan.prefix_header {
            Some(header) => format!("#include \"{}\"\n", header.to_str()?),
            None => preamble::leading_imports(&unit.path, text)?,
        };
        let header = self.tools.cache.file("preamble.h", imports.as_bytes()).ok()?;
        let language = format!("{}-header", unit.language.name());
        let mut flags = flags.to_vec();
        // The cache judges headers by content, so clang must not judge them by date.
        flags.extend(["-Xclang", "-fno-pch-timestamp", "-x", &language].map(OsString::from));
        flags.push(header.into());
        // Only the user's own flags can hold relative paths.
        let key = (&self.setting, &flags, (!self.plan.cflags.is_empty()).then_some(&self.current_folder));
        self.tools.cache.step(key, "preamble.pch", |output| self.run_compiler(&flags, None, output)).ok()
    }

    /// Runs clang, again each time that it names another file to adapt, and lists the files that it read.
    fn run_compiler(&self, flags: &[OsString], to_adapt: Option<&PathBuf>, output: &Path) -> Result<Vec<PathBuf>> {
        let rule = output.with_extension("d");
        let mut adapted: BTreeSet<PathBuf> = self.adapted_headers().iter().chain(to_adapt).cloned().collect();
        loop {
            let mut command = self.tools.clang.command();
            command.args(flags).args(["-MD", "-MT", "out", "-MF"]).arg(&rule).arg("-o").arg(output);
            if AutoStream::choice(&std::io::stderr()) != ColorChoice::Never {
                command.arg("-fcolor-diagnostics");
            }
            if !adapted.is_empty() {
                let folder = output.parent().unwrap_or(output);
                command.arg("-ivfsoverlay").arg(adapt::write_overlay(&adapted, self.has_modules(), folder)?);
            }
            let Err(error) = self.run(&mut command) else { return Ok(dependencies::of_compiler(&fs::read(rule)?)) };
            let messages = error.downcast_ref::<Failure>().map(Failure::plain_messages).unwrap_or_default();
            let refused: Vec<_> = adapt::refused_files(&messages).filter(|file| !adapted.contains(file)).collect();
            if refused.is_empty() {
                return Err(error);
            }
            self.adapted_headers().extend(refused.iter().cloned());
            adapted.extend(refused);
        }
    }

    fn has_modules(&self) -> bool {
        self.plan.cflags.iter().any(|flag| flag == "-fmodules")
    }
}

/// For the folder of each unit, its [`header_names`].
pub fn neighbours(units: &[Unit]) -> HashMap<&Path, String> {
    let folders: HashSet<&Path> = units.iter().map(folder_of).collect();
    folders.into_iter().map(|folder| (folder, header_names(&Path::new(".").join(folder), 1))).collect()
}

fn folder_of(unit: &Unit) -> &Path {
    unit.path.parent().unwrap_or(&unit.path)
}

/// Stands for the names of the headers in a folder. It is part of a key, because a new header can hide
/// one that was used before.
pub fn header_names(folder: &Path, depth: usize) -> String {
    let entries = WalkDir::new(folder).max_depth(depth).into_iter().flatten();
    digest(entries.map(walkdir::DirEntry::into_path).filter(|path| is_header(path)).collect::<BTreeSet<_>>())
}
