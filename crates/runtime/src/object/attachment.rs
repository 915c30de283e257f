//! Rust values attached to an object, one for each key. They are never removed while it lives, so they are read
//! with no lock and lent for as long as the object is.

use std::any::{Any, TypeId};
use std::ptr;
use std::sync::atomic::AtomicPtr;
use std::sync::atomic::Ordering::{AcqRel, Acquire, Relaxed};

use super::Object;

#[repr(C)]
struct Head {
    next: *mut Head,
    kind: TypeId,
    key: usize,
    free: unsafe fn(*mut Head),
}

#[repr(C)]
struct Node<T>(Head, T);

#[derive(Default)]
pub(crate) struct Attachments(AtomicPtr<Head>);

/// # Safety
/// The list must stay alive for `'a`.
#[inline(always)]
unsafe fn find<'a, T: Any>(mut node: *mut Head, key: usize) -> Option<&'a T> {
    // SAFETY: the caller's promise, and a node's kind is its value's type.
    unsafe {
        while let Some(head) = node.as_ref() {
            if head.key == key && head.kind == TypeId::of::<T>() {
                return Some(&(*node.cast::<Node<T>>()).1);
            }
            node = head.next;
        }
    }
    None
}

impl Attachments {
    #[inline(never)]
    fn add<T: Any>(&self, key: usize, value: T) -> &T {
        unsafe fn free<T>(node: *mut Head) {
            // SAFETY: `add` leaked this box.
            drop(unsafe { Box::from_raw(node.cast::<Node<T>>()) });
        }
        let head = Head { next: ptr::null_mut(), kind: TypeId::of::<T>(), key, free: free::<T> };
        let node = Box::into_raw(Box::new(Node(head, value)));
        let mut first = self.0.load(Acquire);
        // SAFETY: the node is ours until it is published, and then lives as long as the list.
        unsafe {
            loop {
                if let Some(winner) = find(first, key) {
                    free::<T>(node.cast());
                    return winner;
                }
                (*node).0.next = first;
                match self.0.compare_exchange(first, node.cast(), AcqRel, Acquire) {
                    Ok(_) => return &(*node).1,
                    Err(newer) => first = newer,
                }
            }
        }
    }

    /// Drops the values of a dying object, newest first, and says whether it had any.
    #[inline]
    pub(super) fn drop_all(&self) -> bool {
        let had_any = !self.0.load(Acquire).is_null();
        // SAFETY: no other thread uses a dying object, and each node leaves the list before it is freed.
        unsafe {
            while let node = self.0.load(Relaxed)
                && !node.is_null()
            {
                self.0.store((*node).next, Relaxed);
                ((*node).free)(node);
            }
        }
        had_any
    }
}

impl Object {
    /// The attached value of this type.
    #[inline]
    pub fn attachment<T: Any + Send + Sync>(&self) -> Option<&T> {
        self.attachment_at(0)
    }

    /// The attached value of this type, made if there is none. If threads race, one of their values is kept.
    /// It is dropped after the object's ivars and associations.
    #[inline]
    pub fn attachment_or_init<T: Any + Send + Sync>(&self, make: impl FnOnce() -> T) -> &T {
        self.attachment_at_or_init(0, make)
    }

    /// The attached value of this type and key.
    #[inline(always)]
    pub fn attachment_at<T: Any + Send + Sync>(&self, key: usize) -> Option<&T> {
        // SAFETY: the list lives as long as the object.
        unsafe { find(self.record()?.attachments.0.load(Acquire), key) }
    }

    /// As [`attachment_or_init`](Self::attachment_or_init), with a key.
    #[inline]
    pub fn attachment_at_or_init<T: Any + Send + Sync>(&self, key: usize, make: impl FnOnce() -> T) -> &T {
        self.attachment_at(key).unwrap_or_else(|| self.ensure_record().attachments.add(key, make()))
    }
}
