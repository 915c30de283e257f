//! Keyed archiving of this crate's classes, with the keys of Apple's archives.

use ironstep_core::coding::NSCoder;
use ironstep_core::ns_string;
use ironstep_core::text::NSString;
use ironstep_runtime::prelude::*;

use crate::calendar::units::{UNITS, Unit};
use crate::{NSCalendar, NSDateComponents, NSISO8601DateFormatter, NSLocale, NSTimeZone};

pub fn decode<T: ObjectType + ClassType>(coder: &NSCoder, key: &NSString) -> Option<Id<T>> {
    Some(coder.decode_object_of_class(Some(T::class()), key)?.downcast::<T>()?.retain())
}

/// Reports a missing or unknown name, for which an initialiser gave nil.
fn known<T>(coder: &NSCoder, what: &str, made: Option<T>) -> Option<T> {
    if made.is_none() {
        coder.fail_corrupt(format!("the archive names no known {what}"));
    }
    made
}

/// Formatters have a layout of Ironstep's own, which `key` tells from a Mac's.
pub fn is_own(coder: &NSCoder, key: &NSString) -> Option<()> {
    let is_own = coder.contains(key);
    if !is_own {
        coder.fail_corrupt(format!("key ({key}) is missing: this class is read only from Ironstep's own archives"));
    }
    is_own.then_some(())
}

fn key_of(unit: Unit) -> Id<NSString> {
    const KEYS: &str = "era year yearForWOY quarter month weekOfYear weekOfMonth weekdayOrdinal day dayOfYear weekday \
        hour minute second nanosec";
    NSString::new(&format!("NS.{}", KEYS.split(' ').nth(unit as usize).unwrap_or_default()))
}

macro_rules! secure_coding {
    ($($class:ident),*) => {$(
        #[methods]
        impl $class {
            #[method("supportsSecureCoding")]
            fn supports_secure_coding(_class: Class) -> bool {
                true
            }
        }
    )*};
}

secure_coding!(NSLocale, NSTimeZone, NSCalendar, NSDateComponents, NSISO8601DateFormatter);

#[methods]
impl NSLocale {
    #[method("encodeWithCoder:")]
    fn encode(&self, coder: &NSCoder) {
        coder.encode_object(Some(self.identifier()), ns_string!("NS.identifier"));
    }

    #[method("initWithCoder:")]
    fn init_with_coder(this: Id<Self>, coder: &NSCoder) -> Option<Id<Self>> {
        known(coder, "locale", Self::init_with_identifier(this, decode(coder, ns_string!("NS.identifier")).as_deref()))
    }
}

#[methods]
impl NSTimeZone {
    #[method("encodeWithCoder:")]
    fn encode(&self, coder: &NSCoder) {
        coder.encode_object(Some(&self.name()), ns_string!("NS.name"));
    }

    #[method("initWithCoder:")]
    fn init_with_coder(this: Id<Self>, coder: &NSCoder) -> Option<Id<Self>> {
        known(coder, "time zone", Self::init_with_name(this, decode(coder, ns_string!("NS.name")).as_deref()))
    }
}

#[methods]
impl NSCalendar {
    #[method("encodeWithCoder:")]
    fn encode(&self, coder: &NSCoder) {
        coder.encode_object(Some(self.identifier()), ns_string!("NS.identifier"));
        coder.encode_object(Some(&self.time_zone()), ns_string!("NS.timezone"));
        coder.encode_object(Some(&self.locale()), ns_string!("NS.locale"));
        coder.encode_integer(self.first_weekday() as isize, ns_string!("NS.firstwkdy"));
        coder.encode_integer(self.days_in_first_week() as isize, ns_string!("NS.mindays"));
    }

    #[method("initWithCoder:")]
    fn init_with_coder(this: Id<Self>, coder: &NSCoder) -> Option<Id<Self>> {
        let identifier = decode(coder, ns_string!("NS.identifier"));
        let this = known(coder, "calendar", Self::init_with_identifier(this, identifier.as_deref()))?;
        this.set_time_zone(decode(coder, ns_string!("NS.timezone")).as_deref());
        this.set_locale(decode(coder, ns_string!("NS.locale")).as_deref());
        this.set_first_weekday(coder.decode_integer(ns_string!("NS.firstwkdy")) as usize);
        this.set_days_in_first_week(coder.decode_integer(ns_string!("NS.mindays")) as usize);
        Some(this)
    }
}

#[methods]
impl NSDateComponents {
    #[method("encodeWithCoder:")]
    fn encode(&self, coder: &NSCoder) {
        self.values().defined().for_each(|(unit, value)| coder.encode_integer(value as isize, &key_of(unit)));
        coder.encode_bool(self.is_leap_month(), ns_string!("NS.leapMonth"));
        coder.encode_object(self.calendar().map(Id::into_object).as_deref(), ns_string!("NS.calendar"));
        coder.encode_object(self.time_zone().map(Id::into_object).as_deref(), ns_string!("NS.timezone"));
    }

    #[method("initWithCoder:")]
    fn init_with_coder(this: Id<Self>, coder: &NSCoder) -> Id<Self> {
        for (unit, key) in UNITS.map(|unit| (unit, key_of(unit))).into_iter().filter(|(_, key)| coder.contains(key)) {
            this.set(unit, coder.decode_integer(&key));
        }
        this.set_leap_month(coder.decode_bool(ns_string!("NS.leapMonth")));
        this.set_calendar(decode(coder, ns_string!("NS.calendar")).as_deref());
        this.set_time_zone(decode(coder, ns_string!("NS.timezone")).as_deref());
        this
    }
}
