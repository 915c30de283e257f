//! Splits a format into tokens, and puts its arguments in place.

use super::Value;
use super::functions::integer;
use ironstep_core::text::NSString;
use ironstep_core::values::NSNumber;
use ironstep_runtime::prelude::*;
use std::ffi::{CStr, c_char};

pub enum Arguments {
    C(VaList),
    Objects(std::vec::IntoIter<Id<Object>>),
}

#[derive(Clone)]
pub enum Token<'a> {
    /// A keyword, a key or a function's name.
    Word(&'a str),
    /// A key or key path that cannot be a keyword: `#size`, `@count` or `%K`.
    Key(String),
    Variable(&'a str),
    Symbol(&'a str),
    Constant(Value),
    End,
}

/// A byte offset in the format, and what is wrong there.
pub type Problem = (usize, String);

pub fn tokens<'a>(format: &'a str, arguments: Arguments) -> std::result::Result<Vec<(usize, Token<'a>)>, Problem> {
    let mut lexer = Lexer { rest: format, arguments };
    let mut tokens = Vec::new();
    loop {
        lexer.rest = lexer.rest.trim_start();
        let offset = format.len() - lexer.rest.len();
        let Some(first) = lexer.rest.chars().next() else {
            tokens.push((offset, Token::End));
            return Ok(tokens);
        };
        tokens.push((offset, lexer.token(first).map_err(|problem| (offset, problem.into()))?));
    }
}

type Lexed<T> = std::result::Result<T, &'static str>;

struct Lexer<'a> {
    rest: &'a str,
    arguments: Arguments,
}

fn is_word_start(character: char) -> bool {
    character.is_alphabetic() || character == '_'
}

fn string(text: &str) -> Value {
    Some(NSString::new(text).into_object())
}

impl<'a> Lexer<'a> {
    fn take(&mut self, length: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(length);
        taken
    }

    fn take_while(&mut self, accept: impl Fn(char) -> bool) -> &'a str {
        self.take(self.rest.find(|character| !accept(character)).unwrap_or(self.rest.len()))
    }

    fn word(&mut self) -> Lexed<&'a str> {
        let word = self.take_while(|character| character.is_alphanumeric() || character == '_' || character == ':');
        if word.is_empty() { Err("a name is missing") } else { Ok(word) }
    }

    fn token(&mut self, first: char) -> Lexed<Token<'a>> {
        if is_word_start(first) {
            return self.word().map(Token::Word);
        }
        if self.rest.strip_prefix('.').unwrap_or(self.rest).starts_with(|next: char| next.is_ascii_digit()) {
            return self.number().map(Token::Constant);
        }
        if let Some(pair @ ("==" | "!=" | "<>" | "<=" | ">=" | "=<" | "=>" | "&&" | "||" | "**" | "<<" | ">>")) =
            self.rest.get(..2)
        {
            self.take(2);
            return Ok(Token::Symbol(match pair {
                "<>" => "!=",
                "=<" => "<=",
                "=>" => ">=",
                _ => pair,
            }));
        }
        let symbol = self.take(first.len_utf8());
        match first {
            '\'' | '"' => self.quoted(first).map(Token::Constant),
            '$' => self.word().map(Token::Variable),
            '#' => self.word().map(|word| Token::Key(word.into())),
            '@' => self.word().map(|word| Token::Key(format!("@{word}"))),
            '%' => self.argument(),
            '=' => Ok(Token::Symbol("==")),
            _ if "<>!+-*/&|^~(){}[],.".contains(first) => Ok(Token::Symbol(symbol)),
            _ => Err("this character has no meaning"),
        }
    }

    fn number(&mut self) -> Lexed<Value> {
        let malformed = "a number is malformed";
        let radix = [("0x", 16), ("0o", 8), ("0b", 2)].into_iter().find(|(prefix, _)| self.rest.starts_with(prefix));
        if let Some((_, radix)) = radix {
            self.take(2);
            return u64::from_str_radix(self.word()?, radix).map(|value| integer(value.into())).map_err(|_| malformed);
        }
        let start = self.rest;
        self.take_while(|character| character.is_ascii_digit() || character == '.');
        if self.rest.starts_with(['e', 'E']) {
            self.take(if self.rest[1..].starts_with(['+', '-']) { 2 } else { 1 });
            self.take_while(|character| character.is_ascii_digit());
        }
        let digits = &start[..start.len() - self.rest.len()];
        let float = || digits.parse().map(|value| Some(NSNumber::from_f64(value).into_object()));
        digits.parse().map(integer).or_else(|_| float()).map_err(|_| malformed)
    }

    fn character(&mut self) -> Lexed<char> {
        let character = self.rest.chars().next().ok_or("the format ends too soon")?;
        self.take(character.len_utf8());
        Ok(character)
    }

    /// Built from UTF-16, so that two `\u` escapes can make a surrogate pair.
    fn quoted(&mut self, quote: char) -> Lexed<Value> {
        let mut units = Vec::new();
        loop {
            match self.character().map_err(|_| "a string is not closed")? {
                '\\' => self.escape(&mut units)?,
                character if character == quote => return Ok(Some(NSString::from_utf16(&units).into_object())),
                character => units.extend_from_slice(character.encode_utf16(&mut [0; 2])),
            }
        }
    }

    fn escape(&mut self, units: &mut Vec<u16>) -> Lexed<()> {
        for (marks, length, radix) in [("uU", 4, 16), ("xX", 2, 16), ("", 3, 8)] {
            let rest =
                if marks.is_empty() { Some(self.rest) } else { self.rest.strip_prefix(|mark| marks.contains(mark)) };
            if let Some((digits, after)) = rest.and_then(|rest| rest.split_at_checked(length))
                && let Ok(unit) = u16::from_str_radix(digits, radix)
            {
                self.rest = after;
                units.push(unit);
                return Ok(());
            }
        }
        let character = self.character()?;
        match "abtnvfr".find(character) {
            Some(at) => units.push(7 + at as u16),
            None => {
                // An unknown escape keeps its backslash, for the patterns of LIKE and MATCHES.
                units.extend((!"\\'\"".contains(character)).then_some(u16::from(b'\\')));
                units.extend_from_slice(character.encode_utf16(&mut [0; 2]));
            }
        }
        Ok(())
    }

    fn argument(&mut self) -> Lexed<Token<'a>> {
        self.take_while(|character| character.is_ascii_digit() || character == '.');
        let size = self.take_while(|character| "hlqzjt".contains(character));
        let conversion = self.character()?;
        if !"@KdDiuUxXocCfFeEgGaAs".contains(conversion) {
            return Err("this format specifier is not supported");
        }
        let value = match &mut self.arguments {
            Arguments::Objects(objects) => Some(objects.next().ok_or("there are too few arguments")?),
            // SAFETY: the caller passes arguments that match the format.
            Arguments::C(list) => unsafe { next_argument(list, conversion, size.contains(|letter| letter != 'h')) },
        };
        if conversion != 'K' {
            return Ok(Token::Constant(value));
        }
        let path =
            value.as_deref().and_then(Object::downcast::<NSString>).ok_or("the argument for %K is not a string")?;
        Ok(Token::Key(path.to_string()))
    }
}

/// # Safety
/// The next argument must have the type that the conversion names.
unsafe fn next_argument(list: &mut VaList, conversion: char, is_long: bool) -> Value {
    // SAFETY: the caller's promise.
    unsafe {
        match conversion {
            '@' | 'K' => list.next::<*const Object>().as_ref().map(Object::retain),
            's' => string(&CStr::from_ptr(list.next::<*const c_char>().as_ref()?).to_string_lossy()),
            'd' | 'D' | 'i' | 'c' | 'C' if is_long => integer(list.next::<i64>().into()),
            'd' | 'D' | 'i' | 'c' | 'C' => integer(list.next::<i32>().into()),
            'u' | 'U' | 'x' | 'X' | 'o' if is_long => integer(list.next::<u64>().into()),
            'u' | 'U' | 'x' | 'X' | 'o' => integer(list.next::<u32>().into()),
            _ => Some(NSNumber::from_f64(list.next::<f64>()).into_object()),
        }
    }
}
