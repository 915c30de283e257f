//! NSExpression: its kinds, constructors and parts.

use super::functions::Function;
use super::lexer::Arguments;
use super::{NSPredicate, Scope, Value, all_of, depth_above, parser, refuse};
use ironstep_core::collections::{NSArray, NSDictionary, array_of};
use ironstep_core::text::NSString;
use ironstep_runtime::prelude::*;
use std::sync::atomic::{AtomicBool, Ordering};

pub type Computation = Block<(Option<Id<Object>>, Id<NSArray>, Option<Id<NSDictionary>>), Option<Id<Object>>>;

/// The values are those of NSExpressionType.
#[derive(Clone, Copy, PartialEq)]
pub enum SetOperation {
    Union = 5,
    Intersect,
    Minus,
}

/// Each comment names the operands.
#[derive(Clone, Default)]
pub enum Kind {
    Constant(Value),
    #[default]
    EvaluatedObject,
    Variable(Id<NSString>),
    /// What the path starts from, unless that is the evaluated object.
    KeyPath(Id<NSString>),
    /// The arguments.
    Function(Function),
    /// The target, then the arguments.
    Message(Sel),
    /// Left and right.
    Set(SetOperation),
    /// The collection.
    Subquery(Id<NSString>, Id<NSPredicate>),
    /// The elements.
    Aggregate,
    /// The arguments.
    Block(Id<Computation>),
    /// The results for true and for false.
    Conditional(Id<NSPredicate>),
}

#[class(extends = NSObject, export, protocols = ["NSCopying", "NSSecureCoding"])]
pub struct NSExpression {
    kind: Kind,
    operands: Vec<Id<NSExpression>>,
    depth: usize,
    /// Set by secure decoding, until `allowEvaluation`.
    is_barred: AtomicBool,
}

#[methods]
impl NSExpression {
    pub(super) fn new(kind: Kind, operands: Vec<Id<NSExpression>>) -> Id<NSExpression> {
        let predicate = match &kind {
            Kind::Subquery(_, predicate) | Kind::Conditional(predicate) => Some(predicate.depth()),
            _ => None,
        };
        let depth = depth_above(operands.iter().map(|operand| operand.depth()).chain(predicate));
        Self::create(NSExpressionData { kind, operands, depth, is_barred: false.into() })
    }

    pub(super) fn constant(value: Value) -> Id<NSExpression> {
        Self::new(Kind::Constant(value), Vec::new())
    }

    pub(super) fn call(name: &str, arguments: Vec<Id<NSExpression>>) -> Id<NSExpression> {
        let function = Function::named(name).unwrap_or_else(|| refuse(format!("{name} is not a supported method.")));
        if arguments.len() != function.arity() {
            refuse(format!("{name} takes {} arguments, not {}", function.arity(), arguments.len()));
        }
        Self::new(Kind::Function(function), arguments)
    }

    pub(super) fn message(name: &str, operands: Vec<Id<NSExpression>>) -> Id<NSExpression> {
        if name.matches(':').count() + 1 != operands.len() || name.contains('\0') {
            refuse(format!("{name} does not take {} arguments", operands.len() - 1));
        }
        Self::new(Kind::Message(Sel::register(name)), operands)
    }

    pub(super) fn parts(&self) -> (&Kind, &[Id<NSExpression>]) {
        (&self.data().kind, &self.data().operands)
    }

    pub(super) fn depth(&self) -> usize {
        self.data().depth
    }

    pub(super) fn set_barred(&self, is_barred: bool) {
        self.data().is_barred.store(is_barred, Ordering::Relaxed);
    }

    pub(super) fn check_allowed(&self) {
        if self.data().is_barred.load(Ordering::Relaxed) {
            Exception::new("NSInternalInconsistencyException", "This expression has evaluation disabled".to_owned())
                .throw()
        }
    }

    #[method("expressionWithFormat:")]
    fn with_format(_class: Class, format: &NSString, rest: Variadic) -> Id<Self> {
        parser::expression(format, Arguments::C(rest.list()))
    }

    #[method("expressionWithFormat:arguments:")]
    fn with_list(_class: Class, format: &NSString, arguments: VaList) -> Id<Self> {
        parser::expression(format, Arguments::C(arguments))
    }

    #[method("expressionWithFormat:argumentArray:")]
    fn with_array(_class: Class, format: &NSString, arguments: Option<&NSArray>) -> Id<Self> {
        parser::expression(format, Arguments::Objects(NSArray::objects_of(arguments).into_iter()))
    }

    #[method("expressionForConstantValue:")]
    fn for_constant(_class: Class, value: Option<&Object>) -> Id<Self> {
        Self::constant(value.map(Object::retain))
    }

    #[method("expressionForEvaluatedObject")]
    fn for_evaluated_object(_class: Class) -> Id<Self> {
        Self::new(Kind::EvaluatedObject, Vec::new())
    }

    #[method("expressionForVariable:")]
    fn for_variable(_class: Class, name: &NSString) -> Id<Self> {
        Self::new(Kind::Variable(name.copied()), Vec::new())
    }

    #[method("expressionForKeyPath:")]
    fn for_key_path(_class: Class, path: &NSString) -> Id<Self> {
        Self::new(Kind::KeyPath(path.copied()), Vec::new())
    }

    #[method("expressionForFunction:arguments:")]
    fn for_function(_class: Class, name: &NSString, arguments: Option<&NSArray>) -> Id<Self> {
        Self::call(&name.to_string(), all_of(arguments))
    }

    #[method("expressionForFunction:selectorName:arguments:")]
    fn for_message(_class: Class, target: &NSExpression, name: &NSString, arguments: Option<&NSArray>) -> Id<Self> {
        Self::message(&name.to_string(), [target.retain()].into_iter().chain(all_of(arguments)).collect())
    }

    #[method("expressionForAggregate:")]
    fn for_aggregate(_class: Class, elements: Option<&NSArray>) -> Id<Self> {
        Self::new(Kind::Aggregate, all_of(elements))
    }

    #[method("expressionForUnionSet:with:")]
    fn for_union(_class: Class, left: &NSExpression, right: &NSExpression) -> Id<Self> {
        Self::new(Kind::Set(SetOperation::Union), vec![left.retain(), right.retain()])
    }

    #[method("expressionForIntersectSet:with:")]
    fn for_intersection(_class: Class, left: &NSExpression, right: &NSExpression) -> Id<Self> {
        Self::new(Kind::Set(SetOperation::Intersect), vec![left.retain(), right.retain()])
    }

    #[method("expressionForMinusSet:with:")]
    fn for_difference(_class: Class, left: &NSExpression, right: &NSExpression) -> Id<Self> {
        Self::new(Kind::Set(SetOperation::Minus), vec![left.retain(), right.retain()])
    }

    #[method("expressionForSubquery:usingIteratorVariable:predicate:")]
    fn for_subquery(_class: Class, collection: &NSExpression, variable: &NSString, test: &NSPredicate) -> Id<Self> {
        Self::new(Kind::Subquery(variable.copied(), test.retain()), vec![collection.retain()])
    }

    #[method("expressionForBlock:arguments:")]
    fn for_block(_class: Class, block: &Computation, arguments: Option<&NSArray>) -> Id<Self> {
        Self::new(Kind::Block(block.copied()), all_of(arguments))
    }

    #[method("expressionForConditional:trueExpression:falseExpression:")]
    fn for_conditional(_class: Class, test: &NSPredicate, yes: &NSExpression, no: &NSExpression) -> Id<Self> {
        Self::new(Kind::Conditional(test.retain()), vec![yes.retain(), no.retain()])
    }

    #[method("expressionValueWithObject:context:")]
    pub fn value_with(&self, object: Option<&Object>, variables: Option<&NSDictionary>) -> Option<Id<Object>> {
        self.evaluate(Scope { object, variables })
    }

    #[method("expressionType")]
    pub(super) fn expression_type(&self) -> usize {
        match self.parts().0 {
            Kind::Constant(_) => 0,
            Kind::EvaluatedObject => 1,
            Kind::Variable(_) => 2,
            Kind::KeyPath(_) => 3,
            Kind::Function(_) | Kind::Message(_) => 4,
            Kind::Set(operation) => *operation as usize,
            Kind::Subquery(..) => 13,
            Kind::Aggregate => 14,
            Kind::Block(_) => 19,
            Kind::Conditional(_) => 20,
        }
    }

    fn lacks(&self, part: &str) -> ! {
        refuse(format!("*** -{part} does not apply to the expression {}", self.text()))
    }

    #[method("constantValue")]
    fn constant_value(&self) -> Option<Id<Object>> {
        match self.parts() {
            (Kind::Constant(value), _) => value.clone(),
            (Kind::Aggregate, elements) => Some(array_of(elements.iter().cloned()).into_object()),
            _ => self.lacks("constantValue"),
        }
    }

    #[method("keyPath")]
    fn key_path(&self) -> &NSString {
        if let Kind::KeyPath(path) = self.parts().0 { path } else { self.lacks("keyPath") }
    }

    #[method("function")]
    fn function(&self) -> Id<NSString> {
        NSString::new(match self.parts().0 {
            Kind::Function(function) => function.name(),
            Kind::Message(selector) => selector.name(),
            Kind::KeyPath(_) => "valueForKeyPath:",
            _ => self.lacks("function"),
        })
    }

    #[method("variable")]
    fn variable(&self) -> &NSString {
        if let Kind::Variable(name) | Kind::Subquery(name, _) = self.parts().0 { name } else { self.lacks("variable") }
    }

    #[method("operand")]
    fn operand(&self) -> Id<Self> {
        match self.parts() {
            (Kind::KeyPath(_) | Kind::Message(_), [target, ..]) => target.clone(),
            (Kind::KeyPath(_) | Kind::Function(_), _) => Self::new(Kind::EvaluatedObject, Vec::new()),
            _ => self.lacks("operand"),
        }
    }

    #[method("arguments")]
    fn arguments(&self) -> Id<NSArray> {
        match self.parts() {
            (Kind::Function(_) | Kind::Block(_), arguments) | (Kind::Message(_), [_, arguments @ ..]) => {
                array_of(arguments.iter().cloned())
            }
            _ => self.lacks("arguments"),
        }
    }

    #[method("collection")]
    fn collection(&self) -> Id<Object> {
        match self.parts() {
            (Kind::Aggregate, elements) => array_of(elements.iter().cloned()).into_object(),
            (Kind::Subquery(..), [collection]) => collection.clone().into_object(),
            _ => self.lacks("collection"),
        }
    }

    #[method("predicate")]
    fn predicate(&self) -> &NSPredicate {
        if let Kind::Subquery(_, test) | Kind::Conditional(test) = self.parts().0 {
            test
        } else {
            self.lacks("predicate")
        }
    }

    #[method("leftExpression")]
    fn left(&self) -> &NSExpression {
        if let (Kind::Set(_), [left, _]) = self.parts() { left } else { self.lacks("leftExpression") }
    }

    #[method("rightExpression")]
    fn right(&self) -> &NSExpression {
        if let (Kind::Set(_), [_, right]) = self.parts() { right } else { self.lacks("rightExpression") }
    }

    #[method("trueExpression")]
    fn when_true(&self) -> &NSExpression {
        if let (Kind::Conditional(_), [yes, _]) = self.parts() { yes } else { self.lacks("trueExpression") }
    }

    #[method("falseExpression")]
    fn when_false(&self) -> &NSExpression {
        if let (Kind::Conditional(_), [_, no]) = self.parts() { no } else { self.lacks("falseExpression") }
    }

    #[method("expressionBlock")]
    fn block(&self) -> Id<Computation> {
        if let Kind::Block(block) = self.parts().0 { block.clone() } else { self.lacks("expressionBlock") }
    }

    #[method("description")]
    fn description(&self) -> Id<NSString> {
        NSString::new(&self.text())
    }

    #[method("isEqual:")]
    fn is_equal_to(&self, other: Option<&Object>) -> bool {
        other.and_then(Object::downcast::<Self>).is_some_and(|other| self.text() == other.text())
    }

    #[method("hash")]
    fn hash(&self) -> usize {
        self.description().hash_code()
    }

    #[method("copyWithZone:")]
    fn copy_with_zone(&self, _zone: *mut NSZone) -> Id<Self> {
        self.retain()
    }

    #[method("allowEvaluation")]
    pub(super) fn allow_evaluation(&self) {
        let (kind, operands) = self.parts();
        self.set_barred(false);
        operands.iter().for_each(|operand| operand.allow_evaluation());
        if let Kind::Subquery(_, test) | Kind::Conditional(test) = kind {
            test.allow_evaluation();
        }
    }
}
