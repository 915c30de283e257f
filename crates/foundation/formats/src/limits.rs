//! The limits that every reader and writer shares.

/// How deep arrays and dictionaries may nest in JSON and property lists.
pub const MAX_NESTING: usize = 512;

/// How deep objects may nest in a keyed archive, where each link of a list is a level.
pub const MAX_ARCHIVE_NESTING: usize = 10_000;

/// How many values an archive's collections may stand for, were each shared one repeated wherever it is used.
pub const MAX_ARCHIVE_EXPANSION: u64 = 1 << 28;

/// The bytes that sharing may add to a document, were each shared value written out wherever it is used.
pub const MAX_EXPANSION: u64 = 1 << 30;

/// What a value counts toward [`MAX_EXPANSION`], besides its text or bytes.
pub const VALUE_WEIGHT: u64 = 64;

pub fn too_deep() -> String {
    format!("Too many nested arrays or dictionaries (the limit is {MAX_NESTING})")
}

pub fn too_large() -> String {
    format!("Shared values expand beyond the limit of {} GiB", MAX_EXPANSION >> 30)
}
