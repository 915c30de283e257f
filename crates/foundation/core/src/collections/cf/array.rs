//! CFArray.

use super::callbacks::{self, Given};
use super::classes::{CallbackArray, CallbackArrayData};
use super::{get, items, unsigned, write_items};
use crate::collections::errors::{check_index, checked_range, mutated, required};
use crate::collections::pointers::{PointerList, Raw, Rules, as_item};
use crate::collections::sequence::permute;
use crate::collections::{NSArray, NSMutableArray, sorting};
use crate::values::NSRange;
use ironstep_runtime::prelude::*;
use std::ops::Range;

type Applier = Option<unsafe extern "C-unwind" fn(Raw, Raw)>;
type Compare = Option<unsafe extern "C-unwind" fn(Raw, Raw, Raw) -> isize>;

/// Read as unsigned, so that a negative one is out of bounds.
type CFRange = NSRange;

fn within(array: &NSArray, range: CFRange) -> Range<usize> {
    checked_range("__NSCFArray getObjects:range:", range, array.count())
}

fn item_at(array: &NSArray, index: usize) -> Raw {
    get(array, sel!("objectAtIndex:"), index)
}

fn list_of(array: &NSArray) -> Option<&PointerList> {
    array.exact::<CallbackArray>().map(CallbackArray::list)
}

fn indexes_of(array: &NSArray, range: CFRange, value: Raw) -> impl DoubleEndedIterator<Item = usize> {
    let rules = list_of(array).map_or(Rules::Callbacks(callbacks::ARRAY), |list| list.rules.get());
    within(array, range).filter(move |&index| rules.equal(item_at(array, index), value))
}

#[export("CFArrayCreateMutable", retained)]
fn create_mutable(_allocator: Raw, _capacity: isize, given: Given) -> Id<NSMutableArray> {
    if callbacks::is_standard(given, &callbacks::ARRAY) {
        return NSMutableArray::from_vec(Vec::new());
    }
    // SAFETY: the caller passes null or an array's callbacks.
    let rules = Rules::Callbacks(unsafe { callbacks::read(given, false) });
    CallbackArray::create(CallbackArrayData { list: PointerList::new(rules) }).upcast()
}

#[export("CFArrayCreate", retained)]
fn create(allocator: Raw, values: *const Raw, count: isize, given: Given) -> Id<NSArray> {
    let array = create_mutable(allocator, count, given);
    // SAFETY: the caller passes `count` values.
    unsafe { items("CFArrayCreate", values, count) }.iter().for_each(|&value| append(&array, value));
    if list_of(&array).is_some() { array.upcast() } else { NSArray::from_vec(array.to_vec()) }
}

#[export("CFArrayCreateMutableCopy", retained)]
fn create_mutable_copy(_allocator: Raw, _capacity: isize, array: &NSArray) -> Id<NSMutableArray> {
    match list_of(array) {
        Some(list) => CallbackArray::create(CallbackArrayData { list: list.duplicate() }).upcast(),
        None => NSMutableArray::from_vec(array.to_vec()),
    }
}

#[export("CFArrayCreateCopy", retained)]
fn create_copy(allocator: Raw, array: &NSArray) -> Id<NSArray> {
    if list_of(array).is_some() { create_mutable_copy(allocator, 0, array).upcast() } else { array.copied() }
}

#[export("CFArrayGetCount")]
fn count(array: &NSArray) -> isize {
    array.count().cast_signed()
}

#[export("CFArrayGetValueAtIndex")]
fn value_at(array: &NSArray, index: isize) -> Raw {
    item_at(array, unsigned(index))
}

#[export("CFArrayGetValues")]
fn get_values(array: &NSArray, range: CFRange, buffer: *mut Raw) {
    let values = within(array, range).map(|index| item_at(array, index));
    // SAFETY: the caller gives room for the range.
    unsafe { write_items(buffer, values) }
}

#[export("CFArrayContainsValue")]
fn contains(array: &NSArray, range: CFRange, value: Raw) -> bool {
    indexes_of(array, range, value).next().is_some()
}

#[export("CFArrayGetCountOfValue")]
fn count_of(array: &NSArray, range: CFRange, value: Raw) -> isize {
    indexes_of(array, range, value).count().cast_signed()
}

#[export("CFArrayGetFirstIndexOfValue")]
fn first_index_of(array: &NSArray, range: CFRange, value: Raw) -> isize {
    indexes_of(array, range, value).next().map_or(-1, usize::cast_signed)
}

#[export("CFArrayGetLastIndexOfValue")]
fn last_index_of(array: &NSArray, range: CFRange, value: Raw) -> isize {
    indexes_of(array, range, value).next_back().map_or(-1, usize::cast_signed)
}

#[export("CFArrayApplyFunction")]
fn apply(array: &NSArray, range: CFRange, applier: Applier, context: Raw) {
    let applier = required("CFArrayApplyFunction", applier, "applier");
    // SAFETY: the caller gave the function for this array's values.
    within(array, range).for_each(|index| unsafe { applier(item_at(array, index), context) });
}

#[export("CFArrayBSearchValues")]
fn search(array: &NSArray, range: CFRange, value: Raw, compare: Compare, context: Raw) -> isize {
    let compare = required("CFArrayBSearchValues", compare, "comparator");
    // SAFETY: the caller gave the function for this array's values.
    let order = |index| unsafe { compare(item_at(array, index), value, context) };
    sorting::binary_search("CFArrayBSearchValues", within(array, range), sorting::INSERTION_INDEX, order).cast_signed()
}

#[export("CFArrayAppendValue")]
fn append(array: &NSMutableArray, value: Raw) {
    array.add_object(as_item(value));
}

#[export("CFArrayAppendArray")]
fn append_array(array: &NSMutableArray, other: &NSArray, range: CFRange) {
    within(other, range).for_each(|index| append(array, item_at(other, index)));
}

#[export("CFArrayInsertValueAtIndex")]
fn insert(array: &NSMutableArray, index: isize, value: Raw) {
    array.insert_object_at(as_item(value), unsigned(index));
}

#[export("CFArraySetValueAtIndex")]
fn set_value(array: &NSMutableArray, index: isize, value: Raw) {
    if index == count(array) { append(array, value) } else { array.replace_object_at(unsigned(index), as_item(value)) }
}

#[export("CFArrayRemoveValueAtIndex")]
fn remove(array: &NSMutableArray, index: isize) {
    array.remove_object_at(unsigned(index));
}

#[export("CFArrayRemoveAllValues")]
fn remove_all(array: &NSMutableArray) {
    array.remove_all();
}

#[export("CFArrayReplaceValues")]
fn replace_values(array: &NSMutableArray, range: CFRange, values: *const Raw, count: isize) {
    // SAFETY: the caller passes `count` values.
    let values = unsafe { items("CFArrayReplaceValues", values, count) };
    // The old values go last, since the new ones may be among them.
    let end = within(array, range).end;
    (end..).zip(values).for_each(|(index, &value)| array.insert_object_at(as_item(value), index));
    array.remove_range(range);
}

#[export("CFArrayExchangeValuesAtIndices")]
fn exchange(array: &NSMutableArray, first: isize, second: isize) {
    let (first, second) = (unsigned(first), unsigned(second));
    let Some(list) = list_of(array) else { return array.exchange(first, second) };
    check_index("__NSCFArray exchangeObjectAtIndex:withObjectAtIndex:", first.max(second), list.len());
    list.items.write(|items| items.swap(first, second));
}

#[export("CFArraySortValues")]
fn sort(array: &NSMutableArray, range: CFRange, compare: Compare, context: Raw) {
    let (range, compare) = (within(array, range), required("CFArraySortValues", compare, "comparator"));
    let order_of = |value: &dyn Fn(usize) -> Raw| {
        // SAFETY: the caller gave the function for this array's values.
        sorting::order_by(range.len(), |a, b| unsafe { compare(value(a), value(b), context) })
    };
    let Some(list) = list_of(array) else {
        return array.sort(range.clone(), |objects| order_of(&|index| (&raw const *objects[index]).cast()));
    };
    let (values, before) = (list.pinned(), list.items.mutations().get());
    let order = order_of(&|index| values[range.start + index].raw());
    if list.items.mutations().get() != before {
        mutated(array);
    }
    list.items.write(|items| permute(items, range.start, order));
}
