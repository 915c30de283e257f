//! Rust values attached to objects and classes under typed keys.

use ironstep_runtime::sync::lock;
use std::any::TypeId;
use std::marker::PhantomData;
use std::mem::transmute_copy;
use std::sync::atomic::Ordering::{Acquire, Release};
use std::sync::atomic::{AtomicBool, AtomicU8, AtomicU64};
use std::sync::{Arc, Mutex};

use crate::{Class, Id, Object, ObjectType, Weak};

/// What can carry associated values: an object, a handle or a class.
pub trait Owner {
    #[doc(hidden)]
    fn carrier(&self) -> &Object;
}

impl<T: ObjectType> Owner for T {
    #[inline(always)]
    fn carrier(&self) -> &Object {
        self.as_object()
    }
}

impl<T: ObjectType> Owner for Id<T> {
    #[inline(always)]
    fn carrier(&self) -> &Object {
        self.as_object()
    }
}

impl Owner for Class {
    #[inline(always)]
    fn carrier(&self) -> &Object {
        Object::wrap(self.0.as_object())
    }
}

/// A key under which any object or class can hold a `T`. The value is dropped when it is replaced or its owner dies.
///
/// A key is a `static`, and its address is its identity, so no two collide. A value that is not `Send` and `Sync`
/// goes in a [`Local`](crate::Local). [`extension!`](crate::extension) declares a key and its accessors in one line.
///
/// ```
/// use ironstep::{Key, prelude::*};
///
/// static VISITS: Key<u32> = Key::new();
/// static GREETING: Key<Box<dyn Fn(&str) -> String + Send + Sync>> = Key::new();
///
/// let object = NSObject::new();
/// VISITS.set(&object, 3);
/// GREETING.set(&object, Box::new(|name| format!("Hello, {name}")));
/// assert_eq!(VISITS.get(&object), Some(3));
/// assert_eq!(GREETING.shared(&object).unwrap()("Ada"), "Hello, Ada");
/// ```
pub struct Key<T> {
    /// Gives the key an address of its own, and keeps a `const` from being borrowed for ever.
    _identity: AtomicU8,
    _value: PhantomData<fn(T) -> T>,
}

/// One owner's value for one key.
struct Slot<T> {
    /// A number is also kept here, where it is read with no lock.
    word: AtomicU64,
    has_word: AtomicBool,
    value: Mutex<Option<Arc<T>>>,
}

/// Whether `T` is a primitive that fits in a word. It is known at compile time.
#[inline(always)]
fn is_word<T: 'static>() -> bool {
    macro_rules! is_one_of {
        ($($kind:ty),*) => { $(TypeId::of::<T>() == TypeId::of::<$kind>())||* };
    }
    is_one_of!(bool, char, i8, u8, i16, u16, i32, u32, i64, u64, isize, usize, f32, f64)
}

impl<T: 'static> Slot<T> {
    /// Changes the value unless `keep` and there is one, and returns the one that it had.
    fn put(&self, new: Option<Arc<T>>, keep: bool) -> Option<Arc<T>> {
        let mut value = lock(&self.value);
        if keep && value.is_some() {
            return value.clone();
        }
        if let Some(new) = new.as_deref().filter(|_| is_word::<T>()) {
            let mut word = 0_u64;
            // SAFETY: such a type is no larger than a word, and has no padding.
            unsafe { (&raw mut word).cast::<T>().copy_from_nonoverlapping(new, 1) };
            self.word.store(word, Release);
        }
        self.has_word.store(new.is_some(), Release);
        std::mem::replace(&mut value, new)
    }
}

impl<T: Send + Sync + 'static> Key<T> {
    /// A key, for a `static`.
    #[allow(clippy::new_without_default)]
    pub const fn new() -> Self {
        Self { _identity: AtomicU8::new(0), _value: PhantomData }
    }

    #[inline(always)]
    fn slot<'a>(&'static self, owner: &'a impl Owner) -> Option<&'a Slot<T>> {
        owner.carrier().raw().attachment_at(std::ptr::from_ref(self).addr())
    }

    fn new_slot<'a>(&'static self, owner: &'a impl Owner) -> &'a Slot<T> {
        let empty = || Slot { word: AtomicU64::new(0), has_word: AtomicBool::new(false), value: Mutex::new(None) };
        owner.carrier().raw().attachment_at_or_init(std::ptr::from_ref(self).addr(), empty)
    }

    /// A clone of the owner's value.
    #[inline]
    pub fn get(&'static self, owner: &impl Owner) -> Option<T>
    where
        T: Clone,
    {
        let slot = self.slot(owner)?;
        if is_word::<T>() {
            // SAFETY: the word starts with the bytes of a `T`, which is `Copy`.
            return slot.has_word.load(Acquire).then(|| unsafe { transmute_copy(&slot.word.load(Acquire)) });
        }
        // `T::clone` is the program's own code, so it runs after the lock is let go.
        let value = lock(&slot.value).clone();
        value.as_deref().cloned()
    }

    /// The value itself, which need not be `Clone`. It outlives its replacement and its owner.
    pub fn shared(&'static self, owner: &impl Owner) -> Option<Arc<T>> {
        lock(&self.slot(owner)?.value).clone()
    }

    /// Gives the owner this value.
    pub fn set(&'static self, owner: &impl Owner, value: T) {
        self.new_slot(owner).put(Some(Arc::new(value)), false);
    }

    /// Takes the owner's value away.
    pub fn remove(&'static self, owner: &impl Owner) -> Option<Arc<T>> {
        self.slot(owner)?.put(None, false)
    }

    /// The owner's value, which is made if it has none. If threads race, each gets the one value that is kept.
    pub fn get_or_insert_with(&'static self, owner: &impl Owner, make: impl FnOnce() -> T) -> T
    where
        T: Clone,
    {
        self.get(owner).unwrap_or_else(|| {
            let made = Arc::new(make());
            T::clone(&self.new_slot(owner).put(Some(made.clone()), true).unwrap_or(made))
        })
    }

    /// The value of the class, or else that of its nearest superclass that has one.
    pub fn inherited(&'static self, class: Class) -> Option<T>
    where
        T: Clone,
    {
        class.0.ancestry().find_map(|class| self.get(&Class(class)))
    }
}

impl<T: ObjectType + Send + Sync> Key<Weak<T>> {
    /// The object that the owner holds weakly, unless it has died.
    pub fn load(&'static self, owner: &impl Owner) -> Option<Id<T>> {
        self.shared(owner)?.load()
    }

    /// Has the owner hold an object weakly, or none.
    pub fn store(&'static self, owner: &impl Owner, object: Option<&T>) {
        self.set(owner, object.map(Weak::new).unwrap_or_default());
    }
}
