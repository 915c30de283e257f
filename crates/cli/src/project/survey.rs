//! Sorts the files under some folders into sources, tests and the rest.

use super::files::{Patterns, is_code, is_header, walk};
use super::headers::Index;
use super::scan::{Scan, Scans};
use crate::build::plan::Language;
use anyhow::Result;
use std::collections::{BTreeSet, HashSet};
use std::path::{Path, PathBuf};

pub struct Survey {
    /// Sources and headers.
    pub scans: Scans,
    pub other_files: Vec<PathBuf>,
    /// The sources that use XCTest, themselves or through the project's headers.
    pub tests: BTreeSet<PathBuf>,
}

impl Survey {
    pub fn of(paths: &[PathBuf], excluded: &Patterns) -> Result<Survey> {
        let (mut scans, mut other_files) = (Scans::new(), Vec::new());
        for file in walk(paths, excluded)? {
            if is_code(&file) {
                // A file that cannot be read is reported if it comes to be compiled.
                let scan = Scan::of(&file).unwrap_or_default();
                scans.insert(file, scan);
            } else {
                other_files.push(file);
            }
        }
        let index = Index::new(&scans);
        let uses_tests =
            |path: &Path| reach(&scans, &index, [path], false).iter().any(|file| scans[*file].mentions_tests);
        let tests = scans.keys().filter(|path| Language::of(path).is_some() && uses_tests(path)).cloned().collect();
        Ok(Survey { scans, other_files, tests })
    }

    /// The sources at or under some paths.
    pub fn sources_in(&self, paths: &[PathBuf]) -> BTreeSet<PathBuf> {
        let paths: HashSet<&Path> = paths.iter().map(PathBuf::as_path).collect();
        let is_inside = |file: &Path| file.ancestors().any(|path| paths.contains(path));
        self.scans.keys().filter(|file| Language::of(file).is_some() && is_inside(file)).cloned().collect()
    }

    /// The sources that are named after a header which these files import, directly or not.
    pub fn implementations_for(&self, files: &BTreeSet<PathBuf>) -> Vec<PathBuf> {
        let reached = reach(&self.scans, &Index::new(&self.scans), files.iter().map(PathBuf::as_path), true);
        reached.into_iter().filter(|file| Language::of(file).is_some()).map(PathBuf::from).collect()
    }

    /// Whether these files import a header that is neither in the survey nor in one of the given folders.
    pub fn lacks_headers_for(&self, files: &BTreeSet<PathBuf>, folders: &[PathBuf]) -> bool {
        let index = Index::new(&self.scans);
        let reached = reach(&self.scans, &index, files.iter().map(PathBuf::as_path), true);
        let mut imports = reached.into_iter().flat_map(|file| &self.scans[file].imports).map(Path::new);
        imports.any(|name| index.resolve(name).is_none() && folders.iter().all(|folder| !folder.join(name).exists()))
    }

    pub fn defines_main(&self, file: &Path) -> bool {
        self.scans.get(file).is_some_and(|scan| scan.defines_main)
    }

    /// The sources that another file includes, and that are therefore not compiled alone.
    pub fn included_sources(&self) -> HashSet<&Path> {
        let index = Index::new(&self.scans);
        let imports = self.scans.values().flat_map(|scan| &scan.imports).map(Path::new);
        imports.filter(|name| Language::of(name).is_some()).filter_map(|name| index.resolve(name)).collect()
    }
}

/// Some files and all that they import.
fn reach<'a>(
    scans: &'a Scans,
    index: &Index<'a>,
    files: impl IntoIterator<Item = &'a Path>,
    with_implementations: bool,
) -> HashSet<&'a Path> {
    let (mut pending, mut reached) = (Vec::from_iter(files), HashSet::new());
    while let Some(file) = pending.pop() {
        if !reached.insert(file) {
            continue;
        }
        let near = |name: &Path| {
            let beside = scans.get_key_value(&file.with_file_name(name)).map(|(path, _)| path.as_path());
            beside.or_else(|| index.resolve(name))
        };
        pending.extend(scans[file].imports.iter().filter_map(|name| near(Path::new(name))));
        if with_implementations && is_header(file) {
            let name = Path::new(file.file_name().unwrap_or_default());
            pending.extend(["m", "mm", "c", "cpp", "cc"].iter().find_map(|end| near(&name.with_extension(end))));
        }
    }
    reached
}
