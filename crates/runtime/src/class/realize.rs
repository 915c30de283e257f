//! Makes a class ready at its first use: places its ivars, and takes in its methods and categories.

use std::ptr;
use std::sync::atomic::Ordering::{Relaxed, Release};

use super::Class;
use super::definition::{Definition, MethodSink};
use super::flags::Flags;
use super::members::{Ivar, Property};
use super::method::{NewMethod, Types};
use super::object::{ClassObject, Info, Origin};
use super::registry::{REGISTRY, Registry, holder_of};
use crate::abi;
use crate::exception::fatal;
use crate::selector::Sel;

fn compiled_methods(list: &abi::List<abi::Method>) -> impl DoubleEndedIterator<Item = NewMethod> {
    list.entries().iter().filter_map(|method| {
        let selector = Sel::from_c_str(method.name.or_empty());
        Some(NewMethod { selector, imp: method.imp?, types: Types::Text(method.types.or_empty()) })
    })
}

impl Registry {
    /// Realizes a class or a metaclass, with its other half and its superclasses.
    pub(crate) fn realize(&mut self, object: &ClassObject) -> Class {
        let unrealized = |class: &&ClassObject| !class.flags().has(Flags::REALIZED);
        let half = Some(object).filter(unrealized).map(|object| self.instance_half(object));
        let chain: Vec<_> =
            std::iter::successors(half, |class| self.declared_superclass(class).filter(unrealized)).collect();
        for class in chain.into_iter().rev() {
            self.realize_pair(class);
        }
        Class(object.into())
    }

    fn declared_superclass(&self, class: &ClassObject) -> Option<&'static ClassObject> {
        match self.origin(class) {
            Origin::Defined(definition) => definition.superclass.map(|find| find()),
            _ => class.superclass(),
        }
    }

    /// The class of a pair, given either half. A compiled metaclass has no pointer to it.
    fn instance_half<'a>(&self, object: &'a ClassObject) -> &'a ClassObject {
        match self.origin(object) {
            Origin::Defined(definition) => definition.class,
            Origin::Compiled(data) if data.flags & abi::ClassData::META != 0 => {
                let (name, listed) =
                    (self.name_of(object), self.images.iter().flat_map(|image| image.classes().iter().copied()));
                let found = holder_of(name).into_iter().chain(listed).find(|class| ptr::eq(class.metaclass(), object));
                found.unwrap_or_else(|| {
                    fatal(format_args!("class {name} is in an image that was not linked with -lironstep"))
                })
            }
            _ => object,
        }
    }

    fn realize_pair(&mut self, object: &ClassObject) {
        let (name, meta_object) = (self.name_of(object), object.metaclass());
        let (origin, meta_origin) = (self.origin(object), self.origin(meta_object));
        let superclass = self.declared_superclass(object).map(|superclass| Class(superclass.into()));
        let class = self.set_info(object, Info::new(name, origin, object));
        let metaclass = self.set_info(meta_object, Info::new(name, meta_origin, object));
        self.link_pair(class, superclass);
        let is_programs = matches!(origin, Origin::Defined(definition) if !definition.is_library);
        let mut sink = if is_programs { MethodSink::default() } else { MethodSink::gather(name) };
        match (origin, meta_origin) {
            (Origin::Compiled(data), Origin::Compiled(meta_data)) => {
                self.place_ivars(class, data);
                self.take_in(class, &data.methods, &data.properties);
                self.take_in(metaclass, &meta_data.methods, &meta_data.properties);
                self.adopt(class, &data.protocols);
            }
            (Origin::Defined(definition), _) => {
                self.place_data(class, definition);
                definition.add_data_methods(&mut sink);
                for name in definition.protocols.split_whitespace() {
                    class.info().protocols.push(self.protocol_named(Sel::register(name)));
                }
            }
            _ => unreachable!("the halves of a pair have one origin, and a built class is realized from the start"),
        }
        for (index, [instance_methods, class_methods]) in sink.lists.into_iter().enumerate() {
            self.push_methods(class, instance_methods.into_iter().rev());
            self.push_methods(metaclass, class_methods.into_iter().rev());
            if index == 0 && superclass.is_none() && matches!(origin, Origin::Defined(_)) {
                self.note_originals(class);
                self.note_originals(metaclass);
            }
        }
        for category in self.waiting_categories.remove(&ptr::from_ref(object).addr()).unwrap_or_default() {
            self.take_in_category(class, category);
        }
        self.finish_pair(class);
    }

    /// Sets the superclass and isa pointers of both halves, and what they inherit.
    pub(super) fn link_pair(&mut self, class: Class, superclass: Option<Class>) {
        let metaclass = class.metaclass();
        let root_metaclass = superclass.map_or(metaclass, |superclass| superclass.metaclass().metaclass());
        metaclass.object().isa.store(root_metaclass.0.as_ptr(), Release);
        self.set_parent(metaclass, superclass.map_or(class, Class::metaclass));
        self.change_flags(metaclass.object(), Flags::META | Flags::IMMORTAL, 0);
        self.grow(metaclass, size_of::<ClassObject>(), 8);
        self.grow(class, superclass.map_or(size_of::<usize>(), |superclass| superclass.object().unaligned_size()), 8);
        if let Some(superclass) = superclass {
            self.set_parent(class, superclass);
            self.change_flags(class.object(), superclass.flags().0 & Flags::INHERITED, 0);
        }
    }

    pub(super) fn set_parent(&mut self, class: Class, parent: Class) {
        class.object().superclass.store(parent.0.as_ptr(), Release);
        self.members_mut(parent).subclasses.push(class);
    }

    pub(super) fn finish_pair(&mut self, class: Class) {
        if class.flags().has(Flags::NATIVE) && !class.flags().has(Flags::IMMORTAL) {
            self.change_flags(class.object(), Flags::INLINE_HEADER, 0);
        }
        self.derive_flags(class);
        self.derive_flags(class.metaclass());
        // Both halves are whole before either says so, since a thread that sees one uses the other without a look.
        self.change_flags(class.metaclass().object(), Flags::REALIZED, 0);
        self.change_flags(class.object(), Flags::REALIZED, 0);
    }

    /// Slides the ivars if the superclass is larger than the compiler knew.
    fn place_ivars(&mut self, class: Class, data: &'static abi::ClassData) {
        let ivars = data.ivars.entries().iter().filter_map(|ivar| Some((ivar, ivar.offset?)));
        // An alignment of all ones stands for a word.
        let declared = |ivar: &abi::Ivar| 1_usize.checked_shl(ivar.alignment_log2).unwrap_or(8);
        // clang records only the type's alignment, so an array at a multiple of 16 may have been given `alignas`.
        let may_be_wide = |ivar: &abi::Ivar, offset: usize| {
            ivar.size >= 16 && offset.is_multiple_of(16) && ivar.types.or_empty().to_bytes().starts_with(b"[")
        };
        let alignment = ivars
            .clone()
            .map(|(ivar, offset)| declared(ivar).max(if may_be_wide(ivar, offset.load(Relaxed)) { 16 } else { 8 }))
            .fold(8, usize::max);
        let inherited = class.superclass().map_or(0, |superclass| superclass.object().unaligned_size());
        let slide = inherited.saturating_sub(data.instance_start as usize).next_multiple_of(alignment);
        for (ivar, offset) in ivars {
            // An offset that cannot change may lie in read-only memory.
            if slide > 0 {
                offset.store(offset.load(Relaxed) + slide, Relaxed);
            }
            let placed =
                Ivar::new(ivar.name.or_empty(), ivar.types.or_empty(), offset.load(Relaxed), ivar.size as usize);
            self.fields_mut(class).ivars.push(placed);
        }
        self.grow(class, data.instance_size as usize + slide, alignment);
    }

    fn place_data(&mut self, class: Class, definition: &'static Definition) {
        let offset = class.object().unaligned_size().next_multiple_of(definition.data_alignment);
        definition.data_offset.store(offset, Relaxed);
        self.grow(class, offset + definition.data_size, definition.data_alignment);
        let is_root = definition.superclass.is_none();
        if is_root {
            self.fields_mut(class).ivars.push(Ivar::new(c"isa", c"#", 0, size_of::<usize>()));
        }
        let bits = [
            (is_root, Flags::NATIVE),
            (definition.immortal, Flags::IMMORTAL),
            (definition.create_only, Flags::CREATE_ONLY),
        ];
        self.change_flags(class.object(), bits.iter().map(|&(holds, bit)| u32::from(holds) * bit).sum(), 0);
    }

    pub(super) fn grow(&mut self, class: Class, size: usize, alignment: usize) {
        class.object().size.store(size.max(class.object().unaligned_size()) as u32, Relaxed);
        if alignment > 8 {
            self.change_flags(class.object(), Flags::WIDE, 0);
        }
    }

    fn take_in(&mut self, class: Class, methods: &abi::List<abi::Method>, properties: &abi::List<abi::Property>) {
        self.push_methods(class, compiled_methods(methods).rev());
        self.take_in_properties(class, properties);
    }

    fn take_in_properties(&mut self, class: Class, properties: &abi::List<abi::Property>) {
        if !properties.entries().is_empty() {
            self.fields_mut(class).properties.splice(..0, properties.entries().iter().map(Property::compiled));
        }
    }

    fn adopt(&mut self, class: Class, protocols: &abi::ProtocolList) {
        for compiled in protocols.entries() {
            let protocol = self.register_protocol(compiled);
            if !class.protocols().any(|adopted| ptr::eq(adopted, protocol)) {
                class.info().protocols.push(protocol);
            }
        }
    }

    fn take_in_category(&mut self, class: Class, category: &abi::Category) {
        let is_backfill = category.is_backfill();
        let sides = [
            (class, &category.instance_methods, &category.instance_properties),
            (class.metaclass(), &category.class_methods, &category.class_properties),
        ];
        for (side, methods, properties) in sides {
            if is_backfill {
                let lacking = compiled_methods(methods).filter(|new| self.find_method(side, new.selector).is_none());
                self.push_methods(side, lacking.rev().collect::<Vec<_>>().into_iter());
                self.take_in_properties(side, properties);
            } else {
                self.take_in(side, methods, properties);
            }
        }
        self.adopt(class, &category.protocols);
    }

    /// Adds a category to its class, now or when that is realized.
    pub(crate) fn add_category(&mut self, object: &ClassObject, category: &'static abi::Category) {
        if !object.flags().has(Flags::REALIZED) {
            return self.waiting_categories.entry(ptr::from_ref(object).addr()).or_default().push(category);
        }
        self.take_in_category(object.realized(), category);
    }
}

/// The class of a receiver whose isa is not realized. If the receiver is a class, it leads to the pair at once.
#[cold]
pub(crate) fn realize_class_of(receiver: *const ClassObject, isa: &ClassObject) -> Class {
    let mut registry = REGISTRY.lock();
    if matches!(registry.origin(isa), Origin::Compiled(data) if data.flags & abi::ClassData::META != 0) {
        // SAFETY: an instance of a metaclass is a class.
        registry.realize(unsafe { &*receiver });
    }
    registry.realize(isa)
}
