//! Objects: their memory, their lifetimes, and what can be attached to them.

pub mod association;
mod association_table;
mod attachment;
pub(crate) mod header;
pub mod lifetime;
pub(crate) mod loans;
pub mod memory;
pub mod monitor;
pub mod pool;
pub mod property;
mod record;
pub(crate) mod records;
pub(crate) mod side_table;
pub mod spare;
pub(crate) mod tagged;
pub mod weak;
mod weak_anchor;

use std::cell::UnsafeCell;
use std::fmt;
use std::marker::{PhantomData, PhantomPinned};
use std::sync::atomic::AtomicPtr;
use std::sync::atomic::Ordering::{AcqRel, Acquire};

use header::Header;

use crate::class::Class;
use crate::class::flags::Flags;
use crate::class::object::ClassObject;
use crate::class::realize::realize_class_of;
use crate::sel;
use crate::selector::Sel;
use crate::typed::{ClassType, ObjectType, boundary::view, send};

/// The body of every handle type. It has no size, so a reference to a tagged value is valid, and it is neither
/// `Send` nor `Sync`.
#[repr(C)]
pub struct Opaque(UnsafeCell<[u8; 0]>, PhantomData<(*mut u8, PhantomPinned)>);

/// Any object: Objective-C's `id`.
#[repr(C)]
pub struct Object(Opaque);

// SAFETY: it is the handle type that all others lead to.
unsafe impl ObjectType for Object {}

impl Object {
    /// The object's address, or the bits of a tagged value.
    #[inline(always)]
    pub fn address(&self) -> usize {
        self.as_ptr().addr()
    }

    /// Whether the value lives in the pointer itself.
    #[inline(always)]
    pub fn is_tagged(&self) -> bool {
        tagged::is_tagged(self.address())
    }

    /// The sixty bits of a tagged value.
    #[inline(always)]
    pub fn tagged_payload(&self) -> Option<u64> {
        self.is_tagged().then(|| (self.address() & tagged::PAYLOAD_MASK) as u64)
    }

    /// The class of the tagged value that has these bits, if they are those of one.
    pub fn class_of_tagged(bits: usize) -> Option<Class> {
        // SAFETY: a tag has a static class or none.
        unsafe { tagged::class_of(bits).as_ref() }.filter(|_| tagged::is_tagged(bits)).map(ClassObject::realized)
    }

    /// Whether the object is not counted: a literal, a tagged value, a class, or a block that was not copied.
    #[inline(always)]
    pub fn is_immortal(&self) -> bool {
        self.is_tagged() || self.isa().flags().has(Flags::IMMORTAL)
    }

    /// # Safety
    /// The object must not be tagged.
    #[inline(always)]
    unsafe fn isa_word(&self) -> &AtomicPtr<ClassObject> {
        // SAFETY: every other object starts with it.
        unsafe { &*self.as_ptr().cast() }
    }

    /// The class, which may not be realized.
    #[inline(always)]
    pub(crate) fn class_object(&self) -> &'static ClassObject {
        // SAFETY: a class outlives its instances, and a tag is registered before it is used.
        unsafe { &*if self.is_tagged() { tagged::class_of(self.address()) } else { self.isa_word().load(Acquire) } }
    }

    /// The object's real class, as `object_getClass` gives it.
    #[inline(always)]
    pub fn isa(&self) -> Class {
        let class = self.class_object();
        class.if_realized().unwrap_or_else(|| realize_class_of(self.as_ptr().cast(), class))
    }

    /// Changes the object's class and returns the old one. A tagged value keeps its class.
    ///
    /// # Safety
    /// The object must have the layout that the class expects.
    pub unsafe fn set_isa(&self, class: Class) -> Option<Class> {
        if self.is_tagged() {
            return Some(self.isa());
        }
        class.instance_side().initialize();
        // SAFETY: it is not tagged. Its isa is null if its maker supplied zeroed memory.
        let (word, has_class) = unsafe { (self.isa_word(), !self.isa_word().load(Acquire).is_null()) };
        let flags = if has_class { self.isa().flags() } else { Flags(0) };
        if !(flags.has(Flags::INLINE_HEADER) && class.flags().has(Flags::INLINE_HEADER)) {
            side_table::change_class(self, flags, class);
        }
        // SAFETY: it held a class or null.
        unsafe { word.swap(std::ptr::from_ref(class.object()).cast_mut(), AcqRel).as_ref() }.map(ClassObject::realized)
    }

    /// The class that this object is, if it is one.
    #[inline]
    pub fn as_class(&self) -> Option<Class> {
        // SAFETY: an instance of a metaclass is a class.
        self.isa().is_metaclass().then(|| unsafe { &*self.as_ptr().cast::<ClassObject>() }.realized())
    }

    /// The object as a `T`, if its real class is `T` or inherits from it.
    #[inline]
    pub fn downcast<T: ClassType>(&self) -> Option<&T> {
        self.isa().ancestry().any(|class| std::ptr::eq(class.object(), T::class_object())).then(|| view(self))
    }

    /// The object as a `T`, if its real class is exactly `T`.
    #[inline(always)]
    pub fn exact<T: ClassType>(&self) -> Option<&T> {
        std::ptr::eq(self.class_object(), T::class_object()).then(|| view(self))
    }

    /// Whether the object's real class has a method for the selector. Unlike `responds_to`, it sends nothing.
    #[inline]
    pub fn implements(&self, selector: Sel) -> bool {
        self.isa().responds_to(selector)
    }

    /// What a send with no hidden result argument would call, if the cache knows.
    #[inline(always)]
    pub fn cached_implementation(&self, selector: Sel) -> Option<crate::class::Imp> {
        self.class_object().if_realized()?.cached(selector)
    }

    /// What `-class` answers, or the real class if there is no such method.
    #[inline]
    pub fn reported_class(&self) -> Class {
        // SAFETY: the method's signature.
        let reported = self.implements(sel!("class")).then(|| unsafe { send(self, sel!("class"), ()) });
        reported.flatten().unwrap_or_else(|| self.isa())
    }

    /// Sends `isKindOfClass:`.
    #[inline]
    pub fn is_kind_of(&self, class: Class) -> bool {
        // SAFETY: the method's signature.
        unsafe { send(self, sel!("isKindOfClass:"), (class,)) }
    }

    /// Sends `respondsToSelector:`.
    #[inline]
    pub fn responds_to(&self, selector: Sel) -> bool {
        // SAFETY: the method's signature.
        unsafe { send(self, sel!("respondsToSelector:"), (selector,)) }
    }

    /// Sends `isEqual:`, unless the two are one object.
    #[inline]
    pub fn is_equal(&self, other: Option<&Self>) -> bool {
        // SAFETY: the method's signature.
        other.is_some_and(|other| std::ptr::eq(self, other)) || unsafe { send(self, sel!("isEqual:"), (other,)) }
    }

    /// Sends `hash`.
    #[inline]
    pub fn hash_code(&self) -> usize {
        // SAFETY: the method's signature.
        unsafe { send(self, sel!("hash"), ()) }
    }

    /// Whether the object's last release has happened.
    pub fn is_deallocating(&self) -> bool {
        self.header().is_some_and(|header| header.state().is_dying())
    }

    /// # Safety
    /// The object must have a header before it.
    #[inline(always)]
    pub(crate) unsafe fn inline_header(&self) -> &Header {
        // SAFETY: the caller's promise.
        unsafe { &*self.as_ptr().cast::<Header>().sub(1) }
    }

    #[inline(always)]
    fn find_header(&self, create: bool) -> Option<&Header> {
        if self.class_object().flags().has(Flags::INLINE_HEADER) {
            // SAFETY: the flag says so.
            Some(unsafe { self.inline_header() })
        } else {
            side_table::find(self, create)
        }
    }

    #[inline(always)]
    pub(crate) fn header(&self) -> Option<&Header> {
        self.find_header(false)
    }

    #[inline(always)]
    pub(crate) fn ensure_header(&self) -> &Header {
        self.find_header(true).expect("the side table makes a header that is missing")
    }
}

impl fmt::Debug for Object {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "<{}: {:#x}>", self.isa(), self.address())
    }
}
