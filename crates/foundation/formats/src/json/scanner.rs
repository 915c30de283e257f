//! The tokens of JSON and JSON5.
//!
//! `serde_json` does not serve here: Foundation also reads JSON5, and keeps long numbers as decimals.

use crate::source::Malformed;

/// A failure's cause; the scanner's position is its place.
pub type Scan<T> = Result<T, &'static str>;

pub const UNEXPECTED_END: &str = "Unexpected end of file";

pub enum Numeral<'a> {
    Signed(i64),
    Unsigned(u64),
    Real(f64),
    /// More digits than a double holds.
    Long(&'a str),
}

pub struct Scanner<'a> {
    text: &'a str,
    pub at: usize,
    pub json5: bool,
    unescaped: String,
}

/// Finds the first byte that a JSON string cannot hold as it is, eight bytes at a time.
#[inline]
pub fn find_special(bytes: &[u8], first: u8, second: u8) -> Option<usize> {
    const ONES: u64 = u64::MAX / 0xFF;
    let below = |word: u64, limit: u64| word.wrapping_sub(ONES * limit) & !word & (ONES << 7);
    let (words, tail) = bytes.as_chunks::<8>();
    for (index, word) in words.iter().enumerate() {
        let word = u64::from_le_bytes(*word);
        let equal = |byte: u8| below(word ^ (ONES * u64::from(byte)), 1);
        let found = below(word, 0x20) | equal(b'\\') | equal(first) | equal(second);
        if found != 0 {
            return Some(index * 8 + found.trailing_zeros() as usize / 8);
        }
    }
    let found = tail.iter().position(|&byte| byte < 0x20 || byte == b'\\' || byte == first || byte == second);
    found.map(|at| words.len() * 8 + at)
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str, json5: bool) -> Self {
        Scanner { text, at: 0, json5, unescaped: String::new() }
    }

    pub fn malformed(&self, cause: &str) -> Malformed {
        Malformed::in_text(self.text.as_bytes(), self.at, cause)
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    #[inline]
    fn byte(&self) -> Option<u8> {
        self.text.as_bytes().get(self.at).copied()
    }

    /// Skips white space and gives the byte after it.
    #[inline(always)]
    pub fn peek(&mut self) -> Option<u8> {
        loop {
            match self.byte()? {
                b' ' | b'\n' | b'\r' | b'\t' => self.at += 1,
                b'/' | 0x0B | 0x0C | 0x80.. if self.json5 && self.skip_json5_space() => {}
                byte => return Some(byte),
            }
        }
    }

    #[cold]
    fn skip_json5_space(&mut self) -> bool {
        let rest = self.rest();
        let length = if rest.starts_with("//") {
            rest.find(['\n', '\r', '\u{2028}', '\u{2029}']).unwrap_or(rest.len())
        } else if let Some(comment) = rest.strip_prefix("/*") {
            comment.find("*/").map_or(0, |length| length + "/**/".len())
        } else {
            rest.len() - rest.trim_start_matches(|next: char| next.is_whitespace() || next == '\u{feff}').len()
        };
        self.at += length;
        length > 0
    }

    /// Passes over `word` if it is next.
    #[inline]
    pub fn eat(&mut self, word: &str) -> bool {
        let found = self.text.as_bytes()[self.at..].starts_with(word.as_bytes());
        self.at += if found { word.len() } else { 0 };
        found
    }

    /// A JSON5 key without quotes.
    pub fn identifier(&mut self) -> Option<&'a str> {
        let rest = self.rest();
        let length = rest.find(|next: char| !next.is_alphanumeric() && next != '_' && next != '$');
        let word = &rest[..length.unwrap_or(rest.len())];
        (word.starts_with(|first: char| !first.is_ascii_digit())).then(|| {
            self.at += word.len();
            word
        })
    }

    /// The string that the next byte, `quote`, opens, if it has no escapes.
    #[inline]
    pub fn plain_string(&mut self, quote: u8) -> Option<&'a str> {
        let start = self.at + 1;
        let end = start + find_special(&self.text.as_bytes()[start..], quote, quote)?;
        (self.text.as_bytes()[end] == quote).then(|| {
            self.at = end + 1;
            &self.text[start..end]
        })
    }

    /// The string that the next byte, `quote`, opens.
    pub fn string(&mut self, quote: u8) -> Scan<&str> {
        let start = self.at;
        self.at += 1;
        self.unescaped.clear();
        while let Some(length) = find_special(self.rest().as_bytes(), quote, quote) {
            self.unescaped.push_str(&self.text[self.at..self.at + length]);
            self.at += length;
            match self.text.as_bytes()[self.at] {
                b'\\' => self.escape()?,
                byte if byte == quote => {
                    self.at += 1;
                    return Ok(&self.unescaped);
                }
                byte if self.json5 && byte != b'\n' && byte != b'\r' => {
                    self.unescaped.push(byte.into());
                    self.at += 1;
                }
                _ => return Err("Unescaped control character"),
            }
        }
        self.at = start;
        Err("Unterminated string")
    }

    fn escape(&mut self) -> Scan<()> {
        self.at += 1;
        let next = self.rest().chars().next().ok_or(UNEXPECTED_END)?;
        self.at += next.len_utf8();
        let character = match next {
            '"' | '\\' | '/' => next,
            'b' => '\u{8}',
            'f' => '\u{c}',
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            'u' => self.code_point()?,
            _ if !self.json5 || matches!(next, '1'..='9') => {
                self.at -= 1 + next.len_utf8();
                return Err("Invalid escape sequence");
            }
            'v' => '\u{b}',
            '0' => '\0',
            'x' => (self.hexadecimal(2)? as u8).into(),
            '\r' | '\n' | '\u{2028}' | '\u{2029}' => {
                self.at += usize::from(next == '\r' && self.byte() == Some(b'\n'));
                return Ok(());
            }
            _ => next,
        };
        self.unescaped.push(character);
        Ok(())
    }

    fn code_point(&mut self) -> Scan<char> {
        let first = self.hexadecimal(4)?;
        let second = if (0xD800..0xDC00).contains(&first) && self.eat("\\u") { self.hexadecimal(4)? } else { 0 };
        let decoded = char::decode_utf16([first, second]).next().and_then(Result::ok);
        decoded.ok_or("Unable to convert hex escape sequence (half of a surrogate pair) to a character")
    }

    fn hexadecimal(&mut self, count: usize) -> Scan<u16> {
        let digits = self.rest().get(..count).filter(|digits| digits.bytes().all(|digit| digit.is_ascii_hexdigit()));
        let value = digits.and_then(|digits| u16::from_str_radix(digits, 16).ok());
        let value = value.ok_or("Invalid hex digit in unicode escape sequence")?;
        self.at += count;
        Ok(value)
    }

    /// Passes over digits, adding them to `mantissa` (which wraps), and counts them.
    #[inline]
    fn digits(&mut self, mantissa: &mut u64) -> usize {
        let start = self.at;
        while let Some(digit @ b'0'..=b'9') = self.byte() {
            *mantissa = mantissa.wrapping_mul(10).wrapping_add((digit - b'0').into());
            self.at += 1;
        }
        self.at - start
    }

    #[inline]
    pub fn number(&mut self) -> Scan<Numeral<'a>> {
        let start = self.at;
        let negative = self.eat("-");
        if self.json5
            && let Some(special) = self.json5_number(negative)
        {
            return special;
        }
        let (leading_zero, mut mantissa) = (self.byte() == Some(b'0'), 0);
        let whole = self.digits(&mut mantissa);
        let fraction = self.eat(".").then(|| self.digits(&mut mantissa));
        match (whole, fraction) {
            (2.., _) if leading_zero => return Err("Number with leading zero"),
            (0, Some(1..)) | (1.., Some(0)) if self.json5 => {}
            (0, _) if negative => return Err("Number with minus sign but no digits"),
            (0, _) => {
                self.at = start;
                return Err("Invalid value");
            }
            (_, Some(0)) => return Err("Number with decimal point but no additional digits"),
            _ => {}
        }
        let exponent = self.eat("e") || self.eat("E");
        if exponent {
            self.at += usize::from(matches!(self.byte(), Some(b'+' | b'-')));
            if self.digits(&mut 0) == 0 {
                return Err("Number with 'e' but no additional digits");
            }
        }
        let sign = if negative { -1 } else { 1 };
        match fraction {
            None if !exponent && whole <= 18 => Ok(Numeral::Signed(sign * mantissa as i64)),
            // Both operands are exact, so the one division rounds correctly.
            Some(places) if !exponent && whole + places <= 15 => {
                Ok(Numeral::Real(sign as f64 * (mantissa as f64 / 10u64.pow(places as u32) as f64)))
            }
            _ => long_number(&self.text[start..self.at]),
        }
    }

    /// JSON5's plus sign, hexadecimal integers and non-finite numbers.
    #[cold]
    fn json5_number(&mut self, negative: bool) -> Option<Scan<Numeral<'a>>> {
        self.at += usize::from(!negative && self.byte() == Some(b'+'));
        if self.eat("Infinity") {
            return Some(Ok(Numeral::Real(if negative { f64::NEG_INFINITY } else { f64::INFINITY })));
        }
        if self.eat("NaN") {
            return Some(Ok(Numeral::Real(f64::NAN)));
        }
        (self.eat("0x") || self.eat("0X")).then(|| {
            let digits = &self.rest()[..self.rest().bytes().take_while(u8::is_ascii_hexdigit).count()];
            self.at += digits.len();
            let magnitude = u64::from_str_radix(digits, 16).ok();
            let numeral = match negative {
                true => magnitude.and_then(|magnitude| 0i64.checked_sub_unsigned(magnitude)).map(Numeral::Signed),
                false => magnitude.map(Numeral::Unsigned),
            };
            numeral.ok_or("Invalid hexadecimal number")
        })
    }
}

fn long_number(text: &str) -> Scan<Numeral<'_>> {
    if let Ok(integer) = text.parse().map(Numeral::Signed).or_else(|_| text.parse().map(Numeral::Unsigned)) {
        return Ok(integer);
    }
    let real = text.parse().ok().filter(|real: &f64| real.is_finite()).ok_or("Number too large for a double")?;
    let mantissa = text.bytes().take_while(|byte| !byte.eq_ignore_ascii_case(&b'e')).filter(u8::is_ascii_digit);
    let significant = mantissa.skip_while(|&digit| digit == b'0').count();
    let fits_decimal = (1e-90..1e127).contains(&real.abs());
    Ok(if significant > 17 && fits_decimal { Numeral::Long(text) } else { Numeral::Real(real) })
}
