//! NSAttributedString, in terms of its two primitives.

mod editing;
mod storage;

use std::ops::Range;

use ironstep_runtime::prelude::*;

pub use self::editing::NSMutableAttributedString;
use self::storage::{Editable, Fixed, frozen_attributes};
use super::bounds::{Call, ns_range};
use super::{NSString, describe};
use crate::collections::NSDictionary;
use crate::values::NSRange;

const REVERSE: usize = 1 << 1;
const LONGEST_NOT_REQUIRED: usize = 1 << 20;

type Attributes = Id<NSDictionary>;
type RunBlock = Block<(Option<Id<Object>>, NSRange, *mut Bool), ()>;

#[class(extends = NSObject, export, protocols = ["NSCopying", "NSMutableCopying", "NSSecureCoding"])]
pub struct NSAttributedString;

fn are_equal(left: &Option<Id<Object>>, right: &Option<Id<Object>>) -> bool {
    left.as_ref().map_or(right.is_none(), |left| left.is_equal(right.as_deref()))
}

impl NSAttributedString {
    /// The run that holds `index`. It holds it even if a subclass says otherwise, so that every walk ends.
    fn run_at(&self, index: usize) -> Result<(Range<usize>, Attributes)> {
        let mut range = ns_range(index..index);
        let attributes = self.attributes_at(index, Out::from(&mut range))?;
        Ok((range.location.min(index)..range.location.saturating_add(range.length).max(index + 1), attributes))
    }

    /// The length and attributes of each run, as far as it lies in `range`.
    pub fn runs_in(&self, range: Range<usize>) -> Result<Vec<(usize, Attributes)>> {
        let (mut start, mut runs) = (range.start, Vec::new());
        while start < range.end {
            let (run, attributes) = self.run_at(start)?;
            runs.push((run.end.min(range.end) - start, attributes));
            start = run.end;
        }
        Ok(runs)
    }

    /// The run at `index` with one attribute's value or, without a name, with the whole dictionary.
    fn value_at(&self, name: Option<&NSString>, index: usize) -> Result<(Range<usize>, Option<Id<Object>>)> {
        let (range, attributes) = self.run_at(index)?;
        Ok((range, name.map_or_else(|| Some(attributes.clone().into_object()), |name| attributes.get(name))))
    }

    fn longest_at(
        &self,
        name: Option<&NSString>,
        index: usize,
        limit: Range<usize>,
    ) -> Result<(Range<usize>, Option<Id<Object>>)> {
        let (mut range, value) = self.value_at(name, index)?;
        let same_at = |index| self.value_at(name, index).map(|(run, other)| are_equal(&value, &other).then_some(run));
        while range.start > limit.start
            && let Some(run) = same_at(range.start - 1)?
        {
            range.start = run.start;
        }
        while range.end < limit.end
            && let Some(run) = same_at(range.end)?
        {
            range.end = run.end;
        }
        Ok((range.start.max(limit.start)..range.end.min(limit.end), value))
    }

    fn longest(
        &self,
        cmd: Cmd,
        name: Option<&NSString>,
        index: usize,
        effective: Out<NSRange>,
        limit: NSRange,
    ) -> Result<Option<Id<Object>>> {
        let (range, value) = self.longest_at(name, index, Call(self, cmd).range(limit, self.length())?)?;
        effective.set(ns_range(range));
        Ok(value)
    }

    fn enumerate(
        &self,
        cmd: Cmd,
        name: Option<&NSString>,
        range: NSRange,
        options: usize,
        block: &RunBlock,
    ) -> Result<()> {
        let (mut rest, mut stop) = (Call(self, cmd).range(range, self.length())?, Bool::default());
        while !rest.is_empty() && !bool::from(stop) {
            let index = if options & REVERSE != 0 { rest.end - 1 } else { rest.start };
            let (run, value) = match options & LONGEST_NOT_REQUIRED {
                0 => self.longest_at(name, index, rest.clone())?,
                _ => self.value_at(name, index)?,
            };
            let (run, length) = (run.start.max(rest.start)..run.end.min(rest.end), self.length());
            block.call((value.as_deref(), ns_range(run.clone()), &raw mut stop));
            // The block may edit its own run, which moves whatever follows.
            let moved = |index: usize| (index + self.length()).saturating_sub(length);
            rest = if options & REVERSE != 0 { rest.start..run.start } else { moved(run.end)..moved(rest.end) };
        }
        Ok(())
    }

    /// Ends an initializer with the length and attributes of each run of `text`.
    pub fn init_with_runs(this: Id<Self>, text: &NSString, runs: Vec<(usize, Attributes)>) -> Result<Id<Self>> {
        if let Some(fixed) = this.downcast::<Fixed>() {
            fixed.fill(text, runs);
        } else if let Some(editable) = this.downcast::<NSMutableAttributedString>() {
            editable.replace_with_runs(ns_range(0..editable.length()), text, runs)?;
        }
        Ok(this)
    }
}

#[methods]
impl NSAttributedString {
    #[method("allocWithZone:")]
    fn alloc_with_zone(class: Class, zone: *mut NSZone) -> Id<NSAttributedString> {
        let concrete = match class {
            _ if class == NSAttributedString::class() => Fixed::class(),
            _ if class == NSMutableAttributedString::class() => Editable::class(),
            _ => class,
        };
        Self::super_alloc_with_zone(concrete, zone)
    }

    #[method("string")]
    pub fn string(&self) -> Id<NSString> {
        Call(self, Cmd(sel!("string"))).abstract_method().throw()
    }

    #[method("attributesAtIndex:effectiveRange:")]
    pub fn attributes_at(&self, cmd: Cmd, _index: usize, _effective: Out<NSRange>) -> Result<Id<NSDictionary>> {
        Err(Call(self, cmd).abstract_method())
    }

    #[method("initWithString:")]
    fn init_with_string(this: Id<Self>, text: &NSString) -> Result<Id<Self>> {
        Self::init_with_runs(this, text, vec![(text.length(), frozen_attributes(None))])
    }

    #[method("initWithString:attributes:")]
    pub fn init_with_attributes(
        this: Id<Self>,
        text: &NSString,
        attributes: Option<&NSDictionary>,
    ) -> Result<Id<Self>> {
        Self::init_with_runs(this, text, vec![(text.length(), frozen_attributes(attributes))])
    }

    #[method("initWithAttributedString:")]
    pub fn init_with_other(this: Id<Self>, other: &NSAttributedString) -> Result<Id<Self>> {
        Self::init_with_runs(this, &other.string(), other.runs_in(0..other.length())?)
    }

    #[method("length")]
    pub fn length(&self) -> usize {
        self.string().length()
    }

    #[method("attribute:atIndex:effectiveRange:")]
    fn attribute(&self, name: &NSString, index: usize, effective: Out<NSRange>) -> Result<Option<Id<Object>>> {
        Ok(self.attributes_at(index, effective)?.get(name))
    }

    #[method("attributesAtIndex:longestEffectiveRange:inRange:")]
    fn longest_attributes(
        &self,
        cmd: Cmd,
        index: usize,
        effective: Out<NSRange>,
        limit: NSRange,
    ) -> Result<Option<Id<Object>>> {
        self.longest(cmd, None, index, effective, limit)
    }

    #[method("attribute:atIndex:longestEffectiveRange:inRange:")]
    fn longest_attribute(
        &self,
        cmd: Cmd,
        name: &NSString,
        index: usize,
        effective: Out<NSRange>,
        limit: NSRange,
    ) -> Result<Option<Id<Object>>> {
        self.longest(cmd, Some(name), index, effective, limit)
    }

    #[method("attributedSubstringFromRange:")]
    fn substring(&self, cmd: Cmd, range: NSRange) -> Result<Id<NSAttributedString>> {
        let runs = self.runs_in(Call(self, cmd).range(range, self.length())?)?;
        Self::init_with_runs(Self::class().alloc(), &*self.string().substring(range)?, runs)
    }

    #[method("enumerateAttributesInRange:options:usingBlock:")]
    fn enumerate_attributes(&self, cmd: Cmd, range: NSRange, options: usize, block: &RunBlock) -> Result<()> {
        self.enumerate(cmd, None, range, options, block)
    }

    #[method("enumerateAttribute:inRange:options:usingBlock:")]
    fn enumerate_attribute(
        &self,
        cmd: Cmd,
        name: &NSString,
        range: NSRange,
        options: usize,
        block: &RunBlock,
    ) -> Result<()> {
        self.enumerate(cmd, Some(name), range, options, block)
    }

    #[method("isEqual:", "isEqualToAttributedString:")]
    fn equals(&self, other: Option<&Object>) -> Result<bool> {
        let other = other.and_then(|other| other.downcast::<Self>());
        let Some(other) = other.filter(|other| self.string().text_eq(&other.string())) else { return Ok(false) };
        let mut index = 0;
        while index < self.length() {
            let ((here, ours), (there, theirs)) = (self.value_at(None, index)?, other.value_at(None, index)?);
            if !are_equal(&ours, &theirs) {
                return Ok(false);
            }
            index = here.end.min(there.end);
        }
        Ok(true)
    }

    #[method("hash")]
    fn string_hash(&self) -> usize {
        self.string().text_hash()
    }

    #[method("copyWithZone:")]
    fn copy_with_zone(&self, _zone: *mut NSZone) -> Result<Id<NSAttributedString>> {
        if self.exact::<Fixed>().is_some() {
            Ok(self.retain())
        } else {
            Self::init_with_other(Self::class().alloc(), self)
        }
    }

    #[method("mutableCopyWithZone:")]
    fn mutable_copy_with_zone(&self, _zone: *mut NSZone) -> Result<Id<NSAttributedString>> {
        Self::init_with_other(NSMutableAttributedString::class().alloc(), self)
    }

    #[method("description")]
    fn runs_description(&self) -> Result<Id<NSString>> {
        let (text, mut start, mut output) = (self.string(), 0, String::new());
        for (length, attributes) in self.runs_in(0..text.length())? {
            output += &format!("{}{}", *text.substring(NSRange { location: start, length })?, describe(&attributes));
            start += length;
        }
        Ok(NSString::new(&output))
    }
}
