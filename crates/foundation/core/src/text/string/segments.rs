//! The methods that find and enumerate characters, words, sentences, lines and paragraphs.

use std::ops::Range;

use ironstep_runtime::prelude::*;

use super::NSString;
use crate::text::bounds::{Call, ns_range};
use crate::text::unicode::segmentation::{Segment, Unit, character_at, lines_around, segments};
use crate::values::NSRange;

const REVERSE: usize = 1 << 8;
const SUBSTRING_NOT_REQUIRED: usize = 1 << 9;

type SubstringBlock = Block<(Option<Id<NSString>>, NSRange, NSRange, *mut Bool), ()>;

impl NSString {
    fn lines(&self, cmd: Cmd, range: NSRange, kind: Unit) -> Result<Segment> {
        let contents = self.contents();
        Ok(lines_around(contents.text(), Call(self, cmd).range(range, contents.text().len())?, kind))
    }

    /// Calls `visit` with each substring and its two ranges, until it asks to stop.
    fn each_segment(
        &self,
        range: Range<usize>,
        kind: Unit,
        options: usize,
        visit: impl Fn(Option<&NSString>, NSRange, NSRange, *mut Bool),
    ) -> Result<()> {
        let part = self.substring(ns_range(range.clone()))?;
        let (contents, first_length) = (part.contents(), self.length());
        let mut all = segments(contents.text(), kind);
        if options & REVERSE != 0 {
            all.reverse();
        }
        let mut stop = Bool::default();
        for segment in all {
            // The block may edit a mutable string within the enclosing range, which moves whatever follows.
            let growth = if options & REVERSE == 0 { self.length().wrapping_sub(first_length) } else { 0 };
            let place = |inner: &Range<usize>| NSRange {
                location: (range.start + inner.start).wrapping_add(growth),
                length: inner.len(),
            };
            let is_wanted = options & SUBSTRING_NOT_REQUIRED == 0;
            let substring = is_wanted.then(|| NSString::from_text(contents.text().slice(segment.range.clone())));
            visit(substring.as_deref(), place(&segment.range), place(&segment.enclosing), &raw mut stop);
            // Callers under manual counting expect the substring to last as long as the pool.
            if let Some(substring) = substring {
                substring.autorelease();
            }
            if stop.into() {
                break;
            }
        }
        Ok(())
    }
}

fn report(line: Segment, start: Out<usize>, end: Out<usize>, contents_end: Out<usize>) {
    start.set(line.range.start);
    end.set(line.enclosing.end);
    contents_end.set(line.range.end);
}

#[methods]
impl NSString {
    #[method("rangeOfComposedCharacterSequenceAtIndex:")]
    pub fn character_range_at(&self, cmd: Cmd, index: usize) -> Result<NSRange> {
        let contents = self.contents();
        contents.text().get(index).ok_or_else(|| Call(self, cmd).bad_index(index, contents.text().len()))?;
        Ok(ns_range(character_at(contents.text(), index)))
    }

    #[method("rangeOfComposedCharacterSequencesForRange:")]
    fn character_ranges_around(&self, cmd: Cmd, range: NSRange) -> Result<NSRange> {
        let contents = self.contents();
        let (text, range) = (contents.text(), Call(self, cmd).range(range, contents.text().len())?);
        if range.start == text.len() {
            return Ok(ns_range(range));
        }
        let last = range.start.max(range.end.saturating_sub(1));
        Ok(ns_range(character_at(text, range.start).start..character_at(text, last).end))
    }

    #[method("lineRangeForRange:")]
    fn line_range(&self, cmd: Cmd, range: NSRange) -> Result<NSRange> {
        Ok(ns_range(self.lines(cmd, range, Unit::Line)?.enclosing))
    }

    #[method("paragraphRangeForRange:")]
    fn paragraph_range(&self, cmd: Cmd, range: NSRange) -> Result<NSRange> {
        Ok(ns_range(self.lines(cmd, range, Unit::Paragraph)?.enclosing))
    }

    #[method("getLineStart:end:contentsEnd:forRange:")]
    fn get_line(
        &self,
        cmd: Cmd,
        start: Out<usize>,
        end: Out<usize>,
        contents_end: Out<usize>,
        range: NSRange,
    ) -> Result<()> {
        self.lines(cmd, range, Unit::Line).map(|line| report(line, start, end, contents_end))
    }

    #[method("getParagraphStart:end:contentsEnd:forRange:")]
    fn get_paragraph(
        &self,
        cmd: Cmd,
        start: Out<usize>,
        end: Out<usize>,
        contents_end: Out<usize>,
        range: NSRange,
    ) -> Result<()> {
        self.lines(cmd, range, Unit::Paragraph).map(|paragraph| report(paragraph, start, end, contents_end))
    }

    #[method("enumerateSubstringsInRange:options:usingBlock:")]
    fn enumerate_substrings(&self, cmd: Cmd, range: NSRange, options: usize, block: &SubstringBlock) -> Result<()> {
        let call = Call(self, cmd);
        let kinds = [Unit::Line, Unit::Paragraph, Unit::Character, Unit::Word, Unit::Sentence];
        let kind = *kinds.get(options & 0xff).ok_or_else(|| call.invalid("unknown kind of substring"))?;
        self.each_segment(call.range(range, self.length())?, kind, options, |substring, range, enclosing, stop| {
            block.call((substring, range, enclosing, stop));
        })
    }

    #[method("enumerateLinesUsingBlock:")]
    fn enumerate_lines(&self, block: &Block<(Option<Id<NSString>>, *mut Bool), ()>) -> Result<()> {
        self.each_segment(0..self.length(), Unit::Line, 0, |line, _, _, stop| block.call((line, stop)))
    }
}
