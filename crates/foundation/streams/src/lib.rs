//! Streams of bytes to and from memory and files.

mod channel;
mod input;
mod output;
mod stream;
