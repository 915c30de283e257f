//! The methods that make new strings from parts of others.

use std::ops::Range;

use ironstep_runtime::prelude::*;

use super::NSString;
use crate::collections::NSArray;
use crate::text::bounds::{Call, ns_range};
use crate::text::unicode::folding::Options;
use crate::text::unicode::search::{find_all, find_literal};
use crate::text::view::{Text, width};
use crate::text::{NSCharacterSet, TextBuffer, format, regex};
use crate::values::NSRange;

/// Apple's limit on a string's length. Only the method that takes a length outright can be asked for more by mistake.
const LONGEST_PADDING: usize = i32::MAX as usize - 1;

fn joined(parts: &[Text]) -> Id<NSString> {
    let length = parts.iter().map(|part| part.len()).sum();
    TextBuffer::build(length, |buffer| parts.iter().for_each(|&part| buffer.push(part)))
}

/// The parts of `text` around its ascending `separators`.
fn split(text: Text, separators: impl Iterator<Item = Range<usize>>) -> Id<NSArray> {
    let (mut start, mut parts) = (0, Vec::new());
    for separator in separators {
        parts.push(NSString::from_text(text.slice(start..separator.start)).into_object());
        start = separator.end;
    }
    parts.push(NSString::from_text(text.after(start)).into_object());
    NSArray::from_vec(parts)
}

impl NSString {
    fn part(&self, choose: impl FnOnce(usize) -> Result<Range<usize>>) -> Result<Id<NSString>> {
        if NSString::own(self).is_some() {
            let contents = self.contents();
            return Ok(NSString::from_text(contents.text().slice(choose(contents.text().len())?)));
        }
        // A subclass is asked for no more than the part.
        let range = choose(self.length())?;
        let mut units = vec![0; range.len()];
        self.get_characters(units.as_mut_ptr(), ns_range(range))?;
        Ok(NSString::from_utf16(&units))
    }

    /// What `range` becomes when each occurrence of `target` in it is replaced, and how many there were.
    pub(super) fn replaced(
        &self,
        call: Call,
        (target, replacement): (Option<&NSString>, Option<&NSString>),
        options: Options,
        range: NSRange,
    ) -> Result<(TextBuffer, usize)> {
        let (target, replacement, contents) = (call.given(target)?, call.given(replacement)?, self.contents());
        let range = call.range(range, contents.text().len())?;
        if options.has(Options::REGULAR_EXPRESSION) {
            return regex::replace_pattern(self, target, replacement, options, range);
        }
        let (text, replacement) = (contents.text().slice(range), replacement.contents());
        let occurrences = find_all(text, target.contents().text(), options);
        let (mut output, mut start) = (TextBuffer::with_capacity(text.len()), 0);
        for occurrence in &occurrences {
            output.push(text.slice(start..occurrence.start));
            output.push(replacement.text());
            start = occurrence.end;
        }
        output.push(text.after(start));
        Ok((output, occurrences.len()))
    }

    pub(in crate::text) fn spliced(&self, call: Call, range: NSRange, middle: Text) -> Result<Id<NSString>> {
        let contents = self.contents();
        let (text, range) = (contents.text(), call.range(range, contents.text().len())?);
        if range.len() == text.len() {
            return Ok(NSString::from_text(middle));
        }
        Ok(joined(&[text.slice(0..range.start), middle, text.after(range.end)]))
    }
}

#[methods]
impl NSString {
    #[method("substringFromIndex:")]
    fn substring_from(&self, cmd: Cmd, index: usize) -> Result<Id<NSString>> {
        self.part(|length| Ok(Call(self, cmd).position(index, length)?..length))
    }

    #[method("substringToIndex:")]
    fn substring_to(&self, cmd: Cmd, index: usize) -> Result<Id<NSString>> {
        self.part(|length| Ok(0..Call(self, cmd).position(index, length)?))
    }

    #[method("substringWithRange:")]
    pub fn substring(&self, cmd: Cmd, range: NSRange) -> Result<Id<NSString>> {
        self.part(|length| Call(self, cmd).range(range, length))
    }

    #[method("stringByAppendingString:")]
    fn appending(&self, cmd: Cmd, tail: Option<&NSString>) -> Result<Id<NSString>> {
        Ok(joined(&[self.contents().text(), Call(self, cmd).given(tail)?.contents().text()]))
    }

    #[method("stringByAppendingFormat:")]
    fn appending_format(&self, template: &NSString, rest: Variadic) -> Id<NSString> {
        let tail = format(template, rest.list());
        joined(&[self.contents().text(), tail.contents().text()])
    }

    #[method("stringByTrimmingCharactersInSet:")]
    pub fn trimmed(&self, cmd: Cmd, set: Option<&NSCharacterSet>) -> Result<Id<NSString>> {
        let (set, contents) = (Call(self, cmd).given(set)?.membership(), self.contents());
        let text = contents.text().after(set.span(contents.text(), true));
        let last = text.points_backwards().find(|&(_, point)| !set.contains(point));
        Ok(NSString::from_text(text.slice(0..last.map_or(0, |(at, point)| at + width(point)))))
    }

    #[method("stringByPaddingToLength:withString:startingAtIndex:")]
    fn padded(&self, cmd: Cmd, length: usize, padding: Option<&NSString>, index: usize) -> Result<Id<NSString>> {
        let (call, contents) = (Call(self, cmd), self.contents());
        if length <= contents.text().len() {
            return Ok(NSString::from_text(contents.text().slice(0..length)));
        }
        let padding = call.given(padding)?.contents();
        if index >= padding.text().len() {
            return Err(call.invalid("out of range padIndex"));
        }
        if length > LONGEST_PADDING {
            return Err(call.invalid(&format!("length {length} is beyond the limit of {LONGEST_PADDING}")));
        }
        let (mut output, mut next) = (TextBuffer::from(contents.text()), padding.text().after(index));
        while let missing @ 1.. = length - output.text().len() {
            output.push(next.slice(0..missing.min(next.len())));
            next = padding.text();
        }
        Ok(output.finish())
    }

    #[method("stringByReplacingCharactersInRange:withString:")]
    fn replacing_range(&self, cmd: Cmd, range: NSRange, replacement: Option<&NSString>) -> Result<Id<NSString>> {
        let call = Call(self, cmd);
        self.spliced(call, range, call.given(replacement)?.contents().text())
    }

    #[method("stringByReplacingOccurrencesOfString:withString:")]
    fn replacing(&self, cmd: Cmd, target: Option<&NSString>, replacement: Option<&NSString>) -> Result<Id<NSString>> {
        let whole = ns_range(0..self.length());
        Ok(self.replaced(Call(self, cmd), (target, replacement), Options::default(), whole)?.0.finish())
    }

    #[method("stringByReplacingOccurrencesOfString:withString:options:range:")]
    fn replacing_within(
        &self,
        cmd: Cmd,
        target: Option<&NSString>,
        replacement: Option<&NSString>,
        options: usize,
        range: NSRange,
    ) -> Result<Id<NSString>> {
        let call = Call(self, cmd);
        self.spliced(call, range, self.replaced(call, (target, replacement), Options(options), range)?.0.text())
    }

    #[method("componentsSeparatedByString:")]
    pub fn components(&self, cmd: Cmd, separator: Option<&NSString>) -> Result<Id<NSArray>> {
        let (separator, contents) = (Call(self, cmd).given(separator)?.contents(), self.contents());
        let (separator, text, mut start) = (separator.text(), contents.text(), 0);
        let next = || {
            start += find_literal(text.after(start), separator, false)?.end;
            Some(start - separator.len()..start)
        };
        Ok(split(text, std::iter::from_fn(next)))
    }

    #[method("componentsSeparatedByCharactersInSet:")]
    fn components_around_members(&self, cmd: Cmd, set: Option<&NSCharacterSet>) -> Result<Id<NSArray>> {
        let (set, contents) = (Call(self, cmd).given(set)?.membership(), self.contents());
        let members = contents.text().points().filter(|&(_, point)| set.contains(point));
        Ok(split(contents.text(), members.map(|(at, point)| at..at + width(point))))
    }
}
