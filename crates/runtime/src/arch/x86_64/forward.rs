//! The entry of a message that has no method: it saves the call's registers for [`crate::forwarding`].
#![allow(non_snake_case)]

use std::arch::naked_asm;
use std::mem::offset_of;

use crate::block::imp::run_handler;
use crate::forwarding::forward;
use crate::object::Object;
use crate::selector::Sel;

/// The registers of a call, and those that it returns in.
#[repr(C)]
pub struct Frame {
    pub integers: [u64; 6],
    pub vectors: [[u8; 16]; 8],
    pub rax: u64,
    /// The first argument on the stack.
    pub stack: *mut u8,
    pub result_integers: [u64; 2],
    pub result_vectors: [[u8; 16]; 2],
    pub result_x87: [[u8; 16]; 2],
    /// How many of `result_x87` to return, from 0 to 2.
    pub x87_results: u64,
}

impl Frame {
    /// The receiver and the selector.
    ///
    /// # Safety
    /// It must be the frame of a message that is still in progress.
    #[inline]
    pub unsafe fn message<'a>(&self, stret: bool) -> (&'a Object, Sel) {
        // SAFETY: the caller's promise.
        unsafe { self.integers.as_ptr().add(stret.into()).cast::<Message>().read() }.into()
    }
}

#[repr(C)]
struct Message<'a>(&'a Object, Sel);

impl<'a> From<Message<'a>> for (&'a Object, Sel) {
    fn from(message: Message<'a>) -> Self {
        (message.0, message.1)
    }
}

macro_rules! forwarder {
    ($(#[$attribute:meta])* $name:ident, $stret:literal, $handler:ident) => {
        $(#[$attribute])*
        ///
        /// # Safety
        /// It must be called as a method is.
        #[unsafe(naked)]
        pub unsafe extern "C-unwind" fn $name() {
            naked_asm!(
                ".cfi_startproc",
                "push rbp",
                ".cfi_adjust_cfa_offset 8",
                ".cfi_offset rbp, -16",
                "mov rbp, rsp",
                ".cfi_def_cfa_register rbp",
                "sub rsp, {size}",
                "mov [rsp], rdi; mov [rsp + 8], rsi; mov [rsp + 16], rdx",
                "mov [rsp + 24], rcx; mov [rsp + 32], r8; mov [rsp + 40], r9",
                "mov [rsp + {saved_rax}], rax",
                ".irp n, 0, 1, 2, 3, 4, 5, 6, 7",
                "movups [rsp + {vectors} + 16 * \\n], xmm\\n",
                ".endr",
                "lea rax, [rbp + 16]",
                "mov [rsp + {stack}], rax",
                "xorps xmm0, xmm0",
                "movups [rsp + {result_integers}], xmm0",
                "movups [rsp + {result_vectors}], xmm0",
                "movups [rsp + {result_vectors} + 16], xmm0",
                "movups [rsp + {result_x87}], xmm0",
                "movups [rsp + {result_x87} + 16], xmm0",
                "mov qword ptr [rsp + {x87_results}], 0",
                "mov rdi, rsp",
                concat!("mov esi, ", $stret),
                "mov rdx, r10",
                "call {handler}",
                "mov r11, rax",
                "test rax, rax",
                "jnz 4f",
                "cmp qword ptr [rsp + {x87_results}], 1",
                "jb 3f",
                "je 2f",
                "fld tbyte ptr [rsp + {result_x87} + 16]",
                "2: fld tbyte ptr [rsp + {result_x87}]",
                "3:",
                "mov rax, [rsp + {result_integers}]",
                "mov rdx, [rsp + {result_integers} + 8]",
                "movups xmm0, [rsp + {result_vectors}]",
                "movups xmm1, [rsp + {result_vectors} + 16]",
                concat!(".if ", $stret),
                "mov rax, [rsp]",
                ".endif",
                ".cfi_remember_state",
                "leave",
                ".cfi_def_cfa rsp, 8",
                "ret",
                ".cfi_restore_state",
                // The handler has named a function to go on to.
                "4:",
                "mov rdi, [rsp]; mov rsi, [rsp + 8]; mov rdx, [rsp + 16]",
                "mov rcx, [rsp + 24]; mov r8, [rsp + 32]; mov r9, [rsp + 40]",
                "mov rax, [rsp + {saved_rax}]",
                ".irp n, 0, 1, 2, 3, 4, 5, 6, 7",
                "movups xmm\\n, [rsp + {vectors} + 16 * \\n]",
                ".endr",
                "leave",
                ".cfi_def_cfa rsp, 8",
                "jmp r11",
                ".cfi_endproc",
                size = const size_of::<Frame>().next_multiple_of(16),
                vectors = const offset_of!(Frame, vectors),
                saved_rax = const offset_of!(Frame, rax),
                stack = const offset_of!(Frame, stack),
                result_integers = const offset_of!(Frame, result_integers),
                result_vectors = const offset_of!(Frame, result_vectors),
                result_x87 = const offset_of!(Frame, result_x87),
                x87_results = const offset_of!(Frame, x87_results),
                handler = sym $handler,
            )
        }
    };
}

forwarder!(
    /// An implementation that forwards its message.
    #[unsafe(no_mangle)]
    _objc_msgForward, 0, forward
);
forwarder!(
    /// The same, for a result that goes through a hidden first argument.
    #[unsafe(no_mangle)]
    _objc_msgForward_stret, 1, forward
);
forwarder!(
    /// Calls the handler that a trampoline left in `r10`.
    enter_handler, 0, run_handler
);
forwarder!(
    /// The same, for a result that goes through a hidden first argument.
    enter_handler_stret, 1, run_handler
);

/// What a cache holds for a selector with no method. Its address differs from `_objc_msgForward`'s, which a method
/// that exists may have as its implementation.
#[unsafe(naked)]
pub(crate) unsafe extern "C-unwind" fn unrecognized() {
    naked_asm!(".cfi_startproc", "jmp {}", ".cfi_endproc", sym _objc_msgForward)
}
