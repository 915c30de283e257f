//! Finding whole characters that fold to the same code points as a needle.

use std::ops::Range;

use smallvec::SmallVec;

use super::folding::{Folded, Options};
use crate::text::view::Text;

/// How many code points a search may compare for each unit of the text before it changes to the linear method.
const PATIENCE: usize = 4;

struct Search<'a> {
    haystack: Text<'a>,
    /// Never empty.
    wanted: &'a [u32],
    options: Options,
}

impl Search<'_> {
    fn starts_character(&self, at: usize) -> bool {
        let joins = |point| self.options.joins(point);
        at == 0 || !(self.haystack.splits_pair(at) || self.haystack.point(at).is_some_and(joins))
    }

    /// Adds the code points that matched to `work`.
    #[inline]
    fn match_at(&self, start: usize, work: &mut usize) -> Option<Range<usize>> {
        let point = self.haystack.point(start)?;
        let differs_plainly = point < 0x80 && self.wanted[0] | 0x20 != point | 0x20;
        if differs_plainly || !self.starts_character(start) {
            return None;
        }
        let mut folded = Folded::new(self.haystack.after(start), self.options);
        let matched = self.wanted.iter().take_while(|&&point| folded.next() == Some(point)).count();
        *work += matched;
        folded.boundary().filter(|_| matched == self.wanted.len()).map(|length| start..start + length)
    }

    /// Tries each start, which needs no memory and stops early, for as long as near misses stay rare.
    fn first_of(&self, starts: impl Iterator<Item = usize>) -> Option<Range<usize>> {
        let mut work = 0;
        for start in starts {
            if let Some(range) = self.match_at(start, &mut work) {
                return Some(range);
            }
            if work > PATIENCE * self.haystack.len() {
                let mut all = self.every_match();
                return if self.options.has(Options::BACKWARDS) { all.last() } else { all.next() };
            }
        }
        None
    }

    fn suffix(&self) -> Option<Range<usize>> {
        // Only one start leaves the right number of code points, since each character folds to at least one.
        let (mut end, mut count) = (self.haystack.len(), 0);
        let start = (0..end).rev().filter(|&at| self.starts_character(at)).find(|&at| {
            count += Folded::new(self.haystack.slice(at..end), self.options).count();
            end = at;
            count >= self.wanted.len()
        })?;
        self.match_at(start, &mut 0).filter(|range| range.end == self.haystack.len())
    }

    /// Every match, overlapping ones too, by Knuth, Morris and Pratt's method.
    fn every_match(&self) -> impl Iterator<Item = Range<usize>> {
        let wanted = self.wanted;
        let extend = move |borders: &[usize], mut matched: usize, point: u32| {
            while matched > 0 && wanted.get(matched) != Some(&point) {
                matched = borders[matched - 1];
            }
            matched + usize::from(wanted[matched] == point)
        };
        let mut borders = vec![0];
        for &point in &wanted[1..] {
            borders.push(extend(&borders, borders[borders.len() - 1], point));
        }
        let (mut folded, mut boundaries, mut matched) = (Folded::new(self.haystack, self.options), vec![Some(0)], 0);
        let step = move || {
            matched = extend(&borders, matched, folded.next()?);
            boundaries.push(folded.boundary());
            let start = (matched == wanted.len()).then(|| boundaries[boundaries.len() - 1 - matched]).flatten();
            Some(start.zip(folded.boundary()))
        };
        std::iter::from_fn(step)
            .flatten()
            .filter(|&(start, _)| self.starts_character(start))
            .map(|(start, end)| start..end)
    }
}

pub fn find_folded(haystack: Text, needle: Text, options: Options) -> Option<Range<usize>> {
    let wanted: SmallVec<[u32; 32]> = Folded::new(needle, options).collect();
    if wanted.is_empty() {
        return None;
    }
    let search = Search { haystack, wanted: &wanted, options };
    match (options.has(Options::BACKWARDS), options.has(Options::ANCHORED)) {
        (false, false) => search.first_of(0..haystack.len()),
        (true, false) => search.first_of((0..haystack.len()).rev()),
        (false, true) => search.match_at(0, &mut 0),
        (true, true) => search.suffix(),
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

        #[test]
        fn every_method_agrees_with_trying_each_start(
            haystack in "s[sSSSßeé\u{301}🚲]{0,40}",
            needle in "[sSßeé🚲][sß\u{301}]{0,2}",
            flags in prop::sample::select(vec![0, 1, 3, 129]),
        ) {
            let (haystack, needle): (Vec<_>, Vec<_>) = (haystack.encode_utf16().collect(), needle.encode_utf16().collect());
            let wanted: Vec<_> = Folded::new(Text::Wide(&needle), Options(flags)).collect();
            let search = Search { haystack: Text::Wide(&haystack), wanted: &wanted, options: Options(flags) };
            let expected: Vec<_> = (0..haystack.len()).filter_map(|start| search.match_at(start, &mut 0)).collect();
            prop_assert_eq!(search.suffix(), expected.last().filter(|last| last.end == haystack.len()).cloned());
            prop_assert_eq!(search.every_match().collect::<Vec<_>>(), expected);
        }
    }
}
