//! `CFRunLoopObserverRef`.

use std::ffi::c_void;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};

use ironstep_dispatch::{Shared, ThreadSafe};
use ironstep_runtime::exception::Finally;
use ironstep_runtime::prelude::*;

use super::agenda::Agenda;
use super::member::{Member, Membership};
use super::{CallbackContext, Info, Mode, NSRunLoop, State};
use ironstep_core::text::NSString;

#[derive(Clone, Copy)]
pub enum Activity {
    Entry = 1 << 0,
    BeforeTimers = 1 << 1,
    BeforeSources = 1 << 2,
    BeforeWaiting = 1 << 5,
    AfterWaiting = 1 << 6,
    Exit = 1 << 7,
}

type Handler = Block<(*const Observer, usize), ()>;

#[class(extends = NSObject, name = "__NSCFRunLoopObserver", create_only)]
pub struct Observer {
    membership: Membership,
    activities: usize,
    repeats: bool,
    handler: Slot<Handler>,
    /// An observer does not hear of a run that its own handler started.
    busy: AtomicBool,
}

// SAFETY: its state is locked or atomic, and only the thread of a loop that it was added to calls its handler.
unsafe impl ThreadSafe for Observer {}

impl Member for Observer {
    fn membership(&self) -> &Membership {
        &self.data().membership
    }

    fn agenda(state: &mut State) -> &mut Agenda<Shared<Observer>> {
        &mut state.observers
    }

    fn did_join(&self, run_loop: &NSRunLoop, _mode: Mode) {
        run_loop.data().ever_observed.store(true, SeqCst);
    }

    fn did_invalidate(&self) {
        self.data().handler.set(None);
    }
}

impl NSRunLoop {
    #[inline]
    pub(super) fn notify(&self, mode: Mode, activity: Activity) {
        if !self.is_observed() {
            return;
        }
        let state = self.state();
        let is_interested = |observer: &Shared<Observer>| observer.data().activities & activity as usize != 0;
        let observers = state.observers.select(state.scope(mode), is_interested);
        drop(state);
        for (_, observer) in observers.iter().filter(|(_, observer)| observer.is_in(self, mode)) {
            autoreleasepool(|| observer.call(activity));
        }
    }
}

impl Observer {
    fn call(&self, activity: Activity) {
        let data = self.data();
        let Some(handler) = data.handler.get().filter(|_| !data.busy.swap(true, SeqCst)) else { return };
        let _done = Finally(|| data.busy.store(false, SeqCst));
        handler.call((std::ptr::from_ref(self), activity as usize));
        if !data.repeats {
            self.invalidate();
        }
    }
}

#[export("CFRunLoopObserverCreateWithHandler", retained)]
fn create_with_handler(
    _allocator: *const c_void,
    activities: usize,
    repeats: bool,
    order: isize,
    handler: &Handler,
) -> Id<Observer> {
    let (membership, busy) = (Membership::new(order), AtomicBool::new(false));
    let observer = Observer::create(ObserverData { membership, activities, repeats, handler: Slot::default(), busy });
    observer.data().handler.set(Some(handler.copied()));
    observer
}

#[export("CFRunLoopObserverCreate", retained)]
fn create(
    allocator: *const c_void,
    activities: usize,
    repeats: bool,
    order: isize,
    callout: *const c_void,
    context: *const c_void,
) -> Id<Observer> {
    type Callout = unsafe extern "C-unwind" fn(*const Observer, usize, *mut c_void);
    // SAFETY: the header declares the parameters with these types.
    let (callout, info) = unsafe {
        (std::mem::transmute::<*const c_void, Option<Callout>>(callout), Info::new(context.cast::<CallbackContext>()))
    };
    let handler: Id<Handler> = Block::new(move |observer: *const Observer, activity: usize| {
        if let Some(callout) = callout {
            // SAFETY: the C caller vouches for its function and context.
            unsafe { callout(observer, activity, info.pointer()) };
        }
    });
    create_with_handler(allocator, activities, repeats, order, &handler)
}

#[export("CFRunLoopObserverGetActivities")]
fn activities(observer: &Observer) -> usize {
    observer.data().activities
}

#[export("CFRunLoopObserverDoesRepeat")]
fn repeats(observer: &Observer) -> bool {
    observer.data().repeats
}

#[export("CFRunLoopObserverGetOrder")]
fn order(observer: &Observer) -> isize {
    observer.order()
}

#[export("CFRunLoopObserverInvalidate")]
fn invalidate(observer: &Observer) {
    observer.invalidate();
}

#[export("CFRunLoopObserverIsValid")]
fn is_valid(observer: &Observer) -> bool {
    observer.is_valid()
}

#[export("CFRunLoopAddObserver")]
fn add(run_loop: &NSRunLoop, observer: &Observer, mode: &NSString) {
    observer.join(run_loop, Mode::of(mode));
}

#[export("CFRunLoopRemoveObserver")]
fn remove(run_loop: &NSRunLoop, observer: &Observer, mode: &NSString) {
    observer.leave(run_loop, Mode::of(mode));
}

#[export("CFRunLoopContainsObserver")]
fn contains(run_loop: &NSRunLoop, observer: &Observer, mode: &NSString) -> bool {
    observer.is_in(run_loop, Mode::of(mode))
}
