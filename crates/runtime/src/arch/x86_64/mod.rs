//! x86-64, under the System V convention.

pub mod call;
mod caller;
pub mod forward;
pub mod send;
mod thread_storage;
pub(crate) mod trampoline;
pub(crate) mod unwind;
pub mod variadic;

pub use forward::Frame;
pub(crate) use thread_storage::thread_storage;
pub use variadic::{VaList, Variadic};

/// How far apart the return addresses of a send and of the claim of its result are, when ARC code makes one right
/// after the other: a three-byte move, and a call of five or six bytes.
pub(crate) const CLAIM_DISTANCES: std::ops::RangeInclusive<usize> = 8..=9;

/// Whether a result of this size goes through a hidden first argument.
pub(crate) const fn returns_in_memory(size: usize) -> bool {
    size > 16
}

/// Exports `$name(object)` as `$target(object, return_address)`. With more arguments, name the next one's register.
macro_rules! with_return_address {
    ($name:ident => $target:ident) => {
        $crate::arch::with_return_address!($name => $target, "rsi");
    };
    ($name:ident => $target:ident, $register:literal) => {
        #[unsafe(naked)]
        #[unsafe(no_mangle)]
        unsafe extern "C-unwind" fn $name() {
            std::arch::naked_asm!(
                ".cfi_startproc", concat!("mov ", $register, ", [rsp]"), "jmp {}", ".cfi_endproc", sym $target
            )
        }
    };
}
pub(crate) use with_return_address;

/// Exports `$name(first, second)` as `$target(first, second, stack_pointer)`.
macro_rules! with_stack_pointer {
    ($name:ident => $target:ident) => {
        #[unsafe(naked)]
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $name() {
            std::arch::naked_asm!(".cfi_startproc", "mov rdx, rsp", "jmp {}", ".cfi_endproc", sym $target)
        }
    };
}
pub(crate) use with_stack_pointer;

/// Asks through valgrind's marker sequence, which does nothing on a real processor.
pub(crate) fn runs_under_valgrind() -> bool {
    let (request, mut answer) = ([0x1001_usize, 0, 0, 0, 0, 0], 0_usize);
    // SAFETY: the rotations add up to two full turns, and the exchange changes nothing.
    unsafe {
        std::arch::asm!(
            "rol rdi, 3", "rol rdi, 13", "rol rdi, 61", "rol rdi, 51", "xchg rbx, rbx",
            in("rax") request.as_ptr(), inout("rdx") answer, out("rdi") _, options(nostack),
        );
    }
    answer != 0
}

/// Whether AddressSanitizer is linked into the process. A weak reference costs less at start-up than `dlsym`.
pub(crate) fn runs_under_sanitizer() -> bool {
    let address: usize;
    // SAFETY: it only reads the symbol's address, which is zero if it is missing.
    unsafe {
        std::arch::asm!(".weak __asan_init", "mov {}, [rip + __asan_init@GOTPCREL]", out(reg) address, options(nostack))
    };
    address != 0
}
