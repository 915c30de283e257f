//! Where a thread's stack lies.

use std::cell::OnceCell;
use std::mem::MaybeUninit;
use std::ops::Range;

/// The addresses of this thread's stack; empty if they are not known.
pub fn stack_bounds() -> Range<usize> {
    thread_local!(static BOUNDS: OnceCell<Range<usize>> = const { OnceCell::new() });
    // SAFETY: this thread is alive.
    BOUNDS.with(|bounds| bounds.get_or_init(|| unsafe { stack_bounds_of(libc::pthread_self()) }).clone())
}

/// # Safety
/// The thread must be alive.
pub unsafe fn stack_bounds_of(thread: libc::pthread_t) -> Range<usize> {
    let (mut attributes, mut start, mut size) = (MaybeUninit::uninit(), std::ptr::null_mut(), 0);
    // SAFETY: the attributes are read and destroyed only after the first call has filled them.
    unsafe {
        if libc::pthread_getattr_np(thread, attributes.as_mut_ptr()) == 0 {
            libc::pthread_attr_getstack(attributes.as_ptr(), &mut start, &mut size);
            libc::pthread_attr_destroy(attributes.as_mut_ptr());
        }
    }
    start.addr()..start.addr() + size
}
