//! Keeps the most recently freed objects from being reused, up to a limit of memory.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use ironstep_switches::ZOMBIE_MEGABYTES;

use crate::refuse;

/// A thread gathers this much before it takes the lock.
const BATCH_BYTES: usize = 16 << 10;

static LIMIT: AtomicUsize = AtomicUsize::new(16 << 20);
static QUEUE: Mutex<Queue> = Mutex::new(Queue { batches: VecDeque::new(), bytes: 0 });

struct Queue {
    batches: VecDeque<Batch>,
    bytes: usize,
}

/// Dropping it frees the objects.
#[derive(Default)]
struct Batch {
    histories: Vec<usize>,
    bytes: usize,
}

impl Drop for Batch {
    fn drop(&mut self) {
        // SAFETY: `hold` was given each of them.
        self.histories.iter().for_each(|&history| unsafe { super::forget(history) });
    }
}

/// The batch that a thread is filling, which outlives the thread.
#[derive(Default)]
struct Filling(Batch);

impl Drop for Filling {
    fn drop(&mut self) {
        submit(std::mem::take(&mut self.0));
    }
}

pub fn configure() {
    if let Some(text) = ZOMBIE_MEGABYTES.text() {
        let megabytes: usize =
            text.parse().unwrap_or_else(|_| refuse(ZOMBIE_MEGABYTES, "give a whole number, such as 256"));
        LIMIT.store(megabytes.saturating_mul(1 << 20), Relaxed);
    }
}

/// A forked child may find the lock held for good, so the batch is freed if the wait is long.
fn submit(batch: Batch) {
    const TRIES: usize = 100;
    let Some(mut queue) = (0..TRIES).find_map(|_| QUEUE.try_lock().inspect_err(|_| std::thread::yield_now()).ok())
    else {
        return;
    };
    queue.bytes += batch.bytes;
    queue.batches.push_back(batch);
    let mut expired = Vec::new();
    while queue.bytes > LIMIT.load(Relaxed)
        && let Some(oldest) = queue.batches.pop_front()
    {
        queue.bytes -= oldest.bytes;
        expired.push(oldest);
    }
    drop(queue);
}

/// # Safety
/// It must be the history of an object that has just been freed.
pub unsafe fn hold(history: usize, bytes: usize) {
    thread_local!(static FILLING: RefCell<Filling> = RefCell::default());
    let add = |filling: &RefCell<Filling>| {
        let batch = &mut filling.borrow_mut().0;
        batch.histories.push(history);
        batch.bytes += bytes;
        if batch.bytes >= BATCH_BYTES {
            let histories = Vec::with_capacity(batch.histories.len());
            submit(std::mem::replace(batch, Batch { histories, bytes: 0 }));
        }
    };
    FILLING.try_with(add).unwrap_or_else(|_| submit(Batch { histories: vec![history], bytes }));
}
