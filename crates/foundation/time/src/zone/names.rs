//! English names of time zones, and offsets as text.

use crate::shared::{after, digits};

/// Rows of: abbreviation, a zone that uses it, its offset in minutes, and its long name.
const KNOWN: &str = "\
GMT GMT 0 Greenwich Mean Time
UTC UTC 0 Coordinated Universal Time
EST America/New_York -300 Eastern Standard Time
EDT America/New_York -240 Eastern Daylight Time
CST America/Chicago -360 Central Standard Time
CDT America/Chicago -300 Central Daylight Time
MST America/Phoenix -420 Mountain Standard Time
MDT America/Denver -360 Mountain Daylight Time
PST America/Los_Angeles -480 Pacific Standard Time
PDT America/Los_Angeles -420 Pacific Daylight Time
AKST America/Juneau -540 Alaska Standard Time
AKDT America/Juneau -480 Alaska Daylight Time
HST Pacific/Honolulu -600 Hawaii-Aleutian Standard Time
AST America/Halifax -240 Atlantic Standard Time
ADT America/Halifax -180 Atlantic Daylight Time
NST America/St_Johns -210 Newfoundland Standard Time
NDT America/St_Johns -150 Newfoundland Daylight Time
BRT America/Sao_Paulo -180 Brasilia Standard Time
BST Europe/London 60 British Summer Time
WET Europe/Lisbon 0 Western European Standard Time
WEST Europe/Lisbon 60 Western European Summer Time
CET Europe/Paris 60 Central European Standard Time
CEST Europe/Paris 120 Central European Summer Time
EET Europe/Athens 120 Eastern European Standard Time
EEST Europe/Athens 180 Eastern European Summer Time
MSK Europe/Moscow 180 Moscow Standard Time
WAT Africa/Lagos 60 West Africa Standard Time
CAT Africa/Harare 120 Central Africa Time
EAT Africa/Addis_Ababa 180 East Africa Time
PKT Asia/Karachi 300 Pakistan Standard Time
IST Asia/Kolkata 330 India Standard Time
SGT Asia/Singapore 480 Singapore Standard Time
HKT Asia/Hong_Kong 480 Hong Kong Standard Time
JST Asia/Tokyo 540 Japan Standard Time
KST Asia/Seoul 540 Korean Standard Time
AEST Australia/Sydney 600 Australian Eastern Standard Time
AEDT Australia/Sydney 660 Australian Eastern Daylight Time
NZST Pacific/Auckland 720 New Zealand Standard Time
NZDT Pacific/Auckland 780 New Zealand Daylight Time";

pub const MAX_OFFSET: i64 = 18 * 3600;

pub struct Known {
    pub abbreviation: &'static str,
    pub zone: &'static str,
    pub offset: i64,
    pub name: &'static str,
}

pub fn known() -> impl Iterator<Item = Known> {
    KNOWN.lines().filter_map(|row| {
        let mut words = row.splitn(4, ' ');
        let (abbreviation, zone, minutes) = (words.next()?, words.next()?, words.next()?.parse::<i64>().ok()?);
        Some(Known { abbreviation, zone, offset: minutes * 60, name: words.next()? })
    })
}

/// A sign, hours and minutes; also seconds, if `exact` and there are any.
pub fn offset_text(offset: i64, separator: &str, exact: bool) -> String {
    let (sign, size) = (if offset < 0 { '-' } else { '+' }, offset.abs());
    let seconds = if exact && size % 60 != 0 { format!("{separator}{:02}", size % 60) } else { String::new() };
    format!("{sign}{:02}{separator}{:02}{seconds}", size / 3600, size / 60 % 60)
}

/// `GMT+05:30`, or in short `GMT+5:30` and `GMT-8`.
pub fn gmt_text(offset: i64, long: bool) -> String {
    let text = offset_text(offset, ":", true);
    match offset {
        0 => "GMT".into(),
        _ if long => format!("GMT{text}"),
        _ => format!("GMT{}{}", &text[..1], text[1..].strip_prefix('0').unwrap_or(&text[1..]).trim_end_matches(":00")),
    }
}

/// Reads `Z`, `GMT`, `+0530`, `UTC-8`, `-08:00` and the like, and returns the rest too.
pub fn parse_offset(text: &str) -> Option<(i64, &str)> {
    if let Some(rest) = after(text, "Z") {
        return Some((0, rest));
    }
    let named = ["GMT", "UTC", "UT"].into_iter().find_map(|name| after(text, name));
    let signed = named.unwrap_or(text);
    let Some(unsigned) = signed.strip_prefix(['+', '-']) else { return named.map(|rest| (0, rest)) };
    let (run, mut rest) = digits(unsigned, 6);
    let mut run = format!("{}{run}", if run.len() % 2 == 1 { "0" } else { "" });
    while matches!(run.len(), 2 | 4)
        && let Some((pair, next)) = rest.strip_prefix(':').map(|rest| digits(rest, 2))
        && pair.len() == 2
    {
        run += pair;
        rest = next;
    }
    let padded: i64 = format!("{run:0<6}").parse().ok().filter(|_| !run.is_empty())?;
    let (hours, minutes, seconds) = (padded / 10_000, padded / 100 % 100, padded % 100);
    let size = hours * 3600 + minutes * 60 + seconds;
    (minutes < 60 && seconds < 60 && size <= MAX_OFFSET)
        .then_some((if signed.starts_with('-') { -size } else { size }, rest))
}
