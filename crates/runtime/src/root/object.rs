//! `NSObject`.

use std::ptr::null_mut;

use super::null_selector;
use crate::class::flags::Flags;
use crate::forwarding::refuse;
use crate::object::{lifetime, memory};
use crate::prelude::*;

/// The root of nearly every class.
#[class(root, protocols = ["NSObject"], export)]
pub struct NSObject;

super::root_methods!(NSObject);

#[methods]
impl NSObject {
    /// Sends `init`.
    #[method("init")]
    pub fn init(this: Id<Self>) -> Option<Id<Self>> {
        Some(this)
    }

    #[method("new")]
    fn root_new(class: Class) -> Option<Id<Self>> {
        // SAFETY: the handle is one of any object, and this is the method's signature.
        let object: Id<Self> = unsafe {
            if class.metaclass().flags().has(Flags::PLAIN_ALLOC) {
                super::allocate(class).cast()
            } else {
                send::<_, Option<_>>(class, sel!("alloc"), ())?
            }
        };
        if object.class_object().flags().has(Flags::PLAIN_INIT) { Some(object) } else { Self::init(object) }
    }

    #[method("finalize")]
    fn root_finalize(&self) {}

    #[method("copy")]
    fn root_copy(&self) -> Option<Id<Object>> {
        // SAFETY: the method's signature.
        unsafe { send(self, sel!("copyWithZone:"), (null_mut::<NSZone>(),)) }
    }

    #[method("mutableCopy")]
    fn root_mutable_copy(&self) -> Option<Id<Object>> {
        // SAFETY: the method's signature.
        unsafe { send(self, sel!("mutableCopyWithZone:"), (null_mut::<NSZone>(),)) }
    }

    #[method("isProxy")]
    fn root_is_proxy(&self) -> bool {
        false
    }

    #[method("isKindOfClass:")]
    fn root_is_kind_of(&self, class: *mut Object) -> bool {
        self.isa().ancestry().any(|ancestor| ancestor.as_object().as_ptr() == class)
    }

    #[method("isMemberOfClass:")]
    fn root_is_member_of(&self, class: Option<Class>) -> bool {
        Some(self.reported_class()) == class
    }

    #[method("respondsToSelector:")]
    fn root_responds_to(&self, selector: Option<Sel>) -> bool {
        let as_reported = |selector| {
            Some(self.reported_class()).is_some_and(|class| class != self.isa() && class.responds_to(selector))
        };
        selector.is_some_and(|selector| self.implements(selector) || as_reported(selector))
    }

    #[method("conformsToProtocol:")]
    fn root_conforms_to(&self, protocol: Option<&Protocol>) -> bool {
        protocol.is_some_and(|protocol| self.isa().conforms_to(protocol) || self.reported_class().conforms_to(protocol))
    }

    #[method("methodForSelector:")]
    fn root_method_for(&self, selector: Option<Sel>) -> Imp {
        self.isa().imp_for(selector.unwrap_or_else(|| refuse(self, null_selector())))
    }

    #[method("instanceMethodForSelector:")]
    fn instance_method_for(class: Class, selector: Option<Sel>) -> Imp {
        class.imp_for(selector.unwrap_or_else(|| refuse(class.as_object(), null_selector())))
    }

    #[method("resolveInstanceMethod:", "resolveClassMethod:")]
    fn root_resolve(_class: Class, _selector: Option<Sel>) -> bool {
        false
    }

    #[method("forwardingTargetForSelector:")]
    fn root_forwarding_target(&self, _selector: Option<Sel>) -> *mut Object {
        null_mut()
    }
}

/// Copying, for any object.
impl Object {
    /// Sends `copy`.
    #[inline]
    pub fn copied<T: ObjectType>(&self) -> Id<T> {
        // SAFETY: the method's signature. A handle's class is checked when its data is used.
        unsafe { send(self, sel!("copy"), ()) }
    }

    /// Sends `mutableCopy`.
    #[inline]
    pub fn mutable_copied<T: ObjectType>(&self) -> Id<T> {
        // SAFETY: as above.
        unsafe { send(self, sel!("mutableCopy"), ()) }
    }
}
