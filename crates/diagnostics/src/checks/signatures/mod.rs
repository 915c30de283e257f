//! `signature-mismatch`: a method that is called with other types than it has.

mod callbacks;
mod swizzles;

use ironstep_runtime::call::{Kind, Type};

pub fn install() {
    callbacks::install();
    swizzles::install();
}

/// A control refuses an action that does not fit, which is a mistake unless the program catches the refusal.
pub fn note_exception(reason: &str, stack: &[usize]) {
    if reason.contains(" cannot be an action: ") {
        super::finding::Finding::new(ironstep_switches::Kind::SignatureMismatch, reason)
            .with(&crate::source::show("added", stack))
            .report("make it take nothing, the sender, or the sender and the event");
    }
}

/// What matters about a type when a value of another is passed for it.
#[derive(Clone, Copy, PartialEq)]
enum Shape {
    Void,
    Object,
    Pointer,
    Integer,
    /// A floating-point type of this size.
    Real(usize),
    /// A struct or the like of this size.
    Compound(usize),
}

impl Shape {
    fn of(ty: &Type) -> Self {
        match ty.kind {
            Kind::Void => Self::Void,
            Kind::Object | Kind::Block | Kind::Class => Self::Object,
            Kind::Selector | Kind::CString | Kind::Pointer | Kind::Array(..) => Self::Pointer,
            Kind::Bool | Kind::Signed | Kind::Unsigned => Self::Integer,
            Kind::Float | Kind::Double | Kind::LongDouble => Self::Real(ty.size),
            _ => Self::Compound(ty.size),
        }
    }

    /// C code passes both objects and integers as plain pointers.
    fn fits(self, other: Self) -> bool {
        let is_word = |shape| matches!(shape, Self::Object | Self::Pointer | Self::Integer);
        self == other || ([self, other].contains(&Self::Pointer) && is_word(self) && is_word(other))
    }

    /// Whether a caller that expects no result is harmed by one of this shape, which does not come in a register.
    fn needs_a_receiver(self) -> bool {
        matches!(self, Self::Real(9..) | Self::Compound(17..))
    }
}

/// A type's shape and its encoding.
type Part<'a> = (Shape, &'a [u8]);

/// The result, and the arguments after the two that every method has.
fn parts(encoding: &[u8]) -> Option<(Part<'_>, Vec<Part<'_>>)> {
    let mut parts = Type::parse_list(encoding).ok()?.into_iter().map(|(ty, text)| (Shape::of(&ty), text));
    Some((parts.next()?, parts.skip(2).collect()))
}
