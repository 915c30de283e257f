//! Making, changing and disposing of classes at run time.

use std::ffi::CStr;
use std::ptr;
use std::sync::atomic::Ordering::{Relaxed, Release};

use super::Class;
use super::flags::Flags;
use super::members::Ivar;
use super::method::{NewMethod, Types};
use super::object::{ClassObject, Info, Origin};
use super::registry::{REGISTRY, Registry, holder_of};
use crate::abi::Text;
use crate::exception::{fatal, warn};
use crate::selector::{Sel, intern};

fn new_class_object(isa: *const ClassObject, extra_bytes: usize) -> &'static ClassObject {
    // SAFETY: the memory is new and large enough, and lives until `dispose`.
    unsafe {
        let object = libc::calloc(1, size_of::<ClassObject>().saturating_add(extra_bytes)).cast::<ClassObject>();
        if object.is_null() {
            fatal(format_args!("out of memory for a class with {extra_bytes} extra bytes"));
        }
        object.write(ClassObject::new(isa, Flags::UNFINISHED, ptr::null()));
        &*object
    }
}

impl Registry {
    fn allocate_pair(&mut self, superclass: Option<Class>, name: Sel, extra_bytes: usize) -> Class {
        let meta_object = new_class_object(ptr::null(), extra_bytes);
        let object = new_class_object(meta_object, extra_bytes);
        let class = self.set_info(object, Info::new(name, Origin::Built, object));
        self.set_info(meta_object, Info::new(name, Origin::Built, object));
        self.link_pair(class, superclass);
        self.finish_pair(class);
        _ = self.claim_name(name, object);
        class
    }

    fn leave_parent(&mut self, class: Class) {
        if let Some(parent) = class.superclass() {
            let siblings = &mut self.members_mut(parent).subclasses;
            siblings.iter().rposition(|&sibling| sibling == class).map(|index| siblings.swap_remove(index));
        }
    }

    fn copy_members(&mut self, original: Class, copy: Class) {
        let methods = self.members(original).methods.iter().map(|method| NewMethod {
            selector: method.selector(),
            imp: method.implementation(),
            types: Types::Text(method.types()),
        });
        self.push_methods(copy, methods.collect::<Vec<_>>().into_iter());
        let ivars =
            self.ivars(original).iter().map(|ivar| Ivar::new(ivar.name, ivar.types, ivar.offset, ivar.size)).collect();
        let layouts = [false, true].map(|weak| Some(self.layout(original, weak)));
        let properties = self.fields_mut(original).properties.clone();
        *self.fields_mut(copy) = super::object::Fields { ivars, properties, layouts };
    }
}

impl Class {
    /// A new class, which needs [`register`](Self::register), unless the name is taken or the superclass is not
    /// yet registered.
    pub fn allocate(superclass: Option<Self>, name: &CStr, extra_bytes: usize) -> Option<Self> {
        let (name, mut registry) = (Sel::from_c_str(name), REGISTRY.lock());
        registry.name_definitions();
        let is_fit = |superclass: Self| superclass.flags().0 & (Flags::META | Flags::UNFINISHED) == 0;
        (holder_of(name).is_none() && superclass.is_none_or(is_fit))
            .then(|| registry.allocate_pair(superclass, name, extra_bytes))
    }

    /// Adds an ivar to a class that is not yet registered, unless it has one of that name.
    pub fn add_ivar(self, name: &CStr, size: usize, alignment: usize, types: &CStr) -> bool {
        let mut registry = REGISTRY.lock();
        let offset = self.object().unaligned_size().next_multiple_of(alignment);
        let is_fit = self.flags().0 & (Flags::META | Flags::UNFINISHED) == Flags::UNFINISHED
            && offset.checked_add(size).is_some_and(|end| u32::try_from(end).is_ok())
            && (name.is_empty() || registry.ivars(self).iter().all(|ivar| ivar.name != name));
        if is_fit {
            registry.fields_mut(self).ivars.push(Ivar::new(intern(name), intern(types), offset, size));
            registry.grow(self, offset + size, alignment);
        }
        is_fit
    }

    pub(crate) fn set_layout(self, weak: bool, layout: Option<&CStr>) {
        if !self.flags().has(Flags::UNFINISHED) {
            return warn(format_args!("cannot set the ivar layout of {self}, which is already registered"));
        }
        REGISTRY.lock().fields_mut(self).layouts[usize::from(weak)] =
            Some(layout.map_or(Text::NULL, |layout| Text::new(intern(layout))));
    }

    /// Makes an allocated class findable by name.
    pub fn register(self) {
        let mut registry = REGISTRY.lock();
        for half in [self.instance_side().metaclass(), self.instance_side()] {
            registry.change_flags(half.object(), 0, Flags::UNFINISHED);
        }
    }

    /// A registered class with this one's superclass, layout and members, unless the name is taken.
    pub(crate) fn duplicate(self, name: &CStr, extra_bytes: usize) -> Option<Self> {
        let copy = Self::allocate(self.superclass(), name, extra_bytes)?;
        let mut registry = REGISTRY.lock();
        registry.grow(copy, self.object().unaligned_size(), 8);
        registry.change_flags(copy.object(), self.flags().0 & Flags::INHERITED, 0);
        registry.copy_members(self, copy);
        registry.copy_members(self.metaclass(), copy.metaclass());
        self.protocols().for_each(|protocol| copy.info().protocols.push(protocol));
        registry.finish_pair(copy);
        drop(registry);
        copy.register();
        Some(copy)
    }

    /// Returns the old superclass.
    ///
    /// # Safety
    /// Instances must have the layout that the new superclass expects.
    pub(crate) unsafe fn set_superclass(self, superclass: Self) -> Option<Self> {
        if superclass.is_subclass_of(self) {
            fatal(format_args!("class_setSuperclass would make {self} inherit from itself"));
        }
        let (old, mut registry) = (self.superclass(), REGISTRY.lock());
        for (half, parent) in [(self, superclass), (self.metaclass(), superclass.metaclass())] {
            let family = registry.family_of(half).into_iter();
            let cached: Vec<_> = family.map(|member| (member, registry.forget_all_heirs(member))).collect();
            registry.leave_parent(half);
            registry.set_parent(half, parent);
            for (member, selectors) in cached {
                selectors.into_iter().for_each(|selector| _ = registry.fill_cache(member, selector));
            }
            registry.derive_flags_below(half);
        }
        registry.advance_generation();
        old
    }

    /// Frees a class that [`allocate`](Self::allocate) made, if it has no subclass.
    ///
    /// # Safety
    /// It must have no instance, and nothing may use it or its members again.
    pub unsafe fn dispose(self) {
        if !matches!(self.info().origin, Origin::Built) || self.is_metaclass() {
            return warn(format_args!("cannot dispose of {self}, which objc_allocateClassPair did not make"));
        }
        let halves = [self.metaclass(), self];
        if let Some(subclass) = REGISTRY.lock().members(self).subclasses.iter().find(|class| !class.is_metaclass()) {
            return warn(format_args!("cannot dispose of {self}, which still has the subclass {subclass}"));
        }
        halves.iter().for_each(|half| half.as_object().retire_record());
        let mut registry = REGISTRY.lock();
        self.info().name.prefix().class.store(ptr::null_mut(), Release);
        for half in halves {
            registry.forget_all_heirs(half);
            registry.leave_parent(half);
        }
        registry.descriptions.retain(|method, _| !halves.contains(&method.owner()));
        registry.advance_generation();
        for half in halves {
            // SAFETY: the caller's promise. `Ivar::new` boxed each ivar, and `new_class_object` allocated the class.
            unsafe {
                registry.ivars(half).iter().for_each(|&ivar| drop(Box::from_raw(ptr::from_ref(ivar).cast_mut())));
                half.cache().free();
                drop(half.object().take_info());
                libc::free(half.0.as_ptr().cast());
            }
        }
    }

    /// The number that `class_setVersion` set.
    pub fn version(self) -> i32 {
        self.info().version.load(Relaxed)
    }

    /// Sets the number that archives record for the class.
    pub fn set_version(self, version: i32) {
        self.info().version.store(version, Relaxed);
    }
}
