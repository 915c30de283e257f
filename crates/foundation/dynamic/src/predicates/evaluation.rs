//! The value of an expression, and substitution of its variables.

use super::expression::{Kind, SetOperation};
use super::{NSExpression, Scope, Value, elements_for, non_null, refuse};
use crate::coding::or_null;
use ironstep_core::collections::{NSArray, NSDictionary, NSMutableDictionary, NSMutableSet, NSSet};
use ironstep_core::text::NSString;
use ironstep_runtime::prelude::*;

impl NSExpression {
    /// Lets a subclass have its say.
    pub(super) fn value(&self, scope: Scope) -> Value {
        if self.exact::<Self>().is_some() {
            self.evaluate(scope)
        } else {
            self.value_with(scope.object, scope.variables)
        }
    }

    pub(super) fn evaluate(&self, scope: Scope) -> Value {
        self.check_allowed();
        let (kind, operands) = self.parts();
        let values = || operands.iter().map(|operand| operand.value(scope));
        let array = || NSArray::from_vec(values().map(or_null).collect());
        match kind {
            Kind::Constant(value) => value.clone(),
            Kind::EvaluatedObject => scope.object.map(Object::retain),
            Kind::Variable(name) => variable(name, scope),
            Kind::KeyPath(path) => match values().next() {
                Some(start) => follow(start.as_deref(), path),
                None => follow(scope.object, path),
            },
            Kind::Function(function) => function.apply(&values().collect::<Vec<_>>()),
            Kind::Message(selector) => send_message(*selector, &values().collect::<Vec<_>>()),
            Kind::Set(operation) => Some(combine(*operation, operands[0].value(scope), operands[1].value(scope))),
            Kind::Subquery(name, test) => {
                let variables = with_own_copy(scope.variables);
                let mut elements = elements_for("The collection of a SUBQUERY", operands[0].value(scope).as_deref());
                elements.retain(|element| {
                    variables.insert(name, element);
                    test.evaluate_with(scope.object, Some(&variables))
                });
                Some(NSArray::from_vec(elements).into_object())
            }
            Kind::Aggregate => Some(array().into_object()),
            Kind::Block(block) => block.call((scope.object, &*array(), scope.variables)),
            Kind::Conditional(test) => {
                operands[usize::from(!test.evaluate_with(scope.object, scope.variables))].value(scope)
            }
        }
    }

    pub(super) fn substituting(&self, variables: Option<&NSDictionary>) -> Id<NSExpression> {
        self.check_allowed();
        let (kind, operands) = self.parts();
        let kind = match kind {
            Kind::Variable(name) => {
                let Some(value) = variables.and_then(|variables| variables.get(name)) else { return self.retain() };
                let constant = || Self::constant(non_null(Some(&value)).map(Object::retain));
                return value.downcast().map_or_else(constant, NSExpression::retain);
            }
            Kind::Subquery(name, test) => {
                let others = with_own_copy(variables);
                others.remove_key(Some(name));
                Kind::Subquery(name.clone(), test.substituting(Some(&others)))
            }
            Kind::Conditional(test) => Kind::Conditional(test.substituting(variables)),
            _ if operands.is_empty() => return self.retain(),
            other => other.clone(),
        };
        Self::new(kind, operands.iter().map(|operand| operand.substituting(variables)).collect())
    }
}

fn with_own_copy(variables: Option<&NSDictionary>) -> Id<NSMutableDictionary> {
    NSMutableDictionary::from_pairs(variables.map(NSDictionary::to_pairs).unwrap_or_default())
}

fn variable(name: &NSString, scope: Scope) -> Value {
    let Some(value) = scope.variables.and_then(|variables| variables.get(name)) else {
        refuse(format!(
            "Can't get value for '{name}' in bindings {}.",
            super::shown(scope.variables.map(|it| it.as_object()))
        ))
    };
    // Without the variables, so that one which names itself cannot loop.
    match value.downcast::<NSExpression>() {
        Some(expression) => expression.value(Scope { variables: None, ..scope }),
        None => Some(value),
    }
}

fn follow(start: Option<&Object>, path: &NSString) -> Value {
    non_null(start)?.send_value_for_key_path(path)
}

#[messages]
unsafe impl KeyPaths for Object {
    #[method("valueForKeyPath:")]
    fn send_value_for_key_path(&self, path: &NSString) -> Option<Id<Object>>;
}

fn combine(operation: SetOperation, left: Value, right: Value) -> Id<Object> {
    let [left, right] = [left, right].map(|side| elements_for("An operand of a set expression", side.as_deref()));
    let (result, right) = (NSMutableSet::from_vec(left), NSSet::from_vec(right));
    match operation {
        SetOperation::Union => result.union(Some(&right)),
        SetOperation::Intersect => result.intersect(Some(&right)),
        SetOperation::Minus => result.minus(Some(&right)),
    }
    result.into_object()
}

/// Sends to the first value. The method must take and return objects alone, which is checked.
fn send_message(selector: Sel, values: &[Value]) -> Value {
    let target = values[0].as_deref()?;
    let takes_objects = |types: &std::ffi::CStr| {
        let kinds: Vec<u8> = types.to_bytes().iter().copied().filter(|byte| !byte.is_ascii_digit()).collect();
        kinds.get(2) == Some(&b':') && kinds.iter().filter(|kind| !b"@#".contains(kind)).count() == 1
    };
    if values.len() > 5 || !target.isa().find_method(selector).is_none_or(|method| takes_objects(method.types())) {
        refuse(format!(
            "FUNCTION needs a method that returns an object and takes at most four; {} is not one",
            selector.name()
        ));
    }
    let [a, b, c, d] = [1, 2, 3, 4].map(|at| values.get(at).and_then(Option::as_deref));
    // SAFETY: the method takes objects and returns one; it ignores the spare arguments, which go in registers.
    unsafe { send::<_, *const Object>(target, selector, (a, b, c, d)).as_ref() }.map(Object::retain)
}
