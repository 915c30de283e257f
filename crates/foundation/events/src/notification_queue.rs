//! `NSNotificationQueue`: notifications that are coalesced, and posted later by the run loop.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Mutex;

use ironstep_core::collections::NSArray;
use ironstep_core::text::NSString;
use ironstep_dispatch::{Job, ThreadSafe};
use ironstep_dynamic::notifications::{NSNotification, NSNotificationCenter};
use ironstep_runtime::prelude::*;
use ironstep_runtime::sync::lock;

use crate::run_loop::Timing;
use crate::{Mode, NSRunLoop, NSThread};

const POST_WHEN_IDLE: usize = 1;
const POST_ASAP: usize = 2;
const POST_NOW: usize = 3;
const BY_NAME: usize = 1;
const BY_SENDER: usize = 2;
const BY_BOTH: usize = BY_NAME | BY_SENDER;

/// What coalescing compares: the name and the sender's address, each only if the mask asks for it.
type Likeness = (Option<String>, Option<usize>);

fn likeness(notification: &NSNotification, mask: usize) -> Likeness {
    let sender = || notification.object().map_or(0, |sender| sender.address());
    (
        (mask & BY_NAME != 0).then(|| notification.name().map(NSString::to_string).unwrap_or_default()),
        (mask & BY_SENDER != 0).then(sender),
    )
}

struct Waiting {
    notification: Id<NSNotification>,
    likenesses: [Likeness; 3],
}

#[derive(Default)]
struct Backlog {
    waiting: BTreeMap<u64, Waiting>,
    index: BTreeSet<(Likeness, u64)>,
    serial: u64,
}

impl Backlog {
    fn insert(&mut self, waiting: Waiting) -> u64 {
        self.serial += 1;
        self.index.extend(waiting.likenesses.clone().map(|likeness| (likeness, self.serial)));
        self.waiting.insert(self.serial, waiting);
        self.serial
    }

    fn remove(&mut self, serial: u64) -> Option<Id<NSNotification>> {
        let Waiting { notification, likenesses } = self.waiting.remove(&serial)?;
        likenesses.into_iter().for_each(|likeness| _ = self.index.remove(&(likeness, serial)));
        Some(notification)
    }

    fn alike(&self, likeness: Likeness) -> impl Iterator<Item = u64> {
        self.index.range((likeness.clone(), 0)..=(likeness, u64::MAX)).map(|(_, serial)| *serial)
    }
}

#[class(extends = NSObject, export)]
pub struct NSNotificationQueue {
    /// Empty for the default centre.
    center: Slot<NSNotificationCenter>,
    backlog: Mutex<Backlog>,
}

// SAFETY: its state is locked, and a notification is posted by the thread that enqueued it.
unsafe impl ThreadSafe for NSNotificationQueue {}

#[methods]
impl NSNotificationQueue {
    #[method("defaultQueue")]
    fn default_queue(_class: Class) -> Id<NSNotificationQueue> {
        let make = || NSNotificationQueue::create(NSNotificationQueueData::default());
        NSThread::with_current(|thread| thread.notification_queue().get_or_init(make).clone())
    }

    #[method("initWithNotificationCenter:")]
    fn init_with_center(this: Id<Self>, center: &NSNotificationCenter) -> Id<Self> {
        this.data().center.set(Some(center.retain()));
        this
    }

    #[method("enqueueNotification:postingStyle:")]
    fn enqueue(&self, notification: &NSNotification, style: usize) -> Result<()> {
        self.enqueue_coalescing(notification, style, BY_BOTH, None)
    }

    #[method("enqueueNotification:postingStyle:coalesceMask:forModes:")]
    fn enqueue_coalescing(
        &self,
        notification: &NSNotification,
        style: usize,
        mask: usize,
        modes: Option<&NSArray>,
    ) -> Result<()> {
        let timing = match style {
            POST_WHEN_IDLE => Timing::Idle,
            POST_ASAP => Timing::Soon,
            POST_NOW => {
                self.dequeue(notification, mask);
                self.post(notification);
                return Ok(());
            }
            _ => return Err(Exception::invalid_argument(format!("{style} is not an NSPostingStyle"))),
        };
        let modes = Mode::list(modes, Mode::DEFAULT)?;
        let (wanted, likenesses) = (likeness(notification, mask), [BY_NAME, BY_SENDER, BY_BOTH]);
        let waiting =
            Waiting { notification: notification.retain(), likenesses: likenesses.map(|m| likeness(notification, m)) };
        let mut backlog = lock(&self.data().backlog);
        // The earlier of two alike is the one that is posted.
        if backlog.alike(wanted).next().is_some() {
            return Ok(());
        }
        let (serial, queue) = (backlog.insert(waiting), self.share());
        drop(backlog);
        NSRunLoop::current().add_errand(&modes, timing, Job::new(move || queue.post_if_waiting(serial)));
        Ok(())
    }

    #[method("dequeueNotificationsMatching:coalesceMask:")]
    fn dequeue(&self, notification: &NSNotification, mask: usize) {
        let wanted = likeness(notification, mask);
        let mut backlog = lock(&self.data().backlog);
        let serials: Vec<u64> = backlog.alike(wanted).collect();
        let _removed: Vec<_> = serials.into_iter().map(|serial| backlog.remove(serial)).collect();
        drop(backlog);
    }

    fn post_if_waiting(&self, serial: u64) {
        let notification = lock(&self.data().backlog).remove(serial);
        if let Some(notification) = notification {
            self.post(&notification);
        }
    }

    fn post(&self, notification: &NSNotification) {
        self.data().center.get().unwrap_or_else(|| NSNotificationCenter::shared().retain()).post(Some(notification));
    }
}
