//! A protocol that is declared in Rust.

use std::ffi::CString;
use std::sync::OnceLock;

use ironstep_runtime::exception::fatal;
use ironstep_runtime::prelude::{self as rt, Sel};

use crate::message::encoding::{self, Encoder};
use crate::message::{Route, route};
use crate::{Object, Protocol};

/// A protocol's name, and the selector and types of each method.
pub struct Declaration {
    name: &'static str,
    methods: &'static [(&'static str, Encoder)],
    registered: OnceLock<Protocol>,
}

impl Declaration {
    /// A protocol that is registered when it is first asked for.
    pub const fn new(name: &'static str, methods: &'static [(&'static str, Encoder)]) -> Self {
        Self { name, methods, registered: OnceLock::new() }
    }

    /// The runtime's protocol, which is Objective-C's if that has one of this name.
    pub fn protocol(&self) -> Protocol {
        *self.registered.get_or_init(|| Protocol::named(self.name).unwrap_or_else(|| self.register()))
    }

    fn register(&self) -> Protocol {
        let c_string = |text: String| CString::new(text).unwrap_or_default();
        let Some(protocol) = rt::Protocol::allocate(&c_string(self.name.into())) else {
            fatal(format_args!("cannot define the protocol {}: the name is taken", self.name))
        };
        for &(selector, encoder) in self.methods {
            protocol.add_method(Sel::register(selector), &c_string(encoding::text(encoder)), true, true);
        }
        protocol.register();
        Protocol(protocol)
    }

    /// Whether the object's class adopts the protocol, and has each method with these very types.
    pub fn is_met_by(&self, object: &Object) -> bool {
        let class = object.raw().isa();
        let has = |&(selector, encoder): &(&str, Encoder)| match route(class, Sel::register(selector), encoder) {
            Ok(Route::Program) => true,
            Ok(Route::Library) => !selector.contains(':'),
            Ok(Route::Missing) | Err(_) => false,
        };
        class.conforms_to(self.protocol().0) && self.methods.iter().all(has)
    }
}
