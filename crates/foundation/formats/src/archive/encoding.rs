//! Flattens a graph of objects into an archive's table. No message is sent while the graph is borrowed.

use std::cell::RefMut;

use hashbrown::HashMap;
use ironstep_core::coding::Coding;
use ironstep_core::text::{NSString, describe};
use ironstep_core::values::{NSData, NSNumber};
use ironstep_runtime::exception::Finally;
use ironstep_runtime::prelude::*;

use super::hooks::{Archived, Delegate, willing};
use super::nesting;
use super::{FORMAT_VERSION, Key, NSKeyedArchiver, NULL, classes};
use crate::plist::{Text, Value};

const NIL: u32 = 0;

pub fn refuse(cause: &str) -> ! {
    Exception::new("NSInvalidArchiveOperationException", format!("*** NSKeyedArchiver: {cause}")).throw()
}

/// The fields of an object that is being encoded.
#[derive(Default)]
struct Record {
    fields: Vec<(Text, Value)>,
    unkeyed_count: usize,
}

impl Record {
    /// The fields as a dictionary, in which a key that was used twice has its last value.
    fn finish(mut self) -> Value {
        self.fields.reverse();
        self.fields.sort_by(|(one, _), (other, _)| one.cmp(other));
        self.fields.dedup_by(|(one, _), (other, _)| one == other);
        Value::Dictionary(self.fields.into())
    }
}

#[derive(Clone, Copy)]
enum Place {
    /// Only conditional references point here so far.
    Reserved(u32),
    Filled(u32),
}

pub struct Graph {
    table: Vec<Value>,
    top: Record,
    open: Vec<Record>,
    /// Where the stack stood at the first of the open records.
    outermost: usize,
    places: HashMap<usize, Place>,
    class_places: HashMap<&'static str, u32>,
    /// Keeps the addresses in `places` from being reused.
    seen: Vec<Id<Object>>,
}

impl Default for Graph {
    fn default() -> Graph {
        let (top, open, outermost, places, class_places, seen) = Default::default();
        Graph { table: vec![NULL.into()], top, open, outermost, places, class_places, seen }
    }
}

impl Graph {
    fn add(&mut self, value: Value) -> u32 {
        self.table.push(value);
        (self.table.len() - 1) as u32
    }

    fn reserve(&mut self) -> u32 {
        self.add(self.table[0].clone())
    }

    pub fn take_document(&mut self) -> Value {
        Value::dictionary([
            ("$version", Value::Integer(FORMAT_VERSION)),
            ("$archiver", "NSKeyedArchiver".into()),
            ("$top", std::mem::take(&mut self.top).finish()),
            ("$objects", Value::Array(std::mem::take(&mut self.table).into())),
        ])
    }
}

impl NSKeyedArchiver {
    fn graph(&self) -> RefMut<'_, Graph> {
        if self.data().is_finished.get() {
            refuse("archive already finished, cannot encode anything more");
        }
        self.data().graph.borrow_mut()
    }

    /// Adds a field to the object being encoded.
    pub(crate) fn put(&self, key: Key, value: Value) {
        let name = key.stored(|| {
            self.with_record(|record| {
                record.unkeyed_count += 1;
                record.unkeyed_count - 1
            })
        });
        self.put_named(name, value);
    }

    pub(super) fn put_named(&self, name: Text, value: Value) {
        self.with_record(|record| record.fields.push((name, value)));
    }

    fn with_record<R>(&self, change: impl FnOnce(&mut Record) -> R) -> R {
        let graph = &mut *self.graph();
        change(graph.open.last_mut().unwrap_or(&mut graph.top))
    }

    fn place_of(&self, object: &Object) -> Option<Place> {
        self.graph().places.get(&object.address()).copied()
    }

    fn set_place(&self, object: &Object, place: Place) {
        let held = object.retain();
        let mut graph = self.graph();
        graph.places.insert(object.address(), place);
        graph.seen.push(held);
    }

    /// Refers to an object that is in the archive only if something else puts it there.
    pub(super) fn conditional_reference(&self, object: Option<&Object>) -> Value {
        Value::Uid(object.map_or(NIL, |object| match self.place_of(object) {
            Some(Place::Reserved(index) | Place::Filled(index)) => index,
            None => {
                let index = self.graph().reserve();
                self.set_place(object, Place::Reserved(index));
                index
            }
        }))
    }

    /// Refers to an object, encoding it the first time.
    pub(crate) fn reference(&self, object: Option<&Object>) -> Value {
        Value::Uid(object.map_or(NIL, |object| self.index_of(object)))
    }

    fn index_of(&self, original: &Object) -> u32 {
        let reserved = match self.place_of(original) {
            Some(Place::Filled(index)) => return index,
            Some(Place::Reserved(index)) => Some(index),
            None => None,
        };
        let Some(object) = self.replacement(original) else {
            self.set_place(original, Place::Filled(NIL));
            return NIL;
        };
        let index = match self.place_of(&object) {
            Some(Place::Filled(index)) => {
                self.set_place(original, Place::Filled(index));
                return index;
            }
            Some(Place::Reserved(index)) => index,
            None => reserved.unwrap_or_else(|| self.graph().reserve()),
        };
        self.set_place(original, Place::Filled(index));
        if object.address() != original.address() {
            self.set_place(&object, Place::Filled(index));
        }
        self.encode_at(index, &object);
        if let Some(delegate) = willing(&self.data().delegate, sel!("archiver:didEncodeObject:")) {
            delegate.did_encode(self, &object);
        }
        index
    }

    fn replacement(&self, original: &Object) -> Option<Id<Object>> {
        let delegate = &self.data().delegate;
        let mut object = original.replacement_for_archiver(self);
        if let (Some(candidate), Some(delegate)) = (&object, willing(delegate, sel!("archiver:willEncodeObject:"))) {
            object = delegate.will_encode(self, candidate);
        }
        if object.as_ref().map(|object| object.address()) != Some(original.address())
            && let Some(delegate) = willing(delegate, sel!("archiver:willReplaceObject:withObject:"))
        {
            delegate.will_replace_encoded(self, original, object.as_deref());
        }
        object
    }

    fn encode_at(&self, index: u32, object: &Object) {
        let class = object.class_for_archiver().unwrap_or_else(|| object.isa());
        if let Some(value) = plain_value(object, class) {
            self.graph().table[index as usize] = value;
            return;
        }
        if self.data().is_secure.get() {
            classes::check_adopts_secure_coding(class).unwrap_or_else(|cause| refuse(&cause));
        }
        self.fill(index, || {
            object.encode_with(self);
            self.class_index(class)
        });
    }

    /// Makes the entry at `index` from the fields that `encode` puts, and the class that it returns.
    fn fill(&self, index: u32, encode: impl FnOnce() -> u32) {
        let depth = self.graph().open.len() + 1;
        if depth == 1 {
            self.graph().outermost = nesting::stack_position();
        }
        let outermost = self.graph().outermost;
        nesting::check_writing(depth, outermost).unwrap_or_else(|cause| refuse(&cause));
        self.graph().open.push(Record::default());
        let _leave = Finally(|| drop(self.data().graph.borrow_mut().open.pop()));
        let class = encode();
        self.put_named("$class".into(), Value::Uid(class));
        let record = self.with_record(std::mem::take);
        self.graph().table[index as usize] = record.finish();
    }

    /// Refers to a new entry that has a class only in the archive.
    pub(super) fn synthetic_reference(&self, class_name: &'static str, encode: impl FnOnce()) -> Value {
        let index = self.graph().reserve();
        self.fill(index, || {
            encode();
            self.class_entry(class_name, || {
                vec![
                    ("$classname", class_name.into()),
                    ("$classes", Value::Array([class_name.into(), "NSObject".into()].into())),
                ]
            })
        });
        Value::Uid(index)
    }

    fn class_index(&self, class: Class) -> u32 {
        self.class_entry(class.name(), || {
            let name = |class: Class| Value::from(self.substitute_name(class).as_deref().unwrap_or(class.name()));
            let mut entry =
                vec![("$classname", name(class)), ("$classes", Value::Array(class.ancestry().map(name).collect()))];
            let hints = class.as_object().class_fallbacks().map(|hints| hints.to_vec()).unwrap_or_default();
            if !hints.is_empty() {
                entry.push((
                    "$classhints",
                    Value::Array(hints.iter().map(|hint| describe(hint).as_str().into()).collect()),
                ));
            }
            entry
        })
    }

    fn class_entry(&self, name: &'static str, describe: impl FnOnce() -> Vec<(&'static str, Value)>) -> u32 {
        let known = self.graph().class_places.get(name).copied();
        known.unwrap_or_else(|| {
            let entry = Value::dictionary(describe());
            let mut graph = self.graph();
            let index = graph.add(entry);
            graph.class_places.insert(name, index);
            index
        })
    }
}

/// Immutable strings, numbers and data stand in the table as themselves.
fn plain_value(object: &Object, class: Class) -> Option<Value> {
    if class == NSString::class() {
        Some(Text::from(object.downcast::<NSString>()?)).filter(|text| !text.is(NULL)).map(Value::String)
    } else if class == NSNumber::class() {
        Some(object.downcast::<NSNumber>()?.value().into())
    } else if class == NSData::class() {
        Some(Value::Data(object.downcast::<NSData>()?.as_bytes().into()))
    } else {
        None
    }
}
