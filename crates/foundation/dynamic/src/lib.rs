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
use std::sync::{Mutex, MutexGuard, PoisonError};

/// No lock in this crate is held while a message is sent, so none is left half-way by an exception.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// `<Class 0x1234>`, as exception reasons name an object.
fn identify(object: &Object) -> String {
    format!("<{} {:#x}>", object.reported_class(), object.address())
}
