//! Sorting and searching C arrays with blocks.

use super::set_errno;
use ironstep_runtime::prelude::*;
use std::cmp::Ordering;
use std::ffi::{c_int, c_void};

type Item = *const c_void;
type CompareBlock = Block<(Item, Item), c_int>;
type CompareFunction = unsafe extern "C-unwind" fn(Item, Item) -> c_int;

// Declared here so that an exception from the comparison may pass through.
unsafe extern "C-unwind" {
    fn qsort_r(
        items: *mut c_void,
        count: usize,
        size: usize,
        compare: unsafe extern "C-unwind" fn(Item, Item, *const c_void) -> c_int,
        context: *const c_void,
    );
}

/// glibc's sort is not always stable, so this sorts the items' addresses, which also settle ties.
unsafe fn stable_sort<F: Fn(Item, Item) -> c_int>(items: *mut u8, count: usize, size: usize, compare: F) -> c_int {
    unsafe extern "C-unwind" fn by_address<F: Fn(Item, Item) -> c_int>(a: Item, b: Item, compare: Item) -> c_int {
        // SAFETY: the array holds addresses, and the context is the closure below.
        let (a, b, compare) = unsafe { (*a.cast::<Item>(), *b.cast::<Item>(), &*compare.cast::<F>()) };
        compare(a, b).cmp(&0).then(a.cmp(&b)) as c_int
    }
    if count < 2 {
        return 0;
    }
    if size == 0 {
        set_errno(libc::EINVAL);
        return -1;
    }
    let mut order: Vec<*mut u8> = (0..count).map(|index| items.wrapping_add(index * size)).collect();
    let mut sorted = Vec::<u8>::with_capacity(count * size);
    // SAFETY: the caller gives `count` items of `size` bytes, and `sorted` has room for as many.
    unsafe {
        qsort_r(order.as_mut_ptr().cast(), count, size_of::<Item>(), by_address::<F>, (&raw const compare).cast());
        for (index, item) in order.into_iter().enumerate() {
            sorted.as_mut_ptr().add(index * size).copy_from_nonoverlapping(item, size);
        }
        items.copy_from_nonoverlapping(sorted.as_ptr(), count * size);
    }
    0
}

#[unsafe(no_mangle)]
unsafe extern "C-unwind" fn qsort_b(items: *mut c_void, count: usize, size: usize, compare: &CompareBlock) {
    unsafe extern "C-unwind" fn by_block(a: Item, b: Item, block: Item) -> c_int {
        // SAFETY: the context is the block below.
        unsafe { &*block.cast::<CompareBlock>() }.call((a, b))
    }
    // SAFETY: the caller gives `count` items of `size` bytes.
    unsafe { qsort_r(items, count, size, by_block, std::ptr::from_ref(compare).cast()) }
}

macro_rules! stable_sorts {
    ($with_function:ident, $with_block:ident) => {
        #[unsafe(no_mangle)]
        unsafe extern "C-unwind" fn $with_function(
            items: *mut u8,
            count: usize,
            size: usize,
            compare: CompareFunction,
        ) -> c_int {
            // SAFETY: the caller gives `count` items of `size` bytes, and a function that compares them.
            unsafe { stable_sort(items, count, size, |a, b| compare(a, b)) }
        }

        #[unsafe(no_mangle)]
        unsafe extern "C-unwind" fn $with_block(
            items: *mut u8,
            count: usize,
            size: usize,
            compare: &CompareBlock,
        ) -> c_int {
            // SAFETY: the caller gives `count` items of `size` bytes.
            unsafe { stable_sort(items, count, size, |a, b| compare.call((a, b))) }
        }
    };
}

stable_sorts!(mergesort, mergesort_b);
stable_sorts!(heapsort, heapsort_b);

#[unsafe(no_mangle)]
extern "C-unwind" fn bsearch_b(key: Item, items: Item, count: usize, size: usize, compare: &CompareBlock) -> Item {
    let mut left = 0..count;
    while !left.is_empty() {
        let middle = left.start.midpoint(left.end);
        let item = items.wrapping_byte_add(middle * size);
        match compare.call((key, item)).cmp(&0) {
            Ordering::Less => left.end = middle,
            Ordering::Equal => return item,
            Ordering::Greater => left.start = middle + 1,
        }
    }
    std::ptr::null()
}
