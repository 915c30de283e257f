//! The supply of records. Their memory is never freed or put to another use, which weak loads rely on.

use std::cell::Cell;
use std::sync::atomic::AtomicPtr;
use std::sync::atomic::Ordering::{Relaxed, Release};

use super::header::MAX_RECORDS;
use super::record::Record;
use crate::exception::fatal;
use crate::sync::{Lock, Rank};
use crate::thread::Thread;

const CHUNK: usize = 1 << 14;
/// How many records move between a thread and the supply at once.
const BATCH: u32 = 64;

static CHUNKS: [AtomicPtr<Record>; MAX_RECORDS / CHUNK] =
    [const { AtomicPtr::new(std::ptr::null_mut()) }; MAX_RECORDS / CHUNK];

pub(crate) struct Supply {
    /// Free lists, each with its length.
    batches: Vec<(u32, u32)>,
    /// Where each chunk's allocation starts, so that leak checkers see it.
    allocations: Vec<usize>,
    next_fresh: usize,
}

pub(crate) static SUPPLY: Lock<Supply> =
    Lock::new(Rank::Records, Supply { batches: Vec::new(), allocations: Vec::new(), next_fresh: 0 });

/// The record with an index that a header or a free list holds.
#[inline(always)]
pub(super) fn at(index: u32) -> Option<&'static Record> {
    let index = index as usize % MAX_RECORDS;
    // SAFETY: an index is handed out only after its chunk is published.
    (index != 0).then(|| unsafe { &*CHUNKS[index / CHUNK].load(Relaxed).add(index % CHUNK) })
}

impl Supply {
    fn fresh_batch(&mut self) -> (u32, u32) {
        let start = self.next_fresh;
        if start == MAX_RECORDS {
            fatal(format_args!("more than {MAX_RECORDS} objects have associations, weak references or locks"));
        }
        if start.is_multiple_of(CHUNK) {
            // SAFETY: it has no preconditions. Unlike an aligned allocation, it leaves unused pages untouched.
            let memory = unsafe { libc::calloc(CHUNK + 1, size_of::<Record>()) };
            if memory.is_null() {
                fatal(format_args!("out of memory for object records"));
            }
            self.allocations.push(memory.addr());
            let aligned = memory.map_addr(|address| address.next_multiple_of(align_of::<Record>()));
            CHUNKS[start / CHUNK].store(aligned.cast(), Release);
        }
        self.next_fresh += BATCH as usize;
        let (first, end) = (start.max(1) as u32, self.next_fresh as u32);
        for (record, next) in (first..end).filter_map(at).zip((first + 1..end).chain([0])) {
            record.link.store(next, Relaxed);
        }
        (first, end - first)
    }
}

/// A thread's own free list.
pub(crate) struct SpareRecords {
    first: Cell<u32>,
    count: Cell<u32>,
}

impl SpareRecords {
    #[cold]
    fn refill(&self) {
        Thread::current().clean_up_at_exit();
        let mut supply = SUPPLY.lock();
        let (first, count) = supply.batches.pop().unwrap_or_else(|| supply.fresh_batch());
        self.first.set(first);
        self.count.set(count);
    }

    #[cold]
    pub fn give_back_all(&self) {
        if self.count.get() > 0 {
            SUPPLY.lock().batches.push((self.first.take(), self.count.take()));
        }
    }
}

#[inline]
pub(super) fn take() -> (u32, &'static Record) {
    let spare = &Thread::current().records;
    loop {
        let index = spare.first.get();
        if let Some(record) = at(index) {
            spare.first.set(record.link.load(Relaxed));
            spare.count.set(spare.count.get() - 1);
            record.link.store(index, Relaxed);
            return (index, record);
        }
        spare.refill();
    }
}

#[inline]
pub(super) fn give_back(record: &Record) {
    let thread = Thread::current();
    let spare = &thread.records;
    match spare.count.get() {
        0 => thread.clean_up_at_exit(),
        count if count >= 2 * BATCH => spare.give_back_all(),
        _ => {}
    }
    record.link.store(spare.first.replace(record.link.load(Relaxed)), Relaxed);
    spare.count.set(spare.count.get() + 1);
}
