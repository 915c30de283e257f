//! Attribute macros that define Objective-C classes and methods in Rust.
