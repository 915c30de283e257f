//! Throwing and catching through libstdc++, so that C++ and Objective-C catch each other's exceptions. It is loaded
//! at the first throw, since linking it would add a millisecond to every start.

use std::ffi::{CStr, c_int, c_void};
use std::sync::OnceLock;
use std::sync::atomic::AtomicPtr;

use super::{WILL_THROW, catch, fatal, report_uncaught};
use crate::abi::{CatchType, Text};
use crate::class::Class;
use crate::object::{Object, lifetime};
use crate::sync::Hook;

type Raw = *mut c_void;

struct Library {
    allocate: unsafe extern "C" fn(usize) -> *mut *mut Object,
    throw: usize,
    rethrow: unsafe extern "C-unwind" fn() -> !,
    begin_catch: unsafe extern "C" fn(Raw) -> *mut Object,
    end_catch: unsafe extern "C-unwind" fn(),
    current_type: unsafe extern "C" fn() -> *const CatchType,
    personality: unsafe extern "C" fn(c_int, c_int, u64, Raw, Raw) -> c_int,
    previous_terminate: Option<unsafe extern "C" fn()>,
}

/// # Safety
/// `F` must be the function's type.
unsafe fn function<F>(name: &CStr) -> F {
    // SAFETY: the names are C strings, and the caller vouches for the type.
    unsafe {
        let mut address = libc::dlsym(libc::RTLD_DEFAULT, name.as_ptr());
        // AddressSanitizer has its own `__cxa_throw`, which aborts unless libstdc++ was there at start-up.
        if address.is_null() || crate::arch::runs_under_sanitizer() {
            let library = libc::dlopen(c"libstdc++.so.6".as_ptr(), libc::RTLD_LAZY | libc::RTLD_GLOBAL);
            address = if library.is_null() { library } else { libc::dlsym(library, name.as_ptr()) };
        }
        if address.is_null() {
            fatal(format_args!("exceptions need libstdc++.so.6, which could not be loaded: install libstdc++6"));
        }
        std::mem::transmute_copy(&address)
    }
}

#[inline]
fn library() -> &'static Library {
    static LIBRARY: OnceLock<Library> = OnceLock::new();
    type SetTerminate = unsafe extern "C" fn(extern "C" fn()) -> Option<unsafe extern "C" fn()>;
    if let Some(library) = LIBRARY.get() {
        return library;
    }
    // Looked up outside the cell: `dlopen` may wait for a thread whose image throws while it loads.
    // SAFETY: these are the types of the Itanium C++ ABI.
    unsafe {
        let set_terminate = function::<SetTerminate>(c"_ZSt13set_terminatePFvvE");
        let found = Library {
            allocate: function(c"__cxa_allocate_exception"),
            throw: function(c"__cxa_throw"),
            rethrow: function(c"__cxa_rethrow"),
            begin_catch: function(c"__cxa_begin_catch"),
            end_catch: function(c"__cxa_end_catch"),
            current_type: function(c"__cxa_current_exception_type"),
            personality: function(c"__gxx_personality_v0"),
            previous_terminate: None,
        };
        LIBRARY.get_or_init(|| Library { previous_terminate: set_terminate(objc_terminate), ..found })
    }
}

/// The virtual methods of `std::type_info`, after the offset and type that start a vtable.
#[repr(C)]
struct Vtable {
    offset_to_top: usize,
    kind: &'static CatchType,
    destructors: [extern "C" fn() -> bool; 2],
    is_pointer: extern "C" fn() -> bool,
    is_function: extern "C" fn() -> bool,
    catches: unsafe extern "C-unwind" fn(&CatchType, *const CatchType, &*mut Object) -> bool,
    upcasts: extern "C" fn() -> bool,
}

extern "C" fn yes() -> bool {
    true
}

extern "C" fn no() -> bool {
    false
}

#[unsafe(export_name = "objc_ehtype_vtable")]
static VTABLE: Vtable = Vtable {
    offset_to_top: 0,
    kind: &ANY_OBJECT,
    destructors: [no; 2],
    is_pointer: yes,
    is_function: no,
    catches,
    upcasts: no,
};

/// The type of every thrown object, and of `@catch (id)`.
#[unsafe(export_name = "OBJC_EHTYPE_id")]
pub(crate) static ANY_OBJECT: CatchType =
    CatchType { vtable: (&raw const VTABLE.destructors).cast(), name: Text::new(c"id"), class: None };

pub(crate) type Matcher = unsafe extern "C-unwind" fn(Class, *mut Object) -> c_int;
pub(crate) type Preprocessor = unsafe extern "C-unwind" fn(*mut Object) -> *mut Object;
pub(crate) static MATCHER: Hook<Matcher> = Hook::new();
pub(crate) static PREPROCESSOR: Hook<Preprocessor> = Hook::new();

pub(crate) unsafe extern "C-unwind" fn is_instance(class: Class, object: *mut Object) -> c_int {
    // SAFETY: it was thrown, so it is an object or nil.
    unsafe { object.as_ref() }.is_some_and(|object| object.isa().is_subclass_of(class)).into()
}

unsafe extern "C-unwind" fn catches(clause: &CatchType, thrown: *const CatchType, object: &*mut Object) -> bool {
    if !std::ptr::eq(thrown, &ANY_OBJECT) {
        return false;
    }
    match clause.class {
        // SAFETY: the matcher takes a class and a thrown object.
        Some(class) => unsafe { MATCHER.get().unwrap_or(is_instance)(class.realized(), *object) != 0 },
        // A clause for a weakly imported class that is missing has no class either.
        None => clause.name.or_empty() == c"id",
    }
}

unsafe extern "C-unwind" fn destroy(payload: *mut *mut Object) {
    // SAFETY: `prepare_throw` retained it.
    unsafe { lifetime::release(payload.read()) }
}

pub(crate) static DESTROY: AtomicPtr<()> = AtomicPtr::new(destroy as *mut ());

#[repr(C)]
pub(crate) struct Prepared {
    payload: *mut *mut Object,
    throw: usize,
}

pub(crate) unsafe extern "C-unwind" fn prepare_throw(object: *mut Object) -> Prepared {
    // SAFETY: the thrower passes an object or nil, and the payload has room for a pointer.
    unsafe {
        let object = PREPROCESSOR.get().map_or(object, |preprocess| preprocess(object));
        if let (Some(hook), Some(object)) = (WILL_THROW.get(), object.as_ref()) {
            hook(object);
        }
        let payload = (library().allocate)(size_of::<*mut Object>());
        payload.write(lifetime::retain(object));
        Prepared { payload, throw: library().throw }
    }
}

#[unsafe(export_name = "__objc_personality_v0")]
pub(crate) unsafe extern "C" fn personality(
    version: c_int,
    actions: c_int,
    class: u64,
    thrown: Raw,
    context: Raw,
) -> c_int {
    const IS_HANDLER_FRAME: c_int = 4;
    unsafe extern "C" {
        fn _Unwind_GetCFA(context: Raw) -> usize;
    }
    // SAFETY: the unwinder's own arguments.
    unsafe {
        if actions & IS_HANDLER_FRAME != 0 {
            super::watchers::notify(_Unwind_GetCFA(context));
        }
        (library().personality)(version, actions, class, thrown, context)
    }
}

#[unsafe(no_mangle)]
pub(crate) unsafe extern "C" fn objc_begin_catch(thrown: Raw) -> *mut Object {
    // SAFETY: the caller has caught it.
    unsafe { (library().begin_catch)(thrown) }
}

#[unsafe(no_mangle)]
pub(crate) unsafe extern "C-unwind" fn objc_end_catch() {
    // SAFETY: the caller began a catch.
    unsafe { (library().end_catch)() }
}

#[unsafe(no_mangle)]
unsafe extern "C-unwind" fn objc_exception_rethrow() -> ! {
    // SAFETY: the caller is inside a catch.
    unsafe { (library().rethrow)() }
}

/// Also C++'s terminate handler, which runs when nothing catches an exception.
#[unsafe(no_mangle)]
extern "C" fn objc_terminate() {
    // SAFETY: an exception is current if it has a type, so it can be thrown again.
    unsafe {
        if std::ptr::eq((library().current_type)(), &ANY_OBJECT) {
            let Err(exception) = catch(|| objc_exception_rethrow());
            report_uncaught(exception);
        }
        library().previous_terminate.into_iter().for_each(|previous| previous());
    }
    std::process::abort();
}
