//! Keeps the runtime usable in the child of a `fork`, where only the forking thread lives on.

use std::any::Any;
use std::cell::Cell;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use ironstep_macros::on_start;

use crate::{block, class, object, selector};

static GENERATION: AtomicU32 = AtomicU32::new(0);

thread_local! {
    static GUARDS: Cell<Option<Box<dyn Any>>> = const { Cell::new(None) };
}

/// How many forks lie behind this process. Spin locks are too many to take before a fork, so each records the
/// generation of its holder, and a child takes over one that an older generation left locked.
#[inline(always)]
pub(crate) fn generation() -> u32 {
    GENERATION.load(Relaxed)
}

extern "C" fn before() {
    let guards = (
        class::initialize::PROGRESS.lock(),
        class::registry::REGISTRY.lock(),
        object::side_table::TABLE.lock(),
        object::loans::LOANS.lock(),
        object::records::SUPPLY.lock(),
        block::imp::TRAMPOLINES.lock(),
        selector::NAMES.lock(),
    );
    GUARDS.set(Some(Box::new(guards)));
}

extern "C" fn in_parent() {
    GUARDS.take();
}

extern "C" fn in_child() {
    GUARDS.take();
    GENERATION.fetch_add(1, Relaxed);
    class::initialize::forget_other_threads();
}

#[on_start]
fn install_handlers() {
    // SAFETY: the handlers are functions of a library that is never unloaded.
    unsafe { libc::pthread_atfork(Some(before), Some(in_parent), Some(in_child)) };
}
