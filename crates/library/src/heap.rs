//! How the library, and the process that it is in, get memory.

use ironstep_runtime::object::spare::Allocator;
use ironstep_runtime::prelude::on_start;

#[global_allocator]
static ALLOCATOR: Allocator = Allocator;

/// The most free memory that `malloc` keeps at the end of its heap.
const KEPT_BYTES: i32 = 16 << 20;

/// An autorelease pool frees in bursts. By default glibc gives back all but 128 KB after each, and the next pool
/// faults the same pages in again. It raises these limits by itself, further than this, but only after it has seen a
/// single block that large.
#[on_start]
fn keep_the_heap_between_pools() {
    let is_tuned = ["GLIBC_TUNABLES", "MALLOC_TRIM_THRESHOLD_", "MALLOC_MMAP_THRESHOLD_"].map(std::env::var_os);
    if is_tuned.iter().all(Option::is_none) {
        // SAFETY: they only set limits.
        unsafe {
            libc::mallopt(libc::M_TRIM_THRESHOLD, KEPT_BYTES);
            libc::mallopt(libc::M_MMAP_THRESHOLD, KEPT_BYTES / 2);
        }
    }
}
