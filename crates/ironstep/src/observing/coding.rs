//! Key-value coding by string.

use ironstep_core::collections::NSDictionary;
use ironstep_core::text::NSString;
use ironstep_dynamic::coding::{KeyValueCoding, receiver};
use ironstep_runtime::call::Kind;
use ironstep_runtime::prelude::{self as rt, ObjectType as _};

use crate::error::attempt;
use crate::message::{encoding, reach};
use crate::values::convert;
use crate::{Error, FromObject, Object, Result, ToObject};

pub(super) fn check_path(path: &str) -> Result<()> {
    path.split('.').try_for_each(reach::check_key)
}

/// Foundation passes any object to a setter that takes a class or a block, and asks any for its `doubleValue`.
fn check_setter(owner: &rt::Object, key: &str, value: Option<&rt::Object>) -> Result<()> {
    let class = owner.isa();
    if !reach::is_programs(class) && owner.downcast::<NSDictionary>().is_none() {
        return Err(Error::refused(format!("the keys of {} cannot be set", owner.reported_class())));
    }
    let setter = class.resolve_method(rt::Sel::register(&reach::setter_name(key)));
    let types = setter.and_then(|setter| encoding::parse(setter.types().to_bytes())).unwrap_or_default();
    let Some(wanted) = types.get(3) else { return Ok(()) };
    let is_boxed = value.is_none_or(|value| reach::is_value(value.isa()));
    match wanted.kind {
        Kind::Object => Ok(()),
        Kind::Bool | Kind::Signed | Kind::Unsigned | Kind::Float | Kind::Double | Kind::Struct(_) if is_boxed => Ok(()),
        _ => Err(Object::mismatch(value.map(Object::wrap), &encoding::spell_type(wanted)).within(key)),
    }
}

impl Object {
    /// Sends `valueForKeyPath:`, and converts the result.
    ///
    /// A key that names one of `NSObject`'s own methods, such as `release` or `class`, is refused. So is any
    /// collection operator but `@count`.
    pub fn value_for_key_path<T: FromObject>(&self, path: &str) -> Result<T> {
        check_path(path)?;
        attempt(|| {
            let value = receiver(self.raw()).value_for_key_path(&NSString::new(path));
            convert(value.as_deref()).map_err(|error| error.within(path))
        })
    }

    /// Sets the value at a key path. As in Objective-C, nothing happens if an object on the way is nil.
    pub fn set_value_for_key_path(&self, path: &str, value: impl ToObject) -> Result<()> {
        check_path(path)?;
        attempt(|| {
            let (owner, key) = match path.rsplit_once('.') {
                Some((way, key)) => (receiver(self.raw()).value_for_key_path(&NSString::new(way)), key),
                None => (Some(self.raw().retain()), path),
            };
            let (Some(owner), value) = (owner, value.to_nullable()) else { return Ok(()) };
            let value = value.as_deref().map(Self::raw);
            check_setter(&owner, key, value)?;
            receiver(&owner).set_value_for_key(value, &NSString::new(key));
            Ok(())
        })
    }
}
