//! Reads the strings that `@encode` and method lists hold.

use super::types::{Kind, Type};
use std::fmt;

/// How deeply structs, unions, arrays and pointers may nest.
pub const MAX_NESTING: usize = 128;
/// The size of the largest type, in bytes.
pub const MAX_SIZE: usize = 1 << 32;

const QUALIFIERS: &[u8] = b"rnNoORV";

/// Why an encoding was refused.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct EncodingError(String);

impl EncodingError {
    pub(super) fn new(problem: impl fmt::Display, encoding: &[u8]) -> EncodingError {
        const SHOWN: usize = 200;
        let start = String::from_utf8_lossy(&encoding[..encoding.len().min(SHOWN)]);
        let more = if encoding.len() > SHOWN { "..." } else { "" };
        EncodingError(format!("{problem} in '{start}{more}'"))
    }
}

impl fmt::Display for EncodingError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl std::error::Error for EncodingError {}

impl Type {
    /// Reads the first type of `encoding`, and returns it with the text that follows it.
    pub fn parse(encoding: &[u8]) -> Result<(Type, &[u8]), EncodingError> {
        let mut reader = Reader { whole: encoding, rest: encoding };
        let ty = reader.next_type(0, false)?;
        Ok((ty, reader.rest))
    }

    /// Splits a method's encoding into its result and argument types, each with its text less the frame offset.
    pub fn parse_list(encoding: &[u8]) -> Result<Vec<(Type, &[u8])>, EncodingError> {
        let mut reader = Reader { whole: encoding, rest: encoding };
        let mut types = Vec::new();
        while !reader.rest.is_empty() {
            let start = reader.rest;
            let ty = reader.next_type(0, false)?;
            types.push((ty, &start[..start.len() - reader.rest.len()]));
            reader.take_while(|byte| byte.is_ascii_digit() || b"+-".contains(&byte));
        }
        Ok(types)
    }
}

struct Reader<'a> {
    whole: &'a [u8],
    rest: &'a [u8],
}

impl<'a> Reader<'a> {
    fn error(&self, problem: impl fmt::Display) -> EncodingError {
        EncodingError::new(problem, self.whole)
    }

    fn next_byte(&mut self) -> Result<u8, EncodingError> {
        self.rest.split_off_first().copied().ok_or_else(|| self.error("type encoding ends early"))
    }

    fn eat(&mut self, byte: u8) -> bool {
        self.rest.strip_prefix(&[byte]).map(|rest| self.rest = rest).is_some()
    }

    fn take_while(&mut self, wanted: impl Fn(u8) -> bool) -> &'a [u8] {
        let length = self.rest.iter().take_while(|&&byte| wanted(byte)).count();
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        taken
    }

    fn number(&mut self, limit: usize) -> Result<usize, EncodingError> {
        let digits = self.take_while(|byte| byte.is_ascii_digit());
        let number = str::from_utf8(digits).ok().and_then(|digits| digits.parse().ok());
        number.filter(|&number| number <= limit).ok_or_else(|| self.error(format!("expected a count up to {limit}")))
    }

    /// Skips a name in quotes, if one comes next.
    fn skip_quoted(&mut self) -> Result<bool, EncodingError> {
        let quoted = self.eat(b'"');
        if quoted {
            self.take_while(|byte| byte != b'"');
            self.next_byte()?;
        }
        Ok(quoted)
    }

    /// `named` says that the enclosing struct names its members, as the encodings of instance variables do.
    fn next_type(&mut self, depth: usize, named: bool) -> Result<Type, EncodingError> {
        if depth > MAX_NESTING {
            return Err(self.error(format!("types nest more than {MAX_NESTING} deep")));
        }
        self.take_while(|byte| QUALIFIERS.contains(&byte));
        let ty = match self.next_byte()? {
            b'v' => Type::scalar(Kind::Void, 0),
            b'?' => Type::scalar(Kind::Opaque, 0),
            b'B' => Type::scalar(Kind::Bool, 1),
            b'c' => Type::scalar(Kind::Signed, 1),
            b'C' => Type::scalar(Kind::Unsigned, 1),
            b's' => Type::scalar(Kind::Signed, 2),
            b'S' => Type::scalar(Kind::Unsigned, 2),
            b'i' | b'l' => Type::scalar(Kind::Signed, 4),
            b'I' | b'L' => Type::scalar(Kind::Unsigned, 4),
            b'q' => Type::scalar(Kind::Signed, 8),
            b'Q' => Type::scalar(Kind::Unsigned, 8),
            b't' => Type::scalar(Kind::Signed, 16),
            b'T' => Type::scalar(Kind::Unsigned, 16),
            b'f' => Type::scalar(Kind::Float, 4),
            b'd' => Type::scalar(Kind::Double, 8),
            b'D' => Type::scalar(Kind::LongDouble, 16),
            b'*' => Type::pointer(Kind::CString),
            b'#' => Type::pointer(Kind::Class),
            b':' => Type::pointer(Kind::Selector),
            b'@' => self.object(named)?,
            b'^' => self.pointer(depth, named)?,
            b'b' => Type::bit_field(self.number(128)?),
            b'A' => atomic(self.next_type(depth + 1, named)?),
            b'j' => {
                let part = self.next_type(depth + 1, named)?;
                Type { size: part.size * 2, align: part.align, kind: Kind::Complex(Box::new(part)) }
            }
            b'[' => self.array(depth)?,
            b'{' => self.aggregate(b'}', Type::structure, depth)?,
            b'(' => self.aggregate(b')', Type::union, depth)?,
            other => return Err(self.error(format!("unsupported type encoding spec '{}'", other.escape_ascii()))),
        };
        if ty.size > MAX_SIZE {
            return Err(self.error(format!("a type is larger than {MAX_SIZE} bytes")));
        }
        Ok(ty)
    }

    fn object(&mut self, named: bool) -> Result<Type, EncodingError> {
        if self.eat(b'?') {
            if self.eat(b'<') {
                self.skip_to_closing_angle()?;
            }
            return Ok(Type::pointer(Kind::Block));
        }
        let before = self.rest;
        // In `@"a"i` the quoted name is the next member's; in `@"A""b"i` and `@"A"}` it is the object's class.
        if self.skip_quoted()? && named && !matches!(self.rest.first(), Some(b'"' | b'}' | b')')) {
            self.rest = before;
        }
        Ok(Type::pointer(Kind::Object))
    }

    fn pointer(&mut self, depth: usize, named: bool) -> Result<Type, EncodingError> {
        // Clang writes nothing, or a space, for a target that it cannot encode, such as a vector.
        let unencoded = self.eat(b' ') || matches!(self.rest.first(), Some(b'0'..=b'9' | b'"' | b'}' | b')' | b']'));
        if !unencoded {
            self.next_type(depth + 1, named)?;
        }
        Ok(Type::pointer(Kind::Pointer))
    }

    fn array(&mut self, depth: usize) -> Result<Type, EncodingError> {
        let count = self.number(MAX_SIZE)?;
        if self.eat(b']') {
            return Ok(Type::scalar(Kind::Opaque, 0));
        }
        let element = self.next_type(depth + 1, false)?;
        if !self.eat(b']') {
            return Err(self.error("an array lacks its ']'"));
        }
        let (size, align) = (element.size.saturating_mul(count), element.align);
        Ok(Type { size, align, kind: Kind::Array(Box::new(element), count) })
    }

    fn aggregate(&mut self, close: u8, lay_out: fn(Vec<Type>) -> Type, depth: usize) -> Result<Type, EncodingError> {
        loop {
            match self.next_byte()? {
                b'=' => break,
                b'<' => self.skip_to_closing_angle()?,
                byte if byte == close => return Ok(Type::scalar(Kind::Opaque, 0)),
                _ => {}
            }
        }
        let mut members = Vec::new();
        while !self.eat(close) {
            let named = self.skip_quoted()?;
            let unencoded = named && self.rest.first().is_some_and(|&byte| byte == b'"' || byte == close);
            members.push(if unencoded { Type::scalar(Kind::Opaque, 0) } else { self.next_type(depth + 1, named)? });
        }
        Ok(lay_out(members))
    }

    /// Skips a block's signature, or the arguments of a C++ template.
    fn skip_to_closing_angle(&mut self) -> Result<(), EncodingError> {
        let mut open = 1_usize;
        while open > 0 {
            match self.next_byte()? {
                b'<' => open += 1,
                b'>' => open -= 1,
                _ => {}
            }
        }
        Ok(())
    }
}

/// `_Atomic` pads a small type to a power of two, and aligns it to that.
fn atomic(ty: Type) -> Type {
    if (1..=16).contains(&ty.size) { Type::scalar(ty.kind, ty.size.next_power_of_two()) } else { ty }
}
