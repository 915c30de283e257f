//! The bits in a class that let the fast paths skip a message.

use super::Class;
use super::registry::Registry;
use crate::sel;
use crate::selector::Sel;

/// Written under the registry's lock and read without it. A thread that reads a bit just as a swizzle clears it
/// runs the old method once more, as it would had its call come a moment earlier.
#[derive(Clone, Copy)]
pub(crate) struct Flags(pub u32);

impl Flags {
    /// The class's last word points to its `Info`.
    pub const REALIZED: u32 = 1;
    pub const META: u32 = 1 << 1;
    /// Defined in Rust: until it is realized, its last word points to a `Definition`.
    pub const DEFINED: u32 = 1 << 2;
    /// `+initialize` has returned, here and in every superclass. Only then does the class get a cache.
    pub const INITIALIZED: u32 = 1 << 3;
    /// Its `+load` has been called.
    pub const LOADED: u32 = 1 << 4;
    /// Allocated at run time and not yet registered.
    pub const UNFINISHED: u32 = 1 << 5;

    /// Instances are not counted and have no header.
    pub const IMMORTAL: u32 = 1 << 8;
    /// The root class is ours, so instances have a header unless the side table says otherwise.
    pub const NATIVE: u32 = 1 << 9;
    /// Instances must be aligned to 16 bytes.
    pub const WIDE: u32 = 1 << 10;
    /// This class or a superclass has ivars to construct.
    pub const CONSTRUCTS: u32 = 1 << 11;
    /// This class or a superclass has ivars to destroy.
    pub const DESTRUCTS: u32 = 1 << 12;
    /// Only Rust's `create` can make an instance.
    pub const CREATE_ONLY: u32 = 1 << 13;
    pub const INHERITED: u32 = 0x3f << 8;

    /// Every instance has its header just before it.
    pub const INLINE_HEADER: u32 = 1 << 16;
    /// Instances are counted in that header, by the root class's own methods.
    pub const FAST_COUNT: u32 = 1 << 17;
    /// Instances are immortal, and counting methods are the root class's own.
    pub const NO_COUNT: u32 = 1 << 18;
    /// The root class's own `dealloc`.
    pub const PLAIN_DEALLOC: u32 = 1 << 19;
    /// The root class's own `init`.
    pub const PLAIN_INIT: u32 = 1 << 20;
    /// In an initialized metaclass: the root class's own `alloc` and `allocWithZone:`.
    pub const PLAIN_ALLOC: u32 = 1 << 21;
    /// The root class's own `retainWeakReference` and `allowsWeakReference`, or none at all.
    pub const PLAIN_WEAK: u32 = 1 << 22;
    const DERIVED: u32 = 0x3f << 17 | Self::CONSTRUCTS | Self::DESTRUCTS;

    #[inline(always)]
    pub fn has(self, bits: u32) -> bool {
        self.0 & bits == bits
    }
}

/// Whether a change to a method of this name can change flags.
pub(crate) fn depend_on(selector: Sel) -> bool {
    matches!(
        selector.as_c_str().to_bytes(),
        b"retain"
            | b"release"
            | b"autorelease"
            | b"dealloc"
            | b"init"
            | b"alloc"
            | b"allocWithZone:"
            | b"retainWeakReference"
            | b"allowsWeakReference"
            | b".cxx_construct"
            | b".cxx_destruct"
    )
}

impl Registry {
    /// Derives the flags of one class from its methods and its superclass's flags.
    pub(super) fn derive_flags(&mut self, class: Class) {
        let (old, info) = (class.flags(), class.info());
        let plain = |selector| self.find_method(class, selector).is_some_and(|method| self.is_original(method));
        let plain_or_absent =
            |selector| self.find_method(class, selector).is_none_or(|method| self.is_original(method));
        let counts = plain(sel!("retain")) && plain(sel!("release")) && plain(sel!("autorelease"));
        let allocates =
            old.has(Flags::META | Flags::INITIALIZED) && plain(sel!("alloc")) && plain(sel!("allocWithZone:"));
        let weak = plain_or_absent(sel!("retainWeakReference")) && plain_or_absent(sel!("allowsWeakReference"));
        let inherited = class.superclass().map_or(Flags(0), Class::flags);
        let constructor = self.own_method(class, sel!(".cxx_construct"));
        let destructor = self.own_method(class, sel!(".cxx_destruct"));
        info.constructor.replace(constructor.map(|method| method.implementation()));
        info.destructor.replace(destructor.map(|method| method.implementation()));
        let bits = [
            (Flags::FAST_COUNT, counts && old.has(Flags::INLINE_HEADER)),
            (Flags::NO_COUNT, counts && old.has(Flags::IMMORTAL)),
            (Flags::PLAIN_DEALLOC, plain(sel!("dealloc"))),
            (Flags::PLAIN_INIT, plain(sel!("init"))),
            (Flags::PLAIN_ALLOC, allocates),
            (Flags::PLAIN_WEAK, weak),
            (Flags::CONSTRUCTS, constructor.is_some() || inherited.has(Flags::CONSTRUCTS)),
            (Flags::DESTRUCTS, destructor.is_some() || inherited.has(Flags::DESTRUCTS)),
        ];
        let derived = bits.into_iter().filter(|(_, holds)| *holds).fold(0, |all, (bit, _)| all | bit);
        self.change_flags(class.object(), derived, Flags::DERIVED);
    }

    pub(super) fn derive_flags_below(&mut self, top: Class) {
        for class in self.family_of(top) {
            self.derive_flags(class);
        }
    }

    /// Notes that some instance of the class keeps its header in the side table.
    pub(crate) fn lose_inline_headers(&mut self, class: Class) {
        self.change_flags(class.object(), 0, Flags::INLINE_HEADER | Flags::FAST_COUNT);
    }
}
