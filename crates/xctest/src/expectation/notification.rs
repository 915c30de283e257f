//! `XCTNSNotificationExpectation`.

use ironstep_core::text::{NSString, describe};
use ironstep_dynamic::notifications::{NSNotification, NSNotificationCenter};
use ironstep_runtime::prelude::*;

use super::XCTestExpectation;

pub type Handler = Block<(Id<NSNotification>,), bool>;

#[class(extends = XCTestExpectation, export)]
pub struct XCTNSNotificationExpectation {
    name: Slot<NSString>,
    object: Slot<Object>,
    center: Slot<NSNotificationCenter>,
    handler: Slot<Handler>,
}

#[methods]
impl XCTNSNotificationExpectation {
    #[method("initWithName:")]
    fn init_with_name(this: Id<Self>, name: &NSString) -> Id<Self> {
        Self::init_with_object(this, name, None)
    }

    #[method("initWithName:object:")]
    fn init_with_object(this: Id<Self>, name: &NSString, object: Option<&Object>) -> Id<Self> {
        Self::init_with_center(this, name, object, NSNotificationCenter::shared())
    }

    #[method("initWithName:object:notificationCenter:")]
    pub fn init_with_center(
        this: Id<Self>,
        name: &NSString,
        object: Option<&Object>,
        center: &NSNotificationCenter,
    ) -> Id<Self> {
        let sender = object.map_or("any object".into(), describe);
        this.set_description(Some(&NSString::new(&format!("Expect notification '{name}' from {sender}"))));
        let data = this.data();
        data.name.set(Some(name.frozen()));
        data.object.set(object.map(|object| object.retain()));
        data.center.set(Some(center.retain()));
        center.add_observer(Some(&this), sel!("_hear:"), Some(name), object);
        this
    }

    #[method("notificationName")]
    fn name(&self) -> Option<Id<NSString>> {
        self.data().name.get()
    }

    #[method("observedObject")]
    fn object(&self) -> Option<Id<Object>> {
        self.data().object.get()
    }

    #[method("notificationCenter")]
    fn center(&self) -> Option<Id<NSNotificationCenter>> {
        self.data().center.get()
    }

    #[method("handler")]
    fn handler(&self) -> Option<Id<Handler>> {
        self.data().handler.get()
    }

    #[method("setHandler:")]
    pub fn set_handler(&self, handler: Option<&Handler>) {
        self.data().handler.set(handler.map(Block::copied));
    }

    #[method("_hear:")]
    fn hear(&self, notification: &NSNotification) {
        self.fulfill_if(|| self.handler().is_none_or(|handler| handler.call((notification.retain(),))));
    }

    #[method("_stopWatching")]
    fn unregister(&self) {
        self.center().inspect(|center| center.remove_observer(Some(self)));
    }
}
