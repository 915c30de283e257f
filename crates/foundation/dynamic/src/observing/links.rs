//! Works out every key of every object that a registration's value depends on.

use super::automatic;
use super::registration::Registration;
use super::relay::Relay;
use super::table::{Role, Table, Watcher};
use crate::coding::{KeyValueCoding, is_null, path, receiver};
use hashbrown::{HashMap, HashSet};
use ironstep_core::text::NSString;
use ironstep_runtime::prelude::*;
use ironstep_runtime::sync::lock;
use std::sync::Arc;

/// How many keys one observed path may depend on. Getters that make new objects could otherwise lead on for ever.
const MAX_LINKS: usize = 1 << 20;

#[derive(Default)]
pub struct Links {
    /// Counts the passes that have begun. Only the latest may install what it found.
    epoch: u64,
    keys: Vec<(Arc<Table>, Arc<str>)>,
    relays: Vec<Id<Relay>>,
}

/// A path that is still to be followed from an object.
struct Step {
    object: Id<Object>,
    path: Id<NSString>,
    /// It is a tail of the observed path, and not a dependency.
    is_main: bool,
    /// A key that leads to other objects depends on it.
    leads_on: bool,
}

struct Found {
    object: Id<Object>,
    table: Arc<Table>,
    key: Id<NSString>,
    role: Role,
}

#[derive(Default)]
struct Walk {
    keys: HashMap<(usize, Arc<str>), Found>,
    relays: Vec<Id<Relay>>,
}

/// Relays that were not installed, or were replaced, leave their objects.
impl Drop for Walk {
    fn drop(&mut self) {
        self.relays.iter().for_each(|relay| relay.stop());
    }
}

impl Walk {
    fn run(&mut self, registration: &Arc<Registration>, root: &Object) {
        let first = Step { object: root.retain(), path: registration.path.clone(), is_main: true, leads_on: false };
        let mut steps = Vec::new();
        self.take(registration, root, first, &mut steps);
        let mut taken = HashSet::new();
        while let Some(step) = steps.pop() {
            if taken.len() >= MAX_LINKS {
                let reason = format!("the key path {} depends on more than {MAX_LINKS} keys", *registration.path);
                Exception::invalid_argument(reason).throw();
            }
            if taken.insert((step.object.address(), step.path.to_string(), step.is_main, step.leads_on)) {
                self.take(registration, root, step, &mut steps);
            }
        }
    }

    fn take(&mut self, registration: &Arc<Registration>, root: &Object, step: Step, steps: &mut Vec<Step>) {
        let Step { object, path, is_main, leads_on } = step;
        let split = path::split(&path);
        let key = split.as_ref().map_or(&*path, |split| &split.key);
        let text = key.with_str(|key| Arc::<str>::from(key));
        let on_root = object.address() == root.address();
        if !on_root
            && (text.starts_with('@') || object.is_immortal() && object.as_class().is_none() || is_null(&object))
        {
            return;
        }
        if !on_root && registers_observers_itself(&object) {
            return self.relays.push(Relay::start(registration, &object, &path, is_main, leads_on));
        }
        let role = Role { on_root, is_last: is_main && split.is_none(), leads_on: leads_on || split.is_some() };
        let plan = automatic::plan_for(&object, key);
        for path in plan.dependencies.iter().cloned() {
            steps.push(Step { object: object.clone(), path, is_main: false, leads_on: role.leads_on });
        }
        if let Some(split) = &split
            && let Some(next) = receiver(&object).value_for_key(key)
        {
            steps.push(Step { object: next, path: split.rest.clone(), is_main, leads_on });
        }
        let (address, table) = (object.address(), Table::attach(&object).clone());
        let found = self.keys.entry((address, text)).or_insert(Found { object, table, key: key.retain(), role });
        found.role.leads_on |= role.leads_on;
        found.role.is_last = (found.role.is_last || role.is_last) && !found.role.leads_on;
    }
}

/// Proxies, collections and classes that override registration must see it as a message.
fn registers_observers_itself(object: &Object) -> bool {
    let selector = sel!("addObserver:forKeyPath:options:context:");
    object.isa().imp_for(selector) as usize != NSObject::class().imp_for(selector) as usize
}

impl Registration {
    /// Links the registration to the keys that its value now depends on, and to no others.
    pub(super) fn relink(self: &Arc<Self>, root: &Object) {
        let epoch = {
            let mut links = lock(&self.links);
            links.epoch += 1;
            links.epoch
        };
        let mut walk = Walk::default();
        walk.run(self, root);

        let mut links = lock(&self.links);
        if links.epoch == epoch && self.is_active() {
            let old_keys = std::mem::take(&mut links.keys);
            for ((_, key), found) in &walk.keys {
                let watcher = Watcher { registration: self.clone(), role: found.role, epoch };
                found.table.watch(key, watcher);
                links.keys.push((found.table.clone(), key.clone()));
            }
            old_keys.iter().for_each(|(table, key)| table.unwatch(key, self.serial, epoch));
            std::mem::swap(&mut links.relays, &mut walk.relays);
        }
        drop(links);
        walk.keys.values().for_each(|found| automatic::start_announcing(&found.object, &found.key));
    }

    pub(super) fn unlink(&self) {
        let links = std::mem::take(&mut *lock(&self.links));
        links.keys.iter().for_each(|(table, key)| table.unwatch(key, self.serial, 0));
        links.relays.iter().for_each(|relay| relay.stop());
    }
}
