//! Writing and reading numbers by a formatter's settings.

use ironstep_core::values::Exact;

use super::settings::{Amount, Count, Flag, Settings, Text, style};
use super::words;
use crate::shared::{after, digits};

/// Text that names a number beyond any double is refused, since comparing it would be slow.
const MAX_MAGNITUDE: i64 = 400;

fn padded(text: &str, zeros_to: usize, in_front: bool) -> String {
    if in_front { format!("{text:0>zeros_to$}") } else { format!("{text:0<zeros_to$}") }
}

impl Settings {
    /// The size of the last group of digits and of the others, if digits are grouped.
    pub fn group_sizes(&self) -> Option<(usize, usize)> {
        let first = Some(self.count(Count::GroupSize)).filter(|&size| size > 0 && self.flag(Flag::Groups))?;
        Some((first, Some(self.count(Count::SecondGroupSize)).filter(|&size| size > 0).unwrap_or(first)))
    }

    pub fn grouped(&self, digits: &str, separator: &str) -> String {
        let Some((first, others)) = self.group_sizes() else { return digits.into() };
        let mut text = String::new();
        for (digit, after) in digits.chars().zip((0..digits.len()).rev()) {
            text.push(digit);
            if after >= first && (after - first) % others == 0 {
                text += separator;
            }
        }
        text
    }

    fn round(&self, value: &Exact) -> Exact {
        let increment = self.amount(Amount::Increment);
        let steps = increment.and_then(|step| Some(value.divided_by(&step)?.rounded(0, self.rounding()).times(&step)));
        let value = steps.as_ref().unwrap_or(value);
        let scale = match self.flag(Flag::UsesSignificant) {
            true => self.count(Count::MaxSignificant).max(1) as i64 - value.magnitude(),
            false => self.count(Count::MaxFraction) as i64,
        };
        value.rounded(scale, self.rounding())
    }

    /// The digits of a rounded value, without a sign.
    fn plain(&self, value: &Exact) -> String {
        let ((whole, fraction), (point, separator)) = (value.digits(), self.separators());
        let places = match self.flag(Flag::UsesSignificant) {
            true => (self.count(Count::MinSignificant) as i64 - value.magnitude()).max(0) as usize,
            false => self.count(Count::MinFraction),
        };
        let fraction = padded(&fraction, places, false);
        let whole = padded(&whole, self.count(Count::MinWhole).max(fraction.is_empty().into()), true);
        let whole = self.grouped(&whole[whole.len().saturating_sub(self.count(Count::MaxWhole))..], &separator);
        if fraction.is_empty() && !self.flag(Flag::AlwaysShowsPoint) { whole } else { whole + &point + &fraction }
    }

    fn scientific(&self, value: Exact) -> String {
        let leading = self.count(Count::MinWhole).max(1) as i64;
        let mut exponent = if value.is_zero() { 0 } else { value.magnitude() - leading };
        let mut mantissa = self.round(&value.shifted(-exponent));
        if mantissa.magnitude() > leading {
            (mantissa, exponent) = (mantissa.shifted(-1), exponent + 1);
        }
        let sign = if exponent < 0 { self.text(Text::Minus) } else { String::new() };
        let exponent = padded(&exponent.abs().to_string(), self.count(Count::ExponentDigits), true);
        self.plain(&mantissa) + &self.text(Text::ExponentSymbol) + &sign + &exponent
    }

    pub fn write(&self, value: Exact) -> String {
        if let Some(zero) = self.texts[Text::Zero as usize].as_ref().filter(|_| value.is_zero()) {
            return zero.clone();
        }
        let value = self.amount(Amount::Multiplier).map_or_else(|| value.clone(), |factor| value.times(&factor));
        let [prefix, suffix] = self.affixes_for(value.is_negative());
        let body = match self.style {
            style::SPELL_OUT => return words::spell(&self.round(&value)),
            style::ORDINAL => self.plain(&self.round(&value)) + words::ordinal_suffix(&self.round(&value).digits().0),
            _ if self.count(Count::ExponentDigits) > 0 => self.scientific(value),
            _ => self.plain(&self.round(&value)),
        };
        let mut parts = vec![prefix, body, suffix];
        let missing = self.count(Count::Width).saturating_sub(parts.iter().map(|part| part.chars().count()).sum());
        let padding = self.text(Text::Padding).chars().take(1).cycle().take(missing).collect();
        parts.insert(self.count(Count::PaddingPosition).min(parts.len()), padding);
        parts.concat()
    }

    /// Reads all of `text` as unsigned digits. Separators must stand where writing would put them.
    fn read_digits(&self, text: &str) -> Option<Exact> {
        let (point, separator) = self.separators();
        let (mut whole, mut rest) = (String::new(), text);
        loop {
            let (run, next) = digits(rest, usize::MAX);
            whole += run;
            rest = next;
            match next
                .strip_prefix(&separator)
                .filter(|_| !separator.is_empty() && separator != point && !run.is_empty())
            {
                Some(next) if next.starts_with(|c: char| c.is_ascii_digit()) => rest = next,
                _ => break,
            }
        }
        let written = &text[..text.len() - rest.len()];
        if written != whole && written != self.grouped(&whole, &separator) && !self.flag(Flag::Lenient) {
            return None;
        }
        let plain = whole + &rest.replacen(&self.text(Text::ExponentSymbol), "E", 1);
        let (value, rest) = Exact::parse_prefix(&plain, &point).filter(|_| !plain.starts_with(['+', '-']))?;
        let ending = if self.style == style::ORDINAL && !rest.is_empty() { words::ordinal_suffix(written) } else { "" };
        (rest == ending && value.magnitude().abs() <= MAX_MAGNITUDE).then_some(value)
    }

    fn read_signed(&self, text: &str) -> Option<Exact> {
        let padding = self.text(Text::Padding);
        let is_padding = |c: char| {
            c.is_whitespace() || self.count(Count::Width) > 0 && !c.is_ascii_digit() && padding.starts_with(c)
        };
        let between = |[prefix, suffix]: [String; 2]| {
            let inner = after(text.trim_matches(is_padding), prefix.trim())?.strip_suffix(suffix.trim())?;
            self.read_digits(inner.trim_matches(is_padding))
        };
        let bare = |sign: Text| between([self.text(sign), String::new()]);
        let is_lenient = self.flag(Flag::Lenient);
        between(self.affixes_for(false))
            .or_else(|| between(self.affixes_for(true)).map(Exact::negated))
            .or_else(|| bare(Text::Plus).filter(|_| is_lenient || self.affixes_for(false).concat().is_empty()))
            .or_else(|| bare(Text::Minus).filter(|_| is_lenient).map(Exact::negated))
            .or_else(|| between(Default::default()).filter(|_| is_lenient))
    }

    pub fn read(&self, text: &str) -> Option<Exact> {
        let value = match self.style {
            _ if self.texts[Text::Zero as usize].as_deref() == Some(text) => Exact::default(),
            style::SPELL_OUT => words::read(text)?,
            _ => self.read_signed(text)?,
        };
        let value = self.amount(Amount::Multiplier).and_then(|factor| value.divided_by(&factor)).unwrap_or(value);
        let fits = (self.flag(Flag::AllowsFloats) || value.is_whole())
            && self.amount(Amount::Minimum).is_none_or(|minimum| value.compare(&minimum).is_ge())
            && self.amount(Amount::Maximum).is_none_or(|maximum| value.compare(&maximum).is_le());
        fits.then_some(value)
    }
}
