//! Finds a bundle's resources and localised strings.

use std::collections::{BTreeMap, HashSet};
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use ironstep_core::collections::{NSArray, array_of};
use ironstep_core::ns_string;
use ironstep_core::text::NSString;
use ironstep_core::values::NSURL;
use ironstep_formats::plist::{Text, Value};
use ironstep_runtime::prelude::*;
use ironstep_runtime::sync::lock;

use super::NSBundle;
use super::layout::read_dictionary;
use crate::manager::list;
use crate::paths::{path_of, string_of, url_of};

type Table = Arc<BTreeMap<Text, Value>>;

/// The tables of strings read so far, by name.
pub type Tables = Mutex<BTreeMap<String, Table>>;

/// A name, an extension, a folder or a language. nil and the empty string both mean none.
type Part<'a> = Option<&'a NSString>;

fn given(part: Part) -> Option<String> {
    part.map(NSString::to_string).filter(|part| !part.is_empty())
}

fn suffix(extension: Part) -> String {
    given(extension).map_or_else(String::new, |extension| format!(".{}", extension.trim_start_matches('.')))
}

fn url_for(path: PathBuf) -> Id<NSURL> {
    url_of(&path, path.is_dir())
}

impl NSBundle {
    /// The unlocalised folder comes first, and the languages are worked out only if it is not enough.
    fn folders(&self, subpath: Part, language: Part) -> impl Iterator<Item = PathBuf> {
        let (language, subpath) = (given(language), path_of(subpath));
        let subpath = subpath.strip_prefix("/").map_or_else(|_| subpath.clone(), Path::to_path_buf);
        let languages = std::iter::once_with(|| {
            self.with_fallbacks(language.map_or_else(|| self.preferred_languages().to_vec(), |only| vec![only]))
        });
        let resources = &self.layout().resources;
        let localized = languages.flatten().map(move |language| resources.join(format!("{language}.lproj")));
        std::iter::once(resources.clone()).chain(localized).map(move |folder| folder.join(&subpath))
    }

    fn find(&self, name: Part, extension: Part, subpath: Part, language: Part) -> Option<PathBuf> {
        let Some(name) = given(name) else {
            return given(extension).and_then(|_| self.find_all(extension, subpath, language).into_iter().next());
        };
        let (name, suffix) = (name.trim_start_matches('/'), suffix(extension));
        let names = [Some(format!("{name}{suffix}")), name.ends_with(&suffix).then(|| name.into())];
        self.folders(subpath, language)
            .find_map(|folder| names.iter().flatten().map(|name| folder.join(name)).find(|file| file.exists()))
    }

    fn find_all(&self, extension: Part, subpath: Part, language: Part) -> Vec<PathBuf> {
        let (suffix, mut seen, mut found) = (suffix(extension), HashSet::new(), Vec::new());
        for folder in self.folders(subpath, language) {
            let names = list(&folder).unwrap_or_default().into_iter().map(|(name, _)| name);
            let names = names.filter(|name| name.as_bytes().ends_with(suffix.as_bytes()) && seen.insert(name.clone()));
            found.extend(names.map(|name| folder.join(name)));
        }
        found
    }

    pub(super) fn table(&self, name: &str) -> Table {
        let tables = || lock(&self.data().tables);
        let known = tables().get(name).cloned();
        known.unwrap_or_else(|| {
            let file = self.find(Some(&NSString::new(name)), Some(ns_string!("strings")), None, None);
            let table = match file.and_then(|file| read_dictionary(&file)) {
                Some(Value::Dictionary(entries)) => entries.iter().cloned().collect(),
                _ => BTreeMap::new(),
            };
            tables().entry(name.into()).or_insert(Arc::new(table)).clone()
        })
    }
}

#[methods]
impl NSBundle {
    #[method("pathForResource:ofType:")]
    fn path_for(&self, name: Part, extension: Part) -> Option<Id<NSString>> {
        self.path_within(name, extension, None)
    }

    #[method("pathForResource:ofType:inDirectory:")]
    fn path_within(&self, name: Part, extension: Part, subpath: Part) -> Option<Id<NSString>> {
        self.localized_path(name, extension, subpath, None)
    }

    #[method("pathForResource:ofType:inDirectory:forLocalization:")]
    fn localized_path(&self, name: Part, extension: Part, subpath: Part, language: Part) -> Option<Id<NSString>> {
        self.find(name, extension, subpath, language).map(string_of)
    }

    #[method("pathsForResourcesOfType:inDirectory:")]
    fn paths_within(&self, extension: Part, subpath: Part) -> Id<NSArray> {
        self.localized_paths(extension, subpath, None)
    }

    #[method("pathsForResourcesOfType:inDirectory:forLocalization:")]
    fn localized_paths(&self, extension: Part, subpath: Part, language: Part) -> Id<NSArray> {
        array_of(self.find_all(extension, subpath, language).iter().map(string_of))
    }

    #[method("URLForResource:withExtension:")]
    fn url_for(&self, name: Part, extension: Part) -> Option<Id<NSURL>> {
        self.url_within(name, extension, None)
    }

    #[method("URLForResource:withExtension:subdirectory:")]
    fn url_within(&self, name: Part, extension: Part, subpath: Part) -> Option<Id<NSURL>> {
        self.localized_url(name, extension, subpath, None)
    }

    #[method("URLForResource:withExtension:subdirectory:localization:")]
    fn localized_url(&self, name: Part, extension: Part, subpath: Part, language: Part) -> Option<Id<NSURL>> {
        self.find(name, extension, subpath, language).map(url_for)
    }

    #[method("URLsForResourcesWithExtension:subdirectory:")]
    fn urls_within(&self, extension: Part, subpath: Part) -> Id<NSArray> {
        self.localized_urls(extension, subpath, None)
    }

    #[method("URLsForResourcesWithExtension:subdirectory:localization:")]
    fn localized_urls(&self, extension: Part, subpath: Part, language: Part) -> Id<NSArray> {
        array_of(self.find_all(extension, subpath, language).into_iter().map(url_for))
    }

    #[method("pathForResource:ofType:inDirectory:")]
    fn path_in_bundle(class: Class, name: Part, extension: Part, bundle: Part) -> Option<Id<NSString>> {
        NSBundle::with_path(class, bundle)?.path_for(name, extension)
    }

    #[method("pathsForResourcesOfType:inDirectory:")]
    fn paths_in_bundle(class: Class, extension: Part, bundle: Part) -> Id<NSArray> {
        NSBundle::with_path(class, bundle)
            .map_or_else(|| NSArray::from_vec(Vec::new()), |bundle| bundle.paths_within(extension, None))
    }

    #[method("localizedStringForKey:value:table:")]
    fn localized_string(&self, key: Part, fallback: Part, table: Part) -> Id<NSString> {
        let table = self.table(given(table).as_deref().unwrap_or("Localizable"));
        match key.and_then(|key| table.get(&key.into())) {
            Some(Value::String(text)) => text.to_object(),
            _ => fallback.filter(|fallback| fallback.length() > 0).or(key).unwrap_or(ns_string!("")).copied(),
        }
    }
}
