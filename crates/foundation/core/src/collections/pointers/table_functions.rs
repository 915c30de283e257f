//! The C functions for hash tables and map tables, whose items need not be objects.

use super::table_callbacks::{KeyCallbacks, MemberCallbacks, TableCallbacks, ValueCallbacks};
use super::{NSHashTable, NSMapTable, PointerTable, Raw, Rules, as_item};
use crate::collections::NSArray;
use crate::text::NSString;
use ironstep_runtime::prelude::*;

#[cold]
fn refuse(function: &str, problem: &str) -> ! {
    Exception::invalid_argument(format!("*** {function}(): {problem}")).throw()
}

/// NSHashEnumerator and NSMapEnumerator.
#[derive(Clone, Copy, Default, Encode)]
#[repr(C)]
struct Cursor {
    position: usize,
    mutations: usize,
    owner: *mut Object,
}

impl Cursor {
    fn start(owner: &Object, table: &PointerTable) -> Self {
        Self { position: 0, mutations: table.mutations(), owner: owner.as_ptr() }
    }

    /// # Safety
    /// The cursor must come from `start`, and its table must still be alive.
    unsafe fn advance<T: ClassType>(cursor: *mut Self, table: fn(&T) -> &PointerTable) -> Option<[Raw; 2]> {
        // SAFETY: the caller's promise.
        let (cursor, owner) = unsafe { (cursor.as_mut()?, (*cursor).owner.as_ref()?) };
        let table = table(owner.downcast()?);
        if table.mutations() != cursor.mutations {
            crate::collections::errors::mutated(owner);
        }
        table.next(&mut cursor.position)
    }

    /// # Safety
    /// The pointer must be null or to a cursor.
    unsafe fn end(cursor: *mut Self) {
        // SAFETY: the caller's promise.
        if let Some(cursor) = unsafe { cursor.as_mut() } {
            *cursor = Self::default();
        }
    }
}

/// Gives up the retain that creating or copying a table gave.
fn free(table: Option<&Object>) {
    // SAFETY: the caller of the `NSFree` functions owns the table.
    drop(table.and_then(|table| unsafe { Id::<Object>::from_raw(table.as_ptr()) }));
}

fn hash_table(callbacks: MemberCallbacks) -> Id<NSHashTable> {
    let created = NSHashTable::create(Default::default());
    created.table().keys.set(Rules::Table(TableCallbacks::new(callbacks, &created)));
    created
}

#[export("NSCreateHashTable", retained)]
fn create_hash_table(callbacks: MemberCallbacks, _capacity: usize) -> Id<NSHashTable> {
    hash_table(callbacks)
}

#[export("NSCreateHashTableWithZone", retained)]
fn create_hash_table_in(callbacks: MemberCallbacks, _capacity: usize, _zone: *mut NSZone) -> Id<NSHashTable> {
    hash_table(callbacks)
}

#[export("NSCopyHashTableWithZone", retained)]
fn copy_hash_table(table: &NSHashTable, _zone: *mut NSZone) -> Id<NSHashTable> {
    table.copied()
}

#[export("NSFreeHashTable")]
fn free_hash_table(table: Option<&Object>) {
    free(table);
}

#[export("NSResetHashTable")]
fn reset_hash_table(table: &NSHashTable) {
    table.table().clear();
}

#[export("NSCompareHashTables")]
fn compare_hash_tables(first: &NSHashTable, second: &NSHashTable) -> bool {
    first.is_equal(Some(second))
}

#[export("NSCountHashTable")]
fn count_hash_table(table: &NSHashTable) -> usize {
    table.count()
}

#[export("NSHashGet")]
fn hash_get(table: &NSHashTable, pointer: Raw) -> Raw {
    as_item(pointer).and_then(|_| table.table().member(pointer)).unwrap_or_default()
}

fn insertable(function: &str, pointer: Raw) -> Raw {
    if pointer.is_null() { refuse(function, "attempt to insert NULL") } else { pointer }
}

#[export("NSHashInsert")]
fn hash_insert(table: &NSHashTable, pointer: Raw) {
    table.table().replace_member(insertable("NSHashInsert", pointer));
}

#[export("NSHashInsertIfAbsent")]
fn hash_insert_if_absent(table: &NSHashTable, pointer: Raw) -> Raw {
    let present = table.table().member(insertable("NSHashInsertIfAbsent", pointer));
    if present.is_none() {
        table.table().set(pointer, Raw::default());
    }
    present.unwrap_or_default()
}

#[export("NSHashInsertKnownAbsent")]
fn hash_insert_known_absent(table: &NSHashTable, pointer: Raw) {
    if table.table().contains(insertable("NSHashInsertKnownAbsent", pointer)) {
        refuse("NSHashInsertKnownAbsent", &format!("item {pointer:p} already in table"));
    }
    table.table().set(pointer, Raw::default());
}

#[export("NSHashRemove")]
fn hash_remove(table: &NSHashTable, pointer: Raw) {
    if !pointer.is_null() {
        table.table().remove(pointer);
    }
}

#[export("NSAllHashTableObjects")]
fn all_hash_table_objects(table: &NSHashTable) -> Id<NSArray> {
    table.all_objects()
}

#[export("NSStringFromHashTable")]
fn describe_hash_table(table: &NSHashTable) -> Id<NSString> {
    NSString::new(&table.table().describe(table, None))
}

#[export("NSEnumerateHashTable")]
fn enumerate_hash_table(table: &NSHashTable) -> Cursor {
    Cursor::start(table, table.table())
}

#[export("NSNextHashEnumeratorItem")]
fn next_hash_item(cursor: *mut Cursor) -> Raw {
    // SAFETY: the caller passes the enumerator of a live table.
    unsafe { Cursor::advance(cursor, NSHashTable::table) }.unwrap_or_default()[0]
}

#[export("NSEndHashTableEnumeration")]
fn end_hash_enumeration(cursor: *mut Cursor) {
    // SAFETY: the caller passes an enumerator.
    unsafe { Cursor::end(cursor) }
}

fn map_table(keys: KeyCallbacks, values: ValueCallbacks) -> Id<NSMapTable> {
    let map = NSMapTable::create(Default::default());
    let keys = TableCallbacks { not_a_key: Some(keys.not_a_key), ..TableCallbacks::new(keys.members, &map) };
    map.table().keys.set(Rules::Table(keys));
    map.table().values.set(Rules::Table(TableCallbacks::new(values.into(), &map)));
    map
}

#[export("NSCreateMapTable", retained)]
fn create_map_table(keys: KeyCallbacks, values: ValueCallbacks, _capacity: usize) -> Id<NSMapTable> {
    map_table(keys, values)
}

#[export("NSCreateMapTableWithZone", retained)]
fn create_map_in(keys: KeyCallbacks, values: ValueCallbacks, _capacity: usize, _zone: *mut NSZone) -> Id<NSMapTable> {
    map_table(keys, values)
}

#[export("NSCopyMapTableWithZone", retained)]
fn copy_map_table(map: &NSMapTable, _zone: *mut NSZone) -> Id<NSMapTable> {
    map.copied()
}

#[export("NSFreeMapTable")]
fn free_map_table(map: Option<&Object>) {
    free(map);
}

#[export("NSResetMapTable")]
fn reset_map_table(map: &NSMapTable) {
    map.table().clear();
}

#[export("NSCompareMapTables")]
fn compare_map_tables(first: &NSMapTable, second: &NSMapTable) -> bool {
    first.is_equal(Some(second))
}

#[export("NSCountMapTable")]
fn count_map_table(map: &NSMapTable) -> usize {
    map.count()
}

#[export("NSMapGet")]
fn map_get(map: &NSMapTable, key: Raw) -> Raw {
    map.table().get(key).unwrap_or_default()
}

#[export("NSMapMember")]
fn map_member(map: &NSMapTable, key: Raw, stored_key: Out<Raw>, value: Out<Raw>) -> bool {
    let Some(found) = map.table().member(key).zip(map.table().get(key)) else { return false };
    stored_key.set(found.0);
    value.set(found.1);
    true
}

fn insert(function: &str, map: &NSMapTable, key: Raw, value: Raw) {
    if !map.table().keys.get().can_be_key(key) {
        refuse(function, "attempt to insert notAKeyMarker");
    }
    map.store(key, value);
}

#[export("NSMapInsert")]
fn map_insert(map: &NSMapTable, key: Raw, value: Raw) {
    insert("NSMapInsert", map, key, value);
}

/// Returns the key that was there already, if any.
#[export("NSMapInsertIfAbsent")]
fn map_insert_if_absent(map: &NSMapTable, key: Raw, value: Raw) -> Raw {
    if map.table().contains(key) {
        return map.table().member(key).unwrap_or_default();
    }
    insert("NSMapInsertIfAbsent", map, key, value);
    Raw::default()
}

#[export("NSMapInsertKnownAbsent")]
fn map_insert_known_absent(map: &NSMapTable, key: Raw, value: Raw) {
    if map.table().contains(key) {
        refuse("NSMapInsertKnownAbsent", &format!("key {key:p} already in table"));
    }
    insert("NSMapInsertKnownAbsent", map, key, value);
}

#[export("NSMapRemove")]
fn map_remove(map: &NSMapTable, key: Raw) {
    map.table().remove(key);
}

#[export("NSAllMapTableKeys")]
fn all_map_table_keys(map: &NSMapTable) -> Id<NSArray> {
    NSArray::from_vec(map.table().key_objects("NSMapTable keyEnumerator"))
}

#[export("NSAllMapTableValues")]
fn all_map_table_values(map: &NSMapTable) -> Id<NSArray> {
    let (rules, pairs) = (map.table().values.get(), map.table().pairs());
    let values = pairs.iter().filter_map(|(_, value)| rules.object("NSMapTable objectEnumerator", value));
    NSArray::from_vec(values.collect())
}

#[export("NSStringFromMapTable")]
fn describe_map_table(map: &NSMapTable) -> Id<NSString> {
    NSString::new(&map.table().describe(map, Some(" -> ")))
}

#[export("NSEnumerateMapTable")]
fn enumerate_map_table(map: &NSMapTable) -> Cursor {
    Cursor::start(map, map.table())
}

#[export("NSNextMapEnumeratorPair")]
fn next_map_pair(cursor: *mut Cursor, key: Out<Raw>, value: Out<Raw>) -> bool {
    // SAFETY: the caller passes the enumerator of a live table.
    let Some(pair) = (unsafe { Cursor::advance(cursor, NSMapTable::table) }) else { return false };
    key.set(pair[0]);
    value.set(pair[1]);
    true
}

#[export("NSEndMapTableEnumeration")]
fn end_map_enumeration(cursor: *mut Cursor) {
    // SAFETY: the caller passes an enumerator.
    unsafe { Cursor::end(cursor) }
}
