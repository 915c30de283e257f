//! Arrays, dictionaries, sets and their kin.
//!
//! Each cluster has a face, whose methods need only the primitives, and private concrete classes. No storage is
//! borrowed while a caller's code (`hash`, `isEqual:`, a block, a `dealloc`) runs, so that code may do anything.

pub(crate) mod ancestry;
mod array;
mod cache;
mod cf;
mod cluster;
mod description;
mod dictionary;
mod difference;
mod empty;
mod enumerator;
mod equality;
mod errors;
mod index_path;
mod index_set;
mod ordered_set;
mod ownership;
mod pointers;
mod sequence;
mod set;
mod sort_descriptor;
mod sorting;
mod storage;

pub use array::{NSArray, NSMutableArray, array_of};
pub use cache::NSCache;
pub use dictionary::{NSDictionary, NSMutableDictionary};
pub use enumerator::{NSEnumerator, NSFastEnumerationState};
pub use index_path::NSIndexPath;
pub use index_set::{NSIndexSet, NSMutableIndexSet};
pub use ordered_set::{NSMutableOrderedSet, NSOrderedSet};
pub use ownership::owned_objects;
pub use pointers::{NSHashTable, NSMapTable, NSPointerArray, NSPointerFunctions, ObjectOptions, ObjectRows};
pub use set::{NSCountedSet, NSMutableSet, NSSet};
pub use sort_descriptor::NSSortDescriptor;
