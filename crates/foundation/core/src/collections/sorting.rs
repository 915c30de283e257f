//! Stable sorting and binary search that tolerate any comparator.

use super::errors::invalid;
use crate::text::NSString;
use crate::values::NOT_FOUND;
use ironstep_runtime::prelude::*;
use std::ffi::c_void;
use std::ops::Range;

pub type Comparator = Block<(Id<Object>, Id<Object>), isize>;
pub type CompareFunction = unsafe extern "C-unwind" fn(*const Object, *const Object, *mut c_void) -> isize;

/// The old position of each element, in the new order.
pub type Order = Vec<usize>;

pub fn arranged(objects: &[Id<Object>], order: &[usize]) -> Vec<Id<Object>> {
    order.iter().map(|&position| objects[position].clone()).collect()
}

/// The standard library's sorts may panic on an inconsistent order; this always gives some permutation.
pub fn order_by(count: usize, mut compare: impl FnMut(usize, usize) -> isize) -> Order {
    let mut order: Order = (0..count).collect();
    merge_sort(&mut order, &mut Vec::with_capacity(count / 2), &mut |earlier, later| compare(earlier, later) > 0);
    order
}

fn merge_sort(items: &mut [usize], spare: &mut Vec<usize>, out_of_order: &mut impl FnMut(usize, usize) -> bool) {
    if items.len() < 2 {
        return;
    }
    let middle = items.len() / 2;
    merge_sort(&mut items[..middle], spare, out_of_order);
    merge_sort(&mut items[middle..], spare, out_of_order);
    // One more comparison for each long merge makes sorted input linear.
    if items.len() >= 16 && !out_of_order(items[middle - 1], items[middle]) {
        return;
    }
    spare.clear();
    spare.extend_from_slice(&items[..middle]);
    let (mut left, mut right) = (0, middle);
    while left < middle && right < items.len() {
        let take_right = out_of_order(spare[left], items[right]);
        items[left + right - middle] = if take_right { items[right] } else { spare[left] };
        left += usize::from(!take_right);
        right += usize::from(take_right);
    }
    items[left + right - middle..right].copy_from_slice(&spare[left..]);
}

pub fn order_by_block(objects: &[Id<Object>], comparator: &Comparator) -> Order {
    order_by(objects.len(), |a, b| comparator.call((&*objects[a], &*objects[b])))
}

pub fn order_by_function(objects: &[Id<Object>], function: CompareFunction, context: *mut c_void) -> Order {
    // SAFETY: the caller gave this function to be called with two elements and the context.
    order_by(objects.len(), |a, b| unsafe { function(&*objects[a], &*objects[b], context) })
}

pub fn order_by_selector(objects: &[Id<Object>], selector: Sel) -> Order {
    (selector == sel!("compare:"))
        .then(|| order_of_ascii_strings(objects))
        .flatten()
        .unwrap_or_else(|| order_by(objects.len(), |a, b| compare_with(selector, &objects[a], Some(&objects[b]))))
}

#[inline]
pub fn compare_with(selector: Sel, first: &Object, second: Option<&Object>) -> isize {
    // SAFETY: the caller gave this selector as that of a method with one object argument and an ordering result.
    unsafe { send::<_, isize>(first, selector, (second,)) }
}

/// The library's own ASCII strings compare as their bytes, so most can be ordered by eight of those, as an integer.
fn order_of_ascii_strings(objects: &[Id<Object>]) -> Option<Order> {
    if objects.len() < 16 {
        return None;
    }
    let strings = objects.iter().map(|object| NSString::own(object)).collect::<Option<Vec<_>>>()?;
    let mut prefix = strings[0].to_string().into_bytes();
    let mut checked_classes = smallvec::SmallVec::<[Class; 4]>::new();
    for string in &strings {
        if !checked_classes.contains(&string.isa()) {
            checked_classes.push(Some(string.isa()).filter(|class| class.is_built_in(sel!("compare:")))?);
        }
        let shared = string
            .with_str(|text| text.is_ascii().then(|| text.bytes().zip(&prefix).take_while(|(a, b)| a == *b).count()))?;
        prefix.truncate(shared);
    }
    let head = |text: &str| {
        let rest = &text.as_bytes()[prefix.len()..];
        let padded = || std::array::from_fn(|at| rest.get(at).copied().unwrap_or(0));
        u64::from_be_bytes(rest.first_chunk().copied().unwrap_or_else(padded))
    };
    let mut keyed: Vec<(u64, usize)> = strings.iter().map(|string| string.with_str(head)).zip(0..).collect();
    keyed.sort_unstable_by_key(|&(head, _)| head);
    for ties in keyed.chunk_by_mut(|a, b| a.0 == b.0).filter(|ties| ties.len() > 1) {
        ties.sort_unstable_by(|a, b| strings[a.1].text_cmp(strings[b.1]).then(a.1.cmp(&b.1)));
    }
    Some(keyed.into_iter().map(|(_, position)| position).collect())
}

const FIRST_EQUAL: usize = 1 << 8;
const LAST_EQUAL: usize = 1 << 9;
pub const INSERTION_INDEX: usize = 1 << 10;

/// `compare` orders the element at a position against the object sought.
pub fn binary_search(method: &str, range: Range<usize>, options: usize, compare: impl Fn(usize) -> isize) -> usize {
    let last = options & LAST_EQUAL != 0;
    if last && options & FIRST_EQUAL != 0 {
        invalid(method, "both NSBinarySearchingFirstEqual and NSBinarySearchingLastEqual options cannot be specified");
    }
    let (mut low, mut high, mut found) = (range.start, range.end, NOT_FOUND);
    while low < high {
        let middle = low.midpoint(high);
        let ordering = compare(middle);
        if ordering == 0 {
            found = middle;
        }
        if ordering < 0 || (ordering == 0 && last) { low = middle + 1 } else { high = middle }
    }
    if options & INSERTION_INDEX != 0 { low } else { found }
}
