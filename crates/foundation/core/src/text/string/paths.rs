//! Strings as file paths.

use std::ffi::{CStr, CString, c_char};
use std::path::Path;

use ironstep_runtime::prelude::*;

use super::NSString;
use crate::collections::NSArray;
use crate::text::bounds::Call;
use crate::text::encoding::UTF8;

/// The home folder of `user`, or of the current user, for whom `$HOME` rules.
pub fn home_directory(user: Option<&str>) -> Option<String> {
    if let (None, Some(home)) = (user, std::env::var("HOME").ok().filter(|home| !home.is_empty())) {
        return Some(tidy(&home));
    }
    let name = user.map(CString::new).transpose().ok()?;
    let (mut entry, mut result) = (std::mem::MaybeUninit::uninit(), std::ptr::null_mut());
    let mut strings = vec![0; 16384];
    // SAFETY: the buffers have the stated sizes, and outlive the use of the entry that points into them.
    unsafe {
        match name {
            Some(name) => {
                libc::getpwnam_r(name.as_ptr(), entry.as_mut_ptr(), strings.as_mut_ptr(), strings.len(), &mut result)
            }
            None => {
                libc::getpwuid_r(libc::getuid(), entry.as_mut_ptr(), strings.as_mut_ptr(), strings.len(), &mut result)
            }
        };
        Some(CStr::from_ptr(result.as_ref()?.pw_dir).to_string_lossy().into_owned())
    }
}

fn names(path: &str) -> impl DoubleEndedIterator<Item = &str> {
    path.split('/').filter(|name| !name.is_empty())
}

/// Joins `names`, after a slash if `path` starts with one.
fn assemble(path: &str, names: &[&str]) -> String {
    format!("{}{}", if path.starts_with('/') { "/" } else { "" }, names.join("/"))
}

/// Drops doubled and trailing slashes.
fn tidy(path: &str) -> String {
    assemble(path, &names(path).collect::<Vec<_>>())
}

fn join(path: &str, tail: &str) -> String {
    if path.is_empty() { tidy(tail) } else { tidy(&format!("{path}/{tail}")) }
}

fn without_trailing_slashes(path: &str) -> &str {
    &path[..path.trim_end_matches('/').len().max(usize::from(path.starts_with('/')))]
}

/// The path without its extension, and that extension. A dot that starts a name begins none.
fn split_extension(path: &str) -> (&str, &str) {
    let path = without_trailing_slashes(path);
    let is_extension = |&(stem, extension): &(&str, &str)| {
        !stem.is_empty() && !stem.ends_with('/') && !extension.contains('/') && names(path).next_back() != Some("..")
    };
    path.rsplit_once('.').filter(is_extension).unwrap_or((path, ""))
}

fn expand_tilde(path: &str) -> String {
    let expanded = path.strip_prefix('~').and_then(|rest| {
        let (user, tail) = rest.split_once('/').unwrap_or((rest, ""));
        Some(join(&home_directory(Some(user).filter(|user| !user.is_empty()))?, tail))
    });
    expanded.unwrap_or_else(|| tidy(path))
}

fn abbreviate(path: &str) -> String {
    let path = tidy(path);
    let rest = home_directory(None).filter(|home| home != "/").and_then(|home| path.strip_prefix(&home));
    rest.filter(|rest| rest.is_empty() || rest.starts_with('/')).map_or(path.clone(), |rest| format!("~{rest}"))
}

fn canonical(path: &str) -> Option<String> {
    std::fs::canonicalize(path).ok()?.into_os_string().into_string().ok()
}

fn standardize(path: &str) -> String {
    let path = expand_tilde(path);
    if !path.starts_with('/') {
        let kept: Vec<_> = names(&path).filter(|&name| name != ".").collect();
        return if kept.is_empty() { path } else { kept.join("/") };
    }
    let mut output = String::new();
    for name in names(&path).filter(|&name| name != ".") {
        if name != ".." {
            output.extend(["/", name]);
            continue;
        }
        // The parent of a link is the parent of what it leads to.
        if let Some(target) = Path::new(&output).is_symlink().then(|| canonical(&output)).flatten() {
            output = target;
        }
        output.truncate(output.rfind('/').unwrap_or(0));
    }
    if output.is_empty() { "/".into() } else { output }
}

fn array(strings: impl Iterator<Item = Id<NSString>>) -> Id<NSArray> {
    NSArray::from_vec(strings.map(Id::into_object).collect())
}

fn strings(array: &NSArray) -> Result<Vec<Id<NSString>>> {
    let as_string = |item: &Id<Object>| {
        let reason = || Exception::invalid_argument(format!("a path must be a string, not a {}", item.isa().name()));
        item.downcast::<NSString>().map(|string| string.retain()).ok_or_else(reason)
    };
    array.to_vec().iter().map(as_string).collect()
}

impl NSString {
    fn path_by<T: AsRef<str>>(&self, change: impl FnOnce(&str) -> T) -> Id<NSString> {
        self.with_str(|path| NSString::new(change(path).as_ref()))
    }
}

#[methods]
impl NSString {
    #[method("pathWithComponents:")]
    fn path_with_components(_class: Class, components: &NSArray) -> Result<Id<NSString>> {
        let parts: Vec<_> =
            strings(components)?.iter().map(|part| part.to_string()).filter(|part| !part.is_empty()).collect();
        Ok(NSString::new(&tidy(&parts.join("/"))))
    }

    #[method("pathComponents")]
    pub fn path_components(&self) -> Id<NSArray> {
        self.with_str(|path| {
            let (root, end) =
                (path.starts_with('/').then_some("/"), (path.len() > 1 && path.ends_with('/')).then_some("/"));
            array(root.into_iter().chain(names(path)).chain(end).map(NSString::new))
        })
    }

    #[method("isAbsolutePath")]
    fn is_absolute_path(&self) -> bool {
        self.with_str(|path| path.starts_with(['/', '~']))
    }

    #[method("lastPathComponent")]
    pub fn last_path_component(&self) -> Id<NSString> {
        self.with_str(|path| NSString::new(names(path).next_back().unwrap_or(without_trailing_slashes(path))))
    }

    #[method("pathExtension")]
    pub fn path_extension(&self) -> Id<NSString> {
        self.with_str(|path| NSString::new(split_extension(path).1))
    }

    #[method("stringByDeletingPathExtension")]
    pub fn deleting_path_extension(&self) -> Id<NSString> {
        self.with_str(|path| NSString::new(split_extension(path).0))
    }

    #[method("stringByDeletingLastPathComponent")]
    pub fn deleting_last_path_component(&self) -> Id<NSString> {
        self.path_by(|path| assemble(path, names(path).collect::<Vec<_>>().split_last().map_or(&[], |(_, rest)| rest)))
    }

    #[method("stringByAppendingPathComponent:")]
    pub fn appending_path_component(&self, component: Option<&NSString>) -> Id<NSString> {
        self.path_by(|path| {
            component.map_or_else(|| tidy(path), |component| component.with_str(|tail| join(path, tail)))
        })
    }

    #[method("stringByAppendingPathExtension:")]
    pub fn appending_path_extension(&self, cmd: Cmd, extension: Option<&NSString>) -> Result<Option<Id<NSString>>> {
        let extension = Call(self, cmd).given(extension)?.to_string();
        Ok(self.with_str(|path| match without_trailing_slashes(path) {
            path if extension.is_empty() => Some(NSString::new(path)),
            path if matches!(path, "" | "/") || extension.contains('/') => None,
            path => Some(NSString::new(&format!("{path}.{extension}"))),
        }))
    }

    #[method("stringsByAppendingPaths:")]
    fn appending_paths(&self, paths: &NSArray) -> Result<Id<NSArray>> {
        Ok(array(strings(paths)?.iter().map(|path| self.appending_path_component(Some(path)))))
    }

    #[method("stringByExpandingTildeInPath")]
    pub fn expanding_tilde(&self) -> Id<NSString> {
        self.path_by(expand_tilde)
    }

    #[method("stringByAbbreviatingWithTildeInPath")]
    fn abbreviating_with_tilde(&self) -> Id<NSString> {
        self.path_by(abbreviate)
    }

    #[method("stringByStandardizingPath")]
    pub fn standardizing_path(&self) -> Id<NSString> {
        self.path_by(standardize)
    }

    #[method("stringByResolvingSymlinksInPath")]
    pub fn resolving_symlinks(&self) -> Id<NSString> {
        self.path_by(|path| {
            let path = standardize(path);
            path.starts_with('/').then(|| canonical(&path)).flatten().unwrap_or(path)
        })
    }

    #[method("fileSystemRepresentation")]
    fn file_system_representation(&self, cmd: Cmd) -> Result<*const c_char> {
        // A NUL would cut the path short, and so name another file.
        let bytes = self.c_string_in(UTF8);
        if bytes.is_null() || self.with_str(|path| path.contains('\0')) {
            let reason = Call(self, cmd).reason("the path holds a NUL or a lone surrogate");
            return Err(Exception::new("NSCharacterConversionException", reason));
        }
        Ok(bytes)
    }

    #[method("getFileSystemRepresentation:maxLength:")]
    fn get_file_system_representation(&self, buffer: *mut c_char, capacity: usize) -> bool {
        !self.with_str(|path| path.contains('\0')) && self.get_c_string(buffer, capacity, UTF8)
    }
}

#[methods]
impl Paths for NSArray {
    #[method("pathsMatchingExtensions:")]
    fn paths_matching_extensions(&self, extensions: &NSArray) -> Result<Id<NSArray>> {
        let extensions = strings(extensions)?;
        let matches =
            |path: &Id<NSString>| extensions.iter().any(|extension| extension.text_eq(&path.path_extension()));
        Ok(array(strings(self)?.into_iter().filter(matches)))
    }
}
