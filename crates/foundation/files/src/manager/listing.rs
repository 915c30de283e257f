//! Listing folders, and `NSDirectoryEnumerator`. Names come in the order of their bytes.

use std::cell::{Cell, OnceCell, RefCell};
use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};

use ironstep_core::collections::{NSArray, NSDictionary, NSEnumerator, array_of};
use ironstep_core::text::NSString;
use ironstep_core::values::{Access, NSError, NSURL};
use ironstep_formats::{ErrorOut, Outcome, report};
use ironstep_runtime::prelude::*;

use super::NSFileManager;
use super::attributes::attributes_of;
use super::resources::{is_hidden, is_package};
use crate::paths::{Blame, path_in, path_of, string_of, url_of};

const SKIPS_SUBFOLDERS: usize = 1 << 0;
const SKIPS_PACKAGES: usize = 1 << 1;
const SKIPS_HIDDEN: usize = 1 << 2;
const REVISITS_FOLDERS: usize = 1 << 3;

type ErrorHandler = Block<(Id<NSURL>, Id<NSError>), bool>;

/// The names in a folder, each with whether it is itself a folder (and not a link to one).
pub fn list(folder: &Path) -> io::Result<Vec<(OsString, bool)>> {
    let entries =
        folder.read_dir()?.map(|entry| entry.and_then(|entry| Ok((entry.file_name(), entry.file_type()?.is_dir()))));
    let mut entries = entries.collect::<io::Result<Vec<_>>>()?;
    entries.sort_unstable();
    Ok(entries)
}

#[derive(Clone, Default)]
struct Visit {
    /// Within the root.
    path: PathBuf,
    is_folder: bool,
    is_leaving: bool,
}

/// A walk that reads a folder only when asked for what follows it, so that the caller can skip it or change it.
#[derive(Default)]
struct Walk {
    root: PathBuf,
    options: usize,
    current: Visit,
    enters_current: bool,
    /// The next visit is last.
    pending: Vec<Visit>,
}

impl Walk {
    fn new(root: PathBuf, options: usize) -> Walk {
        Walk { root, options, enters_current: true, ..Walk::default() }
    }

    /// Fails with the folder that cannot be read; the walk can go on after that.
    fn advance(&mut self) -> Result<Option<Visit>, (PathBuf, io::Error)> {
        if std::mem::take(&mut self.enters_current) {
            let within = &self.current.path;
            if self.current.is_folder && self.options & REVISITS_FOLDERS != 0 {
                self.pending.push(Visit { is_leaving: true, ..self.current.clone() });
            }
            let folder = if self.current.is_folder { self.root.join(within) } else { self.root.clone() };
            let entries = list(&folder).map_err(|error| (folder, error))?.into_iter().rev();
            let visits =
                entries.map(|(name, is_folder)| Visit { path: within.join(name), is_folder, is_leaving: false });
            self.pending.extend(visits.filter(|visit| self.options & SKIPS_HIDDEN == 0 || !is_hidden(&visit.path)));
        }
        let Some(visit) = self.pending.pop() else { return Ok(None) };
        let is_skipped =
            self.options & SKIPS_SUBFOLDERS != 0 || self.options & SKIPS_PACKAGES != 0 && is_package(&visit.path);
        self.enters_current = visit.is_folder && !visit.is_leaving && !is_skipped;
        self.current = visit.clone();
        Ok(Some(visit))
    }

    fn all(mut self) -> Outcome<Vec<Visit>> {
        let visits = std::iter::from_fn(|| self.advance().transpose());
        visits.map(|visit| visit.or_else(|(folder, error)| Err(error).during(Access::List, &folder))).collect()
    }
}

#[class(extends = NSEnumerator, export)]
pub struct NSDirectoryEnumerator {
    walk: RefCell<Walk>,
    gives_urls: Cell<bool>,
    handler: OnceCell<Id<ErrorHandler>>,
}

fn enumerator(walk: Walk, gives_urls: bool, handler: Option<&ErrorHandler>) -> Id<NSDirectoryEnumerator> {
    let handler = handler.map(|handler| handler.copied().into()).unwrap_or_default();
    NSDirectoryEnumerator::create(NSDirectoryEnumeratorData {
        walk: walk.into(),
        gives_urls: gives_urls.into(),
        handler,
    })
}

#[methods]
impl NSDirectoryEnumerator {
    fn full_path(&self, within: impl FnOnce(&Walk) -> &Path) -> PathBuf {
        let walk = self.data().walk.borrow();
        walk.root.join(within(&walk))
    }

    #[method("nextObject")]
    fn next_item(&self) -> Option<Id<Object>> {
        let data = self.data();
        loop {
            let step = data.walk.borrow_mut().advance();
            match step {
                Ok(visit) if data.gives_urls.get() => {
                    return visit.map(|visit| {
                        url_of(&self.full_path(|walk| &walk.current.path), visit.is_folder).into_object()
                    });
                }
                Ok(visit) => return visit.map(|visit| string_of(visit.path).into_object()),
                Err((folder, error)) => {
                    let error = NSError::file(&error, &folder.to_string_lossy(), Access::Read);
                    if data.handler.get().is_some_and(|handler| !handler.call((&*url_of(&folder, true), &*error))) {
                        data.walk.borrow_mut().pending.clear();
                    }
                }
            }
        }
    }

    #[method("fileAttributes")]
    fn file_attributes(&self) -> Option<Id<NSDictionary>> {
        attributes_of(&self.full_path(|walk| &walk.current.path)).ok().filter(|_| self.level() > 0)
    }

    #[method("directoryAttributes")]
    fn folder_attributes(&self) -> Option<Id<NSDictionary>> {
        attributes_of(&self.full_path(|_| Path::new(""))).ok()
    }

    #[method("isEnumeratingDirectoryPostOrder")]
    fn is_leaving(&self) -> bool {
        self.data().walk.borrow().current.is_leaving
    }

    #[method("level")]
    fn level(&self) -> usize {
        self.data().walk.borrow().current.path.components().count()
    }

    #[method("skipDescendants", "skipDescendents")]
    fn skip(&self) {
        let mut walk = self.data().walk.borrow_mut();
        walk.enters_current &= !walk.current.is_folder;
    }
}

fn names(folder: Option<&NSString>, options: usize, error: ErrorOut) -> Option<Id<NSArray>> {
    report(Walk::new(path_of(folder), options).all(), error)
        .map(|visits| array_of(visits.iter().map(|visit| string_of(&visit.path))))
}

#[methods]
impl NSFileManager {
    #[method("contentsOfDirectoryAtPath:error:")]
    fn names_in(&self, folder: Option<&NSString>, error: ErrorOut) -> Option<Id<NSArray>> {
        names(folder, SKIPS_SUBFOLDERS, error)
    }

    #[method("contentsOfDirectoryAtURL:includingPropertiesForKeys:options:error:")]
    fn urls_in(
        &self,
        folder: Option<&NSURL>,
        _prefetched: Option<&NSArray>,
        options: usize,
        error: ErrorOut,
    ) -> Option<Id<NSArray>> {
        let folder = report(path_in(folder, Access::Read), error)?;
        let visits = report(Walk::new(folder.clone(), options | SKIPS_SUBFOLDERS).all(), error)?;
        Some(array_of(visits.iter().map(|visit| url_of(&folder.join(&visit.path), visit.is_folder))))
    }

    #[method("subpathsOfDirectoryAtPath:error:")]
    fn try_subpaths(&self, folder: Option<&NSString>, error: ErrorOut) -> Option<Id<NSArray>> {
        names(folder, 0, error)
    }

    #[method("subpathsAtPath:")]
    fn subpaths(&self, folder: Option<&NSString>) -> Option<Id<NSArray>> {
        path_of(folder).is_dir().then(|| self.walk_path(folder).all_objects())
    }

    #[method("enumeratorAtPath:")]
    fn walk_path(&self, folder: Option<&NSString>) -> Id<NSDirectoryEnumerator> {
        enumerator(Walk::new(path_of(folder), 0), false, None)
    }

    #[method("enumeratorAtURL:includingPropertiesForKeys:options:errorHandler:")]
    fn walk_url(
        &self,
        folder: &NSURL,
        _prefetched: Option<&NSArray>,
        options: usize,
        handler: Option<&ErrorHandler>,
    ) -> Option<Id<NSDirectoryEnumerator>> {
        Some(enumerator(Walk::new(path_in(folder, Access::Read).ok()?, options), true, handler))
    }
}
