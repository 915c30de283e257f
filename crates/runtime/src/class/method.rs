//! Methods, a class's table of them, and keeping caches true when they change.

use std::cell::UnsafeCell;
use std::ffi::{CStr, CString};
use std::ptr::NonNull;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicPtr, AtomicU64};

use super::flags::{self, Flags};
use super::registry::{AddressMap, REGISTRY, Registry, address_map};
use super::{Class, Imp};
use crate::abi::Text;
use crate::selector::{Sel, intern};
use crate::sync::Hook;

/// Writes the type encoding of a method defined in Rust.
pub type Encoder = fn(&mut String);

#[derive(Clone, Copy)]
pub(crate) enum Types {
    Text(&'static CStr),
    Lazy(Encoder),
}

pub(crate) struct NewMethod {
    pub selector: Sel,
    pub imp: Imp,
    pub types: Types,
}

#[repr(C)]
pub(crate) struct MethodEntry {
    pub selector: Sel,
    pub imp: AtomicPtr<()>,
    /// A C string, or an `Encoder` with the `LAZY` bit set. Either has `FROM_RUST` set if it began as the latter.
    types: AtomicPtr<()>,
    owner: Class,
    /// The subclasses whose caches hold this method, so that a swizzle visits no others. The registry's lock
    /// guards it.
    heirs: UnsafeCell<Option<Box<AddressMap<Class, ()>>>>,
}

// A word more would cost 16 bytes of `malloc` for each method.
const _: () = assert!(size_of::<MethodEntry>() == 40);

const LAZY: usize = 1 << (usize::BITS - 1);
const FROM_RUST: usize = LAZY >> 1;

/// A method of some class.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
#[repr(transparent)]
pub struct Method(NonNull<MethodEntry>);

// SAFETY: what changes in a method is atomic or behind the registry's lock.
unsafe impl Send for Method {}
// SAFETY: as above.
unsafe impl Sync for Method {}

/// Told when a program is about to give a method another implementation, whose types may be known.
pub static ON_SWIZZLE: Hook<fn(Method, Imp, Option<&CStr>)> = Hook::new();
/// Answers what a class's cache is to hold for a method. It runs under the registry's lock.
pub static INTERCEPT: Hook<fn(Class, Method) -> Imp> = Hook::new();

static GENERATION: AtomicU64 = AtomicU64::new(1);

/// A number that changes whenever a method of a registered class is added or changed, or a class is disposed of.
#[inline(always)]
pub fn method_generation() -> u64 {
    GENERATION.load(Acquire)
}

impl Method {
    fn entry(self) -> &'static MethodEntry {
        // SAFETY: a method lives as long as its class.
        unsafe { self.0.as_ref() }
    }

    /// The method's name.
    pub fn selector(self) -> Sel {
        self.entry().selector
    }

    /// The class or metaclass that has the method.
    pub fn owner(self) -> Class {
        self.entry().owner
    }

    /// The function that runs for the method now.
    pub fn implementation(self) -> Imp {
        // SAFETY: only an `Imp` is ever stored.
        unsafe { std::mem::transmute::<*mut (), Imp>(self.entry().imp.load(Acquire)) }
    }

    /// What a send to an instance of the class is to call.
    pub(super) fn entry_point(self, class: Class) -> Imp {
        INTERCEPT.get().map_or_else(|| self.implementation(), |intercept| intercept(class, self))
    }

    /// The type encoding of the result and the arguments.
    pub fn types(self) -> &'static CStr {
        let word = self.entry().types.load(Acquire).map_addr(|address| address & !FROM_RUST);
        if word.addr() & LAZY == 0 {
            // SAFETY: see the field.
            return unsafe { CStr::from_ptr(word.cast()) };
        }
        let mut text = String::new();
        // SAFETY: see the field.
        unsafe { std::mem::transmute::<*mut (), Encoder>(word.map_addr(|address| address & !LAZY))(&mut text) };
        let types = intern(&CString::new(text).unwrap_or_default());
        self.entry().types.store(types.as_ptr().cast_mut().map_addr(|address| address | FROM_RUST).cast(), Release);
        types
    }

    fn is_from_rust(self) -> bool {
        self.entry().types.load(Relaxed).addr() & FROM_RUST != 0
    }

    /// Changes the implementation, and returns the old one.
    ///
    /// # Safety
    /// `imp` must have the method's signature.
    pub unsafe fn set_implementation(self, imp: Imp) -> Imp {
        REGISTRY.lock().set_implementation(self, imp)
    }

    /// Swaps the implementations of two methods.
    ///
    /// # Safety
    /// They must have the same signature.
    pub unsafe fn exchange(self, other: Self) {
        let mut registry = REGISTRY.lock();
        let mine = registry.set_implementation(self, other.implementation());
        registry.set_implementation(other, mine);
    }

    /// What `method_getDescription` points to: the selector and the types, side by side.
    pub(crate) fn description(self) -> *const [Text; 2] {
        let description = Box::new([self.selector().as_c_str(), self.types()].map(Text::new));
        &raw const **REGISTRY.lock().descriptions.entry(self).or_insert(description)
    }
}

/// The methods of one class, in rising precedence.
#[derive(Default)]
pub(crate) struct MethodTable {
    list: Vec<Method>,
    /// Kept once the list is too long to search.
    index: Option<Box<AddressMap<Sel, Method>>>,
}

impl MethodTable {
    const LONGEST_SEARCH: usize = 40;

    pub fn len(&self) -> usize {
        self.list.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = Method> {
        self.list.iter().copied()
    }

    fn get(&self, selector: Sel) -> Option<Method> {
        match &self.index {
            Some(index) => index.get(&selector).copied(),
            None => self.list.iter().rev().copied().find(|method| method.selector() == selector),
        }
    }

    fn push(&mut self, method: Method) {
        self.list.push(method);
        if let Some(index) = &mut self.index {
            index.insert(method.selector(), method);
        } else if self.list.len() > Self::LONGEST_SEARCH {
            let mut index = address_map();
            index.reserve(self.list.capacity());
            index.extend(self.list.iter().map(|&method| (method.selector(), method)));
            self.index = Some(Box::new(index));
        }
    }
}

impl Drop for MethodTable {
    fn drop(&mut self) {
        // SAFETY: `push_methods` boxed each, and the class is being disposed of.
        self.list.drain(..).for_each(|method| drop(unsafe { Box::from_raw(method.0.as_ptr()) }));
    }
}

impl Registry {
    pub(super) fn own_method(&self, class: Class, selector: Sel) -> Option<Method> {
        self.members(class).methods.get(selector)
    }

    pub(super) fn find_method(&self, class: Class, selector: Sel) -> Option<Method> {
        class.ancestry().find_map(|ancestor| self.own_method(ancestor, selector))
    }

    pub(super) fn heirs(&mut self, method: Method) -> &mut Option<Box<AddressMap<Class, ()>>> {
        // SAFETY: the lock guards the field, and the borrow of the registry stands for it.
        unsafe { &mut *method.entry().heirs.get() }
    }

    pub(super) fn note_originals(&mut self, root: Class) {
        let methods = self.members(root).methods.list.clone();
        let watched = methods.into_iter().filter(|method| flags::depend_on(method.selector()));
        self.originals.extend(watched.map(|method| (method, method.implementation())));
    }

    /// Whether this is a method of one of our root classes, as they were written.
    pub(super) fn is_original(&self, method: Method) -> bool {
        self.originals.get(&method).is_some_and(|&original| original as usize == method.implementation() as usize)
    }

    /// Adds methods, each of which hides any earlier one of its name.
    pub(super) fn push_methods(&mut self, class: Class, methods: impl Iterator<Item = NewMethod>) {
        let in_use = class.flags().has(Flags::REALIZED);
        let family = if in_use { self.family_of(class) } else { Vec::new() };
        self.members_mut(class).methods.list.reserve(methods.size_hint().1.unwrap_or(0));
        let mut changes_flags = false;
        for NewMethod { selector, imp, types } in methods {
            let types = match types {
                Types::Text(text) => text.as_ptr().cast_mut().cast(),
                Types::Lazy(encoder) => (encoder as *mut ()).map_addr(|address| address | LAZY | FROM_RUST),
            };
            let (imp, types) = (AtomicPtr::new(imp as *mut ()), AtomicPtr::new(types));
            let heirs = UnsafeCell::new(None);
            let entry = Box::new(MethodEntry { selector, imp, types, owner: class, heirs });
            let holders: Vec<_> = family.iter().copied().filter(|member| member.cached(selector).is_some()).collect();
            holders.iter().for_each(|&holder| self.forget_heir(holder, selector));
            self.members_mut(class).methods.push(Method(Box::leak(entry).into()));
            holders.iter().for_each(|&holder| _ = self.fill_cache(holder, selector));
            changes_flags |= in_use && flags::depend_on(selector);
        }
        if changes_flags {
            self.derive_flags_below(class);
        }
        if in_use && !class.flags().has(Flags::UNFINISHED) {
            self.advance_generation();
        }
    }

    fn set_implementation(&mut self, method: Method, imp: Imp) -> Imp {
        let (old, selector, owner) = (method.implementation(), method.selector(), method.owner());
        if method.is_from_rust() {
            self.displaced.entry(method).or_insert(old);
        }
        method.entry().imp.store(imp as *mut (), Release);
        // A method that a category hides is in no cache.
        if self.own_method(owner, selector) == Some(method) {
            owner.update_cache(selector, method.entry_point(owner));
        }
        for &heir in self.heirs(method).iter().flat_map(|heirs| heirs.keys()) {
            heir.update_cache(selector, method.entry_point(heir));
        }
        if flags::depend_on(selector) {
            self.derive_flags_below(owner);
        }
        self.advance_generation();
        old
    }

    pub(super) fn advance_generation(&mut self) {
        GENERATION.store(GENERATION.load(Relaxed) + 1, Release);
    }
}

impl Class {
    /// The methods of this class itself, those that take precedence first.
    pub fn methods(self) -> Vec<Method> {
        REGISTRY.lock().members(self).methods.list.iter().rev().copied().collect()
    }

    /// The method that this class has or inherits. Unlike a send, it does not ask the class to resolve one.
    pub fn find_method(self, selector: Sel) -> Option<Method> {
        REGISTRY.lock().find_method(self, selector)
    }

    /// Whether the message reaches a method defined in Rust, which no program has overridden or swizzled.
    pub fn is_built_in(self, selector: Sel) -> bool {
        let registry = REGISTRY.lock();
        registry.find_method(self, selector).is_some_and(|method| {
            let is_present = |&original: &Imp| original as usize == method.implementation() as usize;
            method.is_from_rust() && registry.displaced.get(&method).is_none_or(is_present)
        })
    }

    /// Whether Ironstep gave this class or a superclass a method of this name, even one that is now hidden.
    pub fn has_library_method(self, selector: Sel) -> bool {
        let registry = REGISTRY.lock();
        let is_match = |method: Method| method.selector() == selector && method.is_from_rust();
        self.ancestry().any(|class| registry.members(class).methods.iter().any(is_match))
    }

    /// Adds a method, unless this class itself has one of that name.
    ///
    /// # Safety
    /// `imp` must have the signature that `types` gives and that senders of the selector expect.
    pub unsafe fn add_method(self, selector: Sel, imp: Imp, types: &CStr) -> bool {
        self.add_or(selector, imp, types, |_, _| ()).is_none()
    }

    /// Changes the implementation of this class's own method and returns the old one, or else adds the method.
    ///
    /// # Safety
    /// As for [`add_method`](Self::add_method).
    pub unsafe fn replace_method(self, selector: Sel, imp: Imp, types: &CStr) -> Option<Imp> {
        self.add_or(selector, imp, types, |registry, method| registry.set_implementation(method, imp))
    }

    fn add_or<R>(
        self,
        selector: Sel,
        imp: Imp,
        types: &CStr,
        if_present: impl FnOnce(&mut Registry, Method) -> R,
    ) -> Option<R> {
        let mut registry = REGISTRY.lock();
        if let Some(method) = registry.own_method(self, selector) {
            return Some(if_present(&mut registry, method));
        }
        registry.push_methods(self, std::iter::once(NewMethod { selector, imp, types: Types::Text(intern(types)) }));
        None
    }
}
