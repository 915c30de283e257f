//! Counting Unix signals for signal sources.
//!
//! Linux discards an ignored signal before anybody can see it, so a handler is installed while a signal is watched.
//! The handler counts, wakes the poller and calls the handler that it replaced.

use ironstep_runtime::sync::lock;
use std::collections::BTreeMap;
use std::ffi::{c_int, c_void};
use std::io;
use std::sync::atomic::{AtomicBool, AtomicI32, AtomicU64, AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, Mutex};

use super::poller::{Interest, Watch, check};

/// One more than the highest signal number.
pub const SIGNAL_LIMIT: usize = 65;

/// What the handler may touch.
struct Slot {
    arrivals: AtomicUsize,
    replaced_handler: AtomicUsize,
    replaced_takes_info: AtomicBool,
}

static SLOTS: [Slot; SIGNAL_LIMIT] = [const {
    Slot {
        arrivals: AtomicUsize::new(0),
        replaced_handler: AtomicUsize::new(libc::SIG_DFL),
        replaced_takes_info: AtomicBool::new(false),
    }
}; SIGNAL_LIMIT];
static WAKE_DESCRIPTOR: AtomicI32 = AtomicI32::new(-1);

type Callback = Arc<dyn Fn(usize) + Send + Sync>;

struct Registry {
    callbacks: BTreeMap<(c_int, u64), Callback>,
    replaced: BTreeMap<c_int, libc::sigaction>,
    wake: Option<Watch>,
}

static REGISTRY: Mutex<Registry> =
    Mutex::new(Registry { callbacks: BTreeMap::new(), replaced: BTreeMap::new(), wake: None });

/// Calls back with the number of arrivals. Dropping a signal's last watch restores its old disposition.
pub struct SignalWatch(c_int, u64);

impl SignalWatch {
    pub fn new(signal: c_int, arrived: impl Fn(usize) + Send + Sync + 'static) -> io::Result<SignalWatch> {
        static TOKENS: AtomicU64 = AtomicU64::new(0);
        let mut registry = lock(&REGISTRY);
        if registry.wake.is_none() {
            // SAFETY: the call has no preconditions.
            let descriptor = check(unsafe { libc::eventfd(0, libc::EFD_CLOEXEC | libc::EFD_NONBLOCK) })?;
            WAKE_DESCRIPTOR.store(descriptor, SeqCst);
            registry.wake.insert(Watch::new(descriptor, Interest::Read, deliver)?).arm()?;
        }
        if let Some(replaced) = install(signal)? {
            registry.replaced.insert(signal, replaced);
        }
        let token = TOKENS.fetch_add(1, SeqCst);
        registry.callbacks.insert((signal, token), Arc::new(arrived));
        Ok(SignalWatch(signal, token))
    }
}

impl Drop for SignalWatch {
    fn drop(&mut self) {
        let SignalWatch(signal, token) = *self;
        let mut registry = lock(&REGISTRY);
        let callback = registry.callbacks.remove(&(signal, token));
        if registry.callbacks.range((signal, 0)..(signal + 1, 0)).next().is_none()
            && let Some(replaced) = registry.replaced.remove(&signal)
            && disposition(signal).is_ok_and(|now| now.sa_sigaction == handler_address())
        {
            // SAFETY: this is the action that the program had installed.
            unsafe { libc::sigaction(signal, &raw const replaced, std::ptr::null_mut()) };
        }
        drop(registry);
        drop(callback);
    }
}

fn disposition(signal: c_int) -> io::Result<libc::sigaction> {
    // SAFETY: all zeros is a valid action, and it is writable.
    unsafe {
        let mut action = std::mem::zeroed();
        check(libc::sigaction(signal, std::ptr::null(), &raw mut action)).map(|_| action)
    }
}

/// Returns the action that was replaced, unless the handler was there already.
fn install(signal: c_int) -> io::Result<Option<libc::sigaction>> {
    let replaced = disposition(signal)?;
    if replaced.sa_sigaction == handler_address() {
        return Ok(None);
    }
    let slot = &SLOTS[signal as usize];
    slot.replaced_takes_info.store(replaced.sa_flags & libc::SA_SIGINFO != 0, SeqCst);
    slot.replaced_handler.store(replaced.sa_sigaction, SeqCst);
    let mut action = replaced;
    action.sa_sigaction = handler_address();
    action.sa_flags = (replaced.sa_flags & libc::SA_ONSTACK) | libc::SA_SIGINFO | libc::SA_RESTART;
    // SAFETY: the handler is async-signal-safe, and has the signature that SA_SIGINFO asks for.
    check(unsafe { libc::sigaction(signal, &raw const action, std::ptr::null_mut()) })?;
    Ok(Some(replaced))
}

type InfoHandler = extern "C" fn(c_int, *mut libc::siginfo_t, *mut c_void);

fn handler_address() -> usize {
    handle as InfoHandler as usize
}

extern "C" fn handle(signal: c_int, info: *mut libc::siginfo_t, context: *mut c_void) {
    let slot = &SLOTS[signal as usize];
    slot.arrivals.fetch_add(1, SeqCst);
    // SAFETY: errno is this thread's own, and the replaced handler is called with the signature that its flags gave.
    unsafe {
        let errno = *libc::__errno_location();
        libc::eventfd_write(WAKE_DESCRIPTOR.load(SeqCst), 1);
        *libc::__errno_location() = errno;
        match slot.replaced_handler.load(SeqCst) {
            libc::SIG_DFL | libc::SIG_IGN => {}
            handler if slot.replaced_takes_info.load(SeqCst) => {
                std::mem::transmute::<usize, InfoHandler>(handler)(signal, info, context)
            }
            handler => std::mem::transmute::<usize, extern "C" fn(c_int)>(handler)(signal),
        }
    }
}

fn deliver() {
    let mut wakes = 0;
    // SAFETY: the count is writable.
    unsafe { libc::eventfd_read(WAKE_DESCRIPTOR.load(SeqCst), &raw mut wakes) };
    let arrivals: [usize; SIGNAL_LIMIT] = std::array::from_fn(|signal| SLOTS[signal].arrivals.swap(0, SeqCst));
    let mut registry = lock(&REGISTRY);
    let due = registry.callbacks.iter().map(|(&(signal, _), callback)| (arrivals[signal as usize], callback));
    let due: Vec<_> = due.filter(|(count, _)| *count > 0).map(|(count, callback)| (count, callback.clone())).collect();
    if let Some(wake) = &mut registry.wake {
        _ = wake.arm();
    }
    drop(registry);
    for (count, callback) in due {
        callback(count);
    }
}
