//! Follows part of a path through an object that handles registration itself, by being its ordinary observer.

use super::change::{Change, Mutation, NSKeyValueChangeNotificationIsPriorKey};
use super::object::KeyValueObserving;
use super::registration::{Registration, options};
use crate::coding::receiver;
use crate::senders::AnyCollection;
use ironstep_core::collections::NSDictionary;
use ironstep_core::text::NSString;
use ironstep_runtime::prelude::*;
use ironstep_runtime::sync::lock;
use std::ffi::c_void;
use std::sync::{Arc, Mutex};

#[class(extends = NSObject, name = "NSKeyValueObservance", create_only)]
pub struct Relay {
    registration: std::sync::Weak<Registration>,
    object: Weak<Object>,
    path: Id<NSString>,
    /// The path is the tail of the observed one, so its changes can be passed on as they are.
    is_main: bool,
    leads_on: bool,
    begun: Mutex<Vec<Change>>,
}

#[methods]
impl Relay {
    pub fn start(
        registration: &Arc<Registration>,
        object: &Object,
        path: &NSString,
        is_main: bool,
        leads_on: bool,
    ) -> Id<Relay> {
        let relay = Relay::create(RelayData {
            registration: Arc::downgrade(registration),
            object: Weak::new(object),
            path: path.retain(),
            is_main,
            leads_on,
            begun: Mutex::default(),
        });
        let wanted = if is_main { registration.options & !options::INITIAL } else { options::PRIOR };
        receiver(object).add_key_observer(&relay, path, wanted, std::ptr::null_mut());
        relay
    }

    pub fn stop(&self) {
        if let Some(object) = self.data().object.load() {
            // An object that refuses the removal has nothing more to tell, and this may run during unwinding.
            let _ = catch(|| receiver(&object).remove_key_observer(Some(self), &self.data().path));
        }
    }

    #[method("observeValueForKeyPath:ofObject:change:context:")]
    fn pass_on(
        &self,
        _path: Option<&NSString>,
        _object: Option<&Object>,
        change: &NSDictionary,
        _context: *mut c_void,
    ) {
        let data = self.data();
        let Some(registration) = data.registration.upgrade() else { return };
        let Some(root) = registration.object() else { return };
        if data.is_main {
            registration.notify(&root, change);
        } else if change.entry_for(Some(NSKeyValueChangeNotificationIsPriorKey.get())).is_some() {
            let change = registration.begin(&root, Mutation::Setting);
            lock(&data.begun).push(change);
        } else {
            let begun = lock(&data.begun).pop();
            if data.leads_on {
                registration.relink(&root);
            }
            if let Some(change) = begun {
                registration.finish(&root, change);
            }
        }
    }
}
