//! `XCTNSPredicateExpectation`.

use ironstep_core::text::{NSString, describe};
use ironstep_dynamic::predicates::NSPredicate;
use ironstep_runtime::prelude::*;

use super::XCTestExpectation;

pub type Handler = Block<(), bool>;

#[class(extends = XCTestExpectation, export)]
pub struct XCTNSPredicateExpectation {
    predicate: Slot<NSPredicate>,
    object: Slot<Object>,
    handler: Slot<Handler>,
}

#[methods]
impl XCTNSPredicateExpectation {
    #[method("initWithPredicate:object:")]
    pub fn init_with_predicate(this: Id<Self>, predicate: &NSPredicate, object: Option<&Object>) -> Id<Self> {
        let subject = object.map_or("(null)".into(), describe);
        this.set_description(Some(&NSString::new(&format!(
            "Expect predicate `{}` for object {subject}",
            describe(predicate)
        ))));
        this.data().predicate.set(Some(predicate.retain()));
        this.data().object.set(object.map(|object| object.retain()));
        this
    }

    #[method("predicate")]
    fn predicate(&self) -> Option<Id<NSPredicate>> {
        self.data().predicate.get()
    }

    #[method("object")]
    fn object(&self) -> Option<Id<Object>> {
        self.data().object.get()
    }

    #[method("handler")]
    fn handler(&self) -> Option<Id<Handler>> {
        self.data().handler.get()
    }

    #[method("setHandler:")]
    pub fn set_handler(&self, handler: Option<&Handler>) {
        self.data().handler.set(handler.map(Block::copied));
    }

    #[method("_poll")]
    fn evaluate(&self) {
        self.fulfill_if(|| {
            self.predicate().is_some_and(|predicate| predicate.evaluate(self.object().as_deref()))
                && self.handler().is_none_or(|handler| handler.call(()))
        });
    }
}
