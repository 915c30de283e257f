//! What a performance test measures, and how often.

use std::cell::Cell;
use std::time::Duration;

use ironstep_core::string_constant;
use ironstep_runtime::prelude::*;

use crate::api_violation;

string_constant!(XCTPerformanceMetric_WallClockTime = "com.apple.XCTPerformanceMetric_WallClockTime");

#[class(extends = NSObject, export, protocols = ["XCTMetric"])]
pub struct XCTClockMetric;

#[class(extends = NSObject, export, protocols = ["XCTMetric"])]
pub struct XCTCPUMetric;

#[class(extends = NSObject, export, protocols = ["XCTMetric"])]
pub struct XCTMemoryMetric;

#[derive(Clone, Copy)]
pub enum Metric {
    Clock,
    Processor,
    Memory,
}

impl Metric {
    pub fn of(object: &Object) -> Result<Metric> {
        let known = [
            (XCTClockMetric::class(), Metric::Clock),
            (XCTCPUMetric::class(), Metric::Processor),
            (XCTMemoryMetric::class(), Metric::Memory),
        ];
        let found = known.into_iter().find_map(|(class, metric)| object.is_kind_of(class).then_some(metric));
        found.ok_or_else(|| api_violation(format_args!("{} cannot serve as a metric.", object.isa().name())))
    }

    pub fn label(self) -> &'static str {
        match self {
            Metric::Clock => "Time, seconds",
            Metric::Processor => "CPU Time, s",
            Metric::Memory => "Memory Peak Growth, kB",
        }
    }

    pub fn value(self, reading: &Reading) -> f64 {
        match self {
            Metric::Clock => reading.clock.as_secs_f64(),
            Metric::Processor => reading.processor.as_secs_f64(),
            Metric::Memory => reading.peak_kilobytes as f64,
        }
    }
}

/// Every metric at one moment.
#[derive(Clone, Copy)]
pub struct Reading {
    clock: Duration,
    processor: Duration,
    peak_kilobytes: i64,
}

impl Reading {
    pub fn now() -> Reading {
        // SAFETY: the struct is plain numbers, and is writable.
        let usage = unsafe {
            let mut usage: libc::rusage = std::mem::zeroed();
            libc::getrusage(libc::RUSAGE_SELF, &mut usage);
            usage
        };
        Reading {
            peak_kilobytes: usage.ru_maxrss,
            processor: read_clock(libc::CLOCK_PROCESS_CPUTIME_ID),
            clock: read_clock(libc::CLOCK_MONOTONIC),
        }
    }
}

fn read_clock(clock: libc::clockid_t) -> Duration {
    let mut time = libc::timespec { tv_sec: 0, tv_nsec: 0 };
    // SAFETY: the struct is writable.
    unsafe { libc::clock_gettime(clock, &mut time) };
    Duration::new(time.tv_sec as u64, time.tv_nsec as u32)
}

const MANUALLY_START: usize = 1;
const DEFAULT_ITERATIONS: usize = 5;

#[class(extends = NSObject, export)]
pub struct XCTMeasureOptions {
    invocation: Cell<usize>,
    iterations: Cell<Option<usize>>,
}

#[methods]
impl XCTMeasureOptions {
    #[method("defaultOptions")]
    pub fn default_options(_class: Class) -> Id<XCTMeasureOptions> {
        XCTMeasureOptions::create(XCTMeasureOptionsData::default())
    }

    #[method("invocationOptions")]
    fn invocation_options(&self) -> usize {
        self.data().invocation.get()
    }

    #[method("setInvocationOptions:")]
    fn set_invocation_options(&self, options: usize) {
        self.data().invocation.set(options);
    }

    #[method("iterationCount")]
    pub fn iteration_count(&self) -> usize {
        self.data().iterations.get().unwrap_or(DEFAULT_ITERATIONS)
    }

    #[method("setIterationCount:")]
    fn set_iteration_count(&self, count: usize) {
        self.data().iterations.set(Some(count));
    }

    pub fn starts_itself(&self) -> bool {
        self.invocation_options() & MANUALLY_START == 0
    }
}
