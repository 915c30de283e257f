//! NSComparisonPredicate.

use super::operators::{Operator, Test};
use super::{NSExpression, NSPredicate, Scope, depth_above, elements_for, refuse};
use ironstep_core::collections::NSDictionary;
use ironstep_core::text::NSString;
use ironstep_runtime::prelude::*;
use std::cell::OnceCell;

pub const DIRECT: usize = 0;
pub const ALL: usize = 1;
pub const ANY: usize = 2;

struct Comparison {
    left: Id<NSExpression>,
    right: Id<NSExpression>,
    modifier: usize,
    test: Test,
    depth: usize,
}

impl Comparison {
    fn new(left: Id<NSExpression>, right: Id<NSExpression>, modifier: usize, test: Test) -> Self {
        if modifier > ANY {
            refuse(format!("Unknown comparison predicate modifier {modifier}"));
        }
        Self { depth: depth_above([left.depth(), right.depth()]), left, right, modifier, test }
    }
}

#[class(extends = NSPredicate, export)]
pub struct NSComparisonPredicate {
    comparison: OnceCell<Comparison>,
}

#[methods]
impl NSComparisonPredicate {
    pub(super) fn make(
        left: Id<NSExpression>,
        right: Id<NSExpression>,
        modifier: usize,
        test: Test,
    ) -> Id<NSPredicate> {
        let comparison = Comparison::new(left, right, modifier, test).into();
        Self::create(NSComparisonPredicateData { comparison }).upcast()
    }

    fn comparison(&self) -> &Comparison {
        self.data().comparison.get().unwrap_or_else(|| refuse("The comparison predicate was given no expressions"))
    }

    pub(super) fn own_depth(&self) -> usize {
        self.comparison().depth
    }

    #[method("predicateWithLeftExpression:rightExpression:modifier:type:options:")]
    fn with_operator(
        class: Class,
        left: &NSExpression,
        right: &NSExpression,
        modifier: usize,
        kind: usize,
        options: usize,
    ) -> Id<Self> {
        Self::init_with_operator(class.alloc(), left, right, modifier, kind, options)
    }

    #[method("predicateWithLeftExpression:rightExpression:customSelector:")]
    fn with_selector(class: Class, left: &NSExpression, right: &NSExpression, selector: Sel) -> Id<Self> {
        Self::init_with_selector(class.alloc(), left, right, selector)
    }

    #[method("initWithLeftExpression:rightExpression:modifier:type:options:")]
    pub(super) fn init_with_operator(
        this: Id<Self>,
        left: &NSExpression,
        right: &NSExpression,
        modifier: usize,
        kind: usize,
        options: usize,
    ) -> Id<Self> {
        let operator =
            Operator::numbered(kind).unwrap_or_else(|| refuse(format!("Unknown predicate operator type {kind}")));
        drop(this.data().comparison.set(Comparison::new(
            left.retain(),
            right.retain(),
            modifier,
            Test::new(operator, options),
        )));
        this
    }

    #[method("initWithLeftExpression:rightExpression:customSelector:")]
    pub(super) fn init_with_selector(
        this: Id<Self>,
        left: &NSExpression,
        right: &NSExpression,
        selector: Sel,
    ) -> Id<Self> {
        let test = Test::new(Operator::Custom(selector), 0);
        drop(this.data().comparison.set(Comparison::new(left.retain(), right.retain(), DIRECT, test)));
        this
    }

    #[method("leftExpression")]
    pub(super) fn left(&self) -> &NSExpression {
        &self.comparison().left
    }

    #[method("rightExpression")]
    pub(super) fn right(&self) -> &NSExpression {
        &self.comparison().right
    }

    #[method("predicateOperatorType")]
    pub(super) fn operator_type(&self) -> usize {
        self.comparison().test.operator.number()
    }

    #[method("comparisonPredicateModifier")]
    pub(super) fn modifier(&self) -> usize {
        self.comparison().modifier
    }

    #[method("options")]
    pub(super) fn options(&self) -> usize {
        self.comparison().test.options
    }

    #[method("customSelector")]
    pub(super) fn custom_selector(&self) -> Option<Sel> {
        if let Operator::Custom(selector) = self.comparison().test.operator { Some(selector) } else { None }
    }

    #[method("evaluateWithObject:substitutionVariables:")]
    fn evaluate_with(&self, object: Option<&Object>, variables: Option<&NSDictionary>) -> bool {
        let (Comparison { left, right, modifier, test, .. }, scope) = (self.comparison(), Scope { object, variables });
        let (left, right) = (left.value(scope), right.value(scope));
        if *modifier == DIRECT {
            return test.holds(left.as_deref(), right.as_deref());
        }
        let elements = elements_for("The left hand side for an ALL or ANY operator", left.as_deref());
        let holds = |element: &Id<Object>| test.holds(Some(element), right.as_deref());
        if *modifier == ALL { elements.iter().all(holds) } else { elements.iter().any(holds) }
    }

    #[method("predicateWithSubstitutionVariables:")]
    fn substituting(&self, variables: Option<&NSDictionary>) -> Id<NSPredicate> {
        let Comparison { left, right, modifier, test, .. } = self.comparison();
        let test = Test::new(test.operator, test.options);
        Self::make(left.substituting(variables), right.substituting(variables), *modifier, test)
    }

    #[method("allowEvaluation")]
    fn allow_evaluation(&self) {
        self.comparison().left.allow_evaluation();
        self.comparison().right.allow_evaluation();
    }

    #[method("predicateFormat")]
    fn format(&self) -> Id<NSString> {
        let Comparison { left, right, modifier, test, .. } = self.comparison();
        NSString::new(&format!("{}{} {test} {}", ["", "ALL ", "ANY "][*modifier], left.text(), right.text()))
    }
}
