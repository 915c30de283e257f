//! An ordered set seen as an array or as a set.

use super::NSOrderedSet;
use crate::collections::cluster::ObjectBuffer;
use crate::collections::enumerator::Batch;
use crate::collections::{NSArray, NSEnumerator, NSFastEnumerationState, NSSet};
use ironstep_runtime::prelude::*;

#[methods]
impl NSOrderedSet {
    #[method("array")]
    pub fn array(&self) -> Id<NSArray> {
        ArrayView::create(ArrayViewData { source: self.retain() }).upcast()
    }

    #[method("set")]
    pub fn set(&self) -> Id<NSSet> {
        SetView::create(SetViewData { source: self.retain() }).upcast()
    }
}

#[class(extends = NSArray, name = "__NSOrderedSetArrayProxy", create_only)]
struct ArrayView {
    source: Id<NSOrderedSet>,
}

#[methods]
impl ArrayView {
    #[method("count")]
    fn count(&self) -> usize {
        self.data().source.count()
    }

    #[method("objectAtIndex:")]
    fn object_at(&self, index: usize) -> Id<Object> {
        self.data().source.object_at(index)
    }

    #[method("countByEnumeratingWithState:objects:count:")]
    fn next_batch(&self, state: *mut NSFastEnumerationState, buffer: ObjectBuffer, capacity: usize) -> usize {
        // SAFETY: these are the method's arguments.
        self.data().source.sequence().fill(unsafe { Batch::new(state, buffer, capacity) })
    }
}

#[class(extends = NSSet, name = "__NSOrderedSetSetProxy", create_only)]
struct SetView {
    source: Id<NSOrderedSet>,
}

#[methods]
impl SetView {
    #[method("count")]
    fn count(&self) -> usize {
        self.data().source.count()
    }

    #[method("member:")]
    fn member(&self, object: Option<&Object>) -> Option<Id<Object>> {
        let source = &self.data().source;
        source.sequence().get(source.index_of(object))
    }

    #[method("objectEnumerator")]
    fn object_enumerator(&self) -> Id<NSEnumerator> {
        self.data().source.object_enumerator()
    }
}
