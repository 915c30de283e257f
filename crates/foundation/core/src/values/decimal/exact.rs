//! Decimal numbers of any precision, on which `NSDecimal` and the number formatter compute.

use std::cmp::Ordering;
use std::fmt;

use num_bigint::{BigInt, BigUint, Sign};

use crate::values::Number;

/// Digits of text that are read; the rest only decide the rounding. No double needs more.
const MAX_PARSED_DIGITS: usize = 800;
/// Written exponents saturate here, far outside what any number type holds.
const MAX_PARSED_EXPONENT: i64 = 1 << 40;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Rounding {
    Ceiling,
    Floor,
    TowardZero,
    AwayFromZero,
    #[default]
    HalfEven,
    HalfTowardZero,
    HalfAwayFromZero,
}

/// `mantissa` × 10^`exponent`.
#[derive(Clone, Debug, Default)]
pub struct Exact {
    pub(super) mantissa: BigInt,
    pub(super) exponent: i64,
}

fn power_of_ten(power: i64) -> BigUint {
    BigUint::from(10u8).pow(power as u32)
}

impl Exact {
    pub fn new(mantissa: impl Into<BigInt>, exponent: i64) -> Exact {
        Exact { mantissa: mantissa.into(), exponent }
    }

    /// A whole number exactly; any other as the shortest decimal that reads back the same. None unless finite.
    pub fn from_number(number: Number) -> Option<Exact> {
        let text = match (number.as_whole(), number) {
            (Some(whole), _) => return Some(Exact::new(whole, 0)),
            (None, Number::Float(value)) => format!("{value:e}"),
            (None, _) => format!("{:e}", number.as_f64()),
        };
        Exact::parse_prefix(&text, ".").map(|(exact, _)| exact)
    }

    /// Reads a number at the start of `text`, and returns the rest too.
    pub fn parse_prefix<'a>(text: &'a str, separator: &str) -> Option<(Exact, &'a str)> {
        fn sign(text: &str) -> (bool, &str) {
            (text.starts_with('-'), text.strip_prefix(['-', '+']).unwrap_or(text))
        }
        fn digits(text: &str) -> (&str, &str) {
            text.split_at(text.bytes().take_while(u8::is_ascii_digit).count())
        }
        let (negative, rest) = sign(text);
        let (whole, rest) = digits(rest);
        let (fraction, mut rest) = rest.strip_prefix(separator).map_or(("", rest), digits);
        if whole.is_empty() && fraction.is_empty() {
            return None;
        }
        let mut exponent = -(fraction.len() as i64);
        if let Some((negative, power)) = rest.strip_prefix(['e', 'E']).map(sign)
            && let (power, after) = digits(power)
            && !power.is_empty()
        {
            let power = power.parse().unwrap_or(i64::MAX).min(MAX_PARSED_EXPONENT);
            exponent += if negative { -power } else { power };
            rest = after;
        }
        let all = whole.bytes().chain(fraction.bytes());
        let mut all: Vec<u8> = all.map(|digit| digit - b'0').skip_while(|&digit| digit == 0).collect();
        if all.len() > MAX_PARSED_DIGITS {
            exponent += (all.len() - MAX_PARSED_DIGITS - 1) as i64;
            let inexact = all.drain(MAX_PARSED_DIGITS..).any(|digit| digit != 0);
            all.push(inexact.into());
        }
        let mantissa = BigInt::from_radix_be(if negative { Sign::Minus } else { Sign::Plus }, &all, 10)?;
        Some((Exact { mantissa, exponent }, rest))
    }

    pub fn is_zero(&self) -> bool {
        self.mantissa.sign() == Sign::NoSign
    }

    pub fn is_negative(&self) -> bool {
        self.mantissa.sign() == Sign::Minus
    }

    pub fn is_whole(&self) -> bool {
        self.clone().compact().exponent >= 0
    }

    /// How many digits stand before the decimal point; negative if zeros follow it.
    pub fn magnitude(&self) -> i64 {
        if self.is_zero() { 1 } else { self.mantissa.magnitude().to_radix_le(10).len() as i64 + self.exponent }
    }

    /// The same value without trailing zeros in the mantissa.
    pub(super) fn compact(mut self) -> Exact {
        if self.is_zero() {
            return Exact::default();
        }
        while (&self.mantissa % 10u8).sign() == Sign::NoSign {
            self.mantissa /= 10u8;
            self.exponent += 1;
        }
        self
    }

    pub fn negated(self) -> Exact {
        Exact { mantissa: -self.mantissa, ..self }
    }

    pub fn shifted(self, power: i64) -> Exact {
        Exact { exponent: self.exponent + power, ..self }
    }

    /// The mantissa that goes with a lower `exponent`.
    pub(super) fn mantissa_at(&self, exponent: i64) -> BigInt {
        &self.mantissa * BigInt::from(power_of_ten(self.exponent - exponent))
    }

    pub fn plus(&self, other: &Exact) -> Exact {
        let exponent = self.exponent.min(other.exponent);
        Exact { mantissa: self.mantissa_at(exponent) + other.mantissa_at(exponent), exponent }
    }

    pub fn times(&self, other: &Exact) -> Exact {
        Exact { mantissa: &self.mantissa * &other.mantissa, exponent: self.exponent + other.exponent }
    }

    /// The quotient to 80 digits or more. If it goes on, a final 1 says so to the rounding. None for a zero divisor.
    pub fn divided_by(&self, other: &Exact) -> Option<Exact> {
        let extra = 80 + other.magnitude() - other.exponent;
        let dividend = self.mantissa_at(self.exponent - extra.max(0));
        let quotient = dividend.checked_div(&other.mantissa)?;
        let goes_on = BigUint::from(&quotient * &other.mantissa != dividend);
        let mantissa = &quotient * 10u8 + BigInt::from_biguint(quotient.sign(), goes_on);
        Some(Exact { mantissa, exponent: self.exponent - other.exponent - extra - 1 })
    }

    pub fn compare(&self, other: &Exact) -> Ordering {
        let by_size = self.magnitude().cmp(&other.magnitude());
        let by_size = if self.is_negative() { by_size.reverse() } else { by_size };
        self.mantissa.sign().cmp(&other.mantissa.sign()).then(by_size).then_with(|| {
            let exponent = self.exponent.min(other.exponent);
            if self.is_zero() { Ordering::Equal } else { self.mantissa_at(exponent).cmp(&other.mantissa_at(exponent)) }
        })
    }

    /// Keeps `scale` digits after the point.
    pub fn rounded(&self, scale: i64, mode: Rounding) -> Exact {
        if self.exponent >= -scale || self.is_zero() {
            return self.clone();
        }
        // Dropping more than all the digits gives the same result, at a higher cost.
        let unit = power_of_ten((-scale - self.exponent).min(self.magnitude() - self.exponent + 1));
        let (kept, dropped) = (self.mantissa.magnitude() / &unit, self.mantissa.magnitude() % &unit);
        let half = (&dropped * 2u8).cmp(&unit);
        let away = dropped != BigUint::ZERO
            && match mode {
                Rounding::Ceiling => !self.is_negative(),
                Rounding::Floor => self.is_negative(),
                Rounding::TowardZero => false,
                Rounding::AwayFromZero => true,
                Rounding::HalfEven => half.is_gt() || half.is_eq() && kept.bit(0),
                Rounding::HalfTowardZero => half.is_gt(),
                Rounding::HalfAwayFromZero => half.is_ge(),
            };
        Exact::new(BigInt::from_biguint(self.mantissa.sign(), kept + u8::from(away)), -scale)
    }

    /// The digits before and after the point, without leading or trailing zeros.
    pub fn digits(&self) -> (String, String) {
        if self.is_zero() {
            return Default::default();
        }
        let Exact { mantissa, exponent } = self.clone().compact();
        let mut whole = mantissa.magnitude().to_string();
        if exponent >= 0 {
            return (whole + &"0".repeat(exponent as usize), String::new());
        }
        let places = -exponent as usize;
        let fraction = whole.split_off(whole.len().saturating_sub(places));
        (whole, "0".repeat(places - fraction.len()) + &fraction)
    }

    /// An integer if it is one and fits, else the nearest double.
    pub fn to_number(&self) -> Number {
        let compact = self.clone().compact();
        if (0..20).contains(&compact.exponent) {
            let whole = compact.mantissa_at(0);
            if let Ok(number) = i64::try_from(&whole).map(Number::Int).or(u64::try_from(&whole).map(Number::UInt)) {
                return number;
            }
        }
        Number::Double(format!("{}e{}", compact.mantissa, compact.exponent).parse().unwrap_or(f64::NAN))
    }
}

impl fmt::Display for Exact {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let (whole, fraction) = self.digits();
        let sign = if self.is_negative() { "-" } else { "" };
        let point = if fraction.is_empty() { "" } else { "." };
        write!(out, "{sign}{whole:0>1}{point}{fraction}")
    }
}
