//! `NSISO8601DateFormatter`.

use ironstep_core::text::NSString;
use ironstep_core::values::NSDate;
use ironstep_runtime::prelude::*;

use super::pattern::{Format, Symbols, Token, tokenize};
use super::read::Reading;
use crate::calendar::Gregorian;
use crate::formatter::deliver;
use crate::shared::Shared;
use crate::zone::TimeZone;
use crate::{NSFormatter, NSTimeZone};

const YEAR: usize = 1 << 0;
const MONTH: usize = 1 << 1;
const WEEK: usize = 1 << 2;
const DAY: usize = 1 << 4;
const TIME: usize = 1 << 5;
const ZONE: usize = 1 << 6;
const SPACE_BEFORE_TIME: usize = 1 << 7;
const DASHES: usize = 1 << 8;
const COLONS_IN_TIME: usize = 1 << 9;
const COLON_IN_ZONE: usize = 1 << 10;
const FRACTION: usize = 1 << 11;
const INTERNET: usize = YEAR | MONTH | DAY | TIME | ZONE | DASHES | COLONS_IN_TIME | COLON_IN_ZONE;

#[derive(Clone)]
struct Settings {
    zone: TimeZone,
    options: usize,
    tokens: Vec<Token>,
}

impl Default for Settings {
    fn default() -> Settings {
        Settings::new(TimeZone::gmt(), INTERNET)
    }
}

impl Settings {
    fn new(zone: TimeZone, options: usize) -> Settings {
        let has = |option| options & option != 0;
        let choose = |option, with, without| if has(option) { with } else { without };
        let day = choose(WEEK, "ee", choose(MONTH, "dd", "DDD"));
        let fields = [(YEAR, choose(WEEK, "YYYY", "yyyy")), (MONTH, "MM"), (WEEK, "'W'ww"), (DAY, day)];
        let fields: Vec<&str> = fields.into_iter().filter(|&(option, _)| has(option)).map(|(_, field)| field).collect();
        let mut pattern = fields.join(choose(DASHES, "-", ""));
        if has(TIME) {
            pattern += if fields.is_empty() { "" } else { choose(SPACE_BEFORE_TIME, " ", "'T'") };
            pattern += choose(COLONS_IN_TIME, "HH:mm:ss", "HHmmss");
            pattern += choose(FRACTION, ".SSS", "");
        }
        pattern += choose(ZONE, choose(COLON_IN_ZONE, "XXXXX", "XXXX"), "");
        Settings { zone, options, tokens: tokenize(&pattern) }
    }

    fn format(&self) -> Format<'_> {
        static ENGLISH: Symbols = Symbols::new();
        let calendar = Gregorian { zone: self.zone.clone(), first_weekday: 2, days_in_first_week: 4 };
        Format { tokens: &self.tokens, calendar, symbols: &ENGLISH }
    }

    /// With only a date asked for, a time after it is ignored, as on a Mac.
    fn read(&self, text: &str) -> Option<f64> {
        let text = if self.options & (TIME | ZONE) == 0 { text.split(['T', ' ']).next()? } else { text };
        self.format().read(text, Reading::default())
    }
}

#[class(extends = NSFormatter, export, protocols = ["NSSecureCoding"])]
pub struct NSISO8601DateFormatter {
    settings: Shared<Settings>,
}

#[methods]
impl NSISO8601DateFormatter {
    #[method("stringFromDate:", "stringForObjectValue:")]
    fn string_for(&self, object: Option<&Object>) -> Option<Id<NSString>> {
        Some(NSString::new(&self.data().settings.get().format().write(object?.downcast::<NSDate>()?.seconds())))
    }

    #[method("stringFromDate:timeZone:formatOptions:")]
    fn string_with(_class: Class, date: &NSDate, zone: Option<&NSTimeZone>, options: usize) -> Id<NSString> {
        NSString::new(
            &Settings::new(zone.map_or_else(TimeZone::gmt, NSTimeZone::rules), options).format().write(date.seconds()),
        )
    }

    #[method("dateFromString:")]
    pub fn date_from(&self, text: Option<&NSString>) -> Option<Id<NSDate>> {
        text?.with_str(|text| self.data().settings.get().read(text)).map(NSDate::at)
    }

    #[method("getObjectValue:forString:errorDescription:")]
    fn get_object(
        &self,
        object: Out<Option<Id<Object>>>,
        text: Option<&NSString>,
        error: Out<Option<Id<NSString>>>,
    ) -> bool {
        deliver(self.date_from(text).map(Id::into_object), object, error)
    }

    #[method("timeZone")]
    pub(super) fn time_zone(&self) -> Id<NSTimeZone> {
        NSTimeZone::new(self.data().settings.get().zone.clone())
    }

    #[method("setTimeZone:")]
    pub(super) fn set_time_zone(&self, zone: Option<&NSTimeZone>) {
        let zone = zone.map_or_else(TimeZone::gmt, NSTimeZone::rules);
        self.data().settings.update(|settings| settings.zone = zone);
    }

    #[method("formatOptions")]
    pub(super) fn options(&self) -> usize {
        self.data().settings.get().options
    }

    #[method("setFormatOptions:")]
    pub(super) fn set_options(&self, options: usize) {
        self.data().settings.update(|settings| *settings = Settings::new(settings.zone.clone(), options));
    }

    #[method("copyWithZone:")]
    fn copy_with_zone(&self, _zone: *mut NSZone) -> Id<Self> {
        let copy: Id<Self> = self.isa().alloc();
        copy.data().settings.copy_from(&self.data().settings);
        copy
    }
}
