//! The traits of handle types, which `#[class]` implements.

use std::marker::PhantomData;
use std::ops::Deref;
use std::ptr::{self, NonNull};

use super::Id;
use super::boundary::view;
use crate::class::Class;
use crate::class::definition::Definition;
use crate::class::flags::Flags;
use crate::class::object::ClassObject;
use crate::exception::Exception;
use crate::object::{Object, lifetime, memory, tagged};

/// A type that stands for an object, and is only ever used by reference.
///
/// # Safety
/// It must have no size, and every reference to it must point to an object.
pub unsafe trait ObjectType: Sized + 'static {
    /// The encoding of a pointer to it.
    const ENCODING: &'static str = "@";

    /// Forgets the class.
    #[inline(always)]
    fn as_object(&self) -> &Object {
        view(self)
    }

    /// The object as C sees it.
    #[inline(always)]
    fn as_ptr(&self) -> *mut Object {
        ptr::from_ref(self).cast_mut().cast()
    }

    /// A strong handle to the object.
    #[inline(always)]
    fn retain(&self) -> Id<Self> {
        // SAFETY: the reference is to a live object, and the handle takes the new retain.
        unsafe {
            lifetime::retain(self.as_ptr());
            Id::adopt(NonNull::from(self).cast())
        }
    }
}

/// The handle type of one class.
///
/// # Safety
/// The class must be the one whose messages the type declares.
pub unsafe trait ClassType: ObjectType {
    /// The class's name.
    const NAME: &'static str;

    #[doc(hidden)]
    fn class_object() -> &'static ClassObject;

    /// The class.
    #[inline(always)]
    fn class() -> Class {
        Self::class_object().realized()
    }
}

/// A class that is defined in Rust.
///
/// # Safety
/// Only `#[class]` may implement it.
pub unsafe trait Defined: ClassType {
    /// The fields that were written in the class's struct.
    type Data: 'static;
    #[doc(hidden)]
    const CLASS_OBJECT: *const ClassObject;

    #[doc(hidden)]
    fn definition() -> &'static Definition;

    /// The instance's fields. It raises `NSInvalidArgumentException` if the object is not really of this class.
    #[inline(always)]
    fn data(&self) -> &Self::Data {
        if !ptr::eq(self.as_object().class_object(), Self::class_object()) {
            require_kind(self.as_object(), Self::class_object());
        }
        // SAFETY: an instance of the class has the data from its allocation on.
        unsafe { &*data_address::<Self>(self.as_ptr()) }
    }

    /// A new instance with these fields. It is not sent `init`.
    #[inline(always)]
    fn create(data: Self::Data) -> Id<Self> {
        Self::create_with_tail(data, 0)
    }

    /// The same, followed by zeroed bytes that [`tail`](Self::tail) finds.
    #[doc(hidden)]
    #[inline]
    fn create_with_tail(data: Self::Data, bytes: usize) -> Id<Self> {
        let class = Self::class();
        let (inherited, size) = (Self::definition().data_offset() - size_of::<Class>(), class.instance_size());
        let object = memory::allocate(class, size.saturating_add(bytes), class.flags().has(Flags::WIDE));
        // SAFETY: the instance is new, and has room for the data and the tail.
        unsafe {
            memory::zero(object.cast::<Class>().add(1).cast(), inherited);
            memory::zero(object.cast().add(size), bytes);
            class.superclass().into_iter().for_each(|superclass| memory::construct(object.as_ptr(), superclass));
            data_address::<Self>(object.as_ptr()).write(data);
            Id::adopt(object)
        }
    }

    /// Where the bytes after the instance start. They are aligned to a word.
    #[doc(hidden)]
    #[inline(always)]
    fn tail(&self) -> *mut u8 {
        let end = Self::definition().data_offset() + size_of::<Self::Data>();
        self.as_ptr().cast::<u8>().wrapping_add(end.next_multiple_of(size_of::<usize>()))
    }
}

#[inline(never)]
fn require_kind(object: &Object, class: &'static ClassObject) {
    if !object.isa().ancestry().any(|ancestor| ptr::eq(ancestor.object(), class)) {
        let reason = format!("expected an instance of {}, but got one of {}", class.realized(), object.isa());
        Exception::invalid_argument(reason).throw();
    }
}

#[inline(always)]
pub(crate) fn data_address<T: Defined>(object: *mut Object) -> *mut T::Data {
    if size_of::<T::Data>() == 0 {
        ptr::dangling_mut()
    } else {
        object.wrapping_byte_add(T::definition().data_offset()).cast()
    }
}

/// A class whose instances live in their pointers.
///
/// # Safety
/// Only `#[class]` may implement it.
pub unsafe trait Tagged: ClassType {
    /// From 0 to 7.
    const TAG: usize;

    /// The instance with the low sixty bits of `payload`.
    #[inline(always)]
    fn tagged(payload: u64) -> Id<Self> {
        let bits = tagged::prefix(Self::TAG) << tagged::TAG_SHIFT | payload as usize & tagged::PAYLOAD_MASK;
        // SAFETY: the top bit is set, and such a value needs no owner.
        unsafe { Id::adopt(NonNull::new_unchecked(ptr::without_provenance_mut(bits))) }
    }

    /// The payload of an object, if it is of this class.
    #[inline(always)]
    fn payload_of(object: &Object) -> Option<u64> {
        let address = object.address();
        (address >> tagged::TAG_SHIFT == tagged::prefix(Self::TAG)).then_some((address & tagged::PAYLOAD_MASK) as u64)
    }
}

/// An instance in a `static`, of an immortal class that has no fields.
#[repr(transparent)]
pub struct StaticObject<T>(std::sync::atomic::AtomicPtr<ClassObject>, PhantomData<fn() -> T>);

impl<T: Defined<Data = ()>> StaticObject<T> {
    #[allow(clippy::new_without_default)]
    pub const fn new() -> Self {
        Self(std::sync::atomic::AtomicPtr::new(T::CLASS_OBJECT.cast_mut()), PhantomData)
    }
}

impl<T: ObjectType> Deref for StaticObject<T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        // SAFETY: it is an isa, which is all that such an instance has.
        unsafe { &*ptr::from_ref(self).cast() }
    }
}
