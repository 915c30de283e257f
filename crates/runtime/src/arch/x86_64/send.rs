//! `objc_msgSend` and its kin. They may touch only `r10` and `r11`: every other register can hold an argument.
#![allow(non_snake_case)]

use std::arch::naked_asm;
use std::mem::offset_of;
use std::sync::atomic::{AtomicBool, Ordering};

use ironstep_macros::on_start;

use super::forward::{_objc_msgForward_stret, unrecognized};
use crate::class::cache::{Bucket, Cache};
use crate::class::lookup::imp_after_miss;
use crate::class::object::ClassObject;
use crate::object::tagged::{TAG_COUNT, TAG_SHIFT, TAGGED_CLASSES};
use crate::selector::Prefix;

/// Defines a send. `$enter` leaves the class in `r10` and falls into the look-up, which ends with `$hit` and the
/// bucket at `r10 + r11`. `$again` must load the class anew after a miss, and `$rest` is the code off the hot path.
macro_rules! send {
    ($(#[$doc:meta])* $name:ident($receiver:literal, $selector:literal)
     enter: [$($enter:literal),*], again: [$($again:literal),*], hit: [$($hit:literal),*], rest: [$($rest:expr),*]) => {
        $(#[$doc])*
        ///
        /// # Safety
        /// It must be called with the signature of the method that it finds.
        #[unsafe(naked)]
        #[unsafe(no_mangle)]
        pub unsafe extern "C-unwind" fn $name() {
            naked_asm!(
                ".p2align 6",
                ".cfi_startproc",
                $($enter,)*
                "2:",
                "mov r10, [r10 + {cache}]",
                concat!("mov r11d, [", $selector, " + {hint}]"),
                "3:",
                "and r11d, [r10 + {mask}]",
                concat!("cmp ", $selector, ", [r10 + r11 + {key}]"),
                "jne 4f",
                $($hit,)*
                "4:",
                "cmp qword ptr [r10 + r11 + {key}], 0",
                "lea r11d, [r11 + {bucket_size}]",
                "jne 3b",
                // A miss: the class goes in r10, the selector in r11 and the receiver on the stack.
                $($again,)*
                concat!("mov r11, ", $selector),
                concat!("push ", $receiver),
                ".cfi_adjust_cfa_offset 8",
                "call {miss}",
                "add rsp, 8",
                ".cfi_adjust_cfa_offset -8",
                "jmp 9f",
                $($rest,)*
                ".cfi_endproc",
                "/* {imp} {superclass} {tagged} {tag_shift} {tag_mask} {unrecognized} {forward_stret} */",
                cache = const offset_of!(ClassObject, cache),
                superclass = const offset_of!(ClassObject, superclass),
                hint = const offset_of!(Prefix, cache_hint) as isize - size_of::<Prefix>() as isize,
                mask = const offset_of!(Cache, byte_mask),
                key = const size_of::<Cache>() + offset_of!(Bucket, key),
                imp = const size_of::<Cache>() + offset_of!(Bucket, value),
                bucket_size = const size_of::<Bucket>(),
                tag_shift = const TAG_SHIFT,
                tag_mask = const TAG_COUNT - 1,
                tagged = sym TAGGED_CLASSES,
                miss = sym look_up_after_miss,
                unrecognized = sym unrecognized,
                forward_stret = sym _objc_msgForward_stret,
            )
        }
    };
}

/// Label 5 takes a receiver that is nil or tagged, after a `test` of it.
macro_rules! nil_or_tagged {
    ($receiver:literal, $on_nil:literal) => {
        concat!(
            "5: jz 6f\n",
            "mov r11, ",
            $receiver,
            "\n",
            "shr r11, {tag_shift}\n",
            "and r11d, {tag_mask}\n",
            "lea r10, [rip + {tagged}]\n",
            "mov r10, [r10 + r11 * 8]\n",
            "jmp 2b\n",
            "6: ",
            $on_nil,
            "\n",
            "ret",
        )
    };
}

/// Label 9 jumps to the method in `r11`. The cache's entry for a missing method expects the receiver first, so a
/// send with a hidden result argument swaps it for the other form.
macro_rules! jump_with_hidden_result {
    () => {
        "9: lea r10, [rip + {unrecognized}]
         cmp r10, r11
         je {forward_stret}
         jmp r11"
    };
}

/// A send whose result comes back in registers, with what it does for nil.
macro_rules! plain_send {
    ($(#[$doc:meta])* $name:ident, $on_nil:literal) => {
        send!($(#[$doc])* $name("rdi", "rsi")
            enter: ["test rdi, rdi", "jle 5f", "mov r10, [rdi]"],
            again: ["xor r10d, r10d"],
            hit: ["jmp [r10 + r11 + {imp}]"],
            rest: [nil_or_tagged!("rdi", $on_nil), "9: jmp r11"]);
    };
}

plain_send!(
    /// Sends a message.
    objc_msgSend, "xor eax, eax; xor edx, edx; xorps xmm0, xmm0; xorps xmm1, xmm1"
);
plain_send!(
    /// Sends a message whose result is a `long double`.
    objc_msgSend_fpret, "xor eax, eax; xor edx, edx; xorps xmm0, xmm0; xorps xmm1, xmm1; fldz"
);
plain_send!(
    /// Sends a message whose result is a `_Complex long double`.
    objc_msgSend_fp2ret, "fldz; fldz"
);

send!(
    /// Sends a message whose result goes through a hidden first argument.
    objc_msgSend_stret("rsi", "rdx")
    enter: ["test rsi, rsi", "jle 5f", "mov r10, [rsi]"],
    again: ["xor r10d, r10d"],
    hit: ["mov r11, [r10 + r11 + {imp}]", "jmp 9f"],
    rest: [nil_or_tagged!("rsi", "mov rax, rdi"), jump_with_hidden_result!()]
);

send!(
    /// Sends a message to a receiver and the class at which to start looking.
    objc_msgSendSuper("rdi", "rsi")
    enter: ["mov r10, [rdi + 8]"],
    again: ["mov r10, [rdi + 8]", "mov rdi, [rdi]"],
    hit: ["mov rdi, [rdi]", "jmp [r10 + r11 + {imp}]"],
    rest: ["9: jmp r11"]
);

send!(
    /// The same, for a result that goes through a hidden first argument.
    objc_msgSendSuper_stret("rsi", "rdx")
    enter: ["mov r10, [rsi + 8]"],
    again: ["mov r10, [rsi + 8]", "mov rsi, [rsi]"],
    hit: ["mov rsi, [rsi]", "mov r11, [r10 + r11 + {imp}]", "jmp 9f"],
    rest: [jump_with_hidden_result!()]
);

send!(
    /// Sends a message to a receiver and the class above which to start looking.
    objc_msgSendSuper2("rdi", "rsi")
    enter: ["mov r10, [rdi + 8]", "mov r10, [r10 + {superclass}]"],
    again: ["mov r10, [rdi + 8]", "mov r10, [r10 + {superclass}]", "mov rdi, [rdi]"],
    hit: ["mov rdi, [rdi]", "jmp [r10 + r11 + {imp}]"],
    rest: ["9: jmp r11"]
);

send!(
    /// The same, for a result that goes through a hidden first argument.
    objc_msgSendSuper2_stret("rsi", "rdx")
    enter: ["mov r10, [rsi + 8]", "mov r10, [r10 + {superclass}]"],
    again: ["mov r10, [rsi + 8]", "mov r10, [r10 + {superclass}]", "mov rsi, [rsi]"],
    hit: ["mov rsi, [rsi]", "mov r11, [r10 + r11 + {imp}]", "jmp 9f"],
    rest: [jump_with_hidden_result!()]
);

/// Defines a function that calls the method in `$method` with that method's selector in its place.
macro_rules! invoke {
    ($name:ident, $method:literal) => {
        #[unsafe(naked)]
        #[unsafe(no_mangle)]
        unsafe extern "C-unwind" fn $name() {
            naked_asm!(
                ".cfi_startproc",
                concat!("mov r11, [", $method, " + {imp}]"),
                concat!("mov ", $method, ", [", $method, " + {selector}]"),
                "jmp r11",
                ".cfi_endproc",
                imp = const offset_of!(crate::class::method::MethodEntry, imp),
                selector = const offset_of!(crate::class::method::MethodEntry, selector),
            )
        }
    };
}

invoke!(method_invoke, "rsi");
invoke!(method_invoke_stret, "rdx");

static HAS_XSAVE: AtomicBool = AtomicBool::new(false);

#[on_start]
fn detect_xsave() {
    unsafe extern "C" {
        /// glibc's copy of a `cpuid` leaf: the instruction itself is slow in a virtual machine.
        safe fn __x86_get_cpuid_feature_leaf(index: u32) -> &'static [u32; 8];
    }
    const ECX: usize = 2;
    const OSXSAVE: u32 = 1 << 27;
    HAS_XSAVE.store(__x86_get_cpuid_feature_leaf(0)[ECX] & OSXSAVE != 0, Ordering::Relaxed);
}

/// Takes a class (or zero, for the receiver's) in `r10`, a selector in `r11` and a receiver on the stack, and
/// returns the method in `r11`. It keeps every argument register, at its full vector width.
#[unsafe(naked)]
unsafe extern "C-unwind" fn look_up_after_miss() {
    naked_asm!(
        ".cfi_startproc",
        "push rbp",
        ".cfi_adjust_cfa_offset 8",
        ".cfi_offset rbp, -16",
        "mov rbp, rsp",
        ".cfi_def_cfa_register rbp",
        "push rdi; push rsi; push rdx; push rcx; push r8; push r9; push rax",
        "sub rsp, {area}",
        "and rsp, -64",
        "cmp byte ptr [rip + {has_xsave}], 0",
        "jne 2f",
        "fxsave [rsp]",
        "jmp 3f",
        "2:",
        "xor edx, edx",
        ".irp word, 0, 1, 2, 3, 4, 5, 6, 7",
        "mov [rsp + 512 + 8 * \\word], rdx",
        ".endr",
        "mov eax, {components}",
        "xsave [rsp]",
        "3:",
        "mov rdi, [rbp + 16]",
        "mov rsi, r11",
        "mov rdx, r10",
        "call {look_up}",
        "mov r11, rax",
        "cmp byte ptr [rip + {has_xsave}], 0",
        "jne 4f",
        "fxrstor [rsp]",
        "jmp 5f",
        "4:",
        "xor edx, edx",
        "mov eax, {components}",
        "xrstor [rsp]",
        "5:",
        "lea rsp, [rbp - 56]",
        "pop rax; pop r9; pop r8; pop rcx; pop rdx; pop rsi; pop rdi",
        "pop rbp",
        ".cfi_def_cfa rsp, 8",
        "ret",
        ".cfi_endproc",
        // The xmm registers and their ymm and zmm upper parts, and room for the last of these.
        components = const 0b100_0110,
        area = const 1664,
        has_xsave = sym HAS_XSAVE,
        look_up = sym imp_after_miss,
    )
}
