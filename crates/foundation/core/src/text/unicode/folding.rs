//! Comparison under Foundation's options: canonical equivalence, and blindness to case, accents or width.

use std::cmp::Ordering;
use std::iter::Peekable;

use smallvec::SmallVec;
use unicode_normalization::char::{canonical_combining_class, decompose_canonical, decompose_compatible};

use super::{digit, is_diacritic, is_mark};
use crate::text::view::{Text, width};

/// NSStringCompareOptions.
#[derive(Clone, Copy, Default)]
pub struct Options(pub usize);

impl Options {
    pub const CASE_INSENSITIVE: usize = 1;
    pub const LITERAL: usize = 2;
    pub const BACKWARDS: usize = 4;
    pub const ANCHORED: usize = 8;
    pub const NUMERIC: usize = 64;
    pub const DIACRITIC_INSENSITIVE: usize = 128;
    pub const WIDTH_INSENSITIVE: usize = 256;
    pub const FORCED_ORDERING: usize = 512;
    pub const REGULAR_EXPRESSION: usize = 1024;
    pub const FOLDS: usize = Self::CASE_INSENSITIVE | Self::DIACRITIC_INSENSITIVE | Self::WIDTH_INSENSITIVE;

    /// Whether any of `flags` is set.
    #[inline]
    pub fn has(self, flags: usize) -> bool {
        self.0 & flags != 0
    }

    fn decomposes(self) -> bool {
        !self.has(Self::LITERAL) || self.has(Self::DIACRITIC_INSENSITIVE)
    }

    /// Whether the code point belongs to the character before it.
    #[inline]
    pub fn joins(self, point: u32) -> bool {
        let is_jamo_tail = matches!(point, 0x1160..=0x11ff);
        let is_narrow_voicing = matches!(point, 0xff9e | 0xff9f) && self.has(Self::WIDTH_INSENSITIVE);
        self.decomposes() && (is_mark(point) || is_jamo_tail || is_narrow_voicing)
    }
}

pub fn fold_case(character: char, mut emit: impl FnMut(char)) {
    match character {
        'ı' => emit(character),
        _ => character.to_lowercase().flat_map(char::to_uppercase).flat_map(char::to_lowercase).for_each(emit),
    }
}

pub fn fold_width(character: char, mut emit: impl FnMut(char)) {
    match character {
        '\u{3000}' | '\u{ff01}'..='\u{ffee}' => decompose_compatible(character, emit),
        _ => emit(character),
    }
}

/// A text's code points as comparisons see them.
pub struct Folded<'a> {
    text: Text<'a>,
    options: Options,
    position: usize,
    /// What is left of the current character, last first.
    pending: SmallVec<[char; 8]>,
}

impl<'a> Folded<'a> {
    pub fn new(text: Text<'a>, options: Options) -> Self {
        Self { text, options, position: 0, pending: SmallVec::new() }
    }

    /// The units read so far, unless reading stopped inside a character.
    pub fn boundary(&self) -> Option<usize> {
        self.pending.is_empty().then_some(self.position)
    }

    fn add(&mut self, character: char) {
        let (options, pending) = (self.options, &mut self.pending);
        let mut keep = |part: char| {
            if !(options.has(Options::DIACRITIC_INSENSITIVE) && is_diacritic(part.into())) {
                pending.push(part);
            }
        };
        let mut split = |part| if options.decomposes() { decompose_canonical(part, &mut keep) } else { keep(part) };
        let mut lower =
            |part| if options.has(Options::CASE_INSENSITIVE) { fold_case(part, &mut split) } else { split(part) };
        if options.has(Options::WIDTH_INSENSITIVE) { fold_width(character, lower) } else { lower(character) }
    }

    fn read_character(&mut self, base: char) {
        self.add(base);
        while let Some(next) = self.text.point(self.position).filter(|&next| self.options.joins(next)) {
            self.position += width(next);
            self.add(char::from_u32(next).unwrap_or_default());
        }
        for marks in self.pending.split_mut(|&part| canonical_combining_class(part) == 0) {
            marks.sort_by_key(|&mark| canonical_combining_class(mark));
        }
        self.pending.reverse();
    }
}

impl Iterator for Folded<'_> {
    type Item = u32;

    fn next(&mut self) -> Option<u32> {
        while self.pending.is_empty() {
            let point = self.text.point(self.position)?;
            self.position += width(point);
            match char::from_u32(point) {
                Some(base) if base.is_ascii() && self.text.get(self.position).is_none_or(|next| next < 0x300) => {
                    let folds = self.options.has(Options::CASE_INSENSITIVE);
                    return Some(if folds { base.to_ascii_lowercase().into() } else { point });
                }
                Some(base) => self.read_character(base),
                None => return Some(point),
            }
        }
        self.pending.pop().map(u32::from)
    }
}

/// Takes a run of digits, and returns them without leading zeros.
pub fn take_number(points: &mut Peekable<impl Iterator<Item = u32>>) -> SmallVec<[u8; 24]> {
    let digits = std::iter::from_fn(|| digit(points.next_if(|&point| digit(point).is_some())?));
    digits.skip_while(|&value| value == 0).collect()
}

fn compare_numerically(left: Folded, right: Folded) -> Ordering {
    let (mut left, mut right) = (left.peekable(), right.peekable());
    loop {
        let order = match (left.peek(), right.peek()) {
            (None, None) => return Ordering::Equal,
            (Some(&one), Some(&other)) if digit(one).is_some() && digit(other).is_some() => {
                let (one, other) = (take_number(&mut left), take_number(&mut right));
                (one.len(), one).cmp(&(other.len(), other))
            }
            // Every script's digits sort where ASCII's do, which keeps the order transitive.
            _ => {
                let rank = |point: u32| digit(point).map_or(point, |_| b'0'.into());
                left.next().map(rank).cmp(&right.next().map(rank))
            }
        };
        if order.is_ne() {
            return order;
        }
    }
}

pub fn compare(left: Text, right: Text, options: Options) -> Ordering {
    let is_plain = !options.has(Options::FOLDS | Options::NUMERIC);
    let order = match (left, right) {
        (Text::Ascii(one), Text::Ascii(other)) if is_plain => one.cmp(&other),
        (Text::Ascii(one), Text::Ascii(other)) if options.0 == Options::CASE_INSENSITIVE => {
            one.bytes().iter().map(u8::to_ascii_lowercase).cmp(other.bytes().iter().map(u8::to_ascii_lowercase))
        }
        _ if is_plain && options.has(Options::LITERAL) => left.literal_order(right),
        _ if options.has(Options::NUMERIC) => {
            compare_numerically(Folded::new(left, options), Folded::new(right, options))
        }
        _ => Folded::new(left, options).cmp(Folded::new(right, options)),
    };
    if options.has(Options::FORCED_ORDERING) { order.then_with(|| left.literal_order(right)) } else { order }
}

/// How many of `left`'s units match the start of `right`.
pub fn common_prefix(left: Text, right: Text, options: Options) -> usize {
    let (mut left, mut right) = (Folded::new(left, options), Folded::new(right, options));
    let mut length = 0;
    while left.next().is_some_and(|point| right.next() == Some(point)) {
        length = right.boundary().and(left.boundary()).unwrap_or(length);
    }
    length
}
