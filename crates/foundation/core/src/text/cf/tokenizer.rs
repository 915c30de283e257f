//! CFStringTokenizer, by Unicode's default rules.

use std::cell::Cell;
use std::ops::Range;

use ironstep_runtime::prelude::*;

use super::{Allocator, NO_RANGE};
use crate::text::NSString;
use crate::text::bounds::ns_range;
use crate::text::unicode::segmentation::{Unit, segments};
use crate::text::unicode::{digit, is_mark};
use crate::text::view::Text;
use crate::values::NSRange;

const NO_TOKEN: usize = 0;
const NORMAL: usize = 1;
const HAS_NUMBERS: usize = 1 << 3;
const HAS_NON_LETTERS: usize = 1 << 4;

#[derive(Clone)]
struct Token {
    range: Range<usize>,
    kind: usize,
}

#[class(extends = NSObject, name = "__CFStringTokenizer", create_only)]
pub struct Tokenizer {
    unit: Unit,
    tokens: DataCell<Vec<Token>>,
    /// `None` before the first token.
    current: Cell<Option<usize>>,
}

fn word_kind(word: Text) -> usize {
    let kind = |(_, point): (usize, u32)| match char::from_u32(point) {
        _ if digit(point).is_some() => HAS_NUMBERS,
        Some(letter) if letter.is_alphabetic() || is_mark(point) => 0,
        _ => HAS_NON_LETTERS,
    };
    word.points().map(kind).fold(NORMAL, |all, one| all | one)
}

impl Tokenizer {
    fn token(&self) -> Option<Token> {
        self.data().tokens.read(|tokens| tokens.get(self.data().current.get()?).cloned())
    }

    fn go_to(&self, number: usize) -> usize {
        self.data().current.set(Some(number));
        self.token().map_or(NO_TOKEN, |token| token.kind)
    }
}

#[export("CFStringTokenizerCreate", retained)]
fn create(
    _allocator: Allocator,
    string: Option<&NSString>,
    range: NSRange,
    options: usize,
    _locale: Option<&Object>,
) -> Result<Id<Tokenizer>> {
    let unit = match options & 0xffff {
        0 => Unit::Word,
        1 => Unit::Sentence,
        2 => Unit::Paragraph,
        4 => Unit::WordOrGap,
        other => {
            return Err(Exception::invalid_argument(format!("CFStringTokenizerCreate: unit {other} is not supported")));
        }
    };
    let tokenizer = Tokenizer::create(TokenizerData { unit, tokens: DataCell::default(), current: Cell::new(None) });
    if let Some(string) = string {
        set_string(&tokenizer, string, range)?;
    }
    Ok(tokenizer)
}

#[export("CFStringTokenizerSetString")]
fn set_string(tokenizer: &Tokenizer, string: &NSString, range: NSRange) -> Result<()> {
    let (part, unit) = (string.substring(range)?, tokenizer.data().unit);
    let contents = part.contents();
    let tokens = segments(contents.text(), unit).into_iter().map(|segment| {
        let (inner, kind) = match unit {
            Unit::Word | Unit::WordOrGap => (segment.range.clone(), word_kind(contents.text().slice(segment.range))),
            _ => (segment.enclosing, NORMAL),
        };
        Token { range: range.location + inner.start..range.location + inner.end, kind }
    });
    tokenizer.data().tokens.write(|stored| *stored = tokens.collect());
    tokenizer.data().current.set(None);
    Ok(())
}

#[export("CFStringTokenizerAdvanceToNextToken")]
fn advance(tokenizer: &Tokenizer) -> usize {
    tokenizer.go_to(tokenizer.data().current.get().map_or(0, |current| current.saturating_add(1)))
}

#[export("CFStringTokenizerGoToTokenAtIndex")]
fn go_to_index(tokenizer: &Tokenizer, index: usize) -> usize {
    let number = tokenizer.data().tokens.read(|tokens| {
        let number = tokens.partition_point(|token| token.range.end <= index);
        tokens.get(number).filter(|token| token.range.contains(&index)).map_or(usize::MAX, |_| number)
    });
    tokenizer.go_to(number)
}

#[export("CFStringTokenizerGetCurrentTokenRange")]
fn current_range(tokenizer: &Tokenizer) -> NSRange {
    tokenizer.token().map_or(NO_RANGE, |token| ns_range(token.range))
}
