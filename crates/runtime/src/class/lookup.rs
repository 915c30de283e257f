//! From a class and a selector to an implementation: the cache, the methods, the resolver, and last forwarding.

use std::sync::atomic::Ordering::Relaxed;

use super::cache::{Key, Table, hint_for};
use super::flags::Flags;
use super::object::ClassObject;
use super::registry::{REGISTRY, Registry, address_map};
use super::{Class, Imp, Method};
use crate::arch::forward::{_objc_msgForward, _objc_msgForward_stret, unrecognized};
use crate::object::Object;
use crate::sel;
use crate::selector::Sel;
use crate::typed::send;

#[inline(always)]
fn key(selector: Sel) -> Key {
    Key { selector: selector.as_ptr().cast(), hint: selector.prefix().cache_hint.load(Relaxed) }
}

fn selector_of(key: *mut ()) -> Sel {
    // SAFETY: the keys of a cache are selectors.
    unsafe { std::mem::transmute::<*mut (), Sel>(key) }
}

#[inline(always)]
pub(crate) fn exists(imp: Imp) -> bool {
    imp as usize != unrecognized as Imp as usize
}

/// Whether calling this implementation forwards the message.
pub fn is_forwarder(imp: Imp) -> bool {
    [unrecognized as Imp, _objc_msgForward, _objc_msgForward_stret]
        .iter()
        .any(|&forwarder| forwarder as usize == imp as usize)
}

impl Class {
    #[inline(always)]
    pub(super) fn cache(self) -> Table {
        // SAFETY: only `fill_cache` changes the slot, and only disposal frees the table.
        unsafe { Table::load(&self.object().cache) }
    }

    #[inline(always)]
    pub(crate) fn cached(self, selector: Sel) -> Option<Imp> {
        // SAFETY: the values of a cache are implementations.
        self.cache().get(key(selector)).map(|value| unsafe { std::mem::transmute::<*mut (), Imp>(value) })
    }

    pub(super) fn update_cache(self, selector: Sel, imp: Imp) -> bool {
        self.cache().update(key(selector), imp as *mut ())
    }

    /// Whether instances have a method for the selector, after the class has been asked to resolve it.
    #[inline]
    pub fn responds_to(self, selector: Sel) -> bool {
        exists(self.cached(selector).unwrap_or_else(|| self.look_up(selector)))
    }

    /// What a send to an instance would call: a method, or else `_objc_msgForward`.
    #[inline]
    pub fn imp_for(self, selector: Sel) -> Imp {
        let imp = self.cached(selector).unwrap_or_else(|| self.initialize_and_look_up(selector));
        if exists(imp) { imp } else { _objc_msgForward }
    }

    /// The method that this class has, inherits or resolves.
    pub fn resolve_method(self, selector: Sel) -> Option<Method> {
        self.find_method(selector).or_else(|| self.responds_to(selector).then(|| self.find_method(selector)).flatten())
    }

    /// As `resolve_method`, for a name that may come from data. Selectors are never freed, so the name becomes one only
    /// if the class has a resolver of its own to show it to.
    pub fn resolve_method_named(self, name: &str) -> Option<Method> {
        let selector = Sel::existing(name.as_bytes()).or_else(|| {
            self.instance_side().initialize();
            let (metaclass, resolver) = (self.instance_side().metaclass(), self.resolver());
            let resolves = metaclass.find_method(resolver).is_some() && !metaclass.is_built_in(resolver);
            if resolves { Some(Sel::register(name)) } else { Sel::existing(name.as_bytes()) }
        })?;
        self.resolve_method(selector)
    }

    fn resolver(self) -> Sel {
        if self == self.instance_side() { sel!("resolveInstanceMethod:") } else { sel!("resolveClassMethod:") }
    }

    #[cold]
    fn initialize_and_look_up(self, selector: Sel) -> Imp {
        self.instance_side().initialize();
        self.look_up(selector)
    }

    #[cold]
    fn look_up(self, selector: Sel) -> Imp {
        let mut registry = REGISTRY.lock();
        if registry.find_method(self, selector).is_none() {
            let (class, resolver) = (self.instance_side(), self.resolver());
            if !class.flags().has(Flags::UNFINISHED) && registry.find_method(class.metaclass(), resolver).is_some() {
                drop(registry);
                // SAFETY: the signature of both resolvers. Their answer does not matter: only the methods do.
                let _: bool = unsafe { send(class, resolver, (selector,)) };
                registry = REGISTRY.lock();
            }
        }
        registry.fill_cache(self, selector)
    }
}

impl Registry {
    /// Finds the implementation, and caches it if the class is initialized.
    pub(super) fn fill_cache(&mut self, class: Class, selector: Sel) -> Imp {
        let method = self.find_method(class, selector);
        let imp = method.map_or(unrecognized as Imp, |method| method.entry_point(class));
        if !class.flags().has(Flags::INITIALIZED) {
            return imp;
        }
        while key(selector).hint == 0 {
            self.cached_selector_count += 1;
            selector.prefix().cache_hint.store(hint_for(self.cached_selector_count), Relaxed);
        }
        if !class.update_cache(selector, imp) {
            // Most of a small class's methods get used, and starting large leaves no outgrown tables.
            let expected = self.members(class).methods.len().clamp(4, 40);
            class.cache().insert(&class.object().cache, key(selector), imp as *mut (), expected, |other| {
                key(selector_of(other))
            });
        }
        if let Some(inherited) = method.filter(|method| method.owner() != class) {
            self.heirs(inherited).get_or_insert_with(|| Box::new(address_map())).insert(class, ());
        }
        imp
    }

    /// Notes that the class's cache will no longer hold the method that it has now.
    pub(super) fn forget_heir(&mut self, class: Class, selector: Sel) {
        if let Some(heirs) = self.find_method(class, selector).and_then(|method| self.heirs(method).as_mut()) {
            heirs.remove(&class);
        }
    }

    /// Calls `forget_heir` for all that the class's cache holds, and returns those selectors.
    pub(super) fn forget_all_heirs(&mut self, class: Class) -> Vec<Sel> {
        let selectors: Vec<_> = class.cache().keys().map(selector_of).collect();
        selectors.iter().for_each(|&selector| self.forget_heir(class, selector));
        selectors
    }
}

/// The slow half of a send. `start` is given for a send to super.
pub(crate) extern "C-unwind" fn imp_after_miss(
    receiver: Option<&Object>,
    selector: Sel,
    start: Option<&ClassObject>,
) -> Imp {
    let class = start.map(ClassObject::realized).or_else(|| receiver.map(Object::isa));
    class.map_or(unrecognized, |class| class.initialize_and_look_up(selector))
}
