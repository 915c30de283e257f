//! NSTextCheckingResult.

use ironstep_runtime::prelude::*;

use super::NSRegularExpression;
use super::pattern::Groups;
use crate::text::bounds::{Call, found};
use crate::text::{NSString, raw};
use crate::values::{NOT_FOUND, NSRange};

#[class(extends = NSObject, export, protocols = ["NSCopying", "NSSecureCoding"])]
pub struct NSTextCheckingResult {
    groups: Groups,
    expression: Option<Id<NSRegularExpression>>,
}

impl NSTextCheckingResult {
    pub(super) fn new(groups: Groups, expression: Option<&NSRegularExpression>) -> Id<Self> {
        Self::create(NSTextCheckingResultData { groups, expression: expression.map(|expression| expression.retain()) })
    }

    /// The groups, each moved by `offset`.
    pub(super) fn moved_groups(&self, call: Call, offset: isize) -> Result<Groups> {
        let moved = |&group: &NSRange| match group.location.checked_add_signed(offset) {
            _ if group.location == NOT_FOUND => Ok(group),
            Some(location) => Ok(NSRange { location, ..group }),
            None => Err(call.invalid(&format!("{offset} invalid offset for range {group}"))),
        };
        self.data().groups.iter().map(moved).collect()
    }
}

#[methods]
impl NSTextCheckingResult {
    #[method("regularExpressionCheckingResultWithRanges:count:regularExpression:")]
    fn with_ranges(
        _class: Class,
        ranges: *mut NSRange,
        count: usize,
        expression: Option<&NSRegularExpression>,
    ) -> Id<Self> {
        // SAFETY: the caller promises that many ranges.
        Self::new(Groups::from_slice(unsafe { raw::slice(ranges, count) }), expression)
    }

    #[method("resultType")]
    fn result_type(&self) -> u64 {
        1 << 10
    }

    #[method("range")]
    pub fn range(&self) -> NSRange {
        self.data().groups.first().copied().unwrap_or(found(None))
    }

    #[method("numberOfRanges")]
    fn range_count(&self) -> usize {
        self.data().groups.len()
    }

    #[method("regularExpression")]
    fn expression(&self) -> Option<&NSRegularExpression> {
        self.data().expression.as_deref()
    }

    #[method("rangeAtIndex:")]
    pub fn range_at(&self, cmd: Cmd, index: usize) -> Result<NSRange> {
        let groups = &self.data().groups;
        let problem = || format!("index {index} out of bounds; there are {} ranges", groups.len());
        groups.get(index).copied().ok_or_else(|| Exception::range(Call(self, cmd).reason(problem())))
    }

    #[method("rangeWithName:")]
    fn range_named(&self, name: &NSString) -> NSRange {
        let pattern = self.data().expression.as_ref().and_then(|expression| expression.compiled().ok());
        let index = pattern.and_then(|pattern| name.with_str(|name| pattern.group_named(name)));
        index.and_then(|index| self.data().groups.get(index).copied()).unwrap_or(found(None))
    }

    #[method("resultByAdjustingRangesWithOffset:")]
    fn adjusted(&self, cmd: Cmd, offset: isize) -> Result<Id<Self>> {
        Ok(Self::new(self.moved_groups(Call(self, cmd), offset)?, self.data().expression.as_deref()))
    }

    #[method("copyWithZone:")]
    fn copy_with_zone(&self, _zone: *mut NSZone) -> Id<Self> {
        self.retain()
    }

    #[method("description")]
    fn result_description(&self) -> Id<NSString> {
        let expression =
            self.data().expression.as_ref().map_or(String::new(), |expression| crate::text::describe(expression));
        NSString::new(&format!("<{}: {:#x}>{}{{{expression}}}", self.isa().name(), self.address(), self.range()))
    }
}
