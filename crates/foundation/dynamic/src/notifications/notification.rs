//! `NSNotification`.

use ironstep_core::collections::NSDictionary;
use ironstep_core::text::{NSString, describe};
use ironstep_runtime::prelude::*;
use std::cell::OnceCell;

struct Contents {
    name: Option<Id<NSString>>,
    object: Option<Id<Object>>,
    user_info: Option<Id<NSDictionary>>,
}

impl Contents {
    #[inline(always)]
    fn new(name: Option<&NSString>, object: Option<&Object>, user_info: Option<&NSDictionary>) -> Contents {
        Contents {
            name: name.map(|name| if name.is_frozen() { name.retain() } else { name.copied() }),
            object: object.map(|object| object.retain()),
            user_info: user_info.map(|user_info| user_info.retain()),
        }
    }
}

#[class(extends = NSObject, export, protocols = ["NSCopying", "NSCoding"])]
pub struct NSNotification {
    contents: OnceCell<Contents>,
}

#[methods]
impl NSNotification {
    #[inline]
    pub fn new(name: &NSString, object: Option<&Object>, user_info: Option<&NSDictionary>) -> Id<NSNotification> {
        NSNotification::create(NSNotificationData { contents: Contents::new(Some(name), object, user_info).into() })
    }

    #[method("notificationWithName:object:")]
    fn with_name(class: Class, name: Option<&NSString>, object: Option<&Object>) -> Id<NSNotification> {
        NSNotification::with_user_info(class, name, object, None)
    }

    #[method("notificationWithName:object:userInfo:")]
    fn with_user_info(
        class: Class,
        name: Option<&NSString>,
        object: Option<&Object>,
        user_info: Option<&NSDictionary>,
    ) -> Id<NSNotification> {
        NSNotification::init_with_name(class.alloc(), name, object, user_info)
    }

    #[method("initWithName:object:userInfo:")]
    pub fn init_with_name(
        this: Id<Self>,
        name: Option<&NSString>,
        object: Option<&Object>,
        user_info: Option<&NSDictionary>,
    ) -> Id<Self> {
        this.data().contents.get_or_init(|| Contents::new(name, object, user_info));
        this
    }

    #[method("init")]
    fn init_empty(this: Id<Self>) -> Result<Id<Self>> {
        if this.exact::<NSNotification>().is_some() {
            let reason = "*** -[NSNotification init]: cannot init a notification without a name";
            return Err(Exception::invalid_argument(reason));
        }
        Ok(this)
    }

    #[method("name")]
    pub fn name(&self) -> Option<&NSString> {
        self.data().contents.get()?.name.as_deref()
    }

    #[method("object")]
    pub fn object(&self) -> Option<&Object> {
        self.data().contents.get()?.object.as_deref()
    }

    #[method("userInfo")]
    pub fn user_info(&self) -> Option<&NSDictionary> {
        self.data().contents.get()?.user_info.as_deref()
    }

    #[method("copyWithZone:")]
    fn copy_with_zone(&self, _zone: *mut NSZone) -> Id<NSNotification> {
        self.retain()
    }

    #[method("isEqual:")]
    fn equals(&self, other: Option<&Object>) -> bool {
        let same = |a: Option<&Object>, b: Option<&Object>| a.map_or(b.is_none(), |a| a.is_equal(b));
        other.and_then(|other| other.downcast::<NSNotification>()).is_some_and(|other| {
            same(self.name().map(|name| name.as_object()), other.name().map(|name| name.as_object()))
                && self.object().map(|object| object.address()) == other.object().map(|object| object.address())
                && same(self.user_info().map(|info| info.as_object()), other.user_info().map(|info| info.as_object()))
        })
    }

    #[method("hash")]
    fn hash(&self) -> usize {
        self.name().map_or(0, |name| name.hash_code())
    }

    #[method("description")]
    fn summary(&self) -> Id<NSString> {
        let name = self.name().map_or("(null)".into(), |name| name.to_string());
        let object = self.object().map(|object| format!("; object = {}", describe(object))).unwrap_or_default();
        let info = self.user_info().map(|info| format!("; userInfo = {}", describe(info))).unwrap_or_default();
        NSString::new(&format!("{} {:#x} {{name = {name}{object}{info}}}", self.isa().name(), self.address()))
    }
}
