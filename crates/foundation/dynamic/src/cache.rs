//! Plans that each thread remembers until a method changes. Being per thread, they need no lock.

use crate::messaging::word_of;
use hashbrown::{Equivalent, HashMap};
use ironstep_core::text::NSString;
use ironstep_runtime::prelude::*;
use std::cell::RefCell;
use std::thread::LocalKey;

/// Keys can come from data, so a cache that grows past this starts again.
const CAPACITY: usize = 1 << 16;

pub struct Plans<V> {
    generation: u64,
    by_address: HashMap<(usize, usize), V>,
    by_text: HashMap<(usize, Box<str>), V>,
}

impl<V> Default for Plans<V> {
    fn default() -> Self {
        Plans { generation: 0, by_address: HashMap::new(), by_text: HashMap::new() }
    }
}

#[derive(Hash)]
struct TextKey<'a>(usize, &'a str);

impl Equivalent<(usize, Box<str>)> for TextKey<'_> {
    fn equivalent(&self, key: &(usize, Box<str>)) -> bool {
        self.0 == key.0 && *self.1 == *key.1
    }
}

pub struct Cache<V: 'static>(pub &'static LocalKey<RefCell<Plans<V>>>);

/// Declares a `Cache` of the given type of plan.
macro_rules! cache {
    ($name:ident: $plan:ty) => {
        const $name: $crate::cache::Cache<$plan> = {
    thread_local!(static PLANS: std::cell::RefCell<$crate::cache::Plans<$plan>> = Default::default());
            $crate::cache::Cache(&PLANS)
        };
    };
}
pub(crate) use cache;

impl<V: Clone> Cache<V> {
    #[inline]
    pub fn for_selector(&self, class: Class, selector: Sel, make: impl FnOnce() -> V) -> V {
        self.by_address((class.as_object().address(), word_of(selector) as usize), make)
    }

    #[inline]
    pub fn for_key(&self, class: Class, key: &NSString, make: impl FnOnce(&str) -> V) -> V {
        if key.is_immortal() {
            self.by_address((class.as_object().address(), key.address()), || key.with_str(make))
        } else {
            self.by_text(class.as_object().address(), key, make)
        }
    }

    #[inline]
    fn by_address(&self, key: (usize, usize), make: impl FnOnce() -> V) -> V {
        self.find(|plans| plans.by_address.get(&key))
            .unwrap_or_else(|| self.remember(make, |plans, plan| plans.by_address.insert(key, plan)))
    }

    #[inline(never)]
    fn by_text(&self, class: usize, key: &NSString, make: impl FnOnce(&str) -> V) -> V {
        key.with_str(|text| {
            self.find(|plans| plans.by_text.get(&TextKey(class, text))).unwrap_or_else(|| {
                self.remember(|| make(text), |plans, plan| plans.by_text.insert((class, text.into()), plan))
            })
        })
    }

    #[inline]
    fn find(&self, look_up: impl FnOnce(&Plans<V>) -> Option<&V>) -> Option<V> {
        let find = |plans: &RefCell<Plans<V>>| {
            let plans = plans.borrow();
            look_up(&plans).filter(|_| plans.generation == method_generation()).cloned()
        };
        self.0.try_with(find).ok()?
    }

    #[cold]
    #[inline(never)]
    fn remember(&self, make: impl FnOnce() -> V, insert: impl FnOnce(&mut Plans<V>, V) -> Option<V>) -> V {
        // Read first: a plan made while methods were changing must not pass for current.
        let generation = method_generation();
        let plan = make();
        // What is displaced drops after the borrow ends. A thread that is exiting goes without a cache.
        let _displaced = self.0.try_with(|plans| {
            let plans = &mut *plans.borrow_mut();
            let is_spent = plans.generation != generation || plans.by_address.len() + plans.by_text.len() >= CAPACITY;
            let spent = is_spent.then(|| std::mem::replace(plans, Plans { generation, ..Plans::default() }));
            (spent, insert(plans, plan.clone()))
        });
        plan
    }
}
