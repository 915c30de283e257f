//! Zones, which are only names for the one heap, and pages of memory.

use std::collections::BTreeMap;
use std::ffi::c_void;
use std::ptr::null_mut;
use std::sync::{Mutex, MutexGuard};

use ironstep_core::text::NSString;
use ironstep_runtime::prelude::*;
use ironstep_runtime::sync::lock;

/// The names that zones were given, by address.
fn names() -> MutexGuard<'static, BTreeMap<usize, String>> {
    static NAMES: Mutex<BTreeMap<usize, String>> = Mutex::new(BTreeMap::new());
    lock(&NAMES)
}

fn or_default(zone: *mut NSZone) -> *mut NSZone {
    if zone.is_null() { default_zone() } else { zone }
}

#[export("NSDefaultMallocZone")]
fn default_zone() -> *mut NSZone {
    NSZone::default_zone()
}

#[export("NSCreateZone")]
fn create(_start_size: usize, _granularity: usize, _can_free: bool) -> *mut NSZone {
    allocate(null_mut(), 1).cast()
}

#[export("NSRecycleZone")]
fn recycle(zone: *mut NSZone) {
    if or_default(zone) != default_zone() {
        names().remove(&zone.addr());
        free(null_mut(), zone.cast());
    }
}

#[export("NSSetZoneName")]
fn set_name(zone: *mut NSZone, name: &NSString) {
    let name = name.to_string();
    names().insert(or_default(zone).addr(), name);
}

#[export("NSZoneName")]
fn name(zone: *mut NSZone) -> Id<NSString> {
    let given = names().get(&or_default(zone).addr()).cloned();
    NSString::new(given.as_deref().unwrap_or(if or_default(zone) == default_zone() { "default" } else { "" }))
}

#[export("NSZoneFromPointer")]
fn zone_of(_pointer: *mut c_void) -> *mut NSZone {
    default_zone()
}

#[export("NSZoneMalloc")]
fn allocate(zone: *mut NSZone, size: usize) -> *mut c_void {
    reallocate(zone, null_mut(), size)
}

#[export("NSZoneCalloc")]
fn allocate_zeroed(_zone: *mut NSZone, count: usize, size: usize) -> *mut c_void {
    // SAFETY: any sizes may be asked for.
    unsafe { libc::calloc(count, size) }
}

#[export("NSZoneRealloc")]
fn reallocate(_zone: *mut NSZone, pointer: *mut c_void, size: usize) -> *mut c_void {
    // SAFETY: the caller's pointer is null or from a zone. glibc would take a size of zero as an order to free.
    unsafe { libc::realloc(pointer, size.max(1)) }
}

#[export("NSZoneFree")]
fn free(_zone: *mut NSZone, pointer: *mut c_void) {
    // SAFETY: the caller's pointer is null or from a zone.
    unsafe { libc::free(pointer) }
}

#[export("NSPageSize")]
fn page_size() -> usize {
    // SAFETY: it has no conditions.
    unsafe { libc::sysconf(libc::_SC_PAGESIZE) as usize }
}

#[export("NSLogPageSize")]
fn log_page_size() -> usize {
    page_size().ilog2() as usize
}

#[export("NSRoundUpToMultipleOfPageSize")]
fn round_up(bytes: usize) -> usize {
    round_down(bytes.wrapping_add(page_size() - 1))
}

#[export("NSRoundDownToMultipleOfPageSize")]
fn round_down(bytes: usize) -> usize {
    bytes & !(page_size() - 1)
}

#[export("NSAllocateMemoryPages")]
fn allocate_pages(bytes: usize) -> Result<*mut c_void> {
    let (access, kind) = (libc::PROT_READ | libc::PROT_WRITE, libc::MAP_PRIVATE | libc::MAP_ANONYMOUS);
    // SAFETY: a new anonymous mapping disturbs nothing.
    match unsafe { libc::mmap(null_mut(), bytes.max(1), access, kind, -1, 0) } {
        libc::MAP_FAILED => Err(Exception::invalid_argument(format!("*** NSAllocateMemoryPages({bytes}) failed"))),
        pages => Ok(pages),
    }
}

#[export("NSDeallocateMemoryPages")]
fn deallocate_pages(pages: *mut c_void, bytes: usize) {
    // SAFETY: the caller gives back what it was given.
    unsafe { libc::munmap(pages, bytes.max(1)) };
}

#[export("NSCopyMemoryPages")]
fn copy_pages(source: *const c_void, destination: *mut c_void, bytes: usize) {
    // SAFETY: the caller gives that many bytes on each side.
    unsafe { libc::memmove(destination, source, bytes) };
}
