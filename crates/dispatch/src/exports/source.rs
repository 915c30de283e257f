//! Sources.

use std::ffi::c_void;
use std::sync::Arc;

use ironstep_runtime::prelude::*;

use super::time::deadline;
use super::{WorkBlock, escaping, function};
use crate::context::Callback;
use crate::engine::signals::SIGNAL_LIMIT;
use crate::source::{Handler, Occasion};
use crate::{Queue, Source, SourceKind};

/// What a `dispatch_source_type_t` points to.
#[repr(u8)]
#[derive(Clone, Copy)]
enum SourceType {
    Add,
    Or,
    Replace,
    Timer,
    Read,
    Write,
    Signal,
}

#[unsafe(export_name = "_dispatch_source_type_data_add")]
static ADD: SourceType = SourceType::Add;
#[unsafe(export_name = "_dispatch_source_type_data_or")]
static OR: SourceType = SourceType::Or;
#[unsafe(export_name = "_dispatch_source_type_data_replace")]
static REPLACE: SourceType = SourceType::Replace;
#[unsafe(export_name = "_dispatch_source_type_timer")]
static TIMER: SourceType = SourceType::Timer;
#[unsafe(export_name = "_dispatch_source_type_read")]
static READ: SourceType = SourceType::Read;
#[unsafe(export_name = "_dispatch_source_type_write")]
static WRITE: SourceType = SourceType::Write;
#[unsafe(export_name = "_dispatch_source_type_signal")]
static SIGNAL: SourceType = SourceType::Signal;

#[export("dispatch_source_create", retained)]
fn create(source_type: *const c_void, handle: usize, mask: usize, queue: Option<&Queue>) -> Option<Id<Source>> {
    // SAFETY: the caller passes one of the statics above, or NULL.
    let kind = match unsafe { source_type.cast::<SourceType>().as_ref() }? {
        SourceType::Add => SourceKind::Add,
        SourceType::Or => SourceKind::Or,
        SourceType::Replace => SourceKind::Replace,
        SourceType::Timer => SourceKind::Timer,
        SourceType::Read => SourceKind::Read(handle.try_into().ok()?),
        SourceType::Write => SourceKind::Write(handle.try_into().ok()?),
        SourceType::Signal => SourceKind::Signal((1..SIGNAL_LIMIT).contains(&handle).then_some(handle as i32)?),
    };
    Some(Source::with_mask(kind, mask, queue).into_id())
}

#[export("dispatch_source_cancel")]
fn cancel(source: &Source) {
    source.cancel();
}

#[export("dispatch_source_testcancel")]
fn test_cancel(source: &Source) -> isize {
    isize::from(source.is_cancelled())
}

#[export("dispatch_source_get_handle")]
fn handle(source: &Source) -> usize {
    match source.kind() {
        SourceKind::Read(handle) | SourceKind::Write(handle) | SourceKind::Signal(handle) => handle as usize,
        _ => 0,
    }
}

#[export("dispatch_source_get_mask")]
fn mask(source: &Source) -> usize {
    source.mask()
}

#[export("dispatch_source_get_data")]
fn event_data(source: &Source) -> usize {
    source.event_data()
}

#[export("dispatch_source_merge_data")]
fn merge(source: &Source, value: usize) {
    source.merge(value);
}

/// Timers fire as soon as they can, which any leeway allows.
#[export("dispatch_source_set_timer")]
fn set_timer(source: &Source, start: u64, interval: u64, _leeway: u64) {
    source.set_timer(deadline(start), i64::try_from(interval).ok().filter(|&interval| interval != i64::MAX));
}

fn block_handler(block: Option<&WorkBlock>) -> Option<Handler> {
    let work = escaping(block?);
    Some(Arc::new(move |_| work()))
}

fn function_handler(handler: *const c_void) -> Option<Handler> {
    let handler = function(handler)?;
    // SAFETY: the C caller vouches that its function takes the source's context.
    Some(Arc::new(move |source| unsafe { Callback::new(handler, source.context().get()) }.call()))
}

#[export("dispatch_source_set_event_handler")]
fn set_event_handler(source: &Source, block: Option<&WorkBlock>) {
    source.set_handler(Occasion::Event, block_handler(block));
}

#[export("dispatch_source_set_event_handler_f")]
fn set_event_handler_f(source: &Source, handler: *const c_void) {
    source.set_handler(Occasion::Event, function_handler(handler));
}

#[export("dispatch_source_set_cancel_handler")]
fn set_cancel_handler(source: &Source, block: Option<&WorkBlock>) {
    source.set_handler(Occasion::Cancellation, block_handler(block));
}

#[export("dispatch_source_set_cancel_handler_f")]
fn set_cancel_handler_f(source: &Source, handler: *const c_void) {
    source.set_handler(Occasion::Cancellation, function_handler(handler));
}

#[export("dispatch_source_set_registration_handler")]
fn set_registration_handler(source: &Source, block: Option<&WorkBlock>) {
    source.set_handler(Occasion::Registration, block_handler(block));
}

#[export("dispatch_source_set_registration_handler_f")]
fn set_registration_handler_f(source: &Source, handler: *const c_void) {
    source.set_handler(Occasion::Registration, function_handler(handler));
}
