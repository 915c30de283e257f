//! What `<Ironstep/Ironstep.h>` declares: stored properties, registrations that end by themselves, questions that
//! never raise, and target-action. Each registration is also a Rust function that takes a closure.

mod actions;
mod binding;
mod blocks;
mod interception;
mod key_paths;
mod objects;
mod observation;
mod stored;
mod token;

pub use actions::{IRSControl, IRSResponder, IRSThrottle};
pub use binding::bind;
pub use interception::{Moment, intercept};
pub use key_paths::{has_key_path, key_paths};
pub use objects::implements_protocol;
pub use observation::{observe, observe_notification};
pub use token::{IRSToken, on_dealloc};
