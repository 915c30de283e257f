//! Calendar units, and sets of values for them.

use std::ops::{Index, IndexMut};

/// From large to small, which is the order in which they are added.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Unit {
    Era,
    Year,
    WeekYear,
    Quarter,
    Month,
    WeekOfYear,
    WeekOfMonth,
    WeekdayOrdinal,
    Day,
    DayOfYear,
    Weekday,
    Hour,
    Minute,
    Second,
    Nanosecond,
}

use Unit::*;

pub const UNITS: [Unit; 15] = [
    Era,
    Year,
    WeekYear,
    Quarter,
    Month,
    WeekOfYear,
    WeekOfMonth,
    WeekdayOrdinal,
    Day,
    DayOfYear,
    Weekday,
    Hour,
    Minute,
    Second,
    Nanosecond,
];

/// The `NSCalendarUnit` bits that name no number.
pub const CALENDAR_BIT: usize = 1 << 20;
pub const TIME_ZONE_BIT: usize = 1 << 21;

impl Unit {
    /// Its `NSCalendarUnit`.
    pub fn bit(self) -> usize {
        const SHIFTS: [u8; 15] = [1, 2, 14, 11, 3, 13, 12, 10, 4, 16, 9, 5, 6, 7, 15];
        1 << SHIFTS[self as usize]
    }

    pub fn from_bit(bit: usize) -> Option<Unit> {
        UNITS.into_iter().find(|unit| unit.bit() == bit)
    }

    pub fn all_in(bits: usize) -> impl Iterator<Item = Unit> {
        UNITS.into_iter().filter(move |unit| bits & unit.bit() != 0)
    }

    /// Its mean length, which is exact from hours down to seconds.
    pub fn seconds(self) -> i64 {
        match self {
            Era | Year | WeekYear => 31_556_952,
            Quarter => 7_889_238,
            Month => 2_629_746,
            WeekOfYear | WeekOfMonth | WeekdayOrdinal => 604_800,
            Day | DayOfYear | Weekday => 86_400,
            Hour => 3600,
            Minute => 60,
            Second => 1,
            Nanosecond => 0,
        }
    }

    /// Its first value, and the least and the greatest count of values.
    pub fn limits(self) -> (i64, i64, i64) {
        match self {
            Era => (0, 2, 2),
            Year | WeekYear => (1, 140_742, 144_683),
            Quarter => (1, 4, 4),
            Month => (1, 12, 12),
            WeekOfYear => (1, 52, 53),
            WeekOfMonth => (1, 4, 6),
            WeekdayOrdinal => (1, 4, 5),
            Day => (1, 28, 31),
            DayOfYear => (1, 365, 366),
            Weekday => (1, 7, 7),
            Hour => (0, 24, 24),
            Minute | Second => (0, 60, 60),
            Nanosecond => (0, 1_000_000_000, 1_000_000_000),
        }
    }
}

/// A value for each unit.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct ByUnit<T>([T; 15]);

/// All that a calendar says of a date.
pub type Fields = ByUnit<i64>;
/// Some values, as `NSDateComponents` holds them.
pub type Components = ByUnit<Option<i64>>;

impl<T> Index<Unit> for ByUnit<T> {
    type Output = T;

    fn index(&self, unit: Unit) -> &T {
        &self.0[unit as usize]
    }
}

impl<T> IndexMut<Unit> for ByUnit<T> {
    fn index_mut(&mut self, unit: Unit) -> &mut T {
        &mut self.0[unit as usize]
    }
}

impl Fields {
    pub fn only(&self, bits: usize) -> Components {
        Unit::all_in(bits).map(|unit| (unit, self[unit])).collect()
    }

    /// The year on a scale without eras, on which 1 BC is 0.
    pub fn signed_year(&self) -> i64 {
        if self[Era] == 0 { 1 - self[Year] } else { self[Year] }
    }
}

impl Components {
    pub fn defined(self) -> impl DoubleEndedIterator<Item = (Unit, i64)> {
        UNITS.into_iter().filter_map(move |unit| Some((unit, self[unit]?)))
    }

    /// Whether a date has these values. Nanoseconds do not count, since a date cannot hold them exactly.
    pub fn describe(self, fields: &Fields) -> bool {
        self.defined().all(|(unit, value)| unit == Nanosecond || fields[unit] == value)
    }
}

impl FromIterator<(Unit, i64)> for Components {
    fn from_iter<I: IntoIterator<Item = (Unit, i64)>>(values: I) -> Components {
        let mut components = Components::default();
        values.into_iter().for_each(|(unit, value)| components[unit] = Some(value));
        components
    }
}
