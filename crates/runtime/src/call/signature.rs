//! A function's types, and where each of its values travels.

use super::encoding::EncodingError;
use super::types::{Kind, Type};
use crate::arch::call::{Allocator, Place};
use std::ffi::CString;

/// How many bytes of arguments a call may put on the stack; also the size of the largest result.
pub const MAX_STACK_BYTES: usize = 1 << 20;

/// An argument or the result.
#[derive(Debug)]
pub struct Parameter {
    pub ty: Type,
    /// The type's encoding, with its qualifiers.
    pub encoding: CString,
    pub(super) place: Place,
}

#[derive(Debug)]
pub struct Signature {
    pub result: Parameter,
    /// For a method, the receiver and the selector come first; for a block, the block.
    pub arguments: Box<[Parameter]>,
    pub(super) stack_bytes: usize,
}

impl Signature {
    /// Reads a method's or a block's type encoding, with or without frame offsets.
    pub fn parse(encoding: &[u8]) -> Result<Signature, EncodingError> {
        let types = Type::parse_list(encoding)?;
        let refuse = |problem: &str| EncodingError::new(problem, encoding);
        let mut allocator = Allocator::default();
        let mut parameters = Vec::with_capacity(types.len());
        for (mut ty, text) in types {
            let is_result = parameters.is_empty();
            if matches!(ty.kind, Kind::Array(..)) {
                ty = Type::pointer(Kind::Pointer);
            }
            if !ty.is_complete() {
                return Err(refuse("a type of unknown layout is passed by value"));
            }
            let place = if is_result { allocator.result(&ty) } else { allocator.argument(&ty) };
            if ty.size.max(allocator.stack_bytes()) > MAX_STACK_BYTES {
                return Err(refuse(&format!("the values take more than {MAX_STACK_BYTES} bytes")));
            }
            let encoding = CString::new(text).map_err(|_| refuse("there is a null byte"))?;
            parameters.push(Parameter { ty, encoding, place });
        }
        let mut parameters = parameters.into_iter();
        let result = parameters.next().ok_or_else(|| refuse("there is no result type"))?;
        Ok(Signature { result, arguments: parameters.collect(), stack_bytes: allocator.stack_bytes() })
    }

    /// Whether the caller passes the address of the result, as `objc_msgSend_stret` expects.
    pub fn returns_in_memory(&self) -> bool {
        matches!(self.result.place, Place::Memory(_))
    }

    /// The bytes of arguments that go on the stack.
    pub fn stack_bytes(&self) -> usize {
        self.stack_bytes
    }
}
