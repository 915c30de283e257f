//! `NSCalendar`: its settings and symbols. Its calculations are in `methods`.

mod arithmetic;
mod components;
mod gregorian;
mod matching;
mod methods;
pub mod symbols;
pub mod units;

use ironstep_core::collections::NSArray;
use ironstep_core::text::NSString;
use ironstep_core::{ns_string, string_constant};
use ironstep_runtime::prelude::*;

use crate::locale::Locale;
use crate::shared::{Shared, strings};
use crate::zone::TimeZone;
use crate::{NSLocale, NSTimeZone};
pub use components::NSDateComponents;
pub use gregorian::Gregorian;
use symbols::Names::*;
use symbols::Width::*;

string_constant!(NSCalendarIdentifierGregorian = "gregorian");
string_constant!(NSCalendarIdentifierISO8601 = "iso8601");
string_constant!(NSGregorianCalendar = "gregorian");

/// What is not set follows the default time zone, or the locale.
#[derive(Clone, Default)]
pub struct Settings {
    pub is_iso: bool,
    pub zone: Option<TimeZone>,
    pub locale: Option<Locale>,
    pub first_weekday: Option<i64>,
    pub days_in_first_week: Option<i64>,
}

impl Settings {
    pub fn rules(&self) -> Gregorian {
        let (first, days) = if self.is_iso { (2, 4) } else { self.locale.as_ref().map_or((1, 1), Locale::week_rules) };
        Gregorian {
            zone: self.zone.clone().unwrap_or_default(),
            first_weekday: self.first_weekday.unwrap_or(first),
            days_in_first_week: self.days_in_first_week.unwrap_or(days),
        }
    }
}

#[class(extends = NSObject, export, protocols = ["NSCopying", "NSSecureCoding"])]
pub struct NSCalendar {
    settings: Shared<Settings>,
}

#[methods]
impl NSCalendar {
    pub(crate) fn new(settings: Settings) -> Id<NSCalendar> {
        let calendar = NSCalendar::create(Default::default());
        calendar.data().settings.update(|own| *own = settings);
        calendar
    }

    pub(crate) fn for_locale(locale: Locale) -> Id<NSCalendar> {
        NSCalendar::new(Settings { locale: Some(locale), zone: Some(TimeZone::default()), ..Default::default() })
    }

    pub(crate) fn settings(&self) -> Settings {
        Settings::clone(&self.data().settings.get())
    }

    fn rules(&self) -> Gregorian {
        self.data().settings.get().rules()
    }

    /// Components may bring their own time zone.
    fn rules_for(&self, components: &NSDateComponents) -> Gregorian {
        let rules = self.rules();
        Gregorian { zone: components.time_zone().map_or(rules.zone, |zone| zone.rules()), ..rules }
    }

    #[method("currentCalendar")]
    fn current(_class: Class) -> Id<NSCalendar> {
        NSCalendar::for_locale(Locale::default())
    }

    #[method("autoupdatingCurrentCalendar")]
    fn autoupdating(_class: Class) -> Id<NSCalendar> {
        NSCalendar::new(Settings { locale: Some(Locale::default()), ..Default::default() })
    }

    #[method("calendarWithIdentifier:")]
    fn with_identifier(class: Class, identifier: Option<&NSString>) -> Option<Id<Self>> {
        NSCalendar::init_with_identifier(class.alloc(), identifier)
    }

    #[method("initWithCalendarIdentifier:")]
    pub fn init_with_identifier(this: Id<Self>, identifier: Option<&NSString>) -> Option<Id<Self>> {
        let is_iso =
            identifier?.with_str(|name| matches!(name, "gregorian" | "iso8601").then_some(name == "iso8601"))?;
        let settings = Settings { is_iso, zone: Some(TimeZone::default()), ..Default::default() };
        this.data().settings.update(|own| *own = settings);
        Some(this)
    }

    #[method("calendarIdentifier")]
    pub fn identifier(&self) -> &'static NSString {
        if self.settings().is_iso { NSCalendarIdentifierISO8601.get() } else { NSCalendarIdentifierGregorian.get() }
    }

    #[method("locale")]
    pub fn locale(&self) -> Id<NSLocale> {
        NSLocale::new(&self.settings().locale.unwrap_or_else(|| Locale::new("")))
    }

    #[method("setLocale:")]
    pub fn set_locale(&self, locale: Option<&NSLocale>) {
        let locale = locale.map(NSLocale::conventions);
        self.data().settings.update(|settings| settings.locale = locale);
    }

    #[method("timeZone")]
    pub fn time_zone(&self) -> Id<NSTimeZone> {
        NSTimeZone::new(self.rules().zone)
    }

    #[method("setTimeZone:")]
    pub fn set_time_zone(&self, zone: Option<&NSTimeZone>) {
        let zone = zone.map(NSTimeZone::rules);
        self.data().settings.update(|settings| settings.zone = zone);
    }

    #[method("firstWeekday")]
    pub fn first_weekday(&self) -> usize {
        self.rules().first_weekday as usize
    }

    #[method("setFirstWeekday:")]
    pub fn set_first_weekday(&self, weekday: usize) {
        let weekday = (1..=7).contains(&weekday).then_some(weekday as i64);
        self.data().settings.update(|settings| settings.first_weekday = weekday.or(settings.first_weekday));
    }

    #[method("minimumDaysInFirstWeek")]
    pub fn days_in_first_week(&self) -> usize {
        self.rules().days_in_first_week as usize
    }

    #[method("setMinimumDaysInFirstWeek:")]
    pub fn set_days_in_first_week(&self, days: usize) {
        self.data().settings.update(|settings| settings.days_in_first_week = Some(days.clamp(1, 7) as i64));
    }

    #[method("AMSymbol")]
    fn am_symbol(&self) -> &'static NSString {
        ns_string!("AM")
    }

    #[method("PMSymbol")]
    fn pm_symbol(&self) -> &'static NSString {
        ns_string!("PM")
    }

    #[method("isEqual:")]
    fn equals(&self, other: Option<&Object>) -> bool {
        let identity =
            |calendar: &NSCalendar| (calendar.settings().is_iso, calendar.locale().conventions(), calendar.rules());
        other.and_then(|other| other.downcast::<Self>()).is_some_and(|other| identity(self) == identity(other))
    }

    #[method("hash")]
    fn hash(&self) -> usize {
        self.identifier().hash_code()
    }

    #[method("copyWithZone:")]
    fn copy_with_zone(&self, _zone: *mut NSZone) -> Id<Self> {
        NSCalendar::new(self.settings())
    }
}

macro_rules! symbol_getters {
    ($($get:ident $get_selector:tt, $set:ident $set_selector:tt, $list:expr;)*) => {
        #[methods]
        impl NSCalendar {$(
            #[method($get_selector)]
            fn $get(&self) -> Id<NSArray> {
                strings(symbols::english($list))
            }
        )*}
    };
}

symbols::for_symbol_lists!(symbol_getters);
