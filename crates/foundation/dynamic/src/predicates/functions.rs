//! The functions that expressions can call by name.

use super::operators::order;
use super::{Value, elements_for, non_null, refuse, shown};
use ironstep_core::collections::{NSArray, NSCountedSet, NSDictionary};
use ironstep_core::text::NSString;
use ironstep_core::values::{NSDate, NSNumber, Number};
use ironstep_runtime::prelude::*;
use std::hash::{BuildHasher, RandomState};

/// One string, not a table of pointers, so that loading the library has nothing to relocate.
const NAMES: &str = "add:to: from:subtract: multiply:by: divide:by: modulus:by: raise:toPower: \
    bitwiseAnd:with: bitwiseOr:with: bitwiseXor:with: leftshift:by: rightshift:by: onesComplement: \
    sqrt: log: ln: exp: floor: ceiling: abs: trunc: sum: count: min: max: average: median: mode: stddev: \
    uppercase: lowercase: length: now random random: randomn: noindex: castObject:toType: \
    objectFrom:withIndex: first: last:";

#[messages]
unsafe impl Converting for Object {
    #[method("uppercaseString")]
    fn send_uppercase(&self) -> Option<Id<Object>>;
    #[method("lowercaseString")]
    fn send_lowercase(&self) -> Option<Id<Object>>;
    #[method("length")]
    fn send_length(&self) -> usize;
    #[method("doubleValue")]
    fn send_double_value(&self) -> f64;
    #[method("objectAtIndex:")]
    fn send_object_at(&self, index: usize) -> Option<Id<Object>>;
    #[method("count")]
    fn send_count(&self) -> usize;
}

#[derive(Clone, Copy)]
pub struct Function(&'static str);

impl Function {
    pub fn named(name: &str) -> Option<Self> {
        NAMES.split(' ').find(|known| *known == name).map(Self)
    }

    pub fn name(self) -> &'static str {
        self.0
    }

    pub fn arity(self) -> usize {
        self.0.matches(':').count()
    }

    pub fn apply(self, arguments: &[Value]) -> Value {
        let [first, second] = [0, 1].map(|at| non_null(arguments.get(at)?.as_deref()));
        let real = |function: fn(f64) -> f64| float(function(self.number(first).as_f64()));
        match self.0 {
            "sum:" | "count:" | "min:" | "max:" | "average:" | "median:" | "mode:" | "stddev:" => self.summarise(first),
            "sqrt:" => real(f64::sqrt),
            "log:" => real(f64::log10),
            "ln:" => real(f64::ln),
            "exp:" => real(f64::exp),
            "floor:" => real(f64::floor),
            "ceiling:" => real(f64::ceil),
            "trunc:" => real(f64::trunc),
            "abs:" => exact(self.number(first)).map_or_else(|| real(f64::abs), |value| integer(value.abs())),
            "onesComplement:" => integer((!self.number(first).as_i64()).into()),
            "uppercase:" => first?.send_uppercase(),
            "lowercase:" => first?.send_lowercase(),
            "length:" => integer(first.map_or(0, Object::send_length) as i128),
            "now" => Some(NSDate::now().into_object()),
            "random" => integer((random() >> 33).into()),
            "random:" | "randomn:" => integer(random().checked_rem(self.number(first).as_u64()).unwrap_or(0).into()),
            "noindex:" => first.map(Object::retain),
            "castObject:toType:" => cast(first?, &shown(second)),
            "first:" => (first?.send_count() > 0).then(|| first?.send_object_at(0))?,
            "last:" => first?.send_object_at(first?.send_count().checked_sub(1)?),
            "objectFrom:withIndex:" => match first?.downcast::<NSDictionary>() {
                Some(dictionary) => dictionary.get(second?),
                None => first?.send_object_at(self.number(second).as_i64() as usize),
            },
            name => arithmetic(name, self.number(first), self.number(second)),
        }
    }

    /// nil counts as zero, as it does when it gets a message.
    fn number(self, value: Option<&Object>) -> Number {
        let Some(value) = non_null(value) else { return Number::Int(0) };
        match value.downcast::<NSNumber>() {
            Some(number) => number.value(),
            None => refuse(format!("{} needs a number, not {}", self.0, shown(Some(value)))),
        }
    }

    fn summarise(self, collection: Option<&Object>) -> Value {
        let elements = elements_for(&format!("The argument of {}", self.0), collection);
        let numbers = || elements.iter().map(|element| self.number(Some(element)));
        let total = || numbers().map(|number| number.as_f64()).fold(0.0, |sum, value| sum + value);
        let count = elements.len() as f64;
        match self.0 {
            "count:" => integer(elements.len() as i128),
            "sum:" => numbers().map(exact).sum::<Option<i128>>().map_or_else(|| float(total()), integer),
            _ if elements.is_empty() => None,
            "min:" => elements.into_iter().reduce(|least, next| if order(&next, &least) < 0 { next } else { least }),
            "max:" => elements.into_iter().reduce(|most, next| if order(&next, &most) > 0 { next } else { most }),
            "average:" => float(total() / count),
            "stddev:" => {
                let mean = total() / count;
                float((numbers().map(|number| (number.as_f64() - mean).powi(2)).sum::<f64>() / count).sqrt())
            }
            "median:" => {
                let mut sorted: Vec<f64> = numbers().map(|number| number.as_f64()).collect();
                sorted.sort_by(f64::total_cmp);
                float(sorted[(sorted.len() - 1) / 2].midpoint(sorted[sorted.len() / 2]))
            }
            _ => Some(most_frequent(&elements).into_object()),
        }
    }
}

fn most_frequent(elements: &[Id<Object>]) -> Id<NSArray> {
    let counts = NSCountedSet::empty();
    elements.iter().for_each(|element| counts.add_times(element, 1));
    let mut members = counts.to_vec();
    let highest = members.iter().map(|member| counts.count_for(Some(member))).max();
    members.retain(|member| Some(counts.count_for(Some(member))) == highest);
    NSArray::from_vec(members)
}

fn random() -> u64 {
    RandomState::new().hash_one(())
}

fn exact(number: Number) -> Option<i128> {
    match number {
        Number::Float(_) | Number::Double(_) => None,
        Number::UInt(value) => Some(value.into()),
        _ => Some(number.as_i64().into()),
    }
}

fn float(value: f64) -> Value {
    Some(NSNumber::from_f64(value).into_object())
}

/// Too large an integer becomes a double.
pub fn integer(value: i128) -> Value {
    let number = i64::try_from(value).map(NSNumber::from_i64).or_else(|_| u64::try_from(value).map(NSNumber::from_u64));
    number.map_or_else(|_| float(value as f64), |number| Some(number.into_object()))
}

/// Integers give an integer where there is one.
fn arithmetic(name: &str, left: Number, right: Number) -> Value {
    let (a, b) = (left.as_f64(), right.as_f64());
    let either = |on_integers: fn(i128, i128) -> Option<i128>, on_floats: f64| {
        exact(left).zip(exact(right)).and_then(|(a, b)| on_integers(a, b)).map_or_else(|| float(on_floats), integer)
    };
    let bits = |operation: fn(i64, i64) -> i64| integer(operation(left.as_i64(), right.as_i64()).into());
    match name {
        "add:to:" => either(i128::checked_add, a + b),
        "from:subtract:" => either(i128::checked_sub, a - b),
        "multiply:by:" => either(i128::checked_mul, a * b),
        "divide:by:" => either(i128::checked_div, a / b),
        "modulus:by:" => either(i128::checked_rem, a % b),
        "raise:toPower:" => float(a.powf(b)),
        "bitwiseAnd:with:" => bits(|a, b| a & b),
        "bitwiseOr:with:" => bits(|a, b| a | b),
        "bitwiseXor:with:" => bits(|a, b| a ^ b),
        "leftshift:by:" => bits(|a, b| a.unbounded_shl(b.try_into().unwrap_or(u32::MAX))),
        _ => bits(|a, b| a.unbounded_shr(b.try_into().unwrap_or(u32::MAX))),
    }
}

fn cast(value: &Object, class: &str) -> Value {
    let seconds = || value.downcast::<NSDate>().map_or_else(|| value.send_double_value(), NSDate::seconds);
    match class {
        "NSDate" => Some(NSDate::at(seconds()).into_object()),
        "NSNumber" if value.downcast::<NSNumber>().is_some() => Some(value.retain()),
        "NSNumber" => float(seconds()),
        "NSString" => Some(NSString::new(&shown(Some(value))).into_object()),
        _ => refuse(format!("Don't know how to cast to {class}")),
    }
}
