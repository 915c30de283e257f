//! Objects of which the process has one.

use std::sync::OnceLock;

use ironstep_runtime::prelude::*;

pub struct Shared<T: ObjectType>(OnceLock<AnyThread<Id<T>>>);

impl<T: ObjectType> Shared<T> {
    pub const fn new() -> Self {
        Shared(OnceLock::new())
    }

    /// `make` may run user code, so it runs unlocked, and in a race more than once.
    pub fn get(&self, make: impl FnOnce() -> Id<T>) -> &T {
        let mut made = self.0.get().is_none().then(make);
        &self.0.get_or_init(|| AnyThread(made.take().expect("the object was made, since there was none"))).0
    }
}
