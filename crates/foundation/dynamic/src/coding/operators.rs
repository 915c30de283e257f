//! Collection operators: `@count`, `@sum` and the rest.

use super::boxing::Boxed;
use super::object::{KeyValueCoding, is_null};
use super::{Getter, getter_for, path, receiver};
use crate::identify;
use crate::senders::{AnyCollection, elements};
use ironstep_core::collections::{NSArray, NSOrderedSet, NSSet};
use ironstep_core::string_constant;
use ironstep_core::text::NSString;
use ironstep_core::values::{NSDecimalNumber, NSNumber, Number};
use ironstep_runtime::prelude::*;

string_constant!(
    NSAverageKeyValueOperator = "avg",
    NSCountKeyValueOperator = "count",
    NSDistinctUnionOfArraysKeyValueOperator = "distinctUnionOfArrays",
    NSDistinctUnionOfObjectsKeyValueOperator = "distinctUnionOfObjects",
    NSDistinctUnionOfSetsKeyValueOperator = "distinctUnionOfSets",
    NSMaximumKeyValueOperator = "max",
    NSMinimumKeyValueOperator = "min",
    NSSumKeyValueOperator = "sum",
    NSUnionOfArraysKeyValueOperator = "unionOfArrays",
    NSUnionOfObjectsKeyValueOperator = "unionOfObjects",
    NSUnionOfSetsKeyValueOperator = "unionOfSets",
);

/// Evaluates a path that starts with `@`.
pub fn apply(collection: &Object, path: &NSString) -> Option<Id<Object>> {
    let Some(path) = path::split(path) else { return receiver(collection).value_for_key(path) };
    let values = || {
        let values = elements(collection).into_iter().map(|element| receiver(&element).value_for_key_path(&path.rest));
        values.flatten().collect::<Vec<_>>()
    };
    let operands = || values().into_iter().filter(|value| !is_null(value));
    let nested = || values().iter().flat_map(|inner| elements(inner)).collect::<Vec<_>>();
    let name = &path.key.to_string()[1..];
    match name {
        "count" => Some(NSNumber::from_u64(collection.element_count() as u64).into_object()),
        "sum" => Some(sum(&operands().collect::<Vec<_>>()).into_object()),
        "avg" => average(&operands().collect::<Vec<_>>(), collection.element_count()),
        "min" => operands().reduce(|least, next| if least.compare_with(&next) > 0 { next } else { least }),
        "max" => operands().reduce(|most, next| if most.compare_with(&next) < 0 { next } else { most }),
        "unionOfObjects" => Some(NSArray::from_vec(values()).into_object()),
        "unionOfArrays" | "unionOfSets" => Some(NSArray::from_vec(nested()).into_object()),
        "distinctUnionOfObjects" => Some(distinct(collection, values())),
        "distinctUnionOfArrays" | "distinctUnionOfSets" => Some(distinct(collection, nested())),
        _ if matches!(getter_for(collection.isa(), &NSString::new(name)), Getter::Undefined) => {
            let subject = identify(collection);
            let reason = format!("[{subject} valueForKeyPath:]: this class does not implement the {name} operation.");
            Exception::invalid_argument(reason).throw()
        }
        _ => receiver(&*receiver(collection).value_for_key(&path.key)?).value_for_key_path(&path.rest),
    }
}

/// A set for a set; otherwise an array, in order of first appearance.
fn distinct(collection: &Object, values: Vec<Id<Object>>) -> Id<Object> {
    match collection.downcast::<NSSet>() {
        Some(_) => NSSet::from_vec(values).into_object(),
        None => NSArray::from_vec(NSOrderedSet::from_vec(values).to_vec()).into_object(),
    }
}

/// Exact for integers whose sum fits in 64 bits, and for decimal numbers.
fn sum(values: &[Id<Object>]) -> Id<NSNumber> {
    let integer = |value: &Id<Object>| match NSNumber::own(value)? {
        Number::Int(value) => Some(i128::from(value)),
        Number::UInt(value) => Some(i128::from(value)),
        _ => None,
    };
    let total = values.iter().map(integer).sum::<Option<i128>>();
    if let Some(total) = total.and_then(|total| i64::try_from(total).ok()) {
        NSNumber::from_i64(total)
    } else if let Some(total) = total.and_then(|total| u64::try_from(total).ok()) {
        NSNumber::from_u64(total)
    } else if values.iter().any(|value| value.downcast::<NSDecimalNumber>().is_some()) {
        values.iter().fold(NSDecimalNumber::parse("0"), |total, value| total.decimal_plus(&decimal(value))).upcast()
    } else {
        NSNumber::from_f64(values.iter().map(|value| value.unbox_f64()).sum())
    }
}

fn average(values: &[Id<Object>], count: usize) -> Option<Id<Object>> {
    let total = sum(values);
    (count > 0).then(|| match total.downcast::<NSDecimalNumber>() {
        Some(total) => total.decimal_over(&decimal(&NSNumber::from_u64(count as u64))).into_object(),
        None => NSNumber::from_f64(total.unbox_f64() / count as f64).into_object(),
    })
}

fn decimal(value: &Object) -> Id<NSDecimalNumber> {
    match value.downcast::<NSNumber>() {
        Some(number) => NSDecimalNumber::new(number.decimal_value()),
        None => NSDecimalNumber::new(NSNumber::from_f64(value.unbox_f64()).decimal_value()),
    }
}

#[messages]
unsafe impl Arithmetic for NSDecimalNumber {
    #[method("decimalNumberByAdding:")]
    fn decimal_plus(&self, other: &NSDecimalNumber) -> Id<NSDecimalNumber>;
    #[method("decimalNumberByDividingBy:")]
    fn decimal_over(&self, other: &NSDecimalNumber) -> Id<NSDecimalNumber>;
}
