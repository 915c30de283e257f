//! `NSFileManager`: its places, and its questions about files.

mod attributes;
mod changes;
mod listing;
mod resources;
mod transfer;

use std::ffi::{OsStr, c_char};
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader};
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use ironstep_core::collections::{NSArray, array_of};
use ironstep_core::text::NSString;
use ironstep_core::values::{Access, NSData, NSError, NSURL, code};
use ironstep_formats::{ErrorOut, Outcome, report};
use ironstep_runtime::prelude::*;
use walkdir::WalkDir;

pub use self::listing::list;
use crate::contents::Location;
use crate::paths::{Blame, path_in, path_of, string_of, url_of};
use crate::shared::Shared;
use crate::system::{c_path, may_access};
use crate::{atomic, places};

#[class(extends = NSObject, export)]
pub struct NSFileManager {
    delegate: Weak<Object>,
}

#[methods]
impl NSFileManager {
    #[method("defaultManager")]
    pub fn shared(_class: Class) -> &'static NSFileManager {
        static DEFAULT: Shared<NSFileManager> = Shared::new();
        DEFAULT.get(|| NSFileManager::create(Default::default()))
    }

    #[method("delegate")]
    fn delegate(&self) -> Option<Id<Object>> {
        self.data().delegate.load()
    }

    #[method("setDelegate:")]
    fn set_delegate(&self, delegate: Option<&Object>) {
        self.data().delegate.store(delegate);
    }

    #[method("temporaryDirectory")]
    fn temporary(&self) -> Id<NSURL> {
        url_of(&places::temporary(), true)
    }

    #[method("homeDirectoryForCurrentUser")]
    fn home(&self) -> Id<NSURL> {
        url_of(&places::home(), true)
    }

    #[method("homeDirectoryForUser:")]
    fn home_for(&self, name: Option<&NSString>) -> Option<Id<NSURL>> {
        places::home_for_user(name).map(|home| url_of(&path_of(&*home), true))
    }

    #[method("currentDirectoryPath")]
    fn working_folder(&self) -> Id<NSString> {
        string_of(std::env::current_dir().unwrap_or_default())
    }

    #[method("changeCurrentDirectoryPath:")]
    fn change_working_folder(&self, path: Option<&NSString>) -> bool {
        std::env::set_current_dir(path_of(path)).is_ok()
    }

    #[method("URLsForDirectory:inDomains:")]
    fn standard_folders(&self, directory: usize, domains: usize) -> Id<NSArray> {
        array_of(places::search(directory, domains).iter().map(|folder| url_of(folder, true)))
    }

    #[method("URLForDirectory:inDomain:appropriateForURL:create:error:")]
    fn standard_folder(
        &self,
        directory: usize,
        domain: usize,
        near: Option<&NSURL>,
        creates: bool,
        error: ErrorOut,
    ) -> Option<Id<NSURL>> {
        report(
            if directory == places::ITEM_REPLACEMENT {
                replacement_folder(near)
            } else {
                first_folder(directory, domain, creates)
            },
            error,
        )
    }

    #[method("fileExistsAtPath:")]
    fn exists(&self, path: Option<&NSString>) -> bool {
        path_of(path).exists()
    }

    #[method("fileExistsAtPath:isDirectory:")]
    fn exists_as(&self, path: Option<&NSString>, is_folder: Out<bool>) -> bool {
        path_of(path).metadata().map(|found| is_folder.set(found.is_dir())).is_ok()
    }

    #[method("isReadableFileAtPath:")]
    fn is_readable(&self, path: Option<&NSString>) -> bool {
        may_access(&path_of(path), libc::R_OK)
    }

    #[method("isWritableFileAtPath:")]
    fn is_writable(&self, path: Option<&NSString>) -> bool {
        may_access(&path_of(path), libc::W_OK)
    }

    #[method("isExecutableFileAtPath:")]
    fn is_executable(&self, path: Option<&NSString>) -> bool {
        may_access(&path_of(path), libc::X_OK)
    }

    #[method("isDeletableFileAtPath:")]
    fn is_deletable(&self, path: Option<&NSString>) -> bool {
        let path = std::path::absolute(path_of(path)).ok().filter(|path| path.symlink_metadata().is_ok());
        path.as_deref().and_then(Path::parent).is_some_and(|folder| may_access(folder, libc::W_OK | libc::X_OK))
    }

    #[method("contentsEqualAtPath:andPath:")]
    fn contents_equal(&self, one: Option<&NSString>, other: Option<&NSString>) -> bool {
        same_trees(&path_of(one), &path_of(other)).unwrap_or(false)
    }

    #[method("contentsAtPath:")]
    fn contents(&self, path: Option<&NSString>) -> Option<Id<NSData>> {
        Location::Path(path).read().ok().map(NSData::from_vec)
    }

    #[method("displayNameAtPath:")]
    fn display_name(&self, path: &NSString) -> Id<NSString> {
        path.last_path_component()
    }

    #[method("destinationOfSymbolicLinkAtPath:error:")]
    fn link_destination(&self, path: Option<&NSString>, error: ErrorOut) -> Option<Id<NSString>> {
        let path = path_of(path);
        report(path.read_link().during(Access::Read, &path), error).map(string_of)
    }

    #[method("fileSystemRepresentationWithPath:")]
    fn representation(&self, path: &NSString) -> Result<*const c_char> {
        let refusal =
            || format!("*** -[NSFileManager fileSystemRepresentationWithPath:]: \"{path}\" is empty or has a NUL");
        let bytes = c_path(&path_of(path))
            .ok()
            .filter(|bytes| !bytes.is_empty())
            .ok_or_else(|| Exception::invalid_argument(refusal()))?;
        Ok(NSData::from_vec(bytes.into_bytes_with_nul()).autorelease().bytes().cast())
    }

    #[method("stringWithFileSystemRepresentation:length:")]
    fn string_for_representation(&self, bytes: *const c_char, length: usize) -> Option<Id<NSString>> {
        // SAFETY: the caller passes that many bytes.
        (!bytes.is_null())
            .then(|| string_of(OsStr::from_bytes(unsafe { std::slice::from_raw_parts(bytes.cast(), length) })))
    }
}

fn first_folder(directory: usize, domain: usize, creates: bool) -> Outcome<Id<NSURL>> {
    let unknown =
        || NSError::cocoa(code::FILE_READ_UNKNOWN, format!("there is no directory {directory} in domain {domain}"));
    let folder = places::search(directory, domain).into_iter().next().ok_or_else(unknown)?;
    if creates {
        fs::create_dir_all(&folder).during(Access::Write, &folder)?;
    }
    Ok(url_of(&folder, true))
}

/// A new folder from which a file can be renamed over `near`.
fn replacement_folder(near: Option<&NSURL>) -> Outcome<Id<NSURL>> {
    use std::os::unix::fs::{DirBuilderExt, MetadataExt};
    let (near, temporary) = (path_in(near, Access::Write)?, places::temporary());
    let device = |path: &Path| path.ancestors().find_map(|path| path.metadata().ok()).map(|found| found.dev());
    let neighbour =
        if device(&near).is_none() || device(&near) == device(&temporary) { temporary.join("neighbour") } else { near };
    let created = atomic::create_beside(&neighbour, |folder| fs::DirBuilder::new().mode(0o700).create(folder));
    created.during(Access::Write, &neighbour).map(|(folder, ())| url_of(&folder, true))
}

fn same_trees(one: &Path, other: &Path) -> io::Result<bool> {
    let walk = |root: &Path| WalkDir::new(root).follow_root_links(false).sort_by_file_name().into_iter();
    let mut others = walk(other);
    for entry in walk(one) {
        let (entry, Some(twin)) = (entry?, others.next().transpose()?) else { return Ok(false) };
        let same = (entry.depth(), entry.file_type()) == (twin.depth(), twin.file_type())
            && (entry.depth() == 0 || entry.file_name() == twin.file_name())
            && (!entry.file_type().is_symlink() || entry.path().read_link()? == twin.path().read_link()?)
            && (!entry.file_type().is_file() || same_bytes(File::open(entry.path())?, File::open(twin.path())?)?);
        if !same {
            return Ok(false);
        }
    }
    Ok(others.next().is_none())
}

fn same_bytes(one: File, other: File) -> io::Result<bool> {
    let (mut one, mut other) = (BufReader::new(one), BufReader::new(other));
    loop {
        let (left, right) = (one.fill_buf()?, other.fill_buf()?);
        let common = left.len().min(right.len());
        if common == 0 || left[..common] != right[..common] {
            return Ok(left == right);
        }
        one.consume(common);
        other.consume(common);
    }
}
