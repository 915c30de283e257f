//! The hooks with which a program supplies classes and their images' names, and hears of images.

use crate::sync::lock;
use std::cell::RefCell;
use std::ffi::{CStr, c_char, c_void};
use std::sync::Mutex;

use crate::class::registry::ON_UNKNOWN_NAME;
use crate::loader::{self, LoadFunction};
use crate::prelude::*;
use crate::typed::value::RawClass;

type FindClass = unsafe extern "C-unwind" fn(*const c_char, *mut RawClass) -> Bool;
type NameImage = unsafe extern "C-unwind" fn(RawClass, *mut *const c_char) -> Bool;

static FIND_CLASS: Hook<FindClass> = Hook::new();
static NAME_IMAGE: Hook<NameImage> = Hook::new();

/// The old hook is stored first, so that the new one can call it as soon as any thread can reach the new one.
///
/// # Safety
/// `old` must be writable, or null.
unsafe fn chain<F: Copy + Send + Sync>(hook: &Hook<F>, first: F, new: Option<F>, old: *mut F) {
    static SETTING: Mutex<()> = Mutex::new(());
    let _setting = lock(&SETTING);
    if !old.is_null() {
        // SAFETY: the caller's promise.
        unsafe { old.write(hook.get().unwrap_or(first)) };
    }
    hook.replace(new);
}

#[unsafe(no_mangle)]
unsafe extern "C" fn objc_setHook_getClass(new: Option<FindClass>, old: *mut FindClass) {
    unsafe extern "C-unwind" fn find_none(_: *const c_char, class: *mut RawClass) -> Bool {
        // SAFETY: a hook passes on the place that it was given.
        unsafe { class.write(Value::to_abi(&None::<Class>)) };
        false.into()
    }
    // SAFETY: the caller passes a place for the old hook.
    unsafe { chain(&FIND_CLASS, find_none, new, old) };
    ON_UNKNOWN_NAME.set(ask_for_class);
}

/// Takes a name off this thread's list, even if the hook raises.
struct Asking;

thread_local!(static ASKED: RefCell<Vec<Vec<u8>>> = const { RefCell::new(Vec::new()) });

impl Drop for Asking {
    fn drop(&mut self) {
        _ = ASKED.try_with(|asked| asked.borrow_mut().pop());
    }
}

/// A hook that looks up the very name that it was asked for gets nil.
fn ask_for_class(name: &[u8]) -> Option<Class> {
    let (hook, c_name) = (FIND_CLASS.get()?, std::ffi::CString::new(name).ok()?);
    if ASKED.try_with(|asked| asked.borrow().iter().any(|earlier| earlier == name)).ok()? {
        return None;
    }
    ASKED.with_borrow_mut(|asked| asked.push(name.into()));
    let (_asking, mut class) = (Asking, Value::to_abi(&None::<Class>));
    // SAFETY: the hook's signature. It writes a class or nil.
    unsafe { bool::from(hook(c_name.as_ptr(), &raw mut class)).then(|| Class::from_abi(class))? }
}

unsafe extern "C-unwind" fn name_own_image(class: RawClass, name: *mut *const c_char) -> Bool {
    // SAFETY: a hook passes on the class and the place that it was given.
    unsafe {
        let path = Class::from_abi(class).and_then(Class::image_path);
        name.write(path.map_or(std::ptr::null(), CStr::as_ptr));
        path.is_some().into()
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn objc_setHook_getImageName(new: Option<NameImage>, old: *mut NameImage) {
    // SAFETY: the caller passes a place for the old hook.
    unsafe { chain(&NAME_IMAGE, name_own_image, new, old) };
}

#[export("class_getImageName")]
fn image_name(class: Option<Class>) -> Option<&'static CStr> {
    let (hook, mut name) = (NAME_IMAGE.get().unwrap_or(name_own_image), std::ptr::null());
    // SAFETY: the hook's signature. It writes a string that stays.
    unsafe { bool::from(hook(Value::to_abi(&class?), &raw mut name)).then(|| <&CStr>::from_abi(name))? }
}

#[unsafe(no_mangle)]
extern "C-unwind" fn objc_addLoadImageFunc(function: Option<LoadFunction>) {
    function.into_iter().for_each(loader::add_load_function);
}

type Visitor = Block<(Class, *mut Bool), ()>;

/// `OBJC_DYNAMIC_CLASSES`.
const NO_IMAGE: usize = usize::MAX;

crate::arch::with_return_address!(objc_enumerateClasses => enumerate_classes, "r9");

unsafe extern "C-unwind" fn enumerate_classes(
    image: *mut c_void,
    prefix: *const c_char,
    protocol: Option<&Protocol>,
    ancestor: RawClass,
    visit: &Visitor,
    return_address: usize,
) {
    // SAFETY: the caller passes a string, a class and an image, or null for any of them.
    let (prefix, ancestor, header) = unsafe {
        let header = match image.addr() {
            NO_IMAGE => None,
            0 => loader::header_at(return_address),
            address => loader::header_at(address).filter(|&at| at == address).or_else(|| loader::header_of(image)),
        };
        (<&CStr>::from_abi(prefix).unwrap_or_default(), Class::from_abi(ancestor), header)
    };
    let is_wanted = |class: &Class| {
        class.c_name().to_bytes().starts_with(prefix.to_bytes())
            && protocol.is_none_or(|protocol| class.conforms_to(protocol))
            && ancestor.is_none_or(|ancestor| *class != ancestor && class.is_subclass_of(ancestor))
            && loader::header_at(class.as_object().address()) == header
    };
    let mut stop = Bool::from(false);
    for class in Class::all().into_iter().filter(is_wanted) {
        visit.call((class, &raw mut stop));
        if stop.into() {
            break;
        }
    }
}
