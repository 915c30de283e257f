//! The kinds of mistake that a checked run finds.

macro_rules! kinds {
    ($($kind:ident = $name:literal, $help:literal;)*) => {
        /// A kind of mistake.
        #[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
        pub enum Kind {
            $(#[doc = $help] $kind,)*
        }

        impl Kind {
            pub const ALL: &[Self] = &[$(Self::$kind),*];

            pub fn name(self) -> &'static str {
                [$($name),*][self as usize]
            }

            pub fn help(self) -> &'static str {
                [$($help),*][self as usize]
            }
        }
    };
}

kinds! {
    Zombie = "zombie", "A message or a release to an object that was freed";
    RetainCycle = "retain-cycle", "Objects that only keep each other alive, at exit";
    CategoryCollision = "category-collision", "Two categories that define one method";
    SignatureMismatch = "signature-mismatch", "A selector or a swizzle whose types do not fit its use";
    UnstableKey = "unstable-key", "An association key on the stack";
    DanglingAssociation = "dangling-association", "A read of an assigned association whose value was freed";
    Recursion = "recursion", "A method that calls itself until the stack ends";
    UnmetProtocol = "unmet-protocol", "A class that lacks a required method of its protocol";
    DeadObserver = "dead-observer", "A key-value observer that died while registered";
}

impl Kind {
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|kind| kind.name() == name)
    }
}
