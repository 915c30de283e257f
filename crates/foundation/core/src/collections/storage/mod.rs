//! What the concrete collections keep their elements in.

mod guarded;
mod lookup;
mod release;
mod table;

pub use guarded::Guarded;
pub use lookup::{ObjectTable, equal, hash_of};
pub use release::release_all;
pub use table::{Entry, Table};
