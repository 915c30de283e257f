//! A file's attributes as the resource values of its URL.

use std::fs::Metadata;
use std::io::ErrorKind;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use ironstep_core::collections::{NSArray, NSDictionary};
use ironstep_core::string_constant;
use ironstep_core::text::{NSString, describe};
use ironstep_core::values::{Access, NSNumber, NSURL};
use ironstep_formats::{ErrorOut, Outcome, report};
use ironstep_runtime::prelude::*;

use super::attributes::{NSFileModificationDate, apply, creation_date, date, number};
use crate::paths::{Blame, path_in, path_of, string_of, url_of};
use crate::system::may_access;

string_constant!(NSURLNameKey = "NSURLNameKey");
string_constant!(NSURLLocalizedNameKey = "NSURLLocalizedNameKey");
string_constant!(NSURLPathKey = "NSURLPathKey");
string_constant!(NSURLParentDirectoryURLKey = "NSURLParentDirectoryURLKey");
string_constant!(NSURLIsRegularFileKey = "NSURLIsRegularFileKey");
string_constant!(NSURLIsDirectoryKey = "NSURLIsDirectoryKey");
string_constant!(NSURLIsSymbolicLinkKey = "NSURLIsSymbolicLinkKey");
string_constant!(NSURLIsPackageKey = "NSURLIsPackageKey");
string_constant!(NSURLIsHiddenKey = "NSURLIsHiddenKey");
string_constant!(NSURLIsReadableKey = "NSURLIsReadableKey");
string_constant!(NSURLIsWritableKey = "NSURLIsWritableKey");
string_constant!(NSURLIsExecutableKey = "NSURLIsExecutableKey");
string_constant!(NSURLCreationDateKey = "NSURLCreationDateKey");
string_constant!(NSURLContentAccessDateKey = "NSURLContentAccessDateKey");
string_constant!(NSURLContentModificationDateKey = "NSURLContentModificationDateKey");
string_constant!(NSURLAttributeModificationDateKey = "NSURLAttributeModificationDateKey");
string_constant!(NSURLIsExcludedFromBackupKey = "NSURLIsExcludedFromBackupKey");
string_constant!(NSURLLinkCountKey = "NSURLLinkCountKey");
string_constant!(NSURLFileSizeKey = "NSURLFileSizeKey");
string_constant!(NSURLFileAllocatedSizeKey = "NSURLFileAllocatedSizeKey");
string_constant!(NSURLTotalFileSizeKey = "NSURLTotalFileSizeKey");
string_constant!(NSURLTotalFileAllocatedSizeKey = "NSURLTotalFileAllocatedSizeKey");
string_constant!(NSURLFileResourceTypeKey = "NSURLFileResourceTypeKey");
string_constant!(NSURLFileResourceTypeNamedPipe = "NSURLFileResourceTypeNamedPipe");
string_constant!(NSURLFileResourceTypeCharacterSpecial = "NSURLFileResourceTypeCharacterSpecial");
string_constant!(NSURLFileResourceTypeDirectory = "NSURLFileResourceTypeDirectory");
string_constant!(NSURLFileResourceTypeBlockSpecial = "NSURLFileResourceTypeBlockSpecial");
string_constant!(NSURLFileResourceTypeRegular = "NSURLFileResourceTypeRegular");
string_constant!(NSURLFileResourceTypeSymbolicLink = "NSURLFileResourceTypeSymbolicLink");
string_constant!(NSURLFileResourceTypeSocket = "NSURLFileResourceTypeSocket");
string_constant!(NSURLFileResourceTypeUnknown = "NSURLFileResourceTypeUnknown");

pub fn is_hidden(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name.as_bytes().starts_with(b"."))
}

/// Whether a folder's name marks it as one that a Mac shows as a file.
pub fn is_package(folder: &Path) -> bool {
    matches!(folder.extension().map(OsStrExt::as_bytes), Some(b"app" | b"bundle" | b"plugin" | b"xctest" | b"rtfd"))
}

fn resource_type(file: &Metadata) -> &'static NSString {
    match file.mode() & libc::S_IFMT {
        libc::S_IFDIR => NSURLFileResourceTypeDirectory.get(),
        libc::S_IFREG => NSURLFileResourceTypeRegular.get(),
        libc::S_IFLNK => NSURLFileResourceTypeSymbolicLink.get(),
        libc::S_IFSOCK => NSURLFileResourceTypeSocket.get(),
        libc::S_IFCHR => NSURLFileResourceTypeCharacterSpecial.get(),
        libc::S_IFBLK => NSURLFileResourceTypeBlockSpecial.get(),
        libc::S_IFIFO => NSURLFileResourceTypeNamedPipe.get(),
        _ => NSURLFileResourceTypeUnknown.get(),
    }
}

fn value(key: &Object, path: &Path, file: &Metadata) -> Option<Id<Object>> {
    let flag = |flag| NSNumber::from_bool(flag).into_object();
    Some(match describe(key).as_str() {
        "NSURLNameKey" | "NSURLLocalizedNameKey" => {
            string_of(path.file_name().unwrap_or(path.as_os_str())).into_object()
        }
        "NSURLPathKey" => string_of(path).into_object(),
        "NSURLParentDirectoryURLKey" => url_of(path.parent()?, true).into_object(),
        "NSURLIsRegularFileKey" => flag(file.is_file()),
        "NSURLIsDirectoryKey" => flag(file.is_dir()),
        "NSURLIsSymbolicLinkKey" => flag(file.is_symlink()),
        "NSURLIsPackageKey" => flag(file.is_dir() && is_package(path)),
        "NSURLIsHiddenKey" => flag(is_hidden(path)),
        "NSURLIsReadableKey" => flag(may_access(path, libc::R_OK)),
        "NSURLIsWritableKey" => flag(may_access(path, libc::W_OK)),
        "NSURLIsExecutableKey" => flag(may_access(path, libc::X_OK)),
        "NSURLCreationDateKey" => creation_date(file),
        "NSURLContentAccessDateKey" => date(file.atime(), file.atime_nsec()),
        "NSURLContentModificationDateKey" => date(file.mtime(), file.mtime_nsec()),
        "NSURLAttributeModificationDateKey" => date(file.ctime(), file.ctime_nsec()),
        "NSURLLinkCountKey" => number(file.nlink()),
        "NSURLFileSizeKey" | "NSURLTotalFileSizeKey" if !file.is_dir() => number(file.len()),
        "NSURLFileAllocatedSizeKey" | "NSURLTotalFileAllocatedSizeKey" if !file.is_dir() => number(file.blocks() * 512),
        "NSURLFileResourceTypeKey" => resource_type(file).retain().into_object(),
        _ => return None,
    })
}

fn examine(url: &NSURL) -> Outcome<(PathBuf, Metadata)> {
    let path = path_in(url, Access::Read)?;
    path.symlink_metadata().during(Access::Read, &path).map(|file| (path, file))
}

/// As on a Mac, a key that cannot be set on this system is ignored. The name comes last, since it moves the file.
fn set_values(url: &NSURL, values: &NSDictionary) -> Outcome<()> {
    let (path, _) = examine(url)?;
    if let Some(date) = values.get(NSURLContentModificationDateKey.get()) {
        let attributes = NSDictionary::from_pairs([(NSFileModificationDate.get().retain().into_object(), date)]);
        apply(Some(&attributes), &path).during(Access::Write, &path)?;
    }
    let Some(name) = values.get(NSURLNameKey.get()) else { return Ok(()) };
    let name = path_of(name.downcast::<NSString>());
    let renamed = path.with_file_name(&name);
    let outcome = if name.file_name() != Some(name.as_os_str()) {
        Err(ErrorKind::InvalidFilename.into())
    } else if renamed != path && renamed.symlink_metadata().is_ok() {
        Err(ErrorKind::AlreadyExists.into())
    } else {
        std::fs::rename(&path, &renamed)
    };
    outcome.during(Access::Write, &renamed)
}

#[methods]
impl ResourceValues for NSURL {
    #[method("setResourceValue:forKey:error:")]
    fn set_resource_value(&self, value: Option<&Object>, key: &NSString, error: ErrorOut) -> bool {
        let values = NSDictionary::from_pairs(value.map(|value| (key.copied(), value.retain())));
        report(set_values(self, &values), error).is_some()
    }

    #[method("setResourceValues:error:")]
    fn set_resource_values(&self, values: &NSDictionary, error: ErrorOut) -> bool {
        report(set_values(self, values), error).is_some()
    }

    /// Values are never cached, so the next one read is fresh already.
    #[method("removeAllCachedResourceValues")]
    fn forget_resource_values(&self) {}

    #[method("removeCachedResourceValueForKey:")]
    fn forget_resource_value(&self, _key: Option<&NSString>) {}

    #[method("getResourceValue:forKey:error:")]
    fn resource_value(&self, found: Out<Option<Id<Object>>>, key: &NSString, error: ErrorOut) -> bool {
        let examined = report(examine(self), error);
        found.set(examined.as_ref().and_then(|(path, file)| value(key, path, file)));
        examined.is_some()
    }

    #[method("resourceValuesForKeys:error:")]
    fn resource_values(&self, keys: Option<&NSArray>, error: ErrorOut) -> Option<Id<NSDictionary>> {
        let (path, file) = report(examine(self), error)?;
        Some(NSDictionary::from_pairs(
            NSArray::objects_of(keys).iter().filter_map(|key| Some((key.copied(), value(key, &path, &file)?))),
        ))
    }
}
