//! `recursion`: when a thread runs out of stack, names the functions that repeat.

use std::ffi::{c_int, c_void};
use std::ptr::null_mut;
use std::sync::OnceLock;

use ironstep_runtime::exception::stack::{self, Place};
use ironstep_runtime::thread::ON_NEW_THREAD;
use ironstep_runtime::thread::stack_bounds;
use ironstep_switches::Kind;

use super::finding::Finding;
use crate::{print_error, source};

/// Reading debug information takes a deep stack.
const HANDLER_STACK_BYTES: usize = 1 << 20;
/// How near to the end of its stack a fault must be to count as an overflow.
const MARGIN: usize = 1 << 16;
/// The report allocates, and so hangs if the fault was inside `malloc`.
const PATIENCE_SECONDS: u32 = 20;
/// A function repeats if the innermost frames have it this often.
const REPEATS: usize = 4;

static PREVIOUS: OnceLock<libc::sigaction> = OnceLock::new();

/// The stack that a thread's handler runs on, since its own is full.
struct HandlerStack(*mut c_void);

impl HandlerStack {
    fn new() -> Self {
        stack_bounds();
        // SAFETY: the memory is freed only after the thread has stopped using it.
        unsafe {
            let memory = libc::malloc(HANDLER_STACK_BYTES);
            let mut present: libc::stack_t = std::mem::zeroed();
            libc::sigaltstack(std::ptr::null(), &mut present);
            if !memory.is_null() && present.ss_flags & libc::SS_DISABLE != 0 {
                libc::sigaltstack(
                    &libc::stack_t { ss_sp: memory, ss_flags: 0, ss_size: HANDLER_STACK_BYTES },
                    null_mut(),
                );
            }
            Self(memory)
        }
    }
}

impl Drop for HandlerStack {
    fn drop(&mut self) {
        // SAFETY: as in `new`.
        unsafe {
            let mut present: libc::stack_t = std::mem::zeroed();
            libc::sigaltstack(std::ptr::null(), &mut present);
            if present.ss_sp != self.0
                || libc::sigaltstack(&libc::stack_t { ss_flags: libc::SS_DISABLE, ..present }, null_mut()) == 0
            {
                libc::free(self.0);
            }
        }
    }
}

fn prepare_thread() {
    thread_local!(static STACK: HandlerStack = HandlerStack::new());
    _ = STACK.try_with(|_| ());
}

pub fn install() {
    prepare_thread();
    ON_NEW_THREAD.set(prepare_thread);
    // SAFETY: the structs are plain data, and the handler has the form that the flags say.
    unsafe {
        let [mut action, mut previous]: [libc::sigaction; 2] = std::mem::zeroed();
        action.sa_sigaction = on_fault as *const () as usize;
        action.sa_flags = libc::SA_ONSTACK | libc::SA_SIGINFO;
        libc::sigaction(libc::SIGSEGV, &action, &mut previous);
        PREVIOUS.get_or_init(|| previous);
    }
}

extern "C" fn on_fault(signal: c_int, details: &libc::siginfo_t, _context: *mut c_void) {
    let Some(previous) = PREVIOUS.get() else { return };
    // SAFETY: these calls are safe in a handler, and the details are those of this signal.
    let (address, is_from_a_process) = unsafe {
        libc::sigaction(signal, previous, null_mut());
        libc::signal(libc::SIGALRM, libc::SIG_DFL);
        libc::alarm(PATIENCE_SECONDS);
        (details.si_addr().addr(), details.si_code <= 0)
    };
    let calls = stack::capture();
    let is_reported = address.abs_diff(stack_bounds().start) < MARGIN && report(&calls);
    if !is_reported && previous.sa_sigaction == libc::SIG_DFL {
        print_error(&format!("Backtrace:\n{}", stack::format(&calls)));
    }
    // A real fault comes again on return, and meets the previous handler.
    if is_from_a_process {
        // SAFETY: it is safe in a handler.
        unsafe { libc::raise(signal) };
    }
}

fn report(calls: &[usize]) -> bool {
    let mut repeated: Vec<usize> = Vec::new();
    for &call in calls.iter().rev().filter(|&&call| calls.iter().filter(|&&other| other == call).count() >= REPEATS) {
        if !repeated.contains(&call) && !stack::is_system(call) {
            repeated.push(call);
        }
    }
    // The stack may end at any point of the round, so the report starts at a fixed one.
    let first = (0..repeated.len()).min_by_key(|&index| repeated[index]);
    repeated.rotate_left(first.unwrap_or_default());
    let names: Vec<_> = source::places(&repeated).map(|Place { function, .. }| function).collect();
    let Some((name, others)) = names.split_first() else { return false };
    let through = if others.is_empty() { String::new() } else { format!(", through {},", others.join(" and ")) };
    let finding = Finding::new(Kind::Recursion, format!("{name} called itself{through} until the stack ran out"));
    repeated.iter().fold(finding, |finding, &call| finding.at("called", call)).report(&remedy(name));
    true
}

/// `function` is a name such as `-[Class(Category) selector]`.
fn remedy(function: &str) -> String {
    let property = || {
        let (class, selector) = function.strip_prefix("-[")?.strip_suffix(']')?.split_once(' ')?;
        let class = ironstep_runtime::class::Class::named(class.split('(').next()?)?;
        let name = selector.strip_prefix("set").and_then(|name| name.strip_suffix(':')).unwrap_or(selector);
        let mut names =
            class.ancestry().flat_map(|class| class.properties()).map(|property| property.name().to_string_lossy());
        names.find(|property| property.eq_ignore_ascii_case(name))
    };
    match property() {
        Some(name) => format!("`self.{name}` calls the accessor again; inside it, use the ivar `_{name}`"),
        None => "give it a way to end. After a swizzle, the original has the new method's name, so call that, and swizzle only once".into(),
    }
}
