//! Finds how a class reads and writes a key, in the order that Apple's guide gives, and does it.

use super::boxing::{boxed, boxed_word, room_for, unboxed, unboxed_word};
use super::names::{Accessor, Search, ToMany};
use super::object::KeyValueCoding;
use super::proxies::{self, Shape};
use super::receiver;
use crate::cache::cache;
use crate::messaging::{NSMethodSignature, messenger, word_of};
use crate::observing::{Mutation, announce_if_automatic};
use ironstep_core::text::NSString;
use ironstep_runtime::call::{Call, Kind, Parameter};
use ironstep_runtime::class::IvarOwnership;
use ironstep_runtime::prelude::*;
use std::ffi::CStr;
use std::ptr::copy_nonoverlapping;

cache!(GETTERS: Getter);
cache!(SETTERS: Setter);

#[derive(Clone, Copy)]
pub enum Getter {
    Object(Sel),
    Value(Accessor),
    Collection(Shape),
    Variable(Variable),
    Undefined,
}

#[derive(Clone, Copy)]
enum Setter {
    Object(Sel),
    Value(Accessor),
    Variable(Variable),
    Undefined,
}

/// How `valueForKey:` reads a key of an instance of `class`, if the class does not override that method.
#[inline(always)]
pub fn getter_for(class: Class, key: &NSString) -> Getter {
    GETTERS.for_key(class, key, |key| Getter::find(&Search::new(class, key)))
}

impl Getter {
    fn find(search: &Search) -> Getter {
        let mut methods = ["get^", "%", "is^", "_get^", "_%"].into_iter().filter_map(|pattern| search.method(pattern));
        if let Some(accessor) = methods.find(|accessor| accessor.signature.result.ty.kind != Kind::Void) {
            let is_object = accessor.signature.result.ty.is_object();
            return if is_object { Getter::Object(accessor.selector) } else { Getter::Value(accessor) };
        }
        match search.method("countOf^").map(|_| ToMany::find(search)) {
            Some(many) if many.reads_in_order() && many.index_of.is_some() => Getter::Collection(Shape::OrderedSet),
            Some(many) if many.reads_in_order() => Getter::Collection(Shape::Array),
            Some(many) if many.reads_as_set() => Getter::Collection(Shape::Set),
            _ => Variable::find(search, &ANY_VARIABLE).map_or(Getter::Undefined, Getter::Variable),
        }
    }
}

/// The value, which the caller does not own. A getter's result is passed on untouched, whatever the getter's name.
#[inline]
pub fn lend(object: &Object, key: &NSString) -> *mut Object {
    match getter_for(object.isa(), key) {
        // SAFETY: the method takes nothing and returns an object.
        Getter::Object(selector) => unsafe { send_inline(object, selector, ()) },
        Getter::Value(accessor) => Value::into_result(call_getter(object, accessor), false),
        getter => lend_without_accessor(object, key, getter),
    }
}

#[inline(never)]
fn lend_without_accessor(object: &Object, key: &NSString, getter: Getter) -> *mut Object {
    let value = match getter {
        Getter::Collection(shape) => Some(proxies::reading(shape, object, key)),
        Getter::Variable(variable) => variable.read(object),
        _ => receiver(object).value_for_undefined_key(Some(key)),
    };
    Value::into_result(value, false)
}

pub fn read(object: &Object, key: &NSString) -> Option<Id<Object>> {
    // SAFETY: it is an object or nil.
    unsafe { lend(object, key).as_ref() }.map(Object::retain)
}

#[inline(always)]
fn setter_for(class: Class, key: &NSString) -> Setter {
    SETTERS.for_key(class, key, |key| {
        let search = Search::new(class, key);
        match search.setter() {
            Some(accessor) if accessor.signature.arguments[2].ty.is_object() && is_void(accessor) => {
                Setter::Object(accessor.selector)
            }
            Some(accessor) => Setter::Value(accessor),
            None => Variable::find(&search, &ANY_VARIABLE).map_or(Setter::Undefined, Setter::Variable),
        }
    })
}

/// Whether `setValue:forKey:` finds an accessor or a variable for a key of an instance of `class`.
pub fn has_setter(class: Class, key: &NSString) -> bool {
    !matches!(setter_for(class, key), Setter::Undefined)
}

pub fn write(object: &Object, key: &NSString, value: Option<&Object>) {
    let setter = setter_for(object.isa(), key);
    let takes_nil = match setter {
        Setter::Value(accessor) => accessor.signature.arguments[2].ty.is_object(),
        Setter::Variable(variable) => variable.value.ty.is_object(),
        _ => true,
    };
    match setter {
        _ if value.is_none() && !takes_nil => receiver(object).set_nil_value_for_key(Some(key)),
        // SAFETY: the method takes an object and returns nothing.
        Setter::Object(selector) => unsafe { send_inline(object, selector, (value,)) },
        Setter::Value(accessor) => call_setter(object, accessor, value),
        Setter::Variable(variable) => {
            announce_if_automatic(object, key, Mutation::Setting, &|| variable.write(object, value));
        }
        Setter::Undefined => receiver(object).set_value_for_undefined_key(value, Some(key)),
    }
}

fn is_void(accessor: Accessor) -> bool {
    matches!(accessor.signature.result.ty.kind, Kind::Void)
}

#[inline]
fn address(call: &Call, object: &Object, selector: Sel) {
    call.argument_word(0).set(object.address() as u64);
    call.argument_word(1).set(word_of(selector));
}

/// Whether it is an integer that takes one register.
#[inline]
fn is_word(parameter: &Parameter) -> bool {
    matches!(parameter.ty.kind, Kind::Bool | Kind::Signed | Kind::Unsigned) && parameter.ty.size <= 8
}

#[inline(never)]
fn call_getter(object: &Object, accessor: Accessor) -> Id<Object> {
    let (selector, result) = (accessor.selector, &accessor.signature.result);
    // SAFETY: the method takes nothing, and its result is in the register that is read.
    let word = unsafe {
        match result.ty.kind {
            Kind::Double => send_inline::<_, f64>(object, selector, ()).to_bits(),
            _ if is_word(result) => send_inline(object, selector, ()),
            _ => return call_any_getter(object, accessor),
        }
    };
    boxed_word(result, word).expect("the type is a number's").into_object()
}

#[inline(never)]
fn call_any_getter(object: &Object, Accessor { selector, signature }: Accessor) -> Id<Object> {
    let call = Call::new(signature);
    address(&call, object, selector);
    let mut bytes = room_for(&signature.result);
    // SAFETY: the signature is the method's, and `bytes` has room for its result.
    unsafe {
        call.invoke(messenger(signature));
        call.get_result(bytes.as_mut_ptr());
    }
    boxed(&signature.result, &bytes)
}

fn call_setter(object: &Object, accessor: Accessor, value: Option<&Object>) {
    let (selector, argument) = (accessor.selector, &accessor.signature.arguments[2]);
    let is_direct = is_void(accessor) && (is_word(argument) || matches!(argument.ty.kind, Kind::Double));
    // SAFETY: the method returns nothing, and takes its argument in the register that is written.
    unsafe {
        match value.filter(|_| is_direct).and_then(|value| unboxed_word(argument, value)) {
            Some(word) if is_word(argument) => send_inline(object, selector, (word,)),
            Some(word) => send_inline(object, selector, (f64::from_bits(word),)),
            None => call_any_setter(object, accessor, value),
        }
    }
}

#[inline(never)]
fn call_any_setter(object: &Object, Accessor { selector, signature }: Accessor, value: Option<&Object>) {
    let call = Call::new(signature);
    address(&call, object, selector);
    let argument = &signature.arguments[2];
    // SAFETY: the signature is the method's, and the value is of its argument's type.
    unsafe {
        match value {
            Some(value) if !argument.ty.is_object() => call.set_argument(2, unboxed(argument, value).as_ptr()),
            _ => call.argument_word(2).set(value.map_or(0, |value| value.address() as u64)),
        }
        call.invoke(messenger(signature));
    }
}

const ANY_VARIABLE: [&str; 4] = ["_%", "_is^", "%", "is^"];

/// An instance variable that serves a key. It is used only with instances of the class that was searched.
#[derive(Clone, Copy)]
pub struct Variable {
    ivar: &'static Ivar,
    ownership: IvarOwnership,
    value: &'static Parameter,
}

impl Variable {
    pub(super) fn find(search: &Search, patterns: &[&str]) -> Option<Variable> {
        if search.class.is_metaclass() || !NSObject::accesses_variables_directly(search.class) {
            return None;
        }
        let ivar = patterns.iter().find_map(|pattern| search.ivar(pattern))?;
        // Only a variable's encoding names members and classes, in quotes.
        let encoding = ivar.types().to_bytes().split(|&byte| byte == b'"').step_by(2).collect::<Vec<_>>().concat();
        let value = &NSMethodSignature::parse(&encoding).ok()?.types().result;
        let is_array_or_bit_field = matches!(encoding[0], b'[' | b'b');
        (!is_array_or_bit_field).then_some(Variable {
            ivar,
            ownership: search.class.ivar_ownership(ivar).or_strong(),
            value,
        })
    }

    /// Its type, with the name of an object's class.
    pub fn encoding(self) -> &'static CStr {
        self.ivar.types()
    }

    pub(super) fn holds_object(self) -> bool {
        self.value.ty.is_object()
    }

    fn location(self, object: &Object) -> *mut u8 {
        (object.address() + self.ivar.offset()) as *mut u8
    }

    pub(super) fn read(self, object: &Object) -> Option<Id<Object>> {
        if self.holds_object() {
            // SAFETY: the object has this variable, which holds an object.
            return unsafe { self.ivar.load(object, self.ownership).as_ref() }.map(Object::retain);
        }
        let mut bytes = room_for(self.value);
        // SAFETY: the object has this variable, and `bytes` has room for it.
        unsafe { copy_nonoverlapping(self.location(object), bytes.as_mut_ptr(), self.value.ty.size) };
        Some(boxed(self.value, &bytes))
    }

    pub(super) fn write(self, object: &Object, value: Option<&Object>) {
        // SAFETY: the object has this variable, and the value is of its type.
        unsafe {
            match value {
                Some(value) if !self.holds_object() => {
                    copy_nonoverlapping(unboxed(self.value, value).as_ptr(), self.location(object), self.value.ty.size);
                }
                _ => self.ivar.store(object, Value::to_abi(&value), self.ownership),
            }
        }
    }
}
