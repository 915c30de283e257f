//! Adding units to dates, and counting the units between them.

use ironstep_core::values::civil::{self, MAX_SECONDS, SECONDS_PER_DAY, date_of, day_number};

use super::gregorian::{Gregorian, date_at, is_in_reach};
use super::units::Components;
use super::units::Unit::{self, *};

/// The same day of another month, or that month's last.
fn months_later(day: i64, months: i64) -> i64 {
    let (year, month, day) = date_of(day);
    day_number(year, month + months, day).min(day_number(year, month + months + 1, 1) - 1)
}

impl Gregorian {
    /// Days and larger units keep the time on the clock; smaller ones count elapsed time.
    pub fn add(&self, date: f64, unit: Unit, count: i64) -> Option<f64> {
        if count == 0 || !is_in_reach(unit, count) {
            return (count == 0).then_some(date);
        }
        let (time, _) = civil::split(date);
        let (day, second) = self.wall(time);
        let elapsed = |seconds: f64| Some(date + seconds).filter(|date| date.abs() <= MAX_SECONDS as f64);
        let day = match unit {
            Nanosecond => return elapsed(count as f64 / 1e9),
            Hour | Minute | Second => return elapsed((count * unit.seconds()) as f64),
            Day | DayOfYear | Weekday => day + count,
            WeekOfYear | WeekOfMonth | WeekdayOrdinal => day + 7 * count,
            Month => months_later(day, count),
            Quarter => months_later(day, 3 * count),
            Year => months_later(day, 12 * count),
            WeekYear => {
                let year = self.fields_of_day(day)[WeekYear];
                let moved = day - self.first_week_of(year) + self.first_week_of(year + count);
                if moved < self.first_week_of(year + count + 1) { moved } else { moved - 7 }
            }
            Era => match date_of(day).0 {
                year if (year > 0) == (count > 0) => day,
                year => months_later(day, 12 * (1 - 2 * year)),
            },
        };
        Some(date_at(self.zone.time_of(day * SECONDS_PER_DAY + second), 0)? + (date - date.floor()))
    }

    /// Adds without carrying into the next larger unit.
    pub fn roll(&self, date: f64, unit: Unit, count: i64) -> Option<f64> {
        let fields = self.fields(date);
        let (mut value, (mut first, _, mut values)) = (fields[unit], unit.limits());
        match unit {
            Era | Year | WeekYear => return self.add(date, unit, count),
            Day | WeekOfMonth | WeekdayOrdinal => (first, values) = self.range(unit, Month, date)?,
            DayOfYear => (first, values) = self.range(unit, Year, date)?,
            WeekOfYear => (first, values) = self.range(unit, WeekYear, date)?,
            Weekday => value = self.place_in_week(value) + 1,
            _ => {}
        }
        self.add(date, unit, (value - first + count % values).rem_euclid(values) + first - value)
    }

    pub fn add_all(&self, date: f64, values: Components, wraps: bool) -> Option<f64> {
        let step = if wraps { Gregorian::roll } else { Gregorian::add };
        values.defined().try_fold(date, |date, (unit, count)| step(self, date, unit, count))
    }

    /// The most whole units that lead from `start` towards `end` without passing it.
    fn count(&self, unit: Unit, start: f64, end: f64) -> i64 {
        match unit {
            Era => return self.fields(end)[Era] - self.fields(start)[Era],
            Nanosecond => return ((end - start) * 1e9).round() as i64,
            _ => {}
        }
        let step = if end < start { -1 } else { 1 };
        let fits = |count| self.add(start, unit, count).is_some_and(|date| (end - date) * step as f64 >= 0.0);
        let mut count = (end - start) as i64 / unit.seconds();
        while count != 0 && !fits(count) {
            count -= step;
        }
        while fits(count + step) {
            count += step;
        }
        count
    }

    pub fn difference(&self, bits: usize, start: f64, end: f64) -> Components {
        let [mut reached, end] = [start, end].map(|date| date.clamp(-MAX_SECONDS as f64, MAX_SECONDS as f64));
        let counts = Unit::all_in(bits).map(|unit| {
            // A Mac never counts quarters, so code that asks for every unit expects all its months as months.
            let yields_to_months = unit == Quarter && bits & Month.bit() != 0;
            let count = if yields_to_months { 0 } else { self.count(unit, reached, end) };
            reached = self.add(reached, unit, count).unwrap_or(reached);
            (unit, count)
        });
        counts.collect()
    }
}
