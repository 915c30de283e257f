//! NSRegularExpression, and the string searches that take a pattern.

mod engine;
mod offsets;
mod pattern;
mod result;
mod syntax;
mod template;

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use ironstep_runtime::prelude::*;

use self::pattern::{ANCHORED, Groups, Pattern};
pub use self::result::NSTextCheckingResult;
use super::bounds::{Call, found};
use super::unicode::folding::Options;
use super::{NSMutableString, NSString, TextBuffer};
use crate::collections::{NSArray, NSDictionary};
use crate::ns_string;
use crate::values::{NSError, NSRange};

const REPORT_COMPLETION: usize = 2;
const COMPLETED: usize = 2;
const HIT_END: usize = 4;
const INTERNAL_ERROR: usize = 16;
const FORMATTING_ERROR: isize = 2048;

struct Expression {
    source: Id<NSString>,
    options: usize,
    pattern: Arc<Pattern>,
}

#[class(extends = NSObject, export, protocols = ["NSCopying", "NSSecureCoding"])]
pub struct NSRegularExpression {
    expression: OnceLock<Expression>,
}

/// The pattern and matching options for NSRegularExpressionSearch. As on a Mac, a malformed pattern matches nothing.
fn search_pattern(source: &NSString, options: Options) -> Option<(Arc<Pattern>, usize)> {
    let flags = if options.has(Options::CASE_INSENSITIVE) { syntax::CASE_INSENSITIVE } else { 0 };
    let pattern = source.with_str(|source| Pattern::compile(source, flags).ok().filter(|_| !source.is_empty()))?;
    Some((pattern, if options.has(Options::ANCHORED) { ANCHORED } else { 0 }))
}

fn first_match(pattern: &Pattern, string: &NSString, options: usize, range: Range<usize>) -> Result<Option<Groups>> {
    let mut first = None;
    let keep = |groups| {
        first = Some(groups);
        false
    };
    pattern.each_match(string, options, range, keep).map_err(|error| pattern.gave_up(error))?;
    Ok(first)
}

pub(super) fn find_pattern(
    string: &NSString,
    source: &NSString,
    options: Options,
    range: Range<usize>,
) -> Result<Option<Range<usize>>> {
    let Some((pattern, options)) = search_pattern(source, options) else { return Ok(None) };
    Ok(first_match(&pattern, string, options, range)?.and_then(|groups| groups[0].within(usize::MAX)))
}

pub(super) fn replace_pattern(
    string: &NSString,
    source: &NSString,
    template: &NSString,
    options: Options,
    range: Range<usize>,
) -> Result<(TextBuffer, usize)> {
    match search_pattern(source, options) {
        Some((pattern, options)) => template::replace_all(&pattern, string, options, range, template),
        None => Ok((string.contents().text().slice(range).into(), 0)),
    }
}

fn invalid_pattern(source: &NSString, problem: &str) -> Id<NSError> {
    let entries = [
        (ns_string!("NSInvalidValue"), source.frozen()),
        (ns_string!("NSLocalizedDescription"), NSString::new(&format!("The value “{source}” is invalid."))),
        (ns_string!("NSDebugDescription"), NSString::new(problem)),
    ];
    let user_info =
        NSDictionary::from_pairs(entries.map(|(key, value)| (key.retain().into_object(), value.into_object())));
    NSError::new(ns_string!("NSCocoaErrorDomain"), FORMATTING_ERROR, Some(&user_info))
}

/// The arguments that every matching method takes, checked.
struct Search<'a> {
    pattern: &'a Pattern,
    string: &'a NSString,
    options: usize,
    range: Range<usize>,
}

impl Search<'_> {
    fn first(self) -> Result<Option<Groups>> {
        first_match(self.pattern, self.string, self.options, self.range)
    }

    fn each(self, mut visit: impl FnMut(Groups)) -> Result<()> {
        let visit = |groups| {
            visit(groups);
            true
        };
        self.pattern
            .each_match(self.string, self.options, self.range, visit)
            .map_err(|error| self.pattern.gave_up(error))
    }

    fn replace(self, template: &NSString) -> Result<(TextBuffer, usize)> {
        template::replace_all(self.pattern, self.string, self.options, self.range, template)
    }
}

impl NSRegularExpression {
    fn compiled(&self) -> Result<&Pattern> {
        let expression = self.data().expression.get();
        Ok(&expression
            .ok_or_else(|| Exception::invalid_argument("a regular expression needs -initWithPattern:options:error:"))?
            .pattern)
    }

    fn search<'a>(
        &'a self,
        cmd: Cmd,
        string: Option<&'a NSString>,
        options: usize,
        range: NSRange,
    ) -> Result<Search<'a>> {
        let call = Call(self, cmd);
        let string = call.given(string)?;
        Ok(Search { pattern: self.compiled()?, string, options, range: call.range(range, string.length())? })
    }
}

#[methods]
impl NSRegularExpression {
    #[method("regularExpressionWithPattern:options:error:")]
    pub fn with_pattern(
        class: Class,
        source: Option<&NSString>,
        options: usize,
        error: Out<Option<Id<NSError>>>,
    ) -> Option<Id<Self>> {
        NSRegularExpression::init_with_pattern(class.alloc(), source, options, error)
    }

    #[method("initWithPattern:options:error:")]
    pub fn init_with_pattern(
        this: Id<Self>,
        source: Option<&NSString>,
        options: usize,
        error: Out<Option<Id<NSError>>>,
    ) -> Option<Id<Self>> {
        let source = source.unwrap_or(ns_string!("")).frozen();
        let compiled = source.with_str(|source| match source {
            "" => Err("the pattern is empty".into()),
            _ => Pattern::compile(source, options).map_err(|problem| problem.to_string()),
        });
        let pattern = compiled.map_err(|problem| error.set(Some(invalid_pattern(&source, &problem)))).ok()?;
        this.data().expression.get_or_init(|| Expression { source, options, pattern });
        Some(this)
    }

    #[method("escapedPatternForString:")]
    fn escaped_pattern(_class: Class, text: &NSString) -> Id<NSString> {
        template::escaped(text, r"*?+[(){}^$|\./")
    }

    #[method("escapedTemplateForString:")]
    fn escaped_template(_class: Class, text: &NSString) -> Id<NSString> {
        template::escaped(text, r"\$")
    }

    #[method("pattern")]
    pub fn pattern(&self) -> &NSString {
        self.data().expression.get().map_or(ns_string!(""), |expression| &expression.source)
    }

    #[method("options")]
    pub fn options(&self) -> usize {
        self.data().expression.get().map_or(0, |expression| expression.options)
    }

    #[method("numberOfCaptureGroups")]
    fn group_count(&self) -> Result<usize> {
        Ok(self.compiled()?.group_count())
    }

    #[method("copyWithZone:")]
    fn copy_with_zone(&self, _zone: *mut NSZone) -> Id<Self> {
        self.retain()
    }

    #[method("isEqual:")]
    fn equals(&self, other: Option<&Object>) -> bool {
        let other = other.and_then(|other| other.downcast::<Self>());
        other.is_some_and(|other| self.options() == other.options() && self.pattern().text_eq(other.pattern()))
    }

    #[method("hash")]
    fn expression_hash(&self) -> usize {
        self.pattern().text_hash() ^ self.options()
    }

    #[method("description")]
    fn expression_description(&self) -> Id<NSString> {
        NSString::new(&format!(
            "<{}: {:#x}> {} {:#x}",
            self.isa().name(),
            self.address(),
            self.pattern(),
            self.options()
        ))
    }

    #[method("enumerateMatchesInString:options:range:usingBlock:")]
    fn enumerate(
        &self,
        cmd: Cmd,
        string: Option<&NSString>,
        options: usize,
        range: NSRange,
        block: &Block<(Option<Id<NSTextCheckingResult>>, usize, *mut Bool), ()>,
    ) -> Result<()> {
        let Search { pattern, string, options, range } = self.search(cmd, string, options, range)?;
        let mut stop = Bool::default();
        let outcome = pattern.each_match(string, options, range, |groups| {
            let result = NSTextCheckingResult::new(groups, Some(self));
            block.call((&*result, 0_usize, &raw mut stop));
            !bool::from(stop)
        });
        if options & REPORT_COMPLETION == 0 {
            return outcome.map_err(|error| pattern.gave_up(error));
        }
        if !bool::from(stop) {
            let flags = COMPLETED | if outcome.is_ok() { HIT_END } else { INTERNAL_ERROR };
            block.call((None::<&NSTextCheckingResult>, flags, &raw mut stop));
        }
        Ok(())
    }

    #[method("matchesInString:options:range:")]
    fn matches(&self, cmd: Cmd, string: Option<&NSString>, options: usize, range: NSRange) -> Result<Id<NSArray>> {
        let mut results = Vec::new();
        let keep = |groups| results.push(NSTextCheckingResult::new(groups, Some(self)).into_object());
        self.search(cmd, string, options, range)?.each(keep)?;
        Ok(NSArray::from_vec(results))
    }

    #[method("numberOfMatchesInString:options:range:")]
    fn match_count(&self, cmd: Cmd, string: Option<&NSString>, options: usize, range: NSRange) -> Result<usize> {
        let mut count = 0;
        self.search(cmd, string, options, range)?.each(|_| count += 1)?;
        Ok(count)
    }

    #[method("firstMatchInString:options:range:")]
    fn first(
        &self,
        cmd: Cmd,
        string: Option<&NSString>,
        options: usize,
        range: NSRange,
    ) -> Result<Option<Id<NSTextCheckingResult>>> {
        Ok(self
            .search(cmd, string, options, range)?
            .first()?
            .map(|groups| NSTextCheckingResult::new(groups, Some(self))))
    }

    #[method("rangeOfFirstMatchInString:options:range:")]
    pub fn first_range(&self, cmd: Cmd, string: Option<&NSString>, options: usize, range: NSRange) -> Result<NSRange> {
        Ok(self.search(cmd, string, options, range)?.first()?.map_or(found(None), |groups| groups[0]))
    }

    #[method("stringByReplacingMatchesInString:options:range:withTemplate:")]
    fn replacing(
        &self,
        cmd: Cmd,
        string: Option<&NSString>,
        options: usize,
        range: NSRange,
        template: &NSString,
    ) -> Result<Id<NSString>> {
        let search = self.search(cmd, string, options, range)?;
        search.string.spliced(Call(self, cmd), range, search.replace(template)?.0.text())
    }

    #[method("replaceMatchesInString:options:range:withTemplate:")]
    fn replace(
        &self,
        cmd: Cmd,
        string: &NSMutableString,
        options: usize,
        range: NSRange,
        template: &NSString,
    ) -> Result<usize> {
        let (output, count) = self.search(cmd, Some(string), options, range)?.replace(template)?;
        if count > 0 {
            string.replace(range, Some(&output.finish()))?;
        }
        Ok(count)
    }

    #[method("replacementStringForResult:inString:offset:template:")]
    fn replacement(
        &self,
        cmd: Cmd,
        result: &NSTextCheckingResult,
        string: &NSString,
        offset: isize,
        template: &NSString,
    ) -> Result<Id<NSString>> {
        let (call, contents, mut output) = (Call(self, cmd), string.contents(), TextBuffer::default());
        let groups = result.moved_groups(call, offset)?;
        for &group in groups.iter().filter(|group| group.location != crate::values::NOT_FOUND) {
            call.range(group, contents.text().len())?;
        }
        template::expand(template.contents().text(), self.compiled()?, contents.text(), &groups, &mut output);
        Ok(output.finish())
    }
}
