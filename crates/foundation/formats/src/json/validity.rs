//! What JSON can hold.

use hashbrown::HashMap;
use ironstep_core::collections::{NSArray, NSDictionary};
use ironstep_core::text::NSString;
use ironstep_core::values::{NSDecimalNumber, NSNull, NSNumber, Number};
use ironstep_runtime::prelude::*;

use crate::limits::{MAX_EXPANSION, MAX_NESTING, VALUE_WEIGHT, too_deep, too_large};

/// Smaller values are checked again wherever they appear, which is quicker than remembering them.
const REMEMBERED_WEIGHT: u64 = 1024;

pub enum Refusal {
    /// The caller's mistake, which raises.
    NotJson(String),
    /// Reported as an error.
    Unwritable(String),
}

pub type Checked<T> = Result<T, Box<Refusal>>;

#[cold]
pub fn unwritable<T>(cause: String) -> Checked<T> {
    Err(Box::new(Refusal::Unwritable(cause)))
}

#[cold]
fn not_json<T>(cause: std::fmt::Arguments) -> Checked<T> {
    Err(Box::new(Refusal::NotJson(cause.to_string())))
}

pub enum Node<'a> {
    String(&'a NSString),
    Number(Number),
    Decimal(&'a NSDecimalNumber),
    Null,
    Array(&'a NSArray),
    Dictionary(&'a NSDictionary),
}

impl<'a> Node<'a> {
    /// `depth` counts the containers around the object.
    #[inline]
    pub fn of(object: &'a Object, depth: usize) -> Checked<Node<'a>> {
        if let Some(number) = NSNumber::own(object) {
            return finite(number).map(Node::Number);
        }
        if let Some(string) = NSString::own(object) {
            return Ok(Node::String(string));
        }
        let container = object.downcast().map(Node::Dictionary).or_else(|| object.downcast().map(Node::Array));
        match container {
            Some(_) if depth == MAX_NESTING => unwritable(too_deep()),
            Some(container) => Ok(container),
            None => Node::of_other(object),
        }
    }

    fn of_other(object: &'a Object) -> Checked<Node<'a>> {
        if object.downcast::<NSNull>().is_some() {
            Ok(Node::Null)
        } else if let Some(string) = object.downcast() {
            Ok(Node::String(string))
        } else if let Some(number) = object.downcast::<NSNumber>() {
            finite(number.value()).map(|value| object.downcast().map_or(Node::Number(value), Node::Decimal))
        } else {
            not_json(format_args!("Invalid type in JSON write ({})", object.isa().name()))
        }
    }
}

#[inline]
fn finite(number: Number) -> Checked<Number> {
    if !number.is_floating() || number.as_f64().is_finite() {
        return Ok(number);
    }
    not_json(format_args!(
        "Invalid number value ({}) in JSON write",
        if number.as_f64().is_nan() { "NaN" } else { "infinite" }
    ))
}

#[inline]
pub fn key_of(key: &Object) -> Checked<&NSString> {
    match NSString::own(key).or_else(|| key.downcast()) {
        Some(key) => Ok(key),
        None => not_json(format_args!("Invalid (non-string) key in JSON dictionary")),
    }
}

/// Checks a whole graph in time that follows its own size, however often it repeats its parts.
pub fn check(root: &Object) -> Checked<()> {
    Checker::default().measure(root, 0).map(drop)
}

#[derive(Clone, Copy)]
struct Size {
    weight: u64,
    /// The levels of containers in the value, itself included.
    height: usize,
}

#[derive(Default)]
struct Checker {
    /// Holds each object too, so that its address is not reused.
    remembered: HashMap<usize, (Id<Object>, Size)>,
    expansion: u64,
}

impl Checker {
    fn measure(&mut self, object: &Object, depth: usize) -> Checked<Size> {
        if let Some(&(_, size)) = self.remembered.get(&object.address()) {
            self.expansion += size.weight;
            return match self.expansion {
                _ if depth + size.height > MAX_NESTING => unwritable(too_deep()),
                ..=MAX_EXPANSION => Ok(size),
                _ => unwritable(too_large()),
            };
        }
        let node = Node::of(object, depth)?;
        let mut size =
            Size { weight: VALUE_WEIGHT, height: matches!(node, Node::Array(_) | Node::Dictionary(_)).into() };
        let mut add = |member: &Object| -> Checked<()> {
            let member = self.measure(member, depth + 1)?;
            size = Size { weight: size.weight + member.weight, height: size.height.max(member.height + 1) };
            Ok(())
        };
        match node {
            Node::Array(array) => array.snapshot().iter().try_for_each(|item| add(item))?,
            Node::Dictionary(dictionary) => {
                dictionary.try_for_each(|key, value| add(key_of(key)?).and_then(|()| add(value)))?
            }
            Node::String(string) => size.weight += string.length() as u64,
            _ => {}
        }
        if size.weight >= REMEMBERED_WEIGHT {
            self.remembered.insert(object.address(), (object.retain(), size));
        }
        Ok(size)
    }
}
