//! Threads, clocks and waiting: the parts that know nothing of queues.

pub mod alarms;
pub mod futex;
pub mod job;
mod monitor;
pub mod poller;
pub mod pool;
pub mod signals;
pub mod thread;
pub mod time;
