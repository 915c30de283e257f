//! A number formatter's settings. What the program has not set follows from the style and the locale.

use ironstep_core::values::{Exact, Rounding};

use crate::locale::Locale;

/// Counts of digits and widths are cut to this, well past the 309 digits of a double.
pub const MAX_DIGITS: usize = 999;

/// The `NSNumberFormatterStyle`s.
pub mod style {
    pub const DECIMAL: usize = 1;
    pub const CURRENCY: usize = 2;
    pub const PERCENT: usize = 3;
    pub const SCIENTIFIC: usize = 4;
    pub const SPELL_OUT: usize = 5;
    pub const ORDINAL: usize = 6;
    pub const ISO_CODE: usize = 8;
    pub const ACCOUNTING: usize = 10;
}

#[derive(Clone, Copy)]
pub enum Flag {
    Lenient,
    AllowsFloats,
    GeneratesDecimals,
    Groups,
    UsesSignificant,
    AlwaysShowsPoint,
}

/// The first six come in pairs: a minimum, then its maximum.
#[derive(Clone, Copy)]
pub enum Count {
    MinWhole,
    MaxWhole,
    MinFraction,
    MaxFraction,
    MinSignificant,
    MaxSignificant,
    GroupSize,
    SecondGroupSize,
    Width,
    PaddingPosition,
    RoundingMode,
    /// The least digits of the exponent; zero for none.
    ExponentDigits,
}

#[derive(Clone, Copy)]
pub enum Text {
    PositivePrefix,
    PositiveSuffix,
    NegativePrefix,
    NegativeSuffix,
    Point,
    Separator,
    CurrencyPoint,
    CurrencySeparator,
    CurrencyCode,
    CurrencySymbol,
    PercentSymbol,
    ExponentSymbol,
    Minus,
    Plus,
    Padding,
    PositiveInfinity,
    NegativeInfinity,
    NotANumber,
    Nil,
    Zero,
}

#[derive(Clone, Copy)]
pub enum Amount {
    Minimum,
    Maximum,
    Multiplier,
    Increment,
}

#[derive(Clone, Default)]
pub struct Settings {
    pub style: usize,
    pub locale: Locale,
    pub flags: [Option<bool>; 6],
    pub counts: [Option<usize>; 12],
    pub texts: [Option<String>; 20],
    pub amounts: [Option<Exact>; 4],
    /// The four affixes of the patterns that were set, with their special characters unexpanded.
    pub affixes: [Option<String>; 4],
}

impl Settings {
    pub fn flag(&self, flag: Flag) -> bool {
        self.flags[flag as usize].unwrap_or_else(|| match flag {
            Flag::AllowsFloats => true,
            Flag::Groups => {
                let is_plain = matches!(self.style, 0 | style::SCIENTIFIC | style::SPELL_OUT);
                !is_plain && !self.locale.is_posix()
            }
            _ => false,
        })
    }

    pub fn count(&self, count: Count) -> usize {
        self.counts[count as usize].unwrap_or_else(|| match count {
            Count::MinWhole | Count::MinSignificant => 1,
            Count::MaxWhole => MAX_DIGITS,
            Count::MinFraction => {
                self.style_fraction().0.min(self.counts[Count::MaxFraction as usize].unwrap_or(MAX_DIGITS))
            }
            Count::MaxFraction => self.style_fraction().1.max(self.counts[Count::MinFraction as usize].unwrap_or(0)),
            Count::MaxSignificant => self.count(Count::MinSignificant).max(6),
            Count::GroupSize => 3,
            Count::RoundingMode => 4,
            Count::ExponentDigits => (self.style == style::SCIENTIFIC).into(),
            Count::SecondGroupSize
                if self.locale.groups_in_lakhs() && self.counts[Count::GroupSize as usize].is_none() =>
            {
                2
            }
            Count::SecondGroupSize | Count::Width | Count::PaddingPosition => 0,
        })
    }

    /// A minimum pushes its maximum up, and a maximum its minimum down.
    pub fn set_count(&mut self, count: Count, value: usize) {
        let (index, value) = (count as usize, value.min(MAX_DIGITS));
        self.counts[index] = Some(value);
        if index <= Count::MaxSignificant as usize {
            let bound = if index % 2 == 0 { usize::max } else { usize::min };
            self.counts[index ^ 1] = self.counts[index ^ 1].map(|other| bound(other, value));
        }
        if matches!(count, Count::MinSignificant | Count::MaxSignificant) {
            self.flags[Flag::UsesSignificant as usize] = Some(true);
        }
    }

    fn style_fraction(&self) -> (usize, usize) {
        match self.style {
            style::DECIMAL => (0, if self.locale.is_posix() { 6 } else { 3 }),
            style::SCIENTIFIC | style::SPELL_OUT => (0, MAX_DIGITS),
            style::CURRENCY | style::ISO_CODE | style::ACCOUNTING => match &*self.text(Text::CurrencyCode) {
                "JPY" | "KRW" | "VND" | "CLP" | "ISK" => (0, 0),
                "BHD" | "JOD" | "KWD" | "OMR" | "TND" => (3, 3),
                _ => (2, 2),
            },
            _ => (0, 0),
        }
    }

    pub fn rounding(&self) -> Rounding {
        match self.count(Count::RoundingMode) {
            0 => Rounding::Ceiling,
            1 => Rounding::Floor,
            2 => Rounding::TowardZero,
            3 => Rounding::AwayFromZero,
            5 => Rounding::HalfTowardZero,
            6 => Rounding::HalfAwayFromZero,
            _ => Rounding::HalfEven,
        }
    }

    pub fn amount(&self, amount: Amount) -> Option<Exact> {
        self.amounts[amount as usize].clone().or_else(|| match amount {
            Amount::Multiplier if self.positive_affixes_have('%') => Some(Exact::new(100, 0)),
            Amount::Multiplier if self.positive_affixes_have('‰') => Some(Exact::new(1000, 0)),
            _ => None,
        })
    }

    pub fn text(&self, text: Text) -> String {
        if let Some(set) = &self.texts[text as usize] {
            return set.clone();
        }
        match text {
            Text::PositivePrefix | Text::PositiveSuffix | Text::NegativePrefix | Text::NegativeSuffix => {
                return self.expand(&self.affix(text), matches!(text, Text::PositivePrefix | Text::NegativePrefix));
            }
            Text::CurrencyPoint => return self.text(Text::Point),
            Text::CurrencySeparator => return self.text(Text::Separator),
            Text::CurrencySymbol => {
                let code = self.text(Text::CurrencyCode);
                return self.locale.currency_symbol(Some(&*code).filter(|code| !code.is_empty())).into();
            }
            Text::Point => self.locale.separators().0,
            Text::Separator => self.locale.separators().1,
            Text::CurrencyCode => self.locale.currency_code().unwrap_or_default(),
            Text::PercentSymbol => "%",
            Text::ExponentSymbol => "E",
            Text::Minus => "-",
            Text::Plus => "+",
            Text::Padding => " ",
            Text::PositiveInfinity => "+∞",
            Text::NegativeInfinity => "-∞",
            Text::NotANumber => "NaN",
            Text::Nil | Text::Zero => "",
        }
        .into()
    }

    /// The decimal and the grouping separator, of which money has its own.
    pub fn separators(&self) -> (String, String) {
        match self.positive_affixes_have('¤') {
            true => (self.text(Text::CurrencyPoint), self.text(Text::CurrencySeparator)),
            false => (self.text(Text::Point), self.text(Text::Separator)),
        }
    }

    pub fn affixes_for(&self, is_negative: bool) -> [String; 2] {
        let pair = if is_negative {
            [Text::NegativePrefix, Text::NegativeSuffix]
        } else {
            [Text::PositivePrefix, Text::PositiveSuffix]
        };
        pair.map(|affix| self.text(affix))
    }
}
