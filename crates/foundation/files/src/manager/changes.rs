//! The methods of `NSFileManager` that create, move and remove files.

use std::fs::{self, DirBuilder};
use std::io;
use std::os::unix::fs::{DirBuilderExt, symlink};
use std::path::Path;

use ironstep_core::collections::NSDictionary;
use ironstep_core::text::NSString;
use ironstep_core::values::{Access, NSData, NSURL};
use ironstep_formats::{ErrorOut, Outcome, report};
use ironstep_runtime::prelude::*;

use super::NSFileManager;
use super::attributes::{apply, permissions_in};
use super::transfer::{Operation, Transfer};
use crate::atomic;
use crate::paths::{Blame, path_in, path_of};

const NEW_METADATA_ONLY: usize = 1 << 0;
const KEEPS_BACKUP: usize = 1 << 1;

fn create_folder(path: &Path, with_parents: bool, attributes: Option<&NSDictionary>) -> io::Result<()> {
    if with_parents && path.is_dir() {
        return Ok(());
    }
    let missing: Vec<_> =
        path.ancestors().take_while(|folder| !folder.as_os_str().is_empty() && !folder.exists()).collect();
    // The owner needs to get in until all the folders are made.
    let mode = permissions_in(attributes).unwrap_or(0o777) | 0o700;
    DirBuilder::new().recursive(with_parents && !missing.is_empty()).mode(mode).create(path)?;
    missing.into_iter().try_for_each(|folder| apply(attributes, folder))
}

#[methods]
impl NSFileManager {
    #[method("createFileAtPath:contents:attributes:")]
    fn create_file(
        &self,
        path: Option<&NSString>,
        contents: Option<&NSData>,
        attributes: Option<&NSDictionary>,
    ) -> bool {
        let (path, mode) = (path_of(path), permissions_in(attributes).unwrap_or(atomic::SHARED));
        atomic::write(&path, contents.map_or(&[], NSData::as_bytes), mode)
            .and_then(|()| apply(attributes, &path))
            .is_ok()
    }

    #[method("createDirectoryAtPath:withIntermediateDirectories:attributes:error:")]
    fn create_folder_path(
        &self,
        path: Option<&NSString>,
        with_parents: bool,
        attributes: Option<&NSDictionary>,
        error: ErrorOut,
    ) -> bool {
        let path = path_of(path);
        report(create_folder(&path, with_parents, attributes).during(Access::Write, &path), error).is_some()
    }

    #[method("createDirectoryAtURL:withIntermediateDirectories:attributes:error:")]
    fn create_folder_url(
        &self,
        url: &NSURL,
        with_parents: bool,
        attributes: Option<&NSDictionary>,
        error: ErrorOut,
    ) -> bool {
        let create = |path: &Path| create_folder(path, with_parents, attributes).during(Access::Write, path);
        report(path_in(url, Access::Write).and_then(|path| create(&path)), error).is_some()
    }

    #[method("createSymbolicLinkAtPath:withDestinationPath:error:")]
    fn create_link_path(&self, link: &NSString, destination: &NSString, error: ErrorOut) -> bool {
        let link = path_of(link);
        report(symlink(path_of(destination), &link).during(Access::Write, &link), error).is_some()
    }

    #[method("createSymbolicLinkAtURL:withDestinationURL:error:")]
    fn create_link_url(&self, link: &NSURL, destination: &NSURL, error: ErrorOut) -> bool {
        // A relative URL makes a relative link.
        let destination =
            path_in(destination, Access::Write).unwrap_or_else(|_| path_of(destination.path().as_deref()));
        let created =
            path_in(link, Access::Write).and_then(|link| symlink(destination, &link).during(Access::Write, &link));
        report(created, error).is_some()
    }

    fn transfer_urls(&self, operation: Operation, source: &NSURL, destination: &NSURL) -> Outcome<()> {
        Transfer::new(self, operation).run(&path_in(source, Access::Read)?, &path_in(destination, Access::Write)?)
    }

    #[method("copyItemAtPath:toPath:error:")]
    fn copy_path(&self, source: &NSString, destination: &NSString, error: ErrorOut) -> bool {
        report(Transfer::new(self, Operation::Copy).run(&path_of(source), &path_of(destination)), error).is_some()
    }

    #[method("copyItemAtURL:toURL:error:")]
    fn copy_url(&self, source: &NSURL, destination: &NSURL, error: ErrorOut) -> bool {
        report(self.transfer_urls(Operation::Copy, source, destination), error).is_some()
    }

    #[method("moveItemAtPath:toPath:error:")]
    fn move_path(&self, source: &NSString, destination: &NSString, error: ErrorOut) -> bool {
        report(Transfer::new(self, Operation::Move).run(&path_of(source), &path_of(destination)), error).is_some()
    }

    #[method("moveItemAtURL:toURL:error:")]
    fn move_url(&self, source: &NSURL, destination: &NSURL, error: ErrorOut) -> bool {
        report(self.transfer_urls(Operation::Move, source, destination), error).is_some()
    }

    #[method("linkItemAtPath:toPath:error:")]
    fn link_path(&self, source: &NSString, destination: &NSString, error: ErrorOut) -> bool {
        report(Transfer::new(self, Operation::Link).run(&path_of(source), &path_of(destination)), error).is_some()
    }

    #[method("linkItemAtURL:toURL:error:")]
    fn link_url(&self, source: &NSURL, destination: &NSURL, error: ErrorOut) -> bool {
        report(self.transfer_urls(Operation::Link, source, destination), error).is_some()
    }

    #[method("removeItemAtPath:error:")]
    fn remove_path(&self, path: Option<&NSString>, error: ErrorOut) -> bool {
        path.is_none() || report(Transfer::new(self, Operation::Remove).remove(&path_of(path)), error).is_some()
    }

    #[method("removeItemAtURL:error:")]
    fn remove_url(&self, url: Option<&NSURL>, error: ErrorOut) -> bool {
        let remove = || Transfer::new(self, Operation::Remove).remove(&path_in(url, Access::Remove)?);
        url.is_none() || report(remove(), error).is_some()
    }

    #[method("replaceItemAtURL:withItemAtURL:backupItemName:options:resultingItemURL:error:")]
    fn replace_url(
        &self,
        original: &NSURL,
        replacement: &NSURL,
        backup_name: Option<&NSString>,
        options: usize,
        result: Out<Option<Id<NSURL>>>,
        error: ErrorOut,
    ) -> bool {
        let replace = || {
            let (original, replacement) = (path_in(original, Access::Write)?, path_in(replacement, Access::Write)?);
            let backup =
                backup_name.filter(|_| options & KEEPS_BACKUP != 0).map(|name| original.with_file_name(path_of(name)));
            self.replace(&original, &replacement, backup.as_deref(), options & NEW_METADATA_ONLY == 0)
        };
        report(replace(), error).map(|()| result.set(Some(original.retain()))).is_some()
    }

    fn replace(
        &self,
        original: &Path,
        replacement: &Path,
        backup: Option<&Path>,
        keeps_permissions: bool,
    ) -> Outcome<()> {
        let Ok(old) = original.symlink_metadata() else {
            return fs::rename(replacement, original).during(Access::Write, replacement);
        };
        if keeps_permissions && old.is_file() {
            fs::set_permissions(replacement, old.permissions()).during(Access::Write, replacement)?;
        }
        if backup.is_none() && !old.is_dir() && !replacement.is_dir() {
            return fs::rename(replacement, original).during(Access::Write, replacement);
        }
        // After the exchange, the old item has the replacement's name.
        crate::system::exchange(replacement, original).during(Access::Write, replacement)?;
        match backup {
            Some(backup) => fs::rename(replacement, backup).during(Access::Write, backup),
            None => Transfer::new(self, Operation::Remove).remove(replacement).map(drop),
        }
    }
}
