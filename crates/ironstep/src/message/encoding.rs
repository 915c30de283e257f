//! Comparing type encodings, and spelling them as Rust's types for messages.

use ironstep_runtime::call::{Kind, Signature, Type};

use crate::{Error, Result};

/// Writes a type encoding.
pub type Encoder = fn(&mut String);

pub fn text(encoder: Encoder) -> String {
    let mut text = String::new();
    encoder(&mut text);
    text
}

/// The result's type, then the arguments'.
pub fn parse(encoding: &[u8]) -> Option<Vec<Type>> {
    Some(Type::parse_list(encoding).ok()?.into_iter().map(|(parsed, _)| parsed).collect())
}

pub fn of_signature(signature: &Signature) -> Vec<u8> {
    let parameters = std::iter::once(&signature.result).chain(&signature.arguments);
    parameters.flat_map(|parameter| parameter.encoding.to_bytes()).copied().collect()
}

/// Whether the types are the same. Names of structs and classes, qualifiers and offsets do not count.
pub fn agree(one: &[u8], other: &[u8]) -> bool {
    parse(one).is_some_and(|one| Some(one) == parse(other))
}

pub fn require(actual: &[u8], encoder: Encoder) -> Result<()> {
    let ours = text(encoder);
    if agree(actual, ours.as_bytes()) {
        return Ok(());
    }
    Err(Error::wrong_type(format!("it is {}, but was used as {}", spell(actual), spell(ours.as_bytes()))))
}

/// A method's types, as in `(object, i32) -> f64`.
pub fn spell(encoding: &[u8]) -> String {
    match parse(encoding).as_deref() {
        Some([result, _receiver, _selector, arguments @ ..]) => spell_function(result, arguments),
        _ => String::from_utf8_lossy(encoding).into(),
    }
}

pub fn spell_function(result: &Type, arguments: &[Type]) -> String {
    format!("({}) -> {}", spell_list(arguments), spell_type(result))
}

fn spell_list<'a>(types: impl IntoIterator<Item = &'a Type>) -> String {
    types.into_iter().map(spell_type).collect::<Vec<_>>().join(", ")
}

pub fn spell_type(spelled: &Type) -> String {
    match &spelled.kind {
        Kind::Void => "()".into(),
        Kind::Bool => "C's _Bool".into(),
        Kind::Signed if spelled.size == 1 => "bool or i8".into(),
        Kind::Signed => format!("i{}", spelled.bits()),
        Kind::Unsigned => format!("u{}", spelled.bits()),
        Kind::Float | Kind::Double => format!("f{}", spelled.bits()),
        Kind::Object => "object".into(),
        Kind::Struct(fields) => format!("{{{}}}", spell_list(fields.iter().map(|field| &field.ty))),
        other => format!("{other:?}"),
    }
}
