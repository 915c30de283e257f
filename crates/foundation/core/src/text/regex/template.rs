//! Replacement templates, in which `$1` and `${name}` stand for groups.

use std::ops::Range;

use ironstep_runtime::prelude::*;

use super::pattern::Pattern;
use crate::text::view::Text;
use crate::text::{NSString, TextBuffer};
use crate::values::NSRange;

/// The group that `after_dollar` starts by naming, and the units that the name takes.
fn reference(after_dollar: Text, pattern: &Pattern) -> Option<(usize, usize)> {
    if after_dollar.byte(0) == Some(b'{') {
        let end = after_dollar.position(b'}')?;
        return Some((pattern.group_named(&after_dollar.slice(1..end).to_lossy())?, end + 1));
    }
    // The number has no more digits than the count of groups has.
    let most_digits = pattern.group_count().max(1).ilog10() as usize + 1;
    let digits = (0..most_digits).map_while(|at| char::from(after_dollar.byte(at)?).to_digit(10));
    Some(digits.fold((0, 0), |(number, size), digit| (number * 10 + digit as usize, size + 1)))
        .filter(|&(_, size)| size > 0)
}

/// `groups` must be within `subject`, or not found.
pub fn expand(template: Text, pattern: &Pattern, subject: Text, groups: &[NSRange], output: &mut TextBuffer) {
    let mut at = 0;
    while at < template.len() {
        let byte = template.byte(at);
        if byte == Some(b'$')
            && let Some((number, size)) = reference(template.after(at + 1), pattern)
        {
            let group = groups.get(number).and_then(|group| group.within(subject.len()));
            output.push(subject.slice(group.unwrap_or_default()));
            at += 1 + size;
        } else {
            at += usize::from(byte == Some(b'\\'));
            output.push(template.slice(at..template.len().min(at + 1)));
            at += 1;
        }
    }
}

/// What `range` of `string` becomes when each match is replaced, and the number of matches.
pub fn replace_all(
    pattern: &Pattern,
    string: &NSString,
    options: usize,
    range: Range<usize>,
    template: &NSString,
) -> Result<(TextBuffer, usize)> {
    let (contents, template) = (string.contents(), template.contents());
    let (subject, mut output) = (contents.text(), TextBuffer::with_capacity(range.len()));
    let (mut copied, mut count) = (range.start, 0);
    let visit = |groups: super::pattern::Groups| {
        output.push(subject.slice(copied..groups[0].location.max(copied)));
        expand(template.text(), pattern, subject, &groups, &mut output);
        (copied, count) = (groups[0].location + groups[0].length, count + 1);
        true
    };
    pattern.each_match(string, options, range.clone(), visit).map_err(|error| pattern.gave_up(error))?;
    output.push(subject.slice(copied.min(range.end)..range.end));
    Ok((output, count))
}

pub fn escaped(text: &NSString, special: &str) -> Id<NSString> {
    let mut output = TextBuffer::default();
    for (_, point) in text.contents().text().points() {
        if char::from_u32(point).is_some_and(|character| special.contains(character)) {
            output.push_str("\\");
        }
        output.push_point(point);
    }
    output.finish()
}
