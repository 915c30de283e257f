//! The lock over all classes, and finding a class by name.

use std::ptr;
use std::sync::LazyLock;
use std::sync::atomic::Ordering::{Acquire, Release};

use hashbrown::HashMap;

use super::definition::definitions;
use super::flags::Flags;
use super::object::{ClassObject, Origin};
use super::{Class, Imp, Method};
use crate::abi;
use crate::loader::{Image, LoadFunction};
use crate::selector::{self, Sel};
use crate::sync::{Hook, Lock, Rank};

/// May supply a class for a name that none has.
pub(crate) static ON_UNKNOWN_NAME: Hook<Supplier> = Hook::new();
type Supplier = fn(&[u8]) -> Option<Class>;

/// A map that can be made in a `static`. Its keys are addresses, which no user chooses.
pub(crate) type AddressMap<K, V> = HashMap<K, V, foldhash::fast::FixedState>;

pub(crate) const fn address_map<K, V>() -> AddressMap<K, V> {
    HashMap::with_hasher(foldhash::fast::FixedState::with_seed(0))
}

pub(crate) struct Registry {
    pub images: Vec<Image>,
    /// What `objc_addLoadImageFunc` was given.
    pub load_functions: Vec<LoadFunction>,
    /// Whether any class has lost its superclass to weak linking.
    pub has_missing_classes: bool,
    /// Categories that wait for their class, by its address, to be realized.
    pub(super) waiting_categories: AddressMap<usize, Vec<&'static abi::Category>>,
    /// What our root classes' methods were at first, for those that flags depend on.
    pub(super) originals: AddressMap<Method, Imp>,
    /// What each method that is defined in Rust started with, once it has been swizzled.
    pub(super) displaced: AddressMap<Method, Imp>,
    /// What `method_getDescription` has handed out.
    pub(super) descriptions: AddressMap<Method, Box<[abi::Text; 2]>>,
    pub(super) cached_selector_count: u32,
    has_named_definitions: bool,
}

pub(crate) static REGISTRY: Lock<Registry> = Lock::new(
    Rank::Classes,
    Registry {
        images: Vec::new(),
        load_functions: Vec::new(),
        has_missing_classes: false,
        waiting_categories: address_map(),
        originals: address_map(),
        displaced: address_map(),
        descriptions: address_map(),
        cached_selector_count: 0,
        has_named_definitions: false,
    },
);

/// The class that goes by a name, realized or not, finished or not.
#[inline]
pub(crate) fn holder_of(name: Sel) -> Option<&'static ClassObject> {
    // SAFETY: a class gives up its name before it is disposed of.
    unsafe { name.prefix().class.load(Acquire).as_ref() }
}

impl Registry {
    /// Gives the name to the class, or returns the class that has it.
    pub fn claim_name(&mut self, name: Sel, class: &ClassObject) -> Result<(), &'static ClassObject> {
        self.name_definitions();
        holder_of(name).map_or(Ok(()), Err)?;
        name.prefix().class.store(ptr::from_ref(class).cast_mut(), Release);
        Ok(())
    }

    /// Classes defined in Rust take their names only when some name is asked for, to keep start-up short.
    pub(super) fn name_definitions(&mut self) {
        if std::mem::replace(&mut self.has_named_definitions, true) {
            return;
        }
        for definition in definitions() {
            if self.claim_name(Sel::register(definition.name), definition.class).is_err() {
                crate::exception::warn(format_args!("class {} is defined twice in Rust", definition.name));
            }
        }
    }

    pub fn name_of(&self, class: &ClassObject) -> Sel {
        match self.origin(class) {
            Origin::Compiled(data) => Sel::from_c_str(data.name.or_empty()),
            Origin::Defined(definition) => Sel::register(definition.name),
            Origin::Built => class.realized().info().name,
        }
    }

    /// A class and all that inherit from it, each after its superclass.
    pub(super) fn family_of(&self, top: Class) -> Vec<Class> {
        let (mut family, mut next) = (vec![top], 0);
        while let Some(&class) = family.get(next) {
            family.extend(&self.members(class).subclasses);
            next += 1;
        }
        family
    }
}

static DEFINITIONS_ARE_NAMED: LazyLock<()> = LazyLock::new(|| REGISTRY.lock().name_definitions());

fn is_finished(class: &&ClassObject) -> bool {
    !class.flags().has(Flags::UNFINISHED)
}

impl Class {
    /// The class with this name.
    pub fn named(name: &str) -> Option<Self> {
        Self::with_name(name.as_bytes())
    }

    #[inline(always)]
    pub(crate) fn with_name(name: &[u8]) -> Option<Self> {
        let holder = Sel::existing(name).and_then(holder_of).filter(is_finished);
        holder.and_then(ClassObject::if_realized).or_else(|| Self::with_name_not_in_use(name))
    }

    #[cold]
    fn with_name_not_in_use(name: &[u8]) -> Option<Self> {
        LazyLock::force(&DEFINITIONS_ARE_NAMED);
        let holder = Sel::existing(name).and_then(holder_of).filter(is_finished);
        holder.map(ClassObject::realized).or_else(|| ON_UNKNOWN_NAME.get()?(name))
    }

    /// Every class that has a name, in no order.
    pub fn all() -> Vec<Self> {
        LazyLock::force(&DEFINITIONS_ARE_NAMED);
        let mut registry = REGISTRY.lock();
        let holders: Vec<_> = selector::all().filter_map(holder_of).filter(is_finished).collect();
        holders.into_iter().map(|class| registry.realize(class)).collect()
    }
}
