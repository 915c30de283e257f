//! The Objective-C runtime, for clang's Apple ABI on ELF. `docs/architecture.md` explains the design.

extern crate self as ironstep_runtime;

pub mod abi;
pub mod arch;
pub mod block;
pub mod call;
pub mod class;
pub mod exception;
mod exports;
pub mod forwarding;
pub mod loader;
pub mod object;
pub mod protocol;
pub mod root;
pub mod selector;
mod stack_bounds;
mod start;
pub mod sync;
pub mod thread;
pub mod typed;

/// What code that defines classes needs.
pub mod prelude {
    pub use ironstep_macros::{Encode, class, export, messages, methods, on_start};

    pub use crate::arch::{VaList, Variadic};
    pub use crate::block::Block;
    pub use crate::class::{Class, Imp, Ivar, Method, Property, method_generation};
    pub use crate::exception::{Exception, Result, catch};
    pub use crate::object::Object;
    pub use crate::object::pool::autoreleasepool;
    pub use crate::protocol::Protocol;
    pub use crate::root::{NSObject, NSProxy, NSZone};
    pub use crate::sel;
    pub use crate::selector::Sel;
    pub use crate::sync::Hook;
    pub use crate::typed::{
        AnyThread, Bool, ClassType, Cmd, DataCell, Defined, Encode, Id, ObjectType, Out, Slot, StaticObject, Tagged,
        Value, Weak, send, send_inline, send_super,
    };
}

/// What the macros' expansions name. It is no part of the API.
#[doc(hidden)]
pub mod support {
    pub use crate::class::definition::{Definition, MethodBlock, MethodSink, construct};
    pub use crate::class::object::ClassObject;
    pub use crate::object::Opaque;
    pub use crate::object::tagged::register_tag;
    pub use crate::prelude::*;
    pub use crate::selector::CachedSel;
    pub use crate::typed::boundary::*;
    pub use crate::typed::{Reply, encode_method};
    pub use crate::{plain_value, variadic_entry};
}
