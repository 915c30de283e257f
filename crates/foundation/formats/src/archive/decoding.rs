//! Rebuilds a graph of objects from an archive's table. No message is sent while the graph is borrowed.

use std::cell::RefMut;
use std::rc::Rc;
use std::sync::Arc;

use hashbrown::HashMap;
use ironstep_core::coding::{Coding, Substitution};
use ironstep_core::collections::NSArray;
use ironstep_runtime::exception::Finally;
use ironstep_runtime::prelude::*;

use super::document::{Document, Fields};
use super::hooks::{self, Archived, Delegate, willing};
use super::nesting;
use super::{Key, NSKeyedUnarchiver, NULL, classes};
use crate::limits::MAX_ARCHIVE_EXPANSION;
use crate::plist::{Mutability, Text, Value, object_of};

/// What has become of an entry of the table.
#[derive(Clone, Default)]
enum Entry {
    #[default]
    Unread,
    /// A collection that cannot exist before its members. If one of them refers to it, an empty one of this class is made.
    Promised(Class),
    /// The object, perhaps still being initialised, and the number of values that it stands for.
    Made(Option<Id<Object>>, u64),
}

/// An object that is being decoded.
#[derive(Default)]
struct Record {
    fields: Fields,
    unkeyed_count: usize,
    /// Its index in the table, and its class.
    origin: Option<(usize, Class)>,
    members_weight: u64,
}

#[derive(Default)]
pub struct Graph {
    table: Arc<[Value]>,
    entries: Vec<Entry>,
    top: Record,
    open: Vec<Record>,
    classes: HashMap<u32, Class>,
    allowed: Option<Rc<[Class]>>,
    expansion: u64,
}

impl Graph {
    pub fn new(Document { table, top }: Document) -> Graph {
        let top = Record { fields: top, ..Record::default() };
        Graph { entries: vec![Entry::Unread; table.len()], table, top, ..Graph::default() }
    }

    fn record(&mut self) -> &mut Record {
        self.open.last_mut().unwrap_or(&mut self.top)
    }
}

impl NSKeyedUnarchiver {
    fn graph(&self) -> RefMut<'_, Graph> {
        self.data().graph.borrow_mut()
    }

    pub(crate) fn corrupt<T>(&self, cause: String) -> Option<T> {
        self.fail_corrupt(cause);
        None
    }

    pub(crate) fn has_failed(&self) -> bool {
        self.data().failure.get().is_some()
    }

    pub(super) fn allowed_now(&self) -> Option<Rc<[Class]>> {
        self.graph().allowed.clone()
    }

    fn name_of(&self, key: Key) -> Text {
        key.stored(|| {
            let mut graph = self.graph();
            let record = graph.record();
            record.unkeyed_count += 1;
            record.unkeyed_count - 1
        })
    }

    /// A field of the object being decoded. After a failure there are none.
    pub(crate) fn field(&self, key: Key) -> Option<Value> {
        self.field_named(&self.name_of(key))
    }

    pub(super) fn field_named(&self, name: &Text) -> Option<Value> {
        if self.data().is_finished.get() {
            return self.corrupt("unarchive already finished, cannot decode anything more".into());
        }
        let field = self.graph().record().fields.get(name).cloned();
        field.filter(|_| !self.has_failed())
    }

    /// What a reference points to in the table; any other value is itself.
    pub(super) fn resolved(&self, value: Value) -> Option<Value> {
        let Value::Uid(index) = value else { return Some(value) };
        let entry = self.graph().table.get(index as usize).cloned();
        entry.or_else(|| self.corrupt(format!("reference to object {index}, which is not in the archive")))
    }

    /// Decodes the object in a field. `classes` are those that it and its members may have; without them, the
    /// enclosing object's hold.
    pub(super) fn object_in(&self, key: Key, classes: Option<Rc<[Class]>>) -> Option<Id<Object>> {
        let name = self.name_of(key);
        let field = self.field_named(&name)?;
        let Some(classes) = classes else { return self.object_for(&field, &name, true) };
        let mut outer = self.graph().allowed.replace(classes);
        let _leave = Finally(|| self.graph().allowed = outer.take());
        self.object_for(&field, &name, false)
    }

    /// Runs `decode` with these classes added to those allowed now.
    pub(crate) fn also_allowing<R>(&self, classes: &[Class], decode: impl FnOnce() -> R) -> R {
        let mut allowed = self.allowed_now().unwrap_or_default().to_vec();
        allowed.retain(|class| !classes.contains(class));
        allowed.extend(classes);
        let mut outer = self.graph().allowed.replace(allowed.into());
        let _leave = Finally(|| self.graph().allowed = outer.take());
        decode()
    }

    /// Decodes a member of the collection being decoded, counting what sharing adds to the collection's size.
    pub(crate) fn member(&self, reference: &Value, name: &Text) -> Option<Id<Object>> {
        let weight = || match reference {
            Value::Uid(index) if let Some(Entry::Made(_, weight)) = self.graph().entries.get(*index as usize) => {
                *weight
            }
            _ => 0,
        };
        let repeated = weight().saturating_sub(1);
        self.graph().expansion += repeated;
        if repeated > 0 && self.graph().expansion > MAX_ARCHIVE_EXPANSION {
            return self
                .corrupt(format!("shared collections expand beyond the limit of {MAX_ARCHIVE_EXPANSION} values"));
        }
        let member = self.object_for(reference, name, true);
        let weight = weight();
        self.graph().record().members_weight += weight;
        member
    }

    /// `plain_is_safe` lets strings, numbers and data through without being listed, as a Mac does.
    fn object_for(&self, field: &Value, name: &Text, plain_is_safe: bool) -> Option<Id<Object>> {
        let stored = self.resolved(field.clone())?;
        let (object, is_plain) = match (field, &stored) {
            (_, Value::String(text)) if text.is(NULL) && matches!(field, Value::Uid(_)) => return None,
            (Value::Uid(index), Value::Dictionary(_)) => (self.entry(*index as usize, &stored, name)?, false),
            (Value::Uid(_), Value::Array(_) | Value::Uid(_)) => {
                return self.corrupt(format!("value for key ({}) is not an object", name.lossy()));
            }
            (Value::Uid(index), _) => (self.entry(*index as usize, &stored, name)?, true),
            (Value::String(_) | Value::Data(_), _) => (object_of(field, Mutability::Immutable), true),
            _ => return None,
        };
        if self.data().is_secure.get() && !(is_plain && plain_is_safe) {
            // The object may have been made under other rules, or have replaced itself.
            let public_class = || object.downcast::<NSObject>().and_then(|object| object.class_for_coder());
            if !self.allows(object.isa()) {
                self.check_allowed(public_class().unwrap_or(object.isa()), name)?;
            }
        }
        Some(object)
    }

    fn allows(&self, class: Class) -> bool {
        self.allowed_now().is_some_and(|allowed| allowed.iter().any(|&allowed| class.is_subclass_of(allowed)))
    }

    fn check_allowed(&self, class: Class, name: &Text) -> Option<()> {
        if self.allows(class) {
            return Some(());
        }
        let mut allowed: Vec<_> = self.allowed_now().unwrap_or_default().iter().map(|class| class.name()).collect();
        allowed.sort_unstable();
        let (name, class, allowed) = (name.lossy(), class.name(), allowed.join(", "));
        self.corrupt(format!(
            "value for key '{name}' was of unexpected class '{class}'. Allowed classes are '{{({allowed})}}'."
        ))
    }

    fn set_entry(&self, index: usize, entry: Entry) {
        let _old = std::mem::replace(&mut self.graph().entries[index], entry);
    }

    fn set_made(&self, index: usize, object: Option<&Id<Object>>, weight: u64) {
        self.set_entry(index, Entry::Made(object.cloned(), weight));
    }

    /// The object of an entry, decoded the first time.
    fn entry(&self, index: usize, stored: &Value, name: &Text) -> Option<Id<Object>> {
        let entry = self.graph().entries[index].clone();
        let (object, weight) = match entry {
            Entry::Made(object, _) => return object,
            Entry::Promised(class) => (class.new_instance(), 1),
            Entry::Unread => {
                let (object, weight) = {
                    let _forget_unless_made = Finally(|| self.set_entry(index, Entry::Unread));
                    match Fields::of(stored) {
                        Some(fields) => self.instance(index, fields, name)?,
                        None => (Some(object_of(stored, Mutability::Immutable)), 1),
                    }
                };
                (object.and_then(|object| self.shown_to_delegate(object)), weight)
            }
        };
        self.set_made(index, object.as_ref(), weight);
        object
    }

    /// Makes an object from its fields; `None` is a failure.
    fn instance(&self, index: usize, fields: Fields, name: &Text) -> Option<(Option<Id<Object>>, u64)> {
        let class = self.class_of_fields(&fields, name)?;
        if self.data().is_secure.get() {
            self.check_allowed(class, name)?;
            classes::check_decodes_securely(class).map_or_else(|cause| self.corrupt(cause), Some)?;
        }
        let (object, weight) = self.within(fields, Some((index, class)), || {
            let blank: Id<Object> = class.alloc();
            self.set_made(index, Some(&blank), 1);
            let object = Object::init_with_coder(blank, self);
            self.set_made(index, object.as_ref(), 1);
            let weight = 1 + self.graph().record().members_weight;
            (object.and_then(|object| self.replaced(object, |object| hooks::awake(object, self))), weight)
        })?;
        (!self.has_failed()).then_some((object, weight))
    }

    /// Runs `decode` with these as the current fields.
    pub(super) fn within<R>(
        &self,
        fields: Fields,
        origin: Option<(usize, Class)>,
        decode: impl FnOnce() -> R,
    ) -> Option<R> {
        let depth = self.graph().open.len() + 1;
        nesting::check_reading(depth).map_or_else(|cause| self.corrupt(cause), Some)?;
        self.graph().open.push(Record { fields, origin, ..Record::default() });
        let _leave = Finally(|| drop(self.graph().open.pop()));
        Some(decode())
    }

    fn shown_to_delegate(&self, object: Id<Object>) -> Option<Id<Object>> {
        let Some(delegate) = willing(&self.data().delegate, sel!("unarchiver:didDecodeObject:")) else {
            return Some(object);
        };
        self.replaced(object.clone(), |object| hooks::did_decode(&delegate, self, object)).or(Some(object))
    }

    fn replaced(
        &self,
        object: Id<Object>,
        replace: impl FnOnce(Id<Object>) -> Option<Id<Object>>,
    ) -> Option<Id<Object>> {
        let replacement = replace(object.clone())?;
        if replacement.address() != object.address()
            && let Some(delegate) = willing(&self.data().delegate, sel!("unarchiver:willReplaceObject:withObject:"))
        {
            delegate.will_replace_decoded(self, &object, &replacement);
        }
        Some(replacement)
    }

    /// Decodes the members of one of Foundation's collections, of class `mutable` or its superclass. If they refer
    /// back to it, gives the empty mutable collection that they got, which the caller must fill and return.
    pub(crate) fn promising<R>(&self, mutable: Class, decode: impl FnOnce() -> R) -> (R, Option<Id<Object>>) {
        let origin = self.graph().record().origin;
        let Some((index, _)) = origin.filter(|&(_, class)| class == mutable || Some(class) == mutable.superclass())
        else {
            return (decode(), None);
        };
        self.set_entry(index, Entry::Promised(mutable));
        let members = decode();
        let entry = self.graph().entries[index].clone();
        (members, if let Entry::Made(object, _) = entry { object } else { None })
    }

    fn class_of_fields(&self, fields: &Fields, key: &Text) -> Option<Class> {
        let missing = || self.corrupt(format!("missing class information for the object for key ({})", key.lossy()));
        let Some(&Value::Uid(index)) = fields.get(&"$class".into()) else { return missing() };
        if let Some(&class) = self.graph().classes.get(&index) {
            return Some(class);
        }
        let description = self.resolved(Value::Uid(index))?;
        let Some(Value::String(name)) = description.get("$classname") else { return missing() };
        let names_in = |field| match description.get(field) {
            Some(Value::Array(names)) => names
                .iter()
                .filter_map(|name| if let Value::String(name) = name { Some(name.clone()) } else { None })
                .collect(),
            _ => Vec::new(),
        };
        let known = |name: &Text| self.substitute_class(&name.lossy()).or_else(|| classes::named(&name.lossy()));
        let class = known(name).or_else(|| names_in("$classhints").iter().find_map(known)).or_else(|| {
            let delegate =
                willing(&self.data().delegate, sel!("unarchiver:cannotDecodeObjectOfClassName:originalClasses:"))?;
            let ancestry = names_in("$classes").iter().map(|name| name.to_object().into_object()).collect();
            delegate.class_instead(self, &name.to_object(), &NSArray::from_vec(ancestry))
        });
        let Some(class) = class.and_then(|class| class.as_object().class_for_unarchiver()) else {
            let (name, key) = (name.lossy(), key.lossy());
            return self.corrupt(format!(
                "cannot decode object of class ({name}) for key ({key}) because no class named \"{name}\" was found; \
                 the class needs to be defined in source code or linked in from a library"
            ));
        };
        self.graph().classes.insert(index, class);
        Some(class)
    }
}
