//! Archives arrays, dictionaries and sets.

use ironstep_core::coding::NSCoder;
use ironstep_core::collections::{
    NSArray, NSCountedSet, NSDictionary, NSMutableArray, NSMutableDictionary, NSMutableOrderedSet, NSMutableSet,
    NSOrderedSet, NSSet,
};
use ironstep_core::ns_string;
use ironstep_runtime::prelude::*;

use super::fields::{Members, corrupt, numbered};
use super::{Archivable, adopt_coding, archive_as_cluster};
use crate::archive::NSKeyedUnarchiver;

adopt_coding!(ArrayCoding for NSArray, DictionaryCoding for NSDictionary, SetCoding for NSSet);
adopt_coding!(OrderedSetCoding for NSOrderedSet, CountedSetCoding for NSCountedSet);
archive_as_cluster!(ArrayCluster for NSArray, MutableArrayCluster for NSMutableArray);
archive_as_cluster!(DictionaryCluster for NSDictionary, MutableDictionaryCluster for NSMutableDictionary);
archive_as_cluster!(SetCluster for NSSet, MutableSetCluster for NSMutableSet, CountedSetCluster for NSCountedSet);
archive_as_cluster!(OrderedSetCluster for NSOrderedSet, MutableOrderedSetCluster for NSMutableOrderedSet);

fn objects() -> Members {
    Members(Some(ns_string!("NS.objects")), "NS.object.")
}

fn keys() -> Members {
    Members(Some(ns_string!("NS.keys")), "NS.key.")
}

const ORDERED: Members = Members(None, "NS.object.");
const COUNTED: Members = Members(None, "NS.object");

fn present(members: &Members, coder: &NSCoder) -> Option<Vec<Id<Object>>> {
    Some(members.get(coder)?.into_iter().flatten().collect())
}

/// Makes a collection with `init`, unless its members refer back to it: then they hold a mutable one, which gets `fill`.
fn decode_collection<T: ClassType, M: ClassType, C>(
    coder: &NSCoder,
    contents: impl FnOnce() -> Option<C>,
    init: impl FnOnce(C) -> Id<T>,
    fill: impl FnOnce(&M, C),
) -> Option<Id<T>> {
    let (contents, promised) = match coder.downcast::<NSKeyedUnarchiver>() {
        Some(unarchiver) => unarchiver.promising(M::class(), contents),
        None => (contents(), None),
    };
    let Some(promised) = promised else { return contents.map(init) };
    fill(promised.downcast()?, contents?);
    promised.downcast::<T>().map(|collection| collection.retain())
}

impl Archivable for NSArray {
    fn encode(&self, coder: &NSCoder) {
        objects().put(coder, &self.to_vec());
    }

    fn decode(this: Id<Self>, coder: &NSCoder) -> Option<Id<Self>> {
        let fill = |array: &NSMutableArray, items| array.add_objects(Some(&NSArray::from_vec(items)));
        decode_collection(coder, || present(&objects(), coder), |items| Self::init_with_vec(this, items), fill)
    }
}

impl Archivable for NSSet {
    fn encode(&self, coder: &NSCoder) {
        objects().put(coder, &self.to_vec());
    }

    fn decode(this: Id<Self>, coder: &NSCoder) -> Option<Id<Self>> {
        let fill = |set: &NSMutableSet, items| set.add_objects(Some(&NSArray::from_vec(items)));
        decode_collection(coder, || present(&objects(), coder), |items| Self::init_with_vec(this, items), fill)
    }
}

impl Archivable for NSOrderedSet {
    fn encode(&self, coder: &NSCoder) {
        ORDERED.put(coder, &self.to_vec());
    }

    fn decode(this: Id<Self>, coder: &NSCoder) -> Option<Id<Self>> {
        let fill = |set: &NSMutableOrderedSet, items| set.add_objects(Some(&NSArray::from_vec(items)));
        decode_collection(coder, || present(&ORDERED, coder), |items| Self::init_with_vec(this, items), fill)
    }
}

impl Archivable for NSDictionary {
    fn encode(&self, coder: &NSCoder) {
        let (names, values): (Vec<_>, Vec<_>) = self.to_pairs().into_iter().unzip();
        keys().put(coder, &names);
        objects().put(coder, &values);
    }

    fn decode(this: Id<Self>, coder: &NSCoder) -> Option<Id<Self>> {
        let pairs = || {
            let (names, values) = (keys().get(coder)?, objects().get(coder)?);
            if names.len() != values.len() {
                return corrupt(coder, format!("a dictionary has {} keys and {} values", names.len(), values.len()));
            }
            Some(names.into_iter().zip(values).filter_map(|(name, value)| name.zip(value)).collect())
        };
        let fill = |dictionary: &NSMutableDictionary, pairs: Vec<(Id<Object>, Id<Object>)>| {
            pairs.iter().for_each(|(key, value)| dictionary.insert(key, value));
        };
        decode_collection(coder, pairs, |pairs| Self::init_with_pairs(this, pairs), fill)
    }
}

impl Archivable for NSCountedSet {
    fn encode(&self, coder: &NSCoder) {
        let members = self.to_vec();
        coder.encode_integer(members.len() as isize, ns_string!("NS.count"));
        COUNTED.put(coder, &members);
        for (index, member) in members.iter().enumerate() {
            coder.encode_integer(self.count_for(Some(member)) as isize, &numbered("NS.count", index));
        }
    }

    fn decode(this: Id<Self>, coder: &NSCoder) -> Option<Id<Self>> {
        for (index, member) in COUNTED.get(coder)?.into_iter().enumerate() {
            match (member, coder.decode_integer(&numbered("NS.count", index))) {
                (Some(member), times @ 1..) => this.add_times(&member, times as usize),
                (None, _) => {}
                (_, times) => return corrupt(coder, format!("a counted set has a member {times} times")),
            }
        }
        Some(this)
    }
}
