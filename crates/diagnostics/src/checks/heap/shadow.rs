//! A set of addresses that needs no lock: a byte stands for every 32 bytes of the address space.
//!
//! Members are multiples of 16, and at least 32 apart, so threads never write the same byte at once.

use std::sync::OnceLock;
use std::sync::atomic::AtomicU8;
use std::sync::atomic::Ordering::{Acquire, Release};

const GRAIN_BITS: u32 = 5;
const LEAF_BITS: u32 = 17;
const BRANCH_BITS: u32 = 14;
const ROOT_BITS: u32 = 11;

type Lazy<T> = OnceLock<Box<[T]>>;

static ROOT: [Lazy<Lazy<AtomicU8>>; 1 << ROOT_BITS] = [const { OnceLock::new() }; _];

fn table<T: Default>(bits: u32) -> Box<[T]> {
    std::iter::repeat_with(T::default).take(1 << bits).collect()
}

#[inline]
fn indexes(address: usize) -> [usize; 3] {
    let grain = address >> GRAIN_BITS;
    [grain >> (LEAF_BITS + BRANCH_BITS), (grain >> LEAF_BITS) % (1 << BRANCH_BITS), grain % (1 << LEAF_BITS)]
}

/// What the byte of a member holds: one more than its offset in the grain.
#[inline]
fn code(address: usize) -> u8 {
    (address % (1 << GRAIN_BITS)) as u8 + 1
}

#[inline]
pub fn mark(address: usize, is_member: bool) {
    let [root, branch, leaf] = indexes(address);
    let byte = &ROOT[root].get_or_init(|| table(BRANCH_BITS))[branch].get_or_init(|| table(LEAF_BITS))[leaf];
    byte.store(if is_member { code(address) } else { 0 }, Release);
}

#[inline]
pub fn is_marked(address: usize) -> bool {
    let [root, branch, leaf] = indexes(address);
    let bytes = ROOT.get(root).and_then(|branches| branches.get()?[branch].get());
    bytes.is_some_and(|bytes| bytes[leaf].load(Acquire) == code(address))
}

/// The members, in rising order.
pub fn marked() -> impl Iterator<Item = usize> {
    fn filled<T>(tables: &[Lazy<T>], above: usize, bits: u32) -> impl Iterator<Item = (usize, &[T])> {
        tables.iter().enumerate().filter_map(move |(index, table)| Some(((above + index) << bits, &**table.get()?)))
    }
    let leaves = filled(&ROOT, 0, BRANCH_BITS).flat_map(|(first, branches)| filled(branches, first, LEAF_BITS));
    leaves.flat_map(|(first, bytes)| {
        let offsets = bytes.iter().map(|byte| byte.load(Acquire).checked_sub(1)).zip(first..);
        offsets.filter_map(|(offset, grain)| Some((grain << GRAIN_BITS) + usize::from(offset?)))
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
