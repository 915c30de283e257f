//! `XCTKVOExpectation`.

use std::cell::Cell;
use std::ffi::c_void;
use std::ptr::null_mut;
use std::sync::Mutex;

use ironstep_core::collections::NSDictionary;
use ironstep_core::text::{NSString, describe};
use ironstep_runtime::prelude::*;
use ironstep_runtime::sync::lock;

use super::XCTestExpectation;

pub type Handler = Block<(Id<Object>, Id<NSDictionary>), bool>;

const NEW_AND_OLD: usize = 0b11;
const INITIAL: usize = 0b100;

#[messages]
unsafe impl Observed for Object {
    #[method("addObserver:forKeyPath:options:context:")]
    fn add_observer(&self, observer: &Object, path: &NSString, options: usize, context: *mut c_void);

    #[method("removeObserver:forKeyPath:")]
    fn remove_observer(&self, observer: &Object, path: &NSString);

    #[method("valueForKeyPath:")]
    fn value_at(&self, path: &NSString) -> Option<Id<Object>>;
}

/// Observes for an expectation, so that the registration can end when that is freed.
#[class(extends = NSObject, name = "_XCTKeyValueObserver")]
struct Observer {
    expectation: Weak<XCTKVOExpectation>,
}

#[methods]
impl Observer {
    #[method("observeValueForKeyPath:ofObject:change:context:")]
    fn observe(&self, path: &NSString, object: &Object, change: &NSDictionary, _context: *mut c_void) {
        let Some(expectation) = self.data().expectation.load() else { return };
        expectation.fulfill_if(|| match (expectation.handler(), expectation.expected_value()) {
            (Some(handler), _) => handler.call((object.retain(), change.retain())),
            (None, Some(expected)) => object.value_at(path).is_some_and(|value| value.is_equal(Some(&expected))),
            (None, None) => true,
        });
    }
}

struct Registration {
    object: Id<Object>,
    path: Id<NSString>,
    observer: Id<Observer>,
}

impl Drop for Registration {
    fn drop(&mut self) {
        self.object.remove_observer(&self.observer, &self.path);
    }
}

#[class(extends = XCTestExpectation, export)]
pub struct XCTKVOExpectation {
    registration: Mutex<Option<Registration>>,
    path: Slot<NSString>,
    object: Slot<Object>,
    expected_value: Slot<Object>,
    options: Cell<usize>,
    handler: Slot<Handler>,
}

#[methods]
impl XCTKVOExpectation {
    /// The handler is also asked about the present value.
    pub fn with_handler(path: &NSString, object: &Object, handler: Option<&Handler>) -> Id<Self> {
        let this: Id<Self> = Self::class().alloc();
        this.set_handler(handler);
        Self::init_with_options(this, path, object, None, NEW_AND_OLD | handler.map_or(0, |_| INITIAL))
    }

    #[method("initWithKeyPath:object:")]
    fn init_with_path(this: Id<Self>, path: &NSString, object: &Object) -> Id<Self> {
        Self::init_with_value(this, path, object, None)
    }

    #[method("initWithKeyPath:object:expectedValue:")]
    pub fn init_with_value(this: Id<Self>, path: &NSString, object: &Object, value: Option<&Object>) -> Id<Self> {
        Self::init_with_options(this, path, object, value, NEW_AND_OLD | value.map_or(0, |_| INITIAL))
    }

    #[method("initWithKeyPath:object:expectedValue:options:")]
    fn init_with_options(
        this: Id<Self>,
        path: &NSString,
        object: &Object,
        value: Option<&Object>,
        options: usize,
    ) -> Id<Self> {
        let description = match value {
            Some(value) => format!("Expect value of '{path}' of {} to be '{}'", describe(object), describe(value)),
            None => format!("Expect value of '{path}' of {} to change", describe(object)),
        };
        this.set_description(Some(&NSString::new(&description)));
        let data = this.data();
        data.path.set(Some(path.frozen()));
        data.object.set(Some(object.retain()));
        data.expected_value.set(value.map(|value| value.retain()));
        data.options.set(options);

        let observer = Observer::create(ObserverData { expectation: Weak::new(&*this) });
        object.add_observer(&observer, path, options, null_mut());
        let registration = Registration { object: object.retain(), path: path.frozen(), observer };
        let _earlier = lock(&data.registration).replace(registration);
        this
    }

    #[method("keyPath")]
    fn path(&self) -> Option<Id<NSString>> {
        self.data().path.get()
    }

    #[method("observedObject")]
    fn object(&self) -> Option<Id<Object>> {
        self.data().object.get()
    }

    #[method("expectedValue")]
    fn expected_value(&self) -> Option<Id<Object>> {
        self.data().expected_value.get()
    }

    #[method("options")]
    fn options(&self) -> usize {
        self.data().options.get()
    }

    #[method("handler")]
    fn handler(&self) -> Option<Id<Handler>> {
        self.data().handler.get()
    }

    #[method("setHandler:")]
    fn set_handler(&self, handler: Option<&Handler>) {
        self.data().handler.set(handler.map(Block::copied));
    }

    #[method("_stopWatching")]
    fn unregister(&self) {
        let _ended = lock(&self.data().registration).take();
    }
}
