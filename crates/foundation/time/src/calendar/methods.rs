//! The calculations of `NSCalendar`.

use ironstep_core::values::{NOT_FOUND, NSDate, NSRange, civil};
use ironstep_runtime::prelude::*;

use super::components::{UNDEFINED, defined};
use super::matching::{BACKWARDS, NEXT_TIME, NEXT_TIME_PRESERVING, PREVIOUS_TIME_PRESERVING, STRICTLY};
use super::units::Unit::{self, *};
use super::units::{CALENDAR_BIT, Components, TIME_ZONE_BIT};
use super::{NSCalendar, NSDateComponents};
use crate::NSTimeZone;

const WRAP: usize = 1;
const POLICIES: usize = STRICTLY | PREVIOUS_TIME_PRESERVING | NEXT_TIME_PRESERVING | NEXT_TIME;

fn range(values: Option<(i64, i64)>) -> NSRange {
    values.map_or(NSRange::new(NOT_FOUND, NOT_FOUND), |(first, count)| NSRange::new(first as usize, count as usize))
}

fn components<const N: usize>(units: [Unit; N], values: [isize; N]) -> Components {
    units.into_iter().zip(values).filter_map(|(unit, value)| Some((unit, defined(value)?))).collect()
}

fn with_policy(options: usize) -> Result<usize> {
    if (options & POLICIES & !STRICTLY).count_ones() == 1 || options & POLICIES == STRICTLY {
        return Ok(options);
    }
    Err(Exception::invalid_argument(
        "NSCalendar: Exactly one option from the set {NSCalendarMatchPreviousTimePreservingSmallerUnits, \
         NSCalendarMatchNextTimePreservingSmallerUnits, NSCalendarMatchNextTime, NSCalendarMatchStrictly} must be specified.",
    ))
}

fn or_next_time(options: usize) -> usize {
    if options & POLICIES == 0 { options | NEXT_TIME } else { options }
}

#[methods]
impl NSCalendar {
    fn get(&self, units: [Unit; 4], places: [Out<isize>; 4], date: &NSDate) {
        let fields = self.rules().fields(date.seconds());
        units.into_iter().zip(places).for_each(|(unit, place)| place.set(fields[unit] as isize));
    }

    fn is_days_from_now(&self, date: &NSDate, days: i64) -> bool {
        let rules = self.rules();
        let day = |date: &NSDate| rules.wall(civil::split(date.seconds()).0).0;
        day(date) - day(&NSDate::now()) == days
    }

    fn next(&self, start: f64, wanted: Components, options: usize) -> Result<Option<Id<NSDate>>> {
        Ok(self.rules().next_match(start, wanted, with_policy(options)?).map(|found| NSDate::at(found.date)))
    }

    #[method("minimumRangeOfUnit:")]
    fn minimum_range(&self, unit: usize) -> NSRange {
        range(Unit::from_bit(unit).map(Unit::limits).map(|(first, least, _)| (first, least)))
    }

    #[method("maximumRangeOfUnit:")]
    fn maximum_range(&self, unit: usize) -> NSRange {
        range(Unit::from_bit(unit).map(Unit::limits).map(|(first, _, most)| (first, most)))
    }

    #[method("rangeOfUnit:inUnit:forDate:")]
    fn range_of(&self, smaller: usize, larger: usize, date: &NSDate) -> NSRange {
        let units = Unit::from_bit(smaller).zip(Unit::from_bit(larger));
        range(units.and_then(|(smaller, larger)| self.rules().range(smaller, larger, date.seconds())))
    }

    #[method("ordinalityOfUnit:inUnit:forDate:")]
    fn ordinality(&self, smaller: usize, larger: usize, date: &NSDate) -> usize {
        let units = Unit::from_bit(smaller).zip(Unit::from_bit(larger));
        let place = units.and_then(|(smaller, larger)| self.rules().ordinality(smaller, larger, date.seconds()));
        place.map_or(NOT_FOUND, |place| place as usize)
    }

    #[method("rangeOfUnit:startDate:interval:forDate:")]
    fn interval(&self, unit: usize, start: Out<Option<Id<NSDate>>>, length: Out<f64>, date: &NSDate) -> bool {
        let Some(unit) = Unit::from_bit(unit) else { return false };
        let (from, to) = self.rules().interval(unit, date.seconds());
        start.set(Some(NSDate::at(from)));
        length.set(to - from);
        true
    }

    #[method("startOfDayForDate:")]
    fn start_of_day(&self, date: &NSDate) -> Id<NSDate> {
        NSDate::at(self.rules().interval(Day, date.seconds()).0)
    }

    #[method("component:fromDate:")]
    fn component(&self, unit: usize, date: &NSDate) -> isize {
        Unit::from_bit(unit).map_or(UNDEFINED, |unit| self.rules().fields(date.seconds())[unit] as isize)
    }

    #[method("components:fromDate:")]
    fn components_of(&self, units: usize, date: &NSDate) -> Id<NSDateComponents> {
        let components = NSDateComponents::new(self.rules().fields(date.seconds()).only(units));
        if units & CALENDAR_BIT != 0 {
            components.set_calendar(Some(self));
        }
        if units & TIME_ZONE_BIT != 0 {
            components.set_time_zone(Some(&self.time_zone()));
        }
        components
    }

    #[method("componentsInTimeZone:fromDate:")]
    fn components_in(&self, zone: &NSTimeZone, date: &NSDate) -> Id<NSDateComponents> {
        let calendar = NSCalendar::new(self.settings());
        calendar.set_time_zone(Some(zone));
        calendar.components_of(usize::MAX, date)
    }

    #[method("getEra:year:month:day:fromDate:")]
    fn get_day(&self, era: Out<isize>, year: Out<isize>, month: Out<isize>, day: Out<isize>, date: &NSDate) {
        self.get([Era, Year, Month, Day], [era, year, month, day], date);
    }

    #[method("getEra:yearForWeekOfYear:weekOfYear:weekday:fromDate:")]
    fn get_week(&self, era: Out<isize>, year: Out<isize>, week: Out<isize>, weekday: Out<isize>, date: &NSDate) {
        self.get([Era, WeekYear, WeekOfYear, Weekday], [era, year, week, weekday], date);
    }

    #[method("getHour:minute:second:nanosecond:fromDate:")]
    fn get_time(&self, hour: Out<isize>, minute: Out<isize>, second: Out<isize>, nano: Out<isize>, date: &NSDate) {
        self.get([Hour, Minute, Second, Nanosecond], [hour, minute, second, nano], date);
    }

    #[method("dateFromComponents:")]
    pub fn date_from(&self, components: Option<&NSDateComponents>) -> Option<Id<NSDate>> {
        self.rules_for(components?).date_from(&components?.values()).map(NSDate::at)
    }

    #[allow(clippy::too_many_arguments, reason = "the selector has eight")]
    #[method("dateWithEra:year:month:day:hour:minute:second:nanosecond:")]
    fn date_on_day(
        &self,
        era: isize,
        year: isize,
        month: isize,
        day: isize,
        hour: isize,
        minute: isize,
        second: isize,
        nano: isize,
    ) -> Option<Id<NSDate>> {
        let units = [Era, Year, Month, Day, Hour, Minute, Second, Nanosecond];
        self.rules().date_from(&components(units, [era, year, month, day, hour, minute, second, nano])).map(NSDate::at)
    }

    #[allow(clippy::too_many_arguments, reason = "the selector has eight")]
    #[method("dateWithEra:yearForWeekOfYear:weekOfYear:weekday:hour:minute:second:nanosecond:")]
    fn date_in_week(
        &self,
        era: isize,
        year: isize,
        week: isize,
        day: isize,
        hour: isize,
        minute: isize,
        second: isize,
        nano: isize,
    ) -> Option<Id<NSDate>> {
        let units = [Era, WeekYear, WeekOfYear, Weekday, Hour, Minute, Second, Nanosecond];
        self.rules().date_from(&components(units, [era, year, week, day, hour, minute, second, nano])).map(NSDate::at)
    }

    #[method("dateByAddingComponents:toDate:options:")]
    fn adding(&self, components: &NSDateComponents, date: &NSDate, options: usize) -> Option<Id<NSDate>> {
        self.rules().add_all(date.seconds(), components.values(), options & WRAP != 0).map(NSDate::at)
    }

    #[method("dateByAddingUnit:value:toDate:options:")]
    fn adding_unit(&self, unit: usize, value: isize, date: &NSDate, options: usize) -> Option<Id<NSDate>> {
        self.rules()
            .add_all(date.seconds(), components([Unit::from_bit(unit)?], [value]), options & WRAP != 0)
            .map(NSDate::at)
    }

    #[method("components:fromDate:toDate:options:")]
    fn difference(&self, units: usize, start: &NSDate, end: &NSDate, _options: usize) -> Id<NSDateComponents> {
        NSDateComponents::new(self.rules().difference(units, start.seconds(), end.seconds()))
    }

    #[method("components:fromDateComponents:toDateComponents:options:")]
    fn difference_of_components(
        &self,
        units: usize,
        start: &NSDateComponents,
        end: &NSDateComponents,
        options: usize,
    ) -> Option<Id<NSDateComponents>> {
        let date = |components: &NSDateComponents| {
            components.calendar().as_deref().unwrap_or(self).date_from(Some(components))
        };
        let (start, end) = (date(start)?, date(end)?);
        Some(self.difference(units, &start, &end, options))
    }

    #[method("compareDate:toDate:toUnitGranularity:")]
    fn compare(&self, a: &NSDate, b: &NSDate, units: usize) -> isize {
        let (rules, unit) = (self.rules(), Unit::all_in(units).last().unwrap_or(Nanosecond));
        let [a, b] = [a, b].map(|date| rules.interval(unit, date.seconds()).0);
        a.partial_cmp(&b).map_or(0, |order| order as isize)
    }

    #[method("isDate:equalToDate:toUnitGranularity:")]
    fn is_same(&self, a: &NSDate, b: &NSDate, unit: usize) -> bool {
        self.compare(a, b, unit) == 0
    }

    #[method("isDate:inSameDayAsDate:")]
    fn is_same_day(&self, a: &NSDate, b: &NSDate) -> bool {
        self.is_same(a, b, Day.bit())
    }

    #[method("isDateInToday:")]
    fn is_today(&self, date: &NSDate) -> bool {
        self.is_days_from_now(date, 0)
    }

    #[method("isDateInYesterday:")]
    fn is_yesterday(&self, date: &NSDate) -> bool {
        self.is_days_from_now(date, -1)
    }

    #[method("isDateInTomorrow:")]
    fn is_tomorrow(&self, date: &NSDate) -> bool {
        self.is_days_from_now(date, 1)
    }

    #[method("isDateInWeekend:")]
    fn is_weekend(&self, date: &NSDate) -> bool {
        matches!(self.component(Weekday.bit(), date), 1 | 7)
    }

    /// Reports the two days from the Saturday with this number.
    fn give_weekend(&self, saturday: i64, start: Out<Option<Id<NSDate>>>, length: Out<f64>) {
        let rules = self.rules();
        start.set(Some(NSDate::at(civil::join(rules.day_start(saturday), 0))));
        length.set((rules.day_start(saturday + 2) - rules.day_start(saturday)) as f64);
    }

    /// The number of the date's day if it is a Saturday, or else of the Saturday before.
    fn last_saturday(&self, date: &NSDate) -> i64 {
        self.rules().wall(civil::split(date.seconds()).0).0 - self.component(Weekday.bit(), date) as i64 % 7
    }

    #[method("rangeOfWeekendStartDate:interval:containingDate:")]
    fn weekend_around(&self, start: Out<Option<Id<NSDate>>>, length: Out<f64>, date: &NSDate) -> bool {
        let is_weekend = self.is_weekend(date);
        if is_weekend {
            self.give_weekend(self.last_saturday(date), start, length);
        }
        is_weekend
    }

    #[method("nextWeekendStartDate:interval:options:afterDate:")]
    fn next_weekend(&self, start: Out<Option<Id<NSDate>>>, length: Out<f64>, options: usize, date: &NSDate) -> bool {
        let weeks = if options & BACKWARDS == 0 { 1 } else { -i64::from(self.is_weekend(date)) };
        self.give_weekend(self.last_saturday(date) + 7 * weeks, start, length);
        true
    }

    #[method("date:matchesComponents:")]
    fn matches(&self, date: &NSDate, components: &NSDateComponents) -> bool {
        components.values().describe(&self.rules().fields(date.seconds()))
    }

    #[method("nextDateAfterDate:matchingComponents:options:")]
    fn next_matching(&self, date: &NSDate, wanted: &NSDateComponents, options: usize) -> Result<Option<Id<NSDate>>> {
        self.next(date.seconds(), wanted.values(), options)
    }

    #[method("nextDateAfterDate:matchingUnit:value:options:")]
    fn next_with_unit(&self, date: &NSDate, unit: usize, value: isize, options: usize) -> Result<Option<Id<NSDate>>> {
        self.next(
            date.seconds(),
            Unit::from_bit(unit).map(|unit| components([unit], [value])).unwrap_or_default(),
            options,
        )
    }

    #[method("nextDateAfterDate:matchingHour:minute:second:options:")]
    fn next_with_time(
        &self,
        date: &NSDate,
        hour: isize,
        minute: isize,
        second: isize,
        options: usize,
    ) -> Result<Option<Id<NSDate>>> {
        self.next(date.seconds(), components([Hour, Minute, Second], [hour, minute, second]), options)
    }

    #[method("enumerateDatesStartingAfterDate:matchingComponents:options:usingBlock:")]
    fn enumerate(
        &self,
        date: &NSDate,
        wanted: &NSDateComponents,
        options: usize,
        block: &Block<(Option<Id<NSDate>>, bool, *mut Bool), ()>,
    ) -> Result<()> {
        let (rules, wanted, options) = (self.rules(), wanted.values(), with_policy(options)?);
        let (mut start, mut stop) = (date.seconds(), Bool::default());
        while !bool::from(stop)
            && let Some(found) = rules.next_match(start, wanted, options)
        {
            start = found.date;
            block.call((Some(&*NSDate::at(start)), found.is_exact, &raw mut stop));
        }
        Ok(())
    }

    #[method("dateBySettingUnit:value:ofDate:options:")]
    fn setting_unit(&self, unit: usize, value: isize, date: &NSDate, options: usize) -> Result<Option<Id<NSDate>>> {
        if self.component(unit, date) == value {
            return Ok(Some(date.retain()));
        }
        self.next_with_unit(date, unit, value, or_next_time(options))
    }

    #[method("dateBySettingHour:minute:second:ofDate:options:")]
    fn setting_time(
        &self,
        hour: isize,
        minute: isize,
        second: isize,
        date: &NSDate,
        options: usize,
    ) -> Result<Option<Id<NSDate>>> {
        let before_midnight = NSDate::at(self.start_of_day(date).seconds() - 0.5);
        self.next_with_time(&before_midnight, hour, minute, second, or_next_time(options) & !BACKWARDS)
    }
}
