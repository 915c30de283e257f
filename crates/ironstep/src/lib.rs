//! A safe, typed API to the Objective-C object model: classes, messages, associated values, observation and streams.
//!
//! The runtime and Foundation are linked in, so a program needs no clang and no shared library. `docs/rust.md` is the
//! guide.
//!
//! ```
//! use ironstep::prelude::*;
//!
//! #[class(extends = NSObject)]
//! struct Account {
//!     #[property]
//!     balance: i64,
//! }
//!
//! let account = Account::new();
//! let mut balances = Account::BALANCE.values(&account).unwrap();
//! account.set_balance(50);
//! assert_eq!([balances.try_next(), balances.try_next()], [Some(0), Some(50)]);
//! ```
//!
//! # Panics in methods
//!
//! A panic that reaches the edge of a method, a block or a callback prints its message and aborts the process. It never
//! unwinds through Objective-C, and never passes for an exception. To fail in a way that callers can handle, return an
//! `Err`.

#![warn(missing_docs)]

// Their classes and functions register themselves, and a mixed program's Objective-C needs them.
use ironstep_darwin as _;
use ironstep_diagnostics as _;
use ironstep_files as _;
use ironstep_formats as _;
use ironstep_streams as _;
use ironstep_time as _;

mod associated;
mod define;
mod dynamic;
mod error;
mod guard;
mod local;
mod macros;
mod message;
mod object;
mod observing;
mod streams;
mod tasks;
mod values;

pub use associated::{Key, Owner};
pub use define::Defined;
pub use dynamic::{Invocation, Moment, Original, Proxy};
pub use error::{Error, ErrorKind, Result, autoreleasepool, catch};
pub use guard::Guard;
pub use local::Local;
pub use macros::{CStruct, class, extension, methods, protocol};
pub use message::block::{Block, Closure};
pub use message::value::{Argument, Arguments, Value};
pub use object::foundation::{self, NSObject};
pub use object::{Class, ClassType, Extensible, Id, Object, ObjectType, Protocol, Weak};
pub use observing::control::Control;
pub use observing::key_path::{Change, KeyPath, Link};
pub use observing::notification::Notification;
pub use observing::property::Property;
pub use streams::{Buffer, Emitter, Events, Shared, StreamOps};
pub use tasks::{Operation, OperationQueue, Queue, RunLoop, Task, sleep};
#[cfg(feature = "serde")]
pub use values::serde;
pub use values::{FromObject, ToObject};

/// The macros, the traits and the commonest types.
pub mod prelude {
    pub use crate::{
        Class, ClassType, Defined, Extensible, Id, NSObject, Object, ObjectType, StreamOps, ToObject, Weak,
    };
    pub use crate::{class, extension, methods, protocol};
}

/// What the macros' expansions name. It is no part of the API, and is not safe to use by hand.
#[doc(hidden)]
pub mod __private {
    pub use ironstep_runtime::support::{AbortOnPanic, ClassObject, Definition, Encode, Message, Sel};
    pub use ironstep_runtime::support::{Object as RawObject, construct, plain_value, sel};

    pub use crate::define::boundary::*;
    pub use crate::define::install::{NewMethod, adopt, check_foreign, install};
    pub use crate::define::protocol::Declaration;
    pub use crate::define::{Shared, Storage, ThreadSafeSuperclass, superclass};
    pub use crate::message::value::{Abi, Plain, RawId};
    pub use crate::object::{Opaque, is_instance};
    pub use crate::observing::key_path::key_path;
    pub use crate::observing::property::replace;
    pub use crate::values::c_struct::{boxed, encode_field, unboxed};
    pub use crate::{__handle_type as handle_type, __plain_struct as plain_struct};
}

/// Runs a program's callback for the library, which a panic must not unwind through.
fn without_panics<R>(callback: impl FnOnce() -> R) -> R {
    let guard = ironstep_runtime::support::AbortOnPanic;
    let result = callback();
    std::mem::forget(guard);
    result
}

#[cfg(doctest)]
#[doc = include_str!("../../../docs/rust.md")]
struct Guide;
