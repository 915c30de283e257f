//! Looks at words that may or may not be objects, without risk of a crash.

use ironstep_runtime::prelude::*;

/// The word at an address, if it can be read.
pub fn word_at(address: usize) -> Option<usize> {
    const LOWEST_MAPPING: usize = 1 << 16;
    if address.cast_signed() < LOWEST_MAPPING.cast_signed() {
        return None;
    }
    let mut word = 0_usize;
    let span = |iov_base| libc::iovec { iov_base, iov_len: size_of::<usize>() };
    let (local, remote) = (span((&raw mut word).cast()), span(std::ptr::without_provenance_mut(address)));
    // SAFETY: the kernel checks the address, and writes only to `word`.
    let count = unsafe { libc::process_vm_readv(libc::getpid(), &local, 1, &remote, 1, 0) };
    (count == size_of::<usize>().cast_signed()).then_some(word)
}

/// The class at an address, if there is one.
pub fn class_at(address: usize) -> Option<Class> {
    let halves = Class::all().into_iter().flat_map(|class| [class, class.metaclass()]);
    halves.into_iter().find(|class| class.as_object().address() == address)
}

/// The address of the class that a word would have if it were an object.
pub fn isa_of(word: usize) -> Option<usize> {
    Object::class_of_tagged(word).map(|class| class.as_object().address()).or_else(|| word_at(word))
}

/// Whether the class, or metaclass, is one that the program compiled or made.
pub fn is_programs(class: Class) -> bool {
    !ironstep_runtime::exception::stack::is_system(class.as_object().address())
}

/// Whether instances may answer messages that they have no method for.
pub fn is_dynamic(class: Class) -> bool {
    let resolver = if class.is_metaclass() { sel!("resolveClassMethod:") } else { sel!("resolveInstanceMethod:") };
    let ways = [
        (class, sel!("forwardingTargetForSelector:")),
        (class, sel!("forwardInvocation:")),
        (class.instance_side().metaclass(), resolver),
    ];
    ways.into_iter().any(|(class, selector)| class.find_method(selector).is_some() && !class.is_built_in(selector))
}
