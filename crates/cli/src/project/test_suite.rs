//! Chooses the files of a test program.

use super::files::normalised;
use super::survey::Survey;
use super::{Project, headers, with_distinct_names};
use crate::build::Tools;
use crate::build::plan::{Plan, Product};
use anyhow::{Result, ensure};
use std::collections::{BTreeSet, HashSet};
use std::path::{Path, PathBuf};

const SYSTEM_HEADERS: [&str; 2] = ["/usr/include", "/usr/include/x86_64-linux-gnu"];
/// The linker's `--wrap` starts the program here, even if a test file has a `main` of its own.
/// The tail call keeps it out of backtraces.
const ENTRY: &str = "int XCTestMain(void), __wrap_main(void);
int __wrap_main(void) { __attribute__((musttail)) return XCTestMain(); }
";

impl Project<'_> {
    /// The tests at the named paths or in the whole project, with the sources that they test.
    pub fn plan_tests(&self, tools: &Tools) -> Result<Plan> {
        let mut plan = self.plan(Product::Tests)?;
        let listed_sources = self.listed("sources", &self.config.sources)?;
        let listed_tests = self.listed("tests", &self.config.tests)?;
        let test_places = self.test_places(&listed_tests)?;
        let source_places = match (self.has_config, &listed_sources[..]) {
            (false, _) => test_places.clone(),
            (true, []) => vec![self.config.root.clone()],
            (true, _) => listed_sources.clone(),
        };
        let mut places = [&source_places[..], &test_places, &listed_tests].concat();
        let mut survey = self.survey(&places)?;

        let mut all_tests = survey.sources_in(&listed_tests);
        all_tests.retain(|file| !survey.defines_main(file));
        all_tests.extend(survey.tests.iter().cloned());
        let tests = &survey.sources_in(&test_places) & &all_tests;
        ensure!(
            !tests.is_empty(),
            "no tests found in {}\nA test is a source file that imports <XCTest/XCTest.h> and subclasses XCTestCase.",
            test_places.iter().map(|path| path.display().to_string()).collect::<Vec<_>>().join(", ")
        );
        let mut sources = &survey.sources_in(&source_places) - &all_tests;
        if self.has_config && listed_tests.is_empty() {
            // Helpers that lie with the tests belong to them, though they may not mention XCTest.
            let mut folders = folders_of(&tests);
            folders.retain(|folder| *folder != self.config.root);
            sources.extend(&survey.sources_in(&folders) - &all_tests);
        }

        let searched =
            [&plan.include[..], std::slice::from_ref(&tools.kit.headers), &SYSTEM_HEADERS.map(PathBuf::from)].concat();
        if !self.has_config && survey.lacks_headers_for(&tests, &searched) {
            places.extend(self.surroundings(&test_places[0]));
            survey = self.survey(&places)?;
        }
        let imported = survey.implementations_for(&tests).into_iter();
        sources.extend(imported.filter(|file| listed_sources.is_empty() || all_tests.contains(file)));
        let included = survey.included_sources();
        sources.retain(|file| all_tests.contains(file) || !survey.defines_main(file));
        sources.extend(tests.iter().cloned());
        sources.retain(|file| !included.contains(file.as_path()));

        if self.config.resources.is_none() {
            plan.resources = files_near(&tests, &survey);
        }
        plan.header_maps = Some(headers::write_maps(&survey.scans, &tools.cache)?);
        let entry = tools.cache.file("test-main.m", ENTRY.as_bytes())?;
        all_tests.insert(entry.clone());
        plan.units = self.units(sources.into_iter().chain([entry]), &all_tests)?;
        Ok(plan)
    }

    fn test_places(&self, listed: &[PathBuf]) -> Result<Vec<PathBuf>> {
        let root = vec![self.config.root.clone()];
        let mut named = self.named.folders.clone();
        for file in &self.named.sources {
            named.push(normalised(file)?);
        }
        Ok(match named.is_empty() || named == root {
            true if listed.is_empty() => root,
            true => listed.into(),
            false => named,
        })
    }

    /// Where to look for what some named tests import: the current folder if they are in it, else their own.
    fn surroundings(&self, place: &Path) -> Option<PathBuf> {
        let here = &self.config.root;
        if place.starts_with(here) && here.parent().is_some() {
            return Some(here.clone());
        }
        place.parent().filter(|_| place.is_file()).map(PathBuf::from)
    }
}

fn folders_of(files: &BTreeSet<PathBuf>) -> Vec<PathBuf> {
    let folders: BTreeSet<&Path> = files.iter().filter_map(|file| file.parent()).collect();
    folders.into_iter().map(PathBuf::from).collect()
}

/// The files that are not code, in and under the tests' folders. Xcode may also copy a whole folder, so those there
/// that hold no code count too, and `.bundle` folders anywhere.
fn files_near(tests: &BTreeSet<PathBuf>, survey: &Survey) -> Vec<PathBuf> {
    let folders: HashSet<PathBuf> = folders_of(tests).into_iter().collect();
    let with_code: HashSet<&Path> = survey.scans.keys().flat_map(|file| file.ancestors()).collect();
    let is_near = |path: &Path| path.ancestors().any(|folder| folders.contains(folder));
    let is_resource = |path: &&Path| {
        // A folder of either name would be taken for the bundle's own.
        let is_reserved = path.ends_with("Contents") || path.ends_with("Resources");
        !is_reserved && (is_near(path) || path.extension().is_some_and(|end| end == "bundle"))
    };
    let paths =
        survey.other_files.iter().flat_map(|file| file.ancestors().take_while(|path| !with_code.contains(path)));
    let resources: BTreeSet<&Path> = paths.filter(is_resource).collect();
    with_distinct_names(resources.into_iter().map(PathBuf::from).collect())
}
