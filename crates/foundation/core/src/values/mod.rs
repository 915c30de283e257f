//! Foundation's values.
