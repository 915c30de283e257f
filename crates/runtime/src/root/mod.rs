//! The root classes, and `NSAutoreleasePool`. Foundation adds the methods that need its own classes.

mod object;
mod pool;
mod proxy;

pub use object::NSObject;
pub use proxy::NSProxy;

use crate::class::Class;
use crate::exception::Exception;
use crate::object::{Object, memory};
use crate::selector::Sel;
use crate::typed::{Encode, Id, send_inline};

/// A memory zone. Every zone is `malloc`'s heap.
pub struct NSZone(());

// SAFETY: it is only passed by pointer.
unsafe impl Encode for NSZone {
    fn encode(out: &mut String) {
        out.push_str("{_NSZone=}");
    }
}

impl NSZone {
    /// The default zone.
    pub fn default_zone() -> *mut Self {
        static DEFAULT: usize = 0;
        (&raw const DEFAULT).cast_mut().cast()
    }
}

/// What `+allocWithZone:` does. A private class of a cluster that only Rust can make stands for its public one.
#[inline(always)]
pub(crate) fn allocate(class: Class) -> Id<Object> {
    #[cold]
    fn allocate_public_class(class: Class) -> Id<Object> {
        match class.ancestry().find(|&ancestor| memory::is_instantiable(ancestor)) {
            Some(public) if public.superclass().is_some() => public.alloc(),
            _ => {
                Exception::invalid_argument(format!("*** +[{class} alloc]: instances cannot be made this way")).throw()
            }
        }
    }
    memory::instantiate(class, 0).unwrap_or_else(|| allocate_public_class(class))
}

/// The result is passed on untouched, since it may not be an object.
#[inline(always)]
fn perform<A: crate::typed::Arguments>(receiver: &Object, selector: Option<Sel>, arguments: A) -> *mut Object {
    let Some(selector) = selector else { crate::forwarding::refuse(receiver, null_selector()) };
    // SAFETY: the caller of `performSelector:` vouches for the method's signature.
    unsafe { send_inline(receiver, selector, arguments) }
}

fn null_selector() -> Sel {
    crate::sel!("<null selector>")
}

/// Defines the methods that both root classes have.
macro_rules! root_methods {
    ($root:ident) => {
        #[methods]
        impl $root {
            #[method("initialize", "load")]
            fn do_nothing(_class: Class) {}

            #[method("alloc")]
            fn root_alloc(class: Class) -> Option<Id<Object>> {
                Self::root_alloc_with_zone(class, std::ptr::null_mut())
            }

            #[method("allocWithZone:")]
            fn root_alloc_with_zone(class: Class, _zone: *mut NSZone) -> Option<Id<Object>> {
                Some(super::allocate(class))
            }

            #[method("dealloc")]
            fn root_dealloc(&self) {
                // SAFETY: only the last release sends it.
                unsafe { memory::dispose(self) }
            }

            #[method("retain")]
            fn root_retain(&self) -> *mut Object {
                lifetime::root_retain(self);
                self.as_ptr()
            }

            #[method("release")]
            fn root_release(&self) {
                // SAFETY: only an owner sends it.
                unsafe { lifetime::root_release(self) }
            }

            #[method("autorelease")]
            fn root_autorelease(&self) -> *mut Object {
                if !self.is_immortal() {
                    // SAFETY: only an owner sends it.
                    unsafe { crate::object::pool::add(self.as_object().into()) };
                }
                self.as_ptr()
            }

            #[method("retainCount")]
            fn root_retain_count(&self) -> usize {
                lifetime::root_retain_count(self)
            }

            #[method("allowsWeakReference")]
            fn root_allows_weak_reference(&self) -> bool {
                !self.is_deallocating()
            }

            #[method("retainWeakReference")]
            fn root_retain_weak_reference(&self) -> bool {
                lifetime::root_try_retain(self)
            }

            #[method("zone")]
            fn root_zone(&self) -> *mut NSZone {
                NSZone::default_zone()
            }

            #[method("self")]
            fn root_self(&self) -> *mut Object {
                self.as_ptr()
            }

            #[method("class")]
            fn root_class(&self) -> Class {
                self.isa()
            }

            #[method("class")]
            fn root_class_of_class(class: Class) -> Class {
                class
            }

            #[method("superclass")]
            fn root_superclass(&self) -> Option<Class> {
                self.reported_class().superclass()
            }

            #[method("superclass")]
            fn root_superclass_of_class(class: Class) -> Option<Class> {
                class.superclass()
            }

            #[method("hash")]
            fn root_hash(&self) -> usize {
                self.address()
            }

            #[method("isEqual:")]
            fn root_is_equal(&self, other: *mut Object) -> bool {
                self.as_ptr() == other
            }

            #[method("performSelector:")]
            fn root_perform(&self, selector: Option<Sel>) -> *mut Object {
                super::perform(self, selector, ())
            }

            #[method("performSelector:withObject:")]
            fn root_perform_with(&self, selector: Option<Sel>, argument: *mut Object) -> *mut Object {
                super::perform(self, selector, (argument,))
            }

            #[method("performSelector:withObject:withObject:")]
            fn root_perform_with_two(
                &self,
                selector: Option<Sel>,
                first: *mut Object,
                second: *mut Object,
            ) -> *mut Object {
                super::perform(self, selector, (first, second))
            }

            #[method("doesNotRecognizeSelector:")]
            fn root_does_not_recognize(&self, selector: Option<Sel>) {
                crate::forwarding::unrecognized_selector(self, selector.unwrap_or_else(super::null_selector)).throw()
            }

            #[method("isKindOfClass:")]
            fn class_is_kind_of(class: Class, other: Option<Class>) -> bool {
                other.is_some_and(|other| class.metaclass().is_subclass_of(other))
            }

            #[method("isMemberOfClass:")]
            fn class_is_member_of(class: Class, other: Option<Class>) -> bool {
                other == Some(class.metaclass())
            }

            #[method("isSubclassOfClass:")]
            fn class_is_subclass_of(class: Class, other: Option<Class>) -> bool {
                other.is_some_and(|other| class.is_subclass_of(other))
            }

            #[method("respondsToSelector:")]
            fn class_responds_to(class: Class, selector: Option<Sel>) -> bool {
                selector.is_some_and(|selector| class.metaclass().responds_to(selector))
            }

            #[method("instancesRespondToSelector:")]
            fn instances_respond_to(class: Class, selector: Option<Sel>) -> bool {
                selector.is_some_and(|selector| class.responds_to(selector))
            }

            #[method("conformsToProtocol:")]
            fn class_conforms_to(class: Class, protocol: Option<&Protocol>) -> bool {
                protocol.is_some_and(|protocol| class.conforms_to(protocol))
            }

            #[method("isProxy")]
            fn class_is_proxy(_class: Class) -> bool {
                false
            }

            #[method("copyWithZone:", "mutableCopyWithZone:")]
            fn copy_of_class(class: Class, _zone: *mut NSZone) -> *mut Object {
                class.as_object().as_ptr()
            }

            #[method("dealloc")]
            fn class_dealloc(_class: Class) {}
        }
    };
}
use root_methods;
