//! The storage of an observable property.

use ironstep_runtime::sync::lock;
use std::sync::Mutex;

/// The field that a `#[property]` becomes in a class's data. It is changed only through its setter, so that observers
/// miss nothing. A value turns into one with `into`.
#[derive(Default, Debug)]
pub struct Property<T>(Mutex<T>);

impl<T: Clone> Property<T> {
    /// A clone of the stored value. Unlike the getter, it sends no message. The value is locked meanwhile, so
    /// `T::clone` must not use this property.
    #[inline]
    pub fn get(&self) -> T {
        lock(&self.0).clone()
    }
}

impl<T> From<T> for Property<T> {
    fn from(value: T) -> Self {
        Self(Mutex::new(value))
    }
}

/// Stores the value, and returns the old one.
#[inline]
pub fn replace<T>(property: &Property<T>, value: T) -> T {
    std::mem::replace(&mut lock(&property.0), value)
}
