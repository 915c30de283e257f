//! Notifications of the default center.

use std::collections::BTreeMap;

use ironstep_core::collections::NSDictionary;
use ironstep_core::text::NSString;
use ironstep_dynamic::notifications::{NSNotification, NSNotificationCenter};
use ironstep_extensions::observe_notification;
use ironstep_runtime::prelude::{self as rt, ClassType as _, ObjectType as _};

use crate::values::convert;
use crate::{Events, FromObject, Guard, Id, Object, Result, ToObject, catch};

/// A notification of the default center, as an observer sees it.
///
/// ```
/// use ironstep::{Notification, ToObject};
///
/// let _guard = Notification::observe("DidSave", None, |note| assert_eq!(note.info::<u32>("bytes").unwrap(), 512));
/// Notification::post("DidSave", None, &[("bytes", &512)]).unwrap();
/// ```
pub struct Notification<'a>(&'a NSNotification);

impl Notification<'_> {
    /// Posts a notification, with these entries as its user info. An exception from an observer is an `Err`.
    pub fn post(name: &str, sender: Option<&Object>, info: &[(&str, &dyn ToObject)]) -> Result<()> {
        catch(|| {
            let info = (!info.is_empty()).then(|| BTreeMap::from_iter(info.iter().copied()).to_object());
            let info = info.as_deref().and_then(|info| info.raw().downcast::<NSDictionary>());
            NSNotificationCenter::shared().post_name(&NSString::new(name), sender.map(Object::raw), info);
        })
    }

    /// Calls `callback`, on the thread that posts, for each notification of this name from this sender or from any.
    /// It lasts until the guard is dropped or the sender dies.
    pub fn observe(
        name: &str,
        sender: Option<&Object>,
        callback: impl Fn(&Notification) + Send + Sync + 'static,
    ) -> Guard {
        // A class never dies, so as the owner it leaves the end to the guard and the sender.
        let (owner, sender) = (rt::NSObject::class().as_object(), sender.map(Object::raw));
        let hear = move |_: &rt::Object, note: &NSNotification| callback(&Notification(note));
        Guard::of_token(rt::autoreleasepool(|| observe_notification(owner, Some(&NSString::new(name)), sender, hear)))
    }

    /// What `pick` takes from each such notification. The stream ends when the sender dies.
    pub fn stream<T: Send + 'static>(
        name: &str,
        sender: Option<&Object>,
        pick: impl Fn(&Notification) -> Option<T> + Send + Sync + 'static,
    ) -> Events<T> {
        let (emitter, events) = Events::channel();
        events.guarded_by(Self::observe(name, sender, move |note| emitter.emit_some(pick(note))))
    }

    /// Its name.
    pub fn name(&self) -> String {
        self.0.name().map(NSString::to_string).unwrap_or_default()
    }

    /// The object that posted it.
    pub fn sender(&self) -> Option<Id<Object>> {
        self.0.object().map(|sender| Id::wrap(sender.retain()))
    }

    /// An entry of its user info. Ask for an `Option` if it may be missing.
    pub fn info<T: FromObject>(&self, key: &str) -> Result<T> {
        let entry = self.0.user_info().and_then(|info| info.get(&NSString::new(key)));
        convert(entry.as_deref()).map_err(|error| error.within(key))
    }
}
