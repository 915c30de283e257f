//! `unstable-key` and `dangling-association`.

use std::ffi::c_void;

use ironstep_runtime::object::association::{Holding, ON_READ, ON_SET};
use ironstep_runtime::prelude::*;
use ironstep_runtime::thread::stack_bounds;
use ironstep_switches::Kind;

use super::finding::{Finding, is_new};
use super::heap::History;
use super::{is_checked, zombies};
use crate::callers::program_caller;

pub fn install() {
    ON_SET.set(on_set);
    ON_READ.set(on_read);
}

fn on_set(owner: &Object, key: *const c_void, value: *mut Object, holding: Holding) -> Holding {
    if stack_bounds().contains(&key.addr())
        && is_checked(Kind::UnstableKey)
        && is_new(Kind::UnstableKey, program_caller())
    {
        Finding::new(Kind::UnstableKey, format!("the key of an association on {owner:?} is an address on the stack"))
            .at("set", program_caller())
            .report(
                "a local variable has another address in each call; make it `static`, or use a selector as the key",
            );
    }
    // An assigned value need not be an object, and only one that is can die.
    // SAFETY: the history is not kept.
    let can_dangle = holding == Holding::Assign && unsafe { History::of(value.addr()) }.is_some();
    if can_dangle && is_checked(Kind::DanglingAssociation) { Holding::Watched } else { holding }
}

/// A dead value reads as nil, so that the run can go on.
fn on_read(owner: &Object, value: *mut Object) -> *mut Object {
    // SAFETY: nothing here frees an object.
    let history = unsafe { History::of(value.addr()) };
    if history.is_some_and(|history| !history.is_freed()) {
        return value;
    }
    let site = program_caller();
    if is_new(Kind::DanglingAssociation, site) {
        let value = history.map_or("object", zombies::class_name);
        Finding::new(
            Kind::DanglingAssociation,
            format!("an association on {owner:?} was read after the {value} in it was freed"),
        )
        .at("read", site)
        .with(&history.map(zombies::life_story).unwrap_or_default())
        .report("OBJC_ASSOCIATION_ASSIGN is not weak; retain the value, or associate an object that holds it weakly");
    }
    std::ptr::null_mut()
}
