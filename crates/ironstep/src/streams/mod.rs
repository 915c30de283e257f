//! Streams of events, and the operators that `futures` lacks.

mod events;
mod operators;
mod share;

pub use events::{Buffer, Emitter, Events};
pub use operators::StreamOps;
pub use share::Shared;
