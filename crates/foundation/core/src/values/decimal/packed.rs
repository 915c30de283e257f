//! `NSDecimal`: the C structure, and arithmetic that rounds to its 38 digits.

use std::cmp::Ordering;
use std::fmt;

use ironstep_runtime::prelude::*;
use num_bigint::{BigInt, Sign};

use super::{Exact, Rounding};
use crate::values::Number;

const DIGITS: i64 = 38;
const MIN_EXPONENT: i64 = i8::MIN as i64;
const MAX_EXPONENT: i64 = i8::MAX as i64;
/// `NSDecimalNoScale`.
pub const NO_SCALE: i16 = i16::MAX;

/// `flags` holds the exponent in bits 0–7, the count of words in 8–11, the sign in 12, and in 13 whether it is compact.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C)]
pub struct NSDecimal {
    flags: u32,
    words: [u16; 8],
}

// SAFETY: this is clang's encoding of the structure in the header, whose bit fields fill `flags`.
unsafe impl Encode for NSDecimal {
    fn encode(out: &mut String) {
        out.push_str("{?=b8b4b1b1b18[8S]}");
    }
}

ironstep_runtime::plain_value!(NSDecimal);

const NEGATIVE: u32 = 1 << 12;
const COMPACT: u32 = 1 << 13;

/// `NSCalculationError`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Exact,
    LossOfPrecision,
    Underflow,
    Overflow,
    DivideByZero,
}

pub type Outcome = (NSDecimal, Status);

#[derive(Clone, Copy)]
pub enum Operation {
    Add(NSDecimal),
    Subtract(NSDecimal),
    Multiply(NSDecimal),
    Divide(NSDecimal),
    Power(usize),
    Shift(i16),
}

/// The meaning of an `NSRoundingMode`.
pub fn rounding(mode: usize) -> Rounding {
    match mode {
        1 => Rounding::Floor,
        2 => Rounding::Ceiling,
        3 => Rounding::HalfEven,
        _ => Rounding::HalfAwayFromZero,
    }
}

impl NSDecimal {
    pub const NAN: NSDecimal = NSDecimal { flags: NEGATIVE, words: [0; 8] };

    /// Stores the mantissa and exponent as they are, if they fit.
    pub(super) fn pack(mantissa: &BigInt, exponent: i64) -> Option<NSDecimal> {
        let (magnitude, exponent) = (u128::try_from(mantissa.magnitude()).ok()?, i8::try_from(exponent).ok()?);
        let length = (128 - magnitude.leading_zeros()).div_ceil(16);
        let sign = if mantissa.sign() == Sign::Minus { NEGATIVE } else { 0 };
        let compact = if magnitude % 10 == 0 { 0 } else { COMPACT };
        let words = std::array::from_fn(|index| (magnitude >> (16 * index)) as u16);
        Some(NSDecimal { flags: u32::from(exponent as u8) | length << 8 | sign | compact, words })
    }

    /// Whether it is negative, its mantissa and its exponent. A negative zero is not a number.
    pub fn parts(self) -> (bool, u128, i8) {
        let words = self.words.iter().take((self.flags >> 8 & 15) as usize);
        let magnitude = words.rev().fold(0, |high, &word| high << 16 | u128::from(word));
        (self.flags & NEGATIVE != 0, magnitude, self.flags as i8)
    }

    /// None if it is not a number.
    pub fn to_exact(self) -> Option<Exact> {
        let (negative, magnitude, exponent) = self.parts();
        let exact = Exact::new(magnitude, exponent.into());
        (magnitude > 0 || !negative).then(|| if negative { exact.negated() } else { exact })
    }

    pub fn to_number(self) -> Number {
        self.to_exact().map_or(Number::Double(f64::NAN), |exact| exact.to_number())
    }

    /// The nearest decimal, or NaN if there is none.
    pub fn nearest(exact: Exact) -> NSDecimal {
        NSDecimal::fit(exact, Rounding::HalfAwayFromZero).0
    }

    /// Reads the number at the start of `text`, after any white space.
    pub(crate) fn parse(text: &str, separator: &str) -> NSDecimal {
        Exact::parse_prefix(text.trim_start(), separator).map_or(NSDecimal::NAN, |(exact, _)| NSDecimal::nearest(exact))
    }

    pub(super) fn fit(exact: Exact, mode: Rounding) -> Outcome {
        let (mut exact, mut status) = (exact.compact(), Status::Exact);
        if exact.magnitude() > MAX_EXPONENT + DIGITS + 1 {
            return (NSDecimal::NAN, Status::Overflow);
        }
        if exact.magnitude() <= MIN_EXPONENT {
            return (NSDecimal::NAN, Status::Underflow);
        }
        if exact.mantissa.bits() > 128 || exact.exponent < MIN_EXPONENT {
            exact = exact.rounded((DIGITS - exact.magnitude()).min(-MIN_EXPONENT), mode).compact();
            status = Status::LossOfPrecision;
        }
        let exponent = exact.exponent.min(MAX_EXPONENT);
        NSDecimal::pack(&exact.mantissa_at(exponent), exponent)
            .map_or((NSDecimal::NAN, Status::Overflow), |decimal| (decimal, status))
    }

    pub(super) fn apply(self, operation: Operation, mode: Rounding) -> Outcome {
        let exact = || {
            let a = self.to_exact().ok_or(Status::Overflow)?;
            let operand = |b: NSDecimal| b.to_exact().ok_or(Status::Overflow);
            Ok(match operation {
                Operation::Add(b) => a.plus(&operand(b)?),
                Operation::Subtract(b) => a.plus(&operand(b)?.negated()),
                Operation::Multiply(b) => a.times(&operand(b)?),
                Operation::Divide(b) => a.divided_by(&operand(b)?).ok_or(Status::DivideByZero)?,
                Operation::Power(exponent) => power(a, exponent)?,
                Operation::Shift(places) => a.shifted(places.into()),
            })
        };
        exact().map_or_else(|status| (NSDecimal::NAN, status), |exact| NSDecimal::fit(exact, mode))
    }

    pub(super) fn rounded(self, scale: isize, mode: Rounding) -> NSDecimal {
        let scale = scale.clamp(i16::MIN.into(), NO_SCALE.into()) as i64;
        self.to_exact().map_or(NSDecimal::NAN, |exact| NSDecimal::fit(exact.rounded(scale, mode), mode).0)
    }

    /// NaN equals itself and comes first.
    pub(super) fn compare(self, other: NSDecimal) -> Ordering {
        match (self.to_exact(), other.to_exact()) {
            (Some(a), Some(b)) => a.compare(&b),
            (a, b) => a.is_some().cmp(&b.is_some()),
        }
    }
}

/// Squares and multiplies with spare digits, so that only the final result shows rounding.
fn power(base: Exact, exponent: usize) -> std::result::Result<Exact, Status> {
    let mut result = Exact::new(1, 0);
    for bit in (0..usize::BITS - exponent.leading_zeros()).rev() {
        result = result.times(&result);
        if exponent >> bit & 1 == 1 {
            result = result.times(&base);
        }
        result = match result.magnitude() {
            ..-1000 => return Err(Status::Underflow),
            1000.. => return Err(Status::Overflow),
            magnitude => result.rounded(3 * DIGITS - magnitude, Rounding::HalfEven).compact(),
        };
    }
    Ok(result)
}

impl From<Number> for NSDecimal {
    fn from(number: Number) -> NSDecimal {
        Exact::from_number(number).map_or(NSDecimal::NAN, NSDecimal::nearest)
    }
}

impl fmt::Display for NSDecimal {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self.to_exact() {
            Some(exact) => exact.fmt(out),
            None => out.write_str("NaN"),
        }
    }
}
