//! Foundation's text, collections and values.

pub mod allocator;
pub mod coding;
pub mod collections;
pub mod text;
pub mod values;
