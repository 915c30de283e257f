//! A time zone's offsets, from the system's database. Times are seconds since 1970.

use ironstep_runtime::sync::lock;
use std::sync::{Arc, Mutex, MutexGuard};

use ironstep_core::values::civil::SECONDS_PER_DAY;
use jiff::Timestamp;
use jiff::tz::{self, Offset};

use super::names::{self, MAX_OFFSET};

#[derive(Clone)]
pub struct TimeZone {
    name: Arc<str>,
    rules: tz::TimeZone,
}

#[derive(Default)]
pub struct Defaults {
    pub system: Option<TimeZone>,
    pub chosen: Option<TimeZone>,
}

pub fn defaults() -> MutexGuard<'static, Defaults> {
    static DEFAULTS: Mutex<Defaults> = Mutex::new(Defaults { system: None, chosen: None });
    lock(&DEFAULTS)
}

/// The program's default zone.
impl Default for TimeZone {
    fn default() -> TimeZone {
        let chosen = defaults().chosen.clone();
        chosen.unwrap_or_else(TimeZone::system)
    }
}

impl PartialEq for TimeZone {
    fn eq(&self, other: &TimeZone) -> bool {
        self.name == other.name
    }
}

fn timestamp(time: i64) -> Timestamp {
    Timestamp::from_second(time).unwrap_or(if time < 0 { Timestamp::MIN } else { Timestamp::MAX })
}

impl TimeZone {
    pub fn gmt() -> TimeZone {
        TimeZone { name: "GMT".into(), rules: tz::TimeZone::UTC }
    }

    pub fn fixed(offset: i64) -> Option<TimeZone> {
        if offset == 0 || !(-MAX_OFFSET..=MAX_OFFSET).contains(&offset) {
            return (offset == 0).then(TimeZone::gmt);
        }
        let rules = tz::TimeZone::fixed(Offset::from_seconds(offset as i32).ok()?);
        Some(TimeZone { name: format!("GMT{}", names::offset_text(offset, "", true)).into(), rules })
    }

    pub fn named(name: &str) -> Option<TimeZone> {
        match names::parse_offset(name) {
            _ if name == "UTC" => Some(TimeZone { name: name.into(), rules: tz::TimeZone::UTC }),
            Some((offset, "")) if name.starts_with(['G', 'U']) => TimeZone::fixed(offset),
            _ => {
                let rules = tz::db().get(name).ok().filter(|rules| !rules.is_unknown())?;
                Some(TimeZone { name: rules.iana_name().unwrap_or(name).into(), rules })
            }
        }
    }

    pub fn abbreviated(abbreviation: &str) -> Option<TimeZone> {
        match names::known().find(|known| known.abbreviation == abbreviation) {
            Some(known) => TimeZone::named(known.zone),
            None => names::parse_offset(abbreviation).and_then(|_| TimeZone::named(abbreviation)),
        }
    }

    /// The zone for an abbreviation, which it keeps as its name.
    pub fn nicknamed(abbreviation: &str) -> Option<TimeZone> {
        TimeZone::abbreviated(abbreviation).map(|zone| TimeZone { name: abbreviation.into(), ..zone })
    }

    pub fn system() -> TimeZone {
        let find = || {
            // The database's own detection is cached, and would miss a change of TZ.
            let setting = std::env::var("TZ").ok();
            let name = setting.as_deref().map(|name| name.trim_start_matches(':'));
            let rules = name.and_then(|name| tz::db().get(name).or_else(|_| tz::TimeZone::posix(name)).ok());
            let rules = rules.or_else(|| tz::TimeZone::try_system().ok())?;
            Some(TimeZone { name: rules.iana_name().or(name).unwrap_or("Local").into(), rules })
        };
        defaults().system.get_or_insert_with(|| find().unwrap_or_else(TimeZone::gmt)).clone()
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn offset(&self, time: i64) -> i64 {
        self.rules.to_offset(timestamp(time)).seconds().into()
    }

    /// The readings of a wall-clock time under the offsets before and after it.
    fn readings(&self, wall: i64) -> [i64; 2] {
        [wall - SECONDS_PER_DAY, wall + SECONDS_PER_DAY].map(|near| wall - self.offset(near))
    }

    /// The first and last time at which clocks show `wall`. If they skip it, the error has the times
    /// with the same minutes before and after the jump.
    pub fn times_of(&self, wall: i64) -> Result<(i64, i64), (i64, i64)> {
        let [before, after] = self.readings(wall);
        match [before, after].map(|time| time + self.offset(time) == wall) {
            [true, true] => Ok((before, after)),
            [true, false] => Ok((before, before)),
            [false, true] => Ok((after, after)),
            [false, false] => Err((after, before)),
        }
    }

    /// The first time at which clocks show `wall`; a skipped one moves forward.
    pub fn time_of(&self, wall: i64) -> i64 {
        self.times_of(wall).map_or_else(|(_, later)| later, |(first, _)| first)
    }

    pub fn next_transition(&self, time: i64) -> Option<i64> {
        self.rules.following(timestamp(time)).next().map(|transition| transition.timestamp().as_second())
    }

    /// `time`, and times in the other seasons around it.
    fn seasons(time: i64) -> [i64; 5] {
        [0, 120, -120, 240, -240].map(|days| time + days * SECONDS_PER_DAY)
    }

    /// A time near `time` with daylight saving on or off, if the zone has such.
    pub fn in_season(&self, time: i64, saving: bool) -> Option<i64> {
        TimeZone::seasons(time).into_iter().find(|&time| self.is_saving(time) == saving)
    }

    pub fn is_saving(&self, time: i64) -> bool {
        self.rules.to_offset_info(timestamp(time)).dst().is_dst()
    }

    pub fn saving(&self, time: i64) -> i64 {
        // Wartime saving lasted for years, with no standard time nearby to measure against.
        self.in_season(time, false).map_or(3600, |standard| self.offset(time) - self.offset(standard))
    }

    pub fn abbreviation(&self, time: i64) -> String {
        let info = self.rules.to_offset_info(timestamp(time));
        let is_word = info.abbreviation().starts_with(char::is_alphabetic) && &*self.name != "GMT";
        if is_word { info.abbreviation().into() } else { names::gmt_text(self.offset(time), false) }
    }

    pub fn long_name(&self, time: i64) -> String {
        let (abbreviation, offset) = (self.abbreviation(time), self.offset(time));
        let known = names::known().find(|known| known.abbreviation == abbreviation && known.offset == offset);
        known.map_or_else(|| names::gmt_text(offset, true), |known| known.name.into())
    }

    /// The name that holds all year, such as `Pacific Time` or `PT`.
    pub fn generic_name(&self, time: i64, long: bool) -> String {
        let standard = self.in_season(time, false).unwrap_or(time);
        let name = if long { self.long_name(standard) } else { self.abbreviation(standard) };
        match name.strip_suffix("ST") {
            _ if self.in_season(time, true).is_none() => name,
            Some(initials) => format!("{initials}T"),
            None => name.replace(" Standard", ""),
        }
    }
}
