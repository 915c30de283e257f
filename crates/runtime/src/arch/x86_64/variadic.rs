//! C's variable arguments. Stable Rust cannot define a variadic function, so an assembly stub builds the `va_list`.

use std::cell::Cell;
use std::ops::Deref;
use std::ptr::NonNull;

use crate::typed::Encode;

const INTEGERS_END: u32 = 48;
const VECTORS_END: u32 = INTEGERS_END + 8 * 16;

#[derive(Clone)]
#[repr(C)]
struct State {
    next_integer: Cell<u32>,
    next_vector: Cell<u32>,
    next_on_stack: Cell<*const u8>,
    registers: *const u8,
}

/// A `va_list` parameter. Copies share one position, as they do in C.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct VaList(NonNull<State>);

impl VaList {
    /// Takes the next argument.
    ///
    /// # Safety
    /// There must be one, of type `T` after C's promotions, and the call must still be running. `T` is an integer, a
    /// pointer or `f64`.
    #[inline]
    #[allow(clippy::should_implement_trait)]
    pub unsafe fn next<T: Encode + Copy>(&self) -> T {
        const { assert!(size_of::<T>() <= 8) };
        // SAFETY: the caller's promise.
        unsafe {
            let state = self.0.as_ref();
            let (offset, end, step) = if T::IS_FLOAT {
                (&state.next_vector, VECTORS_END, 16)
            } else {
                (&state.next_integer, INTEGERS_END, 8)
            };
            let source = if offset.get() < end {
                state.registers.add(offset.replace(offset.get() + step) as usize)
            } else {
                state.next_on_stack.replace(state.next_on_stack.get().add(8))
            };
            source.cast::<T>().read()
        }
    }

    /// Takes the next argument as the bytes of a `long double`, of which the first ten count.
    ///
    /// # Safety
    /// As for [`next`](Self::next).
    pub unsafe fn next_long_double(&self) -> [u8; 16] {
        // SAFETY: the caller's promise. Such an argument is always on the stack, aligned to its size.
        unsafe {
            let next = &self.0.as_ref().next_on_stack;
            let source = next.get().map_addr(|address| address.next_multiple_of(16));
            next.set(source.add(16));
            source.cast::<[u8; 16]>().read()
        }
    }

    /// Runs `body` on a list with a position of its own, as `va_copy` gives.
    ///
    /// # Safety
    /// The call must still be running.
    pub unsafe fn with_copy<R>(&self, body: impl FnOnce(Self) -> R) -> R {
        // SAFETY: the caller's promise.
        let copy = unsafe { self.0.as_ref() }.clone();
        body(Self(NonNull::from(&copy)))
    }
}

// SAFETY: a `va_list` parameter is a pointer to this structure.
unsafe impl Encode for VaList {
    fn encode(out: &mut String) {
        out.push_str("[1{__va_list_tag=II^v^v}]");
    }
}
crate::plain_value!(VaList);

/// The `...` of a method or function defined in Rust.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Variadic(VaList);

impl Variadic {
    pub fn list(&self) -> VaList {
        self.0
    }
}

impl Deref for Variadic {
    type Target = VaList;
    fn deref(&self) -> &VaList {
        &self.0
    }
}

/// Calls the function in `r11` with a `va_list` of all the arguments, fixed ones included.
///
/// # Safety
/// Only `variadic_entry!` may jump to it.
#[doc(hidden)]
#[unsafe(naked)]
pub unsafe extern "C-unwind" fn call_with_list() {
    std::arch::naked_asm!(
        ".cfi_startproc",
        "push rbp",
        ".cfi_adjust_cfa_offset 8",
        ".cfi_offset rbp, -16",
        "mov rbp, rsp",
        ".cfi_def_cfa_register rbp",
        "sub rsp, {state} + 32",
        "mov [rsp], rdi; mov [rsp + 8], rsi; mov [rsp + 16], rdx",
        "mov [rsp + 24], rcx; mov [rsp + 32], r8; mov [rsp + 40], r9",
        ".irp n, 0, 1, 2, 3, 4, 5, 6, 7",
        "movaps [rsp + {vectors} + 16 * \\n], xmm\\n",
        ".endr",
        "lea rdi, [rsp + {state}]",
        "mov dword ptr [rdi], 0",
        "mov dword ptr [rdi + 4], {vectors}",
        "lea rax, [rbp + 16]",
        "mov [rdi + 8], rax",
        "mov [rdi + 16], rsp",
        "call r11",
        "leave",
        ".cfi_def_cfa rsp, 8",
        "ret",
        ".cfi_endproc",
        vectors = const INTEGERS_END,
        state = const VECTORS_END,
    )
}

/// Defines the variadic function `$name` on top of `$target(Variadic)`.
#[doc(hidden)]
#[macro_export]
macro_rules! variadic_entry {
    ($(#[$($attribute:tt)*])* $name:ident => $target:ident) => {
        $(#[$($attribute)*])*
        #[unsafe(naked)]
        unsafe extern "C-unwind" fn $name() {
            ::core::arch::naked_asm!(
                ".cfi_startproc",
                "lea r11, [rip + {}]",
                "jmp {}",
                ".cfi_endproc",
                sym $target,
                sym $crate::arch::variadic::call_with_list,
            )
        }
    };
}
