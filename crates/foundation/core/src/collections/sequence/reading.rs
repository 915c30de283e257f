//! The methods that NSArray and NSOrderedSet both have, though neither descends from the other.

/// The class must have `fn sequence(&self) -> Sequence`.
macro_rules! sequence_methods {
    ($class:ident) => {
        use ironstep_runtime::prelude::*;
        use $crate::collections::cluster::ObjectBuffer;
        use $crate::collections::enumerator::Batch;
        use $crate::collections::errors::{checked_range, required};
        use $crate::collections::sequence::{ElementBlock, forward_enumerator, reverse_enumerator};
        use $crate::collections::sorting::{self, Comparator, Order};
        use $crate::collections::{NSArray, NSEnumerator, NSFastEnumerationState, NSIndexSet, description};
        use $crate::text::NSString;
        use $crate::values::NSRange;

        #[methods]
        impl $class {
            pub fn to_vec(&self) -> Vec<Id<Object>> {
                self.sequence().snapshot().into_owned()
            }

            #[method("objectAtIndexedSubscript:")]
            fn subscript(&self, index: usize) -> &Object {
                // SAFETY: the primitive's signature; its result goes straight to an Objective-C caller.
                unsafe { send(self, sel!("objectAtIndex:"), (index,)) }
            }

            #[method("firstObject")]
            fn lend_first(&self) -> Option<&Object> {
                // SAFETY: the element goes straight to an Objective-C caller.
                unsafe { self.sequence().lend(0) }
            }

            #[method("lastObject")]
            fn lend_last(&self) -> Option<&Object> {
                // SAFETY: the element goes straight to an Objective-C caller.
                unsafe { self.sequence().lend(self.sequence().len().checked_sub(1)?) }
            }

            #[method("containsObject:")]
            pub fn contains(&self, object: Option<&Object>) -> bool {
                self.index_of(object) != $crate::values::NOT_FOUND
            }

            #[method("objectsAtIndexes:")]
            pub fn objects_at(&self, indexes: Option<&NSIndexSet>) -> Id<NSArray> {
                let elements = self.sequence();
                let ranges = elements.ranges(concat!(stringify!($class), " objectsAtIndexes:"), indexes);
                NSArray::from_vec(ranges.into_iter().flatten().map(|at| elements.at(at).into_owned()).collect())
            }

            #[method("getObjects:range:")]
            fn get_objects_in(&self, buffer: ObjectBuffer, range: NSRange) {
                let (method, elements) = (concat!(stringify!($class), " getObjects:range:"), self.sequence());
                let objects = checked_range(method, range, elements.len()).map(|index| elements.unretained(index));
                // SAFETY: the caller gives room for the range.
                unsafe { $crate::collections::cluster::write_objects(buffer, objects) }
            }

            #[method("hash")]
            fn hash(&self) -> usize {
                self.count()
            }

            #[method("objectEnumerator")]
            pub fn object_enumerator(&self) -> Id<NSEnumerator> {
                forward_enumerator(self, Self::sequence)
            }

            #[method("reverseObjectEnumerator")]
            pub fn reverse_object_enumerator(&self) -> Id<NSEnumerator> {
                reverse_enumerator(self, Self::sequence)
            }

            #[method("countByEnumeratingWithState:objects:count:")]
            fn next_batch(&self, state: *mut NSFastEnumerationState, buffer: ObjectBuffer, capacity: usize) -> usize {
                // SAFETY: these are the method's arguments.
                self.sequence().fill(unsafe { Batch::new(state, buffer, capacity) })
            }

            #[method("enumerateObjectsUsingBlock:")]
            fn enumerate(&self, block: &ElementBlock<()>) {
                self.enumerate_with(0, block);
            }

            #[method("enumerateObjectsWithOptions:usingBlock:")]
            fn enumerate_with(&self, options: usize, block: &ElementBlock<()>) {
                self.sequence().enumerate(&self.sequence().whole(), options, block);
            }

            #[method("enumerateObjectsAtIndexes:options:usingBlock:")]
            fn enumerate_at(&self, indexes: Option<&NSIndexSet>, options: usize, block: &ElementBlock<()>) {
                let method = concat!(stringify!($class), " enumerateObjectsAtIndexes:options:usingBlock:");
                self.sequence().enumerate(&self.sequence().ranges(method, indexes), options, block);
            }

            #[method("indexOfObjectPassingTest:")]
            fn first_passing(&self, test: &ElementBlock<bool>) -> usize {
                self.first_passing_with(0, test)
            }

            #[method("indexOfObjectWithOptions:passingTest:")]
            fn first_passing_with(&self, options: usize, test: &ElementBlock<bool>) -> usize {
                self.sequence().first_passing(&self.sequence().whole(), options, test)
            }

            #[method("indexOfObjectAtIndexes:options:passingTest:")]
            fn first_passing_at(&self, at: Option<&NSIndexSet>, options: usize, test: &ElementBlock<bool>) -> usize {
                let method = concat!(stringify!($class), " indexOfObjectAtIndexes:options:passingTest:");
                self.sequence().first_passing(&self.sequence().ranges(method, at), options, test)
            }

            #[method("indexesOfObjectsPassingTest:")]
            fn all_passing(&self, test: &ElementBlock<bool>) -> Id<NSIndexSet> {
                self.all_passing_with(0, test)
            }

            #[method("indexesOfObjectsWithOptions:passingTest:")]
            fn all_passing_with(&self, options: usize, test: &ElementBlock<bool>) -> Id<NSIndexSet> {
                self.sequence().all_passing(&self.sequence().whole(), options, test)
            }

            #[method("indexesOfObjectsAtIndexes:options:passingTest:")]
            fn all_at(&self, at: Option<&NSIndexSet>, options: usize, test: &ElementBlock<bool>) -> Id<NSIndexSet> {
                let method = concat!(stringify!($class), " indexesOfObjectsAtIndexes:options:passingTest:");
                self.sequence().all_passing(&self.sequence().ranges(method, at), options, test)
            }

            #[method("indexOfObject:inSortedRange:options:usingComparator:")]
            fn search(&self, object: Option<&Object>, range: NSRange, options: usize, order: &Comparator) -> usize {
                let method = concat!(stringify!($class), " indexOfObject:inSortedRange:options:usingComparator:");
                let (object, elements) = (required(method, object, "object"), self.sequence());
                let range = checked_range(method, range, elements.len());
                sorting::binary_search(method, range, options, |index| order.call((&**elements.at(index), object)))
            }

            #[method("sortedArrayUsingComparator:")]
            fn sorted_by_block(&self, comparator: &Comparator) -> Id<NSArray> {
                self.sorted(|objects| sorting::order_by_block(objects, comparator))
            }

            #[method("sortedArrayWithOptions:usingComparator:")]
            fn sorted_with(&self, _options: usize, comparator: &Comparator) -> Id<NSArray> {
                self.sorted_by_block(comparator)
            }

            #[method("sortedArrayUsingDescriptors:")]
            pub fn sorted_by_descriptors(&self, descriptors: Option<&NSArray>) -> Id<NSArray> {
                self.sorted(|objects| $crate::collections::sort_descriptor::order_by(objects, descriptors))
            }

            pub(in $crate::collections) fn sorted(&self, order: impl FnOnce(&[Id<Object>]) -> Order) -> Id<NSArray> {
                let objects = self.sequence().snapshot();
                NSArray::from_vec(sorting::arranged(&objects, &order(&objects)))
            }

            #[method("description")]
            fn description(&self) -> Id<NSString> {
                self.description_at(None, 0)
            }

            #[method("descriptionWithLocale:")]
            fn description_in(&self, locale: Option<&Object>) -> Id<NSString> {
                self.description_at(locale, 0)
            }

            #[method("descriptionWithLocale:indent:")]
            fn description_at(&self, locale: Option<&Object>, level: usize) -> Id<NSString> {
                description::of(self, locale, level)
            }
        }
    };
}
pub(crate) use sequence_methods;
