//! `IRSThrottle`.

use crate::blocks::checked;
use ironstep_events::{Mode, NSRunLoop, NSTimer};
use ironstep_runtime::prelude::*;
use ironstep_runtime::sync::lock;
use std::sync::{Mutex, OnceLock};
use std::time::{Duration, Instant};

type ValueBlock = Block<(Option<Id<Object>>,), ()>;
type Callback = dyn Fn(Option<&Object>) + Send + Sync;

struct Settings {
    interval: Duration,
    run_loop: Id<NSRunLoop>,
    callback: Box<Callback>,
}

impl Settings {
    fn new(seconds: f64, callback: Box<Callback>) -> Result<Settings> {
        let interval = Duration::try_from_secs_f64(seconds).map_err(|_| {
            Exception::invalid_argument(format!(
                "a throttle's interval must be finite and not negative, but is {seconds}"
            ))
        })?;
        Ok(Settings { interval, run_loop: NSRunLoop::retain(&NSRunLoop::current()), callback })
    }
}

/// Values that have come with no pause as long as the interval.
struct Burst {
    value: Option<Id<Object>>,
    latest: Instant,
    alarm: Alarm,
}

struct Alarm(Id<NSTimer>);

impl Drop for Alarm {
    fn drop(&mut self) {
        self.0.invalidate();
    }
}

/// Passes on the last value of each burst, on the run loop of the thread that made it.
#[class(extends = NSObject, export)]
pub struct IRSThrottle {
    settings: OnceLock<Settings>,
    burst: Mutex<Option<Burst>>,
}

#[methods]
impl IRSThrottle {
    /// A throttle that calls `callback` once no value has come for this many seconds.
    pub fn new(seconds: f64, callback: impl Fn(Option<&Object>) + Send + Sync + 'static) -> Result<Id<IRSThrottle>> {
        let settings = Settings::new(seconds, Box::new(callback))?.into();
        Ok(IRSThrottle::create(IRSThrottleData { settings, burst: Mutex::default() }))
    }

    #[method("throttleWithInterval:block:")]
    fn with_interval(class: Class, seconds: f64, block: &ValueBlock) -> Result<Id<IRSThrottle>> {
        IRSThrottle::init_with_interval(class.alloc(), seconds, block)
    }

    #[method("initWithInterval:block:")]
    fn init_with_interval(this: Id<Self>, seconds: f64, block: &ValueBlock) -> Result<Id<Self>> {
        let block = checked(block, 1)?;
        _ = this.data().settings.set(Settings::new(seconds, Box::new(move |value| block.call((value,))))?);
        Ok(this)
    }

    fn settings(&self) -> &Settings {
        let refuse = || Exception::inconsistency("a throttle must be made with initWithInterval:block:").throw();
        self.data().settings.get().unwrap_or_else(refuse)
    }

    /// The seconds of quiet that end a burst.
    #[method("interval")]
    pub fn interval(&self) -> f64 {
        self.settings().interval.as_secs_f64()
    }

    /// Whether a value is waiting.
    #[method("isPending")]
    pub fn is_pending(&self) -> bool {
        lock(&self.data().burst).is_some()
    }

    /// Replaces the waiting value, and starts the interval again.
    #[method("submit:")]
    pub fn submit(&self, value: Option<&Object>) {
        let (value, interval) = (value.map(Object::retain), self.settings().interval);
        let mut burst = lock(&self.data().burst);
        let (replaced, alarm) = match burst.take() {
            Some(Burst { value, alarm, .. }) => (value, alarm),
            None => (None, self.alarm(interval)),
        };
        *burst = Some(Burst { value, latest: Instant::now(), alarm });
        drop((burst, replaced));
    }

    /// Passes on the waiting value now, on this thread.
    #[method("flush")]
    pub fn flush(&self) {
        let burst = lock(&self.data().burst).take();
        self.deliver(burst);
    }

    /// Forgets the waiting value. Later ones are passed on as usual.
    #[method("cancel")]
    pub fn cancel(&self) {
        let _forgotten = lock(&self.data().burst).take();
    }

    fn deliver(&self, burst: Option<Burst>) {
        if let Some(Burst { value, .. }) = burst {
            let _alive = self.retain();
            (self.settings().callback)(value.as_deref());
        }
    }

    fn alarm(&self, delay: Duration) -> Alarm {
        let this = AnyThread(Weak::new(self));
        let timer = NSTimer::new(delay.as_secs_f64(), false, move |_| this.load().iter().for_each(|this| this.wake()));
        timer.add_to(&self.settings().run_loop, Mode::COMMON);
        Alarm(timer)
    }

    /// A value does not move the timer, which would cost more than waking to find that the burst goes on.
    fn wake(&self) {
        let mut burst = lock(&self.data().burst);
        let Some(current) = burst.as_mut() else { return };
        let remaining = self.settings().interval.saturating_sub(current.latest.elapsed());
        if remaining.is_zero() {
            let ended = burst.take();
            drop(burst);
            self.deliver(ended);
        } else {
            let spent = std::mem::replace(&mut current.alarm, self.alarm(remaining));
            drop((burst, spent));
        }
    }
}
