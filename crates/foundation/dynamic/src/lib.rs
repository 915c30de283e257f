//! Invocations, forwarding, key-value coding and observing, and notifications.

mod cache;
pub mod coding;
pub mod messaging;
pub mod notifications;
pub mod observing;
pub mod predicates;
mod recent;
mod senders;
pub mod subclass;

use ironstep_runtime::prelude::*;

/// `<Class 0x1234>`, as exception reasons name an object.
fn identify(object: &Object) -> String {
    format!("<{} {:#x}>", object.reported_class(), object.address())
}
