//! Archives the date formatters.

use ironstep_core::coding::{NSCoder, class_set};
use ironstep_core::collections::NSArray;
use ironstep_core::ns_string;
use ironstep_core::text::NSString;
use ironstep_runtime::prelude::*;

use super::{NSDateFormatter, NSISO8601DateFormatter, SYMBOL_LISTS};
use crate::coding::{decode, is_own};
use crate::shared::strings;

fn key_of(list: &str) -> Id<NSString> {
    NSString::new(&format!("IRS.{list}"))
}

#[methods]
impl NSDateFormatter {
    #[method("encodeWithCoder:")]
    fn encode_settings(&self, coder: &NSCoder) {
        let settings = self.settings();
        let pattern = settings.pattern.as_ref().map(|(text, _)| NSString::new(text).into_object());
        coder.encode_integer(settings.date_style as isize, ns_string!("IRS.dateStyle"));
        coder.encode_integer(settings.time_style as isize, ns_string!("IRS.timeStyle"));
        coder.encode_object(pattern.as_deref(), ns_string!("IRS.dateFormat"));
        coder.encode_object(Some(&self.locale()), ns_string!("IRS.locale"));
        coder.encode_object(Some(&self.calendar()), ns_string!("IRS.calendar"));
        if settings.zone.is_some() {
            coder.encode_object(Some(&self.time_zone()), ns_string!("IRS.timeZone"));
        }
        coder.encode_bool(settings.is_relative, ns_string!("IRS.relative"));
        coder.encode_bool(settings.reading.is_lenient, ns_string!("IRS.lenient"));
        coder.encode_object(self.default_date().map(Id::into_object).as_deref(), ns_string!("IRS.defaultDate"));
        if settings.reading.century_start.is_some() {
            coder.encode_object(Some(&self.century_start()), ns_string!("IRS.twoDigitStartDate"));
        }
        coder.encode_object(Some(&self.am_symbol()), ns_string!("IRS.AMSymbol"));
        coder.encode_object(Some(&self.pm_symbol()), ns_string!("IRS.PMSymbol"));
        for (name, list) in SYMBOL_LISTS {
            if let Some(symbols) = settings.symbols.get(list) {
                coder.encode_object(Some(&strings(symbols)), &key_of(name));
            }
        }
    }

    #[method("initWithCoder:")]
    fn init_from_coder(this: Id<Self>, coder: &NSCoder) -> Option<Id<Self>> {
        is_own(coder, ns_string!("IRS.dateStyle"))?;
        this.set_date_style(coder.decode_integer(ns_string!("IRS.dateStyle")) as usize);
        this.set_time_style(coder.decode_integer(ns_string!("IRS.timeStyle")) as usize);
        this.set_pattern(decode(coder, ns_string!("IRS.dateFormat")).as_deref());
        this.set_locale(decode(coder, ns_string!("IRS.locale")).as_deref());
        this.set_calendar(decode(coder, ns_string!("IRS.calendar")).as_deref());
        this.set_time_zone(decode(coder, ns_string!("IRS.timeZone")).as_deref());
        this.set_relative(coder.decode_bool(ns_string!("IRS.relative")));
        this.set_lenient(coder.decode_bool(ns_string!("IRS.lenient")));
        this.set_default_date(decode(coder, ns_string!("IRS.defaultDate")).as_deref());
        this.set_century_start(decode(coder, ns_string!("IRS.twoDigitStartDate")).as_deref());
        this.set_am_symbol(decode(coder, ns_string!("IRS.AMSymbol")).as_deref());
        this.set_pm_symbol(decode(coder, ns_string!("IRS.PMSymbol")).as_deref());
        let classes = class_set(&[NSArray::class(), NSString::class()]);
        for &(name, list) in SYMBOL_LISTS {
            if let Some(symbols) = coder.decode_object_of_classes(Some(&classes), &key_of(name)) {
                this.set_symbols(list, Some(coder.expect::<NSArray>(&symbols, &key_of(name))?));
            }
        }
        Some(this)
    }
}

#[methods]
impl NSISO8601DateFormatter {
    #[method("encodeWithCoder:")]
    fn encode_settings(&self, coder: &NSCoder) {
        coder.encode_integer(self.options() as isize, ns_string!("IRS.formatOptions"));
        coder.encode_object(Some(&self.time_zone()), ns_string!("IRS.timeZone"));
    }

    #[method("initWithCoder:")]
    fn init_from_coder(this: Id<Self>, coder: &NSCoder) -> Option<Id<Self>> {
        is_own(coder, ns_string!("IRS.formatOptions"))?;
        this.set_options(coder.decode_integer(ns_string!("IRS.formatOptions")) as usize);
        this.set_time_zone(decode(coder, ns_string!("IRS.timeZone")).as_deref());
        Some(this)
    }
}
