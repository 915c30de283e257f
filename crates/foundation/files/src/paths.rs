//! Paths between Foundation and the system, and the errors of using them.
//!
//! A Linux file name need not be UTF-8. Each stray byte becomes a lone surrogate from U+DC80 up, and turns back.

use std::ffi::{CStr, OsStr, OsString, c_char};
use std::io;
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::path::{Path, PathBuf};

use ironstep_core::collections::{NSArray, NSDictionary};
use ironstep_core::text::NSString;
use ironstep_core::values::{
    Access, NSCocoaErrorDomain, NSDebugDescriptionErrorKey, NSError, NSFilePathErrorKey, NSURL, code,
};
use ironstep_formats::Outcome;
use ironstep_runtime::prelude::*;

use crate::system::c_path;

const STRAY_BYTE: u16 = 0xDC00;

#[messages]
unsafe impl FileUrl for Object {
    #[method("fileSystemRepresentation")]
    fn system_representation(&self) -> Option<&CStr>;
    #[method("fileURLWithFileSystemRepresentation:isDirectory:relativeToURL:")]
    fn url_for_representation(&self, path: *const c_char, is_folder: bool, base: Option<&NSURL>) -> Option<Id<NSURL>>;
}

/// Without trailing slashes, so that a link to a folder stays a link. nil gives the empty path, which nothing has.
pub fn path_of<'a>(string: impl Into<Option<&'a NSString>>) -> PathBuf {
    let Some(string) = string.into() else { return PathBuf::new() };
    let mut bytes = Vec::new();
    for character in char::decode_utf16(string.to_utf16()) {
        match character.map_err(|error| error.unpaired_surrogate()) {
            Err(stray @ 0xDC80..=0xDCFF) => bytes.push(stray as u8),
            other => bytes.extend(other.unwrap_or(char::REPLACEMENT_CHARACTER).encode_utf8(&mut [0; 4]).bytes()),
        }
    }
    while bytes.len() > 1 && bytes.ends_with(b"/") {
        bytes.pop();
    }
    OsString::from_vec(bytes).into()
}

pub fn string_of(path: impl AsRef<OsStr>) -> Id<NSString> {
    let path = path.as_ref();
    path.to_str().map(NSString::new).unwrap_or_else(|| {
        let chunks = path.as_bytes().utf8_chunks();
        let units = chunks.flat_map(|chunk| {
            chunk.valid().encode_utf16().chain(chunk.invalid().iter().map(|&byte| STRAY_BYTE + u16::from(byte)))
        });
        NSString::from_utf16(&units.collect::<Vec<_>>())
    })
}

pub fn path_in<'a>(url: impl Into<Option<&'a NSURL>>, access: Access) -> Outcome<PathBuf> {
    let Some(url) = url.into() else { return Ok(PathBuf::new()) };
    if let Some(path) = url.is_file_url().then(|| url.as_object().system_representation()).flatten() {
        return Ok(OsStr::from_bytes(path.to_bytes()).into());
    }
    let code =
        if access == Access::Read { code::FILE_READ_UNSUPPORTED_SCHEME } else { code::FILE_WRITE_UNSUPPORTED_SCHEME };
    Err(NSError::cocoa(code, format!("{} is not a file URL", url.absolute_string())))
}

/// An empty path, or one with a NUL, gives the working folder's URL.
pub fn url_of(path: &Path, is_folder: bool) -> Id<NSURL> {
    let url = c_path(path)
        .ok()
        .and_then(|path| NSURL::class().as_object().url_for_representation(path.as_ptr(), is_folder, None));
    url.unwrap_or_else(|| NSURL::file("."))
}

pub fn dictionary_of<'k>(entries: impl IntoIterator<Item = (&'k NSString, Id<Object>)>) -> Id<NSDictionary> {
    NSDictionary::from_pairs(entries.into_iter().map(|(key, value)| (key.retain().into_object(), value)))
}

/// An error about a file that the system did not report.
pub fn file_error(code: isize, path: &Path, cause: &str) -> Id<NSError> {
    let details =
        [(NSFilePathErrorKey.get(), string_of(path)), (NSDebugDescriptionErrorKey.get(), NSString::new(cause))];
    NSError::new(
        NSCocoaErrorDomain.get(),
        code,
        Some(&dictionary_of(details.map(|(key, text)| (key, text.into_object())))),
    )
}

/// Names the file and the use of it that failed.
pub trait Blame<T> {
    fn during(self, access: Access, path: &Path) -> Outcome<T>;
}

impl<T> Blame<T> for io::Result<T> {
    fn during(self, access: Access, path: &Path) -> Outcome<T> {
        self.map_err(|error| NSError::file(&error, &path.to_string_lossy(), access))
    }
}

#[methods]
impl PathFiltering for NSArray {
    #[method("pathsMatchingExtensions:")]
    fn paths_with_extensions(&self, extensions: Option<&NSArray>) -> Id<NSArray> {
        let extensions = NSArray::objects_of(extensions);
        let mut paths = self.to_vec();
        paths.retain(|path| {
            let extension = path.downcast::<NSString>().map(NSString::path_extension);
            extension.is_some_and(|extension| extensions.iter().any(|wanted| extension.is_equal(Some(wanted))))
        });
        NSArray::from_vec(paths)
    }
}
