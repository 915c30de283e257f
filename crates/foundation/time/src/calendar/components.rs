//! `NSDateComponents`.

use std::cell::Cell;
use std::fmt::Write;

use ironstep_core::text::{NSString, describe};
use ironstep_core::values::{NSDate, hash_of, same};
use ironstep_runtime::prelude::*;

use super::NSCalendar;
use super::units::{Components, Unit};
use crate::NSTimeZone;

/// `NSDateComponentUndefined`.
pub const UNDEFINED: isize = isize::MAX;

#[class(extends = NSObject, export, protocols = ["NSCopying", "NSSecureCoding"])]
pub struct NSDateComponents {
    values: Cell<Components>,
    is_leap_month: Cell<bool>,
    calendar: Slot<NSCalendar>,
    time_zone: Slot<NSTimeZone>,
}

pub fn defined(value: isize) -> Option<i64> {
    (value != UNDEFINED).then_some(value as i64)
}

#[methods]
impl NSDateComponents {
    pub(crate) fn new(values: Components) -> Id<NSDateComponents> {
        NSDateComponents::create(NSDateComponentsData { values: values.into(), ..Default::default() })
    }

    pub(crate) fn values(&self) -> Components {
        self.data().values.get()
    }

    fn get(&self, unit: Unit) -> isize {
        self.values()[unit].map_or(UNDEFINED, |value| value as isize)
    }

    pub(crate) fn set(&self, unit: Unit, value: isize) {
        let mut values = self.values();
        values[unit] = defined(value);
        self.data().values.set(values);
    }

    #[method("valueForComponent:")]
    fn value_for(&self, unit: usize) -> isize {
        Unit::from_bit(unit).map_or(UNDEFINED, |unit| self.get(unit))
    }

    #[method("setValue:forComponent:")]
    fn set_value_for(&self, value: isize, unit: usize) {
        if let Some(unit) = Unit::from_bit(unit) {
            self.set(unit, value);
        }
    }

    #[method("isLeapMonth")]
    pub fn is_leap_month(&self) -> bool {
        self.data().is_leap_month.get()
    }

    #[method("setLeapMonth:")]
    pub fn set_leap_month(&self, is_leap: bool) {
        self.data().is_leap_month.set(is_leap);
    }

    #[method("calendar")]
    pub fn calendar(&self) -> Option<Id<NSCalendar>> {
        self.data().calendar.get()
    }

    #[method("setCalendar:")]
    pub fn set_calendar(&self, calendar: Option<&NSCalendar>) {
        self.data().calendar.set(calendar.map(|calendar| calendar.copied()));
    }

    #[method("timeZone")]
    pub fn time_zone(&self) -> Option<Id<NSTimeZone>> {
        self.data().time_zone.get()
    }

    #[method("setTimeZone:")]
    pub fn set_time_zone(&self, zone: Option<&NSTimeZone>) {
        self.data().time_zone.set(zone.map(|zone| zone.copied()));
    }

    #[method("date")]
    fn date(&self) -> Option<Id<NSDate>> {
        self.calendar()?.date_from(Some(self))
    }

    #[method("isValidDate")]
    fn is_valid(&self) -> bool {
        self.is_valid_in(self.calendar().as_deref())
    }

    #[method("isValidDateInCalendar:")]
    fn is_valid_in(&self, calendar: Option<&NSCalendar>) -> bool {
        let Some(rules) = calendar.map(|calendar| calendar.rules_for(self)) else { return false };
        let mut values = self.values();
        let nanoseconds = values[Unit::Nanosecond].take().unwrap_or(0);
        (0..1_000_000_000).contains(&nanoseconds)
            && rules.date_from(&values).is_some_and(|date| values.describe(&rules.fields(date)))
    }

    #[method("isEqual:")]
    fn equals(&self, other: Option<&Object>) -> bool {
        other.and_then(|other| other.downcast::<Self>()).is_some_and(|other| {
            (self.values(), self.is_leap_month()) == (other.values(), other.is_leap_month())
                && same(self.calendar(), other.calendar())
                && same(self.time_zone(), other.time_zone())
        })
    }

    #[method("hash")]
    fn hash(&self) -> usize {
        hash_of(self.values())
    }

    #[method("copyWithZone:")]
    fn copy_with_zone(&self, _zone: *mut NSZone) -> Id<Self> {
        let copy = NSDateComponents::new(self.values());
        copy.set_leap_month(self.is_leap_month());
        copy.set_calendar(self.calendar().as_deref());
        copy.set_time_zone(self.time_zone().as_deref());
        copy
    }

    #[method("description")]
    fn description(&self) -> Id<NSString> {
        const LABELS: &str = "Era,Calendar Year,Year for Week of Year,Quarter,Month,Week of Year,Week of Month,\
            Weekday Ordinal,Day,Day of Year,Weekday,Hour,Minute,Second,Nanosecond";
        let calendar = self.calendar().map(|calendar| ("Calendar", describe(&calendar)));
        let zone = self.time_zone().map(|zone| ("TimeZone", describe(&zone)));
        let values = self
            .values()
            .defined()
            .filter_map(|(unit, value)| Some((LABELS.split(',').nth(unit as usize)?, value.to_string())));
        let mut text = format!("<NSDateComponents: {:#x}> {{", self.address());
        for (label, value) in calendar.into_iter().chain(zone).chain(values) {
            // Writing to a string cannot fail.
            let _ = write!(text, "\n    {label}: {value}");
        }
        NSString::new(&(text + "\n}"))
    }
}

macro_rules! unit_properties {
    ($($unit:ident: $get:ident $get_selector:tt, $set:ident $set_selector:tt;)*) => {
        #[methods]
        impl NSDateComponents {$(
            #[method $get_selector]
            pub fn $get(&self) -> isize {
                self.get(Unit::$unit)
            }

            #[method $set_selector]
            pub fn $set(&self, value: isize) {
                self.set(Unit::$unit, value);
            }
        )*}
    };
}

unit_properties! {
    Era: era("era"), set_era("setEra:");
    Year: year("year"), set_year("setYear:");
    WeekYear: week_year("yearForWeekOfYear"), set_week_year("setYearForWeekOfYear:");
    Quarter: quarter("quarter"), set_quarter("setQuarter:");
    Month: month("month"), set_month("setMonth:");
    WeekOfYear: week_of_year("weekOfYear"), set_week_of_year("setWeekOfYear:");
    WeekOfMonth: week_of_month("weekOfMonth"), set_week_of_month("setWeekOfMonth:");
    WeekdayOrdinal: weekday_ordinal("weekdayOrdinal"), set_weekday_ordinal("setWeekdayOrdinal:");
    Day: day("day"), set_day("setDay:");
    DayOfYear: day_of_year("dayOfYear"), set_day_of_year("setDayOfYear:");
    Weekday: weekday("weekday"), set_weekday("setWeekday:");
    Hour: hour("hour"), set_hour("setHour:");
    Minute: minute("minute"), set_minute("setMinute:");
    Second: second("second"), set_second("setSecond:");
    Nanosecond: nanosecond("nanosecond"), set_nanosecond("setNanosecond:");
}
