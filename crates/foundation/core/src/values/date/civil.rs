//! Days and their dates. As in Foundation, the calendar is Julian before 15 October 1582.

pub const SECONDS_PER_DAY: i64 = 86_400;
/// Instants are clamped to this many seconds from 1970, some three million years.
pub const MAX_SECONDS: i64 = 100_000_000_000_000;

/// Days from 1 March of year 0 to 1 January 1970, in each calendar.
const GREGORIAN_EPOCH: i64 = 719_468;
const JULIAN_EPOCH: i64 = 719_470;
const FIRST_GREGORIAN_DAY: i64 = -141_427;

/// The day, counted from 1 January 1970. Year 0 is 1 BC; months and days may run over.
pub fn day_number(year: i64, month: i64, day: i64) -> i64 {
    // Years that start in March have their leap day last.
    let (year, month) = (year + (month - 3).div_euclid(12), (month - 3).rem_euclid(12));
    let julian = year * 365 + year.div_euclid(4) + (153 * month + 2) / 5 + day - 1;
    let gregorian = julian - year.div_euclid(100) + year.div_euclid(400) - GREGORIAN_EPOCH;
    if gregorian >= FIRST_GREGORIAN_DAY { gregorian } else { julian - JULIAN_EPOCH }
}

/// The year, month and day of a day number.
pub fn date_of(day: i64) -> (i64, i64, i64) {
    let julian = if day >= FIRST_GREGORIAN_DAY {
        // Puts back the leap days that the centuries dropped.
        let centuries = (4 * (day + GREGORIAN_EPOCH) + 3) / 146_097;
        day + GREGORIAN_EPOCH + centuries - centuries / 4
    } else {
        day + JULIAN_EPOCH
    };
    let (year, day_of_year) = ((4 * julian + 3).div_euclid(1461), (4 * julian + 3).rem_euclid(1461) / 4);
    let month = (5 * day_of_year + 2) / 153;
    (year + month / 10, (month + 2) % 12 + 1, day_of_year - (153 * month + 2) / 5 + 1)
}

/// Whole seconds since 1970 and nanoseconds, from seconds since 2001.
pub fn split(reference_seconds: f64) -> (i64, i64) {
    let seconds = reference_seconds.clamp(-MAX_SECONDS as f64, MAX_SECONDS as f64);
    let nanoseconds = ((seconds - seconds.floor()) * 1e9).round().min(999_999_999.0);
    (seconds.floor() as i64 + super::UNIX_TO_REFERENCE as i64, nanoseconds as i64)
}

/// The reverse of `split`.
pub fn join(unix_seconds: i64, nanoseconds: i64) -> f64 {
    (unix_seconds - super::UNIX_TO_REFERENCE as i64) as f64 + nanoseconds as f64 / 1e9
}
