//! Key-value observing.
//!
//! A `Registration` is one `addObserver:` call. It is linked into the `Table` of every object whose keys its value
//! depends on, once for each such key. When a key that leads to other objects changes, the links are worked out again.
//!
//! Lock order: a registration's links, then a table. An observer's roster is locked alone.

mod automatic;
mod change;
mod links;
mod notices;
mod object;
mod registration;
mod relay;
mod table;

pub(crate) use automatic::announce_if_automatic;
pub use change::{
    ChangeKind, NSKeyValueChangeIndexesKey, NSKeyValueChangeKindKey, NSKeyValueChangeNewKey,
    NSKeyValueChangeNotificationIsPriorKey, NSKeyValueChangeOldKey,
};
pub(crate) use change::{Mutation, SetMutation};
pub use notices::ChangeNotices;
pub use object::KeyValueObserving;
pub use registration::{DEAD_OBSERVER, options};
pub use table::is_observed;
