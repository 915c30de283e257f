//! Foundation's text.
