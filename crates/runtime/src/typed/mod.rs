//! Rust types for objects and messages: what a method defined in Rust takes and returns.

pub mod boundary;
mod cell;
mod class_type;
mod encode;
mod handle;
mod message;
pub(crate) mod value;

pub use cell::{AnyThread, DataCell, Slot, Weak};
pub(crate) use class_type::data_address;
pub use class_type::{ClassType, Defined, ObjectType, StaticObject, Tagged};
pub use encode::{Encode, encode_method};
pub use handle::Id;
pub(crate) use message::BlockBody;
pub use message::{Arguments, Receiver, Returned, send, send_inline, send_super};
pub use value::{Bool, Cmd, Out, Reply, Value};
