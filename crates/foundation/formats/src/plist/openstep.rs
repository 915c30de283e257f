//! Reads OpenStep property lists, and `.strings` files, which are a dictionary's entries without the braces.

use super::value::{Text, Value};
use crate::limits::{MAX_NESTING, too_deep};
use crate::source::Malformed;

/// What the octal escapes from `\200` up stand for: the upper half of the NeXTSTEP encoding.
const NEXTSTEP_UPPER_HALF: &str = "\u{a0}ÀÁÂÃÄÅÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖÙÚÛÜÝÞµ×÷©¡¢£⁄¥ƒ§¤’“«‹›ﬁﬂ®–†‡·¦¶•‚„”»…‰¬¿\
    ¹ˋ´ˆ˜¯˘˙¨²˚¸³˝˛ˇ—±¼½¾àáâãäåçèéêëìÆíªîïðñŁØŒºòóôõöæùúûıüýłøœßþÿ";

pub fn read(text: &str) -> Result<Value, Malformed> {
    let mut reader = Reader { text, at: 0 };
    reader.document().map_err(|cause| Malformed::in_text(text.as_bytes(), reader.at, &cause))
}

struct Reader<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Reader<'a> {
    fn document(&mut self) -> Result<Value, String> {
        if self.peek()?.is_some() {
            let value = self.value(0)?;
            match self.peek()? {
                None => return Ok(value),
                Some('=' | ';') if matches!(value, Value::String(_)) => self.at = 0,
                Some(_) => return Err(self.expected("the end of the property list")),
            }
        }
        self.entries(None, 0)
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// Skips white space and comments, and gives the character after them.
    fn peek(&mut self) -> Result<Option<char>, String> {
        loop {
            let rest = self.rest().trim_start();
            self.at = self.text.len() - rest.len();
            if rest.starts_with("//") {
                self.at += rest.find(['\n', '\r']).unwrap_or(rest.len());
            } else if let Some(comment) = rest.strip_prefix("/*") {
                self.at += comment.find("*/").ok_or("Unterminated comment")? + "/**/".len();
            } else {
                return Ok(rest.chars().next());
            }
        }
    }

    /// Passes over `mark` if it is next; `None` stands for the end of the text.
    fn eat(&mut self, mark: Option<char>) -> Result<bool, String> {
        let found = self.peek()? == mark;
        if found {
            self.at += mark.map_or(0, char::len_utf8);
        }
        Ok(found)
    }

    fn require(&mut self, mark: char, description: &str) -> Result<(), String> {
        if self.eat(Some(mark))? { Ok(()) } else { Err(self.expected(description)) }
    }

    fn expected(&self, description: &str) -> String {
        match self.rest().chars().next() {
            Some(found) => format!("Expected {description} but found {found:?}"),
            None => format!("Expected {description} but found the end of the file"),
        }
    }

    fn value(&mut self, depth: usize) -> Result<Value, String> {
        let first = self.peek()?;
        let Some(opening @ ('{' | '(' | '<')) = first else { return self.string("a value").map(Value::String) };
        if opening != '<' && depth == MAX_NESTING {
            return Err(too_deep());
        }
        self.at += 1;
        match opening {
            '{' => self.entries(Some('}'), depth),
            '(' => self.items(depth),
            _ => self.data(),
        }
    }

    fn entries(&mut self, end: Option<char>, depth: usize) -> Result<Value, String> {
        let mut entries = Vec::new();
        while !self.eat(end)? {
            let key = self.string("a key")?;
            // A key alone stands for itself.
            let value = if self.peek()? == Some(';') {
                Value::String(key.clone())
            } else {
                self.require('=', "'=' after a key")?;
                self.value(depth + 1)?
            };
            self.require(';', "';' after a value")?;
            entries.push((key, value));
        }
        Ok(Value::Dictionary(entries.into()))
    }

    fn items(&mut self, depth: usize) -> Result<Value, String> {
        let mut items = Vec::new();
        while !self.eat(Some(')'))? {
            items.push(self.value(depth + 1)?);
            if self.peek()? != Some(')') {
                self.require(',', "',' or ')' in an array")?;
            }
        }
        Ok(Value::Array(items.into()))
    }

    fn data(&mut self) -> Result<Value, String> {
        let mut bytes = Vec::new();
        while !self.eat(Some('>'))? {
            match self.digits(16, 2) {
                (byte, 2) => bytes.push(byte as u8),
                _ => return Err(self.expected("pairs of hexadecimal digits or '>'")),
            }
        }
        Ok(Value::Data(bytes.into()))
    }

    /// The value of up to `most` digits, and how many there were.
    fn digits(&mut self, radix: u32, most: usize) -> (u32, usize) {
        let digits = self.rest().chars().take(most).map_while(|digit| digit.to_digit(radix));
        let (value, count) = digits.fold((0, 0), |(value, count), digit| (value * radix + digit, count + 1));
        self.at += count;
        (value, count)
    }

    fn string(&mut self, description: &str) -> Result<Text, String> {
        if let Some(quote @ ('"' | '\'')) = self.peek()? {
            return self.quoted(quote);
        }
        let rest = self.rest();
        let length = rest.find(|next: char| !next.is_ascii_alphanumeric() && !"_$/:.-".contains(next));
        match &rest[..length.unwrap_or(rest.len())] {
            "" => Err(self.expected(description)),
            word => {
                self.at += word.len();
                Ok(word.into())
            }
        }
    }

    fn quoted(&mut self, quote: char) -> Result<Text, String> {
        let start = self.at;
        self.at += 1;
        let mut units = Vec::new();
        while let Some(length) = self.rest().find([quote, '\\']) {
            let (plain, rest) = self.rest().split_at(length);
            units.extend(plain.encode_utf16());
            self.at += length + 1;
            if rest.starts_with(quote) {
                return Ok(Text::from_units(&units));
            }
            self.escape(&mut units)?;
        }
        self.at = start;
        Err("Unterminated quoted string".into())
    }

    fn escape(&mut self, units: &mut Vec<u16>) -> Result<(), String> {
        let Some(next) = self.rest().chars().next() else { return Ok(()) };
        if next.is_digit(8) {
            let code = self.digits(8, 3).0 as u8;
            let upper = |index: u8| NEXTSTEP_UPPER_HALF.chars().nth(index.into()).unwrap_or('\u{fffd}');
            units.push(code.checked_sub(0x80).map_or(code.into(), upper) as u16);
            return Ok(());
        }
        self.at += next.len_utf8();
        match next {
            'U' | 'u' => match self.digits(16, 4) {
                (_, 0) => return Err(self.expected("hexadecimal digits after \\U")),
                (unit, _) => units.push(unit as u16),
            },
            'a' => units.push(0x07),
            'b' => units.push(0x08),
            't' => units.push(0x09),
            'n' => units.push(0x0A),
            'v' => units.push(0x0B),
            'f' => units.push(0x0C),
            'r' => units.push(0x0D),
            other => units.extend_from_slice(other.encode_utf16(&mut [0; 2])),
        }
        Ok(())
    }
}
