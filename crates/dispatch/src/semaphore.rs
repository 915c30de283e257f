//! Counting semaphores.

use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};

use ironstep_runtime::prelude::*;

use crate::context::Context;
use crate::engine::futex::Announcer;
use crate::{Deadline, Shared, ThreadSafe};

#[class(extends = NSObject, name = "OS_dispatch_semaphore", protocols = ["OS_dispatch_semaphore"])]
pub struct Semaphore {
    permits: AtomicUsize,
    signalled: Announcer,
    context: Context,
}

// SAFETY: all of its state is atomic or locked.
unsafe impl ThreadSafe for Semaphore {}

impl Semaphore {
    pub fn new(permits: usize) -> Shared<Semaphore> {
        Semaphore::create(SemaphoreData { permits: AtomicUsize::new(permits), ..Default::default() }).into()
    }

    /// Takes a permit, and says whether there was one in time.
    pub fn wait(&self, deadline: Deadline) -> bool {
        let data = self.data();
        data.signalled.wait_until(deadline, || data.permits.fetch_update(SeqCst, SeqCst, |n| n.checked_sub(1)).is_ok())
    }

    /// Adds a permit, and says whether a thread was waiting for it.
    pub fn signal(&self) -> bool {
        // The waiter may hold the only reference, and drop it as soon as it has the permit.
        let this = self.retain();
        this.data().permits.fetch_add(1, SeqCst);
        this.data().signalled.announce_to_one()
    }

    pub(crate) fn context(&self) -> &Context {
        &self.data().context
    }
}
