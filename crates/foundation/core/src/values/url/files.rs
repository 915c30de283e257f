//! File URLs.

use std::ffi::{CStr, CString, OsStr, c_char};
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

use ironstep_runtime::prelude::*;

use super::NSURL;
use super::parts::{Parts, without_dots};
use super::paths::decoded_path;
use super::percent::{self, PATH};
use crate::collections::NSArray;
use crate::string_constant;
use crate::text::{NSString, describe};
use crate::values::value::copy_out;
use crate::values::{Access, NSError, code};

string_constant!(NSURLFileScheme = "file");

/// The C string that `-fileSystemRepresentation` handed out, which lives as long as the URL.
struct SystemPath(CString);

/// Asks the file system whether the path is a directory, unless `is_directory` says.
fn init_file(this: Id<NSURL>, path: &[u8], is_directory: Option<bool>, base: Option<&NSURL>) -> Option<Id<NSURL>> {
    let mut parts = Parts { path: PATH.encode(path), ..Parts::default() };
    let working_folder;
    let base = if *path.first()? == b'/' {
        (parts.scheme, parts.host) = (Some("file".into()), Some(String::new()));
        None
    } else if base.is_none() {
        let folder = std::env::current_dir().unwrap_or_else(|_| "/".into());
        working_folder = file_url(&folder, Some(true));
        working_folder.as_deref()
    } else {
        base
    };
    let on_disk = || base.map(NSURL::system_path).unwrap_or_default().join(OsStr::from_bytes(path)).is_dir();
    let is_directory = is_directory.unwrap_or_else(|| path.ends_with(b"/") || on_disk());
    parts.path.truncate(parts.path.trim_end_matches('/').len());
    if is_directory || parts.path.is_empty() {
        parts.path.push('/');
    }
    Some(NSURL::finish(this, parts, base))
}

fn file_url(path: &Path, is_directory: Option<bool>) -> Option<Id<NSURL>> {
    init_file(NSURL::create(Default::default()), path.as_os_str().as_bytes(), is_directory, None)
}

#[methods]
impl NSURL {
    /// The URL of a path; an empty one stands for the working directory.
    pub fn file(path: &str) -> Id<NSURL> {
        file_url(Path::new(path), None).unwrap_or_else(|| NSURL::file("."))
    }

    /// The path, if this is a file URL.
    pub fn file_path(&self) -> Option<String> {
        decoded_path(self.resolved()).filter(|_| self.is_file_url())
    }

    /// The path's bytes, which need not be UTF-8.
    fn system_path(&self) -> PathBuf {
        let path = &self.resolved().path;
        let path = Some(path.trim_end_matches('/')).filter(|stem| !stem.is_empty()).unwrap_or(path);
        OsStr::from_bytes(&percent::decode_bytes(path)).into()
    }

    #[method("initFileURLWithPath:")]
    fn init_path(this: Id<Self>, path: &NSString) -> Option<Id<Self>> {
        init_file(this, path.to_string().as_bytes(), None, None)
    }

    #[method("initFileURLWithPath:isDirectory:")]
    fn init_path_kind(this: Id<Self>, path: &NSString, is_directory: bool) -> Option<Id<Self>> {
        init_file(this, path.to_string().as_bytes(), Some(is_directory), None)
    }

    #[method("initFileURLWithPath:relativeToURL:")]
    fn init_path_in(this: Id<Self>, path: &NSString, base: Option<&NSURL>) -> Option<Id<Self>> {
        init_file(this, path.to_string().as_bytes(), None, base)
    }

    #[method("initFileURLWithPath:isDirectory:relativeToURL:")]
    fn init_path_kind_in(
        this: Id<Self>,
        path: &NSString,
        is_directory: bool,
        base: Option<&NSURL>,
    ) -> Option<Id<Self>> {
        init_file(this, path.to_string().as_bytes(), Some(is_directory), base)
    }

    #[method("initFileURLWithFileSystemRepresentation:isDirectory:relativeToURL:")]
    fn init_c_path(this: Id<Self>, path: &CStr, is_directory: bool, base: Option<&NSURL>) -> Option<Id<Self>> {
        init_file(this, path.to_bytes(), Some(is_directory), base)
    }

    #[method("fileURLWithPath:")]
    fn for_path(class: Class, path: &NSString) -> Option<Id<Self>> {
        NSURL::init_path(class.alloc(), path)
    }

    #[method("fileURLWithPath:isDirectory:")]
    pub fn for_path_kind(class: Class, path: &NSString, is_directory: bool) -> Option<Id<Self>> {
        NSURL::init_path_kind(class.alloc(), path, is_directory)
    }

    #[method("fileURLWithPath:relativeToURL:")]
    fn for_path_in(class: Class, path: &NSString, base: Option<&NSURL>) -> Option<Id<Self>> {
        NSURL::init_path_in(class.alloc(), path, base)
    }

    #[method("fileURLWithPath:isDirectory:relativeToURL:")]
    fn for_path_kind_in(class: Class, path: &NSString, is_directory: bool, base: Option<&NSURL>) -> Option<Id<Self>> {
        NSURL::init_path_kind_in(class.alloc(), path, is_directory, base)
    }

    #[method("fileURLWithFileSystemRepresentation:isDirectory:relativeToURL:")]
    fn for_c_path(class: Class, path: &CStr, is_directory: bool, base: Option<&NSURL>) -> Option<Id<Self>> {
        NSURL::init_c_path(class.alloc(), path, is_directory, base)
    }

    #[method("fileURLWithPathComponents:")]
    fn for_components(_class: Class, components: &NSArray) -> Option<Id<Self>> {
        let names: Vec<String> = components.to_vec().iter().map(|name| describe(name)).collect();
        file_url(&Path::new(&names.join("/")).components().collect::<PathBuf>(), None)
    }

    #[method("isFileURL")]
    pub fn is_file_url(&self) -> bool {
        self.resolved().scheme.as_ref().is_some_and(|scheme| scheme.eq_ignore_ascii_case("file"))
    }

    #[method("filePathURL")]
    fn file_path_url(&self) -> Option<Id<NSURL>> {
        self.is_file_url().then(|| self.retain())
    }

    #[method("fileSystemRepresentation")]
    fn system_representation(&self) -> Result<*const c_char> {
        let path = CString::new(self.system_path().as_os_str().as_bytes())
            .map_err(|_| Exception::invalid_argument("-[NSURL fileSystemRepresentation]: the path contains a NUL"))?;
        Ok(self.attachment_or_init(|| SystemPath(path)).0.as_ptr())
    }

    #[method("getFileSystemRepresentation:maxLength:")]
    fn get_system_representation(&self, buffer: *mut c_char, capacity: usize) -> bool {
        let path = CString::new(self.system_path().as_os_str().as_bytes()).ok();
        path.filter(|path| path.count_bytes() < capacity)
            .map(|path| copy_out(path.to_bytes_with_nul(), buffer.cast()))
            .is_some()
    }

    #[method("checkResourceIsReachableAndReturnError:")]
    fn is_reachable(&self, error: Out<Option<Id<NSError>>>) -> bool {
        let path = self.system_path();
        error.set(Some(match self.is_file_url().then(|| path.symlink_metadata()) {
            Some(Ok(_)) => return true,
            Some(Err(cause)) => NSError::file(&cause, &path.to_string_lossy(), Access::Read),
            None => {
                NSError::cocoa(code::FILE_READ_UNSUPPORTED_SCHEME, format!("{} is not a file URL", self.resolved()))
            }
        }));
        false
    }

    #[method("URLByStandardizingPath")]
    fn standardizing_path(&self) -> Id<NSURL> {
        if !self.is_file_url() {
            return self.retain();
        }
        let mut characters: Vec<char> = self.resolved().path.chars().collect();
        characters.dedup_by(|a, b| (*a, *b) == ('/', '/'));
        self.absolute_url().with_path(without_dots(&String::from_iter(characters)))
    }

    #[method("URLByResolvingSymlinksInPath")]
    fn resolving_links(&self) -> Id<NSURL> {
        let real = self.is_file_url().then(|| self.system_path().canonicalize().ok()).flatten();
        real.and_then(|path| file_url(&path, None)).unwrap_or_else(|| self.standardizing_path())
    }
}
