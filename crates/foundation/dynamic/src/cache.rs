//! Plans that each thread remembers until a method changes. Being per thread, they need no lock.

use crate::messaging::word_of;
use crate::recent::Recent;
use hashbrown::{Equivalent, HashMap};
use ironstep_core::text::NSString;
use ironstep_runtime::prelude::*;
use ironstep_runtime::thread::PerThread;
use std::cell::RefCell;

/// Keys can come from data, so a cache that grows past this starts again.
const CAPACITY: usize = 1 << 16;

struct Plans<V> {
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

pub struct Cache<V> {
    recent: Recent<V>,
    all: PerThread<RefCell<Plans<V>>>,
}

/// Declares a `Cache` of the given type of plan.
macro_rules! cache {
    ($name:ident: $plan:ty) => {
        static $name: $crate::cache::Cache<$plan> = $crate::cache::Cache::new();
    };
}
pub(crate) use cache;

impl<V: Clone + 'static> Cache<V> {
    pub const fn new() -> Self {
        Cache { recent: Recent::new(), all: PerThread::new() }
    }

    #[inline(always)]
    pub fn for_selector(&self, class: Class, selector: Sel, make: impl FnOnce() -> V) -> V {
        self.by_address((class.as_object().address(), word_of(selector) as usize), make)
    }

    #[inline(always)]
    pub fn for_key(&self, class: Class, key: &NSString, make: impl FnOnce(&str) -> V) -> V {
        if key.is_immortal() {
            self.by_address((class.as_object().address(), key.address()), || key.with_str(make))
        } else {
            self.by_text(class.as_object().address(), key, make)
        }
    }

    #[inline(always)]
    fn by_address(&self, key: (usize, usize), make: impl FnOnce() -> V) -> V {
        match self.recent.get((key.0, key.1, method_generation())) {
            Some(plan) => plan,
            None => self.not_recent(key, make),
        }
    }

    #[inline(never)]
    fn not_recent(&self, key: (usize, usize), make: impl FnOnce() -> V) -> V {
        let generation = method_generation();
        let plan = self.find(|plans| plans.by_address.get(&key));
        let plan = plan.unwrap_or_else(|| self.remember(make, |plans, plan| plans.by_address.insert(key, plan)));
        self.recent.put((key.0, key.1, generation), plan.clone());
        plan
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
        self.all.with(find)
    }

    #[cold]
    #[inline(never)]
    fn remember(&self, make: impl FnOnce() -> V, insert: impl FnOnce(&mut Plans<V>, V) -> Option<V>) -> V {
        // Read first: a plan made while methods were changing must not pass for current.
        let generation = method_generation();
        let plan = make();
        // What is displaced drops after the borrow ends.
        let _displaced = self.all.with(|plans| {
            let plans = &mut *plans.borrow_mut();
            let is_spent = plans.generation != generation || plans.by_address.len() + plans.by_text.len() >= CAPACITY;
            let spent = is_spent.then(|| std::mem::replace(plans, Plans { generation, ..Plans::default() }));
            (spent, insert(plans, plan.clone()))
        });
        plan
    }
}
