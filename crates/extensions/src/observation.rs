//! Observing key paths and notifications with closures.

use crate::key_paths::{Access, require_path};
use crate::token::IRSToken;
use ironstep_core::collections::NSDictionary;
use ironstep_core::text::NSString;
use ironstep_dynamic::coding::receiver;
use ironstep_dynamic::notifications::{NSNotification, NSNotificationCenter};
use ironstep_dynamic::observing::KeyValueObserving;
use ironstep_runtime::prelude::*;
use ironstep_runtime::typed::boundary::view;
use std::ffi::c_void;

type Callback = dyn Fn(&Object, &Object) + Send + Sync;

/// The observer that stands for an owner and its callback. Only the token keeps it alive.
#[class(extends = NSObject, name = "IRSListener", create_only)]
struct Listener {
    owner: Weak<Object>,
    callback: Box<Callback>,
}

#[methods]
impl Listener {
    fn new<News: ObjectType>(owner: &Object, callback: impl Fn(&Object, &News) + Send + Sync + 'static) -> Id<Self> {
        let callback = Box::new(move |owner: &Object, news: &Object| callback(owner, view(news)));
        Listener::create(ListenerData { owner: Weak::new(owner), callback })
    }

    #[method("hear:")]
    fn hear(&self, news: &Object) {
        if let Some(owner) = self.data().owner.load() {
            (self.data().callback)(&owner, news);
        }
    }

    #[method("observeValueForKeyPath:ofObject:change:context:")]
    fn hear_change(&self, _path: Option<&Object>, _object: Option<&Object>, change: &Object, _context: *mut c_void) {
        self.hear_body(change);
    }
}

/// Calls `callback` with the owner and the change dictionary whenever the path of `object` changes.
/// `options` are `NSKeyValueObservingOptions`. It fails if the path cannot be followed.
pub fn observe(
    owner: &Object,
    object: &Object,
    path: &NSString,
    options: usize,
    callback: impl Fn(&Object, &NSDictionary) + Send + Sync + 'static,
) -> Result<Id<IRSToken>> {
    require_path(object, path, Access::Observe)?;
    let listener = Listener::new(owner, callback);
    let held = AnyThread((listener.clone(), Weak::new(object), path.frozen()));
    let token = IRSToken::new([owner, object], move |_| {
        let (listener, object, path) = &*held;
        if let Some(object) = object.load() {
            // This raises only if the addition did.
            _ = catch(|| receiver(&object).remove_key_observer(Some(listener), path));
        }
    });
    IRSToken::start(token, || receiver(object).add_key_observer(&listener, path, options, std::ptr::null_mut()))
}

/// Calls `callback` with the owner for each notification of the default center that has this name and sender.
/// `None` matches any.
pub fn observe_notification(
    owner: &Object,
    name: Option<&NSString>,
    sender: Option<&Object>,
    callback: impl Fn(&Object, &NSNotification) + Send + Sync + 'static,
) -> Id<IRSToken> {
    let listener = AnyThread(Listener::new(owner, callback));
    NSNotificationCenter::shared().add_observer(Some(&listener), sel!("hear:"), name, sender);
    IRSToken::new([owner].into_iter().chain(sender), move |_| {
        NSNotificationCenter::shared().remove_observer(Some(&*listener));
    })
}
