//! Values that a queue keeps under keys.

use std::collections::BTreeMap;
use std::sync::Mutex;

use ironstep_runtime::prelude::*;
use ironstep_runtime::sync::lock;

use super::Queue;
use crate::Qos;
use crate::context::Callback;

struct Specific {
    value: usize,
    destructor: Option<Callback>,
}

impl Specific {
    fn destroy(self) {
        if let Some(destructor) = self.destructor {
            Queue::global(Qos::Default).spawn(move || destructor.call());
        }
    }
}

#[derive(Default)]
pub struct Specifics(Mutex<BTreeMap<usize, Specific>>);

impl Specifics {
    pub fn destroy_all(&self) {
        let all = std::mem::take(&mut *lock(&self.0));
        all.into_values().for_each(Specific::destroy);
    }
}

impl Queue {
    /// A value of zero removes the key.
    pub(crate) fn set_specific(&self, key: usize, value: usize, destructor: Option<Callback>) {
        let mut specifics = lock(&self.data().specifics.0);
        let old =
            if value == 0 { specifics.remove(&key) } else { specifics.insert(key, Specific { value, destructor }) };
        drop(specifics);
        if let Some(old) = old {
            old.destroy();
        }
    }

    pub(crate) fn own_specific(&self, key: usize) -> Option<usize> {
        lock(&self.data().specifics.0).get(&key).map(|specific| specific.value)
    }

    pub(crate) fn inherited_specific(&self, key: usize) -> Option<usize> {
        self.find_in_chain(|queue| queue.own_specific(key))
    }
}
