//! What a collection keeps alive, for the search for retain cycles.

use super::pointers::Held;
use super::{NSCache, NSDictionary, NSEnumerator, NSHashTable, NSMapTable, NSPointerArray};
use ironstep_runtime::prelude::*;

/// The classes that retain each object that they enumerate, once.
const ENUMERATED: [&str; 7] =
    ["__NSArrayI", "__NSArrayM", "__NSSetI", "__NSSetM", "NSCountedSet", "__NSOrderedSetI", "__NSOrderedSetM"];

fn strong(held: &Held) -> Option<Id<Object>> {
    if let Held::Strong(object) = held { Some(object.clone()) } else { None }
}

/// Each object that a collection retains, with its role there. It is empty for any other object.
pub fn owned_objects(object: &Object) -> Vec<(&'static str, Id<Object>)> {
    let members = |members: Vec<Id<Object>>| members.into_iter().map(|member| ("element", member)).collect();
    let pairs = |pairs: Vec<[Option<Id<Object>>; 2]>| {
        let roles = pairs.into_iter().flat_map(|pair| ["key", "value"].into_iter().zip(pair));
        roles.filter_map(|(role, object)| Some((role, object?))).collect()
    };
    if ENUMERATED.contains(&object.isa().name()) {
        // SAFETY: the signatures of the two methods.
        let enumerator: Id<NSEnumerator> = unsafe { send(object, sel!("objectEnumerator"), ()) };
        // SAFETY: as above.
        members(std::iter::from_fn(|| unsafe { send(&*enumerator, sel!("nextObject"), ()) }).collect())
    } else if let Some(dictionary) = object.downcast::<NSDictionary>().filter(|face| face.own_table().is_some()) {
        pairs(dictionary.to_pairs().into_iter().map(|(key, value)| [Some(key), Some(value)]).collect())
    } else if let Some(map) = object.downcast::<NSMapTable>() {
        pairs(map.table().held().iter().map(|pair| pair.each_ref().map(strong)).collect())
    } else if let Some(table) = object.downcast::<NSHashTable>() {
        members(table.table().held().iter().filter_map(|[member, _]| strong(member)).collect())
    } else if let Some(array) = object.downcast::<NSPointerArray>() {
        let items = (0..).map_while(|index| array.list().items.cloned(|items| items.get(index)));
        members(items.filter_map(|item| strong(&item)).collect())
    } else if let Some(cache) = object.downcast::<NSCache>() {
        pairs(cache.pairs().into_iter().map(|pair| pair.map(Some)).collect())
    } else {
        Vec::new()
    }
}
