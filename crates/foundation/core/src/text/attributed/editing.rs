//! NSMutableAttributedString, in terms of its primitives.

use ironstep_runtime::prelude::*;

use super::{Attributes, NSAttributedString};
use crate::collections::NSDictionary;
use crate::text::bounds::{Call, ns_range};
use crate::text::{NSMutableString, NSString};
use crate::values::NSRange;

#[class(extends = NSAttributedString, export)]
pub struct NSMutableAttributedString;

impl NSMutableAttributedString {
    fn set_runs(&self, mut location: usize, runs: impl IntoIterator<Item = (usize, Attributes)>) -> Result<()> {
        for (length, attributes) in runs {
            self.set_attributes(Some(&attributes), NSRange { location, length })?;
            location += length;
        }
        Ok(())
    }

    pub(super) fn replace_with_runs(
        &self,
        range: NSRange,
        text: &NSString,
        runs: Vec<(usize, Attributes)>,
    ) -> Result<()> {
        self.replace(range, text)?;
        self.set_runs(range.location, runs)
    }

    /// Gives each run in `range` the pairs that `change` makes of its own.
    fn change_runs(&self, cmd: Cmd, range: NSRange, change: impl Fn(&mut Vec<(Id<Object>, Id<Object>)>)) -> Result<()> {
        let changed = |(length, attributes): (usize, Attributes)| {
            let mut pairs = attributes.to_pairs();
            change(&mut pairs);
            (length, NSDictionary::from_pairs(pairs))
        };
        self.set_runs(
            range.location,
            self.runs_in(Call(self, cmd).range(range, self.length())?)?.into_iter().map(changed),
        )
    }

    fn add_pairs(&self, cmd: Cmd, added: &[(Id<Object>, Id<Object>)], range: NSRange) -> Result<()> {
        self.change_runs(cmd, range, |pairs| {
            pairs.retain(|(name, _)| !added.iter().any(|(new_name, _)| name.is_equal(Some(new_name))));
            pairs.extend_from_slice(added);
        })
    }
}

#[methods]
impl NSMutableAttributedString {
    #[method("replaceCharactersInRange:withString:")]
    pub fn replace(&self, cmd: Cmd, _range: NSRange, _text: &NSString) -> Result<()> {
        Err(Call(self, cmd).abstract_method())
    }

    #[method("setAttributes:range:")]
    pub fn set_attributes(&self, cmd: Cmd, _attributes: Option<&NSDictionary>, _range: NSRange) -> Result<()> {
        Err(Call(self, cmd).abstract_method())
    }

    #[method("mutableString")]
    fn mutable_string(&self) -> Id<NSMutableString> {
        Characters::create(CharactersData { owner: self.retain() }).upcast()
    }

    #[method("addAttribute:value:range:")]
    fn add_attribute(&self, cmd: Cmd, name: &NSString, value: Option<&Object>, range: NSRange) -> Result<()> {
        let value = value.ok_or_else(|| Call(self, cmd).invalid("nil value"))?;
        self.add_pairs(cmd, &[(name.frozen().into_object(), value.retain())], range)
    }

    #[method("addAttributes:range:")]
    fn add_attributes(&self, cmd: Cmd, attributes: &NSDictionary, range: NSRange) -> Result<()> {
        self.add_pairs(cmd, &attributes.to_pairs(), range)
    }

    #[method("removeAttribute:range:")]
    fn remove_attribute(&self, cmd: Cmd, name: &NSString, range: NSRange) -> Result<()> {
        self.change_runs(cmd, range, |pairs| pairs.retain(|(known, _)| !known.is_equal(Some(name))))
    }

    #[method("replaceCharactersInRange:withAttributedString:")]
    fn replace_attributed(&self, range: NSRange, other: &NSAttributedString) -> Result<()> {
        self.replace_with_runs(range, &other.string().frozen(), other.runs_in(0..other.length())?)
    }

    #[method("insertAttributedString:atIndex:")]
    fn insert(&self, other: &NSAttributedString, index: usize) -> Result<()> {
        self.replace_attributed(ns_range(index..index), other)
    }

    #[method("appendAttributedString:")]
    fn append(&self, other: &NSAttributedString) -> Result<()> {
        self.insert(other, self.length())
    }

    #[method("deleteCharactersInRange:")]
    fn delete(&self, range: NSRange) -> Result<()> {
        self.replace(range, crate::ns_string!(""))
    }

    #[method("setAttributedString:")]
    fn set(&self, other: &NSAttributedString) -> Result<()> {
        self.replace_attributed(ns_range(0..self.length()), other)
    }

    /// Hooks for subclasses that put work off until a batch of edits ends; this class has none to put off.
    #[method("beginEditing", "endEditing")]
    fn mark_batch(&self) {}
}

/// What `mutableString` returns: edits to it keep the owner's runs in step.
#[class(extends = NSMutableString, name = "NSMutableStringProxyForMutableAttributedString", create_only)]
struct Characters {
    owner: Id<NSMutableAttributedString>,
}

#[methods]
impl Characters {
    #[method("length")]
    fn owner_length(&self) -> usize {
        self.data().owner.length()
    }

    #[method("characterAtIndex:")]
    fn owner_character(&self, index: usize) -> Result<u16> {
        self.data().owner.string().character_at(index)
    }

    #[method("getCharacters:range:")]
    fn owner_characters(&self, buffer: *mut u16, range: NSRange) -> Result<()> {
        self.data().owner.string().get_characters(buffer, range)
    }

    #[method("replaceCharactersInRange:withString:")]
    fn replace_in_owner(&self, range: NSRange, text: &NSString) -> Result<()> {
        self.data().owner.replace(range, text)
    }
}
