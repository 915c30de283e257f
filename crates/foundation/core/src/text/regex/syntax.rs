//! Rewrites ICU's pattern syntax as the engine's.

use std::fmt::Write;

pub const CASE_INSENSITIVE: usize = 1;
const COMMENTS: usize = 2;
const LITERAL: usize = 4;
pub const DOT_MATCHES_ALL: usize = 8;
const MULTILINE: usize = 16;
const UNIX_LINES: usize = 32;

pub const DEEPEST: usize = 512;

const LINE_ENDS: &str = r"\n\x0B\x0C\r\x{85}\x{2028}\x{2029}";

pub struct Problem {
    /// In UTF-16 units from the start of the pattern, where known.
    pub position: Option<usize>,
    pub cause: String,
}

type Step<T = ()> = Result<T, &'static str>;

pub struct Translation {
    pub pattern: String,
    /// Whether `$` or `\Z` may match before a line break that ends the text.
    pub minds_final_break: bool,
    pub has_line_start: bool,
    /// How deep its groups and sets nest.
    pub depth: usize,
}

struct Translator<'a> {
    rest: &'a str,
    flags: usize,
    /// The flags to restore at the end of each open group.
    outer_flags: Vec<usize>,
    has_final_break: bool,
    can_repeat: bool,
    output: Translation,
}

/// The set that a property's name stands for, where the engine would not know the name or would keep it to ASCII.
fn property(name: &str) -> String {
    let plain = name.strip_prefix("Is").or_else(|| name.strip_prefix("is")).unwrap_or(name);
    match plain.to_ascii_lowercase().as_str() {
        "alpha" | "alphabetic" => r"\p{Alphabetic}",
        "alnum" => r"\p{Alphabetic}\d",
        "digit" => r"\d",
        "xdigit" => r"\d\p{Hex_Digit}",
        "upper" => r"\p{Uppercase}",
        "lower" => r"\p{Lowercase}",
        "punct" => r"\p{P}",
        "space" => r"\s",
        "blank" => r"\t\p{Zs}",
        "cntrl" => r"\p{Cc}",
        "word" => r"\w",
        "graph" => r"[^\s\p{Cc}\p{Cn}]",
        "print" => r"[^\p{Cc}\p{Cn}\p{Zl}\p{Zp}]",
        "ascii" | "inbasiclatin" => r"\x00-\x7F",
        "incombiningdiacriticalmarks" => r"\x{300}-\x{36F}",
        _ => return format!(r"\p{{{plain}}}"),
    }
    .into()
}

impl<'a> Translator<'a> {
    fn take(&mut self, prefix: &str) -> bool {
        self.rest.strip_prefix(prefix).map(|rest| self.rest = rest).is_some()
    }

    fn next(&mut self) -> Option<char> {
        let mut characters = self.rest.chars();
        let next = characters.next();
        self.rest = characters.as_str();
        next
    }

    fn until(&mut self, end: &str) -> Option<&'a str> {
        let (inside, rest) = self.rest.split_once(end)?;
        self.rest = rest;
        Some(inside)
    }

    fn emit(&mut self, text: &str) {
        self.output.pattern += text;
    }

    fn literal(&mut self, character: char) {
        if character.is_ascii_alphanumeric() {
            self.output.pattern.push(character);
        } else {
            let _ = write!(self.output.pattern, r"\x{{{:X}}}", u32::from(character));
        }
    }

    fn skip_comments(&mut self) {
        while self.flags & COMMENTS != 0 {
            self.rest = self.rest.trim_start();
            if !self.take("#") {
                break;
            }
            self.rest = self.rest.split_once(['\n', '\r']).map_or("", |(_, rest)| rest);
        }
    }

    fn digits(&mut self, radix: u32, least: usize, most: usize) -> Step<u32> {
        let count = self.rest.chars().take(most).take_while(|digit| digit.is_digit(radix)).count();
        let (digits, rest) = self.rest.split_at(count);
        self.rest = rest;
        u32::from_str_radix(digits, radix).ok().filter(|_| count >= least).ok_or("an escape lacks its digits")
    }

    /// The character that an escape stands for, after its letter has been read.
    fn escaped_character(&mut self, letter: char) -> Step<char> {
        let point = match letter {
            'a' => 7,
            'e' => 0x1b,
            'f' => 0x0c,
            'n' => 0x0a,
            'r' => 0x0d,
            't' => 0x09,
            'c' => u32::from(self.next().ok_or("\\c lacks its letter")?) & 0x1f,
            '0' => self.digits(8, 1, 3)?,
            'U' => self.digits(16, 8, 8)?,
            'u' => match self.digits(16, 4, 4)? {
                high @ 0xd800..0xdc00 if self.take(r"\u") => {
                    0x10000 + ((high & 0x3ff) << 10) + (self.digits(16, 4, 4)? & 0x3ff)
                }
                unit => unit,
            },
            'x' if self.take("{") => {
                self.digits(16, 1, 7).and_then(|point| self.take("}").then_some(point).ok_or("\\x{ is not closed"))?
            }
            'x' => self.digits(16, 1, 2)?,
            'N' => return Err("\\N{name} is not supported"),
            other => other.into(),
        };
        match point {
            // Lone surrogates in the text are matched as U+FFFD.
            0xd800..0xe000 => Ok('\u{fffd}'),
            _ => char::from_u32(point).ok_or("an escape is beyond Unicode"),
        }
    }

    /// The bracketed set that an escape stands for, if it stands for one.
    fn escaped_set(&mut self, letter: char) -> Step<Option<String>> {
        let members = match letter.to_ascii_lowercase() {
            class @ ('d' | 's' | 'w') => format!("\\{class}"),
            'h' => property("blank"),
            'v' => LINE_ENDS.into(),
            'p' if self.take("{") => property(self.until("}").ok_or("\\p{ is not closed")?),
            'p' => property(&String::from_iter(self.next())),
            _ => return Ok(None),
        };
        Ok(Some(format!("[{}{members}]", if letter.is_uppercase() { "^" } else { "" })))
    }

    fn quotation(&mut self) {
        let quoted = self.until(r"\E").unwrap_or_else(|| std::mem::take(&mut self.rest));
        quoted.chars().for_each(|character| self.literal(character));
    }

    fn posix_class(&mut self) -> Option<String> {
        let (name, rest) = self.rest.strip_prefix(':')?.split_once(":]")?;
        let (negation, name) = name.strip_prefix('^').map_or(("", name), |name| ("^", name));
        let is_name =
            !name.is_empty() && name.chars().all(|part| part.is_ascii_alphanumeric() || " _=-".contains(part));
        is_name.then(|| self.rest = rest)?;
        Some(format!("[{negation}{}]", property(name)))
    }

    /// The character that ends a range, after its hyphen has been read.
    fn range_end(&mut self) -> Step<char> {
        match self.next().ok_or("a set is not closed")? {
            '\\' => {
                self.next().ok_or("the pattern ends with a backslash").and_then(|letter| self.escaped_character(letter))
            }
            character => Ok(character),
        }
    }

    fn set_character(&mut self, first: char) -> Step {
        self.literal(first);
        let after_hyphen = self.rest.strip_prefix('-').unwrap_or("]");
        let escapes_set =
            after_hyphen.strip_prefix('\\').is_some_and(|rest| rest.starts_with(|it| "dDsSwWhHvVpP".contains(it)));
        if !escapes_set && !after_hyphen.starts_with([']', '[', '-']) && self.take("-") {
            let last =
                Some(self.range_end()?).filter(|&last| first <= last).ok_or("a range in a set runs backwards")?;
            self.emit("-");
            self.literal(last);
        }
        Ok(())
    }

    /// Translates a set, after its `[` has been read.
    fn set(&mut self, depth: usize) -> Step {
        if let Some(class) = self.posix_class() {
            self.emit(&class);
            return Ok(());
        }
        (depth < DEEPEST).then_some(()).ok_or("sets nest more than 512 deep")?;
        self.output.depth = self.output.depth.max(self.outer_flags.len() + depth + 1);
        let opening = if self.take("^") { "[^" } else { "[" };
        self.emit(opening);
        let mut is_first = true;
        loop {
            self.skip_comments();
            let follows_set = self.output.pattern.ends_with(']');
            match self.next().ok_or("a set is not closed")? {
                ']' if !is_first => break,
                '[' => self.set(depth + 1)?,
                '&' if !is_first && (self.take("&") || follows_set && self.rest.starts_with('[')) => self.emit("&&"),
                '-' if !is_first && (self.take("-") || follows_set && self.rest.starts_with('[')) => self.emit("--"),
                '\\' if self.take("Q") => self.quotation(),
                '\\' => {
                    let letter = self.next().ok_or("the pattern ends with a backslash")?;
                    match self.escaped_set(letter)? {
                        Some(set) => self.emit(&set),
                        None => self.escaped_character(letter).and_then(|first| self.set_character(first))?,
                    }
                }
                character => self.set_character(character)?,
            }
            is_first = false;
        }
        self.emit("]");
        Ok(())
    }

    /// Looking ahead for a final line break takes the engine off its fast path, so it is done only for text with one.
    fn end_of_text(&mut self) {
        self.output.minds_final_break = true;
        match (self.has_final_break, self.flags & UNIX_LINES != 0) {
            (false, _) => self.emit(r"\z"),
            (true, true) => self.emit(r"(?=\n?\z)"),
            (true, false) => self.emit(&format!(r"(?:\z|(?=(?:\r\n|[{LINE_ENDS}])\z)(?!(?<=\r)\n))")),
        }
    }

    fn escape(&mut self) -> Step {
        match self.next().ok_or("the pattern ends with a backslash")? {
            'Q' => self.quotation(),
            'E' => {}
            'Z' => self.end_of_text(),
            'X' => self.emit(concat!(
                r"(?>\r\n|\p{Cc}|(?:[\x{1F1E6}-\x{1F1FF}]{2}|(?s:.))",
                r"(?:\x{200D}\p{Extended_Pictographic}|[\p{M}\x{200D}\x{1160}-\x{11FF}\x{1F3FB}-\x{1F3FF}\x{E0020}-\x{E007F}])*)"
            )),
            'R' => self.emit(&format!(r"(?>\r\n|[{LINE_ENDS}])")),
            same @ ('A' | 'z' | 'b' | 'B' | 'G') => self.emit(&format!("\\{same}")),
            'k' => {
                let name = self.take("<").then(|| self.until(">")).flatten().ok_or("\\k lacks its <name>")?;
                self.emit(&format!(r"\k<{name}>"));
            }
            first @ '1'..='9' => {
                // A second digit belongs to the number only if there can be that many groups.
                let is_long = self.output.pattern.matches('(').count() >= 10;
                let second = is_long.then(|| self.digits(10, 1, 1).ok()).flatten();
                self.emit(&format!(r"\k<{first}{}>", second.map_or(String::new(), |digit| digit.to_string())));
            }
            letter => match self.escaped_set(letter)? {
                Some(set) => self.emit(&set),
                None => self.escaped_character(letter).map(|character| self.literal(character))?,
            },
        }
        Ok(())
    }

    /// Reads the flags of `(?i-s)` or `(?i-s:`. Only case is left to the engine.
    fn flag_group(&mut self) -> Step {
        let (outer, mut turns_on) = (self.flags, true);
        let end = loop {
            let flag = match self.next().ok_or("a group is not closed")? {
                end @ (')' | ':') => break end,
                '-' => {
                    turns_on = false;
                    continue;
                }
                'i' => CASE_INSENSITIVE,
                'x' => COMMENTS,
                's' => DOT_MATCHES_ALL,
                'm' => MULTILINE,
                'd' => UNIX_LINES,
                'u' | 'w' => 0,
                _ => return Err("unknown kind of group"),
            };
            self.flags = if turns_on { self.flags | flag } else { self.flags & !flag };
        };
        if end == ':' {
            self.outer_flags.push(outer);
        }
        self.emit(&format!("(?{}i{end}", if self.flags & CASE_INSENSITIVE != 0 { "" } else { "-" }));
        Ok(())
    }

    fn group(&mut self) -> Step {
        (self.outer_flags.len() < DEEPEST).then_some(()).ok_or("groups nest more than 512 deep")?;
        self.output.depth = self.output.depth.max(self.outer_flags.len() + 1);
        match ["?:", "?=", "?!", "?>", "?<=", "?<!"].into_iter().find(|kind| self.take(kind)) {
            Some(kind) => self.emit(&format!("({kind}")),
            None if self.take("?<") => {
                let is_name = |name: &&str| {
                    name.starts_with(char::is_alphabetic) && name.bytes().all(|it| it.is_ascii_alphanumeric())
                };
                let name = self.until(">").filter(is_name).ok_or("a group's name must be letters and digits")?;
                self.emit(&format!("(?<{name}>"));
            }
            None if self.take("?") => return self.flag_group(),
            None => self.emit("("),
        }
        self.outer_flags.push(self.flags);
        Ok(())
    }

    fn quantifier(&mut self, first: char) -> Step {
        self.can_repeat.then_some(()).ok_or("a quantifier has nothing to repeat")?;
        if first == '{' {
            let bounds = self.until("}").ok_or("an interval is not closed")?;
            let (least, most) = bounds.split_once(',').unwrap_or((bounds, ""));
            let least: u32 = least.parse().map_err(|_| "an interval needs a number")?;
            let is_sound = most.is_empty() || most.parse().is_ok_and(|most: u32| least <= most);
            is_sound.then_some(()).ok_or("an interval's upper bound is wrong")?;
            self.emit(&format!("{{{bounds}}}"));
        } else {
            self.output.pattern.push(first);
        }
        if let Some(manner) = ["?", "+"].into_iter().find(|manner| self.take(manner)) {
            self.emit(manner);
        }
        Ok(())
    }

    fn line_anchor(&mut self, anchor: char) {
        self.output.has_line_start |= anchor == '^';
        self.emit(&format!("(?{}m:{anchor})", if self.flags & UNIX_LINES == 0 { "R" } else { "" }));
    }

    fn item(&mut self, character: char) -> Step {
        match character {
            '\\' => self.escape()?,
            '[' => self.set(0)?,
            '(' if self.take("?#") => return self.until(")").map(drop).ok_or("a comment is not closed"),
            '(' => self.group()?,
            ')' => {
                self.flags = self.outer_flags.pop().ok_or("a closing parenthesis has no group")?;
                self.emit(")");
            }
            '|' => self.emit("|"),
            '*' | '+' | '?' | '{' => self.quantifier(character)?,
            '^' | '$' if self.flags & MULTILINE != 0 => self.line_anchor(character),
            '^' => self.emit(r"\A"),
            '$' => self.end_of_text(),
            '.' if self.flags & DOT_MATCHES_ALL != 0 => self.emit("(?s:.)"),
            '.' if self.flags & UNIX_LINES != 0 => self.emit(r"[^\n]"),
            '.' => self.emit(&format!("[^{LINE_ENDS}]")),
            _ => self.literal(character),
        }
        self.can_repeat = !matches!(character, '(' | '|' | '*' | '+' | '?' | '{');
        Ok(())
    }

    fn all(&mut self) -> Step {
        if self.flags & LITERAL != 0 {
            self.rest.chars().for_each(|character| self.literal(character));
            return Ok(());
        }
        loop {
            self.skip_comments();
            let Some(character) = self.next() else { break };
            self.item(character)?;
        }
        self.outer_flags.is_empty().then_some(()).ok_or("a group is not closed")
    }
}

/// `has_final_break` tells whether the result is for text that ends with a line break.
pub fn translate(pattern: &str, flags: usize, has_final_break: bool) -> Result<Translation, Problem> {
    let start = if flags & CASE_INSENSITIVE != 0 { "(?i)" } else { "" };
    let output = Translation { pattern: start.into(), minds_final_break: false, has_line_start: false, depth: 0 };
    let mut translator =
        Translator { rest: pattern, flags, outer_flags: Vec::new(), has_final_break, can_repeat: false, output };
    match translator.all() {
        Ok(()) => Ok(translator.output),
        Err(cause) => {
            let read = &pattern[..pattern.len() - translator.rest.len()];
            Err(Problem { position: Some(read.encode_utf16().count()), cause: cause.into() })
        }
    }
}

impl std::fmt::Display for Problem {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str(&self.cause)?;
        self.position.map_or(Ok(()), |position| write!(formatter, " at offset {position}"))
    }
}
