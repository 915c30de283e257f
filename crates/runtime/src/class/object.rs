//! The five words of a class, and what the runtime keeps beside them.

use std::cell::UnsafeCell;
use std::ptr;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicI32, AtomicPtr, AtomicU32};

use super::cache::{Cache, EMPTY_CACHE};
use super::definition::Definition;
use super::flags::Flags;
use super::members::{Ivar, Property};
use super::method::MethodTable;
use super::registry::{REGISTRY, Registry};
use super::{Class, Imp};
use crate::abi;
use crate::object::header::Header;
use crate::protocol::Protocol;
use crate::selector::Sel;
use crate::sync::{AppendList, Hook};

/// A class or metaclass as the compiler lays it out. The compiler leaves `flags` and `size` zero.
#[repr(C)]
pub struct ClassObject {
    pub(crate) isa: AtomicPtr<ClassObject>,
    pub(crate) superclass: AtomicPtr<ClassObject>,
    pub(crate) cache: AtomicPtr<Cache>,
    flags: AtomicU32,
    pub(super) size: AtomicU32,
    /// The compiler's data or a `Definition` at first, and the `Info` once realized.
    data: AtomicPtr<()>,
}

/// Where a class came from.
#[derive(Clone, Copy)]
pub(crate) enum Origin {
    Compiled(&'static abi::ClassData),
    Defined(&'static Definition),
    Built,
}

pub(crate) struct Info {
    pub name: Sel,
    pub origin: Origin,
    pub instance_side: Class,
    /// The header of the class itself, for its associations and `@synchronized`.
    pub header: Header,
    pub constructor: Hook<Imp>,
    pub destructor: Hook<Imp>,
    pub protocols: AppendList<&'static Protocol>,
    pub version: AtomicI32,
    members: UnsafeCell<Members>,
}

/// The part of a class that only the holder of the registry's lock may use.
#[derive(Default)]
pub(crate) struct Members {
    pub methods: MethodTable,
    pub subclasses: Vec<Class>,
    pub fields: Option<Box<Fields>>,
}

/// Kept apart, since metaclasses and many subclasses have none.
#[derive(Default)]
pub(crate) struct Fields {
    pub ivars: Vec<&'static Ivar>,
    /// In the order that they are listed, which is the order of precedence.
    pub properties: Vec<&'static Property>,
    /// Layouts set at run time, of strong and of weak ivars.
    pub layouts: [Option<abi::Text>; 2],
}

impl Info {
    pub fn new(name: Sel, origin: Origin, instance_side: &ClassObject) -> Box<Self> {
        Box::new(Self {
            name,
            origin,
            instance_side: Class(instance_side.into()),
            header: Header::pinned(),
            constructor: Hook::new(),
            destructor: Hook::new(),
            protocols: AppendList::default(),
            version: AtomicI32::new(0),
            members: UnsafeCell::default(),
        })
    }
}

impl ClassObject {
    /// A class defined in Rust, or its metaclass if `metaclass` is absent.
    pub const fn defined(metaclass: Option<&'static Self>, definition: &'static Definition) -> Self {
        let (isa, flags) = match metaclass {
            Some(metaclass) => (ptr::from_ref(metaclass), Flags::DEFINED),
            None => (ptr::null(), Flags::DEFINED | Flags::META),
        };
        Self::new(isa, flags, ptr::from_ref(definition).cast())
    }

    pub(super) const fn new(isa: *const Self, flags: u32, data: *const ()) -> Self {
        Self {
            isa: AtomicPtr::new(isa.cast_mut()),
            superclass: AtomicPtr::new(ptr::null_mut()),
            cache: AtomicPtr::new((&raw const EMPTY_CACHE).cast_mut().cast()),
            flags: AtomicU32::new(flags),
            size: AtomicU32::new(0),
            data: AtomicPtr::new(data.cast_mut()),
        }
    }

    /// The class, made ready for use if it is not yet.
    #[inline(always)]
    pub fn realized(&self) -> Class {
        self.if_realized().unwrap_or_else(|| self.realize_now())
    }

    #[inline(always)]
    pub(crate) fn if_realized(&self) -> Option<Class> {
        self.flags().has(Flags::REALIZED).then(|| Class(self.into()))
    }

    #[cold]
    fn realize_now(&self) -> Class {
        REGISTRY.lock().realize(self)
    }

    #[inline(always)]
    pub(crate) fn flags(&self) -> Flags {
        Flags(self.flags.load(Acquire))
    }

    #[inline(always)]
    pub(crate) fn unaligned_size(&self) -> usize {
        self.size.load(Relaxed) as usize
    }

    #[inline(always)]
    pub(crate) fn superclass(&self) -> Option<&'static Self> {
        // SAFETY: a superclass outlives its subclasses.
        unsafe { self.superclass.load(Acquire).as_ref() }
    }

    /// Not for a metaclass defined in Rust that is not yet realized.
    #[inline(always)]
    pub(crate) fn metaclass(&self) -> &'static Self {
        // SAFETY: every other class object has an isa from the start.
        unsafe { &*self.isa.load(Relaxed) }
    }

    /// # Safety
    /// The class must be realized.
    #[inline(always)]
    pub(super) unsafe fn info(&self) -> &'static Info {
        // SAFETY: the caller's promise.
        unsafe { &*self.data.load(Relaxed).cast() }
    }

    /// # Safety
    /// The class must be realized, and never used again.
    pub(super) unsafe fn take_info(&self) -> Box<Info> {
        // SAFETY: `set_info` leaked this box.
        unsafe { Box::from_raw(self.data.swap(ptr::null_mut(), Relaxed).cast()) }
    }
}

/// Access to what the lock guards. There is one registry, so a borrow of it stands for a borrow of every class.
impl Registry {
    pub(crate) fn members(&self, class: Class) -> &Members {
        // SAFETY: see above.
        unsafe { &*class.info().members.get() }
    }

    pub(crate) fn members_mut(&mut self, class: Class) -> &mut Members {
        // SAFETY: see above.
        unsafe { &mut *class.info().members.get() }
    }

    pub(crate) fn fields_mut(&mut self, class: Class) -> &mut Fields {
        self.members_mut(class).fields.get_or_insert_default()
    }

    pub(crate) fn change_flags(&mut self, class: &ClassObject, set: u32, cleared: u32) {
        class.flags.store(class.flags().0 & !cleared | set, Release);
    }

    /// Where a class came from, whether or not it is realized. Classes are realized whole under one hold of the
    /// lock, so the flags tell what the last word is.
    pub(crate) fn origin(&self, class: &ClassObject) -> Origin {
        let (flags, data) = (class.flags(), class.data.load(Relaxed));
        // SAFETY: see above.
        unsafe {
            match (flags.has(Flags::REALIZED), flags.has(Flags::DEFINED)) {
                (true, _) => class.info().origin,
                (false, true) => Origin::Defined(&*data.cast()),
                (false, false) => Origin::Compiled(&*data.cast()),
            }
        }
    }

    /// Starts to realize a class. The handle must stay with the caller until it has set `REALIZED`.
    pub(super) fn set_info(&mut self, class: &ClassObject, info: Box<Info>) -> Class {
        class.data.store(Box::into_raw(info).cast(), Relaxed);
        Class(class.into())
    }
}
