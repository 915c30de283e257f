//! The attributes of files and of file systems.

use std::fs::{self, Metadata, Permissions};
use std::io::{self, ErrorKind};
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown};
use std::path::Path;
use std::time::UNIX_EPOCH;

use ironstep_core::collections::NSDictionary;
use ironstep_core::string_constant;
use ironstep_core::text::{NSString, describe};
use ironstep_core::values::{Access, NSDate, NSNumber, civil};
use ironstep_formats::{ErrorOut, report};
use ironstep_runtime::prelude::*;

use super::NSFileManager;
use crate::paths::{Blame, dictionary_of, path_of, string_of};
use crate::system::{self, Account};

string_constant!(NSFileType = "NSFileType");
string_constant!(NSFileSize = "NSFileSize");
string_constant!(NSFileModificationDate = "NSFileModificationDate");
string_constant!(NSFileCreationDate = "NSFileCreationDate");
string_constant!(NSFileReferenceCount = "NSFileReferenceCount");
string_constant!(NSFileDeviceIdentifier = "NSFileDeviceIdentifier");
string_constant!(NSFileOwnerAccountName = "NSFileOwnerAccountName");
string_constant!(NSFileOwnerAccountID = "NSFileOwnerAccountID");
string_constant!(NSFileGroupOwnerAccountName = "NSFileGroupOwnerAccountName");
string_constant!(NSFileGroupOwnerAccountID = "NSFileGroupOwnerAccountID");
string_constant!(NSFilePosixPermissions = "NSFilePosixPermissions");
string_constant!(NSFileSystemNumber = "NSFileSystemNumber");
string_constant!(NSFileSystemFileNumber = "NSFileSystemFileNumber");
string_constant!(NSFileExtensionHidden = "NSFileExtensionHidden");
string_constant!(NSFileImmutable = "NSFileImmutable");
string_constant!(NSFileAppendOnly = "NSFileAppendOnly");
string_constant!(NSFileSystemSize = "NSFileSystemSize");
string_constant!(NSFileSystemFreeSize = "NSFileSystemFreeSize");
string_constant!(NSFileSystemNodes = "NSFileSystemNodes");
string_constant!(NSFileSystemFreeNodes = "NSFileSystemFreeNodes");
string_constant!(NSFileTypeDirectory = "NSFileTypeDirectory");
string_constant!(NSFileTypeRegular = "NSFileTypeRegular");
string_constant!(NSFileTypeSymbolicLink = "NSFileTypeSymbolicLink");
string_constant!(NSFileTypeSocket = "NSFileTypeSocket");
string_constant!(NSFileTypeCharacterSpecial = "NSFileTypeCharacterSpecial");
string_constant!(NSFileTypeBlockSpecial = "NSFileTypeBlockSpecial");
string_constant!(NSFileTypeUnknown = "NSFileTypeUnknown");

const PERMISSION_BITS: u32 = 0o7777;

pub fn number(value: impl Into<u64>) -> Id<Object> {
    NSNumber::from_u64(value.into()).into_object()
}

pub fn date(unix_seconds: i64, nanoseconds: i64) -> Id<Object> {
    NSDate::at(civil::join(unix_seconds, nanoseconds)).into_object()
}

/// Where the file system keeps no time of birth, the time of the last change stands in.
pub fn creation_date(file: &Metadata) -> Id<Object> {
    match file.created().ok().and_then(|birth| birth.duration_since(UNIX_EPOCH).ok()) {
        Some(birth) => date(birth.as_secs() as i64, birth.subsec_nanos().into()),
        None => date(file.mtime(), file.mtime_nsec()),
    }
}

pub fn attributes_of(path: &Path) -> io::Result<Id<NSDictionary>> {
    let file = path.symlink_metadata()?;
    let kind = match file.mode() & libc::S_IFMT {
        libc::S_IFDIR => &NSFileTypeDirectory,
        libc::S_IFREG => &NSFileTypeRegular,
        libc::S_IFLNK => &NSFileTypeSymbolicLink,
        libc::S_IFSOCK => &NSFileTypeSocket,
        libc::S_IFCHR => &NSFileTypeCharacterSpecial,
        libc::S_IFBLK => &NSFileTypeBlockSpecial,
        _ => &NSFileTypeUnknown,
    };
    let name = |account: Option<Account>| account.map(|account| string_of(account.name).into_object());
    let attributes = [
        (NSFileType.get(), Some(kind.get().retain().into_object())),
        (NSFileSize.get(), Some(number(file.len()))),
        (NSFileModificationDate.get(), Some(date(file.mtime(), file.mtime_nsec()))),
        (NSFileCreationDate.get(), Some(creation_date(&file))),
        (NSFileReferenceCount.get(), Some(number(file.nlink()))),
        (NSFilePosixPermissions.get(), Some(number(file.mode() & PERMISSION_BITS))),
        (NSFileOwnerAccountID.get(), Some(number(file.uid()))),
        (NSFileOwnerAccountName.get(), name(Account::user(file.uid()))),
        (NSFileGroupOwnerAccountID.get(), Some(number(file.gid()))),
        (NSFileGroupOwnerAccountName.get(), name(Account::group(file.gid()))),
        (NSFileSystemNumber.get(), Some(number(file.dev()))),
        (NSFileSystemFileNumber.get(), Some(number(file.ino()))),
        (NSFileDeviceIdentifier.get(), (file.rdev() != 0).then(|| number(file.rdev()))),
        (NSFileExtensionHidden.get(), Some(NSNumber::from_bool(false).into_object())),
    ];
    Ok(dictionary_of(attributes.into_iter().filter_map(|(key, value)| Some((key, value?)))))
}

fn whole(attributes: &NSDictionary, key: &NSString) -> Option<u64> {
    Some(attributes.get(key)?.downcast::<NSNumber>()?.value().as_u64())
}

pub fn permissions_in(attributes: Option<&NSDictionary>) -> Option<u32> {
    whole(attributes?, NSFilePosixPermissions.get()).map(|mode| mode as u32 & PERMISSION_BITS)
}

pub fn apply(attributes: Option<&NSDictionary>, path: &Path) -> io::Result<()> {
    let Some(attributes) = attributes else { return Ok(()) };
    let account = |number, name: &NSString, find: fn(&str) -> Option<Account>| match (
        whole(attributes, number),
        attributes.get(name),
    ) {
        (None, Some(name)) => {
            let name = describe(&name);
            find(&name)
                .map(|account| Some(account.id))
                .ok_or_else(|| io::Error::other(format!("there is no account named {name}")))
        }
        (number, _) => Ok(number.map(|number| number as u32)),
    };
    let owner = account(NSFileOwnerAccountID.get(), NSFileOwnerAccountName.get(), Account::user_named)?;
    let group = account(NSFileGroupOwnerAccountID.get(), NSFileGroupOwnerAccountName.get(), Account::group_named)?;
    if [NSFileImmutable.get(), NSFileAppendOnly.get()]
        .iter()
        .any(|flag| whole(attributes, flag).is_some_and(|flag| flag != 0))
    {
        return Err(io::Error::new(ErrorKind::Unsupported, "files cannot be made immutable or append-only"));
    }
    if owner.or(group).is_some() {
        chown(path, owner, group)?;
    }
    if let Some(mode) = permissions_in(Some(attributes)) {
        fs::set_permissions(path, Permissions::from_mode(mode))?;
    }
    match attributes
        .get(NSFileModificationDate.get())
        .and_then(|date| Some(civil::split(date.downcast::<NSDate>()?.seconds())))
    {
        Some((seconds, nanoseconds)) => system::set_modified(path, seconds, nanoseconds),
        None => path.symlink_metadata().map(drop),
    }
}

fn file_system_attributes(path: &Path) -> io::Result<Id<NSDictionary>> {
    let volume = system::file_system(path)?;
    Ok(dictionary_of([
        (NSFileSystemSize.get(), number(volume.f_blocks.saturating_mul(volume.f_frsize))),
        (NSFileSystemFreeSize.get(), number(volume.f_bavail.saturating_mul(volume.f_frsize))),
        (NSFileSystemNodes.get(), number(volume.f_files)),
        (NSFileSystemFreeNodes.get(), number(volume.f_ffree)),
        (NSFileSystemNumber.get(), number(path.metadata()?.dev())),
    ]))
}

#[methods]
impl NSFileManager {
    #[method("attributesOfItemAtPath:error:")]
    fn attributes(&self, path: Option<&NSString>, error: ErrorOut) -> Option<Id<NSDictionary>> {
        let path = path_of(path);
        report(attributes_of(&path).during(Access::Read, &path), error)
    }

    #[method("attributesOfFileSystemForPath:error:")]
    fn file_system_attributes(&self, path: Option<&NSString>, error: ErrorOut) -> Option<Id<NSDictionary>> {
        let path = path_of(path);
        report(file_system_attributes(&path).during(Access::Read, &path), error)
    }

    #[method("setAttributes:ofItemAtPath:error:")]
    fn set_attributes(&self, attributes: Option<&NSDictionary>, path: Option<&NSString>, error: ErrorOut) -> bool {
        let path = path_of(path);
        report(apply(attributes, &path).during(Access::Write, &path), error).is_some()
    }
}

#[methods]
impl FileAttributes for NSDictionary {
    #[method("fileSize")]
    fn file_size(&self) -> u64 {
        whole(self, NSFileSize.get()).unwrap_or(0)
    }

    #[method("fileType")]
    fn file_type(&self) -> Option<Id<Object>> {
        self.get(NSFileType.get())
    }

    #[method("fileModificationDate")]
    fn file_modification_date(&self) -> Option<Id<Object>> {
        self.get(NSFileModificationDate.get())
    }

    #[method("fileCreationDate")]
    fn file_creation_date(&self) -> Option<Id<Object>> {
        self.get(NSFileCreationDate.get())
    }

    #[method("filePosixPermissions")]
    fn file_permissions(&self) -> usize {
        whole(self, NSFilePosixPermissions.get()).unwrap_or(0) as usize
    }

    #[method("fileOwnerAccountName")]
    fn file_owner_name(&self) -> Option<Id<Object>> {
        self.get(NSFileOwnerAccountName.get())
    }

    #[method("fileOwnerAccountID")]
    fn file_owner(&self) -> Option<Id<Object>> {
        self.get(NSFileOwnerAccountID.get())
    }

    #[method("fileGroupOwnerAccountName")]
    fn file_group_name(&self) -> Option<Id<Object>> {
        self.get(NSFileGroupOwnerAccountName.get())
    }

    #[method("fileGroupOwnerAccountID")]
    fn file_group(&self) -> Option<Id<Object>> {
        self.get(NSFileGroupOwnerAccountID.get())
    }

    #[method("fileSystemNumber")]
    fn file_system_number(&self) -> isize {
        whole(self, NSFileSystemNumber.get()).unwrap_or(0) as isize
    }

    #[method("fileSystemFileNumber")]
    fn file_number(&self) -> usize {
        whole(self, NSFileSystemFileNumber.get()).unwrap_or(0) as usize
    }

    #[method("fileExtensionHidden")]
    fn file_hides_extension(&self) -> bool {
        whole(self, NSFileExtensionHidden.get()).unwrap_or(0) != 0
    }

    #[method("fileIsImmutable")]
    fn file_is_immutable(&self) -> bool {
        whole(self, NSFileImmutable.get()).unwrap_or(0) != 0
    }

    #[method("fileIsAppendOnly")]
    fn file_is_append_only(&self) -> bool {
        whole(self, NSFileAppendOnly.get()).unwrap_or(0) != 0
    }
}
