//! NSOrderedSet's methods beyond the primitives.

use super::NSOrderedSet;
use crate::collections::{NSSet, equality};

crate::collections::sequence::sequence_methods!(NSOrderedSet);

#[methods]
impl NSOrderedSet {
    #[method("isEqual:")]
    fn is_equal_to(&self, other: Option<&Object>) -> bool {
        other.and_then(Object::downcast).is_some_and(|other| self.is_equal_to_ordered_set(Some(other)))
    }

    #[method("isEqualToOrderedSet:")]
    fn is_equal_to_ordered_set(&self, other: Option<&NSOrderedSet>) -> bool {
        other.is_some_and(|other| equality::same_contents(self, other))
    }

    #[method("intersectsOrderedSet:")]
    fn intersects_ordered_set(&self, other: Option<&NSOrderedSet>) -> bool {
        self.intersects_set(other.map(NSOrderedSet::set).as_deref())
    }

    #[method("intersectsSet:")]
    fn intersects_set(&self, other: Option<&NSSet>) -> bool {
        self.set().intersects(other)
    }

    #[method("isSubsetOfOrderedSet:")]
    fn is_subset_of_ordered_set(&self, other: Option<&NSOrderedSet>) -> bool {
        self.is_subset_of_set(other.map(NSOrderedSet::set).as_deref())
    }

    #[method("isSubsetOfSet:")]
    fn is_subset_of_set(&self, other: Option<&NSSet>) -> bool {
        self.set().is_subset_of(other)
    }

    #[method("reversedOrderedSet")]
    fn reversed(&self) -> Id<NSOrderedSet> {
        Self::from_vec(self.to_vec().into_iter().rev().collect())
    }
}
