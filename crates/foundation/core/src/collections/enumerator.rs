//! NSEnumerator and the for-in protocol.

use super::NSArray;
use super::cluster::ObjectBuffer;
use super::errors::{mutated, undefined_primitive};
use super::storage::{Guarded, ObjectTable};
use ironstep_runtime::prelude::*;
use std::cell::Cell;

#[derive(Clone, Copy, Encode)]
#[repr(C)]
#[encode(name = "?")]
pub struct NSFastEnumerationState {
    pub state: usize,
    pub items: ObjectBuffer,
    pub mutations: *mut usize,
    pub extra: [usize; 5],
}

/// One request of a for-in loop for its next objects.
pub struct Batch<'a> {
    state: &'a mut NSFastEnumerationState,
    buffer: ObjectBuffer,
    capacity: usize,
}

impl Batch<'_> {
    /// # Safety
    /// The arguments must be those of `countByEnumeratingWithState:objects:count:`.
    #[inline]
    pub unsafe fn new(state: *mut NSFastEnumerationState, buffer: ObjectBuffer, capacity: usize) -> Self {
        // SAFETY: the loop lends its state for the call.
        let state = unsafe { &mut *state };
        // Until `watching` says otherwise, the loop watches a word that never changes.
        state.mutations = &raw mut state.extra[4];
        Self { state, buffer, capacity }
    }

    /// Makes the loop raise when the storage changes.
    #[inline]
    pub fn watching<T>(self, storage: &Guarded<T>) -> Self {
        self.state.mutations = storage.mutations().as_ptr();
        self
    }

    /// The number of positions that earlier batches used up.
    #[inline]
    pub fn position(&self) -> usize {
        self.state.state
    }

    /// Hands out objects where they lie.
    #[inline]
    pub fn lend(self, objects: &[Id<Object>]) -> usize {
        self.state.items = objects.as_ptr().cast_mut().cast();
        self.state.state += objects.len();
        objects.len()
    }

    /// Fills the loop's buffer from `next`, which gets the position to advance and gives `None` at the end.
    #[inline]
    pub fn fill(self, mut next: impl FnMut(&mut usize) -> Option<*const Object>) -> usize {
        self.state.items = self.buffer;
        let mut count = 0;
        while count < self.capacity
            && let Some(object) = next(&mut self.state.state)
        {
            // SAFETY: the buffer has room for `capacity` objects.
            unsafe { self.buffer.cast::<*const Object>().add(count).write(object) };
            count += 1;
        }
        count
    }

    /// Like `fill`, for a source that must not be read ahead of the loop's body.
    pub fn fill_one(mut self, next: impl FnMut(&mut usize) -> Option<*const Object>) -> usize {
        self.capacity = self.capacity.min(1);
        self.fill(next)
    }

    #[inline]
    pub fn of_keys<V>(self, table: &ObjectTable<V>) -> usize {
        table.read(|entries| {
            self.watching(table).fill(|position| {
                let key: &Object = entries.key(*position)?;
                *position += 1;
                Some(key)
            })
        })
    }

    /// Raises if a caller's subclass has changed its count, which is all that its primitives can show.
    pub fn checking_count(self, collection: &Object, count: usize) -> Self {
        if self.position() > 0 && self.state.extra[1] != count {
            mutated(collection);
        }
        self.state.extra[1] = count;
        self
    }

    /// Hands out the objects of an enumerator that is made for the first batch.
    pub fn of_enumerator(self, make: impl FnOnce() -> Id<NSEnumerator>) -> usize {
        if self.position() == 0 {
            self.state.extra[0] = autoreleased(make().into_object()).expose_provenance();
        }
        // SAFETY: the pool that is current outside the loop's body keeps the enumerator.
        let enumerator = unsafe { &*std::ptr::with_exposed_provenance::<NSEnumerator>(self.state.extra[0]) };
        self.fill_one(|position| {
            *position += 1;
            enumerator.next_unretained()
        })
    }
}

/// Keeps an object until the current pool drains.
pub fn autoreleased(object: Id<Object>) -> *const Object {
    Id::autorelease(object)
}

#[class(extends = NSObject, export, protocols = ["NSFastEnumeration"])]
pub struct NSEnumerator;

#[methods]
impl NSEnumerator {
    #[method("nextObject")]
    pub fn next_object(&self) -> Option<Id<Object>> {
        undefined_primitive(self, "NSEnumerator", "nextObject")
    }

    #[method("allObjects")]
    pub fn all_objects(&self) -> Id<NSArray> {
        NSArray::from_vec(self.to_vec())
    }

    #[method("countByEnumeratingWithState:objects:count:")]
    fn next_batch(&self, state: *mut NSFastEnumerationState, buffer: ObjectBuffer, capacity: usize) -> usize {
        // SAFETY: these are the method's arguments.
        unsafe { Batch::new(state, buffer, capacity) }.fill_one(|_| self.next_unretained())
    }

    /// The objects that have not been handed out yet.
    pub fn to_vec(&self) -> Vec<Id<Object>> {
        std::iter::from_fn(|| self.next_object()).collect()
    }

    /// Retains nothing, because a pointer table's items need not be objects.
    fn next_unretained(&self) -> Option<*const Object> {
        // SAFETY: `nextObject` takes nothing and returns a pointer.
        let next = unsafe { send::<_, *const Object>(self, sel!("nextObject"), ()) };
        (!next.is_null()).then_some(next)
    }

    /// An enumerator whose closure gets the count of its earlier calls.
    pub fn from_fn(next: impl Fn(usize) -> Option<Id<Object>> + 'static) -> Id<NSEnumerator> {
        let data = ClosureEnumeratorData { next: Box::new(next), calls: Cell::new(0), finished: Cell::new(false) };
        ClosureEnumerator::create(data).upcast()
    }

    /// Enumerates what `pick` takes from the storage of `owner`, and raises if that changes.
    pub(super) fn watching<O: ObjectType, T: 'static>(
        owner: &O,
        storage: fn(&O) -> &Guarded<T>,
        pick: fn(&T, usize) -> Option<&Id<Object>>,
    ) -> Id<NSEnumerator> {
        let (before, owner) = (storage(owner).mutations().get(), owner.retain());
        Self::from_fn(move |position| {
            let next = storage(&owner).cloned(|contents| pick(contents, position))?;
            if storage(&owner).mutations().get() != before {
                mutated(owner.as_object());
            }
            Some(next)
        })
    }
}

#[class(extends = NSEnumerator, name = "__NSCollectionEnumerator", create_only)]
struct ClosureEnumerator {
    next: Box<dyn Fn(usize) -> Option<Id<Object>>>,
    calls: Cell<usize>,
    finished: Cell<bool>,
}

#[methods]
impl ClosureEnumerator {
    #[method("nextObject")]
    fn next_object(&self) -> Option<Id<Object>> {
        let data = self.data();
        if data.finished.get() {
            return None;
        }
        let next = (data.next)(data.calls.replace(data.calls.get() + 1));
        data.finished.set(next.is_none());
        next
    }
}
