//! The value of a number, with comparison and hashing that agree across types.

use std::cmp::Ordering;
use std::fmt;

const TWO_TO_THE_64: f64 = 18_446_744_073_709_551_616.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Number {
    Bool(bool),
    Int(i64),
    /// Only values above `i64::MAX`.
    UInt(u64),
    Float(f32),
    Double(f64),
}

impl Number {
    #[inline]
    pub fn unsigned(value: u64) -> Number {
        i64::try_from(value).map_or(Number::UInt(value), Number::Int)
    }

    /// As a C cast would give it, except that floating-point values saturate.
    #[inline]
    pub fn as_i64(self) -> i64 {
        match self {
            Number::Bool(value) => value.into(),
            Number::Int(value) => value,
            Number::UInt(value) => value as i64,
            Number::Float(value) => value as i64,
            Number::Double(value) => value as i64,
        }
    }

    #[inline]
    pub fn as_u64(self) -> u64 {
        match self {
            Number::Float(value) if value > 0.0 => value as u64,
            Number::Double(value) if value > 0.0 => value as u64,
            _ => self.as_i64() as u64,
        }
    }

    #[inline]
    pub fn as_f64(self) -> f64 {
        match self {
            Number::UInt(value) => value as f64,
            Number::Float(value) => value.into(),
            Number::Double(value) => value,
            Number::Bool(_) | Number::Int(_) => self.as_i64() as f64,
        }
    }

    #[inline]
    pub fn as_f32(self) -> f32 {
        match self {
            Number::Int(value) => value as f32,
            Number::UInt(value) => value as f32,
            _ => self.as_f64() as f32,
        }
    }

    #[inline]
    pub fn as_bool(self) -> bool {
        self.as_f64() != 0.0
    }

    pub fn is_floating(self) -> bool {
        matches!(self, Number::Float(_) | Number::Double(_))
    }

    /// The exact value, if it is whole and its magnitude fits 64 bits.
    #[inline]
    pub fn as_whole(self) -> Option<i128> {
        match self {
            Number::Bool(_) | Number::Int(_) => Some(self.as_i64().into()),
            Number::UInt(value) => Some(value.into()),
            Number::Float(_) | Number::Double(_) => {
                let value = self.as_f64();
                let magnitude = value.abs() as u64;
                (value.abs() < TWO_TO_THE_64 && magnitude as f64 == value.abs())
                    .then(|| if value < 0.0 { -i128::from(magnitude) } else { magnitude.into() })
            }
        }
    }

    /// An exact, total order, in which NaN equals itself and comes first.
    #[inline]
    pub fn compare(self, other: Number) -> Ordering {
        if let (Number::Int(a), Number::Int(b)) = (self, other) {
            return a.cmp(&b);
        }
        let (a, b) = (self.as_f64(), other.as_f64());
        match a.partial_cmp(&b) {
            // Rounding keeps order but may merge neighbours; only 2^64 itself is then not whole.
            Some(Ordering::Equal) => self.as_whole().unwrap_or(i128::MAX).cmp(&other.as_whole().unwrap_or(i128::MAX)),
            Some(order) => order,
            None => b.is_nan().cmp(&a.is_nan()),
        }
    }

    #[inline]
    pub fn hash_code(self) -> usize {
        const GOLDEN_RATIO: u64 = 2_654_435_761;
        let bits = match self.as_whole() {
            Some(whole) => whole as u64,
            None if self.as_f64().is_nan() => 0,
            None => self.as_f64().to_bits() ^ (self.as_f64().to_bits() >> 32),
        };
        bits.wrapping_mul(GOLDEN_RATIO) as usize
    }
}

impl fmt::Display for Number {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Number::Bool(_) | Number::Int(_) => out.write_str(itoa::Buffer::new().format(self.as_i64())),
            Number::UInt(value) => out.write_str(itoa::Buffer::new().format(value)),
            Number::Float(value) => General(value.into(), 7).fmt(out),
            Number::Double(value) => General(value, 16).fmt(out),
        }
    }
}

/// A value and a count of significant digits, shown as C's `%g` does in any locale.
pub struct General(pub f64, pub usize);

impl fmt::Display for General {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        fn trimmed(digits: &str) -> &str {
            if digits.contains('.') { digits.trim_end_matches('0').trim_end_matches('.') } else { digits }
        }
        let General(value, digits) = *self;
        let scientific = format!("{value:.*e}", digits - 1);
        let Some((mantissa, exponent)) = scientific.split_once('e') else {
            return out.write_str(&scientific.to_lowercase());
        };
        let exponent: i32 = exponent.parse().map_err(|_| fmt::Error)?;
        if (-4..digits as i32).contains(&exponent) {
            out.write_str(trimmed(&format!("{value:.*}", (digits as i32 - 1 - exponent) as usize)))
        } else {
            write!(out, "{}e{exponent:+03}", trimmed(mantissa))
        }
    }
}
