//! `NSTimeZone`.

pub mod names;
mod rules;

use std::sync::OnceLock;

use ironstep_core::collections::{NSArray, NSDictionary};
use ironstep_core::text::NSString;
use ironstep_core::values::{NSDate, civil, hash_of};
use ironstep_runtime::prelude::*;

use crate::shared::strings;
pub use rules::TimeZone;
use rules::defaults;

/// One without rules follows the default zone, as `+localTimeZone` must.
#[class(extends = NSObject, export, protocols = ["NSCopying", "NSSecureCoding"])]
pub struct NSTimeZone {
    rules: OnceLock<TimeZone>,
}

fn time_of(date: Option<&NSDate>) -> i64 {
    civil::split(date.map_or(0.0, NSDate::seconds)).0
}

#[methods]
impl NSTimeZone {
    pub(crate) fn new(rules: TimeZone) -> Id<NSTimeZone> {
        NSTimeZone::create(NSTimeZoneData { rules: rules.into() })
    }

    pub(crate) fn rules(&self) -> TimeZone {
        self.data().rules.get().cloned().unwrap_or_default()
    }

    #[method("timeZoneWithName:")]
    fn with_name(class: Class, name: Option<&NSString>) -> Option<Id<Self>> {
        NSTimeZone::init_with_name(class.alloc(), name)
    }

    #[method("initWithName:")]
    pub fn init_with_name(this: Id<Self>, name: Option<&NSString>) -> Option<Id<Self>> {
        let rules = name?.with_str(|name| TimeZone::named(name).or_else(|| TimeZone::nicknamed(name)))?;
        this.data().rules.get_or_init(|| rules);
        Some(this)
    }

    #[method("timeZoneWithAbbreviation:")]
    fn with_abbreviation(_class: Class, abbreviation: Option<&NSString>) -> Option<Id<Self>> {
        abbreviation?.with_str(TimeZone::abbreviated).map(NSTimeZone::new)
    }

    /// Rounds to the nearest minute, as Apple documents.
    #[method("timeZoneForSecondsFromGMT:")]
    fn with_offset(_class: Class, seconds: isize) -> Option<Id<Self>> {
        TimeZone::fixed(((seconds as f64 / 60.0).round() * 60.0) as i64).map(NSTimeZone::new)
    }

    #[method("systemTimeZone")]
    fn system(_class: Class) -> Id<Self> {
        NSTimeZone::new(TimeZone::system())
    }

    #[method("resetSystemTimeZone")]
    fn reset_system(_class: Class) {
        defaults().system = None;
    }

    #[method("defaultTimeZone")]
    fn default_zone(_class: Class) -> Id<Self> {
        NSTimeZone::new(TimeZone::default())
    }

    #[method("setDefaultTimeZone:")]
    fn set_default_zone(_class: Class, zone: Option<&NSTimeZone>) {
        let chosen = zone.map(NSTimeZone::rules);
        defaults().chosen = chosen;
    }

    #[method("localTimeZone")]
    fn local(_class: Class) -> Id<Self> {
        NSTimeZone::create(Default::default())
    }

    #[method("knownTimeZoneNames")]
    fn known_names(_class: Class) -> Id<NSArray> {
        const AREAS: &str = "Africa America Antarctica Arctic Asia Atlantic Australia Europe Indian Pacific";
        let is_place = |name: &String| AREAS.split(' ').any(|area| name.split('/').next() == Some(area));
        let mut names: Vec<String> = jiff::tz::db().available().map(|name| name.to_string()).filter(is_place).collect();
        names.push("GMT".into());
        names.sort();
        strings(names)
    }

    #[method("abbreviationDictionary")]
    fn abbreviations(_class: Class) -> Id<NSDictionary> {
        let object = |text| NSString::new(text).into_object();
        NSDictionary::from_pairs(names::known().map(|known| (object(known.abbreviation), object(known.zone))))
    }

    #[method("name")]
    pub fn name(&self) -> Id<NSString> {
        NSString::new(self.rules().name())
    }

    #[method("secondsFromGMTForDate:")]
    fn offset_at(&self, date: Option<&NSDate>) -> isize {
        self.rules().offset(time_of(date)) as isize
    }

    #[method("abbreviationForDate:")]
    fn abbreviation_at(&self, date: Option<&NSDate>) -> Id<NSString> {
        NSString::new(&self.rules().abbreviation(time_of(date)))
    }

    #[method("isDaylightSavingTimeForDate:")]
    fn is_saving_at(&self, date: Option<&NSDate>) -> bool {
        self.rules().is_saving(time_of(date))
    }

    #[method("daylightSavingTimeOffsetForDate:")]
    fn saving_at(&self, date: Option<&NSDate>) -> f64 {
        self.rules().saving(time_of(date)) as f64
    }

    #[method("nextDaylightSavingTimeTransitionAfterDate:")]
    fn transition_after(&self, date: Option<&NSDate>) -> Option<Id<NSDate>> {
        self.rules().next_transition(time_of(date)).map(|time| NSDate::at(civil::join(time, 0)))
    }

    #[method("secondsFromGMT")]
    fn offset(&self) -> isize {
        self.offset_at(Some(&NSDate::now()))
    }

    #[method("abbreviation")]
    fn abbreviation(&self) -> Id<NSString> {
        self.abbreviation_at(Some(&NSDate::now()))
    }

    #[method("isDaylightSavingTime")]
    fn is_saving(&self) -> bool {
        self.is_saving_at(Some(&NSDate::now()))
    }

    #[method("daylightSavingTimeOffset")]
    fn saving(&self) -> f64 {
        self.saving_at(Some(&NSDate::now()))
    }

    #[method("nextDaylightSavingTimeTransition")]
    fn next_transition(&self) -> Option<Id<NSDate>> {
        self.transition_after(Some(&NSDate::now()))
    }

    /// The styles come in pairs, long then short: standard, daylight saving, generic.
    #[method("localizedName:locale:")]
    fn localized_name(&self, style: isize, _locale: Option<&Object>) -> Option<Id<NSString>> {
        let (rules, now, long) = (self.rules(), time_of(Some(&NSDate::now())), style % 2 == 0);
        let time = rules.in_season(now, style / 2 == 1).unwrap_or(now);
        Some(NSString::new(&match style {
            0 | 2 => rules.long_name(time),
            1 | 3 => rules.abbreviation(time),
            4 | 5 => rules.generic_name(now, long),
            _ => return None,
        }))
    }

    #[method("isEqual:", "isEqualToTimeZone:")]
    fn equals(&self, other: Option<&Object>) -> bool {
        other.and_then(|other| other.downcast::<Self>()).is_some_and(|other| self.rules() == other.rules())
    }

    #[method("hash")]
    fn hash(&self) -> usize {
        hash_of(self.rules().name())
    }

    #[method("copyWithZone:")]
    fn copy_with_zone(&self, _zone: *mut NSZone) -> Id<Self> {
        self.retain()
    }

    #[method("description")]
    fn description(&self) -> Id<NSString> {
        let season = if self.is_saving() { " (Daylight)" } else { "" };
        NSString::new(&format!("{} ({}) offset {}{season}", &*self.name(), &*self.abbreviation(), self.offset()))
    }
}
