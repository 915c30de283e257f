//! Mutable storage that counts its changes and is never borrowed while a caller's code runs.

use ironstep_runtime::prelude::*;
use std::cell::Cell;
use std::mem::ManuallyDrop;

#[derive(Default)]
pub struct Guarded<T> {
    contents: DataCell<T>,
    mutations: Cell<usize>,
}

impl<T> Guarded<T> {
    #[inline]
    pub fn new(contents: T) -> Self {
        Self { contents: DataCell::new(contents), mutations: Cell::new(0) }
    }

    /// The closure must not send a message, retain or release.
    #[inline]
    pub fn read<R>(&self, look: impl FnOnce(&T) -> R) -> R {
        self.contents.read(look)
    }

    /// The closure must not send a message, retain or release: it returns what it takes out.
    #[inline]
    pub fn write<R>(&self, change: impl FnOnce(&mut T) -> R) -> R {
        self.mutations.set(self.mutations.get().wrapping_add(1));
        self.contents.write(change)
    }

    #[inline]
    pub fn take(&self) -> T
    where
        T: Default,
    {
        self.write(std::mem::take)
    }

    /// The count of changes, which a for-in loop watches by address.
    #[inline]
    pub fn mutations(&self) -> &Cell<usize> {
        &self.mutations
    }

    /// Clones one part after the borrow has ended, because a class may override `retain`.
    #[inline]
    pub fn cloned<U: Clone>(&self, pick: impl FnOnce(&T) -> Option<&U>) -> Option<U> {
        // SAFETY: the bitwise copy is never dropped, and nothing runs between making it and cloning it.
        let alias = self.read(|contents| pick(contents).map(|part| ManuallyDrop::new(unsafe { std::ptr::read(part) })));
        alias.as_deref().cloned()
    }

    /// One element without a retain, as Objective-C's getters return it.
    ///
    /// # Safety
    /// The result must not be used after the next change.
    #[inline]
    pub unsafe fn lend(&self, pick: impl FnOnce(&T) -> Option<&Id<Object>>) -> Option<&Object> {
        let element = self.read(|contents| pick(contents).map(|element| std::ptr::from_ref::<Object>(element)));
        // SAFETY: the storage owns the element until it changes.
        element.map(|element| unsafe { &*element })
    }
}
