//! Foundation's collections.
