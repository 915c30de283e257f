//! The System V calling convention: which register carries which value, and a call made from saved registers.

use super::forward::Frame;
use crate::call::{Kind, Type};
use std::arch::naked_asm;
use std::cell::Cell;
use std::ffi::c_void;

const WORD: usize = 8;
const STACK_ALIGNMENT: usize = 16;
const INTEGER_REGISTERS: u8 = 6;
const VECTOR_REGISTERS: u8 = 8;

// Indexes into `Registers`. A result on the x87 stack takes the place of the other four result words.
const INTEGERS: u8 = 0;
const VECTORS: u8 = INTEGERS + INTEGER_REGISTERS;
const RESULT_INTEGERS: u8 = VECTORS + VECTOR_REGISTERS;
const RESULT_VECTORS: u8 = RESULT_INTEGERS + 2;
/// Where a word that is all padding goes.
const PADDING: u8 = RESULT_VECTORS + 2;

/// Where a value travels.
#[derive(Clone, Copy, Debug)]
pub enum Place {
    /// The index in `Registers` of each of its words.
    Words([u8; 2]),
    /// A result in this many x87 registers.
    X87(u8),
    /// An argument at this offset on the stack, or a result whose address the caller passes.
    Memory(usize),
}

/// The convention's class for one word of a value.
#[derive(Clone, Copy, PartialEq)]
enum WordClass {
    Padding,
    Integer,
    Vector,
    X87,
    X87High,
    Memory,
}

impl WordClass {
    fn merge(self, other: WordClass) -> WordClass {
        use WordClass::*;
        match (self, other) {
            _ if self == other => self,
            (Padding, class) | (class, Padding) => class,
            (Memory, _) | (_, Memory) => Memory,
            (Integer, _) | (_, Integer) => Integer,
            _ => Memory,
        }
    }
}

/// The classes of the words of a type, or None if it always travels in memory.
fn classify(ty: &Type) -> Option<[WordClass; 2]> {
    if ty.size > 2 * WORD {
        return None;
    }
    let mut classes = [WordClass::Padding; 2];
    merge_member(ty, 0, &mut classes);
    let broken_x87 = (classes[0] == WordClass::X87) != (classes[1] == WordClass::X87High);
    (!broken_x87 && !classes.contains(&WordClass::Memory)).then_some(classes)
}

fn merge_member(ty: &Type, bit_offset: usize, classes: &mut [WordClass; 2]) {
    if ty.bits() == 0 {
        return;
    }
    let mut mark = |word: usize, class| classes[word] = classes[word].merge(class);
    let words = bit_offset / 64..=(bit_offset + ty.bits() - 1) / 64;
    match &ty.kind {
        Kind::Float | Kind::Double => words.for_each(|word| mark(word, WordClass::Vector)),
        Kind::LongDouble => {
            mark(0, WordClass::X87);
            mark(1, WordClass::X87High);
        }
        Kind::Complex(element) | Kind::Array(element, _) => {
            for offset in (0..ty.bits()).step_by(element.size * 8) {
                merge_member(element, bit_offset + offset, classes);
            }
        }
        Kind::Struct(fields) | Kind::Union(fields) => {
            for field in fields {
                merge_member(&field.ty, bit_offset + field.bit_offset, classes);
            }
        }
        _ => words.for_each(|word| mark(word, WordClass::Integer)),
    }
}

/// Hands out registers and stack space: to the result, then to each argument in order.
#[derive(Clone, Copy, Default)]
pub struct Allocator {
    integers: u8,
    vectors: u8,
    stack: usize,
}

impl Allocator {
    pub fn result(&mut self, ty: &Type) -> Place {
        match (classify(ty), &ty.kind) {
            (_, Kind::Complex(part)) if part.kind == Kind::LongDouble => Place::X87(2),
            (Some([WordClass::X87, _]), _) => Place::X87(1),
            (Some(classes), _) => Allocator::default().take(classes, RESULT_INTEGERS, RESULT_VECTORS),
            (None, _) => {
                self.integers += 1;
                Place::Memory(0)
            }
        }
    }

    pub fn argument(&mut self, ty: &Type) -> Place {
        if let Some(classes) = classify(ty).filter(|classes| classes[0] != WordClass::X87) {
            let mut after = *self;
            let place = after.take(classes, INTEGERS, VECTORS);
            if after.integers <= INTEGER_REGISTERS && after.vectors <= VECTOR_REGISTERS {
                *self = after;
                return place;
            }
        }
        let offset = self.stack.next_multiple_of(ty.align.max(WORD));
        self.stack = offset + ty.size.next_multiple_of(WORD);
        Place::Memory(offset)
    }

    pub fn stack_bytes(&self) -> usize {
        self.stack
    }

    fn take(&mut self, classes: [WordClass; 2], first_integer: u8, first_vector: u8) -> Place {
        Place::Words(classes.map(|class| {
            let (used, first) = match class {
                WordClass::Integer => (&mut self.integers, first_integer),
                WordClass::Vector => (&mut self.vectors, first_vector),
                _ => return PADDING,
            };
            *used += 1;
            first + *used - 1
        }))
    }
}

/// The argument and result registers of one call. No type with an encoding uses a vector register's high half.
#[derive(Default)]
#[repr(transparent)]
pub struct Registers([Cell<u64>; PADDING as usize + 1]);

impl Registers {
    #[inline]
    pub fn word(&self, index: u8) -> &Cell<u64> {
        &self.0[usize::from(index)]
    }

    /// The 32 bytes that hold a result from the x87 stack.
    pub fn x87_result(&self) -> *mut u8 {
        self.0[usize::from(RESULT_INTEGERS)..].as_ptr().cast_mut().cast()
    }

    /// Holds the address of a result that is returned in memory.
    pub fn result_address(&self) -> &Cell<u64> {
        self.word(INTEGERS)
    }

    #[inline]
    pub fn read_arguments(&self, frame: &Frame) {
        let vectors = frame.vectors.iter().map(|vector| u128::from_ne_bytes(*vector) as u64);
        self.0.iter().zip(frame.integers).for_each(|(word, value)| word.set(value));
        self.0[usize::from(VECTORS)..].iter().zip(vectors).for_each(|(word, value)| word.set(value));
    }

    /// Gives the result to the caller whose registers `frame` holds. If it is returned in memory, this yields the
    /// address that must receive it.
    #[inline]
    pub fn write_result(&self, place: Place, frame: &mut Frame) -> Option<*mut u8> {
        let [a, b, c, d] = std::array::from_fn(|index| self.word(RESULT_INTEGERS + index as u8).get());
        let wide = |low: u64, high: u64| (u128::from(high) << 64 | u128::from(low)).to_ne_bytes();
        frame.x87_results = 0;
        match place {
            Place::Words(_) => (frame.result_integers, frame.result_vectors) = ([a, b], [wide(c, 0), wide(d, 0)]),
            Place::X87(count) => (frame.result_x87, frame.x87_results) = ([wide(a, b), wide(c, d)], count.into()),
            Place::Memory(_) => {
                frame.result_integers[0] = frame.integers[0];
                return Some(frame.integers[0] as *mut u8);
            }
        }
        None
    }

    /// Calls `function` and keeps its result.
    ///
    /// # Safety
    /// The function must accept these registers and `stack`, and return its result in `result`.
    #[inline]
    pub unsafe fn call(&self, function: *const c_void, stack: &[Cell<u128>], result: Place) {
        const { assert!(size_of::<u128>() == STACK_ALIGNMENT) };
        let x87_results = if let Place::X87(count) = result { count.into() } else { 0 };
        // SAFETY: the caller vouches for the function, and the stack stays aligned since it grows by whole units.
        unsafe { call_with(self, function, stack.as_ptr().cast(), size_of_val(stack), x87_results) }
    }
}

#[unsafe(naked)]
unsafe extern "C-unwind" fn call_with(
    registers: &Registers,
    function: *const c_void,
    stack: *const u8,
    stack_bytes: usize,
    x87_results: usize,
) {
    naked_asm!(
        ".cfi_startproc",
        "push rbp",
        ".cfi_def_cfa_offset 16",
        ".cfi_offset rbp, -16",
        "mov rbp, rsp",
        ".cfi_def_cfa_register rbp",
        "push rdi",
        "push r8",
        "mov r10, rdi",
        "mov r11, rsi",
        "test rcx, rcx",
        "jz 3f",
        // Pushing touches each page in turn, so a large frame cannot jump over the stack's guard.
        "2:",
        "push qword ptr [rdx + rcx - 8]",
        "sub rcx, 8",
        "jnz 2b",
        "3:",
        ".irp n, 0,1,2,3,4,5,6,7",
        "movq xmm\\n, qword ptr [r10 + {vectors} + 8 * \\n]",
        ".endr",
        "mov rdi, [r10]",
        "mov rsi, [r10 + 8]",
        "mov rdx, [r10 + 16]",
        "mov rcx, [r10 + 24]",
        "mov r8, [r10 + 32]",
        "mov r9, [r10 + 40]",
        // A variadic callee reads in al how many vector registers may be in use.
        "mov eax, {vector_registers}",
        "call r11",
        "mov r10, [rbp - 8]",
        "cmp qword ptr [rbp - 16], 1",
        "jae 5f",
        "mov [r10 + {result}], rax",
        "mov [r10 + {result} + 8], rdx",
        "movq qword ptr [r10 + {result} + 16], xmm0",
        "movq qword ptr [r10 + {result} + 24], xmm1",
        "4:",
        ".cfi_remember_state",
        "leave",
        ".cfi_def_cfa rsp, 8",
        "ret",
        ".cfi_restore_state",
        "5:",
        "fstp tbyte ptr [r10 + {result}]",
        "je 4b",
        "fstp tbyte ptr [r10 + {result} + 16]",
        "jmp 4b",
        ".cfi_endproc",
        vectors = const VECTORS as usize * WORD,
        result = const RESULT_INTEGERS as usize * WORD,
        vector_registers = const VECTOR_REGISTERS,
    )
}
