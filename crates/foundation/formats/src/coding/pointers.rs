//! Archives map tables, hash tables and pointer arrays of objects. What they hold weakly is a conditional object.

use ironstep_core::coding::NSCoder;
use ironstep_core::collections::{NSHashTable, NSMapTable, NSPointerArray, ObjectOptions, ObjectRows};
use ironstep_runtime::prelude::*;

use super::fields::{Members, corrupt, numbered, own_number};
use super::{Archivable, adopt_coding};

const OPTIONS: &str = "IRS.options.";
const ITEMS: &str = "IRS.item.";

adopt_coding!(MapCoding for NSMapTable, HashCoding for NSHashTable, PointerArrayCoding for NSPointerArray);

#[messages]
unsafe impl Conditional for NSCoder {
    #[method("encodeConditionalObject:forKey:")]
    fn encode_if_used(&self, object: Option<&Object>, key: &Object);
}

fn encode_rows<T: ObjectRows + ClassType>(collection: &T, coder: &NSCoder) {
    let Some(columns) = collection.column_options() else {
        let name = T::class().name();
        Exception::invalid_argument(format!("{name} can be archived only if it holds objects, strongly or weakly"))
            .throw()
    };
    for (index, options) in columns.iter().enumerate() {
        coder.encode_integer(options.bits() as isize, &numbered(OPTIONS, index));
    }
    for (index, (cell, options)) in collection.cells().iter().zip(columns.iter().cycle()).enumerate() {
        if options.is_weak() {
            coder.encode_if_used(cell.as_deref(), &numbered(ITEMS, index));
        } else {
            coder.encode_object(cell.as_deref(), &numbered(ITEMS, index));
        }
    }
}

fn decode_rows<T: ObjectRows + ClassType>(this: Id<T>, coder: &NSCoder) -> Option<Id<T>> {
    let options = |index| {
        let bits = own_number(coder, &numbered(OPTIONS, index))?;
        ObjectOptions::new(bits).or_else(|| corrupt(coder, format!("the options {bits:#x} are not for objects")))
    };
    this.set_column_options(&(0..T::COLUMNS).map(options).collect::<Option<Vec<_>>>()?);
    let cells = Members(None, ITEMS).get(coder)?;
    if cells.len() % T::COLUMNS != 0 {
        return corrupt(coder, "a key of a map table has no value");
    }
    cells.chunks(T::COLUMNS).for_each(|row| this.add_row(row));
    Some(this)
}

macro_rules! archive_as_rows {
    ($($class:ident),+) => {$(
        impl Archivable for $class {
            fn encode(&self, coder: &NSCoder) {
                encode_rows(self, coder);
            }

            fn decode(this: Id<Self>, coder: &NSCoder) -> Option<Id<Self>> {
                decode_rows(this, coder)
            }
        }
    )+};
}

archive_as_rows!(NSMapTable, NSHashTable, NSPointerArray);
