//! The values of one call, kept as the processor wants them.

use super::signature::{Parameter, Signature};
use super::types::Kind;
use crate::arch::call::{Place, Registers};
use crate::arch::forward::Frame;
use std::cell::Cell;
use std::ffi::c_void;
use std::ptr::copy_nonoverlapping;

const UNIT: usize = size_of::<u128>();

/// Arguments and a result for a function of some signature. It owns nothing that they point to.
pub struct Call<'a> {
    signature: &'a Signature,
    registers: Registers,
    /// The stack arguments, then the result if it is returned in memory.
    memory: Box<[Cell<u128>]>,
}

impl<'a> Call<'a> {
    /// A call whose values are all zero.
    #[inline]
    pub fn new(signature: &'a Signature) -> Call<'a> {
        let result_bytes = if signature.returns_in_memory() { signature.result.ty.size } else { 0 };
        let memory = match signature.stack_bytes.div_ceil(UNIT) + result_bytes.div_ceil(UNIT) {
            0 => Box::default(),
            units => vec![Cell::new(0); units].into(),
        };
        Call { signature, registers: Registers::default(), memory }
    }

    /// Copies the arguments of an intercepted call.
    ///
    /// # Safety
    /// `frame` must hold a call in progress that has this signature.
    #[inline]
    pub unsafe fn read_frame(&self, frame: &Frame) {
        self.registers.read_arguments(frame);
        if self.signature.stack_bytes > 0 {
            // SAFETY: the caller put that many bytes on its stack, and `memory` was sized for them.
            unsafe { copy_nonoverlapping(frame.stack, self.memory_at(0), self.signature.stack_bytes) }
        }
    }

    /// Makes the result that of an intercepted call.
    ///
    /// # Safety
    /// As for `read_frame`.
    #[inline]
    pub unsafe fn return_to(&self, frame: &mut Frame) {
        if let Some(destination) = self.registers.write_result(self.signature.result.place, frame) {
            // SAFETY: the caller passed room for the result.
            unsafe { self.get_result(destination) }
        }
    }

    #[inline]
    pub fn signature(&self) -> &'a Signature {
        self.signature
    }

    /// Calls `function`, and keeps its result.
    ///
    /// # Safety
    /// The function must have this signature and accept the present arguments.
    #[inline]
    pub unsafe fn invoke(&self, function: *const c_void) {
        // SAFETY: passed on to the caller.
        unsafe { self.invoke_with_stack(function, &self.memory[..self.result_offset() / UNIT]) }
    }

    /// The same with other stack arguments, which may include variadic ones.
    ///
    /// # Safety
    /// As for `invoke`.
    #[inline]
    pub unsafe fn invoke_with_stack(&self, function: *const c_void, stack: &[Cell<u128>]) {
        if self.signature.returns_in_memory() {
            self.registers.result_address().set(self.memory_at(self.result_offset()) as u64);
        }
        // SAFETY: the values were placed by the signature that the caller vouches for.
        unsafe { self.registers.call(function, stack, self.signature.result.place) }
    }

    /// # Safety
    /// `value` must point to a value of the argument's type.
    #[inline]
    pub unsafe fn set_argument(&self, index: usize, value: *const u8) {
        // SAFETY: passed on to the caller.
        unsafe { self.store(&self.signature.arguments[index], 0, value) }
    }

    /// # Safety
    /// `value` must have room for the argument.
    #[inline]
    pub unsafe fn get_argument(&self, index: usize, value: *mut u8) {
        // SAFETY: passed on to the caller.
        unsafe { self.load(&self.signature.arguments[index], 0, value) }
    }

    /// # Safety
    /// `value` must point to a value of the result's type.
    #[inline]
    pub unsafe fn set_result(&self, value: *const u8) {
        // SAFETY: passed on to the caller.
        unsafe { self.store(&self.signature.result, self.result_offset(), value) }
    }

    /// # Safety
    /// `value` must have room for the result.
    #[inline]
    pub unsafe fn get_result(&self, value: *mut u8) {
        // SAFETY: passed on to the caller.
        unsafe { self.load(&self.signature.result, self.result_offset(), value) }
    }

    /// The first word of an argument: all of it, for an object, a selector or another pointer.
    #[inline]
    pub fn argument_word(&self, index: usize) -> &Cell<u64> {
        self.first_word(&self.signature.arguments[index], 0)
    }

    /// The first word of the result.
    #[inline]
    pub fn result_word(&self) -> &Cell<u64> {
        self.first_word(&self.signature.result, self.result_offset())
    }

    #[inline]
    fn result_offset(&self) -> usize {
        self.signature.stack_bytes.next_multiple_of(UNIT)
    }

    #[inline]
    fn memory_at(&self, offset: usize) -> *mut u8 {
        self.memory.as_ptr().cast_mut().cast::<u8>().wrapping_add(offset)
    }

    #[inline(always)]
    fn first_word(&self, parameter: &Parameter, base: usize) -> &Cell<u64> {
        let address = match parameter.place {
            Place::Words([first, _]) => return self.registers.word(first),
            Place::X87(_) => self.registers.x87_result(),
            Place::Memory(offset) => self.memory_at(base + offset),
        };
        // SAFETY: a value outside the registers takes at least one aligned word of this call's cells.
        unsafe { &*address.cast() }
    }

    #[inline(always)]
    unsafe fn store(&self, parameter: &Parameter, base: usize, value: *const u8) {
        // SAFETY: `value` has the parameter's size.
        unsafe {
            match parameter.ty.size {
                8 => self.first_word(parameter, base).set(value.cast::<u64>().read_unaligned()),
                _ => self.store_other_size(parameter, base, value),
            }
        }
    }

    #[inline(never)]
    unsafe fn store_other_size(&self, parameter: &Parameter, base: usize, value: *const u8) {
        let size = parameter.ty.size;
        let first = self.first_word(parameter, base);
        // SAFETY: `value` has `size` bytes, and so has the parameter's place.
        unsafe {
            match (size, parameter.place) {
                (0, _) => {}
                // Clang's code relies on the other side widening small integers.
                (1, _) if parameter.ty.kind == Kind::Signed => first.set(value.cast::<i8>().read() as u64),
                (2, _) if parameter.ty.kind == Kind::Signed => first.set(value.cast::<i16>().read_unaligned() as u64),
                (_, Place::Words([_, second])) => {
                    let mut words = [0_u64; 2];
                    copy_nonoverlapping(value, words.as_mut_ptr().cast(), size);
                    self.registers.word(second).set(words[1]);
                    first.set(words[0]);
                }
                (_, Place::X87(_)) => copy_nonoverlapping(value, self.registers.x87_result(), size),
                (_, Place::Memory(offset)) => {
                    first.set(0);
                    copy_nonoverlapping(value, self.memory_at(base + offset), size);
                }
            }
        }
    }

    #[inline(always)]
    unsafe fn load(&self, parameter: &Parameter, base: usize, value: *mut u8) {
        let size = parameter.ty.size;
        // SAFETY: `value` has room for `size` bytes, which the parameter's place holds.
        unsafe {
            match (size, parameter.place) {
                (8, _) => value.cast::<u64>().write_unaligned(self.first_word(parameter, base).get()),
                (0, _) => {}
                (_, Place::Words(indexes)) => {
                    let words = indexes.map(|index| self.registers.word(index).get());
                    copy_nonoverlapping(words.as_ptr().cast(), value, size);
                }
                (_, Place::X87(_)) => copy_nonoverlapping(self.registers.x87_result(), value, size),
                (_, Place::Memory(offset)) => copy_nonoverlapping(self.memory_at(base + offset), value, size),
            }
        }
    }
}
