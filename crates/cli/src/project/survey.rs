//! Sorts the files under some folders into sources, tests and the rest.

use super::files::{Patterns, is_header, walk};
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
            if Language::of(&file).is_some() || is_header(&file) {
                let scan = Scan::of(&file)?;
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
