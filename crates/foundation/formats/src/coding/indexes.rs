//! Archives index sets and index paths.

use std::ops::Range;

use ironstep_core::coding::NSCoder;
use ironstep_core::collections::{NSIndexPath, NSIndexSet};
use ironstep_core::ns_string;
use ironstep_core::values::{NOT_FOUND, NSMutableData};
use ironstep_runtime::prelude::*;

use super::fields::{corrupt, pack, packed, put};
use super::{Archivable, adopt_coding};

adopt_coding!(IndexSetCoding for NSIndexSet, IndexPathCoding for NSIndexPath);

#[messages]
unsafe impl Indexes for Object {
    #[method("initWithIndexes:length:")]
    fn init_with_indexes(this: Id<Object>, indexes: *const usize, length: usize) -> Id<NSIndexPath>;
    #[method("length")]
    fn path_length(&self) -> usize;
    #[method("indexAtPosition:")]
    fn index_at_position(&self, position: usize) -> usize;
}

impl Archivable for NSIndexSet {
    fn encode(&self, coder: &NSCoder) {
        let ranges = self.ranges();
        coder.encode_integer(ranges.len() as isize, ns_string!("NSRangeCount"));
        match &ranges[..] {
            [] => {}
            [only] => {
                coder.encode_integer(only.start as isize, ns_string!("NSLocation"));
                coder.encode_integer(only.len() as isize, ns_string!("NSLength"));
            }
            _ => {
                let data = NSMutableData::from_vec(pack(ranges.iter().flat_map(|range| [range.start, range.len()])));
                put(coder, Some(&*data), ns_string!("NSRangeData"));
            }
        }
    }

    fn decode(this: Id<Self>, coder: &NSCoder) -> Option<Id<Self>> {
        let count = coder.decode_integer(ns_string!("NSRangeCount")) as usize;
        let numbers = match count {
            0 => Vec::new(),
            1 => {
                [ns_string!("NSLocation"), ns_string!("NSLength")].map(|key| coder.decode_integer(key) as usize).into()
            }
            _ => packed(coder, ns_string!("NSRangeData"))?,
        };
        let range =
            |&[start, length]: &[usize; 2]| Some(start..start.checked_add(length).filter(|&end| end <= NOT_FOUND)?);
        let ranges: Option<Vec<Range<usize>>> = numbers.as_chunks().0.iter().map(range).collect();
        let Some(mut ranges) = ranges.filter(|ranges| ranges.len() == count) else {
            return corrupt(coder, "the ranges of an index set are damaged");
        };
        ranges.sort_by_key(|range| range.start);
        Some(Self::init_with_index_set(this, Some(&NSIndexSet::from_ranges(ranges))))
    }
}

impl Archivable for NSIndexPath {
    fn encode(&self, coder: &NSCoder) {
        let indexes: Vec<_> = (0..self.path_length()).map(|position| self.index_at_position(position)).collect();
        coder.encode_integer(indexes.len() as isize, ns_string!("NSIndexPathLength"));
        match indexes[..] {
            [] => {}
            [only] => coder.encode_integer(only as isize, ns_string!("NSIndexPathValue")),
            _ => put(coder, Some(&*NSMutableData::from_vec(pack(indexes))), ns_string!("NSIndexPathData")),
        }
    }

    fn decode(this: Id<Self>, coder: &NSCoder) -> Option<Id<Self>> {
        let length = coder.decode_integer(ns_string!("NSIndexPathLength")) as usize;
        let indexes = match length {
            0 => Vec::new(),
            1 => vec![coder.decode_integer(ns_string!("NSIndexPathValue")) as usize],
            _ => packed(coder, ns_string!("NSIndexPathData"))?,
        };
        if indexes.len() != length {
            return corrupt(coder, format!("an index path of length {length} has {} indexes", indexes.len()));
        }
        Some(Object::init_with_indexes(this.into_object(), indexes.as_ptr(), length))
    }
}
