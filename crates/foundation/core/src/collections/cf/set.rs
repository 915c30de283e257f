//! CFSet.

use super::callbacks::{self, Given};
use super::classes::{CallbackSet, CallbackSetData};
use super::{get, items, write_items};
use crate::collections::errors::required;
use crate::collections::pointers::{Held, PointerTable, Raw, Rules, as_item};
use crate::collections::{NSMutableSet, NSSet};
use ironstep_runtime::prelude::*;

type Applier = Option<unsafe extern "C-unwind" fn(Raw, Raw)>;

fn table_of(set: &NSSet) -> Option<&PointerTable> {
    set.exact::<CallbackSet>().map(CallbackSet::table)
}

fn members(set: &NSSet) -> Vec<Held> {
    match table_of(set) {
        Some(table) => table.pairs().into_iter().map(|(member, _)| member).collect(),
        None => set.to_vec().into_iter().map(Held::Strong).collect(),
    }
}

#[export("CFSetCreateMutable", retained)]
fn create_mutable(_allocator: Raw, _capacity: isize, given: Given) -> Id<NSMutableSet> {
    if callbacks::is_standard(given, &callbacks::SET) {
        return NSMutableSet::from_vec(Vec::new());
    }
    // SAFETY: the caller passes null or a set's callbacks.
    let rules = Rules::Callbacks(unsafe { callbacks::read(given, true) });
    CallbackSet::create(CallbackSetData { table: PointerTable::new(rules, Rules::default()) }).upcast()
}

#[export("CFSetCreate", retained)]
fn create(allocator: Raw, values: *const Raw, count: isize, given: Given) -> Id<NSSet> {
    let set = create_mutable(allocator, count, given);
    // SAFETY: the caller passes `count` values.
    unsafe { items("CFSetCreate", values, count) }.iter().for_each(|&value| add(&set, value));
    if table_of(&set).is_some() { set.upcast() } else { create_copy(allocator, &set) }
}

#[export("CFSetCreateCopy", retained)]
fn create_copy(_allocator: Raw, set: &NSSet) -> Id<NSSet> {
    set.copied()
}

#[export("CFSetCreateMutableCopy", retained)]
fn create_mutable_copy(_allocator: Raw, _capacity: isize, set: &NSSet) -> Id<NSMutableSet> {
    match table_of(set) {
        Some(table) => CallbackSet::create(CallbackSetData { table: table.duplicate() }).upcast(),
        None => NSMutableSet::from_vec(set.to_vec()),
    }
}

#[export("CFSetGetCount")]
fn count(set: &NSSet) -> isize {
    set.count().cast_signed()
}

#[export("CFSetContainsValue")]
fn contains(set: &NSSet, value: Raw) -> bool {
    set.contains(as_item(value))
}

#[export("CFSetGetCountOfValue")]
fn count_of(set: &NSSet, value: Raw) -> isize {
    contains(set, value).into()
}

#[export("CFSetGetValue")]
fn member(set: &NSSet, value: Raw) -> Raw {
    get(set, sel!("member:"), value.expose_provenance())
}

#[export("CFSetGetValueIfPresent")]
fn member_if_present(set: &NSSet, value: Raw, stored: Out<Raw>) -> bool {
    contains(set, value).then(|| stored.set(member(set, value))).is_some()
}

#[export("CFSetGetValues")]
fn get_values(set: &NSSet, buffer: *mut Raw) {
    // A subclass may have made its members just now, so the pool keeps them.
    let lent = |member: Held| match member {
        Held::Strong(object) if set.own_table().is_none() => {
            crate::collections::enumerator::autoreleased(object).cast()
        }
        other => other.raw(),
    };
    // SAFETY: the caller gives room for all the members.
    unsafe { write_items(buffer, members(set).into_iter().map(lent)) }
}

#[export("CFSetApplyFunction")]
fn apply(set: &NSSet, applier: Applier, context: Raw) {
    let applier = required("CFSetApplyFunction", applier, "applier");
    // SAFETY: the caller gave the function for this set's members.
    members(set).iter().for_each(|member| unsafe { applier(member.raw(), context) });
}

#[export("CFSetAddValue")]
fn add(set: &NSMutableSet, value: Raw) {
    set.add_object(as_item(value));
}

#[export("CFSetSetValue")]
fn set_value(set: &NSMutableSet, value: Raw) {
    if member(set, value) != value {
        remove(set, value);
    }
    add(set, value);
}

#[export("CFSetReplaceValue")]
fn replace(set: &NSMutableSet, value: Raw) {
    if contains(set, value) {
        set_value(set, value);
    }
}

#[export("CFSetRemoveValue")]
fn remove(set: &NSMutableSet, value: Raw) {
    set.remove_object(as_item(value));
}

#[export("CFSetRemoveAllValues")]
fn remove_all(set: &NSMutableSet) {
    set.remove_all();
}
