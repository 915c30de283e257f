//! Calling back into the program: a selector with one argument, or a block.

use ironstep_runtime::prelude::*;

/// A block with no arguments and no result.
pub type WorkBlock = Block<(), ()>;

/// Sends a message with one object, and ignores its result. Some programs name a method that takes two, so that gets nil.
#[inline]
pub fn send_action(target: &Object, selector: Sel, argument: Option<&Object>) {
    // SAFETY: whoever names a selector as an action vouches for its type, as with `performSelector:withObject:`.
    unsafe { send::<_, ()>(target, selector, (argument, None::<&Object>)) }
}

/// A message to be sent later, perhaps by another thread. It owns its target and its argument.
pub struct Action {
    target: Id<Object>,
    selector: Sel,
    argument: Option<Id<Object>>,
}

// SAFETY: whoever asks for a message to be sent on another thread vouches for the objects.
unsafe impl Send for Action {}

impl Action {
    pub fn new(target: &Object, selector: Sel, argument: Option<&Object>) -> Action {
        Action { target: target.retain(), selector, argument: argument.map(|argument| argument.retain()) }
    }

    pub fn send(self) {
        send_action(&self.target, self.selector, self.argument.as_deref());
    }
}

/// A copy of the block, as a closure. Whoever submits a block accepts that another thread may run it.
pub fn escaping(block: &WorkBlock) -> impl Fn() + Send + Sync + use<> {
    let block = AnyThread(block.copied());
    move || block.call(())
}

/// nil matches only nil.
pub fn same_argument(one: Option<&Object>, other: Option<&Object>) -> bool {
    match one {
        Some(one) => other.is_some_and(|other| std::ptr::eq(one, other) || one.is_equal(Some(other))),
        None => other.is_none(),
    }
}
