//! Finding the next date that has given components.

use ironstep_core::values::civil::{self, SECONDS_PER_DAY, day_number};

use super::gregorian::{Gregorian, date_at, is_in_reach};
use super::units::Components;
use super::units::Unit::{self, *};

pub const STRICTLY: usize = 1 << 1;
pub const BACKWARDS: usize = 1 << 2;
pub const PREVIOUS_TIME_PRESERVING: usize = 1 << 8;
pub const NEXT_TIME_PRESERVING: usize = 1 << 9;
pub const NEXT_TIME: usize = 1 << 10;
pub const LAST: usize = 1 << 13;

/// Any day that exists at all comes back within this long: 29 February keeps its weekday every 40 years at worst.
const SEARCHED_DAYS: i64 = 41 * 366;

pub struct Match {
    pub date: f64,
    pub is_exact: bool,
}

struct Search<'a> {
    calendar: &'a Gregorian,
    /// The wanted values of the units of a day and larger.
    day: Components,
    /// The wanted hour, minute and second; None matches any.
    clock: [Option<i64>; 3],
    nanoseconds: i64,
    start: f64,
    options: usize,
}

/// Gives the units below the smallest named one their first values.
fn completed(mut wanted: Components, first_weekday: i64) -> Option<Components> {
    let (smallest, _) = wanted.defined().next_back()?;
    match smallest {
        Era => (wanted[Year], wanted[DayOfYear]) = (Some(1), Some(1)),
        Year => wanted[DayOfYear] = Some(1),
        WeekYear => (wanted[WeekOfYear], wanted[Weekday]) = (Some(1), Some(first_weekday)),
        Quarter => (wanted[Month], wanted[Day]) = (wanted[Quarter].map(|quarter| quarter * 3 - 2), Some(1)),
        Month => wanted[Day] = Some(1),
        WeekOfYear | WeekOfMonth => wanted[Weekday] = Some(first_weekday),
        _ => {}
    }
    [Hour, Minute, Second].into_iter().filter(|&unit| unit > smallest).for_each(|unit| wanted[unit] = Some(0));
    Some(wanted)
}

fn can_occur(unit: Unit, value: i64) -> bool {
    let (first, _, count) = unit.limits();
    match unit {
        Year | WeekYear => is_in_reach(unit, value),
        WeekOfMonth => (0..=count).contains(&value),
        _ => (first..first + count).contains(&value),
    }
}

impl Search<'_> {
    fn has(&self, option: usize) -> bool {
        self.options & option != 0
    }

    fn ahead(&self, time: i64, is_exact: bool) -> Option<Match> {
        let date = date_at(time, self.nanoseconds)?;
        (if self.has(BACKWARDS) { date < self.start } else { date > self.start }).then_some(Match { date, is_exact })
    }

    /// The match at a wall-clock time, which clocks may skip or show twice.
    fn at(&self, wall: i64) -> Option<Match> {
        match self.calendar.zone.times_of(wall) {
            // With no hour asked for, both passes through a repeated hour match.
            Ok((first, last)) if self.clock[0].is_none() => self.ahead(first, true).or(self.ahead(last, true)),
            Ok((first, last)) => self.ahead(if self.has(LAST) { last } else { first }, true),
            Err(_) if self.has(STRICTLY) || self.clock[0].is_none() => None,
            Err((earlier, _)) if self.has(PREVIOUS_TIME_PRESERVING) => self.ahead(earlier, false),
            Err((_, later)) if self.has(NEXT_TIME_PRESERVING) => self.ahead(later, false),
            Err((earlier, _)) => self.ahead(self.calendar.zone.next_transition(earlier)?, false),
        }
    }

    /// The nearest match from `wall` on, choosing the clock's units from `level` down.
    fn within(&self, wall: i64, level: usize) -> Option<Match> {
        let Some(&unit) = [Hour, Minute, Second].get(level) else { return self.at(wall) };
        let (first, count) = self.clock[level].map_or((0, unit.limits().2), |value| (value, 1));
        let (start_day, start_second) = self.calendar.wall(civil::split(self.start).0);
        let start_wall = start_day * SECONDS_PER_DAY + start_second;
        // A change of offset can put a later instant earlier on the clock, so look a little behind the start.
        let slack = self.calendar.zone.offset(start_wall - SECONDS_PER_DAY)
            - self.calendar.zone.offset(start_wall + SECONDS_PER_DAY);
        let walls = (first..first + count).map(|value| wall + value * unit.seconds());
        let mut near = walls.filter(|&wall| match self.has(BACKWARDS) {
            true => wall <= start_wall + slack.abs(),
            false => wall + unit.seconds() > start_wall - slack.abs(),
        });
        let below = |wall| self.within(wall, level + 1);
        match (slack, self.has(BACKWARDS)) {
            (0, false) => near.find_map(below),
            (0, true) => near.rev().find_map(below),
            _ => near
                .filter_map(below)
                .min_by(|a, b| (a.date - self.start).abs().total_cmp(&(b.date - self.start).abs())),
        }
    }

    fn on(&self, day: i64) -> Option<Match> {
        let mut fields = self.calendar.fields_of_day(day);
        if self.day.describe(&fields) {
            return self.within(day * SECONDS_PER_DAY, 0);
        }
        // A month that ends before the wanted day gives a substitute, unless the match must be strict.
        let wanted = self.day[Day].filter(|&wanted| wanted > fields[Day] && !self.has(STRICTLY))?;
        fields[Day] = wanted;
        if civil::date_of(day + 1).2 != 1 || !self.day.describe(&fields) {
            return None;
        }
        let found = match () {
            _ if self.has(PREVIOUS_TIME_PRESERVING) => self.within(day * SECONDS_PER_DAY, 0),
            _ if self.has(NEXT_TIME_PRESERVING) => self.within((day + 1) * SECONDS_PER_DAY, 0),
            _ => self.ahead(self.calendar.day_start(day + 1), false),
        };
        found.map(|found| Match { is_exact: false, ..found })
    }
}

impl Gregorian {
    pub fn next_match(&self, start: f64, wanted: Components, options: usize) -> Option<Match> {
        wanted.defined().all(|(unit, value)| can_occur(unit, value)).then_some(())?;
        let wanted = completed(wanted, self.first_weekday)?;
        let search = Search {
            calendar: self,
            day: wanted.defined().filter(|&(unit, _)| unit < Hour).collect(),
            clock: [wanted[Hour], wanted[Minute], wanted[Second]],
            nanoseconds: wanted[Nanosecond].unwrap_or(0),
            start,
            options,
        };
        let (today, _) = self.wall(civil::split(start).0);
        let year = wanted[Year].map(|year| if wanted[Era] == Some(0) { 1 - year } else { year }).or(wanted[WeekYear]);
        let (first, last) = match year {
            Some(year) => (day_number(year, 1, -7), day_number(year + 1, 1, 7)),
            None => (today - SEARCHED_DAYS, today + SEARCHED_DAYS),
        };
        if search.has(BACKWARDS) {
            (first..=last.min(today)).rev().find_map(|day| search.on(day))
        } else {
            // Yesterday's substitute may fall on today.
            (first.max(today - 1)..=last).find_map(|day| search.on(day))
        }
    }
}
