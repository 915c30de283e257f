//! Writes expressions in the format language.

use super::expression::{Kind, SetOperation};
use super::parser::{INFIX, is_reserved};
use super::{NSExpression, elements, non_null};
use ironstep_core::collections::NSDictionary;
use ironstep_core::text::{NSString, describe};
use ironstep_core::values::NSDate;
use ironstep_runtime::prelude::*;

impl NSExpression {
    pub(super) fn text(&self) -> String {
        let (kind, operands) = self.parts();
        let list = |operands: &[Id<Self>]| operands.iter().map(|operand| operand.text()).collect::<Vec<_>>().join(", ");
        let then =
            |operands: &[Id<Self>]| if operands.is_empty() { String::new() } else { format!(", {}", list(operands)) };
        let grouped = |at: usize| {
            let text = operands[at].text();
            if operands[at].infix().is_some() { format!("({text})") } else { text }
        };
        if let Some(symbol) = self.infix() {
            return format!("{} {symbol} {}", grouped(0), grouped(1));
        }
        match kind {
            Kind::Constant(value) => constant(value.as_deref()),
            Kind::Variable(name) => format!("${name}"),
            Kind::KeyPath(path) if operands.is_empty() => key_path(path),
            Kind::KeyPath(path) => format!("{}.{}", grouped(0), key_path(path)),
            Kind::Function(function) => match function.name() {
                "objectFrom:withIndex:" => format!("{}[{}]", grouped(0), operands[1].text()),
                "first:" => format!("{}[FIRST]", grouped(0)),
                "last:" => format!("{}[LAST]", grouped(0)),
                "castObject:toType:" => format!("CAST({})", list(operands)),
                name => format!("{name}({})", list(operands)),
            },
            Kind::Message(selector) => {
                format!("FUNCTION({}, \"{}\"{})", operands[0].text(), selector.name(), then(&operands[1..]))
            }
            Kind::Subquery(name, test) => format!("SUBQUERY({}, ${name}, {})", list(operands), test.format()),
            Kind::Aggregate => format!("{{{}}}", list(operands)),
            Kind::Block(block) => format!("BLOCK({:#x}{})", block.address(), then(operands)),
            Kind::Conditional(test) => format!("TERNARY({}, {})", test.format(), list(operands)),
            Kind::EvaluatedObject | Kind::Set(_) => "SELF".into(),
        }
    }

    fn infix(&self) -> Option<&'static str> {
        match self.parts().0 {
            Kind::Function(function) => INFIX.iter().find(|row| row.2 == function.name()).map(|row| row.0),
            Kind::Set(SetOperation::Union) => Some("UNION"),
            Kind::Set(SetOperation::Intersect) => Some("INTERSECT"),
            Kind::Set(SetOperation::Minus) => Some("MINUS"),
            _ => None,
        }
    }
}

fn key_path(path: &NSString) -> String {
    let path = path.to_string();
    if path.split('.').next().is_some_and(is_reserved) { format!("#{path}") } else { path }
}

fn constant(value: Option<&Object>) -> String {
    let members = value.filter(|value| value.downcast::<NSDictionary>().is_none()).and_then(elements);
    let Some(members) = members else { return simple_constant(value) };
    format!("{{{}}}", members.iter().map(|member| simple_constant(Some(member))).collect::<Vec<_>>().join(", "))
}

fn simple_constant(value: Option<&Object>) -> String {
    let Some(value) = non_null(value) else { return "nil".into() };
    if let Some(string) = value.downcast::<NSString>() {
        format!("\"{}\"", string.to_string().replace('\\', r"\\").replace('"', "\\\"").replace('\n', r"\n"))
    } else if let Some(date) = value.downcast::<NSDate>() {
        format!("CAST({:.6}, \"NSDate\")", date.seconds())
    } else {
        describe(value)
    }
}
