//! The methods that look for text or characters.

use std::ops::Range;

use ironstep_runtime::prelude::*;

use super::NSString;
use crate::text::bounds::{Call, found};
use crate::text::unicode::folding::Options;
use crate::text::unicode::search::find;
use crate::text::view::width;
use crate::text::{NSCharacterSet, regex};
use crate::values::NSRange;

const STANDARD: usize = Options::CASE_INSENSITIVE | Options::DIACRITIC_INSENSITIVE;

fn moved(range: Range<usize>, distance: usize) -> Range<usize> {
    range.start + distance..range.end + distance
}

impl NSString {
    fn locate(
        &self,
        cmd: Cmd,
        wanted: Option<&NSString>,
        options: usize,
        range: Option<NSRange>,
    ) -> Result<Option<Range<usize>>> {
        let (call, options, contents) = (Call(self, cmd), Options(options), self.contents());
        let (wanted, text) = (call.given(wanted)?, contents.text());
        let range = range.map_or(Ok(0..text.len()), |range| call.range(range, text.len()))?;
        if options.has(Options::REGULAR_EXPRESSION) {
            return regex::find_pattern(self, wanted, options, range);
        }
        Ok(find(text.slice(range.clone()), wanted.contents().text(), options).map(|part| moved(part, range.start)))
    }

    fn locate_member(
        &self,
        cmd: Cmd,
        set: Option<&NSCharacterSet>,
        options: usize,
        range: Option<NSRange>,
    ) -> Result<NSRange> {
        let (call, options, contents) = (Call(self, cmd), Options(options), self.contents());
        let (set, length) = (call.given(set)?.membership(), contents.text().len());
        let range = range.map_or(Ok(0..length), |range| call.range(range, length))?;
        let text = contents.text().slice(range.clone());
        let tries = if options.has(Options::ANCHORED) { 1 } else { usize::MAX };
        let is_member = |&(_, point): &(usize, u32)| set.contains(point);
        let member = if options.has(Options::BACKWARDS) {
            text.points_backwards().take(tries).find(is_member)
        } else {
            text.points().take(tries).find(is_member)
        };
        Ok(found(member.map(|(at, point)| moved(at..at + width(point), range.start))))
    }
}

#[methods]
impl NSString {
    #[method("hasPrefix:")]
    pub fn has_prefix(&self, cmd: Cmd, prefix: Option<&NSString>) -> Result<bool> {
        let prefix = Call(self, cmd).given(prefix)?.contents();
        Ok(!prefix.text().is_empty() && self.contents().text().starts_with(prefix.text()))
    }

    #[method("hasSuffix:")]
    pub fn has_suffix(&self, cmd: Cmd, suffix: Option<&NSString>) -> Result<bool> {
        let suffix = Call(self, cmd).given(suffix)?.contents();
        Ok(!suffix.text().is_empty() && self.contents().text().ends_with(suffix.text()))
    }

    #[method("containsString:")]
    fn contains(&self, cmd: Cmd, wanted: Option<&NSString>) -> Result<bool> {
        Ok(self.locate(cmd, wanted, 0, None)?.is_some())
    }

    #[method("localizedCaseInsensitiveContainsString:")]
    fn contains_ignoring_case(&self, cmd: Cmd, wanted: Option<&NSString>) -> Result<bool> {
        Ok(self.locate(cmd, wanted, Options::CASE_INSENSITIVE, None)?.is_some())
    }

    #[method("localizedStandardContainsString:")]
    fn contains_loosely(&self, cmd: Cmd, wanted: Option<&NSString>) -> Result<bool> {
        Ok(self.locate(cmd, wanted, STANDARD, None)?.is_some())
    }

    #[method("localizedStandardRangeOfString:")]
    fn loose_range_of(&self, cmd: Cmd, wanted: Option<&NSString>) -> Result<NSRange> {
        self.locate(cmd, wanted, STANDARD, None).map(found)
    }

    #[method("rangeOfString:")]
    fn range_of(&self, cmd: Cmd, wanted: Option<&NSString>) -> Result<NSRange> {
        self.locate(cmd, wanted, 0, None).map(found)
    }

    #[method("rangeOfString:options:")]
    pub fn range_of_with(&self, cmd: Cmd, wanted: Option<&NSString>, options: usize) -> Result<NSRange> {
        self.locate(cmd, wanted, options, None).map(found)
    }

    #[method("rangeOfString:options:range:")]
    pub fn range_of_within(
        &self,
        cmd: Cmd,
        wanted: Option<&NSString>,
        options: usize,
        range: NSRange,
    ) -> Result<NSRange> {
        self.locate(cmd, wanted, options, Some(range)).map(found)
    }

    #[method("rangeOfString:options:range:locale:")]
    fn range_of_in(
        &self,
        cmd: Cmd,
        wanted: Option<&NSString>,
        options: usize,
        range: NSRange,
        _locale: Option<&Object>,
    ) -> Result<NSRange> {
        self.locate(cmd, wanted, options, Some(range)).map(found)
    }

    #[method("rangeOfCharacterFromSet:")]
    fn range_of_member(&self, cmd: Cmd, set: Option<&NSCharacterSet>) -> Result<NSRange> {
        self.locate_member(cmd, set, 0, None)
    }

    #[method("rangeOfCharacterFromSet:options:")]
    fn range_of_member_with(&self, cmd: Cmd, set: Option<&NSCharacterSet>, options: usize) -> Result<NSRange> {
        self.locate_member(cmd, set, options, None)
    }

    #[method("rangeOfCharacterFromSet:options:range:")]
    pub fn range_of_member_within(
        &self,
        cmd: Cmd,
        set: Option<&NSCharacterSet>,
        options: usize,
        range: NSRange,
    ) -> Result<NSRange> {
        self.locate_member(cmd, set, options, Some(range))
    }
}
