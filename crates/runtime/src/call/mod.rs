//! Type encodings, and calls whose types are known only at run time.

mod arguments;
mod encoding;
mod signature;
mod types;

pub use arguments::Call;
pub use encoding::{EncodingError, MAX_NESTING, MAX_SIZE};
pub use signature::{MAX_STACK_BYTES, Parameter, Signature};
pub use types::{Field, Kind, Type};
