//! `NSStream`: the status of a stream, and the events that its delegate gets.

use std::io;
use std::sync::{Mutex, MutexGuard};

use ironstep_core::string_constant;
use ironstep_core::text::NSString;
use ironstep_core::values::{NSData, NSError, NSNumber};
use ironstep_events::{Mode, NSRunLoop};
use ironstep_runtime::prelude::*;
use ironstep_runtime::sync::lock;

use crate::channel::Channel;

string_constant!(
    NSStreamDataWrittenToMemoryStreamKey = "kCFStreamPropertyDataWritten",
    NSStreamFileCurrentOffsetKey = "kCFStreamPropertyFileCurrentOffset",
);

#[derive(Clone, Copy, Default, PartialEq)]
enum Status {
    #[default]
    NotOpen = 0,
    Open = 2,
    AtEnd = 5,
    Closed = 6,
    Failed = 7,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Opened = 1,
    HasBytes = 2,
    HasSpace = 4,
    Failed = 8,
    Ended = 16,
}

#[derive(Default)]
struct State {
    channel: Channel,
    status: Status,
    error_code: Option<i32>,
    is_output: bool,
    /// The events that are on their way, as bits.
    due: usize,
    schedules: Vec<(Id<NSRunLoop>, Mode)>,
}

#[class(extends = NSObject, export)]
pub struct NSStream {
    state: Mutex<State>,
    delegate: Weak<Object>,
}

#[messages]
unsafe impl Delegate for Object {
    #[method("stream:handleEvent:")]
    fn handle_event(&self, stream: &NSStream, event: usize);
}

#[methods]
impl NSStream {
    #[method("open")]
    fn open(&self) {
        let mut state = self.state();
        if state.status != Status::NotOpen {
            return;
        }
        match state.channel.open() {
            Ok(()) => state.status = Status::Open,
            Err(error) => state.fail(&error),
        }
        let is_open = state.status == Status::Open;
        drop(state);
        if is_open {
            self.post(Event::Opened);
        }
        self.post_status();
    }

    #[method("close")]
    fn close(&self) {
        let mut state = self.state();
        state.channel.close();
        state.status = Status::Closed;
        let _left = std::mem::take(&mut state.schedules);
        drop(state);
    }

    #[method("streamStatus")]
    fn status(&self) -> usize {
        self.state().status as usize
    }

    #[method("streamError")]
    fn error(&self) -> Option<Id<NSError>> {
        let code = self.state().error_code;
        code.map(NSError::posix)
    }

    #[method("propertyForKey:")]
    fn property(&self, key: &NSString) -> Option<Id<Object>> {
        if key.text_eq(NSStreamFileCurrentOffsetKey.get()) {
            return self.state().channel.offset().map(|offset| NSNumber::from_u64(offset).into_object());
        }
        let wants_data = key.text_eq(NSStreamDataWrittenToMemoryStreamKey.get());
        match &self.state().channel {
            Channel::Memory(written) if wants_data => Some(NSData::from_slice(written).into_object()),
            _ => None,
        }
    }

    #[method("setProperty:forKey:")]
    fn set_property(&self, value: Option<&Object>, key: &NSString) -> bool {
        let number =
            value.and_then(Object::downcast::<NSNumber>).filter(|_| key.text_eq(NSStreamFileCurrentOffsetKey.get()));
        let Some(offset) = number.map(|number| number.value().as_u64()) else { return false };
        let mut state = self.state();
        let has_moved = state.channel.seek(offset);
        if has_moved && state.status == Status::AtEnd {
            state.status = Status::Open;
        }
        has_moved
    }

    #[method("delegate")]
    fn delegate(&self) -> Id<Object> {
        self.data().delegate.load().unwrap_or_else(|| self.retain().into_object())
    }

    #[method("setDelegate:")]
    fn set_delegate(&self, delegate: Option<&Object>) {
        self.data().delegate.store(delegate);
    }

    #[method("scheduleInRunLoop:forMode:")]
    fn schedule(&self, run_loop: &NSRunLoop, mode: &NSString) {
        self.unschedule(run_loop, mode);
        let schedule = (run_loop.retain(), mode.with_str(Mode::named));
        let mut state = self.state();
        state.schedules.push(schedule);
        // What was sent to an earlier loop may never arrive.
        state.due = 0;
        drop(state);
        self.post_status();
    }

    #[method("removeFromRunLoop:forMode:")]
    fn unschedule(&self, run_loop: &NSRunLoop, mode: &NSString) {
        let unwanted = (run_loop.address(), mode.with_str(Mode::named));
        let _left: Vec<_> =
            self.state().schedules.extract_if(.., |(run_loop, mode)| (run_loop.address(), *mode) == unwanted).collect();
    }

    pub fn connect(&self, channel: Channel, is_output: bool) {
        let mut state = self.state();
        (state.channel, state.is_output) = (channel, is_output);
    }

    pub fn is_ready(&self) -> bool {
        let state = self.state();
        state.status == Status::Open && !state.channel.is_exhausted()
    }

    /// Reads or writes, and gives the count of bytes, or -1.
    pub fn transfer(&self, wanted: usize, body: impl FnOnce(&mut Channel) -> io::Result<usize>) -> isize {
        let mut state = self.state();
        let count = match state.status {
            Status::Open if wanted > 0 => body(&mut state.channel).inspect_err(|error| state.fail(error)).ok(),
            Status::Open | Status::AtEnd => return 0,
            _ => return -1,
        };
        if count.is_some_and(|count| count == 0 || state.channel.is_exhausted()) {
            state.status = Status::AtEnd;
        }
        drop(state);
        self.post_status();
        count.map_or(-1, |count| count as isize)
    }

    fn state(&self) -> MutexGuard<'_, State> {
        lock(&self.data().state)
    }

    fn post_status(&self) {
        let event = self.state().event();
        event.into_iter().for_each(|event| self.post(event));
    }

    /// The first of the run loops to get to the event delivers it.
    fn post(&self, event: Event) {
        let mut state = self.state();
        if state.schedules.is_empty() || state.due & event as usize != 0 {
            return;
        }
        state.due |= event as usize;
        let schedules = state.schedules.clone();
        drop(state);
        for (run_loop, mode) in schedules {
            let stream = AnyThread(self.retain());
            run_loop.perform_in(&[mode], move || stream.deliver(event));
        }
    }

    fn deliver(&self, event: Event) {
        let mut state = self.state();
        let is_news = state.due & event as usize != 0 && (event == Event::Opened || state.event() == Some(event));
        let is_wanted = is_news && !state.schedules.is_empty();
        state.due &= !(event as usize);
        drop(state);
        let delegate = self.delegate();
        if is_wanted && delegate.responds_to(sel!("stream:handleEvent:")) {
            delegate.handle_event(self, event as usize);
        }
    }
}

impl State {
    fn fail(&mut self, error: &io::Error) {
        (self.status, self.error_code) = (Status::Failed, error.raw_os_error().or(Some(libc::EINVAL)));
    }

    /// The event that tells of the present status.
    fn event(&self) -> Option<Event> {
        match self.status {
            Status::Open if self.channel.is_exhausted() => Some(Event::Ended),
            Status::Open => Some(if self.is_output { Event::HasSpace } else { Event::HasBytes }),
            Status::AtEnd => Some(Event::Ended),
            Status::Failed => Some(Event::Failed),
            Status::NotOpen | Status::Closed => None,
        }
    }
}
