//! The frames that throw and catch.

use std::arch::naked_asm;
use std::ffi::c_void;

use crate::exception::cxx::{ANY_OBJECT, DESTROY, personality, prepare_throw};
use crate::object::Object;

/// Throws an object. It jumps to the C++ runtime, so the unwinder has no frame of ours to walk.
#[unsafe(naked)]
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn objc_exception_throw(object: *mut Object) -> ! {
    naked_asm!(
        ".cfi_startproc",
        "push rax",
        ".cfi_adjust_cfa_offset 8",
        "call {prepare}",
        "pop rcx",
        ".cfi_adjust_cfa_offset -8",
        "mov rdi, rax",
        "mov r11, rdx",
        "lea rsi, [rip + {kind}]",
        "mov rdx, [rip + {destroy}]",
        "jmp r11",
        ".cfi_endproc",
        prepare = sym prepare_throw,
        kind = sym ANY_OBJECT,
        destroy = sym DESTROY,
    )
}

/// Calls `body(context)` inside the equivalent of `@try … @catch (id)`. It returns null, or the exception, which
/// the caller must begin and end catching. Panics and C++ exceptions pass through.
#[unsafe(naked)]
pub unsafe extern "C-unwind" fn call_catching(
    context: *mut c_void,
    body: unsafe extern "C-unwind" fn(*mut c_void),
) -> *mut c_void {
    naked_asm!(
        "2:",
        ".cfi_startproc",
        ".cfi_personality 0x1b, {personality}",
        ".cfi_lsda 0x1b, .Lironstep_catch_table",
        "push rbp",
        ".cfi_adjust_cfa_offset 8",
        ".cfi_offset rbp, -16",
        "mov rbp, rsp",
        "3: call rsi",
        "4: xor eax, eax",
        "5: pop rbp",
        ".cfi_adjust_cfa_offset -8",
        "ret",
        ".cfi_endproc",
        ".pushsection .gcc_except_table.ironstep_catch, \"a\", @progbits",
        ".p2align 2",
        ".Lironstep_catch_table:",
        // Landing pads are relative to the function, and types to their own entries.
        ".byte 0xff, 0x1b",
        ".uleb128 9f - 6f",
        // One call site: its start, length, landing pad and first action.
        "6: .byte 1",
        ".uleb128 8f - 7f",
        "7: .uleb128 3b - 2b, 4b - 3b, 5b - 2b, 1",
        // One action: catch type 1.
        "8: .byte 1, 0",
        ".long {kind} - .",
        "9:",
        ".popsection",
        personality = sym personality,
        kind = sym ANY_OBJECT,
    )
}
