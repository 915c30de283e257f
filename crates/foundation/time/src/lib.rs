//! Foundation's calendars, time zones, locales and formatters. Names and patterns are English.
//!
//! Each family keeps its rules in plain Rust types, which its classes only wrap.

mod calendar;
mod coding;
mod date_format;
mod formatter;
mod locale;
mod number_format;
mod shared;
mod zone;

pub use calendar::{NSCalendar, NSDateComponents};
pub use date_format::{NSDateFormatter, NSISO8601DateFormatter};
pub use formatter::NSFormatter;
pub use locale::NSLocale;
pub use number_format::NSNumberFormatter;
pub use zone::NSTimeZone;
