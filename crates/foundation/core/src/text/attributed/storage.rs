//! The concrete attributed strings: a string, and its runs of equal attributes.

use std::ops::Range;

use ironstep_runtime::prelude::*;

use super::{Attributes, NSAttributedString, NSMutableAttributedString};
use crate::collections::NSDictionary;
use crate::text::bounds::{Call, ns_range};
use crate::text::{NSMutableString, NSString};
use crate::values::NSRange;

#[derive(Clone)]
struct Run {
    end: usize,
    attributes: Attributes,
}

/// No run is empty, and neighbours differ.
#[derive(Default)]
pub struct Runs(DataCell<Vec<Run>>);

pub fn frozen_attributes(attributes: Option<&NSDictionary>) -> Attributes {
    attributes.map_or_else(|| NSDictionary::from_pairs([]), |attributes| attributes.copied())
}

impl Runs {
    fn length(&self) -> usize {
        self.0.read(|runs| runs.last().map_or(0, |run| run.end))
    }

    /// The number of the run that holds `index`.
    fn find(&self, index: usize) -> usize {
        self.0.read(|runs| runs.partition_point(|run| run.end <= index))
    }

    fn get(&self, number: usize) -> Option<(Range<usize>, Attributes)> {
        self.0.read(|runs| {
            let run = runs.get(number)?;
            Some((number.checked_sub(1).map_or(0, |before| runs[before].end)..run.end, run.attributes.clone()))
        })
    }

    fn look_up(&self, call: Call, index: usize, effective: Out<NSRange>) -> Result<Attributes> {
        let (range, attributes) = self.get(self.find(index)).ok_or_else(|| call.bad_index(index, self.length()))?;
        effective.set(ns_range(range));
        Ok(attributes)
    }

    /// Turns `range` into `length` units with `attributes`.
    pub fn replace(&self, range: Range<usize>, length: usize, attributes: Attributes) {
        let (first, last, end) = (self.find(range.start.saturating_sub(1)), self.find(range.end), range.start + length);
        let before =
            self.get(first).filter(|_| range.start > 0).map(|(_, attributes)| Run { end: range.start, attributes });
        let after = self.get(last).map(|(run, attributes)| Run { end: run.end - range.end + end, attributes });
        let mut patch: Vec<_> =
            [before, (length > 0).then_some(Run { end, attributes }), after].into_iter().flatten().collect();
        patch.dedup_by(|later, earlier| {
            let is_same = earlier.attributes.is_equal(Some(&later.attributes));
            if is_same {
                earlier.end = later.end;
            }
            is_same
        });
        // The old runs are released outside the cell. The bounds are taken afresh, as `isEqual:` may have edited them.
        let _removed: Vec<_> = self.0.write(|runs| {
            let tail = runs.len().min(last + 1);
            if end != range.end {
                runs[tail..].iter_mut().for_each(|run| run.end = (run.end + end).saturating_sub(range.end));
            }
            runs.splice(first.min(tail)..tail, patch).collect()
        });
    }
}

#[class(extends = NSAttributedString, name = "NSConcreteAttributedString")]
pub struct Fixed {
    text: Slot<NSString>,
    runs: Runs,
}

impl Fixed {
    pub fn fill(&self, text: &NSString, runs: Vec<(usize, Attributes)>) {
        self.data().text.set(Some(text.frozen()));
        let mut start = 0;
        for (length, attributes) in runs {
            self.data().runs.replace(start..start, length, attributes);
            start += length;
        }
    }
}

#[methods]
impl Fixed {
    #[method("string")]
    fn stored_string(&self) -> Id<NSString> {
        self.data().text.get().unwrap_or_else(|| NSString::new(""))
    }

    #[method("attributesAtIndex:effectiveRange:")]
    fn stored_attributes(&self, cmd: Cmd, index: usize, effective: Out<NSRange>) -> Result<Id<NSDictionary>> {
        self.data().runs.look_up(Call(self, cmd), index, effective)
    }
}

#[class(extends = NSMutableAttributedString, name = "NSConcreteMutableAttributedString", custom_default)]
pub struct Editable {
    text: Id<NSMutableString>,
    runs: Runs,
}

impl Default for EditableData {
    fn default() -> Self {
        Self { text: NSMutableString::new(""), runs: Runs::default() }
    }
}

#[methods]
impl Editable {
    #[method("string")]
    fn stored_string(&self) -> &NSString {
        &self.data().text
    }

    #[method("attributesAtIndex:effectiveRange:")]
    fn stored_attributes(&self, cmd: Cmd, index: usize, effective: Out<NSRange>) -> Result<Id<NSDictionary>> {
        self.data().runs.look_up(Call(self, cmd), index, effective)
    }

    #[method("replaceCharactersInRange:withString:")]
    fn replace_stored(&self, cmd: Cmd, range: NSRange, replacement: &NSString) -> Result<()> {
        let EditableData { text, runs } = self.data();
        let (range, replacement) = (Call(self, cmd).range(range, runs.length())?, replacement.frozen());
        // New text looks like the first character that it replaces, or else like the one before it.
        let model = if range.is_empty() { range.start.saturating_sub(1) } else { range.start };
        let attributes =
            runs.get(runs.find(model)).map_or_else(|| frozen_attributes(None), |(_, attributes)| attributes);
        text.replace(ns_range(range.clone()), Some(&replacement))?;
        runs.replace(range, replacement.length(), attributes);
        Ok(())
    }

    #[method("setAttributes:range:")]
    fn set_stored(&self, cmd: Cmd, attributes: Option<&NSDictionary>, range: NSRange) -> Result<()> {
        let (attributes, runs) = (frozen_attributes(attributes), &self.data().runs);
        runs.replace(Call(self, cmd).range(range, runs.length())?, range.length, attributes);
        Ok(())
    }
}
