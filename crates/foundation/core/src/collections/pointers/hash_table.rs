//! NSHashTable.

use super::functions::{Functions, WEAK};
use super::{Held, Item, NSPointerFunctions, PointerTable, Raw, Rules, as_item, as_raw};
use crate::collections::cluster::ObjectBuffer;
use crate::collections::enumerator::Batch;
use crate::collections::{NSArray, NSEnumerator, NSFastEnumerationState, NSSet};
use crate::text::NSString;
use ironstep_runtime::prelude::*;

#[class(extends = NSObject, export, protocols = ["NSCopying", "NSSecureCoding", "NSFastEnumeration"])]
pub struct NSHashTable {
    table: PointerTable,
}

/// The members of an argument for which nil means none.
fn members(table: Option<&NSHashTable>) -> impl Iterator<Item = Held> {
    table.into_iter().flat_map(|table| table.table().pairs()).map(|(member, _)| member)
}

fn has(table: Option<&NSHashTable>, member: &Held) -> bool {
    table.is_some_and(|table| table.table().contains(member.raw()))
}

#[methods]
impl NSHashTable {
    pub(crate) fn table(&self) -> &PointerTable {
        &self.data().table
    }

    #[method("weakObjectsHashTable")]
    fn weak(class: Class) -> Id<NSHashTable> {
        Self::with_options(class, WEAK)
    }

    #[method("hashTableWithOptions:")]
    fn with_options(class: Class, options: usize) -> Id<NSHashTable> {
        Self::init_with_options(class.alloc(), options, 0)
    }

    #[method("initWithOptions:capacity:")]
    fn init_with_options(this: Id<Self>, options: usize, _capacity: usize) -> Id<Self> {
        this.table().keys.set(Rules::Functions(Functions::new(options)));
        this
    }

    #[method("initWithPointerFunctions:capacity:")]
    fn init_with_functions(this: Id<Self>, functions: &NSPointerFunctions, _capacity: usize) -> Id<Self> {
        this.table().keys.set(Rules::Functions(functions.get()));
        this
    }

    #[method("pointerFunctions")]
    fn pointer_functions(&self) -> Id<NSPointerFunctions> {
        self.table().keys.get().functions().to_object()
    }

    #[method("count", "hash")]
    pub fn count(&self) -> usize {
        self.table().count()
    }

    #[method("member:")]
    fn member(&self, item: Item) -> Item<'_> {
        as_item(self.table().member(as_raw(Some(item?)))?)
    }

    #[method("containsObject:")]
    fn contains(&self, item: Item) -> bool {
        item.is_some() && self.table().contains(as_raw(item))
    }

    #[method("anyObject")]
    fn any_item(&self) -> Item<'_> {
        as_item(self.table().next(&mut 0)?[0])
    }

    #[method("allObjects")]
    pub fn all_objects(&self) -> Id<NSArray> {
        NSArray::from_vec(self.table().key_objects("NSHashTable allObjects"))
    }

    #[method("setRepresentation")]
    fn to_set(&self) -> Id<NSSet> {
        NSSet::from_vec(self.table().key_objects("NSHashTable setRepresentation"))
    }

    #[method("objectEnumerator")]
    fn object_enumerator(&self) -> Id<NSEnumerator> {
        PointerTable::enumerator(self, Self::table, 0)
    }

    #[method("countByEnumeratingWithState:objects:count:")]
    fn next_batch(&self, state: *mut NSFastEnumerationState, buffer: ObjectBuffer, capacity: usize) -> usize {
        // SAFETY: these are the method's arguments.
        self.table().fill(unsafe { Batch::new(state, buffer, capacity) })
    }

    #[method("addObject:")]
    fn add(&self, item: Item) {
        if item.is_some() {
            self.table().add(as_raw(item), Raw::default());
        }
    }

    #[method("removeObject:")]
    fn remove(&self, item: Item) {
        if item.is_some() {
            self.table().remove(as_raw(item));
        }
    }

    #[method("removeAllObjects")]
    fn remove_all(&self) {
        self.table().clear();
    }

    #[method("intersectsHashTable:")]
    fn intersects(&self, other: Option<&NSHashTable>) -> bool {
        members(Some(self)).any(|member| has(other, &member))
    }

    #[method("isSubsetOfHashTable:")]
    fn is_subset_of(&self, other: Option<&NSHashTable>) -> bool {
        members(Some(self)).all(|member| has(other, &member))
    }

    #[method("isEqual:")]
    fn is_equal_to(&self, other: Option<&Object>) -> bool {
        self.is_equal_to_table(other.and_then(Object::downcast))
    }

    #[method("isEqualToHashTable:")]
    fn is_equal_to_table(&self, other: Option<&NSHashTable>) -> bool {
        other.is_some_and(|other| self.table().same_contents([self, other], other.table()))
    }

    #[method("unionHashTable:")]
    fn union(&self, other: Option<&NSHashTable>) {
        members(other).for_each(|member| self.add(as_item(member.raw())));
    }

    #[method("minusHashTable:")]
    fn minus(&self, other: Option<&NSHashTable>) {
        members(other).for_each(|member| self.remove(as_item(member.raw())));
    }

    #[method("intersectHashTable:")]
    fn intersect(&self, other: Option<&NSHashTable>) {
        members(Some(self)).filter(|member| !has(other, member)).for_each(|member| self.remove(as_item(member.raw())));
    }

    #[method("copyWithZone:", "mutableCopyWithZone:")]
    fn copy_with_zone(&self, _zone: *mut NSZone) -> Id<Self> {
        let copy = Self::create(Default::default());
        self.table().copy_into(copy.table(), &copy);
        copy
    }

    #[method("description")]
    fn description(&self) -> Id<NSString> {
        NSString::new(&format!("NSHashTable {{\n{}}}\n", self.table().describe(self, None)))
    }
}
