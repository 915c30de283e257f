//! Properties, key paths, notifications and control events.

mod coding;
pub mod control;
pub mod key_path;
pub mod notification;
pub mod property;
