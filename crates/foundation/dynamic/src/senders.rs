//! Messages for values that a user's accessor returned, which may be of any class that answers them.

use ironstep_core::collections::{NSArray, NSIndexSet, NSSet};
use ironstep_runtime::prelude::*;

#[messages]
unsafe impl AnyCollection for Object {
    #[method("count")]
    fn element_count(&self) -> usize;
    #[method("objectAtIndex:")]
    fn element_at(&self, index: usize) -> Id<Object>;
    #[method("objectsAtIndexes:")]
    fn elements_at(&self, indexes: &NSIndexSet) -> Id<NSArray>;
    #[method("indexOfObject:")]
    fn index_of_element(&self, element: Option<&Object>) -> usize;
    #[method("member:")]
    fn member_like(&self, element: Option<&Object>) -> Option<Id<Object>>;
    #[method("objectEnumerator")]
    fn element_enumerator(&self) -> Id<Object>;
    #[method("allObjects")]
    fn all_elements(&self) -> Id<NSArray>;
    #[method("array")]
    fn as_array(&self) -> Id<NSArray>;
    #[method("mutableCopy")]
    fn editable_copy(&self) -> Id<Object>;

    #[method("insertObjects:atIndexes:")]
    fn insert_elements(&self, elements: &NSArray, indexes: &NSIndexSet);
    #[method("removeObjectsAtIndexes:")]
    fn remove_elements(&self, indexes: &NSIndexSet);
    #[method("replaceObjectsAtIndexes:withObjects:")]
    fn replace_elements(&self, indexes: &NSIndexSet, elements: &NSArray);
    #[method("unionSet:")]
    fn add_members(&self, members: &NSSet);
    #[method("minusSet:")]
    fn remove_members(&self, members: &NSSet);
    #[method("intersectSet:")]
    fn keep_members(&self, members: &NSSet);
    #[method("setSet:")]
    fn replace_members(&self, members: &NSSet);

    #[method("objectForKey:")]
    fn entry_for(&self, key: Option<&Object>) -> Option<Id<Object>>;
    #[method("setObject:forKey:")]
    fn set_entry(&self, value: &Object, key: Option<&Object>);
    #[method("removeObjectForKey:")]
    fn remove_entry(&self, key: Option<&Object>);
    #[method("compare:")]
    fn compare_with(&self, other: &Object) -> isize;
}

/// The elements of an array, a set, an ordered set, or anything else that has `allObjects`.
pub fn elements(collection: &Object) -> Vec<Id<Object>> {
    if let Some(array) = collection.downcast::<NSArray>() {
        array.to_vec()
    } else if collection.responds_to(sel!("array")) {
        collection.as_array().to_vec()
    } else {
        collection.all_elements().to_vec()
    }
}
