//! One node of a predicate or expression as plain fields, which is how archives hold it.

use super::expression::{Kind, SetOperation};
use super::operators::Operator;
use super::predicate::{BlockPredicate, ConstantPredicate};
use super::{NSComparisonPredicate, NSCompoundPredicate, NSExpression, NSPredicate, refuse};
use ironstep_core::text::NSString;
use ironstep_runtime::prelude::*;

/// The kind of an expression that sends a message, which NSExpressionType does not tell from a built-in function.
const MESSAGE: usize = 1004;

#[derive(Default)]
pub struct Outline {
    /// The type of the expression, operator or compound; for a constant predicate, its value.
    pub kind: usize,
    pub modifier: usize,
    pub options: usize,
    /// A variable, key path, function or selector.
    pub name: Option<Id<NSString>>,
    /// The operands, then the node's predicate or constant if it has one.
    pub parts: Vec<Id<Object>>,
}

fn objects<T: ObjectType>(parts: &[Id<T>]) -> Vec<Id<Object>> {
    parts.iter().map(|part| part.as_object().retain()).collect()
}

/// An expression that is still being unarchived has no depth; only a cycle can lead to one.
fn expressions(parts: &[Id<Object>]) -> Option<Vec<Id<NSExpression>>> {
    parts.iter().map(|part| Some(part.downcast::<NSExpression>().filter(|part| part.depth() > 0)?.retain())).collect()
}

impl NSExpression {
    pub fn outline(&self) -> Outline {
        let (kind, operands) = self.parts();
        let mut outline = Outline { kind: self.expression_type(), parts: objects(operands), ..Outline::default() };
        match kind {
            Kind::Constant(value) => outline.parts.extend(value.clone()),
            Kind::Variable(name) | Kind::KeyPath(name) => outline.name = Some(name.clone()),
            Kind::Function(function) => outline.name = Some(NSString::new(function.name())),
            Kind::Message(selector) => (outline.kind, outline.name) = (MESSAGE, Some(NSString::new(selector.name()))),
            Kind::Subquery(name, test) => {
                outline.name = Some(name.clone());
                outline.parts.push(test.clone().into_object());
            }
            Kind::Conditional(test) => outline.parts.push(test.clone().into_object()),
            Kind::Block(_) => refuse("An expression with a block cannot be archived"),
            Kind::EvaluatedObject | Kind::Set(_) | Kind::Aggregate => {}
        }
        outline
    }

    /// `None` if the fields make no expression. An untrusted one waits for `allowEvaluation`.
    pub fn from_outline(Outline { kind, name, parts, .. }: Outline, is_trusted: bool) -> Option<Id<Self>> {
        let with = |kind, operands: &[Id<Object>]| Some(Self::new(kind, expressions(operands)?));
        let predicate = |test: &Id<Object>| Some(test.downcast::<NSPredicate>()?.retain());
        let expression = match (kind, &parts[..]) {
            (0, [] | [_]) => Self::constant(parts.first().cloned()),
            (1, []) => with(Kind::EvaluatedObject, &[])?,
            (2, []) => with(Kind::Variable(name?.copied()), &[])?,
            (3, [] | [_]) => with(Kind::KeyPath(name?.copied()), &parts)?,
            (4, _) => Self::call(&name?.to_string(), expressions(&parts)?),
            (MESSAGE, [_, ..]) => Self::message(&name?.to_string(), expressions(&parts)?),
            (5, [_, _]) => with(Kind::Set(SetOperation::Union), &parts)?,
            (6, [_, _]) => with(Kind::Set(SetOperation::Intersect), &parts)?,
            (7, [_, _]) => with(Kind::Set(SetOperation::Minus), &parts)?,
            (13, [_, test]) => with(Kind::Subquery(name?.copied(), predicate(test)?), &parts[..1])?,
            (14, _) => with(Kind::Aggregate, &parts)?,
            (20, [_, _, test]) => with(Kind::Conditional(predicate(test)?), &parts[..2])?,
            _ => return None,
        };
        expression.set_barred(!is_trusted);
        Some(expression)
    }
}

impl NSPredicate {
    /// A program's own subclass has no fields here.
    pub fn outline(&self) -> Outline {
        if let Some(comparison) = self.downcast::<NSComparisonPredicate>() {
            Outline {
                kind: comparison.operator_type(),
                modifier: comparison.modifier(),
                options: comparison.options(),
                name: comparison.custom_selector().map(|selector| NSString::new(selector.name())),
                parts: objects(&[comparison.left().retain(), comparison.right().retain()]),
            }
        } else if let Some(compound) = self.downcast::<NSCompoundPredicate>() {
            Outline { kind: compound.kind(), parts: compound.parts().to_vec(), ..Outline::default() }
        } else if self.exact::<BlockPredicate>().is_some() {
            refuse("A predicate with a block cannot be archived")
        } else {
            let is_true = self.exact::<ConstantPredicate>().is_some() && self.evaluate(None);
            Outline { kind: is_true.into(), ..Outline::default() }
        }
    }

    /// Initialises a predicate of the class that gave the outline; `None` if the fields make none.
    pub fn init_from_outline(this: Id<Self>, outline: Outline) -> Option<Id<Self>> {
        let Outline { kind, modifier, options, name, parts } = outline;
        if let Some(blank) = this.downcast::<NSComparisonPredicate>() {
            let [left, right] = &expressions(&parts)?[..] else { return None };
            let comparison = if Operator::numbered(kind).is_some() {
                NSComparisonPredicate::init_with_operator(blank.retain(), left, right, modifier, kind, options)
            } else {
                let name = Some(name?.to_string()).filter(|name| !name.contains('\0'))?;
                NSComparisonPredicate::init_with_selector(blank.retain(), left, right, Sel::register(&name))
            };
            Some(comparison.upcast())
        } else if let Some(blank) = this.downcast::<NSCompoundPredicate>() {
            let parts = parts.iter().map(|part| Some(part.downcast::<Self>()?.retain())).collect::<Option<_>>()?;
            blank.fill(kind, parts).then_some(this)
        } else if this.exact::<Self>().is_some() {
            Some(Self::constant(kind != 0))
        } else {
            Some(this)
        }
    }
}
