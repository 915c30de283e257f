//! The thread that waits for file descriptors.

use std::collections::BTreeMap;
use std::io;
use std::os::fd::{AsRawFd, FromRawFd, OwnedFd, RawFd};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, OnceLock};

use ironstep_runtime::prelude::autoreleasepool;
use ironstep_runtime::sync::lock;

use super::thread;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Interest {
    Read,
    Write,
}

type Callback = Arc<dyn Fn() + Send + Sync>;

static CALLBACKS: Mutex<BTreeMap<u64, Callback>> = Mutex::new(BTreeMap::new());

/// Calls back once for each [`Watch::arm`], when the descriptor is ready. Dropping it ends the watch.
pub struct Watch {
    /// A duplicate, because epoll takes each descriptor only once and several sources may share one.
    descriptor: OwnedFd,
    interest: Interest,
    token: u64,
    registered: bool,
}

impl Watch {
    /// The callback must not block: all watches share one thread.
    pub fn new(descriptor: RawFd, interest: Interest, ready: impl Fn() + Send + Sync + 'static) -> io::Result<Watch> {
        static TOKENS: AtomicU64 = AtomicU64::new(0);
        // SAFETY: the call accepts any number, and its result is a new descriptor that nothing else owns.
        let descriptor = unsafe { OwnedFd::from_raw_fd(check(libc::fcntl(descriptor, libc::F_DUPFD_CLOEXEC, 3))?) };
        let token = TOKENS.fetch_add(1, Relaxed);
        lock(&CALLBACKS).insert(token, Arc::new(ready));
        Ok(Watch { descriptor, interest, token, registered: false })
    }

    /// Fails for what epoll cannot watch, such as /dev/null, which is always ready.
    pub fn arm(&mut self) -> io::Result<()> {
        let events = match self.interest {
            Interest::Read => libc::EPOLLIN | libc::EPOLLRDHUP,
            Interest::Write => libc::EPOLLOUT,
        };
        let operation = if self.registered { libc::EPOLL_CTL_MOD } else { libc::EPOLL_CTL_ADD };
        self.control(operation, events | libc::EPOLLONESHOT)?;
        self.registered = true;
        Ok(())
    }

    fn control(&self, operation: libc::c_int, events: libc::c_int) -> io::Result<libc::c_int> {
        let mut event = libc::epoll_event { events: events.cast_unsigned(), u64: self.token };
        // SAFETY: the event outlives the call.
        check(unsafe { libc::epoll_ctl(epoll(), operation, self.descriptor.as_raw_fd(), &raw mut event) })
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        if self.registered {
            _ = self.control(libc::EPOLL_CTL_DEL, 0);
        }
        let callback = lock(&CALLBACKS).remove(&self.token);
        drop(callback);
    }
}

pub(crate) fn check(result: libc::c_int) -> io::Result<libc::c_int> {
    if result < 0 { Err(io::Error::last_os_error()) } else { Ok(result) }
}

fn epoll() -> RawFd {
    static EPOLL: OnceLock<RawFd> = OnceLock::new();
    *EPOLL.get_or_init(|| {
        // SAFETY: the call has no preconditions.
        let epoll = check(unsafe { libc::epoll_create1(libc::EPOLL_CLOEXEC) })
            .unwrap_or_else(|error| crate::report::misuse(format_args!("descriptors cannot be watched: {error}")));
        thread::spawn_service(c"dispatch-poller", move || serve(epoll));
        epoll
    })
}

fn serve(epoll: RawFd) {
    let mut events = [libc::epoll_event { events: 0, u64: 0 }; 64];
    loop {
        // SAFETY: the buffer has room for that many events.
        let count = match check(unsafe { libc::epoll_wait(epoll, events.as_mut_ptr(), events.len() as i32, -1) }) {
            Ok(count) => count as usize,
            Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
            Err(error) => crate::report::misuse(format_args!("the program closed dispatch's own descriptor: {error}")),
        };
        for token in events[..count].iter().map(|event| event.u64) {
            let callback = lock(&CALLBACKS).get(&token).cloned();
            if let Some(callback) = callback {
                autoreleasepool(|| callback());
            }
        }
    }
}
