//! XCTest's classes, and the runner behind `ironstep test`.
//!
//! Tests run one at a time, but any thread may record an issue or fulfil an expectation. No lock here is held while
//! a message is sent.

mod assertions;
mod case;
mod expectation;
mod expected_failure;
mod issue;
mod metric;
mod observation;
mod run;
mod runner;
mod running;
mod suite;
mod test;
mod waiter;

use ironstep_runtime::prelude::*;

type Action = Block<(), ()>;

fn api_violation(problem: impl std::fmt::Display) -> Exception {
    Exception::inconsistency(format!("API violation - {problem}"))
}

/// Sends a message without a result, if the receiver has that optional method.
macro_rules! tell {
    ($receiver:expr, $selector:literal $(, $argument:expr)*) => {{
        let receiver: &Object = $receiver;
        if receiver.responds_to(sel!($selector)) {
            let arguments = ($($argument,)*);
            // SAFETY: each use passes what the protocol in the headers declares.
            unsafe { send::<_, ()>(receiver, sel!($selector), arguments) }
        }
    }};
}
use tell;
