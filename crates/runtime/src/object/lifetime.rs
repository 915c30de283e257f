//! Retain and release. Class flags say when the header can stand in for the message.

use std::ptr::NonNull;

use super::header::Released;
use super::{Object, memory, pool};
use crate::class::flags::Flags;
use crate::exception::fatal;
use crate::sel;
use crate::selector::Sel;
use crate::typed::send;

/// The object and its class's flags, unless it is nil or tagged.
#[inline(always)]
unsafe fn in_memory<'a>(object: *mut Object) -> Option<(&'a Object, Flags)> {
    // SAFETY: the caller passes an object or nil.
    (object.addr().cast_signed() > 0).then(|| unsafe { (&*object, (*object).class_object().flags()) })
}

#[inline(never)]
fn send_counting(object: &Object, selector: Sel) -> *mut Object {
    // SAFETY: the signature of `retain` and `autorelease`. The result of `release` is ignored.
    unsafe { send(object, selector, ()) }
}

/// # Safety
/// The object must be alive, or nil.
#[inline(always)]
pub unsafe fn retain(object: *mut Object) -> *mut Object {
    #[cold]
    fn by_message(object: &Object) -> *mut Object {
        send_counting(object, sel!("retain"))
    }
    // SAFETY: the caller's promise, and the flag says that the header is there.
    unsafe {
        match in_memory(object) {
            Some((counted, flags)) if flags.has(Flags::FAST_COUNT) => counted.inline_header().retain(),
            Some((other, flags)) if !flags.has(Flags::NO_COUNT) => return by_message(other),
            _ => {}
        }
    }
    object
}

/// Retains an object if that runs no user code, which makes it fit for use under a lock.
///
/// # Safety
/// The object must be alive, or nil.
#[inline(always)]
pub(super) unsafe fn retain_directly(object: *mut Object) -> bool {
    // SAFETY: as in `retain`.
    unsafe {
        match in_memory(object) {
            Some((counted, flags)) if flags.has(Flags::FAST_COUNT) => counted.inline_header().retain(),
            Some((_, flags)) => return flags.has(Flags::NO_COUNT),
            None => {}
        }
    }
    true
}

/// # Safety
/// The caller must own the object, unless it is nil.
#[inline(always)]
pub unsafe fn release(object: *mut Object) {
    #[cold]
    fn by_message(object: &Object) {
        send_counting(object, sel!("release"));
    }
    // SAFETY: as in `retain`.
    unsafe {
        match in_memory(object) {
            Some((counted, flags)) if flags.has(Flags::FAST_COUNT) => match counted.inline_header().release() {
                Released::Alive => {}
                released => deallocate(counted, released),
            },
            Some((other, flags)) if !flags.has(Flags::NO_COUNT) => by_message(other),
            _ => {}
        }
    }
}

/// # Safety
/// The caller must own the object, unless it is nil.
#[inline(always)]
pub unsafe fn autorelease(object: *mut Object) -> *mut Object {
    #[cold]
    fn by_message(object: &Object) -> *mut Object {
        send_counting(object, sel!("autorelease"))
    }
    // SAFETY: the caller's promise.
    unsafe {
        match in_memory(object) {
            Some((counted, flags)) if flags.has(Flags::FAST_COUNT) => pool::add(NonNull::from(counted)),
            Some((other, flags)) if !flags.has(Flags::NO_COUNT) => return by_message(other),
            _ => {}
        }
    }
    object
}

#[inline(never)]
unsafe fn deallocate(object: &Object, released: Released) {
    if released == Released::TooOften {
        over_released(object);
    }
    let flags = object.class_object().flags();
    // SAFETY: the last owner has let go.
    unsafe {
        if !flags.has(Flags::PLAIN_DEALLOC) {
            memory::ON_DEALLOC.get().into_iter().for_each(|hook| hook(object));
            send(object, sel!("dealloc"), ())
        } else if flags.has(Flags::INLINE_HEADER) {
            memory::dispose_counted(object);
        } else {
            memory::dispose(object);
        }
    }
}

#[cold]
fn over_released(object: &Object) -> ! {
    let (class, address) = (object.isa(), object.address());
    fatal(format_args!("{class} object {address:#x} overreleased: it was released more often than it was retained"))
}

/// # Safety
/// The variable must be strong, and the object alive or nil.
#[inline(always)]
pub unsafe fn store_strong(variable: *mut *mut Object, object: *mut Object) {
    // SAFETY: the caller's promise.
    unsafe {
        if variable.read() != object {
            release(variable.replace(retain(object)));
        }
    }
}

/// What a root class's `retain` does.
#[inline]
pub fn root_retain(object: &Object) {
    if !object.is_immortal() {
        object.ensure_header().retain();
    }
}

/// Counts one release, and says whether it was the last. It does not deallocate.
pub fn root_release_was_last(object: &Object) -> bool {
    !object.is_immortal()
        && match object.ensure_header().release() {
            Released::TooOften => over_released(object),
            released => released == Released::Last,
        }
}

/// What a root class's `release` does.
///
/// # Safety
/// The caller must own the object.
pub unsafe fn root_release(object: &Object) {
    if root_release_was_last(object) {
        // SAFETY: that was the last owner.
        unsafe { deallocate(object, Released::Last) };
    }
}

/// What a root class's `retainCount` answers.
pub fn root_retain_count(object: &Object) -> usize {
    if object.is_immortal() { usize::MAX } else { object.header().map_or(1, |header| header.state().retain_count()) }
}

/// What a root class's `retainWeakReference` does.
pub(crate) fn root_try_retain(object: &Object) -> bool {
    object.is_immortal() || object.ensure_header().try_retain()
}
