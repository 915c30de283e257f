//! Releases a collection's elements in bounded stack, however deeply collections nest.

use ironstep_runtime::prelude::*;
use std::cell::{Cell, RefCell};
use std::mem::ManuallyDrop;

const MAX_DEPTH: u32 = 64;

type Release = Box<dyn FnOnce() -> Option<Exception>>;

thread_local! {
    static DEPTH: Cell<u32> = const { Cell::new(0) };
    /// Has no destructor, so that it still works while the thread's last pool drains.
    static WAITING: RefCell<ManuallyDrop<Vec<Release>>> = const { RefCell::new(ManuallyDrop::new(Vec::new())) };
}

/// Drops every item, even if a `dealloc` throws; the first such exception is thrown afterwards.
///
/// Past `MAX_DEPTH` the items wait for the caller one level up, so all still go within the outermost release.
pub fn release_all<I: ExactSizeIterator + 'static>(items: I) {
    if items.len() == 0 {
        return;
    }
    let failure = DEPTH.with(|depth| {
        let level = depth.get();
        if level == MAX_DEPTH {
            WAITING.with_borrow_mut(|waiting| waiting.push(Box::new(|| drop_each(items))));
            return None;
        }
        depth.set(level + 1);
        let failure = drop_each(items);
        let later_failure = if level + 1 == MAX_DEPTH { release_waiting() } else { None };
        depth.set(level);
        failure.or(later_failure)
    });
    if let Some(exception) = failure {
        exception.throw();
    }
}

fn drop_each(mut items: impl Iterator) -> Option<Exception> {
    let mut failure = None;
    while let Err(exception) = catch(|| while items.next().is_some() {}) {
        failure.get_or_insert(exception);
    }
    failure
}

#[cold]
fn release_waiting() -> Option<Exception> {
    let mut failure = None;
    while let Some(release) = WAITING.with_borrow_mut(|waiting| waiting.pop()) {
        failure = failure.or(release());
    }
    WAITING.with_borrow_mut(|waiting| waiting.shrink_to_fit());
    failure
}
