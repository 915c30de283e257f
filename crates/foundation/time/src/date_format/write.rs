//! Writing a date by a pattern.

use std::fmt::{self, Write};

use ironstep_core::values::civil;

use super::pattern::{Format, Token, named_field, numeric_field};
use crate::calendar::symbols::Names;
use crate::calendar::units::Fields;
use crate::calendar::units::Unit::*;
use crate::zone::names::{gmt_text, offset_text};

impl Format<'_> {
    /// The date is rounded to the millisecond, as on a Mac.
    pub fn write(&self, date: f64) -> String {
        let (time, nanoseconds) = civil::split(date);
        let milliseconds = (nanoseconds + 500_000) / 1_000_000;
        let time = time + milliseconds / 1000;
        let mut fields = self.calendar.fields(civil::join(time, 0));
        fields[Nanosecond] = milliseconds % 1000 * 1_000_000;
        let mut text = String::new();
        for token in self.tokens {
            // Writing to a string cannot fail.
            let _ = match *token {
                Token::Literal(ref literal) => text.write_str(literal),
                Token::Field(letter, count) => {
                    self.write_field(&mut text, letter, count.min(u16::MAX.into()), &fields, time)
                }
            };
        }
        text
    }

    fn write_field(&self, text: &mut String, letter: char, count: usize, fields: &Fields, time: i64) -> fmt::Result {
        if let Some((unit, list)) = named_field(letter, count) {
            let index = if list.0 == Names::Periods { fields[Hour] / 12 } else { fields[unit] - unit.limits().0 };
            let name = self.names(list).get(index as usize).copied().unwrap_or_default();
            return if unit == Weekday && count == 6 { write!(text, "{name:.2}") } else { text.write_str(name) };
        }
        let Some(unit) = numeric_field(letter, count) else {
            return text.write_str(&self.zone_text(letter, count, time));
        };
        let (value, milliseconds) = (fields[unit], fields[Nanosecond] / 1_000_000);
        let value = match letter {
            'S' => return write!(text, "{:0<count$.count$}", format!("{milliseconds:03}")),
            'A' => self.calendar.wall(time).1 * 1000 + milliseconds,
            'y' | 'Y' if count == 2 => value.rem_euclid(100),
            'u' | 'r' => fields.signed_year(),
            'e' | 'c' => self.calendar.place_in_week(value) + 1,
            'h' => (value + 11) % 12 + 1,
            'K' => value % 12,
            'k' => (value + 23) % 24 + 1,
            _ => value,
        };
        write!(text, "{value:0count$}")
    }

    /// Empty for a letter that means nothing.
    fn zone_text(&self, letter: char, count: usize, time: i64) -> String {
        let zone = &self.calendar.zone;
        let offset = zone.offset(time);
        match (letter, count) {
            ('z', ..4) => zone.abbreviation(time),
            ('z', _) => zone.long_name(time),
            ('v', _) => zone.generic_name(time, count >= 4),
            ('V', ..3) => zone.name().into(),
            ('V', 3) => zone.name().rsplit('/').next().unwrap_or_default().replace('_', " "),
            ('O' | 'V', _) | ('Z', 4) => gmt_text(offset, count >= 4),
            ('X', _) | ('Z', 5..) if offset == 0 => "Z".into(),
            ('X' | 'x', 1) if offset % 3600 == 0 => offset_text(offset, "", false)[..3].into(),
            ('Z', ..4) | ('X' | 'x', 4) => offset_text(offset, "", true),
            ('X' | 'x', 1 | 2) => offset_text(offset, "", false),
            ('X' | 'x' | 'Z', _) => offset_text(offset, ":", count > 3),
            _ => String::new(),
        }
    }
}
