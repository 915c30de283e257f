//! `NSDateFormatter`.

mod coding;
mod iso8601;
mod pattern;
mod read;
mod write;

use ironstep_core::collections::NSArray;
use ironstep_core::text::{NSString, describe};
use ironstep_core::values::{NSDate, civil};
use ironstep_runtime::prelude::*;

use crate::calendar::symbols::Names::*;
use crate::calendar::symbols::Width::*;
use crate::calendar::symbols::{self, List};
use crate::formatter::deliver;
use crate::locale::Locale;
use crate::shared::{Shared, strings};
use crate::zone::TimeZone;
use crate::{NSCalendar, NSFormatter, NSLocale, NSTimeZone, calendar};
pub use iso8601::NSISO8601DateFormatter;
use pattern::{Format, Symbols, Token, tokenize};
use read::Reading;

const PERIODS: List = (Periods, Short, false);
const RELATIVE_DAYS: [(i64, &str); 3] = [(-1, "'Yesterday'"), (0, "'Today'"), (1, "'Tomorrow'")];
const SHORT_STYLE: usize = 1;
const FULL_STYLE: usize = 4;
/// `NSDateFormatterBehavior10_4`, the only one there is.
pub const MODERN_BEHAVIOR: usize = 1040;

#[derive(Clone, Default)]
struct Settings {
    /// A pattern that overrides the styles, and its tokens.
    pattern: Option<(String, Vec<Token>)>,
    date_style: usize,
    time_style: usize,
    locale: Locale,
    zone: Option<TimeZone>,
    calendar: calendar::Settings,
    symbols: Symbols,
    is_relative: bool,
    reading: Reading,
}

impl Settings {
    fn calendar(&self) -> calendar::Settings {
        let locale = self.calendar.locale.clone().or_else(|| Some(self.locale.clone()));
        calendar::Settings { zone: self.zone.clone(), locale, ..self.calendar.clone() }
    }

    fn style_pattern(&self, day: Option<&str>) -> String {
        pattern::for_styles(self.date_style, self.time_style, &self.locale, day)
    }

    /// `day` is the word that stands for the date in relative formatting.
    fn with_format<R>(&self, day: Option<&str>, work: impl FnOnce(Format) -> R) -> R {
        let run = |tokens: &[Token]| work(Format { tokens, calendar: self.calendar().rules(), symbols: &self.symbols });
        match &self.pattern {
            Some((_, tokens)) => run(tokens),
            None => run(&tokenize(&self.style_pattern(day))),
        }
    }

    /// The numbers of the days that have a word.
    fn relative_days(&self) -> impl Iterator<Item = (i64, &'static str)> {
        let applies =
            self.is_relative && self.pattern.is_none() && (SHORT_STYLE..=FULL_STYLE).contains(&self.date_style);
        let today = applies.then(|| self.day_of(NSDate::now().seconds()));
        today.into_iter().flat_map(|today| RELATIVE_DAYS.map(|(days, word)| (today + days, word)))
    }

    fn day_of(&self, date: f64) -> i64 {
        self.calendar().rules().wall(civil::split(date).0).0
    }

    fn write(&self, date: f64) -> String {
        let word = self.relative_days().find(|&(day, _)| day == self.day_of(date)).map(|(_, word)| word);
        self.with_format(word, |format| format.write(date))
    }

    fn read(&self, text: &str) -> Option<f64> {
        self.with_format(None, |format| format.read(text, self.reading)).or_else(|| {
            self.relative_days().find_map(|(day, word)| {
                self.with_format(Some(word), |format| {
                    let default_date = Some(civil::join(format.calendar.day_start(day), 0));
                    format.read(text, Reading { default_date, ..self.reading })
                })
            })
        })
    }
}

#[class(extends = NSFormatter, export)]
pub struct NSDateFormatter {
    settings: Shared<Settings>,
}

#[methods]
impl NSDateFormatter {
    fn settings(&self) -> std::sync::Arc<Settings> {
        self.data().settings.get()
    }

    fn update(&self, change: impl FnOnce(&mut Settings)) {
        self.data().settings.update(change);
    }

    fn symbols(&self, list: List) -> Vec<String> {
        self.settings()
            .symbols
            .get(&list)
            .cloned()
            .unwrap_or_else(|| symbols::english(list).map(String::from).collect())
    }

    fn set_symbols(&self, list: List, names: Option<&NSArray>) {
        let names = names.map(|names| names.to_vec().iter().map(|name| describe(name)).collect());
        self.update(|settings| {
            drop(match names {
                Some(names) => settings.symbols.insert(list, names),
                None => settings.symbols.remove(&list),
            })
        });
    }

    fn set_period(&self, index: usize, symbol: Option<&NSString>) {
        let mut periods = self.symbols(PERIODS);
        periods[index] =
            symbol.map_or_else(|| symbols::english(PERIODS).nth(index).into_iter().collect(), NSString::to_string);
        self.update(|settings| drop(settings.symbols.insert(PERIODS, periods)));
    }

    #[method("stringFromDate:")]
    pub fn string_from(&self, date: Option<&NSDate>) -> Option<Id<NSString>> {
        self.string_for(date.map(|date| date.as_object()))
    }

    #[method("stringForObjectValue:")]
    fn string_for(&self, object: Option<&Object>) -> Option<Id<NSString>> {
        Some(NSString::new(&self.settings().write(object?.downcast::<NSDate>()?.seconds())))
    }

    #[method("dateFromString:")]
    pub fn date_from(&self, text: Option<&NSString>) -> Option<Id<NSDate>> {
        text?.with_str(|text| self.settings().read(text)).map(NSDate::at)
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

    #[method("localizedStringFromDate:dateStyle:timeStyle:")]
    fn localized(_class: Class, date: Option<&NSDate>, date_style: usize, time_style: usize) -> Option<Id<NSString>> {
        Some(NSString::new(&Settings { date_style, time_style, ..Default::default() }.write(date?.seconds())))
    }

    #[method("dateFormatFromTemplate:options:locale:")]
    fn from_template(
        _class: Class,
        template: Option<&NSString>,
        _options: usize,
        locale: Option<&NSLocale>,
    ) -> Option<Id<NSString>> {
        let locale = locale.map(NSLocale::conventions).unwrap_or_default();
        Some(NSString::new(&pattern::for_template(&template?.to_string(), &locale)))
    }

    #[method("setLocalizedDateFormatFromTemplate:")]
    fn set_template(&self, template: Option<&NSString>) {
        self.set_pattern(Self::from_template(Self::class(), template, 0, Some(&self.locale())).as_deref());
    }

    #[method("dateFormat")]
    fn pattern(&self) -> Id<NSString> {
        let settings = self.settings();
        NSString::new(&settings.pattern.as_ref().map_or_else(|| settings.style_pattern(None), |(text, _)| text.clone()))
    }

    #[method("setDateFormat:")]
    pub fn set_pattern(&self, pattern: Option<&NSString>) {
        let pattern = pattern.map(|pattern| (pattern.to_string(), pattern.with_str(tokenize)));
        self.update(|settings| settings.pattern = pattern);
    }

    #[method("dateStyle")]
    fn date_style(&self) -> usize {
        self.settings().date_style
    }

    #[method("setDateStyle:")]
    fn set_date_style(&self, style: usize) {
        self.update(|settings| (settings.date_style, settings.pattern) = (style, None));
    }

    #[method("timeStyle")]
    fn time_style(&self) -> usize {
        self.settings().time_style
    }

    #[method("setTimeStyle:")]
    fn set_time_style(&self, style: usize) {
        self.update(|settings| (settings.time_style, settings.pattern) = (style, None));
    }

    #[method("locale")]
    fn locale(&self) -> Id<NSLocale> {
        NSLocale::new(&self.settings().locale)
    }

    #[method("setLocale:")]
    fn set_locale(&self, locale: Option<&NSLocale>) {
        let locale = locale.map(NSLocale::conventions).unwrap_or_default();
        self.update(|settings| settings.locale = locale);
    }

    #[method("timeZone")]
    fn time_zone(&self) -> Id<NSTimeZone> {
        NSTimeZone::new(self.settings().zone.clone().unwrap_or_default())
    }

    #[method("setTimeZone:")]
    fn set_time_zone(&self, zone: Option<&NSTimeZone>) {
        let zone = zone.map(NSTimeZone::rules);
        self.update(|settings| settings.zone = zone);
    }

    #[method("calendar")]
    fn calendar(&self) -> Id<NSCalendar> {
        NSCalendar::new(self.settings().calendar())
    }

    #[method("setCalendar:")]
    fn set_calendar(&self, calendar: Option<&NSCalendar>) {
        let calendar = calendar.map(NSCalendar::settings).unwrap_or_default();
        self.update(|settings| settings.calendar = calendar);
    }

    #[method("isLenient")]
    fn is_lenient(&self) -> bool {
        self.settings().reading.is_lenient
    }

    #[method("setLenient:")]
    fn set_lenient(&self, is_lenient: bool) {
        self.update(|settings| settings.reading.is_lenient = is_lenient);
    }

    #[method("doesRelativeDateFormatting")]
    fn is_relative(&self) -> bool {
        self.settings().is_relative
    }

    #[method("setDoesRelativeDateFormatting:")]
    fn set_relative(&self, is_relative: bool) {
        self.update(|settings| settings.is_relative = is_relative);
    }

    #[method("defaultDate")]
    fn default_date(&self) -> Option<Id<NSDate>> {
        self.settings().reading.default_date.map(NSDate::at)
    }

    #[method("setDefaultDate:")]
    fn set_default_date(&self, date: Option<&NSDate>) {
        let date = date.map(NSDate::seconds);
        self.update(|settings| settings.reading.default_date = date);
    }

    #[method("twoDigitStartDate")]
    fn century_start(&self) -> Id<NSDate> {
        let year_1950 = civil::join(civil::day_number(1950, 1, 1) * civil::SECONDS_PER_DAY, 0);
        NSDate::at(self.settings().reading.century_start.unwrap_or(year_1950))
    }

    #[method("setTwoDigitStartDate:")]
    fn set_century_start(&self, date: Option<&NSDate>) {
        let date = date.map(NSDate::seconds);
        self.update(|settings| settings.reading.century_start = date);
    }

    #[method("formatterBehavior")]
    fn behavior(&self) -> usize {
        MODERN_BEHAVIOR
    }

    /// Both declared values select the one behaviour.
    #[method("setFormatterBehavior:")]
    fn set_behavior(&self, _behavior: usize) {}

    #[method("AMSymbol")]
    fn am_symbol(&self) -> Id<NSString> {
        NSString::new(&self.symbols(PERIODS)[0])
    }

    #[method("PMSymbol")]
    fn pm_symbol(&self) -> Id<NSString> {
        NSString::new(&self.symbols(PERIODS)[1])
    }

    #[method("setAMSymbol:")]
    fn set_am_symbol(&self, symbol: Option<&NSString>) {
        self.set_period(0, symbol);
    }

    #[method("setPMSymbol:")]
    fn set_pm_symbol(&self, symbol: Option<&NSString>) {
        self.set_period(1, symbol);
    }

    #[method("copyWithZone:")]
    fn copy_with_zone(&self, _zone: *mut NSZone) -> Id<Self> {
        let copy: Id<Self> = self.isa().alloc();
        copy.data().settings.copy_from(&self.data().settings);
        copy
    }
}

macro_rules! symbol_properties {
    ($($get:ident $get_selector:tt, $set:ident $set_selector:tt, $list:expr;)*) => {
        /// Each list with the name of its property.
        const SYMBOL_LISTS: &[(&str, List)] = &[$(($get_selector, $list)),*];

        #[methods]
        impl NSDateFormatter {$(
            #[method($get_selector)]
            fn $get(&self) -> Id<NSArray> {
                strings(self.symbols($list))
            }

            #[method($set_selector)]
            fn $set(&self, names: Option<&NSArray>) {
                self.set_symbols($list, names);
            }
        )*}
    };
}

symbols::for_symbol_lists!(symbol_properties);

#[methods]
impl LocalizedDescription for NSDate {
    #[method("descriptionWithLocale:")]
    fn description_with_locale(&self, locale: Option<&Object>) -> Id<NSString> {
        let Some(locale) = locale.and_then(|locale| locale.downcast::<NSLocale>()) else { return self.description() };
        let settings = Settings {
            date_style: FULL_STYLE,
            time_style: FULL_STYLE,
            locale: locale.conventions(),
            ..Default::default()
        };
        NSString::new(&settings.write(self.seconds()))
    }
}
