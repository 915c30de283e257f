//! `NSSecureCoding` for Foundation's own classes, with the keys that a Mac uses.

mod collections;
mod fields;
mod geometry;
mod indexes;
mod numbers;
mod pointers;
mod predicates;
mod records;
mod text;

use ironstep_core::coding::NSCoder;
use ironstep_runtime::prelude::*;

trait Archivable: ClassType + Sized {
    fn encode(&self, coder: &NSCoder);

    /// Finishes `initWithCoder:`. `None` follows a failure that the coder was told of.
    fn decode(this: Id<Self>, coder: &NSCoder) -> Option<Id<Self>>;
}

fn check_keyed(coder: &NSCoder, class: Class) -> Result<()> {
    let refusal = || format!("{} can be coded only by a coder that allows keyed coding", class.name());
    if coder.allows_keys() { Ok(()) } else { Err(Exception::invalid_argument(refusal())) }
}

/// Gives each [`Archivable`] class the methods of `NSSecureCoding`, in a category of the name given.
macro_rules! adopt_coding {
    ($($category:ident for $class:ident),+) => {$(
        #[methods]
        impl $category for $class {
            #[method("encodeWithCoder:")]
            fn encode_with_coder(&self, coder: &NSCoder) -> Result<()> {
                super::check_keyed(coder, $class::class()).map(|()| Archivable::encode(self, coder))
            }

            #[method("initWithCoder:")]
            fn init_from_coder(this: Id<Self>, coder: &NSCoder) -> Result<Option<Id<Self>>> {
                super::check_keyed(coder, $class::class()).map(|()| Archivable::decode(this, coder))
            }

            #[method("supportsSecureCoding")]
            fn is_securely_coded(_class: Class) -> bool {
                true
            }
        }
    )+};
}

/// Makes the members of each class cluster go by its public class in archives.
macro_rules! archive_as_cluster {
    ($($category:ident for $class:ident),+) => {$(
        #[methods]
        impl $category for $class {
            #[method("classForCoder")]
            fn public_class(&self) -> Class {
                $class::class()
            }
        }
    )+};
}

use {adopt_coding, archive_as_cluster};
