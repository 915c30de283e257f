//! Reading a date by a pattern.

use ironstep_core::values::{NSDate, civil};

use super::pattern::{Format, Token, named_field, numeric_field};
use crate::calendar::Gregorian;
use crate::calendar::symbols::{List, Names, Width};
use crate::calendar::units::Components;
use crate::calendar::units::Unit::{self, *};
use crate::shared::{after, digits};
use crate::zone::{TimeZone, names};

/// How to fill in what the text leaves open.
#[derive(Clone, Copy, Default)]
pub struct Reading {
    /// Whether values may run over, and punctuation differ.
    pub is_lenient: bool,
    pub default_date: Option<f64>,
    /// Where the century of two-digit years starts.
    pub century_start: Option<f64>,
}

struct Reader<'a> {
    format: &'a Format<'a>,
    options: Reading,
    rest: &'a str,
    values: Components,
    is_afternoon: Option<bool>,
    has_twelve_hours: bool,
    has_short_year: Option<Unit>,
    zone: Option<TimeZone>,
}

fn is_numeric(token: Option<&Token>) -> bool {
    matches!(token, Some(&Token::Field(letter, count)) if numeric_field(letter, count).is_some())
}

impl Reader<'_> {
    fn literal(&mut self, text: &str) -> Option<()> {
        for word in text.split_whitespace() {
            self.rest = self.rest.trim_start();
            self.rest = match after(self.rest, word) {
                None if self.options.is_lenient => self.rest.trim_start_matches(|c: char| c.is_ascii_punctuation()),
                rest => rest?,
            };
        }
        Some(())
    }

    /// Takes the longest name that fits, in the field's own width or a usual one.
    fn name(&mut self, unit: Unit, (names, width, standalone): List) -> Option<()> {
        let lists = [width, Width::Long, Width::Short].map(|width| self.format.names((names, width, standalone)));
        let candidates = lists.iter().flat_map(|list| (0..).zip(list)).filter(|(_, name)| !name.is_empty());
        let matches = candidates.filter_map(|(index, name)| Some((index, after(self.rest, name)?)));
        let (index, rest) = matches.min_by_key(|(_, rest)| rest.len())?;
        self.rest = rest;
        match names {
            Names::Periods => self.is_afternoon = Some(index == 1),
            _ => self.values[unit] = Some(index + unit.limits().0),
        }
        Some(())
    }

    /// Fields that touch have their pattern's width; others take every digit.
    fn number(&mut self, unit: Unit, letter: char, count: usize, is_packed: bool) -> Option<()> {
        let unsigned = self.rest.strip_prefix('-').filter(|_| letter == 'u');
        let (run, rest) = digits(unsigned.unwrap_or(self.rest), if is_packed { count } else { usize::MAX });
        self.rest = rest;
        if letter == 'S' {
            let milliseconds: i64 = format!("{run:0<3.3}").parse().ok().filter(|_| !run.is_empty())?;
            self.values[unit] = Some(milliseconds * 1_000_000);
            return Some(());
        }
        let value = i64::from(run.parse::<u32>().ok()?);
        let within =
            |first: i64, last: i64| (self.options.is_lenient || (first..=last).contains(&value)).then_some(value);
        self.values[unit] = Some(match letter {
            'h' => within(0, 12)? % 12,
            'K' => within(0, 11)?,
            'k' => within(1, 24)? % 24,
            'e' | 'c' => (within(1, 7)? + self.format.calendar.first_weekday - 2).rem_euclid(7) + 1,
            'u' if unsigned.is_some() || value == 0 => {
                self.values[Era] = Some(0);
                value + 1
            }
            'A' => {
                let seconds = value / 1000;
                (self.values[Hour], self.values[Minute]) = (Some(seconds / 3600), Some(seconds / 60 % 60));
                self.values[Second] = Some(seconds % 60);
                value % 1000 * 1_000_000
            }
            _ => value,
        });
        self.has_twelve_hours |= matches!(letter, 'h' | 'K');
        if matches!(letter, 'y' | 'Y') && count == 2 && run.len() == 2 {
            self.has_short_year = Some(unit);
        }
        Some(())
    }

    /// Any form of a zone is read for any of the zone letters.
    fn zone(&mut self) -> Option<()> {
        let (text, own) = (self.rest, &self.format.calendar.zone);
        let is_in_name = |c: char| c.is_ascii_alphanumeric() || "/_+-".contains(c);
        let (word, after_word) = text.split_at(text.find(|c| !is_in_name(c)).unwrap_or(text.len()));
        let known = || {
            let spellings =
                names::known().flat_map(|known| [known.name, known.abbreviation].map(|name| (known.offset, name)));
            spellings.filter_map(|(offset, name)| Some((offset, after(text, name)?))).min_by_key(|(_, rest)| rest.len())
        };
        // An abbreviation such as CST means what it does in the formatter's own zone.
        let in_own_zone = || {
            let now = civil::split(NSDate::now().seconds()).0;
            let mut seasons = [false, true].into_iter().filter_map(|saving| own.in_season(now, saving));
            seasons.find(|&time| own.abbreviation(time) == word).map(|time| (own.offset(time), after_word))
        };
        let (zone, rest) = if word.contains('/') {
            (TimeZone::named(word)?, after_word)
        } else {
            let (offset, rest) = names::parse_offset(text).or_else(in_own_zone).or_else(known)?;
            (TimeZone::fixed(offset)?, rest)
        };
        (self.zone, self.rest) = (Some(zone), rest);
        Some(())
    }

    fn finish(mut self) -> Option<f64> {
        let own = &self.format.calendar;
        let calendar = Gregorian { zone: self.zone.unwrap_or_else(|| own.zone.clone()), ..own.clone() };
        let values = &mut self.values;
        if self.is_afternoon == Some(true) && (self.has_twelve_hours || values[Hour].is_none()) {
            values[Hour] = Some(values[Hour].unwrap_or(0) + 12);
        }
        if let Some(unit) = self.has_short_year {
            let first = self.options.century_start.map_or(1950, |date| own.fields(date).signed_year());
            values[unit] = values[unit].map(|year| first + (year - first).rem_euclid(100));
        }
        let names_week = values[WeekOfYear].or(values[WeekOfMonth]).or(values[WeekdayOrdinal]).is_some();
        // Beside a day of the month, the weekday and the week are only ornaments.
        if values[Day].is_some() || !names_week {
            values[Year] = values[Year].or(values[WeekYear]);
            [Weekday, WeekYear, WeekOfYear, WeekOfMonth, WeekdayOrdinal]
                .into_iter()
                .for_each(|unit| values[unit] = None);
        } else if values[WeekOfYear].is_some() {
            values[WeekYear] = values[WeekYear].or(values[Year].take());
        }
        let mut complete = *values;
        let default = self.options.default_date.map(|date| own.fields(date));
        complete[Year] = values[Year].or(values[WeekYear]).or(default.map(|fields| fields[Year])).or(Some(2000));
        if let Some(default) = default {
            let has_day = names_week || values[DayOfYear].or(values[Quarter]).is_some();
            for unit in [Month, Day, Hour, Minute, Second].into_iter().filter(|&unit| unit >= Hour || !has_day) {
                complete[unit].get_or_insert(default[unit]);
            }
        }
        let date = calendar.date_from(&complete)?;
        (self.options.is_lenient || values.describe(&calendar.fields(date))).then_some(date)
    }
}

impl Format<'_> {
    pub fn read(&self, text: &str, options: Reading) -> Option<f64> {
        let mut reader = Reader {
            format: self,
            options,
            rest: Some(text).filter(|text| !text.is_empty())?,
            values: Components::default(),
            is_afternoon: None,
            has_twelve_hours: false,
            has_short_year: None,
            zone: None,
        };
        for (index, token) in self.tokens.iter().enumerate() {
            reader.rest = reader.rest.trim_start();
            match *token {
                Token::Literal(ref literal) => reader.literal(literal),
                Token::Field(letter, count) => match (named_field(letter, count), numeric_field(letter, count)) {
                    (Some((unit, list)), _) => reader.name(unit, list),
                    (_, Some(unit)) => reader.number(unit, letter, count, is_numeric(self.tokens.get(index + 1))),
                    _ if "zZvVOXx".contains(letter) => reader.zone(),
                    _ => None,
                },
            }?;
        }
        reader.rest.trim_start().is_empty().then(|| reader.finish())?
    }
}
