//! Looks at the arguments of Foundation's methods as they are called.

use ironstep_runtime::arch::Frame;
use ironstep_runtime::block::imp::with_handler;
use ironstep_runtime::prelude::*;

/// Calls `look` before each call of a method, whose result must not be a struct. A class method starts with `+`.
pub fn before(class: &str, method: &str, look: impl Fn(&Frame) + Send + Sync + 'static) {
    let class = Class::named(class).map(|class| if method.starts_with('+') { class.metaclass() } else { class });
    let found = class.and_then(|class| class.find_method(Sel::register(&method[1..])));
    debug_assert!(found.is_some(), "{class:?} lacks {method}");
    if let Some(method) = found {
        let original = method.implementation();
        let handler = move |frame: &mut Frame| {
            look(frame);
            Some(original)
        };
        // SAFETY: the handler goes on to the original with the same arguments.
        unsafe { method.set_implementation(with_handler(false, Box::new(handler))) };
    }
}

/// # Safety
/// That integer register must hold an object or nil.
pub unsafe fn object(frame: &Frame, register: usize) -> Option<&Object> {
    // SAFETY: the caller's promise.
    unsafe { (frame.integers[register] as *const Object).as_ref() }
}

/// # Safety
/// That integer register must hold a selector or null.
pub unsafe fn selector(frame: &Frame, register: usize) -> Option<Sel> {
    // SAFETY: the caller's promise.
    unsafe { std::mem::transmute::<u64, Option<Sel>>(frame.integers[register]) }
}
