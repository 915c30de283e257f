//! Archives C values by their type encodings. Each scalar takes the next field without a key.

use std::ffi::{CStr, CString};

use ironstep_core::text::NSString;
use ironstep_core::values::{NSData, Number};
use ironstep_runtime::call::{Kind, Type};
use ironstep_runtime::prelude::*;

use super::document::Fields;
use super::{Key, NSKeyedArchiver, NSKeyedUnarchiver, NULL, classes};
use crate::plist::Value;

/// The class that a C array has in an archive.
const ARRAY_CLASS: &str = "_NSKeyedCoderOldStyleArray";

fn parse(encoding: &CStr) -> Result<Type> {
    let (ty, _) = Type::parse(encoding.to_bytes()).map_err(|error| Exception::invalid_argument(error.to_string()))?;
    if is_archivable(&ty) {
        Ok(ty)
    } else {
        Err(Exception::invalid_argument(format!("a keyed archive cannot hold a value of type {encoding:?}")))
    }
}

fn is_archivable(ty: &Type) -> bool {
    match &ty.kind {
        Kind::Signed | Kind::Unsigned => ty.size <= 8,
        Kind::Bool | Kind::Float | Kind::Double | Kind::Object | Kind::Class | Kind::Selector | Kind::CString => true,
        Kind::Array(element, _) => element.size > 0 && is_archivable(element),
        Kind::Struct(fields) => fields.iter().all(|field| is_archivable(&field.ty)),
        _ => false,
    }
}

/// The first character of the type's encoding.
fn letter(ty: &Type) -> u8 {
    match ty.kind {
        Kind::Signed => b"csiq"[ty.size.trailing_zeros() as usize],
        Kind::Unsigned => b"CSIQ"[ty.size.trailing_zeros() as usize],
        Kind::Bool => b'B',
        Kind::Float => b'f',
        Kind::Double => b'd',
        Kind::Object => b'@',
        Kind::Class => b'#',
        Kind::Selector => b':',
        Kind::CString => b'*',
        Kind::Array(..) => b'[',
        _ => b'{',
    }
}

impl NSKeyedArchiver {
    /// # Safety
    /// `address` is that of a valid value of the encoded type.
    pub(super) unsafe fn encode_c_value(&self, encoding: &CStr, address: *const u8) -> Result<()> {
        let ty = parse(encoding)?;
        // SAFETY: the caller's promise.
        unsafe { self.write(&ty, address) };
        Ok(())
    }

    /// # Safety
    /// `address` is that of a valid value of the type, which is archivable.
    unsafe fn write(&self, ty: &Type, address: *const u8) {
        let value = match &ty.kind {
            Kind::Struct(fields) => {
                // SAFETY: a field lies within its struct.
                return fields.iter().for_each(|field| unsafe { self.write(&field.ty, address.add(field.offset())) });
            }
            Kind::Array(element, count) => self.synthetic_reference(ARRAY_CLASS, || {
                for (name, number) in
                    [("NS.count", *count), ("NS.size", element.size), ("NS.type", letter(element).into())]
                {
                    self.put_named(name.into(), Value::Integer(number as i128));
                }
                // SAFETY: an element lies within its array.
                (0..*count).for_each(|index| unsafe { self.write(element, address.add(index * element.size)) });
            }),
            Kind::Object | Kind::Class | Kind::Selector | Kind::CString => {
                // SAFETY: the caller's promise.
                self.reference(unsafe { pointee(&ty.kind, address) }.as_deref())
            }
            // SAFETY: the caller's promise, and every other archivable type is a number.
            _ => number(&ty.kind, unsafe { std::slice::from_raw_parts(address, ty.size) }).into(),
        };
        self.put(Key::Next, value);
    }
}

fn number(kind: &Kind, bytes: &[u8]) -> Number {
    let word = bytes.iter().rev().fold(0, |high, &low| high << 8 | u64::from(low));
    let unused_bits = 64 - 8 * bytes.len();
    match kind {
        Kind::Bool => Number::Bool(word != 0),
        Kind::Signed => Number::Int((word << unused_bits) as i64 >> unused_bits),
        Kind::Float => Number::Float(f32::from_bits(word as u32)),
        Kind::Double => Number::Double(f64::from_bits(word)),
        _ => Number::unsigned(word),
    }
}

/// An object, or the text that stands for a class, a selector or a C string.
///
/// # Safety
/// `address` is that of a pointer of this kind, which may be null.
unsafe fn pointee(kind: &Kind, address: *const u8) -> Option<Id<Object>> {
    let named = |name: &str| NSString::new(name).into_object();
    // SAFETY: the caller's promise. A class is an object, and a selector is a C string.
    unsafe {
        let pointer = address.cast::<*const Object>().read_unaligned();
        match kind {
            _ if pointer.is_null() => None,
            Kind::Object => Some((*pointer).retain()),
            Kind::Class => (*pointer).as_class().map(|class| named(class.name())),
            _ => Some(named(&CStr::from_ptr(pointer.cast()).to_string_lossy())),
        }
    }
}

impl NSKeyedUnarchiver {
    /// # Safety
    /// `address` has room for `size` bytes.
    pub(super) unsafe fn decode_c_value(&self, encoding: &CStr, address: *mut u8, size: usize) -> Result<()> {
        let ty = parse(encoding)?;
        if ty.size != size {
            return Err(Exception::invalid_argument(format!(
                "a value of type {encoding:?} takes {} bytes, not {size}",
                ty.size
            )));
        }
        // SAFETY: the caller's promise; the bytes are initialised before they are borrowed.
        let bytes = unsafe {
            address.write_bytes(0, size);
            std::slice::from_raw_parts_mut(address, size)
        };
        self.read(&ty, bytes);
        Ok(())
    }

    fn read(&self, ty: &Type, bytes: &mut [u8]) -> Option<()> {
        match &ty.kind {
            Kind::Struct(fields) => {
                fields.iter().try_for_each(|field| self.read(&field.ty, &mut bytes[field.offset()..][..field.ty.size]))
            }
            Kind::Array(element, count) => {
                let fields = Fields::of(&self.next_value()?)
                    .filter(|fields| fields.get(&"NS.count".into()) == Some(&Value::Integer(*count as i128)));
                let fields = fields.or_else(|| self.corrupt(format!("the next value is not an array of {count}")))?;
                self.within(fields, None, || {
                    bytes.chunks_exact_mut(element.size).try_for_each(|item| self.read(element, item))
                })?
            }
            _ => self.word(ty).map(|word| bytes.copy_from_slice(&word.to_le_bytes()[..ty.size])),
        }
    }

    fn next_value(&self) -> Option<Value> {
        self.resolved(self.field(Key::Next).or_else(|| self.corrupt("there are no more values without a key".into()))?)
    }

    /// The bits of the next scalar. An object is the caller's to release, and a C string lasts as long as the pool.
    fn word(&self, ty: &Type) -> Option<u64> {
        if ty.kind == Kind::Object {
            return Some(
                self.object_in(Key::Next, None).map_or(0, |object| object.into_raw().expose_provenance() as u64),
            );
        }
        let mismatch = || self.corrupt(format!("the next value is not of type '{}'", char::from(letter(ty))));
        let number = match (self.next_value()?, &ty.kind) {
            (Value::String(text), Kind::Class | Kind::Selector | Kind::CString) => {
                return pointer_for(&text.lossy(), &ty.kind).map(|word| word as u64).or_else(mismatch);
            }
            (Value::Bool(flag), _) => Number::Bool(flag),
            (Value::Integer(whole @ ..0), _) => Number::Int(whole as i64),
            (Value::Integer(whole), _) => Number::unsigned(whole as u64),
            (Value::Float(float), _) => Number::Float(float),
            (Value::Real(real), _) => Number::Double(real),
            _ => return mismatch(),
        };
        match ty.kind {
            Kind::Bool => Some(number.as_bool().into()),
            Kind::Signed => Some(number.as_i64() as u64),
            Kind::Unsigned => Some(number.as_u64()),
            Kind::Float => Some(number.as_f32().to_bits().into()),
            Kind::Double => Some(number.as_f64().to_bits()),
            _ => mismatch(),
        }
    }
}

fn pointer_for(text: &str, kind: &Kind) -> Option<usize> {
    let c_string = CString::new(text).ok()?;
    Some(match kind {
        _ if text == NULL => 0,
        Kind::Class => classes::named(text)?.as_object().address(),
        Kind::Selector => Sel::from_c_str(&c_string).as_c_str().as_ptr().expose_provenance(),
        _ => NSData::from_vec(c_string.into_bytes_with_nul()).autorelease().bytes().expose_provenance(),
    })
}
