//! Lists a project's files, and matches them against the patterns of ironstep.toml.

use super::config::{Config, FILE_NAME};
use crate::build::plan::Language;
use anyhow::{Context, Result, ensure};
use glob::{MatchOptions, Pattern};
use std::collections::BTreeSet;
use std::path::{Component, Path, PathBuf};
use walkdir::{DirEntry, WalkDir};

const BUILD_FOLDERS: [&str; 5] = ["build", "CMakeFiles", "DerivedData", "node_modules", "target"];
const XCODE_FOLDERS: [&str; 4] = ["app", "framework", "xcodeproj", "xcworkspace"];
const MATCHING: MatchOptions =
    MatchOptions { case_sensitive: true, require_literal_separator: true, require_literal_leading_dot: true };

pub fn is_header(path: &Path) -> bool {
    has_extension(path, &["h", "hh", "hpp", "hxx", "inc", "inl", "def", "pch"])
}

/// A source or a header.
pub fn is_code(path: &Path) -> bool {
    Language::of(path).is_some() || is_header(path)
}

/// An object, a static library or a shared one.
pub fn is_binary(path: &Path) -> bool {
    has_extension(path, &["o", "a", "so"])
        || path.file_name().is_some_and(|name| name.to_string_lossy().contains(".so."))
}

fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|end| extensions.iter().any(|known| end == *known))
}

/// An absolute path with no `..`, so that a file has one name. A link in the last place keeps its own name.
pub fn normalised(path: &Path) -> Result<PathBuf> {
    let path = std::path::absolute(path)?;
    if path.components().all(|part| part != Component::ParentDir) {
        return Ok(path.components().collect());
    }
    Ok(match (path.parent(), path.file_name()) {
        (Some(parent), Some(name)) => parent.canonicalize()?.join(name),
        _ => path.canonicalize()?,
    })
}

/// Patterns as in .gitignore: one with no slash matches a name at any depth, and a folder stands for all in it.
pub struct Patterns(Vec<Pattern>);

impl Patterns {
    pub fn new(config: &Config, key: &str, patterns: &[String]) -> Result<Patterns> {
        let compile = |text: &String| {
            let mut rest = text.trim_end_matches('/');
            let mut root = config.root.as_path();
            let depth = if rest.contains('/') || rest == "." { "" } else { "**/" };
            while let (Some(below), Some(parent)) = (rest.strip_prefix("../"), root.parent()) {
                (rest, root) = (below, parent);
            }
            let pattern = under(root, &format!("{depth}{}", rest.trim_start_matches('/')));
            Pattern::new(&pattern).with_context(|| format!("{FILE_NAME}: `{text}` in `{key}` is not a valid pattern"))
        };
        patterns.iter().map(compile).collect::<Result<_>>().map(Patterns)
    }

    pub fn matches(&self, path: &Path) -> bool {
        path.ancestors().any(|path| self.0.iter().any(|pattern| pattern.matches_path_with(path, MATCHING)))
    }
}

fn under(root: &Path, pattern: &str) -> String {
    let whole: PathBuf = Path::new(&Pattern::escape(&root.to_string_lossy())).join(pattern).components().collect();
    whole.to_string_lossy().into_owned()
}

/// The files and folders that a key's patterns name. Each pattern must name at least one.
pub fn expand(config: &Config, key: &str, patterns: &[String]) -> Result<Vec<PathBuf>> {
    let mut paths = Vec::new();
    for pattern in patterns {
        let place = || format!("{}: `{pattern}` in `{key}`", config.root.join(FILE_NAME).display());
        let mut found = vec![config.root.join(pattern)];
        if !found[0].exists() {
            // The glob crate's own test for a leading dot panics on names that are not UTF-8.
            let matches = glob::glob(&under(&config.root, pattern)).with_context(place)?.flatten();
            found = matches.filter(|path| !path.file_name().is_some_and(is_hidden)).collect();
        }
        ensure!(!found.is_empty(), "{} matches nothing", place());
        for path in found {
            paths.push(normalised(&path)?);
        }
    }
    Ok(paths)
}

/// The files at and under some absolute paths, without hidden files and the products of other build tools.
pub fn walk(paths: &[PathBuf], excluded: &Patterns) -> Result<BTreeSet<PathBuf>> {
    let mut files = BTreeSet::new();
    for path in paths {
        let wanted = |entry: &DirEntry| (entry.depth() == 0 || !is_clutter(entry)) && !excluded.matches(entry.path());
        for entry in WalkDir::new(path).follow_links(true).into_iter().filter_entry(wanted) {
            match entry {
                Ok(entry) if entry.file_type().is_file() => drop(files.insert(entry.into_path())),
                // A dangling or circular link holds no files, and another user's private folder none of the project's.
                Err(error) if error.depth() == 0 => return Err(error).context("cannot list the project's files"),
                _ => {}
            }
        }
    }
    Ok(files)
}

pub fn is_hidden(name: &std::ffi::OsStr) -> bool {
    name.as_encoded_bytes().starts_with(b".")
}

fn is_clutter(entry: &DirEntry) -> bool {
    let is_product =
        || BUILD_FOLDERS.iter().any(|name| entry.file_name() == *name) || has_extension(entry.path(), &XCODE_FOLDERS);
    is_hidden(entry.file_name()) || entry.file_type().is_dir() && is_product()
}
