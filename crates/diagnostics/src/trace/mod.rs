//! `--trace`. A matching method gets a wrapper in the method cache only, so the program still sees, and swizzles,
//! the real implementation.

mod output;
mod pattern;
mod values;

use std::cell::Cell;
use std::ffi::CStr;
use std::sync::{Mutex, OnceLock};

use hashbrown::HashMap;
use ironstep_runtime::arch::Frame;
use ironstep_runtime::block::imp::with_handler;
use ironstep_runtime::call::{Call, Kind, Parameter, Signature};
use ironstep_runtime::class::{INTERCEPT, is_forwarder};
use ironstep_runtime::prelude::*;
use ironstep_runtime::sync::lock;
use ironstep_switches::{TRACE, TRACE_FILE};

use crate::callers::{end_of_frame, is_in_program};
use crate::refuse;
use crate::spelling::sign;
use output::{Output, Send};
use pattern::Pattern;

/// The runtime sends these as part of counting, and often skips them.
const UNTRACED: [&str; 6] =
    ["retain", "release", "autorelease", "retainWeakReference", "allowsWeakReference", ".cxx_destruct"];
/// The most of a caller's frame that is passed on, in case it holds variadic arguments.
const MAX_VARIADIC_BYTES: usize = 64 << 10;

struct Tracer {
    patterns: Vec<Pattern>,
    output: Output,
    /// By implementation, selector and types.
    wrappers: Mutex<HashMap<(usize, Sel, &'static CStr), Imp>>,
}

static TRACER: OnceLock<Tracer> = OnceLock::new();

thread_local!(static IS_DESCRIBING: Cell<bool> = const { Cell::new(false) });

pub fn install(patterns: &str) {
    let patterns = Pattern::parse_list(patterns).unwrap_or_else(|problem| refuse(TRACE, &problem));
    TRACER.get_or_init(|| Tracer { patterns, output: Output::open(), wrappers: Mutex::default() });
    if TRACE_FILE.get().is_some() {
        // SAFETY: the program has not started, so it has no threads. Its children must not write over the file.
        unsafe { [TRACE, TRACE_FILE].iter().for_each(|switch| std::env::remove_var(switch.name)) };
    }
    INTERCEPT.set(|class, method| {
        TRACER.get().and_then(|tracer| tracer.wrapper(class, method)).unwrap_or(method.implementation())
    });
}

impl Tracer {
    fn wrapper(&'static self, class: Class, method: Method) -> Option<Imp> {
        let (selector, imp) = (method.selector(), method.implementation());
        // A root class's name stands for its own methods, not for every object.
        let is_named =
            |ancestor: &Class| ancestor.instance_side().superclass().is_some() || *ancestor == method.owner();
        let names: Vec<_> = std::iter::once(class).chain(class.ancestry().filter(is_named)).map(Class::name).collect();
        let is_wanted = self.patterns.iter().any(|pattern| pattern.matches(sign(class), &names, selector.name()));
        if !is_wanted || is_forwarder(imp) || UNTRACED.contains(&selector.name()) {
            return None;
        }
        let signature =
            Signature::parse(method.types().to_bytes()).ok().filter(|signature| signature.arguments.len() >= 2)?;
        let make = || {
            let is_stret = signature.returns_in_memory();
            let traced = Traced { output: &self.output, imp, selector, signature, is_programs: OnceLock::new() };
            with_handler(is_stret, Box::new(move |frame| traced.run(frame)))
        };
        Some(*lock(&self.wrappers).entry((imp as usize, selector, method.types())).or_insert_with(make))
    }
}

struct Traced {
    output: &'static Output,
    imp: Imp,
    selector: Sel,
    signature: Signature,
    is_programs: OnceLock<bool>,
}

/// Ends a message's entry, also when an exception passes.
struct Entry<'a> {
    output: &'a Output,
    name: String,
    result: Option<String>,
}

impl Drop for Entry<'_> {
    fn drop(&mut self) {
        self.output.end(&self.name, self.result.as_deref());
    }
}

/// `read` copies the value to memory of its size. Messages that describe it are not traced.
fn shown(parameter: &Parameter, read: impl FnOnce(*mut u8)) -> String {
    let mut bytes = vec![0; parameter.ty.size];
    read(bytes.as_mut_ptr());
    IS_DESCRIBING.set(true);
    let text = values::value(&parameter.ty, &bytes);
    IS_DESCRIBING.set(false);
    text
}

impl Traced {
    /// Foundation's messages to itself are left out. So is a method whose encoding misplaces its arguments, as that
    /// of one which returns a small C++ object does.
    fn is_shown(&self, frame: &Frame) -> bool {
        let selector = frame.integers[1 + usize::from(self.signature.returns_in_memory())];
        // SAFETY: the call is in progress.
        let caller = unsafe { frame.return_address() };
        !IS_DESCRIBING.get()
            && selector == self.selector.as_c_str().as_ptr() as u64
            && (*self.is_programs.get_or_init(|| is_in_program(self.imp as usize)) || is_in_program(caller))
    }

    fn run(&self, frame: &mut Frame) -> Option<Imp> {
        if !self.is_shown(frame) {
            return Some(self.imp);
        }
        let (call, signature, selector) = (Call::new(&self.signature), &self.signature, self.selector.name());
        let above = end_of_frame(frame.stack.addr()).map_or(0, |end| end - frame.stack.addr());
        let stack_bytes = above.min(MAX_VARIADIC_BYTES).max(signature.stack_bytes());
        // SAFETY: the frame is that of a message with this signature, and its stack arguments lie in its caller's frame.
        unsafe {
            call.read_frame(frame);
            let receiver = frame.message(signature.returns_in_memory()).0;
            let (sign, class) = (sign(receiver.isa()), receiver.isa().name());
            let arguments = signature.arguments.iter().enumerate().skip(2);
            let arguments =
                arguments.map(|(index, parameter)| shown(parameter, |bytes| call.get_argument(index, bytes))).collect();
            self.output.begin(Send { sign, class, selector, receiver: values::identity(receiver), arguments });
            let name = format!("{sign}[{class} {selector}]");
            let mut entry = Entry { output: self.output, name, result: Some("threw an exception".into()) };

            let stack = std::slice::from_raw_parts(frame.stack.cast(), stack_bytes.div_ceil(size_of::<u128>()));
            call.invoke_with_stack(self.imp as *const _, stack);
            let errno = *libc::__errno_location();
            entry.result = match signature.result.ty.kind {
                Kind::Void => None,
                // What has not been initialised cannot be asked anything.
                Kind::Object if selector.starts_with("alloc") => Some(format!("{:#x}", call.result_word().get())),
                _ => Some(shown(&signature.result, |bytes| call.get_result(bytes))),
            };
            drop(entry);
            *libc::__errno_location() = errno;
            call.return_to(frame);
        }
        None
    }
}
