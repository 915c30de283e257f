//! Foundation's calendars, time zones, locales and formatters.
