//! Makes a [`Plan`] from the command line, ironstep.toml and the files that are there.

pub mod config;
pub mod files;
mod headers;
mod scan;
mod survey;

use crate::arguments::Compile;
use crate::build::plan::{Language, Plan, Product, Unit};
use crate::cache::Cache;
use crate::script::is_script;
use anyhow::{Context, Result, bail, ensure};
use config::{Config, FILE_NAME};
use files::{Patterns, expand, is_binary, is_header, normalised};
use std::collections::{BTreeSet, HashSet};
use std::fs;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use survey::Survey;

/// The paths of a command line, checked and sorted by kind.
#[derive(Default)]
struct Named {
    /// As they were typed, which is how messages and `__FILE__` show them.
    sources: Vec<PathBuf>,
    folders: Vec<PathBuf>,
    binaries: Vec<PathBuf>,
}

impl Named {
    fn sort(paths: &[PathBuf]) -> Result<Named> {
        let mut named = Named::default();
        for path in paths {
            let metadata = fs::metadata(path).with_context(|| format!("cannot open {}", path.display()))?;
            if metadata.is_dir() {
                named.folders.push(normalised(path)?);
            } else if metadata.is_file() && (Language::of(path).is_some() || is_script(path.as_os_str())) {
                named.sources.push(path.clone());
            } else if is_binary(path) {
                named.binaries.push(normalised(path)?);
            } else if !is_header(path) {
                bail!(
                    "{} is not a source file (.m, .mm, .c, .cpp), an object or a library\n\
                     A program's own arguments go after `--`.",
                    path.display()
                );
            }
        }
        Ok(named)
    }
}

pub struct Project<'a> {
    options: &'a Compile,
    named: Named,
    config: Config,
    has_config: bool,
    excluded: Patterns,
}

impl<'a> Project<'a> {
    pub fn open(paths: &[PathBuf], options: &'a Compile) -> Result<Project<'a>> {
        let named = Named::sort(paths)?;
        let here = std::env::current_dir().context("cannot find the current folder")?;
        let start = paths.first().map_or(Ok(here.clone()), |path| normalised(path))?;
        let config = Config::nearest(&start)?;
        let has_config = config.is_some();
        let config = config.unwrap_or(Config { root: here, ..Config::default() });
        let excluded = Patterns::new(&config, "exclude", &config.exclude)?;
        Ok(Project { options, named, config, has_config, excluded })
    }

    /// The named files with any `sources` of ironstep.toml; or all that is not a test in a folder or project.
    pub fn plan_program(&self, product: Product, cache: &Cache) -> Result<Plan> {
        let named = &self.named;
        let is_whole_project = named.sources.is_empty() && named.binaries.is_empty() && named.folders.is_empty();
        ensure!(
            self.has_config || !is_whole_project,
            "name the files to build, as in `ironstep run main.m`: there is no {FILE_NAME} here or above\n\
             `ironstep new NAME` starts a project."
        );
        let mut plan = self.plan(product)?;
        let mut sources = named.sources.clone();
        if self.has_config || !named.folders.is_empty() {
            let mut places = self.listed("sources", &self.config.sources)?.unwrap_or_default();
            let is_listed = !places.is_empty();
            places.extend(named.folders.iter().filter(|folder| !is_listed || **folder != self.config.root).cloned());
            if is_whole_project && !is_listed {
                places.push(self.config.root.clone());
            }
            let survey = self.survey(&places, self.has_config)?;
            let is_named_main = |file: &PathBuf| scan::Scan::of(file).is_ok_and(|scan| scan.defines_main);
            let has_main = product == Product::SharedLibrary || named.sources.iter().any(is_named_main);
            let tests = survey.sources_in(&self.listed("tests", &self.config.tests)?.unwrap_or_default());
            let is_unwanted = |file: &PathBuf| {
                survey.tests.contains(file) || tests.contains(file) || has_main && survey.defines_main(file)
            };
            let included = survey.included_sources();
            let found = survey.sources_in(&places).into_iter();
            sources.extend(found.filter(|file| !is_unwanted(file) && !included.contains(file.as_path())));
            plan.header_maps = Some(headers::write_maps(&survey.scans, cache)?);
        }
        ensure!(!sources.is_empty() || !plan.binaries.is_empty(), "found no source files (.m, .mm, .c, .cpp) to build");
        plan.units = self.units(sources, &BTreeSet::new())?;
        Ok(plan)
    }

    /// The tests at the named paths or in the whole project, with the sources that they test.
    pub fn plan_tests(&self, cache: &Cache) -> Result<Plan> {
        let root = std::slice::from_ref(&self.config.root);
        let mut named = self.named.folders.clone();
        for file in &self.named.sources {
            named.push(normalised(file)?);
        }
        let listed_sources = self.listed("sources", &self.config.sources)?;
        let listed_tests = self.listed("tests", &self.config.tests)?;
        let test_places =
            if named.is_empty() || named == root { listed_tests.as_deref().unwrap_or(root) } else { &named };
        let source_places = if self.has_config { listed_sources.as_deref().unwrap_or(root) } else { test_places };
        let places = [source_places, test_places, listed_tests.as_deref().unwrap_or_default()].concat();
        let mut survey = self.survey(&places, self.has_config)?;

        let mut tests = survey.sources_in(test_places);
        let mut all_tests = survey.sources_in(listed_tests.as_deref().unwrap_or_default());
        all_tests.retain(|file| !survey.defines_main(file));
        all_tests.extend(survey.tests.iter().cloned());
        let mut sources = survey.sources_in(source_places);
        if listed_sources.is_some() && listed_tests.is_none() {
            // Helpers that lie beside the tests belong to them, though they may not mention XCTest.
            let folders: HashSet<_> = survey.tests.iter().filter_map(|file| file.parent()).collect();
            sources.extend(tests.iter().filter(|file| file.parent().is_some_and(|at| folders.contains(at))).cloned());
        }
        sources.retain(|file| !all_tests.contains(file));
        tests.retain(|file| all_tests.contains(file) || self.config.prefix_header.is_some() && sources.contains(file));
        ensure!(
            !tests.is_empty(),
            "no tests found in {}\nA test is a source file that imports <XCTest/XCTest.h> and subclasses XCTestCase.",
            test_places.iter().map(|path| path.display().to_string()).collect::<Vec<_>>().join(", ")
        );
        if !self.has_config && sources.is_empty() && places.iter().all(|path| path.starts_with(&root[0])) {
            // Only tests were named, so what they test is elsewhere under the current folder.
            survey = self.survey(&places, true)?;
        }
        sources.extend(
            survey
                .implementations_for(&tests)
                .into_iter()
                .filter(|file| listed_sources.is_none() || all_tests.contains(file) || !self.has_config),
        );
        sources.extend(tests.iter().cloned());
        let included = survey.included_sources();
        sources.retain(|file| all_tests.contains(file) || !survey.defines_main(file));
        sources.retain(|file| !included.contains(file.as_path()));

        let mut plan = self.plan(Product::Tests)?;
        if self.config.resources.is_none() {
            let folders: HashSet<_> = tests.iter().filter_map(|file| file.parent()).collect();
            let is_near = |file: &&PathBuf| file.ancestors().any(|folder| folders.contains(folder));
            plan.resources = with_distinct_names(survey.other_files.iter().filter(is_near).cloned().collect());
        }
        plan.header_maps = Some(headers::write_maps(&survey.scans, cache)?);
        plan.units = self.units(sources, &all_tests)?;
        Ok(plan)
    }

    fn listed(&self, key: &str, patterns: &Option<Vec<String>>) -> Result<Option<Vec<PathBuf>>> {
        patterns.as_ref().map(|patterns| expand(&self.config, key, patterns)).transpose()
    }

    /// Surveys some places, the files beside any that are files, and perhaps the whole project.
    fn survey(&self, places: &[PathBuf], with_root: bool) -> Result<Survey> {
        let mut paths: BTreeSet<PathBuf> = places.iter().cloned().collect();
        let folders: HashSet<_> =
            places.iter().filter(|path| path.is_file()).filter_map(|path| path.parent()).collect();
        let beside = folders.into_iter().flat_map(fs::read_dir).flatten().flatten().map(|entry| entry.path());
        paths.extend(beside.filter(|path| is_header(path) && path.is_file()));
        paths.extend(self.config.prefix_header.iter().map(|header| self.config.root.join(header)));
        paths.extend(with_root.then(|| self.config.root.clone()));
        Survey::of(&Vec::from_iter(paths), &self.excluded)
    }

    /// A file that links give several names is compiled once.
    fn units(&self, sources: impl IntoIterator<Item = PathBuf>, tests: &BTreeSet<PathBuf>) -> Result<Vec<Unit>> {
        let without_arc = Patterns::new(&self.config, "no-arc", &self.config.no_arc)?;
        let (mut units, mut seen) = (Vec::new(), HashSet::new());
        for path in sources {
            let metadata = fs::metadata(&path)?;
            if seen.insert((metadata.dev(), metadata.ino())) {
                let arc = !self.options.no_arc && !without_arc.matches(&normalised(&path)?);
                let language = Language::of(&path).unwrap_or(Language::ObjC);
                units.push(Unit { language, arc, is_test: tests.contains(&path), path });
            }
        }
        Ok(units)
    }

    /// A plan with everything but its units. The command line's folders are searched first, and its flags come last.
    fn plan(&self, product: Product) -> Result<Plan> {
        let (options, config) = (self.options, &self.config);
        let absolute = |paths: &[PathBuf]| paths.iter().map(std::path::absolute).collect::<Result<Vec<_>, _>>();
        let prefix_header = config.prefix_header.as_ref().map(|header| config.root.join(header));
        if let Some(header) = &prefix_header {
            ensure!(header.is_file(), "{FILE_NAME}: the prefix header {} does not exist", header.display());
        }
        let library_folders = config.library_folders.iter().map(|folder| config.root.join(folder));
        // Xcode runs tests in its Debug configuration, and libraries' tests count on that.
        let debug = (product == Product::Tests && !options.release).then(|| "DEBUG=1".to_owned());
        let mut defines = [&config.defines[..], &options.defines].concat();
        defines.extend(debug.filter(|_| defines.iter().all(|define| define.split('=').next() != Some("DEBUG"))));
        Ok(Plan {
            name: self.name().into(),
            product,
            binaries: self.named.binaries.clone(),
            resources: with_distinct_names(self.listed("resources", &config.resources)?.unwrap_or_default()),
            include: [absolute(&options.include)?, expand(config, "include", &config.include)?].concat(),
            prefix_header,
            defines,
            cflags: [&config.cflags[..], &options.cflags].concat(),
            library_folders: absolute(&options.library_folders)?.into_iter().chain(library_folders).collect(),
            libraries: [&config.libraries[..], &options.libraries].concat(),
            ldflags: [&config.ldflags[..], &options.ldflags].concat(),
            all_load: config.all_load || options.all_load,
            release: options.release,
            sanitize: options.sanitize,
            compile_commands: options.compile_commands.then(|| config.root.join("compile_commands.json")),
            verbose: options.verbose,
            ..Plan::default()
        })
    }

    fn name(&self) -> &std::ffi::OsStr {
        let folder: &Path = self.named.folders.first().filter(|_| !self.has_config).unwrap_or(&self.config.root);
        let of_source = self.named.sources.first().and_then(|file| file.file_stem());
        of_source.or(self.config.name.as_ref().map(AsRef::as_ref)).or(folder.file_name()).unwrap_or("program".as_ref())
    }
}

/// Resources share one folder, where the shallowest of those with one name wins.
fn with_distinct_names(mut files: Vec<PathBuf>) -> Vec<PathBuf> {
    files.sort_by_key(|file| file.iter().count());
    let mut names = HashSet::new();
    files.retain(|file| file.file_name().is_some_and(|name| names.insert(name.to_owned())));
    files
}
