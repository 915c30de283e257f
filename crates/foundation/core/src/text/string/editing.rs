//! NSMutableString's methods, each in terms of its one primitive.

use ironstep_runtime::prelude::*;

use super::{NSMutableString, NSString};
use crate::text::bounds::{Call, ns_range};
use crate::text::format;
use crate::text::unicode::folding::Options;
use crate::values::NSRange;

#[methods]
impl NSMutableString {
    #[method("replaceCharactersInRange:withString:")]
    pub fn replace(&self, cmd: Cmd, _range: NSRange, _replacement: Option<&NSString>) -> Result<()> {
        Err(Call(self, cmd).abstract_method())
    }

    #[method("insertString:atIndex:")]
    pub fn insert(&self, cmd: Cmd, string: Option<&NSString>, index: usize) -> Result<()> {
        let call = Call(self, cmd);
        self.replace(ns_range(call.position(index, self.length())?..index), Some(call.given(string)?))
    }

    #[method("deleteCharactersInRange:")]
    pub fn delete(&self, cmd: Cmd, range: NSRange) -> Result<()> {
        Call(self, cmd).range(range, self.length())?;
        self.replace(range, Some(crate::ns_string!("")))
    }

    #[method("appendString:")]
    pub fn append(&self, cmd: Cmd, tail: Option<&NSString>) -> Result<()> {
        self.replace(NSRange { location: self.length(), length: 0 }, Some(Call(self, cmd).given(tail)?))
    }

    #[method("appendFormat:")]
    fn append_format(&self, template: &NSString, rest: Variadic) -> Result<()> {
        self.append(Some(&format(template, rest.list())))
    }

    #[method("setString:")]
    pub fn set_string(&self, cmd: Cmd, string: Option<&NSString>) -> Result<()> {
        self.replace(ns_range(0..self.length()), Some(Call(self, cmd).given(string)?))
    }

    #[method("replaceOccurrencesOfString:withString:options:range:")]
    pub fn replace_occurrences(
        &self,
        cmd: Cmd,
        target: Option<&NSString>,
        replacement: Option<&NSString>,
        options: usize,
        range: NSRange,
    ) -> Result<usize> {
        let (output, count) = self.replaced(Call(self, cmd), (target, replacement), Options(options), range)?;
        if count > 0 {
            self.replace(range, Some(&output.finish()))?;
        }
        Ok(count)
    }

    #[method("applyTransform:reverse:range:updatedRange:")]
    pub fn apply_transform(
        &self,
        identifier: &NSString,
        reverse: bool,
        range: NSRange,
        updated: Out<NSRange>,
    ) -> Result<bool> {
        let Some(output) = self.substring(range)?.transformed(identifier, reverse) else { return Ok(false) };
        self.replace(range, Some(&output))?;
        updated.set(NSRange { location: range.location, length: output.length() });
        Ok(true)
    }
}
