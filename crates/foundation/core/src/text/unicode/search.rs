//! Finding one text in another.

use std::ops::Range;

use memchr::memmem;
use smallvec::SmallVec;

use super::folded_search::find_folded;
use super::folding::Options;
use crate::text::view::Text;

/// Beyond this length a needle gets the search that is linear at worst, which costs more to set up.
const SHORT_NEEDLE: usize = 8;

#[inline]
fn find_bytes(haystack: &[u8], needle: &[u8]) -> Option<usize> {
    match needle {
        [only] => memchr::memchr(*only, haystack),
        [first, rest @ ..] if needle.len() <= SHORT_NEEDLE => memchr::memchr_iter(*first, haystack)
            .find(|&at| haystack.len() - at > rest.len() && haystack[at + 1..].iter().zip(rest).all(|(a, b)| a == b)),
        _ => memmem::find(haystack, needle),
    }
}

fn find_units(haystack: &[u16], needle: &[u16], backwards: bool) -> Option<usize> {
    let bytes = |units: &[u16]| {
        // SAFETY: any memory can be read as bytes.
        unsafe { std::slice::from_raw_parts(units.as_ptr().cast::<u8>(), size_of_val(units)) }
    };
    let (mut window, needle) = (0..size_of_val(haystack), bytes(needle));
    loop {
        let part = &bytes(haystack)[window.clone()];
        let at = window.start + if backwards { memmem::rfind(part, needle) } else { memmem::find(part, needle) }?;
        // A match at an odd byte straddles units.
        match (at % 2, backwards) {
            (0, _) => return Some(at / 2),
            (_, true) => window.end = at + needle.len() - 1,
            (_, false) => window.start = at + 1,
        }
    }
}

/// Finds the very same units. An empty needle is never found.
#[inline]
pub fn find_literal(haystack: Text, needle: Text, backwards: bool) -> Option<Range<usize>> {
    let start = match (haystack, needle) {
        _ if needle.is_empty() => None,
        (Text::Ascii(within), Text::Ascii(wanted)) if backwards => memmem::rfind(within.bytes(), wanted.bytes()),
        (Text::Ascii(within), Text::Ascii(wanted)) => find_bytes(within.bytes(), wanted.bytes()),
        (Text::Wide(within), Text::Wide(wanted)) => find_units(within, wanted, backwards),
        _ => find_across_forms(haystack, needle, backwards),
    }?;
    Some(start..start + needle.len())
}

fn find_across_forms(haystack: Text, needle: Text, backwards: bool) -> Option<usize> {
    match haystack {
        Text::Wide(within) => find_units(within, &needle.units().collect::<SmallVec<[u16; 32]>>(), backwards),
        Text::Ascii(_) => match crate::text::TextBuffer::from(needle).text() {
            narrow @ Text::Ascii(_) => Some(find_literal(haystack, narrow, backwards)?.start),
            Text::Wide(_) => None,
        },
    }
}

/// Finds `needle` under every option but the one for regular expressions.
pub fn find(haystack: Text, needle: Text, options: Options) -> Option<Range<usize>> {
    let is_literal = match (haystack, needle) {
        (Text::Ascii(_), Text::Ascii(_)) => !options.has(Options::CASE_INSENSITIVE),
        _ => options.has(Options::LITERAL) && !options.has(Options::FOLDS),
    };
    let backwards = options.has(Options::BACKWARDS);
    if !is_literal {
        find_folded(haystack, needle, options)
    } else if !options.has(Options::ANCHORED) || needle.is_empty() {
        find_literal(haystack, needle, backwards)
    } else if backwards {
        haystack.ends_with(needle).then(|| haystack.len() - needle.len()..haystack.len())
    } else {
        haystack.starts_with(needle).then(|| 0..needle.len())
    }
}

/// Every occurrence, in ascending order and without overlaps. An anchored search finds at most one.
pub fn find_all(haystack: Text, needle: Text, options: Options) -> Vec<Range<usize>> {
    let (mut window, mut ranges) = (0..haystack.len(), Vec::new());
    while let Some(range) = find(haystack.slice(window.clone()), needle, options) {
        let range = window.start + range.start..window.start + range.end;
        window = if options.has(Options::BACKWARDS) { window.start..range.start } else { range.end..window.end };
        ranges.push(range);
        if options.has(Options::ANCHORED) {
            break;
        }
    }
    if options.has(Options::BACKWARDS) {
        ranges.reverse();
    }
    ranges
}
