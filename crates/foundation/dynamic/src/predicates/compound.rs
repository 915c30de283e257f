//! NSCompoundPredicate.

use super::{NSPredicate, all_of, depth_above, refuse};
use ironstep_core::collections::{NSArray, NSDictionary, array_of};
use ironstep_core::text::NSString;
use ironstep_runtime::prelude::*;
use std::cell::OnceCell;

pub const NOT: usize = 0;
pub const AND: usize = 1;
pub const OR: usize = 2;

struct Compound {
    kind: usize,
    parts: Vec<Id<NSPredicate>>,
    depth: usize,
}

impl Compound {
    fn new(kind: usize, parts: Vec<Id<NSPredicate>>) -> Self {
        if kind > OR || (kind == NOT && parts.is_empty()) {
            refuse(format!("No compound predicate has type {kind} and {} subpredicates", parts.len()));
        }
        Self { kind, depth: depth_above(parts.iter().map(|part| part.depth())), parts }
    }
}

#[class(extends = NSPredicate, export)]
pub struct NSCompoundPredicate {
    compound: OnceCell<Compound>,
}

#[methods]
impl NSCompoundPredicate {
    pub(super) fn make(kind: usize, parts: Vec<Id<NSPredicate>>) -> Id<NSPredicate> {
        Self::create(NSCompoundPredicateData { compound: Compound::new(kind, parts).into() }).upcast()
    }

    fn compound(&self) -> &Compound {
        self.data().compound.get_or_init(|| Compound::new(AND, Vec::new()))
    }

    /// False if the predicate has been used already, as it is when it is among its own parts.
    pub(super) fn fill(&self, kind: usize, parts: Vec<Id<NSPredicate>>) -> bool {
        self.data().compound.set(Compound::new(kind, parts)).is_ok()
    }

    pub(super) fn own_depth(&self) -> usize {
        self.compound().depth
    }

    #[method("andPredicateWithSubpredicates:")]
    fn all(class: Class, parts: Option<&NSArray>) -> Id<NSCompoundPredicate> {
        Self::init_with_type(class.alloc(), AND, parts)
    }

    #[method("orPredicateWithSubpredicates:")]
    fn any(class: Class, parts: Option<&NSArray>) -> Id<NSCompoundPredicate> {
        Self::init_with_type(class.alloc(), OR, parts)
    }

    #[method("notPredicateWithSubpredicate:")]
    fn negation(class: Class, part: &NSPredicate) -> Id<NSCompoundPredicate> {
        Self::init_with_type(class.alloc(), NOT, Some(&array_of([part.retain()])))
    }

    #[method("initWithType:subpredicates:")]
    fn init_with_type(this: Id<Self>, kind: usize, parts: Option<&NSArray>) -> Id<Self> {
        this.fill(kind, all_of(parts));
        this
    }

    #[method("compoundPredicateType")]
    pub(super) fn kind(&self) -> usize {
        self.compound().kind
    }

    #[method("subpredicates")]
    pub(super) fn parts(&self) -> Id<NSArray> {
        array_of(self.compound().parts.iter().cloned())
    }

    #[method("evaluateWithObject:substitutionVariables:")]
    fn evaluate_with(&self, object: Option<&Object>, variables: Option<&NSDictionary>) -> bool {
        let Compound { kind, parts, .. } = self.compound();
        let holds = |part: &Id<NSPredicate>| part.evaluate_with(object, variables);
        match *kind {
            NOT => !holds(&parts[0]),
            AND => parts.iter().all(holds),
            _ => parts.iter().any(holds),
        }
    }

    #[method("predicateWithSubstitutionVariables:")]
    fn substituting(&self, variables: Option<&NSDictionary>) -> Id<NSPredicate> {
        let Compound { kind, parts, .. } = self.compound();
        Self::make(*kind, parts.iter().map(|part| part.substituting(variables)).collect())
    }

    #[method("allowEvaluation")]
    fn allow_evaluation(&self) {
        self.compound().parts.iter().for_each(|part| part.allow_evaluation());
    }

    #[method("predicateFormat")]
    fn format(&self) -> Id<NSString> {
        let Compound { kind, parts, .. } = self.compound();
        let grouped = |part: &Id<NSPredicate>| match part.downcast::<Self>() {
            Some(_) => format!("({})", part.format()),
            None => part.format().to_string(),
        };
        let parts: Vec<String> = parts.iter().map(grouped).collect();
        match *kind {
            NOT => NSString::new(&format!("NOT {}", parts[0])),
            _ if parts.is_empty() => NSPredicate::constant(*kind == AND).format(),
            _ => NSString::new(&parts.join(if *kind == AND { " AND " } else { " OR " })),
        }
    }
}
