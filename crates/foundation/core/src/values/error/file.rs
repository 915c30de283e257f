//! Foundation's errors for failed file operations.

use std::io::{self, ErrorKind};

use ironstep_runtime::prelude::*;

use super::code::*;
use super::messages::{FOLDER, REMOVE};
use super::{NSCocoaErrorDomain, NSDebugDescriptionErrorKey, NSError, NSFilePathErrorKey, NSUnderlyingErrorKey, info};
use crate::collections::NSArray;
use crate::text::NSString;

/// The key of the words that choose among the messages for a code.
pub fn variant_key() -> &'static NSString {
    crate::ns_string!("NSUserStringVariant")
}

/// What was being done to the file, which decides the code.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Access {
    Read,
    /// Reading the entries of a folder.
    List,
    Write,
    Remove,
}

fn cocoa_code(error: &io::Error, access: Access) -> isize {
    let (read, write) = match error.kind() {
        ErrorKind::NotFound => (FILE_READ_NO_SUCH_FILE, FILE_NO_SUCH_FILE),
        ErrorKind::PermissionDenied => (FILE_READ_NO_PERMISSION, FILE_WRITE_NO_PERMISSION),
        ErrorKind::InvalidFilename => (FILE_READ_INVALID_FILE_NAME, FILE_WRITE_INVALID_FILE_NAME),
        // The standard library refuses a path with a NUL by itself.
        ErrorKind::InvalidInput if error.raw_os_error().is_none() => {
            (FILE_READ_INVALID_FILE_NAME, FILE_WRITE_INVALID_FILE_NAME)
        }
        ErrorKind::InvalidData => (FILE_READ_CORRUPT_FILE, FILE_WRITE_UNKNOWN),
        ErrorKind::FileTooLarge | ErrorKind::OutOfMemory => (FILE_READ_TOO_LARGE, FILE_WRITE_UNKNOWN),
        ErrorKind::AlreadyExists => (FILE_READ_UNKNOWN, FILE_WRITE_FILE_EXISTS),
        ErrorKind::StorageFull | ErrorKind::QuotaExceeded => (FILE_READ_UNKNOWN, FILE_WRITE_OUT_OF_SPACE),
        ErrorKind::ReadOnlyFilesystem => (FILE_READ_UNKNOWN, FILE_WRITE_VOLUME_READ_ONLY),
        _ => (FILE_READ_UNKNOWN, FILE_WRITE_UNKNOWN),
    };
    if matches!(access, Access::Read | Access::List) { read } else { write }
}

impl NSError {
    /// The Cocoa error for a failed operation on `path`, with the system's error beneath it.
    pub fn file(error: &io::Error, path: &str, access: Access) -> Id<NSError> {
        let cause = match error.raw_os_error() {
            Some(number) => (NSUnderlyingErrorKey.get(), NSError::posix(number).into_object()),
            None => (NSDebugDescriptionErrorKey.get(), NSString::new(&error.to_string()).into_object()),
        };
        let path = (NSFilePathErrorKey.get(), NSString::new(path).into_object());
        let variant = |word| (variant_key(), NSArray::from_vec(vec![NSString::new(word).into_object()]).into_object());
        let user_info = match access {
            Access::List => info([path, cause, variant(FOLDER)]),
            Access::Remove => info([path, cause, variant(REMOVE)]),
            Access::Read | Access::Write => info([path, cause]),
        };
        NSError::new(NSCocoaErrorDomain.get(), cocoa_code(error, access), Some(&user_info))
    }
}
