//! `CFAllocator`. Objects come from the runtime's heap, so an allocator only decides the fate of a buffer.

use std::ffi::c_void;
use std::ptr::null_mut;

use ironstep_runtime::prelude::*;

#[class(extends = NSObject, name = "__NSCFAllocator", immortal)]
pub struct Allocator;

static SYSTEM: StaticObject<Allocator> = StaticObject::new();
static MALLOC: StaticObject<Allocator> = StaticObject::new();
static NULL: StaticObject<Allocator> = StaticObject::new();

#[unsafe(export_name = "kCFAllocatorDefault")]
static CF_DEFAULT: Option<&StaticObject<Allocator>> = None;
#[unsafe(export_name = "kCFAllocatorSystemDefault")]
static CF_SYSTEM: &StaticObject<Allocator> = &SYSTEM;
#[unsafe(export_name = "kCFAllocatorMalloc")]
static CF_MALLOC: &StaticObject<Allocator> = &MALLOC;
#[unsafe(export_name = "kCFAllocatorMallocZone")]
static CF_MALLOC_ZONE: &StaticObject<Allocator> = &MALLOC;
#[unsafe(export_name = "kCFAllocatorNull")]
static CF_NULL: &StaticObject<Allocator> = &NULL;

/// Whether it is `kCFAllocatorNull`, which neither gives memory nor frees it.
pub fn is_null(allocator: *const c_void) -> bool {
    std::ptr::addr_eq(allocator, &raw const NULL)
}

#[export("CFAllocatorGetDefault")]
fn default() -> *const c_void {
    (&raw const SYSTEM).cast()
}

#[export("CFGetAllocator")]
fn of_object(_object: *const c_void) -> *const c_void {
    default()
}

#[export("CFAllocatorAllocate")]
fn allocate(allocator: *const c_void, size: isize, hint: usize) -> *mut c_void {
    reallocate(allocator, null_mut(), size, hint)
}

#[export("CFAllocatorReallocate")]
fn reallocate(allocator: *const c_void, bytes: *mut c_void, size: isize, _hint: usize) -> *mut c_void {
    if size == 0 {
        deallocate(allocator, bytes);
    }
    if size <= 0 || is_null(allocator) {
        return null_mut();
    }
    // SAFETY: the caller's pointer is null or from this allocator, which is malloc.
    unsafe { libc::realloc(bytes, size as usize) }
}

#[export("CFAllocatorDeallocate")]
fn deallocate(allocator: *const c_void, bytes: *mut c_void) {
    if !is_null(allocator) {
        // SAFETY: as above.
        unsafe { libc::free(bytes) }
    }
}
