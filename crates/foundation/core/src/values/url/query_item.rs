//! `NSURLQueryItem`.

use ironstep_runtime::prelude::*;

use super::same;
use crate::text::NSString;

#[class(extends = NSObject, export, protocols = ["NSCopying", "NSSecureCoding"])]
pub struct NSURLQueryItem {
    name: Slot<NSString>,
    value: Slot<NSString>,
}

#[methods]
impl NSURLQueryItem {
    #[method("queryItemWithName:value:")]
    pub fn with_name(class: Class, name: Option<&NSString>, value: Option<&NSString>) -> Id<Self> {
        Self::init_with_name(class.alloc(), name, value)
    }

    #[method("initWithName:value:")]
    fn init_with_name(this: Id<Self>, name: Option<&NSString>, value: Option<&NSString>) -> Id<Self> {
        this.data().name.set(name.map(|name| name.copied()));
        this.data().value.set(value.map(|value| value.copied()));
        this
    }

    #[method("name")]
    pub fn name(&self) -> Id<NSString> {
        self.data().name.get().unwrap_or_else(|| NSString::new(""))
    }

    #[method("value")]
    pub fn value(&self) -> Option<Id<NSString>> {
        self.data().value.get()
    }

    #[method("isEqual:")]
    fn equals(&self, other: Option<&Object>) -> bool {
        let other = other.and_then(|other| other.downcast::<Self>());
        other.is_some_and(|other| same(Some(self.name()), Some(other.name())) && same(self.value(), other.value()))
    }

    #[method("hash")]
    fn hash(&self) -> usize {
        self.name().hash_code() ^ self.value().map_or(0, |value| value.hash_code().rotate_left(17))
    }

    #[method("copyWithZone:")]
    fn copy_with_zone(&self, _zone: *mut NSZone) -> Id<Self> {
        self.retain()
    }

    #[method("description")]
    fn description(&self) -> Id<NSString> {
        let value = self.value().map_or_else(|| "(null)".into(), |value| value.to_string());
        NSString::new(&format!("<NSURLQueryItem {:#x}> {{name = {}, value = {value}}}", self.address(), &*self.name()))
    }
}
