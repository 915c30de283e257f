//! Classes: their layout, their members, and finding a method.

mod build;
pub(crate) mod cache;
pub(crate) mod definition;
pub(crate) mod flags;
pub(crate) mod initialize;
pub(crate) mod lookup;
mod members;
pub(crate) mod method;
pub(crate) mod object;
pub(crate) mod realize;
pub(crate) mod registry;

use std::ffi::CStr;
use std::fmt;
use std::ptr::NonNull;

pub use lookup::is_forwarder;
pub use members::{Ivar, IvarOwnership, Property};
pub use method::{INTERCEPT, Method, ON_SWIZZLE, method_generation};

use crate::object::Object;
use crate::protocol::Protocol;
use crate::typed::{Id, ObjectType, send};
use flags::Flags;
use object::{ClassObject, Info};

/// The implementation of a method. It must be cast to the method's signature before it is called.
pub type Imp = unsafe extern "C-unwind" fn();

/// A class or a metaclass that is ready for use.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Class(NonNull<ClassObject>);

// SAFETY: what changes in a class is atomic or behind the registry's lock.
unsafe impl Send for Class {}
// SAFETY: as above.
unsafe impl Sync for Class {}

impl Class {
    #[inline(always)]
    #[doc(hidden)]
    pub fn object(self) -> &'static ClassObject {
        // SAFETY: a class lives until it is disposed of, and whoever does that promises that it is not in use.
        unsafe { self.0.as_ref() }
    }

    #[inline(always)]
    pub(crate) fn info(self) -> &'static Info {
        // SAFETY: a `Class` is made only of a realized class object.
        unsafe { self.object().info() }
    }

    #[inline(always)]
    pub(crate) fn flags(self) -> Flags {
        self.object().flags()
    }

    /// The class's name, with a replacement character if it is not UTF-8.
    pub fn name(self) -> &'static str {
        self.info().name.name()
    }

    /// The class's name as C sees it.
    pub fn c_name(self) -> &'static CStr {
        self.info().name.as_c_str()
    }

    /// The class that this one inherits from.
    #[inline]
    pub fn superclass(self) -> Option<Self> {
        self.object().superclass().map(|superclass| Self(superclass.into()))
    }

    /// This class and then each of its superclasses.
    #[inline]
    pub fn ancestry(self) -> impl Iterator<Item = Self> {
        std::iter::successors(Some(self), |class| class.superclass())
    }

    /// Whether this class is `other` or inherits from it.
    #[inline]
    pub fn is_subclass_of(self, other: Self) -> bool {
        self.ancestry().any(|ancestor| ancestor == other)
    }

    /// The class of this class, which holds its class methods.
    #[inline]
    pub fn metaclass(self) -> Self {
        Self(self.object().metaclass().into())
    }

    /// Whether this is the class of a class.
    #[inline]
    pub fn is_metaclass(self) -> bool {
        self.flags().has(Flags::META)
    }

    /// For a metaclass the class that it describes, and otherwise the class itself.
    #[inline]
    pub fn instance_side(self) -> Self {
        self.info().instance_side
    }

    /// The bytes that an instance takes.
    #[inline]
    pub fn instance_size(self) -> usize {
        self.object().unaligned_size().next_multiple_of(size_of::<usize>())
    }

    /// The class as the object that it also is.
    #[inline]
    pub fn as_object(self) -> &'static Object {
        // SAFETY: a class object starts with an isa, and is never counted.
        unsafe { self.0.cast().as_ref() }
    }

    /// Sends `+alloc`.
    pub fn alloc<T: ObjectType>(self) -> Id<T> {
        if self.metaclass().flags().has(Flags::PLAIN_ALLOC)
            && let Some(object) = crate::object::memory::instantiate(self, 0)
        {
            // SAFETY: a handle's class is checked when its data is used.
            return unsafe { object.cast() };
        }
        // SAFETY: the method's signature.
        unsafe { send(self, crate::sel!("alloc"), ()) }
    }

    /// Sends `+new`.
    pub fn new_instance<T: ObjectType>(self) -> Option<Id<T>> {
        // SAFETY: the method's signature.
        unsafe { send(self, crate::sel!("new"), ()) }
    }

    /// The protocols that this class itself adopts.
    pub fn protocols(self) -> impl Iterator<Item = &'static Protocol> {
        self.instance_side().info().protocols.iter().copied()
    }

    /// Whether this class itself adopts the protocol, or one that includes it.
    #[inline]
    pub fn adopts(self, protocol: &Protocol) -> bool {
        self.protocols().any(|adopted| adopted.conforms_to(protocol))
    }

    /// Whether this class or a superclass adopts the protocol.
    pub fn conforms_to(self, protocol: &Protocol) -> bool {
        self.ancestry().any(|class| class.adopts(protocol))
    }

    /// Adopts the protocol, unless the class already does.
    pub fn add_protocol(self, protocol: &'static Protocol) -> bool {
        let mut registry = registry::REGISTRY.lock();
        let is_new = !self.adopts(protocol);
        if is_new {
            self.instance_side().info().protocols.push(protocol);
            // A protocol can give a selector its signature.
            registry.advance_generation();
        }
        is_new
    }

    /// Whether Ironstep itself defines the class.
    #[inline]
    pub fn is_library(self) -> bool {
        matches!(self.info().origin, object::Origin::Defined(definition) if definition.is_library)
    }
}

impl fmt::Display for Class {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(&self.info().name, formatter)
    }
}

impl fmt::Debug for Class {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}
