//! A set of addresses that is changed without a lock: a byte stands for every 32 bytes of the address space.
//!
//! Members are multiples of 16, and at least 32 apart, so threads never write the same byte at once.

use ironstep_runtime::sync::lock;
use std::sync::Mutex;
use std::sync::atomic::Ordering::{Acquire, Release};
use std::sync::atomic::{AtomicPtr, AtomicU8};

const GRAIN: usize = 32;
const LEAF: usize = 1 << 13;
const BRANCH: usize = 1 << 16;

type Leaf = [AtomicU8; LEAF];
type Branch = [Lazy<Leaf>; BRANCH];

static ROOT: [Lazy<Branch>; (1 << 47) / (GRAIN * LEAF * BRANCH)] =
    [const { Lazy(AtomicPtr::new(std::ptr::null_mut())) }; _];
/// Each leaf, with the first address that it stands for. The lock is held while a table is added.
static LEAVES: Mutex<Vec<(usize, &Leaf)>> = Mutex::new(Vec::new());

/// A table that starts as zeroes, so that only the pages in use cost anything. It is never freed.
struct Lazy<T>(AtomicPtr<T>);

impl<T> Lazy<T> {
    #[inline]
    fn get(&self) -> Option<&'static T> {
        // SAFETY: only `fill` stores a pointer.
        unsafe { self.0.load(Acquire).as_ref() }
    }

    /// # Safety
    /// Zeroes must be a valid `T`.
    unsafe fn fill(&self) -> &'static T {
        // SAFETY: the caller's promise.
        let table = Box::leak(unsafe { Box::<T>::new_zeroed().assume_init() });
        self.0.store(table, Release);
        table
    }
}

#[inline]
fn leaf_of(address: usize) -> Option<&'static Leaf> {
    let number = address / (GRAIN * LEAF);
    ROOT.get(number / BRANCH)?.get()?[number % BRANCH].get()
}

#[cold]
fn add_leaf(address: usize) -> &'static Leaf {
    let (mut leaves, number) = (lock(&LEAVES), address / (GRAIN * LEAF));
    // SAFETY: both kinds of table hold only atomics.
    leaf_of(address).unwrap_or_else(|| unsafe {
        let branch = &ROOT[number / BRANCH];
        let leaf = branch.get().unwrap_or_else(|| branch.fill())[number % BRANCH].fill();
        leaves.push((number * GRAIN * LEAF, leaf));
        leaf
    })
}

/// What the byte of a member holds: one more than its offset in the grain.
#[inline]
fn code(address: usize) -> u8 {
    (address % GRAIN) as u8 + 1
}

#[inline]
pub fn mark(address: usize, is_member: bool) {
    let leaf = leaf_of(address).unwrap_or_else(|| add_leaf(address));
    leaf[address / GRAIN % LEAF].store(if is_member { code(address) } else { 0 }, Release);
}

#[inline]
pub fn is_marked(address: usize) -> bool {
    leaf_of(address).is_some_and(|leaf| leaf[address / GRAIN % LEAF].load(Acquire) == code(address))
}

/// The members, in no order.
pub fn marked() -> impl Iterator<Item = usize> {
    lock(&LEAVES).clone().into_iter().flat_map(|(first, leaf)| {
        let offsets = leaf.iter().map(|byte| byte.load(Acquire).checked_sub(1)).enumerate();
        offsets.filter_map(move |(index, offset)| Some(first + index * GRAIN + usize::from(offset?)))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn holds_exactly_what_was_marked() {
        let members = [0x10, 0x40, 0x40_0000, 0x5555_5555_5550, 0x7fff_ffff_ffe0];
        members.into_iter().chain([0x1000]).for_each(|address| mark(address, true));
        mark(0x1000, false);
        assert_eq!(Vec::from_iter(marked()), members);
        assert!(members.into_iter().all(|address| is_marked(address) && !is_marked(address ^ 16)));
        assert!(!is_marked(usize::MAX));
    }
}
