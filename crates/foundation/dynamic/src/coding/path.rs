//! Key paths, taken apart one key at a time.

use crate::cache::cache;
use ironstep_core::text::NSString;
use ironstep_runtime::prelude::*;
use std::rc::Rc;

/// How many keys a path may have. Each key nests a message, so this bounds the stack.
pub const MAX_KEYS: usize = 256;

cache!(SPLITS: Option<Rc<Split>>);

/// A path's first key, and what follows the dot.
pub struct Split {
    pub key: Id<NSString>,
    pub rest: Id<NSString>,
}

/// None if the path is a single key.
#[inline(always)]
pub fn split(path: &NSString) -> Option<Rc<Split>> {
    SPLITS.for_key(NSString::class(), path, |path| {
        let (key, rest) = path.split_once('.')?;
        if path.split('.').nth(MAX_KEYS).is_some() {
            Exception::invalid_argument(format!("the key path \"{path:.40}...\" has more than {MAX_KEYS} keys"))
                .throw();
        }
        Some(Rc::new(Split { key: NSString::new(key), rest: NSString::new(rest) }))
    })
}

/// The name after the `@` of a key that starts with one.
pub fn operator_name(key: &NSString) -> Option<Id<NSString>> {
    key.with_str(|key| key.strip_prefix('@').map(NSString::new))
}
