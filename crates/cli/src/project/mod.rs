//! Makes a [`Plan`] from the command line, ironstep.toml and the files that are there.

pub mod config;
pub mod files;
mod headers;
mod program;
mod scan;
mod survey;
mod test_suite;

use crate::arguments::Compile;
use crate::build::plan::{Language, Plan, Product, Unit};
use crate::script::is_script;
use anyhow::{Context, Result, bail, ensure};
use config::{Config, FILE_NAME};
use files::{Patterns, expand, is_binary, is_header, is_hidden, normalised};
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

    /// What a key of ironstep.toml names; nothing if the key is absent.
    fn listed(&self, key: &str, patterns: &Option<Vec<String>>) -> Result<Vec<PathBuf>> {
        expand(&self.config, key, patterns.as_deref().unwrap_or_default())
    }

    /// Surveys some places, the files beside any that are files, and the whole of a project with an ironstep.toml.
    fn survey(&self, places: &[PathBuf]) -> Result<Survey> {
        let mut paths: BTreeSet<PathBuf> = places.iter().cloned().collect();
        let folders: HashSet<_> =
            places.iter().filter(|path| path.is_file()).filter_map(|path| path.parent()).collect();
        let beside = folders.into_iter().flat_map(fs::read_dir).flatten().flatten().map(|entry| entry.path());
        paths.extend(beside.filter(|path| path.is_file() && !path.file_name().is_some_and(is_hidden)));
        paths.extend(self.has_config.then(|| self.config.root.clone()));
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
            resources: with_distinct_names(self.listed("resources", &config.resources)?),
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
