//! Foundation's coding.
