//! A backtrace for a test that crashes, or that the command stops with SIGQUIT.

use std::ffi::c_int;
use std::io::Write;
use std::ptr::null_mut;

use ironstep_runtime::exception::stack;

const FAULTS: [c_int; 6] = [libc::SIGSEGV, libc::SIGBUS, libc::SIGILL, libc::SIGFPE, libc::SIGTRAP, libc::SIGABRT];
/// The handler has its own stack, since the test may have overflowed the main one.
const STACK_SIZE: usize = 1 << 20;
/// Reading debug information allocates, and so hangs if the fault was inside `malloc`.
const PATIENCE_SECONDS: u32 = 20;

extern "C" fn on_signal(signal: c_int) {
    // SAFETY: both calls are safe in a handler.
    unsafe {
        libc::signal(libc::SIGALRM, libc::SIG_DFL);
        libc::alarm(PATIENCE_SECONDS);
    }
    super::flush_output();
    let _ = write!(std::io::stderr(), "Backtrace:\n{}", stack::format(&stack::capture()));
    // SAFETY: likewise. The default action is back in force, and ends the process.
    unsafe { libc::raise(signal) };
}

pub fn watch() {
    let memory = vec![0_u8; STACK_SIZE].leak();
    // SAFETY: the structs are plain data, and the stack is never freed.
    unsafe {
        libc::sigaltstack(
            &libc::stack_t { ss_sp: memory.as_mut_ptr().cast(), ss_flags: 0, ss_size: STACK_SIZE },
            null_mut(),
        );
        let mut action: libc::sigaction = std::mem::zeroed();
        action.sa_sigaction = on_signal as *const () as usize;
        action.sa_flags = libc::SA_ONSTACK | libc::SA_RESETHAND;
        libc::sigaction(libc::SIGQUIT, &action, null_mut());
        for signal in FAULTS {
            // A sanitizer's handler has more to say.
            let mut present: libc::sigaction = std::mem::zeroed();
            if libc::sigaction(signal, null_mut(), &mut present) == 0 && present.sa_sigaction == libc::SIG_DFL {
                libc::sigaction(signal, &action, null_mut());
            }
        }
    }
}
