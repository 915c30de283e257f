//! Between instants and calendar fields. A `date` is seconds since 2001, a `time` whole seconds since 1970.

use ironstep_core::values::civil::{self, MAX_SECONDS, SECONDS_PER_DAY, date_of, day_number};

use super::units::Unit::{self, *};
use super::units::{Components, Fields};
use crate::zone::TimeZone;

#[derive(Clone, PartialEq)]
pub struct Gregorian {
    pub zone: TimeZone,
    pub first_weekday: i64,
    pub days_in_first_week: i64,
}

fn weekday(day: i64) -> i64 {
    (day + 4).rem_euclid(7) + 1
}

/// Whether so many units stay near enough for arithmetic in seconds not to overflow.
pub fn is_in_reach(unit: Unit, count: i64) -> bool {
    count.saturating_mul(unit.seconds()).unsigned_abs() <= 4 * MAX_SECONDS as u64
}

pub fn date_at(time: i64, nanoseconds: i64) -> Option<f64> {
    Some(civil::join(time, nanoseconds)).filter(|date| date.abs() <= MAX_SECONDS as f64)
}

impl Gregorian {
    /// The day number on the zone's clocks, and the seconds into that day.
    pub fn wall(&self, time: i64) -> (i64, i64) {
        let wall = time + self.zone.offset(time);
        (wall.div_euclid(SECONDS_PER_DAY), wall.rem_euclid(SECONDS_PER_DAY))
    }

    pub fn day_start(&self, day: i64) -> i64 {
        self.zone.time_of(day * SECONDS_PER_DAY)
    }

    /// How many days into its week a weekday comes.
    pub fn place_in_week(&self, weekday: i64) -> i64 {
        (weekday - self.first_weekday).rem_euclid(7)
    }

    pub fn week_start(&self, day: i64) -> i64 {
        day - self.place_in_week(weekday(day))
    }

    /// Where week 1 starts, in a month or year that starts on `first_day`.
    pub fn first_week(&self, first_day: i64) -> i64 {
        self.week_start(first_day + self.days_in_first_week - 1)
    }

    pub fn first_week_of(&self, year: i64) -> i64 {
        self.first_week(day_number(year, 1, 1))
    }

    pub fn fields_of_day(&self, day: i64) -> Fields {
        let (year, month, day_of_month) = date_of(day);
        let week_year = [year + 1, year].into_iter().find(|&year| day >= self.first_week_of(year)).unwrap_or(year - 1);
        let mut fields = Fields::default();
        (fields[Era], fields[Year]) = if year > 0 { (1, year) } else { (0, 1 - year) };
        (fields[Quarter], fields[Month], fields[Day]) = ((month + 2) / 3, month, day_of_month);
        (fields[Weekday], fields[WeekdayOrdinal]) = (weekday(day), (day_of_month + 6) / 7);
        (fields[WeekYear], fields[WeekOfYear]) = (week_year, (day - self.first_week_of(week_year)) / 7 + 1);
        fields[WeekOfMonth] = (day - self.first_week(day_number(year, month, 1))).div_euclid(7) + 1;
        fields[DayOfYear] = day - day_number(year, 1, 1) + 1;
        fields
    }

    pub fn fields(&self, date: f64) -> Fields {
        let (time, nanoseconds) = civil::split(date);
        let (day, second) = self.wall(time);
        let mut fields = self.fields_of_day(day);
        (fields[Hour], fields[Minute], fields[Second]) = (second / 3600, second / 60 % 60, second % 60);
        fields[Nanosecond] = nanoseconds;
        fields
    }

    /// The day that the components name. Values may run over, and missing ones are the first.
    pub fn day_from(&self, values: &Components) -> i64 {
        let year = values[Year].or(values[WeekYear]).unwrap_or(1);
        let year = if values[Era] == Some(0) { 1 - year } else { year };
        let month = values[Month].or(values[Quarter].map(|quarter| quarter * 3 - 2)).unwrap_or(1);
        let (first, wanted) = (day_number(year, month, 1), values[Weekday].unwrap_or(self.first_weekday));
        let in_week = |first_week: i64, week: i64| first_week + 7 * (week - 1) + self.place_in_week(wanted);
        if let Some(day) = values[Day] {
            day_number(year, month, day)
        } else if let Some(day) = values[DayOfYear] {
            day_number(year, 1, 1) + day - 1
        } else if let Some(ordinal) = values[WeekdayOrdinal] {
            // A negative ordinal counts from the end of the month.
            let (from, weeks) =
                if ordinal < 0 { (day_number(year, month + 1, 1), ordinal) } else { (first, ordinal - 1) };
            from + (wanted - weekday(from)).rem_euclid(7) + 7 * weeks
        } else if values[WeekOfYear].is_some() || values[WeekYear].is_some() && values[Year].or(values[Month]).is_none()
        {
            in_week(self.first_week_of(values[WeekYear].unwrap_or(year)), values[WeekOfYear].unwrap_or(1))
        } else {
            values[WeekOfMonth].map_or(first, |week| in_week(self.first_week(first), week))
        }
    }

    pub fn date_from(&self, values: &Components) -> Option<f64> {
        values.defined().all(|(unit, value)| is_in_reach(unit, value)).then_some(())?;
        let clock: i64 =
            [Hour, Minute, Second].into_iter().map(|unit| values[unit].unwrap_or(0) * unit.seconds()).sum();
        date_at(self.zone.time_of(self.day_from(values) * SECONDS_PER_DAY + clock), values[Nanosecond].unwrap_or(0))
    }

    /// The days of the `unit` around `day`: the first, and the one after the last.
    pub fn days_around(&self, unit: Unit, day: i64) -> (i64, i64) {
        let (year, month, _) = date_of(day);
        let months = |first, count| (day_number(year, first, 1), day_number(year, first + count, 1));
        match unit {
            Era if year > 0 => (day_number(1, 1, 1), MAX_SECONDS / SECONDS_PER_DAY),
            Era => (-MAX_SECONDS / SECONDS_PER_DAY, day_number(1, 1, 1)),
            Year => months(1, 12),
            WeekYear => {
                let year = self.fields_of_day(day)[WeekYear];
                (self.first_week_of(year), self.first_week_of(year + 1))
            }
            Quarter => months(month - (month - 1) % 3, 3),
            Month => months(month, 1),
            WeekOfYear | WeekOfMonth => (self.week_start(day), self.week_start(day) + 7),
            _ => (day, day + 1),
        }
    }

    /// The start and the end of the `unit` around `date`.
    pub fn interval(&self, unit: Unit, date: f64) -> (f64, f64) {
        let (time, _) = civil::split(date);
        let (day, second) = self.wall(time);
        let (start, end) = match unit {
            Nanosecond => return (date, date + 1e-9),
            Hour | Minute | Second => (time - second % unit.seconds(), time - second % unit.seconds() + unit.seconds()),
            _ => {
                let (first, next) = self.days_around(unit, day);
                (self.day_start(first), self.day_start(next))
            }
        };
        (civil::join(start, 0), civil::join(end, 0))
    }

    /// Which `smaller` unit of its `larger` one holds `date`, counting from one.
    pub fn ordinality(&self, smaller: Unit, larger: Unit, date: f64) -> Option<i64> {
        (smaller.seconds() < larger.seconds() || larger == Era && smaller != Era).then_some(())?;
        let (start, _) = self.interval(larger, date);
        let [day, first_day] = [date, start].map(|date| self.wall(civil::split(date).0).0);
        let [month, first_month] = [day, first_day].map(date_of).map(|(year, month, _)| year * 12 + month);
        let passed = match (smaller, larger) {
            (Era | Year | WeekYear, _) => return Some(self.fields(date)[smaller]),
            (Quarter, _) => (month - first_month) / 3,
            (Month, _) => month - first_month,
            (WeekOfYear | WeekOfMonth, _) => (day - self.first_week(first_day)).div_euclid(7),
            (Weekday, WeekOfYear | WeekOfMonth) | (Day | DayOfYear, _) => day - first_day,
            (Weekday | WeekdayOrdinal, _) => (day - first_day) / 7,
            (Hour | Minute | Second, _) => (date - start) as i64 / smaller.seconds(),
            (Nanosecond, _) => ((date - start) * 1e9).min(1e18) as i64,
        };
        Some(passed + 1)
    }

    /// The first value of a `smaller` unit in the `larger` one around `date`, and the count of values.
    pub fn range(&self, smaller: Unit, larger: Unit, date: f64) -> Option<(i64, i64)> {
        let (start, end) = self.interval(larger, date);
        let count = self.ordinality(smaller, larger, end - 1.0)? - self.ordinality(smaller, larger, start)? + 1;
        let (first, _, most) = smaller.limits();
        Some(match (smaller, larger) {
            (Weekday | Hour | Minute | Second | Nanosecond, _) | (_, Era) => (first, most),
            (Day | WeekOfYear, Year | WeekYear) => (first, count),
            _ => (self.fields(start)[smaller], count),
        })
    }
}
