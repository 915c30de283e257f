//! The lock-free protocols under loom, which tries every interleaving. The modules are the runtime's own files,
//! built on loom's atomics.
#![allow(dead_code)]

#[path = "../../src/object/association_table.rs"]
mod association_table;
#[path = "../../src/class/cache.rs"]
mod cache;
#[path = "../../src/object/header.rs"]
mod header;
#[path = "../../src/sync/seqlock.rs"]
mod seqlock;
#[path = "../../src/object/weak_anchor.rs"]
mod weak_anchor;

mod associations;
mod caches;
mod weak_references;

mod sync {
    pub(crate) use crate::seqlock;

    pub mod primitives {
        pub use loom::sync::atomic::{AtomicPtr, AtomicU8, AtomicU32, AtomicU64, AtomicUsize, Ordering, fence};

        pub struct SpinToken;

        pub fn enter_spin_lock() -> SpinToken {
            SpinToken
        }

        pub fn fork_generation() -> u32 {
            0
        }

        pub fn back_off(_attempts: u32) {
            loom::thread::yield_now();
        }
    }
}

fn model(body: impl Fn() + Send + Sync + 'static) {
    let mut builder = loom::model::Builder::new();
    builder.preemption_bound = Some(3);
    builder.check(body);
}

fn word(number: usize) -> *mut () {
    std::ptr::without_provenance_mut(number)
}
