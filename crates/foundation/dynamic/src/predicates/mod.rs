//! NSPredicate, NSExpression and their format language.
//!
//! Both are immutable trees of objects. Each node knows its depth, which is limited, so every walk may recurse.

mod comparison;
mod compound;
mod evaluation;
mod expression;
mod filtering;
mod functions;
mod lexer;
mod operators;
mod outline;
mod parser;
mod predicate;
mod printing;

pub use comparison::NSComparisonPredicate;
pub use compound::NSCompoundPredicate;
pub use expression::NSExpression;
pub use outline::Outline;
pub use predicate::NSPredicate;

use ironstep_core::collections::{NSArray, NSDictionary, NSOrderedSet, NSSet};
use ironstep_core::text::describe;
use ironstep_core::values::NSNull;
use ironstep_runtime::prelude::*;

const MAX_DEPTH: usize = 1024;

/// The value of an expression.
type Value = Option<Id<Object>>;

/// What a predicate or an expression is evaluated against.
#[derive(Clone, Copy)]
struct Scope<'a> {
    object: Option<&'a Object>,
    variables: Option<&'a NSDictionary>,
}

#[cold]
fn refuse(reason: impl Into<String>) -> ! {
    Exception::invalid_argument(reason.into()).throw()
}

/// The depth of a node whose children have these depths.
fn depth_above(children: impl IntoIterator<Item = usize>) -> usize {
    match children.into_iter().max().unwrap_or(0) {
        MAX_DEPTH.. => refuse(format!("A predicate or expression cannot be nested more than {MAX_DEPTH} deep")),
        deepest => deepest + 1,
    }
}

/// NSNull stands for nil in collections, and predicates treat the two alike.
fn non_null(value: Option<&Object>) -> Option<&Object> {
    value.filter(|value| value.exact::<NSNull>().is_none())
}

fn shown(value: Option<&Object>) -> String {
    value.map_or("(null)".into(), describe)
}

/// The elements of a collection; for a dictionary, its values.
fn elements(collection: &Object) -> Option<Vec<Id<Object>>> {
    (collection.downcast().map(NSArray::to_vec))
        .or_else(|| collection.downcast().map(NSSet::to_vec))
        .or_else(|| collection.downcast().map(NSOrderedSet::to_vec))
        .or_else(|| collection.downcast().map(|dictionary| NSDictionary::all_values(dictionary).to_vec()))
}

/// The elements of an operand that must be a collection or nil.
fn elements_for(purpose: &str, value: Option<&Object>) -> Vec<Id<Object>> {
    let Some(value) = non_null(value) else { return Vec::new() };
    elements(value)
        .unwrap_or_else(|| refuse(format!("{purpose} must be an NSArray or an NSSet, not {}", describe(value))))
}

/// The elements of an array argument, which must all be of one class.
fn all_of<T: ClassType>(array: Option<&NSArray>) -> Vec<Id<T>> {
    let checked = |element: &Id<Object>| match element.downcast::<T>() {
        Some(element) => element.retain(),
        None => refuse(format!("{} is not an {}", describe(element), T::class().name())),
    };
    NSArray::objects_of(array).iter().map(checked).collect()
}
