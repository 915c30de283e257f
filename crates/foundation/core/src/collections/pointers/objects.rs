//! The pointer collections that hold plain objects, as archives see them.

use super::functions::Functions;
use super::{Held, NSHashTable, NSMapTable, NSPointerArray, Rules, as_item, as_raw};
use ironstep_runtime::prelude::*;

/// Options that keep objects strongly or weakly, so that no item can dangle.
#[derive(Clone, Copy)]
pub struct ObjectOptions(Functions);

impl ObjectOptions {
    pub fn new(options: usize) -> Option<Self> {
        Functions::for_objects(options).map(Self)
    }

    fn of(rules: Rules) -> Option<Self> {
        let Rules::Functions(functions) = rules else { return None };
        Self::new(functions.options()).filter(|_| !functions.is_customised())
    }

    pub fn bits(self) -> usize {
        self.0.options()
    }

    pub fn is_weak(self) -> bool {
        self.0.is_weak()
    }
}

/// A collection seen as rows of objects: a key and its value, or one member.
pub trait ObjectRows {
    const COLUMNS: usize;

    /// The options of each column; `None` if the items need not be objects.
    fn column_options(&self) -> Option<Vec<ObjectOptions>>;

    /// Only for an empty collection.
    fn set_column_options(&self, options: &[ObjectOptions]);

    /// Row after row. Only for a collection that has `column_options`.
    fn cells(&self) -> Vec<Option<Id<Object>>>;

    fn add_row(&self, row: &[Option<Id<Object>>]);
}

fn object(held: &Held) -> Option<Id<Object>> {
    as_item(held.raw()).map(Object::retain)
}

impl ObjectRows for NSMapTable {
    const COLUMNS: usize = 2;

    fn column_options(&self) -> Option<Vec<ObjectOptions>> {
        Some(vec![ObjectOptions::of(self.table().keys.get())?, ObjectOptions::of(self.table().values.get())?])
    }

    fn set_column_options(&self, options: &[ObjectOptions]) {
        self.table().keys.set(Rules::Functions(options[0].0));
        self.table().values.set(Rules::Functions(options[1].0));
    }

    fn cells(&self) -> Vec<Option<Id<Object>>> {
        self.table().pairs().iter().flat_map(|(key, value)| [object(key), object(value)]).collect()
    }

    fn add_row(&self, row: &[Option<Id<Object>>]) {
        if let [Some(key), Some(value)] = row {
            self.store(as_raw(Some(key)), as_raw(Some(value)));
        }
    }
}

impl ObjectRows for NSHashTable {
    const COLUMNS: usize = 1;

    fn column_options(&self) -> Option<Vec<ObjectOptions>> {
        Some(vec![ObjectOptions::of(self.table().keys.get())?])
    }

    fn set_column_options(&self, options: &[ObjectOptions]) {
        self.table().keys.set(Rules::Functions(options[0].0));
    }

    fn cells(&self) -> Vec<Option<Id<Object>>> {
        self.table().pairs().iter().map(|(member, _)| object(member)).collect()
    }

    fn add_row(&self, row: &[Option<Id<Object>>]) {
        if let [Some(member)] = row {
            self.table().add(as_raw(Some(member)), std::ptr::null());
        }
    }
}

impl ObjectRows for NSPointerArray {
    const COLUMNS: usize = 1;

    fn column_options(&self) -> Option<Vec<ObjectOptions>> {
        Some(vec![ObjectOptions::of(self.list().rules.get())?])
    }

    fn set_column_options(&self, options: &[ObjectOptions]) {
        self.list().rules.set(Rules::Functions(options[0].0));
    }

    fn cells(&self) -> Vec<Option<Id<Object>>> {
        self.list().pinned().iter().map(object).collect()
    }

    fn add_row(&self, row: &[Option<Id<Object>>]) {
        self.list().push(as_raw(row[0].as_deref()));
    }
}
