//! Weak variables. One holds nil, an immortal object as it is, or the address of its object's record plus one.

use std::ptr;
use std::sync::atomic::AtomicPtr;
use std::sync::atomic::Ordering::{AcqRel, Acquire};

use super::loans::Loan;
use super::record::Record;
use super::{Object, lifetime, records};
use crate::class::flags::Flags;
use crate::sel;
use crate::typed::{ObjectType, send};

/// The memory of a weak variable. It can be moved, since nothing points back to it.
#[derive(Default)]
#[repr(transparent)]
pub struct Variable(AtomicPtr<()>);

#[inline(always)]
pub(super) fn record_in(word: *mut ()) -> Option<&'static Record> {
    // SAFETY: see the module's comment. Records are never freed.
    (word.addr().cast_signed() > 0 && word.addr() & 1 == 1).then(|| unsafe { &*word.byte_sub(1).cast() })
}

/// A new weak reference to the object, or nil if it is dying.
#[inline]
pub(super) fn reference(object: Option<&Object>) -> *mut () {
    let Some(object) = object else { return ptr::null_mut() };
    if object.is_immortal() {
        return object.as_ptr().cast();
    }
    if let Some(header) = object.header().filter(|header| header.state().is_dying()) {
        // The optimiser takes the result of a store for its argument, and may then release what it never retained.
        header.pin();
        return ptr::null_mut();
    }
    if !object.isa().flags().has(Flags::PLAIN_WEAK) && !allows_weak_reference(object) {
        return ptr::null_mut();
    }
    let record = object.ensure_record();
    record.anchor.add_user();
    ptr::from_ref(record).cast_mut().wrapping_byte_add(1).cast()
}

#[cold]
fn allows_weak_reference(object: &Object) -> bool {
    // SAFETY: the method's signature.
    !object.implements(sel!("allowsWeakReference")) || unsafe { send(object, sel!("allowsWeakReference"), ()) }
}

/// # Safety
/// The caller gives up a word that `reference` returned.
#[inline]
pub(super) unsafe fn unreference(word: *mut ()) {
    if let Some(record) = record_in(word)
        && record.anchor.remove_user()
    {
        records::give_back(record);
    }
}

/// The retained target of a word, unless its holder no longer has that word.
#[inline(always)]
pub(super) fn load_word(word: *mut (), is_current: impl FnOnce() -> bool) -> Option<*mut Object> {
    let Some(record) = record_in(word) else { return Some(word.cast()) };
    // SAFETY: the anchor's lock keeps the object's memory.
    match record.anchor.visit(is_current, |object| try_retain(unsafe { object.cast::<Object>().as_ref() }))? {
        Found::Settled(object) => Some(object),
        Found::MustAsk(object, _loan) => Some(ask_to_retain(object)),
    }
}

enum Found {
    Settled(*mut Object),
    MustAsk(*mut Object, Loan),
}

impl Variable {
    #[inline]
    pub fn new(object: Option<&Object>) -> Self {
        Self(AtomicPtr::new(reference(object)))
    }

    #[inline]
    pub fn store(&self, object: Option<&Object>) {
        // SAFETY: the variable owned the old word.
        unsafe { unreference(self.0.swap(reference(object), AcqRel)) };
    }

    /// The object that was just stored, or null if it was refused.
    #[inline]
    pub(crate) fn if_holding(&self, object: Option<&Object>) -> *mut Object {
        object.filter(|_| !self.0.load(Acquire).is_null()).map_or(ptr::null_mut(), Object::as_ptr)
    }

    /// Moves the reference out, leaving nil.
    pub fn take(&self) -> Self {
        Self(AtomicPtr::new(self.0.swap(ptr::null_mut(), AcqRel)))
    }

    /// The object with a retain for the caller, or null.
    #[inline]
    pub fn load_retained(&self) -> *mut Object {
        loop {
            let word = self.0.load(Acquire);
            if let Some(object) = load_word(word, || self.0.load(Acquire) == word) {
                return object;
            }
        }
    }
}

#[inline(always)]
fn try_retain(object: Option<&Object>) -> Found {
    let Some(object) = object else { return Found::Settled(ptr::null_mut()) };
    if !object.class_object().flags().has(Flags::PLAIN_WEAK | Flags::INLINE_HEADER) {
        return Found::MustAsk(object.as_ptr(), Loan::new(object.as_ptr()));
    }
    // SAFETY: the flag says that it is there.
    Found::Settled(if unsafe { object.inline_header() }.try_retain() { object.as_ptr() } else { ptr::null_mut() })
}

#[cold]
fn ask_to_retain(pointer: *mut Object) -> *mut Object {
    // SAFETY: the caller's loan keeps the object's memory, and this is the method's signature.
    let is_retained = unsafe {
        let object = &*pointer;
        if object.implements(sel!("retainWeakReference")) {
            send(object, sel!("retainWeakReference"), ())
        } else if object.isa().flags().has(Flags::NATIVE) {
            lifetime::root_try_retain(object)
        } else {
            !object.is_deallocating() && !lifetime::retain(pointer).is_null()
        }
    };
    if is_retained { pointer } else { ptr::null_mut() }
}

impl Drop for Variable {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: the variable owned the word.
        unsafe { unreference(std::mem::take(self.0.get_mut())) }
    }
}
