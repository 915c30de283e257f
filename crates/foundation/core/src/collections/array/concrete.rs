//! The library's own arrays.

use super::{NSArray, NSMutableArray};
use crate::collections::errors::{MethodOf, bad_index, out_of_range, required};
use crate::collections::sequence::Ring;
use crate::collections::storage::{Guarded, release_all};
use ironstep_runtime::prelude::*;
use smallvec::SmallVec;
use std::cell::OnceCell;

/// Most literals are short enough to need no second allocation.
pub type Objects = SmallVec<[Id<Object>; 4]>;

#[class(extends = NSArray, name = "__NSArrayI")]
pub struct FixedArray {
    pub objects: OnceCell<Objects>,
}

impl Drop for FixedArrayData {
    fn drop(&mut self) {
        release_all(self.objects.take().unwrap_or_default().into_iter());
    }
}

#[methods]
impl FixedArray {
    #[inline]
    pub fn objects(&self) -> &[Id<Object>] {
        self.data().objects.get().map_or(&[], |objects| objects)
    }

    #[method("count")]
    fn count(&self) -> usize {
        self.objects().len()
    }

    #[method("objectAtIndex:")]
    fn object_at(&self, index: usize) -> &Object {
        self.element("objectAtIndex:", index)
    }

    #[method("objectAtIndexedSubscript:")]
    fn subscript(&self, index: usize) -> &Object {
        self.element("objectAtIndexedSubscript:", index)
    }

    #[method("copyWithZone:")]
    fn copy_with_zone(&self, _zone: *mut NSZone) -> Id<Self> {
        self.retain()
    }

    #[inline]
    fn element(&self, selector: &'static str, index: usize) -> &Object {
        let objects = self.objects();
        objects.get(index).unwrap_or_else(|| bad_index(MethodOf(self, selector), index, objects.len()))
    }
}

#[class(extends = NSMutableArray, name = "__NSArrayM")]
pub struct RingArray {
    pub ring: Guarded<Ring>,
}

impl Drop for RingArrayData {
    fn drop(&mut self) {
        release_all(self.ring.take().into_iter());
    }
}

#[methods]
impl RingArray {
    #[inline]
    pub fn ring(&self) -> &Guarded<Ring> {
        &self.data().ring
    }

    #[inline]
    fn len(&self) -> usize {
        self.ring().read(Ring::len)
    }

    #[method("count")]
    fn count(&self) -> usize {
        self.len()
    }

    #[method("objectAtIndex:")]
    fn object_at(&self, index: usize) -> &Object {
        self.element("objectAtIndex:", index)
    }

    #[method("objectAtIndexedSubscript:")]
    fn subscript(&self, index: usize) -> &Object {
        self.element("objectAtIndexedSubscript:", index)
    }

    #[inline]
    fn element(&self, selector: &'static str, index: usize) -> &Object {
        // SAFETY: the element goes straight to an Objective-C caller.
        let element = unsafe { self.ring().lend(|ring| ring.get(index)) };
        element.unwrap_or_else(|| bad_index(MethodOf(self, selector), index, self.len()))
    }

    #[method("addObject:")]
    fn add_object(&self, object: Option<&Object>) {
        // Programs guard against nil by swizzling `insertObject:atIndex:`, which Apple's `addObject:` sends.
        let Some(object) = object else { return self.insert_object_at(None, self.len()) };
        let object = object.retain();
        self.ring().write(|ring| ring.push_back(object));
    }

    #[method("insertObject:atIndex:")]
    fn insert_object_at(&self, object: Option<&Object>, index: usize) {
        let method = "__NSArrayM insertObject:atIndex:";
        let object = required(method, object, "object").retain();
        if index > self.len() {
            bad_index(method, index, self.len());
        }
        self.ring().write(|ring| ring.insert(index, object));
    }

    #[method("removeLastObject")]
    fn remove_last(&self) {
        drop(self.ring().write(Ring::pop_back));
    }

    #[method("removeObjectAtIndex:")]
    fn remove_object_at(&self, index: usize) {
        if index >= self.len() {
            let bounds = self.len().checked_sub(1).map_or("for empty array".into(), |last| format!("[0 .. {last}]"));
            out_of_range(
                "__NSArrayM removeObjectsInRange:",
                format!("range {{{index}, 1}} extends beyond bounds {bounds}"),
            );
        }
        drop(self.ring().write(|ring| ring.remove(index)));
    }

    #[method("replaceObjectAtIndex:withObject:")]
    fn replace_object_at(&self, index: usize, object: Option<&Object>) {
        let method = "__NSArrayM replaceObjectAtIndex:withObject:";
        let object = required(method, object, "object").retain();
        if index >= self.len() {
            bad_index(method, index, self.len());
        }
        drop(self.ring().write(|ring| std::mem::replace(&mut ring[index], object)));
    }
}
