//! Classes and protocols as values.

use std::fmt;

use ironstep_runtime::prelude as rt;

use super::{Id, Object};
use crate::Result;
use crate::message::reach;

/// A class.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Class(pub(crate) rt::Class);

impl Class {
    /// The class with this name. Of Foundation's, it finds `NSObject` and the values and collections.
    pub fn named(name: &str) -> Option<Self> {
        rt::Class::named(name).filter(|&class| reach::is_open(class)).map(Self)
    }

    /// Its name.
    pub fn name(self) -> &'static str {
        self.0.name()
    }

    /// The class that it extends.
    pub fn superclass(self) -> Option<Self> {
        self.0.superclass().map(Self)
    }

    /// Whether it is `other`, or inherits from it.
    pub fn is_subclass_of(self, other: Self) -> bool {
        self.0.is_subclass_of(other.0)
    }

    /// Whether it or a superclass adopts the protocol.
    pub fn conforms_to(self, protocol: Protocol) -> bool {
        self.0.conforms_to(protocol.0)
    }

    /// Sends `new`.
    pub fn new_instance(self) -> Result<Id<Object>> {
        self.send("new", ())
    }
}

impl fmt::Display for Class {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.pad(self.name())
    }
}

impl fmt::Debug for Class {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.pad(self.name())
    }
}

/// A protocol. That of a [`protocol`](crate::protocol) trait is `<dyn Trait>::protocol()`.
#[derive(Clone, Copy)]
pub struct Protocol(pub(crate) &'static rt::Protocol);

impl Protocol {
    /// The protocol with this name.
    pub fn named(name: &str) -> Option<Self> {
        rt::Protocol::named(name).map(Self)
    }

    /// Its name.
    pub fn name(self) -> &'static str {
        self.0.name()
    }
}

impl fmt::Debug for Protocol {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.pad(self.name())
    }
}
