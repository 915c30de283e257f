//! Reading and editing the path of an `NSURL`.

use ironstep_runtime::prelude::*;

use super::parts::{Parts, without_dots};
use super::percent::{self, PATH};
use super::{NSURL, string};
use crate::collections::NSArray;
use crate::text::NSString;

/// A path without its final slashes, and whether it had one. The root keeps its own.
fn trimmed(path: &str) -> (&str, &str) {
    let stem = path.trim_end_matches('/');
    if stem.is_empty() { (&path[..path.len().min(1)], "") } else { (stem, if stem == path { "" } else { "/" }) }
}

/// Where the last component starts, and where its extension's dot is.
fn name_in(stem: &str) -> (usize, Option<usize>) {
    let start = stem.rfind('/').map_or(0, |slash| slash + 1);
    (start, stem.rfind('.').filter(|&dot| dot > start && dot + 1 < stem.len()))
}

pub fn decoded_path(parts: &Parts) -> Option<String> {
    percent::decode(trimmed(&parts.path).0).filter(|_| !parts.is_opaque())
}

#[methods]
impl NSURL {
    pub(super) fn with_path(&self, path: String) -> Id<NSURL> {
        NSURL::from_parts(Parts { path, ..self.written().clone() }, self.base())
    }

    #[method("path")]
    pub fn path(&self) -> Option<Id<NSString>> {
        string(decoded_path(self.resolved()).as_deref())
    }

    #[method("relativePath")]
    fn relative_path(&self) -> Option<Id<NSString>> {
        string(decoded_path(self.written()).as_deref())
    }

    #[method("hasDirectoryPath")]
    pub fn has_directory_path(&self) -> bool {
        self.resolved().path.ends_with('/')
    }

    fn components(&self) -> Option<Vec<String>> {
        let parts = Some(self.resolved()).filter(|parts| !parts.is_opaque())?;
        let root = parts.path.starts_with('/').then_some("/");
        root.into_iter().chain(parts.path.split('/').filter(|name| !name.is_empty())).map(percent::decode).collect()
    }

    #[method("pathComponents")]
    fn path_components(&self) -> Option<Id<NSArray>> {
        Some(NSArray::from_vec(self.components()?.iter().map(|name| NSString::new(name).into_object()).collect()))
    }

    #[method("lastPathComponent")]
    pub fn last_path_component(&self) -> Option<Id<NSString>> {
        Some(NSString::new(&self.components()?.pop().unwrap_or_default()))
    }

    #[method("pathExtension")]
    pub fn path_extension(&self) -> Option<Id<NSString>> {
        let path = decoded_path(self.resolved())?;
        Some(NSString::new(name_in(&path).1.map_or("", |dot| &path[dot + 1..])))
    }

    #[method("URLByAppendingPathComponent:")]
    pub fn appending(&self, component: &NSString) -> Option<Id<NSURL>> {
        let url = self.appending_kind(component, false)?;
        let is_directory = url.file_path().is_some_and(|path| std::path::Path::new(&path).is_dir());
        if is_directory { self.appending_kind(component, true) } else { Some(url) }
    }

    #[method("URLByAppendingPathComponent:isDirectory:")]
    pub fn appending_kind(&self, component: &NSString, is_directory: bool) -> Option<Id<NSURL>> {
        let parts = Some(self.written()).filter(|parts| !parts.is_opaque())?;
        let (mut path, component) = (parts.path.clone(), component.with_str(|text| PATH.encode(text)));
        if !path.ends_with('/') && (parts.has_authority() || !path.is_empty()) {
            path.push('/');
        }
        path += component.trim_start_matches('/');
        if is_directory && !path.ends_with('/') {
            path.push('/');
        }
        Some(self.with_path(path))
    }

    #[method("URLByDeletingLastPathComponent")]
    pub fn parent(&self) -> Option<Id<NSURL>> {
        let (stem, _) = trimmed(&Some(self.written()).filter(|parts| !parts.is_opaque())?.path);
        let (folder, name) = stem.split_at(name_in(stem).0);
        Some(self.with_path(match name {
            "" => stem.to_owned(),
            "." => format!("{folder}../"),
            ".." => format!("{stem}/../"),
            _ if folder.is_empty() => "./".to_owned(),
            _ => folder.to_owned(),
        }))
    }

    #[method("URLByAppendingPathExtension:")]
    fn appending_extension(&self, extension: &NSString) -> Option<Id<NSURL>> {
        let ((stem, slash), extension) = (trimmed(&self.written().path), extension.to_string());
        if extension.is_empty() || matches!(stem, "" | "/") {
            return Some(self.retain());
        }
        (!extension.contains('/')).then(|| self.with_path(format!("{stem}.{}{slash}", PATH.encode(extension))))
    }

    #[method("URLByDeletingPathExtension")]
    fn deleting_extension(&self) -> Id<NSURL> {
        let (stem, slash) = trimmed(&self.written().path);
        name_in(stem).1.map_or_else(|| self.retain(), |dot| self.with_path(format!("{}{slash}", &stem[..dot])))
    }

    #[method("standardizedURL")]
    fn standardized(&self) -> Id<NSURL> {
        self.with_path(without_dots(&self.written().path))
    }
}
