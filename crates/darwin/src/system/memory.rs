//! Resizing and filling memory.

use std::ffi::c_void;
use std::mem::MaybeUninit;
use std::slice;

#[unsafe(no_mangle)]
unsafe extern "C" fn reallocf(pointer: *mut c_void, size: usize) -> *mut c_void {
    // SAFETY: the caller's pointer is null or from malloc, and a failed realloc leaves it allocated.
    unsafe {
        // glibc would take a size of zero as an order to free.
        let resized = libc::realloc(pointer, size.max(1));
        if resized.is_null() {
            libc::free(pointer);
        }
        resized
    }
}

/// The pattern comes by value, since it may lie inside the destination.
unsafe fn fill<const N: usize>(destination: *mut MaybeUninit<u8>, pattern: [u8; N], length: usize) {
    if length == 0 {
        return;
    }
    // SAFETY: the caller gives `length` writable bytes.
    let (whole, rest) = unsafe { slice::from_raw_parts_mut(destination, length) }.as_chunks_mut::<N>();
    let pattern = pattern.map(MaybeUninit::new);
    whole.fill(pattern);
    rest.copy_from_slice(&pattern[..rest.len()]);
}

macro_rules! pattern_fill {
    ($name:ident, $size:literal) => {
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $name(destination: *mut MaybeUninit<u8>, pattern: *const [u8; $size], length: usize) {
            // SAFETY: the caller gives a whole pattern and `length` writable bytes.
            unsafe { fill(destination, *pattern, length) }
        }
    };
}

pattern_fill!(memset_pattern4, 4);
pattern_fill!(memset_pattern8, 8);
pattern_fill!(memset_pattern16, 16);
