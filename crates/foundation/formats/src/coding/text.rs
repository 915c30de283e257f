//! Archives strings, attributed strings, character sets, regular expressions and their matches.

use hashbrown::HashMap;
use ironstep_core::coding::{NSCoder, class_set};
use ironstep_core::collections::{NSArray, NSDictionary, NSMutableArray};
use ironstep_core::ns_string;
use ironstep_core::text::{
    NSAttributedString, NSCharacterSet, NSMutableAttributedString, NSMutableCharacterSet, NSMutableString,
    NSRegularExpression, NSString, NSTextCheckingResult,
};
use ironstep_core::values::{NSMutableData, NSRange, NSValue};
use ironstep_runtime::prelude::*;

use super::fields::{bytes, corrupt, open_ended, optional, pack, packed, put, put_text, required};
use super::{Archivable, adopt_coding, archive_as_cluster};

adopt_coding!(StringCoding for NSString, AttributedCoding for NSAttributedString);
adopt_coding!(CharacterSetCoding for NSCharacterSet, PatternCoding for NSRegularExpression, MatchCoding for NSTextCheckingResult);
archive_as_cluster!(StringCluster for NSString, MutableStringCluster for NSMutableString);
archive_as_cluster!(AttributedCluster for NSAttributedString, MutableAttributedCluster for NSMutableAttributedString);
archive_as_cluster!(CharacterSetCluster for NSCharacterSet, MutableCharacterSetCluster for NSMutableCharacterSet);

/// The standard character sets, in the order of their numbers from 1.
const BUILT_IN_SETS: &str = "control whitespace whitespaceAndNewline decimalDigit letter lowercaseLetter uppercaseLetter \
    nonBase decomposable alphanumeric punctuation illegal capitalizedLetter symbol newline";

impl Archivable for NSString {
    fn encode(&self, coder: &NSCoder) {
        put_text(coder, self, ns_string!("NS.string"));
    }

    fn decode(this: Id<Self>, coder: &NSCoder) -> Option<Id<Self>> {
        let text = match ns_string!("NS.bytes") {
            older if coder.contains(older) => {
                NSString::from_utf8(&bytes(coder, older)?).or_else(|| corrupt(coder, "a string is not UTF-8"))?
            }
            _ => required::<NSString>(coder, ns_string!("NS.string"))?,
        };
        Self::init_with_string(this, Some(&text)).ok()
    }
}

impl Archivable for NSAttributedString {
    fn encode(&self, coder: &NSCoder) {
        put(coder, Some(&*self.string()), ns_string!("NSString"));
        let runs = self.runs_in(0..self.length()).unwrap_or_else(|exception| exception.throw());
        if runs.len() <= 1 {
            return put(
                coder,
                runs.first().map(|(_, only)| &**only).filter(|only| only.count() > 0),
                ns_string!("NSAttributes"),
            );
        }
        let (mut distinct, mut places) = (Vec::new(), HashMap::new());
        let info = pack(runs.iter().flat_map(|(length, attributes)| {
            let place = places.entry(attributes.address()).or_insert_with(|| {
                distinct.push(attributes.clone().into_object());
                distinct.len() - 1
            });
            [*length, *place]
        }));
        put(coder, Some(&*NSMutableArray::from_vec(distinct)), ns_string!("NSAttributes"));
        put(coder, Some(&*NSMutableData::from_vec(info)), ns_string!("NSAttributeInfo"));
    }

    fn decode(this: Id<Self>, coder: &NSCoder) -> Option<Id<Self>> {
        let text = required::<NSString>(coder, ns_string!("NSString"))?;
        let attributes =
            open_ended(coder, ns_string!("NSAttributes")).unwrap_or_else(|| NSDictionary::from_pairs([]).into_object());
        let (distinct, info) = match attributes.downcast::<NSArray>() {
            Some(distinct) => (distinct.to_vec(), packed(coder, ns_string!("NSAttributeInfo"))?),
            None => (vec![attributes], vec![text.length(), 0]),
        };
        let distinct: Vec<_> =
            distinct.iter().map(|each| each.downcast::<NSDictionary>().map(|each| each.copied())).collect();
        let runs: Option<Vec<_>> =
            info.as_chunks().0.iter().map(|&[length, place]| Some((length, distinct.get(place)?.clone()?))).collect();
        let covered = |runs: &Vec<(usize, _)>| {
            runs.iter().try_fold(0_usize, |end, run| end.checked_add(run.0)) == Some(text.length())
        };
        let made = runs.filter(covered).and_then(|runs| Self::init_with_runs(this, &text, runs).ok());
        made.or_else(|| corrupt(coder, "the attributes of a string are damaged"))
    }
}

impl Archivable for NSCharacterSet {
    fn encode(&self, coder: &NSCoder) {
        put(coder, Some(&*self.bitmap()), ns_string!("NSBitmapObject"));
    }

    fn decode(this: Id<Self>, coder: &NSCoder) -> Option<Id<Self>> {
        let class = NSCharacterSet::class();
        let has = |keys: &[&'static NSString]| keys.iter().copied().find(|key| coder.contains(key));
        let set = if let Some(key) = has(&[ns_string!("NSBitmapObject"), ns_string!("NSBitmap")]) {
            Some(Self::with_bitmap(class, &*required(coder, key)?))
        } else if let Some(key) = has(&[ns_string!("NSStringObject"), ns_string!("NSString")]) {
            Some(Self::with_characters(class, &*required(coder, key)?))
        } else if let Some(key) = has(&[ns_string!("NSRange")]) {
            let both = coder.decode_integer(key) as usize;
            Self::with_range(class, NSRange::new(both >> 32, both & 0xFFFF_FFFF)).ok()
        } else {
            let name = BUILT_IN_SETS
                .split(' ')
                .nth((coder.decode_integer(ns_string!("NSBuiltinID")) as usize).wrapping_sub(1));
            // SAFETY: each of these class methods takes nothing and returns a character set.
            name.map(|name| unsafe { send(class, Sel::register(&format!("{name}CharacterSet")), ()) })
        };
        let set = set.or_else(|| corrupt(coder, "a character set is damaged"))?;
        let is_inverted =
            coder.decode_bool(ns_string!("NSIsInverted")) || coder.decode_bool(ns_string!("NSIsInverted2"));
        this.load_bitmap(if is_inverted { set.inverted() } else { set }.bitmap().as_bytes());
        Some(this)
    }
}

impl Archivable for NSRegularExpression {
    fn encode(&self, coder: &NSCoder) {
        put(coder, Some(self.pattern()), ns_string!("NSPattern"));
        coder.encode_integer(self.options() as isize, ns_string!("NSOptions"));
    }

    fn decode(this: Id<Self>, coder: &NSCoder) -> Option<Id<Self>> {
        let (pattern, options) =
            (required::<NSString>(coder, ns_string!("NSPattern"))?, coder.decode_integer(ns_string!("NSOptions")));
        let made = Self::init_with_pattern(this, Some(&pattern), options as usize, Out::null());
        made.or_else(|| corrupt(coder, format!("\"{pattern}\" is not a regular expression")))
    }
}

#[messages]
unsafe impl Matches for Object {
    #[method("regularExpressionCheckingResultWithRanges:count:regularExpression:")]
    fn match_with(
        &self,
        ranges: *const NSRange,
        count: usize,
        expression: Option<&NSRegularExpression>,
    ) -> Id<NSTextCheckingResult>;
    #[method("regularExpression")]
    fn match_expression(&self) -> Option<Id<Object>>;
    #[method("numberOfRanges")]
    fn match_range_count(&self) -> usize;
    #[method("rangeAtIndex:")]
    fn match_range(&self, index: usize) -> NSRange;
    #[method("valueWithRange:")]
    fn box_range(&self, range: NSRange) -> Id<Object>;
    #[method("rangeValue")]
    fn unbox_range(&self) -> NSRange;
}

impl Archivable for NSTextCheckingResult {
    fn encode(&self, coder: &NSCoder) {
        let ranges =
            (0..self.match_range_count()).map(|index| NSValue::class().as_object().box_range(self.match_range(index)));
        put(coder, Some(&*NSMutableArray::from_vec(ranges.collect())), ns_string!("NSRangeArray"));
        put(coder, self.match_expression().as_deref(), ns_string!("NSRegularExpression"));
        coder.encode_integer(self.range().location as isize, ns_string!("NSRangeLocation"));
        coder.encode_integer(self.range().length as isize, ns_string!("NSRangeLength"));
    }

    fn decode(_this: Id<Self>, coder: &NSCoder) -> Option<Id<Self>> {
        let (key, allowed) = (ns_string!("NSRangeArray"), class_set(&[NSValue::class()]));
        let boxes = coder.decode_array_of_classes(&allowed, key).or_else(|| corrupt(coder, "a match has no ranges"))?;
        let ranges: Vec<_> = boxes.downcast::<NSArray>()?.to_vec().iter().map(|range| range.unbox_range()).collect();
        let expression = optional(coder, ns_string!("NSRegularExpression"));
        Some(Self::class().as_object().match_with(ranges.as_ptr(), ranges.len(), expression.as_deref()))
    }
}
