//! Performance tests.

use ironstep_core::collections::{NSArray, array_of};
use ironstep_core::text::describe;
use ironstep_runtime::prelude::*;
use ironstep_runtime::sync::lock;

use super::XCTestCase;
use crate::metric::{Metric, Reading, XCTClockMetric, XCTMeasureOptions, XCTPerformanceMetric_WallClockTime};
use crate::{Action, api_violation, runner};

/// How many times the older methods run the block.
const CLASSIC_RUNS: usize = 10;

/// How far one run of the measured block has come.
#[derive(Clone, Copy, Default)]
pub enum Progress {
    #[default]
    Idle,
    Ready,
    Started(Reading),
    Stopped(Reading, Reading),
}

#[methods]
impl XCTestCase {
    #[method("defaultPerformanceMetrics")]
    fn default_metric_names(_class: Class) -> Id<NSArray> {
        array_of([XCTPerformanceMetric_WallClockTime.get().retain()])
    }

    #[method("defaultMetrics")]
    fn default_metrics(_class: Class) -> Id<NSArray> {
        array_of([XCTClockMetric::create(())])
    }

    #[method("defaultMeasureOptions")]
    fn default_options(_class: Class) -> Id<XCTMeasureOptions> {
        XCTMeasureOptions::default_options(XCTMeasureOptions::class())
    }

    #[method("measureBlock:")]
    fn measure(&self, block: &Action) -> Result<()> {
        self.measure_named(&XCTestCase::default_metric_names(self.isa()), true, block)
    }

    #[method("measureMetrics:automaticallyStartMeasuring:forBlock:")]
    fn measure_named(&self, names: &NSArray, starts_itself: bool, block: &Action) -> Result<()> {
        if let Some(name) =
            names.snapshot().iter().find(|name| !name.is_equal(Some(XCTPerformanceMetric_WallClockTime.get())))
        {
            return Err(api_violation(format_args!("unknown performance metric {}.", describe(name))));
        }
        let runs: Result<Vec<_>> = (0..CLASSIC_RUNS).map(|_| self.measure_once(starts_itself, block)).collect();
        runs.map(|runs| self.print_measurements(Metric::Clock, &runs))
    }

    #[method("measureWithMetrics:block:")]
    fn measure_metrics(&self, metrics: &NSArray, block: &Action) -> Result<()> {
        self.measure_fully(metrics, &XCTestCase::default_options(self.isa()), block)
    }

    #[method("measureWithOptions:block:")]
    fn measure_with_options(&self, options: &XCTMeasureOptions, block: &Action) -> Result<()> {
        self.measure_fully(&XCTestCase::default_metrics(self.isa()), options, block)
    }

    #[method("measureWithMetrics:options:block:")]
    fn measure_fully(&self, metrics: &NSArray, options: &XCTMeasureOptions, block: &Action) -> Result<()> {
        let metrics = metrics.snapshot().iter().map(|metric| Metric::of(metric)).collect::<Result<Vec<_>>>()?;
        let run = || self.measure_once(options.starts_itself(), block);
        // The first run only warms up.
        run()?;
        let runs = (0..options.iteration_count()).map(|_| run()).collect::<Result<Vec<_>>>()?;
        metrics.into_iter().for_each(|metric| self.print_measurements(metric, &runs));
        Ok(())
    }

    #[method("startMeasuring")]
    fn start_measuring(&self) -> Result<()> {
        let mut progress = lock(&self.data().measurement);
        let Progress::Ready = *progress else {
            drop(progress);
            return Err(api_violation(
                "-startMeasuring must be called once, in a measured block that starts manually.",
            ));
        };
        *progress = Progress::Started(Reading::now());
        Ok(())
    }

    #[method("stopMeasuring")]
    fn stop_measuring(&self) -> Result<()> {
        let mut progress = lock(&self.data().measurement);
        let Progress::Started(start) = *progress else {
            drop(progress);
            return Err(api_violation("-stopMeasuring must be called once, after measuring has started."));
        };
        *progress = Progress::Stopped(start, Reading::now());
        Ok(())
    }

    fn measure_once(&self, starts_itself: bool, block: &Action) -> Result<(Reading, Reading)> {
        let advance = |progress| std::mem::replace(&mut *lock(&self.data().measurement), progress);
        let Progress::Idle = advance(if starts_itself { Progress::Started(Reading::now()) } else { Progress::Ready })
        else {
            return Err(api_violation("measured blocks cannot be nested."));
        };
        let outcome = catch(|| autoreleasepool(|| block.call(())));
        match (outcome, advance(Progress::Idle)) {
            (Err(exception), _) => Err(exception),
            (_, Progress::Started(start)) => Ok((start, Reading::now())),
            (_, Progress::Stopped(start, stop)) => Ok((start, stop)),
            _ => Err(api_violation("-startMeasuring was not called in the measured block.")),
        }
    }

    fn print_measurements(&self, metric: Metric, runs: &[(Reading, Reading)]) {
        let values: Vec<f64> = runs.iter().map(|(start, stop)| metric.value(stop) - metric.value(start)).collect();
        let count = values.len().max(1) as f64;
        let average = values.iter().sum::<f64>() / count;
        let deviation = (values.iter().map(|value| (value - average).powi(2)).sum::<f64>() / count).sqrt();
        let percent = if average == 0.0 { 0.0 } else { 100.0 * deviation / average.abs() };
        let values: Vec<_> = values.iter().map(|value| format!("{value:.6}")).collect();
        runner::print(format_args!(
            "Test Case '{}' measured [{}] average: {average:.3}, relative standard deviation: {percent:.3}%, values: [{}]",
            self.title(),
            metric.label(),
            values.join(", ")
        ));
    }
}
