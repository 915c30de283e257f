//! NSPointerArray.

use super::functions::{Functions, STRONG, WEAK};
use super::{Held, NSPointerFunctions, PointerList, Rules};
use crate::collections::cluster::ObjectBuffer;
use crate::collections::enumerator::Batch;
use crate::collections::errors::{invalid, out_of_range};
use crate::collections::storage::release_all;
use crate::collections::{NSArray, NSFastEnumerationState};
use ironstep_runtime::prelude::*;
use std::ffi::c_void;

#[class(extends = NSObject, export, protocols = ["NSCopying", "NSSecureCoding", "NSFastEnumeration"])]
pub struct NSPointerArray {
    list: PointerList,
}

#[methods]
impl NSPointerArray {
    pub(crate) fn list(&self) -> &PointerList {
        &self.data().list
    }

    #[method("strongObjectsPointerArray")]
    fn strong(class: Class) -> Id<NSPointerArray> {
        Self::with_options(class, STRONG)
    }

    #[method("weakObjectsPointerArray")]
    fn weak(class: Class) -> Id<NSPointerArray> {
        Self::with_options(class, WEAK)
    }

    #[method("pointerArrayWithOptions:")]
    fn with_options(class: Class, options: usize) -> Id<NSPointerArray> {
        Self::init_with_options(class.alloc(), options)
    }

    #[method("pointerArrayWithPointerFunctions:")]
    fn with_functions(class: Class, functions: &NSPointerFunctions) -> Id<NSPointerArray> {
        Self::init_with_functions(class.alloc(), functions)
    }

    #[method("initWithOptions:")]
    fn init_with_options(this: Id<Self>, options: usize) -> Id<Self> {
        this.list().rules.set(Rules::Functions(Functions::new(options)));
        this
    }

    #[method("initWithPointerFunctions:")]
    fn init_with_functions(this: Id<Self>, functions: &NSPointerFunctions) -> Id<Self> {
        this.list().rules.set(Rules::Functions(functions.get()));
        this
    }

    #[method("pointerFunctions")]
    fn pointer_functions(&self) -> Id<NSPointerFunctions> {
        self.list().rules.get().functions().to_object()
    }

    #[method("count", "hash")]
    pub fn count(&self) -> usize {
        self.list().len()
    }

    #[method("setCount:")]
    fn set_count(&self, count: usize) {
        let removed = self.list().items.write(|items| {
            items.try_reserve(count.saturating_sub(items.len())).ok()?;
            let removed: Vec<_> = items.drain(count.min(items.len())..).collect();
            items.resize(count, Held::NULL);
            Some(removed)
        });
        let too_many = || invalid("NSConcretePointerArray setCount:", format!("no memory for {count} pointers"));
        release_all(removed.unwrap_or_else(too_many).into_iter());
    }

    #[method("pointerAtIndex:")]
    fn pointer_at(&self, index: usize) -> *mut c_void {
        let problem = || format!("attempt to access pointer at index {index} beyond bounds {}", self.count());
        self.list()
            .get(index)
            .unwrap_or_else(|| out_of_range("NSConcretePointerArray pointerAtIndex:", problem()))
            .cast_mut()
    }

    #[method("addPointer:")]
    fn add(&self, pointer: *mut c_void) {
        self.list().push(pointer);
    }

    #[method("insertPointer:atIndex:")]
    fn insert(&self, pointer: *mut c_void, index: usize) {
        self.list().insert("NSConcretePointerArray insertPointer:atIndex:", index, pointer);
    }

    #[method("replacePointerAtIndex:withPointer:")]
    fn replace(&self, index: usize, pointer: *mut c_void) {
        self.list().replace("NSConcretePointerArray replacePointerAtIndex:withPointer:", index, pointer);
    }

    #[method("removePointerAtIndex:")]
    fn remove(&self, index: usize) {
        self.list().remove("NSConcretePointerArray removePointerAtIndex:", index);
    }

    #[method("compact")]
    fn compact(&self) {
        self.list().remove_nulls();
    }

    #[method("allObjects")]
    pub fn all_objects(&self) -> Id<NSArray> {
        let object = |item: &Held| self.list().rules.get().object("NSPointerArray allObjects", item);
        NSArray::from_vec(self.list().pinned().iter().filter_map(object).collect())
    }

    #[method("countByEnumeratingWithState:objects:count:")]
    fn next_batch(&self, state: *mut NSFastEnumerationState, buffer: ObjectBuffer, capacity: usize) -> usize {
        // SAFETY: these are the method's arguments.
        self.list().fill(unsafe { Batch::new(state, buffer, capacity) })
    }

    #[method("copyWithZone:")]
    fn copy_with_zone(&self, _zone: *mut NSZone) -> Id<Self> {
        Self::create(NSPointerArrayData { list: self.list().duplicate() })
    }

    #[method("isEqual:")]
    fn is_equal_to(&self, other: Option<&Object>) -> bool {
        other
            .and_then(Object::downcast::<Self>)
            .is_some_and(|other| self.list().same_contents([self, other], other.list()))
    }
}
