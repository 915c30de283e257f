//! Protocols. Each image has its own copy of one, so the runtime makes one object for each name, which reads the
//! first copy that was loaded.

use std::ffi::CStr;
use std::ptr;
use std::sync::OnceLock;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};

use ironstep_macros::class;

use crate::abi;
use crate::class::Property;
use crate::class::definition::definitions;
use crate::class::object::ClassObject;
use crate::class::registry::{REGISTRY, Registry};
use crate::root::NSObject;
use crate::selector::{self, Sel, intern};
use crate::sync::AppendList;
use crate::typed::ClassType;

/// A protocol. There is one for each name, and it is never freed.
#[class(extends = NSObject, immortal, export)]
pub struct Protocol;

/// A method that a protocol declares.
#[derive(Clone, Copy, Debug)]
pub struct Requirement {
    /// The method's name.
    pub selector: Sel,
    /// Its type encoding.
    pub types: &'static CStr,
    /// False if it is `@optional`.
    pub is_required: bool,
    /// False if it is a class method.
    pub is_instance: bool,
}

#[repr(C)]
struct Body {
    isa: &'static ClassObject,
    name: Sel,
    is_registered: AtomicBool,
    compiled: OnceLock<&'static abi::Protocol>,
    adopted: AppendList<&'static Protocol>,
    added_methods: AppendList<Requirement>,
    /// Class properties, then instance properties.
    added_properties: [AppendList<&'static Property>; 2],
}

// SAFETY: what changes in a protocol is atomic.
unsafe impl Sync for Protocol {}

fn holder_of(name: Sel) -> Option<&'static Protocol> {
    // SAFETY: protocols are never freed.
    unsafe { name.prefix().protocol.load(Acquire).as_ref() }
}

impl Registry {
    fn new_protocol(&mut self, name: Sel, is_registered: bool) -> &'static Protocol {
        let protocol = Box::into_raw(Box::new(Body {
            isa: Protocol::class_object(),
            name,
            is_registered: AtomicBool::new(is_registered),
            compiled: OnceLock::new(),
            adopted: AppendList::default(),
            added_methods: AppendList::default(),
            added_properties: Default::default(),
        }));
        name.prefix().protocol.store(protocol.cast(), Release);
        // SAFETY: a body starts with its isa.
        unsafe { &*protocol.cast() }
    }

    /// The protocol that a class defined in Rust adopts. It is empty until an image that declares it is loaded.
    pub(crate) fn protocol_named(&mut self, name: Sel) -> &'static Protocol {
        holder_of(name).unwrap_or_else(|| {
            let protocol = self.new_protocol(name, true);
            // A program that asks about the one need not mention the other, and then has no copy of it.
            if name.name() == "NSSecureCoding" {
                protocol.adopt(self.protocol_named(Sel::register("NSCoding")));
            }
            protocol
        })
    }

    pub(crate) fn register_protocol(&mut self, compiled: &'static abi::Protocol) -> &'static Protocol {
        let protocol = self.protocol_named(Sel::from_c_str(compiled.name.or_empty()));
        if protocol.body().compiled.set(compiled).is_ok() {
            compiled.protocols.entries().iter().for_each(|adopted| protocol.adopt(self.register_protocol(adopted)));
        }
        protocol
    }
}

impl Protocol {
    #[inline(always)]
    fn body(&self) -> &'static Body {
        // SAFETY: `new_protocol` makes every instance.
        unsafe { &*ptr::from_ref(self).cast() }
    }

    /// The protocol with this name.
    pub fn named(name: &str) -> Option<&'static Self> {
        let is_adopted_in_rust =
            || definitions().iter().any(|class| class.protocols.split_whitespace().any(|adopted| adopted == name));
        let known = Sel::existing(name.as_bytes()).and_then(holder_of);
        let protocol =
            known.or_else(|| is_adopted_in_rust().then(|| REGISTRY.lock().protocol_named(Sel::register(name))));
        protocol.filter(|protocol| protocol.is_registered())
    }

    /// Every protocol, in no order.
    pub fn all() -> Vec<&'static Self> {
        selector::all().filter_map(holder_of).filter(|protocol| protocol.is_registered()).collect()
    }

    /// A new protocol, which needs [`register`](Self::register), unless the name is taken.
    pub fn allocate(name: &CStr) -> Option<&'static Self> {
        let (name, mut registry) = (Sel::from_c_str(name), REGISTRY.lock());
        holder_of(name).is_none().then(|| registry.new_protocol(name, false))
    }

    /// Makes an allocated protocol findable by name, and ends changes to it.
    pub fn register(&self) {
        self.body().is_registered.store(true, Relaxed);
    }

    fn is_registered(&self) -> bool {
        self.body().is_registered.load(Relaxed)
    }

    /// Its name.
    pub fn name(&self) -> &'static str {
        self.body().name.name()
    }

    /// Its name as C sees it.
    pub fn c_name(&self) -> &'static CStr {
        self.body().name.as_c_str()
    }

    /// The protocols that it names itself.
    pub fn protocols(&self) -> impl Iterator<Item = &'static Self> + use<> {
        self.body().adopted.iter().copied()
    }

    /// Whether it is `other` or includes it.
    #[inline]
    pub fn conforms_to(&self, other: &Self) -> bool {
        fn includes(protocol: &Protocol, other: &Protocol) -> bool {
            protocol.protocols().any(|adopted| adopted.conforms_to(other))
        }
        ptr::eq(self, other) || includes(self, other)
    }

    /// The methods that it declares itself.
    pub fn requirements(&self) -> impl Iterator<Item = Requirement> + use<> {
        let lists = self.body().compiled.get().into_iter().flat_map(|compiled| compiled.methods.iter().enumerate());
        let compiled = lists.flat_map(|(index, list)| {
            list.entries().iter().map(move |method| Requirement {
                selector: Sel::from_c_str(method.name.or_empty()),
                types: method.types.or_empty(),
                is_required: index < 2,
                is_instance: index % 2 == 0,
            })
        });
        compiled.chain(self.body().added_methods.iter().copied())
    }

    /// The type encoding of a method that it declares or includes.
    pub fn method_types(&self, selector: Sel, is_required: bool, is_instance: bool) -> Option<&'static CStr> {
        let wanted = (selector, is_required, is_instance);
        let own =
            self.requirements().find(|method| (method.selector, method.is_required, method.is_instance) == wanted);
        own.map(|method| method.types)
            .or_else(|| self.protocols().find_map(|adopted| adopted.method_types(selector, is_required, is_instance)))
    }

    /// The same with class names and block signatures, where the compiler recorded them.
    pub(crate) fn extended_types(&self, selector: Sel, is_required: bool, is_instance: bool) -> Option<&'static CStr> {
        let wanted = (selector, is_required, is_instance);
        let Some(index) =
            self.requirements().position(|method| (method.selector, method.is_required, method.is_instance) == wanted)
        else {
            return self.protocols().find_map(|adopted| adopted.extended_types(selector, is_required, is_instance));
        };
        let list = self.body().compiled.get().map(|compiled| compiled.extended_types).filter(|list| !list.is_null())?;
        // SAFETY: the list has an entry for each compiled method, and a compiled protocol has no other.
        unsafe { list.add(index).read() }.get()
    }

    /// The properties that it declares itself.
    pub fn properties(&self, is_instance: bool) -> impl Iterator<Item = &'static Property> + use<> {
        let compiled = self.body().compiled.get();
        let list = compiled
            .map(|compiled| if is_instance { &compiled.instance_properties } else { &compiled.class_properties });
        let added = self.body().added_properties[usize::from(is_instance)].iter().copied();
        list.into_iter().flat_map(abi::List::entries).map(Property::compiled).chain(added)
    }

    /// The property that it declares or includes.
    pub fn find_property(&self, name: &CStr, is_instance: bool) -> Option<&'static Property> {
        let own = self.properties(is_instance).find(|property| property.name() == name);
        own.or_else(|| self.protocols().find_map(|adopted| adopted.find_property(name, is_instance)))
    }

    fn adopt(&self, other: &'static Self) {
        if !other.conforms_to(self) && !self.protocols().any(|adopted| ptr::eq(adopted, other)) {
            self.body().adopted.push(other);
        }
    }

    fn can_change(&self) -> bool {
        if self.is_registered() {
            crate::exception::warn(format_args!("cannot change the protocol {}, which is registered", self.name()));
        }
        !self.is_registered()
    }

    /// Includes a registered protocol in one that is not yet.
    pub fn add_protocol(&self, other: &'static Self) {
        if self.can_change() && other.is_registered() {
            self.adopt(other);
        }
    }

    /// Declares a method in a protocol that is not yet registered.
    pub fn add_method(&self, selector: Sel, types: &CStr, is_required: bool, is_instance: bool) {
        if self.can_change() {
            self.body().added_methods.push(Requirement { selector, types: intern(types), is_required, is_instance });
        }
    }

    /// Declares a property in a protocol that is not yet registered.
    pub fn add_property(&self, name: &CStr, attributes: &CStr, is_instance: bool) {
        if self.can_change() {
            self.body().added_properties[usize::from(is_instance)].push(Property::new(name, attributes));
        }
    }
}
