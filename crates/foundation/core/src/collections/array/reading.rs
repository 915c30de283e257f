//! NSArray's methods beyond the primitives.

use crate::collections::sorting::CompareFunction;
use crate::collections::storage::{ObjectTable, equal};
use crate::collections::{cluster, equality};
use crate::text::describe;
use crate::values::NOT_FOUND;
use std::ffi::c_void;

crate::collections::sequence::sequence_methods!(NSArray);

#[methods]
impl NSArray {
    #[method("indexOfObject:")]
    pub fn index_of(&self, object: Option<&Object>) -> usize {
        self.index_of_in(object, self.full_range())
    }

    #[method("indexOfObject:inRange:")]
    fn index_of_in(&self, object: Option<&Object>, range: NSRange) -> usize {
        let range = checked_range("NSArray indexOfObject:inRange:", range, self.count());
        object.map_or(NOT_FOUND, |object| self.sequence().find(range, |element| equal(object, element)))
    }

    #[method("indexOfObjectIdenticalTo:")]
    pub fn index_of_identical(&self, object: Option<&Object>) -> usize {
        self.index_of_identical_in(object, self.full_range())
    }

    #[method("indexOfObjectIdenticalTo:inRange:")]
    fn index_of_identical_in(&self, object: Option<&Object>, range: NSRange) -> usize {
        let range = checked_range("NSArray indexOfObjectIdenticalTo:inRange:", range, self.count());
        object.map_or(NOT_FOUND, |object| self.sequence().find(range, |element| std::ptr::eq(object, element)))
    }

    pub(super) fn full_range(&self) -> NSRange {
        NSRange { location: 0, length: self.count() }
    }

    /// A test for being equal to some element, which is quick however many there are.
    pub(super) fn membership(&self) -> impl Fn(&Object) -> bool {
        // Short lists go by `isEqual:` alone, so they also serve classes that forgot to define `hash`.
        let (listed, hashed) = if self.count() <= 32 { (self.to_vec(), vec![]) } else { (vec![], self.to_vec()) };
        let hashed = ObjectTable::of_members(hashed);
        move |object| match hashed.len() {
            0 => listed.iter().any(|element| equal(element, object)),
            _ => hashed.position(object).is_some(),
        }
    }

    #[method("firstObjectCommonWithArray:")]
    fn first_in_common(&self, other: Option<&NSArray>) -> Option<Id<Object>> {
        self.sequence().get(self.sequence().find(0..self.count(), other?.membership()))
    }

    #[method("isEqual:")]
    fn is_equal_to(&self, other: Option<&Object>) -> bool {
        other.and_then(Object::downcast).is_some_and(|other| self.is_equal_to_array(Some(other)))
    }

    #[method("isEqualToArray:")]
    fn is_equal_to_array(&self, other: Option<&NSArray>) -> bool {
        other.is_some_and(|other| equality::same_contents(self, other))
    }

    #[method("getObjects:")]
    fn get_objects(&self, buffer: ObjectBuffer) {
        self.get_objects_in(buffer, self.full_range());
    }

    #[method("arrayByAddingObject:")]
    pub fn adding(&self, object: Option<&Object>) -> Id<NSArray> {
        self.followed_by(&[required("NSArray arrayByAddingObject:", object, "object").retain()])
    }

    #[method("arrayByAddingObjectsFromArray:")]
    fn adding_array(&self, other: Option<&NSArray>) -> Id<NSArray> {
        self.followed_by(&other.map(NSArray::snapshot).unwrap_or_default())
    }

    fn followed_by(&self, more: &[Id<Object>]) -> Id<NSArray> {
        let elements = self.sequence();
        let own = (0..elements.len()).map(|index| elements.at(index).into_owned());
        NSArray::from_vec(own.chain(more.iter().cloned()).collect())
    }

    #[method("subarrayWithRange:")]
    pub fn subarray(&self, range: NSRange) -> Id<NSArray> {
        NSArray::from_vec(self.sequence().slice(checked_range("NSArray subarrayWithRange:", range, self.count())))
    }

    #[method("componentsJoinedByString:")]
    pub fn joined(&self, separator: Option<&NSString>) -> Id<NSString> {
        description::joined(&self.snapshot(), separator)
    }

    #[method("makeObjectsPerformSelector:")]
    fn make_perform(&self, selector: Sel) {
        self.make_perform_with(selector, None);
    }

    #[method("makeObjectsPerformSelector:withObject:")]
    fn make_perform_with(&self, selector: Sel, argument: Option<&Object>) {
        self.snapshot().iter().for_each(|object| cluster::perform(object, selector, argument));
    }

    #[method("sortedArrayUsingSelector:")]
    pub fn sorted_by_selector(&self, selector: Sel) -> Id<NSArray> {
        self.sorted(|objects| sorting::order_by_selector(objects, selector))
    }

    #[method("sortedArrayUsingFunction:context:")]
    fn sorted_by_function(&self, function: Option<CompareFunction>, context: *mut c_void) -> Id<NSArray> {
        let function = required("NSArray sortedArrayUsingFunction:context:", function, "function");
        self.sorted(|objects| sorting::order_by_function(objects, function, context))
    }

    #[method("debugDescription")]
    fn debug_description(&self) -> Id<NSString> {
        let lines: Vec<String> = self.snapshot().iter().map(|object| describe(object)).collect();
        NSString::new(&format!("<{} {:#x}>(\n{}\n)\n", self.isa().name(), self.address(), lines.join(",\n")))
    }
}
