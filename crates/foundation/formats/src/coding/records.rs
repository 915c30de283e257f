//! Archives the values that are a few named fields: data, dates, URLs, errors and their like.

use ironstep_core::coding::NSCoder;
use ironstep_core::collections::{NSDictionary, NSSortDescriptor};
use ironstep_core::ns_string;
use ironstep_core::text::NSString;
use ironstep_core::values::{
    NSData, NSDate, NSDateInterval, NSError, NSException, NSMutableData, NSNull, NSNumber, NSURL, NSURLComponents,
    NSURLQueryItem, NSUUID,
};
use ironstep_dynamic::notifications::NSNotification;
use ironstep_runtime::prelude::*;

use super::fields::{bytes, corrupt, open_ended, optional, put, put_bytes, required, user_info};
use super::{Archivable, adopt_coding, archive_as_cluster};

adopt_coding!(DataCoding for NSData, DateCoding for NSDate, IntervalCoding for NSDateInterval, NullCoding for NSNull);
adopt_coding!(UuidCoding for NSUUID, UrlCoding for NSURL, QueryItemCoding for NSURLQueryItem, ErrorCoding for NSError);
adopt_coding!(ExceptionCoding for NSException, NotificationCoding for NSNotification, SortCoding for NSSortDescriptor);
adopt_coding!(ComponentsCoding for NSURLComponents);
archive_as_cluster!(DataCluster for NSData, MutableDataCluster for NSMutableData, DateCluster for NSDate);
archive_as_cluster!(NotificationCluster for NSNotification);

#[messages]
unsafe impl Record for Object {
    #[method("name")]
    fn record_name(&self) -> Option<Id<Object>>;
    #[method("reason")]
    fn record_reason(&self) -> Option<Id<Object>>;
    #[method("object")]
    fn record_object(&self) -> Option<Id<Object>>;
    #[method("userInfo")]
    fn record_info(&self) -> Option<Id<Object>>;
    #[method("initWithName:reason:userInfo:")]
    fn init_exception(
        this: Id<Object>,
        name: &NSString,
        reason: Option<&NSString>,
        info: Option<&NSDictionary>,
    ) -> Option<Id<NSException>>;
    #[method("initWithName:object:userInfo:")]
    fn init_notification(
        this: Id<Object>,
        name: &NSString,
        object: Option<&Object>,
        info: Option<&NSDictionary>,
    ) -> Option<Id<NSNotification>>;
    #[method("initWithName:value:")]
    fn init_query_item(this: Id<Object>, name: &NSString, value: Option<&NSString>) -> Option<Id<NSURLQueryItem>>;

    #[method("valueForKey:")]
    fn record_part(&self, key: &NSString) -> Option<Id<Object>>;
    #[method("setValue:forKey:")]
    fn set_record_part(&self, part: Option<&Object>, key: &NSString);

    #[method("startDate")]
    fn interval_start(&self) -> Option<Id<Object>>;
    #[method("endDate")]
    fn interval_end(&self) -> Option<Id<Object>>;
    #[method("duration")]
    fn interval_duration(&self) -> f64;
    #[method("initWithStartDate:duration:")]
    fn init_interval(this: Id<Object>, start: &NSDate, duration: f64) -> Option<Id<NSDateInterval>>;

    #[method("key")]
    fn sort_key(&self) -> Option<Id<Object>>;
    #[method("ascending")]
    fn sort_ascends(&self) -> bool;
    #[method("selector")]
    fn sort_selector(&self) -> Option<Sel>;
    #[method("initWithKey:ascending:selector:")]
    fn init_sort(
        this: Id<Object>,
        key: Option<&NSString>,
        ascending: bool,
        selector: Sel,
    ) -> Option<Id<NSSortDescriptor>>;
}

impl Archivable for NSData {
    fn encode(&self, coder: &NSCoder) {
        put_bytes(coder, self.as_bytes(), ns_string!("NS.data"));
    }

    fn decode(this: Id<Self>, coder: &NSCoder) -> Option<Id<Self>> {
        let older = ns_string!("NS.bytes");
        Some(Self::init_with_vec(
            this,
            bytes(coder, if coder.contains(older) { older } else { ns_string!("NS.data") })?,
        ))
    }
}

impl Archivable for NSDate {
    fn encode(&self, coder: &NSCoder) {
        coder.encode_double(self.seconds(), ns_string!("NS.time"));
    }

    fn decode(this: Id<Self>, coder: &NSCoder) -> Option<Id<Self>> {
        Some(Self::init_at(this, coder.decode_double(ns_string!("NS.time"))))
    }
}

impl Archivable for NSDateInterval {
    fn encode(&self, coder: &NSCoder) {
        put(coder, self.interval_start().as_deref(), ns_string!("NS.startDate"));
        put(coder, self.interval_end().as_deref(), ns_string!("NS.endDate"));
        coder.encode_double(self.interval_duration(), ns_string!("NS.duration"));
    }

    fn decode(this: Id<Self>, coder: &NSCoder) -> Option<Id<Self>> {
        let start = required::<NSDate>(coder, ns_string!("NS.startDate"))?;
        let duration = match ns_string!("NS.duration") {
            key if coder.contains(key) => coder.decode_double(key),
            _ => required::<NSDate>(coder, ns_string!("NS.endDate"))?.seconds() - start.seconds(),
        };
        Object::init_interval(this.into_object(), &start, duration)
    }
}

impl Archivable for NSNull {
    fn encode(&self, _coder: &NSCoder) {}

    fn decode(_this: Id<Self>, _coder: &NSCoder) -> Option<Id<Self>> {
        Some(NSNull::get().retain())
    }
}

impl Archivable for NSUUID {
    fn encode(&self, coder: &NSCoder) {
        put_bytes(coder, &self.to_bytes(), ns_string!("NS.uuidbytes"));
    }

    fn decode(this: Id<Self>, coder: &NSCoder) -> Option<Id<Self>> {
        match bytes(coder, ns_string!("NS.uuidbytes"))? {
            bytes if bytes.len() == 16 => Some(Self::init_with_bytes(this, bytes.as_ptr().cast())),
            bytes => corrupt(coder, format!("a UUID has {} bytes", bytes.len())),
        }
    }
}

impl Archivable for NSURL {
    fn encode(&self, coder: &NSCoder) {
        put(coder, self.base_url(), ns_string!("NS.base"));
        put(coder, Some(&*self.relative_string()), ns_string!("NS.relative"));
    }

    fn decode(this: Id<Self>, coder: &NSCoder) -> Option<Id<Self>> {
        let base = optional::<NSURL>(coder, ns_string!("NS.base"));
        if base.as_ref().is_some_and(|base| base.address() == this.address()) {
            return corrupt(coder, "a URL is its own base");
        }
        let text = required::<NSString>(coder, ns_string!("NS.relative"))?;
        Self::init_with_relative_string(this, &text, base.as_deref())
            .or_else(|| corrupt(coder, format!("\"{text}\" is not a URL")))
    }
}

/// The properties of URL components, which are also their keys. They need not make a URL together.
fn url_parts() -> impl Iterator<Item = (Id<NSString>, Class)> {
    let encoded = ["User", "Password", "Host", "Path", "Query", "Fragment"];
    let encoded = encoded.map(|part| (NSString::new(&format!("percentEncoded{part}")), NSString::class()));
    [(NSString::new("scheme"), NSString::class()), (NSString::new("port"), NSNumber::class())]
        .into_iter()
        .chain(encoded)
}

impl Archivable for NSURLComponents {
    fn encode(&self, coder: &NSCoder) {
        url_parts().for_each(|(key, _)| put(coder, self.record_part(&key).as_deref(), &key));
    }

    fn decode(this: Id<Self>, coder: &NSCoder) -> Option<Id<Self>> {
        for (key, class) in url_parts() {
            let part = coder.decode_object_of_class(Some(class), &key);
            if part.as_ref().is_some_and(|part| !part.isa().is_subclass_of(class)) {
                return corrupt(coder, format!("value for key ({key}) is not an {}", class.name()));
            }
            this.set_record_part(part.as_deref(), &key);
        }
        Some(this)
    }
}

impl Archivable for NSURLQueryItem {
    fn encode(&self, coder: &NSCoder) {
        put(coder, Some(&*self.name()), ns_string!("NS.name"));
        put(coder, self.value().as_deref(), ns_string!("NS.value"));
    }

    fn decode(this: Id<Self>, coder: &NSCoder) -> Option<Id<Self>> {
        let (name, value) = (required(coder, ns_string!("NS.name"))?, optional(coder, ns_string!("NS.value")));
        Object::init_query_item(this.into_object(), &name, value.as_deref())
    }
}

impl Archivable for NSError {
    fn encode(&self, coder: &NSCoder) {
        put(coder, self.domain().as_deref(), ns_string!("NSDomain"));
        coder.encode_integer(self.code(), ns_string!("NSCode"));
        put(coder, self.user_info().filter(|info| info.count() > 0).as_deref(), ns_string!("NSUserInfo"));
    }

    fn decode(this: Id<Self>, coder: &NSCoder) -> Option<Id<Self>> {
        let (domain, info) =
            (required::<NSString>(coder, ns_string!("NSDomain"))?, user_info(coder, ns_string!("NSUserInfo")));
        Self::init_with_domain(this, Some(&domain), coder.decode_integer(ns_string!("NSCode")), info.as_deref())
    }
}

impl Archivable for NSException {
    fn encode(&self, coder: &NSCoder) {
        put(coder, self.record_name().as_deref(), ns_string!("NS.name"));
        put(coder, self.record_reason().as_deref(), ns_string!("NS.reason"));
        put(coder, self.record_info().as_deref(), ns_string!("NS.userinfo"));
    }

    fn decode(this: Id<Self>, coder: &NSCoder) -> Option<Id<Self>> {
        let (name, reason) = (required(coder, ns_string!("NS.name"))?, optional(coder, ns_string!("NS.reason")));
        Object::init_exception(
            this.into_object(),
            &name,
            reason.as_deref(),
            user_info(coder, ns_string!("NS.userinfo")).as_deref(),
        )
    }
}

impl Archivable for NSNotification {
    fn encode(&self, coder: &NSCoder) {
        put(coder, self.record_name().as_deref(), ns_string!("NS.name"));
        put(coder, self.record_object().as_deref(), ns_string!("NS.object"));
        put(coder, self.record_info().as_deref(), ns_string!("NS.userinfo"));
    }

    fn decode(this: Id<Self>, coder: &NSCoder) -> Option<Id<Self>> {
        let (name, object) = (required(coder, ns_string!("NS.name"))?, open_ended(coder, ns_string!("NS.object")));
        Object::init_notification(
            this.into_object(),
            &name,
            object.as_deref(),
            user_info(coder, ns_string!("NS.userinfo")).as_deref(),
        )
    }
}

impl Archivable for NSSortDescriptor {
    fn encode(&self, coder: &NSCoder) {
        let Some(selector) = self.sort_selector() else {
            Exception::invalid_argument("cannot archive a sort descriptor that has a comparator block").throw()
        };
        put(coder, self.sort_key().as_deref(), ns_string!("NSKey"));
        coder.encode_bool(self.sort_ascends(), ns_string!("NSAscending"));
        put(coder, Some(&*NSString::new(selector.name())), ns_string!("NSSelector"));
    }

    fn decode(this: Id<Self>, coder: &NSCoder) -> Option<Id<Self>> {
        let (key, name) =
            (optional(coder, ns_string!("NSKey")), required::<NSString>(coder, ns_string!("NSSelector"))?.to_string());
        // Sorting sends this selector, so untrusted data may name only a comparison.
        if name.contains('\0')
            || coder.requires_secure_coding()
                && !(name.to_lowercase().contains("compare") && name.matches(':').count() == 1)
        {
            return corrupt(coder, format!("a sort descriptor's selector, {name:?}, is not a comparison"));
        }
        Object::init_sort(
            this.into_object(),
            key.as_deref(),
            coder.decode_bool(ns_string!("NSAscending")),
            Sel::register(&name),
        )
    }
}
