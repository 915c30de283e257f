//! Boundaries of characters, words, sentences, lines and paragraphs.

use std::ops::Range;

use unicode_segmentation::UnicodeSegmentation;

use super::{is_mark, is_newline, utf16_length};
use crate::text::view::Text;

#[derive(Clone, Copy, PartialEq)]
pub enum Unit {
    Line,
    Paragraph,
    Character,
    Word,
    /// Words, and the spaces and punctuation between them.
    WordOrGap,
    Sentence,
}

pub struct Segment {
    pub range: Range<usize>,
    /// With the separators that follow; a text's enclosing ranges tile it.
    pub enclosing: Range<usize>,
}

/// Whether a character starts at `index` whatever comes earlier.
fn is_certain_boundary(text: Text, index: usize) -> bool {
    let (Some(before), Some(after)) = (text.point_before(index), text.point(index)) else { return true };
    if before < 0x300 && after < 0x300 {
        return true;
    }
    let pair: String = [before, after].iter().map(|&point| char::from_u32(point).unwrap_or('\u{fffd}')).collect();
    let may_link = after >= 0x300 && (is_mark(before) || before == 0x200d);
    !text.splits_pair(index) && !may_link && pair.graphemes(true).count() == 2
}

/// The UTF-16 ranges of `pieces`, which are ascending slices of `text` with their offsets.
fn ranges<'a>(text: &str, pieces: impl Iterator<Item = (usize, &'a str)>) -> Vec<Range<usize>> {
    let (mut bytes, mut units) = (0, 0);
    let locate = |(offset, piece): (usize, &str)| {
        let start = units + utf16_length(&text[bytes..offset]);
        (bytes, units) = (offset + piece.len(), start + utf16_length(piece));
        start..units
    };
    pieces.map(locate).collect()
}

fn characters(text: Text) -> Vec<Range<usize>> {
    let text = text.to_lossy();
    // Unlike Unicode, Foundation counts CR LF as two.
    let pieces = text.grapheme_indices(true).flat_map(|(at, piece)| match piece {
        "\r\n" => [Some((at, "\r")), Some((at + 1, "\n"))],
        _ => [Some((at, piece)), None],
    });
    ranges(&text, pieces.flatten())
}

/// The composed character that holds `index`, which is inside the text.
pub fn character_at(text: Text, index: usize) -> Range<usize> {
    let start = (0..=index).rfind(|&at| is_certain_boundary(text, at)).unwrap_or(0);
    let end = (index + 1..text.len()).find(|&at| is_certain_boundary(text, at)).unwrap_or(text.len());
    if end - start == 1 {
        return start..end;
    }
    let mut around = characters(text.slice(start..end)).into_iter().map(|range| start + range.start..start + range.end);
    around.find(|range| range.contains(&index)).unwrap_or(start..end)
}

fn ends_line(unit: u16, kind: Unit) -> bool {
    match kind {
        Unit::Line => is_newline(unit.into()) && !matches!(unit, 0x0b | 0x0c),
        _ => matches!(unit, 0x0a | 0x0d | 0x2029),
    }
}

/// The whole lines or paragraphs that hold `range`.
pub fn lines_around(text: Text, range: Range<usize>, kind: Unit) -> Segment {
    let is_end = |at: &usize| text.get(*at).is_some_and(|unit| ends_line(unit, kind));
    let is_crlf = |at: usize| text.byte(at) == Some(b'\r') && text.byte(at + 1) == Some(b'\n');
    let outside_crlf = |at: usize| if at > 0 && is_crlf(at - 1) { at - 1 } else { at };
    let start = (0..outside_crlf(range.start)).rfind(is_end).map_or(0, |at| at + 1);
    let last = outside_crlf(if range.is_empty() { range.start } else { range.end - 1 });
    let contents_end = (last..text.len()).find(is_end).unwrap_or(text.len());
    let end = text.len().min(contents_end + 1 + usize::from(is_crlf(contents_end)));
    Segment { range: start..contents_end, enclosing: start..end }
}

pub fn segments(text: Text, kind: Unit) -> Vec<Segment> {
    let found = match kind {
        Unit::Line | Unit::Paragraph => {
            let line_at = |at: usize| (at < text.len()).then(|| lines_around(text, at..at, kind));
            return std::iter::successors(line_at(0), |line| line_at(line.enclosing.end)).collect();
        }
        Unit::Character => characters(text),
        Unit::Word => {
            let text = text.to_lossy();
            ranges(&text, text.unicode_word_indices())
        }
        Unit::WordOrGap => {
            let text = text.to_lossy();
            ranges(&text, text.split_word_bound_indices())
        }
        Unit::Sentence => {
            let text = text.to_lossy();
            ranges(&text, text.split_sentence_bound_indices())
        }
    };
    let enclose = |(index, range): (usize, &Range<usize>)| {
        let end = found.get(index + 1).map_or(text.len(), |next| next.start);
        Segment { range: range.clone(), enclosing: if index == 0 { 0 } else { range.start }..end }
    };
    found.iter().enumerate().map(enclose).collect()
}
