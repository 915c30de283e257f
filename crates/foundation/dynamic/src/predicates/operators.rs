//! What each comparison operator means.

use super::{elements, non_null, refuse, shown};
use ironstep_core::collections::{NSOrderedSet, NSSet};
use ironstep_core::text::{NSRegularExpression, NSString};
use ironstep_core::values::{NOT_FOUND, NSNumber, NSRange};
use ironstep_runtime::prelude::*;
use std::fmt;

#[messages]
unsafe impl Ordered for Object {
    #[method("compare:")]
    fn send_compare(&self, other: &Object) -> isize;
}

#[derive(Clone, Copy, PartialEq)]
pub enum Operator {
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,
    Matches,
    Like,
    BeginsWith,
    EndsWith,
    In,
    Contains,
    Between,
    Custom(Sel),
}

impl Operator {
    /// Each with its NSPredicateOperatorType and its spelling.
    fn all() -> [(Operator, usize, &'static str); 13] {
        use Operator::*;
        [
            (Less, 0, "<"),
            (LessOrEqual, 1, "<="),
            (Greater, 2, ">"),
            (GreaterOrEqual, 3, ">="),
            (Equal, 4, "=="),
            (NotEqual, 5, "!="),
            (Matches, 6, "MATCHES"),
            (Like, 7, "LIKE"),
            (BeginsWith, 8, "BEGINSWITH"),
            (EndsWith, 9, "ENDSWITH"),
            (In, 10, "IN"),
            (Contains, 99, "CONTAINS"),
            (Between, 100, "BETWEEN"),
        ]
    }

    pub fn numbered(number: usize) -> Option<Self> {
        Self::all().into_iter().find(|row| row.1 == number).map(|row| row.0)
    }

    pub fn spelled(spelling: &str) -> Option<Self> {
        Self::all().into_iter().find(|row| row.2.eq_ignore_ascii_case(spelling)).map(|row| row.0)
    }

    fn row(self) -> (usize, &'static str) {
        match self {
            Self::Custom(selector) => (11, selector.name()),
            _ => Self::all().into_iter().find(|row| row.0 == self).map_or((0, ""), |row| (row.1, row.2)),
        }
    }

    pub fn number(self) -> usize {
        self.row().0
    }
}

/// The letters in `[cd]`, in the order of their bits in NSComparisonPredicateOptions.
pub const OPTION_LETTERS: &str = "cdnl";
const IGNORE_CASE: usize = 1;
const IGNORE_DIACRITICS: usize = 2;
const NORMALIZED: usize = 4;

/// NSStringCompareOptions and NSRegularExpressionOptions, in both of which 1 ignores case.
const LITERAL: usize = 2;
const BACKWARDS: usize = 4;
const ANCHORED: usize = 8;
const DIACRITIC_INSENSITIVE: usize = 128;
const DOT_MATCHES_LINE_SEPARATORS: usize = 8;

pub struct Test {
    pub operator: Operator,
    pub options: usize,
    /// The last pattern that MATCHES compiled.
    expression: Slot<NSRegularExpression>,
}

impl fmt::Display for Test {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let chosen = OPTION_LETTERS.char_indices().filter(|(bit, _)| self.options >> bit & 1 != 0);
        let letters: String = chosen.map(|(_, letter)| letter).collect();
        f.write_str(self.operator.row().1)?;
        if letters.is_empty() { Ok(()) } else { write!(f, "[{letters}]") }
    }
}

pub fn order(first: &Object, second: &Object) -> isize {
    if first.downcast::<NSNumber>().is_some() != second.downcast::<NSNumber>().is_some()
        && first.downcast::<NSString>().or(second.downcast()).is_some()
    {
        refuse(format!(
            "Can't compare a number with a string (lhs = {} rhs = {})",
            shown(Some(first)),
            shown(Some(second))
        ));
    }
    first.send_compare(second)
}

impl Test {
    pub fn new(operator: Operator, options: usize) -> Self {
        Self { operator, options, expression: Slot::default() }
    }

    pub fn holds(&self, left: Option<&Object>, right: Option<&Object>) -> bool {
        let (left, right) = (non_null(left), non_null(right));
        let ordering = || left.zip(right).map(|(left, right)| self.order(left, right));
        match self.operator {
            Operator::Equal => self.equal(left, right),
            Operator::NotEqual => !self.equal(left, right),
            Operator::Less => ordering().is_some_and(|ordering| ordering < 0),
            Operator::LessOrEqual => ordering().is_some_and(|ordering| ordering <= 0),
            Operator::Greater => ordering().is_some_and(|ordering| ordering > 0),
            Operator::GreaterOrEqual => ordering().is_some_and(|ordering| ordering >= 0),
            Operator::In => right.is_some_and(|collection| self.contains(collection, left)),
            Operator::Contains => left.is_some_and(|collection| self.contains(collection, right)),
            Operator::Between => self.between(left, right),
            // SAFETY: the caller named a method that takes an object and returns BOOL.
            Operator::Custom(selector) => left.is_some_and(|left| unsafe { send::<_, bool>(left, selector, (right,)) }),
            Operator::Matches | Operator::Like | Operator::BeginsWith | Operator::EndsWith => {
                left.zip(right).is_some_and(|(left, right)| self.holds_for_strings(left, right))
            }
        }
    }

    fn string_options(&self) -> usize {
        if self.options & NORMALIZED != 0 {
            return LITERAL;
        }
        self.options & IGNORE_CASE | if self.options & IGNORE_DIACRITICS != 0 { DIACRITIC_INSENSITIVE } else { 0 }
    }

    fn order(&self, left: &Object, right: &Object) -> isize {
        match left.downcast::<NSString>().zip(right.downcast()) {
            Some((left, right)) => left.compare_with(Some(right), self.string_options()),
            None => order(left, right),
        }
    }

    fn equal(&self, left: Option<&Object>, right: Option<&Object>) -> bool {
        let Some((left, right)) = left.zip(right) else { return left.is_none() && right.is_none() };
        let loosely = self.options != 0 && left.downcast::<NSString>().and(right.downcast::<NSString>()).is_some();
        if loosely { self.order(left, right) == 0 } else { left.is_equal(Some(right)) }
    }

    fn contains(&self, collection: &Object, item: Option<&Object>) -> bool {
        if collection.downcast::<NSString>().is_some() {
            return item.is_some_and(|item| self.holds_for_strings(collection, item));
        }
        if self.options == 0 && item.is_some() {
            let ordered = || collection.downcast::<NSOrderedSet>().map(|set| set.contains(item));
            if let Some(answer) = collection.downcast::<NSSet>().map(|set| set.contains(item)).or_else(ordered) {
                return answer;
            }
        }
        let Some(elements) = elements(collection) else {
            refuse(format!(
                "Can't use in/contains operator with collection {} (not a collection)",
                shown(Some(collection))
            ))
        };
        elements.iter().any(|element| self.equal(item, non_null(Some(element))))
    }

    fn between(&self, value: Option<&Object>, bounds: Option<&Object>) -> bool {
        let Some([low, high]) = bounds.and_then(elements).and_then(|bounds| <[_; 2]>::try_from(bounds).ok()) else {
            refuse(format!("BETWEEN needs a collection of two bounds, not {}", shown(bounds)))
        };
        let at_most = |a: Option<&Object>, b| a.zip(b).is_some_and(|(a, b)| self.order(a, b) <= 0);
        at_most(non_null(Some(&low)), value) && at_most(value, non_null(Some(&high)))
    }

    fn holds_for_strings(&self, left: &Object, right: &Object) -> bool {
        let Some((text, pattern)) = left.downcast::<NSString>().zip(right.downcast::<NSString>()) else {
            let (left, right) = (shown(Some(left)), shown(Some(right)));
            refuse(match self.operator {
                Operator::Matches | Operator::Like => format!("Can't do regex matching on object {left}."),
                _ => format!(
                    "Can't do a substring operation with something that isn't a string (lhs = {left} rhs = {right})"
                ),
            })
        };
        let options = self.string_options();
        let found = |more| is_found(text.range_of_with(Some(pattern), options | more));
        let folded =
            |string: &NSString, options| if options == 0 { string.retain() } else { string.folded(options, None) };
        match self.operator {
            Operator::Matches => {
                let [text, pattern] = [text, pattern].map(|string| folded(string, options & DIACRITIC_INSENSITIVE));
                self.matches(&text, &pattern)
            }
            Operator::Like => {
                let [text, pattern] = [text, pattern].map(|string| folded(string, options & !LITERAL).to_string());
                is_like(&text, &pattern)
            }
            Operator::BeginsWith => found(ANCHORED),
            Operator::EndsWith => found(ANCHORED | BACKWARDS),
            _ => found(0),
        }
    }

    fn matches(&self, text: &NSString, pattern: &NSString) -> bool {
        let whole = NSString::new(&format!(r"\A(?:{pattern})\z"));
        let compile = || {
            let options = self.string_options() & IGNORE_CASE | DOT_MATCHES_LINE_SEPARATORS;
            let compiled =
                NSRegularExpression::with_pattern(NSRegularExpression::class(), Some(&whole), options, Out::null());
            self.expression.set(compiled.clone());
            compiled
        };
        let Some(expression) =
            self.expression.get().filter(|last| last.pattern().is_equal(Some(&whole))).or_else(compile)
        else {
            Exception::inconsistency(format!("Can't do regex matching, reason: Can't open pattern {pattern}")).throw()
        };
        is_found(expression.first_range(Some(text), 0, NSRange::new(0, text.length())))
    }
}

fn is_found(range: Result<NSRange>) -> bool {
    range.unwrap_or_else(|exception| exception.throw()).location != NOT_FOUND
}

/// Matches `*` and `?`, which a backslash makes literal. Only the last star is ever retried.
fn is_like(text: &str, pattern: &str) -> bool {
    let (mut text, mut pattern) = (text.chars(), pattern.chars());
    let mut last_star = None;
    loop {
        let matched = match pattern.next() {
            Some('*') => {
                last_star = Some((text.clone(), pattern.clone()));
                true
            }
            Some('?') => text.next().is_some(),
            Some('\\') => text.next() == pattern.next().or(Some('\\')),
            None if text.as_str().is_empty() => return true,
            wanted => wanted.is_some() && text.next() == wanted,
        };
        if !matched {
            let Some((rest, after_star)) = &mut last_star else { return false };
            if rest.next().is_none() {
                return false;
            }
            (text, pattern) = (rest.clone(), after_star.clone());
        }
    }
}
