//! `IRSResponder`.

use hashbrown::HashMap;
use ironstep_runtime::prelude::*;

/// A link in a chain along which actions look for an object that handles them.
#[class(extends = NSObject, export)]
pub struct IRSResponder {
    next: Weak<Object>,
}

#[methods]
impl IRSResponder {
    /// A responder with none after it.
    pub fn new() -> Id<IRSResponder> {
        IRSResponder::create(Default::default())
    }

    /// The next in the chain, which is held weakly.
    #[method("nextResponder")]
    pub fn next_responder(&self) -> Option<Id<Object>> {
        self.data().next.load()
    }

    /// Any object can end a chain.
    #[method("setNextResponder:")]
    pub fn set_next_responder(&self, next: Option<&Object>) {
        self.data().next.store(next);
    }

    /// The first in the chain, from this one on, that responds to the action. A chain that loops is walked once.
    #[method("targetForAction:")]
    pub fn target_for_action(&self, action: Sel) -> Option<Id<Object>> {
        let (mut passed, mut link) = (HashMap::new(), self.as_object().retain());
        while !link.responds_to(action) {
            let next = link.downcast::<IRSResponder>()?.next_responder()?;
            if passed.insert(link.address(), link).is_some() {
                return None;
            }
            link = next;
        }
        Some(link)
    }
}
