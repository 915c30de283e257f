//! `NSThread`.

mod current;
mod perform;

use std::ffi::{CString, c_void};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{Mutex, MutexGuard, OnceLock};

use ironstep_core::collections::{NSArray, NSMutableDictionary};
use ironstep_core::string_constant;
use ironstep_core::text::NSString;
use ironstep_core::values::{NSDate, return_addresses, stack_symbols};
use ironstep_dispatch::engine::futex::sleep_until;
use ironstep_dispatch::engine::thread;
use ironstep_dispatch::{Deadline, Job, Shared, ThreadSafe};
use ironstep_dynamic::notifications::NSNotificationCenter;
use ironstep_runtime::exception::{Finally, stack};
use ironstep_runtime::prelude::*;
use ironstep_runtime::sync::lock;

use crate::action::{Action, WorkBlock, escaping};
use crate::clock::deadline_of;
use crate::{NSNotificationQueue, NSRunLoop};

string_constant!(NSWillBecomeMultiThreadedNotification = "NSWillBecomeMultiThreadedNotification");
string_constant!(NSDidBecomeSingleThreadedNotification = "NSDidBecomeSingleThreadedNotification");
string_constant!(NSThreadWillExitNotification = "NSThreadWillExitNotification");

/// What `stackSize` reads as until it is set. The real stack then has the system's size, which is larger.
const NOMINAL_STACK_SIZE: usize = 512 << 10;
/// Room for the library's own frames and thread-local storage.
const SMALLEST_STACK_SIZE: usize = 128 << 10;

static IS_MULTITHREADED: AtomicBool = AtomicBool::new(false);

unsafe extern "C-unwind" {
    // libc's declaration cannot unwind, and this function does.
    fn pthread_exit(result: *mut c_void) -> !;
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Phase {
    #[default]
    New,
    Executing,
    Finished,
}

#[derive(Default)]
struct State {
    phase: Phase,
    body: Option<Job>,
    cancelled: bool,
    stack_size: Option<usize>,
    priority: Option<f64>,
    quality: Option<isize>,
}

#[class(extends = NSObject, export)]
pub struct NSThread {
    state: Mutex<State>,
    is_main: bool,
    /// Dealt when the thread is first described.
    number: OnceLock<usize>,
    name: Slot<NSString>,
    dictionary: OnceLock<Id<NSMutableDictionary>>,
    notification_queue: OnceLock<Id<NSNotificationQueue>>,
    run_loop: OnceLock<Shared<NSRunLoop>>,
}

// SAFETY: its state is locked or set once. What its dictionary holds is out of reach of the Rust methods.
unsafe impl ThreadSafe for NSThread {}

impl NSThread {
    #[inline]
    pub fn run_loop(&self) -> &NSRunLoop {
        self.data().run_loop.get_or_init(|| NSRunLoop::new(self.data().is_main))
    }

    pub(crate) fn notification_queue(&self) -> &OnceLock<Id<NSNotificationQueue>> {
        &self.data().notification_queue
    }

    /// Starts a thread that runs the closure.
    pub fn spawn(body: impl FnOnce() + Send + 'static) -> Result<Id<NSThread>> {
        let thread = NSThread::create(NSThreadData::default());
        thread.state().body = Some(Job::new(body));
        thread.start().map(|()| thread)
    }

    fn state(&self) -> MutexGuard<'_, State> {
        lock(&self.data().state)
    }

    fn set_body(&self, body: impl FnOnce() + Send + 'static) {
        let _old = self.state().body.replace(Job::new(body));
    }

    fn run(thread: Shared<NSThread>) {
        current::adopt(thread.clone());
        let _finish = Finally(current::finish);
        autoreleasepool(|| {
            thread.publish_name();
            if !thread.is_cancelled() {
                thread.run_main();
            }
        });
    }

    /// Winds up on the thread itself, as it exits.
    fn wind_up(&self) {
        autoreleasepool(|| {
            NSNotificationCenter::shared().post_name(NSThreadWillExitNotification.get(), Some(self.as_object()), None);
            self.run_loop().close();
            let _unused_body = self.state().body.take();
        });
        self.state().phase = Phase::Finished;
    }

    fn publish_name(&self) {
        if let Some(name) = self.data().name.get().and_then(|name| CString::new(name.to_string()).ok()) {
            thread::set_name(&name);
        }
    }
}

#[methods]
impl NSThread {
    #[method("currentThread")]
    fn current_thread(_class: Class) -> Id<NSThread> {
        NSThread::with_current(|thread| thread.retain())
    }

    #[method("mainThread")]
    fn main_thread(_class: Class) -> &'static NSThread {
        NSThread::main()
    }

    #[method("isMainThread")]
    fn is_on_main_thread(_class: Class) -> bool {
        thread::is_main()
    }

    #[method("callStackReturnAddresses")]
    fn call_stack_addresses(_class: Class) -> Id<NSArray> {
        return_addresses(&stack::capture())
    }

    #[method("callStackSymbols")]
    fn call_stack_symbols(_class: Class) -> Id<NSArray> {
        stack_symbols(&stack::capture())
    }

    #[method("isMultiThreaded")]
    fn is_multithreaded(_class: Class) -> bool {
        IS_MULTITHREADED.load(SeqCst)
    }

    #[method("detachNewThreadWithBlock:")]
    fn detach_block(_class: Class, block: &WorkBlock) -> Result<()> {
        NSThread::spawn(escaping(block)).map(drop)
    }

    #[method("detachNewThreadSelector:toTarget:withObject:")]
    fn detach_selector(_class: Class, selector: Sel, target: &Object, argument: Option<&Object>) -> Result<()> {
        let action = Action::new(target, selector, argument);
        NSThread::spawn(|| action.send()).map(drop)
    }

    #[method("sleepUntilDate:")]
    fn sleep_until_date(_class: Class, date: Option<&NSDate>) {
        sleep_until(deadline_of(date));
    }

    #[method("sleepForTimeInterval:")]
    fn sleep_for(_class: Class, seconds: f64) {
        sleep_until(Deadline::after_seconds(seconds));
    }

    #[method("exit")]
    fn exit(_class: Class) {
        if thread::is_main() {
            NSThread::main().wind_up();
            std::process::exit(0);
        }
        // SAFETY: the forced unwind runs the destructors of the library's frames, none of which catches.
        unsafe { pthread_exit(std::ptr::null_mut()) }
    }

    #[method("threadPriority")]
    fn current_priority(_class: Class) -> f64 {
        NSThread::with_current(NSThread::priority)
    }

    #[method("setThreadPriority:")]
    fn set_current_priority(_class: Class, priority: f64) -> bool {
        NSThread::with_current(|thread| thread.set_priority(priority));
        true
    }

    #[method("initWithTarget:selector:object:")]
    fn init_with_target(this: Id<Self>, target: &Object, selector: Sel, argument: Option<&Object>) -> Result<Id<Self>> {
        if !target.responds_to(selector) {
            return Err(Exception::invalid_argument(format!(
                "*** -[NSThread initWithTarget:selector:object:]: target does not implement selector (*** -[{} {selector}])",
                target.isa()
            )));
        }
        let action = Action::new(target, selector, argument);
        let this = crate::initialized(this);
        this.set_body(|| action.send());
        Ok(this)
    }

    #[method("description")]
    fn summary(&self) -> Id<NSString> {
        static NEXT_NUMBER: AtomicUsize = AtomicUsize::new(2);
        let data = self.data();
        let number = data.number.get_or_init(|| if data.is_main { 1 } else { NEXT_NUMBER.fetch_add(1, SeqCst) });
        let name = data.name.get().map_or(if data.is_main { "main" } else { "(null)" }.into(), |name| name.to_string());
        let (class, address) = (self.reported_class(), self.address());
        NSString::new(&format!("<{class}: {address:#x}>{{number = {number}, name = {name}}}"))
    }

    #[method("initWithBlock:")]
    fn init_with_block(this: Id<Self>, block: &WorkBlock) -> Id<Self> {
        let this = crate::initialized(this);
        this.set_body(escaping(block));
        this
    }

    #[method("start")]
    pub fn start(&self) -> Result<()> {
        let mut state = self.state();
        if state.phase != Phase::New {
            return Err(Exception::invalid_argument("*** -[NSThread start]: attempt to start the thread again"));
        }
        state.phase = Phase::Executing;
        let stack_size = state.stack_size.map(|size| size.max(SMALLEST_STACK_SIZE));
        drop(state);
        if !IS_MULTITHREADED.swap(true, SeqCst) {
            NSNotificationCenter::shared().post_name(NSWillBecomeMultiThreadedNotification.get(), None, None);
        }
        let this = self.share();
        thread::spawn(stack_size, || NSThread::run(this)).map_err(|error| {
            self.state().phase = Phase::New;
            Exception::inconsistency(format!("*** -[NSThread start]: the thread could not be created: {error}"))
        })
    }

    #[method("main")]
    fn run_main(&self) {
        let body = self.state().body.take();
        if let Some(body) = body {
            body.run();
        }
    }

    #[method("cancel")]
    pub fn cancel(&self) {
        self.state().cancelled = true;
    }

    #[method("isCancelled")]
    pub fn is_cancelled(&self) -> bool {
        self.state().cancelled
    }

    #[method("isExecuting")]
    pub fn is_executing(&self) -> bool {
        self.state().phase == Phase::Executing
    }

    #[method("isFinished")]
    pub fn is_finished(&self) -> bool {
        self.state().phase == Phase::Finished
    }

    #[method("isMainThread")]
    pub fn is_main_thread(&self) -> bool {
        self.data().is_main
    }

    #[method("threadDictionary")]
    fn dictionary(&self) -> &NSMutableDictionary {
        self.data().dictionary.get_or_init(|| NSMutableDictionary::from_pairs([]))
    }

    #[method("name")]
    pub fn name(&self) -> Id<NSString> {
        self.data().name.get().unwrap_or_else(|| NSString::new(if self.data().is_main { "main" } else { "" }))
    }

    #[method("setName:")]
    pub fn set_name(&self, name: Option<&NSString>) {
        self.data().name.set(name.map(|name| name.copied()));
        // The main thread's name is also the process's.
        if self.is_current() && !self.data().is_main {
            self.publish_name();
        }
    }

    #[method("stackSize")]
    fn stack_size(&self) -> usize {
        self.state().stack_size.unwrap_or(NOMINAL_STACK_SIZE)
    }

    #[method("setStackSize:")]
    fn set_stack_size(&self, size: usize) {
        self.state().stack_size = Some(size);
    }

    #[method("threadPriority")]
    fn priority(&self) -> f64 {
        self.state().priority.unwrap_or(0.5)
    }

    #[method("setThreadPriority:")]
    fn set_priority(&self, priority: f64) {
        self.state().priority = Some(priority.clamp(0.0, 1.0));
    }

    #[method("qualityOfService")]
    fn quality(&self) -> isize {
        self.state().quality.unwrap_or(if self.data().is_main { crate::MAIN_QUALITY } else { crate::DEFAULT_QUALITY })
    }

    #[method("setQualityOfService:")]
    fn set_quality(&self, quality: isize) {
        self.state().quality = Some(quality);
    }
}
