//! The code that turns a method call into a call of a block.

use std::arch::naked_asm;
use std::mem::offset_of;

use crate::abi::BlockLiteral;

pub const PAGE_SIZE: usize = 4096;

/// A trampoline. One page further on lie its two words: a block, which it loads into `r10`, and where to jump.
pub const CODE: [u8; 16] = {
    let (load, jump) = ((PAGE_SIZE as u32 - 7).to_le_bytes(), (PAGE_SIZE as u32 + 8 - 13).to_le_bytes());
    [
        0x4c, 0x8b, 0x15, load[0], load[1], load[2], load[3], // mov r10, [rip + load]
        0xff, 0x25, jump[0], jump[1], jump[2], jump[3], // jmp [rip + jump]
        0xcc, 0xcc, 0xcc,
    ]
};

/// Turns `(self, _cmd, …)` into `(block, self, …)`.
#[unsafe(naked)]
pub unsafe extern "C-unwind" fn enter_block() {
    naked_asm!("mov rsi, rdi", "mov rdi, r10", "jmp [r10 + {}]", const offset_of!(BlockLiteral, invoke))
}

/// The same, after a hidden result argument.
#[unsafe(naked)]
pub unsafe extern "C-unwind" fn enter_block_stret() {
    naked_asm!("mov rdx, rsi", "mov rsi, r10", "jmp [r10 + {}]", const offset_of!(BlockLiteral, invoke))
}
