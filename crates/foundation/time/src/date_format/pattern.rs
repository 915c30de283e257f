//! Date patterns in the language of Unicode Technical Standard 35, and the patterns of the styles.

use std::collections::BTreeMap;

use crate::calendar::Gregorian;
use crate::calendar::symbols::{self, List, Names, Width};
use crate::calendar::units::Unit;
use crate::locale::Locale;

#[derive(Clone)]
pub enum Token {
    Literal(String),
    /// A pattern letter, and how often it is repeated.
    Field(char, usize),
}

/// Symbols that replace the English ones.
pub type Symbols = BTreeMap<List, Vec<String>>;

/// All that writing and reading a date depend on.
pub struct Format<'a> {
    pub tokens: &'a [Token],
    pub calendar: Gregorian,
    pub symbols: &'a Symbols,
}

impl Format<'_> {
    pub fn names(&self, list: List) -> Vec<&str> {
        match self.symbols.get(&list) {
            Some(names) => names.iter().map(String::as_str).collect(),
            None => symbols::english(list).map(|name| -> &str { name }).collect(),
        }
    }
}

pub fn tokenize(pattern: &str) -> Vec<Token> {
    let (mut tokens, mut quoted) = (Vec::new(), false);
    let mut characters = pattern.chars().peekable();
    while let Some(character) = characters.next() {
        if character == '\'' && characters.next_if_eq(&'\'').is_none() {
            quoted = !quoted;
        } else if character.is_ascii_alphabetic() && !quoted {
            tokens.push(Token::Field(character, 1 + std::iter::from_fn(|| characters.next_if_eq(&character)).count()));
        } else if let Some(Token::Literal(text)) = tokens.last_mut() {
            text.push(character);
        } else {
            tokens.push(Token::Literal(character.into()));
        }
    }
    tokens
}

/// The unit and the list of a field that is written as a name.
pub fn named_field(letter: char, count: usize) -> Option<(Unit, List)> {
    let width = match count {
        4 => Width::Long,
        5 => Width::Narrow,
        _ => Width::Short,
    };
    let (unit, names) = match (letter, count) {
        ('a', _) => return Some((Unit::Hour, (Names::Periods, Width::Short, false))),
        ('G', _) => (Unit::Era, Names::Eras),
        ('Q' | 'q', 3..) => (Unit::Quarter, Names::Quarters),
        ('M' | 'L', 3..) => (Unit::Month, Names::Months),
        ('E', _) | ('e' | 'c', 3..) => (Unit::Weekday, Names::Weekdays),
        _ => return None,
    };
    Some((unit, (names, width, "qLc".contains(letter))))
}

/// The unit of a field that is written as a number.
pub fn numeric_field(letter: char, count: usize) -> Option<Unit> {
    Some(match letter {
        _ if named_field(letter, count).is_some() => return None,
        'y' | 'u' | 'r' => Unit::Year,
        'Y' => Unit::WeekYear,
        'Q' | 'q' => Unit::Quarter,
        'M' | 'L' => Unit::Month,
        'w' => Unit::WeekOfYear,
        'W' => Unit::WeekOfMonth,
        'F' => Unit::WeekdayOrdinal,
        'd' => Unit::Day,
        'D' => Unit::DayOfYear,
        'e' | 'c' => Unit::Weekday,
        'H' | 'h' | 'K' | 'k' => Unit::Hour,
        'm' => Unit::Minute,
        's' => Unit::Second,
        'S' | 'A' => Unit::Nanosecond,
        _ => return None,
    })
}

fn joined(date: &str, glue: &str, time: &str) -> String {
    format!("{date}{}{time}", if date.is_empty() || time.is_empty() { "" } else { glue })
}

/// The pattern of two `NSDateFormatterStyle`s. `day` replaces the date, as `'Today'` does.
pub fn for_styles(date_style: usize, time_style: usize, locale: &Locale, day: Option<&str>) -> String {
    let dates = if locale.has_day_first() {
        "|dd/MM/y|d MMM y|d MMMM y|EEEE, d MMMM y"
    } else {
        "|M/d/yy|MMM d, y|MMMM d, y|EEEE, MMMM d, y"
    };
    let times = if locale.has_twelve_hours() {
        "|h:mm a|h:mm:ss a|h:mm:ss a z|h:mm:ss a zzzz"
    } else {
        "|HH:mm|HH:mm:ss|HH:mm:ss z|HH:mm:ss zzzz"
    };
    let date = day.or(dates.split('|').nth(date_style)).unwrap_or_default();
    joined(date, if date_style == 1 { ", " } else { " 'at' " }, times.split('|').nth(time_style).unwrap_or_default())
}

/// Arranges the fields of a template as the locale does.
pub fn for_template(template: &str, locale: &Locale) -> String {
    let tokens = tokenize(template);
    let field = |letters: &str| {
        let found = tokens.iter().find_map(|token| match *token {
            Token::Field(letter, count) if letters.contains(letter) => Some(letter.to_string().repeat(count)),
            _ => None,
        });
        found.unwrap_or_default()
    };
    let join = |parts: &[&str], glue| parts.iter().fold(String::new(), |all, part| joined(&all, glue, part));
    let (year, month, day) = (field("yYu"), field("ML"), field("d"));
    let date = match (month.len() >= 3, locale.has_day_first()) {
        (true, true) => join(&[&day, &month, &year], " "),
        (true, false) => joined(&joined(&month, " ", &day), if day.is_empty() { " " } else { ", " }, &year),
        (false, true) => join(&[&day, &month, &year], "/"),
        (false, false) => join(&[&month, &day, &year], "/"),
    };
    let date = join(&[&field("Qq"), &joined(&field("Eec"), ", ", &date), &field("G"), &field("w")], " ");

    let asked = field("jhHKk");
    let is_twelve = asked.starts_with(['h', 'K']) || asked.starts_with('j') && locale.has_twelve_hours();
    let hour = match asked.len() {
        0 => "",
        1 if is_twelve => "h",
        _ if is_twelve => "hh",
        _ => "HH",
    };
    let [minute, second] =
        [("m", "mm"), ("s", "ss")].map(|(letter, padded)| if field(letter).is_empty() { "" } else { padded });
    let clock = joined(&join(&[hour, minute, second], ":"), ".", &field("S"));
    let time = join(&[&clock, if is_twelve { "a" } else { "" }, &field("zZvVOXx")], " ");
    joined(&date, if month.len() >= 3 { " 'at' " } else { ", " }, &time)
}
