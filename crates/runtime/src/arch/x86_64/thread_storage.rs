//! The runtime's thread-local storage. The initial-exec model needs no call, which `thread_local!` makes in a
//! shared library.

use std::arch::{asm, global_asm};

use crate::thread::Thread;

global_asm!(
    ".pushsection .tbss.ironstep_thread, \"awT\", @nobits",
    ".globl ironstep_thread",
    ".hidden ironstep_thread",
    ".type ironstep_thread, @object",
    ".balign {alignment}",
    "ironstep_thread:",
    ".zero {size}",
    ".size ironstep_thread, {size}",
    ".popsection",
    size = const size_of::<Thread>(),
    alignment = const align_of::<Thread>(),
);

#[inline(always)]
pub(crate) fn thread_storage() -> *const Thread {
    let address;
    // SAFETY: it adds the symbol's offset to the thread pointer, and both are constant on a thread.
    unsafe {
        asm!(
            "mov {0}, fs:0",
            "add {0}, [rip + ironstep_thread@GOTTPOFF]",
            out(reg) address,
            options(pure, nomem, nostack),
        );
    }
    address
}
