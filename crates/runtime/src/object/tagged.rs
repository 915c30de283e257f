//! Small values that live in the pointer: the top bit, a tag of three bits, and sixty bits of payload.

use std::sync::atomic::{AtomicPtr, Ordering::Relaxed};

use crate::class::object::ClassObject;

pub(crate) const TAG_SHIFT: u32 = 60;
pub(crate) const TAG_COUNT: usize = 8;
pub(crate) const PAYLOAD_MASK: usize = (1 << TAG_SHIFT) - 1;

pub(crate) static TAGGED_CLASSES: [AtomicPtr<ClassObject>; TAG_COUNT] =
    [const { AtomicPtr::new(std::ptr::null_mut()) }; TAG_COUNT];

pub fn register_tag(tag: usize, class: &'static ClassObject) {
    TAGGED_CLASSES[tag].store(std::ptr::from_ref(class).cast_mut(), Relaxed);
}

#[inline(always)]
pub(crate) fn is_tagged(address: usize) -> bool {
    address.cast_signed() < 0
}

/// The top four bits of every pointer with this tag.
#[inline(always)]
pub(crate) const fn prefix(tag: usize) -> usize {
    TAG_COUNT | tag
}

#[inline(always)]
pub(super) fn class_of(address: usize) -> *const ClassObject {
    TAGGED_CLASSES[(address >> TAG_SHIFT) % TAG_COUNT].load(Relaxed)
}
