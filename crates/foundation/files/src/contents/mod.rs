//! Reading and writing whole files, as categories of the classes that do it.

mod collections;
mod data;
mod text;

use std::fs::{self, File};
use std::io::Write;
use std::path::PathBuf;

use base64::prelude::{BASE64_STANDARD_NO_PAD, Engine};
use ironstep_core::text::{NSString, percent_decode};
use ironstep_core::values::{Access, NSError, NSURL, code};
use ironstep_formats::Outcome;

use crate::atomic;
use crate::paths::{Blame, path_in, path_of};

/// Where a caller says that a file is.
#[derive(Clone, Copy)]
pub enum Location<'a> {
    Path(Option<&'a NSString>),
    Url(Option<&'a NSURL>),
}

#[derive(Clone, Copy)]
pub enum Writing {
    InPlace,
    Atomic,
    OnlyIfAbsent,
}

impl Writing {
    pub fn atomic_if(atomically: bool) -> Writing {
        if atomically { Writing::Atomic } else { Writing::InPlace }
    }
}

impl Location<'_> {
    fn path(self, access: Access) -> Outcome<PathBuf> {
        match self {
            Location::Path(path) => Ok(path_of(path)),
            Location::Url(url) => path_in(url, access),
        }
    }

    /// The path for an error's message.
    fn name(self) -> PathBuf {
        self.path(Access::Read).unwrap_or_default()
    }

    pub fn read(self) -> Outcome<Vec<u8>> {
        if let Location::Url(Some(url)) = self
            && let Some(inline) = url.absolute_string().to_string().strip_prefix("data:")
        {
            return inline_data(inline)
                .ok_or_else(|| NSError::cocoa(code::FILE_READ_CORRUPT_FILE, "the data URL is malformed"));
        }
        let path = self.path(Access::Read)?;
        fs::read(&path).during(Access::Read, &path)
    }

    pub fn write(self, bytes: &[u8], writing: Writing) -> Outcome<()> {
        let path = self.path(Access::Write)?;
        let written = match writing {
            Writing::InPlace => fs::write(&path, bytes),
            Writing::Atomic => atomic::write(&path, bytes, atomic::SHARED),
            Writing::OnlyIfAbsent => File::create_new(&path).and_then(|mut file| file.write_all(bytes)),
        };
        written.during(Access::Write, &path)
    }
}

/// The bytes of a `data:` URL.
fn inline_data(url: &str) -> Option<Vec<u8>> {
    let (kind, content) = url.split_once(',')?;
    let mut bytes = percent_decode(content.as_bytes())?;
    if !kind.ends_with(";base64") {
        return Some(bytes);
    }
    bytes.retain(|&digit| digit != b'=' && !digit.is_ascii_whitespace());
    BASE64_STANDARD_NO_PAD.decode(bytes).ok()
}
