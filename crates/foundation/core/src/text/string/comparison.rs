//! Equality, hashing and ordering.

use std::cmp::Ordering;

use ironstep_runtime::prelude::*;

use super::NSString;
use crate::text::bounds::Call;
use crate::text::unicode::collation::collate;
use crate::text::unicode::folding::{Options, common_prefix, compare};
use crate::text::view::Text;
use crate::values::NSRange;

type Order = fn(Text, Text, Options) -> Ordering;

/// Settles most comparisons by the first eight bytes, without a call to `memcmp`.
#[inline]
fn compare_bytes(left: &[u8], right: &[u8]) -> Ordering {
    let (mut left, mut right) = (left, right);
    for _ in 0..2 {
        let (Some((one, left_rest)), Some((other, right_rest))) = (left.split_first_chunk(), right.split_first_chunk())
        else {
            break;
        };
        if one != other {
            return u64::from_be_bytes(*one).cmp(&u64::from_be_bytes(*other));
        }
        (left, right) = (left_rest, right_rest);
    }
    left.cmp(right)
}

impl NSString {
    /// What NSString's `-compare:` answers.
    #[inline]
    pub fn text_cmp(&self, other: &NSString) -> Ordering {
        match self.both_ascii(other) {
            Some((left, right)) => compare_bytes(left.bytes(), right.bytes()),
            None => compare(self.contents().text(), other.contents().text(), Options::default()),
        }
    }

    /// On a Mac, every string comes after nil.
    fn ordered(&self, other: Option<&NSString>, order: Order, options: usize) -> isize {
        other
            .map_or(Ordering::Greater, |other| order(self.contents().text(), other.contents().text(), Options(options)))
            as isize
    }

    fn part_ordered(
        &self,
        cmd: Cmd,
        other: Option<&NSString>,
        order: Order,
        options: usize,
        range: NSRange,
    ) -> Result<isize> {
        let contents = self.contents();
        let part = contents.text().slice(Call(self, cmd).range(range, contents.text().len())?);
        Ok(other.map_or(Ordering::Greater, |other| order(part, other.contents().text(), Options(options))) as isize)
    }
}

#[methods]
impl NSString {
    #[method("hash")]
    fn string_hash(&self) -> usize {
        self.text_hash()
    }

    #[method("isEqual:", "isEqualToString:")]
    fn equals(&self, other: Option<&Object>) -> bool {
        other
            .and_then(|other| NSString::own(other).or_else(|| other.downcast()))
            .is_some_and(|other| self.text_eq(other))
    }

    #[method("compare:")]
    pub fn compare(&self, other: Option<&NSString>) -> isize {
        other.map_or(Ordering::Greater, |other| self.text_cmp(other)) as isize
    }

    #[method("compare:options:")]
    pub fn compare_with(&self, other: Option<&NSString>, options: usize) -> isize {
        self.ordered(other, compare, options)
    }

    #[method("compare:options:range:")]
    fn compare_part(&self, cmd: Cmd, other: Option<&NSString>, options: usize, range: NSRange) -> Result<isize> {
        self.part_ordered(cmd, other, compare, options, range)
    }

    #[method("compare:options:range:locale:")]
    pub fn compare_in(
        &self,
        cmd: Cmd,
        other: Option<&NSString>,
        options: usize,
        range: NSRange,
        locale: Option<&Object>,
    ) -> Result<isize> {
        self.part_ordered(cmd, other, if locale.is_some() { collate } else { compare }, options, range)
    }

    #[method("caseInsensitiveCompare:")]
    fn compare_ignoring_case(&self, other: Option<&NSString>) -> isize {
        self.ordered(other, compare, Options::CASE_INSENSITIVE)
    }

    #[method("localizedCompare:")]
    pub fn localized_compare(&self, other: Option<&NSString>) -> isize {
        self.ordered(other, collate, 0)
    }

    #[method("localizedCaseInsensitiveCompare:")]
    fn localized_compare_ignoring_case(&self, other: Option<&NSString>) -> isize {
        self.ordered(other, collate, Options::CASE_INSENSITIVE)
    }

    #[method("localizedStandardCompare:")]
    fn compare_as_file_names(&self, other: Option<&NSString>) -> isize {
        let options =
            Options::CASE_INSENSITIVE | Options::NUMERIC | Options::WIDTH_INSENSITIVE | Options::FORCED_ORDERING;
        self.ordered(other, collate, options)
    }

    #[method("commonPrefixWithString:options:")]
    fn common_prefix(&self, other: Option<&NSString>, options: usize) -> Id<NSString> {
        let contents = self.contents();
        let length = other.map_or(0, |other| common_prefix(contents.text(), other.contents().text(), Options(options)));
        NSString::from_text(contents.text().slice(0..length))
    }
}
