//! NSMapTable.

use super::functions::{Functions, STRONG, WEAK};
use super::{Item, NSPointerFunctions, PointerTable, Raw, Rules, as_item, as_raw};
use crate::collections::cluster::ObjectBuffer;
use crate::collections::enumerator::Batch;
use crate::collections::{NSDictionary, NSEnumerator, NSFastEnumerationState};
use crate::text::NSString;
use ironstep_runtime::prelude::*;

#[class(extends = NSObject, export, protocols = ["NSCopying", "NSSecureCoding", "NSFastEnumeration"])]
pub struct NSMapTable {
    table: PointerTable,
}

#[methods]
impl NSMapTable {
    pub(crate) fn table(&self) -> &PointerTable {
        &self.data().table
    }

    #[method("strongToStrongObjectsMapTable")]
    fn strong_to_strong(class: Class) -> Id<NSMapTable> {
        Self::with_options(class, STRONG, STRONG)
    }

    #[method("weakToStrongObjectsMapTable")]
    fn weak_to_strong(class: Class) -> Id<NSMapTable> {
        Self::with_options(class, WEAK, STRONG)
    }

    #[method("strongToWeakObjectsMapTable")]
    fn strong_to_weak(class: Class) -> Id<NSMapTable> {
        Self::with_options(class, STRONG, WEAK)
    }

    #[method("weakToWeakObjectsMapTable")]
    fn weak_to_weak(class: Class) -> Id<NSMapTable> {
        Self::with_options(class, WEAK, WEAK)
    }

    #[method("mapTableWithKeyOptions:valueOptions:")]
    fn with_options(class: Class, keys: usize, values: usize) -> Id<NSMapTable> {
        Self::init_with_options(class.alloc(), keys, values, 0)
    }

    #[method("initWithKeyOptions:valueOptions:capacity:")]
    fn init_with_options(this: Id<Self>, keys: usize, values: usize, _capacity: usize) -> Id<Self> {
        Self::finish_init(this, Functions::new(keys), Functions::new(values))
    }

    #[method("initWithKeyPointerFunctions:valuePointerFunctions:capacity:")]
    fn init_with_functions(
        this: Id<Self>,
        keys: &NSPointerFunctions,
        values: &NSPointerFunctions,
        _capacity: usize,
    ) -> Id<Self> {
        Self::finish_init(this, keys.get(), values.get())
    }

    fn finish_init(this: Id<Self>, keys: Functions, values: Functions) -> Id<Self> {
        this.table().keys.set(Rules::Functions(keys));
        this.table().values.set(Rules::Functions(values));
        this
    }

    #[method("keyPointerFunctions")]
    fn key_functions(&self) -> Id<NSPointerFunctions> {
        self.table().keys.get().functions().to_object()
    }

    #[method("valuePointerFunctions")]
    fn value_functions(&self) -> Id<NSPointerFunctions> {
        self.table().values.get().functions().to_object()
    }

    #[method("count", "hash")]
    pub fn count(&self) -> usize {
        self.table().count()
    }

    #[method("objectForKey:")]
    fn get(&self, key: Item) -> Item<'_> {
        as_item(self.table().get(as_raw(key))?)
    }

    /// A nil object removes the key, and a nil key is ignored; zero is a fine integer for either.
    #[method("setObject:forKey:")]
    fn set(&self, object: Item, key: Item) {
        if self.table().keys.get().can_be_key(as_raw(key)) {
            self.store(as_raw(key), as_raw(object));
        }
    }

    pub(super) fn store(&self, key: Raw, value: Raw) {
        let is_nil = value.is_null() && !self.table().values.get().holds_null();
        if is_nil { self.table().remove(key) } else { self.table().set(key, value) }
    }

    #[method("removeObjectForKey:")]
    fn remove(&self, key: Item) {
        self.table().remove(as_raw(key));
    }

    #[method("removeAllObjects")]
    fn remove_all(&self) {
        self.table().clear();
    }

    #[method("keyEnumerator")]
    fn key_enumerator(&self) -> Id<NSEnumerator> {
        PointerTable::enumerator(self, Self::table, 0)
    }

    #[method("objectEnumerator")]
    fn object_enumerator(&self) -> Id<NSEnumerator> {
        PointerTable::enumerator(self, Self::table, 1)
    }

    #[method("countByEnumeratingWithState:objects:count:")]
    fn next_batch(&self, state: *mut NSFastEnumerationState, buffer: ObjectBuffer, capacity: usize) -> usize {
        // SAFETY: these are the method's arguments.
        self.table().fill(unsafe { Batch::new(state, buffer, capacity) })
    }

    #[method("dictionaryRepresentation")]
    fn to_dictionary(&self) -> Id<NSDictionary> {
        let (method, table) = ("NSMapTable dictionaryRepresentation", self.table());
        NSDictionary::from_pairs(table.pairs().iter().filter_map(|(key, value)| {
            let key = table.keys.get().object(method, key)?;
            let key = if key.responds_to(sel!("copyWithZone:")) { key.copied() } else { key };
            Some((key, table.values.get().object(method, value)?))
        }))
    }

    #[method("isEqual:")]
    fn is_equal_to(&self, other: Option<&Object>) -> bool {
        other
            .and_then(Object::downcast::<Self>)
            .is_some_and(|other| self.table().same_contents([self, other], other.table()))
    }

    #[method("copyWithZone:", "mutableCopyWithZone:")]
    fn copy_with_zone(&self, _zone: *mut NSZone) -> Id<Self> {
        let copy = Self::create(Default::default());
        self.table().copy_into(copy.table(), &copy);
        copy
    }

    #[method("description")]
    fn description(&self) -> Id<NSString> {
        NSString::new(&format!("NSMapTable {{\n{}}}\n", self.table().describe(self, Some(" -> "))))
    }
}
