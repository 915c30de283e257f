//! Blocks that can be cancelled, waited for and followed.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed, Ordering::SeqCst};
use std::sync::{Arc, Mutex};

use ironstep_runtime::exception::Finally;
use ironstep_runtime::prelude::*;
use ironstep_runtime::sync::lock;

use super::time::deadline;
use super::{WorkBlock, escaping, wait_result};
use crate::report::misuse;
use crate::{Group, Queue, Shared};

const BARRIER: usize = 0x1;
const KNOWN_FLAGS: usize = 0x3f;

struct Progress {
    is_barrier: bool,
    cancelled: AtomicBool,
    finished: AtomicBool,
    /// Entered until the first run ends.
    first_run: Shared<Group>,
    block_address: AtomicUsize,
}

/// The live blocks that `dispatch_block_create` made, by address.
static CREATED: Mutex<BTreeMap<usize, Arc<Progress>>> = Mutex::new(BTreeMap::new());
/// While there are none, submitting a block needs no look-up.
static LIVE_BARRIERS: AtomicUsize = AtomicUsize::new(0);

/// Owned by the block, and dropped before the block's memory is freed.
struct Registration(Arc<Progress>);

impl Registration {
    fn run(&self, work: impl FnOnce()) {
        let _finish = Finally(|| self.finish());
        if !self.0.cancelled.load(SeqCst) {
            work();
        }
    }

    fn finish(&self) {
        if !self.0.finished.swap(true, SeqCst) {
            self.0.first_run.leave();
        }
    }
}

impl Drop for Registration {
    fn drop(&mut self) {
        lock(&CREATED).remove(&self.0.block_address.load(SeqCst));
        LIVE_BARRIERS.fetch_sub(usize::from(self.0.is_barrier), Relaxed);
        self.finish();
    }
}

fn address(block: &WorkBlock) -> usize {
    std::ptr::from_ref(block).addr()
}

#[inline]
pub fn is_barrier(block: &WorkBlock) -> bool {
    LIVE_BARRIERS.load(Relaxed) > 0 && find(block).is_some_and(|progress| progress.is_barrier)
}

#[cold]
fn find(block: &WorkBlock) -> Option<Arc<Progress>> {
    lock(&CREATED).get(&address(block)).cloned()
}

fn progress(block: &WorkBlock, function: &str) -> Arc<Progress> {
    find(block).unwrap_or_else(|| misuse(format_args!("{function} needs a block that dispatch_block_create made")))
}

#[export("dispatch_block_create", retained)]
fn create(flags: usize, block: &WorkBlock) -> Option<Id<WorkBlock>> {
    if flags & !KNOWN_FLAGS != 0 {
        return None;
    }
    let progress = Arc::new(Progress {
        is_barrier: flags & BARRIER != 0,
        cancelled: AtomicBool::new(false),
        finished: AtomicBool::new(false),
        first_run: Group::new(),
        block_address: AtomicUsize::new(0),
    });
    progress.first_run.enter();
    LIVE_BARRIERS.fetch_add(usize::from(progress.is_barrier), Relaxed);
    let (registration, work) = (Registration(progress.clone()), escaping(block));
    let created: Id<WorkBlock> = Block::new(move || registration.run(&work));
    progress.block_address.store(address(&created), SeqCst);
    lock(&CREATED).insert(address(&created), progress);
    Some(created)
}

/// The block runs with the class of its queue.
#[export("dispatch_block_create_with_qos_class", retained)]
fn create_with_qos(flags: usize, _class: u32, _relative_priority: i32, block: &WorkBlock) -> Option<Id<WorkBlock>> {
    create(flags, block)
}

#[export("dispatch_block_perform")]
fn perform(_flags: usize, block: &WorkBlock) {
    block.call(());
}

#[export("dispatch_block_wait")]
fn wait(block: &WorkBlock, timeout: u64) -> isize {
    wait_result(progress(block, "dispatch_block_wait").first_run.wait(deadline(timeout)))
}

#[export("dispatch_block_notify")]
fn notify(block: &WorkBlock, queue: &Queue, follower: &WorkBlock) {
    progress(block, "dispatch_block_notify").first_run.notify(queue, escaping(follower));
}

#[export("dispatch_block_cancel")]
fn cancel(block: &WorkBlock) {
    progress(block, "dispatch_block_cancel").cancelled.store(true, SeqCst);
}

#[export("dispatch_block_testcancel")]
fn test_cancel(block: &WorkBlock) -> isize {
    isize::from(progress(block, "dispatch_block_testcancel").cancelled.load(SeqCst))
}
