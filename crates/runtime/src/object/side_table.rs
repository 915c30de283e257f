//! Headers for objects that have none before them: literals, tagged values, instances of other root classes, and
//! instances in memory that their maker supplied.

use super::Object;
use super::header::Header;
use crate::class::Class;
use crate::class::flags::Flags;
use crate::class::registry::{AddressMap, REGISTRY, address_map};
use crate::sync::{Lock, Rank};

pub(crate) enum Entry {
    Own(Box<Header>),
    /// The object has a header before it, although its present class does not say so.
    Inline,
}

pub(crate) static TABLE: Lock<AddressMap<usize, Entry>> = Lock::new(Rank::SideTable, address_map());

/// Whether instances have a header before them unless the table says otherwise.
fn is_inline_by_default(flags: Flags) -> bool {
    flags.has(Flags::NATIVE) && !flags.has(Flags::IMMORTAL)
}

/// The header of an object whose class lacks `INLINE_HEADER`.
#[cold]
pub(super) fn find(object: &Object, create: bool) -> Option<&Header> {
    if let Some(class) = object.as_class() {
        return Some(&class.info().header);
    }
    let (flags, mut table) = (object.isa().flags(), TABLE.lock());
    if create && !is_inline_by_default(flags) {
        let new = if flags.has(Flags::IMMORTAL) { Header::pinned } else { Header::borrowed };
        table.entry(object.address()).or_insert_with(|| Entry::Own(Box::new(new())));
    }
    // SAFETY: an entry goes only when its object is destroyed, and an inline header is where the entry or the
    // class says that it is.
    unsafe {
        match table.get(&object.address()) {
            Some(Entry::Own(header)) => Some(&*std::ptr::from_ref::<Header>(header)),
            Some(Entry::Inline) => Some(object.inline_header()),
            None => is_inline_by_default(flags).then(|| object.inline_header()),
        }
    }
}

/// Notes an object that is about to become an instance of `class`, in memory that has no header.
pub(super) fn adopt(object: &Object, class: Class) {
    if is_inline_by_default(class.flags()) {
        REGISTRY.lock().lose_inline_headers(class);
        TABLE.lock().entry(object.address()).or_insert_with(|| Entry::Own(Box::new(Header::borrowed())));
    }
}

/// Keeps an object's header within reach across a change of class.
pub(super) fn change_class(object: &Object, old: Flags, new: Class) {
    let is_listed = TABLE.lock().contains_key(&object.address());
    if is_listed || !is_inline_by_default(old) {
        adopt(object, new);
    } else if !is_inline_by_default(new.flags()) {
        TABLE.lock().insert(object.address(), Entry::Inline);
    }
}

#[cold]
pub(super) fn forget(object: &Object) {
    TABLE.lock().remove(&object.address());
}
