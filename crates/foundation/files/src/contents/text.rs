//! Text in files.

use ironstep_core::text::encoding::UTF8;
use ironstep_core::text::{Encoding, NSString, decode, decode_file};
use ironstep_core::values::{NSURL, code};
use ironstep_formats::{ErrorOut, Outcome, report};
use ironstep_runtime::prelude::*;

use super::{Location, Writing};
use crate::paths::file_error;

/// Says where bytes stop being text.
fn flaw(bytes: &[u8], encoding: Encoding) -> String {
    match str::from_utf8(bytes).map_err(|error| error.valid_up_to()) {
        Err(at) if encoding == UTF8 => {
            let line = bytes[..at].iter().filter(|&&byte| byte == b'\n').count() + 1;
            format!("byte 0x{:02X} on line {line} is not valid UTF-8", bytes[at])
        }
        _ => format!("the file is not valid in encoding {encoding}"),
    }
}

fn read_as(location: Location, encoding: Encoding) -> Outcome<Id<NSString>> {
    let bytes = location.read()?;
    // No UTF-8 starts with the mark of UTF-16 or UTF-32, so such a file says for itself what it is.
    let is_marked =
        encoding == UTF8 && matches!(bytes[..], [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [0, 0, 0xFE, 0xFF, ..]);
    let text = if is_marked { decode_file(&bytes).map(|(text, _)| text) } else { decode(&bytes, encoding) };
    text.ok_or_else(|| {
        file_error(code::FILE_READ_INAPPLICABLE_STRING_ENCODING, &location.name(), &flaw(&bytes, encoding))
    })
}

fn read_any(location: Location, used: Out<Encoding>) -> Outcome<Id<NSString>> {
    let bytes = location.read()?;
    let unknown = || file_error(code::FILE_READ_UNKNOWN_STRING_ENCODING, &location.name(), &flaw(&bytes, UTF8));
    let (text, encoding) = decode_file(&bytes).ok_or_else(unknown)?;
    used.set(encoding);
    Ok(text)
}

fn write(text: &NSString, location: Location, atomically: bool, encoding: Encoding) -> Outcome<()> {
    let cause = || format!("the text has a character that encoding {encoding} lacks");
    let unfit = || file_error(code::FILE_WRITE_INAPPLICABLE_STRING_ENCODING, &location.name(), &cause());
    location.write(&text.encoded(encoding).ok_or_else(unfit)?, Writing::atomic_if(atomically))
}

fn finish(this: Id<NSString>, text: Outcome<Id<NSString>>, error: ErrorOut) -> Option<Id<NSString>> {
    NSString::init_with_string(this, Some(&*report(text, error)?)).ok()
}

#[methods]
impl TextFiles for NSString {
    #[method("stringWithContentsOfFile:encoding:error:")]
    fn from_file(class: Class, path: Option<&NSString>, encoding: Encoding, error: ErrorOut) -> Option<Id<Self>> {
        Self::init_from_file(class.alloc(), path, encoding, error)
    }

    #[method("stringWithContentsOfFile:usedEncoding:error:")]
    fn from_any_file(class: Class, path: Option<&NSString>, used: Out<Encoding>, error: ErrorOut) -> Option<Id<Self>> {
        Self::init_from_any_file(class.alloc(), path, used, error)
    }

    #[method("initWithContentsOfFile:encoding:error:")]
    fn init_from_file(
        this: Id<Self>,
        path: Option<&NSString>,
        encoding: Encoding,
        error: ErrorOut,
    ) -> Option<Id<Self>> {
        finish(this, read_as(Location::Path(path), encoding), error)
    }

    #[method("initWithContentsOfFile:usedEncoding:error:")]
    fn init_from_any_file(
        this: Id<Self>,
        path: Option<&NSString>,
        used: Out<Encoding>,
        error: ErrorOut,
    ) -> Option<Id<Self>> {
        finish(this, read_any(Location::Path(path), used), error)
    }

    #[method("writeToFile:atomically:encoding:error:")]
    fn write_to_file(&self, path: Option<&NSString>, atomically: bool, encoding: Encoding, error: ErrorOut) -> bool {
        report(write(self, Location::Path(path), atomically, encoding), error).is_some()
    }

    #[method("stringWithContentsOfURL:encoding:error:")]
    fn from_url(class: Class, url: Option<&NSURL>, encoding: Encoding, error: ErrorOut) -> Option<Id<Self>> {
        Self::init_from_url(class.alloc(), url, encoding, error)
    }

    #[method("stringWithContentsOfURL:usedEncoding:error:")]
    fn from_any_url(class: Class, url: Option<&NSURL>, used: Out<Encoding>, error: ErrorOut) -> Option<Id<Self>> {
        Self::init_from_any_url(class.alloc(), url, used, error)
    }

    #[method("initWithContentsOfURL:encoding:error:")]
    fn init_from_url(this: Id<Self>, url: Option<&NSURL>, encoding: Encoding, error: ErrorOut) -> Option<Id<Self>> {
        finish(this, read_as(Location::Url(url), encoding), error)
    }

    #[method("initWithContentsOfURL:usedEncoding:error:")]
    fn init_from_any_url(
        this: Id<Self>,
        url: Option<&NSURL>,
        used: Out<Encoding>,
        error: ErrorOut,
    ) -> Option<Id<Self>> {
        finish(this, read_any(Location::Url(url), used), error)
    }

    #[method("writeToURL:atomically:encoding:error:")]
    fn write_to_url(&self, url: Option<&NSURL>, atomically: bool, encoding: Encoding, error: ErrorOut) -> bool {
        report(write(self, Location::Url(url), atomically, encoding), error).is_some()
    }
}

// The older forms, which take no encoding.
#[methods]
impl OlderTextFiles for NSString {
    #[method("stringWithContentsOfFile:")]
    fn older_from_file(class: Class, path: Option<&NSString>) -> Option<Id<Self>> {
        Self::older_init_from_file(class.alloc(), path)
    }

    #[method("stringWithContentsOfURL:")]
    fn older_from_url(class: Class, url: Option<&NSURL>) -> Option<Id<Self>> {
        Self::older_init_from_url(class.alloc(), url)
    }

    #[method("initWithContentsOfFile:")]
    fn older_init_from_file(this: Id<Self>, path: Option<&NSString>) -> Option<Id<Self>> {
        Self::init_from_any_file(this, path, Out::null(), Out::null())
    }

    #[method("initWithContentsOfURL:")]
    fn older_init_from_url(this: Id<Self>, url: Option<&NSURL>) -> Option<Id<Self>> {
        Self::init_from_any_url(this, url, Out::null(), Out::null())
    }

    #[method("writeToFile:atomically:")]
    fn older_write_to_file(&self, path: Option<&NSString>, atomically: bool) -> bool {
        self.write_to_file(path, atomically, UTF8, Out::null())
    }

    #[method("writeToURL:atomically:")]
    fn older_write_to_url(&self, url: Option<&NSURL>, atomically: bool) -> bool {
        self.write_to_url(url, atomically, UTF8, Out::null())
    }
}
