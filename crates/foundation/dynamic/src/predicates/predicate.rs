//! NSPredicate and its simplest subclasses.

use super::lexer::Arguments;
use super::{NSComparisonPredicate, NSCompoundPredicate, parser, refuse};
use ironstep_core::collections::{NSArray, NSDictionary};
use ironstep_core::text::NSString;
use ironstep_runtime::prelude::*;

type Test = Block<(Option<Id<Object>>, Option<Id<NSDictionary>>), bool>;

#[class(extends = NSObject, export, protocols = ["NSCopying", "NSSecureCoding"])]
pub struct NSPredicate;

#[methods]
impl NSPredicate {
    pub(super) fn constant(value: bool) -> Id<NSPredicate> {
        ConstantPredicate::create(ConstantPredicateData { value }).upcast()
    }

    pub(super) fn depth(&self) -> usize {
        let comparison = || self.downcast().map(NSComparisonPredicate::own_depth);
        self.downcast().map(NSCompoundPredicate::own_depth).or_else(comparison).unwrap_or(1)
    }

    #[method("predicateWithFormat:")]
    fn with_format(_class: Class, format: &NSString, rest: Variadic) -> Id<NSPredicate> {
        parser::predicate(format, Arguments::C(rest.list()))
    }

    #[method("predicateWithFormat:arguments:")]
    fn with_list(_class: Class, format: &NSString, arguments: VaList) -> Id<NSPredicate> {
        parser::predicate(format, Arguments::C(arguments))
    }

    #[method("predicateWithFormat:argumentArray:")]
    pub fn with_array(_class: Class, format: &NSString, arguments: Option<&NSArray>) -> Id<NSPredicate> {
        parser::predicate(format, Arguments::Objects(NSArray::objects_of(arguments).into_iter()))
    }

    #[method("predicateWithValue:")]
    fn with_value(_class: Class, value: bool) -> Id<NSPredicate> {
        Self::constant(value)
    }

    #[method("predicateWithBlock:")]
    fn with_block(_class: Class, test: &Test) -> Id<NSPredicate> {
        BlockPredicate::create(BlockPredicateData { test: test.copied() }).upcast()
    }

    #[method("evaluateWithObject:")]
    pub fn evaluate(&self, object: Option<&Object>) -> bool {
        self.evaluate_with(object, None)
    }

    /// A subclass may define either of the two.
    #[method("evaluateWithObject:substitutionVariables:")]
    pub fn evaluate_with(&self, object: Option<&Object>, _variables: Option<&NSDictionary>) -> bool {
        if self.isa().is_built_in(sel!("evaluateWithObject:")) {
            refuse(format!("*** -evaluateWithObject: is not defined by {}", self.isa().name()));
        }
        self.evaluate(object)
    }

    #[method("predicateWithSubstitutionVariables:")]
    pub fn substituting(&self, _variables: Option<&NSDictionary>) -> Id<NSPredicate> {
        self.retain()
    }

    #[method("predicateFormat")]
    pub fn format(&self) -> Id<NSString> {
        NSString::new(&format!("<{}: {:#x}>", self.isa().name(), self.address()))
    }

    #[method("description")]
    fn description(&self) -> Id<NSString> {
        self.format()
    }

    #[method("isEqual:")]
    fn is_equal_to(&self, other: Option<&Object>) -> bool {
        other.and_then(Object::downcast::<Self>).is_some_and(|other| self.format().is_equal(Some(&other.format())))
    }

    #[method("hash")]
    fn hash(&self) -> usize {
        self.format().hash_code()
    }

    #[method("copyWithZone:")]
    fn copy_with_zone(&self, _zone: *mut NSZone) -> Id<Self> {
        self.retain()
    }

    /// Secure decoding bars only expressions, of which a plain predicate has none.
    #[method("allowEvaluation")]
    pub(super) fn allow_evaluation(&self) {}
}

#[class(extends = NSPredicate, name = "__NSConstantPredicate", create_only)]
pub struct ConstantPredicate {
    value: bool,
}

#[methods]
impl ConstantPredicate {
    #[method("classForCoder")]
    fn public_class(&self) -> Class {
        NSPredicate::class()
    }

    #[method("evaluateWithObject:substitutionVariables:")]
    fn evaluate_with(&self, _object: Option<&Object>, _variables: Option<&NSDictionary>) -> bool {
        self.data().value
    }

    #[method("predicateFormat")]
    fn format(&self) -> Id<NSString> {
        NSString::new(if self.data().value { "TRUEPREDICATE" } else { "FALSEPREDICATE" })
    }
}

#[class(extends = NSPredicate, name = "NSBlockPredicate", create_only)]
pub struct BlockPredicate {
    test: Id<Test>,
}

#[methods]
impl BlockPredicate {
    #[method("evaluateWithObject:substitutionVariables:")]
    fn evaluate_with(&self, object: Option<&Object>, variables: Option<&NSDictionary>) -> bool {
        self.data().test.call((object, variables))
    }

    #[method("predicateFormat")]
    fn format(&self) -> Id<NSString> {
        NSString::new(&format!("BLOCKPREDICATE({:#x})", self.data().test.address()))
    }
}
