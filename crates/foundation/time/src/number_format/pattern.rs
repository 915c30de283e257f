//! Number patterns such as `¤#,##0.00`, in the language of Unicode Technical Standard 35.

use ironstep_core::values::Exact;

use super::settings::{Amount, Count, Flag, MAX_DIGITS, Settings, Text, style};

/// The characters of a pattern that are not between quotes, with their positions.
fn unquoted(pattern: &str) -> impl Iterator<Item = (usize, char)> {
    let mut quoted = false;
    pattern.char_indices().filter(move |&(_, character)| {
        quoted ^= character == '\'';
        !quoted && character != '\''
    })
}

/// The prefix, the digits and the suffix.
fn split(pattern: &str) -> [&str; 3] {
    let is_numeric = |character: char| character.is_ascii_digit() || "#@,.".contains(character);
    let start = unquoted(pattern).find(|&(_, character)| is_numeric(character)).map_or(pattern.len(), |(at, _)| at);
    let (prefix, rest) = pattern.split_at(start);
    let mut end = rest.find(|character| !is_numeric(character)).unwrap_or(rest.len());
    if let Some(exponent) = rest[end..].strip_prefix('E').filter(|exponent| exponent.starts_with('0')) {
        end = rest.len() - exponent.trim_start_matches('0').len();
    }
    [prefix, &rest[..end], &rest[end..]]
}

impl Settings {
    /// An affix as a pattern has it.
    pub fn affix(&self, affix: Text) -> String {
        if let Some(set) = &self.affixes[affix as usize] {
            return set.clone();
        }
        let is_money = matches!(self.style, style::CURRENCY | style::ACCOUNTING | style::ISO_CODE);
        if is_money && self.locale.has_currency_last() {
            return match affix {
                Text::PositiveSuffix if self.style == style::ISO_CODE => "\u{a0}¤¤".into(),
                Text::PositiveSuffix => "\u{a0}¤".into(),
                Text::NegativeSuffix => self.affix(Text::PositiveSuffix),
                Text::NegativePrefix => format!("-{}", self.affix(Text::PositivePrefix)),
                _ => String::new(),
            };
        }
        match (affix, self.style) {
            (Text::PositivePrefix, style::CURRENCY | style::ACCOUNTING) if self.locale.is_posix() => "¤\u{a0}".into(),
            (Text::PositivePrefix, style::CURRENCY | style::ACCOUNTING) => "¤".into(),
            (Text::PositivePrefix, style::ISO_CODE) => "¤¤".into(),
            (Text::PositiveSuffix, style::PERCENT) => "%".into(),
            (Text::NegativePrefix, style::ACCOUNTING) => format!("({}", self.affix(Text::PositivePrefix)),
            (Text::NegativeSuffix, style::ACCOUNTING) => ")".into(),
            (Text::NegativePrefix, _) => format!("-{}", self.affix(Text::PositivePrefix)),
            (Text::NegativeSuffix, _) => self.affix(Text::PositiveSuffix),
            _ => String::new(),
        }
    }

    pub fn positive_affixes_have(&self, special: char) -> bool {
        let has = |affix| unquoted(&self.affix(affix)).any(|(_, character)| character == special);
        has(Text::PositivePrefix) || has(Text::PositiveSuffix)
    }

    /// Puts the symbols in place of an affix's special characters.
    pub fn expand(&self, affix: &str, is_prefix: bool) -> String {
        let (mut text, mut quoted, mut characters) = (String::new(), false, affix.chars().peekable());
        while let Some(character) = characters.next() {
            match character {
                '\'' if characters.next_if_eq(&'\'').is_none() => quoted = !quoted,
                _ if quoted => text.push(character),
                '¤' if characters.next_if_eq(&'¤').is_some() => text += &self.text(Text::CurrencyCode),
                '¤' => text += &self.text(Text::CurrencySymbol),
                '%' => text += &self.text(Text::PercentSymbol),
                '-' => text += &self.text(Text::Minus),
                '+' => text += &self.text(Text::Plus),
                _ => text.push(character),
            }
        }
        // A currency in letters keeps its distance from the digits.
        if is_prefix && affix.ends_with('¤') && text.ends_with(char::is_alphabetic) {
            text.push('\u{a0}');
        }
        text
    }

    pub fn set_negative_pattern(&mut self, pattern: Option<&str>) {
        self.set_affixes(Text::NegativePrefix, pattern.map(split));
    }

    fn set_affixes(&mut self, prefix: Text, parts: Option<[&str; 3]>) {
        for (index, part) in [(prefix as usize, 0), (prefix as usize + 1, 2)] {
            (self.affixes[index], self.texts[index]) = (parts.map(|parts| parts[part].to_owned()), None);
        }
    }

    /// A second pattern after a semicolon is the negative one.
    pub fn set_positive_pattern(&mut self, pattern: Option<&str>) {
        let semicolon = pattern.and_then(|pattern| unquoted(pattern).find(|&(_, character)| character == ';'));
        let mut positive = pattern;
        if let Some((pattern, (at, _))) = pattern.zip(semicolon) {
            self.set_negative_pattern(Some(&pattern[at + 1..]));
            positive = Some(&pattern[..at]);
        }
        self.set_affixes(Text::PositivePrefix, positive.map(split));
        self.counts[..=Count::SecondGroupSize as usize].fill(None);
        self.counts[Count::ExponentDigits as usize] = None;
        self.flags[Flag::Groups as usize..].fill(None);
        if let Some([_, digits, _]) = positive.map(split) {
            self.set_digits(digits);
        }
    }

    fn set_digits(&mut self, digits: &str) {
        let (mantissa, exponent) = digits.split_once('E').unwrap_or((digits, ""));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let required = |digits: &str| digits.bytes().filter(u8::is_ascii_digit).count();
        let takes_all = !exponent.is_empty() && required(mantissa) == 0 && fraction.is_empty();
        self.set_count(Count::MinWhole, required(whole).max((required(fraction) == 0).into()));
        self.set_count(Count::MinFraction, required(fraction));
        self.set_count(Count::MaxFraction, if takes_all { MAX_DIGITS } else { fraction.len() });
        self.set_count(Count::ExponentDigits, exponent.len());
        if let Some(first) = whole.find('@') {
            self.set_count(Count::MinSignificant, whole.matches('@').count());
            self.set_count(Count::MaxSignificant, whole[first..].replace(',', "").len());
        }
        let groups: Vec<usize> = whole.split(',').skip(1).map(str::len).collect();
        for (count, &size) in [Count::GroupSize, Count::SecondGroupSize].into_iter().zip(groups.iter().rev()) {
            self.set_count(count, size);
        }
        self.flags[Flag::Groups as usize] = Some(!groups.is_empty());
        self.flags[Flag::AlwaysShowsPoint as usize] = Some(mantissa.ends_with('.'));
        let increment =
            Exact::parse_prefix(&mantissa.replace(['#', ',', '@'], ""), ".").map(|(increment, _)| increment);
        self.amounts[Amount::Increment as usize] = increment.filter(|increment| !increment.is_zero());
    }

    /// The pattern that these settings amount to.
    pub fn pattern(&self, is_negative: bool) -> String {
        let run = |required: usize, most: usize, digit: &str| {
            digit.repeat(required) + &"#".repeat(most.saturating_sub(required))
        };
        let (mut whole, mut fraction) = ("0".repeat(self.count(Count::MinWhole)), String::new());
        if self.flag(Flag::UsesSignificant) {
            whole = run(self.count(Count::MinSignificant), self.count(Count::MaxSignificant), "@");
        } else if self.count(Count::MaxFraction) == MAX_DIGITS && self.count(Count::ExponentDigits) > 0 {
            whole = "#".into();
        } else {
            fraction = run(self.count(Count::MinFraction), self.count(Count::MaxFraction), "0");
        }
        let width =
            self.group_sizes().map_or(1, |(first, second)| 1 + first + if second == first { 0 } else { second });
        let mut digits = self.grouped(&format!("{whole:#>width$}"), ",");
        if !fraction.is_empty() || self.flag(Flag::AlwaysShowsPoint) {
            digits += &format!(".{fraction}");
        }
        if self.count(Count::ExponentDigits) > 0 {
            digits += &format!("E{}", "0".repeat(self.count(Count::ExponentDigits)));
        }
        let affix = |affix: Text| match &self.texts[affix as usize] {
            Some(literal) if !literal.is_empty() => format!("'{}'", literal.replace('\'', "''")),
            Some(_) => String::new(),
            None => self.affix(affix),
        };
        match is_negative {
            true => affix(Text::NegativePrefix) + &digits + &affix(Text::NegativeSuffix),
            false => affix(Text::PositivePrefix) + &digits + &affix(Text::PositiveSuffix),
        }
    }
}
