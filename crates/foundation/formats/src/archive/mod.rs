//! Keyed archives, in the format of Apple's `NSKeyedArchiver`. docs/stored-data.md describes it.

mod archiver;
mod c_values;
mod classes;
mod decoding;
mod document;
mod encoding;
mod hooks;
mod nesting;
mod transformers;
mod unarchiver;

use ironstep_core::string_constant;
use ironstep_core::text::NSString;

pub use self::archiver::NSKeyedArchiver;
pub use self::unarchiver::NSKeyedUnarchiver;
use crate::plist::Text;

string_constant!(NSKeyedArchiveRootObjectKey = "root");

/// What stands in `$objects` for nil, and for a conditional object that was left out.
const NULL: &str = "$null";
const FORMAT_VERSION: i128 = 100_000;

/// A field's name: the caller's key, or the field's place among those without one.
#[derive(Clone, Copy)]
pub enum Key<'a> {
    Named(&'a NSString),
    Next,
}

impl Key<'_> {
    /// The name in the archive. Names with one `$` are the format's own, so a caller's gets a second.
    fn stored(self, next_place: impl FnOnce() -> usize) -> Text {
        let Key::Named(name) = self else { return format!("${}", next_place()).as_str().into() };
        match Text::from(name) {
            Text::Unicode(name) if name.starts_with('$') => format!("${name}").as_str().into(),
            name => name,
        }
    }
}
