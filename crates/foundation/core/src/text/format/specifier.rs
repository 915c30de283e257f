//! Splits a format into plain text and specifiers.

use crate::text::view::Text;

#[derive(Clone, Copy, Default)]
pub struct Flags {
    pub left: bool,
    pub plus: bool,
    pub space: bool,
    pub alternate: bool,
    pub zeros: bool,
}

/// The argument that something comes from: the next, or the one at a position counted from zero.
pub type Source = Option<usize>;

#[derive(Clone, Copy)]
pub enum Amount {
    Absent,
    Written(usize),
    Argument(Source),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Size {
    Char,
    Short,
    Int,
    Long,
    LongDouble,
}

pub struct Specifier {
    pub source: Source,
    pub flags: Flags,
    pub width: Amount,
    pub precision: Amount,
    pub size: Size,
    pub conversion: u8,
}

pub enum Piece<'a> {
    Plain(Text<'a>),
    Specifier(Specifier),
}

pub struct Pieces<'a> {
    text: Text<'a>,
    at: usize,
}

impl<'a> Pieces<'a> {
    pub fn new(text: Text<'a>) -> Self {
        Self { text, at: 0 }
    }

    #[inline(always)]
    fn peek(&self) -> u8 {
        self.text.byte(self.at).unwrap_or(0)
    }

    #[inline(always)]
    fn take(&mut self, byte: u8) -> bool {
        let is_next = self.peek() == byte;
        self.at += usize::from(is_next);
        is_next
    }

    fn number(&mut self) -> Option<usize> {
        let mut value = None;
        while let digit @ b'0'..=b'9' = self.peek() {
            value = Some(value.unwrap_or(0_usize).saturating_mul(10).saturating_add((digit - b'0').into()));
            self.at += 1;
        }
        value
    }

    fn source(&mut self) -> Source {
        let start = self.at;
        let position = self.number().and_then(|number| number.checked_sub(1)).filter(|_| self.take(b'$'));
        if position.is_none() {
            self.at = start;
        }
        position
    }

    fn amount(&mut self) -> Amount {
        if self.take(b'*') {
            Amount::Argument(self.source())
        } else {
            self.number().map_or(Amount::Absent, Amount::Written)
        }
    }

    fn layout(&mut self, specifier: &mut Specifier) {
        specifier.source = self.source();
        loop {
            match self.peek() {
                b'-' => specifier.flags.left = true,
                b'+' => specifier.flags.plus = true,
                b' ' => specifier.flags.space = true,
                b'#' => specifier.flags.alternate = true,
                b'0' => specifier.flags.zeros = true,
                b'\'' => {}
                _ => break,
            }
            self.at += 1;
        }
        specifier.width = self.amount();
        if self.take(b'.') {
            specifier.precision = match self.amount() {
                Amount::Absent => Amount::Written(0),
                amount => amount,
            };
        }
    }

    /// Reads what follows a `%`, stopping before a conversion that is unknown.
    #[inline(always)]
    fn specifier(&mut self) -> Option<Specifier> {
        let (width, precision) = (Amount::Absent, Amount::Absent);
        let mut specifier =
            Specifier { source: None, flags: Flags::default(), width, precision, size: Size::Int, conversion: 0 };
        if self.peek() < b'@' {
            self.layout(&mut specifier);
        }
        loop {
            specifier.size = match self.peek() {
                b'h' if specifier.size == Size::Short => Size::Char,
                b'h' => Size::Short,
                b'l' | b'q' | b'z' | b't' | b'j' => Size::Long,
                b'L' => Size::LongDouble,
                _ => break,
            };
            self.at += 1;
        }
        specifier.conversion = match self.peek() {
            old @ (b'D' | b'U' | b'O') => old.to_ascii_lowercase(),
            known @ (b'@' | b'd' | b'i' | b'u' | b'o' | b'x' | b'X' | b'c' | b'C' | b's' | b'S' | b'p' | b'n') => known,
            known @ (b'f' | b'F' | b'e' | b'E' | b'g' | b'G' | b'a' | b'A') => known,
            _ => return None,
        };
        self.at += 1;
        Some(specifier)
    }
}

impl<'a> Iterator for Pieces<'a> {
    type Item = Piece<'a>;

    #[inline(always)]
    fn next(&mut self) -> Option<Piece<'a>> {
        if self.take(b'%')
            && let Some(specifier) = self.specifier()
        {
            return Some(Piece::Specifier(specifier));
        }
        // An unknown conversion stands for itself, which is also what makes `%%` a percent sign.
        let start = self.at;
        self.text.get(start)?;
        let rest = self.text.after(start + 1);
        self.at = start + 1 + rest.position(b'%').unwrap_or(rest.len());
        Some(Piece::Plain(self.text.slice(start..self.at)))
    }
}
