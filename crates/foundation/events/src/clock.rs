//! Dates as deadlines. Waiting uses the monotonic clock, so setting the wall clock disturbs nothing already scheduled.

use ironstep_core::values::NSDate;
use ironstep_dispatch::Deadline;
use ironstep_dispatch::engine::time::nanos_from_seconds;

const REFERENCE_DATE_NANOS: i64 = 978_307_200_000_000_000;
/// `+[NSDate distantFuture]`.
pub const DISTANT_FUTURE: f64 = 63_113_904_000.0;

pub fn deadline_at(reference_seconds: f64) -> Deadline {
    Deadline::at_wall_nanos(nanos_from_seconds(reference_seconds).saturating_add(REFERENCE_DATE_NANOS))
}

/// nil has passed.
pub fn deadline_of(date: Option<&NSDate>) -> Deadline {
    date.map_or(Deadline::PASSED, |date| deadline_at(date.seconds()))
}

pub fn reference_seconds(deadline: Deadline) -> f64 {
    match deadline {
        Deadline::NEVER => DISTANT_FUTURE,
        _ => deadline.wall_nanos().saturating_sub(REFERENCE_DATE_NANOS) as f64 / 1e9,
    }
}
