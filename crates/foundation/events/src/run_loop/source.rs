//! `CFRunLoopSourceRef`, of the kind that is signalled by hand.

use std::ffi::c_void;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{Arc, Mutex};

use ironstep_core::text::NSString;
use ironstep_dispatch::{Shared, ThreadSafe};
use ironstep_runtime::prelude::*;
use ironstep_runtime::sync::lock;

use super::agenda::Agenda;
use super::member::{Member, Membership};
use super::{CallbackContext, Info, Mode, NSRunLoop, State};

type PlaceCallback = Option<unsafe extern "C-unwind" fn(*mut c_void, &NSRunLoop, &NSString)>;

/// `CFRunLoopSourceContext`.
#[repr(C)]
#[derive(Clone, Copy)]
struct SourceContext {
    common: CallbackContext,
    equal: *const c_void,
    hash: *const c_void,
    schedule: PlaceCallback,
    cancel: PlaceCallback,
    perform: Option<unsafe extern "C-unwind" fn(*mut c_void)>,
}

struct Callbacks(SourceContext, Info);

// SAFETY: a source's callbacks are documented to run on whichever threads use it.
unsafe impl Send for Callbacks {}
// SAFETY: as above.
unsafe impl Sync for Callbacks {}

#[class(extends = NSObject, name = "__NSCFRunLoopSource", create_only)]
pub struct Source {
    membership: Membership,
    signalled: AtomicBool,
    callbacks: Mutex<Option<Arc<Callbacks>>>,
}

// SAFETY: its state is locked or atomic.
unsafe impl ThreadSafe for Source {}

impl Source {
    /// A source that does nothing but keep a mode from being empty.
    pub fn inert() -> Id<Source> {
        Source::new(0, None)
    }

    fn new(order: isize, callbacks: Option<Arc<Callbacks>>) -> Id<Source> {
        let (membership, callbacks) = (Membership::new(order), Mutex::new(callbacks));
        Source::create(SourceData { membership, signalled: AtomicBool::new(false), callbacks })
    }

    fn callbacks(&self) -> Option<Arc<Callbacks>> {
        lock(&self.data().callbacks).clone()
    }

    fn tell(&self, choose: fn(&SourceContext) -> PlaceCallback, run_loop: &NSRunLoop, mode: Mode) {
        if let Some(callbacks) = self.callbacks()
            && let Some(callback) = choose(&callbacks.0)
        {
            // SAFETY: the C caller vouched for its functions and context.
            unsafe { callback(callbacks.1.pointer(), run_loop, mode.name()) };
        }
    }

    fn perform(&self) {
        if let Some(callbacks) = self.callbacks()
            && let Some(perform) = callbacks.0.perform
        {
            // SAFETY: the C caller vouched for its functions and context.
            unsafe { perform(callbacks.1.pointer()) };
        }
    }
}

impl Member for Source {
    fn membership(&self) -> &Membership {
        &self.data().membership
    }

    fn agenda(state: &mut State) -> &mut Agenda<Shared<Source>> {
        &mut state.sources
    }

    fn did_join(&self, run_loop: &NSRunLoop, mode: Mode) {
        self.tell(|context| context.schedule, run_loop, mode);
    }

    fn did_leave(&self, run_loop: &NSRunLoop, mode: Mode) {
        self.tell(|context| context.cancel, run_loop, mode);
    }

    fn did_invalidate(&self) {
        let _callbacks = lock(&self.data().callbacks).take();
    }
}

impl NSRunLoop {
    /// Says whether any source had been signalled.
    pub(super) fn run_sources(&self, mode: Mode) -> bool {
        let state = self.state();
        let signalled = state.sources.select(state.scope(mode), |source| source.data().signalled.load(SeqCst));
        drop(state);
        let mut handled = false;
        for (_, source) in signalled.iter().filter(|(_, source)| source.data().signalled.swap(false, SeqCst)) {
            autoreleasepool(|| source.perform());
            handled = true;
        }
        handled
    }
}

/// Gives NULL for version 1, which needs a Mach port.
#[export("CFRunLoopSourceCreate", retained)]
fn create(_allocator: *const c_void, order: isize, context: *const c_void) -> Option<Id<Source>> {
    // SAFETY: the header declares the parameter with this type, and every version starts with the common fields.
    let callbacks = unsafe {
        context.cast::<CallbackContext>().as_ref().filter(|common| common.version == 0)?;
        Callbacks(context.cast::<SourceContext>().read(), Info::new(context.cast()))
    };
    Some(Source::new(order, Some(Arc::new(callbacks))))
}

#[export("CFRunLoopSourceGetOrder")]
fn order(source: &Source) -> isize {
    source.order()
}

#[export("CFRunLoopSourceSignal")]
fn signal(source: &Source) {
    source.data().signalled.store(true, SeqCst);
}

#[export("CFRunLoopSourceInvalidate")]
fn invalidate(source: &Source) {
    source.invalidate();
}

#[export("CFRunLoopSourceIsValid")]
fn is_valid(source: &Source) -> bool {
    source.is_valid()
}

#[export("CFRunLoopAddSource")]
fn add(run_loop: &NSRunLoop, source: &Source, mode: &NSString) {
    source.join(run_loop, Mode::of(mode));
}

#[export("CFRunLoopRemoveSource")]
fn remove(run_loop: &NSRunLoop, source: &Source, mode: &NSString) {
    source.leave(run_loop, Mode::of(mode));
}

#[export("CFRunLoopContainsSource")]
fn contains(run_loop: &NSRunLoop, source: &Source, mode: &NSString) -> bool {
    source.is_in(run_loop, Mode::of(mode))
}
