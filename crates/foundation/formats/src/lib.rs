//! JSON, property lists and keyed archives.
