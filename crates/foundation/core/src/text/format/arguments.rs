//! Takes each specifier's values from a C argument list.

use ironstep_runtime::prelude::*;

use super::specifier::{Amount, Flags, Piece, Pieces, Size, Source, Specifier};
use crate::text::view::Text;

const HIGHEST_POSITION: usize = 4096;
const WIDEST_FIELD: usize = 1 << 24;

/// How the calling convention passes a value.
#[derive(Clone, Copy)]
enum Kind {
    Word,
    Double,
    LongDouble,
}

/// Rounds x87's format: 64 bits of significand, then 15 of exponent and the sign.
fn from_extended(bytes: [u8; 16]) -> f64 {
    let bits = u128::from_le_bytes(bytes);
    let (significand, exponent) = (bits as u64, (bits >> 64) as i32 & 0x7fff);
    let magnitude = match (exponent, exponent - 16383) {
        (0x7fff, _) if significand << 1 != 0 => f64::NAN,
        // The power is applied in halves, since the whole of it may overflow where the product does not.
        (_, power) => significand as f64 / 2_f64.powi(63) * 2_f64.powi(power / 2) * 2_f64.powi(power - power / 2),
    };
    if bits >> 79 & 1 == 1 { -magnitude } else { magnitude }
}

impl Kind {
    #[inline(always)]
    fn of(specifier: &Specifier) -> Kind {
        match specifier.conversion | 0x20 {
            b'a' | b'e' | b'f' | b'g' if specifier.size == Size::LongDouble => Kind::LongDouble,
            b'a' | b'e' | b'f' | b'g' => Kind::Double,
            _ => Kind::Word,
        }
    }

    /// Returns the bits of the value; a `long double` is rounded to a `double`.
    #[inline(always)]
    fn read(self, list: VaList) -> u64 {
        // SAFETY: whoever wrote the format promises arguments of these types.
        unsafe {
            match self {
                Kind::Word => list.next::<u64>(),
                Kind::Double => list.next::<f64>().to_bits(),
                Kind::LongDouble => from_extended(list.next_long_double()).to_bits(),
            }
        }
    }
}

pub struct Layout {
    pub flags: Flags,
    pub width: usize,
    pub precision: Option<usize>,
}

pub struct Arguments {
    list: VaList,
    /// All the values, read ahead, if the format has positions.
    ahead: Vec<u64>,
    next: usize,
}

#[cold]
fn refuse(what: &str, limit: usize) -> ! {
    Exception::invalid_argument(format!("a format's {what} is beyond the limit of {limit}")).throw()
}

/// The type of each argument. One that no specifier names counts as an integer or pointer.
#[cold]
fn kinds(text: Text) -> Vec<Kind> {
    let (mut kinds, mut unnumbered) = (Vec::new(), 0..);
    let mut note = |source: Source, kind| {
        if source.is_some_and(|position| position >= HIGHEST_POSITION) {
            refuse("argument position", HIGHEST_POSITION);
        }
        let index = source.or_else(|| unnumbered.next()).unwrap_or_default();
        kinds.resize(kinds.len().max(index + 1), Kind::Word);
        kinds[index] = kind;
    };
    for piece in Pieces::new(text) {
        let Piece::Specifier(specifier) = piece else { continue };
        for amount in [specifier.width, specifier.precision] {
            if let Amount::Argument(source) = amount {
                note(source, Kind::Word);
            }
        }
        note(specifier.source, Kind::of(&specifier));
    }
    kinds
}

impl Arguments {
    #[inline(always)]
    pub fn new(text: Text, list: VaList) -> Self {
        let ahead = match text.position(b'$') {
            Some(_) => kinds(text).into_iter().map(|kind| kind.read(list)).collect(),
            None => Vec::new(),
        };
        Self { list, ahead, next: 0 }
    }

    #[inline(always)]
    fn take(&mut self, source: Source, kind: Kind) -> u64 {
        if self.ahead.is_empty() {
            return kind.read(self.list);
        }
        let index = source.unwrap_or(self.next);
        self.next += usize::from(source.is_none());
        self.ahead[index]
    }

    #[inline(always)]
    fn amount(&mut self, amount: Amount) -> Option<isize> {
        match amount {
            Amount::Absent => None,
            Amount::Written(value) => Some(value.try_into().unwrap_or(isize::MAX)),
            Amount::Argument(source) => Some(self.take(source, Kind::Word) as i32 as isize),
        }
    }

    #[inline(always)]
    pub fn resolve(&mut self, specifier: &Specifier) -> (Layout, u64) {
        let width = self.amount(specifier.width).unwrap_or(0);
        let precision = self.amount(specifier.precision).and_then(|precision| usize::try_from(precision).ok());
        // A string's precision only cuts it short.
        let digits = precision.filter(|_| !matches!(specifier.conversion, b's' | b'S')).unwrap_or(0);
        if width.unsigned_abs().max(digits) > WIDEST_FIELD {
            refuse("width or precision", WIDEST_FIELD);
        }
        let flags = Flags { left: specifier.flags.left || width < 0, ..specifier.flags };
        (Layout { flags, width: width.unsigned_abs(), precision }, self.take(specifier.source, Kind::of(specifier)))
    }
}
