//! A method that is given an implementation of other types.

use std::ffi::CStr;

use ironstep_runtime::block;
use ironstep_runtime::class::{ON_SWIZZLE, is_forwarder};
use ironstep_runtime::prelude::*;
use ironstep_switches::Kind;

use super::{Shape, parts};
use crate::callers::program_caller;
use crate::checks::finding::{Finding, is_new};
use crate::source;
use crate::spelling::{method_declaration, method_name, sign, type_name};

pub fn install() {
    ON_SWIZZLE.set(check);
}

fn check(method: Method, replacement: Imp, types: Option<&CStr>) {
    // SAFETY: the implementation owns its block, which has the receiver where a method has its selector.
    let block = block::imp::block_of(replacement).and_then(|block| block::inspect(unsafe { &*block }));
    let (code, types) = block.unwrap_or((replacement, types));
    let types = types.filter(|&types| types != method.types() && !is_forwarder(replacement));
    let Some(problem) = types.and_then(|types| problem(method.types().to_bytes(), types.to_bytes())) else { return };
    let site = program_caller();
    // An exchange is two replacements, and one mistake.
    if is_new(Kind::SignatureMismatch, (site, (method.implementation() as usize) ^ replacement as usize)) {
        let (class, selector) = (method.owner(), method.selector());
        let wanted = method_declaration(sign(class), selector, method.types().to_bytes());
        Finding::new(Kind::SignatureMismatch, format!("{} was swizzled, but {problem}", method_name(class, selector)))
            .at("swizzled", site)
            .at("the replacement is", source::start_of(code))
            .report(&format!("give the replacement the types of `{wanted}`"));
    }
}

/// A replacement may ignore the last arguments, and return what nobody reads.
fn problem(original: &[u8], replacement: &[u8]) -> Option<String> {
    let ((expected, passed), (result, taken)) = (parts(original)?, parts(replacement)?);
    let is_unread = expected.0 == Shape::Void && !result.0.needs_a_receiver();
    if !is_unread && !result.0.fits(expected.0) {
        return Some(format!("it returns {} and its replacement {}", type_name(expected.1), type_name(result.1)));
    }
    if taken.len() > passed.len() {
        return Some(format!("its replacement takes more arguments: {}, not {}", taken.len(), passed.len()));
    }
    let ((passed, taken), number) =
        passed.into_iter().zip(taken).zip(1..).find(|((one, other), _)| !one.0.fits(other.0))?;
    Some(format!("its argument {number} is {} and its replacement's {}", type_name(passed.1), type_name(taken.1)))
}
