//! Shows clang a corrected copy of a file that it would refuse, under the file's own name and line numbers.
//!
//! That covers a `#!` line, UTF-16, and `@import`. Real modules would need the C library's headers to be
//! modular, and could not name the project's own library, so an `@import` becomes the matching `#import`.

use crate::text::Text;
use anyhow::Result;
use serde_json::json;
use std::collections::BTreeSet;
use std::fs;
use std::path::{self, Path, PathBuf};

#[rustfmt::skip]
const DARWIN_HEADERS: &[&str] = &[
    "assert.h", "ctype.h", "dirent.h", "dlfcn.h", "errno.h", "fcntl.h", "float.h", "inttypes.h", "limits.h", "math.h",
    "pthread.h", "signal.h", "stdbool.h", "stdio.h", "stdlib.h", "string.h", "sys/stat.h", "sys/time.h", "time.h",
    "unistd.h", "libkern/OSAtomic.h", "mach/mach_time.h", "os/lock.h",
];

/// The text that clang should see, and whether it differs from the file.
pub fn adapted(path: &Path, has_modules: bool) -> Result<(Vec<u8>, bool)> {
    let text = Text::read(path)?;
    let mut result = Vec::with_capacity(text.bytes.len());
    for (index, line) in text.bytes.split_inclusive(|&byte| byte == b'\n').enumerate() {
        match line {
            [b'#', b'!', rest @ ..] if index == 0 => result.extend([b"//", rest].concat()),
            _ if has_modules => result.extend(line),
            _ => write_without_module_imports(line, index + 1, &mut result),
        }
    }
    let differs = text.was_wide || result != text.bytes;
    Ok((result, differs))
}

fn write_without_module_imports(line: &[u8], number: usize, result: &mut Vec<u8>) {
    let (mut imports, mut rest) = (Vec::new(), line);
    while let Some((module, after)) = module_import(rest) {
        imports.extend(headers_of(module).iter().map(|header| format!("#import <{header}>")));
        rest = after;
    }
    result.extend(imports.join("\n").bytes());
    let ends_line = matches!(rest.trim_ascii(), [] | [b'/', b'/', ..]);
    if imports.len() > 1 || imports.len() == 1 && !ends_line {
        result.extend(format!("\n#line {number}\n").bytes());
    }
    result.extend(rest);
}

/// The top-level module of a leading `@import A.B;`, and what follows it.
fn module_import(text: &[u8]) -> Option<(&str, &[u8])> {
    let text = text.trim_ascii_start().strip_prefix(b"@import")?;
    let end = text.iter().position(|&byte| byte == b';')?;
    let module = str::from_utf8(&text[..end]).ok()?.trim().split('.').next()?;
    let is_name = !module.is_empty() && module.chars().all(|letter| letter.is_alphanumeric() || letter == '_');
    is_name.then_some((module, &text[end + 1..]))
}

fn headers_of(module: &str) -> Vec<String> {
    let headers = match module {
        "Darwin" => DARWIN_HEADERS,
        "Dispatch" => &["dispatch/dispatch.h"],
        "ObjectiveC" => &["objc/NSObject.h", "objc/message.h", "objc/objc-sync.h", "objc/runtime.h"],
        "os" => &["os/lock.h"],
        "SQLite3" => &["sqlite3.h"],
        "zlib" => &["zlib.h"],
        _ => return vec![format!("{module}/{module}.h")],
    };
    headers.iter().map(|&header| header.into()).collect()
}

/// The files that clang's messages show to need adapting.
pub fn refused_files(messages: &str) -> impl Iterator<Item = PathBuf> {
    messages.lines().filter_map(|line| {
        let file = match line.split_once(": error: use of '@import' when modules are disabled") {
            Some((place, _)) => place.rsplitn(3, ':').last()?,
            None => line.split_once("byte order mark detected in '")?.1.rsplit_once("', but")?.0,
        };
        path::absolute(file).ok()
    })
}

/// Writes adapted copies of the files into `folder`, and returns the overlay that puts them in their places.
pub fn write_overlay(files: &BTreeSet<PathBuf>, has_modules: bool, folder: &Path) -> Result<PathBuf> {
    let mut roots = Vec::new();
    for (index, file) in files.iter().enumerate() {
        let copy = folder.join(format!("adapted-{index}"));
        fs::write(&copy, adapted(file, has_modules)?.0)?;
        roots
            .push(json!({"type": "file", "name": file.to_string_lossy(), "external-contents": copy.to_string_lossy()}));
    }
    let overlay = folder.join("overlay.json");
    fs::write(&overlay, json!({"version": 0, "use-external-names": false, "roots": roots}).to_string())?;
    Ok(overlay)
}
