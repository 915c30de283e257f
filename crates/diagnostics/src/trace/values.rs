//! Writes arguments and results, without running any of the program's code.

use ironstep_core::collections::{NSArray, NSDictionary, NSSet};
use ironstep_core::text::{NSString, describe};
use ironstep_core::values::NSNumber;
use ironstep_runtime::call::{Kind, Type};
use ironstep_runtime::prelude::*;

use crate::probe;

const MAX_CHARACTERS: usize = 60;
const MAX_MEMBERS: usize = 8;

fn quoted(text: &str) -> String {
    let start: String = text.chars().take(MAX_CHARACTERS).collect();
    format!("{start:?}{}", if start.len() < text.len() { "…" } else { "" })
}

/// `<Class 0x…>`, or a class's name.
pub fn identity(object: &Object) -> String {
    object.as_class().map_or_else(|| format!("<{} {:#x}>", object.isa(), object.address()), |class| class.to_string())
}

fn contents(object: &Object) -> Option<String> {
    let is_foundations = |selector| !probe::is_programs(object.isa()) && object.isa().is_built_in(selector);
    let is_collection = || {
        [NSArray::class(), NSDictionary::class(), NSSet::class()]
            .into_iter()
            .any(|class| object.isa().is_subclass_of(class))
    };
    if let Some(string) = object.downcast::<NSString>().filter(|_| is_foundations(sel!("length"))) {
        Some(format!("@{}", quoted(&string.to_string())))
    } else if object.downcast::<NSNumber>().is_some() && is_foundations(sel!("description")) {
        Some(format!("@{}", describe(object)))
    } else if is_collection() && object.isa().name().starts_with("__NS") && is_foundations(sel!("count")) {
        // SAFETY: the method's signature.
        let count: usize = unsafe { send(object, sel!("count"), ()) };
        Some(format!("<{} {:#x}, count {count}>", object.isa(), object.address()))
    } else {
        None
    }
}

/// Programs pass integers and freed objects as `id` too, so the word must lead to a class and its metaclasses.
fn object(word: usize) -> String {
    // A class has no metaclass until it is realized, and a literal can be met before its class is.
    static REALIZED: std::sync::Once = std::sync::Once::new();
    REALIZED.call_once(|| drop(Class::all()));
    let root_metaclass = probe::isa_of(word).and_then(probe::word_at).and_then(probe::word_at);
    if root_metaclass.is_none() || root_metaclass != root_metaclass.and_then(probe::word_at) {
        return if word == 0 { "nil".into() } else { format!("{word:#x}") };
    }
    // SAFETY: nothing but an object looks like that.
    let object = unsafe { &*(word as *const Object) };
    let shown = (!object.is_deallocating()).then(|| catch(|| contents(object)).ok().flatten());
    shown.flatten().unwrap_or_else(|| identity(object))
}

fn c_string(address: usize) -> String {
    const WORD: usize = size_of::<usize>();
    let words = (address & !(WORD - 1)..).step_by(WORD).map_while(probe::word_at);
    let bytes = words.flat_map(usize::to_le_bytes).skip(address % WORD).take_while(|&byte| byte != 0);
    quoted(&String::from_utf8_lossy(&Vec::from_iter(bytes.take(4 * MAX_CHARACTERS + 1))))
}

fn members<'a>(members: impl ExactSizeIterator<Item = (&'a Type, usize)>, bytes: &[u8]) -> String {
    let more = if members.len() > MAX_MEMBERS { ", …" } else { "" };
    let shown = members.take(MAX_MEMBERS).map(|(ty, offset)| value(ty, bytes.get(offset..).unwrap_or_default()));
    format!("{{{}{more}}}", Vec::from_iter(shown).join(", "))
}

/// The value of a type at the start of some bytes.
pub fn value(ty: &Type, bytes: &[u8]) -> String {
    let mut raw = [0; 16];
    let size = ty.size.min(raw.len()).min(bytes.len());
    raw[..size].copy_from_slice(&bytes[..size]);
    let (bits, unused) = (u128::from_le_bytes(raw), 128 - 8 * size.max(1));
    match &ty.kind {
        Kind::Bool => (bits != 0).to_string(),
        Kind::Signed if size == 1 && bits <= 1 => ["NO", "YES"][bits as usize].into(),
        Kind::Signed => ((bits << unused).cast_signed() >> unused).to_string(),
        Kind::Unsigned => bits.to_string(),
        Kind::Float => format!("{:?}", f32::from_bits(bits as u32)),
        Kind::Double => format!("{:?}", f64::from_bits(bits as u64)),
        Kind::LongDouble => {
            let magnitude =
                bits as u64 as f64 / 2_f64.powi(63) * 2_f64.powi(i32::from((bits >> 64) as u16 & 0x7fff) - 16383);
            format!("{:?}", if bits >> 79 & 1 == 1 { -magnitude } else { magnitude })
        }
        Kind::Object | Kind::Block | Kind::Class => object(bits as usize),
        Kind::Selector | Kind::CString | Kind::Pointer if bits == 0 => "NULL".into(),
        Kind::Selector => format!("@selector({})", c_string(bits as usize).trim_matches('"')),
        Kind::CString => c_string(bits as usize),
        Kind::Pointer => format!("{bits:#x}"),
        Kind::Struct(fields) => members(fields.iter().map(|field| (&field.ty, field.offset())), bytes),
        Kind::Array(element, count) => members((0..*count).map(|index| (&**element, index * element.size)), bytes),
        Kind::Complex(part) => members([(&**part, 0), (&**part, part.size)].into_iter(), bytes),
        Kind::Void | Kind::Union(_) | Kind::BitField(_) | Kind::Opaque => "…".into(),
    }
}
