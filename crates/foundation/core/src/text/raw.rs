//! Callers' pointers as slices. A null pointer is an empty slice.

use std::ffi::c_char;

/// # Safety
/// Unless null, `start` must point to `count` readable items.
pub unsafe fn slice<'a, T>(start: *const T, count: usize) -> &'a [T] {
    // SAFETY: the caller's promise.
    if start.is_null() { &[] } else { unsafe { std::slice::from_raw_parts(start, count) } }
}

/// # Safety
/// Unless null, `start` must point to `count` writable items that nothing else uses.
pub unsafe fn slice_mut<'a, T>(start: *mut T, count: usize) -> &'a mut [T] {
    // SAFETY: the caller's promise.
    if start.is_null() { &mut [] } else { unsafe { std::slice::from_raw_parts_mut(start, count) } }
}

/// The items before the first zero, or the first `limit` of them.
///
/// # Safety
/// `start` must be readable up to a zero or for `limit` items.
pub unsafe fn terminated<'a, T: Copy + Default + PartialEq>(start: *const T, limit: usize) -> &'a [T] {
    // SAFETY: reading stops at the zero or the limit.
    unsafe { slice(start, (0..limit).take_while(|&index| start.add(index).read() != T::default()).count()) }
}

/// Writes `bytes` and a NUL, if both fit.
///
/// # Safety
/// Unless null, `buffer` must have room for `capacity` bytes.
pub unsafe fn write_c_string(bytes: &[u8], buffer: *mut c_char, capacity: usize) -> bool {
    // SAFETY: no more than `capacity` bytes are taken.
    let room = unsafe { slice_mut(buffer.cast::<u8>(), capacity.min(bytes.len() + 1)) };
    let fits = room.len() > bytes.len();
    if fits {
        room[..bytes.len()].copy_from_slice(bytes);
        room[bytes.len()] = 0;
    }
    fits
}
