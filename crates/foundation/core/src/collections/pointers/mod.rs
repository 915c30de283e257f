//! Collections whose items are weak, compared by address, or not objects at all.

mod functions;
mod hash_table;
mod list;
mod map_table;
mod objects;
mod pointer_array;
mod rules;
mod table;
mod table_callbacks;
mod table_functions;

pub use functions::NSPointerFunctions;
pub use hash_table::NSHashTable;
pub(super) use list::PointerList;
pub use map_table::NSMapTable;
pub use objects::{ObjectOptions, ObjectRows};
pub use pointer_array::NSPointerArray;
pub(super) use rules::{Callbacks, Held, Item, Raw, Rules, as_item, as_raw};
pub(super) use table::PointerTable;
