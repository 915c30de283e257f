//! What the macros' expansions rest on: instance data, the entries and senders of methods, and their installation.

pub mod boundary;
pub mod install;
pub mod protocol;

use std::marker::PhantomData;
use std::ptr;

use ironstep_runtime::object::memory;
use ironstep_runtime::prelude as rt;
use ironstep_runtime::support::{ClassObject, Definition, Opaque};

use crate::{ClassType, Error, Extensible, Id, Local, Object, Result};

/// A class that is defined with [`class`](crate::class).
///
/// # Safety
/// Only that macro may implement it.
pub unsafe trait Defined: ClassType {
    /// The fields that were written in the class's struct.
    type Data: 'static;
    #[doc(hidden)]
    type Holder: Holder<Self::Data>;
    #[doc(hidden)]
    const CLASS_OBJECT: *const ClassObject;
    #[doc(hidden)]
    fn definition() -> &'static Definition;

    /// The instance's fields. Those of a superclass are `Superclass::data(self)`.
    ///
    /// # Panics
    /// If the class is `local`, and this is not the thread that made the instance.
    #[inline(always)]
    fn data(&self) -> &Self::Data {
        // SAFETY: both types stand for an instance of the class.
        rt::Defined::data(unsafe { &*ptr::from_ref(self).cast::<Storage<Self>>() }).get()
    }

    /// An instance with these fields, which has been sent `init`. Its superclasses get their default data.
    ///
    /// # Panics
    /// If `init` raises, or returns nil or an object of another class.
    #[track_caller]
    fn create(data: Self::Data) -> Id<Self> {
        let made: Result<_> = crate::error::attempt(|| {
            if !Self::class().0.superclass().is_some_and(memory::is_instantiable) {
                return Err(Error::refused("a superclass has no default data"));
            }
            let object = <Storage<Self> as rt::Defined>::create(Holder::hold(data));
            // SAFETY: the method's signature.
            let object: Option<rt::Id<rt::Object>> = unsafe { rt::send(object, rt::sel!("init"), ()) };
            Object::require(object.as_deref().map(Object::wrap)).map(Self::retain)
        });
        made.unwrap_or_else(|error| panic!("cannot make an instance of {}: {error}", Self::NAME))
    }
}

/// How an instance keeps its data. Objective-C may take any object to any thread, so each way is safe there.
pub trait Holder<Data>: Send + Sync + 'static {
    /// Wraps the data.
    fn hold(data: Data) -> Self;
    /// Lends it.
    fn get(&self) -> &Data;
}

/// Data that any thread may use.
#[derive(Default)]
pub struct Shared<Data>(Data);

impl<Data: Send + Sync + 'static> Holder<Data> for Shared<Data> {
    fn hold(data: Data) -> Self {
        Self(data)
    }

    #[inline(always)]
    fn get(&self) -> &Data {
        &self.0
    }
}

impl<Data: 'static> Holder<Data> for Local<Data> {
    fn hold(data: Data) -> Self {
        Self::new(data)
    }

    fn get(&self) -> &Data {
        self
    }
}

/// A class whose subclasses may be `Send` and `Sync`.
///
/// # Safety
/// Its methods must be safe to call from any thread.
#[diagnostic::on_unimplemented(message = "`{Self}` belongs to one thread, and so do its subclasses")]
pub unsafe trait ThreadSafeSuperclass {}

/// The class `T` as the runtime's own traits see it.
#[repr(C)]
pub struct Storage<T>(Opaque, PhantomData<fn(T) -> T>);

// SAFETY: it has no size, and stands for an instance of `T`.
unsafe impl<T: Defined> rt::ObjectType for Storage<T> {}

// SAFETY: it declares no messages.
unsafe impl<T: Defined> rt::ClassType for Storage<T> {
    const NAME: &'static str = T::NAME;

    #[inline(always)]
    fn class_object() -> &'static ClassObject {
        T::class_object()
    }
}

// SAFETY: the macro made the definition for this type.
unsafe impl<T: Defined> rt::Defined for Storage<T> {
    type Data = T::Holder;
    const CLASS_OBJECT: *const ClassObject = T::CLASS_OBJECT;

    #[inline(always)]
    fn definition() -> &'static Definition {
        T::definition()
    }
}

/// The class `T`, if it can be extended.
pub fn superclass<T: Extensible>() -> &'static ClassObject {
    T::class_object()
}
